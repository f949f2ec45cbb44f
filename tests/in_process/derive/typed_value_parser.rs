//! Implementations of `TypedValueParser`.

use std::ffi::OsStr;

use argloom::derive::builder::{PossibleValue, StringValueParser, TypedValueParser};
use argloom::derive::error::{ContextKind, ContextValue, ErrorKind};
use argloom::derive::{Arg, ColorChoice, Command, CommandFactory, Error, Parser, value_parser};

/// Parses `small`, or a number.
#[derive(Clone)]
struct SizeParser;

impl TypedValueParser for SizeParser {
    type Value = u32;

    fn parse_ref(&self, cmd: &Command, arg: Option<&Arg>, value: &OsStr) -> Result<u32, Error> {
        let text = StringValueParser::new().parse_ref(cmd, arg, value)?;
        if text == "small" {
            return Ok(1);
        }
        let message = format!("{} needs a size, not {text:?}\n", arg.unwrap());
        text.parse().map_err(|_| Error::raw(ErrorKind::InvalidValue, message).with_cmd(cmd))
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(["small"].into_iter().map(PossibleValue::new)))
    }
}

/// Rejects every value, with context entries.
#[derive(Clone)]
struct RejectingParser;

impl TypedValueParser for RejectingParser {
    type Value = u32;

    fn parse_ref(&self, cmd: &Command, arg: Option<&Arg>, value: &OsStr) -> Result<u32, Error> {
        let mut error = Error::new(ErrorKind::ValueValidation).with_cmd(cmd);
        error.insert(ContextKind::InvalidArg, ContextValue::String(arg.unwrap().to_string()));
        error.insert(ContextKind::InvalidValue, ContextValue::String(value.display().to_string()));
        error.insert(ContextKind::SuggestedValue, ContextValue::String("7".into()));
        Err(error)
    }
}

/// Builds its error from a clone of the command.
struct LengthParser;

impl TypedValueParser for LengthParser {
    type Value = usize;

    fn parse_ref(&self, cmd: &Command, _: Option<&Arg>, value: &OsStr) -> Result<usize, Error> {
        match value.len() {
            length @ ..3 => Ok(length),
            _ => Err(cmd.clone().error(ErrorKind::ValueValidation, "too long")),
        }
    }
}

#[derive(Debug, Parser)]
struct Cli {
    #[arg(short, long, value_parser = SizeParser)]
    size: Option<u32>,
    #[arg(long, value_parser = SizeParser.map(|size| size * 2))]
    double: Option<u32>,
    #[arg(long, value_parser = SizeParser, secret)]
    pin: Option<u32>,
    #[arg(long, value_parser = RejectingParser)]
    level: Option<u32>,
    #[arg(long, value_parser = LengthParser)]
    length: Option<usize>,
    #[arg(value_parser = SizeParser)]
    limit: Option<u32>,
}

fn get_error(argument: &str) -> (ErrorKind, String) {
    let error = Cli::try_parse_from(["tool", argument]).unwrap_err();
    (error.kind(), error.to_string())
}

#[test]
fn possible_values_are_listed_and_do_not_restrict_the_parser() {
    let cli = Cli::parse_from(["tool", "--size=small", "--double=4", "--length=ab", "9"]);
    assert_eq!((cli.size, cli.double, cli.length, cli.limit), (Some(1), Some(8), Some(2), Some(9)));
    let help = Cli::command().try_parse_from(["--help"]).unwrap_err().to_string();
    // The choices of the secret `--pin` are omitted.
    assert_eq!(help.matches("small").count(), 3, "{help}");
}

#[test]
fn error_keeps_its_message_and_kind() {
    for (argument, name) in [("-sx", "--size"), ("--double=x", "--double"), ("x", "LIMIT")] {
        let expected = format!("invalid value 'x' for '{name}': {name} needs a size, not \"x\"");
        assert_eq!(get_error(argument), (ErrorKind::InvalidValue, expected));
    }
    let expected = "invalid value 'abc' for '--length': too long";
    assert_eq!(get_error("--length=abc"), (ErrorKind::ValueValidation, expected.into()));
}

#[test]
fn context_entries_are_shown_once() {
    let expected = "invalid value 'x' for '--level': the input is not valid. Did you mean '7'?";
    assert_eq!(get_error("--level=x"), (ErrorKind::ValueValidation, expected.into()));

    let mut error = Error::new(ErrorKind::InvalidValue);
    let name = ContextValue::String("-a".into());
    assert_eq!(error.insert(ContextKind::InvalidArg, name.clone()), None);
    assert_eq!(
        error.insert(ContextKind::InvalidArg, ContextValue::String("-b".into())),
        Some(name)
    );
    error.insert(ContextKind::ValidValue, ContextValue::Strings(vec!["x".into(), "y".into()]));
    assert_eq!(error.to_string(), "invalid value for '-b': choose from x, y.");
}

#[test]
fn error_shows_no_secret_and_no_control_character() {
    assert!(!get_error("--pin=hunter2").1.contains("hunter2"));
    assert!(!get_error("--level=a\n\x1b[0m").1.contains(char::is_control));
}

#[test]
fn built_in_parsers_report_claps_kinds() {
    fn get_kind(parser: impl TypedValueParser, text: &str) -> Option<ErrorKind> {
        parser.parse(&Cli::command(), None, text.into()).err().map(|error| error.kind())
    }

    assert_eq!(get_kind(value_parser!(u8).range(..9), "8"), None);
    assert_eq!(get_kind(value_parser!(u8).range(..9), "9"), Some(ErrorKind::ValueValidation));
    assert_eq!(get_kind(value_parser!(f32), "x"), Some(ErrorKind::ValueValidation));
    assert_eq!(get_kind(value_parser!(bool), "yes"), Some(ErrorKind::InvalidValue));
    assert_eq!(get_kind(value_parser!(ColorChoice), "x"), Some(ErrorKind::InvalidValue));
}
