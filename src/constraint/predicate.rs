//! Conditions on parameters, for conditional constraints, defaults and implied values.

use std::borrow::Cow;
use std::fmt;
use std::ops::{BitAnd, BitOr, Not};
use std::rc::Rc;

use super::{Combinable, MAX_DEPTH, MAX_NODES, Operand, Operands, Term, TreeSize, into_terms};
use crate::key::{CommandId, Key, ParamId};
use crate::text::Text;
use crate::value::{Inputs, IntoValue, Literal, ShowValue, Values, into_value};

/// A condition on parameters that can describe itself. Combine predicates with `!`, `&` and `|`.
///
/// ```
/// use argloom::{Command, equals, flag, is_set, option};
///
/// let mut cli = Command::new("mail");
/// let tls = cli.add(flag("--tls"));
/// let protocol = cli.add(option::<String>("--protocol").default("imap"));
/// let secure_imap = is_set(tls) & equals(protocol, "imap");
/// let port = cli.add(option::<u16>("--port").default_if(secure_imap, 993).default(143));
///
/// assert_eq!(cli.try_parse_from(["--tls"])?[port], 993);
/// # Ok::<(), argloom::Exit>(())
/// ```
#[derive(Clone)]
#[must_use]
pub struct Predicate {
    pub(crate) node: Rc<PredicateNode>,
    pub(crate) depth: usize,
    pub(super) node_count: usize,
}

pub(crate) enum PredicateNode {
    IsSet(ParamId),
    HasValue(ParamId),
    AllSet(Vec<ParamId>),
    AnySet(Vec<ParamId>),
    /// A struct or an alternative is in use.
    AnyGiven(Vec<ParamId>),
    Equals(ParamId, Literal),
    /// The user chose the named subcommand of this command, or any subcommand for `None`.
    Subcommand(CommandId, Option<Text>),
    Not(Predicate),
    And(Vec<Predicate>),
    Or(Vec<Predicate>),
    Custom(Vec<ParamId>, Box<dyn CustomPredicate>),
}

/// Holds when any source but a default supplied the parameter, or any member of a nested one.
///
/// A false flag, a zero count and an empty list are not set, and neither is a flag that is on by
/// default. [`has_value`] holds whenever a flag is on.
pub fn is_set(operand: impl Into<Operand>) -> Predicate {
    match operand.into() {
        Operand(Term::Param(id)) => Predicate::new(PredicateNode::IsSet(id), 0),
        nested => any_set(nested),
    }
}

/// Holds when the parameter is set or has a default. For a flag, that is when it is on.
pub fn has_value<V>(key: Key<V>) -> Predicate {
    Predicate::new(PredicateNode::HasValue(key.id), 0)
}

/// Holds when every one of the parameters is set, those in a nested operand included.
pub fn all_set(keys: impl Operands) -> Predicate {
    Predicate::from_terms(&into_terms(keys), PredicateNode::AllSet)
}

/// Holds when [`is_set`] does for at least one of the operands.
pub fn any_set(keys: impl Operands) -> Predicate {
    let (mut plain, mut given) = (into_terms(keys), Vec::new());
    extract_bundles(&mut plain, &mut given);
    let any = Predicate::from_terms(&plain, PredicateNode::AnySet);
    match (any, Predicate::any_given(Term::list_params(&given))) {
        (any, _) if given.is_empty() => any,
        (any, used) if any.depth > MAX_DEPTH || !Term::list_params(&plain).is_empty() => any | used,
        (_, used) => used,
    }
}

/// Moves the bundles and flag pairs in `terms`, at any depth, to `parts`. A negated name puts such an
/// operand in use, although it leaves the flag unset.
fn extract_bundles(terms: &mut Vec<Term>, parts: &mut Vec<Term>) {
    parts.extend(terms.extract_if(.., |term| matches!(term, Term::Bundle(_) | Term::Pair(_))));
    for term in terms {
        if let Term::Nested(bound) = term {
            extract_bundles(&mut bound.terms, parts);
        }
    }
}

/// Holds when the parameter's value is `value`, from any source, including a default.
pub fn equals<V, How>(key: Key<V>, value: impl IntoValue<V>) -> Predicate
where
    V: Clone + PartialEq + ShowValue<How> + 'static,
{
    Predicate::new(PredicateNode::Equals(key.id, Literal::comparable(into_value(value))), 0)
}

