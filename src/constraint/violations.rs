//! Turns a violated constraint into errors: the kind of violation and the parameters involved. The
//! help style's [`Vocabulary`](super::Vocabulary) formats the message.

use super::describe::visibility::{self, VisibleCondition};
use super::describe::{self, enclose, enclose_in_braces};
use super::evaluator::Evaluator;
use super::logic::{Logic, OperandTruth};
use super::{
    Bound, Cardinality, Constraint, ConstraintNode, Predicate, PredicateNode, Term, Violation,
    require_all,
};
use crate::error::{ClapErrorKind, Fault, FaultKind, ParamLabel};
use crate::i18n::Message;
use crate::i18n::messages::{self, Conjunction, list_and, list_or};
use crate::key::ParamId;
use crate::text::ansi;
use crate::value::Truth;

/// One way in which a constraint is violated.
#[derive(Clone, Copy)]
pub(crate) enum ViolationKind<'a> {
    /// These operands are set, but none is allowed.
    Forbidden(&'a [Term]),
    TooMany {
        cardinality: Cardinality,
        max: usize,
        given: &'a [Term],
    },
    /// The `missing` operands are required, because the `with` operands (if any) are set.
    Missing {
        missing: &'a [Term],
        with: &'a [Term],
    },
    TooFew {
        cardinality: Cardinality,
        min: usize,
        candidates: &'a [Term],
        with: &'a [Term],
    },
    /// Every alternative of `a | b` fails.
    NoAlternative {
        description: &'a Message,
        operands: &'a [Term],
    },
    /// A message that is already formatted, such as the author's.
    Custom(&'a Message),
}

/// The conditions that enclose a constraint, outermost first, and whether each holds.
pub(crate) type Conditions<'a> = &'a [(&'a Predicate, bool)];

/// The operands of one constraint, with their states.
#[derive(Clone, Copy)]
struct ViolationScope<'a> {
    terms: &'a [Term],
    states: &'a [OperandTruth<Truth>],
    /// Whether the constraint applies only because one of its own operands is set.
    nested: bool,
    conditions: Conditions<'a>,
}

impl<'a> ViolationScope<'a> {
    fn under(self, conditions: Conditions<'a>) -> Self {
        ViolationScope { conditions, ..self }
    }
}

/// Records that the values of the parameters of `fault` cannot be used together.
fn mark_conflict(mut fault: Fault) -> Fault {
    fault.rule.get_or_insert_default().conflicting = fault.list_param_ids();
    fault.with_clap_kind(ClapErrorKind::ArgumentConflict)
}

fn is_any_of(condition: &Predicate) -> bool {
    matches!(*condition.node, PredicateNode::AnySet(_) | PredicateNode::AnyGiven(_))
}

impl Evaluator<'_> {
    /// Appends an error for each certain violation of `bound`.
    pub(crate) fn report_violations(&mut self, bound: &Bound, faults: &mut Vec<Fault>) {
        if bound.waiver.as_ref().is_none_or(|waiver| self.evaluate_predicate(waiver) == Truth::No) {
            self.explain_bound(bound, false, faults);
        }
    }

    fn explain_bound(&mut self, bound: &Bound, nested: bool, faults: &mut Vec<Fault>) {
        let states = self.evaluate_operands(&bound.terms);
        let first = faults.len();
        let scope =
            ViolationScope { terms: &bound.terms, states: &states, nested, conditions: &[] };
        self.explain_constraint(&bound.constraint, scope, faults);
        for fault in &mut faults[first..] {
            let details = fault.rule.get_or_insert_default();
            let names = self.params;
            details.description =
                names.format_message(&describe::describe_constraint(&bound.constraint, names));
            details.operands =
                bound.named_terms().iter().map(|it| describe::describe_term(it, names)).collect();
        }
        for (term, state) in bound.terms.iter().zip(&states) {
            if let (Term::Nested(inner), Truth::No) = (term, state.nested_constraint_holds) {
                self.explain_bound(inner, true, faults);
            }
        }
    }

    fn explain_constraint(
        &mut self,
        constraint: &Constraint,
        scope: ViolationScope<'_>,
        faults: &mut Vec<Fault>,
    ) {
        if self.evaluate_constraint(constraint, scope.terms, scope.states) != Truth::No {
            return;
        }
        let first = faults.len();
        match &*constraint.node {
            ConstraintNode::Count(cardinality) => self.explain_count(*cardinality, scope, faults),
            ConstraintNode::AllOrNone => {
                let scope = ViolationScope { nested: true, ..scope };
                self.explain_count(Cardinality::All, scope, faults);
            }
            ConstraintNode::Help(inner, _) => self.explain_constraint(inner, scope, faults),
            ConstraintNode::And(parts) => {
                parts.iter().for_each(|part| self.explain_constraint(part, scope, faults))
            }
            ConstraintNode::Or(parts) => {
                match &describe::describe_constraint(constraint, self.params) {
                    hidden if hidden.is_empty() => {
                        parts
                            .iter()
                            .take(1)
                            .for_each(|it| self.explain_constraint(it, scope, faults));
                    }
                    description => {
                        let operands = &self.filter_disclosable(scope.terms, 1);
                        let kind = ViolationKind::NoAlternative { description, operands };
                        let fault = self.create_error(kind, operands, scope);
                        faults.push(self.mark_source_conflict(fault));
                    }
                }
            }
            ConstraintNode::When(condition, then, otherwise) => {
                let holds = self.evaluate_predicate(condition) == Truth::Yes;
                let mut conditions = scope.conditions.to_vec();
                conditions.push((condition, holds));
                let branch = otherwise.as_ref().filter(|_| !holds).unwrap_or(then);
                self.explain_constraint(branch, scope.under(&conditions), faults);
            }
            ConstraintNode::Custom(custom) => {
                let operands = self.collect_operand_states(scope.terms);
                if let Err(message) = custom.check(&operands, self.values) {
                    let fault = self.create_custom_error(&message, scope);
                    faults.push(self.mark_source_conflict(fault));
                }
            }
            ConstraintNode::Error(inner, rephrase) => {
                let (mut usual, mut error, mut ids) = (Vec::new(), Message::default(), Vec::new());
                self.explain_constraint(inner, scope.under(&[]), &mut usual);
                let mut conflicting = Vec::new();
                for fault in &mut usual {
                    error.push("\n", &fault.message);
                    let details = fault.rule.get_or_insert_default();
                    ids.append(&mut details.ids);
                    conflicting.append(&mut details.conflicting);
                }
                let disclosable = self.filter_disclosable(scope.terms, 1);
                let lines = messages::join(&self.format_operand_lines(&disclosable, true), "\n  ");
                let violation = Violation {
                    error: self.params.format_message(&error),
                    param_list: format!("  {}", self.params.format_message(&lines)),
                    operands: self.collect_operand_states(scope.terms),
                };
                let mut fault = self.create_custom_error(&rephrase(&violation), scope);
                if !conflicting.is_empty() {
                    fault.clap_kind = Some(ClapErrorKind::ArgumentConflict);
                    for (condition, _) in scope.conditions {
                        condition.collect_inputs(&mut conflicting);
                    }
                }
                let details = fault.rule.get_or_insert_default();
                (details.ids, details.conflicting) = (ids, conflicting);
                faults.push(fault);
            }
        }
        for fault in &mut faults[first..] {
            fault.rule.get_or_insert_default().ids.push(constraint.id);
        }
    }

    fn explain_count(
        &mut self,
        cardinality: Cardinality,
        scope: ViolationScope<'_>,
        faults: &mut Vec<Fault>,
    ) {
        use ViolationKind::*;
        let (min, max) = cardinality.bounds(scope.terms.len());
        let (mut given, mut missing) = (Vec::new(), Vec::new());
        for (term, state) in scope.terms.iter().zip(scope.states) {
            if state.set == Truth::Yes {
                given.push(Term::Bundle(self.list_set_members(term)));
            }
            if state.has_value == Truth::No {
                missing.push(term.clone());
            }
        }
        let given = &given[..];
        if given.len() > max {
            let violation =
                if max == 0 { Forbidden(given) } else { TooMany { cardinality, max, given } };
            faults.push(mark_conflict(self.create_error(violation, given, scope)));
        }
        if scope.terms.len() - missing.len() >= min {
            return;
        }
        let with = if scope.nested { given } else { &[] };
        if min == scope.terms.len() {
            let missing = &self.filter_disclosable(&missing, 1);
            let kind = Missing { missing, with };
            return faults.push(self.create_error(kind, missing, scope));
        }
        let candidates = &self.filter_disclosable(scope.terms, min);
        faults.push(self.create_error(
            TooFew { cardinality, min, candidates, with },
            candidates,
            scope,
        ));
    }

    /// Marks `fault` as a conflict if its parameters are set from different sources. This is for a
    /// violation that does not say whether a value is missing or in excess.
    fn mark_source_conflict(&self, fault: Fault) -> Fault {
        let set_ids =
            fault.list_param_ids().into_iter().filter(|&id| self.counts_as_given(id, true));
        let mut sources = set_ids.map(|id| self.values.slot(id).source);
        let first = sources.next();
        if sources.any(|source| Some(source) != first) { mark_conflict(fault) } else { fault }
    }

    /// Whether the parameter `id` is hidden and the user has not given it.
    pub(crate) fn is_undisclosed(&self, id: ParamId) -> bool {
        self.params.is_hidden(id) && !self.counts_as_given(id, true)
    }

    /// `terms` without their undisclosed members. If fewer than `min` operands would remain, the
    /// user needs a hidden one, so all of `terms` are returned.
    fn filter_disclosable(&self, terms: &[Term], min: usize) -> Vec<Term> {
        let filter = |term: &Term| {
            let part = visibility::filter_term(term, &|id| self.is_undisclosed(id))?;
            let (Term::Bundle(all), Term::Bundle(some)) = (term, &part) else { return Some(part) };
            // A bundle's required members depend on its size, so the unfiltered bundle is used.
            let needed = visibility::list_required_members(all, self.params).into_iter();
            let needed: Vec<_> = needed.filter(|id| some.contains(id)).map(Term::Param).collect();
            let is_unchanged = some.len() == all.len() || needed.is_empty();
            Some(if is_unchanged { part } else { Term::Nested(Bound::new(require_all(), needed)) })
        };
        let left: Vec<Term> = terms.iter().filter_map(filter).collect();
        if left.len() < min { terms.to_vec() } else { left }
    }

    /// Adds `condition`, and the origins of its values, to the message of `fault`.
    pub(crate) fn prepend_condition(&self, condition: &Predicate, holds: bool, fault: &mut Fault) {
        let text = fault.message.clone();
        self.format_violation(ViolationKind::Custom(&text), &[(condition, holds)], fault);
    }

    fn create_custom_error(&self, text: &str, scope: ViolationScope<'_>) -> Fault {
        let message = Message::text(&ansi::escape_lines(text));
        self.create_error(ViolationKind::Custom(&message), scope.terms, scope)
    }

    fn create_error(
        &self,
        violation: ViolationKind<'_>,
        about: &[Term],
        scope: ViolationScope<'_>,
    ) -> Fault {
        let mut fault = Fault::new(FaultKind::Constraint, Message::default());
        fault.params.extend(Term::list_params(about).into_iter().map(|id| self.create_label(id)));
        self.format_violation(violation, scope.conditions, &mut fault);
        if let ViolationKind::Missing { .. } | ViolationKind::TooFew { .. } = violation {
            fault.rule.get_or_insert_default().missing = self.list_missing_params(about);
        }
        fault
    }

    /// The absent parameters that the lines for `terms` name.
    fn list_missing_params(&self, terms: &[Term]) -> Vec<ParamId> {
        let mut ids = Vec::new();
        for term in terms {
            let required = match term {
                Term::Bundle(members) => visibility::list_required_members(members, self.params),
                _ => Vec::new(),
            };
            if required.is_empty() {
                ids.extend(Term::list_params(std::slice::from_ref(term)))
            } else {
                ids.extend(required)
            }
        }
        ids.retain(|&id| self.values.slot(id).has_value == Truth::No);
        ids
    }

    /// Sets the message of `fault`, and adds the parameters of `conditions` to its parameters.
    pub(crate) fn format_violation(
        &self,
        violation: ViolationKind<'_>,
        conditions: Conditions<'_>,
        fault: &mut Fault,
    ) {
        self.format_violation_with_hint(violation, conditions, &Message::default(), fault);
    }

    /// Like `format_violation`. `hint` precedes the notes on the origins of the parameters of
    /// `conditions`, because its subject is the violation's parameter.
    pub(crate) fn format_violation_with_hint(
        &self,
        violation: ViolationKind<'_>,
        conditions: Conditions<'_>,
        hint: &Message,
        fault: &mut Fault,
    ) {
        let mut tests = Vec::new();
        for &(test, holds) in conditions {
            let absent = &|id| self.is_undisclosed(id);
            let hides = visibility::reads_any(test, absent);
            match hides.then(|| visibility::simplify(test, absent, self.params)) {
                Some(VisibleCondition::Open(part)) => tests.push((part, holds)),
                Some(VisibleCondition::Constant(_) | VisibleCondition::Undisclosable) => {}
                None => tests.push((test.clone(), holds)),
            }
        }
        let visible: Vec<_> = tests.iter().map(|(test, holds)| (test, *holds)).collect();
        fault.message = self.params.vocabulary().describe_violation(self, violation, &visible);
        fault.message.push(" ", hint);
        for &(test, holds) in visible.iter().rev() {
            for id in self.list_involved_params(test, holds) {
                if fault.involves_param(id) {
                    continue;
                }
                let subject = self.create_label(id);
                if let Some(origin) = &self.values.slot(id).origin {
                    fault.message.push("\n", &messages::comes_from(&subject.label, origin));
                }
                fault.params.push(subject);
            }
        }
    }

    /// The parameters of `condition`; only the set ones for an "any of" test that holds.
    fn list_involved_params(&self, condition: &Predicate, holds: bool) -> Vec<ParamId> {
        let mut ids = Vec::new();
        condition.collect_inputs(&mut ids);
        if holds && is_any_of(condition) {
            let off_counts = matches!(*condition.node, PredicateNode::AnyGiven(_));
            ids.retain(|&id| self.counts_as_given(id, off_counts));
        }
        ids
    }

    /// The names that were given, if `condition` is an "any of" test that holds.
    pub(super) fn list_given_names(
        &self,
        condition: &Predicate,
        holds: bool,
    ) -> Option<Vec<Message>> {
        let ids =
            (holds && is_any_of(condition)).then(|| self.list_involved_params(condition, true))?;
        Some(ids.into_iter().map(|id| self.format_given_name(id, false)).collect())
    }

    fn create_label(&self, id: ParamId) -> ParamLabel {
        ParamLabel { id: Some(id), label: self.params.label(id) }
    }

    fn label(&self, id: ParamId, full: bool) -> Message {
        Message::text(&if full { self.params.full_label(id) } else { self.params.label(id) })
    }

    /// The parameter's label, or the negated name of a flag pair that was turned off.
    pub(crate) fn format_given_name(&self, id: ParamId, full: bool) -> Message {
        self.get_given_negated_name(id)
            .map_or_else(|| self.label(id, full), |name| Message::text(&name))
    }

    pub(super) fn format_operand_lines(&self, terms: &[Term], full: bool) -> Vec<Message> {
        terms.iter().map(|term| self.format_operand_line(term, full)).collect()
    }

    /// An operand's names, with the environment variable or config key that supplied it.
    pub(super) fn format_operand_line(&self, term: &Term, full: bool) -> Message {
        let param = |id: &ParamId| {
            let name = match term {
                Term::Param(_) => self.label(*id, full),
                Term::Pair(_) if !self.counts_as_given(*id, true) => {
                    describe::format_both_names(*id, self.params)
                }
                _ => self.format_given_name(*id, full),
            };
            match &self.values.slot(*id).origin {
                Some(origin) => messages::with_origin(&name, origin),
                None => name,
            }
        };
        match term {
            Term::Param(id) | Term::Pair(id) => param(id),
            // The members that were given, else the required members, else any member.
            Term::Bundle(members) => {
                let mut ids = self.list_set_members(term);
                if ids.is_empty() {
                    ids = visibility::list_required_members(members, self.params);
                }
                let (ids, last): (_, Conjunction) =
                    if ids.is_empty() { (members, list_or) } else { (&ids, list_and) };
                messages::join_series(&ids.iter().map(param).collect::<Vec<_>>(), last)
            }
            Term::Nested(bound) => {
                let members = self.format_operand_lines(&bound.terms, full);
                if bound.constraint.node.requires_every_operand() {
                    return messages::join_series(&members, list_and);
                }
                match describe::describe_constraint(&bound.constraint, self.params) {
                    hidden if hidden.is_empty() => enclose_in_braces(&members),
                    description => {
                        enclose_in_braces(&members).then(&enclose("[", &description, "]"))
                    }
                }
            }
        }
    }
}
