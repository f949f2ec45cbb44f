//! Encodes a command stack as a satisfiability problem, for `verify`, prompts and completion.
//!
//! Each parameter has one input variable for each class of values that the constraints distinguish.
//! Implied values and defaults are gates over those inputs, in dependency order. A closure's result
//! is an unconstrained input too, so "unsatisfiable" is always certain, while "satisfiable" is
//! certain only if the encoding is [exact](Problem::is_exact).

pub(crate) mod cdcl;
pub(crate) mod circuit;
mod classes;
mod encoding;
mod subgraph;

pub(crate) use classes::collect_compared_values;
pub(crate) use encoding::Closures;
use encoding::encode;
pub(crate) use subgraph::{Subgraph, SubgraphTable};

use crate::code_size::sorting;
use crate::constraint::describe::visibility::{Absent, reads_any};
use crate::constraint::{Bound, Predicate, describe};
use crate::i18n::{Message, messages};
use crate::key::index::ParamIndex;
use crate::model::CommandStack;
use crate::value::Values;
use cdcl::{Solver, Verdict};
use circuit::Lit;

/// The values that a parameter can still take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Domain {
    /// The parameter's slot holds its final value.
    Fixed,
    /// The user may supply any valid value, or none.
    Free,
    /// Like `Free`, but only while no default gives the parameter a value.
    FreeWithoutDefault,
    /// The command line has an unknown value.
    Typed,
    /// The environment or config has an unknown value.
    Supplied,
    /// The user will supply nothing.
    Omitted,
}

/// The literals for the user's input to one parameter.
#[derive(Clone)]
pub(crate) struct InputLits {
    /// The parameter's enabling condition holds.
    pub enabled: Lit,
    /// The user supplies any value.
    pub supplied: Lit,
    /// The user supplies a value that counts as set.
    pub set: Lit,
    /// The user turns a flag off.
    pub off: Lit,
    /// Whether the user picks each choice. Empty if no constraint distinguishes the choices.
    pub choices: Vec<Lit>,
}

impl InputLits {
    const NONE: InputLits = InputLits {
        enabled: Lit::TRUE,
        supplied: Lit::FALSE,
        set: Lit::FALSE,
        off: Lit::FALSE,
        choices: Vec::new(),
    };
}

