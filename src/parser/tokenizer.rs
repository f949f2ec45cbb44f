//! The token stream, and the syntax of tokens that start with a dash. This module knows no option
//! names: the matcher resolves them.

use std::ffi::{OsStr, OsString};

use super::parsed_args::{FileLine, Position, TokenRole, TypedToken};
use crate::code_size::drops::SharedDrop;
use crate::text::os;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum LexState {
    /// Options are recognized. In `-v -- -x`, this state applies to `-v`.
    #[default]
    Options,
    /// `--` has been read. In `-v -- -x`, `-x` is positional, as is a second `--`.
    AfterDashes,
    /// A positional argument has been read, and `allow_interspersed_args` is off. In `file -x
    /// build`, `-x` is positional, but `build` can still name a subcommand.
    OptionsEnded,
    /// A trailing list has started. In `cargo -x build`, where `cargo` is the list's first item,
    /// both `-x` and `build` are items, even if `build` names a subcommand.
    Trailing,
}

#[derive(Default)]
pub(super) struct Tokenizer {
    tokens: Vec<OsString>,
    /// The index of the next token to read.
    index: usize,
    /// The response file line of each token. Empty until a file is read.
    file_lines: Vec<Option<FileLine>>,
    pub state: LexState,
    /// A copy of each token read while `keeps_tokens` is set.
    pub kept: SharedDrop<Vec<TypedToken>>,
    pub keeps_tokens: bool,
}

impl Tokenizer {
    pub(super) fn new(tokens: Vec<OsString>) -> Self {
        Tokenizer { tokens, ..Tokenizer::default() }
    }

    /// Consumes the next token, skipping the blank lines of response files.
    pub(super) fn next(&mut self) -> Option<OsString> {
        self.index = self.find_next_index();
        self.advance()
    }

    fn advance(&mut self) -> Option<OsString> {
        let token = std::mem::take(self.tokens.get_mut(self.index)?);
        self.index += 1;
        if self.keeps_tokens {
            self.kept.push(TypedToken { token: token.clone(), role: TokenRole::Matched });
        }
        Some(token)
    }

    /// The position of the last token read.
    pub(super) fn position(&self) -> Position {
        Position(self.kept.len().saturating_sub(1) as u32)
    }

    /// Sets the role of the last token read.
    pub(super) fn set_role(&mut self, role: TokenRole) {
        if let Some(last) = self.kept.last_mut().filter(|_| self.keeps_tokens) {
            last.role = role;
        }
    }

    fn discard_last_kept(&mut self) {
        if self.keeps_tokens {
            self.kept.pop();
        }
    }

    /// Consumes the next token only if it is a blank line of a response file.
    pub(super) fn next_blank_line(&mut self) -> Option<OsString> {
        if self.is_blank_line(self.index) { self.advance() } else { None }
    }

    fn is_blank_line(&self, index: usize) -> bool {
        matches!(self.file_lines.get(index), Some(Some(_))) && self.tokens[index].is_empty()
    }

    #[inline(never)]
    fn find_next_index(&self) -> usize {
        (self.index..).find(|&index| !self.is_blank_line(index)).unwrap_or(self.index)
    }

    pub(super) fn skip(&mut self) {
        self.next();
    }

    pub(super) fn peek(&self) -> Option<&OsStr> {
        self.tokens.get(self.find_next_index()).map(OsString::as_os_str)
    }

    /// The response file line of the last token read, if any.
    pub(super) fn file_line(&self) -> Option<FileLine> {
        *self.file_lines.get(self.index.checked_sub(1)?)?
    }

    pub(super) fn has_files(&self) -> bool {
        !self.file_lines.is_empty()
    }

    pub(super) fn upcoming(&self) -> &[OsString] {
        self.tokens.get(self.index..).unwrap_or_default()
    }

