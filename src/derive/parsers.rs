//! Value parsers: the expressions that `value_parser = ..` accepts.

use std::borrow::Cow;
use std::ffi::{OsStr, OsString};
use std::fmt::Display;
use std::marker::PhantomData;
use std::ops::{self, Bound, RangeBounds};
use std::path::PathBuf;

use super::builder::PossibleValue;
use super::error::{Error, ErrorKind};
use super::typed_value_parser::{Arg, TypedValueParser, list_possible_values, reject_token};
use super::value_enum::{ValueEnum, possible_values};
use crate::i18n::messages;
use crate::model::macros::impl_opaque_debug;
use crate::value::InvalidValue;
use crate::{Command, FromArg, InvalidChoice, Param, Secret};

fn require_unicode(token: &OsStr) -> Result<&str, Error> {
    token.to_str().ok_or_else(|| reject_token(token, messages::not_unicode().to_string()))
}

fn reject_choice(reason: impl Display) -> Error {
    Error::raw(ErrorKind::InvalidValue, reason)
}

impl<F: Fn(&str) -> Result<T, E> + 'static, T: 'static, E: Display> TypedValueParser for F {
    type Value = T;

    fn parse_ref(&self, _: &Command, _: Option<&Arg>, token: &OsStr) -> Result<T, Error> {
        self(require_unicode(token)?).map_err(|error| reject_token(token, error.to_string()))
    }

    fn option(self, names: impl Into<Cow<'static, str>>) -> Param<T> {
        crate::option_with(names, self)
    }
}

/// A [`TypedValueParser`] for `T`, a list of possible values for a `String`, or an integer range.
#[diagnostic::on_unimplemented(
    message = "this parser does not give the field's `{T}`",
    label = "write a function from `&str` to `Result<{T}, _>` here"
)]
pub trait IntoValueParser<T> {
    /// Converts `self` to the equivalent parser.
    fn into_value_parser(self) -> impl TypedValueParser<Value = T>;
}

#[diagnostic::do_not_recommend]
impl<P: TypedValueParser> IntoValueParser<P::Value> for P {
    fn into_value_parser(self) -> impl TypedValueParser<Value = P::Value> {
        self
    }
}

#[diagnostic::do_not_recommend]
impl<W: Into<PossibleValue>, const N: usize> IntoValueParser<String> for [W; N] {
    fn into_value_parser(self) -> impl TypedValueParser<Value = String> {
        PossibleValuesParser::new(self)
    }
}

#[diagnostic::do_not_recommend]
impl<W: Into<PossibleValue>> IntoValueParser<String> for Vec<W> {
    fn into_value_parser(self) -> impl TypedValueParser<Value = String> {
        PossibleValuesParser::new(self)
    }
}

macro_rules! ranges {
    ($($Range:ident)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<T: FromArg + Copy + PartialOrd + Display> IntoValueParser<T> for ops::$Range<T> {
            fn into_value_parser(self) -> impl TypedValueParser<Value = T> {
                let bounds = (self.start_bound().cloned(), self.end_bound().cloned());
                RangedI64ValueParser { bounds, bound_type: PhantomData }
            }
        }
    )*};
}
ranges!(Range RangeInclusive RangeFrom RangeTo RangeToInclusive);

/// A type-erased parser for `T`.
pub struct ValueParser<T> {
    parse: ParseFn<T>,
    choices: Option<Vec<PossibleValue>>,
    possible_values: Option<Vec<PossibleValue>>,
}

type ParseFn<T> = Box<dyn Fn(&Command, Option<&Arg>, &OsStr) -> Result<T, Error>>;

impl<T: 'static> ValueParser<T> {
    /// Erases the type of `parser`.
    pub fn new(parser: impl TypedValueParser<Value = T>) -> Self {
        parser.map(|value| value)
    }

    pub(super) fn from_infallible(convert: fn(&OsStr) -> T) -> Self {
        let parse: ParseFn<T> = Box::new(move |_, _, token| Ok(convert(token)));
        ValueParser { parse, choices: None, possible_values: None }
    }

    pub(super) fn from_conversion<P: TypedValueParser, E: Display>(
        parser: P,
        convert: impl Fn(P::Value) -> Result<T, E> + 'static,
    ) -> Self {
        let (choices, possible_values) = (parser.choices(), list_possible_values(&parser));
        let parse: ParseFn<T> = Box::new(move |command, arg, token| {
            let converted = convert(parser.parse_ref(command, arg, token)?);
            converted.map_err(|error| Error::raw(ErrorKind::ValueValidation, error))
        });
        ValueParser { parse, choices, possible_values }
    }
}

macro_rules! presets {
    ($($name:ident: $Type:ty,)*) => {$(
        impl ValueParser<$Type> {
            #[doc = concat!("The same as `value_parser!(", stringify!($Type), ")`.")]
            pub fn $name() -> <$Type as ValueParserFactory>::Parser {
                <$Type>::value_parser()
            }
        }
    )*};
}

