//! Distributes constraints over a help page's rows as notes, or else onto separate lines.

use super::{Condition, VOCABULARY};
use crate::constraint::describe::visibility::{self, VisibleCondition};
use crate::constraint::describe::{is_flat, join_visible_labels};
use crate::constraint::{
    Bound, Cardinality, Constraint, ConstraintNode, ParamLookup, Predicate, PredicateNode,
    Rephrasing, Term, all_or_none, mutually_exclusive,
};
use crate::i18n::Message;
use crate::i18n::messages::{self, Conjunction, list_and, list_or};
use crate::key::ParamId;
use crate::key::index::{ParamIndex, PerParam};

/// A constraint with more operands than this gets one line instead of a note on each row.
const MAX_OPERANDS_ON_ROWS: usize = 4;

/// Which constraints a page shows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Detail {
    /// Requirements and conditions of use, but not conflicts or overrides.
    Demands,
    Everything,
}

/// The constraint notes of one page.
pub(crate) struct Notes<'a> {
    names: &'a dyn ParamLookup,
    /// Returns a parameter's index, if the page has a row for it.
    find_row_index: &'a dyn Fn(ParamId) -> Option<ParamIndex>,
    detail: Detail,
    rows: PerParam<RowNotes>,
    /// The constraints that need their own line.
    pub lines: Vec<Message>,
    /// Whether any constraint is described only with [`Detail::Everything`].
    pub has_details: bool,
}

#[derive(Default)]
struct RowNotes {
    required: bool,
    /// The conditions under which the parameter is required.
    requirements: Vec<Message>,
    others: Vec<Message>,
    needs: Vec<ParamId>,
    conflicts: Vec<ParamId>,
    overrides: Vec<ParamId>,
}

/// What a constraint demands of each operand individually.
#[derive(Clone, Copy)]
enum Demand {
    Required,
    Forbidden,
}

/// How many of its operands a constraint requires.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Quantifier {
    All,
    Any,
}

impl<'a> Notes<'a> {
    pub(crate) fn new(
        names: &'a dyn ParamLookup,
        find_row_index: &'a dyn Fn(ParamId) -> Option<ParamIndex>,
        detail: Detail,
    ) -> Self {
        Notes {
            names,
            find_row_index,
            detail,
            rows: PerParam::default(),
            lines: Vec::new(),
            has_details: false,
        }
    }

    pub(crate) fn add(&mut self, bound: &Bound) {
        let terms = visibility::list_visible_terms(&bound.terms, self.names);
        self.add_constraint(&bound.constraint, &terms, None);
        self.add_nested(&terms);
    }

    /// Adds a group's constraint, and returns the text for the group's heading. The text names the
    /// operands unless they are exactly the group's `rows`.
    pub(crate) fn add_for_group(&mut self, bound: &Bound, rows: &[ParamId]) -> Message {
        let terms = visibility::list_visible_terms(&bound.terms, self.names);
        let suits_rows = match &*bound.constraint.node {
            ConstraintNode::Count(Cardinality::Exclusive | Cardinality::LastWins) => {
                terms.len() < MAX_OPERANDS_ON_ROWS
            }
            ConstraintNode::Help(_, Rephrasing::NeededByRest(_)) => true,
            _ => terms.len() < 2,
        };
        if suits_rows && is_flat(&terms) {
            self.add(bound);
            return Message::default();
        }
        self.add_nested(&terms);
        let description = VOCABULARY.describe_constraint(&bound.constraint, self.names);
        let is_whole_group = is_flat(&terms) && Term::list_params(&terms) == rows;
        if description.is_empty() || is_whole_group {
            description
        } else {
            VOCABULARY.describe_with_operands(&description, &terms, self.names)
        }
    }

    /// The notes of the parameter `id`, which may be declared `required`. A parameter with a
    /// default always has a value, so no constraint makes it required.
    pub(crate) fn list_for_param(&self, id: ParamId, required: bool) -> Vec<Message> {
        let has_default = self.names.has_default(id);
        let none = RowNotes::default();
        let row = (self.find_row_index)(id).and_then(|index| self.rows.get(index)).unwrap_or(&none);
        let mut notes = Vec::new();
        if required || (row.required && !has_default) {
            notes.push(messages::required_note());
        } else if !has_default {
            notes.extend_from_slice(&row.requirements);
        }
        notes.extend_from_slice(&row.others);
        let mut list = |ids: &[ParamId], last: Conjunction, note: fn(&Message) -> Message| {
            if !ids.is_empty() {
                notes.push(note(&join_visible_labels(ids, last, self.names)));
            }
        };
        list(&row.needs, list_and, messages::note_needs);
        if self.detail == Detail::Everything {
            list(&row.conflicts, list_or, messages::note_not_with);
            list(&row.overrides, list_or, messages::note_overrides);
        }
        notes
    }

