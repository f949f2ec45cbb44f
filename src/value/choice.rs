//! The possible values of a parameter.

use std::borrow::Cow;
use std::fmt;

use super::IntoText;
use crate::i18n::{Message, messages};
use crate::text::{Text, ansi};

/// A possible value of a parameter, with optional help.
///
/// Converts from a name, or from a `(name, help)` pair.
#[derive(Clone, Debug, PartialEq, Eq)]
#[doc(alias = "PossibleValue")]
pub struct Choice {
    pub(crate) name: Text,
    /// The text in a prompt's menu; empty to use `name`.
    pub(crate) label: Text,
    pub(crate) help: Text,
    pub(crate) aliases: Vec<Text>,
    pub(crate) hidden: bool,
}

impl Choice {
    /// A choice with no help.
    pub fn new(name: impl Into<Cow<'static, str>>) -> Self {
        let (name, label, help) = (name.into(), Text::default(), Text::default());
        Choice { name, label, help, aliases: Vec::new(), hidden: false }
    }

    /// Describes the choice in help and in completion.
    #[must_use]
    pub fn help(mut self, help: impl IntoText) -> Self {
        self.help = help.into_text();
        self
    }

    /// Sets the text shown in a prompt's menu. The value, and the text accepted elsewhere, is still
    /// the name.
    ///
    /// ```
    /// use argloom::{Choice, Command, option, testing::Runner};
    ///
    /// let mut cli = Command::new("launch");
    /// let clouds = [Choice::new("ec2").label("Amazon"), Choice::new("gce").label("Google")];
    /// let cloud = cli.add(option::<String>("--cloud").choices(clouds).prompt("Cloud").required());
    /// assert_eq!(Runner::new().typing("goo\n").parse(cli).into_value()[cloud], "gce");
    /// ```
    #[must_use]
    pub fn label(mut self, label: impl Into<Cow<'static, str>>) -> Self {
        self.label = label.into();
        self
    }

    /// Adds an alternative name, which is accepted but never shown or completed.
    ///
    /// An alias is replaced by the choice's name first, so parsers and constraints see only the
    /// name.
    ///
    /// ```
    /// use argloom::{Choice, Command, option};
    ///
    /// let mut cli = Command::new("find");
    /// let kinds = [Choice::new("file").alias("f"), Choice::new("directory").alias("d")];
    /// let kind = cli.add(option::<String>("--type").choices(kinds).required());
    /// assert_eq!(cli.try_parse_from(["--type", "d"])?[kind], "directory");
    /// # Ok::<(), argloom::Exit>(())
    /// ```
    #[must_use]
    pub fn alias(mut self, alias: impl Into<Cow<'static, str>>) -> Self {
        self.aliases.push(alias.into());
        self
    }

    /// Hides the choice from help, errors, prompts and completion. It is still accepted.
    #[must_use]
    pub fn hidden(mut self) -> Self {
        self.hidden = true;
        self
    }

    pub(crate) fn name_and_aliases(&self) -> impl Iterator<Item = &str> {
        std::iter::once(&self.name).chain(&self.aliases).map(|name| &**name)
    }

    /// The choice's [`help`](Self::help); empty if it has none.
    pub fn help_text(&self) -> &str {
        &self.help
    }

    /// The text that selects this choice.
    pub fn name(&self) -> &str {
        &self.name
    }
}

/// The methods of clap's `PossibleValue`, which is this type's name in the derive.
#[cfg(feature = "derive")]
impl Choice {
    /// Sets whether the choice is [`hidden`](Self::hidden).
    #[must_use]
    pub fn hide(mut self, on: bool) -> Self {
        self.hidden = on;
        self
    }

    /// Calls [`alias`](Self::alias) for each of `aliases`.
    #[must_use]
    pub fn aliases(self, aliases: impl IntoIterator<Item: IntoText>) -> Self {
        aliases.into_iter().fold(self, |choice, alias| choice.alias(alias.into_text()))
    }

