//! The trait of value parsers. `parsers` has its implementations.

use std::borrow::Cow;
use std::ffi::{OsStr, OsString};
use std::fmt::{self, Display};

use super::builder::{PossibleValue, ValueParser};
use super::cloning::build_empty_command;
use super::error::{Error, ErrorKind};
use crate::text::Text;
use crate::value::InvalidValue;
use crate::{Command, Param};

/// The parameter whose value [`TypedValueParser::parse_ref`] parses. It displays as its name.
#[derive(Clone, Debug)]
pub struct Arg {
    names: Text,
}

impl Display for Arg {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.names.split([' ', ',']).max_by_key(|name| name.len()).unwrap_or_default())
    }
}

/// Parses an argument into a value. Any function from `&str` to a `Result` implements the trait.
pub trait TypedValueParser: Sized + 'static {
    /// The type of the parsed value.
    type Value: 'static;

    /// Parses `token`. `command` has no definition: like `arg`, it only serves to build an error
    /// or to call another parser.
    fn parse_ref(
        &self,
        command: &Command,
        arg: Option<&Arg>,
        token: &OsStr,
    ) -> Result<Self::Value, Error>;

    /// [`parse_ref`](Self::parse_ref), for an owned `token`.
    fn parse(
        &self,
        command: &Command,
        arg: Option<&Arg>,
        token: OsString,
    ) -> Result<Self::Value, Error> {
        self.parse_ref(command, arg, &token)
    }

    /// The possible values, if the parser has a fixed list. An alias is replaced by the value's
    /// name before it is parsed.
    fn choices(&self) -> Option<Vec<PossibleValue>> {
        None
    }

    /// The values that help and completion list. Unlike with [`choices`](Self::choices), the
    /// parser also receives unlisted values.
    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(self.choices()?.into_iter()))
    }

    /// Converts the parsed value.
    fn map<T: 'static>(self, convert: impl Fn(Self::Value) -> T + 'static) -> ValueParser<T> {
        self.try_map(move |value| Ok::<T, String>(convert(value)))
    }

    /// Converts the parsed value, or rejects it.
    fn try_map<T: 'static, E: Display>(
        self,
        convert: impl Fn(Self::Value) -> Result<T, E> + 'static,
    ) -> ValueParser<T> {
        ValueParser::from_conversion(self, convert)
    }

    /// Creates an [option](crate::option) with this parser, for the builder and `args!`.
    fn option(self, names: impl Into<Cow<'static, str>>) -> Param<Self::Value> {
        let arg = Arg { names: names.into() };
        let (choices, listed) = (self.choices(), list_possible_values(&self));
        let param = Param::option_with_os_parser(arg.names.clone(), move |token| {
            let parsed = self.parse_ref(&build_empty_command(), Some(&arg), token);
            parsed.map_err(|error| convert_error(error, token))
        });
        match (choices, listed) {
            (Some(choices), _) => param.choices(choices),
            (None, Some(listed)) => param.suggest_choices(listed),
            (None, None) => param,
        }
    }

    /// Creates a [positional argument](crate::argument) with this parser.
    fn argument(self, name: impl Into<Cow<'static, str>>) -> Param<Self::Value> {
        self.option(name).into_positional()
    }
}

pub(super) fn list_possible_values(parser: &impl TypedValueParser) -> Option<Vec<PossibleValue>> {
    parser.possible_values().map(Iterator::collect)
}

/// The error of a built-in parser that rejects `token` for `reason`.
pub(super) fn reject_token(token: &OsStr, reason: String) -> Error {
    match token.to_str() {
        Some(_) => Error::raw(ErrorKind::ValueValidation, reason),
        None => Error::raw(ErrorKind::InvalidUtf8, reason),
    }
}

#[cold]
fn convert_error(error: Error, token: &OsStr) -> Box<InvalidValue> {
    let kind = error.kind();
    InvalidValue::from_parser(token, error.into_reason(token)).with_clap_kind(kind)
}
