//! What differs between the two help styles. Sections, columns and text layout are shared.

use std::any::Any;

use super::cloup::CloupRenderer;
use super::formatter::Typesetter;
use super::modern::ModernRenderer;
use super::{HelpFormatter, HelpPage, HelpRow, PageRequest};
use crate::constraint;
use crate::model::{CommandStack, HelpStyle, ParamSpec};
use crate::text::block::ParseFn;
use crate::text::styled::StyledLine;
use crate::text::theme::{self, Theme};

pub(super) trait StyleRenderer: Sync {
    /// Adds the sections to a `page` that has its usage line and texts.
    fn add_sections(&self, request: &PageRequest<'_>, page: &mut HelpPage);

    /// Formats a positional argument for the usage line and its row.
    fn format_positional(&self, stack: &CommandStack, param: &ParamSpec) -> String;

    /// Formats the part of the usage line that follows the command.
    fn format_usage_args(&self, stack: &CommandStack, depth: usize) -> String;

    /// The parser of the style's markup dialect.
    fn parser(&self) -> ParseFn;

    /// Writes the sections of parameters, constraints and subcommands.
    fn write_lists(&self, out: &mut HelpFormatter, page: &HelpPage);

    /// Appends the `args` of a usage line, which will be wrapped at `width`.
    fn push_usage(&self, line: &mut StyledLine, args: &str, theme: &Theme, width: usize);

    /// Appends the first column of a row, without its aliases.
    fn push_term(&self, line: &mut StyledLine, term: &str, theme: &Theme);

    /// Writes the second column of `row`.
    fn write_row_text(&self, typesetter: &mut Typesetter<'_>, row: &HelpRow);
}

/// A renderer as [`HelpStyle`] stores it.
struct ErasedRenderer(&'static dyn StyleRenderer);

impl HelpStyle {
    /// Cloup's page and error messages, line for line.
    ///
    /// Unless a setting overrides it, the help option is `--help` alone, and there is no `help`
    /// subcommand and no colour.
    pub const fn cloup() -> Self {
        HelpStyle {
            renderer: Some(&ErasedRenderer(&CloupRenderer)),
            is_modern: false,
            vocabulary: Some(constraint::describe::cloup::VOCABULARY),
            theme: &theme::PLAIN,
            options_first: false,
            show_parent_arguments: true,
        }
    }

    pub(super) fn renderer(self) -> &'static dyn StyleRenderer {
        let named = self.renderer.and_then(|erased| (erased as &dyn Any).downcast_ref());
        named.map_or(&ModernRenderer, |ErasedRenderer(renderer)| *renderer)
    }

    /// Formats the placeholder of a built-in option or an external subcommand.
    pub(super) fn format_placeholder(self, name: String) -> String {
        if self.is_modern { ["<", &name, ">"].concat() } else { name }
    }
}
