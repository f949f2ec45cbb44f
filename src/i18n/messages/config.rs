//! Messages for config file errors, the config template and value origins.

// The catalog does not depend on Cargo features, so these messages exist in every build.
#![cfg_attr(not(feature = "toml"), allow(dead_code))]

use crate::i18n::Message;

messages! {
    config_option_help() = "Read settings from this TOML file too.";
    no_config_help() = "Read no config file but one that is named.";
    opposites_note() = "A long flag has an opposite: --no-NAME for --NAME, and the reverse.";
    past_the_files(flag) = "Pass {flag} to run without the config files.";
    from_file(key, place) = "key '{key}' in {place}";
    in_place(place, fault: &Message) = "{place}: {fault}";
    config_file_unreadable(file, reason: &Message) = "cannot read the config file '{file}': {reason}";
    not_a_regular_file() = "it is a device or a pipe, not a file.";
    dangling_link() = "its path has a dangling symbolic link.";
    project_foreign_owner() = "another user owns it.";
    config_table_missing(table) = "it has no table [{table}].";

    // Keys.
    unknown_key(key) = "unknown config key '{key}'.";
    unknown_table(key) = "unknown config table '{key}'.";
    more_unknown_keys(count: usize) = "1 more config key is not used." | "{count} more config keys are not used.";
    table_is_a_prefix(key) = "Put its name before each key instead, as in '{key}'.";
    key_belongs_in(table) = "It belongs in the table [{table}].";
    key_belongs_at_top() = "It belongs above the first table.";
    key_is_command(key) = "'{key}' is a command, so it must be a table: [{key}].";
    key_is_no_table(key) = "'{key}' is an option, so the keys in its table set nothing.";
    key_barred(key) = "'{key}' cannot be set in a config file.";
    key_barred_in_link(key) = "'{key}' applies to all chained commands, so it cannot be set in the table of one.";
    key_barred_in_project(key) = "'{key}' cannot be set in a project's config file, only in your own.";
    keys_barred_in_project(keys: &Message) = "{keys} cannot be set in a project's config file, only in your own.";
    project_command_accepts_secret() = "This command accepts a secret.";
    project_path_outside() = "A path must be inside the directory of the file.";
    project_trust_hint(name) = "If you trust the file, pass it to {name}.";
    key_given_twice(key, other, line: usize) = "'{key}' sets the same option as '{other}' on line {line}. Keep one.";

    // Profiles.
    config_skipped_by(flag) = "{flag} skipped the config files.";
    unknown_profile(table) = "no config file has this profile under [{table}].";
    key_is_profile_table(key) = "'{key}' holds profiles, so it must be a table: [{key}.NAME].";
    key_is_no_profile(key) = "'{key}' is not a table, so it is not a profile.";
    key_barred_in_profile(key) = "'{key}' is ignored: a profile cannot select or contain another profile.";
    project_changes_profile() = "It could change which of your own profiles applies.";
    bad_profile_selector(name) = "'{name}' selects a profile, so it must take one value, and its table must be one key without a dot.";
    profile_table_taken(name) = "the table of profiles of '{name}' is also the table of a subcommand or another option. Rename one.";
    template_profile(option) = "A profile holds any of the settings above, and overrides them when {option} selects it.";
    template_profile_table(table) = "The settings of a command go in a table inside it, such as [{table}].";
    origin_in_profile(location, profile) = "{location}, profile {profile}";

    // Syntax.
    toml_in_key(key, reason: &Message) = "cannot read '{key}': {reason}";
    toml_syntax(column: usize) = "this is not valid TOML, from column {column} on.";
    toml_unclosed_bracket() = "a comma or a closing bracket is missing.";
    toml_leading_zero() = "a number cannot start with 0. Remove it, or put the value in quotes.";
    toml_bare_key() = "a key with other characters than ASCII letters, digits, '-' and '_' must be in quotes.";
    toml_after_value() = "the line continues after its value. Write a list as [1, 2], and a fraction as 1.5.";
    toml_expected_assignment() = "expected a line such as key = \"value\".";
    toml_missing_value() = "expected a value after '='.";
    toml_unquoted() = "text must be in quotes.";
    toml_unclosed_string() = "the closing quote is missing.";
    toml_curly_quotes() = "these quotes are typographic. Use straight ones.";
    toml_backslash() = "a backslash in double quotes starts an escape. Put a Windows path in single quotes.";
    toml_boolean_case() = "write true or false in lower case.";
    toml_duplicate_key() = "this key or table is given twice.";
    toml_comment_sign() = "a comment must start with '#'.";
    toml_odd_space() = "the line has a no-break or invisible space. Use a plain one.";
    toml_lone_cr() = "a line ends with CR alone. Save the file with LF or CRLF.";
    toml_too_deep(count: usize) = "tables and arrays are nested more than {count} deep.";
    toml_too_many_keys(count: usize) = "the file has more than {count} keys.";
    toml_keys_too_long(count: usize) = "the keys, each with the names of its tables, add up to more than {count} MiB.";

    // Type mismatches.
    toml_expected_one() = "expected one value, not an array or a table.";
    toml_expected_array() = "expected a value or an array of values.";
    toml_expected_arrays() = "expected an array of values, or an array of such arrays.";
    toml_expected_true() = "expected a value, or true for the option without one.";

    // The template.
    template_title(command) = "Settings for {command}.";
    template_legend() = "A setting after # shows its default, and one after ## is an example.";
    template_only_if(condition: &Message) = "Applies only if {condition}.";
    template_choices(choices) = "One of: {choices}.";
    template_not_in_project() = "It cannot be set in a project's file.";
    template_not_with_secret() = "A project's file cannot set it for a command that accepts a secret.";
    template_or_table() = "A file can have this, or the table of the same name below, but not both.";

    // Origins.
    origins_option_help() = "Show where each value comes from, and exit.";
    origin_command_line() = "command line";
    origin_prompt() = "answer to a prompt";
    origin_implied(condition: &Message) = "implied, as {condition}";
    origin_default() = "default";
    origin_default_if(condition: &Message) = "default, as {condition}";
    origin_default_from(names: &Message) = "default, computed from {names}";
    origin_default_computed() = "computed default";
    origin_disabled(condition: &Message) = "disabled, as {condition}";
    origin_none() = "not given";
    origin_unknown() = "unknown";
    origin_to_be_asked() = "a prompt may ask for it";
    origin_in_doubt(origin: &Message) = "indeterminate: {origin}";
    origin_cleared(origin: &Message) = "unsets the value: {origin}";
    origin_overridden(origin: &Message) = "overridden: {origin}";
    origin_dropped(origin: &Message, rival) = "dropped for {rival}: {origin}";
    origin_erased(origin: &Message, rival) = "overridden by {rival}: {origin}";
    origins_refused() = "With these values, the command would not run:";
}
