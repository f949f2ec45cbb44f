//! Runs a command in a test, with a fake process.
//!
//! A [`Runner`] supplies the arguments, the environment, stdin and the terminal, and captures what
//! is printed. It touches nothing global, so tests run in parallel.
//!
//! ```
//! use argloom::{Command, option, testing::Runner};
//! use std::io::Write;
//!
//! fn cli() -> Command {
//!     let mut cli = Command::new("greet");
//!     let name = cli.add(option::<String>("--name").env("NAME").required());
//!     cli.handler(move |args| Ok(writeln!(args.stdout(), "Hello, {}!", args[name])?));
//!     cli
//! }
//!
//! assert_eq!(Runner::new().env("NAME", "Ada").run(cli()).stdout(), "Hello, Ada!\n");
//! assert_eq!(Runner::new().run(cli()).exit_code(), 2);
//! ```

#[cfg(feature = "line-editor")]
mod keys;

#[cfg(feature = "line-editor")]
pub use keys::Keystroke;

use std::cell::RefCell;
use std::collections::VecDeque;
use std::ffi::OsString;
use std::fmt;
use std::rc::Rc;

use crate::builder::Args;
#[cfg(feature = "completion")]
use crate::completion::{Completions, complete};
use crate::error::{Error, Exit};
use crate::host::{FakeProcess, Host, KeyScript};
use crate::model::Command;
use crate::runtime::context::Context;
use crate::value::Values;

/// A fake process to run a command in. It starts with no arguments, no environment variables, empty
/// stdin, and no terminal.
#[derive(Clone, Default)]
#[must_use]
#[doc(alias = "CliRunner")]
pub struct Runner {
    args: Vec<OsString>,
    env: Vec<(String, OsString)>,
    stdin: Vec<u8>,
    terminal: bool,
    columns: Option<usize>,
    color: bool,
    /// The keystroke script. Each element is the input of one terminal read.
    keys: Option<Vec<Vec<u8>>>,
}

impl Runner {
    /// An empty process.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds arguments. The program's name is not one of them.
    pub fn args(mut self, args: impl IntoIterator<Item: Into<OsString>>) -> Self {
        self.args.extend(args.into_iter().map(Into::into));
        self
    }

    /// Sets an environment variable.
    pub fn env(mut self, name: impl Into<String>, value: impl Into<OsString>) -> Self {
        self.env.push((name.into(), value.into()));
        self
    }

    /// Sets what stdin holds. Each prompt reads one line of it if stdin is a
    /// [terminal](Self::terminal), or under [`PromptMode::Always`](crate::PromptMode::Always).
    /// Otherwise it is piped data, which prompts leave unread.
    pub fn stdin(mut self, input: impl Into<Vec<u8>>) -> Self {
        self.stdin = input.into();
        self
    }

    /// Sets whether stdin is a terminal. If so, an invalid answer repeats the prompt, answers are
    /// echoed to stderr unless secret, and the end of input aborts.
    pub fn terminal(mut self, terminal: bool) -> Self {
        self.terminal = terminal;
        self
    }

    /// Sets the terminal's width. Help is one column narrower, up to its `max_width`.
    pub fn columns(mut self, columns: usize) -> Self {
        self.columns = Some(columns);
        self
    }

    /// Sets whether the output streams support colour.
    pub fn color(mut self, color: bool) -> Self {
        self.color = color;
        self
    }

    /// Like [`Command::run`]: parses, then runs the handlers.
    #[doc(alias = "invoke")]
    pub fn run(&self, command: Command) -> Output {
        let (fake, host) = self.create_process();
        let exit_code = command.run_with(&host, self.args.clone());
        Output::from_process(&fake, exit_code)
    }

    /// Like [`Command::parse`], without exiting.
    pub fn parse(&self, command: Command) -> Parsed<Context> {
        let (fake, host) = self.create_process();
        let result = command.parse_and_print(&host, self.args.clone());
        let exit_code = result.as_ref().map_or_else(Exit::exit_code, |_| 0);
        Parsed { output: Output::from_process(&fake, exit_code), result }
    }

