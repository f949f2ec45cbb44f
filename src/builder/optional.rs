//! Optional parts of a command, lowered to ordinary constraints.

use std::ops::Deref;

use super::Take;
use super::nest::DeclarationMark;
use super::sealed::Sealed;
use crate::constraint::{
    Bound, Cardinality, ConstraintNode, Operand, Predicate, Rephrasing, Term, all_or_none,
    mutually_exclusive, require_all, when,
};
use crate::key::{ParamId, ParamRange};
use crate::model::{AtomicOperand, Command, ParamKind, SubcommandYield};
use crate::runtime::context::Context;
use crate::value::Arity;

/// The handle to an optional part of a command, from [`Command::optional`] or
/// [`Command::enabled_if`].
///
/// It dereferences to the inner handle, so constraints can name the parameters.
#[derive(Clone, Copy, Debug)]
pub struct Optional<K> {
    inner: K,
    span: ParamRange,
    presence: Presence,
}

/// What makes an optional part `Some`.
#[derive(Clone, Copy, Debug)]
pub(super) enum Presence {
    /// Any of its parameters is given.
    Given,
    /// One of its subcommands is chosen.
    Subcommand,
    /// The command's conditional part with this index is enabled.
    Enabled(usize),
}

impl<K> Deref for Optional<K> {
    type Target = K;

    fn deref(&self) -> &K {
        &self.inner
    }
}

impl<K> Sealed for Optional<K> {}

impl<K: Take> Take for Optional<K> {
    type Value = Option<K::Value>;

    fn take_from(self, context: &mut Context) -> Self::Value {
        self.take_with(context, K::take_from)
    }
}

impl<K> Optional<K> {
    pub(super) fn new(inner: K, span: ParamRange, presence: Presence) -> Self {
        Optional { inner, span, presence }
    }

    pub(super) fn take_with<T>(
        self,
        context: &mut Context,
        take: fn(K, &mut Context) -> T,
    ) -> Option<T> {
        self.presence.holds(context, self.span).then(|| take(self.inner, context))
    }
}

impl Presence {
    fn holds(self, context: &Context, span: ParamRange) -> bool {
        match self {
            Presence::Given => context.any_given(span),
            Presence::Subcommand => context.is_yielding_subcommand_chosen(span.first.command),
            Presence::Enabled(index) => {
                let command = context.stack.command(context.values.depth_of(span.first.command));
                command.conditional_parts()[index].is_enabled.get()
            }
        }
    }
}

/// The operand is set when any of the part's parameters is given.
impl<K> From<Optional<K>> for Operand {
    fn from(optional: Optional<K>) -> Self {
        optional.span.into()
    }
}

impl From<ParamRange> for Operand {
    fn from(span: ParamRange) -> Self {
        Operand(Term::Bundle(span.ids().collect()))
    }
}

impl Command {
    /// Declares an optional part of the command: either parameters, or
    /// [subcommands](Self::subcommands).
    ///
    /// If none of the parameters is given, the value is `None`. If any is, the required ones must
    /// all be, and the constraints declared inside apply. A parameter is given when it is
    /// [set](crate::is_set), or is a negatable flag that any source but a default turned off.
    ///
    /// ```
    /// use argloom::{Command, option, yields};
    ///
    /// let mut cli = Command::new("serve");
    /// let tls = cli.optional(|cli| {
    ///     let cert = cli.add(option::<String>("--cert").required());
    ///     let key = cli.add(option::<String>("--key").required());
    ///     yields(move |args| (args.take(cert), args.take(key)))
    /// });
    ///
    /// let tls: Option<(String, String)> = cli.try_parse_from([""; 0])?.take(tls);
    /// assert_eq!(tls, None);
    /// # Ok::<(), argloom::Exit>(())
    /// ```
    ///
    /// # Panics
    ///
    /// If `declare` adds both parameters and subcommands.
    #[track_caller]
    pub fn optional<K>(&mut self, declare: impl FnOnce(&mut Command) -> K) -> Optional<K> {
        let (first, subcommand_count) = (self.mark_declarations(), self.subcommands.len());
        let inner = declare(self);
        let (span, presence) = self.close_optional(first, subcommand_count);
        Optional::new(inner, span, presence)
    }

