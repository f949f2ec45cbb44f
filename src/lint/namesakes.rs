//! Checks that the declarations of a shared option name exclude each other.

use crate::constraint::PredicateNode;
use crate::error::{Error, FaultKind};
use crate::i18n::messages;
use crate::key::index::ParamIndex;
use crate::model::{CommandStack, collect_override_groups};
use crate::solver::Problem;
use crate::solver::cdcl::Verdict;

/// Fails if two namesakes can both be enabled, or if one is under `last_wins`.
pub(super) fn check(stack: &CommandStack, problem: &mut Problem<'_>) -> Result<(), Error> {
    let overridable = collect_override_groups(stack);
    for index in stack.indices().filter(|&index| stack.param(index).has_namesakes()) {
        let mut earlier = stack.namesakes(index).take_while(|&other| other != index);
        let can_coexist = |other: ParamIndex| {
            let both = [problem.params[index].enabled, problem.params[other].enabled];
            !has_closure(stack, index)
                && !has_closure(stack, other)
                && matches!(problem.solve_all(&both), Verdict::Satisfiable)
        };
        let message = if overridable.contains(index) {
            messages::namesake_overrides
        } else if earlier.any(can_coexist) {
            messages::namesakes_both_enabled
        } else {
            continue;
        };
        let message = message(&stack.param(index).label());
        return Err(stack.definition_error(FaultKind::BadDeclaration, message));
    }
    Ok(())
}

/// Whether the enabling condition of the parameter at `index` is opaque to the solver.
fn has_closure(stack: &CommandStack, index: ParamIndex) -> bool {
    let mut is_opaque = false;
    if let Some(condition) = stack.param(index).enabling_condition() {
        condition.for_each_leaf(&mut |leaf| is_opaque |= matches!(leaf, PredicateNode::Custom(..)));
    }
    is_opaque
}
