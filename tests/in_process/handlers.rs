//! How a handler's result becomes output and an exit code.

use std::io;

use argloom::testing::{Output, Runner};
use argloom::*;

fn run_failing(error: impl Into<Box<dyn std::error::Error>> + 'static) -> Output {
    let mut cli = Command::new("tool");
    cli.handler(|_| Err(error.into()));
    Runner::new().run(cli)
}

#[derive(Debug)]
struct ContextError(&'static str, Box<dyn std::error::Error + Send + Sync>);

impl std::fmt::Display for ContextError {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.0)
    }
}

impl std::error::Error for ContextError {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        Some(&*self.1)
    }
}

#[test]
fn silent_error_sets_only_the_exit_code() {
    let output = run_failing(Error::silent(7));
    assert_eq!((output.exit_code(), output.stderr()), (7, ""));
}

#[test]
fn broken_pipe_other_than_stdout_is_a_failure() {
    let output = run_failing(io::Error::from(io::ErrorKind::BrokenPipe));
    assert_eq!((output.exit_code(), output.stderr()), (1, "error: broken pipe\n"));
}

#[test]
fn error_keeps_both_its_causes_and_its_exit_code() {
    let output =
        run_failing(Error::failed(ContextError("uploading", "no route".into())).with_exit_code(4));
    assert_eq!((output.exit_code(), output.stderr()), (4, "error: uploading: no route\n"));
}

#[test]
fn exit_code_is_found_behind_a_wrapper() {
    let output =
        run_failing(ContextError("starting", Error::failed("no disk").with_exit_code(4).into()));
    assert_eq!((output.exit_code(), output.stderr()), (4, "error: starting: no disk\n"));
}

#[test]
fn taken_state_can_be_changed_while_values_are_read() {
    let mut cli = Command::new("tool");
    let step = cli.add(option::<u32>("--step").default(2));
    cli.state(40u32);
    let mut args = Runner::new().parse(cli).into_value();
    let total = args.take_state::<u32>().map(|total| total + args[step]);
    assert_eq!((total, args.state::<u32>()), (Some(42), None));
}

#[test]
fn cause_is_left_out_only_when_its_parent_quotes_it() {
    for (parent, printed) in [
        ("bad --timeout", "bad --timeout: timeout"),
        ("timeout of the upload", "timeout of the upload: timeout"),
        ("upload: timeout too short", "upload: timeout too short: timeout"),
        ("upload: timeout", "upload: timeout"),
        ("upload failed (timeout)", "upload failed (timeout)"),
        ("timeout", "timeout"),
    ] {
        let output = run_failing(ContextError(parent, "timeout".into()));
        assert_eq!(output.stderr(), format!("error: {printed}\n"));
    }
}
