//! Resolves implied values and dependent defaults, and checks the constraints.
//!
//! A parameter waits while any of its inputs is unknown. When a value is dropped or an answer is
//! undone, every derived value is computed again from the supplied values. A prompt session limits
//! that work by [focusing](Engine::focus) the engine on one connected component.

mod answers;
pub(super) mod choices;
mod conditional;
mod confirmations;
mod conflicts;
mod defaults;
mod offers;
pub(super) mod prompting;
mod source_notes;
mod suspension;
mod validator;

use std::cell::RefCell;
use std::mem::{replace, take};
use std::rc::Rc;

use super::conversion::DefaultResult;
use super::record::{CandidateContent, Loss, Provenance, StepNumber, ValueCandidate};
use super::{Resolver, Stage};
use crate::constraint::evaluator::Evaluator;
use crate::constraint::logic::Logic;
use crate::constraint::{Bound, Predicate, describe};
use crate::error::{Error, Fault, FaultKind, Source};
use crate::i18n::messages;
use crate::key::ParamId;
use crate::key::index::{ParamIndex, PerParam};
use crate::model::{CommandStack, Frame, StaticDefault, validate_and_sort_params};
use crate::parser::Secrecy;
use crate::solver::Subgraph;
use crate::value::{Choice, Slot, Truth};
use defaults::{DefaultState, DependentDefault};
use prompting::PromptStatus;
use validator::Validator;

/// The state of a parameter that only the engine needs.
#[derive(Default)]
struct EngineState {
    prompt: PromptStatus,
    /// The wizard may ask for the parameter, even if it has a default.
    is_offered: bool,
    /// The converted environment or config value, cached while it is implied, dropped or disabled.
    /// Conversion may have consumed its tokens, and the validators must not run again.
    cached_slot: Option<Slot>,
    default: DefaultState,
    /// The number of times that the value was reset.
    reset_count: usize,
    /// The application's config sources were queried for this conditional parameter.
    has_queried_config: bool,
    /// This conditional parameter has waited one pass since it was reset.
    has_yielded: bool,
    /// The computed choices, keyed by the total `reset_count` of their inputs.
    choices: RefCell<Option<(usize, Rc<[Choice]>)>>,
}

/// When the engine runs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Pass {
    /// Config is not loaded yet, so a parameter without a candidate is unknown and gets no default.
    BeforeConfig,
    /// Finds the errors that no answer can remove, and asks nothing. A later pass resumes it.
    BeforePrompts,
    /// Asks the prompts, except confirmations. A later pass resumes it.
    BeforeConfirmations,
    Last,
}

pub(crate) struct Engine<'r, 'a> {
    resolver: &'r mut Resolver<'a>,
    stack: &'a CommandStack,
    whole: Rc<Subgraph<'a>>,
    /// The parameters and constraints that are recomputed, checked and solved.
    subgraph: Rc<Subgraph<'a>>,
    /// Each change of a prompt's status, with the previous status.
    undo_log: Vec<(ParamIndex, PromptStatus)>,
    states: PerParam<EngineState>,
    /// The step number of the last answer.
    step: StepNumber,
    pass: Pass,
    lazy_wait: LazyWait,
    /// The last pass left a lazy default waiting for a prompt.
    postponed: bool,
    /// The last pass left a conditional parameter for the next one.
    needs_another_pass: bool,
    /// The conditional parts know whether they are enabled.
    has_stored_parts: bool,
    /// The values that precedence dropped since prompting began.
    dropped: Vec<ParamIndex>,
}

/// What a lazy default waits for, so that it is computed only if it is used.
#[derive(Clone, Copy, PartialEq, Eq)]
enum LazyWait {
    /// Conflict resolution, which may make another default apply.
    Conflicts,
    /// The open prompts, whose answers may omit the parameter's optional group.
    Prompts,
    Nothing,
}

