//! Which page to build, and which texts and parameters that page shows.

use std::cell::Cell;

use crate::key::index::ParamIndex;
use crate::model::{CommandStack, DisplayedDefaults};
use crate::text::{Text, markdown, prose};

/// The inputs of one page.
pub(crate) struct PageRequest<'a> {
    pub(super) stack: &'a CommandStack,
    pub(super) depth: usize,
    pub(super) defaults: DisplayedDefaults,
    pub(super) is_brief: bool,
    /// Whether the page omits built-in options and the options of ancestors.
    pub(super) is_own_only: bool,
    /// Set while either page is built, once a definition differs between the brief and the full page.
    pub(super) pages_differ: Cell<bool>,
}

impl<'a> PageRequest<'a> {
    /// A request for the full page of the command at `depth`.
    pub(crate) fn full(stack: &'a CommandStack, depth: usize, defaults: DisplayedDefaults) -> Self {
        let pages_differ = Cell::new(false);
        PageRequest { stack, depth, defaults, is_brief: false, is_own_only: false, pages_differ }
    }

    /// Records whether something that the page shows differs between the brief and the full page.
    pub(super) fn record_difference(&self, differs: bool) {
        self.pages_differ.update(|earlier| earlier || differs);
    }

    /// Selects `brief` or `full`, and records whether their words differ.
    pub(super) fn select(&self, brief: Text, full: &Text) -> Text {
        if !self.pages_differ.get() && brief.trim_ascii_end() != full.trim_ascii_end() {
            self.record_difference(prose::collapse_spaces(&brief) != prose::collapse_spaces(full));
        }
        if self.is_brief { brief } else { full.clone() }
    }

    /// The text that the page shows for a definition with `help` and an optional `full_help`.
    pub(super) fn select_help(&self, help: &Text, full_help: Option<&Text>) -> Text {
        let full = full_help.unwrap_or(help);
        let brief =
            if full != help && !help.is_empty() { help.clone() } else { self.extract_brief(full) };
        self.trim_full_stop(self.select(brief, full))
    }

    pub(super) fn select_param_help(&self, index: ParamIndex) -> Text {
        let param = self.stack.param(index);
        let help = &param.help;
        match help.builtin_text.filter(|_| help.text.is_empty()) {
            Some(message) if help.long_text.is_none() => {
                self.select_help(&self.stack.format_message(&message(param)).into(), None)
            }
            _ => self.select_help(&help.text, help.long_text.as_ref()),
        }
    }

    /// The first paragraph of `text`, with the link definitions that it needs.
    pub(super) fn extract_brief(&self, text: &Text) -> Text {
        let paragraph = prose::first_paragraph(text);
        let rest = &text[paragraph.len()..];
        let definitions =
            match !rest.is_empty() && self.stack.settings(self.depth).has_modern_style() {
                true => markdown::collect_link_definitions(paragraph, rest),
                false => String::new(),
            };
        match text {
            Text::Borrowed(text) if definitions.is_empty() => text[..paragraph.len()].into(),
            _ => [paragraph, &definitions].concat().into(),
        }
    }

    /// Applies [`summary_full_stop`](crate::Settings::summary_full_stop) to `text`.
    #[inline(never)]
    pub(super) fn trim_full_stop(&self, text: Text) -> Text {
        match self.stack.settings(self.depth).get(|settings| settings.summary_full_stop) {
            Some(false) => prose::trim_full_stop(&text).into(),
            _ => text,
        }
    }

    /// Whether the page has a row for the parameter at `index`.
    pub(super) fn shows_param(&self, index: ParamIndex) -> bool {
        let is_inherited = self.stack.depth_of(index) < self.depth;
        if self.stack.is_param_hidden(index) || (self.is_own_only && is_inherited) {
            return false;
        }
        let is_full_only = self.stack.param(index).help.long_help_only;
        self.record_difference(is_full_only);
        !(self.is_brief && is_full_only)
    }
}
