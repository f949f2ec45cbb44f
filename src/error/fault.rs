//! A single error within an [`Error`](super::Error), and its kind.

use std::ffi::{OsStr, OsString};
use std::fmt;
use std::sync::{Arc, OnceLock};

use super::{BoxError, BrokenRule, ClapErrorKind, Source};
use crate::code_size::drops::SharedDrop;
use crate::i18n::{Localizer, Message};
use crate::key::{Key, ParamId};
use crate::text::ansi;

/// The category of a [`Fault`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FaultKind {
    /// An argument looks like an option, but no option has that name.
    UnknownOption,
    /// No subcommand has the given name.
    UnknownCommand,
    /// A subcommand is required.
    MissingCommand,
    /// No parameter accepts an argument.
    UnexpectedArgument,
    /// An option was given too few values.
    MissingValue,
    /// A flag was given a value.
    UnexpectedValue,
    /// A value failed to parse or to validate.
    InvalidValue,
    /// A required parameter has no value.
    MissingParameter,
    /// A constraint is violated, or the command line contradicts an implied value.
    Constraint,
    /// A config source, a response file or a lazy default failed.
    SourceFailed,
    /// A name is malformed or used twice, or a parameter has settings that do not apply to it.
    BadDeclaration,
    /// Constraints or commands exceed the nesting limit.
    TooDeep,
    /// Defaults, implied values or enabling conditions depend on each other.
    Cycle,
    /// No command line can satisfy the constraints.
    Contradiction,
    /// The constraints never allow a parameter to be used.
    Unusable,
    /// A default would be rejected if given on the command line.
    InvalidDefault,
    /// Anything else, such as the application's own message.
    Other,
    /// An option that does not allow repeats was given twice.
    Repeated,
    /// An argument is a prefix of several names.
    Ambiguous,
    /// A config key matches no parameter, under
    /// [`UnknownKeys::Refuse`](crate::UnknownKeys::Refuse).
    UnknownKey,
    /// A definition has no effect, or a surprising one. Occurs only in a [`Report`](crate::Report).
    Misleading,
}

/// A single error within an [`Error`](crate::Error). It never contains a secret value.
#[derive(Clone)]
pub struct Fault {
    pub(crate) kind: FaultKind,
    /// clap's kind, where `kind` does not determine it.
    pub(crate) clap_kind: Option<ClapErrorKind>,
    pub(crate) message: Message,
    /// The formatted `message`: set by `localize`, or else in English on first use.
    text: OnceLock<String>,
    pub(crate) params: Vec<ParamLabel>,
    pub(crate) token: Option<OsString>,
    pub(crate) source: Option<Source>,
    pub(crate) rule: SharedDrop<Option<Box<BrokenRule>>>,
    pub(crate) cause: SharedDrop<Option<Arc<dyn std::error::Error + Send + Sync>>>,
    /// The depth of the command whose usage line is shown; `None` for the innermost command.
    pub(crate) depth: Option<usize>,
}

/// A parameter that an error refers to.
#[derive(Clone, Debug)]
pub(crate) struct ParamLabel {
    /// `None` for a built-in option or an unknown name.
    pub id: Option<ParamId>,
    pub label: String,
}

impl Fault {
    #[inline(never)]
    pub(crate) fn new(kind: FaultKind, message: Message) -> Self {
        Fault {
            kind,
            clap_kind: None,
            message,
            text: OnceLock::new(),
            params: Vec::new(),
            token: None,
            source: None,
            rule: SharedDrop::default(),
            cause: SharedDrop::default(),
            depth: None,
        }
    }

    #[inline(never)]
    pub(crate) fn with_param(mut self, param: ParamLabel) -> Self {
        self.params.push(param);
        self
    }

    /// Records the offending `token`, which must not be a secret.
    #[inline(never)]
    pub(crate) fn with_token(mut self, token: &OsStr) -> Self {
        self.token = Some(token.to_owned());
        self
    }

    #[inline(never)]
    pub(crate) fn with_source(mut self, source: Source) -> Self {
        self.source = Some(source);
        self
    }

    pub(crate) fn with_clap_kind(mut self, kind: ClapErrorKind) -> Self {
        self.clap_kind = Some(kind);
        self
    }

    /// The error for a config source or lazy default that failed for `param`.
    pub(crate) fn source_failed(
        param: ParamLabel,
        cause: BoxError,
        message: fn(&str, &str) -> Message,
    ) -> Self {
        let message = message(&param.label, &ansi::escape_lines(&cause.to_string()));
        let mut fault = Fault::new(FaultKind::SourceFailed, message).with_param(param);
        *fault.cause = Some(cause.into());
        fault
    }

    pub(crate) fn list_param_ids(&self) -> Vec<ParamId> {
        self.params.iter().filter_map(|param| param.id).collect()
    }

    pub(crate) fn involves_param(&self, id: ParamId) -> bool {
        self.params.iter().any(|param| param.id == Some(id))
    }

    /// Fixes the language of [`message`](Self::message).
    pub(crate) fn localize(&mut self, localizer: &Localizer) {
        self.text = OnceLock::from(localizer.format(&self.message));
    }

    /// The category of the error.
    pub fn kind(&self) -> FaultKind {
        self.kind
    }

    /// The message, without styles and with control characters escaped.
    pub fn message(&self) -> &str {
        self.text.get_or_init(|| Localizer::default().format(&self.message))
    }

    /// The parameters involved, as messages name them: `--output` or `FILE`.
    pub fn params(&self) -> impl ExactSizeIterator<Item = &str> {
        self.params.iter().map(|param| param.label.as_str())
    }

    /// Whether the parameter of `key` is among those involved.
    pub fn involves<V>(&self, key: Key<V>) -> bool {
        self.involves_param(key.id)
    }

    /// The offending argument, unescaped: the name of an unknown option or subcommand, an
    /// unexpected argument, or an invalid value. `None` if the argument may contain a secret.
    pub fn word(&self) -> Option<&OsStr> {
        self.token.as_deref()
    }

    /// The violated constraint, if any.
    pub fn rule(&self) -> Option<&BrokenRule> {
        self.rule.as_deref()
    }

    /// The source of the offending value, if the error concerns a single value.
    pub fn value_source(&self) -> Option<Source> {
        self.source
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message())
    }
}

impl fmt::Debug for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let params: Vec<&str> = self.params().collect();
        f.debug_struct("Fault")
            .field("kind", &self.kind)
            .field("message", &self.message())
            .field("params", &params)
            .finish_non_exhaustive()
    }
}
