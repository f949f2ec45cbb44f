//! Typed handles to parameters.

pub(crate) mod index;

use std::fmt;
use std::hash::{Hash, Hasher};
use std::marker::PhantomData;
use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};

/// Identifies a command uniquely within the process.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct CommandId(u32);

impl CommandId {
    /// Uses a counter because an address is reused after a drop, which would let a stale key read
    /// another parameter. The counter's value affects nothing else.
    pub(crate) fn generate() -> Self {
        static NEXT: AtomicUsize = AtomicUsize::new(0);
        CommandId(NEXT.fetch_add(1, Ordering::Relaxed) as u32)
    }
}

/// Identifies a parameter by its command and its offset in that command.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct ParamId {
    pub command: CommandId,
    pub index: u32,
}

impl ParamId {
    /// The id of a parameter that has not been added to a command yet.
    pub(crate) const UNASSIGNED: Self = ParamId { command: CommandId(u32::MAX), index: u32::MAX };
}

/// The consecutive parameters that one definition added to a command.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ParamRange {
    pub first: ParamId,
    pub end: u32,
}

impl ParamRange {
    pub(crate) fn range(self) -> Range<usize> {
        self.first.index as usize..self.end as usize
    }

    pub(crate) fn contains(self, id: ParamId) -> bool {
        id.command == self.first.command && (self.first.index..self.end).contains(&id.index)
    }

    pub(crate) fn ids(self) -> impl Iterator<Item = ParamId> {
        (self.first.index..self.end).map(move |index| ParamId { index, ..self.first })
    }
}

/// The handle to a parameter whose value is a `V`. [`Command::add`](crate::Command::add) returns it.
///
/// Index a [`Context`](crate::Context) with a key to read the value, and use it in constraints and
/// defaults. A key is valid for its own command and that command's subcommands; any other use
/// panics.
pub struct Key<V> {
    pub(crate) id: ParamId,
    value: PhantomData<fn() -> V>,
}

impl<V> Key<V> {
    pub(crate) fn new(id: ParamId) -> Self {
        Key { id, value: PhantomData }
    }
}

impl<V> Clone for Key<V> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<V> Copy for Key<V> {}

impl<V> PartialEq for Key<V> {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

impl<V> Eq for Key<V> {}

impl<V> Hash for Key<V> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.id.hash(state);
    }
}

impl<V> fmt::Debug for Key<V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Key").field(&self.id.index).finish()
    }
}

#[cold]
#[track_caller]
pub(crate) fn panic_on_unrelated_key() -> ! {
    panic!(
        "this key belongs to an unrelated command: \
         a key works only with the command that returned it, and with that command's subcommands"
    )
}
