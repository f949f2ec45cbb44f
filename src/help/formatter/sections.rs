//! Lays out sections and their rows: in two columns, or in the linear layout if those do not fit.

use super::{HelpFormatter, MAX_WIDTH, Typesetter};
use crate::help::{HelpRow, HelpSection};
use crate::text::ansi::{self, display_width};
use crate::text::block::{InlineSpan, TextBlock};
use crate::text::push_all;
use crate::text::styled::StyledLine;

impl HelpFormatter {
    /// Writes a section after a blank line.
    pub fn write_section(&mut self, section: &HelpSection) {
        self.write_section_aligned(section, 0);
    }

    /// Writes a section whose first column is `col1_width` wide. If `col1_width` is 0, the column
    /// fits the section's rows.
    pub fn write_section_aligned(&mut self, section: &HelpSection, col1_width: usize) {
        self.write_section_header(section);
        self.indented(|out| out.write_rows_aligned(&section.rows, col1_width));
    }

    /// Writes sections, which share one column width if `aligned` is true.
    pub fn write_sections(&mut self, sections: &[HelpSection], aligned: bool) {
        let widths = sections.iter().map(|section| self.col1_width(&section.rows));
        let col1_width = if aligned { widths.max().unwrap_or(0) } else { 0 };
        sections.iter().for_each(|section| self.write_section_aligned(section, col1_width));
    }

    /// Like [`write_sections`](Self::write_sections), but widens the first column to at most two
    /// fifths of the page if that saves lines.
    pub(in crate::help) fn write_sections_compactly(
        &mut self,
        sections: &[HelpSection],
        aligned: bool,
    ) {
        let (narrow, wide) = (self.col1_max_width, self.width * 2 / 5);
        let can_gain = |section: &HelpSection| self.measure_terms(&section.rows, wide) > narrow;
        if !(self.can_widen_col1 && wide > narrow && sections.iter().any(can_gain)) {
            return self.write_sections(sections, aligned);
        }
        let [wide_text, narrow_text] = [wide, narrow].map(|limit| {
            self.col1_max_width = limit;
            self.capture(self.indent, &|out| out.write_sections(sections, aligned))
        });
        let is_wide_shorter = wide_text.lines().count() < narrow_text.lines().count();
        self.write_blank_line();
        push_all(
            &mut self.buffer,
            &[if is_wide_shorter { &*wide_text } else { &narrow_text }, "\n"],
        );
    }

    /// The width that the first column of `rows` needs. A term that is wider than
    /// [`col1_max_width`](crate::FormatterSettings::col1_max_width) does not count, because it is
    /// written on its own line.
    pub fn col1_width(&self, rows: &[HelpRow]) -> usize {
        self.measure_terms(rows, self.col1_max_width)
    }

    /// Writes rows without a heading, at the current indentation: in two columns if they fit, and
    /// otherwise in the linear layout.
    pub fn write_rows(&mut self, rows: &[HelpRow]) {
        self.write_rows_aligned(rows, 0);
    }

    /// Like [`write_rows`](Self::write_rows), with a first column of `col1_width`. If `col1_width`
    /// is 0, the column fits the rows.
    pub fn write_rows_aligned(&mut self, rows: &[HelpRow], col1_width: usize) {
        let limit = self.col1_max_width.min(self.available_width());
        let col1 =
            if col1_width == 0 { self.measure_terms(rows, limit) } else { col1_width.min(limit) };
        match self.available_width().checked_sub(col1 + self.col_spacing) {
            Some(col2) if col2 >= self.col2_min_width && !rows.iter().any(|row| row.is_linear) => {
                self.write_tabular_rows(rows, col1)
            }
            _ => self.write_linear_rows(rows),
        }
    }

    /// Writes rows in two columns, however narrow the second column is.
    pub fn write_tabular_rows(&mut self, rows: &[HelpRow], col1_width: usize) {
        let col1_width = col1_width.min(MAX_WIDTH);
        let separator = self.row_sep.clone().and_then(|row_sep| {
            let overflow_count = rows.iter().filter(|row| self.overflows(row, col1_width)).count();
            row_sep.render(overflow_count, rows.len(), self.available_width())
        });
        for (index, row) in rows.iter().enumerate() {
            if let Some(separator) = separator.as_ref().filter(|_| index > 0) {
                let line = if self.has_color { separator } else { &ansi::strip_styles(separator) };
                self.write_line(0, &[line]);
            }
            self.write_tabular_row(row, col1_width);
        }
    }

