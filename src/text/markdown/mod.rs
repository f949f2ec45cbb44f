//! Parses help text as Markdown: blocks here, and the content of a line in [`inline`].
//!
//! The dialect is the subset of CommonMark that doc comments use, with tables. It has no HTML, so
//! `<FILE>` is text. It has two extensions that real help needs: indented lines directly under a
//! paragraph keep their line breaks, and clap's `{n}` is a hard break.

mod inline;

use std::cell::Cell;

use super::ansi::{sanitize, strip_styles};
use super::block::{BlockBody, LineKind, SpanLine, TextBlock};
use super::prose::{
    self, is_blank, marker_len, measure_indent, measure_shared_indent, parse_link_definition,
    sanitize_lines,
};
use super::push_all;
use inline::LinkDefinition;

/// The indentation of a code block.
const CODE_INDENT: usize = 4;

/// A list item that may contain later lines.
struct OpenItem {
    /// The column of the item's text in the source.
    column: usize,
    /// The column of the item's text on the page.
    indent: usize,
}

struct BlockParser<'a> {
    rest: &'a [&'a str],
    definitions: &'a [LinkDefinition<'a>],
    items: Vec<OpenItem>,
}

pub(crate) fn parse(text: &str) -> Vec<TextBlock> {
    if prose::is_verbatim(text) {
        return prose::parse_verbatim(text);
    }
    let text = expand_breaks(strip_margin(text));
    let lines = prose::collect_lines(&text);
    let definitions: Vec<_> = lines
        .iter()
        .filter_map(|line| parse_link_definition(line))
        .map(|(label, url)| LinkDefinition { label, url, is_used: Cell::new(false) })
        .collect();
    let parse_blocks = || {
        BlockParser { rest: &lines, definitions: &definitions, items: Vec::new() }.parse_blocks()
    };
    if !definitions.is_empty() {
        // A link may follow its definition, so a first pass finds which definitions are used.
        parse_blocks();
    }
    parse_blocks()
}

/// The definitions in `rest` that the links in `paragraph` may refer to, each after a blank line.
pub(crate) fn collect_link_definitions(paragraph: &str, rest: &str) -> String {
    let mut definitions = String::new();
    if paragraph.contains('[') && !prose::is_verbatim(paragraph) {
        let paragraph = paragraph.to_ascii_lowercase();
        for line in prose::lines(rest) {
            if let Some((label, _)) = parse_link_definition(line)
                && paragraph.contains(&format!("[{}]", label.to_ascii_lowercase()))
            {
                push_all(&mut definitions, &["\n\n", line]);
            }
        }
    }
    definitions
}

/// Removes the margin and the trailing white space of `text`, so that more text can be appended.
pub(crate) fn trim(text: &str) -> String {
    let text = if prose::is_verbatim(text) { text } else { &strip_margin(text) };
    text.trim_ascii_end().into()
}

/// Removes the margin of a doc comment or an indented string literal.
fn strip_margin(text: &str) -> String {
    let lines = prose::collect_lines(text);
    let margin = match measure_shared_indent(&lines) {
        // A text that starts with four spaces is code. A string literal starts with a line break.
        indent if text.starts_with(' ') => indent % CODE_INDENT,
        0 => measure_literal_margin(&lines),
        indent => indent,
    };
    let strip = |line| prose::strip_indent(line, margin).trim_end_matches('\r');
    lines.into_iter().map(strip).collect::<Vec<&str>>().join("\n")
}

/// The margin of a string literal whose first line starts at the quote, and whose later lines are
/// indented with the source code. Returns 0 if the later lines are more likely an example.
fn measure_literal_margin(lines: &[&str]) -> usize {
    let [first, later @ ..] = lines else { return 0 };
    let starts_with_sentence = || {
        let paragraph = later.split(|line| is_blank(line)).find(|lines| !lines.is_empty());
        is_blank(later[0])
            && paragraph.is_some_and(|lines| {
                lines[0].trim_ascii().starts_with(char::is_uppercase)
                    && lines[lines.len() - 1].trim_ascii().ends_with(['.', ':'])
            })
    };
    match measure_shared_indent(later) {
        _ if first.trim_ascii().ends_with(':') => 0,
        indent if indent > CODE_INDENT || (indent == CODE_INDENT && starts_with_sentence()) => {
            indent
        }
        _ => 0,
    }
}

