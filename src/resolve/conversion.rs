//! Converts the selected candidate, or the default, to a value in the parameter's slot.

use std::ffi::OsString;
use std::rc::Rc;

use super::record::{CandidateContent as Content, RecordDetail, ValueCandidate};
use super::secret_files::SecretFilesHook;
use super::{Purpose, Resolver, Stage};
use crate::constraint::evaluator::Evaluator;
use crate::constraint::logic::Logic;
use crate::error::{Fault, FaultKind, Source};
use crate::i18n::{Message, messages};
use crate::key::index::ParamIndex;
use crate::model::{Dependencies, ParamKind, ParamSpec, StaticDefault, validate_and_sort_params};
use crate::parser::{OccurrenceStatus, TokenOutcome};
use crate::text::ansi;
use crate::value::{InvalidValue, Slot, Tokens, Truth, Value};

/// A default value, no default, or the error from computing it.
pub(crate) type DefaultResult = Result<Option<Value>, Box<Fault>>;

impl Resolver<'_> {
    /// Resolves the parameter at `index`, or leaves it waiting for the engine.
    pub(super) fn resolve_independent(&mut self, index: ParamIndex, param: &ParamSpec) {
        self.stages[index] = Stage::Resolved;
        let is_lenient = self.purpose == Purpose::Lenient;
        let selected = self.record[index].selected();
        let is_env_or_config = selected.is_some_and(|it| it.provenance.is_env_or_config());
        // A name that only this parameter has gives it a value whether or not that is allowed.
        let is_typed = selected.is_some() && !is_env_or_config && !param.has_namesakes();
        match selected.map(|candidate| &candidate.content) {
            _ if param.is_conditional() && !is_typed => self.stages[index] = Stage::Waiting,
            Some(Content::Tokens(_) | Content::Items(_) | Content::InFile(_))
                if is_env_or_config && param.may_be_implied() =>
            {
                self.stages[index] = Stage::Waiting;
            }
            None | Some(Content::Invalid(_)) if is_lenient => {
                self.store_static_default(index, param)
            }
            Some(_) => self.convert_selected(index),
            None if param.sources.dependencies.is_some() || param.prompt().is_some() => {
                self.stages[index] = Stage::Waiting;
            }
            None if param.sources.default.is_none() && !param.needs_value() => {
                self.store_empty(index, param);
            }
            None => self.store_default(index, self.compute_static_default(index, true)),
        }
    }

    fn store_static_default(&mut self, index: ParamIndex, param: &ParamSpec) {
        if param.dependencies().is_none_or(Dependencies::is_only_enabling)
            && !matches!(*param.sources.default, Some(StaticDefault::Lazy(_)))
        {
            self.store_default(index, self.compute_static_default(index, false));
        }
    }

    /// Converts the selected candidate of the parameter at `index`.
    pub(super) fn convert_selected(&mut self, index: ParamIndex) {
        let (param, detail) = (self.stack.param(index), self.record.detail);
        let Some(candidate) = self.record[index].selected_mut() else { return };
        let ValueCandidate { provenance: from, content, secrecy } = candidate;
        let (source, mut origin) = (from.source(), from.describe().map(Box::new));
        // A replay needs an answer's tokens, and the engine may convert an environment or config
        // value again. Otherwise a secret is kept only in its value.
        let is_needed = detail == RecordDetail::Everything || source == Source::Prompt;
        let keeps_tokens = (is_needed && !secrecy.must_mask(TokenOutcome::Accepted))
            || (from.is_env_or_config() && (param.may_be_implied() || param.is_conditional()))
            || param.has_namesakes();
        let are_items = matches!(content, Content::Items(_));
        let mut tokens = match content {
            Content::Tokens(tokens) | Content::Items(tokens) if keeps_tokens => tokens.clone(),
            Content::Tokens(tokens) | Content::Items(tokens) => std::mem::take(tokens),
            &mut Content::Flag(on) if param.value.reader.checks.is_empty() => {
                let value = param.container().wrap_value(Box::new(on));
                return self.store_value(index, value, source, origin);
            }
            Content::Flag(on) => Tokens::one(if *on { "true" } else { "false" }),
            Content::Nothing => {
                self.store_empty(index, param);
                return self.values.slots[index].source = source;
            }
            Content::Invalid(error) => {
                let error = Box::new(Fault::clone(error));
                return self.store_error(index, error);
            }
            Content::InFile(file) => {
                let (file, files) = (Rc::clone(file), self.stack.hooks().get::<SecretFilesHook>());
                origin = Some(Box::new(file.origin.clone()));
                let tokens = files.and_then(|files| (files.read)(self, index, &file));
                let Some(tokens) = tokens else { return };
                tokens
            }
            Content::Computed | Content::Unknown => return,
        };
        let secondaries = self.parse_for_secondaries(index, &mut tokens, are_items);
        let (present, raw_text) = (param.is_supplied_by(&tokens), param.retain_raw_tokens(&tokens));
        let parsed =
            if are_items { param.parse_items(&mut tokens) } else { param.parse_tokens(tokens) };
        match parsed.and_then(|value| Ok((value, secondaries?))) {
            Ok(_) if param.required && !present => self.store_default(index, Ok(None)),
            Ok((value, secondaries)) => {
                // A flag that is given is set, even if its `default_missing_value` is false.
                let is_bare = source == Source::CommandLine && !param.syntax.bare_tokens.is_empty();
                let is_set = present
                    && (param.value.zero.is_none() || is_bare || param.counts_as_set(&*value));
                self.values.slots[index] = Slot::filled(value, is_set, source, origin);
                self.values.slots[index].raw_tokens = raw_text;
                self.fill_secondaries(index, secondaries);
            }
            Err(invalid) => {
                // An invalid value still counts as set, except for a flag, which may have been
                // meant as off.
                let set = if param.value.zero.is_some() { Truth::Unknown } else { Truth::Yes };
                self.values.slots[index] =
                    Slot { source, set, has_value: set, origin, ..Slot::UNKNOWN };
                self.store_error(index, self.invalid_value_error(index, &invalid).into());
            }
        }
    }

    /// The validation error for the selected value of the parameter at `index`.
    #[cold]
    pub(super) fn invalid_value_error(&self, index: ParamIndex, invalid: &InvalidValue) -> Fault {
        let (param, slot) = (self.stack.param(index), &self.values.slots[index]);
        let is_masked = self.record[index].secrecy().must_mask(TokenOutcome::Rejected);
        if slot.source == Source::Default {
            return *param.invalid_default_error(invalid, is_masked);
        }
        // A shared global's argument is reported under the declaration that matched it.
        let args = &self.record.args;
        let kept = args.occurrences.iter().filter(|it| it.status == OccurrenceStatus::Kept);
        let mut kept = kept.filter_map(|occurrence| occurrence.param);
        let index = kept.rfind(|&at| self.stack.primary_index(at) == index).unwrap_or(index);
        let error =
            self.stack.param(index).invalid_value_error(invalid, slot.origin.as_deref(), is_masked);
        let file_line = args.find_file_line(self.stack.first_namesake(index), &invalid.text);
        args.prepend_file_line(error.with_source(slot.source), file_line)
    }

    pub(super) fn store_value(
        &mut self,
        index: ParamIndex,
        value: Value,
        source: Source,
        origin: Option<Box<Message>>,
    ) {
        let param = self.stack.param(index);
        let (is_set, raw_text) = (param.counts_as_set(&*value), param.format_raw_tokens(&*value));
        self.values.slots[index] = Slot::filled(value, is_set, source, origin);
        self.values.slots[index].raw_tokens = raw_text;
        // A trial answer has no text to parse for the other declarations.
        if source != Source::Prompt {
            self.fill_secondaries(index, Vec::new());
        }
    }

    #[cold]
    pub(super) fn store_error(&mut self, index: ParamIndex, mut error: Box<Fault>) {
        error.depth = (!self.stack.param(index).scope.global).then(|| self.stack.depth_of(index));
        self.values.slots[index].fault = Some(error);
    }

    /// The default that depends on no other parameter. Unless `active`, neither the file system nor
    /// a lazy default is consulted.
    pub(super) fn compute_static_default(&self, index: ParamIndex, active: bool) -> DefaultResult {
        let param = self.stack.param(index);
        let value = match &*param.sources.default {
            None => None,
            Some(StaticDefault::Literal(literal)) => param.convert_literal(literal),
            Some(StaticDefault::Text(_)) if !active && param.value.reader.path.check.is_some() => {
                None
            }
            Some(StaticDefault::Text(text)) => {
                let tokens = param.expand_default_text(text, self.host);
                return parse_default_tokens(param, tokens, false);
            }
            Some(StaticDefault::Lazy(compute)) => match active.then(|| compute(param)).flatten() {
                Some(value) => Some(param.container().wrap_value(value?)),
                None => None,
            },
        };
        validate_default(param, param.expand_default(value, self.host), active, false)
    }

    /// Stores the `default` of a parameter that no source supplied.
    pub(super) fn store_default(&mut self, index: ParamIndex, default: DefaultResult) {
        let param = self.stack.param(index);
        let error = match default {
            Ok(Some(value)) if !param.required || param.is_present(&*value) => {
                return self.store_value(index, value, Source::Default, None);
            }
            Ok(_) if param.needs_value() && param.guard().is_none() => {
                self.missing_value_error(index).into()
            }
            Ok(_) => return self.store_empty(index, param),
            Err(error) => error,
        };
        self.values.slots[index] = Slot::UNKNOWN;
        self.store_error(index, error);
    }

    /// Resolves the parameter at `index` as absent, whatever its candidates.
    pub(super) fn store_disabled(&mut self, index: ParamIndex) {
        self.record[index].is_disabled = true;
        self.store_unset(index, self.stack.param(index).empty_value());
    }

    /// Resolves each conditional parameter whose condition a lenient parse can decide.
    pub(super) fn resolve_conditionals_leniently(&mut self) {
        let stack = self.stack;
        for index in validate_and_sort_params(stack).unwrap_or_default() {
            let param = stack.param(index);
            let is_waiting = self.stages[index] == Stage::Waiting;
            let Some(condition) = param.enabling_condition().filter(|_| is_waiting) else {
                continue;
            };
            let has_candidate = self.record[index].selected().is_some();
            match (Evaluator { values: &self.values, params: stack }).evaluate_predicate(condition)
            {
                Truth::No => self.store_disabled(index),
                Truth::Yes if has_candidate && !param.may_be_implied() => {
                    self.convert_selected(index)
                }
                Truth::Yes if !has_candidate => self.store_static_default(index, param),
                Truth::Yes | Truth::Unknown => {}
            }
        }
    }

    fn store_empty(&mut self, index: ParamIndex, param: &ParamSpec) {
        self.store_unset(index, param.empty_value().filter(|_| !param.required));
    }

    fn store_unset(&mut self, index: ParamIndex, value: Option<Value>) {
        self.values.slots[index] =
            Slot { value, set: Truth::No, has_value: Truth::No, ..Slot::UNKNOWN };
        self.fill_secondaries(index, Vec::new());
    }

    #[cold]
    pub(super) fn missing_value_error(&self, index: ParamIndex) -> Fault {
        let param = self.stack.param(index);
        let name = param.label();
        let mut message = match param.kind {
            ParamKind::Argument => messages::missing_argument(&name),
            ParamKind::Question => messages::missing_answer(&name),
            _ => match param.visible_names().find(|name| name.negated) {
                Some(negated) => messages::missing_pair(&name, &ansi::escape(&negated.text)),
                None => messages::missing_option(&name),
            },
        };
        self.append_other_sources(index, &mut message);
        Fault::new(FaultKind::MissingParameter, message).with_param(param.to_label())
    }

    /// Appends the choices, environment variables and file option of the parameter at `index`.
    pub(super) fn append_other_sources(&self, index: ParamIndex, message: &mut Message) {
        let param = self.stack.param(index);
        if !param.secret && param.value.reader.visible_choices().next().is_some() {
            message.push(" ", &messages::choose_from(&param.value.reader.format_choices(", ")));
        }
        if let Some(env_names) = self.stack.format_env_names(index) {
            message.push(" ", &messages::also_from_variable(&ansi::escape(&env_names)));
        }
        if let Some(file) = self.stack.secret_file_counterpart(index) {
            message.push(" ", &messages::also_from_file(&self.stack.param(file).label()));
        }
    }
}

/// Parses a default that was declared as text, like a command-line argument.
pub(super) fn parse_default(param: &ParamSpec, text: OsString, secret: bool) -> DefaultResult {
    parse_default_tokens(param, param.split_text(text), secret)
}

pub(super) fn parse_default_tokens(
    param: &ParamSpec,
    tokens: Tokens,
    secret: bool,
) -> DefaultResult {
    let parsed = param.parse_tokens(tokens);
    parsed.map(Some).map_err(|invalid| param.invalid_default_error(&invalid, secret))
}

/// Validates a computed default, like a value from the command line.
pub(super) fn validate_default(
    param: &ParamSpec,
    value: Option<Value>,
    on_disk: bool,
    secret: bool,
) -> DefaultResult {
    match value.as_deref().map(|value| param.validate_value(value, on_disk)) {
        Some(Err(invalid)) => Err(param.invalid_default_error(&invalid, secret)),
        _ => Ok(value),
    }
}
