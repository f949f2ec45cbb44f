//! Shared globals: parameters that several commands in a stack declare with one id, at least one of
//! them as global.
//!
//! A shared global is one parameter. Its deepest declaration is the *primary* one, which inherits
//! the restrictions, defaults and prompt of the others and owns the only record and slot. The others
//! only contribute names, sources and a value type. [`CommandStack::index_of`] maps the id of every
//! declaration to the primary index, so constraints and the solver see one parameter.

use std::any::{Any, TypeId};

use super::{CommandStack, ParamKind, ParamSpec, SecretFileRole};
use crate::error::{Error, FaultKind};
use crate::i18n::messages;
use crate::key::index::ParamIndex;
use crate::value::{Arity, Value};

/// How a `from_global` field gets its value.
pub(crate) struct FromGlobal {
    /// Whether the field can hold the items of a global, given their type.
    pub accepts: fn(TypeId) -> bool,
    /// Clones the value of a global, given its declaration. Returns `None` if the global has no value
    /// and the field's type requires one.
    pub clone_value: fn(&ParamSpec, &dyn Any) -> Option<Value>,
}

/// Records which parameters of the last command are shared globals.
pub(super) fn link_shared_globals(stack: &mut CommandStack) -> Result<(), Error> {
    let frame = stack.last_frame();
    // Few parameters are shared, and one bit for each global's id excludes most without a search.
    let hash_to_bit =
        |id: &str| 1_u64 << ((id.len() * 7 + id.bytes().next().map_or(0, usize::from)) % 64);
    let mut global_bits = 0;
    for param in stack.frames[..stack.depth()].iter().flat_map(|frame| &frame.command.params) {
        global_bits |= if is_inherited(param) { hash_to_bit(&param.string_id) } else { 0 };
    }
    let mut shared: Vec<Vec<ParamIndex>> = Vec::new();
    for (index, param) in frame.params() {
        if param.scope.from_global.is_some() {
            shared.push(link_from_global(stack, index)?);
        } else if let SecretFileRole::NamesFileOf(secret) = param.sources.file_role {
            let secret = stack.declared_index(secret);
            let secrets = shared.iter().find(|indices| indices[0] == secret);
            let mut indices = vec![index];
            for &other in secrets.map_or(&[][..], |indices| &indices[1..]) {
                if let SecretFileRole::HasOption(file) = stack.param(other).sources.file_role {
                    append_declarations(stack, stack.declared_index(file), &mut indices);
                }
            }
            shared.extend((indices.len() > 1).then_some(indices));
        } else if !param.string_id.is_empty()
            && (is_inherited(param) || global_bits & hash_to_bit(&param.string_id) != 0)
        {
            let mut indices = vec![index];
            for above in stack.frames[..stack.depth()].iter().rev() {
                if let Some((other, _)) = above.params().find(|entry| can_share(param, entry.1)) {
                    append_declarations(stack, other, &mut indices);
                }
            }
            let is_global = indices.iter().any(|&index| is_inherited(stack.param(index)));
            if is_global && indices.len() > 1 {
                shared.push(indices);
            }
        }
    }
    stack.last_frame_mut().shared_globals = shared;
    Ok(())
}

fn append_declarations(stack: &CommandStack, index: ParamIndex, indices: &mut Vec<ParamIndex>) {
    for declaration in stack.declarations(index) {
        if !indices.contains(&declaration) {
            indices.push(declaration);
        }
    }
}

/// The declarations of the global that the `from_global` field at `index` names, and that field.
fn link_from_global(stack: &CommandStack, index: ParamIndex) -> Result<Vec<ParamIndex>, Error> {
    let field = stack.param(index);
    let has_id = |&other: &ParamIndex| {
        is_inherited(stack.param(other)) && stack.param(other).string_id == field.string_id
    };
    let Some(global) = stack.last_frame().indices_above().filter(has_id).last() else {
        let error = messages::unknown_global(&field.string_id);
        return Err(stack.definition_error(FaultKind::BadDeclaration, error));
    };
    let mut indices: Vec<ParamIndex> = stack.declarations(global).collect();
    indices.push(index);
    Ok(indices)
}

/// Merges the other declarations of each shared global into the last command's. Only secrecy
/// changes an ancestor, since the stack is reused to visit that ancestor's other subcommands.
pub(super) fn merge_shared_globals(stack: &mut CommandStack) -> Result<(), Error> {
    for indices in stack.last_frame().shared_globals.clone() {
        if indices.iter().any(|&index| stack.param(index).secret) {
            indices.iter().for_each(|&index| stack.param_mut(index).secret = true);
        }
        let start = stack.last_frame().start;
        if let Some((last, above)) = stack.frames.split_last_mut()
            && let Some(primary) = last.command.params.get_mut(indices[0].offset_from(start))
        {
            for &index in &indices[1..] {
                let mut frames = above.iter().rev();
                let other = frames
                    .find_map(|entry| entry.command.params.get(index.offset_from(entry.start)));
                if let Some(other) = other.filter(|other| other.scope.from_global.is_none()) {
                    inherit_definition(primary, other);
                }
            }
        }
        check_shared_types(stack, &indices)?;
    }
    Ok(())
}

