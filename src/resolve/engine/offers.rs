//! The parameters that the wizard of `--interactive` offers, although they may declare no prompt.

use super::{Engine, Pass, PromptStatus, Stage};
use crate::error::Source;
use crate::key::index::ParamIndex;
use crate::model::{ParamKind, StaticDefault};
use crate::value::Value;

impl Engine<'_, '_> {
    /// Makes the parameter at `index` wait for an answer, unless a source has supplied or overridden
    /// it, or config was selected with its default. Returns whether it waits.
    pub(crate) fn offer(&mut self, index: ParamIndex) -> bool {
        let (stage, candidates) = (self.resolver.stages[index], &self.resolver.record[index]);
        if stage == Stage::Pinned || candidates.selected().is_some() || candidates.loss.is_some() {
            return false;
        }
        let has_default = self.stack.param(index).sources.default.is_some();
        let state = &mut self.states[index];
        (state.is_offered, state.prompt) = (true, PromptStatus::Open);
        state.default.is_static = stage == Stage::Resolved && has_default;
        self.reset(index);
        true
    }

    /// Whether the last command would show its help, given only the values so far.
    pub(crate) fn lacks_arguments(&self) -> bool {
        let (stack, frame) = (self.stack, self.stack.last_frame());
        let mut typed = self.resolver.record.args.occurrences.iter().filter(|occurrence| {
            usize::from(occurrence.depth) == stack.depth()
                && occurrence.param.is_none_or(|index| !stack.param(index).action.starts_wizard)
        });
        let is_argument = |index: ParamIndex| {
            let (param, source) = (stack.param(index), self.values().slots[index].source);
            let is_counted = (source == Source::Prompt && param.kind != ParamKind::Question)
                || (source == Source::Env && frame.syntax.variables_are_args);
            is_counted && (index >= frame.start || param.scope.global)
        };
        let has_links = frame.command.chain.iter().any(|chain| chain.is_linked.contains(&true));
        stack.shows_help_without_args()
            && !has_links
            && typed.next().is_none()
            && !stack.unresolved_indices().any(is_argument)
    }

    /// Gives the parse a replay, even if no prompt is shown.
    pub(crate) fn require_replay(&mut self) {
        self.resolver.record.unanswered.get_or_insert_default();
    }

    /// Whether only the confirmations of a chain's parent are left.
    pub(crate) fn has_finished_prompts(&self) -> bool {
        self.pass == Pass::Last && self.stack.last().chain.is_some()
    }

    /// Formats the warnings that are not printed yet, which the caller must display.
    pub(crate) fn take_warnings(&mut self) -> String {
        self.resolver.add_deprecation_warnings();
        let text = self.resolver.render_pending_warnings();
        self.resolver.printed_warning_count = self.resolver.warnings.len();
        text
    }

    /// Removes each lazy default that has been computed, for an engine whose values are discarded.
    pub(crate) fn take_lazy_defaults(&mut self) -> Vec<(ParamIndex, Value)> {
        let mut defaults = Vec::new();
        for (index, state) in self.states.entries_mut() {
            let (param, slot) = (self.stack.param(index), &mut self.resolver.values.slots[index]);
            if matches!(*param.sources.default, Some(StaticDefault::Lazy(_))) {
                let is_in_slot = slot.source == Source::Default
                    && (state.default.is_static || param.dependencies().is_none());
                let cached = state.default.cached.take().and_then(|default| default.ok()?);
                let value = cached.or_else(|| slot.value.take_if(|_| is_in_slot));
                defaults.extend(value.map(|value| (index, value)));
            }
        }
        defaults
    }
}
