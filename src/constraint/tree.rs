//! The syntax tree of a constraint, which is independent of the parameters that it is bound to.

use std::borrow::Cow;
use std::fmt;
use std::ops::{BitAnd, BitOr, Deref};
use std::rc::Rc;
use std::slice::from_ref;

use super::{
    Bound, Combinable, CustomConstraint, MAX_DEPTH, MAX_NODES, Operands, Predicate, PredicateNode,
    TreeSize, Violation,
};
use crate::error::{BrokenRule, ConstraintId};
use crate::key::ParamId;

/// A condition that a set of parameters must satisfy.
///
/// Bind it with [`Command::constrain`](crate::Command::constrain) or
/// [`Group::constraint`](crate::Group::constraint), or nest it with [`of`](Self::of). Combine
/// constraints with `&`, `|` and [`when`].
///
/// A default meets a requirement but never causes a conflict: lower bounds count the parameters
/// that have a value, and upper bounds count those that are set.
///
/// ```
/// use argloom::{Command, flag, mutually_exclusive};
///
/// let mut cli = Command::new("report");
/// let json = cli.add(flag("--json"));
/// let csv = cli.add(flag("--csv"));
/// cli.constrain(mutually_exclusive(), (json, csv));
///
/// let error = cli.try_parse_from(["--json", "--csv"]).unwrap_err();
/// assert_eq!(error.to_string(), "--csv is not allowed with --json.");
/// ```
#[derive(Clone)]
#[must_use]
pub struct Constraint {
    pub(crate) node: SharedNode,
    pub(crate) depth: usize,
    node_count: usize,
    /// Shared by clones, so that an error can be traced to its constraint.
    pub(super) id: ConstraintId,
}

/// The common constraints are constants, so that declaring one does not allocate.
#[derive(Clone)]
pub(crate) enum SharedNode {
    Fixed(&'static ConstraintNode),
    Built(Rc<ConstraintNode>),
}

impl Deref for SharedNode {
    type Target = ConstraintNode;

    fn deref(&self) -> &ConstraintNode {
        match self {
            SharedNode::Fixed(node) => node,
            SharedNode::Built(node) => node,
        }
    }
}

pub(crate) enum ConstraintNode {
    Count(Cardinality),
    AllOrNone,
    And(Vec<Constraint>),
    Or(Vec<Constraint>),
    When(Predicate, Constraint, Option<Constraint>),
    Help(Constraint, Rephrasing),
    Error(Constraint, Box<dyn Fn(&Violation) -> String>),
    Custom(Box<dyn CustomConstraint>),
}

impl ConstraintNode {
    pub(super) fn children(&self) -> impl Iterator<Item = &Constraint> {
        let (children, otherwise) = match self {
            Self::Count(_) | Self::AllOrNone | Self::Custom(_) => (&[][..], None),
            Self::And(parts) | Self::Or(parts) => (&parts[..], None),
            Self::Help(inner, _) | Self::Error(inner, _) => (from_ref(inner), None),
            Self::When(_, then, otherwise) => (from_ref(then), otherwise.as_ref()),
        };
        children.iter().chain(otherwise)
    }

    /// Whether every operand is needed as soon as one is set.
    pub(super) fn requires_every_operand(&self) -> bool {
        matches!(self, Self::Count(Cardinality::All) | Self::AllOrNone)
    }

    fn condition(&self) -> Option<&Predicate> {
        if let Self::When(condition, ..) = self { Some(condition) } else { None }
    }
}

/// A replacement for a constraint's default description in help.
pub(crate) enum Rephrasing {
    /// The author's function of the default description.
    Author(Box<dyn Fn(&str) -> String>),
    /// The parameters that an optional struct requires.
    NeededByRest(Vec<ParamId>),
    /// The only parameters that an exclusive option allows.
    OnlyWith(Vec<ParamId>),
}

/// Bounds on a number of operands. Variants with equal bounds differ in their description.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cardinality {
    All,
    None,
    Exclusive,
    /// Exclusive, after the matcher has overridden the earlier operands on the command line.
    LastWins,
    /// Exclusive, between an option and a bundle of every parameter that it disallows.
    Alone,
    AtLeast(usize),
    AtMost(usize),
    Exactly(usize),
    Between(usize, usize),
}