    /// Makes optional what was declared since `first`, when there were `subcommand_count` subcommands.
    #[track_caller]
    fn close_optional(
        &mut self,
        first: DeclarationMark,
        subcommand_count: usize,
    ) -> (ParamRange, Presence) {
        let span = self.span_from(first.param);
        if self.subcommands.len() == subcommand_count {
            self.make_optional(span, first.constraint);
            return (span, Presence::Given);
        }
        assert!(
            span.range().is_empty(),
            "an optional part holds parameters or subcommands, not both"
        );
        self.subcommand_optional = true;
        self.yielded = self.yielded.map(|_| SubcommandYield::Optional);
        (span, Presence::Subcommand)
    }

    /// Keeps `span` one operand of every constraint but its own, which start at `first_constraint`.
    pub(super) fn mark_atomic_operand(&mut self, span: ParamRange, first_constraint: usize) {
        let inner_constraints = first_constraint..self.constraints().len();
        let operand = AtomicOperand { params: span.range(), inner_constraints };
        self.constraints.atomic_operands.push(operand);
    }

    /// Makes the requirements of `span`, and the constraints from `first_constraint` on, apply only
    /// when one of its parameters is given.
    pub(super) fn make_optional(&mut self, span: ParamRange, first_constraint: usize) {
        super::hooks::constraints(&mut self.hooks);
        self.mark_atomic_operand(span, first_constraint);
        let members: Vec<ParamId> = span.ids().collect();
        let is_given = Predicate::any_given(members.clone());
        // A negated flag makes the part given, but does not count as set in a constraint.
        let has_pair = self.params[span.range()].iter().any(|param| param.negated_name().is_some());
        for bound in &mut self.constraints.bounds[first_constraint..] {
            let covers_all_members = !has_pair && Term::list_params(&bound.terms) == members;
            bound.constraint = match &*bound.constraint.node {
                ConstraintNode::AllOrNone
                | ConstraintNode::Count(
                    Cardinality::None
                    | Cardinality::Exclusive
                    | Cardinality::LastWins
                    | Cardinality::AtMost(_),
                ) => continue,
                ConstraintNode::Count(Cardinality::Exactly(1)) if covers_all_members => {
                    bound.is_choice = true;
                    mutually_exclusive()
                }
                _ => when(is_given.clone()).then(&bound.constraint).into(),
            };
        }
        let mut required_terms = Vec::new();
        for id in span.ids() {
            let param = &mut self.params[id.index as usize];
            // A required flag may be given in its negated form, which a constraint would not count.
            let can_be_missing =
                param.required || (param.value.arity == Arity::One && !param.has_default());
            let has_zero = param.kind == ParamKind::Flag || param.value.zero.is_some();
            if param.guard().is_none() && !param.is_conditional() && !has_zero && can_be_missing {
                param.required = false;
                required_terms.push(Term::Param(id));
                param.sources.dependencies.get_or_insert_default().needed_by = members.len();
            }
            let guard = &mut param.sources.dependencies.get_or_insert_default().guard;
            let given = is_given.clone();
            *guard = Some(if let Some(inner) = guard.take() { inner & given } else { given });
        }
        let constraint = match required_terms.len() {
            _ if required_terms.is_empty() || members.len() == 1 => return,
            all if all == members.len() => all_or_none(),
            _ => when(is_given)
                .then(require_all())
                .described_as(Rephrasing::NeededByRest(Term::list_params(&required_terms))),
        };
        let index = self.add_constraint(Bound::new(constraint, required_terms));
        self.constraints.title_constraint = Some((index, span.range()));
    }
}
