//! Keys whose meaning in clap differs from the builder method that they call.

use std::path::PathBuf;

use argloom::derive::error::ErrorKind;
use argloom::derive::{ArgAction, Args, CommandFactory, Parser, Subcommand};
use argloom::{FaultKind, ValueHint};

use super::{create_runner, get_error_kind, get_output, parse};

#[test]
fn help_and_version_fields_have_any_type() {
    #[derive(Parser)]
    #[command(name = "tool", version = "1", disable_help_flag = true, disable_version_flag = true)]
    struct Cli {
        #[arg(long, action = ArgAction::Help)]
        help: Option<String>,
        #[arg(short, action = ArgAction::HelpShort)]
        brief: Vec<PathBuf>,
        #[arg(long, action = ArgAction::Version, value_parser = 1..5)]
        version: Option<Option<u8>>,
    }
    let cli: Cli = parse("");
    assert_eq!((cli.help, cli.brief, cli.version), (None, Vec::new(), None));
    assert!(["--help", "-b"].iter().all(|line| get_output::<Cli>(line).starts_with("Usage:")));
    assert!(get_output::<Cli>("--version").ends_with(" 1\n"));
}

#[test]
fn missing_values_are_split_only_at_the_delimiter() {
    #[derive(Parser)]
    struct Cli {
        #[arg(long, num_args = 0.., default_missing_value = "p q")]
        one: Vec<String>,
        #[arg(long, num_args = 0..=1, default_missing_values = ["a:b;c", "d"])]
        paths: Vec<PathBuf>,
        #[arg(long, num_args = 0.., default_missing_value = "")]
        empty: Vec<String>,
        #[arg(long, num_args = 0.., value_delimiter = ',', default_missing_value = "p q,r")]
        split: Vec<String>,
        #[arg(long, num_args = 0..=1, default_missing_values = ["p", "q"])]
        first: Option<String>,
        #[arg(long, num_args = 0..=1, default_missing_value = "p", default_missing_values = ["q"])]
        replaced: Option<String>,
    }
    let cli: Cli = parse("--one --paths --empty --split --first --replaced");
    assert_eq!([cli.one, cli.empty, cli.split], [vec!["p q"], vec![""], vec!["p q", "r"]]);
    assert_eq!(cli.paths, ["a:b;c", "d"].map(PathBuf::from));
    assert_eq!((cli.first.as_deref(), cli.replaced.as_deref()), (Some("p"), Some("q")));
}

#[test]
fn missing_value_is_the_value_of_a_given_flag_or_counter() {
    #[derive(Parser)]
    struct Cli {
        #[arg(long, default_value_t = true, default_missing_value = "false")]
        off: bool,
        #[arg(long, action = ArgAction::SetFalse, default_value_t = false)]
        #[arg(default_missing_value = "true")]
        on: bool,
        #[arg(long, action = ArgAction::Count, default_missing_value = "5")]
        level: u8,
        #[arg(long, conflicts_with = "off")]
        other: bool,
    }
    let get_values = |cli: Cli| (cli.off, cli.on, cli.level);
    assert_eq!(get_values(parse("")), (true, false, 0));
    assert_eq!(get_values(parse("--off --on --level --level")), (false, true, 5));
    assert_eq!(get_error_kind::<Cli>("--off --other"), FaultKind::Constraint);
    assert_eq!(get_error_kind::<Cli>("--off=true"), FaultKind::UnexpectedValue);
}

#[test]
fn use_value_delimiter_keeps_or_removes_the_delimiter() {
    #[derive(Parser)]
    struct Cli {
        #[arg(long, value_delimiter = ':', use_value_delimiter = true)]
        kept: Vec<String>,
        #[arg(long, value_delimiter = ':', use_value_delimiter = false)]
        removed: Vec<String>,
        #[arg(long, use_value_delimiter = true, value_delimiter = None)]
        reset: Vec<String>,
        #[arg(long, use_value_delimiter = true)]
        first: Option<String>,
    }
    let cli: Cli = parse("--kept=a:b,c --removed=a:b,c --reset=a:b,c --first=a:b,c");
    assert_eq!(
        [cli.kept, cli.removed, cli.reset],
        [vec!["a", "b,c"], vec!["a:b,c"], vec!["a:b,c"]]
    );
    assert_eq!(cli.first.as_deref(), Some("a:b"));
}

#[test]
fn value_names_set_the_value_count() {
    const TWO_NAMES: [&str; 2] = ["A", "B"];
    #[derive(Parser)]
    struct Cli {
        #[arg(long, value_names = TWO_NAMES)]
        list: Vec<u8>,
        #[arg(long, value_names = ["A", "B"])]
        first: Option<u8>,
        #[arg(long, value_names = ["A", "B"], value_name = "A")]
        single: Vec<u8>,
        #[arg(value_names = ["A", "B"])]
        positional: Option<u8>,
    }
    let cli: Cli = parse("--list 1 2 --first 3 4 --single 5 6 7");
    assert_eq!((cli.list, cli.first), (vec![1, 2], Some(3)));
    assert_eq!((cli.single, cli.positional), (vec![5], Some(6)));
    assert_eq!(get_error_kind::<Cli>("--first 1"), FaultKind::MissingValue);
}

