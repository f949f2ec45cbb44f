//! The entry points, which parse and then run the handlers or print the result.

pub(crate) mod chain;
pub(crate) mod context;
mod introspection;
mod output;
mod resolution;

use std::any::Any;
use std::ffi::{OsStr, OsString};
use std::process::ExitCode;

use crate::error::{ClapErrorKind, Error, ErrorKind, Exit, Fault, FaultKind};
use crate::help;
use crate::host::{Host, Stream};
use crate::i18n::messages;
use crate::key::index::PerParam;
use crate::lint::verify;
use crate::model::hooks::{Hook, HookId};
use crate::model::{CALLBACK_OPTION, Command, CommandStack};
use crate::parser::{MatchMode, NameLength, OutputRequest, ParsedArgs, RawValues, match_args};
use crate::resolve::origins::{Origin, OriginsRequest};
use crate::resolve::{self, Resolver};
use crate::value::Values;
use context::Context;
pub(crate) use output::render_error;
pub(crate) use resolution::Resolution;

/// The code behind `--completion`.
#[allow(clippy::type_complexity)]
pub(crate) struct CompletionHook {
    /// Answers a request from a completion script, and returns any other arguments unchanged.
    pub reply_if_asked: fn(Command, &Host, Vec<OsString>) -> Result<(Command, Vec<OsString>), Exit>,
    /// Returns the script for the shell with this name.
    pub script: fn(&CommandStack, &OsStr) -> Result<String, Error>,
}

impl Hook for CompletionHook {
    const ID: HookId = HookId::Completion;
}

