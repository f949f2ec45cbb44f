//! Records answers, and the unanswered prompts that a replay has to account for.

use std::rc::Rc;

use super::{Engine, PromptStatus, Stage};
use crate::error::Source;
use crate::key::index::ParamIndex;
use crate::parser::TokenOutcome;
use crate::resolve::conversion::DefaultResult;
use crate::resolve::record::{CandidateContent, Provenance, UnansweredPrompt};
use crate::solver::{Closures, Domain, Problem, Subgraph};
use crate::value::{Slot, Tokens, Truth};

impl<'a> Engine<'_, 'a> {
    /// Records an answer for the parameter at `index`, and closes its prompt.
    /// [`restore_checkpoint`](Self::restore_checkpoint) undoes this.
    pub(crate) fn record_answer(&mut self, index: ParamIndex, tokens: Tokens) {
        self.add_answer(index, CandidateContent::Tokens(tokens));
    }

    /// Records that the parameter at `index` has no value, not even its default.
    pub(crate) fn decline(&mut self, index: ParamIndex) {
        self.add_answer(index, CandidateContent::Nothing);
    }

    fn add_answer(&mut self, index: ParamIndex, content: CandidateContent) {
        self.step = self.step.next();
        self.resolver.record[index].remove_derived();
        self.resolver.add_content(index, Provenance::Answer(self.step), content);
        self.resolver.convert_selected(index);
        self.finish_answer(index);
    }

    /// Accepts the `default` of the parameter at `index`, and closes its prompt.
    pub(crate) fn accept_default(&mut self, index: ParamIndex, default: DefaultResult) {
        self.states[index].default.store(self.resolver, index, default);
        self.finish_answer(index);
    }

    fn finish_answer(&mut self, index: ParamIndex) {
        self.resolver.stages[index] = Stage::Resolved;
        self.set_prompt_status(index, PromptStatus::Answered);
        self.refresh();
    }

    /// Ends a prompt session in which at least one prompt was shown.
    pub(crate) fn finish_prompting(&mut self, components: &[Rc<Subgraph<'a>>]) {
        let mut by_index = self.stack.new_table(|| None);
        for component in components {
            self.focus(component);
            for index in self.list_repeated_prompts() {
                let default =
                    self.format_default_tokens(index).filter(|_| self.can_pass_default(index));
                by_index[index] = Some(UnansweredPrompt { index, default });
            }
        }
        self.unfocus();
        let unanswered: Vec<_> =
            self.order().iter().filter_map(|&it| by_index[it].take()).collect();
        unanswered.iter().for_each(|it| self.override_source(it.index, Source::Default));
        *self.resolver.record.unanswered = Some(unanswered);
    }

    /// The prompts that would be asked if the answers were on the command line.
    fn list_repeated_prompts(&mut self) -> Vec<ParamIndex> {
        let mut domains = self.subgraph.new_table(|| Domain::Fixed);
        let (mut is_unanswered, mut saved_slots) = (self.subgraph.new_table(|| false), Vec::new());
        for index in self.subgraph.indices() {
            let slot = &mut self.resolver.values.slots[index];
            let has_prompt = self.stack.param(index).has_ordinary_prompt()
                && index >= self.stack.first_unresolved_index()
                && !self.resolver.record[index].is_disabled;
            let mut candidates = self.resolver.record[index].iter_statuses();
            let has_env_or_config = candidates.any(|(it, _)| it.provenance.is_env_or_config());
            is_unanswered[index] = has_prompt && slot.source == Source::Default;
            domains[index] = match slot.source {
                Source::Default | Source::Implied if has_prompt => {
                    // A constraint's closure must not see the current value.
                    saved_slots.push((index, std::mem::replace(slot, Slot::UNKNOWN)));
                    Domain::Free
                }
                // The environment or config value returns if another answer ends the implication.
                Source::Implied if has_env_or_config => Domain::Supplied,
                Source::Default | Source::Implied => Domain::Omitted,
                _ => Domain::Fixed,
            };
        }
        let domain = |index: ParamIndex| domains[index];
        let (subgraph, values) = (&self.subgraph, &self.resolver.values);
        let mut problem =
            Problem::from_subgraph(self.stack, subgraph, values, &domain, Closures::Opaque);
        let is_asked = |&index: &ParamIndex| {
            is_unanswered[index]
                && !self.prompts_only_if_needed(index)
                && !self.was_dropped(index)
                && problem.allows(problem.params[index].set)
        };
        let asked = self.order().iter().copied().filter(is_asked).collect();
        drop(problem);
        saved_slots.into_iter().for_each(|(index, slot)| self.resolver.values.slots[index] = slot);
        asked
    }

    /// The default that the parameter at `index` took, as command-line tokens.
    fn format_default_tokens(&self, index: ParamIndex) -> Option<Tokens> {
        let (param, secrecy) = (self.stack.param(index), self.resolver.record[index].secrecy());
        let value = self.resolver.values.slots[index].value.as_deref()?;
        if secrecy.must_mask(TokenOutcome::Accepted) || !param.is_present(value) {
            return None;
        }
        match (self.default_text(index), param.value.format) {
            (Some(text), _) => Some(param.expand_default_text(text, self.host())),
            (_, Some(format)) => {
                param.value.reader.round_trips().then(|| param.tokens_from_parts(format(value)))
            }
            _ => param.value.zero.map(|_| Tokens::one("0")),
        }
    }

    /// Whether passing the default as an argument would change nothing. If so, the parameter stays
    /// marked as from the command line, so that the next one is checked together with it.
    fn can_pass_default(&mut self, index: ParamIndex) -> bool {
        let before = self.evaluate_conditions();
        self.override_source(index, Source::CommandLine);
        let same = self.evaluate_conditions() == before && self.find_violations().is_empty();
        if !same {
            self.override_source(index, Source::Default);
        }
        same
    }

    pub(super) fn override_source(&mut self, index: ParamIndex, source: Source) {
        let slot = &mut self.resolver.values.slots[index];
        slot.source = source;
        slot.set = if source == Source::Default { Truth::No } else { slot.has_value };
    }

    /// Evaluates every condition and guard of the dependent values.
    fn evaluate_conditions(&self) -> Vec<Truth> {
        let all =
            self.subgraph.indices().filter_map(|index| self.stack.param(index).dependencies());
        let conditions = all.flat_map(|dependencies| {
            dependencies
                .conditions()
                .map(|(condition, _)| condition)
                .chain(&dependencies.guard)
                .chain(&dependencies.enabled)
        });
        conditions.map(|condition| self.evaluate(condition)).collect()
    }
}
