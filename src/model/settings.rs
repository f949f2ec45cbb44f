//! The settings that a subcommand inherits and may override.

use std::borrow::Cow;
use std::rc::Rc;

use super::hooks::Installer;
use super::macros::{impl_opaque_debug, switches};
use super::{CommandStack, FormatterSettings, HelpStyle, Name, SyntaxSettings, parse_names};
use crate::error::Error;
use crate::i18n::{Catalogue, Localizer};
use crate::text::Text;
use crate::text::theme::Theme;
use crate::value::{ColorMode, Normalize};

/// When prompts are shown. A skipped prompt takes its default, or is reported as a missing value.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PromptMode {
    /// On the controlling terminal, if stderr is a terminal. Piped stdin is data, and is not read.
    #[default]
    Auto,
    /// From stdin, even if it is a pipe or a file, where one line is one answer.
    Always,
    /// Only when stdin and stderr are terminals.
    Terminal,
    /// Never.
    Never,
    /// On the controlling terminal, even if stderr is redirected. A process without one never
    /// prompts. Piped stdin is not read.
    Tty,
}

pub(crate) type Consistency = fn(&CommandStack) -> Result<(), Error>;

/// A command's settings, from [`Command::settings`](crate::Command::settings). A subcommand
/// inherits each one that it does not set itself.
///
/// ```
/// use argloom::{Command, Theme};
///
/// let mut cli = Command::new("tool");
/// cli.settings().match_prefixes(true).theme(Theme::dark());
/// ```
pub struct Settings {
    pub(crate) auto_env: Option<Text>,
    /// The config sources and the policy for unknown keys.
    pub(crate) extensions: super::Extensions,
    pub(crate) record_origins: Option<bool>,
    pub(crate) help_option_names: Option<Vec<Name>>,
    pub(crate) version_option_names: Option<Vec<Name>>,
    pub(crate) normalize: Option<Normalize>,
    pub(crate) color: Option<ColorMode>,
    pub(crate) theme: Option<Rc<Theme>>,
    pub(crate) formatter: Option<Box<FormatterSettings>>,
    pub(crate) prompt_mode: Option<PromptMode>,
    pub(crate) show_default: Option<bool>,
    pub(crate) help_style: Option<HelpStyle>,
    pub(crate) brief_help: Option<bool>,
    pub(crate) help_subcommand: Option<bool>,
    pub(crate) summary_full_stop: Option<bool>,
    pub(crate) show_choices: Option<bool>,
    pub(crate) show_env: Option<bool>,
    pub(crate) align_option_groups: Option<bool>,
    pub(crate) align_sections: Option<bool>,
    pub(crate) show_constraints: Option<bool>,
    pub(crate) show_subcommand_aliases: Option<bool>,
    pub(crate) stronger_source_wins: Option<bool>,
    pub(crate) reads_config: Option<bool>,
    pub(crate) negatable_flags: Option<bool>,
    pub(crate) consistency: Option<Consistency>,
    pub(crate) localizer: Option<Localizer>,
    pub(crate) syntax: SyntaxSettings,
    /// The hooks that these settings need from their command.
    pub(crate) installers: Vec<Installer>,
}

impl Settings {
    /// Settings with nothing set. Not `Default`, because settings exist only inside a command.
    #[inline(never)]
    pub(crate) fn new_unset() -> Box<Self> {
        Box::new(Settings {
            auto_env: None,
            extensions: Default::default(),
            record_origins: None,
            help_option_names: None,
            version_option_names: None,
            normalize: None,
            color: None,
            theme: None,
            formatter: None,
            prompt_mode: None,
            show_default: None,
            help_style: None,
            brief_help: None,
            help_subcommand: None,
            summary_full_stop: None,
            show_choices: None,
            show_env: None,
            align_option_groups: None,
            align_sections: None,
            show_constraints: None,
            show_subcommand_aliases: None,
            stronger_source_wins: None,
            reads_config: None,
            negatable_flags: None,
            consistency: None,
            localizer: None,
            syntax: SyntaxSettings::default(),
            installers: Vec::new(),
        })
    }

    /// The names of the help option. The default is `"-h, --help"`, and in [Cloup's
    /// style](crate::HelpStyle::cloup) `"--help"`. An empty list removes the option. A parameter
    /// with one of these names takes precedence.
    pub fn help_option_names(&mut self, names: impl Into<Cow<'static, str>>) -> &mut Self {
        parse_names(&names.into(), false, self.help_option_names.insert(Vec::new()));
        self
    }

    /// The names of the version option. The default is `"-V, --version"`, and in Cloup's style
    /// `"--version"`.
    pub fn version_option_names(&mut self, names: impl Into<Cow<'static, str>>) -> &mut Self {
        parse_names(&names.into(), false, self.version_option_names.insert(Vec::new()));
        self
    }

    /// Matches an option or subcommand name if `normalize` makes it equal to a declared name. Pass
    /// `str::to_lowercase` to ignore case. An exact match takes precedence.
    pub fn normalize_tokens(&mut self, normalize: impl Fn(&str) -> String + 'static) -> &mut Self {
        self.normalize = Some(Rc::new(normalize));
        self
    }

    /// Sets the wording and layout of help, usage lines and constraint errors. The default is
    /// [`HelpStyle::modern`].
    pub fn help_style(&mut self, style: HelpStyle) -> &mut Self {
        self.help_style = Some(style);
        self
    }