#[test]
#[allow(clippy::duplicated_attributes)]
fn repeated_key_replaces_the_earlier_one() {
    #[derive(Parser)]
    #[command(disable_help_flag = true, disable_help_flag = false)]
    struct Cli {
        #[arg(long, env = "OLD", env = "NEW", require_equals = true, require_equals = false)]
        #[arg(hide = true, hide = false, exclusive = true, exclusive = false)]
        name: Option<String>,
        #[command(subcommand)]
        action: Option<Action>,
    }
    #[derive(Subcommand)]
    enum Action {
        #[command(long_flag = "old", long_flag = "new")]
        Run,
    }
    let get_name = |env| create_runner("").env(env, "x").parse_as::<Cli>().into_value().name;
    assert_eq!((get_name("OLD"), get_name("NEW")), (None, Some("x".into())));
    assert!(parse::<Cli>("--name x --new").action.is_some());
    assert_eq!(get_error_kind::<Cli>("--old"), FaultKind::UnknownOption);
    assert!(get_output::<Cli>("--help").contains("--name <NAME>"));
}

#[test]
fn repeated_value_hint_replaces_a_variant_and_adds_a_pattern() {
    #[derive(Parser)]
    struct Cli {
        #[arg(long, value_hint = ValueHint::FilePath, value_hint = ValueHint::Other)]
        replaced: Option<String>,
        #[arg(long, value_hint = ValueHint::files_matching("*.a"))]
        #[arg(value_hint = ValueHint::files_matching("*.b"))]
        added: Option<String>,
    }
    let complete = |name| Cli::command().complete([name, ""]).unwrap();
    assert_eq!(complete("--replaced").paths(), None);
    assert_eq!(complete("--added").file_patterns().len(), 2);
}

#[test]
fn repeated_lists_of_conditions_form_one_condition() {
    #[derive(Parser)]
    struct Cli {
        #[arg(short)]
        a: bool,
        #[arg(short)]
        b: bool,
        #[arg(long, required_unless_present_all = ["a"], required_unless_present_all = ["b"])]
        name: Option<String>,
    }
    assert!(parse::<Cli>("-a -b").name.is_none());
    assert_eq!(get_error_kind::<Cli>("-a"), FaultKind::Constraint);
}

#[test]
fn lone_double_dash_is_no_argument() {
    #[derive(Debug, Parser)]
    #[command(arg_required_else_help = true)]
    struct Cli {
        file: Option<String>,
    }
    let error = Cli::try_parse_from(["tool", "--"]).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand);
    assert_eq!(parse::<Cli>("-- --").file.as_deref(), Some("--"));
}

#[test]
fn positional_arguments_without_help_are_listed() {
    #[derive(Parser)]
    struct Cli {
        file: String,
    }
    assert!(get_output::<Cli>("--help").contains("Arguments:\n  <FILE>\n"));
}

#[test]
fn nested_types_describe_a_command_that_has_no_description() {
    /// First part.
    #[derive(Args)]
    struct First {}
    /// Second part.
    #[derive(Args)]
    #[command(long_about = "All about the second part.")]
    struct Second {}
    /// A section.
    #[derive(Args)]
    #[group(title = "Section")]
    struct Section {}
    #[derive(Args)]
    struct Outer {
        #[command(flatten)]
        first: Box<First>,
    }
    #[derive(Subcommand)]
    enum Action {
        Inline {
            #[command(flatten)]
            outer: Outer,
        },
        #[command(alias = "held")]
        Tuple(Outer),
        /// Its own.
        Own(Outer),
    }
    #[derive(Parser)]
    struct Cli {
        #[command(flatten)]
        first: First,
        #[command(flatten)]
        second: Second,
        #[command(flatten)]
        section: Section,
        #[command(subcommand)]
        action: Action,
    }
    let page = get_output::<Cli>("-h");
    assert!(page.starts_with("Second part."), "{page}");
    assert!(
        page.contains("inline  First part.\n  tuple   First part.\n  own     Its own."),
        "{page}"
    );
    assert!(get_output::<Cli>("--help").starts_with("All about the second part."));
    assert!(get_output::<Cli>("inline --help").starts_with("First part."));
}

#[test]
fn next_line_help_on_a_field_applies_to_its_section() {
    #[derive(Parser)]
    struct Cli {
        /// The input.
        file: String,
        /// The name.
        #[arg(long, next_line_help = true)]
        name: Option<String>,
    }
    let page = get_output::<Cli>("-h");
    assert!(page.contains("<NAME>\n"), "{page}");
    assert!(
        page.lines().any(|line| line.contains("<FILE>") && line.contains("The input.")),
        "{page}"
    );
}

#[test]
fn default_value_if_reports_a_path_that_does_not_exist() {
    #[derive(Parser)]
    struct Cli {
        #[arg(long)]
        _tls: bool,
        #[arg(long, exists, default_value_if("_tls", "true", "missing.pem"))]
        _key: Option<PathBuf>,
    }
    assert_eq!(get_error_kind::<Cli>("--tls"), FaultKind::InvalidValue);
}
