//! Defaults and implied values that depend on other parameters, and their evaluation order.

use std::rc::Rc;

use super::{Command, CommandStack};
use crate::code_size::sorting;
use crate::constraint::{MAX_DEPTH, Predicate, PredicateNode};
use crate::error::{Error, FaultKind};
use crate::i18n::messages;
use crate::key::ParamId;
use crate::key::index::ParamIndex;
use crate::value::{Choice, FormatFn, Literal, Value, Values};

pub(crate) type Compute = Rc<dyn Fn(&Values) -> Option<Computed>>;

pub(crate) enum Computed {
    Value(Value),
    /// Parsed like command-line input.
    Text(String),
}

#[derive(Clone)]
pub(crate) struct Derived {
    pub inputs: Vec<ParamId>,
    pub compute: Compute,
    /// Whether `compute` yields a value whenever all inputs have values.
    pub always: bool,
}

type ComputeChoices = Rc<dyn Fn(&Values) -> Option<Vec<Choice>>>;

#[derive(Clone)]
pub(crate) struct ComputedChoices {
    pub inputs: Vec<ParamId>,
    pub compute: ComputeChoices,
    /// Formats the parameter's value for comparison with the choices.
    pub show: FormatFn,
}

impl ComputedChoices {
    /// The choices that are in both `self` and `other`, or all of `self` if `other` is `None`.
    pub(super) fn intersect(&self, other: Option<Self>) -> Self {
        let Some(other) = other else { return self.clone() };
        let compute_own = Rc::clone(&self.compute);
        let compute = Rc::new(move |values: &Values| {
            let (own, mut common) = (compute_own(values)?, (other.compute)(values)?);
            common.retain(|choice| own.iter().any(|known| known.name == choice.name));
            Some(common)
        });
        ComputedChoices { inputs: [&self.inputs[..], &other.inputs].concat(), compute, ..*self }
    }
}

type ComputeText = Rc<dyn Fn(&Values) -> Option<String>>;

/// The text of a prompt. Its inputs affect the order of the prompts, but no value, so they are not
/// among the parameter's [`Dependencies`].
#[derive(Clone)]
pub(crate) struct ComputedText {
    pub inputs: Vec<ParamId>,
    /// Returns escaped text, or `None` if an input has no value.
    pub compute: ComputeText,
}

/// The parameters that are resolved before the one at `index`: the inputs of its value and of its
/// prompt's text. A confirmation follows every parameter anyway.
pub(crate) fn list_prerequisites(stack: &CommandStack, index: ParamIndex) -> Vec<ParamIndex> {
    let (param, mut inputs) = (stack.param(index), stack.inputs_of(index));
    if let Some(text) = param.prompt().and_then(|prompt| prompt.computed.as_ref())
        && !param.action.aborts_on_decline
    {
        inputs.extend(text.inputs.iter().map(|&id| stack.index_of(id)));
    }
    inputs
}

/// How a parameter's value depends on other parameters. Each list is in order of precedence.
#[derive(Default)]
pub(crate) struct Dependencies {
    pub implied: Vec<(Predicate, Literal)>,
    pub conditional: Vec<(Predicate, Literal)>,
    pub derived: Vec<Derived>,
    pub choices: Option<ComputedChoices>,
    /// Holds when the parameter's optional group is given.
    pub guard: Option<Predicate>,
    /// The size of that group if it requires this parameter; otherwise 0.
    pub needed_by: usize,
    /// The parameter is disabled unless this holds.
    pub enabled: Option<Predicate>,
    /// Whether the parameter has a condition of its own, besides those of its enclosing parts.
    pub has_own_condition: bool,
    /// The declarations that share the option's names, including this one.
    pub namesakes: Option<Rc<[ParamId]>>,
}

impl Dependencies {
    pub(crate) fn conditions(&self) -> impl Iterator<Item = &(Predicate, Literal)> {
        self.implied.iter().chain(&self.conditional)
    }

    /// Whether other parameters decide only whether this one is enabled, and not its value.
    pub(crate) fn is_only_enabling(&self) -> bool {
        self.enabled.is_some() && self.conditions().next().is_none() && self.derived.is_empty()
    }

