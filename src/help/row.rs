//! One row of a help page, before layout.

use std::sync::OnceLock;

use crate::code_size::drops::SharedDrop;
use crate::i18n::Message;
use crate::model::CommandStack;
use crate::text::{Text, markdown, prose, push_all, push_separated, wrap};
use crate::value::Choice;

/// One entry of a [`HelpSection`](crate::HelpSection).
///
/// [`text`](Self::text) is the whole second column. It consists of [`help`](Self::help),
/// [`notes`](Self::notes) and [`choices`](Self::choices).
#[derive(Clone, Debug, Default)]
pub struct HelpRow {
    pub(crate) term: Text,
    /// The indentation of the term, which aligns long names in one column.
    pub(super) indent: usize,
    /// Whether the row's section needs the linear layout.
    pub(super) is_linear: bool,
    pub(crate) aliases: Vec<String>,
    pub(super) help: Text,
    pub(super) notes: Vec<RowNote>,
    pub(super) choices: SharedDrop<Vec<Choice>>,
    /// The help of each choice, if the modern style lists the choices under the row's help.
    pub(crate) choice_help: Vec<Text>,
    /// Cloup's style sets this. The modern style lays out the parts, so it is composed on demand.
    pub(super) text: OnceLock<String>,
    /// Set if Cloup's style truncates `help` to one line: the text that follows that summary.
    pub(super) summary_suffix: Option<String>,
}

#[derive(Clone, Debug)]
pub(super) struct RowNote {
    pub kind: NoteKind,
    pub text: String,
}

/// Selects the part of a theme that styles a note.
#[derive(Clone, Copy, Debug)]
pub(super) enum NoteKind {
    Constraint,
    Default,
    Other,
}

impl HelpRow {
    /// A row with `term` in its first column and `text` in its second.
    pub fn new(term: impl Into<String>, text: impl Into<String>) -> Self {
        HelpRow::from_parts(term.into().into(), text.into().into())
    }

    #[inline(never)]
    pub(super) fn from_parts(term: Text, help: Text) -> Self {
        HelpRow { term, help, ..HelpRow::default() }
    }

    #[inline(never)]
    pub(super) fn add_note(&mut self, stack: &CommandStack, kind: NoteKind, note: &Message) {
        self.notes.push(RowNote { kind, text: stack.format_message(note) });
    }

    /// The first column: `-o, --output PATH`, or a subcommand's name.
    pub fn term(&self) -> &str {
        &self.term
    }

    /// A subcommand's aliases, if [they are shown](crate::Settings::show_subcommand_aliases).
    pub fn aliases(&self) -> impl ExactSizeIterator<Item = &str> {
        self.aliases.iter().map(String::as_str)
    }

    /// The second column. For a subcommand, the formatter may truncate this text.
    pub fn text(&self) -> &str {
        match self.text.get() {
            None if self.notes.is_empty() && self.choice_help.is_empty() => &self.help,
            _ => self.text.get_or_init(|| self.compose_text()),
        }
    }

    /// The author's help, without the notes.
    pub fn help(&self) -> &str {
        &self.help
    }

    /// The notes that follow the help, without their brackets: `default: 30`, `required`.
    pub fn notes(&self) -> impl ExactSizeIterator<Item = &str> {
        self.notes.iter().map(|note| note.text.as_str())
    }

    /// The parameter's visible choices.
    pub fn choices(&self) -> &[Choice] {
        &self.choices
    }

    pub(super) fn has_text(&self) -> bool {
        !(self.help.trim_ascii().is_empty() && self.notes.is_empty() && self.choice_help.is_empty())
            || self.text.get().is_some_and(|text| !text.is_empty())
    }

    /// The second column in Cloup's style, which truncates a subcommand's summary to `width`.
    pub(crate) fn truncate_text(&self, width: usize) -> String {
        let Some(suffix) = &self.summary_suffix else { return self.text().into() };
        let mut summary = wrap::summarize(&self.help, width);
        if !suffix.is_empty() {
            push_separated(&mut summary, " ", suffix);
        }
        summary
    }

    fn compose_text(&self) -> String {
        let mut text = markdown::trim(&self.help);
        let is_one_line = !text.contains('\n') && !text.starts_with([' ', '-', '*', '>', '#', '|']);
        for (index, note) in self.notes().enumerate() {
            let separator = if index > 0 || is_one_line { " " } else { "\n\n" };
            push_separated(&mut text, separator, &format!("[{note}]"));
        }
        for (index, (choice, help)) in self.choices.iter().zip(&self.choice_help).enumerate() {
            let help = prose::collapse_spaces(help);
            let colon = if help.is_empty() { "" } else { ": " };
            push_all(
                &mut text,
                &[if index == 0 { "\n\n- " } else { "\n- " }, choice.name(), colon, &help],
            );
        }
        text
    }
}
