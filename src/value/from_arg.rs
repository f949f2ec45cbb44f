//! Parses one argument as a typed value.
//!
//! A blanket impl cannot be specialized, so standard types are distinguished by `TypeId`. The
//! comparisons are constant for each `T`, and the optimizer keeps only the matching branch.

use std::any::{Any, TypeId};
use std::ffi::{OsStr, OsString};
use std::fmt::Display;
use std::num::{IntErrorKind, NonZero, ParseFloatError, ParseIntError};
use std::path::PathBuf;
use std::str::FromStr;

use super::{ColorMode, InvalidChoice, InvalidReason, InvalidValue, Secret};
use crate::error::ClapErrorKind;
use crate::i18n::{Message, messages};

/// A type that can be parsed from one argument.
///
/// Implemented for every [`FromStr`] type whose error is `Display`. `PathBuf` and `OsString`
/// preserve non-UTF-8 bytes, and `bool` also accepts `yes`/`no`, `on`/`off` and `1`/`0`. Implement
/// it yourself for a type that has no `FromStr` and needs the raw bytes. To give a type a fixed
/// list of values, see [`InvalidChoice`].
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be read from a command-line argument",
    note = "implement `FromStr` with an error that implements `Display`, or pass a parser to `option_with` or `argument_with`"
)]
pub trait FromArg: Sized + 'static {
    /// Parses `arg`, or returns the reason that it is invalid.
    fn from_arg(arg: &OsStr) -> Result<Self, String>;

    /// Like `from_arg`, but with a structured error.
    #[doc(hidden)]
    fn read(arg: &OsStr) -> Result<Self, ParseError> {
        Self::from_arg(arg)
            .map_err(|reason| ParseError(InvalidValue::new(arg, InvalidReason::Parser(reason))))
    }

    #[doc(hidden)]
    fn choices() -> Option<InvalidChoice> {
        None
    }
}

use sealed::ParseError;

mod sealed {
    #[derive(Debug)]
    pub struct ParseError(pub(super) Box<crate::value::InvalidValue>);
}

impl<T: FromStr<Err: Display + 'static> + 'static> FromArg for T {
    fn from_arg(arg: &OsStr) -> Result<Self, String> {
        Self::read(arg).map_err(|ParseError(invalid)| match invalid.reason {
            InvalidReason::Builtin(message) | InvalidReason::Hinted(message, _) => {
                message.to_string()
            }
            InvalidReason::Validator(text) | InvalidReason::Parser(text) => text,
        })
    }

    fn read(arg: &OsStr) -> Result<Self, ParseError> {
        if let Some(raw) = cast(|| PathBuf::from(arg)).or_else(|| cast(|| arg.to_owned())) {
            return Ok(raw);
        }
        let text = require_unicode(arg).map_err(ParseError)?;
        if is_same_type::<T, bool>() {
            let value = parse_bool(text).and_then(|value| cast(|| value));
            return value.ok_or_else(|| ParseError(reject(arg, messages::not_boolean)));
        }
        text.parse().map_err(|error: T::Err| {
            ParseError(if let Some(error) = (&error as &dyn Any).downcast_ref::<ParseIntError>() {
                reject(arg, describe_integer_error(error, text))
            } else if let Some(error) = (&error as &dyn Any).downcast_ref::<InvalidChoice>() {
                InvalidValue::new(arg, InvalidReason::Hinted(error.message(), Message::default()))
            } else if is_same_type::<T::Err, ParseFloatError>() {
                reject(arg, messages::not_number)
            } else if is_same_type::<T, char>() {
                reject(arg, messages::not_one_character)
            } else {
                InvalidValue::new(arg, InvalidReason::Parser(error.to_string()))
            })
        })
    }

    fn choices() -> Option<InvalidChoice> {
        if is_same_type::<T, ColorMode>() {
            return Some(ColorMode::list_choices());
        } else if !is_same_type::<T::Err, InvalidChoice>() {
            return None;
        }
        // `FromStr` has no way to list values, and without specialization this blanket impl cannot
        // ask whether `T` implements a second trait. Only an error has the list, so provoke one.
        "\0".parse::<T>().err().and_then(|error| cast(|| error))
    }
}

