//! Help text without inline markup, as in Cloup's style: paragraphs, list items and preformatted
//! blocks. Also the line-level helpers that the Markdown parser shares.

use std::fmt::Display;

use super::ansi::{sanitize, strip_styles};
use super::block::{BlockBody, InlineSpan, LineKind, TextBlock};
use super::wrap::is_unspaced;
use super::{push_all, push_separated};

/// The prefix of a verbatim text. The flag must be in the string, because the public API accepts
/// and returns help as plain strings. U+FDD1 is a noncharacter, so no real text starts with it.
const VERBATIM_MARKER: &str = "\u{fdd1}";

/// Marks a help text to be shown as written: its lines and indentation are preserved, and it is not
/// parsed as Markdown. Only a line that is too long for the page is wrapped.
///
/// ```
/// use argloom::{Command, testing::Runner, verbatim};
///
/// let mut cli = Command::new("tool");
/// cli.epilog(verbatim("Exit codes:\n  0  done\n  1  no match"));
///
/// let help = Runner::new().args(["--help"]).run(cli);
/// assert!(help.stdout().ends_with("Exit codes:\n  0  done\n  1  no match\n"));
/// ```
#[doc(alias = "verbatim_doc_comment")]
pub fn verbatim(text: impl Display) -> String {
    let text = text.to_string();
    if text.is_empty() || is_verbatim(&text) { text } else { VERBATIM_MARKER.to_owned() + &text }
}

pub(crate) fn is_verbatim(text: &str) -> bool {
    text.starts_with(VERBATIM_MARKER)
}

pub(crate) fn strip_verbatim_marker(text: &str) -> &str {
    text.trim_prefix(VERBATIM_MARKER)
}

/// The trimmed `text`, if it is at most one line of ASCII that neither dialect reads as markup.
/// Most help is such a line, and needs no parsing.
#[inline(never)]
pub(crate) fn as_plain_line(text: &str) -> Option<&str> {
    let line = text.trim_prefix(' ').trim_ascii_end();
    // Neither fold has an early exit, so the compiler vectorizes them.
    let is_plain = |byte: u8| {
        b"*<[_`{".iter().fold(matches!(byte, b' '..=b'~'), |all, &it| all & (byte != it))
    };
    let starts_paragraph = line.bytes().next().is_none_or(|first| first.is_ascii_alphabetic());
    (starts_paragraph && line.bytes().fold(true, |all, byte| all & is_plain(byte))).then_some(line)
}

/// Parses `text`, after removing the margin of a doc comment or an indented string literal.
pub(crate) fn parse(text: &str) -> Vec<TextBlock> {
    if is_verbatim(text) {
        return parse_verbatim(text);
    }
    let lines = dedent_lines(text);
    let mut rest = lines.as_slice();
    let mut blocks = Vec::new();
    // The indentation of each open list item.
    let mut item_indents = Vec::new();
    let mut spaced = false;
    while let Some(&first) = rest.split_off_first() {
        let line = first.trim_ascii_start();
        if line.is_empty() {
            spaced = !blocks.is_empty();
            continue;
        }
        let mut take_until = |is_end: &dyn Fn(&str) -> bool| {
            let count = rest.iter().take_while(|line| !is_end(line.trim_ascii_start())).count();
            rest.split_off(..count).unwrap_or_default()
        };
        let preformatted = if let Some(length) = measure_fence(line) {
            let lines =
                take_until(&|line| line.len() >= length && line.trim_matches('`').is_empty());
            rest.split_off_first();
            lines
        } else if line == "\x08" {
            take_until(&str::is_empty)
        } else {
            let (marker, opening) = line.split_at(marker_len(line));
            let continuation = take_until(&|line| {
                matches!(line, "" | "\x08") || measure_fence(line).is_some() || marker_len(line) > 0
            });
            let mut text = sanitize(opening.trim_ascii_start());
            let mut previous = opening;
            for &line in continuation {
                let line = if marker.is_empty() { line } else { line.trim_ascii_start() };
                push_all(&mut text, &[get_soft_break(previous, line), &sanitize(line)]);
                previous = line;
            }
            let indent = measure_indent(first);
            item_indents.retain(|&outer| outer < indent);
            let (depth, body) =
                (item_indents.len(), BlockBody::Text(vec![vec![InlineSpan::plain(text)]]));
            item_indents.extend((!marker.is_empty()).then_some(indent));
            blocks.push(TextBlock { spaced, depth, indent, marker: marker.into(), body });
            spaced = false;
            continue;
        };
        if !matches!(preformatted, [] | [""]) {
            let body = BlockBody::Lines(LineKind::Preformatted, sanitize_lines(preformatted, 0));
            blocks.push(TextBlock::new(std::mem::take(&mut spaced), body));
            item_indents.clear();
        }
    }
    blocks
}