impl Cardinality {
    /// How many of `operands` must have a value, and how many may be set.
    pub(crate) fn bounds(self, operands: usize) -> (usize, usize) {
        let (min, max) = match self {
            Cardinality::All => (operands, operands),
            Cardinality::None => (0, 0),
            Cardinality::Exclusive | Cardinality::LastWins | Cardinality::Alone => (0, 1),
            Cardinality::AtLeast(min) => (min, operands),
            Cardinality::AtMost(max) => (0, max),
            Cardinality::Exactly(n) => (n, n),
            Cardinality::Between(min, max) => (min, max),
        };
        (min, max.min(operands))
    }
}

/// Every operand must have a value.
pub fn require_all() -> Constraint {
    Constraint::fixed(const { &ConstraintNode::Count(Cardinality::All) })
}

/// No operand may be set. It is mostly used under [`when`].
pub fn accept_none() -> Constraint {
    Constraint::fixed(const { &ConstraintNode::Count(Cardinality::None) })
}

/// If any operand is set, every one must have a value.
pub fn all_or_none() -> Constraint {
    Constraint::fixed(const { &ConstraintNode::AllOrNone })
}

/// At most one operand may be set. Two are an error, whichever sources set them.
pub fn mutually_exclusive() -> Constraint {
    Constraint::fixed(const { &ConstraintNode::Count(Cardinality::Exclusive) })
}

/// Of the operands on the command line, the last one wins, as with `--color` and `--no-color`.
///
/// An operand overrides the earlier occurrences of the others. An overridden occurrence causes no
/// conflict and is not a repeat. Its count restarts at zero, and its environment variable is
/// ignored. Between sources, precedence decides, as under [`require_one`]. This constraint cannot
/// be used under [`when`] or joined with `|`.
///
/// ```
/// use argloom::{Command, flag, last_wins};
///
/// let mut cli = Command::new("find");
/// let exact = cli.add(flag("-s, --case-sensitive"));
/// let loose = cli.add(flag("-i, --ignore-case"));
/// cli.constrain(last_wins(), (exact, loose));
///
/// let args = cli.try_parse_from(["-s", "-i"])?;
/// assert!(args[loose] && !args[exact]);
/// # Ok::<(), argloom::Exit>(())
/// ```
pub fn last_wins() -> Constraint {
    Constraint::fixed(const { &ConstraintNode::Count(Cardinality::LastWins) })
}

/// At least one operand must have a value.
pub fn require_any() -> Constraint {
    require_at_least(1)
}

/// One operand must have a value, and at most one may be set.
///
/// It declares a choice: an environment or config value is dropped if a [source](crate::Source) of
/// higher precedence sets another operand.
pub fn require_one() -> Constraint {
    require_exactly(1)
}

/// At least `n` operands must have a value.
pub fn require_at_least(n: usize) -> Constraint {
    Constraint::count(Cardinality::AtLeast(n))
}

/// At most `n` operands may be set.
pub fn accept_at_most(n: usize) -> Constraint {
    Constraint::count(Cardinality::AtMost(n))
}

/// At least `n` operands must have a value, and at most `n` may be set.
pub fn require_exactly(n: usize) -> Constraint {
    Constraint::count(Cardinality::Exactly(n))
}

/// At least `min` operands must have a value, and at most `max` may be set.
pub fn accept_between(min: usize, max: usize) -> Constraint {
    Constraint::count(Cardinality::Between(min, max))
}

/// Starts a constraint that applies only while `condition` holds.
///
/// ```
/// use argloom::{Command, accept_none, equals, option, require_all, when};
///
/// let mut cli = Command::new("launch");
/// let provider = cli.add(option::<String>("--provider").choices(["ec2", "gce"]).required());
/// let key = cli.add(option::<String>("--key-name"));
/// cli.constrain(when(equals(provider, "ec2")).then(require_all()).otherwise(accept_none()), key);
///
/// let error = cli.try_parse_from(["--provider", "ec2"]).unwrap_err();
/// assert_eq!(error.to_string(), "--key-name is required with --provider=ec2.");
/// ```
pub fn when(condition: Predicate) -> When {
    When(condition)
}

/// A condition that still needs its constraint. See [`when`].
#[derive(Clone, Debug)]
#[must_use]
pub struct When(Predicate);

