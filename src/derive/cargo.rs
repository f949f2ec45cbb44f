//! Macros for the Cargo metadata of the package being compiled.

/// The package's name.
#[doc(hidden)]
#[macro_export]
macro_rules! __crate_name {
    () => {
        ::std::env!("CARGO_PKG_NAME")
    };
}

/// The package's version.
#[doc(hidden)]
#[macro_export]
macro_rules! __crate_version {
    () => {
        ::std::env!("CARGO_PKG_VERSION")
    };
}

/// The package's description.
#[doc(hidden)]
#[macro_export]
macro_rules! __crate_description {
    () => {
        ::std::env!("CARGO_PKG_DESCRIPTION")
    };
}

/// The package's authors, joined by a colon or by the given separator.
#[doc(hidden)]
#[macro_export]
macro_rules! __crate_authors {
    () => {
        ::std::env!("CARGO_PKG_AUTHORS")
    };
    ($separator:expr) => {{
        static AUTHORS: ::std::sync::OnceLock<::std::string::String> = ::std::sync::OnceLock::new();
        AUTHORS.get_or_init(|| ::std::env!("CARGO_PKG_AUTHORS").replace(':', $separator)).as_str()
    }};
}