/// Replaces `{n}` with a hard break, unless it is in code, or is a word as in "try {n} times".
fn expand_breaks(text: String) -> String {
    if !text.contains('{') {
        return text;
    }
    let (mut expanded, mut rest, mut is_in_code) = (String::new(), text.as_str(), false);
    while let Some((before, after)) = rest.split_once("{n}") {
        before.bytes().for_each(|byte| is_in_code ^= byte == b'`');
        let ends_line = after.is_empty() || after.starts_with("{n}") || after.starts_with("  ");
        let is_word = before.ends_with(' ') && !ends_line;
        push_all(&mut expanded, &[before, if is_in_code || is_word { "{n}" } else { "  \n" }]);
        rest = after;
    }
    expanded + rest
}

impl<'a> BlockParser<'a> {
    #[inline(never)]
    fn take(&mut self, count: usize) -> &'a [&'a str] {
        self.rest.split_off(..count.min(self.rest.len())).unwrap_or_default()
    }

    fn take_while(&mut self, predicate: &dyn Fn(&str) -> bool) -> &'a [&'a str] {
        self.take(self.rest.iter().take_while(|line| predicate(line)).count())
    }

    fn parse_blocks(mut self) -> Vec<TextBlock> {
        let mut blocks: Vec<TextBlock> = Vec::new();
        let mut spaced = false;
        while let Some(line) = self.rest.first() {
            let definition = parse_link_definition(line);
            let is_used = |known: &LinkDefinition<'_>| {
                known.is_used.get() && definition == Some((known.label, known.url))
            };
            if is_blank(line) || is_underline(line) || self.definitions.iter().any(is_used) {
                self.take(1);
                spaced = !blocks.is_empty();
                continue;
            }
            let block = if definition.is_some() {
                // No link shows the URL of an unused definition, so the line is text.
                let body = BlockBody::Lines(LineKind::Verbatim, sanitize_lines(self.take(1), 0));
                TextBlock::new(spaced, body)
            } else {
                let follows_text =
                    matches!(blocks.last(), Some(TextBlock { body: BlockBody::Text(_), .. }));
                self.parse_block(spaced, follows_text && !spaced)
            };
            if !matches!(&block.body, BlockBody::Lines(_, lines) if lines.is_empty()) {
                blocks.push(block);
                spaced = false;
            }
        }
        blocks
    }

    /// Parses the block that starts on the next line, and consumes at least that line.
    fn parse_block(&mut self, spaced: bool, follows_text: bool) -> TextBlock {
        let line = self.rest[0];
        let (column, trimmed) = (measure_indent(line), line.trim_ascii());
        self.items.retain(|item| item.column <= column);
        let (base, mut indent) =
            self.items.last().map_or((0, 0), |item| (item.column, item.indent));
        let depth = self.items.len();
        let has_code_indent = column >= base + CODE_INDENT;
        let mut marker = "";
        let body = if let Some(fence) = parse_fence(trimmed) {
            self.take(1);
            let lines = self.take_while(&|line| {
                let line = line.trim_ascii();
                !(line.starts_with(fence) && line.bytes().all(|byte| byte == fence.as_bytes()[0]))
            });
            self.take(1);
            BlockBody::Lines(LineKind::Code, sanitize_lines(lines, column))
        } else if trimmed == "\x08" {
            self.take(1);
            let lines = self.take_while(&|line| !is_blank(line));
            BlockBody::Lines(LineKind::Code, sanitize_lines(lines, column))
        } else if marker_len(trimmed) > 0 && !(has_code_indent && spaced) {
            marker = &trimmed[..marker_len(trimmed)];
            let width = marker.chars().count();
            indent += if depth == 0 { column.min(2) } else { 0 };
            self.items.push(OpenItem { column: column + width, indent: indent + width });
            self.parse_paragraph(marker, column + width)
        } else if has_code_indent || line.starts_with('\t') || (column >= base + 2 && follows_text)
        {
            let is_inside = |line: &&&str| {
                let is_indented = measure_indent(line) >= base + 2 || line.starts_with('\t');
                let starts_item = !has_code_indent && marker_len(line.trim_ascii()) > 0;
                is_blank(line) || (is_indented && !starts_item)
            };
            let candidates = &self.rest[..self.rest.iter().take_while(is_inside).count()];
            // Trailing blank lines are not consumed, because they separate the next block.
            let last = candidates.iter().rposition(|line| !is_blank(line)).unwrap_or(0);
            let lines = self.take(last + 1);
            let kind = if follows_text { LineKind::Indented } else { LineKind::Code };
            BlockBody::Lines(kind, sanitize_lines(lines, measure_shared_indent(lines)))
        } else if let Some(title) = parse_heading(trimmed) {
            self.take(1);
            BlockBody::Heading(self.parse_inline(title))
        } else if trimmed.starts_with('>') {
            let lines = self.take_while(&|line| line.trim_ascii_start().starts_with('>'));
            let parse = |line: &&str| self.parse_inline(line.trim_ascii()[1..].trim_ascii());
            BlockBody::Quote(lines.iter().map(parse).collect())
        } else if starts_table(self.rest) {
            self.parse_table()
        } else if self.rest.get(1).is_some_and(|next| is_underline(next)) {
            self.take(2);
            BlockBody::Heading(self.parse_inline(trimmed))
        } else {
            self.parse_paragraph("", column)
        };
        TextBlock { spaced, depth, indent, marker: marker.into(), body }
    }

    /// Parses a paragraph whose text starts at `column`, after `marker` on the next line.
    fn parse_paragraph(&mut self, marker: &str, column: usize) -> BlockBody {
        let mut line = &self.take(1)[0].trim_ascii_start()[marker.len()..];
        let (mut lines, mut text, mut previous) = (Vec::new(), String::new(), "");
        loop {
            let trimmed = line.trim_ascii();
            let continues = self.rest.first().is_some_and(|next| {
                // An item may have a hanging indent, and a string literal has a deep margin.
                let is_example = match measure_indent(next).saturating_sub(column) {
                    0 | 1 => false,
                    2..=CODE_INDENT if marker.is_empty() => true,
                    _ => trimmed.ends_with(':'),
                };
                !is_example && !interrupts_paragraph(self.rest)
            });
            super::push_separated(&mut text, prose::get_soft_break(previous, trimmed), trimmed);
            let ends_with_backslash =
                || trimmed.contains('\\') && strip_styles(trimmed).ends_with('\\');
            if !continues || line.ends_with("  ") || ends_with_backslash() {
                lines.push(self.parse_inline(&std::mem::take(&mut text)));
            }
            if !continues {
                return BlockBody::Text(lines);
            }
            (previous, line) = (trimmed, self.take(1)[0]);
        }
    }

    fn parse_table(&mut self) -> BlockBody {
        let header = self.take(2)[0];
        let mut rows = vec![self.parse_cells(header)];
        for line in self.take_while(&|line| line.contains('|')) {
            rows.push(self.parse_cells(line));
        }
        let column_count = rows.iter().map(Vec::len).max().unwrap_or(0);
        rows.iter_mut().for_each(|row| row.resize_with(column_count, SpanLine::new));
        BlockBody::Table(rows)
    }

    fn parse_cells(&self, row: &str) -> Vec<SpanLine> {
        let mut previous = ' ';
        let is_separator = |c: char| std::mem::replace(&mut previous, c) != '\\' && c == '|';
        let cells = row.trim_ascii().trim_prefix('|').split_terminator(is_separator);
        cells.map(|cell| self.parse_inline(cell.trim_ascii())).collect()
    }

    #[inline(never)]
    fn parse_inline(&self, text: &str) -> SpanLine {
        inline::parse(&sanitize(text), self.definitions)
    }
}

