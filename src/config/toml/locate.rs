//! Finds, reads and parses the files that a [`TomlFile`] declares.

use std::fs::File;
use std::path::{Path, PathBuf};

use super::directories::{self, get_user_directory};
use super::document::{Malformed, TomlTable};
use super::limits::MAX_FILE_BYTES;
use super::project;
use crate::config::{FileLocation, FileName, TomlFile};
use crate::host::{Host, HostStdin};
use crate::i18n::{Message, messages};
use crate::model::{StdinClaim, StdinReader, names_stdin};
use crate::text::ansi;
use crate::text::file::{ReadError, read_all};

/// A displayed file name is truncated only if it is too long to be opened.
const MAX_NAME_WIDTH: usize = 4096;

/// The display name of the file `-`.
const STDIN_NAME: &str = "<stdin>";

/// Who controls a file, which decides what the file may set and whether it may be missing.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum FileOrigin {
    /// In a user or system config directory.
    Installed,
    /// Found through the working directory, so anyone may have written the file.
    Project,
    /// Named by the user.
    Named,
}

/// A path at which a config file may exist.
#[derive(Clone, PartialEq)]
pub(super) struct ConfigPath {
    path: PathBuf,
    display_path: PathBuf,
    pub origin: FileOrigin,
    /// If the file is stdin, the label of the parameter that names it.
    stdin_reader: Option<String>,
}

pub(super) enum FileError {
    Unreadable(Message),
    Malformed(Malformed),
    /// The file or one of its ancestors is a dangling symbolic link.
    Dangling,
    /// A project's file that neither the current user nor root owns.
    ForeignOwner,
}

impl ConfigPath {
    /// A file that the author named.
    pub(super) fn at(path: &Path, host: &Host) -> Self {
        let expanded = directories::expand_home(path, host.home_dir().as_deref());
        let full = expanded.unwrap_or_else(|| path.to_owned());
        let origin = if full.is_absolute() { FileOrigin::Installed } else { FileOrigin::Project };
        ConfigPath { path: full, display_path: path.to_owned(), origin, stdin_reader: None }
    }

    /// A file that the user named through the parameter with this `label`.
    pub(super) fn named(path: &Path, label: String, host: &Host) -> Self {
        let stdin_reader = names_stdin(path, host).then_some(label);
        ConfigPath { origin: FileOrigin::Named, stdin_reader, ..ConfigPath::at(path, host) }
    }

    pub(super) fn name(&self) -> FileName {
        let display_path =
            if self.is_stdin() { STDIN_NAME.into() } else { self.display_path.to_string_lossy() };
        FileName {
            path: self.path.clone(),
            display_name: ansi::truncate(&ansi::escape(&display_path), MAX_NAME_WIDTH),
            in_project: self.origin == FileOrigin::Project,
            is_named: self.origin == FileOrigin::Named,
            profile: None,
            trust_hint: Message::default(),
        }
    }

    fn is_stdin(&self) -> bool {
        self.stdin_reader.is_some()
    }

    /// Whether the user named this file, and `other` is the same file.
    pub(super) fn names_same_file(&self, other: &ConfigPath) -> bool {
        let canonical = |candidate: &ConfigPath| candidate.path.canonicalize().ok();
        self.origin == FileOrigin::Named
            && !self.is_stdin()
            && canonical(self).is_some_and(|own| Some(own) == canonical(other))
    }

    /// The base directory of relative paths in the file. For a stream, even one that is backed by a
    /// file, this is the working directory.
    pub(super) fn directory(&self) -> &Path {
        let holds_streams = |directory: &Path| {
            directory == Path::new("/dev")
                || directory == Path::new("/dev/fd")
                || (directory.starts_with("/proc") && directory.ends_with("fd"))
        };
        let directory = self.path.parent().filter(|directory| !holds_streams(directory));
        directory.filter(|_| !self.is_stdin() && self.path.is_file()).unwrap_or(Path::new(""))
    }

