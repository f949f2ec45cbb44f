//! Extracts doc comments and `cfg`s from attributes, each of which is passed as `[..]`.

/// Concatenates the doc comments among the given attributes.
#[doc(hidden)]
#[macro_export]
macro_rules! __args_doc {
    ($([doc = $line:expr])*) => { ::std::concat!($($line, "\n"),*) };
    (@line [doc = $line:expr]) => { ::std::concat!($line, "\n") };
    (@line $other:tt) => { "" };
    ($($attr:tt)*) => { ::std::concat!($($crate::__args_doc!(@line $attr)),*) };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __args_about {
    ($($attr:tt)*) => {
        const NAME: &'static str = $crate::__private::program_name(
            ::std::option_env!("CARGO_BIN_NAME"),
            ::std::option_env!("CARGO_PKG_NAME"),
        );
        const HELP: &'static str = $crate::__args_doc!($($attr)*);
    };
}

/// Emits the given code only if the `cfg`s among the attributes hold. It skips doc comments eight
/// lines at a time, so that a long one stays within the recursion limit.
#[doc(hidden)]
#[macro_export]
macro_rules! __args_if_enabled {
    ([$([doc $($doc:tt)*])*] $($code:tt)*) => { $($code)* };
    ([[cfg $cfg:tt] $($rest:tt)*] $($code:tt)*) => {
        #[cfg $cfg]
        $crate::__args_if_enabled! { [$($rest)*] $($code)* }
    };
    ([
        [doc $($a:tt)*] [doc $($b:tt)*] [doc $($c:tt)*] [doc $($d:tt)*]
        [doc $($e:tt)*] [doc $($f:tt)*] [doc $($g:tt)*] [doc $($h:tt)*] $($rest:tt)*
    ] $($code:tt)*) => {
        $crate::__args_if_enabled! { [$($rest)*] $($code)* }
    };
    ([$other:tt $($rest:tt)*] $($code:tt)*) => {
        $crate::__args_if_enabled! { [$($rest)*] $($code)* }
    };
}
