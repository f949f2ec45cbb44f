//! One value that a source has for a parameter.

use std::cell::OnceCell;
use std::ffi::OsString;
use std::rc::Rc;

use crate::code_size::drops::Boxed;
use crate::config::FileKey;
use crate::constraint::precedence::{Layer, Precedence};
use crate::error::{Fault, Source};
use crate::i18n::{Message, messages};
use crate::parser::Secrecy;
use crate::text::ansi;
use crate::value::Tokens;

#[derive(Clone)]
pub(crate) struct ValueCandidate {
    pub provenance: Provenance,
    pub content: CandidateContent,
    pub secrecy: Secrecy,
}

/// The source of a candidate.
#[derive(Clone)]
pub(crate) enum Provenance {
    /// All kept occurrences of the parameter, which [`ParsedArgs`](crate::parser::ParsedArgs)
    /// lists.
    CommandLine,
    /// The index of the `set_if` among the parameter's implied values.
    Implied(usize),
    Env(String),
    /// Config that could not be read.
    Unread,
    #[cfg_attr(not(feature = "toml"), allow(dead_code))]
    File(Boxed<FileKey>),
    /// An application's own config source, with its description of the location.
    Config(Boxed<Message>),
    Answer(StepNumber),
    Default(DefaultCase),
}

/// The sequence number of an answer.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct StepNumber(u32);

impl StepNumber {
    pub(crate) fn next(self) -> StepNumber {
        StepNumber(self.0 + 1)
    }
}

/// Which default applied, by its index among the parameter's defaults of that kind.
#[derive(Clone, Copy, Default)]
pub(crate) enum DefaultCase {
    Conditional(usize),
    Derived(usize),
    #[default]
    Static,
}

#[derive(Clone)]
pub(crate) enum CandidateContent {
    /// Tokens as they would appear on the command line.
    Tokens(Tokens),
    /// Tokens that are already split into items, so no delimiter applies.
    #[cfg_attr(not(feature = "toml"), allow(dead_code))]
    Items(Tokens),
    /// A file that contains a secret's tokens.
    InFile(Rc<SecretFile>),
    /// A flag's state: `false` for its negated name.
    Flag(bool),
    /// A value from the author's code, which is stored only in the slot.
    Computed,
    /// An explicit absence. From the environment or a file, it clears the lower-precedence
    /// candidates and leaves the parameter to its prompt or default.
    Nothing,
    /// Indeterminate because of an error elsewhere, or an answer that is not given yet.
    Unknown,
    /// A value that cannot be converted to tokens.
    Invalid(Boxed<Fault>),
}

pub(crate) struct SecretFile {
    pub name: OsString,
    /// The location that an error shows after "from".
    pub origin: Message,
    /// The cached text or read error. Standard input cannot be read twice.
    pub text: OnceCell<Result<String, Message>>,
}

impl CandidateContent {
    pub(crate) fn tokens(&self) -> Option<&Tokens> {
        match self {
            CandidateContent::Tokens(tokens) | CandidateContent::Items(tokens) => Some(tokens),
            _ => None,
        }
    }
}

impl Provenance {
    pub(crate) fn precedence(&self) -> Precedence {
        let (source, layer) = match self {
            Provenance::CommandLine => (Source::CommandLine, Layer::ONLY),
            Provenance::Implied(_) => (Source::Implied, Layer::ONLY),
            Provenance::Env(_) => (Source::Env, Layer::ONLY),
            Provenance::Unread => (Source::Config, Layer::HIGHEST),
            Provenance::File(key) => (Source::Config, key.layer),
            Provenance::Config(_) => (Source::Config, Layer::ONLY),
            Provenance::Answer(_) => (Source::Prompt, Layer::ONLY),
            Provenance::Default(_) => (Source::Default, Layer::ONLY),
        };
        Precedence { source, layer }
    }

    pub(crate) fn source(&self) -> Source {
        self.precedence().source
    }

    /// Whether the source is the environment or config, which persist between runs.
    pub(crate) fn is_env_or_config(&self) -> bool {
        use Provenance::{Config, Env, File, Unread};
        matches!(self, Env(_) | Unread | File(_) | Config(_))
    }

    /// The location that an error shows after "from", for the environment and config.
    pub(crate) fn describe(&self) -> Option<Message> {
        match self {
            Provenance::Env(name) => Some(messages::from_variable(&ansi::escape(name))),
            Provenance::File(key) => Some(messages::from_file(&key.name, &key.location())),
            Provenance::Config(location) => Some(Message::clone(location)),
            _ => None,
        }
    }
}
