//! The container of a parameter's items: an `Option`, a bare item, or a `Vec`.

use std::any::{Any, TypeId};
use std::ffi::OsString;
use std::marker::PhantomData;
use std::path::PathBuf;

use super::from_arg::is_same_type;
use super::{InvalidValue, TokenGroups, Tokens, Value, ValueReader};

/// The type of a key whose parameter reads items of type `T`: `Option<T>`, `T`, `Vec<T>`,
/// `Option<Vec<T>>`, or a [`Map`](super::Map) of pairs.
///
/// This trait is sealed.
pub trait Shape<T>: sealed::FromItems<T> + 'static {
    /// The type of a default or implied value: `Vec<T>` for a list, otherwise `T`.
    type Given: Shape<T>;
}

impl<T: 'static> Shape<T> for Option<T> {
    type Given = T;
}

impl<T: 'static> Shape<T> for T {
    type Given = T;
}

impl<T: 'static> Shape<T> for Vec<T> {
    type Given = Vec<T>;
}

impl<T: 'static> Shape<T> for Option<Vec<T>> {
    type Given = Vec<T>;
}

pub(crate) use sealed::Arity;

pub(super) mod sealed {
    use std::any::Any;

    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub enum Arity {
        Optional,
        One,
        Many,
    }

    pub trait FromItems<T>: Sized {
        const ARITY: Arity;

        /// Builds the value from `count` calls to `next`.
        fn gather<E>(count: usize, next: impl FnMut() -> Result<T, E>) -> Result<Self, E>;
        fn from_item(item: T) -> Self;
        fn empty() -> Option<Self>;
        /// The item at `index`. A map stores no pairs, so a non-empty map is its own single item.
        fn item(&self, index: usize) -> Option<&dyn Any>;

        /// Wraps a bare `Vec<T>` if this shape is `Option<Vec<T>>`.
        fn wrap_list(list: Box<dyn Any>) -> Box<dyn Any> {
            list
        }
    }

    impl<T: 'static> FromItems<T> for Option<T> {
        const ARITY: Arity = Arity::Optional;

        fn gather<E>(_: usize, mut next: impl FnMut() -> Result<T, E>) -> Result<Self, E> {
            next().map(Some)
        }

        fn from_item(item: T) -> Self {
            Some(item)
        }

        fn empty() -> Option<Self> {
            Some(None)
        }

        fn item(&self, index: usize) -> Option<&dyn Any> {
            Some(self.as_slice().get(index)?)
        }
    }

    impl<T: 'static> FromItems<T> for T {
        const ARITY: Arity = Arity::One;

        fn gather<E>(_: usize, mut next: impl FnMut() -> Result<T, E>) -> Result<Self, E> {
            next()
        }

        fn from_item(item: T) -> Self {
            item
        }

        fn empty() -> Option<Self> {
            None
        }

        fn item(&self, index: usize) -> Option<&dyn Any> {
            Some(std::slice::from_ref(self).get(index)?)
        }
    }

    impl<T: 'static> FromItems<T> for Vec<T> {
        const ARITY: Arity = Arity::Many;

        fn gather<E>(count: usize, mut next: impl FnMut() -> Result<T, E>) -> Result<Self, E> {
            let mut items = Vec::with_capacity(count);
            for _ in 0..count {
                items.push(next()?);
            }
            Ok(items)
        }

        fn from_item(item: T) -> Self {
            vec![item]
        }

        fn empty() -> Option<Self> {
            Some(Vec::new())
        }

        fn item(&self, index: usize) -> Option<&dyn Any> {
            Some(self.get(index)?)
        }
    }

    impl<T: 'static> FromItems<T> for Option<Vec<T>> {
        const ARITY: Arity = Arity::Many;

        fn gather<E>(count: usize, next: impl FnMut() -> Result<T, E>) -> Result<Self, E> {
            <Vec<T> as FromItems<T>>::gather(count, next).map(Some)
        }

        fn from_item(item: T) -> Self {
            Some(vec![item])
        }

        fn empty() -> Option<Self> {
            Some(None)
        }

        fn item(&self, index: usize) -> Option<&dyn Any> {
            Some(self.as_deref()?.get(index)?)
        }

        fn wrap_list(list: Box<dyn Any>) -> Box<dyn Any> {
            list.downcast::<Vec<T>>().map_or_else(|whole| whole, |items| Box::new(Some(*items)))
        }
    }
}