presets! {
    bool: bool,
    string: String,
    os_string: OsString,
    path_buf: PathBuf,
}

impl<T: 'static> TypedValueParser for ValueParser<T> {
    type Value = T;

    fn parse_ref(&self, command: &Command, arg: Option<&Arg>, token: &OsStr) -> Result<T, Error> {
        (self.parse)(command, arg, token)
    }

    fn choices(&self) -> Option<Vec<PossibleValue>> {
        self.choices.clone()
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(self.possible_values.as_ref()?.iter().cloned()))
    }
}

impl_opaque_debug!(ValueParser<T>);

/// A type that specifies the parser of its fields. The trait takes precedence over every other
/// inferred parser.
pub trait ValueParserFactory {
    /// The parser's type.
    type Parser;

    /// Creates the parser.
    fn value_parser() -> Self::Parser;
}

macro_rules! factories {
    ($($Parser:ty: $($Type:ty)*;)*) => {$($(
        impl ValueParserFactory for $Type {
            type Parser = $Parser;

            fn value_parser() -> $Parser {
                <$Parser>::new()
            }
        }
    )*)*};
}

factories! {
    BoolValueParser: bool;
    StandardValueParser<Self>: String OsString PathBuf Secret;
    RangedI64ValueParser<Self>: u8 u16 u32 i8 i16 i32 i64 isize;
    RangedU64ValueParser<Self>: u64 usize;
}

#[cfg(feature = "completion")]
factories! { StandardValueParser<Self>: crate::Shell; }

/// Parses `T` as [`option`](crate::option) does.
#[derive(Clone, Copy, Debug, Default)]
pub struct StandardValueParser<T>(PhantomData<fn() -> T>);

/// Accepts any UTF-8 string.
pub type StringValueParser = StandardValueParser<String>;
/// Accepts any argument.
pub type OsStringValueParser = StandardValueParser<OsString>;
/// Parses a path.
pub type PathBufValueParser = StandardValueParser<PathBuf>;

impl<T> StandardValueParser<T> {
    /// Creates the parser.
    pub fn new() -> Self {
        StandardValueParser(PhantomData)
    }
}

impl<T: FromArg> TypedValueParser for StandardValueParser<T> {
    type Value = T;

    fn parse_ref(&self, _: &Command, _: Option<&Arg>, token: &OsStr) -> Result<T, Error> {
        T::from_arg(token).map_err(|reason| reject_token(token, reason))
    }

    fn option(self, names: impl Into<Cow<'static, str>>) -> Param<T> {
        crate::option(names)
    }
}

/// Parses an integer of type `T`, within a range whose bounds have the type `End`.
#[derive(Clone, Copy, Debug)]
pub struct RangedValueParser<T, End> {
    bounds: (Bound<T>, Bound<T>),
    bound_type: PhantomData<End>,
}

/// Parses an integer within a range of `i64`.
pub type RangedI64ValueParser<T = i64> = RangedValueParser<T, i64>;
/// Parses an integer within a range of `u64`.
pub type RangedU64ValueParser<T = u64> = RangedValueParser<T, u64>;

impl<T: TryFrom<End>, End: Copy + Default + PartialOrd> RangedValueParser<T, End> {
    /// Accepts any `T`.
    pub fn new() -> Self {
        RangedValueParser { bounds: (Bound::Unbounded, Bound::Unbounded), bound_type: PhantomData }
    }

    /// Restricts the accepted values to `range`.
    ///
    /// # Panics
    ///
    /// If `range` contains no value of `T`.
    #[must_use]
    #[track_caller]
    pub fn range(mut self, range: impl RangeBounds<End>) -> Self {
        let (low, high) = &mut self.bounds;
        let ends = [(low, range.start_bound(), true), (high, range.end_bound(), false)];
        for (bound, end, is_low) in ends {
            let (Bound::Included(&value) | Bound::Excluded(&value)) = end else { continue };
            match T::try_from(value) {
                Ok(value) => *bound = end.map(|_| value),
                Err(_) => assert!(is_low == (value < End::default()), "no value is in this range"),
            }
        }
        self
    }
}

impl<T: TryFrom<End>, End: Copy + Default + PartialOrd> Default for RangedValueParser<T, End> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: FromArg + Copy + PartialOrd + Display, End: Copy + 'static> TypedValueParser
    for RangedValueParser<T, End>
{
    type Value = T;

    fn parse_ref(&self, _: &Command, _: Option<&Arg>, token: &OsStr) -> Result<T, Error> {
        self.option("").parse_token(token).map_err(|reason| reject_token(token, reason))
    }

    fn option(self, names: impl Into<Cow<'static, str>>) -> Param<T> {
        match self.bounds {
            (Bound::Unbounded, Bound::Unbounded) => crate::option(names),
            bounds => crate::option(names).range(bounds),
        }
    }
}

