//! A Unix terminal. A library must not install signal handlers, so `Tty` reads the signal keys
//! itself, and polls the terminal modes to detect a stop.

use std::fs::File;
use std::io;
use std::os::fd::{AsFd, OwnedFd};
use std::time::Duration;

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::io::Errno;
use rustix::process;
use rustix::termios::{self, InputModes, LocalModes, OptionalActions, SpecialCodeIndex, Termios};

use super::{Input, Signal};
use crate::prompt::terminal::decoder::Decoder;
use crate::prompt::terminal::keyboard::Event;
use crate::prompt::terminal::keys::Key;

/// Shorter than the interval between two typed keys.
const POLL_INTERVAL: Duration = Duration::from_millis(40);

/// The modes that are off while keys are read.
const COOKED: LocalModes = LocalModes::ECHO
    .union(LocalModes::ECHONL)
    .union(LocalModes::ICANON)
    .union(LocalModes::ISIG)
    .union(LocalModes::IEXTEN);

/// The keys that `stty` can set.
const SPECIAL_KEYS: [(SpecialCodeIndex, Event); 7] = [
    (SpecialCodeIndex::VINTR, Event::Signal(Signal::Interrupt)),
    (SpecialCodeIndex::VQUIT, Event::Signal(Signal::Quit)),
    (SpecialCodeIndex::VSUSP, Event::Signal(Signal::Suspend)),
    (SpecialCodeIndex::VERASE, Event::Key(Key::Backspace)),
    (SpecialCodeIndex::VKILL, Event::Key(Key::DeleteToStart)),
    (SpecialCodeIndex::VWERASE, Event::Key(Key::DeleteWord)),
    (SpecialCodeIndex::VEOF, Event::Key(Key::DeleteOrEnd)),
];

pub(in crate::prompt) struct Tty {
    input: OwnedFd,
    /// The modes to restore, while the terminal is acquired.
    saved: Option<Termios>,
    /// The number of pending bytes that were typed before `acquire`.
    typed_ahead: u64,
}

impl Tty {
    /// The terminal behind `device`, or else behind stdin.
    pub(in crate::prompt) fn new(device: Option<&File>) -> io::Result<Tty> {
        let stdin = io::stdin();
        let input = device.map_or(stdin.as_fd(), AsFd::as_fd).try_clone_to_owned()?;
        termios::tcgetattr(&input)?;
        Ok(Tty { input, saved: None, typed_ahead: 0 })
    }

    /// Canonical mode truncates long lines. If echo is off, as in an Emacs shell, another program
    /// does the line editing.
    pub(in crate::prompt) fn truncates_lines(&self) -> bool {
        let editing = LocalModes::ECHO | LocalModes::ICANON;
        termios::tcgetattr(&self.input).is_ok_and(|modes| modes.local_modes.contains(editing))
    }

    /// The caller has already excluded dumb terminals.
    pub(in crate::prompt) fn supports_ansi(&self) -> bool {
        true
    }

    /// Turns off echo and line editing.
    pub(in crate::prompt) fn acquire(&mut self) -> io::Result<()> {
        if self.saved.is_none() {
            // `tcdrain` stops a background job until `fg`. Until then, the modes are the shell's.
            let _ = termios::tcdrain(&self.input);
            self.saved = Some(termios::tcgetattr(&self.input)?);
            self.make_raw()?;
            self.typed_ahead = rustix::io::ioctl_fionread(&self.input).unwrap_or(0);
        }
        Ok(())
    }

    fn make_raw(&self) -> io::Result<()> {
        let Some(mut modes) = self.saved.clone() else { return Ok(()) };
        modes.local_modes -= COOKED;
        modes.input_modes -= InputModes::IGNCR;
        modes.special_codes[SpecialCodeIndex::VMIN] = 1;
        modes.special_codes[SpecialCodeIndex::VTIME] = 0;
        Ok(self.set_modes(&modes)?)
    }

    fn set_modes(&self, modes: &Termios) -> Result<(), Errno> {
        rustix::io::retry_on_intr(|| termios::tcsetattr(&self.input, OptionalActions::Now, modes))
    }

    pub(in crate::prompt) fn release(&mut self) {
        if let Some(saved) = self.saved.take() {
            let _ = self.set_modes(&saved);
        }
    }

