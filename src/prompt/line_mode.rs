//! Line mode: prints a question and reads one line as the answer. Used for pipes, and for terminals
//! without cursor movement.

use std::io;

use super::editor::buffer::Buffer;
use super::graphemes::{count_columns, count_unchanged_bytes};
use super::terminal::decoder::EscapePolicy;
use super::terminal::keyboard::{Event, Keyboard};
use super::terminal::keys::Key;
use super::terminal::tty::Signal;
use super::{Echo, MAX_ANSWER_BYTES, PromptIo, Question};
use crate::host::Stream;
use crate::i18n::{Message, messages};
use crate::model::StdinReader;
use crate::text::{ansi, wrap};

/// One byte more than the longest valid line, so that truncation is detectable.
const MAX_LINE_BYTES: usize = MAX_ANSWER_BYTES + "\u{feff}\r\n".len() + 1;

/// Linux discards typed input after this many bytes of a line.
const MAX_CANONICAL_LINE_BYTES: usize = 4095;

pub(crate) enum LineReply {
    /// Trimmed, unless the answer is secret.
    Answer(String),
    /// The user answered "no value".
    Declined,
    EndOfInput,
    Interrupted,
    /// The line is invalid. On a terminal, the question can be asked again.
    Rejected(Message),
    /// The input cannot be read as text, so asking again would not help.
    Unreadable(Message),
}

/// Reads one answer, and its confirmation if there is one.
pub(crate) struct LinePrompt<'a> {
    io: &'a PromptIo<'a>,
    echo: Echo,
    /// Set if the terminal is read key by key.
    keyboard: Option<Keyboard<'a>>,
}

impl<'a> LinePrompt<'a> {
    pub(crate) fn new(io: &'a PromptIo<'a>, echo: Echo) -> Self {
        let keyboard = io.is_real_terminal().then(|| Keyboard::new(io).ok()).flatten();
        let is_needed = |keyboard: &Keyboard<'_>| {
            // Reading `CONIN$` as a file yields the console's code page, not UTF-8.
            let is_console_file = cfg!(windows) && io.device.is_some();
            echo != Echo::Text || is_console_file || (io.is_visible() && keyboard.truncates_lines())
        };
        LinePrompt { io, echo, keyboard: keyboard.filter(is_needed) }
    }

    /// With `should_wrap`, the question is wrapped to the terminal's width, for long choice lists.
    pub(crate) fn ask(&mut self, question: &Question, should_wrap: bool) -> LineReply {
        let io = self.io;
        if !io.terminal
            && let Err(reason) = io.stdin.acquire(StdinReader::Prompt)
        {
            return LineReply::Unreadable(reason);
        }
        // Buffered stdout must appear above the question.
        let _ = io.host.flush(Stream::Out);
        let text = io.format_line_question(question, should_wrap);
        let reply = match &mut self.keyboard {
            Some(keyboard) => {
                let echo = if io.is_visible() { self.echo } else { Echo::Nothing };
                let reader = RawLineReader { io, question: &text, echo, buffer: Buffer::default() };
                reader.read(keyboard, question.can_decline)
            }
            None => self.read_line(&text),
        };
        match reply.unwrap_or_else(|error| LineReply::Unreadable(Message::text(&error.to_string())))
        {
            LineReply::Answer(text) if self.echo == Echo::Text => {
                LineReply::Answer(text.trim().to_owned())
            }
            reply => reply,
        }
    }

    fn read_line(&self, question: &str) -> io::Result<LineReply> {
        let io = self.io;
        io.write_styled(question);
        let is_secret = self.echo != Echo::Text && io.terminal;
        if is_secret && io.is_real_terminal() {
            io.write_styled("\n");
            return Ok(LineReply::Unreadable(messages::cannot_hide()));
        }
        let line = io.read_line(MAX_LINE_BYTES, !is_secret);
        // Only a terminal echoes the end of the line, and only if the user pressed Enter.
        if is_secret || !(io.terminal && line.as_ref().is_ok_and(|line| line.ends_with(b"\n"))) {
            io.write_styled("\n");
        }
        let line = line?;
        if cfg!(target_os = "linux")
            && io.is_real_terminal()
            && line.len() == MAX_CANONICAL_LINE_BYTES + 1
        {
            return Ok(LineReply::Rejected(messages::answer_cut(MAX_CANONICAL_LINE_BYTES)));
        }
        Ok(decode_line(&line).unwrap_or_else(LineReply::Unreadable))
    }

    /// Discards the lines pasted after a secret, and restores the terminal.
    pub(crate) fn finish(self) {
        let secret = self.keyboard.filter(|_| self.echo != Echo::Text);
        if secret.is_some_and(|mut keyboard| keyboard.discard_input()) {
            self.io.write_styled(&(self.io.format_warning(&messages::paste_discarded()) + "\n"));
        }
    }
}

/// Reads a line key by key, and echoes it as the terminal would.
struct RawLineReader<'a> {
    io: &'a PromptIo<'a>,
    question: &'a str,
    echo: Echo,
    buffer: Buffer,
}

