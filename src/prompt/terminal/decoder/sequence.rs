//! Maps control sequences to keys, following the terminfo entries of xterm, rxvt, PuTTY, iTerm2 and
//! the Linux console.

use crate::prompt::terminal::keys::Key;

/// Enough for any key. The excess of a longer terminal reply is discarded.
const MAX_PARAMETER_BYTES: usize = 16;

/// `Esc [` or `Esc O`, then numbers between semicolons, then a final letter.
pub(super) struct Sequence {
    introducer: u8,
    parameters: Vec<u8>,
    /// Whether a second Esc preceded the sequence.
    alt: bool,
}

pub(super) enum SequenceStep {
    Unfinished,
    Key(Key),
    /// A paste begins.
    Paste,
    /// The bytes of a mouse click follow.
    Click,
    /// The byte cannot be part of a sequence, so it begins the next key.
    Invalid,
}

impl Sequence {
    pub(super) fn new(introducer: u8, alt: bool) -> Self {
        Sequence { introducer, parameters: Vec::new(), alt }
    }

    pub(super) fn feed(&mut self, byte: u8) -> SequenceStep {
        match (self.introducer, &self.parameters[..], byte) {
            (b'[', b"200", b'~') => return SequenceStep::Paste,
            (b'[', b"", b'M') => return SequenceStep::Click,
            // The Linux console's F1 is `Esc [ [ A`.
            (b'[', b"", b'[') => {}
            // rxvt terminates a shifted key with `$`, which in a reply is an intermediate byte.
            (b'[', code, b'$') if code.iter().all(u8::is_ascii_digit) => {
                return SequenceStep::Key(self.decode_key(b'~'));
            }
            (_, _, 0x20..0x40) => {}
            (_, _, 0x40..0x7f) => return SequenceStep::Key(self.decode_key(byte)),
            _ => return SequenceStep::Invalid,
        }
        if self.parameters.len() < MAX_PARAMETER_BYTES {
            self.parameters.push(byte);
        }
        SequenceStep::Unfinished
    }

    fn decode_key(&self, final_byte: u8) -> Key {
        if !self.parameters.iter().all(|byte| matches!(byte, b'0'..=b'9' | b';')) {
            return Key::Other;
        }
        let mut numbers = self.parameters.split(|&byte| byte == b';');
        let code = numbers.next().unwrap_or_default();
        let is_keypad = self.introducer == b'O';
        let modifier = numbers.next().or(is_keypad.then_some(code));
        // 1 is no modifier, and 2 is Shift alone.
        let by_word = self.alt || !matches!(modifier, None | Some(b"" | b"1" | b"2"));
        match (final_byte, code) {
            (b'A', _) | (b'a', b"") => Key::Up,
            (b'B', _) | (b'b', b"") => Key::Down,
            (b'C', _) if by_word => Key::WordRight,
            (b'D', _) if by_word => Key::WordLeft,
            // rxvt's arrows with Ctrl.
            (b'c', b"") if is_keypad => Key::WordRight,
            (b'd', b"") if is_keypad => Key::WordLeft,
            (b'C', _) | (b'c', b"") => Key::Right,
            (b'D', _) | (b'd', b"") => Key::Left,
            (b'H', _) | (b'~' | b'^' | b'@', b"1" | b"7") => Key::Home,
            (b'F', _) | (b'~' | b'^' | b'@', b"4" | b"8") => Key::End,
            (b'Z', _) => Key::BackTab,
            (b'~' | b'^' | b'@', b"3") => Key::Delete,
            (b'~', b"5") => Key::PageUp,
            (b'~', b"6") => Key::PageDown,
            (b'M', _) if is_keypad => Key::Enter,
            // `*+-./` and the digits. `l` is a comma in xterm and a plus in PuTTY, so it is neither.
            (b'j' | b'k' | b'm'..=b'y', _) if is_keypad => Key::Char((final_byte - 0x40).into()),
            _ => Key::Other,
        }
    }
}

/// Whether a terminal's reply can begin with Esc and these two bytes.
pub(super) fn begins_reply(introducer: u8, first: u8) -> bool {
    match introducer {
        b']' => matches!(first, b'0'..=b'9' | b'L' | b'l'),
        b'P' => matches!(first, b'0'..=b'9' | b'>' | b'!' | b'='),
        _ => first == b'G',
    }
}
