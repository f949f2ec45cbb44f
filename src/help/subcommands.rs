//! The sections that list a command's subcommands.

use super::{HelpRow, HelpSection, PageRequest};
use crate::code_size::sorting;
use crate::i18n::messages;
use crate::model::{Section, SubcommandKind, SubcommandMetadata};
use crate::parser::{HELP_COMMAND, NameLookup};

/// Builds the sections, with a row from `build_row` for each visible subcommand.
pub(crate) fn build_sections(
    request: &PageRequest<'_>,
    build_row: fn(&PageRequest<'_>, &SubcommandMetadata, SubcommandKind) -> HelpRow,
) -> Vec<HelpSection> {
    let (stack, depth) = (request.stack, request.depth);
    let (command, style) = (stack.command(depth), stack.settings(depth).help_style());
    let shows_aliases = stack.settings(depth).get(|settings| settings.show_subcommand_aliases);
    let build_row = |metadata: &SubcommandMetadata, kind: SubcommandKind| {
        let mut row = build_row(request, metadata, kind);
        if shows_aliases.unwrap_or(style.is_modern) {
            row.aliases.extend(metadata.visible_aliases().map(String::from));
        }
        row
    };
    let build_rows = |section: Option<&Section>| {
        let title = section.map(|section| &section.title);
        let mut members: Vec<_> = command.visible_subcommands().enumerate().collect();
        members.retain(|(_, entry)| entry.metadata.section.as_ref().map(|own| &own.title) == title);
        // By default, Cloup's style sorts by name, and the modern style keeps the declared order.
        if section.map_or(!style.is_modern, |section| section.sorted) {
            sorting::sort_by(&mut members, |(_, a), (_, b)| a.metadata.name.cmp(&b.metadata.name));
            members.iter_mut().enumerate().for_each(|(index, member)| member.0 = index);
        }
        sorting::sort_by_key(&mut members, |(index, entry)| entry.metadata.rank(*index));
        // The spare capacity is for the `help` and external subcommands.
        let mut rows = Vec::with_capacity(members.len() + 2);
        rows.extend(members.iter().map(|(_, entry)| build_row(&entry.metadata, entry.kind)));
        rows
    };

    let mut titled: Vec<&Section> = Vec::new();
    let used = command.subcommands.iter().filter_map(|entry| entry.metadata.section.as_ref());
    let mut sections = Vec::new();
    for section in command.sections.iter().chain(used) {
        if !titled.iter().rev().any(|known| known.title == section.title) {
            titled.push(section);
            let rows = build_rows(Some(section));
            sections.push(HelpSection { rows, ..HelpSection::new(&*section.title) });
        }
    }

    let mut rows = build_rows(None);
    if NameLookup(stack).has_help_command(depth) {
        let help = stack.format_message(&messages::help_command_help()).into();
        let name = HELP_COMMAND.into();
        let metadata = SubcommandMetadata { name, help, ..SubcommandMetadata::default() };
        rows.push(build_row(&metadata, SubcommandKind::Named));
    }
    if let Some(entry) =
        command.subcommands.iter().find(|entry| entry.kind == SubcommandKind::External)
    {
        let mut metadata = entry.metadata.clone();
        let name = stack.format_message(&messages::command_name_placeholder());
        metadata.name = style.format_placeholder(name).into();
        if metadata.help.is_empty() {
            metadata.help = stack.format_message(&messages::external_command_help()).into();
        }
        rows.push(build_row(&metadata, entry.kind));
    }
    let heading = if titled.is_empty() {
        messages::commands_heading
    } else {
        messages::other_commands_heading
    };
    sections.push(HelpSection { rows, ..HelpSection::builtin(stack, heading, titled.is_empty()) });
    sections.retain(|section| !section.rows.is_empty());
    sections
}
