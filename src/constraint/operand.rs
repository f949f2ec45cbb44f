//! The operands of a constraint: parameters, and nested constraints.

use super::{Cardinality, Constraint, ConstraintNode, MAX_DEPTH, Predicate};
use crate::key::{Key, ParamId};

/// One thing that a constraint counts: a [`Key`], a [`Bound`] constraint, or a nested struct.
///
/// A struct that is a constraint's only operand stands for its fields. An optional struct or an enum
/// of alternatives is always one operand.
///
/// You need this type only to put keys of different types into one `Vec`.
#[derive(Clone, Debug)]
pub struct Operand(pub(crate) Term);

#[derive(Clone, Debug)]
pub(crate) enum Term {
    Param(ParamId),
    /// A flag pair that counts as set by either of its names.
    Pair(ParamId),
    Nested(Bound),
    /// Parameters that count as one operand, which is set when any of them is given.
    Bundle(Vec<ParamId>),
}

impl Term {
    /// Calls `visit` on each parameter in the term, at any depth.
    #[inline(never)]
    pub(crate) fn for_each_param(&self, visit: &mut dyn FnMut(ParamId)) {
        match self {
            Term::Param(id) | Term::Pair(id) => visit(*id),
            Term::Nested(bound) => bound.terms.iter().for_each(|term| term.for_each_param(visit)),
            Term::Bundle(members) => members.iter().for_each(|id| visit(*id)),
        }
    }

    /// Appends the term's parameters, at any depth.
    pub(crate) fn collect_params(&self, ids: &mut Vec<ParamId>) {
        self.for_each_param(&mut |id| ids.push(id));
    }

    /// The parameters in `terms`, at any depth.
    #[inline(never)]
    pub(crate) fn list_params(terms: &[Term]) -> Vec<ParamId> {
        let mut ids = Vec::new();
        terms.iter().for_each(|term| term.collect_params(&mut ids));
        ids
    }
}

/// A constraint with its operands, from [`Constraint::of`].
#[derive(Clone, Debug)]
#[must_use]
pub struct Bound {
    pub(crate) constraint: Constraint,
    pub(crate) terms: Vec<Term>,
    /// A condition that suspends the constraint. Help omits it, because it follows from the
    /// conflicts that help shows.
    pub(crate) waiver: Option<Predicate>,
    /// Marks an optional `require_one`, which is stored as `mutually_exclusive`. Precedence still
    /// resolves its conflicts.
    pub(crate) is_choice: bool,
    /// The nesting depth of the operands, or the depth of a constraint that exceeds [`MAX_DEPTH`].
    depth: usize,
}

impl Bound {
    pub(crate) fn new(constraint: Constraint, mut terms: Vec<Term>) -> Self {
        let mut depth = if constraint.depth > MAX_DEPTH { constraint.depth } else { 0 };
        for term in &terms {
            if let Term::Nested(bound) = term {
                depth = depth.max(bound.depth + 1);
            }
        }
        if depth > MAX_DEPTH {
            terms.clear();
        }
        Bound { constraint, terms, waiver: None, is_choice: false, depth }
    }

    pub(crate) fn waived_by(self, waiver: Option<Predicate>) -> Self {
        Bound { waiver, ..self }
    }

    pub(crate) fn push(&mut self, term: Term) {
        let Bound { mut terms, depth, .. } = Bound::new(self.constraint.clone(), vec![term]);
        self.depth = self.depth.max(depth);
        self.terms.append(&mut terms);
    }

    pub(crate) fn is_too_deep(&self) -> bool {
        self.depth.max(self.constraint.depth) > MAX_DEPTH
    }

    /// The operands that the description names. An exclusive option's names only that option.
    pub(crate) fn named_terms(&self) -> &[Term] {
        let alone =
            matches!(self.constraint.inner_node(), ConstraintNode::Count(Cardinality::Alone));
        if alone { &self.terms[..1] } else { &self.terms }
    }

    /// The parameters that the constraint reads: its operands, and those of its conditions.
    pub(crate) fn list_inputs(&self) -> Vec<ParamId> {
        let (mut ids, mut conditions) = (Term::list_params(&self.terms), Vec::new());
        self.collect_conditions(&mut conditions);
        conditions.iter().for_each(|condition| condition.collect_inputs(&mut ids));
        ids
    }

    pub(crate) fn nested(&self) -> impl Iterator<Item = &Bound> {
        self.terms.iter().filter_map(|term| match term {
            Term::Nested(bound) => Some(bound),
            _ => None,
        })
    }

    /// Calls `visit` with the operands of each `last_wins`, at any depth.
    pub(crate) fn for_each_last_wins(&self, visit: &mut dyn FnMut(&[Term])) {
        if self.constraint.last_wins().0 {
            visit(&self.terms);
        }
        self.nested().for_each(|bound| bound.for_each_last_wins(visit));
    }

    pub(crate) fn has_conditional_last_wins(&self) -> bool {
        self.constraint.last_wins().1 || self.nested().any(Bound::has_conditional_last_wins)
    }

    /// Appends the conditions of this constraint and of the nested ones.
    pub(crate) fn collect_conditions<'a>(&'a self, found: &mut Vec<&'a Predicate>) {
        self.constraint.collect_conditions(found);
        found.extend(&self.waiver);
        self.nested().for_each(|bound| bound.collect_conditions(found));
    }
}

impl<V> From<Key<V>> for Operand {
    fn from(key: Key<V>) -> Self {
        Operand(Term::Param(key.id))
    }
}

impl From<Bound> for Operand {
    fn from(bound: Bound) -> Self {
        Operand(Term::Nested(bound))
    }
}

/// A list of [`Operand`]s: a single one, a tuple of up to sixteen, an array or a `Vec`.
///
/// This trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a list of typed keys",
    note = "pass a typed key, or a tuple, array or `Vec` of typed keys and nested constraints"
)]
pub trait Operands: sealed::List {}

#[diagnostic::do_not_recommend]
impl<T: sealed::List> Operands for T {}

pub(crate) fn into_terms(operands: impl Operands) -> Vec<Term> {
    operands.list().0
}

mod sealed {
    #[derive(Debug)]
    pub struct Terms(pub(crate) Vec<super::Term>);

    pub trait List {
        fn list(self) -> Terms;
    }
}

impl<T: Into<Operand>> sealed::List for T {
    fn list(self) -> sealed::Terms {
        sealed::Terms(vec![self.into().0])
    }
}

impl<T: Into<Operand>, const N: usize> sealed::List for [T; N] {
    fn list(self) -> sealed::Terms {
        sealed::Terms(self.into_iter().map(|operand| operand.into().0).collect())
    }
}

impl<T: Into<Operand>> sealed::List for Vec<T> {
    fn list(self) -> sealed::Terms {
        sealed::Terms(self.into_iter().map(|operand| operand.into().0).collect())
    }
}

macro_rules! tuples {
    () => {};
    ($First:ident $($Rest:ident)*) => {
        impl<$First: Into<Operand>, $($Rest: Into<Operand>),*> sealed::List for ($First, $($Rest,)*) {
            #[allow(non_snake_case)]
            fn list(self) -> sealed::Terms {
                let ($First, $($Rest,)*) = self;
                sealed::Terms(vec![$First.into().0, $($Rest.into().0),*])
            }
        }
        tuples!($($Rest)*);
    };
}
tuples!(A B C D E F G H I J K L M N O P);
