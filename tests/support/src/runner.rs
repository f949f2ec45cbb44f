//! Helpers that run a command in process.

use std::cell::Cell;
use std::rc::Rc;

use argloom::testing::{Parsed, Runner};
use argloom::types::Shape;
use argloom::{Command, HelpStyle, Param, PromptMode};

pub fn build_tool() -> Command {
    Command::new("tool")
}

/// A command for tests of Cloup's page and messages.
pub fn build_cloup_tool() -> Command {
    let mut cli = build_tool();
    cli.settings().help_style(HelpStyle::cloup());
    cli
}

/// A command whose prompts read answers from piped stdin.
pub fn build_piped_tool() -> Command {
    let mut cli = build_tool();
    cli.settings().prompt_mode(PromptMode::Always);
    cli
}

/// A runner whose arguments are `args`, split at whitespace.
pub fn with_args(args: &str) -> Runner {
    Runner::new().args(args.split_whitespace())
}

pub trait RunnerExt {
    /// The value of a command's only parameter, or the error's messages.
    fn parse_one<T: 'static, V: Shape<T>>(&self, param: Param<T, V>) -> Result<V, String>;

    /// Like [`Self::parse_one`], for a parameter whose prompt reads piped stdin.
    fn prompt_one<T: 'static, V: Shape<T>>(&self, param: Param<T, V>) -> Result<V, String>;

    /// The error's messages; empty if the command line is valid.
    fn get_errors(&self, command: Command) -> String;
}

impl RunnerExt for Runner {
    fn parse_one<T: 'static, V: Shape<T>>(&self, param: Param<T, V>) -> Result<V, String> {
        let mut cli = build_tool();
        let key = cli.add(param);
        into_result(self.parse(cli)).map(|mut args| args.take(key))
    }

    fn prompt_one<T: 'static, V: Shape<T>>(&self, param: Param<T, V>) -> Result<V, String> {
        let mut cli = build_piped_tool();
        let key = cli.add(param);
        into_result(self.parse(cli)).map(|mut args| args.take(key))
    }

    fn get_errors(&self, command: Command) -> String {
        into_result(self.parse(command)).err().unwrap_or_default()
    }
}

/// The value, or the error's messages.
pub fn into_result<T>(parsed: Parsed<T>) -> Result<T, String> {
    match parsed.error() {
        Some(error) => Err(error.to_string()),
        None => Ok(parsed.into_value()),
    }
}

/// The page that `ARGS --help` prints.
#[track_caller]
pub fn render_help(command: Command, args: &str) -> String {
    let output = with_args(args).args(["--help"]).run(command);
    assert_eq!((output.exit_code(), output.stderr()), (0, ""));
    output.stdout().to_owned()
}

/// Counts how often a closure is called.
#[derive(Clone, Default)]
pub struct CallCounter(Rc<Cell<usize>>);

impl CallCounter {
    pub fn count(&self) -> usize {
        self.0.get()
    }

    /// A lazy default that returns `value` and increments this counter.
    pub fn wrap_default<T>(
        &self,
        value: T,
    ) -> impl FnOnce() -> Result<T, Box<dyn std::error::Error + Send + Sync>> + use<T> {
        let calls = Rc::clone(&self.0);
        move || {
            calls.set(calls.get() + 1);
            Ok(value)
        }
    }
}