    /// A nested constraint applies only when one of its operands is set.
    fn add_nested(&mut self, terms: &[Term]) {
        for term in terms {
            let Term::Nested(inner) = term else { continue };
            let members = Term::list_params(&inner.terms);
            match &*inner.constraint.node {
                ConstraintNode::Count(Cardinality::AtLeast(1)) => {}
                ConstraintNode::Count(Cardinality::All) => {
                    self.add_constraint(&all_or_none(), &inner.terms, None);
                }
                ConstraintNode::Count(Cardinality::Exactly(1) | Cardinality::Exclusive) => {
                    self.add_constraint(&mutually_exclusive(), &inner.terms, None);
                }
                _ => {
                    let in_use = Predicate::any_given(members);
                    self.add_constraint(&inner.constraint, &inner.terms, Some(&in_use));
                }
            }
            self.add_nested(&inner.terms);
        }
    }

    /// Adds the notes for `constraint` on `terms`, under the condition `when`.
    fn add_constraint(
        &mut self,
        constraint: &Constraint,
        terms: &[Term],
        when: Option<&Predicate>,
    ) {
        use ConstraintNode::*;
        if terms.is_empty() {
            return;
        }
        let has_rows = is_flat(terms)
            && Term::list_params(terms).into_iter().all(|id| (self.find_row_index)(id).is_some());
        let among_few = has_rows && when.is_none() && terms.len() <= MAX_OPERANDS_ON_ROWS;
        match (&*constraint.node, get_demand(constraint, terms.len())) {
            // An exclusive option's own row already has its note.
            (Count(Cardinality::Alone), _) => {}
            (Error(inner, _), _)
            | (Help(inner, Rephrasing::NeededByRest(_) | Rephrasing::OnlyWith(_)), _) => {
                self.add_constraint(inner, terms, when);
            }
            (And(parts), _) => parts.iter().for_each(|part| self.add_constraint(part, terms, when)),
            (When(test, then, otherwise), _) => {
                let both = otherwise.as_ref().filter(|_| has_rows && when.is_none());
                let demands = both.and_then(|branch| {
                    get_demand(then, terms.len()).zip(get_demand(branch, terms.len()))
                });
                match (self.names.simplify_for_display(test), demands) {
                    (VisibleCondition::Undisclosable, _) => {}
                    (VisibleCondition::Constant(true), _) => self.add_constraint(then, terms, when),
                    (VisibleCondition::Constant(false), _) => {
                        otherwise
                            .iter()
                            .for_each(|branch| self.add_constraint(branch, terms, when));
                    }
                    (VisibleCondition::Open(test), Some(demands)) => {
                        self.add_either_note(terms, &test, demands)
                    }
                    (VisibleCondition::Open(test), None) => {
                        let within = |test: Predicate| match when {
                            Some(outer) => outer.clone() & test,
                            None => test,
                        };
                        self.add_constraint(then, terms, Some(&within(test.clone())));
                        if let Some(branch) = otherwise {
                            self.add_constraint(branch, terms, Some(&within(!test)));
                        }
                    }
                }
            }
            (Count(count), _) if !visibility::is_nontrivial(*count, terms.len()) => {}
            (AllOrNone, _) if terms.len() < 2 => {}
            (_, Some(Demand::Required)) if self.add_needs_notes(terms, Quantifier::All, when) => {}
            (Count(Cardinality::AtLeast(1)), _)
                if self.add_needs_notes(terms, Quantifier::Any, when) => {}
            (_, Some(demand)) if has_rows => self.add_demand_notes(terms, demand, when),
            (AllOrNone, _) if among_few => self.relate_operands(terms, |row| &mut row.needs),
            (Count(Cardinality::Exclusive | Cardinality::AtMost(1)), _) if among_few => {
                self.has_details = true;
                self.relate_operands(terms, |row| &mut row.conflicts);
            }
            (Count(Cardinality::LastWins), _) if among_few => {
                self.has_details = true;
                self.relate_operands(terms, |row| &mut row.overrides);
            }
            (Count(count), _) => {
                let is_detail = count.bounds(terms.len()).0 == 0;
                self.has_details |= is_detail;
                if self.detail == Detail::Everything || !is_detail {
                    self.add_line(VOCABULARY.describe_cardinality(*count), terms, when);
                }
            }
            _ => match (VOCABULARY.describe_constraint(constraint, self.names), terms) {
                (description, _) if description.is_empty() => {}
                (description, [Term::Param(id) | Term::Pair(id)]) if has_rows => {
                    let note = self.qualify(description, when);
                    self.get_row_mut(*id).others.push(note);
                }
                (description, _) => self.add_line(description, terms, when),
            },
        }
    }

