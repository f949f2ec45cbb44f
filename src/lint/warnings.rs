//! Warnings about definitions that are allowed, but ineffective or misleading.

use std::collections::BTreeMap;

use crate::code_size::sorting;
use crate::config;
use crate::constraint::PredicateNode;
use crate::error::{Fault, FaultKind};
use crate::i18n::{Message, messages};
use crate::key::index::ParamIndex;
use crate::model::env::find_env_name_owner;
use crate::model::{CommandStack, ParamSpec, list_env_names};
use crate::text::ansi;

/// The warnings about the last command on `stack`.
pub(super) fn collect_warnings(stack: &CommandStack) -> Vec<Fault> {
    let mut linter = Linter { stack, warnings: Vec::new() };
    stack.last_frame().indices().for_each(|index| linter.check_ineffective_settings(index));
    linter.check_builtin_names();
    linter.check_shared_env_names();
    linter.check_shared_config_keys();
    linter.check_default_true_flags();
    stack.last_frame().indices().for_each(|index| linter.check_constant_flag(index));
    linter.warnings
}

/// Keeps a warning in `pending` for each `config_profile` parameter until a command that reads a
/// TOML file is visited. That may be a subcommand of the one that declares the parameter.
#[cfg(feature = "toml")]
pub(super) fn track_profile_selectors(stack: &CommandStack, pending: &mut Vec<Fault>) {
    if config::has_toml_files(stack) {
        return pending.retain(|it| !stack.indices().any(|at| it.involves_param(stack.id_of(at))));
    }
    let mut linter = Linter { stack, warnings: Vec::new() };
    for param in stack.last().params.iter().filter(|param| param.sources.profile.is_some()) {
        linter.warn(messages::profile_without_file(&param.label()), &[param]);
    }
    pending.append(&mut linter.warnings);
}

struct Linter<'a> {
    stack: &'a CommandStack,
    warnings: Vec<Fault>,
}

