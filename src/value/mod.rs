//! Converts text to typed values, and typed values back to text for help and prompts.
//!
//! This is the only generic code below the builder. Other modules see a type-erased [`Value`].

mod bounds;
mod choice;
mod color_mode;
mod from_arg;
mod inputs;
mod into_text;
mod invalid;
mod literal;
mod map;
mod path;
mod range;
mod raw;
mod reader;
mod secret;
mod shape;
mod table;

pub(crate) use bounds::{RangeDescription, describe_range_error};
pub use choice::{Choice, InvalidChoice};
pub use color_mode::ColorMode;
pub use from_arg::FromArg;
#[cfg(any(feature = "toml", feature = "json"))]
pub(crate) use from_arg::IntegerType;
pub(crate) use from_arg::ValueKind;
pub use inputs::Inputs;
pub use into_text::IntoText;
pub(crate) use invalid::{InvalidReason, InvalidValue};
#[cfg(feature = "derive")]
pub use literal::ValueName;
#[cfg(feature = "derive")]
pub(crate) use literal::downcast_item;
pub(crate) use literal::{FormatFn, Literal, RawLiteral, clone_standard, format_items, into_value};
pub use literal::{IntoValue, ShowValue};
pub use map::Map;
pub(crate) use map::check_entries;
pub(crate) use path::PathKind;
#[cfg_attr(not(feature = "derive"), allow(unreachable_pub))]
pub use range::ValueRange;
pub(crate) use raw::{MAX_TOKENS, TokenGroups, Tokens};
pub(crate) use reader::{ItemParser, Normalize, ValueReader};
pub use secret::Secret;
pub use shape::Shape;
pub(crate) use shape::{Arity, Container, container};
pub use table::Values;
pub(crate) use table::{Slot, Truth};

/// A type-erased value whose concrete type is the type of its parameter's key.
pub(crate) type Value = Box<dyn std::any::Any>;
