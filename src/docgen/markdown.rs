//! Markdown: the page model as one CommonMark document.
//!
//! Rows are list items, not table rows, because a cell cannot hold a list or a verbatim block.

use std::collections::BTreeMap;

use super::anchors::{self, Anchor};
use super::chapters::{
    Chapter, ManualParser, build_chapters, get_item_number, iter_usage_forms,
    take_leading_paragraph, to_plain_line,
};
use super::links;
use crate::error::Error;
use crate::help::{HelpRow, HelpSection};
use crate::i18n::messages;
use crate::model::Command;
use crate::text::ansi;
use crate::text::block::{BlockBody, InlineSpan, SpanLine, TextBlock};

pub(crate) fn render_markdown(root: Command) -> Result<String, Error> {
    let mut out = MarkdownWriter::default();
    let chapters = build_chapters(root)?;
    let anchors = anchors::assign_anchors(&chapters);
    (0..chapters.len()).for_each(|index| out.write_chapter(&chapters, &anchors, index));
    Ok(out.0)
}

#[derive(Default)]
struct MarkdownWriter(String);

impl MarkdownWriter {
    /// Writes a blank line, then `lines` indented by `margin`.
    fn write_block(&mut self, margin: usize, lines: &str) {
        if !self.0.is_empty() {
            self.0.push('\n');
        }
        for line in lines.split('\n') {
            ansi::push_spaces(&mut self.0, if line.is_empty() { 0 } else { margin });
            self.0 += line;
            self.0.push('\n');
        }
    }

