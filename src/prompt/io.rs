//! The streams, theme and language that prompts use.

use std::fs::File;
use std::io;

use crate::host::{self, Host, Stream};
use crate::i18n::{Localizer, Message, messages};
use crate::model::{CommandStack, PromptMode, StdinClaim};
use crate::text::ansi;
use crate::text::theme::Theme;

/// The controlling terminal, which is available even if the standard streams are redirected.
pub(crate) struct Device {
    pub(super) input: File,
    pub(super) output: File,
}

impl Device {
    /// `None` if the process has no controlling terminal. A fake `host` never opens the real one.
    fn open(host: &Host) -> Option<Device> {
        let Host::Process = host else { return None };
        let (input, output) =
            if cfg!(windows) { ("CONIN$", "CONOUT$") } else { ("/dev/tty", "/dev/tty") };
        let open = |name| File::options().read(true).write(true).open(name).ok();
        Some(Device { input: open(input)?, output: open(output)? })
    }
}

/// Whether stderr is a terminal that a [`Device`] can read from. The terminals of MSYS2 and Cygwin
/// are pipes: `CONIN$` opens a hidden console there, which never receives a key.
fn is_stderr_on_device(host: &Host) -> bool {
    host.is_terminal(Stream::Err)
        && cfg_select! {
            windows => terminal_size::terminal_size_of(io::stderr()).is_some(),
            _ => true,
        }
}

pub(crate) struct PromptIo<'a> {
    pub host: &'a Host,
    pub(super) stdin: &'a StdinClaim,
    /// Replaces stdin and stderr, if set.
    pub(super) device: Option<Device>,
    pub(super) theme: &'a Theme,
    localizer: Localizer,
    pub(super) color: bool,
    /// Whether input comes from a terminal, so that an invalid answer can be asked for again.
    pub terminal: bool,
}

impl<'a> PromptIo<'a> {
    /// Opens the streams for the last command on `stack`. `None` if `mode` allows no prompt on
    /// `host`.
    pub(crate) fn open(stack: &'a CommandStack, host: &'a Host, mode: PromptMode) -> Option<Self> {
        Self::open_with(stack, host, mode, stack.settings(stack.depth()).theme(), &stack.stdin)
    }

    /// Like `open`, but borrows `theme` and `stdin` instead of `stack`.
    pub(super) fn open_with(
        stack: &CommandStack,
        host: &'a Host,
        mode: PromptMode,
        theme: &'a Theme,
        stdin: &'a StdinClaim,
    ) -> Option<Self> {
        let device = match mode {
            PromptMode::Never => return None,
            PromptMode::Always => None,
            _ if host.is_stdin_terminal() && host.is_terminal(Stream::Err) => None,
            PromptMode::Terminal => return None,
            PromptMode::Auto if !is_stderr_on_device(host) => return None,
            PromptMode::Auto | PromptMode::Tty => Some(Device::open(host)?),
        };
        Some(PromptIo {
            host,
            stdin,
            theme,
            localizer: stack.localizer(),
            color: stack.uses_color(stack.depth(), host, Stream::Err),
            terminal: device.is_some() || host.is_stdin_terminal(),
            device,
        })
    }

    pub(crate) fn format_message(&self, message: &Message) -> String {
        self.localizer.format(message)
    }

    pub(super) fn format_error(&self, reason: &Message) -> String {
        let label = self.theme.error.apply(&self.localizer.format_label(&messages::error_label()));
        format!("{label} {}", self.format_message(reason))
    }

    pub(super) fn format_warning(&self, reason: &Message) -> String {
        let label =
            self.theme.warning.apply(&self.localizer.format_label(&messages::warning_label()));
        format!("{label} {}", self.format_message(reason))
    }

    /// Writes `text`, stripping its styles if color is off.
    pub(super) fn write_styled(&self, text: &str) {
        self.write(&if self.color { text.into() } else { ansi::strip_styles(text) });
    }

    /// Writes `text` unchanged. An I/O error is ignored, since it could not be reported.
    pub(super) fn write(&self, text: &str) {
        match self.device_output() {
            Some(mut output) => _ = io::Write::write_all(&mut output, text.as_bytes()),
            None => self.host.write_stderr(text),
        }
    }

    /// The device to write to, if stderr is not a terminal.
    fn device_output(&self) -> Option<&File> {
        let device = self.device.as_ref().filter(|_| !self.host.is_terminal(Stream::Err))?;
        Some(&device.output)
    }

    /// Whether input comes from a terminal, and not from the test runner.
    pub(super) fn is_real_terminal(&self) -> bool {
        self.terminal && matches!(self.host, Host::Process)
    }

    /// Whether output reaches the terminal that input comes from.
    pub(super) fn is_visible(&self) -> bool {
        self.terminal && (self.device.is_some() || self.host.is_terminal(Stream::Err))
    }

    /// Whether output goes to a terminal that supports cursor movement.
    pub(super) fn can_move_cursor(&self) -> bool {
        match self.device_output() {
            Some(_) => cfg!(unix) && self.host.read_env("TERM").is_none_or(|name| name != "dumb"),
            None => self.terminal && self.host.can_move_cursor(),
        }
    }

    /// The real terminal's columns and rows.
    pub(super) fn size(&self) -> Option<(usize, usize)> {
        cfg_select! {
            any(unix, windows) => {
                let size = match self.device_output() {
                    Some(output) => terminal_size::terminal_size_of(output),
                    None => terminal_size::terminal_size_of(io::stderr()),
                };
                size.map(|(columns, rows)| (columns.0.into(), rows.0.into()))
            }
            _ => None,
        }
    }

    /// Reads as [`Host::read_line`] does.
    pub(super) fn read_line(&self, limit: usize, echo: bool) -> io::Result<Vec<u8>> {
        match &self.device {
            Some(device) => host::read_line_from(&mut &device.input, limit),
            None => self.host.read_line(limit, echo),
        }
    }
}
