//! The JSON Schema (2020-12) of a command's input.
//!
//! [`properties`] describes each value. [`encoding`] evaluates the constraints with a [`formula`]
//! as its truth value, and [`render`] writes that as schema keywords. What depends on a closure is
//! accepted, and named in the schema's description.

mod cases;
mod encoding;
mod equality;
mod formula;
mod properties;
mod render;
mod requirements;

use std::collections::HashSet;

use serde_json::{Map, Value, json};

use super::keys::Keys;
use super::to_plain_text;
use crate::error::Error;
use crate::i18n::{Message, messages};
use crate::key::index::ParamIndex;
use crate::model::hooks::HookId;
use crate::model::{CommandStack, validate_and_sort_params};
use encoding::Encoder;
use formula::{Formula, Formulas};
use render::{Renderer, merge_schema, push_item};
use requirements::{Requirement, describe_param, list_requirements};

/// The limit on the keys that `dependentRequired` lists for one requirement, whose size there is the
/// product of its two sides.
const MAX_DEPENDENT_KEYS: usize = 64;

pub(super) fn build_schema(stack: &CommandStack) -> Result<Value, Error> {
    let (keys, order) = (Keys::new(stack), validate_and_sort_params(stack)?);
    let mut encoder = Encoder::new(stack, &keys, &order);
    let requirements = list_requirements(&mut encoder, &keys);
    let mut schema = json!({
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": stack.command_path(stack.depth()),
        "type": "object",
        "additionalProperties": false,
    });
    let describe =
        |(index, key): (_, &str)| (key.into(), properties::describe_property(stack, index));
    schema["properties"] = Map::from_iter(keys.iter().map(describe)).into();
    add_requirements(&mut schema, &requirements, &encoder.formulas, stack);
    let description = describe_command(stack, &keys, &requirements);
    if !description.is_empty() {
        schema["description"] = description.into();
    }
    Ok(schema)
}

/// Adds each requirement as `required` and `dependentRequired` where possible. The remainder becomes
/// one entry of `allOf`.
fn add_requirements(
    schema: &mut Value,
    requirements: &[Requirement],
    formulas: &Formulas,
    stack: &CommandStack,
) {
    let mut seen = HashSet::new();
    let mut remainders = Vec::new();
    for Requirement { holds, description } in requirements {
        let (mut pending, mut remainder) = (vec![holds.possible], Vec::new());
        while let Some(formula) = pending.pop() {
            match formulas.as_all(formula) {
                _ if !seen.insert(formula) => {}
                Some(conjuncts) => pending.extend(conjuncts.iter().rev()),
                None if add_required(schema, formula, formulas) => {}
                None if add_dependent_required(schema, formula, formulas) => {}
                None => remainder.push(formula),
            }
        }
        remainders.extend((!remainder.is_empty()).then_some((remainder, description)));
    }
    let mut renderer = Renderer::new(formulas, remainders.iter().flat_map(|it| &it.0).copied());
    for (conjuncts, description) in remainders {
        let mut entry = renderer.render_all(&conjuncts, 0);
        if !description.is_empty() {
            entry["description"] = stack.format_message(description).into();
        }
        push_item(&mut schema["allOf"], entry);
    }
    let definitions = renderer.render_definitions();
    if !definitions.is_empty() {
        schema["$defs"] = definitions.into();
    }
}

/// Adds `formula` to `required`, if it asks for one member. Returns whether it does.
fn add_required(schema: &mut Value, formula: Formula, formulas: &Formulas) -> bool {
    let Some((key, test)) = formulas.as_member(formula).filter(|_| !formula.is_negated) else {
        return false;
    };
    push_item(&mut schema["required"], key.into());
    test.into_iter().for_each(|test| merge_schema(&mut schema["properties"][key], test.clone()));
    true
}

/// Adds `formula` to `dependentRequired`, if it says that any of some keys needs all of some others.
/// Returns whether it does.
fn add_dependent_required(schema: &mut Value, formula: Formula, formulas: &Formulas) -> bool {
    let Some((triggers, needed)) = formulas.as_key_dependency(formula) else { return false };
    if triggers.len() * needed.len() > MAX_DEPENDENT_KEYS {
        return false;
    }
    for trigger in triggers {
        for &key in needed.iter().filter(|&&key| key != trigger) {
            push_item(&mut schema["dependentRequired"][trigger], key.into());
        }
    }
    true
}

/// The command's help, what the schema assumes, and what it does not check.
fn describe_command(stack: &CommandStack, keys: &Keys, requirements: &[Requirement]) -> String {
    let is_unchecked = |&index: &ParamIndex| {
        (keys.get_name(index).is_some() && properties::has_unexpressed_checks(stack, index))
            || (stack.is_primary(index) && properties::has_computed_checks(stack, index))
    };
    let values = stack.indices().filter(is_unchecked);
    let values =
        values.map(|index| describe_param(stack, keys, index, messages::json_schema_valid));
    let inexact = requirements.iter().filter(|it| !it.holds.is_exact());
    let mut unchecked: Vec<_> = values.chain(inexact.map(|it| it.description.clone())).collect();
    if unchecked.iter().any(Message::is_empty) {
        unchecked.push(messages::json_schema_undisclosed());
    }
    let mut description = Message::text(&to_plain_text(stack.last().metadata.any_help()));
    let reads_env = stack.indices().any(|index| stack.format_env_names(index).is_some());
    if reads_env || stack.hooks().contains(HookId::Config) {
        description.push("\n\n", &messages::json_schema_assumption());
    }
    if !unchecked.is_empty() {
        description
            .push("\n\n", &messages::append_list(messages::json_schema_unchecked(), &unchecked));
    }
    stack.format_message(&description)
}
