//! Explains a TOML syntax error by its likely cause.
//!
//! No message quotes the line, because the line may be part of a secret.

use crate::i18n::{Message, messages};

/// The parser's errors for a string that has no quotes.
const UNQUOTED_ERRORS: [&str; 4] =
    ["must be quoted", "invalid boolean", "invalid float", "between digits"];

/// Explains the parser's `error` at byte `column` of `line`.
///
/// The parser's errors differ only in their text, which is English and so is not shown. An
/// unrecognized error is reported by its column alone.
pub(super) fn explain_syntax_error(error: &str, line: &str, column: usize) -> Message {
    let (before, after) = line.split_at_checked(column).unwrap_or((line, ""));
    let value = line.split_once('=').map(|(_, value)| value.trim());
    let mentions = |text: &str| error.contains(text);
    let has_bad_escape = before.contains('"')
        && before.contains('\\')
        && (mentions("escape") || mentions("unicode"));
    let has_escaped_end = mentions("invalid basic string") && before.ends_with("\\\"");
    if line.contains('\r') {
        messages::toml_lone_cr()
    } else if mentions("duplicate key") || mentions("cannot extend") {
        messages::toml_duplicate_key()
    } else if has_bad_escape || has_escaped_end {
        messages::toml_backslash()
    } else if mentions("invalid basic string") || mentions("invalid literal string") {
        messages::toml_unclosed_string()
    } else if after.starts_with(['“', '”', '„', '‘', '’']) {
        messages::toml_curly_quotes()
    } else if has_invalid_space(line) {
        messages::toml_odd_space()
    } else if line.trim_start().starts_with([';', '/']) {
        messages::toml_comment_sign()
    } else if mentions("key with no value") {
        messages::toml_expected_assignment()
    } else if value.is_some_and(|value| value.is_empty() || value.starts_with('#')) {
        messages::toml_missing_value()
    } else if mentions("invalid boolean") && is_boolean(after) {
        messages::toml_boolean_case()
    } else if UNQUOTED_ERRORS.into_iter().any(mentions) {
        messages::toml_unquoted()
    } else if mentions("unclosed") || mentions("missing comma") {
        messages::toml_unclosed_bracket()
    } else if mentions("leading zero") {
        messages::toml_leading_zero()
    } else if mentions("unquoted key") {
        messages::toml_bare_key()
    } else if mentions("unexpected key or value") {
        messages::toml_after_value()
    } else {
        messages::toml_syntax(before.chars().count() + 1)
    }
}

/// Whether `line` has white space that TOML does not allow, outside quotes and comments.
fn has_invalid_space(line: &str) -> bool {
    let mut is_bare = true;
    line.chars().any(|c| {
        is_bare ^= matches!(c, '"' | '\'' | '#');
        is_bare && (c == '\u{FEFF}' || c == '\u{200B}' || (c.is_whitespace() && !c.is_ascii()))
    })
}

fn is_boolean(text: &str) -> bool {
    let token = text.split(|c: char| !c.is_alphanumeric()).next().unwrap_or_default();
    token.eq_ignore_ascii_case("true") || token.eq_ignore_ascii_case("false")
}
