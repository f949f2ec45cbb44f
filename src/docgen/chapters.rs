//! The input that man pages and Markdown share: a help page for each command in the tree, and
//! help text as blocks.

use std::borrow::Cow;

use super::links;
use crate::error::{Error, ErrorKind, Fault};
use crate::help::{HelpPage, HelpRow, HelpSection, PageRequest, build_page};
use crate::i18n::Localizer;
use crate::model::{Command, DisplayedDefaults, walk_commands};
use crate::text::block::{BlockBody, InlineSpan, LineKind, SpanLine, TextBlock};
use crate::text::{ansi, markdown, prose};

/// One command of a manual.
pub(super) struct Chapter {
    /// The command's path, starting with the program's name.
    pub names: Vec<String>,
    /// The index of the parent command's chapter.
    pub parent: Option<usize>,
    /// The indices of the subcommands' chapters.
    pub children: Vec<usize>,
    pub page: HelpPage,
    pub localizer: Localizer,
    pub parser: ManualParser,
}

/// Builds a chapter for each visible command, in pre-order.
pub(super) fn build_chapters(root: Command) -> Result<Vec<Chapter>, Error> {
    let mut chapters: Vec<Chapter> = Vec::new();
    let mut ancestors: Vec<usize> = Vec::new();
    let errors = walk_commands(root, false, &mut |stack| {
        ancestors.truncate(stack.depth());
        let (index, parent) = (chapters.len(), ancestors.last().copied());
        if let Some(parent) = parent {
            chapters[parent].children.push(index);
        }
        chapters.push(Chapter {
            names: stack
                .frames
                .iter()
                .map(|frame| frame.command.metadata.name.to_string())
                .collect(),
            localizer: stack.localizer(),
            parent,
            children: Vec::new(),
            page: build_page(&PageRequest::full(
                stack,
                stack.depth(),
                DisplayedDefaults::AsDeclared,
            )),
            parser: ManualParser { is_markdown: stack.settings(stack.depth()).has_modern_style() },
        });
        ancestors.push(index);
        true
    });
    let faults: Vec<Fault> = errors.into_iter().flat_map(Error::into_faults).collect();
    if faults.is_empty() { Ok(chapters) } else { Err(Error::new(ErrorKind::Definition, faults)) }
}

/// Joins `text` into one line without styles or control characters, and with its links expanded.
pub(super) fn to_plain_line(text: &str) -> Cow<'_, str> {
    if ansi::is_printable_ascii(text) && !text.contains("  ") {
        return text.trim_ascii().into();
    }
    let words: Vec<&str> = text.split_ascii_whitespace().collect();
    links::expand_links(&ansi::sanitize(&words.join(" "))).trim_ascii().to_owned().into()
}

/// The alternative forms of the usage line, each without the command.
pub(super) fn iter_usage_forms(page: &HelpPage) -> impl Iterator<Item = Cow<'_, str>> {
    prose::lines(&page.usage_args).map(to_plain_line)
}

/// Removes the first block if it is a paragraph, which can be on the same line as a row's term.
pub(super) fn take_leading_paragraph(blocks: &mut Vec<TextBlock>) -> Vec<SpanLine> {
    match blocks.first_mut() {
        Some(TextBlock { body: BlockBody::Text(lines), marker, .. }) if marker.is_empty() => {
            let lines = std::mem::take(lines);
            blocks.remove(0);
            lines
        }
        _ => Vec::new(),
    }
}

/// Parses help text into blocks that contain no escape sequences.
#[derive(Clone, Copy)]
pub(super) struct ManualParser {
    is_markdown: bool,
}

