//! Formats constraints and predicates as text. The traversal is shared, and each help style
//! supplies a [`Vocabulary`].

pub(crate) mod cloup;
pub(crate) mod plain;
pub(crate) mod visibility;

use super::evaluator::Evaluator;
use super::violations::{Conditions, ViolationKind};
use super::{
    Bound, Cardinality, Constraint, ConstraintNode, ParamLookup, Predicate, PredicateNode,
    Rephrasing, Term,
};
use crate::i18n::Message;
use crate::i18n::messages::{self, Conjunction, list_and, list_or};
use crate::key::ParamId;
use crate::text::ansi;
use crate::value::Literal;
use visibility::{Absent, VisibleCondition};

/// The operator between two parts of a constraint.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Connective {
    And,
    Or,
    Otherwise,
}

/// The phrases with which a help style describes constraints.
pub(crate) trait Vocabulary: Sync {
    fn describe_cardinality(&self, count: Cardinality) -> Message;

    fn describe_all_or_none(&self) -> Message;

    fn connective(&self, connective: Connective) -> Conjunction;

    /// Whether `part` needs brackets beside `connective`.
    fn needs_parentheses(&self, part: &ConstraintNode, connective: Connective) -> bool;

    /// Whether `part` needs brackets among other predicates.
    fn is_compound(&self, part: &Predicate) -> bool;

    /// States that the parameter `name` equals `value`, or differs from it if `holds` is false.
    fn describe_comparison(&self, name: &Message, value: ComparedValue<'_>, holds: bool)
    -> Message;

    /// Qualifies `rule` with the condition that `test` evaluates to `holds`.
    fn describe_constraint_if(
        &self,
        description: &Message,
        test: &Predicate,
        holds: bool,
        names: &dyn ParamLookup,
    ) -> Message;

    /// Qualifies a default or implied `value` with the condition `test`.
    fn describe_value_if(
        &self,
        value: &Message,
        test: &Predicate,
        names: &dyn ParamLookup,
    ) -> Message;

    /// Formats a constraint and its operands on one line.
    fn describe_with_operands(
        &self,
        description: &Message,
        terms: &[Term],
        names: &dyn ParamLookup,
    ) -> Message;

    /// Formats the error message of a violation.
    fn describe_violation(
        &self,
        evaluator: &Evaluator<'_>,
        violation: ViolationKind<'_>,
        conditions: Conditions<'_>,
    ) -> Message;
}

impl dyn Vocabulary {
    /// Describes a constraint without its operands. Empty for a hidden constraint.
    pub(crate) fn describe_constraint(
        &self,
        described: &Constraint,
        names: &dyn ParamLookup,
    ) -> Message {
        let (parts, connective) = match &*described.node {
            ConstraintNode::Count(count) => return self.describe_cardinality(*count),
            ConstraintNode::AllOrNone => return self.describe_all_or_none(),
            ConstraintNode::Help(inner, help) => {
                return self.describe_rephrased(inner, help, names);
            }
            ConstraintNode::Error(inner, _) => return self.describe_constraint(inner, names),
            ConstraintNode::Custom(custom) => return Message::text(&custom.help()),
            ConstraintNode::When(test, then, otherwise) => {
                return self.describe_conditional(test, then, otherwise.as_ref(), names);
            }
            ConstraintNode::And(parts) => (parts, Connective::And),
            ConstraintNode::Or(parts) => (parts, Connective::Or),
        };
        let mut texts = Vec::new();
        for part in parts {
            let text = self.describe_constraint(part, names);
            if !text.is_empty() {
                texts.push(parenthesize_if(text, self.needs_parentheses(&part.node, connective)));
            }
        }
        messages::join_chain(&texts, self.connective(connective))
    }

    fn describe_conditional(
        &self,
        test: &Predicate,
        then: &Constraint,
        otherwise: Option<&Constraint>,
        names: &dyn ParamLookup,
    ) -> Message {
        let first = self.describe_constraint(then, names);
        let other = otherwise
            .map_or_else(Message::default, |branch| self.describe_constraint(branch, names));
        let test = match names.simplify_for_display(test) {
            VisibleCondition::Open(test) => test,
            VisibleCondition::Constant(holds) => return if holds { first } else { other },
            VisibleCondition::Undisclosable => return Message::default(),
        };
        match (first.is_empty(), other.is_empty()) {
            (true, true) => first,
            (true, false) => self.describe_constraint_if(&other, &test, false, names),
            (false, true) => self.describe_constraint_if(&first, &test, true, names),
            (false, false) => {
                let is_compound = self.needs_parentheses(&then.node, Connective::Otherwise);
                let first = self.describe_constraint_if(
                    &parenthesize_if(first, is_compound),
                    &test,
                    true,
                    names,
                );
                self.connective(Connective::Otherwise)(&first, &other)
            }
        }
    }