    /// Parses the file; `None` if it is optional and missing. Stdin, a pipe or a device could
    /// block, so they are read only if the user named them and `may_block` is set. `table_keys`
    /// lead to the program's table.
    pub(super) fn read(
        &self,
        table_keys: &[String],
        host: &Host,
        stdin: &StdinClaim,
        may_block: bool,
    ) -> Result<Option<TomlTable>, FileError> {
        let unreadable = |cause: ReadError| FileError::Unreadable(messages::unreadable(&cause));
        let io_error = |error| unreadable(ReadError::Io(error));
        let (text, is_trusted) = match &self.stdin_reader {
            Some(label) if may_block => {
                stdin.acquire(StdinReader::File(label.clone())).map_err(FileError::Unreadable)?;
                (read_all(&mut HostStdin(host.clone()), MAX_FILE_BYTES), true)
            }
            None if self.should_open(host, may_block)? => {
                let mut file = File::open(&self.path).map_err(io_error)?;
                let is_trusted = self.origin != FileOrigin::Project
                    || project::has_trusted_owner(&file, &self.path).map_err(io_error)?;
                (read_all(&mut file, MAX_FILE_BYTES), is_trusted)
            }
            _ => return Ok(None),
        };
        let parse = |text: String| TomlTable::parse(&text).map_err(FileError::Malformed);
        match text.map_err(unreadable).and_then(parse) {
            // A shared file without the program's table sets nothing, so its owner is irrelevant.
            Ok(document) if is_trusted || document.find_table(table_keys).is_none() => {
                Ok(Some(document))
            }
            Err(error) if is_trusted => Err(error),
            _ => Err(FileError::ForeignOwner),
        }
    }

    fn should_open(&self, host: &Host, may_block: bool) -> Result<bool, FileError> {
        let is_named = self.origin == FileOrigin::Named;
        let is_null = |canonical: PathBuf| canonical == Path::new("/dev/null");
        let not_regular = || Err(FileError::Unreadable(messages::not_a_regular_file()));
        match self.path.metadata() {
            Ok(file) if file.is_dir() => Err(FileError::Unreadable(messages::is_directory())),
            Ok(_) if host.is_stdin(&self.path) => not_regular(),
            Ok(file) if file.is_file() || (is_named && may_block) => Ok(true),
            // People link a file to `/dev/null` to turn it off.
            Ok(_) if self.path.canonicalize().is_ok_and(is_null) => Ok(false),
            Ok(_) => not_regular(),
            Err(_) if self.is_dangling() => Err(FileError::Dangling),
            // An inaccessible directory is treated as having no file.
            Err(_) => Ok(is_named),
        }
    }

    fn is_dangling(&self) -> bool {
        let nearest = self.path.ancestors().find(|path| path.symlink_metadata().is_ok());
        nearest.is_some_and(|path| !path.exists())
    }
}

/// The possible paths of `file`, in order of preference. The first that exists and has the
/// program's table is used.
pub(super) fn list_candidates(file: &TomlFile, host: &Host) -> Vec<ConfigPath> {
    let installed = |path: PathBuf| ConfigPath {
        display_path: directories::shorten_home(&path, host),
        path,
        origin: FileOrigin::Installed,
        stdin_reader: None,
    };
    match &file.location {
        FileLocation::System(name) => {
            let directories = directories::list_system_directories(host);
            directories.iter().map(|directory| installed(directory.join(name))).collect()
        }
        FileLocation::User(name) => Vec::from_iter(
            get_user_directory(host).map(|directory| installed(directory.join(name))),
        ),
        FileLocation::Project(name) => {
            let working = directories::get_working_directory(host);
            let ancestors = working.iter().flat_map(|working| working.ancestors());
            let to_candidate = |(levels, directory): (usize, &Path)| ConfigPath {
                path: directory.join(name),
                display_path: directories::format_ancestor_path(levels, name),
                origin: FileOrigin::Project,
                stdin_reader: None,
            };
            ancestors.enumerate().map(to_candidate).collect()
        }
        FileLocation::Fixed(path) => vec![ConfigPath::at(path, host)],
        FileLocation::NamedBy(_) => Vec::new(),
    }
}
