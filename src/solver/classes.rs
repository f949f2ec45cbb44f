//! Partitions each parameter's domain into the classes of values that the constraints distinguish.

use std::any::Any;

use super::{Subgraph, SubgraphTable};
use crate::config::{self, ConfigScope};
use crate::constraint::PredicateNode;
use crate::key::index::ParamIndex;
use crate::model::{CommandStack, ParamKind, ParamSpec};
use crate::value::{Arity, Literal, Tokens, Value, ValueKind};

/// One class of a parameter's values.
pub(super) enum ValueClass<'a> {
    Exact(Value),
    /// A value, with the raw text that produces it.
    WithRawText(Value, Tokens),
    Slot(&'a dyn Any, Option<&'a Tokens>),
    /// A value that no condition compares with.
    Other,
    /// The unknown result of a closure.
    Opaque,
}

impl ValueClass<'_> {
    pub(super) fn from_literal(param: &ParamSpec, literal: &Literal) -> Option<Self> {
        param.convert_literal(literal).map(ValueClass::Exact)
    }

    pub(super) fn parse(param: &ParamSpec, tokens: Tokens) -> Option<Self> {
        Some(ValueClass::WithRawText(param.parse_tokens(tokens.clone()).ok()?, tokens))
    }

    pub(super) fn value(&self) -> Option<&dyn Any> {
        match self {
            ValueClass::Exact(value) | ValueClass::WithRawText(value, _) => Some(&**value),
            ValueClass::Slot(value, _) => Some(*value),
            ValueClass::Other | ValueClass::Opaque => None,
        }
    }

    /// Whether `literal` matches this case of `param`, or `None` if that is unknown.
    pub(super) fn matches(&self, param: &ParamSpec, literal: &Literal) -> Option<bool> {
        let Some(raw) = literal.as_raw() else {
            let is_known = !matches!(self, ValueClass::Opaque);
            return is_known.then(|| self.value().is_some_and(|value| literal.equals(value)));
        };
        // A list has several tokens, and a choice may have aliases or be normalized.
        let is_single_token = !param.is_multi_token()
            && (raw.normalize.is_some() || param.value.reader.normalize.is_none())
            && param.value.reader.choices.iter().all(|choice| choice.aliases.is_empty());
        match self {
            ValueClass::Slot(value, tokens) => Some(literal.matches(*value, *tokens)),
            ValueClass::WithRawText(value, tokens) if is_single_token => {
                Some(literal.matches(&**value, Some(tokens)))
            }
            ValueClass::Other if is_single_token => Some(false),
            _ => self.value().filter(|&value| !param.is_present(value)).map(|_| false),
        }
    }
}

pub(super) struct ValueClasses<'a> {
    stack: &'a CommandStack,
    /// For each parameter, the literals that it is compared with.
    literals: SubgraphTable<Vec<&'a Literal>>,
}

impl<'a> ValueClasses<'a> {
    pub(super) fn new(stack: &'a CommandStack, subgraph: &Subgraph<'a>) -> Self {
        ValueClasses { stack, literals: collect_compared_values(stack, subgraph) }
    }

    /// Whether a condition or an implied value is compared with the parameter at `index`.
    pub(super) fn is_compared(&self, index: ParamIndex) -> bool {
        !self.literals[index].is_empty()
    }