    /// Like [`Args::parse`], without exiting.
    pub fn parse_as<T: Args>(&self) -> Parsed<T> {
        let (command, key) = T::command_with_key();
        let Parsed { output, result } = self.parse(command);
        Parsed { output, result: result.map(|mut context| context.take(key)) }
    }

    /// Like [`Command::peek`], in the fake process.
    pub fn peek(&self, command: Command) -> Result<Values, Error> {
        command.peek_with(&self.create_process().1, self.args.clone())
    }

    /// Like [`Command::complete`]: completes the last argument.
    #[cfg(feature = "completion")]
    pub fn complete(&self, command: Command) -> Result<Completions, Error> {
        complete(command, &self.create_process().1, self.args.clone())
    }

    fn create_process(&self) -> (Rc<FakeProcess>, Host) {
        let fake = Rc::new(FakeProcess {
            env: self.env.clone().into(),
            stdin: RefCell::new(self.stdin.clone().into()),
            terminal: self.terminal || self.keys.is_some(),
            script: self.keys.as_ref().map(|bursts| KeyScript {
                bursts: RefCell::new(VecDeque::from_iter(bursts.iter().cloned().map(Into::into)))
                    .into(),
                screens: RefCell::new(Vec::new()).into(),
            }),
            width: self.columns,
            color: self.color,
            ..FakeProcess::default()
        });
        (Rc::clone(&fake), Host::Fake(fake))
    }
}

/// Omits the arguments, environment variables and input, which may contain secrets.
impl fmt::Debug for Runner {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Runner").finish_non_exhaustive()
    }
}

/// What a run printed, and its exit code.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Output {
    exit_code: u8,
    stdout: String,
    stderr: String,
    screens: Vec<String>,
}

impl Output {
    fn from_process(fake: &FakeProcess, exit_code: u8) -> Self {
        let text =
            |stream: &RefCell<Vec<u8>>| String::from_utf8_lossy(&stream.borrow()).into_owned();
        let screens = fake.script.as_ref().map_or_else(Vec::new, |script| script.screens.take());
        Output { exit_code, stdout: text(&fake.stdout), stderr: text(&fake.stderr), screens }
    }

    /// The code that the process would exit with.
    pub fn exit_code(&self) -> u8 {
        self.exit_code
    }

    /// What was written to stdout. A handler's `println!` is not captured; use
    /// [`Context::stdout`].
    pub fn stdout(&self) -> &str {
        &self.stdout
    }

    /// What was written to stderr: prompts, warnings and errors.
    pub fn stderr(&self) -> &str {
        &self.stderr
    }
}

/// The result of a parse, with what it printed. It dereferences to that [`Output`].
#[derive(Debug)]
pub struct Parsed<T> {
    output: Output,
    result: Result<T, Exit>,
}

impl<T> Parsed<T> {
    /// The values, if the parse succeeded.
    pub fn value(&self) -> Option<&T> {
        self.result.as_ref().ok()
    }

    /// The error, if there was one.
    pub fn error(&self) -> Option<&Error> {
        self.result.as_ref().err()?.error()
    }

    /// The values.
    ///
    /// # Panics
    ///
    /// If the parse returned no values. The panic message includes the captured output.
    #[track_caller]
    pub fn into_value(self) -> T {
        match self.result {
            Ok(value) => value,
            Err(_) => {
                panic!("the parse gave no values:\n{}{}", self.output.stdout, self.output.stderr)
            }
        }
    }
}

impl<T> std::ops::Deref for Parsed<T> {
    type Target = Output;

    fn deref(&self) -> &Output {
        &self.output
    }
}

crate::builder::disabled_features::placeholders! {
    "completion", CompletionFeature, "this requires argloom's Cargo feature `completion`";
    Runner { complete(_) }
}
