//! Lowers options that must stand alone to constraints, once all other parameters are known.

use crate::constraint::{Bound, Constraint, Rephrasing, Term};
use crate::key::ParamId;
use crate::key::index::ParamIndex;
use crate::model::{CommandStack, ParamSpec};

/// The parameters that must stand alone, including those that the last command does not accept.
pub(super) fn list_exclusive_params(stack: &CommandStack) -> impl Iterator<Item = &ParamSpec> {
    let params = stack.frames.iter().flat_map(|frame| frame.command.params.iter());
    params.map(|param| &**param).filter(|param| param.constraints.alone_except.is_some())
}

/// Adds a constraint to the last command for each such option that the command accepts.
pub(crate) fn add_exclusive_constraints(stack: &mut CommandStack) {
    let start = stack.last_frame().start;
    let accepted = |index: &ParamIndex| *index >= start || stack.param(*index).scope.global;
    let mut bounds = Vec::new();
    for index in stack.indices().filter(accepted) {
        let param = stack.param(index);
        let Some(allowed) = &*param.constraints.alone_except else { continue };
        // For an inherited option, the ancestor's constraint already covers the earlier parameters.
        let first = if index < start { start } else { ParamIndex::FIRST };
        let candidates = first.up_to(stack.end()).filter(accepted);
        let candidates = candidates.filter(|&other| !stack.param(other).action.starts_wizard);
        let mut others: Vec<ParamId> = candidates.map(|other| stack.param(other).id).collect();
        // Any declaration of a shared global refers to all of its declarations.
        let exempt: Vec<ParamIndex> =
            allowed.iter().chain([&param.id]).map(|&id| stack.index_of(id)).collect();
        others.retain(|&id| !exempt.contains(&stack.index_of(id)));
        let constraint = Constraint::alone().described_as(Rephrasing::OnlyWith(allowed.clone()));
        bounds.push(Bound::new(constraint, vec![Term::Param(param.id), Term::Bundle(others)]));
    }
    stack.last_frame_mut().command.constraints.bounds.append(&mut bounds);
}
