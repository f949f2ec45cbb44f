//! A style of help, as data. `help` has the renderers.

use std::any::Any;

use super::macros::impl_opaque_debug;
use crate::constraint::Vocabulary;
use crate::text::theme::{self, Theme};

/// The layout and wording of help, usage lines and constraint errors.
///
/// The default is [`modern`](Self::modern). A program links [Cloup's](Self::cloup) only if it names it.
///
/// ```
/// use argloom::{Command, HelpStyle, option};
///
/// let mut cli = Command::new("greet");
/// cli.settings().help_style(HelpStyle::cloup());
/// cli.add(option::<String>("--name").required());
///
/// let help = argloom::testing::Runner::new().args(["--help"]).run(cli);
/// assert!(help.stdout().contains("  --name TEXT  [required]\n"));
/// ```
#[derive(Clone, Copy)]
pub struct HelpStyle {
    /// The renderer, whose type belongs to `help`. `None` is the modern one.
    pub(crate) renderer: Option<&'static (dyn Any + Sync)>,
    /// The modern style parses help as Markdown. By default it also has brief pages, the short
    /// names `-h` and `-V`, and the `help` subcommand.
    pub(crate) is_modern: bool,
    /// How constraints are described. `None` is the default, which only a constraint links.
    pub(crate) vocabulary: Option<&'static dyn Vocabulary>,
    /// The theme of a command that sets none.
    pub(crate) theme: &'static Theme,
    pub(crate) options_first: bool,
    pub(crate) show_parent_arguments: bool,
}

impl HelpStyle {
    /// The page that users of Rust programs expect. This is the default.
    ///
    /// It has `<NAME>` placeholders, required options and simple groups in the usage line, and
    /// constraints in plain English on their rows. Errors use the same wording. Texts are read as
    /// Markdown. Unless a setting overrides it, defaults, declared environment variables, aliases
    /// and constraints are shown, `-h` gives a [brief](crate::Settings::brief_help) page and `-V` the
    /// version, there is a [`help` subcommand](crate::Settings::help_subcommand), and the theme is
    /// [clap's](crate::Theme::clap).
    pub const fn modern() -> Self {
        HelpStyle {
            renderer: None,
            is_modern: true,
            vocabulary: None,
            theme: &theme::CLAP,
            options_first: true,
            show_parent_arguments: false,
        }
    }

    /// Whether the options that are in no group come first, as "Options". Otherwise they follow the
    /// groups, as "Other options". On in the modern style, and off in Cloup's.
    #[must_use]
    pub const fn options_first(mut self, on: bool) -> Self {
        self.options_first = on;
        self
    }

    /// Whether a subcommand's usage line shows its ancestors' optional arguments, as in
    /// `tool [TASK] use`. Required ones are always shown. Off in the modern style, and on in Cloup's.
    #[must_use]
    pub const fn show_parent_arguments(mut self, on: bool) -> Self {
        self.show_parent_arguments = on;
        self
    }
}

impl Default for HelpStyle {
    fn default() -> Self {
        HelpStyle::modern()
    }
}

impl_opaque_debug!(HelpStyle);
