//! Formats an error as one line of JSON.

use std::fmt::Debug;

use serde_json::{Value, json};

use super::keys::Keys;
use crate::error::{Error, Fault, ParamLabel};
use crate::model::CommandStack;

pub(super) fn render_error(mut error: Error, stack: &CommandStack, warnings: &[String]) -> Error {
    error.localize(&stack.localizer());
    let keys = Keys::new(stack);
    let errors: Value = error.faults().iter().map(|it| describe_fault(it, stack, &keys)).collect();
    let document = json!({"errors": errors, "warnings": warnings});
    error.with_rendered(format!("{document}\n"))
}

fn describe_fault(fault: &Fault, stack: &CommandStack, keys: &Keys) -> Value {
    // A handler's error may come from the parse of another command.
    let to_name = |param: &ParamLabel| match param.id {
        Some(id) if stack.commands().any(|command| command.id == id.command) => {
            let index = stack.index_of(id);
            (!stack.is_param_hidden(index)).then(|| keys.format_reference(stack, index))
        }
        _ => Some(param.label.clone()),
    };
    json!({
        "kind": to_snake_case(fault.kind),
        "parameters": Vec::from_iter(fault.params.iter().filter_map(to_name)),
        "source": fault.source.map(to_snake_case),
        "message": fault.message(),
        "suggestions": fault.message.list_suggestions(),
    })
}

/// `unknown_key` for the `variant` `UnknownKey`.
fn to_snake_case(variant: impl Debug) -> String {
    let mut name = String::new();
    for character in format!("{variant:?}").chars() {
        if character.is_ascii_uppercase() && !name.is_empty() {
            name.push('_');
        }
        name.push(character.to_ascii_lowercase());
    }
    name
}
