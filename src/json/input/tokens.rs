//! Checks that a JSON value has its parameter's shape, and converts it to tokens.

use std::collections::BTreeSet;
use std::ffi::OsString;

use serde_json::value::RawValue;

use super::document::Node;
use crate::error::{Fault, FaultKind};
use crate::i18n::{Message, messages};
use crate::json::shape::{
    Shape, get_flag_tokens, get_item_length, get_items_per_occurrence, get_json_kind,
    get_type_position, is_enumerated,
};
use crate::model::ParamSpec;
use crate::schema::{
    accepts_bare_true, check_item_length, is_array, list_bare_tokens, to_integer_text,
};
use crate::text::ansi;
use crate::value::{InvalidValue, TokenGroups, Tokens, ValueKind, ValueRange};

#[derive(Default)]
pub(super) struct Converted {
    /// Already split into items.
    pub tokens: Tokens,
    /// Whether the value is `false` for a flag, a count of 0, or an empty list or map.
    pub is_empty: bool,
}

pub(super) enum Rejection {
    /// The value has the wrong type or length. The message does not quote it.
    Shape(Message),
    Choice(Box<InvalidValue>),
}

impl Rejection {
    /// The error for the value of `param`, whose escaped key is `key`.
    pub(super) fn into_fault(self, param: &ParamSpec, key: &str) -> Fault {
        match self {
            Rejection::Shape(reason) => {
                let message = messages::invalid_unshown(&messages::quoted(key), &reason);
                Fault::new(FaultKind::InvalidValue, message).with_param(param.to_label())
            }
            Rejection::Choice(invalid) => param.invalid_value_error(&invalid, None, false),
        }
    }
}

impl From<Message> for Rejection {
    fn from(reason: Message) -> Self {
        Rejection::Shape(reason)
    }
}

pub(super) fn convert(param: &ParamSpec, value: &RawValue) -> Result<Converted, Rejection> {
    let converter = Converter::new(param);
    let mut groups = TokenGroups::default();
    match (Shape::from_param(param), Node::parse(value)?) {
        (_, Node::Null) => return Err(messages::json_null().into()),
        (Shape::Flag, Node::Boolean(on)) => {
            return Ok(Converted { tokens: get_flag_tokens(param, on), is_empty: !on });
        }
        (Shape::Flag, _) => return Err(messages::json_expected_boolean().into()),
        (Shape::Counter, node) => return Ok(convert_count(node)?),
        (Shape::Item, node) => groups.push(converter.convert_item(node)?),
        (Shape::List, Node::Array(items)) => {
            check_list_length(items.len(), get_items_per_occurrence(param))?;
            for item in items {
                groups.push(converter.convert_item(Node::parse(item)?)?);
            }
        }
        (Shape::List, _) => return Err(messages::json_expected_array().into()),
        (Shape::Map, Node::Object(entries)) => {
            check_unique_keys(&entries, param.secret)?;
            for (key, value) in entries {
                let key = converter.convert_scalar(Node::String(key), 0)?;
                groups.push(vec![key, converter.convert_scalar(Node::parse(value)?, 1)?]);
            }
        }
        (Shape::Map, _) => return Err(messages::json_expected_object().into()),
    }
    let is_empty = groups.lengths.is_empty();
    let varies = param.value.reader.token_count.varies();
    Ok(Converted {
        tokens: if varies { groups.into() } else { Tokens::Many(groups.tokens) },
        is_empty,
    })
}

fn convert_count(node: Node<'_>) -> Result<Converted, Message> {
    let Node::Number(number) = node else { return Err(messages::json_expected_integer()) };
    match to_integer_text(number).ok_or_else(messages::json_expected_integer)? {
        count if count.starts_with('-') => Err(messages::is_negative()),
        count => Ok(Converted { is_empty: count == "0", tokens: Tokens::One(count.into()) }),
    }
}

/// Checks that some number of occurrences, each of `per_occurrence` items, gives `length` items.
fn check_list_length(length: usize, per_occurrence: ValueRange) -> Result<(), Message> {
    let min_length = length.div_ceil(per_occurrence.max).saturating_mul(per_occurrence.min);
    if length < min_length { Err(messages::too_few_values(min_length, length)) } else { Ok(()) }
}

fn check_unique_keys(entries: &[(String, &RawValue)], is_secret: bool) -> Result<(), Message> {
    let mut seen = BTreeSet::new();
    match entries.iter().find(|entry| !seen.insert(&entry.0)) {
        Some(_) if is_secret => Err(messages::not_accepted()),
        Some((key, _)) => Err(messages::json_key_repeated(&ansi::escape_input(key.as_ref()))),
        None => Ok(()),
    }
}

/// The facts about a parameter that are the same for each of its items.
struct Converter<'a> {
    param: &'a ParamSpec,
    accepts_bare_true: bool,
    /// The JSON type at each position.
    kinds: Vec<ValueKind>,
}

impl<'a> Converter<'a> {
    fn new(param: &'a ParamSpec) -> Self {
        let positions = 0..=param.value.reader.tuple_kinds.len();
        let kinds = positions.map(|position| get_json_kind(param, position)).collect();
        Converter { param, accepts_bare_true: accepts_bare_true(param), kinds }
    }

    fn convert_item(&self, node: Node<'_>) -> Result<Vec<OsString>, Rejection> {
        let parts = match node {
            Node::Boolean(true) if self.accepts_bare_true => {
                return Ok(list_bare_tokens(self.param));
            }
            node if !is_array(self.param) => return Ok(vec![self.convert_scalar(node, 0)?]),
            Node::Array(parts) => parts,
            _ => return Err(messages::json_expected_array().into()),
        };
        check_item_length(parts.len(), get_item_length(self.param))?;
        let convert = |(index, part)| {
            self.convert_scalar(Node::parse(part)?, get_type_position(self.param, index))
        };
        parts.into_iter().enumerate().map(convert).collect()
    }

    fn convert_scalar(&self, node: Node<'_>, position: usize) -> Result<OsString, Rejection> {
        let kind = self.kinds[position];
        let token = match (kind, node) {
            (ValueKind::Boolean, Node::Boolean(value)) => value.to_string(),
            (ValueKind::Boolean, _) => return Err(messages::json_expected_boolean().into()),
            (ValueKind::Integer(_), Node::Number(number)) => {
                to_integer_text(number).ok_or_else(messages::json_expected_integer)?
            }
            (ValueKind::Integer(_), _) => return Err(messages::json_expected_integer().into()),
            (ValueKind::Float, Node::Number(number)) => number.into(),
            (ValueKind::Float, _) => return Err(messages::json_expected_number().into()),
            (_, Node::String(text)) => text,
            _ => return Err(messages::json_expected_string().into()),
        };
        let reader = &self.param.value.reader;
        if !is_enumerated(self.param, position) {
            return Ok(token.into());
        }
        let is_match = |name: &&str| match kind {
            ValueKind::Float => name.parse::<f64>() == token.parse(),
            _ => **name == token,
        };
        let name = reader.visible_choices().map(|choice| choice.name()).find(is_match);
        name.map(Into::into)
            .ok_or_else(|| Rejection::Choice(reader.invalid_choice_error(token.as_ref())))
    }
}
