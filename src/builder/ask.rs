//! Prompting for one value outside a parse.

use super::Param;
use super::take::downcast_value;
use crate::error::Error;
use crate::host::{Host, Stream};
use crate::key::index::{ParamIndex, PerParam};
use crate::model::{ColorMode, Command, CommandStack, StdinClaim};
use crate::parser::{ParsedArgs, RawValues};
use crate::resolve;
use crate::runtime::context::Context;
use crate::value::{Shape, Value};

impl Context {
    /// Prompts for a [`question`](crate::question) or a [`confirmation`](crate::confirmation)
    /// immediately, with the command's theme and prompt mode.
    ///
    /// ```
    /// use argloom::{Command, Error, confirmation, testing::Runner};
    ///
    /// let mut cli = Command::new("wipe");
    /// cli.handler(|args| match args.ask(confirmation("Delete everything"))? {
    ///     true => Ok(()),
    ///     false => Err(Error::failed("nothing was deleted.").into()),
    /// });
    ///
    /// let output = Runner::new().terminal(true).stdin("n\n").run(cli);
    /// assert_eq!(output.stderr(), "Delete everything [y/N]: n\nerror: nothing was deleted.\n");
    /// ```
    ///
    /// # Panics
    ///
    /// If the question's default names a key. Read that value first, and pass it to `default`.
    pub fn ask<T: 'static, V: Shape<T>>(&self, question: Param<T, V>) -> Result<V, Error> {
        let mut command = self.create_prompt_command();
        command.add(question);
        let answer = run_single_prompt(command, &self.host, self.stack.stdin.clone());
        answer.map(downcast_value).map_err(|error| self.render_error(error))
    }

    /// A command with no parameters, and the settings that affect a prompt.
    fn create_prompt_command(&self) -> Command {
        let stack = &self.stack;
        let color = if stack.uses_color(self.depth, &self.host, Stream::Err) {
            ColorMode::Always
        } else {
            ColorMode::Never
        };
        let mut command = Command::new("");
        command.settings().theme(stack.settings(self.depth).theme().clone()).color(color);
        command.settings().help_style = Some(stack.settings(self.depth).help_style());
        command.settings().localizer = Some(stack.localizer());
        command.settings().prompt_mode(resolve::prompt_mode(stack, &self.values));
        command
    }
}

impl<T: 'static, V: Shape<T>> Param<T, V> {
    /// Prompts for a [`question`](crate::question) immediately, with no command and the default
    /// [prompt mode](crate::PromptMode). To use a command's theme, its prompt mode or the test
    /// runner, call [`Context::ask`].
    ///
    /// # Panics
    ///
    /// If the question's default names a key.
    pub fn ask(self) -> Result<V, Error> {
        let mut command = Command::new("");
        command.add(self);
        run_single_prompt(command, &Host::Process, StdinClaim::default()).map(downcast_value)
    }
}

/// Resolves the only parameter of `command`.
fn run_single_prompt(
    command: Command,
    host: &Host,
    stdin: StdinClaim,
) -> Result<Option<Value>, Error> {
    let mut stack = CommandStack::new(command)?;
    stack.stdin = stdin;
    let mut resolver = resolve::Resolver::new(&stack, host, ParsedArgs::default());
    resolver.resolve(PerParam::from_iter([RawValues::default()]))?;
    Ok(resolver.values.slots[ParamIndex::FIRST].value.take())
}