/// Computes the dependent values, and returns an error for each constraint that is certainly
/// violated.
pub(crate) fn apply_constraints(
    resolver: &mut Resolver<'_>,
    pass: Pass,
) -> Result<Vec<Fault>, Error> {
    let stack = resolver.stack;
    let mut evaluator = Evaluator { values: &resolver.values, params: stack };
    let is_idle = |frame: &Frame| {
        let mut constraints = frame.command.constraints().iter();
        frame.command.params.iter().all(|param| param.sources.dependencies.is_none())
            && frame.command.conditional_parts().is_empty()
            && constraints.all(|bound| !bound.is_too_deep() && evaluator.is_trivially_met(bound))
    };
    let is_any_waiting = resolver.stages.iter().any(|&stage| stage == Stage::Waiting);
    if !is_any_waiting
        && resolver.record.args.wizard_depth.is_none()
        && resolver.suspended_engine.is_none()
        && stack.frames[stack.resolved_depth..].iter().all(is_idle)
    {
        return Ok(Vec::new());
    }
    let prompter = resolver.prompter;
    let mut engine = Engine::new(resolver, pass)?;
    engine.resume();
    let errors = match stack.hooks().get().filter(|_| pass != Pass::BeforeConfig) {
        Some(super::PromptsHook(run_session)) => prompter.unwrap_or(run_session)(&mut engine)?,
        None => {
            engine.resolve_conflicts();
            engine.find_violations()
        }
    };
    engine.finish();
    Ok(errors)
}

impl<'r, 'a> Engine<'r, 'a> {
    fn new(resolver: &'r mut Resolver<'a>, pass: Pass) -> Result<Self, Error> {
        let stack = resolver.stack;
        let order = validate_and_sort_params(stack)?;
        let mut states = stack.new_table(EngineState::default);
        for &index in &order {
            let param = stack.param(index);
            if resolver.stages[index] == Stage::Open && param.may_be_implied() {
                resolver.stages[index] = Stage::Waiting;
            }
            let mut secrecy = Secrecy::secret_if(param.has_masked_default());
            for derived in param.dependencies().map_or(&[][..], |found| &found.derived) {
                for input in derived.inputs.iter().map(|&id| stack.index_of(id)) {
                    let input_secrecy = resolver.record[input].secrecy();
                    secrecy = secrecy.max(input_secrecy).max(states[input].default.secrecy);
                }
            }
            states[index].default.secrecy = secrecy;
        }
        let (lazy_wait, step) = (LazyWait::Conflicts, StepNumber::default());
        let whole = Rc::new(Subgraph::from_stack(stack, order));
        Ok(Engine {
            resolver,
            stack,
            subgraph: Rc::clone(&whole),
            whole,
            undo_log: Vec::new(),
            states,
            step,
            pass,
            lazy_wait,
            postponed: false,
            needs_another_pass: false,
            has_stored_parts: false,
            dropped: Vec::new(),
        })
    }

    fn finish(mut self) {
        self.store_enabled_parts();
        if let Pass::BeforePrompts | Pass::BeforeConfirmations = self.pass {
            return self.suspend();
        }
        for index in self.stack.indices() {
            let is_dependent = self.resolver.stages[index].is_dependent();
            if self.may_be_asked(index) {
                // Origins show the default in place of the answer.
                let candidate = ValueCandidate {
                    provenance: Provenance::Answer(self.step),
                    content: CandidateContent::Unknown,
                    secrecy: self.states[index].default.secrecy,
                };
                self.resolver.add_candidate(index, candidate);
            } else if self.pass == Pass::BeforeConfig && is_dependent {
                // The last pass resolves the parameter again, with config.
                self.reset(index);
                self.resolver.values.slots[index] = Slot::UNKNOWN;
                self.resolver.stages[index] = Stage::Open;
            }
        }
    }

