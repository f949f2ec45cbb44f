//! Selects the next question.
//!
//! Given the values known so far, the solver decides whether the constraints allow a parameter to
//! be set, and whether they allow it to be omitted. Closures are opaque to the solver, so where one
//! is involved, the planner omits the parameter tentatively and checks the result.

use super::alternatives::AlternativesMenu;
use super::unsatisfiable::find_contradiction;
use crate::error::Fault;
use crate::key::index::{ParamIndex, PerParam};
use crate::model::{StaticDefault, list_prerequisites};
use crate::resolve::{Engine, PromptStatus};
use crate::solver::Problem;
use crate::solver::circuit::Lit;

enum PlanAction {
    Ask(ParamIndex),
    Skip(ParamIndex),
    /// Every open prompt is asked only if needed, and none is known to be needed.
    NoneNeeded,
    /// A newly computed default makes the constraints unsatisfiable.
    Unsatisfiable,
}

pub(super) struct Planner<'p, 'r, 'a> {
    pub engine: &'p mut Engine<'r, 'a>,
    pub unneeded: UnneededPrompts,
}

/// What happens to a prompt that is asked only if needed, and is not.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum UnneededPrompts {
    Close,
    /// It stays open for the wizard's checklist.
    Keep,
}

impl UnneededPrompts {
    pub(super) fn select_initial(engine: &Engine<'_, '_>) -> Self {
        if engine.has_offers() { UnneededPrompts::Keep } else { UnneededPrompts::Close }
    }
}

impl Planner<'_, '_, '_> {
    /// Returns the next prompt to ask, and closes the skipped ones before it. Fails with the errors
    /// that closing them reveals.
    pub(super) fn next_question(&mut self) -> Result<Option<ParamIndex>, Vec<Fault>> {
        loop {
            let open = self.engine.open_prompts();
            let action = (!self.engine.has_disabled_prompts()).then(|| self.plan_action(&open));
            let next = match action {
                Some(PlanAction::Ask(index)) => Some(index),
                Some(PlanAction::Skip(index)) => {
                    self.engine.close_prompts(&[index]);
                    self.check_errors()?;
                    continue;
                }
                Some(PlanAction::Unsatisfiable) if self.withdraw_last_request(&open) => continue,
                Some(PlanAction::Unsatisfiable) => {
                    return Err(Vec::from_iter(find_contradiction(self.engine)));
                }
                Some(PlanAction::NoneNeeded) if self.unneeded == UnneededPrompts::Keep => {
                    self.find_open_condition(&open)
                }
                Some(PlanAction::NoneNeeded) => self.find_needed_by_omission(&open),
                None => {
                    self.engine.close_prompts(&open);
                    None
                }
            };
            let Some(index) = next else { return self.check_errors().map(|()| None) };
            // The inputs of `index` can only be waiting for prompts that were skipped as not
            // needed.
            match self.first_open_input(index) {
                Some(input) if !self.should_keep_open(input) && self.can_omit(input) => {
                    self.engine.close_prompts(&[input]);
                }
                input => return self.check_errors().map(|()| input.or(next)),
            }
        }
    }

    fn should_keep_open(&self, index: ParamIndex) -> bool {
        self.unneeded == UnneededPrompts::Keep || self.engine.prompt_status(index).is_requested()
    }

    /// A prompt that decides whether one of `open` is enabled, such as the tag of an enum. The
    /// checklist then lists only the parameters that exist.
    fn find_open_condition(&self, open: &[ParamIndex]) -> Option<ParamIndex> {
        let mut conditional =
            open.iter().filter(|&&it| self.engine.stack().param(it).is_conditional());
        conditional.find_map(|&index| self.first_open_input(index))
    }

    /// A closure that ran after a request may exclude it. Returns whether there was a request.
    fn withdraw_last_request(&mut self, open: &[ParamIndex]) -> bool {
        let requested = open.iter().rfind(|&&it| self.engine.prompt_status(it).is_requested());
        requested.map(|&index| self.engine.set_prompt_status(index, PromptStatus::Open)).is_some()
    }

    fn check_errors(&self) -> Result<(), Vec<Fault>> {
        let errors = self.engine.list_faults();
        if errors.is_empty() { Ok(()) } else { Err(errors) }
    }

    fn plan_action(&mut self, open: &[ParamIndex]) -> PlanAction {
        let mut problem = self.engine.build_problem();
        if !open.is_empty() && !problem.allows(Lit::TRUE) {
            return PlanAction::Unsatisfiable;
        }
        let has_closures = !problem.is_exact() || self.has_computed_default();
        // Close excluded prompts first, so that dependent closures run before a needless question.
        if has_closures && let Some(index) = find_first_excluded(&mut problem, open) {
            return PlanAction::Skip(index);
        }
        let mut needed = find_jointly_needed(self.engine, &mut problem, open);
        if self.unneeded == UnneededPrompts::Keep && suits_checklist(self.engine, &needed) {
            needed.clear();
        }
        let mut deferred = Vec::new();
        let action = open.iter().find_map(|&index| {
            let (set, supplied) = (problem.params[index].set, problem.params[index].supplied);
            if !problem.allows(!supplied) {
                Some(PlanAction::Ask(index))
            } else if !problem.allows(set) {
                Some(PlanAction::Skip(index))
            } else if !self.engine.prompts_only_if_needed(index)
                || needed.contains(&index)
                || self.engine.prompt_status(index).is_requested()
            {
                Some(PlanAction::Ask(index))
            } else {
                deferred.push(index);
                None
            }
        });
        if has_closures {
            drop(problem);
            if let Some(index) = deferred.into_iter().find(|&index| !self.can_omit(index)) {
                return PlanAction::Ask(index);
            }
        }
        action.unwrap_or(PlanAction::NoneNeeded)
    }

    /// Whether a pending default may produce no value, or fail.
    fn has_computed_default(&self) -> bool {
        use StaticDefault::{Lazy, Text};
        let stack = self.engine.stack();
        self.engine.subgraph().indices().filter(|&index| self.engine.is_waiting(index)).any(
            |index| {
                let param = stack.param(index);
                param
                    .dependencies()
                    .is_some_and(|it| !it.derived.is_empty() || it.choices.is_some())
                    || matches!(*param.sources.default, Some(Lazy(_) | Text(_)))
            },
        )
    }

    /// Whether the constraints remain satisfiable without the open prompt at `index`.
    fn can_omit(&mut self, index: ParamIndex) -> bool {
        let (before, mut omitted) = (self.engine.save_checkpoint(), index);
        let is_satisfiable = loop {
            self.engine.close_prompts(&[omitted]);
            let mut problem = self.engine.build_problem();
            if !(self.engine.list_faults().is_empty() && problem.allows(Lit::TRUE)) {
                break false;
            }
            match find_first_excluded(&mut problem, &self.engine.open_prompts()) {
                Some(next) => omitted = next,
                None => break true,
            }
        };
        self.engine.restore_checkpoint(before);
        is_satisfiable
    }

    /// Omits all of `open`. If that causes an error, as when a custom constraint requires one of
    /// them, reopens them and returns the one to ask.
    fn find_needed_by_omission(&mut self, open: &[ParamIndex]) -> Option<ParamIndex> {
        let before = self.engine.save_checkpoint();
        self.engine.close_prompts(open);
        let errors = self.check_errors().err()?;
        let named = |&&index: &&ParamIndex| {
            errors.iter().any(|error| error.involves_param(self.engine.stack().id_of(index)))
        };
        // Otherwise, an answer may fix an error through a default that depends on it.
        let involved = find_involved_params(self.engine, &errors);
        let selected = *open.iter().find(named).or(open.iter().find(|&&index| involved[index]))?;
        self.engine.restore_checkpoint(before);
        Some(selected)
    }

    /// The first open prompt that the parameter at `index` transitively depends on.
    fn first_open_input(&self, index: ParamIndex) -> Option<ParamIndex> {
        let mut awaited = self.engine.subgraph().new_table(|| false);
        let mut unvisited = list_prerequisites(self.engine.stack(), index);
        while let Some(input) = unvisited.pop() {
            if self.engine.is_waiting(input) && !std::mem::replace(&mut awaited[input], true) {
                unvisited.append(&mut list_prerequisites(self.engine.stack(), input));
            }
        }
        self.engine.open_prompts().into_iter().find(|&input| awaited[input])
    }
}

