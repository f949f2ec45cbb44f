//! How help shows a parameter.

use super::ParamSpec;
use crate::i18n::Message;
use crate::text::Text;

#[derive(Default)]
pub(crate) struct ParamHelp {
    pub text: Text,
    /// Replaces `text` on the full page and in manuals.
    pub long_text: Option<Text>,
    /// The help of a predefined option, used if `text` is empty.
    pub builtin_text: Option<fn(&ParamSpec) -> Message>,
    pub metavar: Option<Text>,
    /// The title of the parameter's section. An empty title selects the default section.
    pub heading: Option<Text>,
    pub display_order: Option<usize>,
    pub hidden: bool,
    /// Whether the brief page omits the parameter.
    pub long_help_only: bool,
    /// Whether the parameter's section has the linear layout, for the derive's `next_line_help`.
    pub is_linear: bool,
    /// The note that follows the deprecation warning. It may be empty.
    pub deprecated: Option<Text>,
    // For each `show_` field, `None` follows the command's setting.
    pub show_choices: Option<bool>,
    pub show_env: Option<bool>,
    pub show_default: Option<bool>,
    pub default_label: Option<Text>,
}

/// Which defaults a page shows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum DisplayedDefaults {
    /// The effective defaults: a value from a config source takes precedence.
    AsConfigured,
    /// The declared defaults, for documentation that is read on other machines.
    AsDeclared,
}
