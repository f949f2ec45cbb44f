//! Takes out of a case all that its difference does not need, so that its cause can be read off.

use std::mem::discriminant;

use crate::model::{Case, Command, Kind, Trait};

/// The parsers still disagree on the result, and each still accepts or rejects as it did.
pub fn shrink(mut case: Case) -> Case {
    let verdicts = |case: &Case| {
        let (ours, theirs) = case.outcomes();
        (ours != theirs).then(|| (discriminant(&ours), discriminant(&theirs)))
    };
    let expected = verdicts(&case);
    while let Some(smaller) = list_simpler(&case).into_iter().find(|c| verdicts(c) == expected) {
        case = smaller;
    }
    case
}

fn list_simpler(case: &Case) -> Vec<Case> {
    let mut cases = Vec::new();
    let mut change = |edit: &dyn Fn(&mut Case)| {
        cases.push(case.clone());
        cases.last_mut().map(edit);
    };
    for length in (1..=case.line.len().min(4)).rev() {
        for start in 0..=case.line.len() - length {
            change(&|case| drop(case.line.drain(start..start + length)));
        }
    }
    for root in list_simpler_commands(&case.program.root) {
        change(&|case| case.program.root = root.clone());
    }
    if case.program.allow_repeats {
        change(&|case| case.program.allow_repeats = false);
    }
    if case.program.match_prefixes {
        change(&|case| case.program.match_prefixes = false);
    }
    cases
}

fn list_simpler_commands(command: &Command) -> Vec<Command> {
    let mut commands = Vec::new();
    let mut change = |edit: &dyn Fn(&mut Command)| {
        commands.push(command.clone());
        commands.last_mut().map(edit);
    };
    for (index, child) in command.subcommands.iter().enumerate() {
        change(&|command| {
            command.subcommands.remove(index);
            command.needs_subcommand &= !command.subcommands.is_empty();
            command.external &= !command.subcommands.is_empty();
        });
        for child in list_simpler_commands(child) {
            change(&|command| command.subcommands[index] = child.clone());
        }
    }
    for index in 0..command.rules.len() {
        change(&|command| _ = command.rules.remove(index));
    }
    for (index, param) in command.params.iter().enumerate() {
        change(&|command| {
            command.params.remove(index);
            command.rules.retain(|rule| rule.0 != param.id && rule.2 != param.id);
        });
        // A trait that others rest on goes last, so that the declaration stays valid.
        let is_last = index + 1 == command.params.len();
        for (at, found) in param.traits.iter().enumerate() {
            let needed = match found {
                Trait::Multiple => {
                    [Trait::Delimiter, Trait::Trailing].iter().any(|t| param.has(*t))
                }
                Trait::Words(..) => param.has(Trait::Until),
                Trait::Required => {
                    param.kind == Kind::Argument && !is_last || follows_list(command, index)
                }
                Trait::AfterDashes => follows_list(command, index),
                Trait::Global => command.rules.iter().any(|r| r.0 == param.id || r.2 == param.id),
                _ => false,
            };
            if !needed {
                change(&|command| _ = command.params[index].traits.remove(at));
            }
        }
    }
    if command.external {
        change(&|command| command.external = false);
    }
    if command.needs_subcommand {
        change(&|command| command.needs_subcommand = false);
    }
    commands
}

fn follows_list(command: &Command, index: usize) -> bool {
    let mut before = command.params[..index].iter();
    before.any(|param| param.kind == Kind::Argument && param.has(Trait::Multiple))
}
