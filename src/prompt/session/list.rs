//! The syntax of a list in an answer: `a, "b, c"`.
//!
//! A comma separates items. A double quote at the start of a word opens a section in which a comma is
//! text and `""` is one quote. Any other quote, as in `5" disk`, is text.

use std::ops::Range;

/// The separator with which a prompt displays a list.
pub(super) const SEPARATOR: &str = ", ";

/// The byte ranges of the items in a line.
pub(super) struct ItemScan {
    pub items: Vec<Range<usize>>,
    pub has_unclosed_quote: bool,
}

/// Splits `line` at each unquoted character that satisfies `is_separator`. Empty items are kept.
pub(super) fn scan_items(line: &str, is_separator: fn(char) -> bool) -> ItemScan {
    let (mut items, mut start) = (Vec::new(), 0);
    let (mut is_quoted, mut previous) = (false, ' ');
    for (index, character) in line.char_indices() {
        if character == '"' {
            // The second quote of `""` reopens the section that the first one closed.
            let is_escape = previous == '"' && line[start..].trim_start().starts_with('"');
            let starts_word = previous.is_whitespace() || matches!(previous, ',' | '=');
            is_quoted = !is_quoted && (starts_word || is_escape);
        } else if !is_quoted && is_separator(character) {
            items.push(start..index);
            start = index + character.len_utf8();
        }
        previous = character;
    }
    items.push(start..line.len());
    ItemScan { items, has_unclosed_quote: is_quoted }
}

/// The trimmed, non-empty items of `line`, with their quotes. `None` if a quote is not closed.
pub(super) fn split_items(line: &str, is_separator: fn(char) -> bool) -> Option<Vec<&str>> {
    let scan = scan_items(line, is_separator);
    let items = scan.items.into_iter().map(|range| line[range].trim());
    (!scan.has_unclosed_quote).then(|| items.filter(|item| !item.is_empty()).collect())
}

/// `item` without the quotes that enclose it, or that enclose its start, as in `"a,b/"c`. The quotes
/// of `"Hello" world` are text.
pub(super) fn unquote_item(item: &str) -> String {
    let Some(mut rest) = item.strip_prefix('"') else { return item.to_owned() };
    let mut text = String::new();
    while let Some((quoted, after)) = rest.split_once('"') {
        text.push_str(quoted);
        match after.strip_prefix('"') {
            Some(after_escape) => {
                text.push('"');
                rest = after_escape;
            }
            None if after.starts_with(char::is_whitespace) => return item.to_owned(),
            None => return text + after,
        }
    }
    text + rest
}

/// `item`, in quotes unless it is read back unchanged without them.
pub(super) fn quote_item(item: &str) -> String {
    let is_plain = !item.starts_with('"')
        && split_items(item, |character| character == ',').is_some_and(|items| items == [item]);
    if is_plain { item.to_owned() } else { format!("\"{}\"", item.replace('"', "\"\"")) }
}

/// Whether `token`, which has no white space, is more likely one number with thousands separators
/// than a list: `12,000` or `1,500`, but not `80,443`.
pub(super) fn has_digit_grouping(token: &str) -> bool {
    let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    let is_group = |text: &str| {
        let integer = text.split_once('.').map_or(text, |(integer, _)| integer);
        integer.len() == 3 && is_digits(integer)
    };
    let parts = token.trim_matches(',').split(',');
    let groups: Vec<&str> = parts.map(|text| text.trim_start_matches(['-', '+'])).collect();
    let has_padded_group = groups.array_windows().any(|[left, right]| {
        matches!(left.len(), 1..=3) && is_digits(left) && is_group(right) && right.starts_with('0')
    });
    let has_one_leading_digit = groups.len() > 1
        && matches!(groups[0].as_bytes(), [b'1'..=b'9'])
        && groups[1..].iter().all(|group| is_group(group));
    has_padded_group || has_one_leading_digit
}
