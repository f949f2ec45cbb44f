//! The declaration of one TOML file: its location, and the table that the program reads.

use std::path::{Path, PathBuf};

use crate::key::{Key, ParamId};
use crate::value::Shape;

/// One layer of config, for [`Command::toml_file`](crate::Command::toml_file).
///
/// A file that does not exist is skipped, unless the user named it.
///
/// ```
/// use argloom::{Command, TomlFile, option};
/// use std::path::PathBuf;
///
/// let mut cli = Command::new("lint");
/// let rules = cli.add(option::<PathBuf>("-c, --rules"));
/// cli.toml_file(TomlFile::user("lint/settings.toml"))
///     .toml_file(TomlFile::project("pyproject.toml").table("tool.lint"))
///     .toml_file(TomlFile::named_by(rules));
/// ```
#[derive(Clone, Debug)]
#[must_use = "a file is not read until it is passed to `Command::toml_file`"]
pub struct TomlFile {
    pub(crate) location: FileLocation,
    /// The keys that lead to the program's table; none for the whole file.
    pub(crate) table: Vec<String>,
}

#[derive(Clone, Debug)]
pub(crate) enum FileLocation {
    System(PathBuf),
    User(PathBuf),
    Project(PathBuf),
    Fixed(PathBuf),
    NamedBy(ParamId),
}

impl TomlFile {
    /// The files that `command` declares, from the lowest precedence to the highest.
    pub(crate) fn list_declared(command: &crate::model::Command) -> &[TomlFile] {
        command.extensions.get::<Vec<TomlFile>>().map_or(&[], Vec::as_slice)
    }

    fn new(location: FileLocation) -> Self {
        TomlFile { location, table: Vec::new() }
    }

    /// A system-wide file: `path` under `%ProgramData%` on Windows. Elsewhere, the first match in
    /// `$XDG_CONFIG_DIRS` (by default `/etc/xdg`), then in `/etc`.
    pub fn system(path: impl AsRef<Path>) -> Self {
        TomlFile::new(FileLocation::System(path.as_ref().into()))
    }

    /// The user's own file: `path` under `%APPDATA%` on Windows, and elsewhere under
    /// `$XDG_CONFIG_HOME` or `~/.config`.
    pub fn user(path: impl AsRef<Path>) -> Self {
        TomlFile::new(FileLocation::User(path.as_ref().into()))
    }

    /// The nearest file called `name` in the working directory or its ancestors. With a
    /// [`table`](Self::table), the nearest file that has that table.
    ///
    /// Someone else may have written it, so [what it may set](crate::Param::project_config) is
    /// restricted. On Unix, it is an error if neither the current user nor root owns it.
    pub fn project(name: impl AsRef<Path>) -> Self {
        TomlFile::new(FileLocation::Project(name.as_ref().into()))
    }

    /// The file at `path`. A relative path depends on the working directory, so it counts as a
    /// [project](Self::project) file.
    pub fn at(path: impl AsRef<Path>) -> Self {
        TomlFile::new(FileLocation::Fixed(path.as_ref().into()))
    }

    /// The files that a parameter such as `--config` names. They take precedence over all other
    /// files, and must exist; `-` is stdin. The parameter's default is treated as by
    /// [`at`](Self::at).
    ///
    /// The parameter is resolved first and is not read from config, so it can have neither a
    /// prompt nor a value that depends on others.
    pub fn named_by<V: Shape<PathBuf>>(key: Key<V>) -> Self {
        TomlFile::new(FileLocation::NamedBy(key.id))
    }

    /// Reads only the table with this dotted name, such as `tool.app`, from a file that other
    /// programs share.
    pub fn table(mut self, name: &str) -> Self {
        self.table = name.split('.').filter(|key| !key.is_empty()).map(str::to_owned).collect();
        self
    }
}
