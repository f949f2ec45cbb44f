//! One value and its origin, as data.

use std::fmt;
use std::path::{Path, PathBuf};

use crate::error::Source;

/// A parameter's value, where it came from, and the other values that it displaced.
///
/// An origin never holds a secret's value. `Display` describes the source in the user's language:
/// `environment variable PORT`, `app.toml:2`, or `default, as --tls is set`.
///
/// ```
/// use argloom::{Command, OriginStatus, Source, option, testing::Runner};
///
/// let mut cli = Command::new("serve");
/// cli.settings().record_origins(true);
/// let port = cli.add(option::<u16>("--port").env("PORT"));
///
/// let args = Runner::new().env("PORT", "80").args(["--port", "8080"]).parse(cli).into_value();
/// let origin = args.origin(port).unwrap();
/// assert_eq!((origin.value(), origin.source()), (Some("8080"), Source::CommandLine));
///
/// let loser = &origin.displaced()[0];
/// assert_eq!((loser.variable(), loser.status()), (Some("PORT"), OriginStatus::Overridden));
/// ```
#[derive(Clone, Debug)]
pub struct Origin {
    pub(super) command: String,
    pub(super) param: String,
    pub(super) value: Option<String>,
    pub(super) source: Source,
    pub(super) description: String,
    pub(super) variable: Option<String>,
    pub(super) file: Option<(PathBuf, usize)>,
    pub(super) status: OriginStatus,
    pub(super) rival: Option<String>,
    pub(super) displaced: Vec<Origin>,
}

/// Whether the value in an [`Origin`] is used, and if not, why.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum OriginStatus {
    /// The value is used.
    Used,
    /// A higher-precedence source or a later occurrence set the same parameter.
    Overridden,
    /// A constraint dropped the value for a [conflicting parameter](Origin::rival) with higher
    /// precedence.
    Dropped,
    /// A [conflicting parameter](Origin::rival) came later on the command line, under
    /// [`last_wins`](crate::last_wins).
    Erased,
}

impl Origin {
    /// The command that declares the parameter, such as `tool remote add`.
    pub fn command(&self) -> &str {
        &self.command
    }

    /// The parameter, as messages name it: `--output` or `FILE`.
    pub fn param(&self) -> &str {
        &self.param
    }

    /// The value as display text, with control characters escaped; a secret is `(hidden)`.
    ///
    /// `None` if there is no value, or if the program computed one that cannot be displayed.
    pub fn value(&self) -> Option<&str> {
        self.value.as_deref()
    }

    /// The kind of source.
    pub fn source(&self) -> Source {
        self.source
    }

    /// The environment variable that the value came from.
    pub fn variable(&self) -> Option<&str> {
        self.variable.as_deref()
    }

    /// The TOML file that the value came from.
    pub fn file(&self) -> Option<&Path> {
        self.file.as_ref().map(|(file, _)| file.as_path())
    }

    /// The 1-based line number of the key in [`file`](Self::file).
    pub fn line(&self) -> Option<usize> {
        self.file.as_ref().map(|&(_, line)| line)
    }

    /// Whether the value is used, and if not, why.
    pub fn status(&self) -> OriginStatus {
        self.status
    }

    /// The conflicting parameter, if the status is `Dropped` or `Erased`.
    pub fn rival(&self) -> Option<&str> {
        self.rival.as_deref()
    }

    /// The parameter's other values, in descending precedence. They were not validated.
    pub fn displaced(&self) -> &[Origin] {
        &self.displaced
    }
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.description)
    }
}
