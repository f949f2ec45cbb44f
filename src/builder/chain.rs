//! Chained subcommands, several of which follow each other on one command line.

use super::sealed::Sealed;
use super::{Args, Chosen, Take, hooks};
use crate::model::{ChainSpec, Command, SubcommandYield};
use crate::runtime::context::Context;

/// The handle to the values of a chain's links, from [`Command::chain`].
#[derive(Clone, Copy, Debug)]
pub struct Chain<K>(K);

impl<K> Sealed for Chain<K> {}

impl<K: Take + Copy> Take for Chain<K> {
    type Value = Vec<K::Value>;

    fn take_from(self, context: &mut Context) -> Self::Value {
        let mut values = Vec::new();
        context.visit_links(&mut |link| values.push(link.take(self.0)));
        values
    }
}

impl Command {
    /// Declares subcommands that can follow each other on one command line, up to 1,000 times.
    ///
    /// Each of them on the line is a *link*, with its own values and constraints. The handle gives
    /// one value for each link, and [`run`](Self::run) calls each link's handler in turn.
    ///
    /// `declare` adds all of the command's subcommands. It runs again when one of them repeats, and
    /// must add the same ones.
    ///
    /// ```
    /// use argloom::{Command, option, subcommand};
    ///
    /// let mut cli = Command::new("calc");
    /// let terms = cli.chain(|cli| {
    ///     cli.subcommands([
    ///         subcommand("add").define(|cmd| cmd.add(option::<i32>("-n").default(1))),
    ///         subcommand("drop").define(|cmd| cmd.add(option::<i32>("-n").default(-1))),
    ///     ])
    /// });
    ///
    /// let mut args = cli.try_parse_from(["add", "-n5", "drop", "add"])?;
    /// assert_eq!(args.take(terms), [5, -1, 1]);
    /// # Ok::<(), argloom::Exit>(())
    /// ```
    ///
    /// # Panics
    ///
    /// If `declare` adds a parameter, or the command has subcommands already.
    #[track_caller]
    pub fn chain<K: Take + Copy>(
        &mut self,
        declare: impl Fn(&mut Command) -> K + 'static,
    ) -> Chain<K> {
        assert!(self.subcommands.is_empty(), "a chain must hold all of a command's subcommands");
        let param_count = self.params.len();
        let key = declare(self);
        assert!(self.params.len() == param_count, "a chain holds subcommands, not parameters");
        self.make_chain(Box::new(move |command| _ = declare(command)));
        Chain(key)
    }

    fn make_chain(&mut self, declare: Box<dyn Fn(&mut Command)>) {
        hooks::chain(&mut self.hooks);
        *self.chain = Some(Box::new(ChainSpec::new(declare, self.subcommands.len())));
        // A chain with no link yields an empty list, so `subcommand_optional` may apply.
        if !self.subcommands.is_empty() && self.subcommands.iter().all(|entry| entry.yields) {
            self.yielded = Some(SubcommandYield::Optional);
        }
    }
}

/// A [chain](Command::chain) of the subcommands of the enum `T`.
impl<T: Args<Keys = Chosen<T>>> Args for Vec<T> {
    type Keys = Chain<Chosen<T>>;

    fn declare(command: &mut Command) -> Self::Keys {
        command.chain(T::declare)
    }

    fn take(keys: Self::Keys, context: &mut Context) -> Self {
        context.take(keys)
    }
}