    fn write_chapter(&mut self, chapters: &[Chapter], anchors: &[Anchor], index: usize) {
        let chapter = &chapters[index];
        let (page, parser) = (&chapter.page, chapter.parser);
        let level = if chapter.parent.is_none() { "#" } else { "##" };
        let target = match &anchors[index] {
            Anchor { id, is_explicit: true } if index > 0 => format!(r#"<a id="{id}"></a>"#),
            _ => String::new(),
        };
        self.write_block(
            0,
            &format!("{level} {target}{}", escape(&anchors::format_heading(chapter))),
        );
        let form = |args| to_plain_line(&format!("{} {args}", page.usage_command())).into_owned();
        self.write_block(
            0,
            &format_fenced(&iter_usage_forms(page).map(form).collect::<Vec<String>>().join("\n")),
        );
        if !page.aliases.is_empty() {
            let aliases: Vec<String> = page.aliases().map(format_code).collect();
            self.write_block(
                0,
                &format!(
                    "{}: {}",
                    chapter.localizer.format(&messages::aliases_heading()),
                    aliases.join(", ")
                ),
            );
        }
        self.write_blocks(0, &parser.parse(&page.prolog));
        self.write_blocks(0, &parser.parse(&page.description));
        for section in page.parameters.iter().chain(&page.constraints) {
            self.write_section(level, section, parser, &format_code);
        }
        let to_entry = |&child: &usize| {
            Some((to_plain_line(chapters[child].names.last()?), &*anchors[child].id))
        };
        let children: BTreeMap<_, &str> = chapter.children.iter().filter_map(to_entry).collect();
        let link = |term: &str| match children.get(&to_plain_line(term)) {
            Some(id) => format!("[{}](#{id})", format_code(term)),
            None => format_code(term),
        };
        page.subcommands
            .iter()
            .for_each(|section| self.write_section(level, section, parser, &link));
        self.write_blocks(0, &parser.parse(&page.epilog));
        let inherited = chapter.parent.map_or("", |parent| &*chapters[parent].page.author);
        if !page.author.is_empty() && page.author != inherited {
            let heading = chapter.localizer.format(&messages::authors_heading());
            self.write_block(0, &format!("{level}# {}", escape(&heading)));
            self.write_blocks(0, &parser.parse(&crate::verbatim(&page.author)));
        }
    }

    fn write_section(
        &mut self,
        level: &str,
        section: &HelpSection,
        parser: ManualParser,
        term: &dyn Fn(&str) -> String,
    ) {
        self.write_block(0, &format!("{level}# {}", escape(&to_plain_line(&section.heading))));
        if !section.constraint.is_empty() {
            self.write_block(0, &escape(&format!("[{}]", to_plain_line(&section.constraint))));
        }
        self.write_blocks(0, &parser.parse_description(section));
        section.rows.iter().for_each(|row| self.write_row(row, parser, &term(&row.term)));
    }

    fn write_row(&mut self, row: &HelpRow, parser: ManualParser, term: &str) {
        let mut line = format!("- {term}");
        if !row.aliases.is_empty() {
            line += &format!(" ({})", format_code(&row.aliases.join(", ")));
        }
        let mut blocks = parser.parse_row(row);
        let opening = take_leading_paragraph(&mut blocks);
        if !opening.is_empty() {
            line += &format!(": {}", format_lines(&opening, 2));
        }
        self.write_block(0, &line);
        self.write_blocks(2, &blocks);
    }

    fn write_blocks(&mut self, margin: usize, blocks: &[TextBlock]) {
        // The margin outside any list, then inside each open item.
        let mut margins = vec![margin];
        for block in blocks {
            margins.truncate(block.depth + 1);
            let margin = margins[margins.len() - 1];
            match &block.body {
                BlockBody::Text(lines) if block.marker.is_empty() => {
                    self.write_block(margin, &format_lines(lines, 0))
                }
                BlockBody::Text(lines) => {
                    // Rows use `-`. With the same bullet, a preceding list would merge with them.
                    let marker = get_item_number(block).unwrap_or("*");
                    self.write_block(
                        margin,
                        &format!("{marker} {}", format_lines(lines, marker.len() + 1)),
                    );
                    margins.push(margin + marker.len() + 1);
                }
                BlockBody::Quote(lines) => {
                    let paragraphs =
                        lines.split(|line| line.is_empty()).map(|lines| format_lines(lines, 0));
                    let text = paragraphs.collect::<Vec<String>>().join("\n\n");
                    self.write_block(margin, &format!("> {}", text.replace('\n', "\n> ")));
                }
                // A real heading would reserve an anchor, and appear in the outline of commands.
                BlockBody::Heading(title) => {
                    self.write_block(
                        margin,
                        &format!("**{}**", escape(&links::to_plain_text(title))),
                    );
                }
                BlockBody::Lines(_, lines) => {
                    self.write_block(margin, &format_fenced(&lines.join("\n")))
                }
                BlockBody::Table(rows) => self.write_block(margin, &format_table(rows)),
            }
        }
    }
}

/// Joins `lines` with hard breaks, and indents all but the first by `indent`.
fn format_lines(lines: &[SpanLine], indent: usize) -> String {
    let lines: Vec<String> = lines.iter().map(|line| format_inline(line)).collect();
    lines.join(&format!("\\\n{}", " ".repeat(indent)))
}

fn format_table(rows: &[Vec<SpanLine>]) -> String {
    // `|` ends a cell even inside code, where it is not escaped yet.
    let cell = |cell: &SpanLine| format_inline(cell).replace(r"\|", "|").replace('|', r"\|");
    let row = |row: &Vec<SpanLine>| {
        format!("| {} |", row.iter().map(cell).collect::<Vec<_>>().join(" | "))
    };
    let mut lines: Vec<String> = rows.iter().map(row).collect();
    lines.insert(1, "|---".repeat(rows[0].len()) + "|");
    lines.join("\n")
}

/// Formats one line of the author's text, with its links, code and emphasis.
fn format_inline(spans: &[InlineSpan]) -> String {
    let mut line = String::new();
    for run in links::group_by_link(spans) {
        if let Some(url) = &run[0].link {
            let text: String =
                run.iter().map(|span| format_span(span, &span.text, escape_punctuation)).collect();
            push_link(&mut line, &text, url);
            continue;
        }
        for span in run {
            let text = if line.is_empty() { span.text.trim_ascii_start() } else { &span.text };
            line += &format_span(span, text, escape);
        }
    }
    line.trim_ascii_end().to_owned()
}

/// Formats `text` in the style of `span`. Markdown allows no space inside an emphasis delimiter.
fn format_span(span: &InlineSpan, text: &str, escape: fn(&str) -> String) -> String {
    let marks = &"***"[..2 * usize::from(span.strong) + usize::from(span.emphasis)];
    let write = if span.code { format_code } else { escape };
    let words = text.trim_ascii();
    if marks.is_empty() || words.is_empty() {
        return write(text);
    }
    let before = &text[..text.len() - text.trim_ascii_start().len()];
    let after = &text[text.trim_ascii_end().len()..];
    [before, marks, &write(words), marks, after].concat()
}

/// Escapes one line of plain `text`. URLs become explicit links, because GitHub's automatic links
/// would include the escaping backslashes.
fn escape(mut text: &str) -> String {
    let mut line = String::new();
    while let Some((start, end)) = links::find_url(text) {
        line += &escape_punctuation(&text[..start]);
        let url = &text[start..end];
        if url[..4].eq_ignore_ascii_case("www.") {
            push_link(&mut line, &escape_punctuation(url), &format!("http://{url}"));
        } else if url.contains(';') {
            // Between angle brackets, `&copy;` would be parsed as an entity.
            push_link(&mut line, &escape_punctuation(url), url);
        } else {
            line += &format!("<{url}>");
        }
        text = &text[end..];
    }
    line + &escape_punctuation(text)
}

/// Appends a link whose `text` is Markdown already.
fn push_link(line: &mut String, text: &str, url: &str) {
    // After an exclamation mark, a link would be an image.
    if line.ends_with('!') {
        line.insert(line.len() - 1, '\\');
    }
    let url = url.replace('&', "&amp;").replace('\\', r"\\");
    let url = url.replace('<', "%3C").replace('>', "%3E");
    *line += &format!("[{text}](<{url}>)");
}

fn escape_punctuation(text: &str) -> String {
    let digits = text.bytes().take_while(u8::is_ascii_digit).count();
    let mut escaped = String::with_capacity(text.len());
    for (index, c) in text.char_indices() {
        let is_markup = match c {
            '\\' | '`' | '*' | '_' | '[' | ']' | '<' | '>' | '|' | '&' | '#' | '~' | '$' => true,
            // These open a block at the start of a line.
            '-' | '+' | '=' => index == 0,
            '.' | ')' => index == digits && digits > 0,
            _ => false,
        };
        if is_markup {
            escaped.push('\\');
        }
        escaped.push(c);
    }
    escaped
}

fn format_code(text: &str) -> String {
    let text = to_plain_line(text);
    let ticks = make_fence(&text, 1);
    let gap = if text.is_empty() || text.contains('`') { " " } else { "" };
    [&ticks, gap, &text, gap, &ticks].concat()
}

fn format_fenced(text: &str) -> String {
    let fence = make_fence(text, 3);
    format!("{fence}text\n{text}\n{fence}")
}

/// A run of backticks that is longer than any in `text`.
fn make_fence(text: &str, min_length: usize) -> String {
    let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    "`".repeat(min_length.max(longest + 1))
}
