//! The value and source of every parameter in the command stack, as far as they are resolved.

use std::fmt;
use std::ops::Not;

use super::{Tokens, Value};
use crate::error::{Fault, Source};
use crate::i18n::Message;
use crate::key::index::{ParamIndex, PerParam};
use crate::key::{CommandId, Key, ParamId, panic_on_unrelated_key};

/// Three-valued logic. A fact is unknown while a prompt is pending or after an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Truth {
    No,
    Unknown,
    Yes,
}

impl From<bool> for Truth {
    fn from(known: bool) -> Self {
        if known { Truth::Yes } else { Truth::No }
    }
}

impl Not for Truth {
    type Output = Truth;

    fn not(self) -> Truth {
        match self {
            Truth::No => Truth::Yes,
            Truth::Unknown => Truth::Unknown,
            Truth::Yes => Truth::No,
        }
    }
}

/// The resolution state of one parameter.
pub(crate) struct Slot {
    /// `None` while unresolved, after an error, or if required by an omitted optional group.
    pub value: Option<Value>,
    pub source: Source,
    /// For a shared global, the same value in the key type of each non-primary declaration.
    pub secondary_values: Option<Box<[(ParamId, Value)]>>,
    /// Supplied by any source but a default, and not a false flag, zero count or empty list.
    pub set: Truth,
    /// Set, or filled by a default.
    pub has_value: Truth,
    /// The environment variable or config key that supplied the value.
    pub origin: Option<Box<Message>>,
    /// The raw tokens of the value, split at the delimiter, if a condition compares them.
    pub raw_tokens: Option<Box<Tokens>>,
    /// Deferred until resolution ends, because dropping an overridden value also drops its error.
    pub fault: Option<Box<Fault>>,
}

impl Slot {
    pub(crate) const UNKNOWN: Slot = Slot {
        value: None,
        secondary_values: None,
        source: Source::Default,
        set: Truth::Unknown,
        has_value: Truth::Unknown,
        origin: None,
        raw_tokens: None,
        fault: None,
    };

    /// `has_value` is false for a false flag, a zero count or an empty list.
    pub(crate) fn filled(
        value: Value,
        has_value: bool,
        source: Source,
        origin: Option<Box<Message>>,
    ) -> Slot {
        let set = (has_value && source != Source::Default).into();
        let has_value = has_value.into();
        Slot { value: Some(value), source, set, has_value, origin, ..Slot::UNKNOWN }
    }

    /// Whether the value, or its absence, is resolved.
    pub(crate) fn is_known(&self) -> bool {
        self.value.is_some() || self.has_value == Truth::No
    }
}

/// The values known so far, for code that runs during a parse: a custom constraint or predicate,
/// a config source, a completer.
///
/// Unlike a [`Context`](crate::Context) it cannot be indexed, because a value may still be missing.
pub struct Values {
    pub(crate) root: CommandId,
    /// Each subcommand in the stack, with the index of its first slot.
    pub(crate) subcommands: Vec<(CommandId, ParamIndex)>,
    /// Each declaration of a shared global, and the index of its primary declaration. The first entry
    /// for a declaration applies.
    pub(crate) primary_indices: Vec<(ParamIndex, ParamIndex)>,
    pub(crate) slots: PerParam<Slot>,
}

impl Values {
    /// The index of `id`. Every declaration of a shared global maps to the primary one's index.
    #[inline(never)]
    #[track_caller]
    pub(crate) fn index_of(&self, id: ParamId) -> ParamIndex {
        let declared = self.declared_index(id);
        let entry = self.primary_indices.iter().find(|entry| entry.0 == declared);
        entry.map_or(declared, |entry| entry.1)
    }

    #[track_caller]
    fn declared_index(&self, id: ParamId) -> ParamIndex {
        let subcommand = self.depth_of(id.command).checked_sub(1);
        let start = subcommand.map_or(ParamIndex::FIRST, |index| self.subcommands[index].1);
        start.at_offset(id.index as usize)
    }

    #[track_caller]
    pub(crate) fn depth_of(&self, command: CommandId) -> usize {
        if command == self.root {
            return 0;
        }
        match self.subcommands.iter().position(|frame| frame.0 == command) {
            Some(index) => index + 1,
            None => panic_on_unrelated_key(),
        }
    }

    #[inline(never)]
    #[track_caller]
    pub(crate) fn slot(&self, id: ParamId) -> &Slot {
        &self.slots[self.index_of(id)]
    }

    /// The value of the parameter `id`, in the type of that declaration's key.
    #[track_caller]
    pub(crate) fn get_value(&self, id: ParamId) -> Option<&Value> {
        let index = self.index_of(id);
        if index == self.declared_index(id) {
            return self.slots[index].value.as_ref();
        }
        let values = self.slots[index].secondary_values.as_deref()?;
        values.iter().find(|entry| entry.0 == id).map(|entry| &entry.1)
    }

    /// Moves out what [`get_value`](Self::get_value) returns.
    pub(crate) fn take_value(&mut self, id: ParamId) -> Option<Value> {
        let (index, declared) = (self.index_of(id), self.declared_index(id));
        let slot = &mut self.slots[index];
        if index == declared {
            return slot.value.take();
        }
        let mut values = slot.secondary_values.take()?.into_vec();
        let position = values.iter().position(|entry| entry.0 == id);
        let value = position.map(|position| values.swap_remove(position).1);
        slot.secondary_values = Some(values.into());
        value
    }

    /// Exchanges the slots before `end` with those of `other`.
    pub(crate) fn swap_slots(&mut self, other: &mut Values, end: ParamIndex) {
        for index in ParamIndex::FIRST.up_to(end) {
            std::mem::swap(&mut self.slots[index], &mut other.slots[index]);
        }
    }

    /// The parameter's value, or `None` if it is missing, invalid or not resolved yet.
    ///
    /// # Panics
    ///
    /// If `key` belongs to an unrelated command. The other methods panic likewise.
    #[track_caller]
    pub fn get<V: 'static>(&self, key: Key<V>) -> Option<&V> {
        self.get_value(key.id)?.downcast_ref()
    }

    /// The source of the parameter's value.
    #[track_caller]
    pub fn source<V>(&self, key: Key<V>) -> Source {
        self.slot(key.id).source
    }

    /// Whether any source but a default supplied the parameter. A false flag, a zero count and
    /// an empty list are not set.
    #[track_caller]
    pub fn is_set<V>(&self, key: Key<V>) -> bool {
        self.slot(key.id).set == Truth::Yes
    }
}

/// Shows sources only: a value may be a secret.
impl fmt::Debug for Values {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sources: Vec<Source> = self.slots.iter().map(|slot| slot.source).collect();
        f.debug_struct("Values").field("sources", &sources).finish_non_exhaustive()
    }
}
