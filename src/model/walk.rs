//! Traverses a whole command tree, for code that documents or checks a program.

use super::{Command, CommandStack};
use crate::error::{Error, FaultKind};

/// Visits every command under `root` in preorder, including hidden ones if `with_hidden`.
/// `visit` returns whether to descend into the last command. Returns the definition errors.
pub(crate) fn walk_commands(
    root: Command,
    with_hidden: bool,
    visit: &mut dyn FnMut(&CommandStack) -> bool,
) -> Vec<Error> {
    match CommandStack::new(root) {
        Ok(mut stack) => walk_stack(&mut stack, with_hidden, visit),
        Err(error) => vec![error],
    }
}

/// Like [`walk_commands`], for a `stack` that holds only its root. The walk empties it.
pub(crate) fn walk_stack(
    stack: &mut CommandStack,
    with_hidden: bool,
    visit: &mut dyn FnMut(&CommandStack) -> bool,
) -> Vec<Error> {
    let mut errors = Vec::new();
    let mut visit_last =
        |stack: &CommandStack| 0..if visit(stack) { stack.last().subcommands.len() } else { 0 };
    // For each command in the stack, the indices of its unvisited subcommands.
    let mut pending = vec![visit_last(stack)];
    while let Some(remaining) = pending.last_mut() {
        let Some(index) = remaining.next() else {
            pending.pop();
            stack.frames.pop();
            continue;
        };
        if stack.last().subcommands[index].hidden && !with_hidden {
            continue;
        }
        let Err(error) = stack.enter_subcommand(index) else {
            pending.push(visit_last(stack));
            continue;
        };
        let is_too_deep = error.faults()[0].kind == FaultKind::TooDeep;
        errors.push(error);
        // A recursive command is infinite, and may branch at every level.
        if is_too_deep {
            break;
        }
        pending.push(0..0);
    }
    errors
}
