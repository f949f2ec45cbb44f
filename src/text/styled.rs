//! One logical line of styled text.
//!
//! Escape sequences are stored beside the text and not in it. Measuring and wrapping read only the
//! text, so colour cannot change the layout.

use std::ops::Range;
use std::slice;

use super::ansi::{self, LINK_END, RESET, display_width, is_printable_ascii};
use super::push_all;
use super::theme::TextStyle;
use super::wrap::wrap_ranges;

pub(crate) struct StyledLine {
    /// The visible characters.
    text: String,
    has_color: bool,
    /// Each escape sequence, with the offset in `text` that it precedes. Empty if colour is off.
    sequences: Vec<(usize, String)>,
    /// The sorted ranges of `text` inside which the line does not wrap.
    unbreakable: Vec<Range<usize>>,
}

impl StyledLine {
    #[inline(never)]
    pub(crate) fn new(has_color: bool) -> Self {
        let text = String::with_capacity(128);
        StyledLine { text, has_color, sequences: Vec::new(), unbreakable: Vec::new() }
    }

    /// The length in bytes of the visible text.
    pub(crate) fn len(&self) -> usize {
        self.text.len()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.text.is_empty()
    }

    pub(crate) fn width(&self) -> usize {
        display_width(&self.text)
    }

    /// Whether `style` would change how text appears in this line.
    pub(crate) fn is_affected_by(&self, style: TextStyle) -> bool {
        style.has_transform() || (self.has_color && !style.style().is_plain())
    }

    /// Appends `text`, which must have no control characters, without a style.
    #[inline(never)]
    pub(crate) fn push_plain(&mut self, text: &str) {
        self.text.push_str(text);
    }

    /// Appends `separator`, unless the line is empty.
    pub(crate) fn push_separator(&mut self, separator: &str) {
        if !self.is_empty() {
            self.push_plain(separator);
        }
    }

    /// Sanitizes `text`, and appends it in `style`. The author's styles and links are preserved.
    #[inline(never)]
    pub(crate) fn push(&mut self, text: &str, style: TextStyle) {
        let is_painted = self.has_color && !text.is_empty() && !style.style().is_plain();
        let opening = if is_painted { style.style().to_string() } else { String::new() };
        self.push_sequence(&opening);
        if !style.has_transform() && is_printable_ascii(text) {
            self.push_plain(text);
        } else {
            let text = style.transform_text(&ansi::sanitize(text));
            for (run, sequence) in ansi::split_sequences(&text) {
                self.push_plain(run);
                self.push_sequence(sequence);
                if sequence == RESET {
                    self.push_sequence(&opening);
                }
            }
        }
        if is_painted {
            self.push_sequence(RESET);
        }
    }

    /// Appends an escape sequence, if colour is on.
    #[inline(never)]
    pub(crate) fn push_sequence(&mut self, sequence: &str) {
        if self.has_color && !sequence.is_empty() {
            self.sequences.push((self.text.len(), sequence.into()));
        }
    }

    /// Prevents wrapping in the text after offset `start`, if that is at most `max_width` wide.
    #[inline(never)]
    pub(crate) fn keep_together(&mut self, start: usize, max_width: usize) {
        if display_width(&self.text[start..]) <= max_width {
            while self.unbreakable.pop_if(|inner| inner.start >= start).is_some() {}
            self.unbreakable.push(start..self.text.len());
        }
    }

    /// The whole line, with its escape sequences.
    #[inline(never)]
    pub(crate) fn render(self) -> String {
        if self.sequences.is_empty() {
            return self.text;
        }
        let mut rendered = String::new();
        self.render_lines(slice::from_ref(&(0..self.len())), &mut |line| rendered.push_str(line));
        rendered
    }

    /// Wraps at `width` columns, and passes each line to `write` with its escape sequences.
    pub(crate) fn wrap(&self, width: usize, write: &mut dyn FnMut(&str)) {
        match self.text.trim_ascii_end() {
            "" => {}
            text if display_width(text) <= width => {
                self.render_lines(slice::from_ref(&(0..text.len())), write)
            }
            text => self.render_lines(&wrap_ranges(text, width, &self.unbreakable), write),
        }
    }

    /// A style or link that is open at the end of a line is closed there and reopened on the next
    /// line, so that it does not cover the margin or another column.
    fn render_lines(&self, lines: &[Range<usize>], write: &mut dyn FnMut(&str)) {
        if self.sequences.is_empty() {
            return lines.iter().for_each(|line| write(&self.text[line.clone()]));
        }
        let mut sequences = self.sequences.iter().peekable();
        let (mut open_styles, mut open_link) = (String::new(), "");
        for (index, line) in lines.iter().enumerate() {
            let is_last = index + 1 == lines.len();
            let mut rendered = open_styles.clone() + open_link;
            let mut start = line.start;
            while let Some((offset, sequence)) =
                sequences.next_if(|next| is_last || next.0 <= line.end)
            {
                let end = line.end.min(start.max(*offset));
                push_all(&mut rendered, &[&self.text[start..end], sequence]);
                start = end;
                match sequence.as_str() {
                    RESET | "\x1b[m" => open_styles.clear(),
                    LINK_END | "\x1b]8;;\x07" => open_link = "",
                    link if link.starts_with("\x1b]") => open_link = link,
                    style => open_styles += style,
                }
            }
            let reset = if open_styles.is_empty() { "" } else { RESET };
            let link_end = if open_link.is_empty() { "" } else { LINK_END };
            push_all(&mut rendered, &[&self.text[start..line.end], reset, link_end]);
            write(&rendered);
        }
    }
}
