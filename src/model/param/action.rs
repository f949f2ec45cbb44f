//! What a parameter does to the parse, besides holding a value.

use crate::model::Printout;

#[derive(Default)]
pub(crate) struct ParamAction {
    /// The text that the flag prints instead of parsing.
    pub prints: Option<Printout>,
    pub disables_prompts: bool,
    /// Whether the parse succeeds only if the flag is on, or the user confirms.
    pub aborts_on_decline: bool,
    /// Whether the flag prints the origin of each value.
    pub shows_origins: bool,
    pub json_option: Option<JsonOption>,
    /// Whether the flag skips the config that the user did not name.
    pub skips_config: bool,
    /// Whether the flag asks for the rest of the command line.
    pub starts_wizard: bool,
    /// Whether the value is a `ColorMode`, which applies to help, errors and prompts.
    pub sets_color: bool,
}

impl ParamAction {
    /// Whether the option changes how the parse runs, so that only the command line can give it.
    pub(crate) fn controls_parse(&self) -> bool {
        self.shows_origins || self.starts_wizard || self.json_option.is_some()
    }

    /// Whether the option is an error in a chain of several links.
    #[cfg(feature = "completion")]
    pub(crate) fn allows_only_one_link(&self) -> bool {
        matches!(self.json_option, Some(JsonOption::Input | JsonOption::Schema))
    }
}

/// The options of `json_interface`. If several are given, the greatest applies.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(not(feature = "json"), allow(dead_code))]
pub(crate) enum JsonOption {
    Input,
    Schema,
    Help,
}
