//! Formats a predicate in plain English, with the notes and errors that it qualifies.

use super::VOCABULARY;
use crate::constraint::PredicateNode::*;
use crate::constraint::describe::{self, ComparedValue, format_label, list_labels};
use crate::constraint::{ParamLookup, Predicate};
use crate::i18n::Message;
use crate::i18n::messages::{self, list_and, list_or};
use crate::key::ParamId;
use crate::text::ansi;

/// A formatted condition.
pub(crate) struct Condition {
    /// The arguments that satisfy the condition, if they describe it fully: `--provider=ec2`.
    /// Follows "with".
    case: Option<Message>,
    /// The condition as a clause: `--provider is ec2`. Follows "if" or "unless".
    clause: Message,
    /// False if the condition is the negation of `case` and `clause`.
    holds: bool,
}

impl Condition {
    pub(crate) fn new(test: &Predicate, holds: bool, names: &dyn ParamLookup) -> Self {
        let mut any = Vec::new();
        match &*test.node {
            Not(inner) => Condition::new(inner, !holds, names),
            // A flag with no negated name is off when it is not given.
            Equals(id, value)
                if describe::get_flag_state(*id, value, names) == Some(false)
                    && names.off_label(*id).is_none() =>
            {
                Condition { holds: !holds, ..Condition::given(&[format_label(*id, names)]) }
            }
            Or(_) if collect_any_set(test, &mut any) => {
                Condition::new(&Predicate::new(AnySet(any), 0), holds, names)
            }
            // The author's own negation reads better than "unless A".
            Custom(_, custom) if !holds && let Some(own) = custom.negated_description() => {
                Condition { case: None, clause: Message::text(&own), holds: true }
            }
            _ => Condition {
                case: format_case(test, names),
                clause: VOCABULARY.describe_predicate(test, true, names),
                holds,
            },
        }
    }

    /// The condition that all of `names` are given.
    pub(super) fn given(names: &[Message]) -> Self {
        let case = Some(messages::join_series(names, list_and));
        Condition { case, clause: describe::all_set(names, true), holds: true }
    }

    pub(crate) fn format_required_note(&self) -> Message {
        match (self.holds, &self.case) {
            (true, Some(case)) => messages::note_required_with(case),
            (true, None) => messages::note_required_if(&self.clause),
            (false, _) => messages::note_required_unless(&self.clause),
        }
    }

    pub(super) fn format_required_error(&self, names: &Message, count: usize) -> Message {
        match (self.holds, &self.case) {
            (true, Some(case)) => messages::is_required_with(names, case, count),
            (true, None) => messages::is_required_if(names, &self.clause, count),
            (false, _) => messages::is_required_unless(names, &self.clause, count),
        }
    }

    /// The heading of the options that this condition enables.
    pub(crate) fn format_heading(&self) -> Message {
        match (self.holds, &self.case) {
            (true, Some(case)) => messages::options_with_heading(case),
            (true, None) => messages::options_if_heading(&self.clause),
            (false, _) => messages::options_unless_heading(&self.clause),
        }
    }

    pub(crate) fn format_forbidden_note(&self) -> Message {
        match (self.holds, &self.case) {
            (true, Some(case)) => messages::note_not_with(case),
            (true, None) => messages::note_not_if(&self.clause),
            (false, Some(case)) => messages::note_only_with(case),
            (false, None) => messages::note_only_if(&self.clause),
        }
    }

    pub(super) fn format_forbidden_error(&self, names: &Message, count: usize) -> Message {
        match (self.holds, &self.case) {
            (true, Some(case)) => messages::is_not_allowed_with(names, case, count),
            (true, None) => messages::is_not_allowed_if(names, &self.clause, count),
            (false, Some(case)) => messages::is_allowed_only_with(names, case, count),
            (false, None) => messages::is_allowed_only_if(names, &self.clause, count),
        }
    }

    /// `with --tls, rule`.
    pub(super) fn qualify_constraint(&self, description: &Message) -> Message {
        match (self.holds, &self.case) {
            (true, Some(case)) => messages::rule_with(case, description),
            (true, None) => messages::rule_if(&self.clause, description),
            (false, _) => messages::rule_unless(&self.clause, description),
        }
    }

    /// `993 with --tls`.
    pub(super) fn qualify_value(&self, value: &Message) -> Message {
        match (self.holds, &self.case) {
            (true, Some(case)) => messages::value_with(value, case),
            (true, None) => messages::only_if(value, &self.clause),
            (false, _) => messages::value_unless(value, &self.clause),
        }
    }
}

/// Whether `test` only checks that any of some parameters is set, which it appends to `ids`.
fn collect_any_set(test: &Predicate, ids: &mut Vec<ParamId>) -> bool {
    match &*test.node {
        IsSet(id) => ids.push(*id),
        AnySet(some) | AnyGiven(some) => ids.extend_from_slice(some),
        Or(parts) => return parts.iter().all(|part| collect_any_set(part, ids)),
        _ => return false,
    }
    true
}

/// The arguments that make `test` hold, if they form a flat list.
fn format_case(test: &Predicate, names: &dyn ParamLookup) -> Option<Message> {
    Some(match &*test.node {
        IsSet(id) => format_label(*id, names),
        HasValue(id) if names.is_flag(*id) => format_label(*id, names),
        AllSet(ids) if !ids.is_empty() => messages::join_series(&list_labels(ids, names), list_and),
        AnySet(ids) | AnyGiven(ids) if !ids.is_empty() => {
            messages::join_series(&list_labels(ids, names), list_or)
        }
        Equals(id, value) => match describe::get_flag_state(*id, value, names) {
            Some(true) => format_label(*id, names),
            Some(false) => Message::text(&names.off_label(*id)?),
            None if !names.label(*id).starts_with('-') => return None,
            None => {
                let value = ComparedValue::new(*id, value, names).text(ansi::escape_and_quote);
                messages::with_value(&format_label(*id, names), &value)
            }
        },
        Subcommand(_, Some(command)) => messages::the_subcommand(command),
        Subcommand(_, None) => messages::any_subcommand(),
        And(parts) | Or(parts) => {
            let mut cases = Vec::new();
            for part in parts {
                cases.push(format_case(part, names).filter(|_| !VOCABULARY.is_compound(part))?);
            }
            let and = matches!(*test.node, And(_));
            messages::join_series(&cases, if and { list_and } else { list_or })
        }
        _ => return None,
    })
}
