//! Two readers of stdin in one parse.

use std::path::PathBuf;

use argloom::*;

use support::config::build_tool;
use support::{RunnerExt, with_args};

const ALREADY_READ: &str = "has already read standard input, which can be read only once.";

const STDIN_NAMES: &[&str] = cfg_select! {
    target_os = "linux" => &["-", "/dev/stdin", "/dev/fd/0", "/proc/self/fd/0", "/dev/../dev/stdin"],
    unix => &["-", "/dev/stdin", "/dev/fd/0"],
    _ => &["-"],
};

fn build_command() -> Command {
    let mut cli = build_tool();
    cli.settings().response_files(true).prompt_mode(PromptMode::Always);
    cli.add(option::<String>("--token").or_file());
    cli.add(option::<u8>("--port"));
    cli.add(option::<PathBuf>("--input").exists().allow_dash());
    cli.add(option::<PathBuf>("--output").file().allow_dash());
    cli
}

#[test]
fn config_and_secret_cannot_both_read_stdin() {
    let expected = format!("cannot read '--token' from standard input: '--config' {ALREADY_READ}");
    for config in STDIN_NAMES {
        for token in STDIN_NAMES {
            let runner = with_args(&format!("--config {config} --token-file {token}"));
            assert_eq!(runner.stdin("port = 1").get_errors(build_command()), expected);
        }
    }
}

#[test]
fn every_name_of_stdin_reads_the_stdin_of_the_runner() {
    for name in STDIN_NAMES {
        let runner = with_args("--token-file").args([name]).stdin("hunter2\n");
        assert_eq!(
            runner.parse_one(option::<String>("--token").or_file()),
            Ok(Some("hunter2".into()))
        );
    }
}

#[test]
fn two_config_files_cannot_both_be_stdin() {
    let mut cli = Command::new("tool");
    let files = cli.add(option::<PathBuf>("--config").multiple());
    cli.toml_file(TomlFile::named_by(files));
    assert!(with_args("--config - --config -").get_errors(cli).ends_with(ALREADY_READ));
}

#[test]
#[cfg(unix)]
fn response_file_is_a_reader_of_stdin() {
    assert_eq!(with_args("@/dev/stdin").stdin("--port=1").get_errors(build_command()), "");
    for arguments in ["--config -", "--token-file -", "@/dev/fd/0", "--input -"] {
        let runner = with_args(&format!("@/dev/stdin {arguments}")).stdin("--port=1");
        let error = runner.get_errors(build_command());
        assert!(error.ends_with(&format!("'@/dev/stdin' {ALREADY_READ}")), "{error}");
    }
}

#[test]
#[cfg(unix)]
fn symbolic_link_to_stdin_is_stdin() {
    let tree = support::config::ConfigTree::new();
    std::os::unix::fs::symlink("/dev/stdin", tree.path("link")).unwrap();
    let runner = with_args("--config - --token-file").args([tree.path("link")]);
    assert!(runner.get_errors(build_command()).ends_with(ALREADY_READ));
}

#[test]
fn input_path_cannot_be_consumed_stdin_but_output_path_may_be_a_dash() {
    let parse = |arguments: &str| with_args(arguments).stdin("data").get_errors(build_command());
    assert_eq!(
        parse("--token-file - --input -"),
        format!("cannot read '--input' from standard input: '--token' {ALREADY_READ}")
    );
    assert_eq!(parse("--token-file - --output -"), "");
    assert_eq!(parse("--input -"), "");
}

#[test]
fn piped_prompt_cannot_follow_another_reader() {
    for arguments in ["--config -", "--token-file -"] {
        let mut cli = build_command();
        cli.add(option::<String>("--user").prompt("User").default("guest"));
        let error = with_args(arguments).stdin("port = 1\n").get_errors(cli);
        assert!(error.contains("'--user'") && error.ends_with(ALREADY_READ), "{error}");
    }
}

#[test]
fn secret_cannot_follow_a_piped_prompt() {
    let mut cli = Command::new("tool");
    cli.settings().prompt_mode(PromptMode::Always);
    let guest = cli.add(flag("--guest").prompt("Guest"));
    let token = option::<String>("--token").env("TOKEN").or_file();
    cli.add(token.set_if(is_set(guest), "anonymous"));
    let error = with_args("").env("TOKEN_FILE", "-").stdin("n\nhunter2\n").get_errors(cli);
    assert!(
        error.ends_with("a prompt has already read its answer from standard input."),
        "{error}"
    );
}

#[test]
fn question_of_a_handler_cannot_follow_another_reader() {
    let mut cli = build_command();
    cli.handler(|args| Ok(args.ask(confirmation("Proceed")).map(drop)?));
    let output = with_args("--token-file -").stdin("hunter2\n").run(cli);
    assert!(output.stderr().contains(ALREADY_READ), "{output:?}");
}
