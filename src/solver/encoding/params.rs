//! Encodes one parameter's sources, in order of precedence.

use super::{ClassSelection, Closures, Encoder, ParamLits};
use crate::constraint::logic::Logic;
use crate::error::Source;
use crate::key::ParamId;
use crate::key::index::ParamIndex;
use crate::model::{Computed, ParamKind, ParamSpec, StaticDefault};
use crate::solver::circuit::Lit;
use crate::solver::classes::ValueClass;
use crate::solver::{Domain, InputLits, Premise};
use crate::value::{Arity, Tokens, Truth};

impl<'a> Encoder<'a> {
    /// Encodes the final state of the parameter at `index`, and returns the literals of its input.
    pub(super) fn encode_param(&mut self, index: ParamIndex, domain: Domain) -> InputLits {
        let param = self.stack.param(index);
        let condition = param.enabling_condition();
        let enabled = condition.map_or(Lit::TRUE, |condition| self.evaluate_predicate(condition));
        let mut input_lits = InputLits { enabled, ..InputLits::NONE };
        let mut cases = self.encode_supplied(index, domain, &mut input_lits);
        let supplied = self.any(&cases.lits);
        if domain == Domain::FreeWithoutDefault {
            let defaulted = self.encode_static_default(param);
            let at_most_one = self.any(&[!supplied, !defaulted]);
            self.circuit.require(at_most_one);
        }

        // `open` is true while no source of higher precedence has supplied a value.
        let mut open = enabled;
        let implied = self.encode_implied(index, domain, &cases, &mut open);
        let mut lits = if domain == Domain::Fixed {
            self.encode_fixed_state(index, cases)
        } else {
            cases.lits.iter_mut().for_each(|lit| *lit = self.all(&[open, *lit]));
            cases.append(implied);
            open = self.all(&[open, !supplied]);
            self.encode_final_state(index, enabled, open, cases)
        };
        if !self.classes.is_compared(index) {
            lits.cases = ClassSelection::default();
        }
        self.param_lits[index] = Some(lits);
        input_lits
    }

