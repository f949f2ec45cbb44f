//! Finds the values to drop when sources of different precedence violate a constraint.

use super::evaluator::Evaluator;
use super::logic::{Logic, OperandTruth};
use super::{Bound, Cardinality, Constraint, ConstraintNode, Term};
use crate::code_size::sorting;
use crate::error::Source;
use crate::key::ParamId;
use crate::value::Truth;

/// The properties of a parameter's value that decide a conflict.
pub(crate) struct ValuePrecedence {
    pub precedence: Precedence,
    /// The value is from the environment or config, and the parameter does not need it.
    pub can_drop: bool,
}

/// The value with the higher precedence wins a conflict.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Precedence {
    pub source: Source,
    pub layer: Layer,
}

impl Precedence {
    pub(crate) const LOWEST: Self = Precedence { source: Source::Default, layer: Layer::LOWEST };
}

/// Orders the values of one source.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Layer(u16);

impl Layer {
    pub(crate) const LOWEST: Self = Layer(0);
    /// The layer of every source but config files, whose layers are higher.
    pub(crate) const ONLY: Self = Layer(1);
    pub(crate) const HIGHEST: Self = Layer(u16::MAX);

    #[cfg(feature = "toml")]
    pub(crate) fn next(self) -> Self {
        Layer(self.0.saturating_add(1))
    }
}

/// The constraints whose conflicts precedence resolves. Any other conflict is an error.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum PrecedenceScope {
    /// `last_wins` and `require_one`, where the author declared the operands to be alternatives.
    DeclaredChoices,
    /// Every upper bound, under `stronger_source_wins`.
    AllConstraints,
}

impl Bound {
    /// Whether precedence can drop a value under this constraint, or under one nested in it.
    pub(crate) fn uses_precedence(&self, scope: PrecedenceScope) -> bool {
        self.subtree_uses_precedence(&self.constraint, scope)
            || self.nested().any(|inner| inner.uses_precedence(scope))
    }

    /// Calls `visit` on each parameter whose value precedence can drop.
    pub(crate) fn visit_droppable(&self, scope: PrecedenceScope, visit: &mut dyn FnMut(ParamId)) {
        if self.subtree_uses_precedence(&self.constraint, scope) {
            self.terms.iter().for_each(|term| term.for_each_param(visit));
        } else {
            self.nested().for_each(|inner| inner.visit_droppable(scope, visit));
        }
    }

    /// Whether precedence applies to any cardinality in `part`, a subtree of this constraint.
    fn subtree_uses_precedence(&self, part: &Constraint, scope: PrecedenceScope) -> bool {
        let ConstraintNode::Count(count) = *part.node else {
            return part.node.children().any(|child| self.subtree_uses_precedence(child, scope));
        };
        let is_choice =
            self.is_choice || matches!(count, Cardinality::LastWins | Cardinality::Exactly(1));
        (1..self.terms.len()).contains(&count.bounds(self.terms.len()).1)
            && (is_choice || scope == PrecedenceScope::AllConstraints)
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Winner {
    pub precedence: Precedence,
    pub id: ParamId,
}

/// A violation of `bound` that precedence resolves, by dropping values in favour of `winner`.
pub(crate) struct Conflict<'b> {
    pub bound: &'b Bound,
    pub winner: Winner,
    pub dropped: Vec<ParamId>,
    /// The highest precedence among the dropped values.
    dropped_precedence: Precedence,
}

impl Conflict<'_> {
    /// Conflicts are resolved in descending rank. The winner's precedence is compared first,
    /// because the values that it drops may be all that a lower value conflicts with. The
    /// precedence of the dropped values is compared next, for the same reason.
    pub(crate) fn rank(&self) -> (Precedence, Precedence) {
        (self.winner.precedence, self.dropped_precedence)
    }
}

/// A search of one constraint for the conflicts that precedence resolves.
pub(crate) struct ConflictSearch<'a, 'b> {
    pub evaluator: Evaluator<'a>,
    pub get_precedence: &'a dyn Fn(ParamId) -> ValuePrecedence,
    pub scope: PrecedenceScope,
    pub conflicts: &'a mut Vec<Conflict<'b>>,
}

