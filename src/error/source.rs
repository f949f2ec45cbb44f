//! The source of a parameter's value.

use std::fmt;

/// The source of a value. A source of higher precedence compares greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Source {
    /// A default of any kind, or no value at all.
    Default,
    /// An answer to a prompt.
    Prompt,
    /// A [`ConfigSource`](crate::ConfigSource), such as a [`DefaultMap`](crate::DefaultMap).
    Config,
    /// An environment variable.
    Env,
    /// Forced by [`set_if`](crate::Param::set_if).
    Implied,
    /// The command line.
    CommandLine,
}

/// `command line`, `environment` and so on.
impl fmt::Display for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Source::Default => "default",
            Source::Prompt => "prompt",
            Source::Config => "config",
            Source::Env => "environment",
            Source::Implied => "implied",
            Source::CommandLine => "command line",
        })
    }
}
