//! The semantics of constraints and predicates, generic over the type of truth value.

use std::ops::Not;
use std::slice::from_ref;

use super::{
    Bound, Cardinality, Constraint, ConstraintNode, CustomConstraint, CustomPredicate, Predicate,
    PredicateNode, Term,
};
use crate::key::{CommandId, ParamId};
use crate::value::Literal;

/// The facts about one operand that a constraint counts.
#[derive(Clone, Copy)]
pub(crate) struct OperandTruth<Bit> {
    pub set: Bit,
    pub has_value: Bit,
    /// The operand's nested constraint holds, or does not apply.
    pub nested_constraint_holds: Bit,
}

/// The atomic facts about parameters, and `at_least`, from which every connective is derived.
pub(crate) trait Logic {
    type Bit: Copy + Not<Output = Self::Bit>;

    /// Whether at least `n` of `bits` are true.
    fn at_least(&mut self, n: usize, bits: &[Self::Bit]) -> Self::Bit;
    fn is_set(&mut self, id: ParamId) -> Self::Bit;
    /// Whether the parameter is set, or is a flag pair turned off by a non-default source.
    fn is_given(&mut self, id: ParamId) -> Self::Bit;
    fn has_value(&mut self, id: ParamId) -> Self::Bit;
    fn equals(&mut self, id: ParamId, value: &Literal) -> Self::Bit;
    /// Whether the user chose the subcommand `name` of `command`, or any subcommand for `None`.
    fn is_subcommand_chosen(&mut self, command: CommandId, name: Option<&str>) -> Self::Bit;
    fn evaluate_custom_predicate(
        &mut self,
        reads: &[ParamId],
        test: &dyn CustomPredicate,
    ) -> Self::Bit;
    fn evaluate_custom_constraint(
        &mut self,
        terms: &[Term],
        custom: &dyn CustomConstraint,
    ) -> Self::Bit;

    fn constant(&mut self, truth: bool) -> Self::Bit {
        self.at_least(usize::from(!truth), &[])
    }

    fn all(&mut self, bits: &[Self::Bit]) -> Self::Bit {
        self.at_least(bits.len(), bits)
    }

    fn any(&mut self, bits: &[Self::Bit]) -> Self::Bit {
        self.at_least(1, bits)
    }

    fn evaluate_each_set(&mut self, ids: &[ParamId]) -> Vec<Self::Bit> {
        ids.iter().map(|id| self.is_set(*id)).collect()
    }

    fn evaluate_each_given(&mut self, ids: &[ParamId]) -> Vec<Self::Bit> {
        ids.iter().map(|id| self.is_given(*id)).collect()
    }

    fn evaluate_predicate(&mut self, predicate: &Predicate) -> Self::Bit {
        use PredicateNode::*;
        let test = &*predicate.node;
        let bits = match test {
            IsSet(id) => return self.is_set(*id),
            HasValue(id) => return self.has_value(*id),
            Equals(id, value) if value.as_raw().is_some_and(|it| !it.counts_default) => {
                let both = [self.is_set(*id), self.equals(*id, value)];
                return self.all(&both);
            }
            Equals(id, value) => return self.equals(*id, value),
            Custom(reads, test) => return self.evaluate_custom_predicate(reads, &**test),
            Subcommand(command, name) => {
                return self.is_subcommand_chosen(*command, name.as_deref());
            }
            Not(inner) => return !self.evaluate_predicate(inner),
            AllSet(ids) | AnySet(ids) => self.evaluate_each_set(ids),
            AnyGiven(ids) => self.evaluate_each_given(ids),
            And(parts) | Or(parts) => parts.iter().map(|it| self.evaluate_predicate(it)).collect(),
        };
        if matches!(test, AllSet(_) | And(_)) { self.all(&bits) } else { self.any(&bits) }
    }

    /// Whether `bound` and its nested constraints hold.
    fn holds(&mut self, bound: &Bound) -> Self::Bit {
        let states = self.evaluate_operands(&bound.terms);
        let holds = self.evaluate_with_states(bound, &states);
        let Some(waiver) = &bound.waiver else { return holds };
        let waived = self.evaluate_predicate(waiver);
        self.any(&[waived, holds])
    }

