//! Decodes terminal input into keys.
//!
//! The decoder is a state machine over single bytes, so a key may be split across any number of
//! reads. Only Esc depends on time: an Esc byte is the Esc key if a timeout follows it.

mod paste;
mod sequence;
#[cfg(test)]
mod tests;

use std::collections::VecDeque;

use super::keys::Key;
use paste::Paste;
use sequence::{Sequence, SequenceStep};

const ESCAPE: u8 = 0x1b;

/// Selects the Esc timeout. Mistaking the start of a sequence for Esc leaves the question.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum EscapePolicy {
    #[default]
    Normal,
    /// The remainder of a secret would be typed into the previous question, which echoes it.
    Secret,
}

impl EscapePolicy {
    /// The number of [ticks](Decoder::tick) after which an Esc byte is the Esc key.
    fn timeout_ticks(self) -> usize {
        match self {
            EscapePolicy::Normal => 5,
            EscapePolicy::Secret => 12,
        }
    }
}

#[derive(Default)]
enum DecoderState {
    #[default]
    Idle,
    /// `Esc`, or `Esc Esc`, as rxvt and iTerm2 begin Alt with an arrow.
    Escape(EscapeRun),
    /// `Esc [ 1 ; 5` or `Esc O`.
    Sequence(Sequence),
    /// `Esc ]`: Alt-`]`, unless a terminal reply continues it.
    Introducer(u8),
    /// `Esc ] 1 1 ; r g b`: the terminal's reply to a query from another program.
    Reply,
    /// The `Esc` of the `Esc \` that ends a reply.
    ReplyEnd,
    /// `Esc [ M`: a mouse click, with the number of remaining bytes.
    Click(u8),
    /// `Esc` and the first byte of a longer character.
    AltCharacter,
    Paste(Paste),
}

#[derive(Clone, Copy)]
struct EscapeRun {
    /// Esc bytes that may still begin a sequence.
    pending: usize,
    /// Earlier Esc bytes, already emitted as keys.
    emitted: usize,
    policy: EscapePolicy,
}

#[derive(Default)]
pub(super) struct Decoder {
    state: DecoderState,
    /// Ticks since the last byte.
    idle_ticks: usize,
    keys: KeyQueue,
}

/// Decoded keys that have not been consumed.
#[derive(Default)]
struct KeyQueue {
    complete: VecDeque<Key>,
    /// An incomplete UTF-8 sequence.
    partial: Vec<u8>,
}

impl KeyQueue {
    /// Adds a non-text key, which terminates any incomplete character.
    fn push(&mut self, key: Key) {
        self.end_character();
        self.complete.push_back(key);
    }

    fn end_character(&mut self) {
        if !std::mem::take(&mut self.partial).is_empty() {
            self.complete.push_back(Key::Undecodable);
        }
    }

    /// Adds a UTF-8 byte. If the byte completes a character, `key` maps it to a key.
    fn push_byte(&mut self, byte: u8, key: fn(char) -> Key) {
        if !is_continuation(byte) {
            self.end_character();
        }
        self.partial.push(byte);
        match std::str::from_utf8(&self.partial) {
            Ok(text) => {
                self.complete.extend(text.chars().map(key));
                self.partial.clear();
            }
            Err(error) if error.error_len().is_some() => self.end_character(),
            Err(_) => {}
        }
    }
}

fn is_continuation(byte: u8) -> bool {
    matches!(byte, 0x80..0xc0)
}

impl Decoder {
    pub(super) fn next_key(&mut self) -> Option<Key> {
        self.keys.complete.pop_front()
    }

    /// Whether the next byte would begin a key.
    #[cfg_attr(not(all(unix, feature = "hidden-input")), allow(dead_code))]
    pub(super) fn is_between_keys(&self) -> bool {
        use DecoderState::{Escape, Idle};
        matches!(self.state, Idle | Escape(EscapeRun { pending: 0, .. }))
            && self.keys.partial.is_empty()
    }

    /// Whether the next byte belongs to a paste. False after a timeout, so that Ctrl-C can leave a
    /// paste whose closing bracket was lost.
    pub(super) fn is_pasting(&self) -> bool {
        matches!(self.state, DecoderState::Paste(_))
            && self.idle_ticks < EscapePolicy::Secret.timeout_ticks()
    }

    /// Records that 40 ms have passed without input.
    pub(super) fn tick(&mut self) {
        self.idle_ticks = self.idle_ticks.saturating_add(1);
        if let DecoderState::Escape(EscapeRun { pending, emitted, policy }) = self.state
            && self.idle_ticks == policy.timeout_ticks()
        {
            self.emit_escapes(pending);
            let escapes = EscapeRun { pending: 0, emitted: emitted + pending, policy };
            self.state = match policy {
                EscapePolicy::Normal => DecoderState::Idle,
                EscapePolicy::Secret => DecoderState::Escape(escapes),
            };
        }
    }