    pub(crate) fn evaluator(&self) -> Evaluator<'_> {
        Evaluator { values: &self.resolver.values, params: self.stack }
    }

    fn evaluate(&self, condition: &Predicate) -> Truth {
        self.evaluator().evaluate_predicate(condition)
    }

    pub(crate) fn constraints(&self) -> impl Iterator<Item = (usize, &'a Bound)> {
        let constraints = self.subgraph.constraints.iter().copied();
        constraints.filter(|&(depth, _)| depth >= self.stack.resolved_depth)
    }

    /// The parameters of the subgraph, except those that a link inherits from its parent.
    fn unresolved_indices(&self) -> impl Iterator<Item = ParamIndex> {
        let first = self.stack.first_unresolved_index();
        self.subgraph.indices().filter(move |&index| index >= first)
    }

    /// Computes every derived value, and drops the values that lose a conflict by precedence.
    fn resolve_conflicts(&mut self) {
        for lazy_wait in [LazyWait::Conflicts, LazyWait::Prompts] {
            self.lazy_wait = lazy_wait;
            self.recompute();
            while let conflicts @ [_, ..] = &self.select_conflicts()[..] {
                for conflict in conflicts {
                    let loss = Loss::Dropped(self.stack.index_of(conflict.winner.id));
                    conflict.dropped.iter().for_each(|&id| self.drop_value(id, loss));
                }
                self.recompute();
            }
        }
    }

    fn drop_value(&mut self, id: ParamId, loss: Loss) {
        let index = self.stack.index_of(id);
        self.resolver.record[index].loss = Some(loss);
        self.dropped.push(index);
        self.set_prompt_status(index, PromptStatus::Closed);
        self.reset(index);
    }

    /// Returns the parameter to [`Stage::Waiting`], and caches what cannot be computed again.
    fn reset(&mut self, index: ParamIndex) {
        let had_value = replace(&mut self.resolver.stages[index], Stage::Waiting) != Stage::Waiting;
        let slot = replace(&mut self.resolver.values.slots[index], Slot::UNKNOWN);
        let (state, candidates) = (&mut self.states[index], &mut self.resolver.record[index]);
        // The record cannot tell, because a caller may have dropped or restored a candidate.
        let is_supplied = matches!(slot.source, Source::CommandLine | Source::Env | Source::Config);
        candidates.remove_derived();
        candidates.is_disabled = false;
        if had_value && slot.source == Source::Default && state.default.is_static {
            let failure = slot.fault.filter(|error| error.kind != FaultKind::MissingParameter);
            state.default.cache(failure.map_or(Ok(slot.value), Err));
        } else if had_value && is_supplied {
            state.cached_slot = Some(slot);
        }
        state.default.is_static = false;
        state.reset_count += 1;
        state.has_yielded = false;
        let param = self.stack.param(index);
        if !state.prompt.is_open() && !param.may_be_implied() && !param.is_conditional() {
            self.resolver.values.slots[index].set = Truth::No;
        }
    }

    fn recompute(&mut self) {
        for index in Rc::clone(&self.subgraph).indices() {
            if self.resolver.stages[index].is_dependent() {
                self.reset(index);
            }
        }
        // The input of a postponed default may come later in `order`, and be known by now.
        while (self.resolve_waiting() && self.postponed) | take(&mut self.needs_another_pass) {}
    }

    /// Runs one pass in dependency order. Returns whether it resolved any parameter.
    fn resolve_waiting(&mut self) -> bool {
        self.postponed = false;
        let mut has_progress = false;
        for &index in &Rc::clone(&self.subgraph).order {
            let try_resolve = match self.stack.param(index).is_conditional() {
                true => Self::try_resolve_conditional,
                false => Self::try_resolve,
            };
            if self.is_waiting(index) && try_resolve(self, index) {
                self.resolver.stages[index] = Stage::Derived;
                has_progress = true;
            }
        }
        has_progress
    }

    /// Resolves the parameter. Returns `false` if it has to wait.
    fn try_resolve(&mut self, index: ParamIndex) -> bool {
        let param = self.stack.param(index);
        let implied = param.dependencies().map_or(&[][..], |found| &found.implied);
        for (position, (condition, literal)) in implied.iter().enumerate() {
            let value = param.expand_default(param.convert_literal(literal), self.resolver.host);
            let value = match (self.evaluate(condition), value) {
                (Truth::Unknown, _) => return false,
                (Truth::Yes, Some(value)) => value,
                _ => continue,
            };
            self.resolver.add_content(
                index,
                Provenance::Implied(position),
                CandidateContent::Computed,
            );
            let origin =
                messages::implied_by(&describe::describe_predicate(condition, true, self.stack));
            if let Err(invalid) = param.validate_value(&*value, false) {
                let error = param.invalid_value_error(&invalid, Some(&origin), false);
                self.resolver.store_default(index, Err(error.into()));
            } else {
                self.resolver.store_value(index, value, Source::Implied, Some(origin.into()));
            }
            return true;
        }
        if self.resolver.record[index].selected().is_some() {
            match self.states[index].cached_slot.take() {
                Some(slot) => self.resolver.values.slots[index] = slot,
                None => self.resolver.convert_selected(index),
            }
            return true;
        } else if self.pass == Pass::BeforeConfig {
            return false;
        }
        let is_prompt_open = self.states[index].prompt.is_open();
        if !is_prompt_open {
            self.resolver.values.slots[index].set = Truth::No;
        } else if !self.prefers_default(index) {
            return false;
        }
        let Some(default) = self.select_default(index) else { return false };
        if is_prompt_open && !matches!(default, Ok(Some(_))) {
            self.cache_default(index, default);
            return false;
        }
        self.states[index].default.store(self.resolver, index, default);
        true
    }

    /// Whether the parameter's value lost a conflict, which an answer would only repeat.
    fn was_dropped(&self, index: ParamIndex) -> bool {
        matches!(self.resolver.record[index].loss, Some(Loss::Dropped(_)))
    }

    /// Computes the default to show in a prompt, even a lazy one.
    pub(crate) fn compute_default(&mut self, index: ParamIndex) -> DefaultResult {
        self.lazy_wait = LazyWait::Nothing;
        let default = self.select_default(index).or_else(|| {
            self.recompute();
            self.select_default(index)
        });
        self.lazy_wait = LazyWait::Prompts;
        default.unwrap_or(Ok(None))
    }

    /// The first default that applies. `None` if that is not known yet.
    fn select_default(&mut self, index: ParamIndex) -> Option<DefaultResult> {
        let param = self.stack.param(index);
        let guard = param.guard().map_or(Truth::Yes, |guard| self.evaluate(guard));
        let is_active = guard != Truth::No;
        match self.states[index].default.select_dependent(self.resolver, index, is_active) {
            DependentDefault::Applies(default) => return Some(default),
            DependentDefault::Unknown => return None,
            DependentDefault::Absent => {}
        }
        let is_lazy = is_active && matches!(*param.sources.default, Some(StaticDefault::Lazy(_)));
        let has_open_prompts = || self.subgraph.indices().any(|it| self.may_be_asked(it));
        match self.lazy_wait {
            LazyWait::Conflicts if is_lazy => None,
            LazyWait::Prompts if is_lazy && guard == Truth::Unknown && has_open_prompts() => {
                self.postponed = true;
                None
            }
            _ => Some(self.states[index].default.select_static(self.resolver, index, is_active)),
        }
    }

    /// Caches a default that was computed but is not used.
    pub(crate) fn cache_default(&mut self, index: ParamIndex, default: DefaultResult) {
        self.states[index].default.cache(default);
    }

    /// The errors that are certain and are not stored in a slot.
    pub(crate) fn find_violations(&self) -> Vec<Fault> {
        Validator::new(self).find_violations()
    }
}