/// A requirement that every query assumes, and that can appear in an unsatisfiable core.
#[derive(Clone, Copy)]
enum Premise<'a> {
    Constraint(&'a Bound),
    Required(ParamIndex),
    /// The user gives the conditional parameter only while it is enabled.
    Enabled(ParamIndex),
    Implied(ParamIndex, &'a Predicate),
}

pub(crate) struct Problem<'a> {
    stack: &'a CommandStack,
    pub solver: Solver,
    pub params: SubgraphTable<InputLits>,
    /// For each subcommand that may follow, whether it is chosen. Empty if no condition tests that.
    chosen: Vec<Lit>,
    premises: Vec<(Lit, Premise<'a>)>,
    /// The literals that every query assumes, besides the premises.
    assumptions: Vec<Lit>,
    exact: bool,
}

impl<'a> Problem<'a> {
    pub(crate) fn new(
        stack: &'a CommandStack,
        order: &[ParamIndex],
        values: &'a Values,
        get_domain: &dyn Fn(ParamIndex) -> Domain,
    ) -> Self {
        let subgraph = Subgraph::from_stack(stack, order.to_vec());
        encode(stack, &subgraph, values, get_domain, Closures::Opaque)
    }

    /// Like `new`, for only the parameters and constraints of `subgraph`.
    pub(crate) fn from_subgraph(
        stack: &'a CommandStack,
        subgraph: &Subgraph<'a>,
        values: &'a Values,
        get_domain: &dyn Fn(ParamIndex) -> Domain,
        closures: Closures,
    ) -> Self {
        encode(stack, subgraph, values, get_domain, closures)
    }

    /// Adds `assumption` to later queries.
    pub(crate) fn assume(&mut self, assumption: Lit) {
        self.assumptions.push(assumption);
    }

    /// Adds `assumptions` to later queries, unless they make the problem unsatisfiable.
    pub(crate) fn assume_if_satisfiable(&mut self, assumptions: Vec<Lit>) {
        self.assumptions = assumptions;
        if !self.assumptions.is_empty() && !self.allows(Lit::TRUE) {
            self.assumptions.clear();
        }
    }

    fn list_assumptions(&self) -> Vec<Lit> {
        let mut assumed: Vec<Lit> = self.premises.iter().map(|premise| premise.0).collect();
        assumed.extend_from_slice(&self.assumptions);
        assumed
    }

    /// Whether no constraint depends on the unknown result of a closure.
    pub(crate) fn is_exact(&self) -> bool {
        self.exact
    }

    /// Solves the problem with `goal` as an additional assumption.
    pub(crate) fn solve(&mut self, goal: Lit) -> Verdict {
        self.solve_all(&[goal])
    }

    /// Like `solve`, but first tries to make each of `preferred` true.
    pub(crate) fn solve_preferring(&mut self, goal: Lit, preferred: &[Lit]) -> Verdict {
        let mut assumed = self.list_assumptions();
        assumed.push(goal);
        self.solver.solve_preferring(&assumed, &mut preferred.iter().copied())
    }

    /// Solves the problem with `goals` as additional assumptions.
    pub(crate) fn solve_all(&mut self, goals: &[Lit]) -> Verdict {
        let mut assumed = self.list_assumptions();
        assumed.extend_from_slice(goals);
        self.solver.solve(&assumed)
    }

    /// False only if the problem is certainly unsatisfiable under `goal`.
    pub(crate) fn allows(&mut self, goal: Lit) -> bool {
        !matches!(self.solve(goal), Verdict::Unsatisfiable(_))
    }

    /// [`allows`](Self::allows) for each of `goals`, in far fewer searches.
    pub(crate) fn allows_each(&mut self, goals: &[Lit]) -> Vec<bool> {
        self.solver.probe(&self.list_assumptions(), goals)
    }

    /// False only when it is certain that the user must supply one of the parameters at `indices`.
    pub(crate) fn allows_omitting(&mut self, indices: &[ParamIndex]) -> bool {
        let goals: Vec<Lit> = indices.iter().map(|&index| !self.params[index].supplied).collect();
        !matches!(self.solve_all(&goals), Verdict::Unsatisfiable(_))
    }

    /// The sorted indices of the parameters that the premises in the unsatisfiable `core` involve.
    pub(crate) fn list_core_params(&self, core: &[Lit]) -> Vec<ParamIndex> {
        let (mut ids, mut conditions) = (Vec::new(), Vec::new());
        for (_, premise) in self.premises.iter().filter(|premise| core.contains(&premise.0)) {
            match *premise {
                Premise::Constraint(bound) => {
                    bound.named_terms().iter().for_each(|term| term.collect_params(&mut ids));
                    bound.collect_conditions(&mut conditions);
                }
                Premise::Required(index) | Premise::Enabled(index) => {
                    ids.push(self.stack.id_of(index));
                    conditions.extend(self.stack.param(index).enabling_condition());
                }
                Premise::Implied(index, condition) => {
                    ids.push(self.stack.id_of(index));
                    conditions.push(condition);
                }
            }
        }
        conditions.iter().for_each(|condition| condition.collect_inputs(&mut ids));
        let mut indices = ids.iter().map(|id| self.stack.index_of(*id)).collect::<Vec<_>>();
        sorting::sort(&mut indices);
        indices.dedup();
        indices
    }

    /// For each subcommand of the last command, false only if the constraints certainly exclude it.
    /// Empty if no condition tests which one is chosen.
    pub(crate) fn allows_subcommands(&mut self) -> Vec<bool> {
        self.solver.probe(&self.list_assumptions(), &self.chosen)
    }

    /// Minimizes the unsatisfiable `core`, and lists its premises under `heading`. A premise that
    /// cannot be described without an `absent` parameter is omitted, unless no other premise
    /// remains.
    pub(crate) fn explain_core(
        &mut self,
        heading: Message,
        core: Vec<Lit>,
        absent: Absent<'_>,
    ) -> Message {
        let mut core = self.solver.minimize(core);
        let stack = self.stack;
        let format_note = |index: ParamIndex, note: Message| {
            messages::join(&[Message::text(&stack.param(index).label()), note], ": ")
        };
        let describe_premise = |premise: Premise<'_>, absent: Absent<'_>| match premise {
            Premise::Constraint(bound) => describe::describe_bound(bound, absent, stack),
            Premise::Required(index) | Premise::Enabled(index) => {
                let visible =
                    stack.param(index).enabling_condition().filter(|it| !reads_any(it, absent));
                let clause = visible.map(|it| describe::describe_predicate(it, true, stack));
                match (premise, clause) {
                    (Premise::Enabled(_), None) => Message::default(),
                    (Premise::Enabled(_), Some(clause)) => {
                        format_note(index, messages::note_only_if(&clause))
                    }
                    (_, Some(clause)) => format_note(index, messages::note_required_if(&clause)),
                    (_, None) => format_note(index, messages::required_note()),
                }
            }
            Premise::Implied(_, condition) if reads_any(condition, absent) => Message::default(),
            Premise::Implied(index, condition) => format_note(
                index,
                messages::implied_if(&describe::describe_predicate(condition, true, stack)),
            ),
        };
        let mut core_premises = Vec::new();
        for (lit, premise) in &self.premises {
            let Some(at) = core.iter().position(|assumed| assumed == lit) else { continue };
            core.swap_remove(at);
            core_premises.push(*premise);
        }
        let mut lines: Vec<_> =
            core_premises.iter().map(|&it| describe_premise(it, absent)).collect();
        if lines.iter().all(Message::is_empty) {
            lines = core_premises.iter().map(|&it| describe_premise(it, &|_| false)).collect();
        }
        messages::append_list(heading, &lines)
    }
}
