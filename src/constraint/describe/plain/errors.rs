//! Formats a violation with the phrases that its constraint has in help.

use std::slice::from_ref;

use super::{Condition, VOCABULARY, format_operand};
use crate::constraint::describe::is_flat;
use crate::constraint::evaluator::Evaluator;
use crate::constraint::violations::{Conditions, ViolationKind};
use crate::constraint::{Cardinality, Term};
use crate::i18n::Message;
use crate::i18n::messages::{self, list_and};

pub(super) fn format_violation(
    evaluator: &Evaluator<'_>,
    violation: ViolationKind<'_>,
    conditions: Conditions<'_>,
) -> Message {
    let condition = combine_conditions(evaluator, conditions);
    let qualified = |description: Message| match &condition {
        Some(condition) => condition.qualify_constraint(&description),
        None => description,
    };
    let (description, listed) = match violation {
        ViolationKind::Custom(text) => return qualified(text.clone()),
        ViolationKind::Forbidden(given) => {
            let (names, count) = join_names(evaluator, given);
            return match &condition {
                Some(condition) => condition.format_forbidden_error(&names, count),
                None => messages::is_not_allowed(&names, count),
            };
        }
        ViolationKind::TooMany { cardinality, max: 1, given: [first, others @ ..] } => {
            // An exclusive option is named first. Otherwise the error is about the later operands.
            let first = from_ref(first);
            let (rejected, case) =
                if cardinality == Cardinality::Alone { (first, others) } else { (others, first) };
            let (names, count) = join_names(evaluator, rejected);
            let (case, _) = join_names(evaluator, case);
            return qualified(messages::is_not_allowed_with(&names, &case, count));
        }
        ViolationKind::Missing { missing, with } if is_flat(missing) => {
            let (names, count) = join_names(evaluator, missing);
            return match (&condition, with) {
                (Some(condition), []) => condition.format_required_error(&names, count),
                (None, []) => messages::is_required(&names, count),
                _ => {
                    let (given, count) = join_names(evaluator, with);
                    qualified(messages::needs(&given, &names, count))
                }
            };
        }
        ViolationKind::Missing { missing: listed, with }
        | ViolationKind::TooFew { candidates: listed, with, .. } => {
            let description = VOCABULARY.describe_cardinality(match violation {
                ViolationKind::TooFew { cardinality, .. } => cardinality,
                _ if listed.len() == 1 => Cardinality::AtLeast(1),
                _ => Cardinality::All,
            });
            match with {
                [] => (description, listed),
                _ => (messages::rule_with(&join_names(evaluator, with).0, &description), listed),
            }
        }
        ViolationKind::TooMany { max, given, .. } => (messages::these_at_most(max), given),
        ViolationKind::NoAlternative { description, operands } => (description.clone(), operands),
    };
    let format_line = |term: &Term| match term {
        Term::Nested(_) | Term::Bundle(_) if evaluator.list_set_members(term).is_empty() => {
            format_operand(term, evaluator.params)
        }
        _ => evaluator.format_operand_line(term, false),
    };
    let lines: Vec<_> = listed.iter().map(format_line).collect();
    messages::append_list(messages::rule_above_list(&qualified(description)), &lines)
}

/// Joins set operands or single parameters for use in a sentence. Also returns the number of names.
fn join_names(evaluator: &Evaluator<'_>, terms: &[Term]) -> (Message, usize) {
    let count = terms.iter().map(|term| evaluator.list_set_members(term).len().max(1)).sum();
    (messages::join_series(&evaluator.format_operand_lines(terms, false), list_and), count)
}

/// The conjunction of `conditions`.
fn combine_conditions(evaluator: &Evaluator<'_>, conditions: Conditions<'_>) -> Option<Condition> {
    let (&(first, holds), inner) = conditions.split_first()?;
    if inner.is_empty() {
        return Some(match evaluator.list_given_names(first, holds) {
            Some(given) => Condition::given(&given),
            None => Condition::new(first, holds, evaluator.params),
        });
    }
    let tests =
        conditions.iter().map(|&(test, holds)| if holds { test.clone() } else { !test.clone() });
    Some(Condition::new(&tests.reduce(|all, test| all & test)?, true, evaluator.params))
}
