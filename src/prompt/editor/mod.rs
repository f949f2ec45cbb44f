//! The line editor and menus, for terminals that support cursor movement.
//!
//! An [`Editor`] runs one widget at a time, below the answered questions.

pub(super) mod buffer;
pub(crate) mod external;
mod field;
mod layout;
mod list;
mod menu;
mod screen;
mod style;

use std::io;

pub(super) use field::{Field, Suggestions};
pub(super) use list::Item;
pub(super) use menu::{Menu, MenuAnswer, MenuState};

use super::terminal::decoder::EscapePolicy;
use super::terminal::keyboard::{Event, Keyboard};
use super::terminal::keys::Key;
use super::terminal::tty::Signal;
use super::{PromptIo, Question};
use crate::host::Stream;
use crate::i18n::{Message, messages};
use crate::text::{ansi, prose};
use layout::{Frame, Viewport, wrap_paragraph};
use screen::Screen;
use style::{PromptStyle, wrap_indented};

/// The interactive part of a question.
pub(super) trait Widget {
    /// The text to display before and after the cursor.
    fn input(&self) -> (String, String);

    /// The typed text, if the answer is secret.
    fn secret(&self) -> Option<&str> {
        None
    }

    /// Whether the key may change the answer.
    fn is_edit_key(&self, _: Key) -> bool {
        true
    }

    /// Renders the rows below the question.
    fn render_body(&mut self, style: &PromptStyle<'_>, viewport: Viewport) -> Vec<String>;

    /// Describes the current bindings of the less obvious keys.
    fn key_hints(&self) -> Vec<Message>;

    fn handle_key(&mut self, key: Key, terminal: &mut EditorTerminal<'_>)
    -> io::Result<KeyOutcome>;
}

pub(super) enum KeyOutcome {
    Continue,
    Rejected(Message),
    Ended(EditorOutcome),
}

/// How the user left a question.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum EditorOutcome {
    /// The user submitted the widget's content.
    Answered,
    /// The user kept [`PromptState::previous_answer`].
    Kept,
    /// The user answered "no value".
    Declined,
    Back,
    Aborted,
}

/// The session's state that is displayed with a question.
#[derive(Clone, Default)]
pub(super) struct PromptState {
    pub can_go_back: bool,
    /// Why the last answer was rejected. Displayed until the answer is edited.
    pub errors: Vec<Message>,
    /// Placeholder for a previous answer that the widget cannot hold, such as a secret. Enter keeps
    /// that answer, and an edit discards it.
    pub previous_answer: Option<String>,
}

/// A position among the answered questions, for [`Editor::rewind`].
#[derive(Clone, Copy)]
pub(super) struct ScreenMark(usize);

pub(super) struct EditorTerminal<'a> {
    io: &'a PromptIo<'a>,
    keyboard: Keyboard<'a>,
    screen: Screen<'a>,
}

impl EditorTerminal<'_> {
    fn draw(&mut self, frame: Frame) {
        self.screen.draw(frame, self.keyboard.size());
    }

    /// Hands the terminal to another program while `run` executes.
    fn suspend<T>(&mut self, run: impl FnOnce(&PromptIo<'_>) -> T) -> io::Result<T> {
        self.screen.clear(self.keyboard.size());
        self.keyboard.release();
        let result = run(self.io);
        self.screen.invalidate();
        self.keyboard.acquire().map(|()| result)
    }
}

pub(super) struct Editor<'a> {
    style: PromptStyle<'a>,
    terminal: EditorTerminal<'a>,
    /// The number of consecutive Esc keys that went back, which `CancelEscape` can undo.
    steps_back: usize,
}

impl<'a> Editor<'a> {
    /// `None` unless input and output are a terminal that supports cursor movement.
    pub(super) fn open(io: &'a PromptIo<'a>) -> Option<Self> {
        if !(cfg!(feature = "line-editor") && io.can_move_cursor()) {
            return None;
        }
        let keyboard = Keyboard::new(io).ok().filter(Keyboard::supports_ansi)?;
        let terminal = EditorTerminal { io, keyboard, screen: Screen::new(io) };
        Some(Editor { style: PromptStyle::new(io), terminal, steps_back: 0 })
    }