    /// Advances time past the longest timeout.
    pub(super) fn expire_timeouts(&mut self) {
        (0..EscapePolicy::Secret.timeout_ticks()).for_each(|_| self.tick());
    }

    pub(super) fn feed(&mut self, byte: u8, policy: EscapePolicy) {
        let is_interrupt = Key::from_char(byte.into()) == Key::Interrupt && !self.is_pasting();
        self.state = match std::mem::take(&mut self.state) {
            _ if is_interrupt => self.start_key(byte, policy),
            DecoderState::Idle => self.start_key(byte, policy),
            DecoderState::Escape(escapes) => self.after_escape(escapes, byte, policy),
            DecoderState::Sequence(mut sequence) => match sequence.feed(byte) {
                SequenceStep::Unfinished => DecoderState::Sequence(sequence),
                SequenceStep::Key(key) => self.emit_key(key),
                SequenceStep::Paste => DecoderState::Paste(Paste::default()),
                SequenceStep::Click => DecoderState::Click(3),
                SequenceStep::Invalid => self.start_key(byte, policy),
            },
            DecoderState::Introducer(introducer) if sequence::begins_reply(introducer, byte) => {
                DecoderState::Reply
            }
            DecoderState::Introducer(_) => self.start_key(byte, policy),
            DecoderState::Reply => match byte {
                ESCAPE => DecoderState::ReplyEnd,
                0x07 => DecoderState::Idle,
                0..0x20 => self.start_key(byte, policy),
                _ => DecoderState::Reply,
            },
            DecoderState::ReplyEnd if byte == b'\\' => DecoderState::Idle,
            DecoderState::ReplyEnd => {
                self.after_escape(EscapeRun { pending: 1, emitted: 0, policy }, byte, policy)
            }
            DecoderState::Click(_) if byte < 0x20 => self.start_key(byte, policy),
            DecoderState::Click(remaining @ 2..) => DecoderState::Click(remaining - 1),
            DecoderState::Click(_) => DecoderState::Idle,
            DecoderState::AltCharacter if is_continuation(byte) => DecoderState::AltCharacter,
            DecoderState::AltCharacter => self.start_key(byte, policy),
            DecoderState::Paste(paste) => {
                paste.feed(byte, &mut self.keys).map_or(DecoderState::Idle, DecoderState::Paste)
            }
        };
        self.idle_ticks = 0;
    }

    fn emit_key(&mut self, key: Key) -> DecoderState {
        self.keys.push(key);
        DecoderState::Idle
    }

    fn emit_escapes(&mut self, count: usize) {
        (0..count).for_each(|_| self.keys.push(Key::Escape));
    }

    fn start_key(&mut self, byte: u8, policy: EscapePolicy) -> DecoderState {
        if byte == ESCAPE {
            self.keys.end_character();
            return DecoderState::Escape(EscapeRun { pending: 1, emitted: 0, policy });
        }
        self.keys.push_byte(byte, Key::from_char);
        DecoderState::Idle
    }

    fn after_escape(&mut self, escapes: EscapeRun, byte: u8, policy: EscapePolicy) -> DecoderState {
        let EscapeRun { pending, emitted, .. } = escapes;
        let is_secret = escapes.policy == EscapePolicy::Secret;
        match byte {
            ESCAPE if emitted + pending < 2 => {
                DecoderState::Escape(EscapeRun { pending: pending + 1, ..escapes })
            }
            // A user does not type `[` after Esc, so this is a sequence however long the delay.
            b'[' if pending == 0 => {
                (0..emitted).for_each(|_| self.keys.push(Key::CancelEscape));
                DecoderState::Sequence(Sequence::new(byte, emitted > 1))
            }
            _ if pending == 0 => self.start_key(byte, policy),
            ESCAPE => {
                self.emit_escapes(1);
                DecoderState::Escape(EscapeRun { emitted: 0, ..escapes })
            }
            b'[' | b'O' => DecoderState::Sequence(Sequence::new(byte, pending > 1)),
            // Distinguish Esc followed by a key, which leaves the question, from Alt with that key.
            _ if !is_secret && (self.idle_ticks > 0 || matches!(byte, 0..8 | 0x0a..0x20)) => {
                self.emit_escapes(pending);
                self.start_key(byte, policy)
            }
            b']' | b'P' | b'_' => DecoderState::Introducer(byte),
            b'b' => self.emit_key(Key::WordLeft),
            b'f' => self.emit_key(Key::WordRight),
            // The Linux console's Shift-Tab.
            b'\t' => self.emit_key(Key::BackTab),
            0x7f | 0x08 => self.emit_key(Key::DeleteWord),
            0x80.. => DecoderState::AltCharacter,
            _ => DecoderState::Idle,
        }
    }
}
