//! Storage for the parts of a definition whose types belong to later modules, such as a handler,
//! which takes a `Context`.

use std::any::Any;

use super::CommandStack;
use crate::code_size::drops::SharedDrop;
use crate::error::Error;

/// A map from a type to at most one value of that type. It holds few values, so it is a list.
#[derive(Default)]
pub(crate) struct Extensions(SharedDrop<Vec<Box<dyn Any>>>);

impl Extensions {
    pub(crate) fn get<T: Any>(&self) -> Option<&T> {
        self.0.iter().find_map(|value| value.downcast_ref())
    }

    /// The value of type `T`, unless another value was stored after it.
    #[cfg(feature = "derive")]
    pub(crate) fn get_last<T: Any>(&self) -> Option<&T> {
        self.0.last()?.downcast_ref()
    }

    pub(crate) fn get_or_default<T: Any + Default>(&mut self) -> &mut T {
        if self.get::<T>().is_none() {
            self.insert(T::default());
        }
        let value = self.0.iter_mut().find_map(|value| value.downcast_mut());
        value.expect("a value of this type was just inserted")
    }

    /// Stores `value`, and drops the previous value of its type.
    pub(crate) fn insert<T: Any>(&mut self, value: T) {
        self.remove::<T>();
        self.0.push(Box::new(value));
    }

    pub(crate) fn remove<T: Any>(&mut self) -> Option<T> {
        let index = self.0.iter().position(|value| value.is::<T>())?;
        Some(*self.0.swap_remove(index).downcast().ok()?)
    }
}

/// Renders an error, and the warnings that precede it, in place of the usual text. JSON input makes
/// it an extension of the root command.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "json"), allow(dead_code))]
pub(crate) struct ErrorFormat(pub fn(Error, &CommandStack, &[String]) -> Error);
