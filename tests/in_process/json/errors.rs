//! Errors under `--json-input`.

use std::collections::BTreeMap;

use argloom::*;
use serde_json::{Value, json};
use support::with_args;

use super::{build_tool, collect_errors, with_input};

fn build_cli() -> Command {
    let mut cli = build_tool();
    cli.add(flag("--dry-run"));
    cli.add(option::<u8>("--jobs").env("JOBS"));
    cli.add(option::<String>("--stage").choices(["dev", "prod"]));
    cli.add(option::<String>("--label").entries::<BTreeMap<_, String>>());
    cli.add(option::<u8>("--pin").or_file());
    cli.add(flag("--internal").hidden());
    cli
}

fn list_messages(runner: &testing::Runner) -> Vec<Value> {
    collect_errors(runner, build_cli()).iter().map(|error| error["message"].clone()).collect()
}

#[test]
fn error_has_kind_parameters_source_message_and_suggestions() {
    let runner = with_input("", json!({"dry_run": true, "stage": "prd"})).env("JOBS", "x");
    let expected = json!([
        {
            "kind": "unknown_key", "parameters": ["dry_run"], "source": "command_line",
            "message": "unknown key 'dry_run'. Did you mean 'dry-run'?", "suggestions": ["dry-run"],
        },
        {
            "kind": "invalid_value", "parameters": ["jobs"], "source": "env", "suggestions": [],
            "message": "invalid value 'x' for '--jobs' (from environment variable JOBS): it is not a whole number.",
        },
        {
            "kind": "invalid_value", "parameters": ["stage"], "source": "command_line", "suggestions": ["prod"],
            "message": "invalid value 'prd' for '--stage': choose from dev, prod. Did you mean 'prod'?",
        },
    ]);
    assert_eq!(Value::from(collect_errors(&runner, build_cli())), expected);
}

#[test]
fn invalid_member_is_named() {
    for (input, expected) in [
        (r#"{"jobs": 1, "jobs": 1}"#, "the key 'jobs' is given twice."),
        (
            r#"{"label": {"a": "1", "a": "2"}}"#,
            "invalid value for 'label': the key 'a' is given twice.",
        ),
        (r#"{"jobs": "1"}"#, "invalid value for 'jobs': expected an integer."),
        (r#"{"jobs": 1.5}"#, "invalid value for 'jobs': expected an integer."),
        (
            r#"{"stage": null}"#,
            "invalid value for 'stage': null is not a value. Omit the key instead.",
        ),
        (r#"{"stage": "\ud800"}"#, "invalid value for 'stage': it is not valid Unicode."),
        (r#"{"dry-run": 1}"#, "invalid value for 'dry-run': expected true or false."),
        (r#"{"label": ["a=b"]}"#, "invalid value for 'label': expected an object."),
        (r#"{"internal": true}"#, "unknown key 'internal'."),
        (r#"{"\u001b[2J": true}"#, r"unknown key '\u{1b}[2J'."),
    ] {
        assert_eq!(list_messages(&with_input("", input)), [expected], "{input}");
    }
}

#[test]
fn key_that_was_also_typed_is_an_error() {
    let expected = "the key 'dry-run' is also given on the command line, as '--dry-run'.";
    assert_eq!(list_messages(&with_input("--dry-run", r#"{"dry-run": false}"#)), [expected]);
}

#[test]
fn invalid_document_is_never_quoted() {
    for (input, expected) in [
        ("", "invalid JSON input: EOF while parsing a value at line 1 column 0"),
        (r#"{"pin": hunter2}"#, "invalid JSON input: expected value at line 1 column 9"),
        (r#"{} "hunter2""#, "invalid JSON input: trailing characters at line 1 column 4"),
        (r#""hunter2""#, "invalid JSON input: expected an object."),
    ] {
        assert_eq!(list_messages(&with_input("", input)), [expected], "{input}");
    }
    let inline = with_args("--json-input").args([r#"{"pin": 1234}"#]);
    assert_eq!(
        list_messages(&inline),
        ["the JSON input must be in a file, or on standard input with -."]
    );
}

#[test]
fn secret_is_never_quoted() {
    for input in [r#"{"pin": 98765}"#, r#"{"pin": "98765"}"#, r#"{"pin": [98765]}"#] {
        let errors = Value::from(collect_errors(&with_input("", input), build_cli())).to_string();
        assert!(errors.contains(r#"["pin"]"#) && !errors.contains("98765"), "{errors}");
    }
}

#[test]
fn invalid_secret_does_not_list_its_choices() {
    let mut cli = build_tool();
    cli.add(option::<String>("--token").choices(["hunter2"]).secret());
    let errors = Value::from(collect_errors(&with_input("", r#"{"token": "x"}"#), cli)).to_string();
    assert!(errors.contains("invalid_value") && !errors.contains("hunter2"), "{errors}");
}

#[test]
fn stdin_is_read_only_once() {
    let messages = list_messages(&with_input("", r#"{"pin-file": "-"}"#));
    assert!(
        messages[0].as_str().unwrap().contains("'--json-input' has already read standard input")
    );
}

#[test]
fn size_depth_and_error_count_are_bounded() {
    let oversized = " ".repeat(4 << 20) + "{}";
    let expected =
        "cannot read the JSON input from standard input: it is larger than 4194304 bytes.";
    assert_eq!(list_messages(&with_input("", &oversized)), [expected]);
    assert!(build_cli().json_input([""; 0], &oversized).is_err());

    let nested = format!(r#"{{"jobs": {}{}}}"#, "[".repeat(50_000), "]".repeat(50_000));
    assert_eq!(
        list_messages(&with_input("", nested)),
        ["invalid value for 'jobs': expected an integer."]
    );
    let unknown_keys = format!(r#"{{{}"x": 1}}"#, r#""x": 1, "#.repeat(100));
    assert_eq!(list_messages(&with_input("", unknown_keys)).len(), 20);
}

#[test]
fn errors_in_the_arguments_are_json_too() {
    for (args, kind) in [
        ("--job 1 --json-input -", "unknown_option"),
        ("--json-input no-such-file", "source_failed"),
        ("--json-input", "missing_value"),
    ] {
        assert_eq!(collect_errors(&with_args(args), build_cli())[0]["kind"], kind, "{args}");
    }
    assert!(with_args("--json-input - --help").run(build_cli()).stdout().contains("Usage:"));
}

#[test]
fn handler_error_is_json() {
    let mut cli = build_cli();
    cli.handler(|_| Err("the server is down".into()));
    let output = with_input("", "{}").run(cli);
    let document: Value = serde_json::from_str(output.stderr()).unwrap();
    assert_eq!(
        (output.exit_code(), &document["errors"][0]["message"]),
        (1, &json!("the server is down"))
    );
}

#[test]
fn warnings_are_part_of_the_error() {
    let mut cli = support::config::build_tool();
    cli.json_interface().add(option::<u8>("--jobs").required());
    let tree = support::config::with_project_file("job = 1");
    let output = tree.runner("--json-input -").stdin("{}").run(cli);
    let document: Value = serde_json::from_str(output.stderr()).unwrap();
    assert!(document["warnings"][0].as_str().unwrap().contains("unknown config key 'job'"));
}
