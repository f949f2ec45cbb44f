//! The modern style. This file has its layout, and [`content`] selects its sections.

mod content;
mod placeholder;
mod rows;
mod syntax;
mod usage;

pub(super) use content::add_constrained_parameters;
pub(super) use usage::format_grouped_args;

use super::formatter::Typesetter;
use super::{ConstraintHelp, HelpFormatter, HelpPage, HelpRow, PageRequest, StyleRenderer};
use crate::model::{CommandStack, ParamSpec};
use crate::text::block::{BlockBody, ParseFn};
use crate::text::styled::StyledLine;
use crate::text::theme::Theme;
use crate::text::{ansi, markdown, prose};

/// The width of `-x, `, by which an option without a short name is indented.
const SHORT_NAME_WIDTH: usize = 4;

/// With more parameters than this, the brief page omits conflicts, and the usage line omits an
/// optional group that has no title.
const MAX_DETAILED_PARAMS: usize = 12;

/// The minimum page width at which the linear layout indents text past the long names.
const MIN_DEEP_INDENT_WIDTH: usize = 56;

pub(super) struct ModernRenderer;

impl StyleRenderer for ModernRenderer {
    fn add_sections(&self, request: &PageRequest<'_>, page: &mut HelpPage) {
        content::add_sections(request, page);
    }

    fn format_positional(&self, stack: &CommandStack, param: &ParamSpec) -> String {
        placeholder::format_positional(stack, param)
    }

    fn format_usage_args(&self, stack: &CommandStack, depth: usize) -> String {
        match stack.hooks().get::<ConstraintHelp>() {
            Some(hook) => (hook.format_usage_args)(stack, depth),
            None => usage::format_args(stack, depth, |_, _| Vec::new()),
        }
    }

    fn parser(&self) -> ParseFn {
        markdown::parse
    }

    fn write_lists(&self, out: &mut HelpFormatter, page: &HelpPage) {
        out.write_sections(&page.subcommands, page.aligns_subcommands);
        let rows = || page.parameters.iter().flat_map(|section| &section.rows);
        let has_paragraphs = |row: &HelpRow| {
            prose::as_plain_line(&row.help).is_none() && markdown::parse(&row.help).len() > 1
        };
        if page.is_brief && rows().count() > MAX_DETAILED_PARAMS {
            out.write_sections_compactly(&page.parameters, page.aligns_parameters);
        } else if page.is_brief || !rows().any(has_paragraphs) {
            out.write_sections(&page.parameters, page.aligns_parameters);
        } else {
            // In a column, paragraphs are hard to distinguish from rows.
            for section in &page.parameters {
                out.write_section_header(section);
                out.indented(|out| match out.available_width() {
                    ..MIN_DEEP_INDENT_WIDTH => out.write_linear_rows(&section.rows),
                    _ => out.write_linear_rows_at(&section.rows, 2 * SHORT_NAME_WIDTH),
                });
            }
        }
        out.write_sections(&page.constraints, false);
        out.write_sections(&page.flattened, false);
    }

    fn push_usage(&self, line: &mut StyledLine, args: &str, theme: &Theme, width: usize) {
        syntax::push_usage(line, args, theme, width);
    }

    fn push_term(&self, line: &mut StyledLine, term: &str, theme: &Theme) {
        if term.starts_with(['-', '<', '[']) {
            syntax::push_syntax(line, term, theme);
        } else {
            line.push(term, theme.col1);
        }
    }

    fn write_row_text(&self, typesetter: &mut Typesetter<'_>, row: &HelpRow) {
        typesetter.write_text(&row.help, &row.notes);
        if !row.choice_help.is_empty() {
            write_choices(typesetter, row);
        }
    }
}

/// Lists the choices of `row`, with their help in a column if the names take at most half the width.
fn write_choices(typesetter: &mut Typesetter<'_>, row: &HelpRow) {
    let name_style = typesetter.out.theme().placeholder;
    let widths =
        row.choices.iter().map(|one| typesetter.out.build_line(&one.name, name_style).width());
    let name_width = widths.max().unwrap_or(0);
    for (choice, help) in row.choices.iter().zip(&row.choice_help) {
        let mut prefix = String::from("- ");
        let mut line = typesetter.out.build_line(&choice.name, name_style);
        if name_width + 4 <= typesetter.width / 2 {
            let padding = name_width + 2 - line.width();
            prefix += &std::mem::replace(&mut line, typesetter.out.new_line()).render();
            ansi::push_spaces(&mut prefix, padding);
        } else if !help.is_empty() {
            line.push_plain(":");
        }
        let style = typesetter.style.without_color();
        match &markdown::parse(help)[..] {
            [only] if let (BlockBody::Text(lines), "") = (&only.body, &*only.marker) => {
                for spans in lines {
                    line.push_separator(" ");
                    typesetter.push_spans(&mut line, spans, style);
                }
            }
            _ => {
                line.push_separator(" ");
                line.push(&prose::collapse_spaces(help), style);
            }
        }
        typesetter.write_hanging(&prefix, &line);
    }
}
