//! Value hints. `completion` turns them into candidates.

/// The kind of thing that a value names, for [`Param::value_hint`](crate::Param::value_hint).
///
/// The variants have clap's names. The functions are shorthands for the common ones.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ValueHint {
    /// No hint: the value's type decides.
    #[default]
    Unknown,
    /// A value that cannot be completed.
    Other,
    /// A file or a directory.
    AnyPath,
    /// A file.
    FilePath,
    /// A file whose name matches a pattern. See [`files_matching`](Self::files_matching).
    #[non_exhaustive]
    FilesMatching(&'static str),
    /// A directory.
    DirPath,
    /// The path of a program, which is completed as any file.
    ExecutablePath,
    /// A program on the `PATH`. See [`commands`](Self::commands).
    CommandName,
    /// A command line in one argument.
    CommandString,
    /// A program, followed by its arguments.
    CommandWithArguments,
    /// A user name. See [`users`](Self::users).
    Username,
    /// A host name. See [`hosts`](Self::hosts).
    Hostname,
    /// A URL, which is not completed.
    Url,
    /// An email address, which is not completed.
    EmailAddress,
}

impl ValueHint {
    /// Any file.
    pub fn files() -> Self {
        ValueHint::FilePath
    }

    /// Files whose names match `pattern`, and the directories that may lead to them.
    ///
    /// In a pattern, `*` is any text and `?` any one character. Case does not matter in ASCII
    /// letters. Give a parameter one such hint for each pattern.
    pub fn files_matching(pattern: &'static str) -> Self {
        ValueHint::FilesMatching(pattern)
    }

    /// Directories only.
    pub fn directories() -> Self {
        ValueHint::DirPath
    }

    /// The programs on the `PATH`, or files once the argument contains a slash.
    ///
    /// If one occurrence is a whole command line, as with [`trailing`](crate::Param::trailing) or
    /// [`words`](crate::Param::words), the arguments after the program complete as files. In a
    /// config file, a path without a slash is not resolved relative to that file. A project's
    /// config file cannot set the parameter, unless it has
    /// [`project_config`](crate::Param::project_config).
    pub fn commands() -> Self {
        ValueHint::CommandName
    }

    /// The users in `/etc/passwd` and, on macOS and Windows, the owners of home directories. No
    /// directory service is queried.
    pub fn users() -> Self {
        ValueHint::Username
    }

    /// The hosts in the system's hosts file and in the user's SSH `config` and `known_hosts`, after
    /// a `user@` too. No name server is queried.
    pub fn hosts() -> Self {
        ValueHint::Hostname
    }

    pub(crate) fn names_program(&self) -> bool {
        self.is_for_commands() || *self == Self::ExecutablePath
    }

    pub(crate) fn is_for_commands(&self) -> bool {
        matches!(self, Self::CommandName | Self::CommandString | Self::CommandWithArguments)
    }

    pub(crate) fn is_for_paths(&self) -> bool {
        use ValueHint::*;
        matches!(self, AnyPath | FilePath | FilesMatching(_) | DirPath | ExecutablePath)
    }
}
