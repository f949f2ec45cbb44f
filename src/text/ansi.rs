//! Escape sequences and control characters: display width, stripping and escaping.

use std::ffi::OsStr;

use unicode_width::UnicodeWidthStr;

/// The maximum number of characters of the user's input that a message quotes.
const MAX_INPUT_CHARS: usize = 200;

const TAB_WIDTH: usize = 8;

pub(crate) const RESET: &str = "\x1b[0m";
pub(crate) const LINK_END: &str = "\x1b]8;;\x1b\\";

/// The length of the style (SGR) or link (OSC 8) sequence at the start of `text`, if there is one.
#[inline(never)]
pub(crate) fn sequence_len(text: &str) -> Option<usize> {
    match text.as_bytes() {
        [0x1b, b'[', rest @ ..] => {
            let end = rest.iter().position(|byte| !matches!(byte, b'0'..=b';'))?;
            (rest[end] == b'm').then_some(end + 3)
        }
        [0x1b, b']', b'8', b';', ..] => {
            let end = 4 + text[4..].find(char::is_control)?;
            match &text.as_bytes()[end..] {
                [0x07, ..] => Some(end + 1),
                [0x1b, b'\\', ..] => Some(end + 2),
                _ => None,
            }
        }
        _ => None,
    }
}

/// Splits `text` into pairs of a run of text and the sequence that follows it. Either may be empty.
pub(crate) fn split_sequences(mut text: &str) -> impl Iterator<Item = (&str, &str)> {
    std::iter::from_fn(move || {
        let (start, length) = find_sequence(text);
        let (run, rest) = text.split_at(start);
        text = &rest[length..];
        (start + length > 0).then(|| (run, &rest[..length]))
    })
}

/// The offset and length of the first sequence in `text`, or an empty range at its end.
#[inline(never)]
fn find_sequence(text: &str) -> (usize, usize) {
    let mut escapes = text.match_indices('\x1b');
    let found = escapes.find_map(|(start, _)| Some((start, sequence_len(&text[start..])?)));
    found.unwrap_or((text.len(), 0))
}

/// Whether `text` has anything besides style and link sequences.
pub(crate) fn has_text(mut text: &str) -> bool {
    while let Some(length) = sequence_len(text) {
        text = &text[length..];
    }
    !text.is_empty()
}

/// Removes the style and link sequences from `text`, and any other escape character.
#[inline(never)]
pub(crate) fn strip_styles(text: &str) -> String {
    split_sequences(text).flat_map(|(run, _)| run.split('\x1b')).collect()
}

/// Whether each byte of `text` is a printable character, so that its length is its display width.
#[inline(never)]
pub(crate) fn is_printable_ascii(text: &str) -> bool {
    // Unlike `all`, a fold has no early exit, so the compiler vectorizes it.
    text.bytes().fold(true, |all, byte| all & matches!(byte, b' '..=b'~'))
}

/// The number of terminal columns that one line of text occupies.
#[inline(never)]
pub(crate) fn display_width(text: &str) -> usize {
    if is_printable_ascii(text) { text.len() } else { strip_styles(text).width() }
}

/// Makes one line of the author's text safe to lay out. Style and link sequences are kept, tabs
/// expand to spaces, and any other control character is escaped.
#[inline(never)]
pub(crate) fn sanitize(line: &str) -> String {
    if is_printable_ascii(line) {
        return line.into();
    }
    let (mut safe, mut last_tab_stop) = (String::new(), 0);
    for (run, sequence) in split_sequences(line) {
        for c in run.chars() {
            if c == '\t' {
                let column = display_width(&safe[last_tab_stop..]);
                push_spaces(&mut safe, TAB_WIDTH - column % TAB_WIDTH);
                last_tab_stop = safe.len();
            } else {
                push_escaped(&mut safe, c);
            }
        }
        safe.push_str(sequence);
    }
    safe
}

#[inline(never)]
pub(crate) fn push_spaces(text: &mut String, mut count: usize) {
    const SPACES: &str = "                                ";
    while count > 0 {
        let chunk = count.min(SPACES.len());
        text.push_str(&SPACES[..chunk]);
        count -= chunk;
    }
}

/// Escapes every control character of untrusted text.
#[inline(never)]
pub(crate) fn escape(text: &str) -> String {
    escape_except(text, &[])
}

/// Like [`escape`], but keeps line feeds and tabs, for a message of several lines.
pub(crate) fn escape_lines(text: &str) -> String {
    escape_except(text, &['\n', '\t'])
}

fn escape_except(text: &str, kept: &[char]) -> String {
    if is_printable_ascii(text) {
        return text.into();
    }
    let mut escaped = String::new();
    for c in text.chars() {
        if kept.contains(&c) { escaped.push(c) } else { push_escaped(&mut escaped, c) }
    }
    escaped
}

/// Makes a value safe to display: [`escape`] or [`escape_and_quote`].
pub(crate) type EscapeFn = fn(&str) -> String;

/// Like [`escape`], but quotes a text that is empty or contains a space.
pub(crate) fn escape_and_quote(text: &str) -> String {
    let needs_quotes = text.is_empty() || text.contains(' ');
    if needs_quotes { format!("\"{}\"", escape(text)) } else { escape(text) }
}

/// Escapes the user's input for a message, truncated to [`MAX_INPUT_CHARS`].
pub(crate) fn escape_input(input: &OsStr) -> String {
    escape_input_bytes(input.as_encoded_bytes())
}

#[inline(never)]
pub(crate) fn escape_input_bytes(input: &[u8]) -> String {
    let prefix = &input[..input.len().min((MAX_INPUT_CHARS + 1) * 4)];
    escape(&truncate(&String::from_utf8_lossy(prefix), MAX_INPUT_CHARS))
}

/// Replaces what follows the first `max_chars` characters of `text` with an ellipsis.
pub(crate) fn truncate(text: &str, max_chars: usize) -> String {
    match text.char_indices().nth(max_chars) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text.into(),
    }
}

fn push_escaped(text: &mut String, c: char) {
    // Bidirectional overrides and line separators rearrange the screen, as control characters do.
    if c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}') {
        text.extend(c.escape_default());
    } else {
        text.push(c);
    }
}
