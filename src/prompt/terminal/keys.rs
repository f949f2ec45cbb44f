//! The keys that prompts handle.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Key {
    Char(char),
    /// A character of a bracketed paste. Always text, even a tab or a line break.
    Pasted(char),
    /// Bytes that are not UTF-8, as a terminal in another encoding sends for a letter.
    Undecodable,
    Enter,
    Tab,
    BackTab,
    Escape,
    /// The preceding `Escape` was the start of a delayed escape sequence.
    CancelEscape,
    Left,
    Right,
    WordLeft,
    WordRight,
    Home,
    End,
    Up,
    Down,
    PageUp,
    PageDown,
    Backspace,
    Delete,
    /// Ctrl-D, which ends the input on an empty line and deletes on any other.
    DeleteOrEnd,
    DeleteWord,
    DeleteToStart,
    DeleteToEnd,
    /// Ctrl-X, which answers "no value".
    Decline,
    /// Ctrl-C, when the terminal has not turned it into a signal.
    Interrupt,
    /// A key with no binding.
    Other,
}

impl Key {
    /// Maps a character to its key. Control characters have readline's bindings.
    pub(crate) fn from_char(c: char) -> Key {
        let letter = match c {
            '\r' | '\n' => return Key::Enter,
            '\t' => return Key::Tab,
            '\x1b' => return Key::Escape,
            '\x7f' | '\x08' => return Key::Backspace,
            '\0'..' ' => c as u8 + b'@',
            _ => return Key::Char(c),
        };
        match letter {
            b'A' => Key::Home,
            b'B' => Key::Left,
            b'C' => Key::Interrupt,
            b'D' => Key::DeleteOrEnd,
            b'E' => Key::End,
            b'F' => Key::Right,
            b'K' => Key::DeleteToEnd,
            b'N' => Key::Down,
            b'P' => Key::Up,
            b'U' => Key::DeleteToStart,
            b'W' => Key::DeleteWord,
            b'X' => Key::Decline,
            _ => Key::Other,
        }
    }

    pub(crate) fn is_cursor_movement(self) -> bool {
        use Key::*;
        matches!(self, Left | Right | WordLeft | WordRight | Home | End)
            || matches!(self, Up | Down | PageUp | PageDown)
    }

    pub(crate) fn is_text(self) -> bool {
        matches!(self, Key::Char(_) | Key::Pasted(_) | Key::Undecodable)
    }
}