    fn write_tabular_row(&mut self, row: &HelpRow, col1_width: usize) {
        let col2_start = col1_width + self.col_spacing;
        let term_end = self.write_term(row, row.indent);
        self.pending_padding = Some(col2_start.saturating_sub(term_end));
        if term_end > col1_width {
            self.end_line();
        }
        let width = self.available_width().saturating_sub(col2_start);
        self.write_row_text(row, col2_start.max(self.indent_increment), width);
        self.end_line();
    }

    /// Whether `row` needs more than one line, or is wider than the page.
    fn overflows(&mut self, row: &HelpRow, col1_width: usize) -> bool {
        let text = self.capture(self.indent, &|out| out.write_tabular_row(row, col1_width));
        text.contains('\n')
            || display_width(&text) > self.width
            || self.measure_term(row) > col1_width
    }

    /// Writes each row's text under its term, with a blank line between rows.
    pub fn write_linear_rows(&mut self, rows: &[HelpRow]) {
        self.write_linear_rows_at(rows, self.indent_increment.max(3));
    }

    pub(in crate::help) fn write_linear_rows_at(&mut self, rows: &[HelpRow], text_indent: usize) {
        for (index, row) in rows.iter().enumerate() {
            if index > 0 {
                self.buffer.push('\n');
            }
            // A term must start to the left of its text.
            self.write_term(row, if row.indent < text_indent { row.indent } else { 0 });
            self.buffer.push('\n');
            self.write_row_text(
                row,
                text_indent,
                self.available_width().saturating_sub(text_indent),
            );
        }
    }

    /// Writes a blank line, then the heading, constraint and description of `section`.
    pub(in crate::help) fn write_section_header(&mut self, section: &HelpSection) {
        self.write_blank_line();
        let heading = self.build_heading(&section.heading);
        let heading_width = heading.width();
        self.start_line(heading, 1);
        let indent = self.indent_increment;
        if !section.constraint.is_empty() {
            let text = ["[", &section.constraint, "]"].concat();
            let constraint = self.build_line(&text, self.theme().constraint);
            if heading_width + 1 + constraint.width() <= self.available_width() {
                self.write_line(0, &[&constraint.render()]);
            } else {
                self.end_line();
                self.typeset(indent, Default::default()).write_hanging("", &constraint);
                self.write_blank_line();
            }
        }
        self.end_line();
        let mut typesetter = self.typeset(indent, self.theme().section_help);
        if section.items.is_empty() {
            typesetter.write_text(&section.description, &[]);
        }
        for item in &section.items {
            typesetter.write_block(&TextBlock::bullet(vec![InlineSpan::plain(item.clone())]), &[]);
        }
    }

    /// Writes the term of `row` without a line break, and returns the column at which it ends. The
    /// term loses `indent` if it would otherwise overflow the page.
    fn write_term(&mut self, row: &HelpRow, indent: usize) -> usize {
        let term = self.build_term(row, self.has_color);
        let width = term.width();
        let indent = indent.min(self.available_width().saturating_sub(width));
        ansi::push_spaces(&mut self.buffer, self.indent + indent);
        self.buffer += &term.render();
        indent + width
    }

    fn write_row_text(&mut self, row: &HelpRow, indent: usize, width: usize) {
        let (renderer, style) = (self.style.renderer(), self.theme().col2);
        renderer.write_row_text(&mut Typesetter { out: self, indent, width, style }, row);
    }

    fn build_term(&self, row: &HelpRow, has_color: bool) -> StyledLine {
        let (mut line, theme) = (StyledLine::new(has_color), self.theme());
        self.style.renderer().push_term(&mut line, &row.term, theme);
        let punctuation = theme.alias_secondary.style().into();
        for (index, alias) in row.aliases.iter().enumerate() {
            line.push(if index == 0 { " (" } else { ", " }, punctuation);
            line.push(alias, theme.alias);
        }
        if !row.aliases.is_empty() {
            line.push(")", punctuation);
        }
        line
    }

    #[inline(never)]
    fn measure_term(&self, row: &HelpRow) -> usize {
        row.indent + self.build_term(row, false).width()
    }

    /// The width of the widest term that is at most `limit` wide.
    #[inline(never)]
    fn measure_terms(&self, rows: &[HelpRow], limit: usize) -> usize {
        let widths = rows.iter().map(|row| self.measure_term(row));
        widths.filter(|&width| width <= limit).max().unwrap_or(0)
    }
}
