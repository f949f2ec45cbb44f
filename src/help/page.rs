//! The content of a help page, before layout.

use super::HelpRow;
use crate::i18n::Message;
use crate::model::CommandStack;
use crate::text::Text;

/// The content of one command's help, for [`Command::format_help`](crate::Command::format_help).
///
/// Texts are as the author wrote them, and are not wrapped yet. An absent text is empty.
#[derive(Clone, Debug)]
pub struct HelpPage {
    pub(crate) command: String,
    pub(crate) usage_args: String,
    /// Whether each form of the usage line already contains the command's name.
    pub(crate) usage_has_command: bool,
    pub(crate) display_name: String,
    pub(crate) version: Text,
    pub(crate) author: Text,
    pub(crate) prolog: Text,
    pub(crate) aliases: Vec<String>,
    pub(crate) description: Text,
    pub(crate) parameters: Vec<HelpSection>,
    /// Whether the first section of `parameters` lists the positional arguments.
    pub(crate) has_arguments: bool,
    pub(crate) constraints: Vec<HelpSection>,
    pub(crate) subcommands: Vec<HelpSection>,
    /// With `flatten_help`, a section for each subcommand, which replaces `subcommands`.
    pub(super) flattened: Vec<HelpSection>,
    pub(crate) epilog: Text,
    pub(super) aligns_parameters: bool,
    pub(super) aligns_subcommands: bool,
    pub(super) is_brief: bool,
}

impl HelpPage {
    /// The command as it is typed: `tool remote add`.
    pub fn command(&self) -> &str {
        &self.command
    }

    /// Whether this is a [brief](crate::Settings::brief_help) page, whose texts are shortened.
    pub fn is_brief(&self) -> bool {
        self.is_brief
    }

    /// The rest of the usage line: `[OPTIONS] NAME`. If the author
    /// [gave several forms](crate::Command::usage_args), each is on a line of its own. Forms from
    /// [`usage`](crate::Command::usage) contain the command.
    pub fn usage_args(&self) -> &str {
        &self.usage_args
    }

    /// The prefix of each form of the usage line.
    pub(crate) fn usage_command(&self) -> &str {
        if self.usage_has_command { "" } else { &self.command }
    }

    /// The text at the start.
    pub fn prolog(&self) -> &str {
        &self.prolog
    }

    /// The command's other names.
    pub fn aliases(&self) -> impl ExactSizeIterator<Item = &str> {
        self.aliases.iter().map(String::as_str)
    }

    /// The command's help.
    pub fn description(&self) -> &str {
        &self.description
    }

    /// The positional arguments, each option group, the other options and the global ones.
    pub fn parameters(&self) -> &[HelpSection] {
        &self.parameters
    }

    /// The constraints that belong to no group, under
    /// [`show_constraints`](crate::Settings::show_constraints). In the modern style, the section's
    /// description lists the constraints that are not noted on a row.
    pub fn constraints(&self) -> Option<&HelpSection> {
        self.constraints.first()
    }

    /// The sections of subcommands.
    pub fn subcommands(&self) -> &[HelpSection] {
        if self.flattened.is_empty() { &self.subcommands } else { &self.flattened }
    }

    /// The text at the end.
    pub fn epilog(&self) -> &str {
        &self.epilog
    }
}

/// A heading over a two-column list.
#[derive(Clone, Debug)]
#[must_use]
pub struct HelpSection {
    pub(crate) heading: String,
    /// Whether the section is the only one of its kind, so that its heading names only the kind.
    pub(crate) is_generic: bool,
    pub(crate) constraint: String,
    pub(crate) description: Text,
    /// If `description` is a generated list, its items, which must not be parsed as markup.
    pub(crate) items: Vec<String>,
    pub(crate) rows: Vec<HelpRow>,
}

impl HelpSection {
    /// An empty section. The formatter adds the colon to its heading.
    pub fn new(heading: impl Into<String>) -> Self {
        HelpSection {
            heading: heading.into(),
            is_generic: false,
            constraint: String::new(),
            description: Text::default(),
            items: Vec::new(),
            rows: Vec::new(),
        }
    }

    /// An empty section with a built-in heading.
    #[inline(never)]
    pub(super) fn builtin(
        stack: &CommandStack,
        heading: fn() -> Message,
        is_generic: bool,
    ) -> Self {
        HelpSection { is_generic, ..HelpSection::new(stack.format_message(&heading())) }
    }

    /// Sets the text in brackets beside the heading.
    pub fn with_constraint(mut self, constraint: impl Into<String>) -> Self {
        self.constraint = constraint.into();
        self
    }

    /// Sets the text between the heading and the rows.
    pub fn with_description(mut self, description: impl Into<String>) -> Self {
        (self.description, self.items) = (description.into().into(), Vec::new());
        self
    }

    /// Adds a row.
    pub fn row(mut self, term: impl Into<String>, text: impl Into<String>) -> Self {
        self.rows.push(HelpRow::new(term, text));
        self
    }

    /// Adds rows, such as those of another section.
    pub fn with_rows(mut self, rows: impl IntoIterator<Item = HelpRow>) -> Self {
        self.rows.extend(rows);
        self
    }

    /// The heading, without a colon.
    pub fn heading(&self) -> &str {
        &self.heading
    }

    /// The text in brackets beside the heading.
    pub fn constraint(&self) -> &str {
        &self.constraint
    }

    /// The text between the heading and the rows.
    pub fn description(&self) -> &str {
        &self.description
    }

    /// The rows.
    pub fn rows(&self) -> &[HelpRow] {
        &self.rows
    }
}