impl<'b> ConflictSearch<'_, 'b> {
    /// Appends the conflicts of `bound`, and of the constraints nested in it.
    pub(crate) fn search(&mut self, bound: &'b Bound) {
        let states = self.evaluator.evaluate_operands(&bound.terms);
        self.search_constraint(&bound.constraint, bound, &states);
        for (term, state) in bound.terms.iter().zip(&states) {
            if let (Term::Nested(inner), Truth::No) = (term, state.nested_constraint_holds) {
                self.search(inner);
            }
        }
    }

    /// Returns whether `part` of `bound` holds once the conflicts that it appends are resolved.
    fn search_constraint(
        &mut self,
        part: &Constraint,
        bound: &'b Bound,
        states: &[OperandTruth<Truth>],
    ) -> bool {
        if self.evaluator.evaluate_constraint(part, &bound.terms, states) != Truth::No {
            return true;
        }
        match &*part.node {
            ConstraintNode::AllOrNone | ConstraintNode::Custom(_) => false,
            ConstraintNode::Help(inner, _) | ConstraintNode::Error(inner, _) => {
                self.search_constraint(inner, bound, states)
            }
            ConstraintNode::When(condition, then, otherwise) => {
                let branch = match (self.evaluator.evaluate_predicate(condition), otherwise) {
                    (Truth::Yes, _) => then,
                    (Truth::No, Some(otherwise)) => otherwise,
                    _ => return false,
                };
                self.search_constraint(branch, bound, states)
            }
            ConstraintNode::And(parts) => {
                // `&` does not short-circuit, so every part appends its conflicts.
                parts.iter().fold(true, |all, it| all & self.search_constraint(it, bound, states))
            }
            // A value is dropped for one side of `|` only if that side then holds.
            ConstraintNode::Or(parts) => parts.iter().any(|part| {
                let conflict_count = self.conflicts.len();
                let holds = self.search_constraint(part, bound, states);
                if !holds {
                    self.conflicts.truncate(conflict_count);
                }
                holds
            }),
            ConstraintNode::Count(count) => {
                let set_count = states.iter().filter(|state| state.set == Truth::Yes).count();
                let max = count.bounds(bound.terms.len()).1;
                set_count > max
                    && bound.subtree_uses_precedence(part, self.scope)
                    && self.drop_lowest(bound, set_count - max)
            }
        }
    }

    /// Drops up to `excess` operands that have a lower precedence than another, the lowest first.
    /// Returns whether it found that many.
    fn drop_lowest(&mut self, bound: &'b Bound, excess: usize) -> bool {
        let members: Vec<_> =
            bound.terms.iter().map(|term| self.evaluator.list_set_members(term)).collect();
        let Some(winner) = self.find_winner(&members.concat()) else { return false };
        let mut losers = Vec::new();
        for ids in members.iter().rev() {
            if let Some(Winner { precedence, .. }) = self.find_winner(ids)
                && Precedence::LOWEST < precedence
                && precedence < winner.precedence
                && ids.iter().all(|&id| (self.get_precedence)(id).can_drop)
            {
                losers.push((precedence, ids));
            }
        }
        sorting::sort_by_key(&mut losers, |loser| loser.0);
        losers.truncate(excess);
        if let Some(&(dropped_precedence, _)) = losers.last() {
            let dropped = losers.iter().flat_map(|loser| loser.1).copied().collect();
            self.conflicts.push(Conflict { bound, winner, dropped, dropped_precedence });
        }
        losers.len() == excess
    }

    /// The parameter with the highest precedence, or the first at a tie.
    fn find_winner(&self, ids: &[ParamId]) -> Option<Winner> {
        let to_winner = |&id| Winner { precedence: (self.get_precedence)(id).precedence, id };
        ids.iter().rev().map(to_winner).max_by_key(|winner| winner.precedence)
    }
}