    fn evaluate_with_states(
        &mut self,
        bound: &Bound,
        states: &[OperandTruth<Self::Bit>],
    ) -> Self::Bit {
        let mut parts: Vec<_> = states.iter().map(|state| state.nested_constraint_holds).collect();
        parts.push(self.evaluate_constraint(&bound.constraint, &bound.terms, states));
        self.all(&parts)
    }

    fn evaluate_operands(&mut self, terms: &[Term]) -> Vec<OperandTruth<Self::Bit>> {
        terms.iter().map(|term| self.evaluate_operand(term)).collect()
    }

    fn evaluate_operand(&mut self, term: &Term) -> OperandTruth<Self::Bit> {
        let (set, has_value) = match term {
            Term::Param(id) => (self.is_set(*id), self.has_value(*id)),
            Term::Pair(id) => {
                let (set, on) = (self.is_given(*id), self.has_value(*id));
                (set, self.any(&[set, on]))
            }
            Term::Bundle(ids) => {
                let members = self.evaluate_each_given(ids);
                let set = self.any(&members);
                (set, set)
            }
            Term::Nested(bound) => {
                let states = self.evaluate_operands(&bound.terms);
                let (set, valued) = unzip_states(&states);
                let (set, any_value) = (self.any(&set), self.any(&valued));
                let holds = self.evaluate_with_states(bound, &states);
                // Defaults give a nested constraint a value only if they satisfy it.
                let defaulted = self.all(&[any_value, holds]);
                let has_value = self.any(&[set, defaulted]);
                let nested_constraint_holds = self.any(&[!set, holds]);
                return OperandTruth { set, has_value, nested_constraint_holds };
            }
        };
        OperandTruth { set, has_value, nested_constraint_holds: self.constant(true) }
    }

    /// Whether `constraint` itself holds, on operands in the given states.
    fn evaluate_constraint(
        &mut self,
        constraint: &Constraint,
        terms: &[Term],
        states: &[OperandTruth<Self::Bit>],
    ) -> Self::Bit {
        use ConstraintNode::*;
        match &*constraint.node {
            Help(inner, _) | Error(inner, _) => self.evaluate_constraint(inner, terms, states),
            Custom(custom) => self.evaluate_custom_constraint(terms, &**custom),
            // A negated name neither overrides nor is overridden, so it causes no violation.
            Count(Cardinality::LastWins) => {
                let is_set = |term| {
                    let members = self.evaluate_each_set(&Term::list_params(from_ref(term)));
                    self.any(&members)
                };
                let set: Vec<_> = terms.iter().map(is_set).collect();
                !self.at_least(2, &set)
            }
            Count(count) => {
                let ((min, max), (set, valued)) =
                    (count.bounds(states.len()), unzip_states(states));
                let both = [self.at_least(min, &valued), !self.at_least(max + 1, &set)];
                self.all(&both)
            }
            AllOrNone => {
                let (set, valued) = unzip_states(states);
                let either = [!self.any(&set), self.all(&valued)];
                self.any(&either)
            }
            node @ (And(parts) | Or(parts)) => {
                let bits = parts.iter().map(|part| self.evaluate_constraint(part, terms, states));
                let bits: Vec<_> = bits.collect();
                if matches!(node, And(_)) { self.all(&bits) } else { self.any(&bits) }
            }
            When(condition, then, otherwise) => {
                let condition = self.evaluate_predicate(condition);
                let then = self.evaluate_constraint(then, terms, states);
                let otherwise = match otherwise {
                    Some(otherwise) => self.evaluate_constraint(otherwise, terms, states),
                    None => self.constant(true),
                };
                let both = [self.any(&[!condition, then]), self.any(&[condition, otherwise])];
                self.all(&both)
            }
        }
    }
}

/// Whether each operand is set, and whether each has a value.
fn unzip_states<Bit: Copy>(states: &[OperandTruth<Bit>]) -> (Vec<Bit>, Vec<Bit>) {
    states.iter().map(|state| (state.set, state.has_value)).unzip()
}