/// Parses a [`ValueEnum`].
#[derive(Clone, Copy, Debug, Default)]
pub struct EnumValueParser<E>(PhantomData<fn() -> E>);

impl<E> EnumValueParser<E> {
    /// Creates the parser.
    pub fn new() -> Self {
        EnumValueParser(PhantomData)
    }
}

impl<E: ValueEnum + 'static> TypedValueParser for EnumValueParser<E> {
    type Value = E;

    fn parse_ref(&self, _: &Command, _: Option<&Arg>, token: &OsStr) -> Result<E, Error> {
        E::from_str(require_unicode(token)?, false).map_err(reject_choice)
    }

    fn choices(&self) -> Option<Vec<PossibleValue>> {
        Some(possible_values::<E>())
    }

    /// Unlike the default, this does not link `parse_ref` into every program with a `ValueEnum`.
    fn option(self, names: impl Into<Cow<'static, str>>) -> Param<E> {
        let parse = |token: &OsStr| {
            E::from_str(&token.to_string_lossy(), false)
                .map_err(|reason| InvalidValue::from_parser(token, reason))
        };
        Param::option_with_os_parser(names.into(), parse).choices(possible_values::<E>())
    }
}

/// Accepts one of a list of possible values, and returns the value's name.
#[derive(Clone, Debug)]
pub struct PossibleValuesParser(Vec<PossibleValue>);

impl PossibleValuesParser {
    /// Accepts only `values`.
    pub fn new(values: impl IntoIterator<Item: Into<PossibleValue>>) -> Self {
        PossibleValuesParser(values.into_iter().map(Into::into).collect())
    }
}

impl TypedValueParser for PossibleValuesParser {
    type Value = String;

    fn parse_ref(&self, _: &Command, _: Option<&Arg>, token: &OsStr) -> Result<String, Error> {
        let token = require_unicode(token)?;
        match self.0.iter().find(|value| value.matches(token, false)) {
            Some(value) => Ok(value.get_name().to_owned()),
            None => Err(reject_choice(InvalidChoice::new(self.0.clone()))),
        }
    }

    fn choices(&self) -> Option<Vec<PossibleValue>> {
        Some(self.0.clone())
    }

    fn option(self, names: impl Into<Cow<'static, str>>) -> Param<String> {
        crate::option(names).choices(self.0)
    }
}

macro_rules! simple_parsers {
    ($($(#[$doc:meta])* $Parser:ident -> $Value:ty { $($item:tt)* })*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default)]
        #[non_exhaustive]
        pub struct $Parser;

        impl $Parser {
            /// Creates the parser.
            pub fn new() -> Self {
                $Parser
            }
        }

        impl TypedValueParser for $Parser {
            type Value = $Value;

            $($item)*
        }
    )*};
}

simple_parsers! {
    /// Parses `true` or `false`.
    BoolValueParser -> bool {
        fn parse_ref(&self, _: &Command, _: Option<&Arg>, token: &OsStr) -> Result<bool, Error> {
            require_unicode(token)?.parse().map_err(|_| reject_choice(InvalidChoice::new(["true", "false"])))
        }

        fn choices(&self) -> Option<Vec<PossibleValue>> {
            Some(vec!["true".into(), "false".into()])
        }

        fn option(self, names: impl Into<Cow<'static, str>>) -> Param<bool> {
            crate::option(names).choices(["true", "false"])
        }
    }

    /// Parses `true`, `false`, `yes`, `no`, `on`, `off`, `1`, `0` and their first letters, ignoring
    /// case.
    BoolishValueParser -> bool {
        fn parse_ref(&self, _: &Command, _: Option<&Arg>, token: &OsStr) -> Result<bool, Error> {
            bool::from_arg(token).map_err(|reason| reject_token(token, reason))
        }

        fn option(self, names: impl Into<Cow<'static, str>>) -> Param<bool> {
            crate::option(names)
        }
    }

    /// Parses the empty string and the false values of [`BoolishValueParser`] as false, and any
    /// other string as true.
    FalseyValueParser -> bool {
        fn parse_ref(&self, _: &Command, _: Option<&Arg>, token: &OsStr) -> Result<bool, Error> {
            let text = require_unicode(token)?;
            Ok(!text.is_empty() && (text.trim_ascii() != text || bool::from_arg(token) != Ok(false)))
        }
    }

    /// Accepts any non-empty string.
    NonEmptyStringValueParser -> String {
        fn parse_ref(&self, _: &Command, _: Option<&Arg>, token: &OsStr) -> Result<String, Error> {
            match require_unicode(token)? {
                "" => Err(Error::raw(ErrorKind::InvalidValue, messages::empty_text())),
                text => Ok(text.to_owned()),
            }
        }
    }
}
