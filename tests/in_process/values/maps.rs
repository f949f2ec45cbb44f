//! Maps of `KEY=VALUE` entries.

use std::collections::{BTreeMap, HashMap};

use argloom::*;
use support::{RunnerExt, build_tool, render_help, with_args};

type Labels = BTreeMap<String, String>;

fn declare_labels() -> Param<(String, String), Labels> {
    option("-l, --label").entries().env("LABELS")
}

fn build_map<const N: usize>(entries: [(&str, &str); N]) -> Labels {
    entries.map(|(key, value)| (key.to_owned(), value.to_owned())).into()
}

#[test]
fn entry_is_cut_at_its_first_equals_sign_and_the_last_value_wins() {
    assert_eq!(with_args("").parse_one(declare_labels()), Ok(build_map([])));
    assert_eq!(
        with_args("-l a=1 -lb=x=y --label=c= -l d=1,e=2 -l a=2").parse_one(declare_labels()),
        Ok(build_map([("a", "2"), ("b", "x=y"), ("c", ""), ("d", "1,e=2")]))
    );
}

#[test]
fn argument_that_is_no_entry_says_what_one_is() {
    for arg in ["a", "=1"] {
        assert_eq!(
            with_args("-l").args([arg]).parse_one(declare_labels()).unwrap_err(),
            format!("invalid value '{arg}' for '--label': expected KEY=VALUE.")
        );
    }
}

#[test]
fn keys_and_values_are_read_as_their_types_and_checked() {
    let limits = || {
        option::<String>("--limit")
            .choices(["cpu", "files"])
            .entries::<HashMap<_, u8>>()
            .validate(|(_, limit)| if *limit > 0 { Ok(()) } else { Err("it is zero.") })
    };
    assert_eq!(with_args("--limit cpu=4").parse_one(limits()), Ok([("cpu".into(), 4)].into()));
    for (arguments, end) in [
        ("--limit disk=4", "choose from cpu, files."),
        ("--limit cpu=300", "it is too large."),
        ("--limit cpu=0", "it is zero."),
    ] {
        let error = with_args(arguments).parse_one(limits()).unwrap_err();
        assert!(error.ends_with(end), "{error}");
    }
    let error = with_args("").parse_one(limits().default([("cpu", 0)])).unwrap_err();
    assert!(error.contains("'cpu=0'") && error.ends_with("it is zero."), "{error}");
}

#[test]
fn delimiter_replaces_the_equals_sign() {
    let headers = || option("-H").entries::<Labels>().delimiter(':');
    assert_eq!(
        with_args("-H Host:a=b:80").parse_one(headers()),
        Ok(build_map([("Host", "a=b:80")]))
    );
    assert!(with_args("-H a=b").parse_one(headers()).unwrap_err().ends_with("expected KEY:VALUE."));
}

#[test]
fn one_env_var_gives_several_entries() {
    for (text, expected) in [
        ("a=1,b=2", build_map([("a", "1"), ("b", "2")])),
        ("a=1, b=2,\nc=3", build_map([("a", "1"), ("b", "2"), ("c", "3")])),
        ("a=1 b=2", build_map([("a", "1 b=2")])),
        ("a=,", build_map([("a", ",")])),
        ("a=x,y z=1", build_map([("a", "x,y z=1")])),
        ("a=two words, and more,b=", build_map([("a", "two words, and more"), ("b", "")])),
    ] {
        assert_eq!(
            with_args("").env("LABELS", text).parse_one(declare_labels()),
            Ok(expected),
            "{text:?}"
        );
    }
}

#[test]
fn highest_source_gives_all_the_entries() {
    let labels = || declare_labels().default([("tier", "web")]);
    assert_eq!(with_args("").parse_one(labels()), Ok(build_map([("tier", "web")])));
    assert_eq!(with_args("").env("LABELS", "a=1").parse_one(labels()), Ok(build_map([("a", "1")])));
    assert_eq!(
        with_args("-l b=2").env("LABELS", "a=1").parse_one(labels()),
        Ok(build_map([("b", "2")]))
    );
}

#[test]
fn required_map_cannot_be_empty() {
    let required = || option("-l").required().entries::<Labels>();
    assert_eq!(with_args("").parse_one(required()).unwrap_err(), "missing option '-l'.");
    assert_eq!(with_args("-l a=").parse_one(required()), Ok(build_map([("a", "")])));
}