/// Whether the first of `lines` cannot continue a paragraph.
fn interrupts_paragraph(lines: &[&str]) -> bool {
    let line = lines[0].trim_ascii();
    matches!(line, "" | "\x08")
        || line.starts_with("> ")
        || marker_len(line) > 0
        || parse_fence(line).is_some()
        || parse_heading(line).is_some()
        || is_underline(line)
        || parse_link_definition(line).is_some()
        || starts_table(lines)
}

/// Whether `line` is a heading's underline or a horizontal rule.
fn is_underline(line: &str) -> bool {
    let line = line.trim_ascii_end();
    line.len() >= 3 && b"-=".iter().any(|mark| line.bytes().all(|byte| byte == *mark))
}

/// The backticks or tildes, if `line` opens a fenced block.
fn parse_fence(line: &str) -> Option<&str> {
    let mark = line.chars().next().filter(|c| matches!(c, '`' | '~'))?;
    let (fence, info) = line.split_at(line.len() - line.trim_start_matches(mark).len());
    (fence.len() >= 3 && !info.contains(mark)).then_some(fence)
}

fn parse_heading(line: &str) -> Option<&str> {
    let title = line.trim_start_matches('#');
    let level = line.len() - title.len();
    ((1..=6).contains(&level) && title.starts_with(' ')).then(|| title.trim_ascii())
}

fn starts_table(lines: &[&str]) -> bool {
    let [header, rule, ..] = lines else { return false };
    let is_rule = rule.bytes().all(|byte| b"|-: ".contains(&byte)) && rule.contains('-');
    is_rule && header.contains('|') && rule.contains('|')
}
