//! Conditional parameters: those that exist only while a predicate holds, and the names that they
//! share.
//!
//! A disabled parameter takes no value from any source, and is an error on the command line.
//! *Namesakes* are conditional options of one command that have the same names. The matcher sees
//! only the first, since the conditions may be unknown until a prompt is answered. Each namesake
//! then gets the raw values, and the enabled one converts them.

use std::cell::Cell;
use std::rc::Rc;

use super::hooks::{Hook, HookId};
use super::{Command, CommandStack, ParamKind, ParamSpec, RegistryTarget};
use crate::constraint::{Bound, Predicate, Term, require_all, when};
use crate::error::{Error, FaultKind};
use crate::i18n::{Message, messages};
use crate::key::ParamId;
use crate::key::index::ParamIndex;
use crate::value::Arity;

/// Links and validates the conditional parameters of the last command.
pub(crate) struct ConditionsHook(pub fn(&mut CommandStack) -> Result<(), Error>);

impl Hook for ConditionsHook {
    const ID: HookId = HookId::Conditions;
}

/// A struct or a variant that is enabled by a condition. A command lists them in an extension.
#[derive(Default)]
pub(crate) struct ConditionalPart {
    pub condition: Option<Predicate>,
    /// Stored when resolution ends, because the condition's inputs may be moved out afterwards.
    pub is_enabled: Cell<bool>,
}

impl Command {
    pub(crate) fn conditional_parts(&self) -> &[ConditionalPart] {
        self.extensions.get::<Vec<ConditionalPart>>().map_or(&[], Vec::as_slice)
    }
}

impl ParamSpec {
    /// The condition under which the parameter exists, including those of its enclosing parts.
    pub(crate) fn enabling_condition(&self) -> Option<&Predicate> {
        self.dependencies()?.enabled.as_ref()
    }

    pub(crate) fn is_conditional(&self) -> bool {
        self.enabling_condition().is_some()
    }

    /// Every declaration of the option's names, in order. Empty unless they are shared.
    pub(crate) fn namesake_ids(&self) -> &[ParamId] {
        self.dependencies().and_then(|found| found.namesakes.as_deref()).unwrap_or_default()
    }

    pub(crate) fn has_namesakes(&self) -> bool {
        !self.namesake_ids().is_empty()
    }
}

impl CommandStack {
    /// Every declaration of the names of the parameter at `index`, shared or not, in order.
    pub(crate) fn namesakes(&self, index: ParamIndex) -> impl Iterator<Item = ParamIndex> {
        let ids = self.param(index).namesake_ids();
        ids.iter().map(|&id| self.declared_index(id)).chain(ids.is_empty().then_some(index))
    }

    /// The declaration to which the matcher assigns the names of the parameter at `index`.
    #[inline(never)]
    pub(crate) fn first_namesake(&self, index: ParamIndex) -> ParamIndex {
        self.param(index).namesake_ids().first().map_or(index, |&id| self.declared_index(id))
    }

    /// The condition under which the command line may give the names of the parameter at `index`.
    pub(crate) fn build_acceptance_condition(&self, index: ParamIndex) -> Option<Predicate> {
        let conditions = self.namesakes(index).filter_map(|at| self.param(at).enabling_condition());
        conditions.cloned().reduce(|any, next| any | next)
    }
}

pub(crate) fn link_conditional_params(stack: &mut CommandStack) -> Result<(), Error> {
    lower_required_positionals(&mut stack.last_frame_mut().command);
    link_namesakes(stack)
        .and_then(|()| check_own_conditions(stack.last()))
        .and_then(|()| check_positionals(stack.last()))
        .and_then(|()| check_shared_globals(stack))
        .map_err(|error| stack.definition_error(FaultKind::BadDeclaration, error))
}

/// Replaces `required` with a constraint, so that the matcher reserves no token for a positional
/// argument that may be disabled.
fn lower_required_positionals(command: &mut Command) {
    for param in command.params.iter_mut().filter(|it| it.kind == ParamKind::Argument) {
        let Some(enabled) = param.enabling_condition().filter(|_| param.required) else { continue };
        let condition = param.guard().into_iter().fold(enabled.clone(), |a, b| a & b.clone());
        let constraint = when(condition).then(require_all()).into();
        command.constraints.bounds.push(Bound::new(constraint, vec![Term::Param(param.id)]));
        param.required = false;
    }
}

