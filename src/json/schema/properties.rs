//! The schema of one key's value.

use std::collections::HashSet;

use serde_json::{Value, json};

use super::render::push_item;
use crate::config;
use crate::json::shape::{
    Shape, get_item_length, get_items_per_occurrence, get_json_kind, is_enumerated, to_json,
};
use crate::json::to_plain_text;
use crate::key::index::ParamIndex;
use crate::model::{CommandStack, ParamSpec, SecretFileRole, StaticDefault};
use crate::schema::{self, accepts_bare_true, any_of, describe_array, is_array, to_literal};
use crate::value::{ValueKind, ValueRange};

pub(super) fn describe_property(stack: &CommandStack, index: ParamIndex) -> Value {
    let mut schema = any_of(list_types(stack, index));
    let index = stack.namesakes(index).find(|&it| !stack.is_param_hidden(it)).unwrap_or(index);
    let param = stack.param(index);
    // Every declaration of a shared global validates its value.
    let secondaries = iter_secondaries(stack, index).filter(|other| has_same_type(param, other));
    for restriction in Vec::from_iter(secondaries.map(describe_value).filter(|it| *it != schema)) {
        push_item(&mut schema["allOf"], restriction);
    }
    let help = to_plain_text(&stack.param_help(index));
    if !help.is_empty() {
        schema["description"] = help.into();
    }
    if let Some(default) = describe_default(param).filter(|_| !param.has_namesakes()) {
        schema["default"] = default;
    }
    for (keyword, applies) in
        [("writeOnly", param.secret), ("deprecated", param.help.deprecated.is_some())]
    {
        if applies {
            schema[keyword] = true.into();
        }
    }
    schema
}

/// The distinct schemas of the parameter at `index` and its namesakes.
pub(super) fn list_types(stack: &CommandStack, index: ParamIndex) -> Vec<Value> {
    let mut seen = HashSet::new();
    let schemas = stack.namesakes(index).map(|other| describe_value(stack.param(other)));
    schemas.filter(|schema| seen.insert(schema.clone())).collect()
}

fn iter_secondaries(stack: &CommandStack, index: ParamIndex) -> impl Iterator<Item = &ParamSpec> {
    let declarations = stack.declarations(index).skip(1).map(|other| stack.param(other));
    declarations.filter(|other| other.scope.from_global.is_none())
}

fn has_same_type(param: &ParamSpec, other: &ParamSpec) -> bool {
    param.has_item_type_of(other) && Shape::from_param(param) == Shape::from_param(other)
}

/// The default, if it always applies and input could give it.
fn describe_default(param: &ParamSpec) -> Option<Value> {
    let is_text = matches!(param.sources.default.as_ref()?, StaticDefault::Text(_));
    let is_fixed =
        param.dependencies().is_none_or(|it| it.conditional.is_empty() && it.derived.is_empty());
    let tokens = param.list_default_tokens()?;
    to_json(param, &tokens).filter(|_| is_fixed && (is_text || param.value.reader.round_trips()))
}

pub(super) fn describe_value(param: &ParamSpec) -> Value {
    match Shape::from_param(param) {
        Shape::Flag => json!({"type": "boolean"}),
        Shape::Counter => describe_count(param),
        Shape::Item => describe_item(param),
        Shape::List => {
            let mut list = describe_array(describe_item(param), (..).into());
            if let min @ 2.. = get_items_per_occurrence(param).min {
                list["anyOf"] = json!([{"maxItems": 0}, {"minItems": min}]);
            }
            list
        }
        Shape::Map => {
            let mut key = describe_token(param, 0);
            key["minLength"] = 1.into();
            json!({"type": "object", "propertyNames": key, "additionalProperties": describe_token(param, 1)})
        }
    }
}

fn describe_count(param: &ParamSpec) -> Value {
    let mut schema = schema::describe_token(param, 0, u8::MAX);
    schema["type"] = "integer".into();
    if schema["minimum"].as_u64().is_none() {
        schema["minimum"] = 0.into();
    }
    schema
}

fn describe_item(param: &ParamSpec) -> Value {
    let item = match param.value.reader.tuple_kinds.len() {
        _ if !is_array(param) => describe_token(param, 0),
        0 => describe_array(describe_token(param, 0), get_item_length(param)),
        last => {
            let parts: Value = (0..=last).map(|position| describe_token(param, position)).collect();
            json!({"type": "array", "prefixItems": parts, "minItems": last + 1, "maxItems": last + 1})
        }
    };
    if accepts_bare_true(param) { any_of(vec![item, json!({"const": true})]) } else { item }
}

fn describe_token(param: &ParamSpec, position: usize) -> Value {
    let (reader, kind) = (&param.value.reader, get_json_kind(param, position));
    let mut schema = match kind == reader.kind_at(position) {
        true => schema::describe_token(param, position, u8::MAX),
        false => json!({"type": "string"}),
    };
    if position == 0 && !param.secret && (reader.has_empty_choices || !reader.choices.is_empty()) {
        let keyword = if is_enumerated(param, position) { "enum" } else { "examples" };
        schema[keyword] = reader.visible_choices().map(|it| to_literal(it.name(), kind)).collect();
    }
    schema
}

/// Whether the parser may reject a value of the parameter at `index` that its schema accepts.
pub(super) fn has_unexpressed_checks(stack: &CommandStack, index: ParamIndex) -> bool {
    let param = stack.param(index);
    #[cfg(feature = "toml")]
    if param.sources.profile.is_some() {
        return true;
    }
    let is_opened = matches!(param.sources.file_role, SecretFileRole::NamesFileOf(_))
        || stack.declarations(index).any(|it| config::names_config_file(stack, stack.id_of(it)));
    is_opened
        || has_opaque_parser(param)
        || iter_secondaries(stack, index)
            .any(|it| !has_same_type(param, it) || has_opaque_parser(it))
}

fn has_opaque_parser(param: &ParamSpec) -> bool {
    let (reader, kind) = (&param.value.reader, get_json_kind(param, 0));
    let is_number = matches!(kind, ValueKind::Integer(_) | ValueKind::Float);
    let is_text = matches!(reader.kind, ValueKind::Text | ValueKind::Secret | ValueKind::Path);
    let is_parser_known = param.kind == crate::model::ParamKind::Flag
        || is_enumerated(param, 0)
        || (reader.is_standard && reader.choices.is_empty() && (is_text || kind == reader.kind));
    // With 2 or 3 items per occurrence, every longer list is valid. With exactly 2, half are not.
    let ValueRange { min, max } = get_items_per_occurrence(param);
    !is_parser_known
        || reader.has_validator
        || reader.path.check.is_some()
        || (reader.bounds.is_some() && !is_number)
        || reader.tuple_kinds.contains(&ValueKind::Other)
        || min.saturating_mul(2) > max.saturating_add(1)
}

/// Whether a closure can make the parameter at `index` invalid even if the input omits it.
pub(super) fn has_computed_checks(stack: &CommandStack, index: ParamIndex) -> bool {
    let param = stack.param(index);
    let derived = param.dependencies().map_or(&[][..], |found| &found.derived);
    let is_computed =
        !derived.is_empty() || matches!(*param.sources.default, Some(StaticDefault::Lazy(_)));
    let is_checked = stack.declarations(index).any(|it| stack.param(it).value.reader.has_checks);
    // Only a default that may be absent can be text, which has to be parsed.
    let may_not_parse =
        param.value.reader.kind != ValueKind::Text && derived.iter().any(|it| !it.always);
    (is_computed && is_checked)
        || may_not_parse
        || param.dependencies().is_some_and(|found| found.choices.is_some())
}
