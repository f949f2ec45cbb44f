//! Writes roff, the source of a man page.

use std::borrow::Cow;

use super::chapters::{
    Chapter, ManualParser, get_item_number, take_leading_paragraph, to_plain_line,
};
use super::links;
use crate::help::{HelpRow, HelpSection};
use crate::i18n::{Localizer, Message};
use crate::text::ansi::display_width;
use crate::text::block::{BlockBody, InlineSpan, SpanLine, TextBlock};
use crate::text::push_all;

pub(super) struct RoffWriter<'a> {
    pub source: String,
    parser: ManualParser,
    localizer: &'a Localizer,
    /// Whether the last line is a heading, so that a paragraph needs no macro.
    is_after_heading: bool,
}

/// A section's heading, which is localized only if the section is not empty.
type Heading = fn() -> Message;

impl<'a> RoffWriter<'a> {
    pub(super) fn new(chapter: &'a Chapter) -> Self {
        let Chapter { parser, ref localizer, .. } = *chapter;
        RoffWriter { source: String::new(), parser, localizer, is_after_heading: false }
    }

    pub(super) fn write_line(&mut self, line: &str) {
        self.write_parts(&[line]);
    }

    /// Writes one line that consists of `parts`.
    fn write_parts(&mut self, parts: &[&str]) {
        push_all(&mut self.source, parts);
        self.source.push('\n');
        self.is_after_heading = false;
    }

    /// Writes the line that `apropos` searches. man-db's indexer does not know `\[u00E9]`.
    pub(super) fn write_name_line(&mut self, title: &str, summary: &str) {
        let text = [title, " - ", summary].concat();
        let mut line = String::with_capacity(text.len());
        for c in text.chars() {
            if c.is_ascii() {
                push_escaped(&mut line, c);
            } else if let Some(name) = find_character_name(c) {
                line += &format!(r"\({name}");
            } else {
                line.push(c);
            }
        }
        if !line.is_ascii() {
            self.source.insert_str(0, ".\\\" -*- coding: UTF-8 -*-\n");
        }
        self.write_line(&line);
    }

    /// Writes filled text, with a break between `lines`. Code is bold, by convention.
    fn write_spans(&mut self, lines: &[SpanLine]) {
        for (index, line) in lines.iter().enumerate() {
            if index > 0 {
                self.write_line(".br");
            }
            let mut text = String::new();
            for run in links::group_by_link(line) {
                run.iter().for_each(|span| push_span(&mut text, span));
                text += &escape(&links::format_url_suffix(run));
            }
            self.write_escaped(text.trim_ascii());
        }
    }

    /// Writes a line of plain text, which may be empty.
    fn write_literal(&mut self, text: &str) {
        self.write_escaped(&escape(text.trim_ascii_end()));
    }

    /// Writes a line of escaped text, with a guard if roff would parse it as a request.
    fn write_escaped(&mut self, text: &str) {
        let guard = if text.is_empty() || text.starts_with('.') { r"\&" } else { "" };
        self.write_parts(&[guard, text]);
    }

    pub(super) fn write_heading(&mut self, heading: Heading) {
        self.write_heading_text(&self.localizer.format(&heading()));
    }

    pub(super) fn write_heading_text(&mut self, heading: &str) {
        self.write_parts(&[".SH \"", &escape(&heading.to_uppercase()), "\""]);
        self.is_after_heading = true;
    }

    fn open_paragraph(&mut self) {
        if !self.is_after_heading {
            self.write_line(".PP");
        }
    }

    pub(super) fn write_titled_text(&mut self, heading: Heading, texts: &[&str]) {
        let blocks: Vec<TextBlock> =
            texts.iter().flat_map(|text| self.parser.parse(text)).collect();
        if !blocks.is_empty() {
            self.write_heading(heading);
            self.write_blocks(&blocks);
        }
    }

    pub(super) fn write_sections(&mut self, heading: Heading, sections: &[HelpSection]) {
        if !sections.is_empty() {
            self.write_heading(heading);
        }
        sections.iter().for_each(|section| self.write_section(section));
    }

    pub(super) fn write_section(&mut self, section: &HelpSection) {
        let title = to_plain_line(&section.heading);
        if !title.is_empty() && (!section.is_generic || !self.is_after_heading) {
            self.write_parts(&[".SS \"", &escape(&title), "\""]);
            self.is_after_heading = true;
        }
        if !section.constraint.is_empty() {
            self.open_paragraph();
            self.write_literal(&format!("[{}]", to_plain_line(&section.constraint)));
        }
        self.write_blocks(&self.parser.parse_description(section));
        section.rows.iter().for_each(|row| self.write_row(row));
    }

    fn write_row(&mut self, row: &HelpRow) {
        self.write_line(".TP");
        match row.aliases.join(", ").as_str() {
            "" => self.write_line(&format_bold(&row.term)),
            aliases => {
                self.write_parts(&[&format_bold(&row.term), " (", &format_bold(aliases), ")"])
            }
        }
        let mut blocks = self.parser.parse_row(row);
        self.write_spans(&take_leading_paragraph(&mut blocks));
        if !blocks.is_empty() {
            self.write_line(".RS");
            self.write_blocks(&blocks);
            self.write_line(".RE");
        }
    }

