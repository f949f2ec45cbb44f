//! The examples as real processes, with streams that are closed, full or oddly encoded.

use std::fs::File;
use std::io::Write;
use std::process::{Command, Stdio};

const HELP: (&str, &[&str]) = ("deploy", &["--help"]);
const VERSION: (&str, &[&str]) = ("deploy", &["--version"]);
const HANDLER: (&str, &[&str]) = ("deploy", &["status"]);
const USAGE_ERROR: (&str, &[&str]) = ("deploy", &["--nonsense"]);
const PROMPTS: (&str, &[&str]) = ("init", &[]);

const ANSWERS: &str = "Café Menu\n\n\nservice\n9000\ny\n\n";
const RESULT: &str = "It listens on port 9000.\nIts releases are published.\n";

#[derive(Debug, PartialEq)]
struct ProcessOutput {
    code: Option<i32>,
    stdout: String,
    stderr: String,
}

fn create_command((name, args): (&str, &[&str])) -> Command {
    let mut command = Command::new(support::get_example_path(name));
    command.args(args).env("NO_COLOR", "1").env_remove("DEPLOY_STAGE");
    command
}

#[track_caller]
fn run(command: &mut Command) -> ProcessOutput {
    let output = command.output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    let (stdout, stderr) = (text(output.stdout), text(output.stderr));
    assert!(!stderr.contains("panicked"), "{stderr}");
    ProcessOutput { code: output.status.code(), stdout, stderr }
}

/// A pipe that holds `input` and then ends.
fn create_pipe(input: impl AsRef<[u8]>) -> std::io::PipeReader {
    let (reader, mut writer) = std::io::pipe().unwrap();
    writer.write_all(input.as_ref()).unwrap();
    reader
}

fn run_with_stdin(input: impl AsRef<[u8]>) -> ProcessOutput {
    run(create_command(PROMPTS).stdin(create_pipe(input)))
}

/// A pipe whose read end is closed.
fn create_broken_pipe() -> Stdio {
    std::io::pipe().unwrap().1.into()
}

/// A device that rejects every write, on a system that has one.
fn open_full_device() -> Option<Stdio> {
    let device = File::options().write(true).open("/dev/full").ok();
    if device.is_none() {
        support::programs::report_skip("/dev/full cannot be opened");
    }
    device.map(Stdio::from)
}

/// The program as a shell starts it after `closing`, such as `2>&-`.
#[cfg(unix)]
fn with_closed(closing: &str, (name, args): (&str, &[&str])) -> Command {
    let mut shell = Command::new("sh");
    shell.args(["-c", &format!("exec \"$@\" {closing}"), "sh"]).env("NO_COLOR", "1");
    shell.arg(support::get_example_path(name)).args(args);
    shell
}

#[test]
fn output_into_a_closed_pipe_ends_quietly() {
    for line in [HELP, VERSION, HANDLER] {
        let output = run(create_command(line).stdout(create_broken_pipe()));
        assert_eq!((output.code, &*output.stderr), (Some(0), ""), "{line:?}");
    }
}

#[test]
fn output_to_a_full_device_is_reported_as_a_failure() {
    for line in [HELP, VERSION, HANDLER] {
        let Some(full) = open_full_device() else { return };
        let output = run(create_command(line).stdout(full));
        assert_eq!(output.code, Some(1), "{line:?}");
        assert!(output.stderr.starts_with("error: ") && output.stderr.contains("os error 28"));
    }
}

#[test]
fn failed_output_keeps_its_exit_code_when_stderr_fails_too() {
    for line in [HELP, HANDLER] {
        let Some(full) = open_full_device() else { return };
        assert_eq!(
            run(create_command(line).stdout(full).stderr(create_broken_pipe())).code,
            Some(1),
            "{line:?}"
        );
    }
}

#[test]
fn error_keeps_its_exit_code_when_stderr_fails() {
    for stderr in [Some(create_broken_pipe()), open_full_device()].into_iter().flatten() {
        let output = run(create_command(USAGE_ERROR).stderr(stderr));
        assert_eq!((output.code, &*output.stdout), (Some(2), ""));
    }
}

