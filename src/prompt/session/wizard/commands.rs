//! Asks for the subcommand at each level, in a menu with the sections of the help page.

use super::chain;
use super::selection::{self, Selection};
use crate::error::{Error, Fault, FaultKind, Source};
use crate::help::{self, HelpRow, PageRequest};
use crate::host::Host;
use crate::i18n::messages;
use crate::key::CommandId;
use crate::model::{
    CommandStack, Completeness, DisplayedDefaults, RegistryTarget, SubcommandKind,
    SubcommandMetadata, validate_and_sort_params,
};
use crate::parser::{ParsedArgs, TokenRole};
use crate::prompt::session::dialog::Dialog;
use crate::prompt::session::drafts::AnswerHistory;
use crate::prompt::{Item, MenuAnswer, PromptState, ScreenMark};
use crate::solver::{Domain, Problem};
use crate::value::Slot;

#[derive(Default)]
pub(super) struct CommandSelector {
    steps: Vec<MenuStep>,
    /// The subcommand index of each selected link, if the last command is a chain.
    pub links: Vec<usize>,
    /// Keyed by a menu's command, and the number of links before it.
    drafts: Vec<((CommandId, usize), AnswerHistory)>,
}

/// The state before a menu was answered.
struct MenuStep {
    depth: usize,
    link_count: usize,
    mark: Option<ScreenMark>,
}

impl CommandSelector {
    pub(super) fn has_steps(&self) -> bool {
        !self.steps.is_empty()
    }

    /// Undoes the last answer.
    pub(super) fn go_back(&mut self, stack: &mut CommandStack, dialog: &mut Dialog<'_>) {
        let Some(MenuStep { depth, link_count, mark }) = self.steps.pop() else { return };
        self.links.truncate(link_count);
        while stack.depth() > depth {
            stack.leave_subcommand(Ok(()));
        }
        dialog.rewind(mark);
    }

    /// Enters subcommands until the last command needs none, and the user selects none.
    pub(super) fn select_commands(
        &mut self,
        stack: &mut CommandStack,
        parsed: &ParsedArgs,
        dialog: &mut Dialog<'_>,
    ) -> Result<Completeness, Error> {
        stack.completeness = Completeness::Open;
        while !stack.last().subcommands.is_empty() {
            let (mut chosen, link_count) =
                (None, chain::get_typed_links(stack).len() + self.links.len());
            if let Some(menu) = CommandMenu::build(stack, parsed, dialog.io.host, link_count)? {
                let mark = dialog.mark();
                let state = PromptState { can_go_back: self.has_steps(), ..Default::default() };
                let history = self.get_or_insert_draft(stack.last().id);
                let Some(rows) = selection::select_rows(dialog, &menu.selection, state, history)?
                else {
                    self.go_back(stack, dialog);
                    continue;
                };
                self.steps.push(MenuStep {
                    depth: stack.depth(),
                    link_count: self.links.len(),
                    mark,
                });
                chosen = rows.first().and_then(|&row| menu.entries[row]);
            }
            match chosen.or(stack.last().find_subcommand_by_kind(SubcommandKind::Default)) {
                Some(entry) if stack.last().chain.is_some() => self.links.push(entry),
                Some(entry) => stack.enter_subcommand(entry)?,
                None if stack.last().subcommand_optional || link_count > 0 => break,
                None => return Ok(Completeness::Open),
            }
        }
        Ok(Completeness::Complete)
    }

    fn get_or_insert_draft(&mut self, command: CommandId) -> &mut AnswerHistory {
        let key = (command, self.links.len());
        let position =
            self.drafts.iter().position(|(known, _)| *known == key).unwrap_or_else(|| {
                self.drafts.push((key, AnswerHistory::default()));
                self.drafts.len() - 1
            });
        &mut self.drafts[position].1
    }
}

pub(super) fn build_missing_command_error() -> Fault {
    Fault::new(FaultKind::MissingCommand, messages::missing_command())
}

/// Leaves the default subcommands that no argument selected, so that they have a menu.
pub(super) fn leave_unnamed_defaults(stack: &mut CommandStack, parsed: &ParsedArgs) {
    while stack.depth() > parsed.named_depth
        && parsed.occurrences.iter().all(|it| usize::from(it.depth) < stack.depth())
        && can_name_subcommand(stack, parsed, stack.depth() - 1)
    {
        stack.leave_subcommand(Ok(()));
    }
}

