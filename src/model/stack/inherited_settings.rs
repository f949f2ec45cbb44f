//! The settings that apply to one command on the stack.

use super::CommandStack;
use crate::constraint::Vocabulary;
use crate::constraint::describe::plain;
use crate::constraint::precedence::PrecedenceScope;
use crate::model::{HelpStyle, Settings};
use crate::text::prose;
use crate::text::theme::Theme;

/// The settings of the command at `depth` and of its ancestors. The nearest one applies.
#[derive(Clone, Copy)]
pub(crate) struct InheritedSettings<'a> {
    pub(super) stack: &'a CommandStack,
    pub(super) depth: usize,
}

impl<'a> InheritedSettings<'a> {
    /// The settings of each command that has any, nearest first, with that command's depth.
    pub(crate) fn iter(self) -> impl Iterator<Item = (usize, &'a Settings)> {
        let next = move |&(depth, _): &(usize, &Settings)| self.find_above(depth);
        std::iter::successors(self.find_above(self.depth + 1), next)
    }

    #[inline(never)]
    fn find_above(self, depth: usize) -> Option<(usize, &'a Settings)> {
        let mut frames = self.stack.frames[..depth].iter().enumerate().rev();
        frames.find_map(|(depth, frame)| Some((depth, frame.command.settings.as_deref()?)))
    }

    /// The nearest value that `read` finds.
    #[inline(never)]
    pub(crate) fn get<T>(self, read: fn(&'a Settings) -> Option<T>) -> Option<T> {
        self.iter().find_map(|(_, settings)| read(settings))
    }

    #[inline(never)]
    pub(crate) fn theme(self) -> &'a Theme {
        self.get(|settings| settings.theme.as_deref()).unwrap_or_else(|| self.help_style().theme)
    }

    #[inline(never)]
    pub(crate) fn help_style(self) -> HelpStyle {
        self.get(|settings| settings.help_style).unwrap_or_default()
    }

    pub(crate) fn has_modern_style(self) -> bool {
        self.help_style().is_modern
    }

    pub(crate) fn constraint_vocabulary(self) -> &'static dyn Vocabulary {
        self.help_style().vocabulary.unwrap_or(plain::VOCABULARY)
    }

    /// Which constraints let precedence resolve a conflict.
    pub(crate) fn precedence_scope(self) -> PrecedenceScope {
        match self.get(|settings| settings.stronger_source_wins) {
            Some(true) => PrecedenceScope::AllConstraints,
            _ => PrecedenceScope::DeclaredChoices,
        }
    }

    /// The summary `text`, without its final period if the settings remove it.
    pub(crate) fn format_summary(self, text: &str) -> String {
        match self.get(|settings| settings.summary_full_stop) {
            Some(false) => prose::trim_full_stop(text),
            _ => text.into(),
        }
    }
}
