//! Subcommands, nesting, and the entry points.

use std::ffi::OsString;
use std::fmt::Display;
use std::str::FromStr;

use argloom::derive::error::ErrorKind;
use argloom::derive::{Args, CommandFactory, Parser, Subcommand};
use argloom::{Command, FaultKind, flatten};

use super::{create_runner, get_error_kind, get_output, parse};

#[derive(Debug, Parser, PartialEq)]
#[command(name = "vcs", version = "1.2", propagate_version = true)]
struct Vcs {
    #[arg(short, global = true)]
    quiet: bool,
    #[command(subcommand)]
    action: Action,
}

#[derive(Debug, PartialEq, Subcommand)]
enum Action {
    /// Show the state.
    #[command(visible_alias = "st", aliases = ["stat"])]
    Status,
    CherryPick {
        commit: String,
    },
    Clone(Box<CloneArgs>),
    #[command(subcommand)]
    Remote(Remote),
    #[command(flatten)]
    Plumbing(Plumbing),
    #[command(skip)]
    #[allow(dead_code)]
    Internal(f32),
    #[command(external_subcommand)]
    Other(Vec<OsString>),
}

/// Copy a repository.
#[derive(Args, Debug, PartialEq)]
#[command(visible_alias = "cl")]
struct CloneArgs {
    url: String,
}

#[derive(Debug, PartialEq, Subcommand)]
enum Remote {
    #[command(name = "rm")]
    Remove { name: String },
}

#[derive(Debug, PartialEq, Subcommand)]
enum Plumbing {
    #[command(hide = true)]
    Gc,
}

#[test]
fn each_form_of_variant_is_a_subcommand() {
    let cases = [
        ("st", Action::Status),
        ("stat", Action::Status),
        ("cherry-pick abc", Action::CherryPick { commit: "abc".into() }),
        ("cl u", Action::Clone(Box::new(CloneArgs { url: "u".into() }))),
        ("remote rm o", Action::Remote(Remote::Remove { name: "o".into() })),
        ("gc", Action::Plumbing(Plumbing::Gc)),
        ("internal -x", Action::Other(vec!["internal".into(), "-x".into()])),
    ];
    for (line, action) in cases {
        assert_eq!(parse::<Vcs>(line), Vcs { quiet: false, action });
    }
    assert!(parse::<Vcs>("remote rm -q o").quiet);
    Vcs::command().debug_assert();
}

#[test]
fn missing_subcommand_shows_the_page() {
    let page = get_output::<Vcs>("");
    assert!(
        page.contains("Copy a repository.\n") && page.contains("cl") && !page.contains("gc"),
        "{page}"
    );
    assert!(get_output::<Vcs>("remote").contains("rm"));
    assert_eq!(create_runner("").parse_as::<Vcs>().exit_code(), 2);
    assert_eq!(get_error_kind::<Vcs>("-q"), FaultKind::MissingCommand);
}

#[test]
fn variants_description_comes_before_that_of_the_type_it_holds() {
    /// Inner summary.
    #[derive(Args)]
    #[command(long_about = "Inner story.")]
    struct Inner;
    #[derive(Parser)]
    enum Cli {
        Silent(Inner),
        /// Own summary.
        Documented(Inner),
        #[command(about = "Own summary")]
        Brief(Inner),
    }
    let first_line = |line| get_output::<Cli>(line).lines().next().unwrap().replace('.', "");
    let lines = ["silent -h", "silent --help", "documented --help", "brief -h", "brief --help"];
    let texts = ["Inner summary", "Inner story", "Own summary", "Own summary", "Inner story"];
    assert_eq!(lines.map(first_line), texts);
}

#[test]
fn version_is_passed_on_to_every_depth() {
    assert_eq!(get_output::<Vcs>("remote rm -V"), "vcs-remote-rm 1.2\n");
}

#[test]
fn subcommand_is_defined_only_when_it_is_entered() {
    fn unreachable() -> u8 {
        panic!("defined")
    }
    #[derive(Parser)]
    enum Cli {
        Near,
        Far {
            #[arg(default_value_t = unreachable())]
            _level: u8,
        },
    }
    assert!(matches!(parse("near"), Cli::Near));
    assert!(get_output::<Cli>("-h").contains("far"));
}

