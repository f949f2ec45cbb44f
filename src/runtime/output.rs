//! Renders and prints errors, help and other exits.

use std::io::{self, Write};
use std::process::{ExitCode, Termination};

use super::context::HandlerResult;
use super::context::{Context, StdoutClosed};
use crate::error::{Error, ErrorKind, Exit, format_with_causes, iter_causes};
use crate::help::{self, HelpFormatter};
use crate::host::{Host, Stream};
use crate::i18n::{Localizer, messages};
use crate::model::{CommandStack, ErrorFormat, FormatterSettings, find_help_option_name};
use crate::resolve::Resolver;
use crate::text::ansi;

/// Errors beyond this number are only counted.
const MAX_SHOWN_ERRORS: usize = 20;

/// Renders `error` for stderr. A usage error gets the usage line of the deepest command that it
/// concerns, by default the command at `depth`: after the message, or before it in Cloup's style.
#[cold]
pub(crate) fn render_error(
    mut error: Error,
    stack: &CommandStack,
    depth: usize,
    host: &Host,
) -> Error {
    if let Some(ErrorFormat(render)) = find_error_format(stack) {
        return render(error, stack, &[]);
    }
    let localizer = stack.localizer();
    error.localize(&localizer);
    let depths = error.faults().iter().map(|fault| fault.depth.unwrap_or(depth));
    let depth = depths.max().unwrap_or(depth).min(stack.named_depth());
    let mut out = help::new_formatter(stack, depth, host, Stream::Err);
    let write_usage = |out: &mut HelpFormatter| {
        let command = help::write_usage(stack, depth, out);
        if let Some(option) = find_help_option_name(stack, depth) {
            let hint = localizer.format(&messages::try_help(&command, &option.text));
            out.write_raw(&(ansi::escape(&hint) + "\n"));
        }
    };
    let (is_modern, has_usage) =
        (stack.settings(depth).has_modern_style(), error.kind() == ErrorKind::Usage);
    if has_usage && !is_modern {
        write_usage(&mut out);
        out.write_blank_line();
    }
    write_faults(&mut out, &error, &localizer, is_modern && host.is_terminal(Stream::Err));
    if has_usage && is_modern {
        out.write_blank_line();
        write_usage(&mut out);
    }
    error.with_rendered(out.finish())
}

/// Renders a parse `error` below the pending warnings, since a mistyped config key may be why a
/// value is missing.
#[cold]
pub(super) fn render_parse_error(error: Error, resolver: &Resolver<'_>) -> Error {
    if let Some(ErrorFormat(render)) = find_error_format(resolver.stack) {
        return render(error, resolver.stack, &resolver.warnings);
    }
    let error = render_error(error, resolver.stack, resolver.stack.depth(), resolver.host);
    let text = resolver.render_pending_warnings() + error.rendered().unwrap_or_default();
    error.with_rendered(text)
}

/// Prints the pending warnings, unless the parse `has_failed` and they are part of its JSON error.
pub(super) fn print_warnings(resolver: &mut Resolver<'_>, has_failed: bool) {
    if !has_failed || find_error_format(resolver.stack).is_none() {
        resolver.print_warnings();
    }
}

/// `None` unless the parse has read JSON input.
fn find_error_format(stack: &CommandStack) -> Option<ErrorFormat> {
    let extensions = &stack.command(0).extensions;
    cfg!(feature = "json").then(|| extensions.get().copied())?
}

fn write_faults(out: &mut HelpFormatter, error: &Error, localizer: &Localizer, wraps: bool) {
    for fault in error.faults().iter().take(MAX_SHOWN_ERRORS) {
        out.write_error(&fault.to_string(), wraps);
    }
    if let omitted_count @ 1.. = error.faults().len().saturating_sub(MAX_SHOWN_ERRORS) {
        out.write_raw(&(localizer.format(&messages::more_faults(omitted_count)) + "\n"));
    }
}

