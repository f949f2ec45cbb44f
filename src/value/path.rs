//! The file system checks of a path value.

use std::any::Any;
use std::path::Path;

use super::InvalidReason;
use super::reader::CheckResult;
use crate::i18n::{Message, messages};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum PathKind {
    #[default]
    Any,
    File,
    Directory,
}

/// The requirements on a path value.
#[derive(Clone, Copy, Default)]
pub(crate) struct PathRequirements {
    pub kind: PathKind,
    pub must_exist: bool,
    pub allow_dash: bool,
    pub has_custom_parser: bool,
    /// Set if the requirements need a file system check.
    pub check: Option<PathCheck>,
}

type PathCheck = fn(PathRequirements, &dyn Any) -> CheckResult;

impl PathRequirements {
    pub(crate) fn apply(self, path: &Path) -> CheckResult {
        let reason = match (path.metadata(), self.kind) {
            _ if self.allow_dash && path.as_os_str() == "-" => return Ok(()),
            _ if path.as_os_str().is_empty() => messages::empty_path(),
            (Err(_), _) if !self.must_exist => return Ok(()),
            (Err(error), _) if error.kind() != std::io::ErrorKind::NotFound => {
                Message::text(&error.to_string())
            }
            (Err(_), _) => messages::no_such_path(),
            (Ok(metadata), PathKind::File) if metadata.is_dir() => messages::is_directory(),
            (Ok(metadata), PathKind::Directory) if !metadata.is_dir() => messages::not_directory(),
            _ => return Ok(()),
        };
        Err(InvalidReason::Builtin(reason))
    }
}
