//! Links in help text, for manuals: terminal (OSC 8) links and bare URLs.

use crate::text::ansi;
use crate::text::block::{InlineSpan, SpanLine};

/// Strips the styles of `text`, and splits it into spans at the boundaries of terminal links.
pub(super) fn split_links(text: &str) -> SpanLine {
    let mut spans = SpanLine::new();
    let mut span = InlineSpan::default();
    for (run, sequence) in ansi::split_sequences(text) {
        span.text += run;
        if let Some(link) = sequence.strip_prefix("\x1b]8;") {
            // The link's parameters precede its URL.
            let link = link.trim_suffix('\x07').trim_suffix("\x1b\\");
            let url = link.split_once(';').map_or("", |(_, url)| url);
            let link = (!url.is_empty()).then(|| ansi::escape(url));
            spans.push(std::mem::replace(&mut span, InlineSpan { link, ..InlineSpan::default() }));
        }
    }
    spans.push(span);
    spans.retain(|span| !span.text.is_empty());
    spans
}

/// Strips the styles of `text`, and writes each terminal link as `text <url>`.
pub(super) fn expand_links(text: &str) -> String {
    if text.contains('\x1b') { to_plain_text(&split_links(text)) } else { text.into() }
}

/// The text of `spans`, with each link as `text <url>`.
pub(super) fn to_plain_text(spans: &[InlineSpan]) -> String {
    let run = |run: &[InlineSpan]| {
        run.iter().map(|span| span.text.as_str()).collect::<String>() + &format_url_suffix(run)
    };
    group_by_link(spans).map(run).collect()
}

/// Groups adjacent spans that have the same link.
pub(super) fn group_by_link(spans: &[InlineSpan]) -> impl Iterator<Item = &[InlineSpan]> {
    spans.chunk_by(|a, b| a.link == b.link)
}

/// ` <url>`, if `run` is a link whose text is not its URL.
pub(super) fn format_url_suffix(run: &[InlineSpan]) -> String {
    match &run[0].link {
        Some(url) if run.len() > 1 || *url != run[0].text => format!(" <{url}>"),
        _ => String::new(),
    }
}

/// The start and end of the first URL in `text` that GitHub's renderer would link automatically.
pub(super) fn find_url(text: &str) -> Option<(usize, usize)> {
    let starts_word = |index: usize| !text[..index].ends_with(|c: char| c.is_ascii_alphanumeric());
    let may_start_url = |&index: &usize| {
        matches!(text.as_bytes()[index].to_ascii_lowercase(), b'h' | b'f' | b'w')
            && starts_word(index)
    };
    (0..text.len()).filter(may_start_url).find_map(|index| {
        let is_scheme = |scheme: &&str| {
            text[index..]
                .get(..scheme.len())
                .is_some_and(|start| start.eq_ignore_ascii_case(scheme))
        };
        let scheme = ["https://", "http://", "ftp://", "www."].into_iter().find(is_scheme)?;
        let start = index + scheme.len();
        let length = measure_url(&text[start..]);
        (length > 0).then_some((index, start + length))
    })
}

/// The length of the URL at the start of `text`, without trailing punctuation and brackets.
fn measure_url(text: &str) -> usize {
    let mut open_brackets = 0usize;
    let is_end = |c: char| match c {
        '(' | '[' => {
            open_brackets += 1;
            false
        }
        ')' | ']' if open_brackets > 0 => {
            open_brackets -= 1;
            false
        }
        ')' | ']' | '<' | '>' | '"' | '`' => true,
        _ => !c.is_ascii_graphic() && !c.is_alphanumeric(),
    };
    let url = &text[..text.find(is_end).unwrap_or(text.len())];
    url.trim_end_matches(['.', ',', ':', ';', '!', '?', '\'', '*']).len()
}
