//! Presents mutually exclusive alternatives as a menu, such as a token or a name and password.
//!
//! Alternatives are detected in the constraints, regardless of the API that declared them.

use super::errors;
use crate::constraint::logic::Logic;
use crate::constraint::{Bound, Cardinality, Constraint, ConstraintNode, Term};
use crate::i18n::{Message, messages};
use crate::key::index::ParamIndex;
use crate::model::ParamKind;
use crate::prompt::Item;
use crate::resolve::{Engine, PromptStatus};
use crate::value::{Tokens, Truth};

/// The operands of a constraint that allows at most one of them.
pub(super) struct AlternativesMenu {
    pub title: String,
    /// A row for each branch.
    pub items: Vec<Item>,
    pub start: Branch,
    /// The promptable parameters of each operand. An empty branch selects no operand.
    branches: Vec<Vec<ParamIndex>>,
    /// The parameters of all the operands.
    pub members: Vec<ParamIndex>,
}

/// The index of a branch, which is also its menu row.
#[derive(Clone, Copy)]
pub(super) struct Branch(pub usize);

impl AlternativesMenu {
    /// Finds the alternatives that contain the parameter at `index`, if at least two are possible.
    pub(super) fn find(engine: &Engine<'_, '_>, index: ParamIndex) -> Option<AlternativesMenu> {
        engine.constraints().find_map(|(_, bound)| find_in_constraint(engine, bound, index))
    }

    /// Closes the prompts of the other branches. If `branch` is a single flag, sets that flag and
    /// returns its index.
    pub(super) fn select_branch(
        &self,
        engine: &mut Engine<'_, '_>,
        branch: Branch,
    ) -> Option<ParamIndex> {
        let branch = &self.branches[branch.0];
        let mut excluded = self.members.clone();
        excluded.retain(|member| !branch.contains(member));
        engine.close_prompts(&excluded);
        if let [single] = branch[..] {
            let param = engine.stack().param(single);
            if param.kind == ParamKind::Flag
                && !param.is_flag_pair()
                && param.prompt().is_none_or(|prompt| !prompt.confirm)
                && engine.may_be_asked(single)
            {
                engine.record_answer(single, Tokens::one("yes"));
                return Some(single);
            }
        }
        // If no constraint requires any prompt of the branch, request its first.
        let is_optional = branch.iter().all(|&member| engine.prompts_only_if_needed(member))
            && engine.build_problem().allows_omitting(branch);
        if is_optional && let Some(&first) = branch.first() {
            engine.set_prompt_status(first, PromptStatus::Requested);
        }
        None
    }
}

fn list_indices(engine: &Engine<'_, '_>, terms: &[Term]) -> Vec<ParamIndex> {
    engine.list_indices(&Term::list_params(terms))
}

fn find_in_constraint(
    engine: &Engine<'_, '_>,
    bound: &Bound,
    index: ParamIndex,
) -> Option<AlternativesMenu> {
    let members = list_indices(engine, &bound.terms);
    if !members.contains(&index) {
        return None;
    }
    let is_given = |&member: &ParamIndex| {
        engine.evaluator().is_given(engine.stack().id_of(member)) == Truth::Yes
    };
    let undecided = allows_only_one(engine, &bound.constraint, bound.terms.len())
        && !members.iter().any(is_given);
    let menu = undecided.then(|| build_menu(engine, &bound.terms, members)).flatten();
    menu.or_else(|| bound.nested().find_map(|inner| find_in_constraint(engine, inner, index)))
}

fn allows_only_one(engine: &Engine<'_, '_>, constraint: &Constraint, operands: usize) -> bool {
    let holds_for = |inner: &Constraint| allows_only_one(engine, inner, operands);
    match &*constraint.node {
        ConstraintNode::Count(Cardinality::Alone) => false,
        ConstraintNode::Count(count) => count.bounds(operands).1 == 1,
        ConstraintNode::Help(inner, _) | ConstraintNode::Error(inner, _) => holds_for(inner),
        ConstraintNode::And(parts) => parts.iter().any(holds_for),
        ConstraintNode::When(condition, then, otherwise) => {
            match engine.evaluator().evaluate_predicate(condition) {
                Truth::Yes => holds_for(then),
                Truth::No => otherwise.as_ref().is_some_and(holds_for),
                Truth::Unknown => false,
            }
        }
        _ => false,
    }
}

fn build_menu(
    engine: &Engine<'_, '_>,
    terms: &[Term],
    members: Vec<ParamIndex>,
) -> Option<AlternativesMenu> {
    let mut problem = engine.build_problem();
    let mut branches: Vec<Vec<ParamIndex>> = Vec::new();
    for term in terms {
        let mut branch = list_indices(engine, std::slice::from_ref(term));
        branch.retain(|&member| {
            engine.may_be_asked(member) && problem.allows(problem.params[member].set)
        });
        branches.extend(Some(branch).filter(|branch| !branch.is_empty()));
    }
    if branches.len() < 2 {
        return None;
    }
    let mut items: Vec<Item> = branches.iter().map(|branch| build_item(engine, branch)).collect();
    let has_default = |branch: &Vec<ParamIndex>| matches!(branch[..], [single] if engine.stack().param(single).has_default());
    let start = branches.iter().position(has_default);
    if start.is_none() && problem.allows_omitting(&members) {
        branches.insert(0, Vec::new());
        let name = engine.stack().format_message(&messages::no_answer());
        items.insert(0, Item { name, ..Item::default() });
    }
    Some(AlternativesMenu {
        title: format_title(engine, &members),
        items,
        start: Branch(start.unwrap_or(0)),
        branches,
        members,
    })
}

/// Builds the menu item for `branch`, named after its prompts.
fn build_item(engine: &Engine<'_, '_>, branch: &[ParamIndex]) -> Item {
    let stack = engine.stack();
    let format_question = |&member: &ParamIndex| match engine.format_prompt_text(member) {
        Some(text) => Message::text(&errors::format_prompt_title(&text)),
        None => Message::text(&stack.param(member).label()),
    };
    let questions: Vec<_> = branch.iter().map(format_question).collect();
    let help = match branch {
        &[single] => stack.param_help(single),
        _ => String::new(),
    };
    let name = stack.format_message(&messages::join_series(&questions, messages::list_and));
    Item { name, help, ..Item::default() }
}

/// The title of the group that holds all of `members`, if one does.
fn format_title(engine: &Engine<'_, '_>, members: &[ParamIndex]) -> String {
    let stack = engine.stack();
    let group = |&member: &ParamIndex| (stack.depth_of(member), stack.param(member).group);
    match members.first().map(group) {
        Some(first @ (depth, Some(position))) if members.iter().all(|it| group(it) == first) => {
            stack.command(depth).groups[position].title.to_string()
        }
        _ => stack.format_message(&messages::choose_one()),
    }
}
