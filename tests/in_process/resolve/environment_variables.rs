//! Environment variables: empty values, lists, and flags with a custom parser.

use argloom::types::Shape;
use argloom::{DefaultMap, Param, flag, flag_with, option};
use std::collections::BTreeMap;
use std::path::PathBuf;

use support::{RunnerExt, build_tool, with_args};

fn read_env<T: 'static, V: Shape<T>>(value: &str, param: Param<T, V>) -> Result<V, String> {
    with_args("").env("V", value).parse_one(param.env("V"))
}

fn declare_tags() -> Param<String, Vec<String>> {
    option::<String>("--tag").multiple()
}

#[test]
fn empty_env_var_is_unset() {
    assert_eq!(read_env("", option::<String>("--heading").default("Recipes")).unwrap(), "Recipes");
    assert_eq!(read_env("", option::<u8>("--jobs").default(4)), Ok(4));
    assert_eq!(read_env("", declare_tags()), Ok(vec![]));
    assert_eq!(read_env("", flag("--force")), Ok(false));
}

#[test]
fn empty_env_var_overrides_config_only_with_allow_empty_env() {
    for (is_allowed, expected) in [(false, "configured"), (true, "")] {
        let mut cli = build_tool();
        cli.settings().default_map(DefaultMap::new().value("token", "configured"));
        let token = option::<String>("--token").env("V").required();
        let token = cli.add(if is_allowed { token.allow_empty_env() } else { token });
        assert_eq!(with_args("").env("V", "").parse(cli).into_value()[token], expected);
    }
}

#[test]
fn allow_empty_env_reads_the_empty_value_like_a_typed_one() {
    assert_eq!(read_env("", declare_tags().allow_empty_env()).unwrap(), [""]);
    assert_eq!(read_env("", declare_tags().env_delimiter(':').allow_empty_env()).unwrap(), [""]);
    let error = read_env("", option::<u8>("--jobs").allow_empty_env()).unwrap_err();
    assert!(error.contains("'--jobs'") && error.contains("variable V"), "{error}");
}

#[test]
fn list_env_var_splits_only_at_the_parameter_delimiter() {
    assert_eq!(read_env("Ann Other,b", declare_tags()).unwrap(), ["Ann Other,b"]);
    assert_eq!(read_env("Ann Other,b", declare_tags().delimiter(',')).unwrap(), ["Ann Other", "b"]);
    let paths = read_env("backup-12:30.tar", option::<PathBuf>("--file").multiple());
    assert_eq!(paths.unwrap(), [PathBuf::from("backup-12:30.tar")]);
}

#[test]
fn env_delimiter_splits_the_env_var_but_not_the_command_line() {
    assert_eq!(read_env("a b::c:", declare_tags().env_delimiter(':')).unwrap(), ["a b", "c"]);
    assert_eq!(read_env(" a\tb\r\nc", declare_tags().env_delimiter(' ')).unwrap(), ["a", "b", "c"]);
    let both = declare_tags().delimiter(',').env_delimiter(':');
    assert_eq!(read_env("a,b:c", both).unwrap(), ["a", "b", "c"]);
    assert_eq!(
        with_args("--tag a:b").parse_one(declare_tags().env("V").env_delimiter(':')).unwrap(),
        ["a:b"]
    );
}

#[test]
fn env_delimiter_applies_to_maps_and_tuples() {
    let labels = option::<String>("--label").entries::<BTreeMap<_, String>>().env_delimiter(';');
    let expected = [("a", "1,b=2"), ("c", "3")].map(|(key, value)| (key.into(), value.into()));
    assert_eq!(read_env("a=1,b=2;c=3", labels), Ok(expected.into()));
    let declare_size = || option::<u16>("--size").pair::<u16>();
    assert_eq!(read_env("80 24", declare_size()), Ok(Some((80, 24))));
    assert_eq!(read_env("80x24", declare_size().env_delimiter('x')), Ok(Some((80, 24))));
}

#[test]
fn a_flags_parser_reads_its_env_var_and_not_its_name_or_an_answer() {
    let unstable = || {
        let parser = |text: &str| if text == "?" { Err("say more.") } else { Ok(text != "0") };
        flag_with("--unstable", parser).env("V")
    };
    assert_eq!(with_args("").env("V", "anything").parse_one(unstable()), Ok(true));
    assert_eq!(with_args("").env("V", "0").parse_one(unstable()), Ok(false));
    assert_eq!(with_args("--unstable").env("V", "0").parse_one(unstable()), Ok(true));
    assert!(with_args("").env("V", "?").parse_one(unstable()).unwrap_err().ends_with("say more."));
    assert_eq!(
        with_args("").terminal(true).stdin("n\n").parse_one(unstable().prompt("Unstable?")),
        Ok(false)
    );
}
