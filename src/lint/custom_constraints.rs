//! Runs `check_consistency` on custom constraints.

use crate::constraint::{Bound, Constraint, ConstraintNode, DeclaredOperand, Term, describe};
use crate::error::{Error, FaultKind};
use crate::i18n::{Message, messages};
use crate::model::CommandStack;

/// Returns the first error that a custom constraint of any command on `stack` reports.
pub(crate) fn check(stack: &CommandStack) -> Result<(), Error> {
    let mut bounds = stack.frames.iter().flat_map(|frame| frame.command.constraints());
    bounds.try_for_each(|bound| check_bound(stack, bound))
}

fn check_bound(stack: &CommandStack, bound: &Bound) -> Result<(), Error> {
    check_constraint(stack, &bound.constraint, &bound.terms)?;
    bound.nested().try_for_each(|inner| check_bound(stack, inner))
}

fn check_constraint(
    stack: &CommandStack,
    constraint: &Constraint,
    terms: &[Term],
) -> Result<(), Error> {
    let check = |part: &Constraint| check_constraint(stack, part, terms);
    match constraint.inner_node() {
        ConstraintNode::And(parts) => parts.iter().try_for_each(check),
        // One consistent alternative is enough.
        ConstraintNode::Or(parts) => parts.iter().map(check).reduce(Result::or).unwrap_or(Ok(())),
        ConstraintNode::When(_, then, otherwise) => {
            std::iter::once(then).chain(otherwise).try_for_each(check)
        }
        ConstraintNode::Custom(custom) => {
            let operands: Vec<DeclaredOperand> =
                terms.iter().map(|term| describe_operand(stack, term)).collect();
            custom.check_consistency(&operands).map_err(|reason| {
                let line =
                    Message::text(&format!("{}: {reason}", describe::describe_terms(terms, stack)));
                let message = messages::append_list(messages::contradiction(), &[line]);
                stack.definition_error(FaultKind::Contradiction, message)
            })
        }
        _ => Ok(()),
    }
}

fn describe_operand(stack: &CommandStack, term: &Term) -> DeclaredOperand {
    let ids = Term::list_params(std::slice::from_ref(term));
    let members = || ids.iter().map(|&id| stack.param(stack.index_of(id)));
    DeclaredOperand {
        name: describe::describe_term(term, stack),
        required: members().any(|param| param.required),
        has_default: members().any(|param| param.has_default()),
    }
}
