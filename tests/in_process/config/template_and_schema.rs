//! The template and the schema.

use std::path::PathBuf;

use argloom::*;
use serde_json::{Value, json};

use support::config::{build_file_tool, build_tool};

fn build_command() -> Command {
    let mut cli = build_tool();
    cli.add(
        option::<String>("--stage")
            .choices(["dev", "prod"])
            .default("dev")
            .global()
            .help("Where it runs."),
    );
    cli.add(flag("--dry-run").hidden_names("--pretend"));
    cli.add(option::<String>("--hook").default("notify").no_project_config());
    cli.add(option::<PathBuf>("--out").default("logs"));
    cli.add(flag("--internal").hidden());
    cli.add(flag("--force").no_config());
    cli.add(subcommand("serve").help("Listen.").define(|cmd| {
        cmd.add(option::<u16>("--port").range(1..1024).default(80));
        cmd.add(option::<String>("--exec").words(1..).multiple());
    }));
    cli
}

#[test]
fn template_has_defaults_to_uncomment_and_examples_for_the_rest() {
    assert_eq!(
        build_command().toml_template().unwrap(),
        r#"## Settings for tool.
## A setting after # shows its default, and one after ## is an example.

## Where it runs.
## One of: dev, prod.
# stage = "dev"

# dry-run = false

## It cannot be set in a project's file.
## hook = "notify"

## out = "logs"

[serve]

# port = 80

## exec = [["..."]]
"#
    );
}

#[test]
fn template_omits_the_default_of_a_secret() {
    let mut cli = build_tool();
    cli.add(option::<String>("--token").default("t0k3n").secret());
    let expected = "\n## It cannot be set in a project's file.\n## token = \"...\"\n";
    assert!(cli.toml_template().unwrap().ends_with(expected));
}

#[test]
fn template_for_a_shared_file_has_its_table() {
    let mut cli = build_file_tool(TomlFile::project("pyproject.toml").table("tool.app"));
    cli.add(flag("--fix"));
    assert!(cli.toml_template().unwrap().ends_with("\n[tool.app]\n\n# fix = false\n"));
}

#[test]
fn schema_offers_what_help_shows_and_accepts_the_rest() {
    let mut cli = build_command();
    cli.add(option::<String>("--token").default("t0k3n").secret());
    let text = cli.toml_schema().unwrap();
    assert!(!text.contains("t0k3n"));
    let schema: Value = serde_json::from_str(&text).unwrap();
    let names = |object: &Value| object.as_object().unwrap().keys().cloned().collect::<Vec<_>>();
    let (top, serve) = (&schema["properties"], &schema["properties"]["serve"]["properties"]);
    assert_eq!(names(top), ["dry-run", "hook", "out", "serve", "stage", "token"]);
    assert_eq!(
        names(&schema["patternProperties"]),
        [r"^\$schema$", "^dry[-_]run$", "^internal$", "^pretend$"]
    );
    assert_eq!(schema["additionalProperties"], false);
    assert_eq!(
        top["stage"],
        json!({"description": "Where it runs.", "anyOf": [{"enum": ["dev", "prod"]}, {"const": false}], "default": "dev"})
    );
    assert_eq!(serve["stage"], top["stage"]);
    assert_eq!(serve["port"]["default"], 80);
    assert_eq!(
        serve["port"]["anyOf"][0],
        json!({"type": "integer", "minimum": 1, "exclusiveMaximum": 1024})
    );
    assert_eq!(
        serve["exec"]["anyOf"][0]["items"]["anyOf"][0],
        json!({"type": "array", "items": {"type": "string"}, "minItems": 1})
    );
}

fn build_colliding() -> Command {
    let mut cli = build_tool();
    for name in ["--log", "--log.level", "--db.host", "--serve", "--serve.tls"] {
        cli.add(option::<u8>(name).default(1));
    }
    cli.add(option::<u8>("--a").config_key("both").default(1));
    cli.add(option::<u8>("--b").config_key("both").default(2));
    cli.add(option::<u8>("--both").default(3));
    cli.add(
        option::<String>("--label")
            .pair::<u8>()
            .delimiter('=')
            .multiple()
            .default([("a b".to_owned(), 1)]),
    );
    cli.add(subcommand("serve").define(|cmd| {
        cmd.add(flag("--open"));
    }));
    cli
}

#[test]
fn template_is_valid_where_keys_and_tables_compete() {
    let template = build_colliding().toml_template().unwrap();
    assert_eq!(
        template.lines().skip(2).filter(|line| !line.is_empty()).collect::<Vec<_>>(),
        [
            "# log = 1",
            r#"# "log.level" = 1"#,
            "# db.host = 1",
            "## A file can have this, or the table of the same name below, but not both.",
            "## serve = 1",
            r#"# "serve.tls" = 1"#,
            "## both = 1",
            r#"# label = { "a b" = 1 }"#,
            "[serve]",
            "# open = false",
        ]
    );
    let uncommented = template.replace("\n# ", "\n");
    let args = support::config::with_project_file(uncommented)
        .runner("serve")
        .parse(build_colliding())
        .into_value();
    assert_eq!(args.warnings().len(), 0);

    let schema: Value = serde_json::from_str(&build_colliding().toml_schema().unwrap()).unwrap();
    for key in ["log.level", "serve.tls"] {
        assert_eq!(schema["properties"][key]["default"], 1, "{key}");
    }
    assert_eq!(schema["properties"]["label"]["anyOf"][0]["type"], "object");
}

#[test]
fn schema_holds_a_number_to_its_type() {
    let mut cli = build_tool();
    cli.add(option::<u16>("--port"));
    cli.add(option::<u16>("--high").range(1024..));
    cli.add(option::<std::num::NonZeroI8>("--step"));
    cli.add(option::<std::num::NonZeroU64>("--size"));
    cli.add(option::<String>("--limit").pair::<u8>());
    cli.add(argloom::counter::<u8>("--verbose"));
    let schema: Value = serde_json::from_str(&cli.toml_schema().unwrap()).unwrap();
    let of = |key: &str| &schema["properties"][key]["anyOf"][0];
    let between = |min: i32, max: i32| json!({"type": "integer", "minimum": min, "maximum": max});
    assert_eq!(*of("port"), between(0, 65535));
    assert_eq!(*of("high"), between(1024, 65535));
    assert_eq!(of("limit")["items"][1], between(0, 255));
    assert_eq!(of("verbose")["maximum"], 255);
    assert_eq!(*of("size"), json!({"type": "integer", "minimum": 1}));
    assert_eq!(
        *of("step"),
        json!({"type": "integer", "minimum": -128, "maximum": 127, "not": {"const": 0}})
    );
}

#[test]
fn template_notes_a_restriction_that_a_subcommand_adds_to_a_shared_global() {
    let mut cli = build_tool();
    cli.add(option::<u8>("--level").id("level").global().default(1));
    cli.add(subcommand("run").define(|cmd| {
        cmd.add(option::<u8>("--level").id("level").no_project_config());
    }));
    let template = cli.toml_template().unwrap();
    assert_eq!(template.matches("in a project's file.\n## level = 1").count(), 2, "{template}");
}
