//! A leading `~/` in an answer, and in its replay.
#![cfg(unix)]

use std::fmt::Debug;
use std::path::PathBuf;

use argloom::testing::Runner;
use argloom::types::Shape;
use argloom::*;
use support::{RunnerExt, build_piped_tool};

/// Asserts that `answer` gives the value `expected`, and so does the replay.
#[track_caller]
fn assert_value<T: 'static, V: Shape<T> + Debug + PartialEq>(
    declare: fn() -> Param<T, V>,
    answer: Runner,
    expected: V,
) {
    let mut cli = build_piped_tool();
    let key = cli.add(declare().prompt("Path"));
    let args = answer.env("HOME", "/home/ann").parse(cli).into_value();
    assert_eq!(args[key], expected);
    let replay = args.replay().unwrap();
    let runner = Runner::new().env("HOME", "/home/ann").args(replay.args());
    assert_eq!(runner.parse_one(declare()), Ok(expected), "{replay}");
}

fn with_terminal(line: &str) -> Runner {
    Runner::new().terminal(true).stdin(format!("{line}\n"))
}

#[test]
fn tilde_is_expanded_only_in_an_interactive_answer() {
    let path = || option::<PathBuf>("--path").required();
    assert_value(path, with_terminal("~/notes"), "/home/ann/notes".into());
    assert_value(path, Runner::new().stdin("~/notes\n"), "~/notes".into());
}

#[test]
fn tilde_is_expanded_in_each_path_of_a_tuple_and_in_no_text() {
    assert_value(
        || option::<String>("--mount").pair::<PathBuf>().required(),
        with_terminal("~/a, ~/b"),
        ("~/a".into(), "/home/ann/b".into()),
    );
    assert_value(
        || option::<PathBuf>("--mount").pair::<String>().required(),
        with_terminal("~/a, ~/b"),
        ("/home/ann/a".into(), "~/b".into()),
    );
    assert_value(
        || option::<PathBuf>("--mount").pair::<PathBuf>().delimiter('=').required(),
        with_terminal("~/a=~/b"),
        ("/home/ann/a".into(), "/home/ann/b".into()),
    );
}

#[test]
fn accepted_default_is_expanded_in_the_replay() {
    let path = || argument::<PathBuf>("PATH").default_text("~/notes");
    assert_value(path, with_terminal(""), "/home/ann/notes".into());
}