    /// When output has colour.
    pub fn color(&mut self, mode: ColorMode) -> &mut Self {
        self.color = Some(mode);
        self
    }

    /// The styles of help, errors and prompts. The default is [`Theme::clap`], and in Cloup's style
    /// [`Theme::plain`].
    pub fn theme(&mut self, theme: Theme) -> &mut Self {
        self.theme = Some(Rc::new(theme));
        self
    }

    /// The layout of help. Each field that `formatter` sets overrides the earlier or inherited
    /// value.
    pub fn formatter(&mut self, formatter: FormatterSettings) -> &mut Self {
        let mut formatter = Box::new(formatter);
        if let Some(earlier) = &self.formatter {
            formatter.fill_from(earlier);
        }
        self.formatter = Some(formatter);
        self
    }

    /// Translates the built-in messages. A message that `catalogue` lacks is shown in English.
    pub fn catalogue(&mut self, catalogue: impl Catalogue) -> &mut Self {
        self.localizer = Some(Localizer::from_catalogue(catalogue));
        self
    }

    /// When prompts are shown.
    pub fn prompt_mode(&mut self, mode: PromptMode) -> &mut Self {
        self.prompt_mode = Some(mode);
        self
    }

    switches! {
        /// Whether every long flag gets a negated name, with which a user overrides an environment
        /// variable or config file: `--no-cache` for `--cache`, and `--pager` for `--no-pager`. Off by
        /// default.
        ///
        /// Help notes this in one line, and lists a negated name only for a flag that is on by default.
        /// A declared name keeps its meaning, and an on/off pair or a required flag gets no negated
        /// name.
        ///
        /// ```
        /// use argloom::{Command, flag, testing::Runner};
        ///
        /// let mut cli = Command::new("build");
        /// cli.settings().negatable_flags(true);
        /// let cache = cli.add(flag("--cache").env("CACHE"));
        ///
        /// let args = Runner::new().env("CACHE", "1").args(["--no-cache"]).parse(cli).into_value();
        /// assert!(!args[cache]);
        /// ```
        pub negatable_flags => negatable_flags,
        /// Whether a short name of the help option, such as `-h`, gives a brief page. It is on in the
        /// modern style and off in Cloup's. It needs [a short and a long name](Self::help_option_names).
        ///
        /// A brief page has the first paragraph of each text. It omits the help of choices, parameters
        /// that are [`full_help_only`](crate::Param::full_help_only) and, with more than twelve parameters,
        /// the modern style's notes on conflicts. If the two pages differ, the help option's row on
        /// each refers to the other.
        ///
        /// ```
        /// use argloom::{Command, testing::Runner};
        ///
        /// let mut cli = Command::new("find");
        /// cli.help("Find files.\n\nIt walks the whole tree.");
        ///
        /// let help = Runner::new().args(["-h"]).run(cli);
        /// assert!(!help.stdout().contains("whole tree"));
        /// assert!(help.stdout().contains("'--help' shows more."));
        /// ```
        pub brief_help => brief_help,
        /// Whether a command with subcommands also gets a `help` subcommand, so that `tool help a b`
        /// shows the page of `tool a b`. It is on in the modern style and off in Cloup's. A declared
        /// subcommand of that name takes precedence.
        #[doc(alias = "disable_help_subcommand")]
        pub help_subcommand => help_subcommand,
        /// Whether a text that is shown as one paragraph keeps its final full stop, in help, manuals
        /// and completion. On by default. A [`verbatim`](crate::verbatim) text always does.
        pub summary_full_stop => summary_full_stop,
        /// Whether help shows every option's default. By default the modern style shows all but zero
        /// and off, and Cloup's shows none.
        pub show_default => show_default,
        /// Whether help shows every option's environment variables. By default Cloup's style shows
        /// none, and the modern style shows those declared with [`env`](crate::Param::env).
        pub show_env => show_env,
        /// Whether help and manuals list choices. On by default. Errors, prompts and completion
        /// always do.
        pub show_choices => show_choices,
        /// Whether all option groups share one column width. On by default.
        pub align_option_groups => align_option_groups,
        /// Whether all subcommand sections share one column width. On by default.
        pub align_sections => align_sections,
        /// Whether help has a `Constraints` section for constraints outside any group. Off by
        /// default. The modern style shows them on their parameters' rows, unless this is set to
        /// `false`.
        pub show_constraints => show_constraints,
        /// Whether a list of subcommands shows their aliases. Off by default, but on in the modern
        /// style.
        pub show_subcommand_aliases => show_subcommand_aliases,
        /// Whether precedence resolves a conflict under every upper bound, such as
        /// [`mutually_exclusive`](crate::mutually_exclusive), by dropping the environment and config
        /// values of lower precedence. Off by default, when it does so only under
        /// [`last_wins`](crate::last_wins), [`require_one`](crate::require_one) and
        /// [alternatives](crate::Command::alternatives), and any other conflict is an error.
        pub stronger_source_wins => stronger_source_wins,
        /// Whether this command reads config. Turn it off for a command that must work with a
        /// broken file, such as `config edit`. No file is then opened, even a named one, and the
        /// only source queried is a [`default_map`](Self::default_map).
        pub reads_config => reads_config,
    }
}

impl_opaque_debug!(Settings);
