//! The names of an option or a subcommand.

use crate::text::Text;

#[derive(Clone, Debug)]
pub(crate) struct Name {
    pub text: Text,
    /// Whether this name turns a flag off.
    pub negated: bool,
    /// Whether this name is accepted but never shown or completed.
    pub hidden: bool,
    /// Whether `negatable_flags` generated this name. Help omits it, and it forms no flag pair.
    pub automatic: bool,
}

impl Name {
    pub(crate) const fn visible(text: Text) -> Self {
        Name { text, negated: false, hidden: false, automatic: false }
    }

    pub(crate) fn without_dashes(&self) -> &str {
        self.text.trim_prefix('-').trim_prefix('-')
    }

    /// Whether the name is one dash and one character, and so can be part of a cluster.
    #[inline(never)]
    pub(crate) fn is_short(&self) -> bool {
        let mut rest = self.text.chars().skip(1);
        rest.next().is_some() && rest.next().is_none()
    }

    /// Whether the name is syntactically an option name.
    pub(crate) fn is_option(&self) -> bool {
        matches!(self.text.as_bytes(), [b'-', _, ..]) && self.text != "--"
    }
}

/// Appends the names in a `list` such as `-c, --color / --no-color`. A borrowed list is not copied.
#[inline(never)]
#[allow(clippy::ptr_arg)]
pub(crate) fn parse_names(list: &Text, hidden: bool, names: &mut Vec<Name>) {
    let mut negated = false;
    let mut rest = list.as_bytes();
    while let [first, after @ ..] = rest {
        if is_separator(*first) {
            negated |= *first == b'/';
            rest = after;
            continue;
        }
        let start = list.len() - rest.len();
        let len = rest.iter().position(|&byte| is_separator(byte)).unwrap_or(rest.len());
        let text = match list {
            Text::Borrowed(list) => list.get(start..start + len).map(Text::Borrowed),
            Text::Owned(list) => list.get(start..start + len).map(|text| text.to_owned().into()),
        };
        names.push(Name { text: text.unwrap_or_default(), negated, hidden, automatic: false });
        rest = &rest[len..];
    }
}

/// A name cannot contain `=`, so the text after one becomes another name, rejected as malformed.
fn is_separator(byte: u8) -> bool {
    // Every parse scans every name, and a lookup table is the fastest test.
    static IS_SEPARATOR: [bool; 256] = {
        let mut table = [false; 256];
        (table[b',' as usize], table[b' ' as usize]) = (true, true);
        (table[b'/' as usize], table[b'=' as usize]) = (true, true);
        table
    };
    IS_SEPARATOR[usize::from(byte)]
}