impl When {
    /// The constraint that applies while the condition holds.
    pub fn then(self, then: impl Into<Constraint>) -> Conditional {
        let then = then.into();
        let whole = Constraint::conditional(self.0.clone(), then.clone(), None);
        Conditional { condition: self.0, then, whole }
    }
}

/// A [`Constraint`] with a condition, to which an alternative can still be added. See [`when`].
#[derive(Clone, Debug)]
#[must_use]
pub struct Conditional {
    condition: Predicate,
    then: Constraint,
    whole: Constraint,
}

impl Conditional {
    /// The constraint that applies while the condition does not hold.
    pub fn otherwise(self, otherwise: impl Into<Constraint>) -> Constraint {
        Constraint::conditional(self.condition, self.then, Some(otherwise.into()))
    }
}

impl Deref for Conditional {
    type Target = Constraint;

    fn deref(&self) -> &Constraint {
        &self.whole
    }
}

impl From<Conditional> for Constraint {
    fn from(conditional: Conditional) -> Self {
        conditional.whole
    }
}

impl From<&Constraint> for Constraint {
    fn from(constraint: &Constraint) -> Self {
        constraint.clone()
    }
}

impl Constraint {
    fn new(node: ConstraintNode, depth: usize) -> Self {
        let condition_size = node.condition().map_or(0, |condition| condition.node_count);
        let node_count =
            1 + condition_size + node.children().map(|child| child.node_count).sum::<usize>();
        Constraint::with_size(node, TreeSize { depth, node_count })
    }

    fn with_size(node: ConstraintNode, TreeSize { depth, node_count }: TreeSize) -> Self {
        let id = ConstraintId::generate();
        if depth > MAX_DEPTH || node_count > MAX_NODES {
            return Constraint { depth: MAX_DEPTH + 1, id, ..all_or_none() };
        }
        Constraint { node: SharedNode::Built(Rc::new(node)), depth, node_count, id }
    }

    fn fixed(node: &'static ConstraintNode) -> Self {
        let id = ConstraintId::generate();
        Constraint { node: SharedNode::Fixed(node), depth: 0, node_count: 1, id }
    }

    fn count(count: Cardinality) -> Self {
        Constraint::new(ConstraintNode::Count(count), 0)
    }

    pub(crate) fn alone() -> Self {
        Constraint::fixed(const { &ConstraintNode::Count(Cardinality::Alone) })
    }

    /// The root node, ignoring any rephrasing.
    pub(crate) fn inner_node(&self) -> &ConstraintNode {
        match &*self.node {
            ConstraintNode::Help(inner, _) | ConstraintNode::Error(inner, _) => inner.inner_node(),
            other => other,
        }
    }

    /// Whether the constraint contains `last_wins`: unconditionally, and conditionally.
    pub(super) fn last_wins(&self) -> (bool, bool) {
        let node = self.inner_node();
        let children = node.children().map(Constraint::last_wins);
        let (always, sometimes) = children.fold((false, false), |a, b| (a.0 || b.0, a.1 || b.1));
        match node {
            ConstraintNode::Count(Cardinality::LastWins) => (true, false),
            ConstraintNode::And(_) => (always, sometimes),
            // An optional struct's own condition, which any set operand satisfies.
            ConstraintNode::When(condition, _, None)
                if matches!(*condition.node, PredicateNode::AnyGiven(_)) =>
            {
                (always, sometimes)
            }
            _ => (false, always || sometimes),
        }
    }

    fn conditional(condition: Predicate, then: Self, otherwise: Option<Self>) -> Self {
        let branches = then.depth.max(otherwise.as_ref().map_or(0, |branch| branch.depth));
        let depth = condition.depth.max(branches) + 1;
        Constraint::new(ConstraintNode::When(condition, then, otherwise), depth)
    }

    /// `self & other` or `self | other`. A chain of one operator stays flat.
    fn chain(self, other: Self, and: bool) -> Self {
        let (children, size) = self.join(other, and);
        let node = if and { ConstraintNode::And(children) } else { ConstraintNode::Or(children) };
        Constraint::with_size(node, size)
    }

    /// Wraps a [`CustomConstraint`]. It is opaque to the solver, and prunes no prompt or completion.
    pub fn custom(constraint: impl CustomConstraint) -> Self {
        Constraint::new(ConstraintNode::Custom(Box::new(constraint)), 0)
    }

