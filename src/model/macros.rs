//! Macros for the methods and impls that several definition types repeat.

/// Defines a method for each listed `Option<bool>` field, which sets that field.
macro_rules! switches {
    ($($(#[$doc:meta])* $vis:vis $method:ident => $($field:ident).+,)*) => {$(
        $(#[$doc])*
        $vis fn $method(&mut self, on: bool) -> &mut Self {
            self.$($field).+ = Some(on);
            self
        }
    )*};
}

/// Implements `Debug` as `Name { .. }`.
macro_rules! impl_opaque_debug {
    ($Type:ident $(<$T:ident>)?) => {
        impl $(<$T>)? std::fmt::Debug for $Type $(<$T>)? {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.debug_struct(stringify!($Type)).finish_non_exhaustive()
            }
        }
    };
}

pub(crate) use {impl_opaque_debug, switches};