/// Whether a subcommand's name can follow the typed arguments of the command at `depth`.
fn can_name_subcommand(stack: &CommandStack, parsed: &ParsedArgs, depth: usize) -> bool {
    let syntax = stack.syntax(depth);
    let has_dashes = parsed.typed.iter().any(|typed| {
        matches!(typed.role, TokenRole::Dashes(at) if usize::from(at) >= parsed.named_depth)
    });
    let mut own = parsed.occurrences.iter().filter(|it| usize::from(it.depth) == depth);
    !has_dashes
        && own.all(|occurrence| match occurrence.param.map(|index| stack.param(index)) {
            Some(param) if param.action.starts_wizard => true,
            _ if syntax.args_exclude_subcommands => false,
            Some(param) if param.is_list_positional() => {
                syntax.subcommands_end_lists && !param.is_trailing()
            }
            _ => true,
        })
}

struct CommandMenu {
    selection: Selection,
    /// For each row, the index of its subcommand. `None` stands for no subcommand.
    entries: Vec<Option<usize>>,
}

impl CommandMenu {
    /// The menu of the last command, unless it would list no subcommand.
    fn build(
        stack: &CommandStack,
        parsed: &ParsedArgs,
        host: &Host,
        link_count: usize,
    ) -> Result<Option<Self>, Error> {
        let command = stack.last();
        if !can_name_subcommand(stack, parsed, stack.depth())
            || !chain::can_append_link(stack, link_count)
        {
            return Ok(None);
        }
        let is_allowed = check_subcommands(stack, parsed, host)?;
        let (mut entries, mut items): (Vec<_>, Vec<_>) = list_subcommands(stack)
            .into_iter()
            .filter(|&(entry, _)| is_allowed[entry])
            .map(|(entry, item)| (Some(entry), item))
            .unzip();
        if items.is_empty() {
            return Ok(None);
        }
        let default = command.find_subcommand_by_kind(SubcommandKind::Default);
        let mut initial = default.and_then(|_| entries.iter().position(|&it| it == default));
        if initial.is_none() && (command.is_subcommand_optional() || link_count > 0) {
            let name = stack.format_message(&messages::no_answer());
            items.insert(0, Item { name, ..Item::default() });
            entries.insert(0, None);
            initial = Some(0);
        }
        let title =
            if link_count > 0 { messages::wizard_next_link } else { messages::wizard_command };
        let selection = Selection {
            title: stack.format_message(&title()),
            items,
            default: initial.map(MenuAnswer::Item),
        };
        Ok(Some(CommandMenu { selection, entries }))
    }
}

/// The index and the menu item of each subcommand that help lists by name, in the order of help.
fn list_subcommands(stack: &CommandStack) -> Vec<(usize, Item)> {
    let build_row = |_: &PageRequest<'_>, metadata: &SubcommandMetadata, _| {
        let texts =
            [metadata.short_help.as_ref(), Some(&metadata.help), metadata.full_help.as_ref()];
        let help = texts.into_iter().flatten().find(|text| !text.is_empty());
        HelpRow::new(&*metadata.name, help.map_or("", |text| text))
    };
    let request = PageRequest::full(stack, stack.depth(), DisplayedDefaults::AsDeclared);
    let sections = help::build_subcommand_sections(&request, build_row);
    let frame = stack.last_frame();
    let mut listed = Vec::new();
    for section in &sections {
        for row in &section.rows {
            let found = frame.registry.find(&frame.command, row.term().as_bytes());
            let Some(RegistryTarget::Subcommand(entry)) = found else { continue };
            let metadata = &frame.command.subcommands[entry].metadata;
            let item = Item {
                name: row.term().to_owned(),
                help: row.help().to_owned(),
                aliases: metadata.aliases.iter().map(|alias| alias.text.to_string()).collect(),
                section: if section.is_generic { String::new() } else { section.heading.clone() },
                ..Item::default()
            };
            listed.push((entry, item));
        }
    }
    listed
}

/// For each subcommand of the last command, whether the constraints allow it with the typed values.
fn check_subcommands(
    stack: &CommandStack,
    parsed: &ParsedArgs,
    host: &Host,
) -> Result<Vec<bool>, Error> {
    let mut values = super::peek_values(stack, parsed, host);
    for slot in values.slots.iter_mut().filter(|slot| slot.source != Source::CommandLine) {
        *slot = Slot::UNKNOWN;
    }
    let domain = |index| if values.slots[index].is_known() { Domain::Fixed } else { Domain::Free };
    let mut problem = Problem::new(stack, &validate_and_sort_params(stack)?, &values, &domain);
    let mut is_allowed = problem.allows_subcommands();
    is_allowed.resize(stack.last().subcommands.len(), true);
    Ok(is_allowed)
}