    /// Binds the constraint to `operands`, to make it one operand of another.
    ///
    /// The result is set when any of its members is, and this constraint applies only then.
    ///
    /// ```
    /// use argloom::{Command, option, require_all, require_one};
    ///
    /// let mut cli = Command::new("login");
    /// let token = cli.add(option::<String>("--token"));
    /// let user = cli.add(option::<String>("--user"));
    /// let password = cli.add(option::<String>("--password"));
    /// cli.constrain(require_one(), (token, require_all().of((user, password))));
    ///
    /// let error = cli.try_parse_from(["--user", "ann"]).unwrap_err();
    /// assert_eq!(error.to_string(), "--user needs --password.");
    /// ```
    pub fn of(&self, operands: impl Operands) -> Bound {
        Bound::new(self.clone(), super::into_terms(operands))
    }

    /// The same constraint, hidden from help.
    pub fn hidden(&self) -> Self {
        self.rephrased_help("")
    }

    /// The same constraint, described in help as `help`.
    pub fn rephrased_help(&self, help: impl Into<Cow<'static, str>>) -> Self {
        let help = help.into();
        self.rephrased_help_with(move |_| help.to_string())
    }

    /// The same constraint, described in help by a function of its default description.
    pub fn rephrased_help_with(&self, help: impl Fn(&str) -> String + 'static) -> Self {
        self.described_as(Rephrasing::Author(Box::new(help)))
    }

    pub(crate) fn described_as(&self, help: Rephrasing) -> Self {
        Constraint::new(ConstraintNode::Help(self.clone(), help), self.depth + 1)
    }

    /// The same constraint, with `error` as its message. `{error}` expands to the default message,
    /// and `{param_list}` to the operands, one on each line.
    pub fn rephrased_error(&self, error: impl Into<Cow<'static, str>>) -> Self {
        let template = error.into();
        self.rephrased_error_with(move |violation| {
            let listed = template.replace("{param_list}", violation.param_list());
            listed.replace("{error}", violation.error())
        })
    }

    /// The same constraint, with the message that `error` returns.
    pub fn rephrased_error_with(&self, error: impl Fn(&Violation) -> String + 'static) -> Self {
        Constraint::new(ConstraintNode::Error(self.clone(), Box::new(error)), self.depth + 1)
    }

    /// Appends the conditions in the constraint.
    pub(crate) fn collect_conditions<'a>(&'a self, found: &mut Vec<&'a Predicate>) {
        found.extend(self.node.condition());
        self.node.children().for_each(|child| child.collect_conditions(found));
    }
}

impl Combinable for Constraint {
    fn size(&self) -> TreeSize {
        TreeSize { depth: self.depth, node_count: self.node_count }
    }

    fn take_children(&mut self, and: bool) -> Option<Vec<Self>> {
        use ConstraintNode::{And, Or};
        let SharedNode::Built(node) = &mut self.node else { return None };
        if let (Some(And(children)), true) | (Some(Or(children)), false) = (Rc::get_mut(node), and)
        {
            return Some(std::mem::take(children));
        }
        let ((And(children), true) | (Or(children), false)) = (&**node, and) else { return None };
        Some(children.clone())
    }
}

impl BrokenRule {
    /// Whether the violated constraint is `constraint`, a clone of it, or a compound constraint in
    /// which `constraint` is violated.
    pub fn is(&self, constraint: &Constraint) -> bool {
        self.ids.contains(&constraint.id)
    }
}

macro_rules! operators {
    ($($Left:ty),*) => {$(
        /// Both constraints must hold.
        impl<Right: Into<Constraint>> BitAnd<Right> for $Left {
            type Output = Constraint;

            fn bitand(self, right: Right) -> Constraint {
                Constraint::chain(self.into(), right.into(), true)
            }
        }

        /// At least one of the constraints must hold.
        impl<Right: Into<Constraint>> BitOr<Right> for $Left {
            type Output = Constraint;

            fn bitor(self, right: Right) -> Constraint {
                Constraint::chain(self.into(), right.into(), false)
            }
        }
    )*};
}
operators!(Constraint, Conditional);

impl fmt::Debug for Constraint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Constraint").finish_non_exhaustive()
    }
}
