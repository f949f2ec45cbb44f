//! Splits a parameter's input: text into tokens, a token into parts, and tokens into occurrences.
//!
//! A *token* corresponds to one command-line argument. It has several *parts* only if the parameter
//! has a delimiter.

use std::ffi::{OsStr, OsString};

use crate::model::{ParamKind, ParamSpec};
use crate::text::os;
use crate::value::{Arity, Tokens, ValueKind, ValueRange};

/// The separator of the paths in a default's text.
const PATH_SEPARATOR: char = if cfg!(windows) { ';' } else { ':' };
const WHITE_SPACE: &[char] = &[' ', '\t', '\r', '\n'];

impl ParamSpec {
    /// Whether the value can consist of more than one token.
    pub(crate) fn is_multi_token(&self) -> bool {
        self.value.arity == Arity::Many || self.value.reader.token_count.max > 1
    }

    /// Whether each item has a fixed number of parts, greater than one.
    pub(crate) fn is_tuple(&self) -> bool {
        self.value.reader.token_count.max > 1 && !self.value.reader.token_count.varies()
    }

    /// Whether the value is a map or a list of pairs.
    pub(crate) fn has_entries(&self) -> bool {
        self.value.arity == Arity::Many && self.value.reader.token_count == ValueRange::exactly(2)
    }

    /// The delimiter, if a token can have several parts.
    pub(crate) fn part_delimiter(&self) -> Option<char> {
        self.value.delimiter.filter(|_| self.is_multi_token() && !self.syntax.optional_value)
    }

    /// Splits the `text` of a default or of a prompt's answer into tokens.
    pub(crate) fn split_text(&self, text: OsString) -> Tokens {
        let mut tokens = Vec::new();
        if let Some(delimiter) = self.value.delimiter.filter(|_| self.has_separable_entries()) {
            split_text_entries(&text, delimiter, &mut tokens);
        } else if self.value.delimiter.is_none() && self.is_multi_token() {
            let is_path = self.value.reader.kind == ValueKind::Path;
            let separators = if is_path { &[PATH_SEPARATOR] } else { WHITE_SPACE };
            os::split(&text, separators, usize::MAX, &mut tokens);
        } else {
            return Tokens::One(text);
        }
        tokens.retain(|token| !token.is_empty());
        Tokens::Many(tokens)
    }

    /// The tokens of an occurrence that has no value, if the parameter defines any.
    pub(crate) fn list_bare_tokens(&self) -> Option<Tokens> {
        match &self.syntax.bare_tokens[..] {
            [] => Some(self.split_text(self.syntax.bare_value.as_deref()?.into())),
            tokens => Some(Tokens::Many(tokens.to_vec())),
        }
    }

    /// A separator at which [`split_text`](Self::split_text) splits if there is no delimiter.
    #[cfg(feature = "derive")]
    pub(crate) fn token_separator(&self) -> char {
        if self.value.reader.kind == ValueKind::Path { PATH_SEPARATOR } else { ' ' }
    }

    /// A `pair` whose second part is text may contain the delimiter there, so `a=1 b=2` is one item.
    fn has_separable_entries(&self) -> bool {
        use ValueKind::{Boolean, Float, Integer};
        let holds_no_delimiter =
            matches!(self.value.reader.tuple_kinds[..], [] | [Integer(_) | Float | Boolean]);
        self.has_entries() && (self.value.reader.is_map() || holds_no_delimiter)
    }

    /// Splits `token` into parts at the delimiter.
    pub(crate) fn split_token(&self, token: &OsStr) -> Vec<OsString> {
        // The last part of `key=value` may itself contain the delimiter.
        let reader = &self.value.reader;
        let max_parts =
            if reader.tuple_kinds.is_empty() { usize::MAX } else { reader.token_count.max };
        let mut parts = Vec::new();
        os::split(token, self.part_delimiter().as_slice(), max_parts, &mut parts);
        parts
    }

    pub(crate) fn split_tokens(&self, tokens: &[OsString]) -> Vec<OsString> {
        let mut parts = Vec::new();
        tokens.iter().for_each(|token| parts.append(&mut self.split_token(token)));
        parts
    }

    /// The tokens that would produce `parts`. A tuple with a delimiter is one token.
    pub(crate) fn tokens_from_parts(&self, parts: Vec<String>) -> Tokens {
        Tokens::Many(match self.value.delimiter.filter(|_| self.is_tuple()) {
            Some(delimiter) => {
                let delimiter = delimiter.to_string();
                let items = parts.chunks(self.value.reader.token_count.max);
                items.map(|item| item.join(&delimiter).into()).collect()
            }
            None => parts.into_iter().map(OsString::from).collect(),
        })
    }

