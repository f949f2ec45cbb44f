//! The schema of a TOML file accepts a value only if the program does.

use std::collections::BTreeMap;
use std::path::PathBuf;

use argloom::{Command, option};
use serde_json::{Value, json};
use support::config::{build_tool, with_project_file};

use crate::validation::Schema;

fn build_cli() -> Command {
    let mut cli = build_tool();
    cli.add(option::<u8>("--count"));
    cli.add(option::<PathBuf>("--out"));
    cli.add(option::<String>("--label").entries::<BTreeMap<_, String>>());
    cli.add(option::<String>("--limit").pair::<i64>().delimiter(':').multiple());
    cli.add(option::<i64>("--ids").multiple().delimiter(','));
    cli.add(option::<String>("--modes").choices(["a", "b"]).multiple().delimiter('|'));
    cli.add(option::<i64>("--size").nargs(2).delimiter('x'));
    cli.add(option::<String>("--exec").words(1..=2).multiple());
    cli
}

#[test]
fn schema_and_program_agree_on_every_form_of_value() {
    let schema = Schema::compile(build_cli().toml_schema().unwrap());
    // Each of these is written the same way in JSON and in TOML.
    let values = json!([
        2,
        2.0,
        2.5,
        1e2,
        256.0,
        "",
        "a",
        "a|b",
        "a|c",
        "1,2",
        "1,x",
        "3x4",
        "3x4x5",
        "a=b",
        "=b",
        "a:1",
        "a:b",
        [],
        ["ab"],
        ["a", "b"],
        ["a", "b", "a"],
        ["a=b=c", "d="],
        ["a:1", "b:2"],
        ["a:1", "b"],
        [["a", "b"], "a"],
        [["a", "b", "c"]],
        [3, 4],
        [3, 4.0, 5],
    ]);
    let mut accepted_count = 0;
    for key in ["count", "out", "label", "limit", "ids", "modes", "size", "exec"] {
        for value in values.as_array().unwrap() {
            let output = with_project_file(format!("{key} = {value}")).runner("").run(build_cli());
            let is_valid = schema.accepts(&json!({key: value}));
            accepted_count += usize::from(is_valid);
            // The program also reads a number as text, which the schema does not suggest.
            let has_number =
                Value::to_string(value).replace(['[', ']'], "").starts_with(char::is_numeric);
            let is_lenient = has_number && !matches!(key, "count" | "ids" | "size");
            let expected = output.exit_code() == 0 && !is_lenient;
            assert_eq!(is_valid, expected, "{key} = {value}: {}", output.stderr());
        }
    }
    assert!(accepted_count > 40, "{accepted_count}");
}
