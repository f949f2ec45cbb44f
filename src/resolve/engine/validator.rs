//! Checks the resolved values against the constraints and against each other.

use std::mem::take;

use super::Engine;
use crate::constraint::Term;
use crate::constraint::violations::ViolationKind;
use crate::error::{Fault, FaultKind, Source};
use crate::i18n::{Message, messages};
use crate::key::index::ParamIndex;
use crate::model::{CommandStack, ParamKind};
use crate::resolve::Resolver;
use crate::resolve::record::{CandidateContent, Provenance};
use crate::text::ansi;
use crate::text::similar::Suggester;
use crate::value::{Choice, InvalidReason, InvalidValue, Truth};

/// Finds the errors in the engine's subgraph. It changes no value.
pub(super) struct Validator<'e, 'a> {
    engine: &'e Engine<'e, 'a>,
    resolver: &'e Resolver<'a>,
    stack: &'e CommandStack,
}

impl<'e, 'a> Validator<'e, 'a> {
    pub(super) fn new(engine: &'e Engine<'e, 'a>) -> Self {
        Validator { engine, resolver: engine.resolver, stack: engine.stack }
    }

    /// The errors that are certain and are not stored in a slot.
    pub(super) fn find_violations(&self) -> Vec<Fault> {
        let mut errors = Vec::new();
        for index in self.engine.unresolved_indices() {
            errors.extend(self.check_enabled(index));
            errors.extend(self.check_implied_value(index));
            if self.stack.param(index).required && self.is_missing_in_group(index) {
                errors.push(self.resolver.missing_value_error(index));
            }
        }
        errors
            .extend(self.engine.unresolved_indices().filter_map(|index| self.check_choice(index)));
        for (depth, bound) in self.engine.constraints() {
            let first = errors.len();
            self.engine.evaluator().report_violations(bound, &mut errors);
            for error in &mut errors[first..] {
                error.depth = (!self.involves_only_globals(error)).then_some(depth);
                let conflicting = take(&mut error.rule.get_or_insert_default().conflicting);
                self.engine.append_source_notes(&conflicting, error);
            }
        }
        // A computed default without its input is reported only if no other error explains it.
        if errors.is_empty() {
            let is_unfilled = |&index: &ParamIndex| {
                self.stack.param(index).has_default()
                    && self.resolver.values.slots[index].value.is_none()
                    && self.is_missing_in_group(index)
            };
            let unfilled = self.engine.unresolved_indices().filter(is_unfilled);
            errors.extend(unfilled.map(|index| self.resolver.missing_value_error(index)));
        }
        errors
    }

    /// Whether `error` has parameters, all of them global. The invoked command's help lists those.
    fn involves_only_globals(&self, error: &Fault) -> bool {
        let indices = self.engine.list_indices(&error.list_param_ids());
        !indices.is_empty() && indices.iter().all(|&index| self.stack.param(index).scope.global)
    }

    /// Whether the parameter has no value although its optional group was given.
    fn is_missing_in_group(&self, index: ParamIndex) -> bool {
        let (param, slot) = (self.stack.param(index), &self.resolver.values.slots[index]);
        slot.is_known()
            && !self.resolver.record[index].is_disabled
            && slot.value.as_ref().is_none_or(|value| !param.is_present(&**value))
            && param.guard().is_some_and(|guard| self.engine.evaluate(guard) == Truth::Yes)
    }

