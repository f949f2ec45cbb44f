//! Loads the TOML files and the application's config sources, and records their candidates. A
//! program without config links none of the loading code.

use super::record::{CandidateContent, Provenance};
use super::{ConfigHook, ConstraintsHook, Pass, Purpose, Resolver, Stage};
use crate::config::{self, ConfigDiagnostics, ConfigScope, SkipPolicy, SourceValue};
#[cfg(feature = "toml")]
use crate::config::{FileContent, FileValue};
use crate::error::{Error, Fault, FaultKind, Source};
use crate::i18n::messages;
use crate::key::ParamId;
use crate::key::index::ParamIndex;
use crate::model::CommandStack;
#[cfg(feature = "toml")]
use crate::model::hooks::{Hook, HookId};
use crate::value::Truth;

/// The config values and errors that `--no-config` would remove.
#[derive(Default)]
pub(super) struct Avoidable {
    /// The parameters with a value or an error from an application source that the user did not
    /// name. For TOML files, the record has this information.
    params: Vec<ParamId>,
    /// A file that the user did not name has an error.
    has_broken_file: bool,
}

/// The part of loading config that reads TOML files.
#[cfg(feature = "toml")]
pub(crate) struct TomlFilesHook(pub fn(&mut Resolver<'_>) -> Result<Coverage, Error>);

#[cfg(feature = "toml")]
impl Hook for TomlFilesHook {
    const ID: HookId = HookId::TomlFiles;
}

/// Whether all config has been read so far. A value that unread config might set is not reported as
/// missing.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Coverage {
    Whole,
    Partial,
}

pub(crate) const CONFIG: ConfigHook = ConfigHook {
    collect: collect_config_candidates,
    query_conditional,
    append_no_config_hint: |resolver| resolver.append_no_config_hint(),
};

fn collect_config_candidates(resolver: &mut Resolver<'_>) -> Result<(), Error> {
    let stack = resolver.stack;
    let mut coverage = Coverage::Whole;
    resolver.resolve_config_scope(&mut coverage)?;
    #[cfg(feature = "toml")]
    if let Some(TomlFilesHook(load_files)) =
        stack.hooks().get().filter(|_| resolver.config_scope != ConfigScope::Nothing)
    {
        coverage = load_files(resolver)?;
    }
    if resolver.purpose != Purpose::Lenient {
        if resolver.config_scope != ConfigScope::Nothing {
            load_sources(resolver, &mut coverage)?;
        }
        let mut diagnostics = ConfigDiagnostics::default();
        config::check_listed_keys(stack, resolver.config_scope, &mut diagnostics);
        diagnostics.report(stack, &mut resolver.faults, &mut resolver.warnings);
    }
    for index in stack.indices() {
        let may_wait = coverage == Coverage::Whole && resolver.purpose != Purpose::Lenient;
        if !(may_wait && stack.param(index).is_conditional()) {
            resolver.query_sources(index, &mut coverage);
        }
    }
    resolver.config_coverage = coverage;
    Ok(())
}

/// Queries the sources for the conditional parameter at `index`, and for its file option. A failure
/// is that parameter's error alone, since the parameter may still turn out to be disabled.
fn query_conditional(resolver: &mut Resolver<'_>, index: ParamIndex) {
    let stack = resolver.stack;
    if stack.recipient(index) == index {
        for index in [index].into_iter().chain(stack.secret_file_counterpart(index)) {
            resolver.query_sources(index, &mut Coverage::Whole);
        }
    }
}

/// The index of each `--no-config` flag, the nearest first.
pub(super) fn iter_no_config_flags(stack: &CommandStack) -> impl Iterator<Item = ParamIndex> {
    let is_flag = |&index: &_| stack.param(index).action.skips_config && stack.is_primary(index);
    stack.indices().rev().filter(is_flag)
}

/// Loads the sources of `config_from`.
fn load_sources(resolver: &mut Resolver<'_>, coverage: &mut Coverage) -> Result<(), Error> {
    let stack = resolver.stack;
    for (id, load) in
        stack.frames[stack.resolved_depth..].iter().flat_map(|frame| &frame.command.config_loaders)
    {
        let may_load = resolver.resolve_and_pin(&[*id], coverage)?;
        let is_named = resolver.values.slot(*id).source != Source::Default;
        if may_load && !is_named && resolver.config_scope == ConfigScope::Named {
            continue;
        }
        match load.take().filter(|_| may_load).and_then(|load| load(&resolver.values)) {
            Some(Ok(())) => {
                // The wizard may resolve the command again.
                load.set(Some(Box::new(|_| Some(Ok(())))));
                continue;
            }
            Some(Err(cause)) => {
                let index = stack.index_of(*id);
                let subject = stack.param(index).to_label();
                let error = Fault::source_failed(subject, cause, messages::config_unreadable);
                resolver.store_error(index, error.into());
                resolver.avoidable.params.extend((!is_named).then_some(*id));
            }
            None => {}
        }
        *coverage = Coverage::Partial;
    }
    Ok(())
}

#[cfg(feature = "toml")]
pub(crate) fn load_files(resolver: &mut Resolver<'_>) -> Result<Coverage, Error> {
    let (stack, is_lenient) = (resolver.stack, resolver.purpose == Purpose::Lenient);
    let file_params = config::toml::list_file_params(stack);
    let mut coverage = Coverage::Whole;
    if !resolver.resolve_and_pin(&file_params, &mut coverage)? {
        return Ok(Coverage::Partial);
    }
    let scope = resolver.config_scope;
    let mut loaded = config::toml::load(stack, resolver.host, &resolver.values, scope, !is_lenient);
    // A file whose name is invalid may define a profile.
    loaded.is_incomplete |= file_params.iter().any(|&id| !resolver.values.slot(id).is_known());
    if let Some(profiles) = stack.hooks().get::<super::ProfilesHook>()
        && (profiles.apply)(resolver, &mut loaded)? == Coverage::Partial
    {
        coverage = Coverage::Partial;
    }
    resolver.avoidable.has_broken_file = loaded.has_unnamed_fault;
    for (index, values) in loaded.values.entries_mut() {
        resolver.add_file_values(index, std::mem::take(values));
    }
    if is_lenient {
        return Ok(Coverage::Whole);
    }
    loaded.diagnostics.report(stack, &mut resolver.faults, &mut resolver.warnings);
    Ok(if loaded.is_incomplete { Coverage::Partial } else { coverage })
}

impl Resolver<'_> {
    /// Adds the candidates for the parameter at `index` from `values`, in ascending precedence.
    #[cfg(feature = "toml")]
    pub(super) fn add_file_values(&mut self, index: ParamIndex, values: Vec<FileValue>) {
        for FileValue { content, key } in values.into_iter().rev() {
            if !self.record.needs_candidates(index) {
                break;
            }
            let from = Provenance::File(Box::new(key).into());
            let content = match content {
                FileContent::Items(tokens) => CandidateContent::Items(tokens),
                FileContent::Nothing => CandidateContent::Nothing,
                FileContent::WrongShape(reason) => {
                    let param = self.stack.param(index);
                    let origin = from.describe().unwrap_or_default();
                    let name = messages::with_origin(&messages::quoted(&param.label()), &origin);
                    let message = messages::invalid_unshown(&name, &reason);
                    let error = Fault::new(FaultKind::InvalidValue, message);
                    let error = error.with_param(param.to_label()).with_source(Source::Config);
                    CandidateContent::Invalid(Box::new(error).into())
                }
            };
            self.add_content(index, from, content);
        }
    }

    /// Decides which config to read. None is read if `--no-config` is indeterminate.
    fn resolve_config_scope(&mut self, coverage: &mut Coverage) -> Result<(), Error> {
        self.config_scope = config::declared_config_scope(self.stack);
        for flag in iter_no_config_flags(self.stack) {
            if self.config_scope != ConfigScope::All {
                break;
            }
            let is_allowed = self.resolve_and_pin(&[self.stack.id_of(flag)], coverage)?;
            match self.values.slots[flag].has_value {
                Truth::No if is_allowed => {}
                Truth::Yes if is_allowed => self.config_scope = ConfigScope::Named,
                _ => (self.config_scope, *coverage) = (ConfigScope::Nothing, Coverage::Partial),
            }
        }
        Ok(())
    }

    /// Appends a hint about `--no-config` to the last error that the flag would avoid.
    fn append_no_config_hint(&mut self) {
        let flag = iter_no_config_flags(self.stack).find(|&flag| !self.stack.is_param_hidden(flag));
        let Some(flag) = flag else { return };
        for index in self.stack.indices() {
            if matches!(self.record[index].provenance(), Some(Provenance::File(key)) if !key.file.is_named)
            {
                self.avoidable.params.push(self.stack.id_of(index));
            }
        }
        let Avoidable { params, has_broken_file } = &self.avoidable;
        let is_avoidable = |error: &&mut Fault| {
            use FaultKind::{Repeated, SourceFailed, UnknownKey};
            let is_file_error = error.source == Some(Source::Config)
                && matches!(error.kind, SourceFailed | UnknownKey | Repeated);
            (*has_broken_file && is_file_error) || params.iter().any(|&id| error.involves_param(id))
        };
        if let Some(error) = self.faults.iter_mut().rfind(is_avoidable) {
            error.message.push("\n", &messages::past_the_files(&self.stack.param(flag).label()));
        }
    }

    /// Resolves and pins the parameters that select config, and checks every constraint that does
    /// not need config. Returns whether those constraints allow the values.
    pub(super) fn resolve_and_pin(
        &mut self,
        ids: &[ParamId],
        coverage: &mut Coverage,
    ) -> Result<bool, Error> {
        let stack = self.stack;
        let mut is_any_given = false;
        for &id in ids {
            let index = stack.index_of(id);
            let param = stack.param(index);
            if param.dependencies().is_some() || param.prompt().is_some() {
                let error = messages::config_not_first(&param.label());
                return Err(stack.definition_error(FaultKind::BadDeclaration, error));
            }
            self.query_sources(index, coverage);
            is_any_given |= self.record[index].selected().is_some();
        }
        let mut violations = Vec::new();
        if let Some(ConstraintsHook(apply)) = stack.hooks().get()
            && is_any_given
            && self.purpose != Purpose::Lenient
        {
            // Config that is loaded later cannot override a parameter that has a candidate.
            for index in stack.indices() {
                if self.stages[index] == Stage::Open && self.record[index].selected().is_some() {
                    self.resolve_independent(index, stack.param(index));
                }
            }
            violations = apply(self, Pass::BeforeConfig)?;
        }
        for index in ids.iter().map(|&id| stack.index_of(id)) {
            if self.stages[index] == Stage::Open {
                self.resolve_independent(index, stack.param(index));
            }
            self.stages[index] = Stage::Pinned;
        }
        let is_given = |id: ParamId| self.record[stack.index_of(id)].selected().is_some();
        violations.retain(|fault| ids.iter().any(|&id| fault.involves_param(id) && is_given(id)));
        let are_allowed = violations.is_empty();
        self.early_violations.append(&mut violations);
        Ok(are_allowed)
    }

    /// Adds the candidates from the application's own sources for the parameter at `index`.
    fn query_sources(&mut self, index: ParamIndex, coverage: &mut Coverage) {
        let stack = self.stack;
        if self.stages[index] == Stage::Pinned {
            return;
        } else if *coverage == Coverage::Partial {
            if self.stages[index] == Stage::Open {
                self.add_content(index, Provenance::Unread, CandidateContent::Unknown);
            }
            return;
        }
        let mut lookups = config::query_config_sources(stack, index, self.config_scope);
        while self.record.needs_candidates(index) {
            let Some((lookup, skip_policy)) = lookups.next() else { break };
            let recipient = stack.recipient(index);
            let would_win = !matches!(lookup, Ok(None)) && self.record[recipient].is_empty();
            if would_win && skip_policy == SkipPolicy::Skippable {
                self.avoidable.params.push(stack.id_of(recipient));
            }
            match lookup {
                Ok(None) => {}
                Ok(Some(SourceValue { tokens, origin })) => {
                    let from = Provenance::Config(Box::new(origin).into());
                    self.add_content(index, from, CandidateContent::Tokens(tokens));
                }
                // Without origins, this source would not have been queried.
                Err(_) if !self.record[index].is_empty() => {}
                Err(error) => {
                    let content = CandidateContent::Invalid(error.into());
                    self.add_content(index, Provenance::Unread, content);
                    if self.purpose != Purpose::Lenient {
                        *coverage = Coverage::Partial;
                    }
                }
            }
        }
    }
}