/// Rejects a shared global if a typed value of one declaration does not fit the key of another.
fn check_shared_types(stack: &CommandStack, indices: &[ParamIndex]) -> Result<(), Error> {
    let declarations = || indices.iter().map(|&index| stack.param(index));
    let primary = stack.param(indices[0]);
    let has_mismatch = |source: &ParamSpec| match source.scope.from_global {
        Some(field) => !(field.accepts)(primary.container().item_type()),
        None => {
            has_typed_values(source)
                && declarations().any(|target| !accepts_values_of(target, source))
        }
    };
    if declarations().any(has_mismatch) {
        let error = messages::shared_global_type_mismatch(&primary.string_id);
        return Err(stack.definition_error(FaultKind::BadDeclaration, error));
    }
    Ok(())
}

/// Whether subcommands accept `param`: a global option or a global positional argument.
fn is_inherited(param: &ParamSpec) -> bool {
    param.scope.global || param.scope.inherited
}

/// Whether `other` has the same id, and its occurrences have the same meaning.
fn can_share(param: &ParamSpec, other: &ParamSpec) -> bool {
    let takes_value = |kind| matches!(kind, ParamKind::Option | ParamKind::Argument);
    param.string_id == other.string_id
        && (param.kind == other.kind || (takes_value(param.kind) && takes_value(other.kind)))
        && param.value.is_grouped == other.value.is_grouped
        && param.value.stores_false == other.value.stores_false
        && other.scope.from_global.is_none()
}

/// Whether a typed value of `source` fits the key of `param`.
fn accepts_values_of(param: &ParamSpec, source: &ParamSpec) -> bool {
    param.scope.from_global.is_some()
        || param.has_item_type_of(source)
            && (param.value.arity == Arity::Many || source.value.arity != Arity::Many)
}

/// Whether `param` has a default, an implied value or computed choices given as a typed value
/// rather than as text. Each of those, and nothing else, sets a formatter.
fn has_typed_values(param: &ParamSpec) -> bool {
    param.value.format.is_some()
        || param.dependencies().is_some_and(|found| found.choices.is_some())
}

/// Adds the restrictions of `other`, and the defaults and prompt that `param` lacks.
fn inherit_definition(param: &mut ParamSpec, other: &ParamSpec) {
    param.sources.config_access = param.sources.config_access.max(other.sources.config_access);
    param.sources.masks_env |= other.sources.masks_env;
    param.sources.masks_default |= other.sources.masks_default;
    param.value.keeps_raw_tokens |= other.value.keeps_raw_tokens;
    param.action.disables_prompts |= other.action.disables_prompts;
    param.action.aborts_on_decline |= other.action.aborts_on_decline;
    param.action.shows_origins |= other.action.shows_origins;
    param.action.skips_config |= other.action.skips_config;
    param.help.show_default = param.help.show_default.or(other.help.show_default);
    if param.help.deprecated.is_none() {
        param.help.deprecated.clone_from(&other.help.deprecated);
    }
    if param.sources.file_role == SecretFileRole::None {
        param.sources.file_role = other.sources.file_role;
    }
    if param.has_item_type_of(other) {
        param.value.format = param.value.format.or(other.value.format);
        param.value.reader.inherit_choices(&other.value.reader);
    }
    inherit_prompt(param, other);
    inherit_values(param, other);
    if param.guard().is_none() && other.guard().is_none() {
        param.required |= other.required || other.needs_value() && !param.needs_value();
        // As with a single declaration, a default makes a single value optional.
        param.required &= param.sources.default.is_none() || param.value.arity == Arity::Many;
    }
}

fn inherit_prompt(param: &mut ParamSpec, other: &ParamSpec) {
    let Some(inherited) = other.sources.prompt.as_deref() else { return };
    let prompt = param.sources.prompt.get_or_insert_default();
    if !prompt.has_text() {
        prompt.computed.clone_from(&inherited.computed);
        prompt.text.clone_from(&inherited.text);
        prompt.only_if_needed = inherited.only_if_needed;
    }
    prompt.only_if_needed &= inherited.only_if_needed || !inherited.has_text();
    prompt.confirm |= inherited.confirm;
    prompt.mask = prompt.mask.or(inherited.mask);
    prompt.compose = prompt.compose.or(inherited.compose);
}

/// Implied values and computed choices add up. Of each kind of default, the deepest applies.
fn inherit_values(param: &mut ParamSpec, other: &ParamSpec) {
    let has_own_default = param.has_default();
    if !has_own_default {
        *param.sources.default = Option::clone(&other.sources.default);
        if param.help.default_label.is_none() {
            param.help.default_label.clone_from(&other.help.default_label);
        }
    }
    if let Some(inherited) = other.dependencies() {
        let own = param.sources.dependencies.get_or_insert_default();
        own.implied.extend_from_slice(&inherited.implied);
        if !has_own_default && own.conditional.is_empty() {
            own.conditional.clone_from(&inherited.conditional);
        }
        if !has_own_default && own.derived.iter().all(|derived| !derived.always) {
            own.derived.extend_from_slice(&inherited.derived);
        }
        if let Some(choices) = &inherited.choices {
            own.choices = Some(choices.intersect(own.choices.take()));
        }
    }
    // The default of `other` applies even if the optional group of `param` is left out.
    if other.has_default()
        && other.guard().is_none()
        && let Some(own) = &mut *param.sources.dependencies
    {
        own.guard = None;
    }
}
