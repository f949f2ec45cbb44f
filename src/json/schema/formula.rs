//! Boolean formulas over the members of a JSON object. Equal subformulas are one node.

use std::collections::{HashMap, HashSet};
use std::ops::Not;

use serde_json::{Value, json};

/// The limit on the operands of a count other than none, one, all but one, and all. The size of such
/// a count is quadratic, and a validator follows one reference for each operand.
const MAX_COUNTED_OPERANDS: usize = 64;

/// A count of at most this many operands lists their combinations.
pub(super) const MAX_COMBINED_OPERANDS: usize = 5;

/// A node of [`Formulas`], or its negation.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Formula {
    pub index: usize,
    pub is_negated: bool,
}

impl Formula {
    pub(super) const TRUE: Self = Formula { index: 0, is_negated: false };
    pub(super) const FALSE: Self = Formula { index: 0, is_negated: true };
}

impl Not for Formula {
    type Output = Self;

    fn not(self) -> Self {
        Formula { is_negated: !self.is_negated, ..self }
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Node {
    /// The object has this key, and its value is valid against the schema, if there is one.
    Member(String, Option<Value>),
    All(Vec<Formula>),
    /// Has more than two operands.
    AtLeastTwo(Vec<Formula>),
    ExactlyOne(Vec<Formula>),
    /// A condition, and the formulas that apply if it holds and if it does not.
    If([Formula; 3]),
}

impl Node {
    pub(super) fn operands(&self) -> &[Formula] {
        match self {
            Node::Member(..) => &[],
            Node::All(all) | Node::AtLeastTwo(all) | Node::ExactlyOne(all) => all,
            Node::If(parts) => parts,
        }
    }
}

pub(super) struct Formulas {
    /// Each node follows its operands.
    pub nodes: Vec<Node>,
    indices: HashMap<Node, usize>,
}

impl Formulas {
    pub(super) fn new() -> Self {
        Formulas { nodes: vec![Node::All(Vec::new())], indices: HashMap::new() }
    }

    fn add_node(&mut self, node: Node) -> Formula {
        let index = *self.indices.entry(node).or_insert_with_key(|node| {
            self.nodes.push(node.clone());
            self.nodes.len() - 1
        });
        Formula { index, is_negated: false }
    }

    pub(super) fn member(&mut self, key: &str, test: Option<Value>) -> Formula {
        self.add_node(Node::Member(key.into(), test))
    }

    /// The key and the test of `formula`, if it is a member or the negation of one.
    pub(super) fn as_member(&self, formula: Formula) -> Option<(&str, Option<&Value>)> {
        let Node::Member(key, test) = &self.nodes[formula.index] else { return None };
        Some((key, test.as_ref()))
    }

    /// The operands of `formula`, if it is a conjunction.
    pub(super) fn as_all(&self, formula: Formula) -> Option<&[Formula]> {
        let Node::All(operands) = &self.nodes[formula.index] else { return None };
        (!formula.is_negated).then_some(operands)
    }

    /// The two lists of keys, if `formula` says that any of the first needs all of the second.
    pub(super) fn as_key_dependency(&self, formula: Formula) -> Option<(Vec<&str>, Vec<&str>)> {
        let list_keys = |members: &[Formula], is_negated: bool| -> Option<Vec<&str>> {
            let get_key = |&member: &Formula| match self.as_member(member) {
                Some((key, None)) if member.is_negated == is_negated => Some(key),
                _ => None,
            };
            members.iter().map(get_key).collect()
        };
        let list_conjuncts =
            |all, is_negated| list_keys(self.as_all(all).unwrap_or(&[all]), is_negated);
        match (&self.nodes[formula.index], self.nodes[formula.index].operands()) {
            _ if !formula.is_negated => None,
            (Node::ExactlyOne(_), both @ [_, _]) => {
                list_keys(both, false).map(|keys| (keys.clone(), keys))
            }
            (Node::All(_), &[condition, violation]) => {
                list_conjuncts(!condition, true).zip(list_conjuncts(!violation, false))
            }
            _ => None,
        }
    }

    pub(super) fn all(&mut self, operands: &[Formula]) -> Formula {
        if let [only] | [only, Formula::TRUE] | [Formula::TRUE, only] = *operands {
            return only;
        }
        let mut seen = HashSet::from([Formula::TRUE]);
        let mut operands: Vec<_> = operands.iter().copied().filter(|&it| seen.insert(it)).collect();
        if operands.iter().any(|&it| seen.contains(&!it)) || !self.merge_members(&mut operands) {
            return Formula::FALSE;
        }
        let node = match operands[..] {
            [] => return Formula::TRUE,
            [only] => return only,
            [first, second] => self.recognize_pair(first, second),
            _ => None,
        };
        self.add_node(node.unwrap_or(Node::All(operands)))
    }

    pub(super) fn any(&mut self, operands: &[Formula]) -> Formula {
        !self.all(&negate_each(operands))
    }

    pub(super) fn select(
        &mut self,
        condition: Formula,
        then: Formula,
        otherwise: Formula,
    ) -> Formula {
        match (condition, then, otherwise) {
            _ if then == otherwise => then,
            (Formula::TRUE, chosen, _) | (Formula::FALSE, _, chosen) => chosen,
            (_, Formula::TRUE, _) => self.any(&[condition, otherwise]),
            (_, Formula::FALSE, _) => self.all(&[!condition, otherwise]),
            (_, _, Formula::TRUE) => self.any(&[!condition, then]),
            (_, _, Formula::FALSE) => self.all(&[condition, then]),
            _ => self.add_node(Node::If([condition, then, otherwise])),
        }
    }

    /// Whether at least `min` of `operands` hold. `None` if there are too many to count.
    pub(super) fn at_least(&mut self, min: usize, operands: &[Formula]) -> Option<Formula> {
        let min = min.saturating_sub(operands.iter().filter(|&&it| it == Formula::TRUE).count());
        let open: Vec<_> = operands.iter().copied().filter(|it| it.index != 0).collect();
        Some(match min {
            0 => Formula::TRUE,
            _ if min > open.len() => Formula::FALSE,
            _ if min == open.len() => self.all(&open),
            1 => self.any(&open),
            2 => self.add_node(Node::AtLeastTwo(open)),
            _ if open.len() <= MAX_COMBINED_OPERANDS => {
                let combinations = list_combinations(&open, min);
                let combinations: Vec<_> = combinations.map(|chosen| self.all(&chosen)).collect();
                self.any(&combinations)
            }
            _ if min == open.len() - 1 => !self.add_node(Node::AtLeastTwo(negate_each(&open))),
            _ if open.len() <= MAX_COUNTED_OPERANDS => self.build_decision_diagram(min, &open),
            _ => return None,
        })
    }

    /// A count as nested conditions, of which a validator evaluates one for each operand.
    fn build_decision_diagram(&mut self, min: usize, operands: &[Formula]) -> Formula {
        // `reaches[count]` holds if `count` of the operands that are already visited do.
        let mut reaches = vec![Formula::FALSE; min + 1];
        reaches[0] = Formula::TRUE;
        for &operand in operands.iter().rev() {
            for count in (1..=min).rev() {
                reaches[count] = self.select(operand, reaches[count - 1], reaches[count]);
            }
        }
        reaches[min]
    }

    /// The one node that `first & second` stands for: `Logic` expands both kinds into two parts.
    fn recognize_pair(&self, first: Formula, second: Formula) -> Option<Node> {
        let refuted = self.as_all(!first)?;
        match (&self.nodes[second.index], refuted) {
            _ if !second.is_negated => None,
            (Node::All(counted) | Node::AtLeastTwo(counted), _)
                if *counted == negate_each(refuted)
                    && (counted.len() == 2 || self.as_all(!second).is_none())
                    && !(counted[0].is_negated && self.as_member(counted[0]).is_some()) =>
            {
                Some(Node::ExactlyOne(counted.clone()))
            }
            (Node::All(other), &[condition, then])
                if other.len() == 2 && other[0] == !condition =>
            {
                Some(Node::If([condition, !then, !other[1]]))
            }
            _ => None,
        }
    }

    /// Removes the conjuncts that another test of the same key implies. Returns `false` if two
    /// contradict each other.
    fn merge_members(&mut self, conjuncts: &mut Vec<Formula>) -> bool {
        let is_required =
            |it: &&Formula| !it.is_negated && matches!(self.as_member(**it), Some((_, None)));
        let required = conjuncts.iter().filter(is_required).filter_map(|&it| self.as_member(it));
        let required: HashSet<_> = required.map(|it| it.0.to_owned()).collect();
        for conjunct in conjuncts.iter_mut().filter(|it| it.is_negated) {
            if let Some((key, Some(test))) = self.as_member(*conjunct)
                && required.contains(key)
            {
                *conjunct = self.add_node(Node::Member(key.into(), Some(negate_test(test))));
            }
        }
        let positive =
            conjuncts.iter().filter(|it| !it.is_negated).filter_map(|&it| self.as_member(it));
        let tests: HashMap<_, _> = positive.filter_map(|(key, test)| Some((key, test?))).collect();
        let mut is_consistent = true;
        conjuncts.retain(|&conjunct| {
            let holds = match self.as_member(conjunct) {
                Some((key, None)) if tests.contains_key(key) => true,
                Some((key, Some(test)))
                    if tests.get(key).is_some_and(|it| are_disjoint(it, test)) =>
                {
                    false
                }
                _ => return true,
            };
            is_consistent &= holds != conjunct.is_negated;
            false
        });
        is_consistent
    }
}

pub(super) fn negate_each(formulas: &[Formula]) -> Vec<Formula> {
    formulas.iter().map(|&formula| !formula).collect()
}

/// Each subset of `size` of at most [`MAX_COMBINED_OPERANDS`] `operands`.
pub(super) fn list_combinations(
    operands: &[Formula],
    size: usize,
) -> impl Iterator<Item = Vec<Formula>> {
    let masks = (0..1_u32 << operands.len()).filter(move |mask| mask.count_ones() as usize == size);
    masks.map(|mask| {
        (0..operands.len()).filter(|at| mask >> at & 1 == 1).map(|at| operands[at]).collect()
    })
}

/// The complement of `test`. A boolean constant tests only a value that must be a boolean.
pub(super) fn negate_test(test: &Value) -> Value {
    match (&test["not"], &test["const"]) {
        (inner @ Value::Object(_), _) => inner.clone(),
        (_, Value::Bool(value)) => json!({"const": !value}),
        _ => json!({"not": test}),
    }
}

/// Whether both tests are constants that differ. Numbers are left alone, as `1` equals `1.0`.
fn are_disjoint(first: &Value, second: &Value) -> bool {
    let is_comparable = |test: &Value| test["const"].is_string() || test["const"].is_boolean();
    is_comparable(first) && is_comparable(second) && first != second
}
