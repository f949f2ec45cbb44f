//! The modern style's constraint vocabulary, in plain English.
//!
//! [`notes`] distributes a constraint over the rows of its operands, and [`errors`] formats a
//! violation. Both use this vocabulary and [`condition`], so errors match the help page.

mod condition;
mod errors;
mod notes;

pub(crate) use condition::Condition;
pub(crate) use notes::{Detail, Notes};

use super::{
    ComparedValue, Connective, Vocabulary, format_label, is_flat, list_labels, parenthesize_if,
    visibility,
};
use crate::constraint::evaluator::Evaluator;
use crate::constraint::violations::{Conditions, ViolationKind};
use crate::constraint::{
    Cardinality, ConstraintNode, ParamLookup, Predicate, PredicateNode, Term, describe,
};
use crate::i18n::Message;
use crate::i18n::messages::{self, Conjunction, list_and, list_or};
use crate::text::ansi;

/// Describes a constraint as a sentence about "these": `at most one of these is allowed`.
pub(crate) const VOCABULARY: &dyn Vocabulary = &Plain;

struct Plain;

impl Vocabulary for Plain {
    fn describe_cardinality(&self, count: Cardinality) -> Message {
        match count {
            Cardinality::All => messages::these_required(),
            Cardinality::None | Cardinality::AtMost(0) | Cardinality::Exactly(0) => {
                messages::these_forbidden()
            }
            Cardinality::Exclusive => messages::these_at_most(1),
            Cardinality::LastWins => messages::these_last_wins(),
            Cardinality::Alone => messages::note_alone(),
            Cardinality::AtLeast(min) => messages::these_at_least(min),
            Cardinality::AtMost(max) | Cardinality::Between(0, max) => messages::these_at_most(max),
            Cardinality::Exactly(count) => messages::these_exactly(count),
            Cardinality::Between(min, max) => messages::these_between(min, max),
        }
    }

    fn describe_all_or_none(&self) -> Message {
        messages::these_together()
    }

    fn connective(&self, connective: Connective) -> Conjunction {
        match connective {
            Connective::And => messages::rule_and,
            Connective::Or => messages::rule_or,
            Connective::Otherwise => messages::rule_otherwise,
        }
    }

    fn needs_parentheses(&self, part: &ConstraintNode, _: Connective) -> bool {
        matches!(part, ConstraintNode::And(_) | ConstraintNode::Or(_) | ConstraintNode::When(..))
    }

    fn is_compound(&self, part: &Predicate) -> bool {
        use PredicateNode::*;
        match &*part.node {
            Not(inner) => self.is_compound(inner),
            AllSet(ids) | AnySet(ids) | AnyGiven(ids) => ids.len() > 1,
            And(_) | Or(_) => true,
            _ => false,
        }
    }

    fn describe_comparison(
        &self,
        name: &Message,
        value: ComparedValue<'_>,
        holds: bool,
    ) -> Message {
        let is = if holds { messages::has_this_value } else { messages::has_another_value };
        is(name, &value.text(ansi::escape_and_quote))
    }

    fn describe_constraint_if(
        &self,
        description: &Message,
        test: &Predicate,
        holds: bool,
        names: &dyn ParamLookup,
    ) -> Message {
        Condition::new(test, holds, names).qualify_constraint(description)
    }

    fn describe_value_if(
        &self,
        value: &Message,
        test: &Predicate,
        names: &dyn ParamLookup,
    ) -> Message {
        Condition::new(test, true, names).qualify_value(value)
    }

    /// `rule: --a, --b`. Semicolons separate operands that are lists themselves.
    fn describe_with_operands(
        &self,
        description: &Message,
        terms: &[Term],
        names: &dyn ParamLookup,
    ) -> Message {
        let operands = terms.iter().map(|term| format_operand(term, names)).collect::<Vec<_>>();
        let separator = if is_flat(terms) { ", " } else { "; " };
        messages::rule_about(description, &messages::join(&operands, separator))
    }

    fn describe_violation(
        &self,
        evaluator: &Evaluator<'_>,
        violation: ViolationKind<'_>,
        conditions: Conditions<'_>,
    ) -> Message {
        errors::format_violation(evaluator, violation, conditions)
    }
}

/// Formats one operand: `--token`, or `--user with --password` if it has several members.
fn format_operand(term: &Term, names: &dyn ParamLookup) -> Message {
    let (members, together) = match term {
        Term::Param(id) => return format_label(*id, names),
        Term::Pair(id) => return describe::format_both_names(*id, names),
        Term::Nested(bound) => {
            let format_member = |term| {
                parenthesize_if(format_operand(term, names), !is_flat(std::slice::from_ref(term)))
            };
            let together = bound.constraint.inner_node().requires_every_operand();
            (bound.terms.iter().map(format_member).collect(), together)
        }
        // The required members, or else any one member.
        Term::Bundle(ids) => {
            let needed = visibility::list_required_members(ids, names);
            (list_labels(if needed.is_empty() { ids } else { &needed }, names), !needed.is_empty())
        }
    };
    match &members[..] {
        [first, others @ ..] if together && !others.is_empty() => {
            messages::used_with(first, &messages::join_series(others, list_and))
        }
        _ => messages::join_series(&members, list_or),
    }
}