    pub(super) fn list_inputs(&self) -> Vec<ParamId> {
        let mut ids = Vec::new();
        self.enabled.iter().for_each(|condition| condition.collect_inputs(&mut ids));
        self.conditions().for_each(|(condition, _)| condition.collect_inputs(&mut ids));
        self.derived.iter().for_each(|derived| ids.extend_from_slice(&derived.inputs));
        self.choices.iter().for_each(|choices| ids.extend_from_slice(&choices.inputs));
        ids
    }
}

/// The dependency order. Fails if a constraint is malformed or defaults form a cycle.
pub(crate) fn validate_and_sort_params(stack: &CommandStack) -> Result<Vec<ParamIndex>, Error> {
    let too_deep =
        || stack.definition_error(FaultKind::TooDeep, messages::rules_too_deep(MAX_DEPTH));
    for bound in stack.commands().flat_map(Command::constraints) {
        if bound.is_too_deep() {
            return Err(too_deep());
        } else if bound.has_conditional_last_wins() {
            let message = messages::conditional_last_wins();
            return Err(stack.definition_error(FaultKind::BadDeclaration, message));
        }
    }
    let conditions = stack.conditions();
    if conditions.iter().any(|condition| condition.depth > MAX_DEPTH) {
        return Err(too_deep());
    }
    check_subcommand_conditions(stack, &conditions)?;
    sort_by_dependencies(stack)
}

/// Rejects a condition that names an unknown subcommand.
fn check_subcommand_conditions(
    stack: &CommandStack,
    conditions: &[&Predicate],
) -> Result<(), Error> {
    let mut unknown = None;
    for condition in conditions {
        condition.for_each_leaf(&mut |test| {
            if let PredicateNode::Subcommand(command, Some(name)) = test {
                let entries = &stack.command(stack.depth_of_command(*command)).subcommands;
                if !entries.iter().any(|entry| entry.metadata.name == *name) {
                    unknown = Some(messages::unknown_subcommand_in_rule(name));
                }
            }
        });
    }
    unknown.map_or(Ok(()), |error| Err(stack.definition_error(FaultKind::BadDeclaration, error)))
}

/// Sorts the parameters topologically: in declaration order, but each after its inputs. A
/// shared global is listed once.
fn sort_by_dependencies(stack: &CommandStack) -> Result<Vec<ParamIndex>, Error> {
    #[derive(Clone, Copy, PartialEq)]
    enum VisitState {
        Unvisited,
        OnStack,
        Done,
    }
    let mut states = stack.new_table(|| VisitState::Unvisited);
    let mut order = Vec::with_capacity(stack.end().as_usize());
    // Iterative, because a chain of defaults can be as long as the parameter list. The bottom
    // frame is a sentinel that depends on every parameter.
    let mut chain: Vec<(ParamIndex, Vec<ParamIndex>)> =
        vec![(stack.end(), stack.indices().rev().filter(|&at| stack.is_primary(at)).collect())];
    while let Some((index, unvisited)) = chain.last_mut() {
        match unvisited.pop() {
            None => {
                if *index != stack.end() {
                    states[*index] = VisitState::Done;
                    order.push(*index);
                }
                chain.pop();
            }
            Some(next) if states[next] == VisitState::Done => {}
            Some(next) if states[next] == VisitState::OnStack => {
                return Err(cycle_error(stack, &chain, next));
            }
            Some(next) => {
                states[next] = VisitState::OnStack;
                let mut inputs = list_prerequisites(stack, next);
                sorting::sort_by(&mut inputs, |a, b| b.cmp(a));
                chain.push((next, inputs));
            }
        }
    }
    Ok(order)
}

/// The error for the dependency cycle formed by the frames of `chain` from `first` onward.
fn cycle_error(
    stack: &CommandStack,
    chain: &[(ParamIndex, Vec<ParamIndex>)],
    first: ParamIndex,
) -> Error {
    let members = chain.iter().map(|frame| frame.0).skip_while(|&index| index != first);
    let params: Vec<_> = members.map(|index| stack.param(index).to_label()).collect();
    let labels: Vec<&str> =
        params.iter().chain(params.first()).map(|param| &*param.label).collect();
    let message = messages::cycle(&labels.join(" -> "));
    stack.definition_error(FaultKind::Cycle, message).with_params(params)
}
