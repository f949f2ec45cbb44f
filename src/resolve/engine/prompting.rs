//! The prompt session's view of the engine, and the opening and closing of prompts. Answers go
//! through [`answers`](super::answers).

use std::rc::Rc;

use super::{Engine, Stage};
use crate::error::{Fault, Source};
use crate::host::Host;
use crate::key::index::ParamIndex;
use crate::model::{CommandStack, ParamKind, PromptMode};
use crate::parser::TokenOutcome;
use crate::resolve::Purpose;
use crate::resolve::record::Provenance;
use crate::solver::circuit::Lit;
use crate::solver::{Closures, Domain, Problem, Subgraph};
use crate::value::{Slot, Truth, Value, Values};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum PromptStatus {
    /// The parameter has no prompt, or its prompt is skipped.
    #[default]
    Closed,
    Open,
    /// The user chose to answer the prompt, so earlier answers must not exclude it.
    Requested,
    /// Like `Requested`, and its answer must not be empty.
    Required,
    Answered,
}

impl PromptStatus {
    pub(super) fn is_open(self) -> bool {
        self == PromptStatus::Open || self.is_requested()
    }

    pub(crate) fn is_requested(self) -> bool {
        matches!(self, PromptStatus::Requested | PromptStatus::Required)
    }
}

/// The status of every prompt at some time, as a length of the undo log.
#[derive(Clone, Copy)]
pub(crate) struct Checkpoint(usize);

