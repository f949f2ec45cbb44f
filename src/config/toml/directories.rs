//! The directories that are searched for config files.
//!
//! A faked host has only the directories that its environment names, so that a test never reads the
//! developer's own files.

use std::env;
use std::path::{Component, Path, PathBuf};

use crate::host::Host;

/// The directory in the environment variable `name`. A relative path is ignored, as the XDG
/// specification requires.
fn read_env_directory(host: &Host, name: &str) -> Option<PathBuf> {
    host.read_env(name).map(PathBuf::from).filter(|directory| directory.is_absolute())
}

fn is_real(host: &Host) -> bool {
    matches!(host, Host::Process)
}

pub(super) fn get_working_directory(host: &Host) -> Option<PathBuf> {
    if is_real(host) { env::current_dir().ok() } else { read_env_directory(host, "PWD") }
}

/// The system-wide config directories, in order of preference.
pub(super) fn list_system_directories(host: &Host) -> Vec<PathBuf> {
    if cfg!(windows) && is_real(host) {
        return Vec::from_iter(read_env_directory(host, "ProgramData"));
    }
    let listed = host.read_env("XDG_CONFIG_DIRS").unwrap_or_default();
    let directories =
        env::split_paths(&listed).filter(|directory| directory.is_absolute()).collect();
    if is_real(host) { append_defaults(directories) } else { directories }
}

fn append_defaults(mut listed: Vec<PathBuf>) -> Vec<PathBuf> {
    if listed.is_empty() {
        listed.push("/etc/xdg".into());
    }
    listed.push("/etc".into());
    listed
}

/// The user's config directory. It is `~/.config` on macOS too, as is usual for command-line tools.
pub(super) fn get_user_directory(host: &Host) -> Option<PathBuf> {
    let (name, home_suffix) = if cfg!(windows) && is_real(host) {
        ("APPDATA", r"AppData\Roaming")
    } else {
        ("XDG_CONFIG_HOME", ".config")
    };
    read_env_directory(host, name).or_else(|| {
        Some(host.home_dir()?.join(home_suffix)).filter(|directory| directory.is_absolute())
    })
}

/// Replaces a leading `~` in `path` with `home`.
pub(super) fn expand_home(path: &Path, home: Option<&Path>) -> Option<PathBuf> {
    let rest = path.strip_prefix("~").ok()?;
    Some(home?.components().chain(rest.components()).collect())
}

/// The inverse of [`expand_home`], for messages. Windows users do not write `~`.
pub(super) fn shorten_home(path: &Path, host: &Host) -> PathBuf {
    let home = host.home_dir().filter(|home| !cfg!(windows) && home.parent().is_some());
    let rest = home.and_then(|home| path.strip_prefix(home).ok());
    rest.map_or_else(|| path.to_owned(), |rest| Path::new("~").join(rest))
}

/// The relative path of the file `name` in the `levels`th ancestor of the working directory.
pub(super) fn format_ancestor_path(levels: usize, name: &Path) -> PathBuf {
    std::iter::repeat_n(Component::ParentDir, levels).chain(name.components()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn empty_directory_list_defaults_to_etc_xdg() {
        assert_eq!(append_defaults(Vec::new()), ["/etc/xdg", "/etc"].map(PathBuf::from));
        assert_eq!(append_defaults(vec!["/opt".into()]), ["/opt", "/etc"].map(PathBuf::from));
    }
}
