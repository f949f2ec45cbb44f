//! Constraint messages of the modern style. A help note and its error share their terms.

use crate::i18n::Message;

messages! {
    // A `case` lists given arguments, as in `--tls and --port=443`. A `condition` is a clause.
    with_value(name: &Message, value: &Message) = "{name}={value}";
    has_this_value(name: &Message, value: &Message) = "{name} is {value}";
    has_another_value(name: &Message, value: &Message) = "{name} is not {value}";
    the_subcommand(name) = "the command '{name}'";
    any_subcommand() = "a command";
    used_with(first: &Message, others: &Message) = "{first} with {others}";

    // Notes on a help row.
    note_required_with(case: &Message) = "required with {case}";
    note_required_if(condition: &Message) = "required if {condition}";
    note_required_unless(condition: &Message) = "required unless {condition}";
    note_not_allowed() = "not allowed";
    note_not_with(case: &Message) = "not with {case}";
    note_not_if(condition: &Message) = "not if {condition}";
    note_only_with(case: &Message) = "only with {case}";
    note_only_if(condition: &Message) = "only if {condition}";
    note_needs(names: &Message) = "needs {names}";
    note_overrides(names: &Message) = "overrides an earlier {names}";
    note_alone() = "only by itself";
    note_alone_or_with(names: &Message) = "only by itself or with {names}";
    value_with(value: &Message, case: &Message) = "{value} with {case}";
    value_unless(value: &Message, condition: &Message) = "{value} unless {condition}";

    // Beside a group's heading, or before a list of parameters.
    these_required() = "all of these are required";
    these_forbidden() = "none of these is allowed";
    these_together() = "these must be used together";
    these_last_wins() = "the last of these wins";
    these_at_least(count: usize) = "at least one of these is required"
        | "at least {count} of these are required";
    these_at_most(count: usize) = "at most one of these is allowed"
        | "at most {count} of these are allowed";
    these_exactly(count: usize) = "exactly one of these is required"
        | "exactly {count} of these are required";
    these_between(count: usize, max: usize) = "{count} to {max} of these are required";
    rule_or(first: &Message, other: &Message) = "{first}, or else {other}";
    rule_and(first: &Message, other: &Message) = "{first}, and also {other}";
    rule_with(case: &Message, rule: &Message) = "with {case}, {rule}";
    rule_if(condition: &Message, rule: &Message) = "if {condition}, {rule}";
    rule_unless(condition: &Message, rule: &Message) = "unless {condition}, {rule}";
    rule_otherwise(first: &Message, other: &Message) = "{first}; otherwise {other}";
    rule_about(rule: &Message, names: &Message) = "{rule}: {names}";
    rule_above_list(rule: &Message) = "{rule}:";

    // Errors. `count` is the number of `names`.
    is_required(names: &Message, count: usize) = "{names} is required." | "{names} are required.";
    is_required_with(names: &Message, case: &Message, count: usize) =
        "{names} is required with {case}." | "{names} are required with {case}.";
    is_required_if(names: &Message, condition: &Message, count: usize) =
        "{names} is required if {condition}." | "{names} are required if {condition}.";
    is_required_unless(names: &Message, condition: &Message, count: usize) =
        "{names} is required unless {condition}." | "{names} are required unless {condition}.";
    is_not_allowed(names: &Message, count: usize) =
        "{names} is not allowed." | "{names} are not allowed.";
    is_not_allowed_with(names: &Message, case: &Message, count: usize) =
        "{names} is not allowed with {case}." | "{names} are not allowed with {case}.";
    is_not_allowed_if(names: &Message, condition: &Message, count: usize) =
        "{names} is not allowed if {condition}." | "{names} are not allowed if {condition}.";
    is_allowed_only_with(names: &Message, case: &Message, count: usize) =
        "{names} is allowed only with {case}." | "{names} are allowed only with {case}.";
    is_allowed_only_if(names: &Message, condition: &Message, count: usize) =
        "{names} is allowed only if {condition}." | "{names} are allowed only if {condition}.";
    needs(names: &Message, missing: &Message, count: usize) =
        "{names} needs {missing}." | "{names} need {missing}.";
}
