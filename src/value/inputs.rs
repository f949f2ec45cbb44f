//! The keys that a closure reads, and the references that it receives.

use super::Values;
use crate::key::Key;

/// The keys that a closure reads: one [`Key`], or a tuple of up to eight.
///
/// The closure receives a reference to the value, or a tuple of references. This trait is sealed.
pub trait Inputs: sealed::Keys + Copy + 'static {
    /// The closure's argument type.
    type Refs<'a>;

    #[doc(hidden)]
    fn read(self, values: &Values) -> Option<Self::Refs<'_>>;
}

pub(crate) use sealed::Ids;

mod sealed {
    #[derive(Debug)]
    pub struct Ids(pub(crate) Vec<crate::key::ParamId>);

    pub trait Keys {
        fn ids(&self) -> Ids;
    }
}

impl<V: 'static> sealed::Keys for Key<V> {
    fn ids(&self) -> Ids {
        Ids(vec![self.id])
    }
}

impl<V: 'static> Inputs for Key<V> {
    type Refs<'a> = &'a V;

    fn read(self, values: &Values) -> Option<&V> {
        values.get(self)
    }
}

macro_rules! tuples {
    ($(($($V:ident $index:tt),*))*) => {$(
        impl<$($V: 'static),*> sealed::Keys for ($(Key<$V>,)*) {
            fn ids(&self) -> Ids {
                Ids(vec![$(self.$index.id),*])
            }
        }

        impl<$($V: 'static),*> Inputs for ($(Key<$V>,)*) {
            type Refs<'a> = ($(&'a $V,)*);

            fn read(self, values: &Values) -> Option<Self::Refs<'_>> {
                Some(($(values.get(self.$index)?,)*))
            }
        }
    )*};
}

tuples! {
    (A 0, B 1)
    (A 0, B 1, C 2)
    (A 0, B 1, C 2, D 3)
    (A 0, B 1, C 2, D 3, E 4)
    (A 0, B 1, C 2, D 3, E 4, F 5)
    (A 0, B 1, C 2, D 3, E 4, F 5, G 6)
    (A 0, B 1, C 2, D 3, E 4, F 5, G 6, H 7)
}
