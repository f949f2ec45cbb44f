//! Messages for usage errors.

use crate::i18n::Message;
use crate::text::file::ReadError;

messages! {
    error_label() = "Error:";
    warning_label() = "Warning:";
    try_help(command, option) = "Try '{command} {option}' for help.";
    more_faults(count: usize) = "1 more error is not shown." | "{count} more errors are not shown.";
    aborted() = "aborted.";
    exit_status(code) = "exit code {code}.";
    cannot_write(reason) = "cannot write to standard output: {reason}";
    deprecated_item(name) = "'{name}' is deprecated.";

    no_arguments() = "no arguments were given.";
    missing_command() = "missing command.";
    /// Locates an error in a chain of commands. `number` counts from 1.
    in_link(number, name, fault: &Message) = "in command {number} ('{name}'): {fault}";
    too_many_links(count: usize) = "one command line can chain at most {count} commands.";
    /// Precedes the prompts of one command in a chain.
    link_heading(name, number, total) = "{name} (command {number} of {total})";
    unknown_option(name) = "no such option '{name}'.";
    unknown_command(name) = "no such command '{name}'.";
    command_must_be_first(name) = "command '{name}' cannot follow its parent's options or arguments.";
    belongs_to_parent(command) = "It is an option of '{command}': put it before the subcommand.";
    belongs_to_subcommand(command) = "It is an option of '{command}': put it after that.";
    split_word(name) = "Give '{name}' as a separate argument.";
    remove_trailing_space() = "Remove the white space after its name.";
    ambiguous_prefix(word) = "'{word}' is the start of several names.";
    repeated_option(name) = "option '{name}' can be given only once.";
    choose_from(names) = "Choose from: {names}.";
    typographic_dash(word, name) = "'{word}' starts with a typographic dash. Did you mean '{name}'?";
    needs_value(name) = "option '{name}' needs a value.";
    needs_values(name, count: usize) = "'{name}' needs {count} values.";
    needs_at_least(name, count: usize) = "'{name}' needs at least {count} values.";
    attach_value(name) = "Write it as '{name}=VALUE'.";
    attach_dash_value(name) = "For a value that starts with a dash, write '{name}=VALUE'.";
    attach_this_value(name, value) = "For '{value}' as the value of '{name}', write '{name}={value}'.";
    separate_values(name) = "Give them as separate arguments after '{name}'.";
    pass_after_dashes() = "To pass it as a value, put it after '--'.";
    goes_after_dashes(name) = "The values of {name} go after '--'.";
    takes_no_value(name) = "option '{name}' does not take a value.";
    unexpected_arguments(words: &Message, count: usize) = "unexpected argument {words}." | "unexpected arguments {words}.";
    quote_value(name) = "If the value of '{name}' has spaces, put it in quotes.";
    unexpected_secret() = "unexpected argument after a secret. If the secret has spaces, put it in quotes.";

    missing_option(name) = "missing option '{name}'.";
    missing_argument(name) = "missing argument '{name}'.";
    missing_answer(question) = "no answer to '{question}'.";
    also_from_variable(variable) = "It can also be set with {variable}.";
    /// Follows a constraint's error. `sources` are environment variables and a file option.
    also_from_sources(name, sources: &Message) = "{name} can also be set with {sources}.";
    invalid_value(value, name: &Message, reason: &Message) = "invalid value '{value}' for {name}: {reason}";
    invalid_withheld(name: &Message, reason: &Message) = "invalid value for {name} (not shown, as it may contain a secret): {reason}";
    invalid_unshown(name: &Message, reason: &Message) = "invalid value for {name}: {reason}";
    config_unreadable(name, reason) = "cannot load the config that '{name}' names: {reason}";
    config_failed(name, reason) = "cannot read the config for '{name}': {reason}";
    default_failed(name, reason) = "cannot compute a default for '{name}': {reason}";

    response_file_unreadable(file, reason: &Message) = "cannot read the response file '{file}': {reason}";
    value_on_same_line(name) = "'{name}' and its value share a line. Give each a line of its own.";
    too_many_response_words(count: usize) = "the response files of one command line can hold at most {count} arguments.";
    includes_itself() = "it includes itself.";
    too_many_response_files(count: usize) = "one command line can read at most {count} response files.";
    response_files_too_large(count: usize) = "the response files of one command line can hold at most {count} MiB.";

    // Secret files.
    secret_file_help(name) = "Read {name} from this file; - is standard input.";
    also_from_file(name) = "To read it from a file, use '{name}'.";
    secret_and_its_file(one: &Message, other: &Message) = "{one} and {other} cannot both be given.";
    secret_file_unreadable(name, file: &Message, reason: &Message) = "cannot read '{name}' from {file}: {reason}";
    from_secret_file(file) = "the file '{file}'";
    /// Stands for a missing file. The user may have given the secret in place of the file's name.
    from_hidden_secret_file() = "a file (its name is hidden, as it may be the secret)";
    from_standard_input() = "standard input";
    input_is_taken(name) = "'{name}' has already read standard input, which can be read only once.";
    input_is_taken_by_prompt() = "a prompt has already read its answer from standard input.";
    named_by(file: &Message, origin: &Message) = "{file}, which {origin} names";

    // File decoding errors.
    file_is_empty() = "it is empty.";
    file_too_large(count: usize) = "it is larger than {count} bytes.";
    file_is_utf32() = "it is UTF-32. Save it as UTF-8.";
    file_has_zero_bytes() = "it is not text, or is UTF-16 without a byte-order mark. Save it as UTF-8.";
    file_not_utf8(line: usize) = "line {line} is not UTF-8. Save the file as UTF-8.";
    file_not_utf16(line: usize) = "line {line} is not valid UTF-16. Save the file as UTF-8.";

    // Value origins.
    from_variable(variable) = "environment variable {variable}";
    from_config(key) = "config key '{key}'";
    from_default() = "its default";
    implied_by(condition: &Message) = "the implied value that applies if {condition}";
    with_origin(name: &Message, origin: &Message) = "{name} (from {origin})";
    comes_from(name, origin: &Message) = "{name} comes from {origin}.";

    // Reasons for an invalid value.
    not_unicode() = "it is not valid Unicode.";
    not_integer() = "it is not a whole number.";
    not_number() = "it is not a number.";
    not_one_character() = "it must be one character.";
    not_boolean() = "expected yes or no (or true/false, on/off, 1/0).";
    too_large() = "it is too large.";
    too_small() = "it is too small.";
    is_zero() = "it cannot be zero.";
    is_negative() = "it cannot be negative.";
    not_accepted() = "it is not accepted (the value is secret, so it is not shown).";
    empty_path() = "the path is empty.";
    #[cfg_attr(not(feature = "derive"), allow(dead_code))]
    empty_text() = "the text is empty.";
    #[cfg_attr(not(feature = "derive"), allow(dead_code))]
    not_valid() = "the input is not valid.";
    no_such_path() = "it does not exist.";
    is_directory() = "it is a directory, not a file.";
    not_directory() = "it is not a directory.";
    not_a_choice(choices) = "choose from {choices}.";
    out_of_range(range: &Message) = "it is not in the range {range}.";
    must_be(limit: &Message) = "it must be {limit}.";
    wrong_count(count: usize, got: usize) = "expected one value, got {got}." | "expected {count} values, got {got}.";
    not_an_entry(delimiter) = "expected KEY{delimiter}VALUE.";
    wrong_part_count(count: usize, got: usize, delimiter) = "expected {count} values with '{delimiter}' between them, got {got}.";
    too_few_values(count: usize, got: usize) = "expected at least one value, got {got}." | "expected at least {count} values, got {got}.";
    too_many_values(count: usize, got: usize) = "expected at most one value, got {got}." | "expected at most {count} values, got {got}.";
}

/// Describes `error` as the end of a sentence that names the file.
pub(crate) fn unreadable(error: &ReadError) -> Message {
    match error {
        ReadError::Io(error) if error.kind() == std::io::ErrorKind::NotFound => no_such_path(),
        ReadError::Io(error) if error.kind() == std::io::ErrorKind::IsADirectory => is_directory(),
        ReadError::Io(error) => Message::text(&error.to_string()),
        ReadError::TooLarge { limit } => file_too_large(*limit),
        ReadError::Utf32 => file_is_utf32(),
        ReadError::ZeroBytes => file_has_zero_bytes(),
        ReadError::NotUtf8 { line } => file_not_utf8(*line),
        ReadError::NotUtf16 { line } => file_not_utf16(*line),
    }
}