    /// The parts of all tokens in `text`.
    pub(crate) fn split_into_parts(&self, text: &str) -> Vec<String> {
        let parts = self.split_tokens(&self.split_text(text.into()));
        parts.iter().map(|part| part.to_string_lossy().into_owned()).collect()
    }

    /// Groups `tokens` from a source other than the command line into equivalent occurrences.
    pub(crate) fn split_occurrences<'a>(&self, tokens: &'a [OsString]) -> Vec<&'a [OsString]> {
        let token_count = self.tokens_per_occurrence();
        let mut occurrences = Vec::new();
        let mut rest = match tokens {
            [before @ .., last] if self.is_terminator(last) => before,
            _ => tokens,
        };
        let is_list = self.value.arity == Arity::Many;
        if is_list && tokens.is_empty() {
            return occurrences;
        }
        loop {
            let terminator = rest.iter().position(|token| is_list && self.is_terminator(token));
            let (end, next) = match terminator {
                Some(offset) => (offset, offset + 1),
                None if !self.has_fixed_width() || rest.len() <= token_count.max => break,
                None => (token_count.max, token_count.max),
            };
            occurrences.push(&rest[..end]);
            rest = &rest[next..];
        }
        occurrences.push(rest);
        occurrences
    }

    fn has_fixed_width(&self) -> bool {
        !matches!(self.kind, ParamKind::Flag | ParamKind::Counter)
            && self.syntax.token_count.is_none()
    }

    /// Whether `token` is the terminator set by `until`.
    pub(crate) fn is_terminator(&self, token: &OsStr) -> bool {
        self.syntax.terminator.as_deref().is_some_and(|end| token == end)
    }

    /// The command-line arguments that the `value` of an environment variable is equivalent to.
    pub(crate) fn split_env_value(&self, value: OsString) -> Tokens {
        let mut arguments = Vec::new();
        match (self.syntax.env_delimiter, self.value.delimiter) {
            _ if value.is_empty() || !self.is_multi_token() => return Tokens::One(value),
            (Some(' '), _) => os::split(&value, WHITE_SPACE, usize::MAX, &mut arguments),
            (Some(delimiter), _) => os::split(&value, &[delimiter], usize::MAX, &mut arguments),
            (None, Some(equals)) if self.value.reader.is_map() => {
                split_env_entries(&value, equals, &mut arguments);
            }
            // A single argument can never satisfy a parameter that needs several.
            _ if self.tokens_per_occurrence().min > 1 => return self.split_text(value),
            _ => return Tokens::One(value),
        }
        arguments.retain(|argument| !argument.is_empty());
        Tokens::Many(arguments)
    }
}

/// Appends the entries of `a=1 b=2` or `a=1,b=2`. White space or a comma ends an entry only if a
/// key and `delimiter` follow, so a value may contain either.
fn split_text_entries(text: &OsStr, delimiter: char, entries: &mut Vec<OsString>) {
    let bytes = text.as_encoded_bytes();
    let is_separator =
        |byte: &u8| char::from(*byte) != delimiter && (*byte == b',' || byte.is_ascii_whitespace());
    let (mut start, mut end, mut offset) = (0, 0, 0);
    let mut has_key = false;
    for run in bytes.split(is_separator) {
        let delimiter_at = os::find_any(run, &[delimiter]).map(|found| found.start);
        if has_key && delimiter_at.is_some_and(|key_len| key_len > 0) {
            entries.push(os::slice(text, start..end));
            start = offset;
        }
        has_key |= delimiter_at.is_some();
        if !run.is_empty() {
            start = if end == 0 { offset } else { start };
            end = offset + run.len();
        }
        offset += run.len() + 1;
    }
    entries.push(os::slice(text, start..end));
}

/// Appends the entries of `a=1,b=2`. A comma ends an entry only if optional white space, a key and
/// `equals` follow it. A key has neither commas nor white space, and a value may have both.
fn split_env_entries(text: &OsStr, equals: char, entries: &mut Vec<OsString>) {
    let bytes = text.as_encoded_bytes();
    let key_ends = [equals, ',', ' ', '\t', '\r', '\n', '\x0c'];
    let mut start = 0;
    for comma in (0..bytes.len()).filter(|&offset| bytes[offset] == b',' && equals != ',') {
        let rest = bytes[comma + 1..].trim_ascii_start();
        let key_len = os::find_any(rest, &key_ends).map_or(0, |found| found.start);
        if key_len > 0 && os::starts_with(&rest[key_len..], equals) {
            entries.push(os::slice(text, start..comma));
            start = bytes.len() - rest.len();
        }
    }
    entries.push(os::slice(text, start..bytes.len()));
}
