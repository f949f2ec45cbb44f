//! How a field's values are read.

use std::ffi::OsString;
use std::num::NonZeroU8;

use argloom::derive::builder::{
    BoolishValueParser, FalseyValueParser, NonEmptyStringValueParser, OsStringValueParser,
    PossibleValue, PossibleValuesParser, TypedValueParser, ValueParser, ValueParserFactory,
};
use argloom::derive::{ArgAction, Parser, ValueEnum, value_parser};
use argloom::{FaultKind, Shell};

use super::{create_runner, get_error_kind, get_output, parse};

#[derive(Clone, Copy, Debug, Default, PartialEq, ValueEnum)]
enum Format {
    /// One object a line.
    #[value(alias = "ndjson")]
    JsonLines,
    #[default]
    #[value(name = "CSV")]
    Csv,
    #[value(hide = true)]
    Legacy,
    #[value(skip)]
    #[allow(dead_code)]
    Custom(u8),
}

#[test]
fn value_enum_gives_choices() {
    #[derive(Parser)]
    struct Cli {
        #[arg(long, value_enum, default_value_t)]
        format: Format,
        #[arg(long, value_enum, ignore_case = true, default_values_t = [Format::Csv, Format::JsonLines])]
        also: Vec<Format>,
        #[arg(long)]
        shell: Option<Shell>,
    }
    let cli = parse::<Cli>("");
    assert_eq!((cli.format, cli.also), (Format::Csv, vec![Format::Csv, Format::JsonLines]));
    let cli = parse::<Cli>("--format ndjson --also csv --also LEGACY --shell zsh");
    assert_eq!((cli.format, cli.also), (Format::JsonLines, vec![Format::Csv, Format::Legacy]));
    assert_eq!(cli.shell, Some(Shell::Zsh));
    for word in ["csv", "custom"] {
        assert_eq!(get_error_kind::<Cli>(&format!("--format {word}")), FaultKind::InvalidValue);
    }
    let page = get_output::<Cli>("--help");
    assert!(page.contains("One object a line") && !page.contains("legacy"), "{page}");
}

#[test]
fn value_enum_can_be_written_by_hand() {
    #[derive(Clone, Debug, PartialEq)]
    struct Loud(bool);
    impl ValueEnum for Loud {
        fn value_variants<'a>() -> &'a [Self] {
            &[Loud(true), Loud(false)]
        }

        fn to_possible_value(&self) -> Option<PossibleValue> {
            Some(if self.0 { PossibleValue::new("shout").alias("s") } else { "whisper".into() })
        }
    }
    #[derive(Parser)]
    struct Cli {
        voice: Loud,
    }
    assert_eq!(parse::<Cli>("s").voice, Loud(true));
    assert_eq!(Loud::from_str("WHISPER", true), Ok(Loud(false)));
    assert!(Loud::from_str("WHISPER", false).unwrap_err().contains("shout, whisper"));
}

#[test]
fn parsers_accept_and_reject() {
    #[derive(Debug, Default, Parser, PartialEq)]
    struct Cli {
        #[arg(short, value_parser = value_parser!(u8).range(1..1000))]
        a: Option<u8>,
        #[arg(short, value_parser = ["x", "y"])]
        b: Option<String>,
        #[arg(short, value_parser = PossibleValuesParser::new(["22", "80"]).map(|it| it.len()))]
        c: Option<usize>,
        #[arg(short, value_parser = str::parse::<NonZeroU8>)]
        d: Option<NonZeroU8>,
        #[arg(short, value_parser = NonEmptyStringValueParser::new())]
        e: Option<String>,
        #[arg(short, value_parser = BoolishValueParser::new())]
        f: Option<bool>,
        #[arg(short, value_parser = 1..=3)]
        g: Option<i64>,
        #[arg(short, value_parser = value_parser!(u64).range(..5).try_map(|n| n.checked_sub(1).ok_or("zero")))]
        i: Option<u64>,
        #[arg(short, action = ArgAction::Count, value_parser = value_parser!(u8).range(..2))]
        v: u8,
    }
    let expected = Cli {
        a: Some(255),
        b: Some("x".into()),
        c: Some(2),
        d: NonZeroU8::new(1),
        e: Some("e".into()),
        f: Some(true),
        g: Some(3),
        i: Some(3),
        v: 1,
    };
    assert_eq!(parse::<Cli>("-a255 -bx -c80 -d1 -ee -fYES -g3 -i4 -v"), expected);
    for line in ["-a0", "-a256", "-bz", "-c81", "-d0", "-e=", "-fmaybe", "-g4", "-i0", "-i5", "-vv"]
    {
        assert_eq!(get_error_kind::<Cli>(line), FaultKind::InvalidValue, "{line}");
    }
}

