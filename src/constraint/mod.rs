//! Constraints and predicates on parameters: their syntax trees, evaluation and descriptions.
//!
//! [`logic`] defines the meaning of a constraint once. [`evaluator`] applies it to the values of a
//! parse, and the solver applies it to literals. This module sees parameter definitions only
//! through [`ParamLookup`].

mod custom;
pub(crate) mod describe;
pub(crate) mod evaluator;
pub(crate) mod logic;
mod operand;
pub(crate) mod precedence;
pub(crate) mod predicate;
mod tree;
pub(crate) mod violations;

pub(crate) use custom::OnValues;
pub use custom::{CustomConstraint, DeclaredOperand, OperandState, Violation};
pub(crate) use describe::Vocabulary;
pub use operand::{Bound, Operand, Operands};
pub(crate) use operand::{Term, into_terms};
pub(crate) use predicate::PredicateNode;
pub use predicate::{
    CustomPredicate, Predicate, all_set, any_set, equals, has_value, is_set, predicate,
};
pub(crate) use tree::{Cardinality, ConstraintNode, Rephrasing};
pub use tree::{
    Conditional, Constraint, When, accept_at_most, accept_between, accept_none, all_or_none,
    last_wins, mutually_exclusive, require_all, require_any, require_at_least, require_exactly,
    require_one, when,
};

use crate::i18n::Message;
use crate::key::{CommandId, ParamId};
use crate::value::Truth;
use describe::visibility::VisibleCondition;

/// The depth limit of constraints, predicates and nested operands. A deeper tree is truncated as it
/// is built, so that no traversal or drop overflows the stack, and the command is rejected.
pub(crate) const MAX_DEPTH: usize = 64;

/// The node limit of a constraint or predicate. A tree that shares one subtree twice at each level
/// grows exponentially, and could not be traversed.
const MAX_NODES: usize = 1_000_000;

/// A tree that `&` and `|` combine: a constraint or a predicate.
trait Combinable: Clone {
    fn size(&self) -> TreeSize;

    /// The children, if the root is already this operator. They are moved out unless a clone shares
    /// them, so building a long chain takes linear time.
    fn take_children(&mut self, and: bool) -> Option<Vec<Self>>;

    /// The children of `self op right`, and the total size. As in Cloup, a chain on the right is
    /// flattened only if the left is a chain too.
    fn join(mut self, mut right: Self, and: bool) -> (Vec<Self>, TreeSize) {
        let (own, other) = (self.size(), right.size());
        let Some(mut children) = self.take_children(and) else {
            let depth = own.depth.max(other.depth) + 1;
            return (
                vec![self, right],
                TreeSize { depth, node_count: 1 + own.node_count + other.node_count },
            );
        };
        let size = match right.take_children(and) {
            Some(mut more) => {
                children.append(&mut more);
                TreeSize {
                    depth: own.depth.max(other.depth),
                    node_count: own.node_count + other.node_count - 1,
                }
            }
            None => {
                children.push(right);
                TreeSize {
                    depth: own.depth.max(other.depth + 1),
                    node_count: own.node_count + other.node_count,
                }
            }
        };
        (children, size)
    }
}

#[derive(Clone, Copy)]
struct TreeSize {
    depth: usize,
    /// The number of nodes, including the root.
    node_count: usize,
}

/// The facts about parameter definitions that constraints need.
pub(crate) trait ParamLookup {
    /// `--output`, or `FILE`.
    fn label(&self, id: ParamId) -> String;
    /// The label with the other names, for a list: `--output (-o)`.
    fn full_label(&self, id: ParamId) -> String;
    /// `--no-color`, if the parameter is a flag pair.
    fn off_label(&self, id: ParamId) -> Option<String>;
    /// The text of `message`, for the author's closures.
    fn format_message(&self, message: &Message) -> String;
    /// Whether the user chose the subcommand `name` of `command`, or any subcommand for `None`.
    fn is_subcommand_chosen(&self, command: CommandId, name: Option<&str>) -> Truth;
    fn is_secret(&self, id: ParamId) -> bool;
    /// Whether the parameter is required by its enclosing bundle of `part` parameters.
    fn is_needed(&self, id: ParamId, part: usize) -> bool;
    fn is_hidden(&self, id: ParamId) -> bool;
    fn is_flag(&self, id: ParamId) -> bool;
    fn has_default(&self, id: ParamId) -> bool;
    /// The constraint vocabulary of the help style.
    fn vocabulary(&self) -> &'static dyn Vocabulary;

    /// The part of `condition` that may be shown. Only a help page omits anything.
    fn simplify_for_display(&self, condition: &Predicate) -> VisibleCondition {
        VisibleCondition::Open(condition.clone())
    }
}
