//! The description of the command tree.

use argloom::*;
use serde_json::{Value, json};

use super::{build_tool, print_document};

fn build_cli() -> Command {
    let mut cli = build_tool();
    cli.version("1.0");
    let log = subcommand("log").alias("l").hidden_alias("lg").section("History").help("Show it.");
    cli.add(log.default().define(|cmd| {
        let mut output = cmd.group("Output");
        let jobs = output
            .add(option::<u8>("-j, --jobs").range(1..9).env("JOBS").default(2).help("How many."));
        let color = output.add(flag("--color / --no-color"));
        let debug = output.add(flag("--debug").hidden());
        output.constraint(mutually_exclusive());
        let formats = ["a".into(), Choice::new("b").hidden()];
        let format =
            cmd.add(option::<String>("--format").choices(formats).default_if(is_set(color), "a"));
        cmd.constrain(when(equals(jobs, 1) | is_set(debug)).then(require_all()), format);
        cmd.add(option::<String>("--token").default("hunter2").secret());
    }));
    cli.add(subcommand("gc").hidden().section("Internal"));
    cli
}

#[test]
fn help_has_the_tree_from_the_root() {
    let help = print_document(build_cli(), "--json-help");
    assert_eq!(
        (&help["format_version"], &help["name"], &help["version"]),
        (&json!(1), &json!("tool"), &json!("1.0"))
    );
    assert_eq!(help["sections"], json!(["History"]));
    let [log] = &help["commands"].as_array().unwrap()[..] else { panic!("{help}") };
    assert_eq!(
        (&log["aliases"], &log["section"], &log["default"]),
        (&json!(["l"]), &json!("History"), &json!(true))
    );
    assert_eq!(print_document(build_cli(), "log --json-help"), help);
    assert_eq!(serde_json::from_str::<Value>(&build_cli().json_help().unwrap()).unwrap(), help);
}

#[test]
fn parameter_has_its_type_range_default_and_variable() {
    let params = print_document(build_cli(), "--json-help")["commands"][0]["parameters"].take();
    let expected = json!({
        "key": "jobs", "kind": "option", "label": "--jobs", "names": ["-j", "--jobs"], "help": "How many.",
        "type": "integer", "arity": {"min": 1, "max": 1}, "range": {"min": 1, "exclusive_max": 9},
        "default": 2, "env": ["JOBS"],
    });
    assert_eq!(params[0], expected);
    assert_eq!(
        (&params[1]["negated_names"], &params[1]["default"]),
        (&json!(["--no-color"]), &json!(false))
    );
    assert_eq!(params[2]["choices"], json!([{"name": "a"}]));
    assert_eq!(
        params[2]["default_if"],
        json!([{"condition": {"kind": "is_set", "parameter": "color"}, "value": "a"}])
    );
    assert_eq!(params[3]["secret"], true);
}

#[test]
fn constraints_are_data_and_prose() {
    let log = print_document(build_cli(), "--json-help")["commands"][0].take();
    let group = &log["groups"][0];
    assert_eq!(
        (&group["title"], &group["parameters"]),
        (&json!("Output"), &json!(["jobs", "color"]))
    );
    assert_eq!(group["constraint"], log["constraints"][0]);
    assert_eq!(group["constraint"]["rule"], json!({"kind": "count", "min": 0, "max": 1}));
    assert_eq!(group["constraint"]["operands"], json!(["jobs", "color"]));
    assert!(group["constraint"]["description"].as_str().unwrap().contains("--jobs"));
    let condition = json!({"kind": "equals", "parameter": "jobs", "value": 1});
    let rule = json!({"kind": "if", "condition": condition, "then": {"kind": "count", "min": 1, "max": 1}});
    assert_eq!(log["constraints"][1]["rule"], rule);
}

#[test]
fn hidden_items_and_secret_defaults_are_omitted() {
    let help = build_cli().json_help().unwrap();
    for hidden in ["debug", "\"gc\"", "\"lg\"", "Internal", "hunter2"] {
        assert!(!help.contains(hidden), "{hidden} in {help}");
    }
}

#[test]
fn help_keeps_its_relative_indentation() {
    for text in [verbatim("Exit codes:\n  0  done"), "\n    Exit codes:\n      0  done\n".into()] {
        let mut cli = build_tool();
        cli.help(text.clone()).epilog(text.clone()).add(flag("--check").help(text));
        let help = print_document(cli, "--json-help");
        let flag = help["parameters"].as_array().unwrap().iter().find(|it| it["key"] == "check");
        for text in [&help["help"], &help["epilog"], &flag.unwrap()["help"]] {
            assert_eq!(text, "Exit codes:\n  0  done");
        }
    }
}

#[test]
fn constraint_names_a_shadowed_parameter_by_its_prefixed_key() {
    let mut cli = build_tool();
    let outer = cli.add(flag("--force"));
    cli.add(subcommand("push").define(move |cmd| {
        let inner = cmd.add(flag("--force"));
        cmd.constrain(mutually_exclusive(), (outer, inner));
    }));
    let push = print_document(cli, "--json-help")["commands"][0].take();
    assert_eq!(push["constraints"][0]["operands"], json!(["tool.force", "force"]));
}
