//! The derives `Parser`, `Args`, `Subcommand` and `ValueEnum`, behind the `derive` feature.
//!
//! The derives accept clap's attributes with clap's semantics, so a program migrates by replacing
//! `clap::` with `argloom::derive::`. Any other key calls the builder method of that name. In the
//! key's value, a field's name evaluates to the field's typed [`Key`](crate::Key).
//!
//! ```
//! use argloom::derive::{Args, Parser};
//! use argloom::mutually_exclusive;
//!
//! /// Copy a database to a file.
//! #[derive(Parser)]
//! #[command(version, completion)]
//! struct Backup {
//!     /// Database to read.
//!     #[arg(short, long, prompt = "Database")]
//!     name: String,
//!     /// File to write.
//!     #[arg(long, default_from(name, |name| format!("{name}.bak")))]
//!     dest: String,
//!     #[command(flatten)]
//!     packing: Packing,
//! }
//!
//! #[derive(Args)]
//! #[group(title = "Compression", constraint = mutually_exclusive())]
//! struct Packing {
//!     /// Compress at this level.
//!     #[arg(long, range = 1..=9, default_value_t = 6)]
//!     level: u8,
//!     /// Do not compress.
//!     #[arg(long)]
//!     raw: bool,
//! }
//!
//! // In a program: `Backup::parse()`
//! let backup = Backup::try_parse_from(["backup", "-n", "orders"])?;
//! assert_eq!((backup.dest.as_str(), backup.packing.level), ("orders.bak", 6));
//! # Ok::<(), argloom::Exit>(())
//! ```
//!
//! The manual's page `docs/derive.md` lists the keys, and `docs/from-clap.md` the differences.

mod cargo;
mod cloning;
#[cfg(feature = "colorchoice")]
pub mod colorchoice;
mod command_keys;
#[cfg(feature = "completion")]
pub mod complete;
mod constraints;
pub mod error;
#[allow(missing_docs)]
mod expansion;
#[allow(missing_docs)]
mod inference;
#[cfg(feature = "docgen")]
pub mod mangen;
#[allow(missing_docs)]
mod param_keys;
mod parsers;
mod rendering;
mod styles;
#[allow(missing_docs)]
mod texts;
mod traits;
mod typed_defaults;
mod typed_value_parser;
mod value_enum;
#[cfg(feature = "log")]
pub mod verbosity;

pub use argloom_derive::{Args, Parser, Subcommand, ValueEnum};

pub use crate::builder::ArgGroup;
pub use crate::{ColorMode as ColorChoice, Command, ValueHint};
pub use error::Error;
pub use param_keys::ArgAction;
pub use traits::{Args, CommandFactory, Parser, Subcommand};
pub use typed_value_parser::Arg;
pub use value_enum::ValueEnum;

#[doc(inline)]
pub use crate::{
    __crate_authors as crate_authors, __crate_description as crate_description,
    __crate_name as crate_name, __crate_version as crate_version, __value_parser as value_parser,
};

/// The types used in attribute values, at the same paths as in clap.
pub mod builder {
    pub use super::constraints::ArgPredicate;
    pub use super::parsers::{
        BoolValueParser, BoolishValueParser, EnumValueParser, FalseyValueParser, IntoValueParser,
        NonEmptyStringValueParser, OsStringValueParser, PathBufValueParser, PossibleValuesParser,
        RangedI64ValueParser, RangedU64ValueParser, RangedValueParser, StandardValueParser,
        StringValueParser, ValueParser, ValueParserFactory,
    };
    pub use super::styles::Styles;
    pub use super::texts::{IntoResettable, Resettable};
    pub use super::typed_value_parser::TypedValueParser;
    pub use super::{Arg, ArgAction, Command, ValueHint};
    pub use crate::Choice as PossibleValue;
    pub use crate::value::ValueRange;

    /// A name or a version.
    pub type Str = std::borrow::Cow<'static, str>;

    /// Help text. Its ANSI escape sequences are stripped if colour is off.
    pub type StyledStr = String;

    /// The colours and effects used in [`Styles`].
    pub mod styling {
        pub use super::Styles;
        pub use anstyle::*;
    }
}

/// Support for generated code. Not public API.
#[doc(hidden)]
pub mod __private {
    pub use super::expansion::*;
    pub use super::inference::{Infer, strategies};
    pub use super::texts::{add_prefix, collect_os_strings, first_char, preserve_lines};
    pub use super::typed_defaults::*;

    /// The extension traits that implement clap's keys.
    pub mod keys {
        pub use crate::__private::NotNested as _;
        pub use crate::derive::command_keys::{
            CommandKeys as _, SettingsKeys as _, SubcommandKeys as _,
        };
        pub use crate::derive::constraints::{
            CommandConstraintKeys as _, ParamConstraintKeys as _,
        };
        #[cfg(feature = "completion")]
        pub use crate::derive::param_keys::CompletionKeys as _;
        pub use crate::derive::param_keys::ParamKeys as _;
        #[cfg(feature = "prompt")]
        pub use crate::derive::param_keys::PromptKeys as _;
    }
}

/// Defines an extension trait together with its only implementation.
macro_rules! extension_trait {
    (
        $(#[$doc:meta])* $Trait:ident for $Type:ident $(<$($T:ident),*>)? {
            $($(#[$note:meta])* fn $name:ident $(<$L:lifetime, $R:ident>)? ($($arguments:tt)*) -> $Output:ty $body:block)*
        }
    ) => {
        $(#[$doc])*
        #[allow(missing_docs)]
        pub trait $Trait: Sized {
            $($(#[$note])* fn $name $(<$L, $R>)? ($($arguments)*) -> $Output;)*
        }

        impl $(<$($T: 'static),*>)? $Trait for $Type $(<$($T),*>)? {
            $(fn $name $(<$L, $R>)? ($($arguments)*) -> $Output $body)*
        }
    };
}
use extension_trait;
