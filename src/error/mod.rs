//! Errors as data. `runtime` renders them, with a usage line.

mod clap_kind;
mod fault;
mod source;
mod violation;

use std::fmt;

#[cfg_attr(not(feature = "derive"), allow(unreachable_pub))]
pub use clap_kind::ClapErrorKind;
pub(crate) use fault::ParamLabel;
pub use fault::{Fault, FaultKind};
pub use source::Source;
pub use violation::BrokenRule;
pub(crate) use violation::ConstraintId;

use crate::code_size::drops::SharedDrop;
use crate::i18n::{Localizer, Message, messages};
use crate::text::{ansi, push_separated};

pub(crate) type BoxError = Box<dyn std::error::Error + Send + Sync>;

/// The category of an [`Error`], which determines its default exit code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The user's input is invalid. Exit code 2.
    Usage,
    /// The user cancelled a prompt on a terminal, or declined a confirmation. Exit code 1.
    Aborted,
    /// The command's definition is invalid, which is a bug in the program. Exit code 70.
    Definition,
    /// The application failed. Exit code 1.
    Failed,
}

/// A failed parse or handler, made up of one or more [`Fault`]s.
///
/// `Display` writes one message per line. [`exit`](Error::exit) also prints the usage line.
#[must_use]
pub struct Error(Box<ErrorData>);

struct ErrorData {
    kind: ErrorKind,
    exit_code: u8,
    faults: SharedDrop<Vec<Fault>>,
    /// The complete stderr output, set once the command and its theme are known.
    rendered: Option<String>,
    /// The context entries of the derive's `Error::new`, whose type belongs to that later module.
    #[cfg(feature = "derive")]
    context: Option<Box<dyn std::any::Any + Send + Sync>>,
}

impl Error {
    #[inline(never)]
    pub(crate) fn new(kind: ErrorKind, faults: Vec<Fault>) -> Self {
        let exit_code = match kind {
            ErrorKind::Usage => 2,
            ErrorKind::Aborted | ErrorKind::Failed => 1,
            ErrorKind::Definition => 70,
        };
        Error(Box::new(ErrorData {
            kind,
            exit_code,
            faults: faults.into(),
            rendered: None,
            #[cfg(feature = "derive")]
            context: None,
        }))
    }

    pub(crate) fn aborted() -> Self {
        Error::from_message(ErrorKind::Aborted, messages::aborted())
    }

    #[inline(never)]
    pub(crate) fn from_message(kind: ErrorKind, message: Message) -> Self {
        Error::new(kind, vec![Fault::new(FaultKind::Other, message)])
    }

    /// An application failure, for a handler that chooses its exit code.
    ///
    /// ```
    /// let error = argloom::Error::failed("the server is down").with_exit_code(69);
    /// assert_eq!(error.exit_code(), 69);
    /// ```
    ///
    /// `cause` is a message, or any error, whose own causes are printed too.
    pub fn failed(cause: impl Into<Box<dyn std::error::Error + Send + Sync>>) -> Self {
        let cause: BoxError = cause.into();
        let mut error = Error::custom(ErrorKind::Failed, &format_with_causes(&*cause));
        *error.0.faults[0].cause = Some(cause.into());
        error
    }

    /// Ends the program with `code` and prints nothing, as for a search that found no match or to
    /// pass on a child's exit code.
    pub fn silent(code: u8) -> Self {
        Error::from_message(ErrorKind::Failed, messages::exit_status(&code.to_string()))
            .with_exit_code(code)
            .with_rendered(String::new())
    }

    pub(crate) fn custom(kind: ErrorKind, message: &dyn fmt::Display) -> Self {
        Error::from_message(kind, Message::text(&ansi::escape_lines(&message.to_string())))
    }

    /// Sets the kind of every application-defined error.
    #[cfg(feature = "derive")]
    pub(crate) fn classify(&mut self, kind: FaultKind, clap_kind: ClapErrorKind) {
        let unclassified = self.0.faults.iter_mut().filter(|fault| fault.kind == FaultKind::Other);
        unclassified.for_each(|fault| (fault.kind, fault.clap_kind) = (kind, Some(clap_kind)));
    }

    #[cfg(feature = "derive")]
    pub(crate) fn set_context(&mut self, context: Box<dyn std::any::Any + Send + Sync>) {
        self.0.context = Some(context);
    }

    #[cfg(feature = "derive")]
    pub(crate) fn take_context(&mut self) -> Option<Box<dyn std::any::Any + Send + Sync>> {
        self.0.context.take()
    }

    /// Overrides the default exit code of the error's kind.
    pub fn with_exit_code(mut self, code: u8) -> Self {
        self.0.exit_code = code;
        self
    }

    /// The category of the error.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// Every independent error that was found. Never empty.
    pub fn faults(&self) -> &[Fault] {
        &self.0.faults
    }

    /// The code that the process should exit with.
    pub fn exit_code(&self) -> u8 {
        self.0.exit_code
    }