    pub(super) fn ask(
        &mut self,
        question: &Question,
        state: PromptState,
        widget: &mut dyn Widget,
    ) -> io::Result<EditorOutcome> {
        let (io, width) = (self.style.io, self.viewport().width);
        // Buffered stdout must appear above the question.
        let _ = io.host.flush(Stream::Out);
        // Disable echo before the question is visible.
        self.terminal.keyboard.acquire()?;
        self.terminal.screen.pin_following_rows();
        for line in question.leading_lines() {
            self.terminal.screen.append_rows(wrap_paragraph(&io.theme.prompt.apply(&line), width));
        }
        let outcome = self.run(question, state, widget);
        if matches!(outcome, Ok(EditorOutcome::Aborted) | Err(_)) {
            self.leave_unanswered(question);
        }
        outcome
    }

    fn run(
        &mut self,
        question: &Question,
        mut state: PromptState,
        widget: &mut dyn Widget,
    ) -> io::Result<EditorOutcome> {
        let policy =
            if widget.secret().is_some() { EscapePolicy::Secret } else { EscapePolicy::Normal };
        let mut is_drawn = false;
        // Whether the last key was an Esc that did not go back.
        let mut is_escape_blocked = false;
        loop {
            // Skip drawing while input is pending, or a long paste would be slow.
            if !(is_drawn && self.terminal.keyboard.has_input()) {
                self.terminal.draw(self.render_frame(question, &state, is_escape_blocked, widget));
                is_drawn = true;
            }
            let key = match self.terminal.keyboard.read_event(policy)? {
                Event::Closed | Event::Key(Key::Interrupt) => return Ok(EditorOutcome::Aborted),
                Event::Key(Key::Other) | Event::Resized | Event::InputDrained => continue,
                Event::Key(Key::Escape) if !state.can_go_back => continue,
                // No timeout proves that the byte was Esc, and more of the secret may follow.
                Event::Key(Key::Escape) if widget.secret().is_some_and(|text| !text.is_empty()) => {
                    is_escape_blocked = true;
                    continue;
                }
                Event::Key(Key::Escape) => {
                    self.steps_back += 1;
                    return Ok(EditorOutcome::Back);
                }
                // The question still holds its previous answer, so Enter undoes the step back.
                Event::Key(Key::CancelEscape) if self.steps_back > 0 => {
                    self.steps_back -= 1;
                    Key::Enter
                }
                Event::Key(Key::CancelEscape) => continue,
                Event::Key(key) => {
                    self.steps_back = 0;
                    key
                }
                Event::Resumed => {
                    self.terminal.screen.invalidate();
                    continue;
                }
                Event::Signal(signal) if self.raise(signal, question)? => continue,
                Event::Signal(_) => return Ok(EditorOutcome::Aborted),
            };
            is_escape_blocked = false;
            match key {
                Key::Enter if state.previous_answer.is_some() => return Ok(EditorOutcome::Kept),
                Key::Decline if question.can_decline => return Ok(EditorOutcome::Declined),
                Key::Decline => continue,
                Key::Enter => {}
                _ if widget.is_edit_key(key) => {
                    (state.errors, state.previous_answer) = (Vec::new(), None);
                }
                _ => {}
            }
            match widget.handle_key(key, &mut self.terminal)? {
                KeyOutcome::Continue => {}
                KeyOutcome::Rejected(reason) => state.errors = vec![reason],
                KeyOutcome::Ended(outcome) => return Ok(outcome),
            }
        }
    }

    /// Collapses the question and sends `signal`. Returns whether the prompt continues.
    fn raise(&mut self, signal: Signal, question: &Question) -> io::Result<bool> {
        let mark = self.mark();
        self.leave_unanswered(question);
        self.terminal.keyboard.raise(signal);
        self.rewind(mark);
        if signal == Signal::Suspend {
            self.terminal.keyboard.acquire()?;
            self.terminal.screen.invalidate();
        }
        Ok(signal == Signal::Suspend)
    }

    fn viewport(&self) -> Viewport {
        Viewport::from_size(self.terminal.keyboard.size())
    }

