//! The JSON form of a parameter's value, on which the schema and the input agree.

use serde_json::{Map, Value};

use crate::key::index::ParamIndex;
use crate::model::{CommandStack, ParamKind, ParamSpec};
use crate::schema::{is_array, is_bare, to_literal, token_range};
use crate::value::{Arity, Tokens, ValueKind, ValueRange};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shape {
    Flag,
    Counter,
    /// One item: a scalar, or an array of the tokens of one occurrence.
    Item,
    /// An array of items.
    List,
    Map,
}

impl Shape {
    pub(super) fn from_param(param: &ParamSpec) -> Self {
        match param.kind {
            ParamKind::Flag => Shape::Flag,
            ParamKind::Counter => Shape::Counter,
            _ if param.value.reader.is_map() => Shape::Map,
            _ if param.value.arity == Arity::Many => Shape::List,
            _ => Shape::Item,
        }
    }
}

/// Whether `false`, a count of 0 or an empty list is a value of its own. Otherwise it only keeps
/// the environment and config from setting the parameter at `index`, which may still be implied.
pub(super) fn stores_empty_value(stack: &CommandStack, index: ParamIndex) -> bool {
    stack.namesakes(index).any(|other| distinguishes_empty_value(stack.param(other)))
}

fn distinguishes_empty_value(param: &ParamSpec) -> bool {
    let has_default = param.sources.default.is_some()
        || param
            .dependencies()
            .is_some_and(|it| !it.conditional.is_empty() || !it.derived.is_empty());
    has_default
        || match Shape::from_param(param) {
            Shape::Flag if param.value.arity == Arity::Optional => param.negated_name().is_some(),
            Shape::Flag => param.is_flag_pair(),
            // The range may exclude 0.
            Shape::Counter => param.value.reader.bounds.is_some(),
            _ => param.is_supplied_by(&Default::default()),
        }
}

/// The tokens of a flag that is `on` or off.
pub(super) fn get_flag_tokens(param: &ParamSpec, on: bool) -> Tokens {
    param.list_bare_tokens().filter(|_| on).unwrap_or_else(|| Tokens::one(&on.to_string()))
}

/// The length of an item that is an array.
pub(super) fn get_item_length(param: &ParamSpec) -> ValueRange {
    let ValueRange { min, max } = token_range(param);
    let min = if param.kind == ParamKind::Argument { min.max(1) } else { min };
    // On the command line, each argument may hold any number of delimited parts.
    let is_unbounded = param.value.is_grouped && param.part_delimiter().is_some();
    ValueRange { min, max: if is_unbounded { usize::MAX } else { max } }
}

/// The number of items that each occurrence adds to a list.
pub(super) fn get_items_per_occurrence(param: &ParamSpec) -> ValueRange {
    match param.syntax.token_count.filter(|_| !param.value.reader.is_compound()) {
        Some(range) if param.part_delimiter().is_some() => (range.min..).into(),
        Some(range) => range,
        None => ValueRange::SINGLE,
    }
}

/// The position of the type of token `index` in an item. Only position 0 has choices and a range.
pub(super) fn get_type_position(param: &ParamSpec, index: usize) -> usize {
    if param.value.reader.tuple_kinds.is_empty() { 0 } else { index }
}

/// Whether the token at `position` must be the name of a visible choice. Like a key, a choice has
/// one spelling. A secret's choices are not listed, so only the parser checks them.
pub(super) fn is_enumerated(param: &ParamSpec, position: usize) -> bool {
    let reader = &param.value.reader;
    position == 0
        && !param.secret
        && !reader.accepts_unlisted
        && (reader.has_empty_choices || !reader.choices.is_empty())
}

/// The JSON type of the token at `position`. Any kind but a boolean or a number is a string.
pub(super) fn get_json_kind(param: &ParamSpec, position: usize) -> ValueKind {
    let (reader, kind) = (&param.value.reader, param.value.reader.kind_at(position));
    let is_map_key = position == 0 && reader.is_map();
    let has_text_choice = || reader.choices.iter().any(|choice| !is_bare(choice.name(), kind));
    if is_map_key || (position == 0 && has_text_choice()) { ValueKind::Text } else { kind }
}

/// The JSON value that gives `param` these `tokens`. `None` if the boundaries of items are unknown.
pub(super) fn to_json(param: &ParamSpec, tokens: &[String]) -> Option<Value> {
    let kinds: Vec<ValueKind> =
        (0..=param.value.reader.tuple_kinds.len()).map(|at| get_json_kind(param, at)).collect();
    let to_item = |tokens: &[String]| {
        let mut scalars =
            tokens.iter().zip(kinds.iter().cycle()).map(|(it, &kind)| to_literal(it, kind));
        if is_array(param) { Some(scalars.collect()) } else { scalars.next() }
    };
    let width = param.value.reader.token_count;
    match Shape::from_param(param) {
        Shape::Map => {
            let entries = tokens.as_chunks().0.iter();
            let entries = entries.map(|[key, value]| (key.clone(), to_literal(value, kinds[1])));
            Some(Map::from_iter(entries).into())
        }
        Shape::List if width.varies() => None,
        Shape::List => tokens.chunks(width.max).map(to_item).collect(),
        _ => to_item(tokens),
    }
}
