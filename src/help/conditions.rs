//! Shows the condition of a conditional parameter: on the heading of its section if that has the
//! same condition, and otherwise on its row.

use super::names::PageNames;
use super::{HelpSection, PageRequest, sections};
use crate::constraint::describe::plain::Condition;
use crate::constraint::describe::visibility::VisibleCondition;
use crate::constraint::{ParamLookup, Predicate};
use crate::i18n::{Message, messages};
use crate::key::index::ParamIndex;
use crate::model::hooks::{Hook, HookId};
use crate::model::{CommandStack, GroupSpec};
use crate::text::push_separated;

/// The hook through which a page shows enabling conditions.
pub(crate) struct ConditionHelp {
    pub(super) is_always_disabled: fn(&PageRequest<'_>, ParamIndex) -> bool,
    /// Whether a group's condition can be shown on the page at a depth, and is not constant there.
    pub(super) is_open: fn(&CommandStack, usize, &GroupSpec) -> bool,
    /// Adds a parameter's condition to the notes on its constraints.
    pub(super) add_note: fn(&PageRequest<'_>, ParamIndex, &mut Vec<Message>),
    pub(super) label_section: fn(&PageRequest<'_>, &GroupSpec, &mut HelpSection),
}

impl Hook for ConditionHelp {
    const ID: HookId = HookId::ConditionHelp;
}

pub(crate) const CONDITION_HELP: ConditionHelp =
    ConditionHelp { is_always_disabled, is_open, add_note, label_section };

fn is_open(stack: &CommandStack, depth: usize, group: &GroupSpec) -> bool {
    let names = PageNames { stack, depth };
    group.condition.as_ref().is_some_and(|condition| simplify(&names, condition).is_some())
}

fn add_note(request: &PageRequest<'_>, index: ParamIndex, notes: &mut Vec<Message>) {
    let (stack, depth) = (request.stack, request.depth);
    let Some(condition) = stack.param(index).enabling_condition() else { return };
    let shown = sections::find_group(stack, depth, index).and_then(|it| it.condition.as_ref());
    // A flattened page merges the sections of each subcommand.
    if !request.is_own_only && shown.is_some_and(|shown| shown.is_same(condition)) {
        return;
    }
    let names = PageNames { stack, depth };
    let Some(test) = simplify(&names, condition) else { return };
    let required_with = Condition::new(&test, true, &names).format_required_note();
    let requirements =
        [&messages::required_note(), &required_with].map(|it| stack.format_message(it));
    match notes.iter_mut().find(|note| requirements.contains(&stack.format_message(note))) {
        Some(note) => *note = required_with,
        None => notes.insert(0, Condition::new(&test, false, &names).format_forbidden_note()),
    }
}

fn label_section(request: &PageRequest<'_>, group: &GroupSpec, section: &mut HelpSection) {
    let (stack, Some(condition)) = (request.stack, &group.condition) else { return };
    let names = PageNames { stack, depth: request.depth };
    let test = simplify(&names, condition);
    if group.title.is_empty() {
        section.heading = stack.format_message(&match test {
            Some(test) => Condition::new(&test, true, &names).format_heading(),
            None => messages::conditional_options_heading(),
        });
    } else if let Some(test) = test {
        let note = Condition::new(&test, false, &names).format_forbidden_note();
        let constraint = std::mem::replace(&mut section.constraint, stack.format_message(&note));
        if !constraint.is_empty() {
            push_separated(&mut section.constraint, "; ", &constraint);
        }
    }
}

/// The part of `condition` that the page shows. `None` if it is constant on this page, or hidden.
fn simplify(names: &PageNames<'_>, condition: &Predicate) -> Option<Predicate> {
    match names.simplify_for_display(condition) {
        VisibleCondition::Open(test) => Some(test),
        VisibleCondition::Constant(_) | VisibleCondition::Undisclosable => None,
    }
}

/// Whether the page's command never has the parameter at `index`, as when a condition excludes that
/// subcommand.
fn is_always_disabled(request: &PageRequest<'_>, index: ParamIndex) -> bool {
    let names = PageNames { stack: request.stack, depth: request.depth };
    let condition = request.stack.param(index).enabling_condition();
    condition.is_some_and(|it| {
        matches!(names.simplify_for_display(it), VisibleCondition::Constant(false))
    })
}