    fn render_frame(
        &self,
        question: &Question,
        state: &PromptState,
        is_escape_blocked: bool,
        widget: &mut dyn Widget,
    ) -> Frame {
        let (viewport, style, io) = (self.viewport(), &self.style, self.style.io);
        let (before, after) = match &state.previous_answer {
            Some(previous_answer) => (previous_answer.clone(), String::new()),
            None => widget.input(),
        };
        let mut frame =
            Frame::from_input(&style.format_heading(question), (&before, &after), viewport.width);
        let mut errors = Vec::new();
        for error in &state.errors {
            for line in io.format_error(error).split('\n') {
                errors.extend(wrap_indented(&ansi::sanitize(line), viewport.width));
            }
        }
        // Keep both the answer and its error visible in a short window.
        frame.limit(viewport.height.saturating_sub(errors.len()).max(viewport.height / 2));
        frame.rows.append(&mut errors);

        let mut key_hints = widget.key_hints();
        key_hints.extend(state.previous_answer.as_ref().map(|_| messages::tip_keep()));
        key_hints.extend(question.can_decline.then(messages::tip_decline));
        let back = if is_escape_blocked { messages::tip_clear_first } else { messages::tip_back };
        key_hints.extend(state.can_go_back.then(back));
        let mut key_hints = style.format_key_hints(&key_hints, viewport.width);
        // In a short window, menu rows take priority over key hints.
        key_hints.truncate((viewport.height.saturating_sub(frame.rows.len()) / 3).max(1));

        let help = prose::extract_summary(&question.help);
        let format = question.format.as_ref().map(|format| io.format_message(format));
        for note in [help, format.unwrap_or_default()].into_iter().filter(|note| !note.is_empty()) {
            // Reserve half of the remaining rows for the body.
            let available = viewport.height.saturating_sub(frame.rows.len() + key_hints.len()) / 2;
            let rows = style.format_note(&note, viewport.width);
            frame.rows.extend(rows.into_iter().take(available.min(list::MAX_HELP_ROWS)));
        }
        let height = viewport.height.saturating_sub(frame.rows.len() + key_hints.len());
        frame.rows.append(&mut widget.render_body(style, Viewport { height, ..viewport }));
        frame.rows.append(&mut key_hints);
        frame.limit(viewport.height);
        frame
    }

    /// Leaves only the question on the screen, with the cursor below it.
    fn leave_unanswered(&mut self, question: &Question) {
        let row = self.style.truncate(&self.style.format_heading(question), self.viewport().width);
        self.terminal.screen.append_rows([row]);
        self.finish();
    }

    /// Replaces the question with one row that shows its text and `answer`.
    pub(super) fn collapse(&mut self, question: &Question, answer: &str) {
        let row = self.style.format_answered(question, answer, self.viewport().width);
        self.terminal.screen.append_rows([row]);
        self.terminal.draw(Frame::default());
    }

    /// Adds the lines of `text` below the answered questions.
    pub(super) fn append_text(&mut self, text: &str) {
        let width = self.viewport().width;
        self.terminal.screen.append_rows(text.lines().flat_map(|line| wrap_paragraph(line, width)));
    }

    /// Discards the lines pasted after a secret, before anything echoes or executes them.
    pub(super) fn discard_paste(&mut self) {
        if self.terminal.keyboard.discard_input() {
            let warning = self.style.io.format_warning(&messages::paste_discarded());
            let rows = wrap_indented(&warning, self.viewport().width);
            self.terminal.screen.append_rows(rows);
            self.terminal.draw(Frame::default());
        }
    }

    /// Restores the terminal until the next question. Application code runs only after this call,
    /// so that code can be interrupted, spawn a program, or panic.
    pub(super) fn release(&mut self) {
        self.terminal.keyboard.release();
    }

    /// Prints the answered questions that did not fit in the window.
    pub(super) fn finish(&mut self) {
        self.terminal.screen.draw_all(self.terminal.keyboard.size());
    }

    pub(super) fn mark(&self) -> ScreenMark {
        ScreenMark(self.terminal.screen.history_len())
    }

    /// Removes the questions answered since `mark`. The next question is drawn over them.
    pub(super) fn rewind(&mut self, mark: ScreenMark) {
        self.terminal.screen.truncate_history(mark.0);
    }

    /// Erases the current question and those answered since `mark`.
    pub(super) fn erase(&mut self, mark: ScreenMark) {
        self.rewind(mark);
        self.terminal.draw(Frame::default());
    }
}