    fn describe_rephrased(
        &self,
        inner: &Constraint,
        help: &Rephrasing,
        names: &dyn ParamLookup,
    ) -> Message {
        match help {
            Rephrasing::Author(help) => {
                Message::text(&help(&names.format_message(&self.describe_constraint(inner, names))))
            }
            Rephrasing::NeededByRest(ids) => match join_visible_labels(ids, list_and, names) {
                none if none.is_empty() => none,
                needed => messages::needed_by_rest(&needed),
            },
            Rephrasing::OnlyWith(ids) => match join_visible_labels(ids, list_or, names) {
                none if none.is_empty() => messages::stands_alone(),
                allowed => messages::only_with(&allowed),
            },
        }
    }

    /// `--a and --b are both set`, or the opposite when `holds` is false.
    pub(crate) fn describe_predicate(
        &self,
        described: &Predicate,
        holds: bool,
        names: &dyn ParamLookup,
    ) -> Message {
        use PredicateNode::*;
        match &*described.node {
            IsSet(id) => all_set(&[format_label(*id, names)], holds),
            HasValue(id) if names.is_flag(*id) => describe_flag_state(*id, holds, names),
            HasValue(id) if holds => messages::has_value(&format_label(*id, names)),
            HasValue(id) => messages::has_no_value(&format_label(*id, names)),
            AllSet(ids) => all_set(&list_labels(ids, names), holds),
            AnySet(ids) | AnyGiven(ids) => match (&list_labels(ids, names)[..], holds) {
                (one @ [_], _) => all_set(one, holds),
                ([a, b], true) => messages::either_set(a, b),
                ([a, b], false) => messages::neither_set(a, b),
                (all, true) => messages::any_set(&messages::join_series(all, list_and)),
                (all, false) => messages::none_set(&messages::join_series(all, list_and)),
            },
            Equals(id, value) if let Some(on) = get_flag_state(*id, value, names) => {
                describe_flag_state(*id, on == holds, names)
            }
            Equals(id, value) => {
                let value = ComparedValue::new(*id, value, names);
                self.describe_comparison(&format_label(*id, names), value, holds)
            }
            Subcommand(_, Some(name)) if holds => messages::subcommand_is(name),
            Subcommand(_, Some(name)) => messages::subcommand_is_not(name),
            Subcommand(_, None) if holds => messages::has_subcommand(),
            Subcommand(_, None) => messages::has_no_subcommand(),
            Not(inner) => self.describe_predicate(inner, !holds, names),
            Custom(_, test) if holds => Message::text(&test.description()),
            Custom(_, test) => match test.negated_description() {
                Some(own) => Message::text(&own),
                None => messages::not(&test.description()),
            },
            And(parts) | Or(parts) => {
                let describe_part = |part| {
                    let text = self.describe_predicate(part, holds, names);
                    parenthesize_if(text, self.is_compound(part))
                };
                let texts: Vec<_> = parts.iter().map(describe_part).collect();
                let and = matches!(*described.node, And(_)) == holds;
                messages::join_chain(&texts, if and { list_and } else { list_or })
            }
        }
    }
}

/// A value that a parameter is compared with.
#[derive(Clone, Copy)]
pub(crate) enum ComparedValue<'a> {
    Shown(&'a Literal),
    Secret,
}

impl<'a> ComparedValue<'a> {
    pub(crate) fn new(id: ParamId, value: &'a Literal, names: &dyn ParamLookup) -> Self {
        if names.is_secret(id) { ComparedValue::Secret } else { ComparedValue::Shown(value) }
    }

