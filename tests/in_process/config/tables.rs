//! Maps, prefixed groups and secrets from files in a file, its template and its schema.

use std::collections::BTreeMap;

use argloom::*;
use serde_json::Value;

use support::config::{ConfigTree, SYSTEM, USER, build_tool, with_project_file};

fn declare_limits() -> Param<(String, u8), BTreeMap<String, u8>> {
    option("--limit").entries()
}

#[test]
fn map_is_a_table() {
    let expected = BTreeMap::from([("a=b c".to_owned(), 1), ("x.y".to_owned(), 2)]);
    for text in ["[limit]\n'a=b c' = 1\nx.y = 2", "limit = { 'a=b c' = 1, 'x.y' = '2' }"] {
        assert_eq!(
            with_project_file(text).parse_one(declare_limits()),
            Ok(expected.clone()),
            "{text}"
        );
    }
    assert_eq!(
        with_project_file("limit = ['a=1']").parse_one(declare_limits()),
        Ok([("a".into(), 1)].into())
    );
}

#[test]
fn empty_table_replaces_the_default() {
    assert_eq!(
        with_project_file("[limit]").parse_one(declare_limits().default([("a", 1)])),
        Ok([].into())
    );
}

#[test]
fn list_of_pairs_is_a_table_too_and_keeps_its_order() {
    let pairs = option::<String>("--limit").pair::<u8>().multiple();
    let read = with_project_file("[limit]\nb = 1\na = 2").parse_one(pairs);
    assert_eq!(read, Ok(vec![("b".into(), 1), ("a".into(), 2)]));
}

#[test]
fn wrong_entry_is_an_error_that_names_the_file() {
    for text in ["[limit]\na = 300", "[limit]\na = [1]", "limit = 3", "[limit]\n'' = 1"] {
        let error = with_project_file(text).parse_one(declare_limits()).unwrap_err();
        assert!(error.contains("'--limit' (from key 'limit' in tool.toml:1)"), "{text}: {error}");
    }
}

#[test]
fn table_as_people_save_it_gives_the_same_entries() {
    let text = "\u{feff}[limit]\r\ncpu = 1\r\n'zoë' = 2\r\n";
    let utf16 = |bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    for bytes in [text.as_bytes().to_vec(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)] {
        assert_eq!(
            with_project_file(bytes).parse_one(declare_limits()),
            Ok([("cpu".into(), 1), ("zoë".into(), 2)].into())
        );
    }
}

#[test]
fn template_and_schema_have_a_map_as_a_table() {
    let declare = || {
        let mut cli = build_tool();
        cli.add(declare_limits().default([("cpu", 4), ("open files", 64)]));
        cli
    };
    let template = declare().toml_template().unwrap();
    assert!(template.contains("# limit = { cpu = 4, \"open files\" = 64 }"), "{template}");
    let schema: Value = serde_json::from_str(&declare().toml_schema().unwrap()).unwrap();
    let table = &schema["properties"]["limit"]["anyOf"][0];
    assert_eq!(table["type"], "object");
    assert_eq!(table["additionalProperties"]["anyOf"][0]["maximum"], 255);
}

#[test]
fn keys_follow_a_prefix_and_a_dotted_one_makes_a_table() {
    let declare = || {
        let mut cli = build_tool();
        let keys = ["src", "dest."].map(|prefix| {
            cli.prefixed(prefix, |cli| cli.add(option::<String>("--host").default("here")))
        });
        (cli, keys)
    };
    let (cli, keys) = declare();
    let args =
        with_project_file("src-host = 'a'\n[dest]\nhost = 'b'").runner("").parse(cli).into_value();
    assert_eq!(keys.map(|key| &args[key]), ["a", "b"]);

    let template = declare().0.toml_template().unwrap();
    assert!(template.contains("# src-host = \"here\""), "{template}");
    assert!(template.contains("# dest.host = \"here\""), "{template}");
}

#[test]
fn secrets_file_is_named_in_the_users_config_and_never_in_a_projects() {
    let token = || option::<String>("--token").or_file();
    let own =
        |text: &str| ConfigTree::new().with(USER, text).with("home/.config/tool/t", "hunter2\n");
    assert_eq!(own("token-file = 't'").parse_one(token()), Ok(Some("hunter2".into())));
    let higher = own("token = 'x'").with(SYSTEM, "token-file = 'missing'");
    assert_eq!(higher.parse_one(token()), Ok(Some("x".into())));
    let both = own("token = 'x'\ntoken-file = 't'").parse_one(token()).unwrap_err();
    assert!(both.ends_with("config.toml:2 cannot both be given."), "{both}");
    assert_eq!(with_project_file("token-file = 'tool.toml'").parse_one(token()), Ok(None));

    let declare = || {
        let mut cli = build_tool();
        cli.add(token());
        cli
    };
    assert!(declare().toml_template().unwrap().contains("## token-file = "));
    assert!(declare().toml_schema().unwrap().contains("\"token-file\""));
}
