//! What a field's name, type and keys make of it.

use std::collections::BTreeMap;
use std::path::PathBuf;

use argloom::FaultKind;
use argloom::derive::builder::{ArgPredicate, FalseyValueParser};
use argloom::derive::{ArgAction, ArgGroup, Args, CommandFactory, Parser};

use super::{create_runner, get_error_kind, get_output, parse};

#[test]
fn type_decides_how_many_values() {
    #[derive(Debug, Default, Parser, PartialEq)]
    struct Cli {
        input: String,
        rest: Vec<PathBuf>,
        #[arg(short, long)]
        dry_run: bool,
        #[arg(short, action = ArgAction::Count)]
        verbose: u8,
        #[arg(long)]
        r#type: Option<u32>,
        #[arg(long)]
        inspect: Option<Option<u16>>,
        #[arg(long)]
        only: Option<Vec<String>>,
    }
    assert_eq!(parse::<Cli>("a"), Cli { input: "a".into(), ..Cli::default() });
    let all = Cli {
        input: "a".into(),
        rest: vec!["b".into(), "c".into()],
        dry_run: true,
        verbose: 2,
        r#type: Some(7),
        inspect: Some(None),
        only: Some(vec!["x".into(), "y".into()]),
    };
    assert_eq!(parse::<Cli>("a b -vvd --only x --type=7 c --inspect --only y"), all);
    assert_eq!(parse::<Cli>("--inspect 80 a").inspect, Some(Some(80)));
    assert_eq!(get_error_kind::<Cli>(""), FaultKind::MissingParameter);
    assert_eq!(get_error_kind::<Cli>("a -d -d"), FaultKind::Repeated);
}

#[test]
fn names_follow_the_casing_the_id_or_any_expression() {
    const LEVEL: &str = "level";
    #[derive(Parser)]
    #[command(rename_all = "snake_case", rename_all_env = "camelCase")]
    struct Cli {
        #[arg(long, env)]
        max_depth: Option<u8>,
        #[arg(id = LEVEL, short, long, visible_alias = "grade", aliases(&["rank"]))]
        other: Option<u8>,
        #[arg(short = '/', long = concat!("no-", "slash"), short_alias = ',')]
        slash: bool,
    }
    assert_eq!(parse::<Cli>("--max_depth 3").max_depth, Some(3));
    assert_eq!(
        create_runner("").env("maxDepth", "4").parse_as::<Cli>().into_value().max_depth,
        Some(4)
    );
    for name in ["-l", "--level", "--grade", "--rank"] {
        assert_eq!(parse::<Cli>(&format!("{name} 5")).other, Some(5));
    }
    assert!(["-/", "-,", "--no-slash"].iter().all(|name| parse::<Cli>(name).slash));
}

#[test]
fn only_text_defaults_are_read_by_the_fields_parser() {
    fn jobs() -> usize {
        6
    }
    #[derive(Debug, Parser, PartialEq)]
    struct Cli {
        #[arg(long, default_value_t = jobs())]
        jobs: usize,
        #[arg(long, default_value_t)]
        zero: i32,
        #[arg(long, default_value_t = 2, value_parser = |text: &str| text.parse().map(|n: u8| n * 10))]
        scaled: u8,
        #[arg(long, default_value = "2", value_parser = |text: &str| text.parse().map(|n: u8| n * 10))]
        scaled_text: u8,
        #[arg(long, default_value = "x")]
        maybe: Option<String>,
        #[arg(long, default_value_os_t = PathBuf::from("a b"))]
        path: PathBuf,
        #[arg(long, default_values = ["a b", "", "c"])]
        words: Vec<String>,
        #[arg(long, default_value = "a b")]
        word: Vec<String>,
        #[arg(long, default_values_t = [1, 2], value_delimiter = ',')]
        numbers: Vec<u8>,
        #[arg(long, default_value_t = false)]
        off: bool,
        #[arg(skip = 9_u8)]
        nine: u32,
        #[arg(skip)]
        empty: String,
    }
    let expected = Cli {
        jobs: 6,
        zero: 0,
        scaled: 2,
        scaled_text: 20,
        maybe: Some("x".into()),
        path: "a b".into(),
        words: vec!["a b".into(), "".into(), "c".into()],
        word: vec!["a b".into()],
        numbers: vec![1, 2],
        off: false,
        nine: 9,
        empty: String::new(),
    };
    assert_eq!(parse::<Cli>(""), expected);
    Cli::command().debug_assert();
}

