//! Terminal input: raw mode, and decoding bytes into keys.

pub(super) mod decoder;
pub(super) mod keyboard;
pub(super) mod keys;
pub(super) mod tty;