/// The code behind origins. A [`chain`] calls the steps of `resolve` for each of its parts.
#[allow(clippy::type_complexity)]
pub(crate) struct OriginsHook {
    /// Resolves the values with their origins, which it appends to the state or returns as a table.
    pub resolve:
        fn(&mut Resolver<'_>, PerParam<RawValues>, &mut Vec<Box<dyn Any>>) -> Result<(), Exit>,
    pub take_request: fn(&CommandStack, &mut PerParam<RawValues>) -> OriginsRequest,
    pub collect: fn(&Resolver<'_>) -> Vec<Origin>,
    pub collect_blocks: fn(&Resolver<'_>) -> Vec<Vec<Origin>>,
    pub render_table: fn(&Resolver<'_>, &[Vec<Origin>], Option<Error>) -> Exit,
}

impl Hook for OriginsHook {
    const ID: HookId = HookId::Origins;
}

/// Prints the command line that is equivalent to the answers.
pub(crate) struct ReplayHook(pub fn(&Context));

impl Hook for ReplayHook {
    const ID: HookId = HookId::Replay;
}

/// The code behind `--interactive`.
#[allow(clippy::type_complexity)]
pub(crate) struct WizardHook {
    pub is_requested: fn(&CommandStack, &ParsedArgs, Option<&OutputRequest>) -> bool,
    /// Replaces the rest of the parse.
    pub run: fn(CommandStack, ParsedArgs, &Host, WarningOutput) -> Result<Context, Exit>,
}

impl Hook for WizardHook {
    const ID: HookId = HookId::Wizard;
}

/// Who prints the warnings that no prompt has printed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum WarningOutput {
    /// The parse prints them.
    Stderr,
    /// The caller gets them, in the `Context` or above the error.
    Caller,
}

impl Command {
    /// Parses the process's arguments. Prints and exits for help, the version or an error.
    ///
    /// Handlers do not run; see [`run`](Self::run).
    pub fn parse(self) -> Context {
        let args = self.read_process_args();
        self.parse_or_exit(args)
    }

    /// The process's arguments. They start with the program's path only for a multicall program.
    pub(crate) fn read_process_args(&self) -> Vec<OsString> {
        std::env::args_os().skip(usize::from(self.multicall.is_none())).collect()
    }

    pub(crate) fn parse_or_exit(self, args: Vec<OsString>) -> Context {
        match self.parse_with(&Host::Process, args, WarningOutput::Stderr) {
            Ok(context) => output::print_replay(context),
            Err(exit) => exit.exit(),
        }
    }

    /// Parses the process's arguments without exiting. Prints only prompts, and the
    /// [warnings](Context::warnings) that precede them.
    pub fn try_parse(self) -> Result<Context, Exit> {
        let args = self.read_process_args();
        self.parse_with(&Host::Process, args, WarningOutput::Caller)
    }

    /// Like [`try_parse`](Self::try_parse), on `args`, which do not include the program's name.
    ///
    /// The environment and the streams are still the process's. In tests, use
    /// [`Runner`](crate::testing::Runner).
    pub fn try_parse_from(
        self,
        args: impl IntoIterator<Item: Into<OsString>>,
    ) -> Result<Context, Exit> {
        let args = args.into_iter().map(Into::into).collect();
        self.parse_with(&Host::Process, args, WarningOutput::Caller)
    }

    /// Like [`try_parse_from`](Self::try_parse_from), for an entry point that returns no `Context`.
    pub(crate) fn try_parse_and_warn(self, args: Vec<OsString>) -> Result<Context, Exit> {
        self.parse_with(&Host::Process, args, WarningOutput::Stderr)
    }

    /// Reads the process's arguments leniently, for a program that must see `--color` or `--config`
    /// before it declares the rest.
    ///
    /// Returns the values from the command line, the environment, config sources and static
    /// defaults. Unknown arguments and invalid values are ignored; constraints, help, prompts and
    /// computed defaults are skipped. Fails only on a definition error.
    pub fn peek(self) -> Result<Values, Error> {
        let args = self.read_process_args();
        self.peek_with(&Host::Process, args)
    }

    /// Like [`peek`](Self::peek), on `args`, which do not include the program's name.
    ///
    /// ```
    /// use argloom::{Command, option};
    ///
    /// let mut early = Command::new("tool");
    /// let color = early.add(option::<String>("--color").default("auto"));
    ///
    /// let values = early.peek_from(["build", "--release", "--color", "never", "--help"])?;
    /// assert_eq!(values.get(color).unwrap(), "never");
    /// # Ok::<(), argloom::Error>(())
    /// ```
    pub fn peek_from(self, args: impl IntoIterator<Item: Into<OsString>>) -> Result<Values, Error> {
        self.peek_with(&Host::Process, args.into_iter().map(Into::into).collect())
    }

    /// Parses the process's arguments and runs the [handlers](Self::handler), or prints help or an
    /// error. Return the result from `main`.
    pub fn run(self) -> ExitCode {
        let args = self.read_process_args();
        self.run_with(&Host::Process, args).into()
    }

    pub(crate) fn run_with(self, host: &Host, args: Vec<OsString>) -> u8 {
        match self.parse_and_print(host, args) {
            Ok(mut context) => {
                let outcome = context.invoke();
                output::report_handler_result(&context, outcome)
            }
            Err(exit) => exit.exit_code(),
        }
    }

    /// Prints what [`parse`](Self::parse) would, without exiting.
    pub(crate) fn parse_and_print(self, host: &Host, args: Vec<OsString>) -> Result<Context, Exit> {
        let result = self.parse_with(host, args, WarningOutput::Stderr);
        result.map(output::print_replay).map_err(|exit| exit.show(host))
    }

    pub(crate) fn parse_with(
        mut self,
        host: &Host,
        mut args: Vec<OsString>,
        warning_output: WarningOutput,
    ) -> Result<Context, Exit> {
        if let Some(dispatch) = self.multicall {
            dispatch(&mut self, &mut args);
        }
        if let Some(completion) = self.hooks.get::<CompletionHook>() {
            (self, args) = (completion.reply_if_asked)(self, host, args)?;
        } else if args.first().is_some_and(|first| first == CALLBACK_OPTION) {
            // Parsed as an ordinary command line, the request could run the program on each Tab.
            return Err(self.reject_completion_request());
        }
        let mut stack = CommandStack::new(self)?;
        let mut parsed = match_args(&mut stack, args, MatchMode::Whole, host)?;
        check_consistency(&stack)?;
        #[cfg(feature = "json")]
        if let Some(json) = stack.hooks().get::<crate::parser::JsonHook>() {
            (json.apply_request)(&mut stack, &mut parsed, host)?;
        }
        let request = parsed.request.take().filter(|it| !it.is_satisfied_by_env(&stack, host));
        if let Some(color) = stack.hooks().get::<resolve::ColorHook>() {
            (color.select_from_args)(&mut stack, host, &parsed, request.as_ref());
        }
        if let Some(wizard) = stack.hooks().get::<WizardHook>()
            && (wizard.is_requested)(&stack, &parsed, request.as_ref())
        {
            return (wizard.run)(stack, parsed, host, warning_output);
        }
        if let Some(request) = request {
            return Err(render_request(&mut stack, host, request));
        }
        if let Some(chain::ChainHook(parse_chain)) = stack.hooks().get()
            && stack.last().chain.is_some()
        {
            return parse_chain(stack, parsed, host, warning_output);
        }
        Ok(Resolution::new(&mut stack, parsed, host, warning_output, None)?
            .into_context(stack, host))
    }

    #[cold]
    fn reject_completion_request(&self) -> Exit {
        let message = messages::completion_not_enabled(&self.metadata.name);
        Error::from_message(ErrorKind::Definition, message).into()
    }

    pub(crate) fn peek_with(
        mut self,
        host: &Host,
        mut args: Vec<OsString>,
    ) -> Result<Values, Error> {
        if let Some(dispatch) = self.multicall {
            dispatch(&mut self, &mut args);
        }
        let mut stack = CommandStack::new(self)?;
        let mut parsed = match_args(&mut stack, args, MatchMode::Lenient, host)?;
        let raw_values = parsed.collect_raw_values(&stack);
        Ok(Resolver::new(&stack, host, parsed).resolve_leniently(raw_values))
    }
}

pub(crate) fn check_consistency(stack: &CommandStack) -> Result<(), Error> {
    match stack.settings(stack.depth()).get(|settings| settings.consistency) {
        Some(check) => check(stack),
        None if cfg!(debug_assertions) && stack.hooks().contains(HookId::Constraints) => {
            verify::check_consistency(stack)
        }
        None => Ok(()),
    }
}

#[cold]
fn render_request(stack: &mut CommandStack, host: &Host, request: OutputRequest) -> Exit {
    match request {
        OutputRequest::Help(depth, name_length) => Exit::Help {
            text: help::render_requested(stack, depth, name_length, host, Stream::Out),
        },
        OutputRequest::HelpForNoArgs(depth) => {
            let page = help::render_requested(stack, depth, NameLength::Short, host, Stream::Err);
            let fault = Fault::new(FaultKind::Other, messages::no_arguments())
                .with_clap_kind(ClapErrorKind::DisplayHelpOnMissingArgumentOrSubcommand);
            let mut error = Error::new(ErrorKind::Usage, vec![fault]);
            error.localize(&stack.localizer());
            error.with_rendered(page).into()
        }
        OutputRequest::Version(depth, name_length) => {
            let command = stack.command(depth);
            let full = command.full_version.as_deref().filter(|_| name_length == NameLength::Long);
            let version = full.or(command.version.as_deref()).unwrap_or_default();
            Exit::Version { text: format!("{} {version}\n", stack.display_name(depth)) }
        }
        OutputRequest::Script(shell) => {
            let hook = stack.hooks().get::<CompletionHook>();
            match hook.map(|hook| (hook.script)(stack, &shell)).transpose() {
                Ok(script) => Exit::Completion { text: script.unwrap_or_default() },
                Err(error) => output::render_error(error, stack, 0, host).into(),
            }
        }
    }
}
