//! Positional arguments with `global = true`.

use argloom::FaultKind;
use argloom::derive::{Args, CommandFactory, Parser, Subcommand};

use super::{create_runner, get_error_kind, get_output, parse};

#[derive(Parser)]
struct Make {
    #[command(flatten)]
    shared: Shared,
    #[command(subcommand)]
    what: Option<What>,
}

#[derive(Args)]
struct Shared {
    /// What to call it.
    #[arg(global = true, env = "MAKE_TITLE", conflicts_with = "untitled")]
    title: Option<String>,
    #[arg(long)]
    untitled: bool,
}

#[derive(Debug, PartialEq, Subcommand)]
pub enum What {
    Page,
    Chapter {
        number: u8,
    },
    Note {
        title: Option<String>,
    },
    #[command(subcommand)]
    Figure(Figure),
}

#[derive(Debug, PartialEq, Subcommand)]
pub enum Figure {
    Chart,
}

#[test]
fn a_global_argument_is_taken_at_any_depth_after_the_commands_own() {
    Make::command().debug_assert();
    let note = || Some(What::Note { title: Some("tides".into()) });
    for (line, what) in [
        ("tides", None),
        ("tides page", Some(What::Page)),
        ("page tides", Some(What::Page)),
        ("waves page tides", Some(What::Page)),
        ("chapter 3 tides", Some(What::Chapter { number: 3 })),
        ("note tides", note()),
        ("tides note", note()),
        ("figure chart tides", Some(What::Figure(Figure::Chart))),
        ("figure tides chart", Some(What::Figure(Figure::Chart))),
    ] {
        let make: Make = parse(line);
        assert_eq!((make.shared.title.as_deref(), make.what), (Some("tides"), what), "{line}");
    }
    assert_eq!(parse::<Make>("page").shared.title, None);
    assert_eq!(get_error_kind::<Make>("--untitled page tides"), FaultKind::Constraint);
    assert_eq!(get_error_kind::<Make>("note a b"), FaultKind::UnexpectedArgument);
    assert!(get_output::<Make>("page --help").contains("What to call it"));
}

#[test]
fn a_global_argument_that_is_typed_beats_its_env_var() {
    for (line, title) in [("page", "waves"), ("page tides", "tides"), ("tides page", "tides")] {
        let make = create_runner(line).env("MAKE_TITLE", "waves").parse_as::<Make>().into_value();
        assert_eq!(make.shared.title.as_deref(), Some(title), "{line}");
    }
}

#[test]
fn a_global_argument_follows_its_prefix_and_fills_an_optional_struct() {
    #[derive(Parser)]
    struct Bind {
        #[command(flatten, prefix = "old")]
        shared: Option<Shared>,
        #[command(subcommand)]
        _figure: Figure,
    }

    let title = |line| {
        let runner = create_runner(line).env("MAKE_TITLE", "waves");
        runner.parse_as::<Bind>().into_value().shared.map(|shared| shared.title)
    };
    assert_eq!((title("chart"), title("chart tides")), (None, Some(Some("tides".into()))));
    assert!(get_output::<Bind>("chart --help").contains("[OLD_TITLE]"));
}
