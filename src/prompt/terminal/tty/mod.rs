//! Reads the real terminal key by key, without echo.
//!
//! Each platform has a `Tty` with the same methods. Terminal modes are changed only between
//! `acquire` and `release`.

#[cfg_attr(all(unix, feature = "hidden-input"), path = "unix.rs")]
#[cfg_attr(all(windows, feature = "hidden-input"), path = "windows.rs")]
#[cfg_attr(not(all(any(unix, windows), feature = "hidden-input")), path = "absent.rs")]
mod platform;

pub(in crate::prompt) use platform::Tty;

use super::keyboard::Event;

// Not every platform constructs every variant.
#[allow(dead_code)]
pub(super) enum Input {
    Byte(u8),
    /// No input for 40 ms.
    Tick,
    /// No input for the decoder's longest timeout.
    Timeout,
    Event(Event),
}

#[allow(dead_code)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::prompt) enum Signal {
    Interrupt,
    Quit,
    Suspend,
}
