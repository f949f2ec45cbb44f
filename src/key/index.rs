//! Parameter indices within a command stack, and tables indexed by them.

use std::ops::{Index, IndexMut};
use std::slice;

use crate::code_size::drops::SharedDrop;

/// A parameter's index in the command stack: the root's parameters first, then each subcommand's.
///
/// An *offset* is a parameter's position within its own command.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct ParamIndex(usize);

impl ParamIndex {
    pub(crate) const FIRST: Self = ParamIndex(0);

    /// The index at `offset` in the command that starts at `self`.
    pub(crate) fn at_offset(self, offset: usize) -> Self {
        ParamIndex(self.0 + offset)
    }

    /// The offset in the command that starts at `start`. Wraps out of bounds if `self < start`.
    pub(crate) fn offset_from(self, start: Self) -> usize {
        self.0.wrapping_sub(start.0)
    }

    pub(crate) fn as_usize(self) -> usize {
        self.0
    }

    /// The indices `self..end`.
    pub(crate) fn up_to(self, end: Self) -> impl DoubleEndedIterator<Item = Self> + Clone {
        (self.0..end.0).map(ParamIndex)
    }
}

/// One `T` per parameter. The table may be shorter than the command stack until it is grown.
#[derive(Clone)]
pub(crate) struct PerParam<T>(SharedDrop<Vec<T>>);

impl<T> PerParam<T> {
    /// A table with an item from `fill` for each index below `end`.
    pub(crate) fn new(end: ParamIndex, fill: impl FnMut() -> T) -> Self {
        let mut table = Self::default();
        table.grow_to(end, fill);
        table
    }

    /// Extends the table to cover the parameters of newly entered commands.
    pub(crate) fn grow_to(&mut self, end: ParamIndex, fill: impl FnMut() -> T) {
        self.0.resize_with(end.0, fill);
    }

    /// `None` if the table has not grown to `index`.
    pub(crate) fn get(&self, index: ParamIndex) -> Option<&T> {
        self.0.get(index.0)
    }

    /// The item at `index`, growing the table if necessary.
    pub(crate) fn get_or_grow(&mut self, index: ParamIndex, fill: impl FnMut() -> T) -> &mut T {
        if self.0.len() <= index.0 {
            self.0.resize_with(index.0 + 1, fill);
        }
        &mut self[index]
    }

    pub(crate) fn iter(&self) -> slice::Iter<'_, T> {
        self.0.iter()
    }

    pub(crate) fn iter_mut(&mut self) -> slice::IterMut<'_, T> {
        self.0.iter_mut()
    }

    /// Each item with its index.
    pub(crate) fn entries(&self) -> impl Iterator<Item = (ParamIndex, &T)> {
        (0..).map(ParamIndex).zip(self.iter())
    }

    pub(crate) fn entries_mut(&mut self) -> impl Iterator<Item = (ParamIndex, &mut T)> {
        (0..).map(ParamIndex).zip(self.iter_mut())
    }
}

impl<T> Default for PerParam<T> {
    fn default() -> Self {
        PerParam(SharedDrop::default())
    }
}

/// Collects one item per parameter, in index order.
impl<T> FromIterator<T> for PerParam<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        PerParam(Vec::from_iter(items).into())
    }
}

impl<T> Index<ParamIndex> for PerParam<T> {
    type Output = T;

    fn index(&self, index: ParamIndex) -> &T {
        &self.0[index.0]
    }
}

impl<T> IndexMut<ParamIndex> for PerParam<T> {
    fn index_mut(&mut self, index: ParamIndex) -> &mut T {
        &mut self.0[index.0]
    }
}
