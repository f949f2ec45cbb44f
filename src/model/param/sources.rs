//! The sources of a parameter's value, other than the command line.

use std::rc::Rc;

use super::ParamSpec;
use crate::code_size::drops::SharedDrop;
use crate::error::Fault;
use crate::model::hooks::Compose;
use crate::model::{ComputedText, Dependencies, SecretFileRole};
use crate::text::Text;
use crate::value::{Literal, Value};

#[derive(Default)]
pub(crate) struct ParamSources {
    pub env: SharedDrop<Vec<Text>>,
    pub flag_env_parser: SharedDrop<Option<FlagEnvParser>>,
    /// Whether a value from an environment variable is masked like a secret.
    pub masks_env: bool,
    pub config_key: Option<Text>,
    pub config_access: ConfigAccess,
    #[cfg(feature = "toml")]
    pub profile: SharedDrop<Option<Box<ProfileSelector>>>,
    pub file_role: SecretFileRole,
    pub prompt: SharedDrop<Option<Box<PromptSpec>>>,
    pub dependencies: SharedDrop<Option<Box<Dependencies>>>,
    pub default: SharedDrop<Option<StaticDefault>>,
    /// Whether the default value is masked like a secret.
    pub masks_default: bool,
}

/// A flag's custom parser for environment variables. Other sources use the standard `bool` parser.
type FlagEnvParser = Box<dyn Fn(&str) -> Option<bool>>;

/// Which config may set a parameter.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum ConfigAccess {
    /// Any config, subject to the restrictions on a project's file.
    #[default]
    Any,
    /// Any config, with no restriction on a project's file.
    AlsoInProject,
    NotInProject,
    Never,
}

/// Marks the parameter that selects a profile in the TOML files.
#[cfg(feature = "toml")]
pub(crate) struct ProfileSelector {
    /// The key of the table of profiles.
    pub table: Text,
    /// Validates the definition. It is a pointer so that other programs do not link it.
    pub check: CheckSelector,
}

#[cfg(feature = "toml")]
pub(super) type CheckSelector =
    fn(&crate::Command, &ParamSpec, &str) -> Result<(), fn(&str) -> crate::i18n::Message>;

/// How a parameter is prompted for.
#[derive(Default)]
pub(crate) struct PromptSpec {
    pub text: Option<Text>,
    /// Replaces `text`, if its inputs have values that may be shown.
    pub computed: Option<ComputedText>,
    pub only_if_needed: bool,
    pub confirm: bool,
    /// The character echoed for each character of a secret.
    pub mask: Option<char>,
    pub compose: Option<Compose>,
}

impl PromptSpec {
    pub(crate) fn has_text(&self) -> bool {
        self.text.is_some() || self.computed.is_some()
    }
}

/// Computes a default. A later call returns the same value, or `None` if that cannot be cloned.
type Lazy = Rc<dyn Fn(&ParamSpec) -> Option<Result<Value, Box<Fault>>>>;

/// The default that depends on no other parameter.
#[derive(Clone)]
pub(crate) enum StaticDefault {
    Literal(Literal),
    /// Parsed like command-line input.
    Text(Text),
    Lazy(Lazy),
}
