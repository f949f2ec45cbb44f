//! Cloup's constraint vocabulary: for group headings, the Constraints section and errors.

use super::{ComparedValue, Connective, Vocabulary, is_flat, visibility};
use crate::constraint::evaluator::Evaluator;
use crate::constraint::violations::{Conditions, ViolationKind};
use crate::constraint::{
    Bound, Cardinality, ConstraintNode, ParamLookup, Predicate, PredicateNode, Term, describe,
};
use crate::i18n::Message;
use crate::i18n::messages::{self, Conjunction, list_and, list_or};
use crate::text::ansi;

pub(crate) const VOCABULARY: &dyn Vocabulary = &CloupVocabulary;

struct CloupVocabulary;

impl Vocabulary for CloupVocabulary {
    fn describe_cardinality(&self, count: Cardinality) -> Message {
        match count {
            Cardinality::All => messages::all_required(),
            Cardinality::None => messages::all_forbidden(),
            Cardinality::Exclusive => messages::mutually_exclusive(),
            Cardinality::LastWins => messages::last_wins(),
            Cardinality::Alone => messages::stands_alone(),
            Cardinality::AtLeast(n) => messages::at_least(n),
            Cardinality::AtMost(n) => messages::at_most(n),
            Cardinality::Exactly(n) => messages::exactly(n),
            Cardinality::Between(min, max) => messages::between(min, max),
        }
    }

    fn describe_all_or_none(&self) -> Message {
        messages::all_or_none()
    }

    fn connective(&self, connective: Connective) -> Conjunction {
        match connective {
            Connective::And => list_and,
            Connective::Or => list_or,
            Connective::Otherwise => messages::otherwise,
        }
    }

    fn needs_parentheses(&self, part: &ConstraintNode, connective: Connective) -> bool {
        connective != Connective::Otherwise
            && matches!(part, ConstraintNode::And(_) | ConstraintNode::Or(_))
    }

    fn is_compound(&self, part: &Predicate) -> bool {
        matches!(*part.node, PredicateNode::And(_) | PredicateNode::Or(_))
    }

    fn describe_comparison(
        &self,
        name: &Message,
        value: ComparedValue<'_>,
        holds: bool,
    ) -> Message {
        let is = if holds { messages::equals } else { messages::differs };
        is(name, &value.text(ansi::escape))
    }

    fn describe_constraint_if(
        &self,
        description: &Message,
        test: &Predicate,
        holds: bool,
        names: &dyn ParamLookup,
    ) -> Message {
        messages::only_if(description, &describe::describe_predicate(test, holds, names))
    }

    fn describe_value_if(
        &self,
        value: &Message,
        test: &Predicate,
        names: &dyn ParamLookup,
    ) -> Message {
        self.describe_constraint_if(value, test, true, names)
    }

    fn describe_with_operands(
        &self,
        description: &Message,
        terms: &[Term],
        names: &dyn ParamLookup,
    ) -> Message {
        let mut line = Message::text(&describe::describe_terms(terms, names));
        line.push(": ", description);
        line
    }

    fn describe_violation(
        &self,
        evaluator: &Evaluator<'_>,
        violation: ViolationKind<'_>,
        conditions: Conditions<'_>,
    ) -> Message {
        let mut message = format_unconditional(evaluator, violation);
        for &(test, holds) in conditions.iter().rev() {
            let condition = match evaluator.list_given_names(test, holds) {
                Some(given) => describe::all_set(&given, true),
                None => VOCABULARY.describe_predicate(test, holds, evaluator.params),
            };
            message = messages::when(&condition, &message);
        }
        message
    }
}

fn format_unconditional(evaluator: &Evaluator<'_>, violation: ViolationKind<'_>) -> Message {
    use ViolationKind::*;
    let listing = |heading, terms| {
        messages::append_list(heading, &evaluator.format_operand_lines(terms, true))
    };
    let format_line = |term| evaluator.format_operand_line(term, false);
    let message = match violation {
        Forbidden([one]) => messages::forbidden(&format_line(one)),
        Forbidden(given) => listing(messages::forbidden_list(), given),
        TooMany { cardinality: Cardinality::Alone, given: [option, others], .. } => {
            messages::not_alone(&format_line(option), &format_line(others))
        }
        TooMany { max: 1, given, .. } => listing(messages::exclusive_list(), given),
        TooMany { max, given, .. } => listing(messages::at_most_list(max), given),
        NoAlternative { description, operands } => {
            listing(messages::rule_list(description), operands)
        }
        Custom(text) => text.clone(),
        Missing { missing: [one @ (Term::Param(_) | Term::Pair(_))], .. } => {
            messages::required(&format_line(one))
        }
        Missing { missing, .. } => listing(messages::required_list(), missing),
        TooFew { cardinality: Cardinality::Exactly(_), min, candidates, .. } => {
            listing(messages::exactly_list(min), candidates)
        }
        TooFew { min, candidates, .. } => listing(messages::at_least_list(min), candidates),
    };
    match violation {
        Missing { with, .. } | TooFew { with, .. } if !with.is_empty() => {
            let lines = evaluator.format_operand_lines(with, false);
            messages::together_with(&messages::join_series(&lines, list_and), &message)
        }
        _ => message,
    }
}

/// Receives a row of the Constraints section: the operands, and their constraint.
pub(crate) type AddRow<'a> = &'a mut dyn FnMut(&str, &Message);

/// Adds the row of `bound`, then the rows of its nested constraints.
pub(crate) fn add_rows(bound: &Bound, names: &dyn ParamLookup, add: AddRow<'_>) {
    add_rows_with_text(
        bound,
        &VOCABULARY.describe_constraint(&bound.constraint, names),
        names,
        add,
    );
}

fn add_rows_with_text(bound: &Bound, text: &Message, names: &dyn ParamLookup, add: AddRow<'_>) {
    if text.is_empty() {
        return;
    }
    let shown = visibility::list_visible_terms(bound.named_terms(), names);
    // Without its hidden operands, a cardinality may be trivial or unsatisfiable.
    let is_trivial = shown.len() < bound.named_terms().len()
        && matches!(*bound.constraint.node, ConstraintNode::Count(count) if !visibility::is_nontrivial(count, shown.len()));
    if !shown.is_empty() && !is_trivial {
        add(&describe::describe_terms(&shown, names), text);
    }
    for nested in &shown {
        if let Term::Nested(inner) = nested {
            let text = match (
                &*inner.constraint.node,
                VOCABULARY.describe_constraint(&inner.constraint, names),
            ) {
                (ConstraintNode::Count(Cardinality::All), _) => messages::all_or_none(),
                (_, text) if text.is_empty() => text,
                (_, text) => messages::if_used(&text),
            };
            add_rows_with_text(inner, &text, names, add);
        }
    }
}

/// The text beside a group's heading. It lists the operands if any of them has several members.
pub(crate) fn format_group_label(bound: &Bound, names: &dyn ParamLookup) -> Message {
    let mut text = VOCABULARY.describe_constraint(&bound.constraint, names);
    if !is_flat(&bound.terms) && matches!(*bound.constraint.node, ConstraintNode::Count(_)) {
        let shown = visibility::list_visible_terms(&bound.terms, names);
        text.push(": ", &messages::join_chain(&describe::list_term_labels(&shown, names), list_or));
    }
    text
}
