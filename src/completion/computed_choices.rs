//! Filters candidates by `choices_from`, whose closure the solver cannot see into.

use crate::error::Source;
use crate::key::index::ParamIndex;
use crate::model::CommandStack;
use crate::resolve::find_unlisted_part;
use crate::value::{Arity, Slot, Tokens, Truth, Values};

/// Tests values of one parameter against its own computed choices, and against those that are
/// computed from it for the values on the command line.
pub(super) struct ChoiceFilter<'a> {
    stack: &'a CommandStack,
    index: ParamIndex,
    /// The parameters whose values must stay among their computed choices.
    affected: Vec<ParamIndex>,
}

impl<'a> ChoiceFilter<'a> {
    pub(super) fn new(stack: &'a CommandStack, values: &Values, index: ParamIndex) -> Self {
        // A list may get more items, and a shared global has one slot value for each key type.
        let is_final = stack.param(index).value.arity != Arity::Many
            && stack.shared_declarations(index).is_empty();
        let is_affected = |&other: &ParamIndex| {
            let computed = stack.param(other).dependencies().and_then(|it| it.choices.as_ref());
            computed.is_some_and(|computed| {
                other == index
                    || (is_final
                        && values.slots[other].source == Source::CommandLine
                        && computed.inputs.iter().any(|&id| stack.index_of(id) == index))
            })
        };
        ChoiceFilter { stack, index, affected: stack.indices().filter(is_affected).collect() }
    }

    pub(super) fn allows(&self, values: &mut Values, text: &str) -> bool {
        let ChoiceFilter { stack, index, ref affected } = *self;
        if affected.is_empty() {
            return true;
        }
        // A `text` that does not parse may be one part of a value.
        let Ok(value) = stack.param(index).parse_tokens(Tokens::one(text)) else { return true };
        let candidate_slot = Slot::filled(value, true, Source::CommandLine, None);
        let original_slot = std::mem::replace(&mut values.slots[index], candidate_slot);
        let is_allowed = !affected.iter().any(|&other| has_unlisted_value(stack, values, other));
        values.slots[index] = original_slot;
        is_allowed
    }
}

/// Whether the value at `index` is outside its computed choices. False while an input has no value,
/// since the user may still supply it.
fn has_unlisted_value(stack: &CommandStack, values: &Values, index: ParamIndex) -> bool {
    let param = stack.param(index);
    let compute_choices = || {
        let computed = param.dependencies()?.choices.as_ref()?;
        if computed.inputs.iter().any(|&id| values.slot(id).has_value != Truth::Yes) {
            return None;
        }
        Some((computed.compute)(values)?.into())
    };
    let value = values.slots[index].value.as_deref();
    value.is_some_and(|value| find_unlisted_part(param, value, &compute_choices).is_some())
}
