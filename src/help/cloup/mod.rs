//! Cloup's style: the sections of its page, and their layout.

mod rows;

use super::formatter::Typesetter;
use super::names::PageNames;
use super::{
    HelpFormatter, HelpPage, HelpRow, HelpSection, PageRequest, StyleRenderer, sections,
    subcommands, terms,
};
use crate::constraint::describe::cloup;
use crate::i18n::messages;
use crate::model::{CommandStack, ParamSpec};
use crate::text::block::ParseFn;
use crate::text::styled::StyledLine;
use crate::text::theme::{TextStyle, Theme};
use crate::text::{prose, push_separated};

pub(super) struct CloupRenderer;

impl StyleRenderer for CloupRenderer {
    fn add_sections(&self, request: &PageRequest<'_>, page: &mut HelpPage) {
        let (stack, depth) = (request.stack, request.depth);
        let (command, names) = (stack.command(depth), PageNames { stack, depth });
        let deprecated = command.metadata.deprecated.as_deref();
        page.description = rows::append_deprecation(stack, &page.description, deprecated).into();
        let format_label = |own_depth, group: usize| {
            let owner = stack.command(own_depth);
            let bound = owner.groups[group].constraint.map(|index| &owner.constraints()[index]);
            let shown = bound.filter(|bound| names.can_show(own_depth, bound));
            shown.map_or_default(|bound| cloup::format_group_label(bound, &names))
        };
        let build_row = |index| rows::build_param_row(request, index);
        sections::add_parameters(request, &build_row, &format_label, page);
        page.subcommands = subcommands::build_sections(request, rows::build_subcommand_row);
        if stack.settings(depth).get(|settings| settings.show_constraints) != Some(true) {
            return;
        }
        let mut section = HelpSection::builtin(stack, messages::constraints_heading, true);
        for (index, bound) in command.constraints().iter().enumerate() {
            if !command.groups.iter().any(|group| group.constraint == Some(index)) {
                cloup::add_rows(bound, &names, &mut |term, text| {
                    section.rows.push(HelpRow::new(term, stack.format_message(text)));
                });
            }
        }
        if !section.rows.is_empty() {
            page.constraints.push(section);
        }
    }

    fn format_positional(&self, stack: &CommandStack, param: &ParamSpec) -> String {
        rows::format_positional(stack, param)
    }

    fn format_usage_args(&self, stack: &CommandStack, depth: usize) -> String {
        let command = stack.command(depth);
        let mut args = stack.format_message(&messages::options_placeholder());
        for param in terms::iter_visible_positionals(command) {
            push_separated(&mut args, " ", &rows::format_positional(stack, param));
        }
        if !command.subcommands.is_empty() {
            let mut placeholder = stack.format_message(&match command.is_subcommand_optional() {
                true => messages::optional_command_placeholder(),
                false => messages::command_placeholder(),
            });
            if command.chain.is_some() {
                let further = stack.format_message(&messages::command_placeholder());
                placeholder = [&placeholder, " [", &further, "]..."].concat();
            }
            if let Some(name) = &command.presentation.subcommand_placeholder {
                let default = stack.format_message(&messages::command_name_placeholder());
                placeholder = placeholder.replacen(&default, name, 2);
            }
            push_separated(&mut args, " ", &placeholder);
        }
        args
    }

    fn parser(&self) -> ParseFn {
        prose::parse
    }

    fn write_lists(&self, out: &mut HelpFormatter, page: &HelpPage) {
        out.write_sections(&page.parameters, page.aligns_parameters);
        out.write_sections(&page.constraints, false);
        out.write_sections(page.subcommands(), page.aligns_subcommands);
    }

    fn push_usage(&self, line: &mut StyledLine, args: &str, _: &Theme, _: usize) {
        line.push(args, TextStyle::PLAIN);
    }

    fn push_term(&self, line: &mut StyledLine, term: &str, theme: &Theme) {
        line.push(term, theme.col1);
    }

    fn write_row_text(&self, typesetter: &mut Typesetter<'_>, row: &HelpRow) {
        typesetter.write_text(&row.truncate_text(typesetter.width), &[]);
    }
}
