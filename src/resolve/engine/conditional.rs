//! Enables and disables [conditional](crate::model::ParamSpec::enabling_condition) parameters.

use std::mem::replace;

use super::{Engine, Pass};
use crate::constraint::Term;
use crate::constraint::violations::ViolationKind;
use crate::error::FaultKind;
use crate::i18n::Message;
use crate::key::index::ParamIndex;
use crate::model::hooks::HookId;
use crate::resolve::ConfigHook;
use crate::resolve::record::Provenance;
use crate::value::Truth;

impl Engine<'_, '_> {
    /// Whether the parameter at `index` is enabled.
    pub(super) fn evaluate_enabled(&self, index: ParamIndex) -> Truth {
        let condition = self.stack.param(index).enabling_condition();
        condition.map_or(Truth::Yes, |condition| self.evaluate(condition))
    }

    /// Resolves the conditional parameter at `index`. Returns `false` if it has to wait.
    pub(super) fn try_resolve_conditional(&mut self, index: ParamIndex) -> bool {
        let enabled = self.evaluate_enabled(index);
        if enabled == Truth::No {
            self.resolver.store_disabled(index);
            return true;
        } else if self.stack.recipient(index) != index {
            // A file option has no value, and would pass a default's candidate on to its secret.
            self.resolver.store_default(index, Ok(None));
            return true;
        } else if enabled == Truth::Yes
            && matches!(self.provenance(index), Some(Provenance::CommandLine))
        {
            match self.states[index].cached_slot.take() {
                Some(slot) => self.resolver.values.slots[index] = slot,
                None => self.resolver.convert_selected(index),
            }
            return true;
        }
        // The solver must see a config value even while the condition is unknown.
        if self.pass != Pass::BeforeConfig
            && !replace(&mut self.states[index].has_queried_config, true)
            && let Some(hook) = self.stack.hooks().get::<ConfigHook>()
        {
            (hook.query_conditional)(self.resolver, index);
        }
        if enabled == Truth::Unknown || self.yields_to_siblings(index) || !self.try_resolve(index) {
            return false;
        }
        self.explain_requirement(index);
        true
    }

    /// Whether to postpone a default for one pass, in which the later members of the parameter's
    /// optional group are enabled, so that it is known whether that group is given.
    fn yields_to_siblings(&mut self, index: ParamIndex) -> bool {
        let (param, state) = (self.stack.param(index), &mut self.states[index]);
        if param.guard().is_none()
            || self.pass == Pass::BeforeConfig
            || self.resolver.record[index].selected().is_some()
            || replace(&mut state.has_yielded, true)
        {
            return false;
        } else if !state.prompt.is_open() && !param.may_be_implied() {
            self.resolver.values.slots[index].set = Truth::No;
        }
        self.needs_another_pass = true;
        true
    }

    /// If the parameter at `index` is missing, names the condition that enabled it.
    fn explain_requirement(&mut self, index: ParamIndex) {
        let stored = &mut self.resolver.values.slots[index].fault;
        let Some(condition) = self.stack.param(index).enabling_condition() else { return };
        let Some(mut error) = stored.take_if(|it| it.kind == FaultKind::MissingParameter) else {
            return;
        };
        let missing = &[Term::Param(self.stack.id_of(index))];
        let violation = ViolationKind::Missing { missing, with: &[] };
        let mut hint = Message::default();
        self.resolver.append_other_sources(index, &mut hint);
        self.evaluator().format_violation_with_hint(
            violation,
            &[(condition, true)],
            &hint,
            &mut error,
        );
        self.resolver.values.slots[index].fault = Some(error);
    }

    /// Recomputes the derived values after a prompt was answered, closed or undone.
    ///
    /// That may enable an environment or config value, so its conflicts are resolved only now.
    pub(super) fn refresh(&mut self) {
        if !self.stack.hooks().contains(HookId::Conditions) {
            return self.recompute();
        }
        let is_focused = |index: &mut ParamIndex| self.subgraph.contains(*index);
        for index in Vec::from_iter(self.dropped.extract_if(.., is_focused)) {
            self.resolver.record[index].loss = None;
            self.reset(index);
        }
        self.resolve_conflicts();
    }

    /// Records which conditional parts are enabled. Only the first call has an effect.
    pub(super) fn store_enabled_parts(&mut self) {
        if replace(&mut self.has_stored_parts, true) {
            return;
        }
        for part in self.stack.commands().flat_map(|command| command.conditional_parts()) {
            let truth = part.condition.as_ref().map(|condition| self.evaluate(condition));
            part.is_enabled.set(truth == Some(Truth::Yes));
        }
    }
}
