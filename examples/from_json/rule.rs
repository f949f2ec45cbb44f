//! Constraints and predicates from their description.

use std::ops::{BitAnd, BitOr};

use argloom::{
    Command, Constraint, Operand, Predicate, accept_at_most, accept_between, accept_none,
    all_or_none, all_set, any_set, is_set, last_wins, mutually_exclusive, require_all, require_any,
    require_at_least, require_exactly, require_one, when,
};
use serde_json::Value;

use crate::command::{Scope, as_list, to_number, to_text};

pub fn build_constraint(spec: &Value, cli: &Command, scope: &Scope) -> Constraint {
    let inner = |spec| build_constraint(spec, cli, scope);
    if let Some(condition) = spec.get("if") {
        let conditional = when(predicate(condition, cli, scope)).then(inner(&spec["then"]));
        return match &spec["else"] {
            Value::Null => conditional.into(),
            otherwise => conditional.otherwise(inner(otherwise)),
        };
    }
    if let Some(original) = spec.get("rephrase") {
        let original = inner(original);
        let helped = spec
            .get("help")
            .map_or(original.clone(), |help| original.rephrased_help(to_text(help)));
        return spec
            .get("error")
            .map_or(helped.clone(), |error| helped.rephrased_error(to_text(error)));
    }
    match split_tag(spec) {
        ("require_all", _) => require_all(),
        ("accept_none", _) => accept_none(),
        ("all_or_none", _) => all_or_none(),
        ("mutually_exclusive", _) => mutually_exclusive(),
        ("last_wins", _) => last_wins(),
        ("require_any", _) => require_any(),
        ("require_one", _) => require_one(),
        ("at_least", n) => require_at_least(to_number(n)),
        ("at_most", n) => accept_at_most(to_number(n)),
        ("exactly", n) => require_exactly(to_number(n)),
        ("between", ends) => accept_between(to_number(&ends[0]), to_number(&ends[1])),
        ("and", parts) => {
            as_list(parts).iter().map(inner).reduce(BitAnd::bitand).expect("some rules")
        }
        ("or", parts) => as_list(parts).iter().map(inner).reduce(BitOr::bitor).expect("some rules"),
        (other, _) => panic!("unknown rule {other}"),
    }
}

pub fn predicate(spec: &Value, cli: &Command, scope: &Scope) -> Predicate {
    let inner = |spec| predicate(spec, cli, scope);
    match split_tag(spec) {
        ("is_set", id) => is_set(scope.find(id).operand()),
        ("all_set", ids) => all_set(build_operands(ids, cli, scope)),
        ("any_set", ids) => any_set(build_operands(ids, cli, scope)),
        ("equals", pair) => scope.find(&pair[0]).equals(&pair[1]),
        ("command", name) => cli.subcommand_is(to_text(name)),
        ("not", negated) => !inner(negated),
        ("and", parts) => {
            as_list(parts).iter().map(inner).reduce(BitAnd::bitand).expect("some predicates")
        }
        ("or", parts) => {
            as_list(parts).iter().map(inner).reduce(BitOr::bitor).expect("some predicates")
        }
        (other, _) => panic!("unknown predicate {other}"),
    }
}

pub fn build_operands(specs: &Value, cli: &Command, scope: &Scope) -> Vec<Operand> {
    let operand = |spec: &Value| match spec.get("rule") {
        Some(rule) => {
            build_constraint(rule, cli, scope).of(build_operands(&spec["on"], cli, scope)).into()
        }
        None => scope.find(spec).operand(),
    };
    as_list(specs).iter().map(operand).collect()
}

/// `"name"`, or `{"name": payload}`.
fn split_tag(spec: &Value) -> (&str, &Value) {
    match spec.as_object().and_then(|object| object.iter().next()) {
        Some((tag, payload)) => (tag, payload),
        None => (spec.as_str().expect("a name"), &Value::Null),
    }
}
