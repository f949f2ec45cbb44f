//! Lays out styled text in rows. No row exceeds the given width, so the terminal never wraps one.

use crate::prompt::graphemes::{count_columns, split_graphemes};
use crate::text::{ansi, wrap};

/// The rendered state of a question.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Frame {
    pub rows: Vec<String>,
    /// Row and column.
    pub cursor: (usize, usize),
}

/// The columns and rows available to a frame.
#[derive(Clone, Copy)]
pub(crate) struct Viewport {
    pub width: usize,
    pub height: usize,
}

impl Viewport {
    /// The last column stays empty, because terminals disagree on where the cursor is after it.
    pub(super) fn from_size((columns, rows): (usize, usize)) -> Viewport {
        Viewport { width: columns.saturating_sub(1).max(2), height: rows.max(1) }
    }
}

impl Frame {
    /// Lays out `heading`, followed by the text being edited, which wraps onto further rows.
    pub(super) fn from_input(heading: &str, (before, after): (&str, &str), width: usize) -> Frame {
        let mut frame = Frame { rows: wrap_paragraph(heading, width), cursor: (0, 0) };
        let mut used = frame.rows.last().map_or(0, |row| count_columns(row));
        frame.append(" ", &mut used, width);
        frame.append_typed(before, &mut used, width);
        let next_line = after.split('\n').next().unwrap_or_default();
        // The cursor is on the next grapheme, which may wrap to a new row.
        let next_width = split_graphemes(&ansi::escape(next_line)).next().map_or(0, count_columns);
        if used + next_width > width {
            frame.rows.push(String::new());
            used = 0;
        }
        frame.cursor = (frame.rows.len().saturating_sub(1), used);
        frame.append_typed(after, &mut used, width);
        frame
    }

    /// Like `append`, for the user's text. Each line break in it begins a row.
    fn append_typed(&mut self, text: &str, used: &mut usize, width: usize) {
        for (index, line) in text.split('\n').enumerate() {
            if index > 0 {
                self.rows.push(String::new());
                *used = 0;
                self.append("  ", used, width);
            }
            self.append(&ansi::escape(line), used, width);
        }
    }

    /// Appends `text` to the last row, which has `used` columns, and wraps at `width`.
    fn append(&mut self, text: &str, used: &mut usize, width: usize) {
        for (segment, columns) in split_segments(text) {
            if self.rows.is_empty() || (*used + columns > width && *used > 0) {
                self.rows.push(String::new());
                *used = 0;
            }
            if let Some(row) = self.rows.last_mut() {
                row.push_str(segment);
            }
            *used += columns;
        }
    }

    /// Keeps at most `height` rows, including the cursor's. Rows in the scrollback cannot be
    /// redrawn.
    pub(super) fn limit(&mut self, height: usize) {
        let height = height.max(1);
        let above = (self.cursor.0 + 1).saturating_sub(height);
        self.rows.drain(..above);
        self.rows.truncate(height);
        self.cursor.0 -= above;
    }
}

/// Wraps one line between words, or inside a word that is wider than `width`.
pub(super) fn wrap_paragraph(text: &str, width: usize) -> Vec<String> {
    let mut rows = Vec::new();
    for line in &wrap::wrap(text, width) {
        let mut frame = Frame::default();
        frame.append(line, &mut 0, width);
        rows.append(&mut frame.rows);
    }
    if rows.is_empty() { vec![String::new()] } else { rows }
}

/// The number of terminal rows that the first `prefix_width` columns of `row` occupy.
pub(super) fn count_rows(row: &str, mut prefix_width: usize, columns: usize) -> usize {
    let (mut rows, mut used) = (1, 0);
    for (_, width) in split_segments(row) {
        let Some(remaining) = prefix_width.checked_sub(width) else { break };
        if used + width > columns && used > 0 {
            (rows, used) = (rows + 1, 0);
        }
        (prefix_width, used) = (remaining, used + width);
    }
    rows
}

/// Truncates `text` to `width` columns, with `ellipsis`. Every escape sequence is kept, so that
/// each style is closed.
pub(super) fn truncate_row(text: &str, width: usize, ellipsis: &str) -> String {
    let widths = split_segments(text).map(|(_, columns)| columns);
    if text.len() <= width || widths.sum::<usize>() <= width {
        return text.to_owned();
    }
    let ellipsis = if count_columns(ellipsis) < width { ellipsis } else { "" };
    let mut remaining = Some(width - count_columns(ellipsis));
    let mut truncated = String::new();
    for (segment, columns) in split_segments(text) {
        if ansi::sequence_len(segment).is_some() {
            truncated.push_str(segment);
        } else if let Some(available) = remaining {
            remaining = available.checked_sub(columns);
            truncated.push_str(if remaining.is_some() { segment } else { ellipsis });
        }
    }
    truncated
}

/// Splits `text` into graphemes and escape sequences, each with its display width.
fn split_segments(mut text: &str) -> impl Iterator<Item = (&str, usize)> {
    std::iter::from_fn(move || {
        let (length, columns) = match ansi::sequence_len(text) {
            Some(length) => (length, 0),
            None => split_graphemes(text).next().map(|next| (next.len(), count_columns(next)))?,
        };
        let segment;
        (segment, text) = text.split_at(length);
        Some((segment, columns))
    })
}
