//! The values that JSON input gives.

use std::collections::BTreeMap;
use std::path::PathBuf;

use argloom::types::Shape;
use argloom::*;
use serde_json::json;
use support::{into_result, with_args};

use super::{build_tool, collect_errors, print_document, with_input};

/// The value of `param`, named `--x`, for the JSON text `value`, while `X` is `env_value`.
fn read_with_env<T: 'static, V: Shape<T>>(
    param: Param<T, V>,
    value: &str,
    env_value: &str,
) -> Result<V, String> {
    let mut cli = build_tool();
    cli.settings().response_files(true);
    let key = cli.add(param.env("X"));
    let runner =
        with_input("", format!(r#"{{"x": {value}}}"#)).env("X", env_value).env("HOME", "/home/ada");
    into_result(runner.parse(cli)).map(|mut args| args.take(key))
}

fn read_value<T: 'static, V: Shape<T>>(param: Param<T, V>, value: &str) -> Result<V, String> {
    read_with_env(param, value, "")
}

#[test]
fn string_is_never_syntax() {
    for text in ["--force", "--help", "@file", "--", "a,b", "end"] {
        let list = option::<String>("--x").multiple().words(1..).delimiter(',').until("end");
        assert_eq!(read_value(list, &json!([text]).to_string()).unwrap(), [text]);
        assert_eq!(
            read_value(argument::<String>("x"), &json!(text).to_string()).unwrap().unwrap(),
            text
        );
    }
}

#[test]
fn numbers_are_not_rounded() {
    assert_eq!(read_value(option::<u128>("--x"), &u128::MAX.to_string()), Ok(Some(u128::MAX)));
    assert_eq!(read_value(option::<u64>("--x"), "9007199254740993.0"), Ok(Some(9007199254740993)));
    assert_eq!(
        read_value(option::<f64>("--x"), "2.2250738585072011e-308"),
        Ok("2.2250738585072011e-308".parse().ok())
    );
    assert!(
        read_value(option::<u128>("--x"), "1e999999999999")
            .unwrap_err()
            .ends_with("it is too large.")
    );
}

#[test]
fn collections_are_arrays_and_objects() {
    assert_eq!(
        read_value(option::<String>("--x").pair::<u8>(), r#"["a", 1]"#),
        Ok(Some(("a".into(), 1)))
    );
    assert_eq!(
        read_value(option::<u8>("--x").words(0..).multiple(), "[[1, 2], []]"),
        Ok(vec![vec![1, 2], vec![]])
    );
    let map = option::<String>("--x").entries::<BTreeMap<_, u8>>();
    assert_eq!(read_value(map, r#"{"a=b": 1}"#), Ok([("a=b".into(), 1)].into()));
    assert_eq!(read_value(counter::<u32>("--x"), "4000000000"), Ok(4_000_000_000));
}

#[test]
fn list_has_a_length_that_occurrences_could_give() {
    let pairs = || option::<u8>("--x").multiple().words(2..=2);
    assert_eq!(read_value(pairs(), "[1, 2, 3, 4]"), Ok(vec![1, 2, 3, 4]));
    assert_eq!(
        read_value(pairs(), "[1, 2, 3]").unwrap_err(),
        "invalid value for 'x': expected at least 4 values, got 3."
    );
}

#[test]
fn true_is_an_option_without_its_value() {
    assert_eq!(read_value(option::<u8>("--x").bare_value("7"), "true"), Ok(Some(7)));
    assert_eq!(read_value(option::<u8>("--x").optional_value(), "true"), Ok(Some(None)));
}

#[test]
#[cfg(unix)]
fn home_directory_is_expanded_in_a_path() {
    assert_eq!(read_value(option::<PathBuf>("--x"), r#""~/a""#), Ok(Some("/home/ada/a".into())));
}

#[test]
fn empty_value_overrides_the_environment_and_a_default() {
    assert_eq!(read_with_env(flag("--x"), "false", "true"), Ok(false));
    assert_eq!(read_with_env(counter::<u8>("--x"), "0", "3"), Ok(0));
    assert_eq!(read_with_env(option::<u8>("--x").multiple(), "[]", "3"), Ok(vec![]));
    assert_eq!(read_value(flag("--x").default(true), "false"), Ok(false));
    assert_eq!(read_value(option::<u8>("--x").multiple().default([1]), "[]"), Ok(vec![]));
    assert_eq!(read_value(flag("--x / --no-x").optional(), "false"), Ok(Some(false)));
}

#[test]
fn false_is_not_set() {
    let mut cli = build_tool();
    let (csv, chart) = (cli.add(flag("--csv")), cli.add(flag("--chart").alone()));
    let color = cli.add(flag("--color").set_if(is_set(chart), false));
    cli.constrain(require_one(), (csv, chart));
    let args = with_input("", json!({"csv": false, "chart": true, "color": false}))
        .parse(cli)
        .into_value();
    assert_eq!([csv, chart, color].map(|key| args.is_set(key)), [false, true, false]);
    assert_eq!(args.source(chart), Source::CommandLine);
}

#[test]
fn ancestors_have_keys_and_a_shadowed_one_has_a_prefix() {
    let mut cli = build_tool();
    let (repo, name) =
        (cli.add(argument::<String>("REPO").required()), cli.add(option::<u8>("--name")));
    let verbose = cli.add(flag("-v"));
    cli.subcommand_optional(true).add(subcommand("add").define(move |cmd| {
        let (own, positional) = (cmd.add(option::<u8>("--name")), cmd.add(argument::<u8>("name")));
        cmd.no_args_is_help(true).handler(move |args| {
            assert_eq!([args[name], args[own], args[positional]], [Some(1), Some(2), Some(3)]);
            assert_eq!((args[repo].as_str(), args[verbose]), ("add", true));
            Err(Error::silent(7).into())
        });
    }));
    let input = json!({"REPO": "add", "v": true, "tool.name": 1, "name": 2, "add.name": 3});
    assert_eq!(with_args("--json-input - add").stdin(input.to_string()).run(cli).exit_code(), 7);
}

#[test]
fn input_never_prompts() {
    let mut cli = build_tool();
    cli.settings().prompt_mode(PromptMode::Always);
    cli.add(option::<String>("--name").prompt("Name").required());
    cli.add(option::<u8>("--jobs").prompt("Jobs").default(1));
    let errors = collect_errors(&with_input("", "{}").terminal(true), cli);
    assert_eq!(Vec::from_iter(errors.iter().map(|it| &it["parameters"])), [&json!(["name"])]);
}

#[test]
fn confirmation_needs_its_flag() {
    let build_cli = || {
        let mut cli = build_tool();
        cli.add(flag("--yes").prompt("Delete?").abort_on_decline());
        cli
    };
    assert_eq!(with_input("", json!({"yes": true})).run(build_cli()).exit_code(), 0);
    let errors = collect_errors(&with_input("", json!({"yes": false})).terminal(true), build_cli());
    assert_eq!(errors[0]["parameters"], json!(["yes"]));
}

#[test]
fn options_have_no_automatic_variable_or_negation() {
    let mut cli = build_tool();
    cli.settings().auto_envvar_prefix("TOOL").negatable_flags(true).show_env(true);
    let help = support::render_help(cli, "");
    assert!(
        help.contains("--json-input <FILE>") && !help.contains("TOOL_") && !help.contains("--no-"),
        "{help}"
    );
}

#[test]
fn every_front_end_has_the_options_and_the_method() {
    #[derive(argloom::derive::Parser)]
    #[command(json_interface)]
    struct Derived {
        #[arg(long)]
        dry_run: bool,
        file: String,
    }
    args! {
        struct Declared {
            dry_run: bool = flag("--dry-run"),
            file: String = argument("file").required(),
        } => |cli| { cli.json_interface(); }
    }
    let input = r#"{"dry-run": true, "file": "a"}"#;
    let derived = [
        with_input("", input).parse_as::<Derived>().into_value(),
        <Derived as argloom::derive::Parser>::json_input([""; 0], input).unwrap(),
    ];
    assert!(derived.iter().all(|it| it.dry_run && it.file == "a"));
    let declared = [
        with_input("", input).parse_as::<Declared>().into_value(),
        Declared::json_input([""; 0], input).unwrap(),
    ];
    assert!(declared.iter().all(|it| it.dry_run && it.file == "a"));

    // The methods need no `json_interface`.
    let mut cli = support::build_tool();
    let port = cli.add(option::<u16>("--port"));
    cli.add(subcommand("serve"));
    assert_eq!(cli.json_input(["serve"], r#"{"port": 80}"#).unwrap()[port], Some(80));
}

#[test]
fn input_can_be_a_file_beside_typed_arguments() {
    let file = support::create_temp_dir("json-input").join("call.json");
    std::fs::write(&file, "\u{FEFF}{\"port\": 80}\r\n").unwrap();
    let mut cli = build_tool();
    let (port, quiet) = (cli.add(option::<u16>("--port")), cli.add(flag("-q")));
    let args = with_args("-q --json-input").args([file]).parse(cli).into_value();
    assert_eq!((args[port], args[quiet]), (Some(80), true));
}

#[test]
fn chain_has_one_link() {
    #[derive(Debug, PartialEq, argloom::derive::Subcommand)]
    enum Step {
        #[command(no_args_is_help)]
        Resize {
            #[arg(long)]
            width: u8,
        },
        Flip,
    }
    #[derive(argloom::derive::Parser)]
    #[command(json_interface)]
    struct Pipeline {
        #[arg(long)]
        input: String,
        #[command(subcommand)]
        steps: Vec<Step>,
    }
    let input = json!({"input": "a.png", "width": 3});
    let typed = with_input("resize", &input).parse_as::<Pipeline>().into_value();
    for pipeline in [typed, Pipeline::json_input(["resize"], &input.to_string()).unwrap()] {
        assert_eq!(
            (&*pipeline.input, &pipeline.steps[..]),
            ("a.png", &[Step::Resize { width: 3 }][..])
        );
    }
    let schema = print_document(Pipeline::command(), "resize --json-schema");
    assert_eq!(schema["required"], json!(["input", "width"]));
    let help = print_document(Pipeline::command(), "resize --json-help");
    assert_eq!(
        (&help["chain"], &help["commands"][0]["parameters"][0]["key"]),
        (&json!(true), &json!("width"))
    );

    let errors = collect_errors(
        &with_input("resize", json!({"input": "a", "width": "3"})),
        Pipeline::command(),
    );
    assert_eq!(errors[0]["parameters"], json!(["width"]));
    let errors = collect_errors(&with_input("flip resize", &input), Pipeline::command());
    assert_eq!(errors[0]["message"], "JSON describes only one command of a chain at a time.");
}
