//! Draws the answered questions and one frame below the terminal's existing content.
//!
//! All cursor movement is relative. A row in the scrollback cannot be erased, so answered questions
//! that do not fit in the window are withheld until the session ends.

use std::fmt::Write;

use super::layout::{Frame, count_rows};
use crate::host::{Host, KeyScript};
use crate::prompt::PromptIo;
use crate::prompt::graphemes::count_columns;
use crate::text::ansi;

const ERASE_ROW: &str = "\x1b[2K";
const ERASE_BELOW: &str = "\x1b[J";

pub(super) struct Screen<'a> {
    io: &'a PromptIo<'a>,
    /// The rows of the answered questions.
    history: Vec<String>,
    /// The number of `history` rows that have scrolled off.
    scrolled_count: usize,
    /// The index of the first `history` row that must not be withheld.
    pinned_from: Option<usize>,
    /// The rows on the terminal that can be redrawn. The cursor may be one row past the last.
    displayed: Frame,
    /// The index in `history` of the first row of `displayed`.
    top: usize,
    /// Whether the cursor is known to be in a row that this screen owns.
    owns_row: bool,
}

impl<'a> Screen<'a> {
    pub(super) fn new(io: &'a PromptIo<'a>) -> Self {
        let (history, displayed) = (Vec::new(), Frame::default());
        let (scrolled_count, pinned_from) = (0, None);
        Screen { io, history, scrolled_count, pinned_from, displayed, top: 0, owns_row: false }
    }

    pub(super) fn history_len(&self) -> usize {
        self.history.len()
    }

    /// Adds rows that stay above the frame. The next `draw` shows them.
    pub(super) fn append_rows(&mut self, rows: impl IntoIterator<Item = String>) {
        self.history.extend(rows);
    }

    /// Forces the rows appended from now on to be displayed, even if they scroll.
    pub(super) fn pin_following_rows(&mut self) {
        self.pinned_from = Some(self.history.len());
    }

    /// Keeps the first `count` history rows. The next `draw` erases the others.
    pub(super) fn truncate_history(&mut self, count: usize) {
        self.history.truncate(count);
        self.scrolled_count = self.scrolled_count.min(count);
    }

    /// Discards the record of what is displayed, after another writer has used the terminal.
    pub(super) fn invalidate(&mut self) {
        (self.displayed, self.owns_row) = (Frame::default(), false);
    }