fn link_namesakes(stack: &mut CommandStack) -> Result<(), Message> {
    let frame = stack.last_frame_mut();
    let params = &frame.command.params;
    let mut declarations = vec![Vec::new(); params.len()];
    for (offset, param) in params.iter().enumerate().filter(|entry| entry.1.is_conditional()) {
        let mut first = offset;
        for name in &param.names {
            if let Some(RegistryTarget::Param { index, .. }) =
                frame.registry.find(&frame.command, name.text.as_bytes())
                && index != offset
            {
                if !has_same_syntax(param, &params[index]) {
                    return Err(messages::namesakes_differ(&name.text));
                }
                first = index;
            }
        }
        declarations[first].push(param.id);
    }
    for ids in declarations.into_iter().filter(|ids| ids.len() > 1).map(Rc::<[ParamId]>::from) {
        for id in ids.iter() {
            let param = &mut frame.command.params[id.index as usize];
            param.sources.dependencies.get_or_insert_default().namesakes = Some(Rc::clone(&ids));
        }
    }
    Ok(())
}

/// Whether the matcher turns any command line into the same raw values for `a` and `b`.
fn has_same_syntax(a: &ParamSpec, b: &ParamSpec) -> bool {
    let has_names_of = |a: &ParamSpec, b: &ParamSpec| {
        let mut names = b.names.iter();
        names
            .all(|name| a.names.iter().any(|it| it.text == name.text && it.negated == name.negated))
    };
    let describe = |param: &ParamSpec| {
        let (syntax, count) = (&param.syntax, param.tokens_per_occurrence());
        let switches = [
            param.accumulates(),
            param.has_paths(),
            param.secret,
            param.scope.global,
            param.value.is_grouped,
            param.action.prints.is_some(),
            syntax.allow_negative_numbers,
            syntax.allow_repeats,
            syntax.dash_values,
            syntax.detached,
            syntax.equals_only,
            syntax.optional_value,
        ];
        let texts = (syntax.bare_value.clone(), syntax.terminator.clone());
        let file_role = std::mem::discriminant(&param.sources.file_role);
        (param.kind, count.min, count.max, param.value.delimiter, file_role, switches, texts)
    };
    has_names_of(a, b) && has_names_of(b, a) && describe(a) == describe(b)
}

/// A parameter that is disabled by itself must have a key whose type can represent absence.
fn check_own_conditions(command: &Command) -> Result<(), Message> {
    let has_no_empty_value = |param: &&ParamSpec| {
        param.dependencies().is_some_and(|found| found.has_own_condition)
            && param.value.arity == Arity::One
            && param.value.zero.is_none()
    };
    let invalid = command.params.iter().map(Box::as_ref).find(has_no_empty_value);
    invalid.map_or(Ok(()), |param| Err(messages::conditional_needs_option(&param.label())))
}

/// A disabled positional argument would take the token that is meant for a later optional one.
fn check_positionals(command: &Command) -> Result<(), Message> {
    let is_optional_positional = |param: &&ParamSpec| {
        param.kind == ParamKind::Argument && !param.required && !param.syntax.after_dashes
    };
    let positionals = command.params.iter().map(Box::as_ref).filter(is_optional_positional);
    let mut earlier: Option<&Predicate> = None;
    for param in positionals {
        let own = param.enabling_condition();
        if earlier.is_some_and(|earlier| own.is_none_or(|own| !own.is_same(earlier))) {
            return Err(messages::follows_conditional_positional(&param.label()));
        }
        earlier = own;
    }
    Ok(())
}

/// A shared global has one value, so its declarations cannot be enabled separately.
fn check_shared_globals(stack: &CommandStack) -> Result<(), Message> {
    for indices in &stack.last_frame().shared_globals {
        let params = || indices.iter().map(|&index| stack.param(index));
        let has_one_source = params().filter(|it| it.scope.from_global.is_none()).count() == 1;
        let is_invalid =
            |param: &&ParamSpec| param.has_namesakes() || param.is_conditional() && !has_one_source;
        if let Some(param) = params().find(is_invalid) {
            return Err(messages::conditional_shared_global(&param.string_id));
        }
    }
    Ok(())
}