/// Prints the replay, if the command shows one.
pub(super) fn print_replay(context: Context) -> Context {
    if let Some(super::ReplayHook(print)) = context.stack.hooks().get() {
        print(&context);
    }
    context
}

/// Prints the handlers' error, if any, and returns the exit code.
pub(super) fn report_handler_result(context: &Context, outcome: HandlerResult) -> u8 {
    let flushed = context.stdout().flush();
    let Err(failure) = outcome.and_then(|()| Ok(flushed?)) else { return 0 };
    let exit = match failure.downcast::<Exit>().map_err(|other| other.downcast::<Error>()) {
        Ok(exit) => *exit,
        Err(Ok(error)) => Exit::Error(*error),
        Err(Err(other)) if iter_causes(&*other).any(StdoutClosed::is_cause) => return 0,
        Err(Err(other)) => {
            let wrapped = iter_causes(&*other).find_map(|cause| cause.downcast_ref::<Error>());
            let error = Error::custom(ErrorKind::Failed, &format_with_causes(&*other));
            error.with_exit_code(wrapped.map_or(1, Error::exit_code)).into()
        }
    };
    let exit = match exit {
        Exit::Error(error) if error.rendered().is_none() => {
            render_error(error, &context.stack, context.depth, &context.host).into()
        }
        exit => exit,
    };
    exit.show(&context.host).exit_code()
}

impl Exit {
    /// Prints help or the version to stdout, or the error to stderr, and exits the process.
    pub fn exit(self) -> ! {
        std::process::exit(self.show(&Host::Process).exit_code().into())
    }

    /// Prints like [`exit`](Self::exit), without exiting. A closed pipe is not an error.
    pub fn print(&self) -> io::Result<()> {
        self.write(&Host::Process)
    }

    fn write(&self, host: &Host) -> io::Result<()> {
        let text = match self {
            Exit::Error(error) => return error.write(host),
            Exit::Help { text, .. }
            | Exit::Version { text, .. }
            | Exit::Completion { text, .. }
            | Exit::Json { text, .. }
            | Exit::Origins { text, .. } => text,
        };
        write_and_flush(host, Stream::Out, text)
    }

    /// Prints `self` and returns it, or returns the error from printing it.
    pub(super) fn show(self, host: &Host) -> Exit {
        match self.write(host) {
            // A failure to write to stderr cannot be reported.
            Err(cause) if self.error().is_none() => {
                let message = messages::cannot_write(&cause.to_string());
                Exit::Error(Error::from_message(ErrorKind::Failed, message)).show(host)
            }
            _ => self,
        }
    }
}

fn write_and_flush(host: &Host, stream: Stream, text: &str) -> io::Result<()> {
    let written = host.write(stream, text.as_bytes()).and_then(|()| host.flush(stream));
    // In `tool --help | head -1`, the closed pipe is not a failure.
    written.or_else(
        |error| if error.kind() == io::ErrorKind::BrokenPipe { Ok(()) } else { Err(error) },
    )
}

/// Prints like [`exit`](Exit::exit) and returns the exit code, so that destructors still run.
impl Termination for Exit {
    fn report(self) -> ExitCode {
        self.show(&Host::Process).exit_code().into()
    }
}

impl Error {
    /// Prints the error to stderr, under the usage line for a usage error, and exits the process.
    pub fn exit(self) -> ! {
        Exit::Error(self).exit()
    }

    /// Prints like [`exit`](Self::exit), without exiting.
    pub fn print(&self) -> io::Result<()> {
        self.write(&Host::Process)
    }

    fn write(&self, host: &Host) -> io::Result<()> {
        let bare = || {
            let mut out = HelpFormatter::new(FormatterSettings::new());
            write_faults(&mut out, self, &Localizer::default(), false);
            out.finish()
        };
        write_and_flush(host, Stream::Err, &self.rendered().map_or_else(bare, String::from))
    }
}
