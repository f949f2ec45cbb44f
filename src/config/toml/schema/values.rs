//! The schema of the TOML values that one parameter accepts.

use serde_json::{Value, json};

use super::escape_pattern;
use crate::config::toml::values::is_cleared_by_false;
use crate::model::ParamSpec;
use crate::schema::{self, any_of, describe_array, is_array, is_bare, to_literal, token_range};
use crate::value::{Arity, ValueKind, ValueRange};

/// Editors cannot represent the limits of a wider integer type exactly.
const MAX_INTEGER_BITS: u8 = 32;

pub(super) fn describe_value(param: &ParamSpec) -> Value {
    let mut forms = describe_occurrence(param);
    if param.value.arity == Arity::Many {
        let mut list = json!({"type": "array", "items": any_of(forms.clone())});
        match (is_array(param), param.value.delimiter) {
            // Each string in an array is a whole tuple, as in `["cpu=4", "memory=2"]`.
            (true, Some(_)) if param.is_tuple() => _ = forms.remove(0),
            // An array that holds no array is one occurrence.
            (true, _) => list["not"] = json!({"minItems": 1, "items": {"not": {"type": "array"}}}),
            (false, Some(delimiter)) => {
                forms.push(describe_delimited(param, delimiter, (1..).into()));
            }
            (false, None) => {}
        }
        forms.insert(0, list);
    }
    if param.has_entries() {
        // The inner table is what a dotted key makes.
        let values = any_of(vec![describe_token(param, 1), json!({"type": "object"})]);
        forms.insert(0, json!({"type": "object", "additionalProperties": values}));
    }
    if is_cleared_by_false(param) {
        forms.push(json!({"const": false}));
    }
    any_of(forms)
}

/// The schemas that match one occurrence of `param`. An array comes first.
fn describe_occurrence(param: &ParamSpec) -> Vec<Value> {
    let range = token_range(param);
    let mut forms = Vec::new();
    if is_array(param) {
        let items = match param.value.reader.tuple_kinds.is_empty() {
            true => describe_token(param, 0),
            false => (0..range.max).map(|position| describe_token(param, position)).collect(),
        };
        forms.push(describe_array(items, range));
        forms.extend(param.value.delimiter.map(|it| describe_delimited(param, it, range)));
    }
    if range.min <= 1 {
        forms.push(describe_token(param, 0));
    }
    if param.value_is_optional() {
        forms.push(json!({"const": true}));
    }
    forms
}

/// The schema of a string that `delimiter` splits into `part_count` parts.
fn describe_delimited(param: &ParamSpec, delimiter: char, part_count: ValueRange) -> Value {
    let reader = &param.value.reader;
    let delimiter = escape_pattern(&delimiter.to_string());
    let part_pattern = |position: usize| {
        // The last part of a mixed tuple may contain the delimiter.
        let is_rest = position > 0 && position == reader.tuple_kinds.len();
        let character = if is_rest { r"[\s\S]".into() } else { format!("[^{delimiter}]") };
        match reader.kind_at(position) {
            _ if position == 0 && lists_every_value(param) => {
                let names = reader.choices.iter().map(|choice| escape_pattern(choice.name()));
                format!("({})", Vec::from_iter(names).join("|"))
            }
            ValueKind::Integer(_) => "[+-]?[0-9]+".into(),
            ValueKind::Float | ValueKind::Boolean => character + "+",
            ValueKind::Path if !param.accepts_empty_path() => character + "+",
            _ if position == 0 && reader.is_map() => character + "+",
            _ => character + "*",
        }
    };
    let pattern = if reader.tuple_kinds.is_empty() {
        let (part, min) = (part_pattern(0), part_count.min.saturating_sub(1));
        let max = (part_count.max < usize::MAX).then(|| (part_count.max - 1).to_string());
        format!("{part}({delimiter}{part}){{{min},{}}}", max.unwrap_or_default())
    } else {
        Vec::from_iter((0..part_count.max).map(part_pattern)).join(&delimiter)
    };
    json!({"type": "string", "pattern": format!("^{pattern}$")})
}

/// The schema of the token at `position` in one occurrence.
fn describe_token(param: &ParamSpec, position: usize) -> Value {
    let (reader, kind) = (&param.value.reader, param.value.reader.kind_at(position));
    let position = if reader.tuple_kinds.is_empty() { 0 } else { position };
    let typed = match kind {
        // A type with its own parser may accept any scalar.
        ValueKind::Other => json!({"type": ["string", "number", "boolean"]}),
        _ => schema::describe_token(param, position, MAX_INTEGER_BITS),
    };
    if position > 0 || reader.choices.is_empty() || param.secret {
        return typed;
    }
    let to_name = |name| if is_bare(name, kind) { to_literal(name, kind) } else { name.into() };
    let names: Value = reader.visible_choices().map(|choice| to_name(choice.name())).collect();
    let listed = json!({"enum": names});
    if lists_every_value(param) { listed } else { any_of(vec![listed, typed]) }
}

/// Whether `param` accepts only the names of its choices, and all of them may be shown.
fn lists_every_value(param: &ParamSpec) -> bool {
    let reader = &param.value.reader;
    !(reader.choices.is_empty() || param.secret || reader.accepts_unlisted)
        && reader.normalize.is_none()
        && reader.choices.iter().all(|choice| !choice.hidden && choice.aliases.is_empty())
}