#[test]
fn first_argument_names_the_program_in_usage_but_not_in_the_version() {
    let message = |arguments: [&str; 2]| Vcs::try_parse_from(arguments).unwrap_err().to_string();
    assert!(message(["/bin/other", "-h"]).contains("other [OPTIONS]"));
    assert!(message(["\x1b[2J", "-h"]).contains("vcs [OPTIONS]"));
    assert_eq!(message(["other", "-V"]), "vcs 1.2\n");
    assert!(Vcs::try_parse_from([""; 0]).is_err());
}

#[test]
fn no_binary_name_keeps_the_first_argument() {
    #[derive(Parser)]
    #[command(no_binary_name = true)]
    struct Line {
        words: Vec<String>,
    }
    assert_eq!(Line::parse_from(["a/b", "c"]).words, ["a/b", "c"]);
}

#[test]
fn first_argument_of_a_multicall_program_is_its_subcommand() {
    #[derive(Debug, Parser, PartialEq)]
    #[command(multicall = true)]
    enum Box {
        True,
        Echo { words: Vec<String> },
    }
    assert_eq!(Box::parse_from(["/bin/true"]), Box::True);
    assert_eq!(Box::parse_from(["echo", "a"]), Box::Echo { words: vec!["a".into()] });
}

#[test]
fn generic_types_take_any_part() {
    #[derive(Parser)]
    struct Cli<A: Args, S: Subcommand, T = u8>
    where
        T: FromStr<Err: Display>,
    {
        #[command(flatten)]
        shared: A,
        #[arg(long)]
        value: Option<T>,
        #[command(subcommand)]
        action: Option<Either<S>>,
    }
    #[derive(Subcommand)]
    enum Either<S: Subcommand> {
        #[command(flatten)]
        Inner(S),
    }
    fn parse_line<P: Parser>(line: &str) -> P {
        P::parse_from(line.split(' '))
    }
    let cli: Cli<CloneArgs, Plumbing> = parse_line("cli u --value 3 gc");
    assert_eq!((&*cli.shared.url, cli.value), ("u", Some(3)));
    assert!(matches!(cli.action, Some(Either::Inner(Plumbing::Gc))));
}

#[test]
fn derived_types_and_the_macros_nest_in_each_other() {
    argloom::args! {
        struct Retry {
            tries: u8 = option("--tries").default(1),
        }

        enum Outer: subcommands {
            Clone(CloneArgs) = subcommand("clone"),
            Run(Inner) = subcommand("run"),
        }
    }
    #[derive(Args)]
    struct Inner {
        #[command(flatten)]
        retry: Retry,
        #[arg(long, default_from(retry.tries, |tries| u32::from(*tries) * 10))]
        timeout: u32,
    }
    let Outer::Run(inner) = parse("run --tries 3") else { panic!() };
    assert_eq!((inner.retry.tries, inner.timeout), (3, 30));
    assert!(matches!(parse("cl u"), Outer::Clone(CloneArgs { url }) if url == "u"));
    assert!(get_output::<Outer>("--help").contains("Copy a repository."));

    let mut cli = Command::new("fetch");
    let clone = cli.add(flatten::<CloneArgs>());
    assert_eq!(cli.try_parse_from(["u"]).unwrap()[clone.url], "u");
}

#[test]
fn programs_own_error_is_a_usage_error() {
    let exit = Vcs::command().error(ErrorKind::MissingRequiredArgument, "name a branch.");
    assert_eq!((exit.exit_code(), exit.to_string()), (2, "name a branch.".into()));
    assert_eq!(exit.error().unwrap().faults()[0].kind(), FaultKind::MissingParameter);
}

#[cfg(unix)]
#[test]
fn external_arguments_that_are_not_text_are_rejected_for_strings() {
    use std::os::unix::ffi::OsStringExt;
    #[derive(Debug, Parser, PartialEq)]
    enum Cli {
        #[command(external_subcommand)]
        Other(Vec<String>),
    }
    assert_eq!(parse::<Cli>("a b"), Cli::Other(vec!["a".into(), "b".into()]));
    let arguments = || ["cli".into(), "a".into(), OsString::from_vec(vec![0xff])];
    assert_eq!(Cli::try_parse_from(arguments()).unwrap_err().exit_code(), 2);
    assert!(Vcs::try_parse_from(arguments()).is_ok());
}

#[test]
fn define_can_be_one_call_of_the_builder() {
    #[derive(Parser)]
    #[command(define = |cli| cli.epilog("Goodbye."))]
    struct Tool;
    assert!(get_output::<Tool>("-h").ends_with("Goodbye.\n"));
}