#[test]
fn map_is_set_when_it_has_an_entry() {
    let declare = || {
        let mut cli = build_tool();
        cli.add(declare_labels());
        cli.add(flag("--plain").conflicts_with("label"));
        cli
    };
    assert_eq!(with_args("--plain").get_errors(declare()), "");
    assert!(with_args("--plain -l a=1").get_errors(declare()).contains("is not allowed with"));
    declare().verify().assert_ok();
}

#[test]
fn help_shows_entries_as_they_are_typed() {
    for (style, row) in [
        (HelpStyle::cloup(), "-l, --label KEY=VALUE  [default: a=1, b=2]"),
        (HelpStyle::modern(), "-l, --label <KEY=VALUE>  [default: --label a=1 --label b=2]"),
    ] {
        let mut cli = build_tool();
        cli.settings().help_style(style);
        cli.add(declare_labels().default([("b", "2"), ("a", "1")]).show_default(true));
        let page = render_help(cli, "");
        assert!(page.contains(row), "{page}");
    }
}

#[test]
fn prompt_asks_for_all_entries_and_replay_repeats_them() {
    let declare = || {
        let mut cli = build_tool();
        let key = cli.add(declare_labels().default([("a", "x=y"), ("b", "2")]).prompt("Labels"));
        (cli, key)
    };
    for (answer, expected) in [
        ("c=3, d=two words\n", build_map([("c", "3"), ("d", "two words")])),
        ("c=3 d=4\n", build_map([("c", "3"), ("d", "4")])),
        ("c=x=y\n", build_map([("c", "x=y")])),
        ("\n", build_map([("a", "x=y"), ("b", "2")])),
    ] {
        let (cli, key) = declare();
        let parsed = with_args("").terminal(true).stdin(answer).parse(cli);
        assert!(parsed.stderr().contains("[a=x=y, b=2]"), "{}", parsed.stderr());
        let args = parsed.into_value();
        assert_eq!(args[key], expected, "{answer}");

        let (cli, key) = declare();
        let again = with_args("").args(args.replay().unwrap().args()).parse(cli).into_value();
        assert_eq!(again[key], expected, "{answer}");
    }
}

#[test]
fn origins_show_entries_as_they_are_typed() {
    for (runner, expected) in [
        (with_args("-l a=1 -l b=2"), "a=1, b=2"),
        (with_args("").env("LABELS", "a=1,b=2"), "a=1, b=2"),
        (with_args(""), "c=3, d=4"),
    ] {
        let mut cli = build_tool();
        cli.settings().record_origins(true);
        let key = cli.add(declare_labels().default([("c", "3"), ("d", "4")]));
        let args = runner.parse(cli).into_value();
        assert_eq!(args.origin(key).unwrap().value(), Some(expected));
    }
}

#[test]
fn completion_offers_keys_and_then_values() {
    for (arg, expected) in [
        ("", &["cache=", "color="][..]),
        ("color=", &["color=true", "color=false"]),
        ("x=f", &["x=false"]),
    ] {
        let mut cli = build_tool();
        cli.add(
            option::<String>("--set").choices(["cache", "color"]).entries::<HashMap<_, bool>>(),
        );
        let found = with_args("--set").args([arg]).complete(cli).unwrap();
        assert_eq!(found.candidates().iter().map(Candidate::value).collect::<Vec<_>>(), expected);
    }
}

#[test]
fn map_of_secrets_is_secret() {
    let keys = || option("--key").entries::<BTreeMap<u8, Secret>>();
    for arguments in ["--key hunter2", "--key x=hunter2"] {
        let error = with_args(arguments).parse_one(keys()).unwrap_err();
        assert!(error.starts_with("invalid value for") && !error.contains("hunter2"), "{error}");
    }
}

#[test]
fn field_of_the_macro_infers_its_map() {
    argloom::args! {
        struct Make {
            limits: HashMap<String, u32> = option("--limit").entries::<HashMap<_, _>>().default([("jobs", 1)]),
            variables: Labels = argument("VARIABLE").entries(),
        }
    }
    let make = Make::try_parse_from(["CC=cc", "CFLAGS=-O2 -g"]).unwrap();
    assert_eq!(make.limits, [("jobs".into(), 1)].into());
    assert_eq!(make.variables, build_map([("CC", "cc"), ("CFLAGS", "-O2 -g")]));
}
