//! `--json-help`, `--json-schema` and `--json-input`. `tests/json_differential` compares the schema
//! with the parser.

mod errors;
mod help;
mod input;
mod schema;

use argloom::Command;
use argloom::testing::Runner;
use serde_json::Value;
use support::with_args;

fn build_tool() -> Command {
    let mut cli = support::build_tool();
    cli.json_interface();
    cli
}

/// A runner that passes `input` after `args`.
fn with_input(args: &str, input: impl ToString) -> Runner {
    with_args(args).args(["--json-input", "-"]).stdin(input.to_string())
}

/// The document that `args` prints.
#[track_caller]
fn print_document(cli: Command, args: &str) -> Value {
    let output = with_args(args).run(cli);
    assert_eq!((output.exit_code(), output.stderr()), (0, ""));
    serde_json::from_str(output.stdout()).unwrap()
}

/// The errors on stderr, which must be one JSON document.
#[track_caller]
fn collect_errors(runner: &Runner, cli: Command) -> Vec<Value> {
    let output = runner.run(cli);
    assert_eq!((output.exit_code(), output.stdout()), (2, ""), "{}", output.stderr());
    serde_json::from_str::<Value>(output.stderr()).unwrap()["errors"].as_array().unwrap().clone()
}