    fn check_implied_value(&self, index: ParamIndex) -> Option<Fault> {
        let (param, slot) = (self.stack.param(index), &self.resolver.values.slots[index]);
        let typed = slot.value.as_deref().filter(|_| slot.source == Source::CommandLine)?;
        let mut implied = param.dependencies()?.implied.iter();
        let (condition, literal) =
            implied.find(|(condition, _)| self.engine.evaluate(condition) != Truth::No)?;
        // The literal of a shared global may have the key type of another declaration.
        let mut secondaries = slot.secondary_values.iter().flatten();
        let agrees = literal.equals(typed) || secondaries.any(|entry| literal.equals(&*entry.1));
        if self.engine.evaluate(condition) == Truth::Unknown || agrees {
            return None;
        }
        let escape = |text: &str| Message::text(&ansi::escape(text));
        let given_name = param.names.iter().find(|name| name.negated != param.counts_as_set(typed));
        let message = match given_name.filter(|_| param.kind == ParamKind::Flag) {
            Some(name) if name.negated => messages::forbidden(&escape(&name.text)),
            Some(_) => messages::forbidden(&Message::text(&param.label())),
            None if param.secret => {
                messages::implied_conflict(&param.label(), &messages::hidden_value())
            }
            None => messages::implied_conflict(&param.label(), &escape(&literal.text())),
        };
        let mut error = Fault::new(FaultKind::Constraint, message).with_param(param.to_label());
        error.source = Some(Source::CommandLine);
        self.engine.evaluator().prepend_condition(condition, true, &mut error);
        self.engine.append_enabling_notes(&mut error);
        self.engine.append_removal_hints(&error.list_param_ids(), &mut error);
        Some(error)
    }

    /// The error for a parameter that the user gave although no declaration of its name is enabled.
    fn check_enabled(&self, index: ParamIndex) -> Option<Fault> {
        let stack = self.stack;
        let candidate = self.resolver.record[index].highest()?;
        let is_given = match (&candidate.provenance, &candidate.content) {
            (_, CandidateContent::Unknown | CandidateContent::Nothing) => false,
            (Provenance::CommandLine, _) => stack.first_namesake(index) == index,
            (Provenance::Answer(_), _) => self.resolver.values.slots[index].set == Truth::Yes,
            _ => false,
        };
        let condition = is_given.then(|| stack.build_acceptance_condition(index))??;
        if self.engine.evaluate(&condition) != Truth::No {
            return None;
        }
        let is_file = matches!(candidate.content, CandidateContent::InFile(_));
        let named = stack.secret_file_counterpart(index).filter(|_| is_file).unwrap_or(index);
        let param = stack.param(named);
        let mut error = Fault::new(FaultKind::Constraint, Default::default())
            .with_param(param.to_label())
            .with_source(Source::CommandLine);
        let violation = ViolationKind::Forbidden(&[Term::Pair(param.id)]);
        self.engine.evaluator().format_violation(violation, &[(&condition, false)], &mut error);
        error.depth = (!param.scope.global).then(|| stack.depth_of(index));
        Some(error)
    }

    /// The error for a value that is not among its parameter's computed choices.
    fn check_choice(&self, index: ParamIndex) -> Option<Fault> {
        let (param, slot) = (self.stack.param(index), &self.resolver.values.slots[index]);
        let inputs = &param.dependencies()?.choices.as_ref()?.inputs;
        let error = match slot.value.as_deref() {
            Some(value) => {
                let invalid = self.engine.find_invalid_choice(index, value)?;
                let choices = self.engine.computed_choices(index)?;
                let names: Vec<&str> =
                    choices.iter().filter(|choice| !choice.hidden).map(Choice::name).collect();
                let mut suggester = Suggester::new(invalid.as_bytes());
                names.iter().for_each(|name| _ = suggester.consider(name));
                let reason = match &names[..] {
                    [] => InvalidReason::Builtin(messages::no_choices()),
                    _ => InvalidReason::Hinted(
                        messages::not_a_choice(&ansi::escape(&names.join(", "))),
                        messages::format_suggestion(&suggester),
                    ),
                };
                self.resolver
                    .invalid_value_error(index, &InvalidValue::new(invalid.as_ref(), reason))
            }
            // The prompt could never be answered.
            None if param.needs_value()
                && self.engine.is_waiting(index)
                && self.engine.evaluate_enabled(index) == Truth::Yes
                && self.engine.computed_choices(index)?.is_empty() =>
            {
                Fault::new(FaultKind::Constraint, messages::nothing_to_choose(&param.label()))
                    .with_param(param.to_label())
            }
            None => return None,
        };
        Some(inputs.iter().fold(error, |error, &id| {
            error.with_param(self.stack.param(self.stack.index_of(id)).to_label())
        }))
    }
}
