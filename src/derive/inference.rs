//! Inferring the parser of a field that has no `value_parser`.
//!
//! This is autoderef specialization: method resolution tries the receiver with the most references
//! first. Each strategy is a trait on one reference fewer than the previous strategy, so the first
//! strategy whose bound holds is selected.

use std::ffi::OsStr;
use std::marker::PhantomData;

use super::Error;
use super::typed_value_parser::{Arg, TypedValueParser, reject_token};
use crate::text::Text;
use crate::{Command, FromArg, Param};

/// The default parser for a field of this type.
///
/// The parser comes from the first of these traits that the type implements: `ValueParserFactory`,
/// `ValueEnum`, `From<OsString>`, `From<&OsStr>`, `From<String>`, `From<&str>` and `FromStr`. An
/// integer's parser has a `range` method.
///
/// ```
/// use argloom::derive::builder::TypedValueParser;
/// use argloom::derive::{ValueEnum, value_parser};
///
/// #[derive(Clone, Debug, PartialEq, ValueEnum)]
/// enum Speed { Fast, Slow }
///
/// let mut cli = argloom::Command::new("run");
/// let speed = cli.add(value_parser!(Speed).option("--speed"));
/// assert_eq!(cli.try_parse_from(["--speed=slow"])?[speed], Some(Speed::Slow));
/// # Ok::<(), argloom::Exit>(())
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __value_parser {
    ($Type:ty) => {{
        #[allow(unused_imports)]
        use $crate::derive::__private::strategies::*;
        (&&&&&&&$crate::derive::__private::Infer::<$Type>::NEW).inferred_parser()
    }};
}

#[derive(Debug)]
pub struct Infer<T>(PhantomData<T>);

impl<T> Infer<T> {
    pub const NEW: Self = Infer(PhantomData);

    /// The fallback strategy. It resolves for any `T`, so that a type without a parser gets the
    /// diagnostic of `Parsable`.
    pub fn inferred_parser(&self) -> FallbackParser<T>
    where
        T: Parsable,
    {
        FallbackParser { parse: T::from_arg, option: crate::option }
    }
}

/// A [`StandardValueParser`](super::builder::StandardValueParser) without a bound on `T`, which
/// would report the same error again.
#[derive(Debug)]
pub struct FallbackParser<T> {
    parse: fn(&OsStr) -> Result<T, String>,
    option: fn(Text) -> Param<T>,
}

impl<T: 'static> TypedValueParser for FallbackParser<T> {
    type Value = T;

    fn parse_ref(&self, _: &Command, _: Option<&Arg>, token: &OsStr) -> Result<T, Error> {
        (self.parse)(token).map_err(|reason| reject_token(token, reason))
    }

    fn option(self, names: impl Into<Text>) -> Param<T> {
        (self.option)(names.into())
    }
}

#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be read from a command-line argument",
    label = "implement `FromStr` or derive `ValueEnum` for it, or write `value_parser = function`",
    note = "for a struct of options, write `#[command(flatten)]`; for subcommands, `#[command(subcommand)]`"
)]
pub trait Parsable: FromArg {}

#[diagnostic::do_not_recommend]
impl<T: FromArg> Parsable for T {}

pub mod strategies {
    use std::ffi::{OsStr, OsString};

    use super::Infer;
    use crate::derive::builder::{
        EnumValueParser, StringValueParser, TypedValueParser, ValueParser, ValueParserFactory,
    };

    macro_rules! strategies {
        ($($Strategy:ident for $Receiver:ty where [$($bound:tt)*] -> $Parser:ty $body:block)*) => {$(
            pub trait $Strategy {
                type Parser;

                fn inferred_parser(&self) -> Self::Parser;
            }

            impl<T: $($bound)*> $Strategy for $Receiver {
                type Parser = $Parser;

                fn inferred_parser(&self) -> $Parser $body
            }
        )*};
    }

    strategies! {
        __ByFactory for &&&&&&Infer<T> where [ValueParserFactory] -> T::Parser {
            T::value_parser()
        }
        __AsEnum for &&&&&Infer<T> where [crate::derive::ValueEnum] -> EnumValueParser<T> {
            EnumValueParser::new()
        }
        __FromOsString for &&&&Infer<T> where [From<OsString> + 'static] -> ValueParser<T> {
            ValueParser::from_infallible(|token| token.to_owned().into())
        }
        __FromOsStr for &&&Infer<T> where [for<'a> From<&'a OsStr> + 'static] -> ValueParser<T> {
            ValueParser::from_infallible(|token| token.into())
        }
        __FromString for &&Infer<T> where [From<String> + 'static] -> ValueParser<T> {
            StringValueParser::new().map(T::from)
        }
        __FromText for &Infer<T> where [for<'a> From<&'a str> + 'static] -> ValueParser<T> {
            StringValueParser::new().map(|text| T::from(&text))
        }
    }
}