/// Holds when `test` returns true for the values of `keys`. Help and errors show `description`.
///
/// The solver cannot analyze a closure, so prefer the other predicates where possible.
///
/// ```
/// use argloom::{Command, flag, option, predicate, require_all, when};
///
/// let mut cli = Command::new("scale");
/// let nodes = cli.add(option::<u32>("--nodes").default(1));
/// let yes = cli.add(flag("--yes"));
/// let large = predicate(nodes, "--nodes is above 100", |nodes| *nodes > 100);
/// cli.constrain(when(large).then(require_all()), yes);
///
/// let error = cli.try_parse_from(["--nodes", "500"]).unwrap_err();
/// assert_eq!(error.to_string(), "--yes is required if --nodes is above 100.");
/// ```
pub fn predicate<K: Inputs>(
    keys: K,
    description: impl Into<Cow<'static, str>>,
    test: impl Fn(K::Refs<'_>) -> bool + 'static,
) -> Predicate {
    Predicate::custom(ClosurePredicate { keys, description: description.into(), test })
}

/// A condition of your own, as a reusable type. Wrap it with [`Predicate::custom`].
///
/// For a single use, [`predicate`] is shorter.
pub trait CustomPredicate: 'static {
    /// The parameters that the predicate reads. They are resolved before it is tested.
    fn reads(&self) -> Vec<Operand>;

    /// Whether the predicate holds. This may be called more than once.
    fn holds(&self, values: &Values) -> bool;

    /// The clause that help and errors show after "if" or "when".
    fn description(&self) -> String;

    /// The clause for the negated predicate. `None` gives "not (description)".
    fn negated_description(&self) -> Option<String> {
        None
    }
}

struct ClosurePredicate<K, F> {
    keys: K,
    description: Text,
    test: F,
}