    fn write_blocks(&mut self, blocks: &[TextBlock]) {
        let mut depth = 0;
        for block in blocks {
            (depth..block.depth).for_each(|_| self.write_line(".RS 4"));
            (block.depth..depth).for_each(|_| self.write_line(".RE"));
            depth = block.depth;
            match &block.body {
                BlockBody::Text(lines) if block.marker.is_empty() => {
                    self.open_paragraph();
                    self.write_spans(lines);
                }
                BlockBody::Text(lines) => {
                    self.write_line(&format!(
                        ".IP {} 4",
                        get_item_number(block).unwrap_or(r"\(bu")
                    ));
                    self.write_spans(lines);
                }
                BlockBody::Quote(lines) => {
                    self.write_line(".IP \"\" 4");
                    self.write_spans(lines);
                }
                BlockBody::Heading(title) => {
                    self.open_paragraph();
                    self.write_line(&format_bold(&links::to_plain_text(title)));
                }
                BlockBody::Lines(_, lines) => self.write_unfilled(lines),
                BlockBody::Table(rows) => self.write_unfilled(&align_table(rows)),
            }
        }
        (0..depth).for_each(|_| self.write_line(".RE"));
    }

    fn write_unfilled(&mut self, lines: &[impl AsRef<str>]) {
        self.write_line(".IP \"\" 4\n.nf");
        lines.iter().for_each(|line| self.write_literal(line.as_ref()));
        self.write_line(".fi");
    }
}

/// Formats a table as aligned plain text, which does not need the `tbl` preprocessor.
fn align_table(rows: &[Vec<SpanLine>]) -> Vec<String> {
    let mut lines = vec![String::new(); rows.len()];
    for column in 0..rows[0].len() {
        let start = lines
            .iter()
            .map(|line| display_width(line) + 2)
            .max()
            .filter(|_| column > 0)
            .unwrap_or(0);
        for (line, row) in lines.iter_mut().zip(rows) {
            *line += &(" ".repeat(start.saturating_sub(display_width(line)))
                + &links::to_plain_text(&row[column]));
        }
    }
    lines
}

fn push_span(line: &mut String, span: &InlineSpan) {
    let (font, reset) = match (span.strong || span.code, span.emphasis) {
        (true, _) => (r"\fB", r"\fR"),
        (false, true) => (r"\fI", r"\fR"),
        (false, false) => ("", ""),
    };
    push_all(line, &[font, &escape(&span.text), reset]);
}

pub(super) fn format_bold(text: &str) -> String {
    [r"\fB", &escape(&to_plain_line(text)), r"\fR"].concat()
}

/// Escapes `text`, which has no control characters, for a text line or a macro argument.
pub(super) fn escape(text: &str) -> Cow<'_, str> {
    let find_special = |text: &str| {
        text.bytes().position(|byte| !matches!(byte, b' '..=b'~') || find_escape(byte).is_some())
    };
    if find_special(text).is_none() {
        return text.into();
    }
    let (mut escaped, mut rest) = (String::with_capacity(text.len() * 2), text);
    while let Some(start) = find_special(rest) {
        let mut chars = rest[start..].chars();
        escaped += &rest[..start];
        chars.next().inspect(|&c| push_escaped(&mut escaped, c));
        rest = chars.as_str();
    }
    (escaped + rest).into()
}

fn push_escaped(escaped: &mut String, c: char) {
    match u8::try_from(c).ok().and_then(find_escape) {
        Some(sequence) => *escaped += sequence,
        None if matches!(c, ' '..='~') => escaped.push(c),
        None => *escaped += &format!(r"\[u{:04X}]", u32::from(c)),
    }
}

/// The escape sequence for an ASCII character that needs one.
fn find_escape(byte: u8) -> Option<&'static str> {
    Some(match byte {
        b'\\' => r"\e",
        // Formatters turn these into typographic forms, which a shell would not accept.
        b'-' => r"\-",
        b'\'' => r"\(aq",
        b'"' => r"\(dq",
        b'`' => r"\(ga",
        b'^' => r"\(ha",
        b'~' => r"\(ti",
        _ => return None,
    })
}

/// The two-letter name of `c`, if groff, mandoc and man-db's indexer all know one.
fn find_character_name(c: char) -> Option<String> {
    let accents = [
        ('\'', "áéíóúýÁÉÍÓÚÝ", "aeiouyAEIOUY"),
        ('`', "àèìòùÀÈÌÒÙ", "aeiouAEIOU"),
        ('^', "âêîôûÂÊÎÔÛ", "aeiouAEIOU"),
        (':', "äëïöüÿÄËÏÖÜ", "aeiouyAEIOU"),
        ('~', "ãñõÃÑÕ", "anoANO"),
        (',', "çÇ", "cC"),
        ('/', "øØ", "oO"),
        ('o', "åÅ", "aA"),
    ];
    let name = match c {
        'ß' => "ss",
        'æ' => "ae",
        'Æ' => "AE",
        'œ' => "oe",
        '–' => "en",
        '—' => "em",
        '‘' => "oq",
        '’' => "cq",
        '“' => "lq",
        '”' => "rq",
        '«' => "Fo",
        '»' => "Fc",
        _ => {
            return accents.into_iter().find_map(|(accent, marked, plain)| {
                let (_, letter) =
                    marked.chars().zip(plain.chars()).find(|&(other, _)| other == c)?;
                Some(format!("{accent}{letter}"))
            });
        }
    };
    Some(name.to_owned())
}
