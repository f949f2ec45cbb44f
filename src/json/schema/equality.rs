//! Finds the JSON values that equal a value written in code.

use std::ffi::OsString;

use serde_json::{Value, json};

use crate::json::shape::{Shape, get_json_kind, is_enumerated, to_json};
use crate::model::ParamSpec;
use crate::schema::{accepts_bare_true, is_array, to_literal};
use crate::value::{Literal, RawLiteral, TokenGroups, Tokens, ValueKind};

pub(super) enum InputTest {
    Never,
    Schema(Value),
    /// Values other than the literal's own text may equal it.
    Unknown,
}

/// The test of whether a non-empty input for `primary` matches `literal`, which has the key type of
/// `declared`. The two differ only for a shared global.
pub(super) fn build_equality_test(
    primary: &ParamSpec,
    declared: &ParamSpec,
    literal: &Literal,
) -> InputTest {
    let shape = Shape::from_param(primary);
    let is_scalar = matches!(shape, Shape::Item | Shape::Counter) && !is_array(primary);
    if is_scalar && let Some(names) = list_possible_tokens(primary) {
        let is_match = |name: &&str| matches_tokens(declared, literal, &[name]) == Some(true);
        let kind = get_json_kind(primary, 0);
        return build_enumeration(
            names.into_iter().filter(is_match).map(|it| to_literal(it, kind)),
        );
    } else if let Some(raw) = literal.as_raw() {
        return build_raw_test(primary, raw);
    }
    let tokens = literal.list_parts();
    let has_bare_items = shape != Shape::Item && accepts_bare_true(primary);
    let is_predictable = declared.value.reader.round_trips()
        && (declared.value.reader.choices.is_empty() || is_enumerated(declared, 0))
        && Shape::from_param(declared) == shape
        && !has_bare_items;
    match to_json(primary, &tokens) {
        _ if tokens.is_empty() && (is_scalar || shape != Shape::Item) && !has_bare_items => {
            InputTest::Never
        }
        Some(value) if is_predictable => match matches_tokens(declared, literal, &tokens) {
            Some(true) => InputTest::Schema(json!({"const": value})),
            Some(false) if declared.value.reader.is_standard => InputTest::Never,
            _ => InputTest::Unknown,
        },
        _ => InputTest::Unknown,
    }
}

/// Every token that the input can give `param`, if they are few.
fn list_possible_tokens(param: &ParamSpec) -> Option<Vec<&str>> {
    if is_enumerated(param, 0) {
        return Some(param.value.reader.visible_choices().map(|choice| choice.name()).collect());
    }
    (param.value.reader.kind == ValueKind::Boolean).then(|| vec!["true", "false"])
}

/// Whether the value of `tokens` matches `literal`. `None` if they are not a value of `param`.
fn matches_tokens(
    param: &ParamSpec,
    literal: &Literal,
    tokens: &[impl AsRef<str>],
) -> Option<bool> {
    let reader = &param.value.reader;
    let tokens: Vec<OsString> = tokens.iter().map(|token| token.as_ref().into()).collect();
    let raw_tokens = Tokens::Many(tokens.clone());
    let mut items = match reader.token_count.varies() {
        true => TokenGroups { lengths: vec![tokens.len()], tokens }.into(),
        false if !tokens.is_empty() && tokens.len().is_multiple_of(reader.token_count.max) => {
            Tokens::Many(tokens)
        }
        false => return None,
    };
    let value = reader.path.check.is_none().then(|| param.parse_items(&mut items).ok())??;
    Some(literal.matches(&*value, Some(&raw_tokens)))
}

/// A raw literal matches if it equals any one token of the value.
fn build_raw_test(param: &ParamSpec, raw: &RawLiteral) -> InputTest {
    let Some(text) = raw.text.as_deref() else { return InputTest::Never };
    let (shape, kind) = (Shape::from_param(param), get_json_kind(param, 0));
    // A number has many spellings, and a delimiter splits the tokens again.
    let is_verbatim = raw.normalize.is_none()
        && kind != ValueKind::Float
        && (param.part_delimiter().is_none() || is_enumerated(param, 0))
        && param.value.reader.tuple_kinds.is_empty();
    let value = to_literal(text, kind);
    match (shape, is_array(param)) {
        _ if !is_verbatim => InputTest::Unknown,
        _ if !value.is_string() && !crate::schema::is_bare(text, kind) => InputTest::Unknown,
        (Shape::Item | Shape::Counter, false) => InputTest::Schema(json!({"const": value})),
        (Shape::Item, true) | (Shape::List, false) if !accepts_bare_true(param) => {
            InputTest::Schema(json!({"contains": {"const": value}}))
        }
        _ => InputTest::Unknown,
    }
}

fn build_enumeration(values: impl Iterator<Item = Value>) -> InputTest {
    match &Vec::from_iter(values)[..] {
        [] => InputTest::Never,
        [only] => InputTest::Schema(json!({"const": only})),
        several => InputTest::Schema(json!({"enum": several})),
    }
}
