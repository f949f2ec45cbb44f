//! Joins names and other messages into lists.

use crate::i18n::Message;
use crate::text::ansi;
use crate::text::similar::Suggester;

messages! {
    quoted(text) = "'{text}'";
    list_and(first: &Message, last: &Message) = "{first} and {last}";
    list_or(first: &Message, last: &Message) = "{first} or {last}";
    did_you_mean(names: &Message) = "Did you mean {names}?";
}

/// Joins the last item of a series to the others: [`list_and`] or [`list_or`].
pub(crate) type Conjunction = fn(&Message, &Message) -> Message;

/// Joins `items` with `separator`.
#[inline(never)]
pub(crate) fn join(items: &[Message], separator: &str) -> Message {
    let mut joined = Message::default();
    items.iter().for_each(|item| joined.push(separator, item));
    joined
}

/// `a`, `a and b`, `a, b and c`.
#[inline(never)]
pub(crate) fn join_series(items: &[Message], conjunction: Conjunction) -> Message {
    match items {
        [first @ .., last] if !first.is_empty() => conjunction(&join(first, ", "), last),
        _ => join(items, ""),
    }
}

/// `a and b and c`. Built as a balanced tree, to keep the nesting depth logarithmic.
pub(crate) fn join_chain(items: &[Message], conjunction: Conjunction) -> Message {
    if items.len() < 2 {
        return join(items, "");
    }
    let (first, last) = items.split_at(items.len() / 2);
    conjunction(&join_chain(first, conjunction), &join_chain(last, conjunction))
}

/// `heading`, then each item on a line of its own, indented.
pub(crate) fn append_list(mut heading: Message, items: &[Message]) -> Message {
    items.iter().for_each(|item| heading.push("\n  ", item));
    heading
}

/// The "Did you mean" sentence for the candidates of `suggester`; empty if there are none.
#[inline(never)]
pub(crate) fn format_suggestion(suggester: &Suggester<'_>) -> Message {
    let names: Vec<_> = suggester.names().iter().map(|name| quoted(&ansi::escape(name))).collect();
    if names.is_empty() { Message::default() } else { did_you_mean(&join_series(&names, list_or)) }
}
