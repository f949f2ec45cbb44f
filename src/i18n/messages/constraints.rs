//! Messages for constraints and predicates, in help and in errors.

use crate::i18n::Message;

messages! {
    all_required() = "all required";
    all_forbidden() = "all forbidden";
    all_or_none() = "provide all or none";
    mutually_exclusive() = "mutually exclusive";
    last_wins() = "the last one wins";
    stands_alone() = "must stand alone";
    only_with(names: &Message) = "only with {names}";
    at_least(count: usize) = "at least {count} required";
    at_most(count: usize) = "at most {count} accepted";
    exactly(count: usize) = "exactly {count} required";
    between(count: usize, max: usize) = "at least {count} required, at most {max} accepted";
    only_if(outcome: &Message, condition: &Message) = "{outcome} if {condition}";
    implied_if(condition: &Message) = "implied if {condition}";
    otherwise(first: &Message, other: &Message) = "{first}, otherwise {other}";
    needed_by_rest(names: &Message) = "{names} required if any is set";
    if_used(rule: &Message) = "{rule}, if any is set";

    is_set(name: &Message) = "{name} is set";
    is_not_set(name: &Message) = "{name} is not set";
    in_effect(name: &Message) = "{name} is in effect";
    has_value(name: &Message) = "{name} has a value";
    has_no_value(name: &Message) = "{name} has no value";
    both_set(first: &Message, second: &Message) = "{first} and {second} are both set";
    not_both_set(first: &Message, second: &Message) = "{first} and {second} are not both set";
    all_set(names: &Message) = "{names} are all set";
    not_all_set(names: &Message) = "{names} are not all set";
    either_set(first: &Message, second: &Message) = "either {first} or {second} is set";
    neither_set(first: &Message, second: &Message) = "neither {first} nor {second} is set";
    any_set(names: &Message) = "any of {names} is set";
    none_set(names: &Message) = "none of {names} is set";
    equals(name: &Message, value: &Message) = "{name}=\"{value}\"";
    differs(name: &Message, value: &Message) = "{name}!=\"{value}\"";
    subcommand_is(name) = "the command is '{name}'";
    subcommand_is_not(name) = "the command is not '{name}'";
    has_subcommand() = "a command is given";
    has_no_subcommand() = "no command is given";
    not(condition) = "not ({condition})";

    // A message that ends in a colon is followed by a list of parameters.
    missing_pair(on, off) = "missing option '{on}' or '{off}'.";
    forbidden(name: &Message) = "{name} cannot be used.";
    required(name: &Message) = "{name} is required.";
    not_alone(name: &Message, others: &Message) = "{name} cannot be used with {others}.";
    exclusive_list() = "the following parameters are mutually exclusive:";
    forbidden_list() = "the following parameters cannot be used:";
    required_list() = "the following parameters are required:";
    at_least_list(count: usize) = "at least {count} of the following parameters must be set:";
    at_most_list(count: usize) = "at most {count} of the following parameters can be set:";
    exactly_list(count: usize) = "one of the following parameters is required:"
        | "exactly {count} of the following parameters must be set:";
    rule_list(rule: &Message) = "the following parameters violate the constraint '{rule}':";
    when(condition: &Message, fault: &Message) = "when {condition}, {fault}";
    together_with(given: &Message, fault: &Message) = "with {given}, {fault}";
    implied_conflict(name, value: &Message) = "{name} is '{value}' and cannot be given another value.";
    unset_variable_hint(name: &Message, variable) = "To remove {name}, unset the environment variable {variable}.";
    delete_config_entry_hint(name: &Message, origin: &Message) = "To remove {name}, delete its entry ({origin}).";
    dropped_value_note(value: &Message, winner) = "{value} is overridden by {winner}.";
}
