//! Key events from the real terminal, or from the test runner's script.

use std::io;

use super::decoder::{Decoder, EscapePolicy};
use super::keys::Key;
use super::tty::{Input, Signal, Tty};
use crate::host::{Host, KeyScript};
use crate::prompt::PromptIo;

/// The columns and rows assumed if the terminal reports no size.
const DEFAULT_SIZE: (usize, usize) = (80, 24);

const ENABLE_BRACKETED_PASTE: &str = "\x1b[?2004h";
const DISABLE_BRACKETED_PASTE: &str = "\x1b[?2004l";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Event {
    Key(Key),
    /// A key that the terminal would have turned into a signal. Pass it to `Keyboard::raise`.
    #[cfg_attr(not(all(unix, feature = "hidden-input")), allow(dead_code))]
    Signal(Signal),
    Resized,
    /// The input that [`Keyboard::has_input`] reported is consumed, and contained no key.
    InputDrained,
    /// The process was stopped externally and has resumed. A shell has written to the screen.
    Resumed,
    Closed,
}

pub(crate) struct Keyboard<'a> {
    io: &'a PromptIo<'a>,
    source: KeySource<'a>,
    decoder: Decoder,
    is_bracketed_paste_on: bool,
    last_size: (usize, usize),
    /// The last result of `has_input`.
    had_input: bool,
}

enum KeySource<'a> {
    Real(Tty),
    Scripted { script: &'a KeyScript, columns: usize },
}

impl<'a> Keyboard<'a> {
    pub(crate) fn new(io: &'a PromptIo<'a>) -> io::Result<Self> {
        let source = match io.host {
            Host::Process => {
                KeySource::Real(Tty::new(io.device.as_ref().map(|device| &device.input))?)
            }
            Host::Fake(fake) => KeySource::Scripted {
                script: fake.script.as_ref().ok_or(io::ErrorKind::Unsupported)?,
                columns: fake.width.unwrap_or(DEFAULT_SIZE.0),
            },
        };
        let (decoder, last_size) = (Decoder::default(), DEFAULT_SIZE);
        let (is_bracketed_paste_on, had_input) = (false, false);
        Ok(Keyboard { io, source, decoder, is_bracketed_paste_on, last_size, had_input })
    }

    /// Columns and rows. `COLUMNS` is ignored, since drawing needs the true width.
    pub(crate) fn size(&self) -> (usize, usize) {
        match self.source {
            KeySource::Real(_) => self.io.size().unwrap_or(DEFAULT_SIZE),
            KeySource::Scripted { columns, .. } => (columns, DEFAULT_SIZE.1),
        }
    }

    pub(crate) fn supports_ansi(&self) -> bool {
        match &self.source {
            KeySource::Real(tty) => tty.supports_ansi(),
            KeySource::Scripted { .. } => true,
        }
    }

    /// Whether the terminal is in canonical mode, which truncates long lines.
    pub(crate) fn truncates_lines(&self) -> bool {
        matches!(&self.source, KeySource::Real(tty) if tty.truncates_lines())
    }

    /// Disables echo and enables bracketed paste, until `release` or drop.
    pub(crate) fn acquire(&mut self) -> io::Result<()> {
        self.last_size = self.size();
        let KeySource::Real(tty) = &mut self.source else { return Ok(()) };
        tty.acquire()?;
        // A Windows console delivers key events, which cannot carry paste brackets.
        if cfg!(unix) && !self.is_bracketed_paste_on && self.io.can_move_cursor() {
            self.is_bracketed_paste_on = true;
            self.io.write(ENABLE_BRACKETED_PASTE);
        }
        Ok(())
    }

    pub(crate) fn release(&mut self) {
        self.disable_bracketed_paste();
        if let KeySource::Real(tty) = &mut self.source {
            tty.release();
        }
    }

    fn disable_bracketed_paste(&mut self) {
        if std::mem::take(&mut self.is_bracketed_paste_on) {
            self.io.write(DISABLE_BRACKETED_PASTE);
        }
    }

    pub(crate) fn read_event(&mut self, policy: EscapePolicy) -> io::Result<Event> {
        loop {
            if let Some(event) = self.poll_event(policy)? {
                return Ok(event);
            }
            let size = self.size();
            if std::mem::replace(&mut self.last_size, size) != size {
                return Ok(Event::Resized);
            } else if std::mem::take(&mut self.had_input) {
                return Ok(Event::InputDrained);
            }
        }
    }

    /// Reads no more bytes than one event needs, so that type-ahead stays in the terminal for the
    /// next reader. `None` on a poll timeout.
    fn poll_event(&mut self, policy: EscapePolicy) -> io::Result<Option<Event>> {
        loop {
            if let Some(key) = self.decoder.next_key() {
                return Ok(Some(Event::Key(key)));
            }
            let input = match &mut self.source {
                KeySource::Real(tty) => tty.read(&self.decoder)?,
                KeySource::Scripted { script, .. } => read_script(script),
            };
            match input {
                Input::Byte(byte) => self.decoder.feed(byte, policy),
                Input::Timeout => self.decoder.expire_timeouts(),
                Input::Tick => {
                    self.decoder.tick();
                    return Ok(self.decoder.next_key().map(Event::Key));
                }
                Input::Event(event) => {
                    self.decoder = Decoder::default();
                    if event == Event::Resumed {
                        // The shell has reset the terminal modes.
                        self.is_bracketed_paste_on = false;
                        self.acquire()?;
                    }
                    return Ok(Some(event));
                }
            }
        }
    }

    /// Whether input is pending, as during a paste. If so, an event is guaranteed to follow.
    pub(crate) fn has_input(&mut self) -> bool {
        self.had_input = matches!(&self.source, KeySource::Real(tty) if tty.has_input());
        self.had_input
    }

    /// Discards input until it pauses: the remainder of an unbracketed paste. Returns whether any
    /// text was discarded.
    pub(crate) fn discard_input(&mut self) -> bool {
        let mut had_text = false;
        while let KeySource::Real(tty) = &self.source
            && (tty.poll_input() || self.decoder.is_pasting())
        {
            match self.poll_event(EscapePolicy::Secret) {
                Ok(Some(Event::Key(key))) => had_text |= key.is_text(),
                Ok(Some(Event::Closed)) | Err(_) => break,
                Ok(_) => {}
            }
        }
        had_text
    }

    /// Releases the terminal and sends `signal`. Returns if the process survives.
    pub(crate) fn raise(&mut self, signal: Signal) {
        self.disable_bracketed_paste();
        if let KeySource::Real(tty) = &mut self.source {
            tty.raise(signal);
        }
    }
}

impl Drop for Keyboard<'_> {
    fn drop(&mut self) {
        self.release();
    }
}

fn read_script(script: &KeyScript) -> Input {
    let mut bursts = script.bursts.borrow_mut();
    let Some(burst) = bursts.front_mut() else { return Input::Event(Event::Closed) };
    burst.pop_front().map(Input::Byte).unwrap_or_else(|| {
        bursts.pop_front();
        Input::Timeout
    })
}