    /// Whether the classes start with the parameter's choices, and the classes themselves. `None`
    /// stands for a value that is rejected.
    pub(super) fn list_classes(&self, index: ParamIndex) -> (bool, Vec<Option<ValueClass<'a>>>) {
        let param = self.stack.param(index);
        let reader = &param.value.reader;
        let literals = &self.literals[index];
        let read = |token: &str| ValueClass::parse(param, Tokens::one(token));
        let single = param.value.arity != Arity::Many && !reader.is_compound();
        if param.kind == ParamKind::Flag {
            let off = self.can_turn_off(index).then(|| read("false"));
            return (false, vec![read("true"), off.flatten()]);
        }
        let needs_token = param.tokens_per_occurrence().min > 0 && !param.syntax.optional_value;
        if reader.has_empty_choices && needs_token {
            return (false, Vec::new());
        }
        // A condition on raw text is decidable only among listed choices.
        if param.value.keeps_raw_tokens
            && (!single || reader.choices.is_empty() || reader.accepts_unlisted)
        {
            return (false, vec![Some(ValueClass::Opaque)]);
        }
        let is_compared = single && !literals.is_empty();
        if is_compared && !reader.choices.is_empty() {
            let mut classes: Vec<_> = reader.choices.iter().map(|it| read(&it.name)).collect();
            if reader.accepts_unlisted {
                // The type may accept unlisted values, and a condition may compare with one.
                for literal in literals {
                    let listed = classes[..reader.choices.len()].iter().flatten();
                    if !listed.filter_map(ValueClass::value).any(|value| literal.equals(value)) {
                        classes.push(ValueClass::from_literal(param, literal));
                    }
                }
                classes.push(Some(ValueClass::Other));
            }
            return (true, classes);
        } else if is_compared && reader.kind == ValueKind::Boolean {
            return (false, vec![read("1"), read("0")]);
        }
        let mut classes: Vec<Option<ValueClass<'a>>> = Vec::new();
        for literal in literals {
            let Some(value) = param.convert_literal(literal) else { continue };
            let mut earlier = classes.iter().flatten().filter_map(ValueClass::value);
            if param.counts_as_set(&*value)
                && self.passes_validators(index, literal)
                && !earlier.any(|earlier| literal.equals(earlier))
            {
                classes.push(Some(ValueClass::Exact(value)));
            }
        }
        let declarations = self.stack.declarations(index).map(|at| self.stack.param(at));
        let mut sizes = declarations.filter_map(count_range_values);
        let exhausted = single && sizes.any(|size| size <= classes.len() as i128);
        classes.push((!exhausted).then_some(ValueClass::Other));
        if param.kind == ParamKind::Counter && self.can_turn_off(index) {
            classes.push(read("0"));
        }
        (false, classes)
    }

    /// Whether every declaration of the parameter at `index` accepts `literal`.
    fn passes_validators(&self, index: ParamIndex, literal: &Literal) -> bool {
        let mut declarations = self.stack.declarations(index).map(|at| self.stack.param(at));
        declarations.all(|param| {
            let is_valid = |value: Value| param.validate_value(&*value, false).is_ok();
            param.scope.from_global.is_some()
                || param.convert_literal(literal).is_some_and(is_valid)
        })
    }

    /// Whether the user can override a default to make a flag false or a counter zero.
    fn can_turn_off(&self, index: ParamIndex) -> bool {
        let stack = self.stack;
        let reads_toml = config::has_toml_files(stack)
            && config::declared_config_scope(stack) == ConfigScope::All;
        stack.declarations(index).any(|index| {
            let param = stack.param(index);
            let has_config = reads_toml || config::has_sources(stack, stack.depth_of(index));
            param.negated_name().is_some()
                || param.prompt().is_some()
                || stack.format_env_names(index).is_some()
                || (has_config && param.is_configurable())
        })
    }
}

/// For each parameter, the literals that it is compared with.
pub(crate) fn collect_compared_values<'a>(
    stack: &'a CommandStack,
    subgraph: &Subgraph<'a>,
) -> SubgraphTable<Vec<&'a Literal>> {
    let mut literals = subgraph.new_table(Vec::new);
    for &index in &subgraph.order {
        let implied = stack.param(index).dependencies().map_or(&[][..], |found| &found.implied);
        literals[index].extend(implied.iter().map(|(_, literal)| literal));
    }
    for condition in subgraph.list_conditions(stack) {
        condition.for_each_leaf(&mut |test| {
            if let PredicateNode::Equals(id, literal) = test {
                literals[stack.index_of(*id)].push(literal);
            }
        });
    }
    literals
}

/// The number of values that an integer parameter accepts, if its range is bounded at both ends.
fn count_range_values(param: &ParamSpec) -> Option<i128> {
    let (low, high, excluded) = param.value.reader.bounds.as_ref()?.endpoints.as_ref()?;
    let span = high.parse::<i128>().ok()?.checked_sub(low.parse().ok()?)?;
    matches!(param.value.reader.kind, ValueKind::Integer(_))
        .then_some(span.checked_add(1 - i128::from(*excluded))?)
}
