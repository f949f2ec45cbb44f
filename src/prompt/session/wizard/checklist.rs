//! Offers the optional parameters as checkboxes, once every required one has a value.

use super::selection::{self, Selection};
use crate::code_size::sorting;
use crate::error::{Error, Fault, FaultKind};
use crate::i18n::{Message, messages};
use crate::key::index::ParamIndex;
use crate::model::{CommandStack, ParamKind};
use crate::prompt::session::dialog::Dialog;
use crate::prompt::session::drafts::AnswerHistory;
use crate::prompt::session::planner::{find_jointly_needed, suits_checklist};
use crate::prompt::session::{AskOutcome, Checklist};
use crate::prompt::{Item, MenuAnswer, PromptState};
use crate::resolve::{Engine, PromptStatus};
use crate::solver::cdcl::Verdict;
use crate::solver::circuit::Lit;

pub(super) const CHECKLIST: Checklist = Checklist { list_params, ask };

/// Opens the declared prompts, and one for each parameter that the wizard may ask for.
pub(super) fn open_prompts(engine: &mut Engine<'_, '_>) {
    let stack = engine.stack();
    let mut prompts = engine.unresolved_prompts();
    let candidates = stack.unresolved_indices().filter(|&index| can_offer(stack, index));
    prompts.extend(candidates.filter(|&index| engine.offer(index)));
    engine.start_prompting(&prompts);
    engine.require_replay();
}

/// Whether the wizard may ask for the parameter at `index`. A declared `prompt` is asked anyway.
fn can_offer(stack: &CommandStack, index: ParamIndex) -> bool {
    let param = stack.param(index);
    let is_builtin = param.help.builtin_text.is_some() || param.action.prints.is_some();
    param.kind != ParamKind::Question
        && !is_builtin
        && !param.action.aborts_on_decline
        && param.prompt().is_none_or(|prompt| prompt.only_if_needed)
        && stack.is_primary(index)
        && !stack.is_param_hidden(index)
}

/// The parameters of the checklist, by section, from the last command's to the root's.
fn list_params(engine: &Engine<'_, '_>) -> Vec<ParamIndex> {
    let stack = engine.stack();
    let mut listed = engine.open_prompts();
    listed.retain(|&index| engine.is_offered(index) && is_expressible(stack, index));
    sorting::sort_by_key(&mut listed, |&index| {
        let param = stack.param(index);
        (stack.depth() - stack.depth_of(index), param.is_option(), param.rank())
    });
    // A subcommand's option hides an ancestor's option of the same name.
    sorting::remove_duplicates(&mut listed, |&a, &b| {
        stack.param(a).primary_name().cmp(stack.param(b).primary_name())
    });
    let titles: Vec<String> = listed.iter().map(|&index| format_section(stack, index)).collect();
    let mut sections = titles.clone();
    sorting::remove_duplicates(&mut sections, String::cmp);
    let members = || listed.iter().zip(&titles);
    let list_section = |section| members().filter(move |(_, title)| *title == section);
    sections.iter().flat_map(list_section).map(|(&index, _)| index).collect()
}

/// Whether an argument can change the parameter at `index`, on a line that names the subcommands.
fn is_expressible(stack: &CommandStack, index: ParamIndex) -> bool {
    let (param, depth) = (stack.param(index), stack.depth_of(index));
    let can_precede_subcommand =
        param.is_option() && (param.scope.global || !stack.syntax(depth).args_exclude_subcommands);
    let is_last = depth == stack.depth() && stack.last().chain.is_none();
    (is_last || can_precede_subcommand)
        && (!param.is_on_by_default() || param.negated_name().is_some())
}

fn format_section(stack: &CommandStack, index: ParamIndex) -> String {
    let (param, depth) = (stack.param(index), stack.depth_of(index));
    let command = stack.command(depth);
    let group = param.group.map(|group| &*command.groups[group].title);
    stack.format_message(&match command.heading_of(param).or(group) {
        Some(title) if !title.is_empty() => return title.to_owned(),
        _ if !param.is_option() => messages::arguments_short_heading(),
        _ if depth == stack.depth() => messages::options_heading(),
        _ if param.scope.global => messages::global_options_heading(),
        _ => messages::wizard_options_of(&stack.command_path(depth)),
    })
}

