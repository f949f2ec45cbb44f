//! The flags with `abort_on_decline`.
//!
//! Constraints and dependent values see such a flag as its sources left it. The user's "yes" turns
//! it on only after they are checked, so no constraint can exclude the question.

use super::{Engine, Stage};
use crate::error::Source;
use crate::key::index::ParamIndex;
use crate::resolve::record::{CandidateContent, CandidateList, Provenance};
use crate::value::{Tokens, Truth};

impl Engine<'_, '_> {
    /// The flags that are off, except disabled ones and those of an omitted optional group.
    pub(crate) fn list_pending_confirmations(&self) -> Vec<ParamIndex> {
        let is_pending = |&index: &ParamIndex| {
            let param = self.stack.param(index);
            let value = self.values().slots[index].value.as_deref();
            let item = value.and_then(|value| param.container().item(value, 0));
            param.action.aborts_on_decline
                && index >= self.stack.first_unresolved_index()
                && self.evaluate_enabled(index) != Truth::No
                && item.and_then(|item| item.downcast_ref()) != Some(&true)
                && param.guard().is_none_or(|guard| self.evaluate(guard) != Truth::No)
        };
        self.order().iter().copied().filter(is_pending).collect()
    }

    /// Whether the parse would succeed if every confirmation were given.
    pub(crate) fn is_ready_to_confirm(&mut self) -> bool {
        if self.has_failed() || !self.list_faults().is_empty() {
            return false;
        }
        // `Resolver::resolve` runs this check again, and reports its errors.
        self.resolver.reject_paths_to_consumed_stdin();
        std::mem::take(&mut *self.resolver.faults).is_empty()
    }

    /// Records a "yes" for the flag at `index`, in place of the candidates that left it off.
    pub(crate) fn record_confirmation(&mut self, index: ParamIndex) {
        self.replace_candidates(index, CandidateContent::Tokens(Tokens::one("true")));
    }

    /// Records, for `--show-origins`, that the flag at `index` would be asked for.
    pub(crate) fn defer_confirmation(&mut self, index: ParamIndex) {
        self.replace_candidates(index, CandidateContent::Unknown);
    }

    fn replace_candidates(&mut self, index: ParamIndex, content: CandidateContent) {
        self.step = self.step.next();
        self.resolver.record[index] = CandidateList::default();
        self.resolver.add_content(index, Provenance::Answer(self.step), content);
        self.resolver.stages[index] = Stage::Resolved;
    }

    /// Turns on each flag that has a recorded "yes".
    pub(crate) fn apply_confirmations(&mut self) {
        let mut confirmed = self.list_pending_confirmations();
        confirmed.retain(|&index| matches!(self.provenance(index), Some(Provenance::Answer(_))));
        // A part that depends on one of the flags must agree with its parameters.
        self.store_enabled_parts();
        confirmed.iter().for_each(|&index| self.resolver.convert_selected(index));
        if self.can_pass_confirmations(&confirmed) {
            return;
        }
        // A replay omits an answer that has no tokens.
        for index in confirmed {
            self.replace_candidates(index, CandidateContent::Computed);
        }
    }

    /// Whether the `confirmed` flags can be in a replay: no value depends on one, and the
    /// constraints allow them as arguments, together with the defaults that the replay passes.
    fn can_pass_confirmations(&mut self, confirmed: &[ParamIndex]) -> bool {
        let mut inputs = self.stack.indices().flat_map(|index| self.stack.inputs_of(index));
        if confirmed.is_empty() || inputs.any(|input| confirmed.contains(&input)) {
            return false;
        }
        let unanswered = self.resolver.record.unanswered.iter().flatten();
        let defaults: Vec<ParamIndex> =
            unanswered.filter(|it| it.default.is_some()).map(|it| it.index).collect();
        for &index in confirmed.iter().chain(&defaults) {
            self.override_source(index, Source::CommandLine);
        }
        let violations = self.find_violations();
        confirmed.iter().for_each(|&index| self.override_source(index, Source::Prompt));
        defaults.iter().for_each(|&index| self.override_source(index, Source::Default));
        violations.is_empty()
    }
}