#[test]
fn num_args_says_how_many_values_an_occurrence_takes() {
    #[derive(Parser)]
    struct Cli {
        #[arg(long, num_args = 2)]
        size: Vec<u8>,
        #[arg(long, num_args = 1.., action = ArgAction::Set)]
        once: Vec<u8>,
        #[arg(long, num_args = 0..=1, default_missing_value = "always", require_equals = true)]
        color: Option<String>,
        #[arg(long, num_args = 0..=1, default_missing_value = "9", default_value = "1")]
        level: u8,
        #[arg(long, num_args = 0..=1)]
        bare: Option<u8>,
        #[arg(long, default_missing_value = "never used")]
        needy: Option<String>,
        #[arg(long, num_args = 1.., value_terminator = ";", allow_hyphen_values = true)]
        exec: Vec<Vec<String>>,
        #[arg(num_args = 2..=3)]
        free: Vec<String>,
    }
    assert_eq!(parse::<Cli>("--size 1 2 --size 3 4").size, [1, 2, 3, 4]);
    assert_eq!(get_error_kind::<Cli>("--size 1"), FaultKind::MissingValue);
    assert_eq!(parse::<Cli>("--once 1 2").once, [1, 2]);
    assert_eq!(get_error_kind::<Cli>("--once 1 --once 2"), FaultKind::Repeated);
    let cli = parse::<Cli>("--color a b");
    assert_eq!((cli.color.as_deref(), cli.free.len()), (Some("always"), 2));
    assert_eq!(["", "--level", "--level 3"].map(|line| parse::<Cli>(line).level), [1, 9, 3]);
    assert_eq!(["--bare", "--bare 3"].map(|line| parse::<Cli>(line).bare), [None, Some(3)]);
    assert_eq!(parse::<Cli>("--needy x").needy.as_deref(), Some("x"));
    assert_eq!(get_error_kind::<Cli>("--needy"), FaultKind::MissingValue);
    assert_eq!(parse::<Cli>("--exec rm -f ; --exec ls").exec, [vec!["rm", "-f"], vec!["ls"]]);
    assert!(create_runner("a").parse_as::<Cli>().error().is_some());
    assert_eq!(get_error_kind::<Cli>("a b c d"), FaultKind::UnexpectedArgument);
}

#[test]
fn actions_may_be_written_out_or_computed() {
    const COUNT: ArgAction = ArgAction::Count;
    const CLEAR: ArgAction = ArgAction::SetFalse;
    #[derive(Parser)]
    struct Cli {
        #[arg(long = "no-color", action = ArgAction::SetFalse, env = "COLOR")]
        color: bool,
        #[arg(long, action = CLEAR)]
        quiet: bool,
        #[arg(short, action = COUNT)]
        verbose: u8,
        #[arg(long, action = ArgAction::Set, default_value_t = true)]
        tidy: bool,
        #[arg(long, action = ArgAction::SetTrue)]
        maybe: Option<bool>,
        #[arg(long, env = "LOOSE", value_parser = FalseyValueParser::new())]
        loose: bool,
        #[arg(long, overrides_with = "loose", action = ArgAction::SetTrue)]
        strict: (),
    }
    let values = |cli: Cli| (cli.color, cli.quiet, cli.verbose, cli.tidy, cli.maybe, cli.strict);
    assert_eq!(values(parse("")), (true, true, 0, true, Some(false), ()));
    let line = "--no-color --quiet -vv --tidy false --maybe";
    assert_eq!(values(parse(line)), (false, false, 2, false, Some(true), ()));
    assert_eq!(get_error_kind::<Cli>("--tidy yes"), FaultKind::InvalidValue);
    assert!(!parse::<Cli>("--loose --strict").loose);
    let with = |name, value| create_runner("").env(name, value).parse_as::<Cli>().into_value();
    assert!(with("COLOR", "true").color && !with("COLOR", "false").color);
    assert!(with("LOOSE", "anything").loose && !with("LOOSE", "off").loose);
}

#[test]
fn arguments_keep_their_index_and_their_dashes() {
    #[derive(Parser)]
    struct Cli {
        #[arg(index = 2)]
        second: Option<String>,
        #[arg(index = 1, allow_negative_numbers = true)]
        first: i8,
        #[arg(index = 3, last = true)]
        passed: Vec<String>,
    }
    let cli = parse::<Cli>("-1 b -- -x");
    assert_eq!((cli.first, cli.second.as_deref(), cli.passed), (-1, Some("b"), vec!["-x".into()]));
}

