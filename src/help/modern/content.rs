//! Selects the sections of a modern page, and distributes constraints over them.

use super::{MAX_DETAILED_PARAMS, SHORT_NAME_WIDTH, rows};
use crate::constraint::describe;
use crate::constraint::describe::plain::{Detail, Notes};
use crate::help::names::PageNames;
use crate::help::{
    ConditionHelp, ConstraintHelp, HelpPage, HelpSection, PageRequest, sections, subcommands,
};
use crate::i18n::{Message, messages};
use crate::key::ParamId;
use crate::key::index::ParamIndex;
use crate::model::{GroupSpec, ParamSpec};
use crate::text::{markdown, push_separated};

pub(super) fn add_sections(request: &PageRequest<'_>, page: &mut HelpPage) {
    let stack = request.stack;
    let command = stack.command(request.depth);
    if let Some(note) = &command.metadata.deprecated {
        let note = stack.format_message(&rows::describe_deprecation(note));
        page.description = format!("{}\n\n[{note}]", markdown::trim(&page.description)).into();
    }
    if let Some(hook) = stack.hooks().get::<ConstraintHelp>() {
        (hook.add_parameters)(request, page);
    } else {
        let build_row = |index| {
            let param = stack.param(index);
            let required = (param.required && param.is_option()).then(messages::required_note);
            rows::build_param_row(request, index, required.as_slice())
        };
        sections::add_parameters(request, &build_row, &|_, _| Message::default(), page);
    }
    if !command.subcommands.is_empty() {
        page.subcommands = subcommands::build_sections(request, rows::build_subcommand_row);
    }
    align_long_names(&mut page.parameters);
}

/// Adds the parameter sections with notes on their constraints, and a section for the others.
pub(in crate::help) fn add_constrained_parameters(request: &PageRequest<'_>, page: &mut HelpPage) {
    let (stack, depth) = (request.stack, request.depth);
    let names = PageNames { stack, depth };
    let find_row = |id| Some(stack.index_on_page(depth, id)).filter(|&index| names.has_row(index));
    let listed = stack
        .indices()
        .filter(|&index| find_row(stack.id_of(index)).is_some() && !stack.is_param_hidden(index));
    let has_many_params = listed.count() > MAX_DETAILED_PARAMS;
    let detail =
        if request.is_brief && has_many_params { Detail::Demands } else { Detail::Everything };
    let mut notes = Notes::new(&names, &find_row, detail);
    let mut labels = Vec::new();
    if stack.settings(depth).get(|settings| settings.show_constraints).unwrap_or(true) {
        add_constraints(&names, &mut notes);
    }
    // A group's constraint is shown regardless of `show_constraints`, as in Cloup's style.
    for (own_depth, frame) in stack.frames[..=depth].iter().enumerate() {
        for (index, group) in frame.command.groups.iter().enumerate() {
            let rows = list_group_options(&names, own_depth, index);
            let bound = group.constraint.map(|position| &frame.command.constraints()[position]);
            let shown = bound.filter(|bound| !rows.is_empty() && names.can_show(own_depth, bound));
            labels.push(shown.map_or_default(|bound| notes.add_for_group(bound, &rows)));
        }
    }
    let get_label = |own_depth, index: usize| {
        let preceding = stack.frames[..own_depth].iter().map(|frame| frame.command.groups.len());
        labels[preceding.sum::<usize>() + index].clone()
    };
    let build_row = |index| {
        let param = stack.param(index);
        let mut row_notes = notes.list_for_param(param.id, param.required && param.is_option());
        if let Some(allowed) = &*param.constraints.alone_except {
            row_notes.push(
                match describe::join_visible_labels(allowed, messages::list_or, &names) {
                    none if none.is_empty() => messages::note_alone(),
                    some => messages::note_alone_or_with(&some),
                },
            );
        }
        if let Some(hook) = stack.hooks().get::<ConditionHelp>() {
            (hook.add_note)(request, index, &mut row_notes);
        }
        rows::build_param_row(request, index, &row_notes)
    };
    sections::add_parameters(request, &build_row, &get_label, page);
    request.record_difference(has_many_params && notes.has_details);
    if !notes.lines.is_empty() {
        let mut section = HelpSection::builtin(stack, messages::rules_heading, true);
        for line in &notes.lines {
            let item = stack.format_message(line);
            push_separated(section.description.to_mut(), "\n", &["- ", &item].concat());
            section.items.push(item);
        }
        page.constraints.push(section);
    }
}

/// Adds the constraints that are not shown beside the heading of a group.
fn add_constraints(names: &PageNames<'_>, notes: &mut Notes<'_>) {
    for (own_depth, frame) in names.stack.frames[..=names.depth].iter().enumerate() {
        for (index, bound) in frame.command.constraints().iter().enumerate() {
            let is_shown_by_group = |(group, spec): (usize, &GroupSpec)| {
                spec.constraint == Some(index)
                    && !list_group_options(names, own_depth, group).is_empty()
            };
            if names.can_show(own_depth, bound)
                && !frame.command.groups.iter().enumerate().any(is_shown_by_group)
            {
                notes.add(bound);
            }
        }
    }
}

/// The options that the page lists in the section of a group of the command at `own_depth`.
fn list_group_options(names: &PageNames<'_>, own_depth: usize, group: usize) -> Vec<ParamId> {
    let (stack, frame) = (names.stack, &names.stack.frames[own_depth]);
    let is_listed = |&(index, param): &(ParamIndex, &ParamSpec)| {
        param.group == Some(group)
            && param.is_option()
            && !frame.command.is_param_hidden(param)
            && frame.command.heading_of(param).is_none()
            && (own_depth == names.depth || !stack.visible_names(names.depth, index).is_empty())
    };
    frame.params().filter(is_listed).map(|(_, param)| param.id).collect()
}

/// Aligns long names in one column, if any option has a short name.
fn align_long_names(sections: &mut [HelpSection]) {
    let mut rows = sections.iter().flat_map(|section| &section.rows);
    if rows.any(|row| row.term.starts_with('-') && !row.term.starts_with("--")) {
        for row in sections.iter_mut().flat_map(|section| &mut section.rows) {
            if row.term.starts_with("--") && !row.term.starts_with("-- ") {
                row.indent = SHORT_NAME_WIDTH;
            }
        }
    }
}
