//! Maps, which hold a parameter's `KEY=VALUE` items.

use std::any::Any;
use std::collections::{BTreeMap, HashMap};
use std::hash::{BuildHasher, Hash};

use super::shape::sealed::FromItems;
use super::{Arity, FromArg, InvalidReason, Shape, ValueReader};

/// A map that [`entries`](crate::Param::entries) can fill: a `BTreeMap` or a `HashMap`.
///
/// This trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot hold `KEY=VALUE` entries",
    note = "use a `BTreeMap` or a `HashMap` whose keys and values implement `FromStr` and `Clone`"
)]
pub trait Map: Shape<(Self::Key, Self::Value)> {
    /// The type of the text before the `=`.
    type Key: 'static;
    /// The type of the text after the `=`.
    type Value: FromArg;

    #[doc(hidden)]
    fn copy_entries(&self) -> Vec<(Self::Key, Self::Value)>;
}

/// Runs the checks of `reader` on each entry of `map`, a value written in code.
pub(crate) fn check_entries<M: Map>(
    reader: &ValueReader,
    map: &dyn Any,
    check_filesystem: bool,
) -> Result<(), InvalidReason> {
    let entries = map.downcast_ref().map_or_else(Vec::new, M::copy_entries);
    entries.iter().try_for_each(|entry| reader.check_item(entry, check_filesystem))
}

macro_rules! maps {
    ($($Map:ty where [$($generics:tt)*],)*) => {$(
        impl<V: FromArg + Clone, $($generics)*> Map for $Map {
            type Key = K;
            type Value = V;

            fn copy_entries(&self) -> Vec<(K, V)> {
                self.iter().map(|(key, value)| (key.clone(), value.clone())).collect()
            }
        }

        impl<V: FromArg + Clone, $($generics)*> Shape<(K, V)> for $Map {
            type Given = Self;
        }

        impl<V: FromArg + Clone, $($generics)*> FromItems<(K, V)> for $Map {
            const ARITY: Arity = Arity::Many;

            fn gather<E>(count: usize, mut next: impl FnMut() -> Result<(K, V), E>) -> Result<Self, E> {
                (0..count).map(|_| next()).collect()
            }

            fn from_item(entry: (K, V)) -> Self {
                Self::from_iter([entry])
            }

            fn empty() -> Option<Self> {
                Some(Self::default())
            }

            fn item(&self, index: usize) -> Option<&dyn Any> {
                (index == 0 && !self.is_empty()).then_some(self)
            }
        }
    )*};
}

maps! {
    BTreeMap<K, V> where [K: Ord + Clone + 'static],
    HashMap<K, V, S> where [K: Eq + Hash + Clone + 'static, S: BuildHasher + Default + 'static],
}
