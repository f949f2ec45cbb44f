//! Expands a struct that is the only operand of a constraint into the struct's fields.

use std::ops::Range;

use crate::constraint::{Bound, Term};
use crate::key::{ParamId, ParamRange};
use crate::model::CommandStack;

/// An optional struct or an enum of alternatives, which stays one operand.
pub(crate) struct AtomicOperand {
    pub params: Range<usize>,
    /// The indices of the constraints declared inside it, which see its fields.
    pub inner_constraints: Range<usize>,
}

/// Expands the constraints of the last command. This waits until the command is defined, because a
/// group can gain operands until then.
pub(crate) fn expand_struct_operands(stack: &mut CommandStack) {
    let mut bounds = std::mem::take(&mut stack.last_frame_mut().command.constraints.bounds);
    for (index, bound) in bounds.iter_mut().enumerate() {
        expand_struct_operand(stack, bound, Some(index));
    }
    stack.last_frame_mut().command.constraints.bounds = bounds;
}

/// Expands `bound` and the constraints nested in it. `constraint_index` is its index in the last
/// command, if it is declared there.
pub(crate) fn expand_struct_operand(
    stack: &CommandStack,
    bound: &mut Bound,
    constraint_index: Option<usize>,
) {
    if let [Term::Bundle(members)] = &bound.terms[..]
        && let [first, ..] = members[..]
    {
        let span = ParamRange { first, end: first.index + members.len() as u32 };
        let is_local = first.command == stack.last().id;
        bound.terms = list_fields(stack, span, constraint_index.filter(|_| is_local));
    }
    for term in &mut bound.terms {
        if let Term::Nested(inner) = term {
            expand_struct_operand(stack, inner, constraint_index);
        }
    }
}

/// One operand for each outermost [`AtomicOperand`] in `span`, and for each other parameter.
fn list_fields(
    stack: &CommandStack,
    span: ParamRange,
    constraint_index: Option<usize>,
) -> Vec<Term> {
    let constraints = &stack.command(stack.depth_of_command(span.first.command)).constraints;
    let (mut fields, mut first) = (Vec::new(), span.first);
    while first.index < span.end {
        let atomic_operands = constraints.atomic_operands.iter().filter(|operand| {
            operand.params.start == first.index as usize
                && !operand.params.is_empty()
                && operand.params.end <= span.end as usize
                && constraint_index.is_none_or(|index| !operand.inner_constraints.contains(&index))
        });
        let end = atomic_operands.map(|operand| operand.params.end as u32).max();
        fields.push(match end {
            Some(end) => Term::Bundle(ParamRange { first, end }.ids().collect()),
            None => Term::Param(first),
        });
        first = ParamId { index: end.unwrap_or(first.index + 1), ..first };
    }
    fields
}