pub(super) fn parse_verbatim(text: &str) -> Vec<TextBlock> {
    let lines = collect_lines(text);
    let mut blocks = Vec::new();
    for paragraph in lines.split(|line| is_blank(line)).filter(|lines| !lines.is_empty()) {
        let body = BlockBody::Lines(LineKind::Verbatim, sanitize_lines(paragraph, 0));
        blocks.push(TextBlock::new(!blocks.is_empty(), body));
    }
    blocks
}

/// Sanitizes `lines`, after removing up to `margin` leading spaces and any trailing white space.
pub(super) fn sanitize_lines(lines: &[&str], margin: usize) -> Vec<String> {
    lines.iter().map(|line| sanitize(strip_indent(line, margin).trim_ascii_end())).collect()
}

/// The separator of two lines of one paragraph. Chinese and Japanese lines are joined without one.
pub(super) fn get_soft_break(previous: &str, next: &str) -> &'static str {
    let is_unspaced_break = !next.is_ascii()
        && strip_styles(previous).ends_with(is_unspaced)
        && strip_styles(next).starts_with(is_unspaced);
    if is_unspaced_break { "" } else { " " }
}

/// The prefix of `text` before its first blank line outside a fenced block.
pub(crate) fn first_paragraph(text: &str) -> &str {
    let mut end = text.len() - strip_verbatim_marker(text).len();
    let (mut has_started, mut is_fenced) = (false, false);
    for line in lines(text) {
        let trimmed = line.trim_ascii();
        if trimmed.is_empty() && has_started && !is_fenced {
            break;
        }
        has_started |= !trimmed.is_empty();
        is_fenced ^= measure_fence(trimmed).is_some();
        end += line.len() + 1;
    }
    text[..end.min(text.len())].trim_ascii_end()
}

/// Removes the final full stop of `text`, if it has one paragraph besides its link definitions.
pub(crate) fn trim_full_stop(text: &str) -> String {
    let first = first_paragraph(text);
    let rest = &text[first.len()..];
    let is_content = |line: &str| !is_blank(line) && parse_link_definition(line).is_none();
    match first.strip_suffix('.') {
        Some(body)
            if !(body.ends_with('.') || is_verbatim(text) || lines(rest).any(is_content)) =>
        {
            [body, rest].concat()
        }
        _ => text.into(),
    }
}

/// The label and the URL, if `line` is a Markdown link definition: `[label]: url`.
pub(super) fn parse_link_definition(line: &str) -> Option<(&str, &str)> {
    let (label, rest) = line.trim_ascii().strip_prefix('[')?.split_once(']')?;
    let url = rest.strip_prefix(": ")?.trim_ascii();
    // `[default]: none` is ordinary help.
    let is_url = !url.contains(' ') && url.contains([':', '/', '#']);
    (is_url && !label.contains('[')).then_some((label, url))
}

/// The first block of `text` as one line, with single spaces and no styles, so that it can be
/// truncated.
pub(crate) fn extract_summary(text: &str) -> String {
    if let Some(line) = as_plain_line(text).filter(|line| !line.contains("  ")) {
        return line.into();
    }
    match parse(text).first().map(|block| &block.body) {
        Some(BlockBody::Text(lines)) => collapse_spaces(&strip_styles(&lines[0][0].text)),
        Some(BlockBody::Lines(_, lines)) => collapse_spaces(&strip_styles(&lines.join(" "))),
        _ => String::new(),
    }
}

/// Joins the words that help shows of `text` with single spaces.
#[inline(never)]
pub(crate) fn collapse_spaces(text: &str) -> String {
    let mut line = String::with_capacity(text.len());
    let words = trim_hidden(strip_verbatim_marker(text)).split_ascii_whitespace();
    words.for_each(|word| push_separated(&mut line, " ", word));
    line
}

