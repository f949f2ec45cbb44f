//! Cloning a derived command. A command owns closures that run only once, so a clone is built again
//! from the type's definition.

use crate::model::{CommandStack, Revision};
use crate::{Args, Command, Error};

/// The function that built a command. It is that command's last extension, until a handler or
/// another callback is set.
struct Factory {
    build: fn() -> Command,
    revision: Revision,
}

/// Implements `CommandFactory::command`.
pub fn build_cloneable<T: Args>() -> Command {
    let mut command = T::command();
    command.set_factory(build_cloneable::<T>);
    command
}

/// The command that `parse_ref` receives. A parser may clone it to call [`Command::error`].
pub(super) fn build_empty_command() -> Command {
    let mut command = Command::new("");
    command.set_factory(build_empty_command);
    command
}

impl Command {
    /// Clones a command from [`CommandFactory::command`](super::CommandFactory::command), with any
    /// names and texts that were set on it since.
    ///
    /// # Panics
    ///
    /// If the command is from elsewhere, or has gained a parameter, subcommand, constraint, setting,
    /// callback or state. Such a command may own values that cannot be cloned, which is why
    /// `Command` does not implement `Clone`.
    #[allow(clippy::should_implement_trait)]
    #[must_use]
    #[track_caller]
    pub fn clone(&self) -> Command {
        let clone = self.find_factory().map(|build| build());
        let Some(mut clone) = clone.filter(|clone| clone.state.len() == self.state.len()) else {
            panic!(
                "cannot clone the command '{}': it is not from `CommandFactory::command`, or its \
                 definition has changed since. Build it again instead.",
                self.metadata.name
            );
        };
        clone.set_texts(self.copy_texts());
        *clone.completion = (*self.completion).clone();
        clone.hooks = self.hooks;
        clone.syntax = self.syntax;
        clone.subcommand_optional = self.subcommand_optional;
        clone.no_args_is_help = self.no_args_is_help;
        clone.flatten_help = self.flatten_help;
        clone.multicall = self.multicall;
        clone
    }

    /// Like [`visit_stack`](Self::visit_stack), and a command that could be cloned still can.
    pub(super) fn visit_cloneable<R>(
        &mut self,
        visit: impl FnOnce(&mut CommandStack) -> R,
    ) -> Result<R, Error> {
        let factory = self.find_factory();
        let result = self.visit_stack(visit);
        if let Some(build) = factory {
            self.set_factory(build);
        }
        result
    }

    fn set_factory(&mut self, build: fn() -> Command) {
        self.extensions.insert(Factory { build, revision: self.get_revision() });
    }

    /// The function that builds an equivalent command, if there is one.
    fn find_factory(&self) -> Option<fn() -> Command> {
        let factory = self.extensions.get_last::<Factory>()?;
        (factory.revision == self.get_revision()).then_some(factory.build)
    }
}