    /// The values that the user, the environment or config may supply within `domain`.
    fn encode_supplied(
        &mut self,
        index: ParamIndex,
        domain: Domain,
        input_lits: &mut InputLits,
    ) -> ClassSelection<'a> {
        let (param, slot) = (self.stack.param(index), &self.evaluator.values.slots[index]);
        let mut typed = ClassSelection::default();
        match domain {
            Domain::Fixed => {
                let to_class = |value| ValueClass::Slot(value, slot.raw_tokens.as_deref());
                typed.add(Lit::TRUE, slot.value.as_deref().map(to_class));
            }
            Domain::Free | Domain::FreeWithoutDefault => {
                self.encode_inputs(index, input_lits, &mut typed)
            }
            // Precedence may still drop a value that is not enabled yet.
            Domain::Supplied if param.is_conditional() => {
                typed.add(self.create_opaque_input(), Some(ValueClass::Opaque))
            }
            // A flag that has no negated name was turned on.
            Domain::Typed
                if param.has_namesakes()
                    && param.kind == ParamKind::Flag
                    && param.negated_name().is_none() =>
            {
                typed.add(Lit::TRUE, ValueClass::parse(param, Tokens::one("true")))
            }
            Domain::Typed | Domain::Supplied => typed.add(Lit::TRUE, Some(ValueClass::Opaque)),
            Domain::Omitted => {}
        }
        typed
    }

    /// The implied values. A `typed` value from the command line must agree with the active one.
    fn encode_implied(
        &mut self,
        index: ParamIndex,
        domain: Domain,
        typed: &ClassSelection<'a>,
        open: &mut Lit,
    ) -> ClassSelection<'a> {
        let (param, slot) = (self.stack.param(index), &self.evaluator.values.slots[index]);
        let implied = param.dependencies().map_or(&[][..], |found| &found.implied);
        let mut cases = ClassSelection::default();
        let is_on_command_line = matches!(domain, Domain::Free | Domain::FreeWithoutDefault)
            || (domain == Domain::Fixed && slot.source == Source::CommandLine);
        for (condition, literal) in implied {
            let holds = self.evaluate_predicate(condition);
            let active = self.select_source(open, holds);
            if is_on_command_line {
                let agrees = self.encode_equality(param, typed, literal);
                let supplied = self.any(&typed.lits);
                let consistent = self.any(&[!active, !supplied, agrees]);
                self.premises.push((consistent, Premise::Implied(index, condition)));
            }
            cases.add(active, ValueClass::from_literal(param, literal));
        }
        cases
    }

    fn encode_fixed_state(
        &mut self,
        index: ParamIndex,
        cases: ClassSelection<'a>,
    ) -> ParamLits<'a> {
        let (param, slot) = (self.stack.param(index), &self.evaluator.values.slots[index]);
        let present = slot.value.as_deref().is_some_and(|it| param.is_present(it)).into();
        let (set, has_value) = (self.encode_truth(slot.set), self.encode_truth(slot.has_value));
        let is_given = self.evaluator.is_given(self.stack.id_of(index)) == Truth::Yes;
        let given = if is_given { Lit::TRUE } else { set };
        ParamLits { set, given, has_value, present, cases }
    }

    /// Adds the defaults, which apply while `open`, to the supplied and implied `cases`.
    fn encode_final_state(
        &mut self,
        index: ParamIndex,
        enabled: Lit,
        mut open: Lit,
        mut cases: ClassSelection<'a>,
    ) -> ParamLits<'a> {
        let param = self.stack.param(index);
        let (supplied_count, not_defaulted) = (cases.lits.len(), self.all(&[enabled, !open]));
        self.encode_defaults(param, &mut open, &mut cases);

        let may_be_unset = param.value.zero.is_some() || param.value.arity == Arity::Many;
        let counting = cases.map_lits(&mut |lit, case| {
            let counts = match case {
                ValueClass::Opaque if may_be_unset => self.circuit.create_input(),
                _ => case.value().is_none_or(|value| param.counts_as_set(value)).into(),
            };
            self.all(&[lit, counts])
        });
        let present = cases.map_lits(&mut |lit, case| {
            if case.value().is_none_or(|value| param.is_present(value)) { lit } else { Lit::FALSE }
        });
        let (set, has_value, present) =
            (self.any(&counting[..supplied_count]), self.any(&counting), self.any(&present));
        if self.classes.is_compared(index) {
            cases.add(self.any(&[open, !enabled]), param.empty_value().map(ValueClass::Exact));
        }
        let given = if param.is_flag_pair() { not_defaulted } else { set };
        ParamLits { set, given, has_value, present, cases }
    }

    /// A literal for "`applies` is true and no earlier source applied". Updates `open` to match.
    fn select_source(&mut self, open: &mut Lit, applies: Lit) -> Lit {
        let active = self.all(&[*open, applies]);
        *open = self.all(&[*open, !applies]);
        active
    }

    /// A literal that is true when a default that needs no closure gives `param` a value.
    fn encode_static_default(&mut self, param: &ParamSpec) -> Lit {
        let Some(dependencies) = param.dependencies() else { return Lit::FALSE };
        let gives =
            |literal| param.convert_literal(literal).is_some_and(|it| param.is_present(&*it));
        let (mut open, mut giving) = (Lit::TRUE, Vec::new());
        for (condition, literal) in &dependencies.conditional {
            let holds = self.evaluate_predicate(condition);
            let active = self.select_source(&mut open, holds);
            giving.push(if gives(literal) { active } else { Lit::FALSE });
        }
        if let (Some(StaticDefault::Literal(literal)), []) =
            (&*param.sources.default, &dependencies.derived[..])
        {
            giving.push(if gives(literal) { open } else { Lit::FALSE });
        }
        self.any(&giving)
    }

    fn encode_defaults(
        &mut self,
        param: &'a ParamSpec,
        open: &mut Lit,
        cases: &mut ClassSelection<'a>,
    ) {
        // No closure is called in an optional group that is omitted.
        let guarded = param.guard().is_some();
        if let Some(dependencies) = param.dependencies() {
            for (condition, literal) in &dependencies.conditional {
                let holds = self.evaluate_predicate(condition);
                let active = self.select_source(open, holds);
                cases.add(active, ValueClass::from_literal(param, literal));
            }
            for derived in &dependencies.derived {
                if self.closures == Closures::Called
                    && !guarded
                    && !param.is_conditional()
                    && *open != Lit::FALSE
                    && self.evaluator.are_values_known(&derived.inputs)
                {
                    let case = match (derived.compute)(self.evaluator.values) {
                        Some(Computed::Value(value)) => Some(param.container().wrap_value(value))
                            .filter(|value| derived.always || param.is_present(&**value))
                            .map(ValueClass::Exact),
                        Some(Computed::Text(text)) => {
                            let parsed = param.parse_tokens(param.split_text(text.into()));
                            Some(parsed.map_or(ValueClass::Opaque, ValueClass::Exact))
                        }
                        None => None,
                    };
                    cases.add(self.select_source(open, case.is_some().into()), case);
                    continue;
                }
                let is_available = |id: &ParamId| {
                    let input = self.stack.param(self.stack.index_of(*id));
                    input.empty_value().map_or_else(|| self.get_lits(*id).present, |_| Lit::TRUE)
                };
                let mut needs: Vec<_> = derived.inputs.iter().map(is_available).collect();
                if !derived.always || guarded {
                    needs.push(self.circuit.create_input());
                }
                let yields = self.all(&needs);
                cases.add(self.select_source(open, yields), Some(ValueClass::Opaque));
            }
        }
        let case = match &*param.sources.default {
            None => return,
            Some(StaticDefault::Literal(literal)) => ValueClass::from_literal(param, literal),
            Some(StaticDefault::Text(text)) if param.value.reader.path.check.is_none() => {
                ValueClass::parse(param, param.split_text((**text).into()))
            }
            Some(StaticDefault::Text(_) | StaticDefault::Lazy(_)) => None,
        };
        let yields =
            if guarded && case.is_none() { self.circuit.create_input() } else { Lit::TRUE };
        cases.add(self.select_source(open, yields), case.or(Some(ValueClass::Opaque)));
    }

    /// Creates an input variable for each class of values that the user can supply.
    fn encode_inputs(
        &mut self,
        index: ParamIndex,
        input_lits: &mut InputLits,
        typed: &mut ClassSelection<'a>,
    ) {
        let param = self.stack.param(index);
        let (listed, classes) = self.classes.list_classes(index);
        let mut set_lits = Vec::new();
        for class in classes {
            let lit = if class.is_some() { self.circuit.create_input() } else { Lit::FALSE };
            if listed {
                input_lits.choices.push(lit);
            }
            if let Some(case) = class {
                if case.value().is_none_or(|value| param.counts_as_set(value)) {
                    set_lits.push(lit);
                } else {
                    input_lits.off = lit;
                }
                typed.add(lit, Some(case));
            }
        }
        let several = self.at_least(2, &typed.lits);
        self.circuit.require(!several);
        input_lits.supplied = self.any(&typed.lits);
        input_lits.set = self.any(&set_lits);
    }
}