/// Appends `separator` and `note` to `text`. After a fenced block, `note` is a new paragraph.
pub(crate) fn append_note(text: &str, separator: &str, note: &str) -> String {
    match trim_hidden(text).trim_ascii_end() {
        text if as_plain_line(text).map_or_else(|| parse(text).is_empty(), str::is_empty) => {
            note.into()
        }
        text if text.ends_with("```") => append_paragraph(text, note),
        text => [text, separator, note].concat(),
    }
}

/// Appends a blank line and `paragraph` to `text`, at the margin of `text`.
pub(crate) fn append_paragraph(text: &str, paragraph: &str) -> String {
    let line_break = format!("\n{}", " ".repeat(measure_margin(text, &collect_lines(text))));
    let paragraph = paragraph.replace('\n', &line_break);
    [trim_hidden(text).trim_ascii_end(), "\n", &line_break, &paragraph].concat()
}

/// The lines of `text` that help shows. There is always at least one.
pub(crate) fn lines(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = Some(trim_hidden(strip_verbatim_marker(text)));
    std::iter::from_fn(move || next_line(&mut rest))
}

#[inline(never)]
pub(super) fn collect_lines(text: &str) -> Vec<&str> {
    lines(text).collect()
}

#[inline(never)]
fn next_line<'a>(rest: &mut Option<&'a str>) -> Option<&'a str> {
    let text = rest.take()?;
    let end = text.find('\n').unwrap_or(text.len());
    *rest = text.get(end + 1..);
    text.get(..end)
}

/// Removes the margin of `text`, and the blank lines at either end.
pub(crate) fn dedent(text: &str) -> String {
    let mut lines = &dedent_lines(text)[..];
    while let ["", rest @ ..] | [rest @ .., ""] = lines {
        lines = rest;
    }
    lines.join("\n")
}

fn dedent_lines(text: &str) -> Vec<&str> {
    let mut lines = collect_lines(text);
    let margin = measure_margin(text, &lines);
    lines.iter_mut().for_each(|line| *line = strip_indent(line, margin).trim_ascii_end());
    lines
}

/// Removes a form feed and all that follows it, which help does not show.
#[inline(never)]
fn trim_hidden(text: &str) -> &str {
    text.split_once('\x0c').map_or(text, |(shown, _)| shown)
}

/// The indentation that all `lines` of `text` share. A first line with none does not count.
fn measure_margin(text: &str, lines: &[&str]) -> usize {
    let lines = &lines[usize::from(!text.starts_with(' '))..];
    if is_verbatim(text) { 0 } else { measure_shared_indent(lines) }
}

pub(super) fn measure_shared_indent(lines: &[&str]) -> usize {
    lines.iter().filter(|line| !is_blank(line)).map(|line| measure_indent(line)).min().unwrap_or(0)
}

#[inline(never)]
pub(crate) fn measure_indent(line: &str) -> usize {
    line.bytes().take_while(|&byte| byte == b' ').count()
}

#[inline(never)]
pub(super) fn strip_indent(line: &str, max_width: usize) -> &str {
    &line[measure_indent(line).min(max_width)..]
}

#[inline(never)]
pub(super) fn is_blank(line: &str) -> bool {
    line.trim_ascii().is_empty()
}

/// The number of backticks, if `line` opens a fenced block.
fn measure_fence(line: &str) -> Option<usize> {
    let length = line.bytes().take_while(|&byte| byte == b'`').count();
    (length >= 3 && !line[length..].contains('`')).then_some(length)
}

/// The length of the bullet or number at the start of `line`, with its space; 0 if there is none.
#[inline(never)]
pub(super) fn marker_len(line: &str) -> usize {
    let digit_count = line.bytes().take_while(u8::is_ascii_digit).count();
    match (digit_count, &line.as_bytes()[digit_count..]) {
        (0, [b'-' | b'*' | b'+', b' ', ..]) => 2,
        (0, _) if line.starts_with("• ") => "• ".len(),
        (1..=2, [b'.' | b')', b' ', ..]) => digit_count + 2,
        _ => 0,
    }
}
