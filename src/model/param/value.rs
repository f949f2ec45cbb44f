//! How a parameter's tokens become its typed value.

use std::any::Any;

use crate::value::{Arity, Container, FormatFn, Value, ValueReader};

pub(crate) struct ValueSpec {
    pub reader: ValueReader,
    pub arity: Arity,
    /// Set when the parameter is added to a command, which fixes the type of its key.
    pub(super) container: Option<&'static dyn Container>,
    pub zero: Option<&'static Zero>,
    pub format: Option<FormatFn>,
    /// Whether the items differ in length, so that the tokens of each are kept apart.
    pub is_grouped: bool,
    pub delimiter: Option<char>,
    /// Whether a condition compares the raw tokens, so that the slot must keep them.
    pub keeps_raw_tokens: bool,
    /// Whether the derive's field is the negation of this flag, as with `ArgAction::SetFalse`.
    pub stores_false: bool,
}

impl ValueSpec {
    pub(super) fn new(reader: ValueReader, arity: Arity) -> Self {
        ValueSpec {
            reader,
            arity,
            container: None,
            zero: None,
            format: None,
            is_grouped: false,
            delimiter: None,
            keeps_raw_tokens: false,
            stores_false: false,
        }
    }
}

/// The value of an absent flag or counter, which does not count as having a value.
pub(crate) struct Zero {
    pub make: fn() -> Value,
    pub is: fn(&dyn Any) -> bool,
}
