//! The parts of a JSON Schema that describe values, for both a TOML file and JSON input.

mod numbers;
mod output;

use serde_json::{Value, json};

pub(crate) use numbers::to_integer_text;
#[cfg(feature = "json")]
pub(crate) use output::DocumentWriter;
pub(crate) use output::format_document;

use crate::i18n::{Message, messages};
use crate::model::ParamSpec;
use crate::value::{FromArg, IntegerType, ValueKind, ValueRange};

/// The schema of the token at `position` in an item: its type and range, without its choices. The
/// limits of an integer type that is wider than `max_bits` are omitted.
pub(crate) fn describe_token(param: &ParamSpec, position: usize, max_bits: u8) -> Value {
    let kind = param.value.reader.kind_at(position);
    let mut schema = match kind {
        ValueKind::Integer(integer_type) => describe_integer(integer_type, max_bits),
        ValueKind::Float => json!({"type": "number"}),
        ValueKind::Boolean => json!({"type": "boolean"}),
        ValueKind::Path if !param.accepts_empty_path() => json!({"type": "string", "minLength": 1}),
        _ => json!({"type": "string"}),
    };
    let limits =
        param.value.reader.bounds.iter().filter(|_| position == 0).flat_map(|it| &it.limits);
    let keywords = [("minimum", "exclusiveMinimum"), ("maximum", "exclusiveMaximum")];
    for (limit, (inclusive, exclusive)) in limits.zip(keywords) {
        if let Some((text, is_exclusive)) = limit
            && let number @ Value::Number(_) = to_literal(text, kind)
            && let Some(keywords) = schema.as_object_mut()
        {
            keywords.remove(inclusive);
            keywords.insert(if *is_exclusive { exclusive } else { inclusive }.into(), number);
        }
    }
    schema
}

fn describe_integer(IntegerType { bits, signed, has_zero }: IntegerType, max_bits: u8) -> Value {
    let mut schema = json!({"type": "integer"});
    let max = u128::MAX >> (128 - bits + u8::from(signed));
    if !signed {
        schema["minimum"] = u8::from(!has_zero).into();
    } else if bits <= max_bits {
        schema["minimum"] = to_number(&format!("-{}", max + 1)).into();
    }
    if bits <= max_bits {
        schema["maximum"] = to_number(&max.to_string()).into();
    }
    if signed && !has_zero {
        schema["not"] = json!({"const": 0});
    }
    schema
}

/// The schema of an array with `length` of `items`.
pub(crate) fn describe_array(items: Value, length: ValueRange) -> Value {
    let mut schema = json!({"type": "array", "items": items});
    if length.min > 0 {
        schema["minItems"] = length.min.into();
    }
    if length.max < usize::MAX {
        schema["maxItems"] = length.max.into();
    }
    schema
}

/// The schema that accepts what any of `schemas` accepts.
pub(crate) fn any_of(mut schemas: Vec<Value>) -> Value {
    if schemas.len() == 1 { schemas.remove(0) } else { json!({"anyOf": schemas}) }
}

/// `token` as a JSON value of `kind`, or as a string if it is not one.
pub(crate) fn to_literal(token: &str, kind: ValueKind) -> Value {
    let typed = match kind {
        ValueKind::Boolean => bool::from_arg(token.as_ref()).ok().map(Value::Bool),
        ValueKind::Integer(_) | ValueKind::Float => to_number(token).map(Value::Number),
        _ => None,
    };
    typed.unwrap_or_else(|| token.into())
}

/// An integer beyond 64 bits is rounded. `None` unless `text` is a finite number.
fn to_number(text: &str) -> Option<serde_json::Number> {
    let integer =
        text.parse::<i64>().map(Into::into).or_else(|_| text.parse::<u64>().map(Into::into));
    integer.ok().or_else(|| serde_json::Number::from_f64(text.parse().ok()?))
}

/// Whether `token` is the normal form of a boolean or a number of `kind`, and so needs no quotes in
/// either TOML or JSON.
pub(crate) fn is_bare(token: &str, kind: ValueKind) -> bool {
    let is_integer = token.parse::<i64>().is_ok_and(|number| number.to_string() == token);
    match kind {
        ValueKind::Boolean => matches!(token, "true" | "false"),
        ValueKind::Integer(_) => is_integer,
        ValueKind::Float => {
            let is_decimal = |number: f64| token.contains('.') && number.to_string() == token;
            is_integer || token.parse().is_ok_and(is_decimal)
        }
        _ => false,
    }
}

/// The number of tokens in one item. `multiple().words(..)` gives a flat list, which a document
/// writes like any other list.
pub(crate) fn token_range(param: &ParamSpec) -> ValueRange {
    let reader = &param.value.reader;
    param.syntax.token_count.filter(|_| reader.is_compound()).unwrap_or(reader.token_count)
}

/// Checks that an item with `length` tokens is within the `expected` range.
pub(crate) fn check_item_length(length: usize, expected: ValueRange) -> Result<(), Message> {
    match expected {
        ValueRange { min, max } if (min..=max).contains(&length) => Ok(()),
        ValueRange { min, max } if min == max => Err(messages::wrong_count(min, length)),
        ValueRange { min, .. } if length < min => Err(messages::too_few_values(min, length)),
        ValueRange { max, .. } => Err(messages::too_many_values(max, length)),
    }
}

/// Whether one item of `param` is written as an array.
pub(crate) fn is_array(param: &ParamSpec) -> bool {
    token_range(param).max > 1
        || (param.syntax.token_count.is_some() && param.value.reader.is_compound())
}

/// Whether `true` stands for the option without its value, and is not itself a value.
pub(crate) fn accepts_bare_true(param: &ParamSpec) -> bool {
    let reader = &param.value.reader;
    let mut names = reader.choices.iter().flat_map(|choice| choice.name_and_aliases());
    param.value_is_optional()
        && reader.kind != ValueKind::Boolean
        && !names.any(|name| name == "true")
}

/// The tokens of an occurrence without a value.
pub(crate) fn list_bare_tokens(param: &ParamSpec) -> Vec<std::ffi::OsString> {
    param.list_bare_tokens().map_or_default(|tokens| param.split_tokens(&tokens))
}
