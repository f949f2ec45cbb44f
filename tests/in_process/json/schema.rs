//! The form and size of the schema.

use argloom::*;
use serde_json::{Value, json};
use support::with_args;

use super::{build_tool, collect_errors, print_document};

type Text = Key<Option<String>>;

/// The keywords that `constrain` adds to the schema of `count` options, `--a` and so on.
fn render_constraint<const N: usize>(constrain: impl FnOnce(&mut Command, [Text; N])) -> Value {
    let mut cli = build_tool();
    let keys = std::array::from_fn(|index| {
        cli.add(option(format!("--{}", char::from(b'a' + index as u8))))
    });
    constrain(&mut cli, keys);
    let mut schema = print_document(cli, "--json-schema");
    let general = ["$schema", "title", "type", "properties", "additionalProperties"];
    schema.as_object_mut().unwrap().retain(|keyword, _| !general.contains(&keyword.as_str()));
    if let Some(entries) = schema.get_mut("allOf").and_then(Value::as_array_mut) {
        entries
            .iter_mut()
            .for_each(|entry| _ = entry.as_object_mut().unwrap().remove("description"));
    }
    schema
}

fn require(key: &str) -> Value {
    json!({"required": [key]})
}

#[test]
fn usual_constraints_have_their_usual_keywords() {
    let render = |constraint: Constraint| {
        render_constraint::<2>(|cli, keys| _ = cli.constrain(constraint, keys))
    };
    assert_eq!(render(require_all()), json!({"required": ["a", "b"]}));
    assert_eq!(render(all_or_none()), json!({"dependentRequired": {"a": ["b"], "b": ["a"]}}));
    assert_eq!(render(require_one()), json!({"allOf": [{"oneOf": [require("a"), require("b")]}]}));
    assert_eq!(render(require_any()), json!({"allOf": [{"anyOf": [require("a"), require("b")]}]}));
    assert_eq!(render(mutually_exclusive()), json!({"allOf": [{"not": {"required": ["a", "b"]}}]}));
    assert_eq!(render(last_wins()), render(mutually_exclusive()));
    assert_eq!(
        render_constraint(|cli, [a]| _ = cli.add(option::<u8>("--b").requires(a))),
        json!({"dependentRequired": {"b": ["a"]}})
    );
}

#[test]
fn condition_is_if_then_else() {
    let schema = render_constraint(|cli, [a, b]| {
        cli.constrain(when(equals(a, "x")).then(require_all()).otherwise(accept_none()), b);
    });
    let condition = json!({"properties": {"a": {"const": "x"}}, "required": ["a"]});
    let expected =
        json!({"if": condition, "then": require("b"), "else": {"properties": {"b": false}}});
    assert_eq!(schema, json!({"allOf": [expected]}));
}

#[test]
fn condition_on_a_default_holds_without_its_key() {
    let schema = render_constraint(|cli, [a]| {
        let mode = cli.add(option::<String>("--mode").default("x"));
        cli.constrain(when(equals(mode, "x")).then(require_all()), a);
    });
    let expected = json!({"if": {"properties": {"mode": {"const": "x"}}}, "then": require("a")});
    assert_eq!(schema, json!({"allOf": [expected]}));
}

#[test]
fn closure_is_accepted_and_named() {
    let schema = render_constraint(|cli, [a, b]| {
        cli.add(
            option::<u8>("--even").validate(|it| if it % 2 == 0 { Ok(()) } else { Err("odd") }),
        );
        cli.constrain(when(predicate(a, "--a is a URL", |_| true)).then(require_all()), b);
    });
    let description = schema["description"].as_str().unwrap();
    assert!(
        description.contains("'even' must have a valid value")
            && description.contains("--a is a URL"),
        "{description}"
    );
    assert_eq!(schema.as_object().unwrap().len(), 1);
}

#[test]
fn secret_is_write_only_and_no_value_of_it_appears() {
    let mut cli = build_tool();
    let token = option::<String>("--token").choices(["hunter1", "hunter2"]).default("hunter1");
    let (token, admin) = (cli.add(token.secret().env("TOKEN")), cli.add(flag("--admin")));
    cli.constrain(when(!equals(token, "hunter2")).then(accept_none()), admin);
    let schema = print_document(cli, "--json-schema");
    assert_eq!(schema["properties"]["token"], json!({"type": "string", "writeOnly": true}));
    assert!(
        schema["description"].as_str().unwrap().contains("assumes that no environment variable")
    );
    assert!(!schema.to_string().contains("hunter"), "{schema}");
}

fn render_half_count(operand_count: usize) -> String {
    let mut cli = build_tool();
    let flags: Vec<_> =
        (0..operand_count).map(|index| cli.add(flag(format!("--f{index}")))).collect();
    cli.constrain(require_at_least(operand_count / 2), flags);
    cli.json_schema([""; 0]).unwrap()
}

#[test]
fn count_is_quadratic_and_has_a_limit() {
    assert!(render_half_count(32).len() < 5 * render_half_count(16).len());
    let schema = render_half_count(65);
    assert!(schema.contains("cannot fully express") && !schema.contains("allOf"));
}

#[test]
fn chain_of_defaults_has_linear_size() {
    let render = |length: usize| {
        let mut cli = build_tool();
        let mut keys = vec![cli.add(option::<u8>("--a")), cli.add(option::<u8>("--b"))];
        for index in 0..length {
            let condition = has_value(keys[index]) & !has_value(keys[index + 1]);
            keys.push(cli.add(option::<u8>(format!("--p{index}")).default_if(condition, 1)));
        }
        cli.constrain(require_all(), keys[length + 1]);
        cli.json_schema([""; 0]).unwrap().len()
    };
    assert!(render(200) < 3 * render(100));
}

#[test]
fn schema_is_of_the_selected_subcommand_and_its_ancestors() {
    let build_cli = || {
        let mut cli = build_tool();
        cli.add(option::<String>("--host").required());
        cli.add(subcommand("add").help("Add one.").define(|cmd| _ = cmd.add(argument::<u8>("ID"))));
        cli
    };
    let schema = print_document(build_cli(), "add --json-schema");
    let expected = json!({
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "tool add", "description": "Add one.", "type": "object",
        "properties": {"host": {"type": "string"}, "ID": {"type": "integer", "minimum": 0, "maximum": 255}},
        "required": ["host"], "additionalProperties": false,
    });
    assert_eq!(schema, expected);
    assert_eq!(
        serde_json::from_str::<Value>(&build_cli().json_schema(["add"]).unwrap()).unwrap(),
        expected
    );

    let root = print_document(build_cli(), "--json-schema");
    assert_eq!(
        root["allOf"],
        json!([{"description": "this command takes input only through a subcommand", "not": {}}])
    );
    let errors = collect_errors(&with_args("ad --json-schema"), build_cli());
    assert_eq!(
        (&errors[0]["kind"], &errors[0]["suggestions"]),
        (&json!("unknown_command"), &json!(["add"]))
    );
}