impl Linter<'_> {
    fn warn(&mut self, warning: Message, params: &[&ParamSpec]) {
        let command = ansi::escape(&self.stack.command_path(self.stack.depth()));
        let message = messages::lint_in_command(&command, &warning);
        let mut error = Fault::new(FaultKind::Misleading, message);
        error.params.extend(params.iter().map(|param| param.to_label()));
        self.warnings.push(error);
    }

    fn check_ineffective_settings(&mut self, index: ParamIndex) {
        let param = self.stack.param(index);
        let name = param.label();
        let confirms = param.sources.prompt.as_ref().is_some_and(|prompt| prompt.confirm);
        if confirms && param.prompt().is_none() {
            self.warn(messages::confirm_without_prompt(&name), &[param]);
        }
        let computed_text = param.prompt().and_then(|prompt| prompt.computed.as_ref());
        for &id in computed_text.iter().flat_map(|text| &text.inputs) {
            let input = self.stack.param(self.stack.index_of(id));
            if input.secret {
                self.warn(messages::prompt_reads_secret(&name, &input.label()), &[param, input]);
            }
        }
        // The `normalize_choices` setting gives every parameter a normalizer.
        let ignores_case = param.value.reader.normalize.is_some()
            && !self.stack.syntax(self.stack.depth()).normalize_choices;
        let computes_choices = param.dependencies().is_some_and(|it| it.choices.is_some());
        if ignores_case && param.value.reader.choices.is_empty() && !computes_choices {
            self.warn(messages::case_without_choices(&name), &[param]);
        }
        if param.value.delimiter.or(param.syntax.env_delimiter).is_some() && !param.is_multi_token()
        {
            self.warn(messages::delimiter_without_list(&name), &[param]);
        }
    }

    /// Warns of a flag that is on by default, and that no source can turn off.
    fn check_constant_flag(&mut self, index: ParamIndex) {
        let (stack, param) = (self.stack, self.stack.param(index));
        if !param.is_on_by_default() {
            return;
        }
        let has_config = config::has_sources(stack, stack.depth()) || config::has_toml_files(stack);
        let is_conditional = param.dependencies().is_some_and(|it| {
            it.conditions().next().is_some() || !it.derived.is_empty() || it.enabled.is_some()
        });
        let can_be_off = param.negated_name().is_some()
            || !param.syntax.bare_tokens.is_empty()
            || !list_env_names(stack, index).is_empty()
            || (has_config && param.is_configurable())
            || param.prompt().is_some()
            || is_conditional;
        if !can_be_off {
            self.warn(messages::flag_always_on(&param.label()), &[param]);
        }
    }

    fn check_builtin_names(&mut self) {
        let Some(settings) = &*self.stack.last().settings else { return };
        let lists = [&settings.help_option_names, &settings.version_option_names];
        for name in lists.into_iter().flatten().flatten().filter(|name| !name.is_option()) {
            self.warn(messages::builtin_name_without_dash(&ansi::escape(&name.text)), &[]);
        }
    }

    fn check_shared_env_names(&mut self) {
        let (stack, first) = (self.stack, self.stack.last_frame().start);
        let mut readers: BTreeMap<String, ParamIndex> = BTreeMap::new();
        for index in stack.indices() {
            let (param, is_own) = (stack.param(index), index >= first);
            for env_name in list_env_names(stack, index) {
                let Some(earlier) = readers.insert(env_name.clone(), index) else { continue };
                // A subcommand may name its parent's environment variable deliberately.
                let is_explicit = |at| stack.param(at).sources.env.iter().any(|it| *it == env_name);
                let is_deliberate = earlier < first && is_explicit(earlier) && is_explicit(index);
                let is_same_param = stack.primary_index(earlier) == stack.primary_index(index);
                let are_conditional =
                    param.is_conditional() && stack.param(earlier).is_conditional();
                if is_own && !is_deliberate && !is_same_param && !are_conditional {
                    let (other, name) = (stack.param(earlier), ansi::escape(&env_name));
                    let warning = messages::shared_variable(&other.label(), &param.label(), &name);
                    self.warn(warning, &[other, param]);
                }
            }
            let has_prefix =
                stack.settings(stack.depth()).iter().any(|entry| entry.1.auto_env.is_some());
            if is_own
                && has_prefix
                && param.is_option()
                && param.sources.env.is_empty()
                && let Some(owner) = find_env_name_owner(stack, index)
            {
                let warning = messages::variable_taken(&param.label(), &owner.label());
                self.warn(warning, &[param, owner]);
            }
        }
    }

    fn check_shared_config_keys(&mut self) {
        let stack = self.stack;
        let has_sources = config::has_sources(stack, stack.depth());
        let has_files = config::has_toml_files(stack);
        let mut owners: BTreeMap<String, &ParamSpec> = BTreeMap::new();
        for param in stack.last().params.iter().filter(|param| param.is_configurable()) {
            if param.namesake_ids().first().is_some_and(|&first| first != param.id) {
                continue;
            }
            let key = match &param.sources.config_key {
                Some(key) if has_files => key.replace('-', "_"),
                Some(key) => key.to_string(),
                None if has_sources => param.config_name(),
                // Keys in a TOML file keep their letter case, and only options have keys.
                None if has_files && param.is_option() => {
                    param.primary_name().trim_start_matches('-').replace('-', "_")
                }
                None => continue,
            };
            if let Some(other) = owners.insert(key.clone(), param) {
                let warning =
                    messages::shared_key(&other.label(), &param.label(), &ansi::escape(&key));
                self.warn(warning, &[other, param]);
            }
        }
    }

    fn check_default_true_flags(&mut self) {
        let stack = self.stack;
        let mut tested = Vec::new();
        for condition in stack.last().list_conditions() {
            condition.for_each_leaf(&mut |test| match test {
                PredicateNode::IsSet(id) => tested.push(stack.index_of(*id)),
                PredicateNode::AllSet(ids) | PredicateNode::AnySet(ids) => {
                    tested.extend(ids.iter().map(|&id| stack.index_of(id)))
                }
                _ => {}
            });
        }
        sorting::sort(&mut tested);
        tested.dedup();
        let params = tested.into_iter().map(|index| stack.param(index));
        for param in params.filter(|param| param.is_on_by_default()) {
            self.warn(messages::set_but_on_by_default(&param.label()), &[param]);
        }
    }
}
