//! Notes under a constraint error that name the environment variables and config keys behind it.

use super::Engine;
use crate::code_size::sorting;
use crate::error::Fault;
use crate::i18n::{Message, messages};
use crate::key::ParamId;
use crate::key::index::ParamIndex;
use crate::resolve::record::DefaultCase::{Conditional, Derived};
use crate::resolve::record::{CandidateStatus, Loss, Provenance};
use crate::text::ansi;

impl Engine<'_, '_> {
    /// Appends the sources behind `error` that its message does not name. `conflicting` is empty
    /// unless the error is a conflict.
    pub(super) fn append_source_notes(&self, conflicting: &[ParamId], error: &mut Fault) {
        let involved = error.list_param_ids();
        if conflicting.is_empty() {
            // The message has the origins of the parameters that it names.
            self.append_origin_notes(&self.trace_inputs(&involved)[involved.len()..], error);
        }
        self.append_enabling_notes(error);
        for index in self.list_indices(&involved) {
            self.format_drop_note(index).iter().for_each(|note| error.message.push("\n", note));
        }
        self.append_removal_hints(conflicting, error);
        for id in std::mem::take(&mut error.rule.get_or_insert_default().missing) {
            error.message.push("\n", &self.format_other_sources(self.stack.index_of(id)));
        }
    }

    /// Names the environment variables and the file option of the missing parameter at `index`.
    /// Empty if it has neither, is disabled, had a value that was overridden, or was just answered.
    fn format_other_sources(&self, index: ParamIndex) -> Message {
        let stack = self.stack;
        let env_names = stack.format_env_names(index).map(|names| ansi::escape(&names));
        let file_option = stack.secret_file_counterpart(index).map(|at| stack.param(at).label());
        let sources: Vec<_> =
            env_names.iter().chain(&file_option).map(|it| Message::text(it)).collect();
        let candidates = &self.resolver.record[index];
        let is_answered = matches!(candidates.provenance(), Some(Provenance::Answer(_)));
        if sources.is_empty() || candidates.is_disabled || candidates.loss.is_some() || is_answered
        {
            return Message::default();
        }
        let sources = messages::join_series(&sources, messages::list_or);
        messages::also_from_sources(&stack.param(index).label(), &sources)
    }

    /// Appends the sources that enable or disable the conditional parameters behind `error`. A typed
    /// parameter is skipped, since disabling it would only give another error.
    pub(super) fn append_enabling_notes(&self, error: &mut Fault) {
        let mut indices = self.trace_inputs(&error.list_param_ids());
        let (named_count, mut next) = (indices.len(), 0);
        while let Some(&index) = indices.get(next) {
            next += 1;
            let mut inputs = Vec::new();
            if let Some(condition) = self.stack.param(index).enabling_condition()
                && !matches!(self.provenance(index), Some(Provenance::CommandLine))
            {
                condition.collect_inputs(&mut inputs);
            }
            for input in self.trace_inputs(&inputs) {
                if !indices.contains(&input) {
                    indices.push(input);
                }
            }
        }
        self.append_origin_notes(&indices[named_count..], error);
    }

    fn append_origin_notes(&self, indices: &[ParamIndex], error: &mut Fault) {
        for &index in indices {
            if let Some(origin) = self.provenance(index).and_then(Provenance::describe) {
                let name = self.stack.param(index).label();
                error.message.push("\n", &messages::comes_from(&name, &origin));
            }
        }
    }

    /// Appends how to remove each environment or config value behind the `conflicting` parameters.
    pub(crate) fn append_removal_hints(&self, conflicting: &[ParamId], error: &mut Fault) {
        let mut removable = self.trace_inputs(conflicting);
        sorting::sort(&mut removable);
        removable.dedup();
        for index in removable {
            self.format_removal_hint(index).iter().for_each(|hint| error.message.push("\n", hint));
        }
    }

    /// The indices of `ids`, followed by the transitive inputs of their implied values and computed
    /// defaults.
    pub(super) fn trace_inputs(&self, ids: &[ParamId]) -> Vec<ParamIndex> {
        let mut indices = self.list_indices(ids);
        let mut next = 0;
        while let Some(&index) = indices.get(next) {
            next += 1;
            let Some(cases) = self.stack.param(index).dependencies() else { continue };
            let mut inputs = Vec::new();
            match self.provenance(index) {
                Some(&Provenance::Implied(case)) => {
                    cases.implied[case].0.collect_inputs(&mut inputs)
                }
                Some(&Provenance::Default(Conditional(case))) => {
                    cases.conditional[case].0.collect_inputs(&mut inputs)
                }
                Some(&Provenance::Default(Derived(case))) => {
                    inputs.extend(cases.derived[case].inputs.iter())
                }
                _ => {}
            }
            for input in self.list_indices(&inputs) {
                if !indices.contains(&input) {
                    indices.push(input);
                }
            }
        }
        indices
    }

    /// `None` unless precedence dropped the value of the parameter at `index`.
    fn format_drop_note(&self, index: ParamIndex) -> Option<Message> {
        self.resolver.record[index].iter_statuses().find_map(|(candidate, outcome)| {
            let CandidateStatus::Lost(Loss::Dropped(winner)) = outcome else { return None };
            let name = Message::text(&self.stack.param(index).label());
            let value = messages::with_origin(&name, &candidate.provenance.describe()?);
            Some(messages::dropped_value_note(&value, &self.stack.param(winner).label()))
        })
    }

    /// `None` unless the environment or config gives the parameter at `index`.
    fn format_removal_hint(&self, index: ParamIndex) -> Option<Message> {
        let id = self.stack.id_of(index);
        let from = self.provenance(index).filter(|_| self.evaluator().counts_as_given(id, true))?;
        let name = self.evaluator().format_given_name(id, false);
        Some(match from {
            Provenance::Env(env) => messages::unset_variable_hint(&name, &ansi::escape(env)),
            _ => messages::delete_config_entry_hint(&name, &from.describe()?),
        })
    }
}
