//! clap's classification of errors, which the derive's `Error::kind` returns.

/// The kind of an error, as clap classifies it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(not(feature = "derive"), allow(dead_code, unreachable_pub))]
pub enum ClapErrorKind {
    /// An option has no value, or a value is empty or is not one of the choices.
    InvalidValue,
    /// No parameter accepts an argument.
    UnknownArgument,
    /// There is no such subcommand.
    InvalidSubcommand,
    /// An option with `require_equals` was given without `=`.
    NoEquals,
    /// A parser or a validator rejected a value.
    ValueValidation,
    /// A flag was given a value, or a parameter more values than its maximum.
    TooManyValues,
    /// A parameter was given fewer values than its minimum.
    TooFewValues,
    /// A parameter that takes a fixed number of values was given another number.
    WrongNumberOfValues,
    /// Conflicting parameters were given, or one parameter was repeated.
    ArgumentConflict,
    /// A parameter is missing, and is required either always or by a constraint.
    MissingRequiredArgument,
    /// A subcommand is required.
    MissingSubcommand,
    /// A value is not valid Unicode.
    InvalidUtf8,
    /// The user asked for help, or for other output such as a completion script.
    DisplayHelp,
    /// The command was given no arguments, and prints its help to stderr.
    DisplayHelpOnMissingArgumentOrSubcommand,
    /// The user asked for the version.
    DisplayVersion,
    /// A file could not be read, a prompt was cancelled, or a handler failed.
    Io,
    /// Formatting failed, or the command's definition is invalid.
    Format,
}