/// A [`Shape`] with its types erased.
pub(crate) trait Container {
    /// Parses `tokens`, which must make up a whole number of items.
    fn read(&self, reader: &ValueReader, tokens: &mut Tokens) -> Result<Value, Box<InvalidValue>>;

    /// Converts a value written in code, which may be a bare item, to the key's type.
    fn wrap_value(&self, value: Value) -> Value;

    /// The value for zero items, if the key's type has one.
    fn empty(&self) -> Option<Value>;

    fn item<'a>(&self, value: &'a dyn Any, index: usize) -> Option<&'a dyn Any>;

    /// The type of what [`item`](Self::item) returns.
    fn item_type(&self) -> TypeId;
}

/// Yields the tokens of each item in turn.
struct ItemTokens<'a> {
    count: usize,
    tokens: &'a mut [OsString],
    /// The token count of each item if the counts vary; otherwise empty.
    lengths: &'a [usize],
    width: usize,
}

impl<'a> ItemTokens<'a> {
    #[inline(never)]
    fn new(tokens: &'a mut Tokens, reader: &ValueReader) -> Self {
        let width = reader.token_count.max.max(1);
        match tokens {
            Tokens::Grouped(groups) => {
                let TokenGroups { tokens, lengths } = &mut **groups;
                ItemTokens { count: lengths.len(), tokens, lengths, width }
            }
            tokens => ItemTokens { count: tokens.len() / width, tokens, lengths: &[], width },
        }
    }

    #[inline(never)]
    fn next(&mut self) -> &'a mut [OsString] {
        let length = self.lengths.split_off_first().copied().unwrap_or(self.width);
        self.tokens.split_off_mut(..length).unwrap_or_default()
    }
}

struct TypedContainer<T, V>(PhantomData<fn() -> (T, V)>);

pub(crate) fn container<T: 'static, V: Shape<T>>() -> &'static dyn Container {
    &TypedContainer::<T, V>(PhantomData)
}

impl<T: 'static, V: Shape<T>> Container for TypedContainer<T, V> {
    fn read(&self, reader: &ValueReader, tokens: &mut Tokens) -> Result<Value, Box<InvalidValue>> {
        // A long list is nearly always of paths, which can reuse the tokens' allocations.
        if is_same_type::<V, Vec<PathBuf>>() && reader.is_plain() {
            let paths = std::mem::take(tokens).into_vec().into_iter().map(PathBuf::from);
            return Ok(Box::new(paths.collect::<Vec<_>>()));
        }
        let mut items = ItemTokens::new(tokens, reader);
        let value = V::gather(items.count, || reader.read::<T>(items.next()))?;
        Ok(Box::new(value))
    }

    fn wrap_value(&self, value: Value) -> Value {
        if V::ARITY == Arity::One {
            // The default may have been written for an `Option<T>` key of the same shared global.
            return match value.downcast::<Option<T>>().map(|optional| *optional) {
                Ok(Some(item)) => Box::new(item),
                Ok(none) => Box::new(none),
                Err(value) => value,
            };
        }
        match value.downcast::<T>() {
            Ok(item) => Box::new(V::from_item(*item)),
            Err(whole) => V::wrap_list(whole),
        }
    }

    fn empty(&self) -> Option<Value> {
        Some(Box::new(V::empty()?))
    }

    fn item<'a>(&self, value: &'a dyn Any, index: usize) -> Option<&'a dyn Any> {
        value.downcast_ref::<V>()?.item(index)
    }

    fn item_type(&self) -> TypeId {
        let is_map = V::ARITY == Arity::Many
            && !is_same_type::<V, Vec<T>>()
            && !is_same_type::<V, Option<Vec<T>>>();
        if is_map { TypeId::of::<V>() } else { TypeId::of::<T>() }
    }
}
