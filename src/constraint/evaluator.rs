//! Evaluates constraints on the values of one parse, in three-valued logic.
//!
//! An unresolved or invalid value is unknown, so a violation is reported only if no prompt answer
//! and no correction of another error could remove it.

use super::logic::{Logic, OperandTruth};
use super::{
    Bound, ConstraintNode, CustomConstraint, CustomPredicate, OperandState, ParamLookup,
    PredicateNode, Term, describe,
};
use crate::error::Source;
use crate::key::{CommandId, ParamId};
use crate::value::{Literal, Truth, Values};

#[derive(Clone, Copy)]
pub(crate) struct Evaluator<'a> {
    pub values: &'a Values,
    pub params: &'a dyn ParamLookup,
}

impl Logic for Evaluator<'_> {
    type Bit = Truth;

    fn at_least(&mut self, n: usize, bits: &[Truth]) -> Truth {
        let (mut yes, mut possible) = (0, 0);
        for &bit in bits {
            if yes >= n {
                break;
            }
            yes += usize::from(bit == Truth::Yes);
            possible += usize::from(bit != Truth::No);
        }
        if yes < n && possible >= n { Truth::Unknown } else { (yes >= n).into() }
    }

    fn is_set(&mut self, id: ParamId) -> Truth {
        self.values.slot(id).set
    }

    fn is_given(&mut self, id: ParamId) -> Truth {
        if self.get_given_negated_name(id).is_some() { Truth::Yes } else { self.is_set(id) }
    }

    fn has_value(&mut self, id: ParamId) -> Truth {
        self.values.slot(id).has_value
    }

    fn equals(&mut self, id: ParamId, literal: &Literal) -> Truth {
        let slot = self.values.slot(id);
        match self.values.get_value(id).or(slot.value.as_ref()) {
            Some(value) => literal.matches(&**value, slot.raw_tokens.as_deref()).into(),
            None if slot.is_known() => Truth::No,
            None => Truth::Unknown,
        }
    }

    fn is_subcommand_chosen(&mut self, command: CommandId, name: Option<&str>) -> Truth {
        self.params.is_subcommand_chosen(command, name)
    }

    fn evaluate_custom_predicate(
        &mut self,
        reads: &[ParamId],
        test: &dyn CustomPredicate,
    ) -> Truth {
        if self.are_values_known(reads) { test.holds(self.values).into() } else { Truth::Unknown }
    }

    fn evaluate_custom_constraint(
        &mut self,
        terms: &[Term],
        custom: &dyn CustomConstraint,
    ) -> Truth {
        if self.are_values_known(&Term::list_params(terms)) {
            custom.check(&self.collect_operand_states(terms), self.values).is_ok().into()
        } else {
            Truth::Unknown
        }
    }
}

impl Evaluator<'_> {
    /// Fast path for the usual case, in which few or none of the operands are set. If this returns
    /// false, the constraint may still hold.
    pub(crate) fn is_trivially_met(&mut self, bound: &Bound) -> bool {
        let allowed = match &*bound.constraint.node {
            ConstraintNode::Count(count) if count.bounds(bound.terms.len()).0 == 0 => {
                count.bounds(bound.terms.len()).1
            }
            ConstraintNode::AllOrNone => 0,
            ConstraintNode::When(condition, _, None) => {
                let PredicateNode::IsSet(id) = *condition.node else { return false };
                let flat = bound.terms.iter().all(|term| matches!(term, Term::Param(_)));
                return flat && self.is_set(id) == Truth::No;
            }
            _ => return false,
        };
        let mut touched = 0;
        for term in &bound.terms {
            let Term::Param(id) = term else { return false };
            touched += usize::from(self.is_set(*id) != Truth::No);
        }
        touched <= allowed
    }

    #[inline(never)]
    pub(crate) fn are_values_known(&self, ids: &[ParamId]) -> bool {
        ids.iter().all(|&id| self.values.slot(id).is_known())
    }

    /// The negated name of a flag pair, if a source other than a default turned it off.
    pub(super) fn get_given_negated_name(&self, id: ParamId) -> Option<String> {
        let slot = self.values.slot(id);
        let off = slot.set == Truth::No && slot.source != Source::Default;
        off.then(|| self.params.off_label(id))?
    }

    pub(crate) fn counts_as_given(&self, id: ParamId, off_counts: bool) -> bool {
        self.values.slot(id).set == Truth::Yes
            || (off_counts && self.get_given_negated_name(id).is_some())
    }

    /// The members that make the operand set.
    pub(super) fn list_set_members(&self, term: &Term) -> Vec<ParamId> {
        let mut ids = Vec::new();
        if let Term::Nested(bound) = term {
            bound.terms.iter().for_each(|term| ids.append(&mut self.list_set_members(term)));
        } else {
            let off_counts = !matches!(term, Term::Param(_));
            term.collect_params(&mut ids);
            ids.retain(|&id| self.counts_as_given(id, off_counts));
        }
        ids
    }

    /// The source with the highest precedence among the operand's set members.
    fn find_highest_source(&self, term: &Term) -> Source {
        let sources = self.list_set_members(term).into_iter().map(|id| self.values.slot(id).source);
        sources.max().unwrap_or(Source::Default)
    }

    pub(super) fn collect_operand_states(&mut self, terms: &[Term]) -> Vec<OperandState> {
        let to_state = |term: &Term| {
            let OperandTruth { set, has_value, .. } = self.evaluate_operand(term);
            let source = match term {
                Term::Param(id) | Term::Pair(id) => self.values.slot(*id).source,
                _ => self.find_highest_source(term),
            };
            let (set, has_value) = (set == Truth::Yes, has_value == Truth::Yes);
            OperandState {
                name: describe::describe_term(term, self.params),
                set,
                has_value,
                source,
            }
        };
        terms.iter().map(to_state).collect()
    }
}
