//! The candidates that are values: choices, and the results of completers and hints.

use super::candidates::{Completer, CompletionRequest, PathCompletion};
use super::computed_choices::ChoiceFilter;
use super::feasibility::Feasibility;
use super::hint::{self, TokenPosition};
use super::search::CandidateSearch;
use super::shell::Shell;
use crate::key::index::ParamIndex;
use crate::model::ParamSpec;
use crate::parser::{CursorContext, ExpectedValue};
use crate::solver::circuit::Lit;
use crate::value::{PathKind, ValueKind, Values};

impl<'a> CandidateSearch<'a> {
    /// The part of the value before the cursor.
    fn get_prefix(&self) -> &'a str {
        &self.token[self.completions.head.len()..]
    }

    fn matches_prefix(&self, param: &ParamSpec, value: &str) -> bool {
        let (prefix, normalize) = (self.get_prefix(), param.value.reader.normalize.as_ref());
        value.starts_with(prefix)
            || normalize.is_some_and(|normalize| normalize(value).starts_with(&normalize(prefix)))
    }

    pub(super) fn add_shells(&mut self, start: usize) {
        self.completions.head = self.token[..start].into();
        for name in Shell::ALL.iter().map(|shell| shell.name()) {
            if name.starts_with(self.get_prefix()) {
                self.add_candidate(name, "", "");
            }
        }
    }

    /// Adds the values for position `part` of the parameter at `index`. The value begins at byte
    /// `start` of the token.
    pub(super) fn add_values(
        &mut self,
        feasibility: &mut Feasibility<'_>,
        index: ParamIndex,
        mut part: usize,
        mut start: usize,
    ) {
        // A list that already has items has no input variable.
        let supplied = feasibility.get_goals(index).supplied;
        if !feasibility.problem.allows(if supplied == Lit::FALSE { Lit::TRUE } else { supplied }) {
            return;
        }
        let param = self.stack.param(index);
        let reader = &param.value.reader;
        // In `--tags a,b` or `--limit cpu=4`, only the last part is being typed.
        let (mut suffix, mut listed) = (String::new(), Vec::new());
        if let Some(delimiter) = param.part_delimiter() {
            let parts = param.split_token(self.token[start..].as_ref());
            start = self.token.len() - parts.last().map_or(0, |last| last.len());
            part += parts.len() - 1;
            if parts.len() < reader.token_count.min {
                suffix.push(delimiter);
            }
            // A tuple may repeat a choice. A list skips the choices that it already has.
            if !param.is_tuple() {
                listed = parts;
                listed.pop();
            }
        }
        self.completions.head = self.token[..start].into();

        let provider = self.find_provider(index);
        // A secret gets no candidates, since the shell would display them.
        self.value_param = (!param.secret).then_some(provider);
        if param.secret || provider.completion.completer.is_some() {
            return;
        }
        let tuple_kind = part.checked_sub(1).and_then(|later| reader.tuple_kinds.get(later));
        let kind = *tuple_kind.unwrap_or(&reader.kind);
        if !reader.choices.is_empty() && tuple_kind.is_none() {
            let goals = feasibility.get_goals(index).choices.clone();
            let is_allowed = feasibility.problem.allows_each(&goals);
            for (position, choice) in reader.choices.iter().enumerate() {
                if !choice.hidden
                    && !listed.iter().any(|item| *item == *choice.name)
                    && self.matches_prefix(param, &choice.name)
                    && is_allowed.get(position) != Some(&false)
                {
                    self.add_candidate(&choice.name, &suffix, &choice.help);
                }
            }
        } else if kind == ValueKind::Boolean {
            for text in ["true", "false"] {
                if self.matches_prefix(param, text) {
                    self.add_candidate(text, &suffix, "");
                }
            }
        } else if kind == ValueKind::Path {
            let directories = reader.path.kind == PathKind::Directory && tuple_kind.is_none();
            self.completions.paths =
                Some(if directories { PathCompletion::Directories } else { PathCompletion::Files });
        }
    }

    /// The parameter at `index`, or another declaration of it if only that has a completer or hint.
    fn find_provider(&self, index: ParamIndex) -> &'a ParamSpec {
        let stack = self.stack;
        let provides = |&other: &ParamIndex| {
            let completion = &stack.param(other).completion;
            completion.completer.is_some() || !completion.hints.is_empty()
        };
        let mut declarations = [index].into_iter().chain(stack.declarations(index));
        stack.param(declarations.find(provides).unwrap_or(index))
    }

    /// Adds the candidates of the completer, the config's profiles and the hints.
    pub(super) fn add_computed_values(&mut self, values: &Values) {
        let Some(param) = self.value_param else { return };
        let prefix = self.get_prefix();
        if let Some(Completer(completer)) = Completer::from_param(param) {
            for mut candidate in completer(&CompletionRequest { prefix, values, stack: self.stack })
            {
                if self.matches_prefix(param, &candidate.value) {
                    candidate.value.insert_str(0, &self.completions.head);
                    self.completions.candidates.push(candidate);
                }
            }
        }
        #[cfg(feature = "toml")]
        self.add_profile_names(param, values);
        let (hints, position) = (&param.completion.hints, self.get_token_position());
        hint::add_hint_candidates(hints, position, prefix, self.host, &mut self.completions);
    }

    /// Adds the profiles in the config files, if `param` selects one and has no other candidates.
    #[cfg(feature = "toml")]
    fn add_profile_names(&mut self, param: &ParamSpec, values: &Values) {
        let stack = self.stack;
        if let Some(profiles) = stack.hooks().get::<crate::resolve::ProfilesHook>()
            && let index = stack.index_of(param.id)
            && stack.declarations(index).any(|index| stack.param(index).sources.profile.is_some())
            && param.completion.completer.is_none()
            && param.value.reader.choices.is_empty()
        {
            for name in (profiles.list_names)(stack, self.host, values, index) {
                if self.matches_prefix(param, &name) {
                    self.add_candidate(&name, "", "");
                }
            }
        }
    }

    /// The token's position in a list that can be another program's command line.
    fn get_token_position(&self) -> TokenPosition {
        let follows_program = match self.cursor {
            CursorContext::Value { awaiting: ExpectedValue::Value { index, part }, .. } => {
                part > 0 && self.stack.param(index).syntax.token_count.is_some()
            }
            CursorContext::Positional { argument: Some((index, _)), .. } => {
                let syntax = &self.stack.param(index).syntax;
                self.is_on_command_line[index]
                    && (syntax.trailing || syntax.dash_values || syntax.after_dashes)
            }
            _ => false,
        };
        if follows_program { TokenPosition::AfterProgram } else { TokenPosition::First }
    }

    /// Removes the values, from candidate `start` on, that computed choices exclude for every
    /// receiver.
    pub(super) fn remove_unlisted_values(&mut self, start: usize, values: &mut Values) {
        if self.get_receiver().is_none() {
            return;
        }
        let create_filter = |&index| ChoiceFilter::new(self.stack, values, index);
        let filters: Vec<_> = self.receivers.iter().map(create_filter).collect();
        let (head, mut positions) = (&self.completions.head, 0..);
        self.completions.candidates.retain(|candidate| {
            let text = candidate.value.trim_prefix(head.as_str());
            positions.next() < Some(start) || filters.iter().any(|it| it.allows(values, text))
        });
    }
}