#[test]
fn parser_is_inferred_in_claps_order() {
    struct Raw(OsString);
    impl From<OsString> for Raw {
        fn from(arg: OsString) -> Self {
            Raw(arg)
        }
    }
    struct Both(&'static str);
    impl From<&str> for Both {
        fn from(_: &str) -> Self {
            Both("from")
        }
    }
    impl std::str::FromStr for Both {
        type Err = String;

        fn from_str(_: &str) -> Result<Self, String> {
            Ok(Both("from_str"))
        }
    }
    struct Length(usize);
    impl ValueParserFactory for Length {
        type Parser = ValueParser<Length>;

        fn value_parser() -> Self::Parser {
            OsStringValueParser::new().map(|arg| Length(arg.len()))
        }
    }
    #[derive(Parser)]
    struct Cli {
        raw: Raw,
        both: Both,
        length: Length,
        boxed: Box<str>,
        address: std::net::Ipv4Addr,
    }
    let cli = parse::<Cli>("a b ccc d 127.0.0.1");
    assert_eq!((cli.raw.0, cli.both.0, cli.length.0, &*cli.boxed), ("a".into(), "from", 3, "d"));
    assert!(cli.address.is_loopback());
}

#[test]
fn enum_that_displays_can_be_compared_and_computed() {
    #[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
    #[value(display)]
    enum Kind {
        Bin,
        WebService,
    }

    #[derive(Parser)]
    struct Cli {
        #[arg(long, default = Kind::Bin)]
        kind: Kind,
        #[arg(long, default_if(argloom::equals(kind, Kind::WebService), 80))]
        port: Option<u16>,
        #[arg(long, default_from(kind, |kind| vec![*kind]))]
        tests: Vec<Kind>,
    }

    let cli = parse::<Cli>("--kind web-service");
    assert_eq!((cli.kind, cli.port, cli.tests), (Kind::WebService, Some(80), vec![cli.kind]));
    assert!(get_output::<Cli>("-h").contains("80 with --kind=web-service"));
    assert_eq!(format!("{:>4}", Kind::Bin), " bin");
}

#[test]
fn negative_numbers_can_be_limited_to_one_field() {
    #[derive(Parser)]
    #[command(negative_numbers = false)]
    struct Move {
        #[arg(long, allow_negative_numbers = true)]
        by: Option<i8>,
        to: Option<i8>,
    }
    assert_eq!(parse::<Move>("--by -1").by, Some(-1));
    assert_eq!(parse::<Move>("-- -1").to, Some(-1));
    assert_eq!(get_error_kind::<Move>("-1"), FaultKind::UnknownOption);
}

#[test]
fn env_vars_can_be_empty_and_a_flag_can_parse_its_own() {
    #[derive(Parser)]
    struct Recipes {
        #[arg(long, env = "HEADING", allow_empty_env, default_value = "Recipes:")]
        heading: String,
        #[arg(long, env = "UNSTABLE", value_parser = FalseyValueParser::new())]
        unstable: bool,
    }
    let runner = create_runner("").env("HEADING", "").env("UNSTABLE", "anything");
    let Recipes { heading, unstable } = runner.parse_as().into_value();
    assert_eq!((heading.as_str(), unstable), ("", true));
}

#[test]
fn a_flags_parser_decides_what_false_and_true_in_its_env_var_mean() {
    #[derive(Parser)]
    struct Paint {
        #[arg(long, env = "PLAIN", value_parser = |text: &str| Ok::<_, String>(!text.is_empty()))]
        plain: bool,
        #[arg(long, env = "LOUD", value_parser = |text: &str| text.parse().map(|loud: bool| !loud))]
        quiet: bool,
    }

    let paint = |line, plain, loud| {
        let paint = create_runner(line).env("PLAIN", plain).env("LOUD", loud).parse_as::<Paint>();
        let Paint { plain, quiet } = paint.into_value();
        (plain, quiet)
    };
    assert_eq!(paint("", "false", "true"), (true, false));
    assert_eq!(paint("", "no", "false"), (true, true));
    assert_eq!(paint("--quiet", "", "true"), (false, true));
}
