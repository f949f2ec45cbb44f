//! The raw tokens given for one parameter, and the number that it accepts.

use std::ffi::OsString;
use std::ops::{Deref, DerefMut};

use crate::code_size::drops::Boxed;

/// The maximum number of tokens from response files, or from splitting one parameter's values. A
/// token costs far more memory than its text.
pub(crate) const MAX_TOKENS: usize = 500_000;

/// The unparsed tokens of one parameter. `One`, the common case, avoids allocating a `Vec`.
#[derive(Clone)]
pub(crate) enum Tokens {
    One(OsString),
    Many(Vec<OsString>),
    /// Items with different token counts, such as `-x a b ; -x c`.
    Grouped(Boxed<TokenGroups>),
}

#[derive(Clone, Default)]
pub(crate) struct TokenGroups {
    pub tokens: Vec<OsString>,
    /// The token count of each item.
    pub lengths: Vec<usize>,
}

impl TokenGroups {
    /// The tokens of each item.
    pub(crate) fn items(&self) -> impl Iterator<Item = &[OsString]> {
        let mut rest = &self.tokens[..];
        self.lengths.iter().map_while(move |&length| rest.split_off(..length))
    }

    pub(crate) fn push(&mut self, mut item: Vec<OsString>) {
        self.lengths.push(item.len());
        self.tokens.append(&mut item);
    }
}

impl From<TokenGroups> for Tokens {
    fn from(groups: TokenGroups) -> Self {
        Tokens::Grouped(Box::new(groups).into())
    }
}

impl Tokens {
    #[inline(never)]
    pub(crate) fn one(token: &str) -> Self {
        Tokens::One(token.into())
    }

    /// Whether there is any item, even one with no tokens.
    pub(crate) fn has_items(&self) -> bool {
        match self {
            Tokens::Grouped(groups) => !groups.lengths.is_empty(),
            _ => !self.is_empty(),
        }
    }

    /// Appends `item` as a group. `self` must be `Grouped` or empty.
    pub(crate) fn push_item(&mut self, item: Tokens) {
        let mut groups = match std::mem::take(self) {
            Tokens::Grouped(groups) => groups,
            _ => Box::<TokenGroups>::default().into(),
        };
        groups.push(item.into_vec());
        *self = Tokens::Grouped(groups);
    }

    #[inline(never)]
    pub(crate) fn push(&mut self, token: OsString) {
        match self {
            Tokens::Many(tokens) if tokens.is_empty() => *self = Tokens::One(token),
            Tokens::Many(tokens) => tokens.push(token),
            _ => self.push_slow(token),
        }
    }

    #[inline(never)]
    fn push_slow(&mut self, token: OsString) {
        let mut tokens = std::mem::take(self).into_vec();
        tokens.push(token);
        *self = Tokens::Many(tokens);
    }

    #[inline(never)]
    pub(crate) fn into_vec(self) -> Vec<OsString> {
        match self {
            Tokens::One(token) => vec![token],
            Tokens::Many(tokens) => tokens,
            Tokens::Grouped(mut groups) => std::mem::take(&mut groups.tokens),
        }
    }
}

impl Default for Tokens {
    fn default() -> Self {
        Tokens::Many(Vec::new())
    }
}

impl Deref for Tokens {
    type Target = [OsString];

    fn deref(&self) -> &[OsString] {
        match self {
            Tokens::One(token) => std::slice::from_ref(token),
            Tokens::Many(tokens) => tokens,
            Tokens::Grouped(groups) => &groups.tokens,
        }
    }
}

impl DerefMut for Tokens {
    fn deref_mut(&mut self) -> &mut [OsString] {
        match self {
            Tokens::One(token) => std::slice::from_mut(token),
            Tokens::Many(tokens) => tokens,
            Tokens::Grouped(groups) => &mut groups.tokens,
        }
    }
}