#[test]
fn constraints_name_fields_groups_and_structs() {
    #[derive(Parser)]
    #[command(group = ArgGroup::new("output").args(["json", "csv"]))]
    struct Cli {
        #[arg(long)]
        json: bool,
        #[arg(long)]
        csv: bool,
        #[arg(long, requires = "output", conflicts_with = "Source")]
        header: bool,
        #[arg(long, default_value_t = 2, default_value_if("csv", ArgPredicate::IsPresent, "0"))]
        indent: u8,
        #[command(flatten)]
        source: Source,
        #[command(flatten)]
        mode: Mode,
    }
    #[derive(Args)]
    struct Source {
        #[arg(long)]
        url: Option<String>,
    }
    #[derive(Args)]
    #[group(required = true, multiple = false)]
    struct Mode {
        #[arg(short)]
        a: bool,
        #[arg(short)]
        b: bool,
    }
    let cli = parse::<Cli>("-a --csv --header");
    assert!(cli.csv && cli.header && !cli.json && cli.mode.a && !cli.mode.b);
    assert_eq!((cli.indent, cli.source.url), (0, None));
    for line in ["", "-ab", "-a --json --csv", "-a --header", "-a --csv --header --url u"] {
        assert_eq!(get_error_kind::<Cli>(line), FaultKind::Constraint, "{line}");
    }
}

#[test]
fn unknown_id_is_found_by_verify() {
    #[allow(dead_code)]
    #[derive(Parser)]
    struct Cli {
        #[arg(long)]
        verbose: bool,
        #[arg(long, conflicts_with = "verbos")]
        quiet: bool,
    }
    let report = Cli::command().verify();
    assert!(report.findings()[0].to_string().contains("'verbose'"), "{report:?}");
}

#[test]
fn tuples_arrays_and_maps_take_their_parts() {
    #[derive(Parser)]
    struct Cli {
        #[arg(long)]
        limit: Vec<(String, u8)>,
        #[arg(long, range = 1..)]
        size: Option<[u16; 2]>,
        #[arg(long)]
        label: BTreeMap<String, u8>,
    }
    let cli = parse::<Cli>("--limit cpu 4 --size 3 2 --label a=1 --label b=2");
    assert_eq!((cli.limit, cli.size), (vec![("cpu".into(), 4)], Some([3, 2])));
    assert_eq!(cli.label, BTreeMap::from([("a".into(), 1), ("b".into(), 2)]));
    assert_eq!(get_error_kind::<Cli>("--size 3 0"), FaultKind::InvalidValue);
}

#[test]
fn cfg_the_old_attribute_and_macros_are_read() {
    macro_rules! cli {
        ($(#[$key:meta])* $field:ident: $Type:ty, $default:expr) => {
            #[derive(Parser)]
            #[clap(name = "old")]
            struct Cli {
                #[cfg(any())]
                absent: Unknown,
                #[cfg_attr(all(), clap(long, value_parser, action))]
                present: bool,
                $(#[$key])*
                #[arg(default_value = $default)]
                $field: $Type,
            }
        };
    }
    cli!(#[arg(long)] names: Vec<String>, "ann");
    let cli = parse::<Cli>("--present");
    assert_eq!((cli.present, cli.names), (true, vec!["ann".into()]));
}

#[test]
fn id_names_only_the_keys_after_it() {
    #[derive(Debug, Parser, PartialEq)]
    struct Cli {
        #[arg(short, long, id = "FILE")]
        output: String,
        #[arg(id = "depth", short, long)]
        levels: u8,
    }
    let expected = Cli { output: "a".into(), levels: 1 };
    assert_eq!(parse::<Cli>("--output a --depth 1"), expected);
    assert_eq!(parse::<Cli>("-o a -d 1"), expected);
}

#[test]
fn keys_imply_what_they_do_in_clap() {
    #[derive(Debug, Default, Parser, PartialEq)]
    #[command(disable_help_flag = true)]
    struct Cli {
        #[arg(long, value_names = ["X", "Y"])]
        point: Vec<u8>,
        #[arg(long, env, value_delimiter = ',', action = ArgAction::Set)]
        ports: Vec<u8>,
        #[arg(long, action = ArgAction::Help)]
        help: Option<bool>,
    }
    let cli: Cli = create_runner("--point 1 2").env("PORTS", "3,4").parse_as().into_value();
    assert_eq!(cli, Cli { point: vec![1, 2], ports: vec![3, 4], help: None });
}

#[test]
fn an_alias_may_repeat_a_name_of_its_option() {
    #[derive(Parser)]
    struct Graph {
        #[arg(short, long, alias = "plain", short_alias = 'p', aliases = ["bare", "bare"])]
        plain: bool,
        #[arg(long, alias = "deep", visible_alias = "deep")]
        depth: Option<u8>,
    }

    Graph::command().debug_assert();
    for line in ["--plain --depth 2", "-p --deep 2", "--bare --deep=2"] {
        let Graph { plain, depth } = parse(line);
        assert_eq!((plain, depth), (true, Some(2)), "{line}");
    }
    let help = get_output::<Graph>("--help");
    assert!(help.contains("-p, --plain") && help.contains("--deep") && !help.contains("--bare"));
}
