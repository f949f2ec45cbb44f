//! A page that describes its subcommands instead of listing them.

use std::cell::RefCell;

use super::{HelpPage, HelpSection, PageRequest, build_page};
use crate::code_size::sorting;
use crate::model::{CommandStack, DisplayedDefaults, SubcommandKind};
use crate::text::{prose, push_separated};

/// Adds a usage form and a section for each subcommand to `page`, which is the last command's page.
pub(super) fn flatten(stack: &mut CommandStack, page: &mut HelpPage) {
    let command = stack.last();
    let mut listed = Vec::new();
    for (index, entry) in command.subcommands.iter().enumerate() {
        if !entry.hidden && entry.kind != SubcommandKind::External {
            listed.push((entry.metadata.rank(index), index));
        }
    }
    sorting::sort(&mut listed);
    let keeps_usage = page.usage_has_command || command.usage_args.is_some() || listed.is_empty();
    let mut forms =
        if command.is_subcommand_optional() { format_forms(page) } else { String::new() };
    page.subcommands.clear();
    for (_, index) in listed {
        let Some(mut inner) = build_subcommand_page(stack, index, page.is_brief) else { continue };
        push_separated(&mut forms, "\n", &format_forms(&inner));
        let description = prose::first_paragraph(&inner.description);
        let mut section = HelpSection::new(inner.command).with_description(description);
        inner.parameters.iter_mut().for_each(|part| section.rows.append(&mut part.rows));
        page.flattened.push(section);
        page.flattened.append(&mut inner.flattened);
    }
    if !keeps_usage {
        (page.usage_args, page.usage_has_command) = (forms, true);
    }
}

/// Builds the page of the subcommand at `index`, with only its own parameters.
fn build_subcommand_page(
    stack: &mut CommandStack,
    index: usize,
    is_brief: bool,
) -> Option<HelpPage> {
    let found = RefCell::new(None);
    stack.probe_subcommand(index, &|stack| {
        let full = PageRequest::full(stack, stack.depth(), DisplayedDefaults::AsConfigured);
        let mut page = build_page(&PageRequest { is_brief, is_own_only: true, ..full });
        if stack.last().flatten_help {
            flatten(stack, &mut page);
        }
        *found.borrow_mut() = Some(page);
        true
    });
    found.into_inner()
}

/// The usage forms of `page`, each with its command.
fn format_forms(page: &HelpPage) -> String {
    let mut forms = String::new();
    for form in prose::lines(&page.usage_args) {
        push_separated(&mut forms, "\n", format!("{} {form}", page.usage_command()).trim_ascii());
    }
    forms
}
