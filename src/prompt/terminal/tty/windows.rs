//! A Windows console. Reading key events echoes nothing, so no console mode is changed or restored,
//! and Ctrl-C keeps its default behavior.

use std::fs::File;
use std::io::{self, Write};
use std::time::Duration;

use crossterm_winapi::{Console, Handle, InputRecord, KeyEventRecord, ScreenBuffer};

use super::{Input, Signal};
use crate::prompt::terminal::decoder::Decoder;
use crate::prompt::terminal::keyboard::Event;
use crate::prompt::terminal::keys::Key;

/// A paste has ended after this long without input.
const POLL_INTERVAL: Duration = Duration::from_millis(40);

// The bits of a key event's `dwControlKeyState`, for the left and the right key together.
const ALT: u32 = 0x3;
const CTRL: u32 = 0xc;
const SHIFT: u32 = 0x10;

const VK_MENU: u16 = 0x12;

pub(in crate::prompt) struct Tty {
    console: Console,
    /// A pending high surrogate.
    surrogate: Option<u16>,
    /// An auto-repeated key and its remaining count.
    repeated: (Key, u16),
}

impl Tty {
    /// The console behind stdin, or with a `device` the process's own.
    pub(in crate::prompt) fn new(device: Option<&File>) -> io::Result<Tty> {
        let input =
            if device.is_some() { Handle::current_in_handle() } else { Handle::input_handle() };
        let console = Console::from(input?);
        // The terminals of MSYS2 and Cygwin count as terminals, but they are pipes, and fail here.
        console.number_of_console_input_events().map_err(|_| io::ErrorKind::Unsupported)?;
        Ok(Tty { console, surrogate: None, repeated: (Key::Other, 0) })
    }

    /// The console's line editing does not truncate.
    pub(in crate::prompt) fn truncates_lines(&self) -> bool {
        false
    }

    /// Wine's console accepts ANSI mode but prints sequences as text, which moves the cursor.
    pub(in crate::prompt) fn supports_ansi(&self) -> bool {
        let column = || Some(ScreenBuffer::current().ok()?.info().ok()?.cursor_pos().x);
        let before = column();
        let _ = io::stderr().write_all(b"\x1b[m");
        let is_supported = column() == before;
        if !is_supported {
            let _ = io::stderr().write_all(b"\x08\x08\x08");
        }
        is_supported
    }

    pub(in crate::prompt) fn acquire(&mut self) -> io::Result<()> {
        Ok(())
    }

    pub(in crate::prompt) fn release(&mut self) {}

    pub(in crate::prompt::terminal) fn read(&mut self, _: &Decoder) -> io::Result<Input> {
        self.read_event().map(Input::Event)
    }

    fn read_event(&mut self) -> io::Result<Event> {
        if let (key, remaining @ 1..) = self.repeated {
            self.repeated.1 = remaining - 1;
            return Ok(Event::Key(key));
        }
        Ok(match self.console.read_single_input_event()? {
            // A character entered as an Alt code arrives with the release of Alt.
            InputRecord::KeyEvent(event) if event.key_down || event.virtual_key_code == VK_MENU => {
                let key = self.decode_key(&event);
                self.repeated = (key, event.repeat_count.saturating_sub(1));
                Event::Key(key)
            }
            InputRecord::WindowBufferSizeEvent(_) => Event::Resized,
            _ => Event::Key(Key::Other),
        })
    }

    fn decode_key(&mut self, event: &KeyEventRecord) -> Key {
        let is_held = |keys| event.control_key_state.has_state(keys);
        match (event.u_char, event.virtual_key_code) {
            (0, 0x21) => Key::PageUp,
            (0, 0x22) => Key::PageDown,
            (0, 0x23) => Key::End,
            (0, 0x24) => Key::Home,
            (0, 0x25) if is_held(CTRL | ALT) => Key::WordLeft,
            (0, 0x25) => Key::Left,
            (0, 0x26) => Key::Up,
            (0, 0x27) if is_held(CTRL | ALT) => Key::WordRight,
            (0, 0x27) => Key::Right,
            (0, 0x28) => Key::Down,
            (0, 0x2e) => Key::Delete,
            (0, _) => Key::Other,
            (0x09, _) if is_held(SHIFT) => Key::BackTab,
            // Ctrl-Z is end of input on Windows.
            (0x1a, _) => Key::DeleteOrEnd,
            (high @ 0xd800..0xdc00, _) => match self.surrogate.replace(high) {
                Some(_) => Key::Undecodable,
                None => Key::Other,
            },
            (unit, _) => {
                match char::decode_utf16(self.surrogate.take().into_iter().chain([unit])).next() {
                    Some(Ok(c)) => Key::from_char(c),
                    _ => Key::Undecodable,
                }
            }
        }
    }

    pub(in crate::prompt) fn has_input(&self) -> bool {
        self.console.number_of_console_input_events().is_ok_and(|count| count > 0)
    }

    pub(in crate::prompt) fn poll_input(&self) -> bool {
        if !self.has_input() {
            std::thread::sleep(POLL_INTERVAL);
        }
        self.has_input()
    }

    /// The console raises signals itself, so `read` never returns one.
    pub(in crate::prompt) fn raise(&mut self, _: Signal) {}
}