    /// The same as [`name`](Self::name).
    pub fn get_name(&self) -> &str {
        self.name()
    }

    /// The name, followed by the aliases.
    pub fn get_name_and_aliases(&self) -> impl Iterator<Item = &str> {
        self.name_and_aliases()
    }

    /// The description, if the choice has one.
    pub fn get_help(&self) -> Option<&str> {
        Some(self.help_text()).filter(|help| !help.is_empty())
    }

    /// Whether the choice is [`hidden`](Self::hidden).
    pub fn is_hide_set(&self) -> bool {
        self.hidden
    }

    /// Whether `input` is the name or an alias.
    pub fn matches(&self, input: &str, ignore_case: bool) -> bool {
        let equals_ignoring_case = |name: &str| name.to_lowercase() == input.to_lowercase();
        self.name_and_aliases()
            .any(|name| name == input || ignore_case && equals_ignoring_case(name))
    }
}

impl From<&'static str> for Choice {
    fn from(name: &'static str) -> Self {
        Choice::new(name)
    }
}

impl From<&&'static str> for Choice {
    fn from(name: &&'static str) -> Self {
        Choice::new(*name)
    }
}

impl From<&String> for Choice {
    fn from(name: &String) -> Self {
        Choice::new(name.clone())
    }
}

impl From<String> for Choice {
    fn from(name: String) -> Self {
        Choice::new(name)
    }
}

impl<N: Into<Cow<'static, str>>, H: Into<Cow<'static, str>>> From<(N, H)> for Choice {
    fn from((name, help): (N, H)) -> Self {
        Choice::new(name).help(help.into())
    }
}

/// The `FromStr` error of a type with a fixed list of values, such as a `choices` enum from
/// [`args!`](crate::args).
///
/// Every parameter of such a type has those [choices](crate::Param::choices), in help, prompts,
/// completion and the solver. argloom discovers them by parsing `"\0"`, which no command line can
/// contain. An unlisted value is still passed to `from_str`, which may accept it.
///
/// ```
/// use argloom::{Command, InvalidChoice, option};
///
/// struct Loud(bool);
///
/// impl std::str::FromStr for Loud {
///     type Err = InvalidChoice;
///
///     fn from_str(text: &str) -> Result<Self, InvalidChoice> {
///         match text {
///             "shout" | "whisper" => Ok(Loud(text == "shout")),
///             _ => Err(InvalidChoice::new(["shout", "whisper"])),
///         }
///     }
/// }
///
/// let mut cli = Command::new("say");
/// cli.add(option::<Loud>("--voice"));
/// let help = argloom::testing::Runner::new().args(["--help"]).run(cli);
/// assert!(help.stdout().contains("[choices: shout, whisper]"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InvalidChoice {
    pub(crate) choices: Vec<Choice>,
    /// Whether the type rejects every unlisted value.
    pub(crate) exhaustive: bool,
}

impl InvalidChoice {
    /// The error for a value that is not one of `choices`.
    pub fn new(choices: impl IntoIterator<Item: Into<Choice>>) -> Self {
        InvalidChoice { choices: choices.into_iter().map(Into::into).collect(), exhaustive: false }
    }

    /// Declares that the type rejects every unlisted value, so that the solver can prove more.
    #[must_use]
    pub fn exhaustive(mut self) -> Self {
        self.exhaustive = true;
        self
    }

    pub(crate) fn message(&self) -> Message {
        let shown = self.choices.iter().filter(|choice| !choice.hidden);
        let names: Vec<&str> = shown.map(Choice::name).collect();
        messages::not_a_choice(&ansi::escape(&names.join(", ")))
    }

    /// The valid choices.
    pub fn choices(&self) -> &[Choice] {
        &self.choices
    }
}

impl fmt::Display for InvalidChoice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.message().fmt(f)
    }
}

impl std::error::Error for InvalidChoice {}
