//! Choices that are computed from other parameters.

use std::any::Any;
use std::rc::Rc;

use super::Engine;
use crate::key::index::ParamIndex;
use crate::model::ParamSpec;
use crate::value::{Choice, Tokens};

/// The first part of `value` that is not among the computed choices of `param`. `get_choices` is
/// called only if `value` has a part.
pub(crate) fn find_unlisted_part(
    param: &ParamSpec,
    value: &dyn Any,
    get_choices: &dyn Fn() -> Option<Rc<[Choice]>>,
) -> Option<String> {
    let show = param.dependencies()?.choices.as_ref()?.show;
    let format_parts = |value: &dyn Any| -> Vec<String> {
        (0..).map_while(|at| param.container().item(value, at)).flat_map(show).collect()
    };
    let parts = format_parts(value);
    let choices = (!parts.is_empty()).then(get_choices)??;
    // A value may display differently from its choice, such as `080` for a number.
    let parses_to = |choice: &Choice, part: &String| {
        let parsed = param.parse_tokens(Tokens::one(choice.name()));
        parsed.is_ok_and(|value| format_parts(&*value).first() == Some(part))
    };
    let invalid = parts.iter().find(|&part| {
        !choices.iter().any(|choice| choice.name() == part)
            && (param.value.reader.kind == crate::value::ValueKind::Text
                || !choices.iter().any(|choice| parses_to(choice, part)))
    });
    invalid.cloned()
}

impl Engine<'_, '_> {
    /// The computed choices of the parameter at `index`, if it has any and their inputs are known.
    /// The closure may be slow, so it runs again only after an input is reset.
    pub(crate) fn computed_choices(&self, index: ParamIndex) -> Option<Rc<[Choice]>> {
        let computed = self.stack.param(index).dependencies()?.choices.as_ref()?;
        if !self.evaluator().are_values_known(&computed.inputs) {
            return None;
        }
        let inputs = computed.inputs.iter().map(|&id| &self.states[self.stack.index_of(id)]);
        let reset_count: usize = inputs.map(|state| state.reset_count).sum();
        let mut cache = self.states[index].choices.borrow_mut();
        if cache.as_ref().is_none_or(|(cached_count, _)| *cached_count != reset_count) {
            *cache = Some((reset_count, (computed.compute)(&self.resolver.values)?.into()));
        }
        cache.as_ref().map(|(_, choices)| Rc::clone(choices))
    }

    /// The first part of `value` that is not among the computed choices.
    pub(crate) fn find_invalid_choice(&self, index: ParamIndex, value: &dyn Any) -> Option<String> {
        find_unlisted_part(self.stack.param(index), value, &|| self.computed_choices(index))
    }
}