    /// Undoes the last [`next`](Self::next).
    #[inline(never)]
    pub(super) fn put_back(&mut self, token: OsString) {
        self.discard_last_kept();
        self.index -= 1;
        self.tokens[self.index] = token;
    }

    /// Replaces the last token read with the `lines` of response file number `file`.
    pub(super) fn insert(&mut self, file: u32, lines: Vec<OsString>) {
        self.discard_last_kept();
        self.file_lines.resize(self.tokens.len(), None);
        let file_lines = (1..=lines.len() as u32).map(|line| Some(FileLine { file, line }));
        self.file_lines.splice(self.index..self.index, file_lines);
        self.tokens.splice(self.index..self.index, lines);
    }

    pub(super) fn take_rest(&mut self) -> Vec<OsString> {
        if self.has_files() || self.keeps_tokens {
            return std::iter::from_fn(|| self.next()).collect();
        }
        self.tokens.drain(..std::mem::take(&mut self.index));
        std::mem::take(&mut self.tokens)
    }

    pub(super) fn remaining(&self) -> usize {
        self.tokens.len() - self.index
    }
}

/// The value in `--name=value` or `-nvalue`.
#[derive(Clone, Copy)]
pub(super) struct AttachedValue<'a> {
    pub token: &'a OsStr,
    pub start: usize,
}

impl AttachedValue<'_> {
    pub(super) fn value(self) -> OsString {
        os::slice(self.token, self.start..self.token.len())
    }
}

/// A fast test that `token` is positional. Any non-ASCII byte may start a typographic dash.
pub(super) fn is_plain_token(token: &OsStr) -> bool {
    !matches!(token.as_encoded_bytes(), [b'-' | b'@' | 0x80.., _, ..])
}

/// Whether `token` is positional, whichever options are defined.
pub(crate) fn is_positional_token(token: &OsStr) -> bool {
    let bytes = token.as_encoded_bytes();
    is_plain_token(token) || (!bytes[0].is_ascii() && strip_typographic_dashes(bytes).is_none())
}

/// The bytes of `token` before its first `=`.
#[inline(never)]
pub(super) fn get_option_name(token: &OsStr) -> &[u8] {
    let bytes = token.as_encoded_bytes();
    &bytes[..bytes.iter().position(|&byte| byte == b'=').unwrap_or(bytes.len())]
}

/// The character of `token` that starts at byte `index`, if that is valid UTF-8.
#[inline(never)]
pub(super) fn get_char_at(token: &OsStr, index: usize) -> Option<&str> {
    let bytes = token.as_encoded_bytes().get(index..)?;
    std::str::from_utf8(bytes.get(..get_utf8_len(*bytes.first()?))?).ok()
}

/// The length of the UTF-8 sequence that starts with the byte `first`.
pub(super) fn get_utf8_len(first: u8) -> usize {
    (first.leading_ones() as usize).max(1)
}

/// The name of the short option `letter`, written into `buffer`.
#[inline(never)]
pub(super) fn write_short_name<'a>(letter: &str, buffer: &'a mut [u8; 5]) -> &'a [u8] {
    buffer.iter_mut().zip(b"-".iter().chain(letter.as_bytes())).for_each(|(to, from)| *to = *from);
    buffer.get(..=letter.len()).unwrap_or_default()
}

/// The text after the leading dashes of `name`, if at least one of them is typographic.
pub(super) fn strip_typographic_dashes(name: &[u8]) -> Option<&[u8]> {
    let mut rest = name;
    let mut typographic = false;
    loop {
        rest = match rest {
            [b'-', rest @ ..] => rest,
            // U+2010 to U+2015, the minus sign, and the full-width hyphen.
            [0xe2, 0x80, 0x90..=0x95, rest @ ..]
            | [0xe2, 0x88, 0x92, rest @ ..]
            | [0xef, 0xbc, 0x8d, rest @ ..] => {
                typographic = true;
                rest
            }
            _ => return typographic.then_some(rest),
        };
    }
}
