//! Every built-in message, as data that is formatted only when displayed.
//!
//! A message is a whole sentence or label, so that a translator can reorder it. Its constructor's
//! name is its id, and the constructor's parameters are its named arguments. Catalogs depend on
//! both, so neither may change once released. Callers pass text that is already escaped.

/// Defines a constructor for each message, and lists the templates in `TEMPLATES`. An argument is a
/// `&str` unless declared as `usize` or `&Message`. In `"a" | "b"`, `"a"` is the singular.
macro_rules! messages {
    (@type) => { &str };
    (@type $Type:ty) => { $Type };
    (@is_number) => { false };
    (@is_number $Type:ty) => { <$Type as crate::i18n::ArgumentType>::IS_NUMBER };
    (@english $english:literal) => { $english };
    (@english $singular:literal $plural:literal) => { $plural };
    (@singular $english:literal) => { None };
    (@singular $singular:literal $plural:literal) => { Some($singular) };
    ($($(#[doc = $note:literal])* $(#[cfg_attr $when:tt])? $id:ident($($part:ident $(: $Type:ty)?),*) = $($text:literal)|+;)*) => {
        mod templates {
            // Each template has the name of its function.
            #![allow(non_upper_case_globals, unused_imports)]
            use super::*;

            $(pub(crate) const $id: crate::i18n::MessageTemplate = crate::i18n::MessageTemplate {
                id: stringify!($id),
                args: &[$((stringify!($part), messages!(@is_number $($Type)?))),*],
                english: messages!(@english $($text)+),
                singular: messages!(@singular $($text)+),
                note: concat!($($note, "\n"),*),
            };)*
        }

        $(
            $(#[doc = $note])*
            $(#[cfg_attr $when])?
            pub(crate) fn $id($($part: messages!(@type $($Type)?)),*) -> crate::i18n::Message {
                crate::i18n::Message::new(&templates::$id, &[$(crate::i18n::MessageArg::from($part)),*])
            }
        )*

        #[allow(dead_code)]
        pub(in crate::i18n) static TEMPLATES: &[&crate::MessageTemplate] = &[$(&templates::$id),*];
    };
}

pub(super) mod config;
pub(super) mod constraints;
pub(super) mod definitions;
pub(super) mod docgen;
pub(super) mod errors;
pub(super) mod help;
pub(super) mod json;
pub(super) mod lists;
pub(super) mod logging;
pub(super) mod plain_constraints;
pub(super) mod prompts;

pub(crate) use config::*;
pub(crate) use constraints::*;
pub(crate) use definitions::*;
pub(crate) use docgen::*;
pub(crate) use errors::*;
pub(crate) use help::*;
#[cfg(feature = "json")]
pub(crate) use json::*;
pub(crate) use lists::*;
#[cfg(any(feature = "log", feature = "colorchoice"))]
pub(crate) use logging::*;
pub(crate) use plain_constraints::*;
pub(crate) use prompts::*;
