//! A text buffer with a cursor, and its editing keys.

use crate::i18n::{Message, messages};
use crate::prompt::MAX_ANSWER_BYTES;
use crate::prompt::graphemes::{count_backspace_bytes, is_combining, split_graphemes};
use crate::prompt::terminal::keys::Key;

#[derive(Clone, Default, PartialEq)]
pub(crate) struct Buffer {
    text: String,
    /// A byte offset.
    cursor: usize,
    /// Whether a U+FFFD in `text` may stand for invalid UTF-8.
    has_invalid_utf8: bool,
    /// Whether input was dropped at `MAX_ANSWER_BYTES`.
    is_truncated: bool,
}

impl Buffer {
    /// Decodes a file's content, without its trailing line breaks.
    pub(super) fn from_file(bytes: &[u8]) -> Buffer {
        let text = String::from_utf8_lossy(bytes).replace("\r\n", "\n");
        let has_invalid_utf8 = std::str::from_utf8(bytes).is_err();
        let mut buffer = Buffer { has_invalid_utf8, ..Buffer::default() };
        let text = text.trim_start_matches('\u{feff}').trim_end_matches('\n');
        text.chars().for_each(|c| buffer.insert(c));
        buffer
    }

    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    pub(super) fn split_at_cursor(&self) -> (&str, &str) {
        self.text.split_at(self.cursor)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.text.is_empty()
    }

    /// Returns the error, if the text is not what the user typed.
    pub(crate) fn validate(&self) -> Option<Message> {
        if self.is_truncated {
            Some(messages::typed_too_long(MAX_ANSWER_BYTES))
        } else if self.has_invalid_utf8 && self.text.contains(char::REPLACEMENT_CHARACTER) {
            Some(messages::typed_not_utf8())
        } else {
            None
        }
    }

    /// Replaces the text from `start` up to the cursor.
    pub(super) fn replace_from(&mut self, start: usize, text: &str) {
        self.text.replace_range(start..self.cursor, text);
        self.cursor = start + text.len();
    }

    fn insert(&mut self, c: char) {
        self.is_truncated |= self.text.len() + c.len_utf8() > MAX_ANSWER_BYTES;
        if !self.is_truncated {
            self.replace_from(self.cursor, c.encode_utf8(&mut [0; 4]));
        }
    }

    /// Applies an editing or movement key, and ignores any other.
    pub(in crate::prompt) fn edit(&mut self, key: Key) {
        match key {
            Key::Char(c) | Key::Pasted(c) => self.insert(c),
            Key::Undecodable => {
                self.has_invalid_utf8 = true;
                self.insert(char::REPLACEMENT_CHARACTER);
            }
            Key::Left => self.cursor = self.previous_boundary(),
            Key::Right => self.cursor = self.next_boundary(),
            Key::WordLeft => self.cursor = self.word_start(|c| !c.is_alphanumeric()),
            Key::WordRight => self.cursor = self.word_end(),
            Key::Home => self.cursor = 0,
            Key::End => self.cursor = self.text.len(),
            Key::Backspace => self.delete(
                self.cursor - count_backspace_bytes(&self.text[..self.cursor]),
                self.cursor,
            ),
            Key::Delete | Key::DeleteOrEnd => self.delete(self.cursor, self.next_boundary()),
            Key::DeleteWord => self.delete(self.word_start(char::is_whitespace), self.cursor),
            Key::DeleteToStart => self.delete(0, self.cursor),
            Key::DeleteToEnd => self.delete(self.cursor, self.text.len()),
            _ => {}
        }
    }

    /// Like `edit`, but the cursor stays at the end, since it cannot be displayed. Tab is text.
    pub(crate) fn edit_at_end(&mut self, key: Key) {
        match key {
            Key::Tab => self.insert('\t'),
            Key::Left | Key::WordLeft | Key::Home => {}
            _ => self.edit(key),
        }
    }

    fn delete(&mut self, start: usize, end: usize) {
        self.text.replace_range(start..end, "");
        self.cursor = start;
        self.is_truncated &= !self.text.is_empty();
    }

    fn previous_boundary(&self) -> usize {
        self.cursor - split_graphemes(&self.text[..self.cursor]).next_back().map_or(0, str::len)
    }

    fn next_boundary(&self) -> usize {
        self.cursor + split_graphemes(&self.text[self.cursor..]).next().map_or(0, str::len)
    }

    fn word_start(&self, is_separator: fn(char) -> bool) -> usize {
        let is_separator = |c| is_separator(c) && !is_combining(c);
        let trimmed = self.text[..self.cursor].trim_end_matches(is_separator);
        trimmed.trim_end_matches(|c| !is_separator(c)).len()
    }

    fn word_end(&self) -> usize {
        let in_word = |c: char| c.is_alphanumeric() || is_combining(c);
        let word = self.text[self.cursor..].trim_start_matches(|c| !in_word(c));
        self.text.len() - word.trim_start_matches(in_word).len()
    }
}

pub(crate) fn common_prefix<'a>(a: &'a str, b: &'a str) -> &'a str {
    let same = a.chars().zip(b.chars()).take_while(|(a, b)| a == b);
    &a[..same.map(|(c, _)| c.len_utf8()).sum()]
}
