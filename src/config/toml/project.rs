//! File system checks on a project's config file: its owner, and the paths that it sets.

use std::ffi::OsStr;
use std::fs::File;
use std::io;
use std::path::{Component, Path, PathBuf};

use super::directories::get_working_directory;
use super::values::{is_path_at, is_remote};
use crate::host::Host;
use crate::model::ParamSpec;
use crate::value::Tokens;

/// Whether the current user or root owns both the open `file` and `path`, which may be a symbolic
/// link to it. The handle is checked so that the file cannot be replaced after the check.
#[cfg(unix)]
pub(super) fn has_trusted_owner(file: &File, path: &Path) -> io::Result<bool> {
    use std::os::unix::fs::MetadataExt;
    let user_id = rustix::process::geteuid().as_raw();
    let owner_ids = [file.metadata()?.uid(), path.symlink_metadata()?.uid()];
    Ok(owner_ids.iter().all(|&owner_id| owner_id == user_id || owner_id == 0))
}

/// The standard library exposes no file owner on other platforms.
#[cfg(not(unix))]
pub(super) fn has_trusted_owner(_: &File, _: &Path) -> io::Result<bool> {
    Ok(true)
}

/// The directory of a project's config file, which must contain every path that the file sets.
pub(super) struct ProjectDirectory<'a> {
    /// The prefix of the paths that were anchored to the file. It is empty for the working directory.
    anchor: &'a Path,
    canonical: Option<PathBuf>,
    /// The canonical base of a relative path.
    working: Option<PathBuf>,
}

impl<'a> ProjectDirectory<'a> {
    pub(super) fn new(anchor: &'a Path, host: &Host) -> Self {
        // A relative config path was opened from the real working directory, even on a faked host.
        let working =
            if anchor.is_absolute() { get_working_directory(host) } else { Some(".".into()) };
        ProjectDirectory {
            anchor,
            canonical: Path::new(".").join(anchor).canonicalize().ok(),
            working: working.and_then(|directory| directory.canonicalize().ok()),
        }
    }

    /// Whether the directory contains every path among the `tokens` of `param`.
    pub(super) fn contains_all(&self, param: &ParamSpec, tokens: &Tokens) -> bool {
        tokens.iter().enumerate().all(|(index, token)| {
            !is_free_path(param, index, token) || self.contains(Path::new(token))
        })
    }

    fn contains(&self, path: &Path) -> bool {
        let text = path.to_string_lossy();
        // The program may expand `~`, or copy to another host.
        if text.starts_with('~') || is_remote(&text) {
            return false;
        }
        let (base, rest) = match path.strip_prefix(self.anchor) {
            Ok(rest) => (&self.canonical, rest),
            Err(_) => (&self.working, path),
        };
        let resolved = base.clone().and_then(|base| resolve_path(base, rest));
        resolved.zip(self.canonical.as_ref()).is_some_and(|(path, root)| path.starts_with(root))
    }
}

/// Whether `token`, at `index` among the tokens of `param`, is a path that the author declared
/// neither as a choice nor as the bare value.
pub(super) fn is_free_path(param: &ParamSpec, index: usize, token: &OsStr) -> bool {
    let mut choices =
        param.value.reader.choices.iter().flat_map(|choice| choice.name_and_aliases());
    is_path_at(param, index)
        && !token.is_empty()
        && token != "-"
        && param.syntax.bare_value.as_deref().is_none_or(|bare| token != bare)
        && !choices.any(|choice| token == choice)
}

/// Joins `path` to the canonical directory `base`, resolving `..` and symbolic links as the
/// operating system would. `path` need not exist. `None` if it passes through a dangling link.
fn resolve_path(base: PathBuf, path: &Path) -> Option<PathBuf> {
    let mut resolved = base;
    // The number of trailing components of `resolved` that do not exist, and so are not links.
    let mut missing_count = 0_usize;
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::Prefix(_) => resolved.push(component),
            Component::RootDir => resolved = resolved.join(component).canonicalize().ok()?,
            Component::ParentDir => {
                resolved.pop();
                missing_count = missing_count.saturating_sub(1);
            }
            Component::Normal(name) => {
                resolved.push(name);
                match (missing_count == 0).then(|| resolved.symlink_metadata()) {
                    Some(Ok(entry)) if entry.is_symlink() => {
                        resolved = resolved.canonicalize().ok()?;
                    }
                    Some(Ok(_)) => {}
                    Some(Err(error)) if !is_not_found(&error) => return None,
                    _ => missing_count += 1,
                }
            }
        }
    }
    Some(resolved)
}

/// Whether `error` shows that no file has the name. Windows rejects a name with a wildcard.
fn is_not_found(error: &io::Error) -> bool {
    matches!(error.kind(), io::ErrorKind::NotFound | io::ErrorKind::NotADirectory)
        || (cfg!(windows) && error.kind() == io::ErrorKind::InvalidFilename)
}
