//! Encodes the parameters and constraints of a subgraph as a circuit.

mod params;

use super::cdcl::Solver;
use super::circuit::{Circuit, Lit};
use super::classes::{ValueClass, ValueClasses};
use super::{Domain, InputLits, Premise, Problem, Subgraph, SubgraphTable};
use crate::constraint::evaluator::Evaluator;
use crate::constraint::logic::Logic;
use crate::constraint::{CustomConstraint, CustomPredicate, Term};
use crate::error::Source;
use crate::key::index::ParamIndex;
use crate::key::{CommandId, ParamId};
use crate::model::{CommandStack, ParamSpec, SubcommandEntry, SubcommandKind};
use crate::value::{Arity, Literal, Truth, Values};

/// The literals that describe one parameter's final state.
struct ParamLits<'a> {
    set: Lit,
    given: Lit,
    has_value: Lit,
    /// The parameter has a value, even if that is a false flag or a zero count.
    present: Lit,
    /// Empty unless a condition compares the parameter with a value.
    cases: ClassSelection<'a>,
}

/// A parameter's possible values, each with the literal that selects it. At most one is true.
#[derive(Default)]
struct ClassSelection<'a> {
    lits: Vec<Lit>,
    values: Vec<ValueClass<'a>>,
}

impl<'a> ClassSelection<'a> {
    /// Adds `case`, if there is one.
    fn add(&mut self, lit: Lit, case: Option<ValueClass<'a>>) {
        if let Some(case) = case {
            self.lits.push(lit);
            self.values.push(case);
        }
    }

    fn append(&mut self, mut other: Self) {
        self.lits.append(&mut other.lits);
        self.values.append(&mut other.values);
    }

    /// Maps each case and its selecting literal through `test`.
    fn map_lits(&self, test: &mut dyn FnMut(Lit, &ValueClass<'a>) -> Lit) -> Vec<Lit> {
        self.lits.iter().zip(&self.values).map(|(&lit, case)| test(lit, case)).collect()
    }
}

struct Encoder<'a> {
    stack: &'a CommandStack,
    evaluator: Evaluator<'a>,
    circuit: Circuit,
    classes: ValueClasses<'a>,
    param_lits: SubgraphTable<Option<ParamLits<'a>>>,
    premises: Vec<(Lit, Premise<'a>)>,
    /// For each subcommand that may follow the last command, whether it is chosen.
    chosen: Vec<Lit>,
    exact: bool,
    closures: Closures,
}

/// Whether the closure of a computed default may be called. Completion and `verify` never call one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Closures {
    Opaque,
    Called,
}

pub(super) fn encode<'a>(
    stack: &'a CommandStack,
    subgraph: &Subgraph<'a>,
    values: &'a Values,
    get_domain: &dyn Fn(ParamIndex) -> Domain,
    closures: Closures,
) -> Problem<'a> {
    let mut encoder = Encoder {
        stack,
        evaluator: Evaluator { values, params: stack },
        circuit: Circuit::new(),
        classes: ValueClasses::new(stack, subgraph),
        param_lits: subgraph.new_table(|| None),
        premises: Vec::new(),
        chosen: Vec::new(),
        exact: true,
        closures,
    };
    let mut input_lits = subgraph.new_table(|| InputLits::NONE);
    let mut conditionals = Vec::new();
    for &index in &subgraph.order {
        let is_secret_file = stack.recipient(index) != index;
        let domain = if is_secret_file { Domain::Omitted } else { get_domain(index) };
        input_lits[index] = encoder.encode_param(index, domain);
        conditionals.extend(stack.param(index).is_conditional().then_some((index, domain)));
    }
    for (index, domain) in conditionals {
        encoder.require_enabled(index, domain, &input_lits);
    }
    for index in subgraph.indices() {
        if !stack.is_primary(index) {
            input_lits[index] =
                input_lits[stack.primary_index(index)].for_declaration(stack, index);
        }
        // Giving a secret's file option supplies the secret.
        let InputLits { supplied, set, .. } = input_lits[stack.recipient(index)];
        (input_lits[index].supplied, input_lits[index].set) = (supplied, set);
        encoder.require_value(index, input_lits[index].enabled);
    }
    for &(_, bound) in &subgraph.constraints {
        let holds = encoder.holds(bound);
        encoder.premises.push((holds, Premise::Constraint(bound)));
    }
    let Encoder { circuit, chosen, mut premises, exact, .. } = encoder;
    premises.retain(|premise| premise.0 != Lit::TRUE);
    let (solver, assumptions) = (Solver::new(circuit), Vec::new());
    Problem { stack, solver, params: input_lits, chosen, premises, assumptions, exact }
}