    /// If `when` tests that some option is given, adds a "needs" note for `terms` to that option's
    /// row. Returns whether the constraint was handled.
    fn add_needs_notes(
        &mut self,
        terms: &[Term],
        quantifier: Quantifier,
        when: Option<&Predicate>,
    ) -> bool {
        let Some(when) = when.filter(|_| is_flat(terms) && terms.len() <= MAX_OPERANDS_ON_ROWS)
        else {
            return false;
        };
        let dependents = match &*when.node {
            PredicateNode::IsSet(id) => std::slice::from_ref(id),
            PredicateNode::AnySet(ids) | PredicateNode::AnyGiven(ids)
                if ids.len() <= MAX_OPERANDS_ON_ROWS =>
            {
                ids
            }
            _ => return false,
        };
        let needed = Term::list_params(terms);
        if dependents.iter().any(|&id| (self.find_row_index)(id).is_none()) {
            return false;
        }
        for &id in dependents {
            let mut others = needed.clone();
            others.retain(|&other| other != id && !self.names.has_default(other));
            match quantifier {
                _ if others.is_empty() => {}
                // The option itself, or a default, satisfies the constraint.
                Quantifier::Any if others.len() < needed.len() => {}
                Quantifier::All => self.get_row_mut(id).needs.append(&mut others),
                Quantifier::Any => {
                    let note =
                        messages::note_needs(&join_visible_labels(&others, list_or, self.names));
                    self.get_row_mut(id).others.push(note);
                }
            }
        }
        true
    }

    fn add_demand_notes(&mut self, terms: &[Term], demand: Demand, when: Option<&Predicate>) {
        for id in Term::list_params(terms) {
            // A requirement matters only while the parameter is absent, so the parameter is removed
            // from its own condition.
            let shown = when.map_or(VisibleCondition::Constant(true), |test| match demand {
                Demand::Required => visibility::simplify(test, &|other| other == id, self.names),
                Demand::Forbidden => VisibleCondition::Open(test.clone()),
            });
            let note = match shown {
                VisibleCondition::Open(test) => {
                    demand.format_conditional_note(&Condition::new(&test, true, self.names))
                }
                VisibleCondition::Constant(true) if matches!(demand, Demand::Required) => {
                    self.get_row_mut(id).required = true;
                    continue;
                }
                VisibleCondition::Constant(true) => demand.note(),
                VisibleCondition::Constant(false) | VisibleCondition::Undisclosable => continue,
            };
            match demand {
                Demand::Required => self.get_row_mut(id).requirements.push(note),
                Demand::Forbidden => self.get_row_mut(id).others.push(note),
            }
        }
    }

    /// `required with --a, otherwise not allowed`.
    fn add_either_note(
        &mut self,
        terms: &[Term],
        test: &Predicate,
        (first, other): (Demand, Demand),
    ) {
        let first = first.format_conditional_note(&Condition::new(test, true, self.names));
        let note = messages::otherwise(&first, &other.note());
        for id in Term::list_params(terms) {
            self.get_row_mut(id).others.push(note.clone());
        }
    }

    /// Lists the other operands on the row of each.
    fn relate_operands(&mut self, terms: &[Term], list: fn(&mut RowNotes) -> &mut Vec<ParamId>) {
        let ids = Term::list_params(terms);
        for &id in &ids {
            list(self.get_row_mut(id)).extend(ids.iter().filter(|&&other| other != id));
        }
    }

    fn add_line(&mut self, description: Message, terms: &[Term], when: Option<&Predicate>) {
        self.lines.push(VOCABULARY.describe_with_operands(
            &self.qualify(description, when),
            terms,
            self.names,
        ));
    }

    fn qualify(&self, description: Message, when: Option<&Predicate>) -> Message {
        match when {
            Some(test) => Condition::new(test, true, self.names).qualify_constraint(&description),
            None => description,
        }
    }

    #[inline(never)]
    fn get_row_mut(&mut self, id: ParamId) -> &mut RowNotes {
        let index = (self.find_row_index)(id).expect("only a parameter with a row gets a note");
        self.rows.get_or_grow(index, RowNotes::default)
    }
}

fn get_demand(constraint: &Constraint, operands: usize) -> Option<Demand> {
    match &*constraint.node {
        ConstraintNode::Error(inner, _) => get_demand(inner, operands),
        ConstraintNode::Count(count) => match count.bounds(operands) {
            (0, 0) => Some(Demand::Forbidden),
            bounds => (bounds == (operands, operands)).then_some(Demand::Required),
        },
        _ => None,
    }
}

impl Demand {
    fn note(self) -> Message {
        match self {
            Demand::Required => messages::required_note(),
            Demand::Forbidden => messages::note_not_allowed(),
        }
    }

    fn format_conditional_note(self, condition: &Condition) -> Message {
        match self {
            Demand::Required => condition.format_required_note(),
            Demand::Forbidden => condition.format_forbidden_note(),
        }
    }
}
