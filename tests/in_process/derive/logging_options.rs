//! `derive::verbosity` and `derive::colorchoice`.

use argloom::FaultKind;
use argloom::derive::colorchoice::Color;
use argloom::derive::verbosity::log::LevelFilter;
use argloom::derive::verbosity::{InfoLevel, Verbosity};
use argloom::derive::{Parser, Subcommand};

#[derive(Debug, Parser)]
struct Tool {
    #[command(flatten)]
    verbosity: Verbosity<InfoLevel>,
    #[command(flatten)]
    color: Color,
    #[command(subcommand)]
    action: Option<Action>,
}

#[derive(Debug, Subcommand)]
enum Action {
    Run,
}

fn parse_tool(line: &str) -> Result<Tool, argloom::Exit> {
    Tool::try_parse_from(line.split(' '))
}

#[test]
fn each_occurrence_moves_the_level_until_it_saturates() {
    for (line, expected) in [
        ("tool", LevelFilter::Info),
        ("tool -v", LevelFilter::Debug),
        ("tool run -vvvvvv", LevelFilter::Trace),
        ("tool -q run --quiet", LevelFilter::Error),
        ("tool -qqqqqq", LevelFilter::Off),
    ] {
        let verbosity = parse_tool(line).unwrap().verbosity;
        assert_eq!(verbosity.log_level_filter(), expected, "{line}");
        assert_eq!(verbosity.is_silent(), expected == LevelFilter::Off, "{line}");
        assert_eq!(verbosity.is_present(), line != "tool", "{line}");
    }
}

#[test]
fn verbose_conflicts_with_quiet() {
    let exit = parse_tool("tool -v -q").unwrap_err();
    assert_eq!(exit.error().unwrap().faults()[0].kind(), FaultKind::Constraint);
}

#[test]
fn color_is_global_and_defaults_to_auto() {
    for (line, expected) in [
        ("tool", colorchoice::ColorChoice::Auto),
        ("tool --color always", colorchoice::ColorChoice::Always),
        ("tool run --color=never", colorchoice::ColorChoice::Never),
    ] {
        assert_eq!(parse_tool(line).unwrap().color.as_choice(), expected, "{line}");
    }
}