    /// Formats the value, escaped by `write`.
    pub(super) fn text(self, write: ansi::EscapeFn) -> Message {
        match self {
            ComparedValue::Shown(value) => Message::text(&write(&value.text())),
            ComparedValue::Secret => messages::hidden_value(),
        }
    }
}

/// Describes a constraint without its operands, in the help style. Empty if it is hidden.
pub(crate) fn describe_constraint(described: &Constraint, names: &dyn ParamLookup) -> Message {
    names.vocabulary().describe_constraint(described, names)
}

/// Describes a predicate as a clause in the help style's vocabulary, negated if `holds` is false.
pub(crate) fn describe_predicate(
    described: &Predicate,
    holds: bool,
    names: &dyn ParamLookup,
) -> Message {
    names.vocabulary().describe_predicate(described, holds, names)
}

/// Describes a constraint and its operands on one line, even if it is hidden from help. Omits the
/// `absent` operands, and is empty if the description needs one of them.
pub(crate) fn describe_bound(
    bound: &Bound,
    absent: Absent<'_>,
    names: &dyn ParamLookup,
) -> Message {
    let (terms, mut conditions) =
        (visibility::filter_terms(bound.named_terms(), absent), Vec::new());
    bound.constraint.collect_conditions(&mut conditions);
    if terms.is_empty() || conditions.iter().any(|test| visibility::reads_any(test, absent)) {
        return Message::default();
    }
    let mut shown = &bound.constraint;
    while let ConstraintNode::Help(inner, _) = &*shown.node
        && describe_constraint(shown, names).is_empty()
    {
        shown = inner;
    }
    names.vocabulary().describe_with_operands(&describe_constraint(shown, names), &terms, names)
}

/// `--token`, or `{--user, --password}` for an operand with several members.
pub(crate) fn describe_term(described: &Term, names: &dyn ParamLookup) -> String {
    match described {
        Term::Param(id) | Term::Pair(id) => names.label(*id),
        Term::Nested(bound) => describe_terms(&bound.terms, names),
        Term::Bundle(ids) => enclose_in_braces(&list_labels(ids, names)).to_string(),
    }
}

/// `{--a, --b}`.
pub(crate) fn describe_terms(described: &[Term], names: &dyn ParamLookup) -> String {
    enclose_in_braces(&list_term_labels(described, names)).to_string()
}

fn list_term_labels(terms: &[Term], names: &dyn ParamLookup) -> Vec<Message> {
    terms.iter().map(|one| Message::text(&describe_term(one, names))).collect()
}

pub(super) fn enclose_in_braces(members: &[Message]) -> Message {
    enclose("{", &messages::join(members, ", "), "}")
}

pub(super) fn enclose(open: &str, inner: &Message, close: &str) -> Message {
    messages::join(&[Message::text(open), inner.clone(), Message::text(close)], "")
}

pub(super) fn parenthesize_if(text: Message, needs_brackets: bool) -> Message {
    if needs_brackets { enclose("(", &text, ")") } else { text }
}

pub(super) fn format_label(id: ParamId, names: &dyn ParamLookup) -> Message {
    Message::text(&names.label(id))
}

pub(super) fn list_labels(ids: &[ParamId], names: &dyn ParamLookup) -> Vec<Message> {
    ids.iter().map(|id| format_label(*id, names)).collect()
}

/// Joins the labels of the visible `ids`, without duplicates. Empty if none is visible.
pub(crate) fn join_visible_labels(
    ids: &[ParamId],
    last: Conjunction,
    names: &dyn ParamLookup,
) -> Message {
    let mut shown = Vec::new();
    for &id in ids {
        if !names.is_hidden(id) && !shown.contains(&id) {
            shown.push(id);
        }
    }
    messages::join_series(&list_labels(&shown, names), last)
}

/// `--color or --no-color`, for a flag pair that may be given by either name.
pub(super) fn format_both_names(id: ParamId, names: &dyn ParamLookup) -> Message {
    match names.off_label(id) {
        Some(off) => list_or(&format_label(id, names), &Message::text(&off)),
        None => format_label(id, names),
    }
}

/// Whether `value` is on or off, if the parameter is a flag.
fn get_flag_state(id: ParamId, value: &Literal, names: &dyn ParamLookup) -> Option<bool> {
    names.is_flag(id).then(|| value.text() != "false")
}

/// Describes a flag's state by the name that turns it on or off, since a flag takes no value.
fn describe_flag_state(id: ParamId, on: bool, names: &dyn ParamLookup) -> Message {
    match names.off_label(id) {
        Some(_) if on => messages::in_effect(&format_label(id, names)),
        Some(off) => messages::in_effect(&Message::text(&off)),
        None => all_set(&[format_label(id, names)], on),
    }
}

pub(super) fn all_set(labels: &[Message], holds: bool) -> Message {
    match (labels, holds) {
        ([name], true) => messages::is_set(name),
        ([name], false) => messages::is_not_set(name),
        ([a, b], true) => messages::both_set(a, b),
        ([a, b], false) => messages::not_both_set(a, b),
        (all, true) => messages::all_set(&messages::join_series(all, list_and)),
        (all, false) => messages::not_all_set(&messages::join_series(all, list_and)),
    }
}

/// Whether each operand is one parameter.
pub(super) fn is_flat(terms: &[Term]) -> bool {
    terms.iter().all(|term| matches!(term, Term::Param(_) | Term::Pair(_)))
}
