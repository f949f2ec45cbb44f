//! Messages for definition errors. End users should never see them, so they are not translated.

use crate::i18n::Message;

messages! {
    in_command(command, fault: &Message) = "the definition of '{command}' is wrong: {fault}";
    duplicate_name(name) = "'{name}' is declared twice.";
    bad_option_name(names) = "'{names}' is not a list of option names, such as \"-o, --output\".";
    bad_command_name(name) = "'{name}' cannot be the name of a subcommand or a positional argument.";
    off_names_need_flag(names) = "only a flag has off names, and '{names}' is not one.";
    takes_no_settings(name) = "'{name}' takes no value, so it has no choices, delimiter or bare value.";
    only_options(name) = "'{name}' is not an option, so it cannot be global or have a bare value.";
    two_variadics(name) = "'{name}' is a second positional argument that takes any number of values.";
    file_needs_long_option(name) = "'{name}' cannot come from a file: only an option with a value and a long name can.";
    only_valued_options(name) = "'{name}' is not an option with a value, so `until`, `optional_value`, `detached` and `equals_only` do not apply to it.";
    only_arguments(name) = "'{name}' is not a positional argument, so it cannot be `trailing` or `after_dashes`.";
    takes_no_words(name) = "'{name}' takes no values from the command line, so `words` and `dash_values` do not apply to it.";
    has_no_option_name(name) = "'{name}' is not an option, so `hidden_names` and `allow_repeats` do not apply to it.";
    empty_word_range(name) = "the range given to `words` for '{name}' allows no value.";
    argument_repeats(name) = "'{name}' is a positional argument, which occurs once, so it can have `words` or be `multiple` but not both.";
    until_needs_words(name) = "'{name}' has a terminator but is not a list. Give it `words`, such as `words(1..)`.";
    two_optional_values(name) = "'{name}' has both `optional_value` and `bare_value`, which say different things about a missing value.";
    detached_needs_optional(name) = "'{name}' is `detached`, so its value must be optional (`bare_value` or `optional_value`) and it cannot be `equals_only`.";
    equals_gives_one_word(name) = "'{name}' needs several values, and `equals_only` allows one.";
    trailing_needs_list(name) = "'{name}' is `trailing`, so it must be a list and cannot be `after_dashes`.";
    trailing_not_last(name) = "'{name}' takes every argument from its first value on, so no positional argument can follow it unless that is `after_dashes`.";
    follows_after_dashes(name) = "'{name}' follows a positional argument that is `after_dashes`, which must be the last.";
    two_fallbacks(name) = "'{name}' has two default subcommands, or two external ones.";
    subcommand_outside_chain() = "a chain must hold all of the command's subcommands.";
    default_in_chain(name) = "'{name}' cannot be the default subcommand of a chain, in which each link starts with its name.";
    subcommand_in_link() = "a subcommand in a chain cannot have subcommands of its own.";
    shared_global_in_link(id) = "'{id}' is shared with a parent command, but each link of a chain has its own values. Give it another id, or read the parent's value with `from_global`.";
    conditional_last_wins() = "`last_wins` acts while the line is read, so it cannot be under `when` or joined with `|`.";
    unknown_subcommand_in_rule(name) = "a condition tests for the subcommand '{name}', which is not declared.";
    unknown_id(id) = "a constraint names '{id}', which is not the id of a parameter or a group.";
    unknown_global(id) = "the field '{id}' has `from_global`, but no parent command has a global parameter with that id.";
    shared_global_type_mismatch(id) = "the declarations of the shared global '{id}' have different value types. Give them one type, or different ids.";
    lazy_default_not_shareable(id) = "the shared global '{id}' has `default_with`, whose value cannot be cloned for each declaration. Use `default` or `default_text`.";
    namesakes_differ(name) = "the conditional options named '{name}' differ in syntax. They must agree in their names, their number of values, and in being a list, a path, secret or global.";
    namesakes_both_enabled(name) = "'{name}' is declared twice, under conditions that can both hold.";
    namesake_overrides(name) = "'{name}' is declared under several conditions, so it cannot be under `last_wins` or `overrides_with`.";
    conditional_needs_option(name) = "'{name}' has `enabled_if`, so its value must be an `Option`. In the builder, call `optional` after `required` or the default.";
    follows_conditional_positional(name) = "'{name}' follows a conditional positional argument, so it must be required or have the same condition.";
    conditional_shared_global(id) = "the global '{id}' is conditional, so a subcommand cannot have a parameter with its id. Give them different ids.";
    may_not_yield(name) = "a subcommand of '{name}' must yield a value, but there may be none. Declare them inside `Command::optional`.";
    config_not_first(name) = "'{name}' names a config source, so it can have no prompt and cannot depend on other parameters.";
    yields_nothing(name) = "subcommand '{name}' yields no value, but its siblings must.";
    commands_too_deep(limit: usize) = "commands are nested more than {limit} deep.";
    rules_too_deep(limit: usize) = "a constraint is nested more than {limit} deep, or has over a million parts.";
    undecided(command) = "the constraints of '{command}' are undecided: one is opaque, or the search is too long.";
    cycle(names) = "the defaults or conditions of these parameters depend on each other: {names}.";
    contradiction() = "no command line can satisfy these constraints together:";
    unusable(name) = "'{name}' can never be used, because of these constraints:";
    completion_not_at_root() = "completion must be enabled on the program's own command, not on a subcommand.";
    completion_not_enabled(command) = "'{command}' does not answer completion scripts. Add `#[command(completion_option_names = \"\")]`, or `#[command(completion)]` to get a `--completion` option too. The builder has methods of the same names.";
    #[cfg_attr(not(feature = "derive"), allow(dead_code))]
    script_from_clap(env_name) = "this completion script is from an earlier version of the program. Print it again: set {env_name} to the shell's name, and give no arguments.";
    changed_after_rendering() = "it was rendered before it was complete. Call `render_help`, `print_help` or `error` on the program's own command, after its last parameter, subcommand, constraint and setting.";

    // Warnings.
    lint_in_command(command, warning: &Message) = "in '{command}', {warning}";
    confirm_without_prompt(name) = "'{name}' has `confirm` but no prompt, so nothing is confirmed.";
    prompt_reads_secret(name, secret) = "the `prompt_from` of '{name}' reads the secret '{secret}', so its text is not shown.";
    #[cfg_attr(not(feature = "toml"), allow(dead_code))]
    profile_without_file(name) = "'{name}' has `config_profile`, but no TOML file is read, so it selects nothing. Add `toml_config` or `toml_file`.";
    case_without_choices(name) = "'{name}' has `ignore_case` but no choices, so its case is kept.";
    delimiter_without_list(name) = "'{name}' has a delimiter but takes one value, so nothing is split.";
    builtin_name_without_dash(name) = "'{name}' is not an option's name, so it cannot ask for help or the version.";
    shared_variable(first, second, variable) = "'{first}' and '{second}' both read the environment variable {variable}.";
    variable_taken(name, owner) = "'{name}' has no automatic environment variable, as '{owner}' has the one it would get. Give it `env` or `config_key`.";
    shared_key(first, second, key) = "'{first}' and '{second}' both have the config key '{key}'.";
    flag_always_on(name) = "'{name}' is on by default and nothing can turn it off. Remove its default, or add a name that turns it off.";
    set_but_on_by_default(name) = "a condition asks whether '{name}' is set, which it is not while it is on by default. `has_value` asks whether it is on.";
}
