//! Expands a leading `~/` in the paths that no shell could have expanded.

use std::any::Any;
use std::ffi::{OsStr, OsString};
use std::path::PathBuf;

use crate::host::Host;
use crate::model::ParamSpec;
use crate::value::{Tokens, Value, ValueKind};

impl ParamSpec {
    /// Whether the parameter's item type is, or contains, a `PathBuf`.
    pub(crate) fn has_paths(&self) -> bool {
        self.value.reader.kind == ValueKind::Path
            || self.value.reader.tuple_kinds.contains(&ValueKind::Path)
    }

    /// Expands each path in `argument`, which is at `index` among the parameter's arguments.
    ///
    /// If `is_from_shell`, a `~/` at the start of `argument` was quoted, and is kept.
    pub(crate) fn expand_home(
        &self,
        argument: &mut OsString,
        index: usize,
        is_from_shell: bool,
        host: &Host,
    ) {
        let Some(delimiter) = self.part_delimiter() else {
            if !is_from_shell {
                self.expand_home_in_part(argument, index, host);
            }
            return;
        };
        if !argument.as_encoded_bytes().contains(&b'~') {
            return;
        }
        let mut parts = self.split_token(argument);
        for (index, part) in parts.iter_mut().enumerate().skip(usize::from(is_from_shell)) {
            self.expand_home_in_part(part, index, host);
        }
        let expanded = parts.join(OsStr::new(delimiter.encode_utf8(&mut [0; 4])));
        // A home directory that contains the delimiter would add items.
        if self.split_token(&expanded) == parts {
            *argument = expanded;
        }
    }

    /// Expands `part` if the element at `index` of the item type is a path.
    pub(crate) fn expand_home_in_part(&self, part: &mut OsString, index: usize, host: &Host) {
        if self.value.reader.kind_at(index) == ValueKind::Path
            && let Some(expanded) = host.try_expand_home(part)
        {
            *part = expanded;
        }
    }

    /// Expands each path in `arguments`, none of which came from a shell.
    pub(crate) fn expand_home_in_all(&self, arguments: &mut Tokens, host: &Host) {
        if self.has_paths() {
            for (index, argument) in arguments.iter_mut().enumerate() {
                self.expand_home(argument, index, false, host);
            }
        }
    }

    /// Splits the `text` of a default into arguments, and expands their paths.
    pub(crate) fn expand_default_text(&self, text: &str, host: &Host) -> Tokens {
        let mut arguments = self.split_text(text.into());
        self.expand_home_in_all(&mut arguments, host);
        arguments
    }

    /// Expands a typed default or implied `value`, if it is a path or a list of paths.
    pub(crate) fn expand_default(&self, mut value: Option<Value>, host: &Host) -> Option<Value> {
        if self.value.reader.kind == ValueKind::Path
            && let Some(value) = &mut value
        {
            for path in get_paths(&mut **value).unwrap_or_default() {
                self.expand_home_in_part(path.as_mut_os_string(), 0, host);
            }
        }
        value
    }
}

/// The paths in a `value` of one of the key types for `PathBuf` items.
fn get_paths(value: &mut dyn Any) -> Option<&mut [PathBuf]> {
    if value.is::<PathBuf>() {
        value.downcast_mut().map(std::slice::from_mut)
    } else if value.is::<Option<PathBuf>>() {
        value.downcast_mut().map(Option::as_mut_slice)
    } else if value.is::<Vec<PathBuf>>() {
        value.downcast_mut::<Vec<PathBuf>>().map(Vec::as_mut_slice)
    } else {
        value.downcast_mut::<Option<Vec<PathBuf>>>()?.as_deref_mut()
    }
}
