//! The ways in which a parameter can get its value, and the truth values that select one.

use std::ops::Not;

use super::formula::Formula;
use crate::model::ParamSpec;
use crate::value::{Literal, Tokens, Value};

/// A truth value that may depend on a closure. Without one, both formulas are the same.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Bit {
    pub certain: Formula,
    pub possible: Formula,
}

impl Bit {
    pub(super) const TRUE: Self = Bit::from_formula(Formula::TRUE);
    pub(super) const FALSE: Self = Bit::from_formula(Formula::FALSE);
    pub(super) const UNKNOWN: Self = Bit { certain: Formula::FALSE, possible: Formula::TRUE };

    pub(super) const fn from_formula(formula: Formula) -> Self {
        Bit { certain: formula, possible: formula }
    }

    pub(super) fn is_exact(self) -> bool {
        self.certain == self.possible
    }
}

impl From<bool> for Bit {
    fn from(holds: bool) -> Self {
        if holds { Bit::TRUE } else { Bit::FALSE }
    }
}

impl Not for Bit {
    type Output = Self;

    fn not(self) -> Self {
        Bit { certain: !self.possible, possible: !self.certain }
    }
}

/// One way in which a parameter gets its value. The first case that applies is used.
pub(super) struct Case<'a> {
    pub applies: Bit,
    pub is_default: bool,
    pub value: CaseValue<'a>,
}

pub(super) enum CaseValue<'a> {
    /// The member of the input, which is not empty.
    Input,
    /// Tokens that are parsed as if they were typed.
    Text(Tokens),
    Literal(&'a Literal),
    /// An empty list, which counts as set or does not.
    EmptyList {
        is_set: bool,
    },
    /// The contents of a secret's file.
    File,
    /// The result of a closure.
    Computed,
    Absent,
}

impl CaseValue<'_> {
    /// The value in the key type of `param`, with its raw tokens, if it is known and there is one.
    pub(super) fn convert(&self, param: &ParamSpec) -> Option<(Value, Option<Box<Tokens>>)> {
        match self {
            CaseValue::Text(tokens) => {
                Some((param.parse_tokens(tokens.clone()).ok()?, param.retain_raw_tokens(tokens)))
            }
            CaseValue::Literal(literal) if let Some(value) = param.convert_literal(literal) => {
                let raw_tokens = match literal.as_raw().and_then(|raw| raw.text.as_deref()) {
                    Some(text) => param.retain_raw_tokens(&param.split_text(text.into())),
                    None => param.format_raw_tokens(&*value),
                };
                Some((value, raw_tokens))
            }
            CaseValue::EmptyList { .. } => {
                Some((param.parse_items(&mut Tokens::default()).ok()?, None))
            }
            CaseValue::Literal(_) | CaseValue::Absent => Some((param.empty_value()?, None)),
            CaseValue::Input | CaseValue::File | CaseValue::Computed => None,
        }
    }

    /// Whether the value is neither `None` nor an empty list.
    pub(super) fn is_present(&self, param: &ParamSpec) -> Bit {
        match self {
            CaseValue::Computed if param.is_list_or_count() && param.value.zero.is_none() => {
                Bit::UNKNOWN
            }
            CaseValue::Input | CaseValue::File | CaseValue::Computed => Bit::TRUE,
            CaseValue::EmptyList { is_set } => (*is_set).into(),
            // An absent flag has the value `false`, which does not satisfy `required`.
            CaseValue::Absent => Bit::FALSE,
            _ => self.convert(param).is_some_and(|(value, _)| param.is_present(&*value)).into(),
        }
    }

    /// Whether the value is present, and not a false flag or a zero count.
    pub(super) fn counts_as_set(&self, param: &ParamSpec) -> Bit {
        match self {
            CaseValue::Computed if param.value.zero.is_some() => Bit::UNKNOWN,
            CaseValue::Text(_) | CaseValue::Literal(_) => {
                self.convert(param).is_some_and(|(value, _)| param.counts_as_set(&*value)).into()
            }
            _ => self.is_present(param),
        }
    }
}