    fn script(&self) -> Option<&'a KeyScript> {
        match self.io.host {
            Host::Fake(fake) => fake.script.as_ref(),
            Host::Process => None,
        }
    }

    /// Draws the whole history, and leaves the cursor below it.
    pub(super) fn draw_all(&mut self, size: (usize, usize)) {
        self.pinned_from = Some(0);
        self.draw(Frame::default(), size);
    }

    /// Erases every reachable row, until the next `draw`.
    pub(super) fn clear(&mut self, (columns, _): (usize, usize)) {
        if self.script().is_none() {
            self.paint(Frame::default(), columns);
        }
    }

    /// Draws `frame` below the history. An empty frame leaves the cursor below the history.
    pub(super) fn draw(&mut self, frame: Frame, (columns, height): (usize, usize)) {
        if let Some(script) = self.script() {
            if !frame.rows.is_empty() {
                let mut screen = String::new();
                for row in self.history.iter().chain(&frame.rows) {
                    let _ = writeln!(screen, "{}", ansi::strip_styles(row).trim_end());
                }
                script.screens.borrow_mut().push(screen);
            }
            return;
        }
        self.forget_scrolled(columns, height);
        let capacity = height.saturating_sub(frame.rows.len().max(1));
        self.top = self.history.len()
            - count_fitting_rows(&self.history[self.scrolled_count..], capacity, columns);
        if self.pinned_from.is_some_and(|pinned_from| pinned_from < self.top) {
            self.top = self.scrolled_count;
        }
        let history = &self.history[self.top..];
        let cursor = (history.len() + frame.cursor.0, frame.cursor.1);
        self.paint(Frame { rows: [history, &frame.rows].concat(), cursor }, columns);
        self.forget_scrolled(columns, height);
    }

    /// Stops tracking the rows that have scrolled out of the window.
    fn forget_scrolled(&mut self, columns: usize, height: usize) {
        let Frame { rows, cursor } = &mut self.displayed;
        let capacity = height.saturating_sub(usize::from(cursor.0 == rows.len()));
        let scrolled = (rows.len() - count_fitting_rows(rows, capacity, columns)).min(cursor.0);
        rows.drain(..scrolled);
        cursor.0 -= scrolled;
        if self.top == self.scrolled_count {
            self.scrolled_count = self.history.len().min(self.scrolled_count + scrolled);
        }
        self.top += scrolled;
    }

    /// Updates the terminal to `target`, starting at the first row that differs.
    fn paint(&mut self, target: Frame, columns: usize) {
        if target == self.displayed {
            return;
        }
        let mut output = String::new();
        if !std::mem::replace(&mut self.owns_row, true) {
            // A full row of spaces wraps only if text precedes the cursor, which preserves that
            // text.
            let _ = write!(output, "{:columns$}", "");
        }
        let unchanged =
            self.displayed.rows.iter().zip(&target.rows).take_while(|(old, new)| old == new);
        let first = unchanged.count().min(self.displayed.cursor.0).min(target.cursor.0);
        let last = target.rows.len().saturating_sub(1).max(target.cursor.0);
        output.push('\r');
        move_cursor(&mut output, self.count_rows_above_cursor(first, columns), 'A');
        for index in first..=last {
            let row = target.rows.get(index).map_or("", String::as_str);
            // Erasing the whole row also clears the terminal's soft-wrap flag.
            output += ERASE_ROW;
            let wrapped = count_rows(row, usize::MAX, columns) - 1;
            output += &format!("\n{ERASE_ROW}").repeat(wrapped);
            move_cursor(&mut output, wrapped, 'A');
            output += &if self.io.color { row.into() } else { ansi::strip_styles(row) };
            if index < last {
                output += "\r\n";
            } else if row.is_empty() {
                // tmux copies the screen to its history if the erase starts at the top left corner.
                let _ = write!(output, " {ERASE_BELOW}\r");
            } else {
                output += ERASE_BELOW;
            }
        }
        if target.cursor != (last, target.rows.get(last).map_or(0, |row| count_columns(row))) {
            output.push('\r');
            move_cursor(&mut output, last - target.cursor.0, 'A');
            move_cursor(&mut output, target.cursor.1, 'C');
        }
        self.io.write(&output);
        self.displayed = target;
    }

    /// The distance from the start of row `first` down to the cursor, including rows that the
    /// terminal has rewrapped after a resize.
    fn count_rows_above_cursor(&self, first: usize, columns: usize) -> usize {
        let Frame { rows, cursor: (row, column) } = &self.displayed;
        let above = rows.iter().take(*row).skip(first);
        let above: usize = above.map(|row| count_rows(row, usize::MAX, columns)).sum();
        // On rewrap, the cursor follows the character under it, or else the last character.
        let cursor_row = rows.get(*row).map_or("", String::as_str);
        above + count_rows(cursor_row, column + 1, columns) - 1
    }
}

/// The number of trailing `rows` that fit in `height` terminal rows.
fn count_fitting_rows(rows: &[String], height: usize, columns: usize) -> usize {
    let mut used = 0;
    let fits = |row: &&String| {
        used += count_rows(row, usize::MAX, columns);
        used <= height
    };
    rows.iter().rev().take_while(fits).count()
}

/// Writes the final screen content to the test runner's stderr.
impl Drop for Screen<'_> {
    fn drop(&mut self) {
        for row in self.history.iter().filter(|_| self.script().is_some()) {
            let row = if self.io.color { row.as_str().into() } else { ansi::strip_styles(row) };
            self.io.write(&format!("{}\n", row.trim_end()));
        }
    }
}

/// Moves the cursor. A count of zero would be read as one.
fn move_cursor(output: &mut String, count: usize, direction: char) {
    if count > 0 {
        let _ = write!(output, "\x1b[{count}{direction}");
    }
}
