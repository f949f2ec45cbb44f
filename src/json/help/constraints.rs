//! Constraints and conditions as JSON trees. A hidden parameter is assumed not to be given.

use std::cell::OnceCell;

use serde_json::{Value, json};

use super::members::build_object;
use crate::constraint::describe::visibility::{VisibleCondition, list_visible_terms};
use crate::constraint::{
    Bound, Cardinality, Constraint, ConstraintNode, ParamLookup, Predicate, PredicateNode, Term,
    describe,
};
use crate::help::PageNames;
use crate::json::keys::Keys;
use crate::json::shape::to_json;
use crate::key::ParamId;
use crate::key::index::ParamIndex;
use crate::model::{CommandStack, ParamSpec};
use crate::value::Literal;

pub(super) struct ConstraintDescriber<'a> {
    stack: &'a CommandStack,
    own_keys: &'a Keys,
    /// The keys of the ancestors' parameters too, which few commands refer to.
    all_keys: OnceCell<Keys>,
    names: PageNames<'a>,
}

impl<'a> ConstraintDescriber<'a> {
    pub(super) fn new(stack: &'a CommandStack, own_keys: &'a Keys) -> Self {
        let names = PageNames { stack, depth: stack.depth() };
        ConstraintDescriber { stack, own_keys, all_keys: OnceCell::new(), names }
    }

    /// The key or label of the parameter at `index`.
    pub(super) fn format_key(&self, index: ParamIndex) -> String {
        let stack = self.stack;
        let is_own = stack.depth_of(stack.primary_index(index)) == stack.depth();
        let keys =
            if is_own { self.own_keys } else { self.all_keys.get_or_init(|| Keys::new(stack)) };
        keys.format_reference(stack, index)
    }

    /// `None` if every operand of `bound` is hidden.
    pub(super) fn describe_bound(&self, bound: &Bound) -> Option<Value> {
        // The operand that an exclusive option's description leaves out is all other parameters.
        if list_visible_terms(bound.named_terms(), &self.names).is_empty() {
            return None;
        }
        let terms = list_visible_terms(&bound.terms, &self.names);
        let prose = describe::describe_bound(bound, &|id| self.names.is_hidden(id), &self.names);
        Some(build_object([
            ("description", self.stack.format_message(&prose).into()),
            ("rule", self.describe_rule(&bound.constraint, terms.len())),
            ("operands", terms.iter().filter_map(|term| self.describe_term(term)).collect()),
            ("unless", bound.waiver.as_ref().map(|it| self.describe_condition(it)).into()),
        ]))
    }

    /// The conditional defaults and the implied values of `param`.
    pub(super) fn describe_dependent_values(&self, param: &ParamSpec) -> (Value, Value) {
        let Some(dependencies) = param.dependencies() else { return Default::default() };
        let describe_cases = |cases: &[(Predicate, Literal)], is_masked: bool| {
            let describe_case = |(condition, literal): &(Predicate, Literal)| {
                let mut case = json!({"condition": self.describe_condition(condition)});
                if !is_masked {
                    case["value"] = describe_literal(param, literal);
                }
                case
            };
            cases.iter().map(describe_case).filter(|case| case["condition"] != false).collect()
        };
        let defaults = describe_cases(&dependencies.conditional, param.has_masked_default());
        (defaults, describe_cases(&dependencies.implied, param.secret))
    }

    fn format_reference(&self, id: ParamId) -> Value {
        self.format_key(self.stack.declared_index(id)).into()
    }

    fn list_references(&self, ids: &[ParamId]) -> Value {
        ids.iter().map(|&id| self.format_reference(id)).collect()
    }

    fn describe_term(&self, term: &Term) -> Option<Value> {
        match term {
            Term::Param(id) => Some(self.format_reference(*id)),
            Term::Pair(id) => Some(self.list_references(&[*id])),
            Term::Bundle(ids) => Some(self.list_references(ids)),
            Term::Nested(bound) => self.describe_bound(bound),
        }
    }

    fn describe_rule(&self, constraint: &Constraint, operand_count: usize) -> Value {
        let describe = |part| self.describe_rule(part, operand_count);
        let describe_all = |parts: &'_ [Constraint]| {
            Value::from_iter(parts.iter().map(|part| self.describe_rule(part, operand_count)))
        };
        match &*constraint.node {
            ConstraintNode::Help(inner, _) | ConstraintNode::Error(inner, _) => describe(inner),
            ConstraintNode::Count(Cardinality::LastWins) => json!({"kind": "last_wins"}),
            ConstraintNode::Count(count) => {
                let (min, max) = count.bounds(operand_count);
                json!({"kind": "count", "min": min, "max": max})
            }
            ConstraintNode::AllOrNone => json!({"kind": "all_or_none"}),
            ConstraintNode::And(parts) => json!({"kind": "and", "rules": describe_all(parts)}),
            ConstraintNode::Or(parts) => json!({"kind": "or", "rules": describe_all(parts)}),
            ConstraintNode::When(condition, then, otherwise) => {
                let mut rule = json!({"kind": "if"});
                rule["condition"] = self.describe_condition(condition);
                rule["then"] = describe(then);
                otherwise.iter().for_each(|otherwise| rule["else"] = describe(otherwise));
                rule
            }
            ConstraintNode::Custom(custom) => {
                json!({"kind": "custom", "description": custom.help()})
            }
        }
    }

    pub(super) fn describe_condition(&self, condition: &Predicate) -> Value {
        match self.names.simplify_for_display(condition) {
            VisibleCondition::Constant(holds) => holds.into(),
            VisibleCondition::Open(visible) => self.describe_predicate(&visible),
            VisibleCondition::Undisclosable => json!({"kind": "custom"}),
        }
    }

    fn describe_predicate(&self, predicate: &Predicate) -> Value {
        use PredicateNode::*;
        let describe_all =
            |parts: &[Predicate]| parts.iter().map(|it| self.describe_predicate(it)).collect();
        let (kind, name, operand) = match &*predicate.node {
            IsSet(id) => ("is_set", "parameter", self.format_reference(*id)),
            HasValue(id) => ("has_value", "parameter", self.format_reference(*id)),
            AllSet(ids) => ("all_set", "parameters", self.list_references(ids)),
            AnySet(ids) => ("any_set", "parameters", self.list_references(ids)),
            AnyGiven(ids) => ("any_given", "parameters", self.list_references(ids)),
            Equals(id, literal) => {
                let mut test = json!({"kind": "equals", "parameter": self.format_reference(*id)});
                if !self.stack.is_secret(*id) {
                    let param = self.stack.param(self.stack.declared_index(*id));
                    test["value"] = describe_literal(param, literal);
                }
                return test;
            }
            Subcommand(_, name) => ("subcommand", "name", name.as_deref().into()),
            Not(inner) => ("not", "condition", self.describe_predicate(inner)),
            And(parts) => ("and", "conditions", describe_all(parts)),
            Or(parts) => ("or", "conditions", describe_all(parts)),
            Custom(_, test) => ("custom", "description", test.description().into()),
        };
        let mut test = json!({"kind": kind});
        test[name] = operand;
        test
    }
}

/// `literal` as input would give it, or null for no value.
fn describe_literal(param: &ParamSpec, literal: &Literal) -> Value {
    let tokens = match literal.as_raw().map(|raw| raw.text.as_deref()) {
        Some(None) => return Value::Null,
        Some(Some(text)) => param.split_into_parts(text),
        None => literal.list_parts(),
    };
    to_json(param, &tokens).unwrap_or_else(|| (!tokens.is_empty()).then_some(tokens).into())
}