impl InputLits {
    /// A shared global's literals, with choices ordered as in the declaration at `index`.
    fn for_declaration(&self, stack: &CommandStack, index: ParamIndex) -> InputLits {
        let primary_choices = &stack.param(stack.primary_index(index)).value.reader.choices;
        let find_lit = |name: &str| {
            let position = primary_choices.iter().position(|choice| choice.name == name);
            position.map_or(Lit::FALSE, |at| self.choices.get(at).copied().unwrap_or(Lit::TRUE))
        };
        let declared_choices = &stack.param(index).value.reader.choices;
        let choices = declared_choices.iter().map(|choice| find_lit(&choice.name)).collect();
        InputLits { choices, ..self.clone() }
    }
}

impl<'a> Encoder<'a> {
    fn get_lits(&self, id: ParamId) -> &ParamLits<'a> {
        let param_lits = self.param_lits[self.stack.index_of(id)].as_ref();
        param_lits.expect("parameters are encoded in dependency order")
    }

    fn create_opaque_input(&mut self) -> Lit {
        self.exact = false;
        self.circuit.create_input()
    }

    fn encode_truth(&mut self, truth: Truth) -> Lit {
        match truth {
            Truth::Unknown => self.create_opaque_input(),
            _ => Lit::from(truth == Truth::Yes),
        }
    }

    /// Requires a declaration to be enabled if the user gives the conditional parameter at `index`.
    fn require_enabled(
        &mut self,
        index: ParamIndex,
        domain: Domain,
        lits: &SubgraphTable<InputLits>,
    ) {
        let slot = &self.evaluator.values.slots[index];
        let is_given = slot.source == Source::CommandLine
            || (slot.source == Source::Prompt && slot.set == Truth::Yes);
        let allowed = match domain {
            Domain::Fixed if is_given => vec![lits[index].enabled],
            Domain::Free | Domain::FreeWithoutDefault => {
                vec![!lits[index].supplied, lits[index].enabled]
            }
            Domain::Typed => self.stack.namesakes(index).map(|at| lits[at].enabled).collect(),
            Domain::Fixed | Domain::Supplied | Domain::Omitted => return,
        };
        let allowed = self.any(&allowed);
        self.premises.push((allowed, Premise::Enabled(index)));
    }

    fn require_value(&mut self, index: ParamIndex, enabled: Lit) {
        let param = self.stack.param(index);
        // The primary declaration of a shared global has inherited the unconditional requirements.
        if param.needs_value() && (self.stack.is_primary(index) || param.guard().is_some()) {
            let applies = param.guard().map_or(Lit::TRUE, |guard| self.evaluate_predicate(guard));
            let present = self.get_lits(self.stack.id_of(index)).present;
            let met = self.any(&[!enabled, !applies, present]);
            self.premises.push((met, Premise::Required(index)));
        }
    }

    fn encode_equality(
        &mut self,
        param: &ParamSpec,
        cases: &ClassSelection<'a>,
        literal: &Literal,
    ) -> Lit {
        let lits = cases.map_lits(&mut |lit, case| match case.matches(param, literal) {
            None if lit != Lit::FALSE => {
                let equal = self.create_opaque_input();
                self.all(&[lit, equal])
            }
            Some(true) => lit,
            _ => Lit::FALSE,
        });
        self.any(&lits)
    }
}

