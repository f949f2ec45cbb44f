//! Messages of the JSON interface.

// The catalog does not depend on Cargo features, so these messages exist in every build.
#![cfg_attr(not(feature = "json"), allow(dead_code))]

use crate::i18n::Message;

messages! {
    json_help_option_help() = "Describe every command and parameter as JSON, and exit.";
    json_schema_option_help() = "Print the JSON Schema of this command's input, and exit.";
    json_input_option_help() = "Read the values from the JSON object in this file; - is standard input.";

    // Errors in the input.
    json_unreadable(file: &Message, reason: &Message) = "cannot read the JSON input from {file}: {reason}";
    json_input_needs_file() = "the JSON input must be in a file, or on standard input with -.";
    json_invalid(reason: &Message) = "invalid JSON input: {reason}";
    json_needs_one_link() = "JSON describes only one command of a chain at a time.";
    json_unknown_key(key) = "unknown key '{key}'.";
    json_key_repeated(key) = "the key '{key}' is given twice.";
    json_key_typed(key, name) = "the key '{key}' is also given on the command line, as '{name}'.";
    json_null() = "null is not a value. Omit the key instead.";
    json_expected_boolean() = "expected true or false.";
    json_expected_integer() = "expected an integer.";
    json_expected_number() = "expected a number.";
    json_expected_string() = "expected a string.";
    json_expected_array() = "expected an array.";
    json_expected_object() = "expected an object.";

    // Descriptions in the schema.
    json_schema_assumption() = "This schema assumes that no environment variable or config supplies a value.";
    json_schema_unchecked() = "This schema cannot fully express the following, which the program checks:";
    json_schema_valid(key) = "'{key}' must have a valid value";
    json_schema_required(key) = "'{key}' is required in some cases";
    json_schema_conditional(key) = "'{key}' is accepted only in some cases";
    json_schema_confirmation(key) = "'{key}' must be true, to confirm";
    json_schema_implied(key) = "'{key}' must agree with its implied value";
    json_schema_secret_or_file(key) = "'{key}' and its file cannot both be given";
    json_schema_needs_subcommand() = "this command takes input only through a subcommand";
    json_schema_undisclosed() = "a constraint on parameters that are not listed";
}