impl ManualParser {
    pub(super) fn parse(self, text: &str) -> Vec<TextBlock> {
        match prose::as_plain_line(text) {
            Some("") => return Vec::new(),
            Some(line) => {
                let spans = vec![InlineSpan::plain(line.into())];
                return vec![TextBlock::new(false, BlockBody::Text(vec![spans]))];
            }
            None => {}
        }
        let mut blocks = if self.is_markdown { markdown::parse(text) } else { prose::parse(text) };
        blocks.iter_mut().for_each(|block| remove_sequences(&mut block.body));
        blocks.retain(|block| !matches!(&block.body, BlockBody::Text(lines) if lines.iter().all(Vec::is_empty)));
        blocks
    }

    pub(super) fn parse_description(self, section: &HelpSection) -> Vec<TextBlock> {
        if section.items.is_empty() {
            return self.parse(&section.description);
        }
        section.items.iter().map(|item| TextBlock::bullet(vec![to_span(item)])).collect()
    }

    /// Parses the second column of `row`. Notes and the names of choices are never markup.
    pub(super) fn parse_row(self, row: &HelpRow) -> Vec<TextBlock> {
        if !self.is_markdown {
            return self.parse(&row.truncate_text(usize::MAX));
        }
        let mut blocks = self.parse(row.help());
        let notes = row.notes().map(|note| format!("[{note}]")).collect::<Vec<String>>().join(" ");
        match blocks.as_mut_slice() {
            _ if notes.is_empty() => {}
            [TextBlock { body: BlockBody::Text(lines), marker, .. }] if marker.is_empty() => {
                let last = lines.len() - 1;
                lines[last].extend([InlineSpan::plain(" ".into()), to_span(&notes)]);
            }
            _ => blocks.push(TextBlock::new(true, BlockBody::Text(vec![vec![to_span(&notes)]]))),
        }
        for (choice, help) in row.choices().iter().zip(&row.choice_help) {
            let (mut item, mut help) = (vec![to_span(choice.name())], self.parse(help));
            for (index, line) in take_leading_paragraph(&mut help).into_iter().enumerate() {
                item.push(InlineSpan::plain(if index == 0 { ": " } else { " " }.into()));
                item.extend(line);
            }
            blocks.push(TextBlock::bullet(item));
            blocks.extend(
                help.into_iter().map(|block| TextBlock { depth: block.depth + 1, ..block }),
            );
        }
        blocks
    }
}

fn to_span(text: &str) -> InlineSpan {
    InlineSpan::plain(links::expand_links(&ansi::sanitize(text)))
}

/// Strips the author's styles from `body`, and converts terminal links to ordinary links.
fn remove_sequences(body: &mut BlockBody) {
    let convert = |line: &mut SpanLine| {
        if line.iter().all(|span| !span.text.is_empty() && !span.text.contains('\x1b')) {
            return;
        }
        let parts = line.iter().flat_map(|span| {
            links::split_links(&span.text).into_iter().map(|part| InlineSpan {
                text: part.text,
                link: part.link.or_else(|| span.link.clone()),
                ..span.clone()
            })
        });
        *line = parts.collect();
    };
    let is_aligned = |line: &String| line.starts_with(' ') || line.contains("  ");
    match body {
        BlockBody::Text(lines) | BlockBody::Quote(lines) => lines.iter_mut().for_each(convert),
        BlockBody::Heading(line) => convert(line),
        BlockBody::Table(rows) => rows.iter_mut().flatten().for_each(convert),
        // A verbatim paragraph needs a fixed-width font only if spaces align some of it.
        BlockBody::Lines(LineKind::Verbatim, lines) if !lines.iter().any(is_aligned) => {
            *body = BlockBody::Text(lines.iter().map(|line| links::split_links(line)).collect());
        }
        BlockBody::Lines(_, lines) => {
            lines.iter_mut().for_each(|line| *line = links::expand_links(line));
        }
    }
}

/// The `1.` or `2)` of a numbered item.
pub(super) fn get_item_number(item: &TextBlock) -> Option<&str> {
    Some(item.marker.trim_ascii_end()).filter(|marker| marker.starts_with(char::is_numeric))
}
