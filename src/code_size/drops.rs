//! Smart pointers whose drop glue is compiled once, and linked only where they hold a value.
//!
//! rustc duplicates a type's drop glue in every codegen unit that may drop it, including unwind
//! paths, even for a field that a program never sets. For the large definition types, that was a
//! third of a small program. A panic in a drop still unwinds, so user types are safe to store.

use std::fmt;
use std::mem::ManuallyDrop;
use std::ops::{Deref, DerefMut};

/// A `T` dropped through a function pointer, which is set on the first mutable access.
/// `T::default()` must own no resources, and a `T` with interior mutability must be constructed
/// with `From`.
#[derive(Clone, Default)]
pub(crate) struct SharedDrop<T: Default> {
    value: ManuallyDrop<T>,
    drop_fn: Option<fn(&mut T)>,
}

impl<T: Default> SharedDrop<T> {
    pub(crate) fn into_inner(mut self) -> T {
        self.drop_fn = None;
        std::mem::take(&mut *self.value)
    }
}

impl<T: Default> Drop for SharedDrop<T> {
    #[inline]
    fn drop(&mut self) {
        if let Some(drop_fn) = self.drop_fn {
            drop_fn(&mut self.value);
        }
    }
}

/// The default left in `value` owns no resources, so it is never dropped.
#[inline(never)]
fn drop_value<T: Default>(value: &mut T) {
    drop(std::mem::take(value));
}

impl<T: Default> From<T> for SharedDrop<T> {
    fn from(value: T) -> Self {
        SharedDrop { value: ManuallyDrop::new(value), drop_fn: Some(drop_value) }
    }
}

impl<T: Default> Deref for SharedDrop<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}

impl<T: Default> DerefMut for SharedDrop<T> {
    fn deref_mut(&mut self) -> &mut T {
        self.drop_fn = Some(drop_value);
        &mut self.value
    }
}

impl<T: Default + fmt::Debug> fmt::Debug for SharedDrop<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        T::fmt(self, f)
    }
}

impl<'a, T> IntoIterator for &'a SharedDrop<Vec<T>> {
    type Item = &'a T;
    type IntoIter = std::slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<'a, T> IntoIterator for &'a mut SharedDrop<Vec<T>> {
    type Item = &'a mut T;
    type IntoIter = std::slice::IterMut<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter_mut()
    }
}

/// A `Box<T>` dropped by a single call. The builder passes definitions by value in this type.
#[derive(Clone)]
pub(crate) struct Boxed<T>(SharedDrop<Option<Box<T>>>);

impl<T> Boxed<T> {
    pub(crate) fn into_box(self) -> Box<T> {
        self.0.into_inner().unwrap_or_else(|| panic_on_empty_box())
    }
}

impl<T> From<Box<T>> for Boxed<T> {
    fn from(value: Box<T>) -> Self {
        Boxed(Some(value).into())
    }
}

impl<T> Deref for Boxed<T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.0.as_deref().unwrap_or_else(|| panic_on_empty_box())
    }
}

impl<T> DerefMut for Boxed<T> {
    fn deref_mut(&mut self) -> &mut T {
        self.0.as_deref_mut().unwrap_or_else(|| panic_on_empty_box())
    }
}

#[cold]
#[inline(never)]
fn panic_on_empty_box() -> ! {
    unreachable!("a box is empty only while it is dropped")
}