impl<K: Inputs, F: Fn(K::Refs<'_>) -> bool + 'static> CustomPredicate for ClosurePredicate<K, F> {
    fn reads(&self) -> Vec<Operand> {
        vec![Operand(Term::Bundle(self.keys.ids().0))]
    }

    fn holds(&self, values: &Values) -> bool {
        self.keys.read(values).is_some_and(&self.test)
    }

    fn description(&self) -> String {
        self.description.to_string()
    }
}

impl Predicate {
    #[inline(never)]
    pub(crate) fn new(test: PredicateNode, depth: usize) -> Self {
        use PredicateNode::*;
        let node_count = 1 + match &test {
            And(parts) | Or(parts) => parts.iter().map(|part| part.node_count).sum(),
            AllSet(ids) | AnySet(ids) | AnyGiven(ids) => ids.len(),
            Not(inner) => inner.node_count,
            _ => 0,
        };
        Predicate::with_size(test, TreeSize { depth, node_count })
    }

    fn with_size(test: PredicateNode, TreeSize { depth, node_count }: TreeSize) -> Self {
        if depth > MAX_DEPTH || node_count > MAX_NODES {
            let test = Rc::new(PredicateNode::And(Vec::new()));
            return Predicate { node: test, depth: MAX_DEPTH + 1, node_count: 1 };
        }
        Predicate { node: Rc::new(test), depth, node_count }
    }

    /// Tests the parameters in `terms`. An operand that is too deep makes the result too deep.
    fn from_terms(terms: &[Term], test: impl FnOnce(Vec<ParamId>) -> PredicateNode) -> Self {
        let cut =
            terms.iter().any(|term| matches!(term, Term::Nested(bound) if bound.is_too_deep()));
        Predicate::new(test(Term::list_params(terms)), if cut { MAX_DEPTH + 1 } else { 0 })
    }

    pub(crate) fn any_given(ids: Vec<ParamId>) -> Self {
        Predicate::new(PredicateNode::AnyGiven(ids), 0)
    }

    pub(crate) fn subcommand(command: CommandId, name: Option<Text>) -> Self {
        Predicate::new(PredicateNode::Subcommand(command, name), 0)
    }

    /// Wraps a [`CustomPredicate`].
    pub fn custom(predicate: impl CustomPredicate) -> Self {
        Predicate::from_terms(&into_terms(predicate.reads()), |reads| {
            PredicateNode::Custom(reads, Box::new(predicate))
        })
    }

    /// `self & other` or `self | other`. Tests of the same kind are merged, so that the description
    /// reads "--a and --b are both set".
    fn chain(mut self, other: Self, and: bool) -> Self {
        use PredicateNode::*;
        let (more, merged): (_, fn(_) -> _) = match (&*self.node, &*other.node, and) {
            (IsSet(_), IsSet(id), _) => {
                (std::slice::from_ref(id), if and { AllSet } else { AnySet })
            }
            (AllSet(_), AllSet(ids), true) => (&ids[..], AllSet),
            (AnySet(_), AnySet(ids), false) => (&ids[..], AnySet),
            (AnyGiven(_), AnyGiven(ids), false) => (&ids[..], AnyGiven),
            _ => {
                let (children, size) = self.join(other, and);
                let node = if and { And(children) } else { Or(children) };
                return Predicate::with_size(node, size);
            }
        };
        let mut ids = Vec::new();
        match Rc::get_mut(&mut self.node) {
            Some(AllSet(own) | AnySet(own) | AnyGiven(own)) => std::mem::swap(own, &mut ids),
            _ => self.collect_inputs(&mut ids),
        }
        ids.extend_from_slice(more);
        Predicate::new(merged(ids), 0)
    }

    /// Whether `other` is a clone of this predicate.
    pub(crate) fn is_same(&self, other: &Predicate) -> bool {
        Rc::ptr_eq(&self.node, &other.node)
    }

    /// Calls `visit` on each leaf of the predicate tree.
    pub(crate) fn for_each_leaf<'a>(&'a self, visit: &mut dyn FnMut(&'a PredicateNode)) {
        match &*self.node {
            PredicateNode::Not(inner) => inner.for_each_leaf(visit),
            PredicateNode::And(parts) | PredicateNode::Or(parts) => {
                parts.iter().for_each(|part| part.for_each_leaf(visit))
            }
            leaf => visit(leaf),
        }
    }

    /// Appends the parameters that the predicate reads.
    pub(crate) fn collect_inputs(&self, ids: &mut Vec<ParamId>) {
        use PredicateNode::*;
        self.for_each_leaf(&mut |test| match test {
            IsSet(id) | HasValue(id) | Equals(id, _) => ids.push(*id),
            AllSet(all) | AnySet(all) | AnyGiven(all) | Custom(all, _) => ids.extend(all),
            _ => {}
        });
    }

    /// Appends the parameters of which the predicate may test whether they are set.
    #[cfg(any(feature = "prompt", feature = "toml"))]
    pub(crate) fn collect_presence_tests(&self, ids: &mut Vec<ParamId>) {
        use PredicateNode::*;
        self.for_each_leaf(&mut |test| match test {
            IsSet(id) => ids.push(*id),
            AllSet(all) | AnySet(all) | AnyGiven(all) | Custom(all, _) => ids.extend(all),
            _ => {}
        });
    }
}

impl Combinable for Predicate {
    fn size(&self) -> TreeSize {
        TreeSize { depth: self.depth, node_count: self.node_count }
    }

    fn take_children(&mut self, and: bool) -> Option<Vec<Self>> {
        use PredicateNode::{And, Or};
        let node = &mut self.node;
        if let (Some(And(children)), true) | (Some(Or(children)), false) = (Rc::get_mut(node), and)
        {
            return Some(std::mem::take(children));
        }
        let ((And(children), true) | (Or(children), false)) = (&**node, and) else { return None };
        Some(children.clone())
    }
}

impl Not for Predicate {
    type Output = Predicate;

    fn not(self) -> Predicate {
        match &*self.node {
            PredicateNode::Not(inner) => inner.clone(),
            _ => Predicate::new(PredicateNode::Not(self.clone()), self.depth + 1),
        }
    }
}

impl BitAnd for Predicate {
    type Output = Predicate;

    fn bitand(self, other: Predicate) -> Predicate {
        self.chain(other, true)
    }
}

impl BitOr for Predicate {
    type Output = Predicate;

    fn bitor(self, other: Predicate) -> Predicate {
        self.chain(other, false)
    }
}

impl fmt::Debug for Predicate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Predicate").finish_non_exhaustive()
    }
}