/// Like [`FromArg::from_arg`], but a `PathBuf` or `OsString` takes `arg` without copying it.
pub(super) fn take_arg<T: FromArg>(arg: &mut OsString) -> Result<T, Box<InvalidValue>> {
    let taken = cast(|| PathBuf::from(std::mem::take(arg)));
    match taken.or_else(|| cast(|| std::mem::take(arg))) {
        Some(raw) => Ok(raw),
        None => T::read(arg).map_err(|error| error.0),
    }
}

#[inline(never)]
pub(super) fn require_unicode(arg: &OsStr) -> Result<&str, Box<InvalidValue>> {
    arg.to_str().ok_or_else(|| {
        reject(arg, messages::not_unicode).with_clap_kind(ClapErrorKind::InvalidUtf8)
    })
}

#[cold]
#[inline(never)]
fn reject(arg: &OsStr, reason: fn() -> Message) -> Box<InvalidValue> {
    InvalidValue::new(arg, InvalidReason::Builtin(reason()))
}

/// The categories of value types that help, completion and the solver distinguish.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ValueKind {
    Text,
    Secret,
    Integer(IntegerType),
    Float,
    Boolean,
    Path,
    Other,
}

/// The range of an integer type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct IntegerType {
    pub bits: u8,
    pub signed: bool,
    pub has_zero: bool,
}

impl ValueKind {
    #[inline(always)]
    pub(crate) fn from_type<T: 'static>() -> Self {
        macro_rules! return_if_integer {
            ($($int:ty)*) => {$(
                if is_same_type::<T, $int>() || is_same_type::<T, NonZero<$int>>() {
                    let (bits, signed) = (<$int>::BITS as u8, <$int>::MIN != 0);
                    return ValueKind::Integer(IntegerType { bits, signed, has_zero: is_same_type::<T, $int>() });
                }
            )*};
        }
        if is_same_type::<T, String>() || is_same_type::<T, OsString>() {
            ValueKind::Text
        } else if is_same_type::<T, PathBuf>() {
            ValueKind::Path
        } else if is_same_type::<T, bool>() {
            ValueKind::Boolean
        } else if is_same_type::<T, Secret>() {
            ValueKind::Secret
        } else if is_same_type::<T, f32>() || is_same_type::<T, f64>() {
            ValueKind::Float
        } else {
            return_if_integer!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
            ValueKind::Other
        }
    }

    pub(crate) fn placeholder(self) -> Message {
        match self {
            ValueKind::Text | ValueKind::Secret => messages::text_placeholder(),
            ValueKind::Integer(_) => messages::integer_placeholder(),
            ValueKind::Float => messages::float_placeholder(),
            ValueKind::Boolean => messages::boolean_placeholder(),
            ValueKind::Path => messages::path_placeholder(),
            ValueKind::Other => messages::value_placeholder(),
        }
    }
}

pub(super) fn is_same_type<A: 'static, B: 'static>() -> bool {
    TypeId::of::<A>() == TypeId::of::<B>()
}

/// Calls `make` only if its return type `S` is `T`.
fn cast<S: 'static, T: 'static>(make: impl FnOnce() -> S) -> Option<T> {
    let mut slot: Option<T> = None;
    let same = (&mut slot as &mut dyn Any).downcast_mut::<Option<S>>()?;
    *same = Some(make());
    slot
}

fn parse_bool(text: &str) -> Option<bool> {
    let is_one_of =
        |names: [&str; 6]| names.iter().any(|name| name.eq_ignore_ascii_case(text.trim_ascii()));
    let is_true = is_one_of(["true", "t", "yes", "y", "on", "1"]);
    (is_true || is_one_of(["false", "f", "no", "n", "off", "0"])).then_some(is_true)
}

fn describe_integer_error(error: &ParseIntError, text: &str) -> fn() -> Message {
    match (error.kind(), text.as_bytes()) {
        (IntErrorKind::PosOverflow, _) => messages::too_large,
        (IntErrorKind::NegOverflow, _) => messages::too_small,
        (IntErrorKind::Zero, _) => messages::is_zero,
        (_, [b'-', digits @ ..]) if !digits.is_empty() && digits.iter().all(u8::is_ascii_digit) => {
            messages::is_negative
        }
        _ => messages::not_integer,
    }
}
