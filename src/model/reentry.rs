//! Lends a command to a [`CommandStack`] and takes it back, for the methods that borrow a command.
//!
//! Entering a command lowers its definition in place, and may run its subcommands' `define`
//! closures. Neither can be repeated, so the command keeps the stack, and the next entry resumes it.

#![cfg_attr(not(feature = "derive"), allow(dead_code))]

use super::{Command, CommandStack};
use crate::error::{Error, ErrorKind, FaultKind};
use crate::i18n::messages;

/// Replaces [`CommandStack::enter`] for a command that has been entered before. It is an extension
/// of that command.
#[allow(clippy::type_complexity)]
pub(super) struct Reentry(
    pub Box<dyn FnOnce(&mut CommandStack, Command, Option<usize>) -> Result<(), Error>>,
);

/// Changes whenever a command gains a declaration or may have changed a setting.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Revision([usize; 8]);

impl Command {
    pub(crate) fn get_revision(&self) -> Revision {
        Revision([
            self.params.len(),
            self.subcommands.len(),
            self.constraints().len(),
            self.groups.len(),
            self.id_groups.len(),
            self.sections.len(),
            self.config_loaders.len(),
            self.settings_access_count,
        ])
    }

    /// Calls `visit` with a stack whose root is this command. Fails only on a definition error.
    pub(crate) fn visit_stack<R>(
        &mut self,
        visit: impl FnOnce(&mut CommandStack) -> R,
    ) -> Result<R, Error> {
        let root = std::mem::replace(self, self.create_placeholder());
        let mut stack = CommandStack::new(root).inspect_err(|error| {
            let error = Error::custom(ErrorKind::Definition, error);
            self.extensions.insert(Reentry(Box::new(|stack, command, entry_index| {
                stack.enter(command.create_placeholder(), entry_index).and(Err(error))
            })));
        })?;
        let result = visit(&mut stack);
        std::mem::swap(self, &mut stack.frames[0].command);
        self.extensions.insert(create_reentry(stack, self.get_revision()));
        Ok(result)
    }

    /// A command with the same name and hooks, and no declarations.
    fn create_placeholder(&self) -> Command {
        Command::from_metadata(self.metadata.clone(), self.hooks)
    }
}

/// Resumes `saved`, whose root is a placeholder for a command that was at `revision`.
fn create_reentry(mut saved: CommandStack, revision: Revision) -> Reentry {
    Reentry(Box::new(move |stack, command, entry_index| {
        if entry_index.is_none() && command.get_revision() == revision {
            saved.frames[0].command = command;
            *stack = saved;
            return Ok(());
        }
        stack.enter(command.create_placeholder(), entry_index)?;
        Err(stack.definition_error(FaultKind::BadDeclaration, messages::changed_after_rendering()))
    }))
}
