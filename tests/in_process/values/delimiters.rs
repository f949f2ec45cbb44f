//! Delimiters of more than one byte.

use std::collections::BTreeMap;

use argloom::testing::Runner;
use argloom::{Command, option};

#[test]
fn any_character_separates_values() {
    for delimiter in ['§', '、', '🙂'] {
        // These share their leading bytes with the delimiters.
        let expected = ["¢", "。", "", "🙃"];
        let text = expected.join(&delimiter.to_string());
        let mut cli = Command::new("tool");
        let create_list = |name| option::<String>(name).multiple().delimiter(delimiter);
        let keys = [
            cli.add(create_list("--typed")),
            cli.add(create_list("--env").env("LIST")),
            cli.add(create_list("--default").default_text(text.clone())),
        ];
        let paths = cli.add(option::<String>("-I").multiple().env("LIST").env_delimiter(delimiter));
        let args =
            Runner::new().args(["--typed", &text]).env("LIST", &text).parse(cli).into_value();
        for key in keys {
            assert_eq!(args[key], expected);
        }
        assert_eq!(args[paths], ["¢", "。", "🙃"]);
    }
}

#[test]
fn any_character_separates_a_key_from_its_value() {
    let parse = |runner: Runner| {
        let mut cli = Command::new("tool");
        let map = option::<String>("--map").delimiter('→').env("MAP");
        let key = cli.add(map.entries::<BTreeMap<String, String>>().default_text("a→1 b→x y"));
        let parsed = runner.parse(cli);
        match parsed.error() {
            Some(error) => error.to_string(),
            None => format!("{:?}", parsed.into_value()[key]),
        }
    };
    assert_eq!(parse(Runner::new()), r#"{"a": "1", "b": "x y"}"#);
    assert_eq!(parse(Runner::new().env("MAP", "a→1,2,b→3")), r#"{"a": "1,2", "b": "3"}"#);
    assert_eq!(parse(Runner::new().args(["--map=a→1→2"])), r#"{"a": "1→2"}"#);
    assert!(parse(Runner::new().args(["--map=a"])).ends_with("expected KEY→VALUE."));
}

#[test]
fn help_and_completion_use_the_delimiter() {
    let build_command = || {
        let mut cli = Command::new("tool");
        cli.add(option::<String>("--tag").choices(["red", "sky"]).multiple().delimiter('、'));
        cli
    };
    assert!(Runner::new().args(["--help"]).run(build_command()).stdout().contains("<TAG、...>"));
    let completions = build_command().complete(["--tag", "red、s"]).unwrap();
    assert_eq!(completions.candidates()[0].value(), "red、sky");
}