    /// Clears each error's depth, for errors from a command outside the user's command stack.
    pub(crate) fn clear_depths(&mut self) {
        self.0.faults.iter_mut().for_each(|fault| fault.depth = None);
    }

    /// Sets the parameters of the first `Fault`.
    pub(crate) fn with_params(mut self, params: Vec<ParamLabel>) -> Self {
        self.0.faults[0].params = params;
        self
    }

    pub(crate) fn into_faults(self) -> Vec<Fault> {
        self.0.faults.into_inner()
    }

    /// Fixes the language of every message.
    pub(crate) fn localize(&mut self, localizer: &Localizer) {
        self.0.faults.iter_mut().for_each(|fault| fault.localize(localizer));
    }

    pub(crate) fn rendered(&self) -> Option<&str> {
        self.0.rendered.as_deref()
    }

    pub(crate) fn with_rendered(mut self, output: String) -> Self {
        self.0.rendered = Some(output);
        self
    }
}

/// `error` and its sources, outermost first. The length is capped in case the chain is cyclic.
pub(crate) fn iter_causes<'a>(
    error: &'a (dyn std::error::Error + 'static),
) -> impl Iterator<Item = &'a (dyn std::error::Error + 'static)> {
    std::iter::successors(Some(error), |cause| cause.source()).take(20)
}

/// Formats `error: cause: root cause`, skipping any cause that the text so far already includes.
pub(crate) fn format_with_causes(error: &(dyn std::error::Error + 'static)) -> String {
    let mut text = String::new();
    for cause in iter_causes(error).map(ToString::to_string) {
        if !has_clause(text.as_bytes(), cause.as_bytes()) {
            push_separated(&mut text, ": ", &cause);
        }
    }
    text
}

/// Whether `clause` is a complete clause of `text`: the whole text, after a colon, on its own line
/// or in parentheses. A mere substring, like `timeout` in `bad --timeout`, is not.
fn has_clause(text: &[u8], clause: &[u8]) -> bool {
    let is_clause_at = |offset: usize| {
        let (before, rest) = text.split_at(offset);
        matches!(
            (before, rest.strip_prefix(clause)),
            ([], Some([]))
                | ([.., b':', b' '] | [.., b'\n'], Some([] | [b'.'] | [b'\n' | b':', ..]))
                | ([.., b'('], Some([b')', ..]))
        )
    };
    clause.is_empty() || (0..text.len()).any(is_clause_at)
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, fault) in self.faults().iter().enumerate() {
            f.write_str(if index == 0 { "" } else { "\n" })?;
            f.write_str(fault.message())?;
        }
        Ok(())
    }
}

/// Same as `Display`, because `unwrap` and a `main` that returns `Err` print the `Debug` output.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        let cause = self.faults().iter().find_map(|fault| fault.cause.as_deref())?;
        Some(cause)
    }
}

/// The reason that a parse returned no values: an error, or a request such as `--help`.
///
/// ```
/// use argloom::{Command, Exit};
///
/// match Command::new("tool").try_parse_from(["--help"]) {
///     Err(Exit::Help { text, .. }) => assert!(text.contains("[OPTIONS]")),
///     other => panic!("expected help, got {other:?}"),
/// }
/// ```
#[derive(Debug)]
#[non_exhaustive]
pub enum Exit {
    /// The user asked for help.
    #[non_exhaustive]
    Help {
        /// The help page, formatted for stdout.
        text: String,
    },
    /// The user asked for the version.
    #[non_exhaustive]
    Version {
        /// The version line.
        text: String,
    },
    /// A shell asked for candidates, or the user for a completion script.
    #[non_exhaustive]
    Completion {
        /// The candidates or the script.
        text: String,
    },
    /// Parsing failed.
    Error(Error),
    /// The user gave the [`origins_flag`](crate::origins_flag).
    #[non_exhaustive]
    Origins {
        /// The origins table, formatted for stdout.
        text: String,
        /// 0, or the exit code of the errors listed below the table.
        exit_code: u8,
    },
    /// A program asked for `--json-help` or `--json-schema`.
    #[non_exhaustive]
    Json {
        /// The JSON document.
        text: String,
    },
}

impl Exit {
    /// The code that the process should exit with.
    pub fn exit_code(&self) -> u8 {
        match self {
            Exit::Origins { exit_code, .. } => *exit_code,
            _ => self.error().map_or(0, Error::exit_code),
        }
    }

    /// The error, or `None` if the user requested output such as help.
    pub fn error(&self) -> Option<&Error> {
        match self {
            Exit::Error(error) => Some(error),
            _ => None,
        }
    }
}

impl From<Error> for Exit {
    fn from(error: Error) -> Self {
        Exit::Error(error)
    }
}

impl fmt::Display for Exit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Exit::Help { text, .. }
            | Exit::Version { text, .. }
            | Exit::Completion { text, .. }
            | Exit::Json { text, .. }
            | Exit::Origins { text, .. } => f.write_str(text),
            Exit::Error(error) => error.fmt(f),
        }
    }
}

impl std::error::Error for Exit {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.error()?.source()
    }
}
