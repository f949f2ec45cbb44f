//! Line breaking. A word is never split, except that Chinese and Japanese break between
//! characters, and Thai breaks between syllables if a phrase is longer than the line.

use std::ops::Range;

use textwrap::core::Fragment;
use textwrap::wrap_algorithms::wrap_first_fit;
use unicode_width::UnicodeWidthChar;

use super::ansi::{display_width, is_printable_ascii, sequence_len};
use super::prose::measure_indent;

/// Abbreviations whose full stop never ends a sentence.
const ABBREVIATIONS: [&str; 4] = ["e.g.", "i.e.", "cf.", "vs."];

/// A range of text that contains no line break opportunity.
#[derive(Debug)]
struct WrapUnit {
    range: Range<usize>,
    width: usize,
    trailing_spaces: usize,
}

impl Fragment for WrapUnit {
    fn width(&self) -> f64 {
        self.width as f64
    }

    fn whitespace_width(&self) -> f64 {
        self.trailing_spaces as f64
    }

    fn penalty_width(&self) -> f64 {
        0.0
    }
}

/// Wraps `text` at `width` columns. Spaces inside a line are preserved.
pub(crate) fn wrap(text: &str, width: usize) -> Vec<&str> {
    wrap_ranges(text, width, &[]).into_iter().map(|range| &text[range]).collect()
}

/// The byte range of each wrapped line. No line ends inside one of the sorted `unbreakable` ranges.
pub(super) fn wrap_ranges(
    text: &str,
    width: usize,
    unbreakable: &[Range<usize>],
) -> Vec<Range<usize>> {
    let units = split_units(text, width, unbreakable);
    let lines = wrap_first_fit(&units, &[width as f64]);
    lines
        .iter()
        .filter_map(|line| Some(line.first()?.range.start..line.last()?.range.end))
        .collect()
}

/// The first sentence of `text`, truncated with an ellipsis if it is wider than `width`.
pub(crate) fn summarize(text: &str, width: usize) -> String {
    // Most summaries are one short sentence already.
    if text.len() <= width && text.is_ascii() && !text.contains(". ") {
        return text.into();
    }
    let (mut column, mut truncated_len) = (0, 0);
    for unit in split_units(text, width, &[]) {
        column += unit.width;
        if column > width {
            return format!("{}...", &text[..truncated_len]);
        }
        let (head, tail) = text.split_at(unit.range.end);
        let word = text[unit.range].trim_start_matches(['(', '[']);
        let is_abbreviation = tail.trim_ascii_start().starts_with(char::is_lowercase)
            || ABBREVIATIONS.iter().any(|known| known.eq_ignore_ascii_case(word));
        if head.ends_with('。') || (head.ends_with('.') && !is_abbreviation) {
            return head.into();
        }
        if column + "...".len() <= width {
            truncated_len = head.len();
        }
        column += unit.trailing_spaces;
    }
    text.into()
}

fn split_units(text: &str, line_width: usize, mut unbreakable: &[Range<usize>]) -> Vec<WrapUnit> {
    let is_ascii = is_printable_ascii(text);
    let mut units: Vec<WrapUnit> = Vec::with_capacity(text.len() / 4);
    // Leading spaces belong to the first unit.
    let (mut start, mut next) = (0, measure_indent(text));
    while next < text.len() {
        let rest = &text[next..];
        let end = next
            + match is_ascii {
                true => rest.bytes().take_while(|&byte| byte != b' ').count(),
                false => measure_unit(rest, line_width),
            };
        let width = if is_ascii { end - start } else { display_width(&text[start..end]) };
        let trailing_spaces = measure_indent(&text[end..]);
        while unbreakable.first().is_some_and(|range| range.end <= start) {
            unbreakable = &unbreakable[1..];
        }
        match units.last_mut() {
            Some(last) if unbreakable.first().is_some_and(|range| range.start < start) => {
                last.width += last.trailing_spaces + width;
                (last.range.end, last.trailing_spaces) = (end, trailing_spaces);
            }
            _ => units.push(WrapUnit { range: start..end, width, trailing_spaces }),
        }
        next = end + trailing_spaces;
        start = next;
    }
    units
}

/// The offset of the first line break opportunity in `text`.
///
/// Finding Thai word boundaries needs a dictionary. Some vowels always start or end a syllable, so
/// a phrase wider than `line_width` breaks beside such a vowel, or else before a consonant.
fn measure_unit(text: &str, line_width: usize) -> usize {
    let is_leading_vowel = |c: char| matches!(c, 'เ'..='ไ');
    let (mut syllable_start, mut consonant_start) = (None, None);
    let (mut offset, mut width, mut previous) = (0, 0, None);
    while let Some(c) = text[offset..].chars().next() {
        if let Some(length) = sequence_len(&text[offset..]) {
            offset += length;
            continue;
        }
        if c == ' ' || previous.is_some_and(|previous| can_break_between(previous, c)) {
            break;
        }
        if let Some(previous @ 'ก'..='๛') = previous
            && !is_leading_vowel(previous)
            && previous != '\u{e31}'
            && (is_leading_vowel(c) || matches!(c, 'ก'..='ฮ'))
        {
            consonant_start = Some(offset);
            if is_leading_vowel(c) || matches!(previous, 'ะ' | 'ำ' | 'ๆ') {
                syllable_start = Some(offset);
            }
        }
        width += c.width().unwrap_or(0);
        if let Some(start) = syllable_start.or(consonant_start).filter(|_| width > line_width) {
            return start;
        }
        (offset, previous) = (offset + c.len_utf8(), Some(c));
    }
    offset
}

fn can_break_between(previous: char, next: char) -> bool {
    const NEVER_FIRST: &str = "、。，．：；！？）］｝〉》」』】〕ー々,.:;!?)]}'\"\u{200d}";
    const NEVER_LAST: &str = "（［｛〈《「『【〔([{'\"\u{200d}";
    (is_unspaced(previous) || is_unspaced(next))
        && !NEVER_FIRST.contains(next)
        && !NEVER_LAST.contains(previous)
        && next.width() != Some(0)
}

/// Whether `c` belongs to a script that has no spaces between words. Korean has spaces.
pub(super) fn is_unspaced(c: char) -> bool {
    matches!(c,
        '\u{2e80}'..='\u{312f}' | '\u{3190}'..='\u{9fff}' | '\u{f900}'..='\u{faff}'
        | '\u{ff00}'..='\u{ff9f}' | '\u{20000}'..='\u{3ffff}')
}
