//! Decodes the text of a bracketed paste.

use super::KeyQueue;
use crate::prompt::MAX_ANSWER_BYTES;
use crate::prompt::terminal::keys::Key;

const PASTE_END: &[u8] = b"\x1b[201~";

#[derive(Default)]
pub(super) struct Paste {
    /// The length of the prefix of `PASTE_END` that the last bytes match.
    matched_len: usize,
    /// Line breaks not yet followed by text. Trailing line breaks are dropped.
    pending_newlines: usize,
    is_after_cr: bool,
}

impl Paste {
    /// Consumes `byte`. `None` if the paste has ended.
    pub(super) fn feed(mut self, byte: u8, keys: &mut KeyQueue) -> Option<Paste> {
        if byte != PASTE_END[self.matched_len] {
            let text = &PASTE_END[..std::mem::take(&mut self.matched_len)];
            text.iter().for_each(|&byte| self.push_text(byte, keys));
        }
        if byte == PASTE_END[self.matched_len] {
            self.matched_len += 1;
        } else {
            self.push_text(byte, keys);
        }
        (self.matched_len < PASTE_END.len()).then_some(self)
    }

    fn push_text(&mut self, byte: u8, keys: &mut KeyQueue) {
        let is_after_cr = std::mem::replace(&mut self.is_after_cr, byte == b'\r');
        match byte {
            b'\n' if is_after_cr => {}
            b'\r' | b'\n' => {
                self.pending_newlines = MAX_ANSWER_BYTES.min(self.pending_newlines + 1)
            }
            _ => {
                (0..std::mem::take(&mut self.pending_newlines))
                    .for_each(|_| keys.push(Key::Pasted('\n')));
                keys.push_byte(byte, Key::Pasted);
            }
        }
    }
}
