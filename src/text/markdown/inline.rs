//! Inline Markdown: emphasis, code and links.
//!
//! Emphasis is stricter than in CommonMark, because help often contains globs and identifiers. It
//! opens only at the start of a word and closes only at the end of one, so `'*.o' or '*.a'`,
//! `**/target` and `__init__.py` are text. A backslash and a single `*` or `_` may be part of a
//! path, a glob or a regular expression, so they stay in the text even where they act as markup.

use std::cell::Cell;

use crate::text::ansi::{self, sequence_len};
use crate::text::block::{InlineSpan, SpanLine};
use crate::text::wrap::is_unspaced;

/// How many bytes are searched for a closing delimiter. The limit keeps parsing time linear.
const MAX_LOOKAHEAD: usize = 2000;

/// The characters that are not markup after a backslash.
const ESCAPABLE: &[u8] = br"\`*_[]<>|#";

/// A `[label]: url` line.
pub(super) struct LinkDefinition<'a> {
    pub label: &'a str,
    pub url: &'a str,
    /// Set when a link refers to the definition.
    pub is_used: Cell<bool>,
}

pub(super) fn parse(text: &str, definitions: &[LinkDefinition<'_>]) -> SpanLine {
    let mut parser = InlineParser { definitions, spans: Vec::new() };
    parser.parse(text, &InlineSpan::default());
    parser.spans
}

struct InlineParser<'a> {
    definitions: &'a [LinkDefinition<'a>],
    spans: SpanLine,
}

impl InlineParser<'_> {
    /// Parses `text`, which inherits the style of `outer`. Neither emphasis nor a link nests in its
    /// own kind, so the recursion is shallow.
    fn parse(&mut self, text: &str, outer: &InlineSpan) {
        let (mut rest, mut previous) = (text, ' ');
        while let Some(c) = rest.chars().next() {
            let markup_len = match c {
                '`' => Some(self.parse_code(rest, outer)),
                '*' | '_' => Some(self.parse_emphasis(rest, previous, outer)),
                '[' if outer.link.is_none() => self.parse_link(rest, previous, outer),
                '<' => self.parse_autolink(rest, outer),
                _ => None,
            };
            let length = markup_len.unwrap_or_else(|| {
                let length = measure_literal(rest);
                self.push(&rest[..length], outer);
                length
            });
            previous = match c {
                '\x1b' => previous,
                '\\' if measure_escape(rest).is_some() => c,
                _ if markup_len.is_some() => c,
                _ => rest[..length].chars().next_back().unwrap_or(c),
            };
            rest = &rest[length..];
        }
    }

    fn push(&mut self, text: &str, style: &InlineSpan) {
        match self.spans.last_mut() {
            Some(last)
                if (last.strong, last.emphasis, last.code, &last.link)
                    == (style.strong, style.emphasis, style.code, &style.link) =>
            {
                last.text.push_str(text);
            }
            _ => self.spans.push(InlineSpan { text: text.into(), ..style.clone() }),
        }
    }

    // Each `parse_` method reads the start of `text`, and returns the number of bytes consumed.

    fn parse_code(&mut self, text: &str, outer: &InlineSpan) -> usize {
        let tick_count = measure_run(text);
        let Some(length) = measure_code(text) else {
            self.push(&text[..tick_count], outer);
            return tick_count;
        };
        let code = &text[tick_count..length - tick_count];
        let code = code.strip_circumfix(' ', ' ').unwrap_or(code);
        self.push(code, &InlineSpan { code: true, ..outer.clone() });
        length
    }

    fn parse_emphasis(&mut self, text: &str, previous: char, outer: &InlineSpan) -> usize {
        let (delimiter, rest) = text.split_at(measure_run(text));
        let (strong, emphasis) = (delimiter.len() >= 2, delimiter.len() != 2);
        let starts_word =
            previous.is_whitespace() || "([\"“—".contains(previous) || is_unspaced(previous);
        let can_open = delimiter.len() <= 3
            && starts_word
            && rest.starts_with(|c: char| c.is_alphanumeric() || "`[-<\"“*_\x1b".contains(c))
            && !(strong && outer.strong || emphasis && outer.emphasis);
        let can_close = |head: &str, tail: &str| {
            let is_in_word = |c: char| c == '/' || (c.is_alphanumeric() && !is_unspaced(c));
            tail.strip_prefix(delimiter).is_some_and(|after| {
                measure_run(tail) == delimiter.len()
                    && !head.ends_with([' ', '/'])
                    && !after.trim_start_matches('.').starts_with(is_in_word)
            })
        };
        // `__pycache__` is far more often an identifier than a strong word.
        let is_identifier = |end: usize| delimiter == "__" && !rest[..end].contains(' ');
        let end = can_open.then(|| find_delimiter(rest, &can_close)).flatten();
        let Some(end) = end.filter(|&end| !is_identifier(end) && ansi::has_text(&rest[..end]))
        else {
            self.push(delimiter, outer);
            return delimiter.len();
        };
        let (strong, emphasis) = (strong || outer.strong, emphasis || outer.emphasis);
        let style = InlineSpan { strong, emphasis, ..outer.clone() };
        let shows_delimiter = delimiter.len() == 1;
        if shows_delimiter {
            self.push(delimiter, &style);
        }
        self.parse(&rest[..end], &style);
        if shows_delimiter {
            self.push(delimiter, &style);
        }
        end + 2 * delimiter.len()
    }

    fn parse_link(&mut self, text: &str, previous: char, outer: &InlineSpan) -> Option<usize> {
        let end = 1 + find_delimiter(&text[1..], &|_, tail| tail.starts_with(['[', ']']))?;
        let (label, rest) = (&text[1..end], text[end..].strip_prefix(']')?);
        // `list[0](x)` and `[a-z][0-9]` are not links.
        if label.is_empty() || previous.is_ascii_alphanumeric() {
            return None;
        }
        let (target, length) = self.parse_target(label, rest)?;
        // A terminal cannot follow a link to a Rust item, so only its label is shown.
        let is_rust_path =
            target.contains("::") || (is_code(label) && !target.contains([':', '.']));
        let link = (target.contains('/') || !(is_rust_path || target.is_empty()))
            .then(|| ansi::escape(target));
        self.parse(label, &InlineSpan { link, ..outer.clone() });
        Some(end + 1 + length)
    }

    /// The target of the link with `label`, and its length in `rest`, which follows the label. A
    /// reference to a Rust item has an empty target.
    fn parse_target<'a>(&'a self, label: &'a str, rest: &'a str) -> Option<(&'a str, usize)> {
        if let Some(inner) = rest.strip_prefix('(') {
            let is_balanced = |head: &str| head.matches('(').count() == head.matches(')').count();
            let end =
                find_delimiter(inner, &|head, tail| tail.starts_with(')') && is_balanced(head))?;
            let (target, title) = inner[..end].split_once(' ').unwrap_or((&inner[..end], "\""));
            // `[y](es)` is more likely text than a link.
            let is_link = title.starts_with('"') && (target.contains([':', '/']) || is_code(label));
            return is_link.then(|| (target.trim_matches(['<', '>']), end + 2));
        }
        let find_end = |inner| find_delimiter(inner, &|_, tail| tail.starts_with(']'));
        let (reference, length) = match rest.strip_prefix('[').and_then(find_end) {
            Some(end) => (if end == 0 { label } else { &rest[1..=end] }, end + 2),
            None => (label, 0),
        };
        match self.definitions.iter().find(|known| known.label.eq_ignore_ascii_case(reference)) {
            Some(definition) => {
                definition.is_used.set(true);
                Some((definition.url, length))
            }
            None => (is_code(reference) || (length > 0 && reference.contains("::")))
                .then_some(("", length)),
        }
    }

    fn parse_autolink(&mut self, text: &str, outer: &InlineSpan) -> Option<usize> {
        if !text.starts_with("<http://") && !text.starts_with("<https://") {
            return None;
        }
        let end = find_delimiter(text, &|_, tail| tail.starts_with(['>', ' ', '\x1b']))?;
        let url = text[1..=end].strip_suffix('>')?;
        self.push(url, &InlineSpan { link: Some(url.into()), ..outer.clone() });
        Some(end + 1)
    }
}