impl Logic for Encoder<'_> {
    type Bit = Lit;

    fn at_least(&mut self, n: usize, bits: &[Lit]) -> Lit {
        self.circuit.at_least(n, bits)
    }

    fn is_set(&mut self, id: ParamId) -> Lit {
        self.get_lits(id).set
    }

    fn is_given(&mut self, id: ParamId) -> Lit {
        self.get_lits(id).given
    }

    fn has_value(&mut self, id: ParamId) -> Lit {
        self.get_lits(id).has_value
    }

    fn equals(&mut self, id: ParamId, literal: &Literal) -> Lit {
        let index = self.stack.index_of(id);
        if literal.as_raw().is_none() && !self.stack.shared_declarations(index).is_empty() {
            // `literal` has the key type of declaration `id`, which may not be the primary's.
            let declared = self.stack.param(self.stack.declared_index(id));
            let primary = self.stack.param(index);
            let is_list = |param: &ParamSpec| param.value.arity == Arity::Many;
            if matches!(self.get_lits(id).cases.values[..], [ValueClass::Slot(..)]) {
                let truth = self.evaluator.equals(id, literal);
                return self.encode_truth(truth);
            } else if !declared.has_item_type_of(primary) || is_list(declared) != is_list(primary) {
                return self.create_opaque_input();
            }
            for case in self.param_lits[index].iter_mut().flat_map(|it| &mut it.cases.values) {
                if let ValueClass::Exact(value) | ValueClass::WithRawText(value, _) = case {
                    *value =
                        declared.container().wrap_value(std::mem::replace(value, Box::new(())));
                }
            }
        }
        let param_lits = self.param_lits[index].take();
        let lit = param_lits.as_ref().map_or(Lit::FALSE, |param_lits| {
            self.encode_equality(self.stack.param(index), &param_lits.cases, literal)
        });
        self.param_lits[index] = param_lits;
        lit
    }

    fn is_subcommand_chosen(&mut self, command: CommandId, name: Option<&str>) -> Lit {
        let truth = self.evaluator.is_subcommand_chosen(command, name);
        if truth != Truth::Unknown {
            return Lit::from(truth == Truth::Yes);
        }
        let last = self.stack.subcommand_owner();
        if self.chosen.is_empty() {
            let chosen =
                last.subcommands.iter().map(|_| self.circuit.create_input()).collect::<Vec<_>>();
            let (any, several) = (self.any(&chosen), self.at_least(2, &chosen));
            if last.chain.is_none() {
                self.circuit.require(!several);
            }
            let has_default = last.find_subcommand_by_kind(SubcommandKind::Default).is_some();
            let is_needed = has_default || !last.subcommand_optional;
            if is_needed && !self.stack.is_link(self.stack.depth()) {
                self.circuit.require(any);
            }
            self.chosen = chosen;
        }
        let named = |entry: &SubcommandEntry| name.is_none_or(|name| entry.metadata.name == name);
        let lits = last.subcommands.iter().zip(&self.chosen).filter(|(entry, _)| named(entry));
        let lits: Vec<Lit> = lits.map(|(_, lit)| *lit).collect();
        self.any(&lits)
    }

    fn evaluate_custom_predicate(&mut self, reads: &[ParamId], test: &dyn CustomPredicate) -> Lit {
        let truth = self.evaluator.evaluate_custom_predicate(reads, test);
        self.encode_truth(truth)
    }

    fn evaluate_custom_constraint(&mut self, terms: &[Term], rule: &dyn CustomConstraint) -> Lit {
        let truth = self.evaluator.evaluate_custom_constraint(terms, rule);
        self.encode_truth(truth)
    }
}
