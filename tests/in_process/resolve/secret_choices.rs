//! The choices of a secret are its possible values, so no output lists them.

use argloom::testing::Runner;
use argloom::*;
use support::{RunnerExt, build_cloup_tool, build_tool, render_help, with_args};

const NOT_ACCEPTED: &str = "it is not accepted (the value is secret, so it is not shown).";

fn build_code() -> Param<String> {
    option("--code").choices([("hunter1", "First."), ("hunter2", "Second.")]).secret()
}

fn build_command<V: types::Shape<String>>(mut cli: Command, code: Param<String, V>) -> Command {
    cli.add(code);
    cli
}

#[test]
fn help_and_generated_documents_omit_the_choices() {
    for build_base in [build_tool, build_cloup_tool] {
        let build = || {
            let mut cli = build_command(build_base(), build_code());
            cli.add(argument::<String>("WORD").choices(["hunter3"]).secret().help("A word."));
            cli
        };
        let documents = [
            render_help(build(), ""),
            build().markdown().unwrap(),
            format!("{:?}", build().man_pages(ManSettings::new("2027-01-01")).unwrap()),
            build().toml_template().unwrap(),
            build().toml_schema().unwrap(),
        ];
        for document in documents {
            assert!(document.contains("code") && !document.contains("hunter"), "{document}");
        }
    }
}

#[test]
fn errors_omit_the_choices() {
    let error = with_args("--code hunter").parse_one(build_code()).unwrap_err();
    assert_eq!(error, format!("invalid value for '--code': {NOT_ACCEPTED}"));
    let error = with_args("").parse_one(build_code().required()).unwrap_err();
    assert_eq!(error, "missing option '--code'.");
    let error = with_args("").parse_one(build_code().default("other")).unwrap_err();
    assert!(error.ends_with(NOT_ACCEPTED), "{error}");
    let error =
        with_args("--mode x").parse_one(option::<ColorMode>("--mode").secret()).unwrap_err();
    assert!(error.ends_with(NOT_ACCEPTED), "{error}");
}

#[test]
fn json_error_omits_the_choices() {
    let mut cli = build_command(build_tool(), build_code());
    cli.json_interface();
    let output = with_args("--json-input -").stdin(r#"{"code": "hunter"}"#).run(cli);
    let text = [output.stdout(), output.stderr()].concat();
    assert!(text.contains(NOT_ACCEPTED) && !text.contains("hunter"), "{text}");
}

#[test]
fn error_omits_computed_choices() {
    let mut cli = build_tool();
    let user = cli.add(option::<String>("--user").default("a"));
    cli.add(option::<String>("--code").secret().choices_from(user, |_| ["hunter1"]));
    let error = with_args("--code hunter").get_errors(cli);
    assert_eq!(error, format!("invalid value for '--code': {NOT_ACCEPTED}"));
}

#[test]
fn prompts_omit_the_choices() {
    for runner in
        [Runner::new().terminal(true).stdin("x\nhunter1\n"), Runner::new().typing("x\rhunter1\r")]
    {
        let output =
            runner.run(build_command(build_tool(), build_code().prompt("Code").required()));
        let text = output.screens().concat() + output.stderr();
        assert!(output.exit_code() == 0 && !text.contains("hunter"), "{text}");
    }
}

#[test]
fn missing_hidden_option_is_named_since_the_user_needs_it() {
    let error = with_args("").parse_one(build_code().env("CODE").hidden().required()).unwrap_err();
    assert_eq!(error, "missing option '--code'. It can also be set with CODE.");
}