fn build_item(stack: &CommandStack, index: ParamIndex) -> Item {
    let param = stack.param(index);
    let mut aliases: Vec<String> = param.names.iter().map(|name| name.text.to_string()).collect();
    aliases.push(param.primary_name().trim_start_matches('-').to_owned());
    let (help, section) = (stack.param_help(index), format_section(stack, index));
    Item { name: param.label(), help, aliases, section, ..Item::default() }
}

/// The rows of the parameters at `listed`. At least one of the first `needed_count` is required.
fn build_items(stack: &CommandStack, listed: &[ParamIndex], needed_count: usize) -> Vec<Item> {
    let mut items: Vec<Item> = listed.iter().map(|&index| build_item(stack, index)).collect();
    for item in &mut items[..needed_count] {
        item.section = stack.format_message(&messages::wizard_one_required());
    }
    // The checklist's own title already says "Options".
    let generic = stack.format_message(&messages::options_heading());
    items.iter_mut().take_while(|item| item.section == generic).for_each(|it| it.section.clear());
    items
}

/// Unchecked parameters among `listed` of which the user has to check one, as under `require_any`.
fn list_needed(engine: &Engine<'_, '_>, listed: &[ParamIndex]) -> Vec<ParamIndex> {
    let needed = find_jointly_needed(engine, &mut engine.build_problem(), listed);
    if suits_checklist(engine, &needed) { needed } else { Vec::new() }
}

fn ask(
    engine: &mut Engine<'_, '_>,
    dialog: &mut Dialog<'_>,
    listed: &[ParamIndex],
    state: PromptState,
    history: &mut AnswerHistory,
) -> Result<AskOutcome, Error> {
    let stack = engine.stack();
    let needed = list_needed(engine, listed);
    let others = listed.iter().filter(|index| !needed.contains(index));
    let listed: &[ParamIndex] = &Vec::from_iter(needed.iter().chain(others).copied());
    let selection = Selection {
        title: stack.format_message(&messages::wizard_checklist()),
        items: build_items(stack, listed, needed.len()),
        default: Some(MenuAnswer::Items(Vec::new())),
    };
    let Some(rows) = selection::select_rows(dialog, &selection, state, history)? else {
        return Ok(AskOutcome::Back);
    };
    let checked: Vec<ParamIndex> = rows.iter().map(|&row| listed[row]).collect();
    checked.iter().for_each(|&index| engine.set_prompt_status(index, PromptStatus::Requested));
    for &index in listed {
        if checked.iter().any(|&later| is_filled_before(stack, index, later)) {
            engine.set_prompt_status(index, PromptStatus::Required);
        }
    }
    if engine.lacks_arguments() {
        let is_accepted = |&&index: &&ParamIndex| {
            index >= stack.last_frame().start || stack.param(index).scope.global
        };
        let Some(&first) = checked.iter().find(is_accepted) else {
            return Ok(reject(messages::wizard_needs_argument()));
        };
        engine.set_prompt_status(first, PromptStatus::Required);
    }
    let mut problem = engine.build_problem();
    let Verdict::Unsatisfiable(core) = problem.solve(Lit::TRUE) else {
        let format_label = |&index: &ParamIndex| Message::text(&stack.param(index).label());
        let labels: Vec<_> = list_needed(engine, listed).iter().map(format_label).collect();
        return Ok(match labels[..] {
            [] => AskOutcome::Answered,
            _ => reject(messages::wizard_select_one(&messages::join_series(
                &labels,
                messages::list_or,
            ))),
        });
    };
    let is_undisclosed = |id| engine.evaluator().is_undisclosed(id);
    let message = problem.explain_core(messages::wizard_breaks_rules(), core, &is_undisclosed);
    Ok(reject(message))
}

fn reject(message: Message) -> AskOutcome {
    AskOutcome::Rejected(vec![Fault::new(FaultKind::Constraint, message)])
}

/// Whether both are optional positional arguments, and the parser gives `later` a value only once
/// `earlier` has one.
fn is_filled_before(stack: &CommandStack, earlier: ParamIndex, later: ParamIndex) -> bool {
    let get_priority = |index: ParamIndex| {
        let param = stack.param(index);
        let is_distributed = param.kind == ParamKind::Argument && !param.syntax.after_dashes;
        is_distributed.then(|| (param.is_list_positional(), index))
    };
    get_priority(earlier).zip(get_priority(later)).is_some_and(|(earlier, later)| earlier < later)
}