impl<'a> Engine<'_, 'a> {
    pub(crate) fn stack(&self) -> &'a CommandStack {
        self.stack
    }

    pub(crate) fn host(&self) -> &'a Host {
        self.resolver.host
    }

    /// Limits the engine to `component`, which is all that an answer within it can affect.
    pub(crate) fn focus(&mut self, component: &Rc<Subgraph<'a>>) {
        self.subgraph = Rc::clone(component);
    }

    /// Makes the engine cover the whole stack again.
    pub(crate) fn unfocus(&mut self) {
        self.subgraph = Rc::clone(&self.whole);
    }

    /// The focused component, or the whole stack.
    pub(crate) fn subgraph(&self) -> &Rc<Subgraph<'a>> {
        &self.subgraph
    }

    /// The parameters of the subgraph, in dependency order.
    pub(crate) fn order(&self) -> &[ParamIndex] {
        &self.subgraph.order
    }

    pub(crate) fn values(&self) -> &Values {
        &self.resolver.values
    }

    pub(crate) fn prompt_mode(&self) -> PromptMode {
        crate::resolve::prompt_mode(self.stack, self.values())
    }

    /// Whether a `--no-input` flag of the subgraph is on. It can be implied, or have a dependent
    /// default.
    pub(crate) fn has_disabled_prompts(&self) -> bool {
        self.subgraph.indices().any(|index| {
            self.stack.param(index).action.disables_prompts
                && self.values().slots[index].has_value == Truth::Yes
        })
    }

    /// Prints the warnings that are known before the first prompt.
    pub(crate) fn print_warnings(&mut self) {
        self.resolver.add_deprecation_warnings();
        self.resolver.print_warnings();
    }

    /// Whether the parse has an error that belongs to no parameter and no constraint.
    pub(crate) fn has_failed(&self) -> bool {
        self.resolver.has_failed()
    }

    /// Whether the session only looks for errors, and shows no prompts.
    pub(crate) fn is_explaining(&self) -> bool {
        self.resolver.purpose == Purpose::Explain || self.pass == super::Pass::BeforePrompts
    }

    /// The errors that no further answer can remove.
    pub(crate) fn list_faults(&self) -> Vec<Fault> {
        let slots = self.subgraph.indices().map(|index| &self.values().slots[index]);
        let in_slots = slots.filter_map(|slot| slot.fault.as_deref().cloned());
        in_slots.chain(self.find_violations()).collect()
    }

    /// Clears the errors in the slots, once the prompt session has selected which to report.
    pub(crate) fn clear_faults(&mut self) {
        self.resolver.values.slots.iter_mut().for_each(|slot| slot.fault = None);
    }

    pub(crate) fn missing_value_error(&self, index: ParamIndex) -> Fault {
        self.resolver.missing_value_error(index)
    }

    /// Whether the parameter's last computed default is a secret, or may be derived from one.
    pub(crate) fn has_secret_default(&self, index: ParamIndex) -> bool {
        self.states[index].default.secrecy.must_mask(TokenOutcome::Accepted)
    }

    /// The text of the parameter's last computed default, if it was declared as text.
    pub(crate) fn default_text(&self, index: ParamIndex) -> Option<&str> {
        self.states[index].default.text.as_deref()
    }

    pub(crate) fn is_waiting(&self, index: ParamIndex) -> bool {
        self.resolver.stages[index] == Stage::Waiting
    }

    pub(crate) fn may_be_asked(&self, index: ParamIndex) -> bool {
        self.states[index].prompt.is_open() && self.is_waiting(index)
    }

    pub(crate) fn prompt_status(&self, index: ParamIndex) -> PromptStatus {
        self.states[index].prompt
    }

    /// The caller must recompute the values, unless the prompt is open both before and after.
    pub(crate) fn set_prompt_status(&mut self, index: ParamIndex, status: PromptStatus) {
        self.undo_log.push((index, std::mem::replace(&mut self.states[index].prompt, status)));
    }

    pub(crate) fn is_offered(&self, index: ParamIndex) -> bool {
        self.states[index].is_offered
    }

    pub(crate) fn has_offers(&self) -> bool {
        self.subgraph.indices().any(|index| self.is_offered(index) && self.may_be_asked(index))
    }

    /// Whether the parameter is an offered flag that a request turns on, with no question.
    pub(crate) fn is_switch(&self, index: ParamIndex) -> bool {
        let param = self.stack.param(index);
        self.is_offered(index)
            && param.kind == ParamKind::Flag
            && !param.is_flag_pair()
            && !param.is_on_by_default()
    }

    /// Whether the prompt is skipped whenever a default gives the parameter a value.
    pub(super) fn prefers_default(&self, index: ParamIndex) -> bool {
        self.prompts_only_if_needed(index) && !self.is_offered(index)
    }

    pub(crate) fn prompts_only_if_needed(&self, index: ParamIndex) -> bool {
        self.stack.param(index).prompt().is_none_or(|prompt| prompt.only_if_needed)
    }

    /// The text of the parameter's prompt: the computed one, or else the declared one. Nothing is
    /// computed from a value that must be masked.
    pub(crate) fn format_prompt_text(&self, index: ParamIndex) -> Option<String> {
        let prompt = self.stack.param(index).prompt()?;
        let is_masked = |&id: &_| {
            let secrecy = self.resolver.record[self.stack.index_of(id)].secrecy();
            secrecy.must_mask(TokenOutcome::Accepted)
        };
        let computed = prompt.computed.as_ref().filter(|it| !it.inputs.iter().any(is_masked));
        let text = computed.and_then(|computed| (computed.compute)(self.values()));
        text.or_else(|| prompt.text.as_deref().map(str::to_owned))
    }

    /// The parameters that have a prompt and are not resolved yet.
    pub(crate) fn unresolved_prompts(&self) -> Vec<ParamIndex> {
        let has_prompt = |index: ParamIndex| self.stack.param(index).has_ordinary_prompt();
        let is_unresolved = |index| self.is_waiting(index) && !self.was_dropped(index);
        self.order().iter().copied().filter(|&it| has_prompt(it) && is_unresolved(it)).collect()
    }

    /// The prompts that may still be asked.
    pub(crate) fn open_prompts(&self) -> Vec<ParamIndex> {
        self.order().iter().copied().filter(|&index| self.may_be_asked(index)).collect()
    }

    /// Opens `prompts`, and resolves every parameter that does not wait for them.
    pub(crate) fn start_prompting(&mut self, prompts: &[ParamIndex]) {
        prompts.iter().for_each(|&index| self.states[index].prompt = PromptStatus::Open);
        self.resolve_conflicts();
        self.dropped.clear();
        if self.has_disabled_prompts() {
            self.close_prompts(&self.open_prompts());
            self.resolve_conflicts();
        }
    }

    pub(crate) fn close_prompts(&mut self, prompts: &[ParamIndex]) {
        prompts.iter().for_each(|&index| self.set_prompt_status(index, PromptStatus::Closed));
        self.refresh();
    }

    pub(crate) fn save_checkpoint(&self) -> Checkpoint {
        Checkpoint(self.undo_log.len())
    }

    /// Undoes each answer and change of status since `checkpoint`. All must be in the subgraph.
    pub(crate) fn restore_checkpoint(&mut self, checkpoint: Checkpoint) {
        while self.undo_log.len() > checkpoint.0
            && let Some((index, status)) = self.undo_log.pop()
        {
            if std::mem::replace(&mut self.states[index].prompt, status) == PromptStatus::Answered {
                self.reset(index);
            }
        }
        self.refresh();
    }

    fn get_domain(&self, index: ParamIndex) -> Domain {
        let is_inherited = index < self.stack.first_unresolved_index();
        match self.states[index].prompt.is_open() {
            // The parent of a link has yet to ask for this value.
            _ if is_inherited && !self.values().slots[index].is_known() => Domain::Free,
            _ if !self.is_waiting(index) => Domain::Fixed,
            _ if matches!(self.provenance(index), Some(Provenance::CommandLine)) => Domain::Typed,
            _ if self.provenance(index).is_some() => Domain::Supplied,
            true if self.prefers_default(index) => Domain::FreeWithoutDefault,
            true => Domain::Free,
            false => Domain::Omitted,
        }
    }

    /// The constraints as a satisfiability problem over the known values and the open prompts.
    pub(crate) fn build_problem(&self) -> Problem<'_> {
        let has_no_choices = |index| self.computed_choices(index).is_some_and(|all| all.is_empty());
        let domain = |index| match self.get_domain(index) {
            Domain::Free | Domain::FreeWithoutDefault if has_no_choices(index) => Domain::Omitted,
            domain => domain,
        };
        self.encode_problem(&domain, Closures::Called)
    }

    /// Encodes the subgraph, and assumes that each requested prompt is answered.
    fn encode_problem(
        &self,
        get_domain: &dyn Fn(ParamIndex) -> Domain,
        closures: Closures,
    ) -> Problem<'_> {
        let mut problem =
            Problem::from_subgraph(self.stack, &self.subgraph, self.values(), get_domain, closures);
        for &index in self.order().iter().filter(|&&it| self.prompt_status(it).is_requested()) {
            let input = &problem.params[index];
            let answered = if self.is_switch(index) { input.set } else { input.supplied };
            if answered != Lit::FALSE {
                problem.assume(answered);
            }
        }
        problem
    }

    /// Whether the constraints stay satisfiable with `value` as the answer. No default or choices
    /// are computed from it, since the user may never give it.
    pub(crate) fn allows_value(&mut self, index: ParamIndex, value: Value) -> bool {
        let waiting = std::mem::replace(&mut self.resolver.values.slots[index], Slot::UNKNOWN);
        self.resolver.store_value(index, value, Source::Prompt, None);
        self.resolver.stages[index] = Stage::Resolved;
        let domain = |index| self.get_domain(index);
        let allowed = self.encode_problem(&domain, Closures::Opaque).allows(Lit::TRUE);
        self.resolver.stages[index] = Stage::Waiting;
        self.resolver.values.slots[index] = waiting;
        allowed
    }
}
