//! Values that must reach a parameter as they are written.

use std::collections::BTreeMap;
use std::path::PathBuf;

use argloom::*;

use support::config::{ConfigTree, USER, with_project_file};

#[test]
fn text_keeps_the_raw_text_of_a_number_or_a_date() {
    for raw_text in
        ["1_000", "+49", "0xdead_beef", "1_0.5", "1E3", "+inf", "2026-01-15 08:30:00.50z", "07:32"]
    {
        let tree = with_project_file(format!("key = {raw_text} # comment"));
        assert_eq!(tree.parse_one(option::<String>("--key")), Ok(Some(raw_text.into())));
        let list = option::<String>("--key").multiple().delimiter(',');
        assert_eq!(tree.parse_one(list), Ok(vec![raw_text.into()]));
    }
    let map = option("--key").entries::<BTreeMap<String, String>>();
    assert_eq!(
        with_project_file("key.a = 1_0").parse_one(map),
        Ok([("a".into(), "1_0".into())].into())
    );
    let pair = option::<String>("--key").pair::<u16>();
    assert_eq!(with_project_file("key = [1_0, 1_0]").parse_one(pair), Ok(Some(("1_0".into(), 10))));
    let tree = with_project_file("key = 2024_01");
    assert_eq!(tree.parse_one(option::<PathBuf>("--key")), Ok(Some(tree.path("work/2024_01"))));
}

#[test]
fn custom_type_gets_the_raw_text_if_its_parser_accepts_it() {
    let tree = with_project_file("key = 1_000");
    let length = option_with("--key", |text| Ok::<_, String>(text.len()));
    assert_eq!(tree.parse_one(length), Ok(Some(5)));
    assert_eq!(tree.parse_one(option_with("--key", str::parse::<u16>)), Ok(Some(1000)));
}

#[test]
fn remote_location_is_not_anchored_to_the_file() {
    let read_path = |text: &str| {
        let tree = ConfigTree::new().with(USER, format!("key = '{text}'"));
        let path = tree.parse_one(option::<PathBuf>("--key").required()).unwrap();
        (path, tree.path("home/.config/tool").join(text))
    };
    for remote in [
        "ann@host:/srv",
        "ann@host1:2026",
        "git@a.test:team/repo.git",
        "host:backups",
        "10.0.0.1:/srv",
        "ann@[::1]:/srv",
        "https://a.test/x",
        ":memory:",
    ] {
        assert_eq!(read_path(remote).0, PathBuf::from(remote));
    }
    for local in ["./host:backups", "logs/a:b", "backup-12:30.tar", "icon@2x.png", "my notes: a"] {
        let (path, anchored) = read_path(local);
        assert_eq!(path, anchored);
    }
}