/// The earliest if-needed prompts that cannot all be omitted, as under `require_any`, even if
/// none is required individually.
pub(super) fn find_jointly_needed(
    engine: &Engine<'_, '_>,
    problem: &mut Problem<'_>,
    open: &[ParamIndex],
) -> Vec<ParamIndex> {
    let mut omitted: Vec<ParamIndex> = open.to_vec();
    omitted.retain(|&index| {
        engine.prompts_only_if_needed(index) && !engine.prompt_status(index).is_requested()
    });
    if omitted.is_empty() || problem.allows_omitting(&omitted) {
        return Vec::new();
    }
    for position in (0..omitted.len()).rev() {
        let index = omitted.remove(position);
        if problem.allows_omitting(&omitted) {
            omitted.insert(position, index);
        }
    }
    omitted
}

/// Whether the user selects among the jointly `needed` prompts in the wizard's checklist. Mutually
/// exclusive ones have a menu instead, and one with a default is asked, so that the default is shown.
pub(super) fn suits_checklist(engine: &Engine<'_, '_>, needed: &[ParamIndex]) -> bool {
    let has_all = |menu: AlternativesMenu| needed.iter().all(|index| menu.members.contains(index));
    needed.len() > 1
        && needed.iter().all(|&it| engine.is_offered(it) && !engine.stack().param(it).has_default())
        && !AlternativesMenu::find(engine, needed[0]).is_some_and(has_all)
}

fn find_first_excluded(problem: &mut Problem<'_>, open: &[ParamIndex]) -> Option<ParamIndex> {
    open.iter().copied().find(|&index| !problem.allows(problem.params[index].supplied))
}

/// For each parameter, whether `errors` involve it or one of its dependents.
pub(super) fn find_involved_params(engine: &Engine<'_, '_>, errors: &[Fault]) -> PerParam<bool> {
    let stack = engine.stack();
    let is_named = |index| errors.iter().any(|error| error.involves_param(stack.id_of(index)));
    let mut involved: PerParam<bool> =
        stack.indices().map(|index| stack.declarations(index).any(is_named)).collect();
    for &index in engine.order().iter().rev() {
        for input in engine.stack().inputs_of(index) {
            involved[input] |= involved[index];
        }
    }
    involved
}