/// The length of the literal text at the start of `text`: an escape sequence, a backslash escape,
/// or the first character and all that precedes the next possible markup.
fn measure_literal(text: &str) -> usize {
    let is_literal = |byte: &u8| !matches!(byte, b'`' | b'*' | b'_' | b'[' | b'<' | b'\\' | 0x1b);
    measure_escape(text).unwrap_or_else(|| 1 + text.bytes().skip(1).take_while(is_literal).count())
}

/// The length of the escape sequence or backslash escape at the start of `text`.
fn measure_escape(text: &str) -> Option<usize> {
    match text.as_bytes() {
        [b'\\', escaped, ..] if ESCAPABLE.contains(escaped) => Some(2),
        _ => sequence_len(text),
    }
}

/// The number of repetitions of the first byte of `text`.
fn measure_run(text: &str) -> usize {
    text.bytes().take_while(|&byte| Some(byte) == text.bytes().next()).count()
}

/// The length of the code span at the start of `text`, if it is closed.
fn measure_code(text: &str) -> Option<usize> {
    let tick_count = measure_run(text);
    let mut offset = tick_count;
    loop {
        offset += text.bytes().take(MAX_LOOKAHEAD).skip(offset).position(|byte| byte == b'`')?;
        let run_len = measure_run(&text[offset..]);
        offset += run_len;
        if run_len == tick_count {
            return Some(offset);
        }
    }
}

fn is_code(text: &str) -> bool {
    text.starts_with('`') && measure_code(text) == Some(text.len())
}

/// The first offset in `text` at which `is_match` holds for the text before and after it. Offsets
/// inside code, an escape or a run of emphasis delimiters are skipped.
fn find_delimiter(text: &str, is_match: &dyn Fn(&str, &str) -> bool) -> Option<usize> {
    let mut offset = 0;
    while offset < MAX_LOOKAHEAD {
        let (head, tail) = text.split_at(offset);
        let c = tail.chars().next()?;
        if is_match(head, tail) {
            return Some(offset);
        }
        offset += match c {
            '`' => measure_code(tail).unwrap_or_else(|| measure_run(tail)),
            '*' | '_' => measure_run(tail),
            _ => measure_escape(tail).unwrap_or(c.len_utf8()),
        };
    }
    None
}
