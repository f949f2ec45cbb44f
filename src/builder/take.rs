//! Moving values out of a context: a key's, a closure's, or the chosen subcommand's.

use std::borrow::Cow;
use std::marker::PhantomData;

use super::sealed::Sealed;
use crate::constraint::Predicate;
use crate::constraint::evaluator::Evaluator;
use crate::constraint::logic::Logic;
use crate::key::{CommandId, Key, ParamRange};
use crate::model::macros::impl_opaque_debug;
use crate::runtime::context::{Context, panic_on_missing_value};
use crate::value::{Truth, Value};

/// Builds the value of a subcommand or an alternative. A subcommand holds its own as an extension.
pub(super) type BuildValue = Box<dyn FnOnce(&mut Context) -> Value>;

/// A handle whose value [`Context::take`] moves out: a [`Key`], [`Chosen`],
/// [`Optional`](crate::types::Optional), [`Nested`](crate::types::Nested) or [`Yield`].
///
/// This trait is sealed.
#[diagnostic::on_unimplemented(
    message = "no value can be taken from a `{Self}`",
    note = "a `define` closure ends with a semicolon, or returns a typed key or `yields(..)`"
)]
pub trait Take: Sealed + 'static {
    /// The value.
    type Value: 'static;

    #[doc(hidden)]
    fn take_from(self, context: &mut Context) -> Self::Value;
}

impl Context {
    /// Moves a value out, with no clone.
    ///
    /// # Panics
    ///
    /// If it was taken already, or the handle belongs to an unrelated command.
    #[track_caller]
    pub fn take<K: Take>(&mut self, key: K) -> K::Value {
        key.take_from(self)
    }

    pub(super) fn any_given(&self, span: ParamRange) -> bool {
        let mut evaluator = Evaluator { values: &self.values, params: &self.stack };
        span.ids().any(|id| evaluator.is_given(id) == Truth::Yes)
    }

    /// Takes the value that the chosen subcommand of `parent` yields.
    fn take_yield(&mut self, parent: CommandId) -> Option<Value> {
        let depth = self.values.depth_of(parent) + 1;
        Some(self.stack.frames.get_mut(depth)?.command.extensions.remove::<BuildValue>()?(self))
    }

    pub(super) fn is_yielding_subcommand_chosen(&self, parent: CommandId) -> bool {
        let depth = self.values.depth_of(parent) + 1;
        match (self.stack.subcommand_entry(depth), &*self.stack.command(depth - 1).chain) {
            (None, Some(chain)) => chain.is_linked.contains(&true),
            (entry, _) => entry.is_some_and(|entry| entry.yields),
        }
    }
}

pub(super) fn downcast_value<V: 'static>(value: Option<Value>) -> V {
    *value.and_then(|value| value.downcast().ok()).unwrap_or_else(|| panic_on_missing_value())
}

/// The closure that takes `key`'s value, with its type erased.
pub(super) fn erase_key<K: Take>(key: K) -> BuildValue {
    Box::new(move |context| Box::new(context.take(key)))
}

impl Sealed for () {}

impl Take for () {
    type Value = ();

    fn take_from(self, _: &mut Context) {}
}

impl<V> Sealed for Key<V> {}

impl<V: 'static> Take for Key<V> {
    type Value = V;

    #[inline(never)]
    fn take_from(self, context: &mut Context) -> V {
        downcast_value(context.take_value(self.id))
    }
}

/// A value that a closure builds from the context. See [`yields`].
#[must_use = "return it from the closure that defines a subcommand or an alternative"]
pub struct Yield<T>(Box<dyn FnOnce(&mut Context) -> T>);

/// Defines how a [subcommand](crate::Command::subcommands) or an
/// [alternative](crate::Command::alternatives) builds its value once the command line is parsed.
pub fn yields<T>(build: impl FnOnce(&mut Context) -> T + 'static) -> Yield<T> {
    Yield(Box::new(build))
}

impl<T> Sealed for Yield<T> {}

impl<T: 'static> Take for Yield<T> {
    type Value = T;

    fn take_from(self, context: &mut Context) -> T {
        (self.0)(context)
    }
}

/// The handle to the value of whichever subcommand or alternative the user chose.
pub struct Chosen<T> {
    command: CommandId,
    /// The index of the command's set of alternatives. Unused for subcommands.
    set_index: usize,
    take: TakeChosen,
    value: PhantomData<fn() -> T>,
}

type TakeChosen = fn(&mut Context, CommandId, usize) -> Option<Value>;

impl<T> Chosen<T> {
    /// A condition that holds when the user chose the subcommand `name`, as
    /// [`Command::subcommand_is`](crate::Command::subcommand_is) does.
    pub fn is(self, name: impl Into<Cow<'static, str>>) -> Predicate {
        Predicate::subcommand(self.command, Some(name.into()))
    }

    pub(super) fn new(command: CommandId, set_index: usize, take: TakeChosen) -> Self {
        Chosen { command, set_index, take, value: PhantomData }
    }

    pub(super) fn subcommand(command: CommandId) -> Self {
        Chosen::new(command, 0, |context, parent, _| context.take_yield(parent))
    }
}

impl<T> Sealed for Chosen<T> {}

impl<T: 'static> Take for Chosen<T> {
    type Value = T;

    #[inline(never)]
    fn take_from(self, context: &mut Context) -> T {
        downcast_value((self.take)(context, self.command, self.set_index))
    }
}

impl<T> Clone for Chosen<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Chosen<T> {}

impl_opaque_debug!(Chosen<T>);

impl_opaque_debug!(Yield<T>);
