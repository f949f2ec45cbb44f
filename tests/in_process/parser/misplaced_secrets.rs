//! A secret stays out of errors and origins when a mistake detaches it from its parameter.

use argloom::testing::Runner;
use argloom::*;
use support::{RunnerExt, build_tool, with_args};

fn add_public_options(cli: &mut Command) {
    cli.add(option::<u8>("-c, --count"));
    cli.add(flag("-v"));
}

fn add_secret_option(cli: &mut Command) {
    cli.add(option::<Secret>("-t, --token").env("API_KEY"));
    add_public_options(cli);
}

fn build_flat_tool() -> Command {
    let mut cli = build_tool();
    cli.settings().response_files(true);
    add_secret_option(&mut cli);
    cli
}

#[track_caller]
fn assert_secret_hidden(runner: Runner, cli: Command) {
    let parsed = runner.parse(cli);
    let word = parsed.error().and_then(|error| error.faults().last()?.word());
    let shown = format!("{parsed:?} {word:?}");
    assert!(parsed.exit_code() == 2 && !shown.contains("hunter2"), "{shown}");
}

#[test]
fn secret_after_a_mistyped_name_or_an_omitted_value_is_not_shown() {
    for args in [
        "token hunter2",
        "-- token hunter2",
        "token=hunter2",
        "API_KEY=hunter2",
        "--tokn= hunter2",
        "--tokn=a hunter2",
        "--token -v hunter2",
        "--count --tokn hunter2",
        "--count -vthunter2",
        "{token:hunter2}",
        "--count {token: hunter2}",
    ] {
        assert_secret_hidden(with_args(args), build_flat_tool());
        let mut cli = build_flat_tool();
        cli.add(argument::<u8>("NUMBER").multiple());
        assert_secret_hidden(with_args(args), cli);
    }
}

#[test]
fn secret_option_at_the_wrong_level_is_not_shown() {
    for args in [
        "--token= hunter2 push",
        "--token @hunter2 push",
        "—token=hunter2 push",
        "--count --token hunter2 push",
        "help push -vthunter2",
    ] {
        let mut cli = build_tool();
        cli.settings().response_files(true);
        add_public_options(&mut cli);
        cli.add(subcommand("push").define(add_secret_option));
        assert_secret_hidden(with_args(args), cli);
    }
}

#[test]
fn secret_positional_argument_that_another_parameter_receives_is_not_shown() {
    for args in ["--count hunter2", "@hunter2", "push hunter2", "push -v hunter2"] {
        let mut cli = build_tool();
        cli.settings().response_files(true);
        cli.add(argument::<Secret>("TOKEN").required());
        add_public_options(&mut cli);
        cli.add(subcommand("push").define(add_public_options));
        assert_secret_hidden(with_args(args), cli);
    }
}

#[test]
fn origins_mask_the_argument_after_a_secret_long_name_with_one_dash() {
    let mut cli = build_flat_tool();
    cli.add(origins_flag());
    cli.add(argument::<String>("FILE"));
    let output = with_args("--show-origins -token hunter2").run(cli);
    let table = output.stdout();
    assert!(table.contains("FILE") && !table.contains("hunter2"), "{table}");
}

#[test]
fn secret_in_a_json_key_or_in_quoted_json_is_not_shown() {
    for (file, input) in [
        ("-", r#"{"--token=hunter2": true}"#),
        ("-", r#"{"token=hunter2": true}"#),
        ("'{token:hunter2}'", ""),
        (r#"[{"token":"hunter2"}]"#, ""),
    ] {
        let mut cli = build_flat_tool();
        cli.json_interface();
        assert_secret_hidden(Runner::new().args(["--json-input", file]).stdin(input), cli);
    }
}

#[test]
fn unrelated_argument_is_still_shown() {
    let errors = with_args("--token x -v tokens=1").get_errors(build_flat_tool());
    assert!(errors.starts_with("unexpected argument 'tokens=1'."), "{errors}");
}

#[test]
fn secret_in_place_of_its_file_is_not_shown() {
    let build_cli = || {
        let mut cli = build_tool();
        cli.add(option::<Secret>("--token").env("TOKEN").or_file());
        cli.add(origins_flag());
        cli
    };
    for secret in ["hunter2", "a/hunter2", "/hunter2", "hunter2.txt"] {
        for extra in [&[][..], &["--show-origins"]] {
            let typed = Runner::new().args(["--token-file", secret]);
            for runner in [typed, Runner::new().env("TOKEN_FILE", secret)] {
                assert_secret_hidden(runner.args(extra), build_cli());
            }
        }
    }
    let parsed = Runner::new().args(["--token-file", "./missing"]).parse(build_cli());
    assert!(parsed.error().unwrap().to_string().contains("the file './missing'"));
}
