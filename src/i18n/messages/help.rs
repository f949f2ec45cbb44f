//! The headings, placeholders and notes of a help page.

use crate::i18n::Message;

messages! {
    usage_heading() = "Usage";
    aliases_heading() = "Aliases";
    arguments_heading() = "Positional arguments";
    options_heading() = "Options";
    other_options_heading() = "Other options";
    global_options_heading() = "Global options";
    conditional_options_heading() = "Conditional options";
    options_with_heading(case: &Message) = "Options with {case}";
    options_if_heading(condition: &Message) = "Options if {condition}";
    options_unless_heading(condition: &Message) = "Options unless {condition}";
    constraints_heading() = "Constraints";
    commands_heading() = "Commands";
    other_commands_heading() = "Other commands";

    options_placeholder() = "[OPTIONS]";
    command_placeholder() = "COMMAND [ARGS]...";
    optional_command_placeholder() = "[COMMAND] [ARGS]...";
    text_placeholder() = "TEXT";
    integer_placeholder() = "INTEGER";
    float_placeholder() = "FLOAT";
    boolean_placeholder() = "BOOLEAN";
    path_placeholder() = "PATH";
    value_placeholder() = "VALUE";
    file_placeholder() = "FILE";
    directory_placeholder() = "DIRECTORY";
    range_placeholder(placeholder: &Message) = "{placeholder} RANGE";

    help_option_help() = "Show this message and exit.";
    version_option_help() = "Show the version and exit.";
    help_command_help() = "Show the help of a command.";
    no_input_help() = "Never prompt; fail if a value is missing.";

    required_note() = "required";
    deprecated_note() = "(DEPRECATED)";
    deprecated_note_with(note) = "(DEPRECATED: {note})";
    env_var_note(name) = "env var: {name}";
    default_note(value: &Message) = "default: {value}";
    implied_note(value: &Message) = "implied: {value}";
    no_default() = "none";
    dynamic_value() = "(dynamic)";
    hidden_value() = "(hidden)";
    computed_from(names: &Message) = "(from {names})";
    default_command_note() = "default";
    external_command_help() = "Run an external command.";
    command_name_placeholder() = "COMMAND";
    brief_help_option_help(option) = "Show this summary. '{option}' shows more.";
    full_help_option_help(option) = "Show this help. '{option}' shows a summary.";

    // Modern style only.
    arguments_short_heading() = "Arguments";
    rules_heading() = "Constraints";
    key_value_placeholder() = "KEY=VALUE";
    choices_note(choices) = "choices: {choices}";
    range_note(min, max) = "{min} to {max}";
    at_least_note(min) = "at least {min}";
    above_note(min) = "more than {min}";
    at_most_note(max) = "at most {max}";
    below_note(max) = "less than {max}";
    env_note(name) = "env: {name}";
    repeatable_note() = "repeatable";
    bare_value_note(value) = "without a value: {value}";
    values_note(count: usize) = "{count} values";
    at_least_values_note(count: usize) = "at least {count} values";
    at_most_values_note(count: usize) = "up to {count} values";
    between_values_note(min: usize, max: usize) = "{min} to {max} values";
    deprecated_label() = "deprecated";
    deprecated_label_with(note) = "deprecated: {note}";
}
