//! The error types, under clap's names.

mod context;

use std::fmt::Display;

pub use context::{ContextKind, ContextValue};

pub use crate::error::ClapErrorKind as ErrorKind;
use crate::{Command, Exit, Fault, FaultKind};

/// The reason why a parse returned no value. As in clap, the reason may be a request for help.
pub type Error = Exit;

/// The result of a parse.
pub type Result<T, E = Error> = std::result::Result<T, E>;

impl Exit {
    /// Creates a usage error without a usage line. `kind` maps to the closest [`FaultKind`].
    pub fn raw(kind: ErrorKind, message: impl Display) -> Self {
        classify_error(crate::Error::custom(crate::ErrorKind::Usage, &message), kind)
    }

    /// The kind that clap would report. Of several [`faults`](crate::Error::faults), an invalid
    /// argument takes precedence, then a missing subcommand, a conflict and a missing parameter.
    pub fn kind(&self) -> ErrorKind {
        let error = match self {
            Exit::Error(error) => error,
            Exit::Version { .. } => return ErrorKind::DisplayVersion,
            _ => return ErrorKind::DisplayHelp,
        };
        match error.kind() {
            crate::ErrorKind::Definition => ErrorKind::Format,
            crate::ErrorKind::Aborted | crate::ErrorKind::Failed => ErrorKind::Io,
            crate::ErrorKind::Usage => {
                let first = error.faults().iter().min_by_key(|fault| rank_fault(fault));
                classify_fault(first.expect("an error has at least one fault"))
            }
        }
    }

    /// Whether [`print`](Self::print) writes to stderr, as it does for an error, or to stdout.
    pub fn use_stderr(&self) -> bool {
        self.error().is_some()
    }
}

impl Command {
    /// clap's name for [`usage_error`](Self::usage_error). Like
    /// [`render_help`](Self::render_help), it borrows the command and can be called repeatedly.
    pub fn error(&mut self, kind: ErrorKind, message: impl Display) -> Exit {
        match self.visit_cloneable(|stack| stack.render_usage_error(&message)) {
            Ok(error) => classify_error(error, kind),
            Err(definition_error) => definition_error.into(),
        }
    }
}

/// The order in which clap checks for errors. It stops at the first one.
fn rank_fault(fault: &Fault) -> u8 {
    match classify_fault(fault) {
        _ if fault.kind == FaultKind::Repeated => 0,
        ErrorKind::MissingSubcommand => 1,
        ErrorKind::ArgumentConflict => 2,
        ErrorKind::MissingRequiredArgument => 3,
        _ => 0,
    }
}

fn classify_fault(fault: &Fault) -> ErrorKind {
    let is_short = fault.word().is_some_and(|name| !name.as_encoded_bytes().starts_with(b"--"));
    fault.clap_kind.unwrap_or(match fault.kind {
        FaultKind::UnknownOption
        | FaultKind::UnexpectedArgument
        | FaultKind::Ambiguous
        | FaultKind::UnknownKey => ErrorKind::UnknownArgument,
        FaultKind::UnknownCommand => ErrorKind::InvalidSubcommand,
        FaultKind::MissingCommand => ErrorKind::MissingSubcommand,
        FaultKind::MissingValue => ErrorKind::InvalidValue,
        // clap reads the `=` of `-v=x` as another short option.
        FaultKind::UnexpectedValue if is_short => ErrorKind::UnknownArgument,
        FaultKind::UnexpectedValue => ErrorKind::TooManyValues,
        FaultKind::MissingParameter => ErrorKind::MissingRequiredArgument,
        // A constraint that is violated by a conflict has a `clap_kind`.
        FaultKind::Constraint if fault.rule.is_some() => ErrorKind::MissingRequiredArgument,
        FaultKind::Constraint | FaultKind::Repeated => ErrorKind::ArgumentConflict,
        FaultKind::SourceFailed => ErrorKind::Io,
        _ => ErrorKind::ValueValidation,
    })
}

fn classify_error(mut error: crate::Error, kind: ErrorKind) -> Exit {
    use ErrorKind::*;
    let is_usage = error.kind() == crate::ErrorKind::Usage;
    let fault_kind = match kind {
        DisplayHelp if is_usage => return Exit::Help { text: error.to_string() },
        DisplayVersion if is_usage => return Exit::Version { text: error.to_string() },
        InvalidValue | ValueValidation | InvalidUtf8 => FaultKind::InvalidValue,
        UnknownArgument => FaultKind::UnexpectedArgument,
        InvalidSubcommand => FaultKind::UnknownCommand,
        NoEquals | TooFewValues | WrongNumberOfValues => FaultKind::MissingValue,
        TooManyValues => FaultKind::UnexpectedValue,
        MissingRequiredArgument => FaultKind::MissingParameter,
        MissingSubcommand => FaultKind::MissingCommand,
        Io => FaultKind::SourceFailed,
        _ => FaultKind::Other,
    };
    error.classify(fault_kind, kind);
    error.into()
}
