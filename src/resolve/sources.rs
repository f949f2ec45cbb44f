//! Adds the candidates from the command line and the environment to the record.

use super::record::{CandidateContent, Loss, Provenance, ValueCandidate};
use super::secret_files::SecretFilesHook;
use super::{Purpose, Resolver};
use crate::key::index::{ParamIndex, PerParam};
use crate::model::{ParamKind, ParamSpec, is_field_env, list_auto_env_names};
use crate::parser::{RawValues, Secrecy};
use crate::value::Tokens;

impl Resolver<'_> {
    pub(super) fn add_args_and_env(&mut self, mut raw_values: PerParam<RawValues>) {
        let stack = self.stack;
        let has_prefix = stack.settings(stack.depth()).get(|set| set.auto_env.as_ref()).is_some();
        let params = stack.frames[stack.resolved_depth..].iter().flat_map(|it| &it.command.params);
        for (index, param) in stack.unresolved_indices().zip(params) {
            // A shared global is handled at its first declaration, which precedes its file option.
            let shared = stack.shared_declarations(index);
            if shared.is_empty() {
                self.add_args(index, param, &mut raw_values[index]);
                self.add_env_vars(index, param, has_prefix);
            } else if shared.iter().all(|&other| index <= other) {
                for &other in shared {
                    self.add_args(other, stack.param(other), &mut raw_values[other]);
                }
                for &other in shared {
                    self.add_env_vars(other, stack.param(other), has_prefix);
                }
            }
        }
    }

    /// Adds the environment variables of `param`, which is the declaration at `index`.
    fn add_env_vars(&mut self, index: ParamIndex, param: &ParamSpec, has_prefix: bool) {
        for name in &param.sources.env {
            self.add_env_var(index, name);
        }
        if has_prefix && self.record.needs_candidates(self.stack.primary_index(index)) {
            for name in &list_auto_env_names(self.stack, index) {
                if !param.sources.env.iter().any(|own| own == name.as_str()) {
                    self.add_env_var(index, name);
                }
            }
        }
    }

    fn add_args(&mut self, index: ParamIndex, param: &ParamSpec, raw_values: &mut RawValues) {
        if let Some(winner) = raw_values.overridden_by {
            self.record[self.stack.recipient(index)].loss = Some(Loss::Overridden(winner));
        }
        if raw_values.count == 0 && (!raw_values.indeterminate || self.purpose == Purpose::Lenient)
        {
            return;
        }
        let content = match param.kind {
            _ if raw_values.indeterminate => CandidateContent::Unknown,
            #[cfg(feature = "json")]
            _ if raw_values.is_json => {
                match self.record.args.invalid_json_values.iter().find(|it| it.0 == index) {
                    Some((_, error)) => CandidateContent::Invalid(Box::new(error.clone()).into()),
                    None => CandidateContent::Items(std::mem::take(&mut raw_values.tokens)),
                }
            }
            ParamKind::Flag | ParamKind::Counter
                if !raw_values.negated
                    && let Some(tokens) = param.list_bare_tokens() =>
            {
                CandidateContent::Tokens(tokens)
            }
            ParamKind::Flag => CandidateContent::Flag(!raw_values.negated),
            ParamKind::Counter => {
                CandidateContent::Tokens(Tokens::one(&raw_values.count.to_string()))
            }
            _ => CandidateContent::Tokens(std::mem::take(&mut raw_values.tokens)),
        };
        let (provenance, secrecy) = (Provenance::CommandLine, raw_values.secrecy);
        self.add_candidate(index, ValueCandidate { provenance, content, secrecy });
    }

    fn add_env_var(&mut self, index: ParamIndex, name: &str) {
        if !self.record.needs_candidates(self.stack.primary_index(index)) {
            return;
        }
        let param = self.stack.param(index);
        let Some(text) = param.read_env(self.host, name) else { return };
        // The flag's own parser may treat `NO_COLOR=false` as true.
        let read = |token| param.sources.flag_env_parser.as_deref().and_then(|read| read(token));
        let text = match text.to_str() {
            Some(token @ ("false" | "no")) if read(token) == Some(true) => "true".into(),
            Some(token @ ("true" | "yes")) if read(token) == Some(false) => "false".into(),
            _ => text,
        };
        let tokens = param.split_env_value(text);
        if !tokens.is_empty() {
            let field_value = is_field_env(param, name).then(|| param.parse_bool(tokens.clone()));
            let flag = field_value.flatten().map(|on| CandidateContent::Flag(!on));
            let content = flag.unwrap_or(CandidateContent::Tokens(tokens));
            self.add_content(index, Provenance::Env(name.into()), content);
        }
    }

    /// Adds a candidate that is secret only if its parameter is.
    pub(super) fn add_content(
        &mut self,
        index: ParamIndex,
        provenance: Provenance,
        content: CandidateContent,
    ) {
        self.add_candidate(index, ValueCandidate { provenance, content, secrecy: Secrecy::Public });
    }

    pub(super) fn add_candidate(&mut self, index: ParamIndex, mut candidate: ValueCandidate) {
        // A TOML file expands its own paths, before it checks them against the project's directory.
        if let Provenance::Env(_) | Provenance::Config(_) = candidate.provenance {
            let param = self.stack.param(index);
            match &mut candidate.content {
                CandidateContent::Tokens(tokens) => param.expand_home_in_all(tokens, self.host),
                CandidateContent::Items(parts) => {
                    for (part_index, part) in parts.iter_mut().enumerate() {
                        param.expand_home_in_part(part, part_index, self.host);
                    }
                }
                _ => {}
            }
        }
        let index = self.stack.primary_index(index);
        if let Some(files) = self.stack.hooks().get::<SecretFilesHook>()
            && self.stack.recipient(index) != index
        {
            return (files.pass_on)(self, index, candidate);
        }
        let param = self.stack.param(index);
        let is_env = matches!(candidate.provenance, Provenance::Env(_));
        if param.secret || (param.sources.masks_env && is_env) {
            candidate.secrecy = Secrecy::Secret;
        }
        self.record[index].add(candidate);
    }
}
