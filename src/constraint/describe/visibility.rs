//! Removes hidden parameters from operands and conditions before they are described.

use crate::constraint::{Bound, Cardinality, ParamLookup, Predicate, PredicateNode, Term};
use crate::key::ParamId;
use crate::value::Truth;
use VisibleCondition::{Constant, Open, Undisclosable};

/// A condition after its known parts have been folded.
pub(crate) enum VisibleCondition {
    Constant(bool),
    Open(Predicate),
    /// The condition depends on a hidden parameter's value, so it cannot be described.
    Undisclosable,
}

/// Selects the parameters that are assumed not to be given.
pub(crate) type Absent<'a> = &'a dyn Fn(ParamId) -> bool;

/// Simplifies `condition`, given the chosen subcommands and that no `absent` parameter is set.
pub(crate) fn simplify(
    condition: &Predicate,
    absent: Absent<'_>,
    names: &dyn ParamLookup,
) -> VisibleCondition {
    use PredicateNode::*;
    let hidden = |id: &ParamId| names.is_hidden(*id);
    match &*condition.node {
        IsSet(id) if absent(*id) => Constant(false),
        AllSet(ids) if ids.iter().any(|&id| absent(id)) => Constant(false),
        AnySet(ids) | AnyGiven(ids) => {
            let remaining = filter_ids(ids, absent);
            match &*condition.node {
                _ if remaining.is_empty() => Constant(false),
                AnySet(_) => Open(Predicate::new(AnySet(remaining), 0)),
                _ => Open(Predicate::any_given(remaining)),
            }
        }
        HasValue(id) | Equals(id, _) if hidden(id) => Undisclosable,
        Custom(reads, _) if reads.iter().any(hidden) => Undisclosable,
        Subcommand(command, name) => match names.is_subcommand_chosen(*command, name.as_deref()) {
            Truth::Unknown => Open(condition.clone()),
            truth => Constant(truth == Truth::Yes),
        },
        Not(inner) => match simplify(inner, absent, names) {
            Constant(holds) => Constant(!holds),
            Open(inner) => Open(!inner),
            Undisclosable => Undisclosable,
        },
        And(parts) | Or(parts) => {
            let and = matches!(*condition.node, And(_));
            let (mut remaining, mut is_undisclosable) = (Vec::new(), false);
            for part in parts {
                match simplify(part, absent, names) {
                    Constant(holds) if holds != and => return Constant(holds),
                    Constant(_) => {}
                    Open(part) => remaining.push(part),
                    Undisclosable => is_undisclosable = true,
                }
            }
            match &remaining[..] {
                _ if is_undisclosable => Undisclosable,
                [] => Constant(and),
                [one] => Open(one.clone()),
                _ if and => Open(Predicate::new(And(remaining), condition.depth)),
                _ => Open(Predicate::new(Or(remaining), condition.depth)),
            }
        }
        _ => Open(condition.clone()),
    }
}

/// Whether `test` reads an `absent` parameter.
pub(crate) fn reads_any(test: &Predicate, absent: Absent<'_>) -> bool {
    let mut ids = Vec::new();
    test.collect_inputs(&mut ids);
    ids.iter().any(|&id| absent(id))
}

/// The operands that have a visible member, each without its hidden members.
pub(crate) fn list_visible_terms(all: &[Term], names: &dyn ParamLookup) -> Vec<Term> {
    filter_terms(all, &|id| names.is_hidden(id))
}

pub(super) fn filter_terms(all: &[Term], absent: Absent<'_>) -> Vec<Term> {
    all.iter().filter_map(|term| filter_term(term, absent)).collect()
}

/// `term` without its `absent` members, or `None` if no member remains.
pub(crate) fn filter_term(term: &Term, absent: Absent<'_>) -> Option<Term> {
    match term {
        Term::Param(id) | Term::Pair(id) => (!absent(*id)).then(|| term.clone()),
        Term::Bundle(ids) => {
            let remaining = filter_ids(ids, absent);
            (!remaining.is_empty()).then_some(Term::Bundle(remaining))
        }
        Term::Nested(bound) => {
            let remaining = filter_terms(&bound.terms, absent);
            (!remaining.is_empty())
                .then(|| Term::Nested(Bound::new(bound.constraint.clone(), remaining)))
        }
    }
}

fn filter_ids(ids: &[ParamId], absent: Absent<'_>) -> Vec<ParamId> {
    ids.iter().copied().filter(|&id| !absent(id)).collect()
}

/// The required members of the bundle `part`.
pub(crate) fn list_required_members(part: &[ParamId], names: &dyn ParamLookup) -> Vec<ParamId> {
    filter_ids(part, &|id| !names.is_needed(id, part.len()))
}

/// Whether `count` can be both satisfied and violated by this many `operands`.
pub(crate) fn is_nontrivial(count: Cardinality, operands: usize) -> bool {
    let (min, max) = count.bounds(operands);
    count == Cardinality::Alone || (min <= operands && (min > 0 || max < operands))
}
