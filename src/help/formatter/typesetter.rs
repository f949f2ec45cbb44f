//! Lays out help text in one column of the page, in either style.

use anstyle::Style;

use super::HelpFormatter;
use crate::help::row::{NoteKind, RowNote};
use crate::text::ansi::{self, display_width};
use crate::text::block::{BlockBody, InlineSpan, LineKind, SpanLine, TextBlock};
use crate::text::prose::{self, measure_indent};
use crate::text::push_all;
use crate::text::styled::StyledLine;
use crate::text::theme::TextStyle;

const BOLD: TextStyle = TextStyle::new(Style::new().bold());

/// The indentation of a code block, relative to the surrounding text.
const CODE_INDENT: usize = 2;

/// A table whose last column would be narrower than this is written as a list.
const MIN_LAST_COLUMN_WIDTH: usize = 16;

/// Writes lines of text to a [`HelpFormatter`], at a fixed indentation and width.
pub(in crate::help) struct Typesetter<'a> {
    pub(in crate::help) out: &'a mut HelpFormatter,
    /// Relative to the formatter's indentation.
    pub(super) indent: usize,
    pub(in crate::help) width: usize,
    /// The style of the whole text.
    pub(in crate::help) style: TextStyle,
}

impl Typesetter<'_> {
    /// Writes `text` in the markup dialect of the formatter's style. `notes` follow the last word
    /// of a single paragraph, and are otherwise a paragraph of their own.
    pub(in crate::help) fn write_text(&mut self, text: &str, notes: &[RowNote]) {
        let mut line = self.out.new_line();
        if let Some(text) = prose::as_plain_line(text) {
            line.push(text, self.style.without_color());
        } else {
            let blocks = (self.out.style.renderer().parser())(text);
            if let [only] = blocks.as_slice()
                && matches!(only.body, BlockBody::Text(_) | BlockBody::Lines(LineKind::Verbatim, _))
                && only.marker.is_empty()
            {
                return self.write_block(only, notes);
            }
            blocks.iter().for_each(|block| self.write_block(block, &[]));
            if !blocks.is_empty() && !notes.is_empty() {
                self.write_line("", "");
            }
        }
        self.push_notes(&mut line, notes);
        if !line.is_empty() {
            self.write_hanging("", &line);
        }
    }

    fn push_notes(&self, line: &mut StyledLine, notes: &[RowNote]) {
        let theme = self.out.theme();
        for note in notes {
            let style = match note.kind {
                NoteKind::Constraint => theme.constraint,
                NoteKind::Default => theme.default_value,
                NoteKind::Other => theme.note,
            };
            line.push_separator(" ");
            let start = line.len();
            line.push(&["[", &note.text, "]"].concat(), style);
            line.keep_together(start, self.width);
        }
    }

    /// Writes `block`. If it is a paragraph, `notes` follow its last word.
    pub(super) fn write_block(&mut self, block: &TextBlock, notes: &[RowNote]) {
        if block.spaced {
            self.write_line("", "");
        }
        let margin = " ".repeat(block.indent);
        let text_style = self.style.without_color();
        match &block.body {
            BlockBody::Text(lines) => {
                let mut prefix = margin;
                if let Some(marker) = block.marker.strip_suffix(' ') {
                    push_all(&mut prefix, &[&self.out.paint(marker, self.style), " "]);
                }
                for (index, spans) in lines.iter().enumerate() {
                    let mut line = self.build_line(spans, text_style);
                    if index + 1 == lines.len() {
                        self.push_notes(&mut line, notes);
                    }
                    self.write_hanging(&prefix, &line);
                    prefix = " ".repeat(display_width(&prefix));
                }
            }
            BlockBody::Lines(LineKind::Verbatim, lines) => {
                for (index, text) in lines.iter().enumerate() {
                    let (prefix, text) = text.split_at(measure_indent(text));
                    let mut line = self.out.build_line(text, text_style);
                    if index + 1 == lines.len() {
                        self.push_notes(&mut line, notes);
                    }
                    self.write_hanging(prefix, &line);
                }
            }
            BlockBody::Lines(LineKind::Preformatted, lines) => {
                lines.iter().for_each(|line| self.write_unwrapped("", line));
            }
            BlockBody::Lines(kind, lines) => self.write_code(block.indent, lines, *kind),
            BlockBody::Quote(lines) => {
                let prefix = margin + "> ";
                for spans in lines {
                    self.write_wrapped(&prefix, &prefix, &self.build_line(spans, text_style));
                }
            }
            BlockBody::Heading(title) => {
                let line = self.build_line(title, self.out.theme().heading.or(BOLD));
                self.write_hanging(&margin, &line);
            }
            BlockBody::Table(rows) => self.write_table(&margin, rows),
        }
    }

    /// Wraps `line` after `prefix`, with continuation lines aligned under its first word.
    #[inline(never)]
    pub(in crate::help) fn write_hanging(&mut self, prefix: &str, line: &StyledLine) {
        self.write_wrapped(prefix, &" ".repeat(display_width(prefix)), line);
    }

    fn write_wrapped(&mut self, first_prefix: &str, later_prefix: &str, line: &StyledLine) {
        let mut first_prefix = Some(first_prefix);
        line.wrap(self.width.saturating_sub(display_width(later_prefix)), &mut |text| {
            self.write_line(first_prefix.take().unwrap_or(later_prefix), text);
        });
        if let Some(prefix) = first_prefix {
            self.write_line(prefix.trim_ascii_end(), "");
        }
    }

    fn write_unwrapped(&mut self, prefix: &str, text: &str) {
        let text = self.out.build_line(text, self.style.without_color()).render();
        self.write_line(if ansi::has_text(&text) { prefix } else { "" }, &text);
    }

    #[inline(never)]
    fn write_line(&mut self, prefix: &str, text: &str) {
        if self.out.has_color && !self.style.style().is_plain() {
            self.out.write_line(self.indent, &[prefix, &self.style.paint(text)]);
        } else {
            self.out.write_line(self.indent, &[prefix, text]);
        }
    }

    fn write_code(&mut self, indent: usize, lines: &[String], kind: LineKind) {
        let non_empty = || lines.iter().filter(|line| !line.is_empty());
        let shared_indent = non_empty().map(|line| measure_indent(line)).min().unwrap_or(0);
        let max_width = non_empty().map(|line| display_width(line) - shared_indent).max();
        let spare_width = self.width.saturating_sub(max_width.unwrap_or(0));
        // The indentation shrinks if the code would otherwise overflow the page.
        let indent = spare_width.clamp(indent, indent + CODE_INDENT);
        let later_prefix = " ".repeat(indent + CODE_INDENT);
        let prefix = &later_prefix[..indent];
        for line in lines {
            let text = line.get(shared_indent..).unwrap_or_default();
            if kind == LineKind::Indented && indent + display_width(text) > self.width {
                let line = self.out.build_line(text.trim_ascii_start(), self.style.without_color());
                self.write_wrapped(prefix, &later_prefix, &line);
            } else {
                self.write_unwrapped(prefix, text);
            }
        }
    }

    fn write_table(&mut self, margin: &str, table: &[Vec<SpanLine>]) {
        let mut widths = vec![0; table[0].len()];
        let mut rows = Vec::new();
        for (index, row) in table.iter().enumerate() {
            let style = if index == 0 { BOLD.style() } else { Style::new() };
            let build_cell = |(spans, width): (&SpanLine, &mut usize)| {
                let cell = self.build_line(spans, self.style.with_style(style));
                *width = cell.width().max(*width);
                cell
            };
            rows.push(row.iter().zip(&mut widths).map(build_cell).collect::<Vec<StyledLine>>());
        }
        let Some((last_width, widths)) = widths.split_last() else { return };
        let last_column = margin.len() + widths.iter().map(|width| width + 2).sum::<usize>();
        let fits = last_column + MIN_LAST_COLUMN_WIDTH.min(*last_width) <= self.width;
        for row in rows.into_iter().filter(|row| !row.iter().all(StyledLine::is_empty)) {
            let mut prefix = margin.to_owned();
            for (column, cell) in row.into_iter().enumerate() {
                if let Some(width) = widths.get(column).filter(|_| fits) {
                    let padding = width + 2 - cell.width();
                    prefix += &self.out.paint(&cell.render(), self.style);
                    ansi::push_spaces(&mut prefix, padding);
                } else if fits || column == 0 {
                    self.write_hanging(&prefix, &cell);
                    prefix += "  ";
                } else if !cell.is_empty() {
                    self.write_hanging(&prefix, &cell);
                }
            }
        }
    }

    #[inline(never)]
    fn build_line(&self, spans: &[InlineSpan], style: TextStyle) -> StyledLine {
        let mut line = self.out.new_line();
        self.push_spans(&mut line, spans, style);
        line
    }

    /// Appends `spans`, which inherit `style`.
    ///
    /// A link's URL is always written out, because a program cannot detect whether the terminal
    /// supports links, and colour must not change the layout.
    pub(in crate::help) fn push_spans(
        &self,
        line: &mut StyledLine,
        spans: &[InlineSpan],
        style: TextStyle,
    ) {
        for run in spans.chunk_by(|a, b| a.link == b.link) {
            let url = run[0].link.as_ref();
            let absolute_url = url.filter(|url| url.contains("://") || url.starts_with("mailto:"));
            if let Some(url) = absolute_url {
                line.push_sequence(&["\x1b]8;;", url, "\x1b\\"].concat());
            }
            run.iter().for_each(|span| self.push_span(line, span, style));
            if absolute_url.is_some() {
                line.push_sequence(ansi::LINK_END);
            }
            if let Some(url) = url.filter(|&url| !matches!(run, [only] if only.text == *url)) {
                line.push(&[" (", url, ")"].concat(), TextStyle::PLAIN);
            }
        }
    }

    fn push_span(&self, line: &mut StyledLine, span: &InlineSpan, inherited: TextStyle) {
        let base = if span.code { self.out.theme().code.or(BOLD) } else { inherited };
        let mut style = base.style();
        if span.strong {
            style = style.bold();
        }
        if span.emphasis {
            style = style.italic();
        }
        if span.code {
            // Without colour, only the backticks distinguish code from the surrounding text.
            let start = line.len();
            line.push(&["`", &base.transform_text(&span.text), "`"].concat(), style.into());
            line.keep_together(start, self.width / 2);
        } else {
            line.push(&span.text, base.with_style(style));
        }
    }
}
