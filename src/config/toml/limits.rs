//! Rejects a file that would take too much memory or stack to parse, before it is parsed.
//!
//! The parser's own bound on nesting can be lifted by a Cargo feature that any other crate in the
//! program may turn on, and it does not add up brackets and dotted keys.

use toml_parser::Source;
use toml_parser::lexer::TokenKind;

use crate::i18n::{Message, messages};

pub(super) const MAX_FILE_BYTES: usize = 1 << 20;
/// The maximum nesting depth of tables and arrays.
const MAX_NESTING: usize = 64;
/// Each part of a dotted key counts as a key, since it creates a table.
const MAX_KEYS: usize = 100_000;
/// The maximum total length of a file's fully qualified keys. A table's name counts once for each
/// key in it, since it is copied into each key of a map.
pub(super) const MAX_QUALIFIED_KEY_BYTES: usize = 16 << 20;

/// An array or an inline table that is not closed yet.
#[derive(Clone, Copy)]
struct OpenBracket {
    is_table: bool,
    /// The nesting depth of the contents.
    depth: usize,
}

/// The error for the first limit that `text` exceeds, and its byte offset.
pub(super) fn find_exceeded_limit(text: &str) -> Option<(Message, usize)> {
    let mut open: Vec<OpenBracket> = Vec::new();
    let (mut key_count, mut depth, mut header_depth) = (0, 0, 0);
    let (mut in_key, mut in_header) = (true, false);
    for token in Source::new(text).lex() {
        match token.kind() {
            TokenKind::Dot if in_key => (key_count, depth) = (key_count + 1, depth + 1),
            TokenKind::Equals => (key_count, in_key) = (key_count + 1, false),
            TokenKind::LeftSquareBracket if in_key && open.is_empty() => {
                (key_count, depth, in_header) = (key_count + 1, 1, true);
            }
            kind @ (TokenKind::LeftSquareBracket | TokenKind::LeftCurlyBracket) => {
                (depth, in_key) = (depth + 1, kind == TokenKind::LeftCurlyBracket);
                open.push(OpenBracket { is_table: in_key, depth });
            }
            kind @ (TokenKind::RightSquareBracket | TokenKind::RightCurlyBracket) => {
                let is_table = kind == TokenKind::RightCurlyBracket;
                if let Some(closed) = open.last().filter(|last| last.is_table == is_table) {
                    (depth, in_key) = (closed.depth - 1, false);
                    open.pop();
                }
            }
            TokenKind::Comma if let Some(last) = open.last() => {
                (depth, in_key) = (last.depth, last.is_table);
            }
            TokenKind::Newline if open.is_empty() => {
                if std::mem::take(&mut in_header) {
                    header_depth = depth;
                }
                (depth, in_key) = (header_depth, true);
            }
            _ => {}
        }
        if depth > MAX_NESTING {
            return Some((messages::toml_too_deep(MAX_NESTING), token.span().start()));
        } else if key_count > MAX_KEYS {
            return Some((messages::toml_too_many_keys(MAX_KEYS), token.span().start()));
        }
    }
    None
}