impl RawLineReader<'_> {
    fn read(mut self, keyboard: &mut Keyboard<'_>, can_decline: bool) -> io::Result<LineReply> {
        // Disable echo before the question is visible.
        keyboard.acquire()?;
        self.print_question();
        let (mut echoed, mut has_moved) = (String::new(), false);
        let reply = loop {
            // Line mode cannot go back, so the longer Esc timeout costs nothing.
            match keyboard.read_event(EscapePolicy::Secret)? {
                Event::Key(Key::Enter) if has_moved => {
                    break LineReply::Rejected(messages::answer_has_escape());
                }
                Event::Key(Key::Enter) => match self.buffer.validate() {
                    Some(reason) => break LineReply::Rejected(reason),
                    None => break LineReply::Answer(self.buffer.text().to_owned()),
                },
                Event::Key(Key::Decline) if can_decline => break LineReply::Declined,
                Event::Key(Key::DeleteOrEnd) if self.buffer.is_empty() => {
                    break LineReply::EndOfInput;
                }
                Event::Closed => break LineReply::EndOfInput,
                Event::Key(Key::Interrupt) => break LineReply::Interrupted,
                Event::Key(key) => {
                    self.buffer.edit_at_end(key);
                    has_moved |= key.is_cursor_movement() && self.echo == Echo::Text;
                    has_moved &= !self.buffer.is_empty();
                }
                Event::Resized | Event::InputDrained => {}
                Event::Resumed => echoed = self.print_question(),
                Event::Signal(signal) => {
                    self.io.write_styled("\n");
                    keyboard.raise(signal);
                    if signal != Signal::Suspend {
                        return Ok(LineReply::Interrupted);
                    }
                    keyboard.acquire()?;
                    echoed = self.print_question();
                }
            }
            if !keyboard.has_input() {
                echoed = self.update_echo(&echoed);
            }
        };
        self.update_echo(&echoed);
        self.io.write_styled("\n");
        Ok(reply)
    }

    /// Prints the question and the typed text. Returns the echoed text.
    fn print_question(&self) -> String {
        self.io.write_styled(self.question);
        self.update_echo("")
    }

    /// Erases the part of `old` that has changed, and echoes the rest of the typed text. Returns
    /// the echoed text.
    fn update_echo(&self, old: &str) -> String {
        let new = ansi::escape(&self.echo.apply(self.buffer.text()));
        let unchanged = count_unchanged_bytes(old, &new);
        self.io.write(&("\x08 \x08".repeat(count_columns(&old[unchanged..])) + &new[unchanged..]));
        new
    }
}

impl PromptIo<'_> {
    pub(crate) fn print_error(&self, reason: &Message) {
        self.write_styled(&(self.format_error(reason) + "\n"));
    }

    /// `Name (a, b) [a]: `
    fn format_line_question(&self, question: &Question, should_wrap: bool) -> String {
        let mut lines = question.leading_lines();
        lines.push(question.last_line());
        let text = self.theme.prompt.apply(&lines.join("\n"));
        let format = question.format.as_ref().filter(|_| self.terminal);
        let format =
            format.map_or_else(String::new, |format| format!("({}) ", self.format_message(format)));
        let hint = format + &question.hint;
        let separator = if hint.is_empty() { "" } else { " " };
        let formatted =
            format!("{text}{separator}{}:", self.theme.prompt_hint.apply(hint.trim_end()));
        let (leading_lines, last) =
            formatted.split_at(formatted.rfind('\n').map_or(0, |index| index + 1));
        let columns = self.host.terminal_width(Stream::Err).unwrap_or(80);
        if !should_wrap || ansi::display_width(last) < columns {
            return formatted + " ";
        }
        format!("{leading_lines}{} ", wrap::wrap(last, columns.saturating_sub(4)).join("\n  "))
    }
}

fn decode_line(line: &[u8]) -> Result<LineReply, Message> {
    if line.starts_with(b"\xff\xfe") || line.starts_with(b"\xfe\xff") || line.contains(&0) {
        return Err(messages::answer_is_utf16());
    }
    let is_truncated = line.len() >= MAX_LINE_BYTES;
    let line = line.trim_prefix("\u{feff}".as_bytes());
    if line.is_empty() {
        return Ok(LineReply::EndOfInput);
    }
    let mut line = line.trim_suffix(b"\n");
    while let [rest @ .., b'\r'] = line {
        line = rest;
    }
    if is_truncated || line.len() > MAX_ANSWER_BYTES {
        return Err(messages::answer_too_long(MAX_ANSWER_BYTES));
    }
    if line.contains(&b'\r') {
        return Err(messages::answer_has_cr());
    }
    let text = std::str::from_utf8(line).map_err(|_| messages::answer_not_utf8())?;
    if text.contains(['\x1b', '\u{9b}']) {
        return Ok(LineReply::Rejected(messages::answer_has_escape()));
    }
    Ok(LineReply::Answer(text.to_owned()))
}
