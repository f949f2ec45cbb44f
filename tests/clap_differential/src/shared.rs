// What the generated programs may name. It too is compiled with each derive.

use std::ffi::OsString;
use std::path::PathBuf;

use parser::builder::{
    ArgPredicate, BoolishValueParser, FalseyValueParser, NonEmptyStringValueParser, PossibleValue,
    PossibleValuesParser, TypedValueParser,
};
use parser::error::ErrorKind;
use parser::{ArgAction, ArgGroup, Args, Parser, Subcommand, ValueEnum, value_parser};

#[derive(Clone, Debug, ValueEnum)]
enum Color {
    #[value(alias = "r")]
    Red,
    DarkGreen,
    #[value(name = "sky", aliases = ["azure", "cyan"])]
    Blue,
    #[value(hide = true)]
    Black,
    #[value(skip)]
    X,
}

#[derive(Clone, Debug, ValueEnum)]
#[value(rename_all = "SCREAMING_SNAKE_CASE")]
enum Level {
    VeryLow,
    High,
}

const TWO_NAMES: [&str; 2] = ["A", "B"];

#[derive(Clone)]
struct LengthParser;

impl TypedValueParser for LengthParser {
    type Value = usize;

    fn parse_ref(
        &self,
        command: &parser::Command,
        arg: Option<&parser::Arg>,
        value: &std::ffi::OsStr,
    ) -> Result<usize, parser::Error> {
        let text = NonEmptyStringValueParser::new().parse_ref(command, arg, value)?;
        length(&text).map_err(|reason| parser::Error::raw(ErrorKind::Io, reason).with_cmd(command))
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(["abc", "x", "too-long"].into_iter().map(PossibleValue::new)))
    }
}

fn length(word: &str) -> Result<usize, String> {
    if word.len() < 5 { Ok(word.len()) } else { Err("too long".into()) }
}