    /// Reads the next byte for `decoder`, or the event that `stty` binds to that byte.
    pub(in crate::prompt::terminal) fn read(&mut self, decoder: &Decoder) -> io::Result<Input> {
        // A shell restores its own modes when a job stops, and leaves them after `fg`.
        match termios::tcgetattr(&self.input) {
            Ok(modes) if modes.local_modes.intersects(COOKED) => {
                self.make_raw()?;
                return Ok(Input::Event(Event::Resumed));
            }
            Ok(_) => {}
            Err(_) => return Ok(Input::Event(Event::Closed)),
        }
        if !self.wait_for_input()? {
            return Ok(Input::Tick);
        }
        // Read unbuffered: a buffer would withhold type-ahead from the shell.
        let mut byte = [0];
        let was_typed_ahead = self.typed_ahead > 0;
        self.typed_ahead = self.typed_ahead.saturating_sub(1);
        match rustix::io::read(&self.input, &mut byte) {
            Ok(0) | Err(Errno::IO) => Ok(Input::Event(Event::Closed)),
            // In canonical mode, Linux stores Ctrl-D as NUL.
            Ok(_) if was_typed_ahead && byte == [0] => Ok(Input::Byte(0x04)),
            Ok(_) if let Some(key) = self.find_special_key(byte[0], decoder) => {
                Ok(Input::Event(key))
            }
            Ok(_) => Ok(Input::Byte(byte[0])),
            Err(Errno::INTR | Errno::AGAIN) => Ok(Input::Tick),
            Err(error) => Err(error.into()),
        }
    }

    fn find_special_key(&self, byte: u8, decoder: &Decoder) -> Option<Event> {
        // A key that is disabled has the code 0, or 0xff on the BSDs.
        let saved = self.saved.as_ref().filter(|_| !matches!(byte, 0 | 0xff))?;
        let (_, event) = SPECIAL_KEYS.iter().find(|(key, _)| saved.special_codes[*key] == byte)?;
        let applies = match event {
            Event::Signal(_) => {
                saved.local_modes.contains(LocalModes::ISIG) && !decoder.is_pasting()
            }
            _ => decoder.is_between_keys(),
        };
        applies.then_some(*event)
    }

    /// Waits up to `POLL_INTERVAL` for input. Returns whether a read would not block.
    fn wait_for_input(&self) -> io::Result<bool> {
        let mut descriptors = [PollFd::new(&self.input, PollFlags::IN)];
        let timeout = Timespec { tv_sec: 0, tv_nsec: POLL_INTERVAL.subsec_nanos() as _ };
        match poll(&mut descriptors, Some(&timeout)) {
            Ok(0) | Err(Errno::INTR) => return Ok(false),
            Ok(_) => {}
            Err(error) => return Err(error.into()),
        }
        // macOS cannot poll `/dev/tty`, and immediately reports `POLLNVAL`.
        if descriptors[0].revents().contains(PollFlags::NVAL) && !self.has_input() {
            std::thread::sleep(POLL_INTERVAL);
            return Ok(self.has_input());
        }
        Ok(true)
    }

    pub(in crate::prompt) fn has_input(&self) -> bool {
        rustix::io::ioctl_fionread(&self.input).is_ok_and(|count| count > 0)
    }

    pub(in crate::prompt) fn poll_input(&self) -> bool {
        self.wait_for_input().unwrap_or(false)
    }

    /// Releases the terminal and emulates its handling of the key: flushes type-ahead and signals
    /// the foreground process group, so that a calling script stops too.
    pub(in crate::prompt) fn raise(&mut self, signal: Signal) {
        let _ = termios::tcflush(&self.input, termios::QueueSelector::IFlush);
        self.release();
        let signal = match signal {
            Signal::Interrupt => process::Signal::INT,
            Signal::Quit => process::Signal::QUIT,
            Signal::Suspend => process::Signal::TSTP,
        };
        let _ = if termios::tcgetpgrp(&self.input) == Ok(process::getpgrp()) {
            process::kill_current_process_group(signal)
        } else {
            process::kill_process(process::getpid(), signal)
        };
        // The signal may be delivered asynchronously, to another thread.
        std::thread::sleep(POLL_INTERVAL);
    }
}