#[test]
fn answers_are_read_when_the_questions_cannot_be_shown() {
    for stderr in [Some(create_broken_pipe()), open_full_device()].into_iter().flatten() {
        let output = run(create_command(PROMPTS).stdin(create_pipe(ANSWERS)).stderr(stderr));
        assert!(output.code == Some(0) && output.stdout.ends_with(RESULT), "{output:?}");
    }
}

#[test]
#[cfg(unix)]
fn closed_streams_leave_the_exit_code_as_it_would_be() {
    for closing in ["<&-", ">&-", "2>&-", "<&- >&- 2>&-"] {
        for (line, code) in [(HELP, 0), (HANDLER, 0), (USAGE_ERROR, 2), (PROMPTS, 2)] {
            assert_eq!(run(&mut with_closed(closing, line)).code, Some(code), "{line:?} {closing}");
        }
    }
}

#[test]
#[cfg(unix)]
fn prompt_with_stdin_closed_names_the_option_to_pass() {
    let output = run(&mut with_closed("<&-", PROMPTS));
    assert!(output.stderr.contains("error: missing option '--name'."), "{output:?}");
}

#[test]
#[cfg(unix)]
fn prompt_says_why_stdin_cannot_be_read() {
    let output =
        run(create_command(PROMPTS).stdin(File::open(env!("CARGO_MANIFEST_DIR")).unwrap()));
    assert_eq!(output.code, Some(2));
    assert!(output.stderr.contains("cannot read an answer for '--name'"), "{output:?}");
}

#[test]
fn crlf_a_bom_and_no_final_newline_read_like_clean_answers() {
    let clean = run_with_stdin(ANSWERS);
    assert!(clean.stdout.starts_with("Café Menu: ") && clean.stdout.ends_with(RESULT), "{clean:?}");
    for mark in ["", "\u{feff}"] {
        for ending in ["\n", "\r\n"] {
            let saved = mark.to_owned() + &ANSWERS.replace('\n', ending);
            assert_eq!(run_with_stdin(&saved), clean, "{saved:?}");
            assert_eq!(run_with_stdin(saved.trim_end()), clean, "{saved:?}, unended");
        }
    }
}

#[test]
fn answers_in_another_encoding_get_a_message_that_says_so() {
    let marked = "\u{feff}".to_owned() + ANSWERS;
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let cases: [(Vec<u8>, &str); 6] = [
        (utf16(&marked, u16::to_le_bytes), "is UTF-16"),
        (utf16(&marked, u16::to_be_bytes), "is UTF-16"),
        (utf16(ANSWERS, u16::to_le_bytes), "is UTF-16"),
        (utf16(ANSWERS, u16::to_be_bytes), "is UTF-16"),
        (ANSWERS.chars().map(|latin1| latin1 as u8).collect(), "is not UTF-8"),
        (ANSWERS.replace('\n', "\r").into(), "CR alone"),
    ];
    for (input, reason) in cases {
        let output = run_with_stdin(input);
        assert_eq!((output.code, &*output.stdout), (Some(2), ""));
        assert!(output.stderr.contains(reason), "{output:?}");
    }
}

#[test]
fn rest_of_stdin_is_left_for_the_handler() {
    let mut cli = argloom::Command::new("tool");
    cli.settings().prompt_mode(argloom::PromptMode::Always);
    cli.add(argloom::option::<String>("--name").prompt("Name"));
    cli.handler(|args| Ok(std::io::copy(&mut args.stdin(), &mut args.stdout()).map(drop)?));
    let output = argloom::testing::Runner::new().stdin("ann\r\nthe\r\nrest").run(cli);
    assert_eq!(output.stdout(), "the\r\nrest");
}

#[test]
#[cfg(unix)]
fn rest_of_stdin_is_left_for_the_next_process() {
    let shared = create_pipe(ANSWERS.repeat(2) + "the rest");
    for _ in 0..2 {
        let output = run(create_command(PROMPTS).stdin(shared.try_clone().unwrap()));
        assert!(output.stdout.ends_with(RESULT), "{output:?}");
    }
    assert_eq!(std::io::read_to_string(shared).unwrap(), "the rest");
}
