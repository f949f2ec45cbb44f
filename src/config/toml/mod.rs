//! TOML files as config layers, and the template and schema that describe them.
//!
//! [`locate`] finds a file, [`document`] parses it, and [`bind`] assigns each key to its parameter.
//! [`values`] converts each value to tokens, which are then parsed like arguments.

mod barred_keys;
mod bind;
mod cache;
mod directories;
mod document;
pub(super) mod file;
mod limits;
mod locate;
mod names;
pub(crate) mod profiles;
mod project;
pub(crate) mod schema;
mod syntax;
pub(crate) mod template;
mod unknown_keys;
mod values;

use std::path::PathBuf;

pub(super) use barred_keys::BarredKeys;
pub(crate) use schema::render_schema;
pub(crate) use template::render_template;

use super::{ConfigDiagnostics, ConfigScope, FileLocation, FileValue, TomlFile};
use crate::error::Source;
use crate::host::Host;
use crate::i18n::{Message, messages};
use crate::key::ParamId;
use crate::key::index::PerParam;
use crate::model::CommandStack;
use crate::value::Values;
use bind::Binder;
use locate::{ConfigPath, FileOrigin};

/// The contents of the TOML files of one parse.
#[derive(Default)]
pub(crate) struct LoadedFiles {
    /// Each parameter's values, in ascending precedence.
    pub values: PerParam<Vec<FileValue>>,
    /// The tables of profiles, in ascending precedence. Their keys are not bound yet.
    profile_tables: Vec<profiles::ProfileTable>,
    pub diagnostics: ConfigDiagnostics,
    /// A file could not be read, so the values that it sets are unknown.
    pub is_incomplete: bool,
    /// A file that the user did not name has an error.
    pub has_unnamed_fault: bool,
}

/// Each file declared on `stack`, with the depth of its command.
fn iter_declared_files(stack: &CommandStack) -> impl Iterator<Item = (usize, &TomlFile)> {
    let frames = stack.frames.iter().enumerate();
    frames.flat_map(|(depth, frame)| {
        TomlFile::list_declared(&frame.command).iter().map(move |file| (depth, file))
    })
}

/// The parameters that name files, which must be resolved before [`load`].
pub(crate) fn list_file_params(stack: &CommandStack) -> Vec<ParamId> {
    let get_id = |(_, file): (usize, &TomlFile)| match file.location {
        FileLocation::NamedBy(id) => Some(id),
        _ => None,
    };
    iter_declared_files(stack).filter_map(get_id).collect()
}

/// Loads the files on `stack` that are within `scope`. Opens a pipe only if `may_block`.
pub(crate) fn load(
    stack: &CommandStack,
    host: &Host,
    values: &Values,
    scope: ConfigScope,
    may_block: bool,
) -> LoadedFiles {
    let mut layers: Vec<(usize, &TomlFile, Vec<ConfigPath>)> = Vec::new();
    // Named files have higher precedence than discovered files.
    let mut named = Vec::new();
    for (depth, file) in iter_declared_files(stack) {
        if let FileLocation::NamedBy(id) = file.location {
            for candidate in list_named_files(stack, host, values, id) {
                named.push((depth, file, vec![candidate]));
            }
        } else {
            layers.push((depth, file, locate::list_candidates(file, host)));
        }
    }
    layers.append(&mut named);
    let mut binder = Binder::new(stack, host, LoadedFiles::default());
    for (index, (depth, file, candidates)) in layers.iter().enumerate() {
        for candidate in candidates {
            // A file that the user names is not also read as a lower layer.
            let is_named_later = || {
                layers[index + 1..].iter().any(|(later_depth, later_file, later)| {
                    later_depth == depth
                        && later_file.table == file.table
                        && later.first().is_some_and(|named| named.names_same_file(candidate))
                })
            };
            let is_named = candidate.origin == FileOrigin::Named;
            if !is_named && (scope == ConfigScope::Named || is_named_later()) {
                break;
            }
            let previous_count = binder.loaded.diagnostics.count_faults(stack);
            let is_found = binder.load_file(candidate, *depth, &file.table, may_block);
            binder.loaded.has_unnamed_fault |=
                !is_named && binder.loaded.diagnostics.count_faults(stack) > previous_count;
            if is_found {
                break;
            }
        }
    }
    binder.loaded
}

/// The files that the parameter `id` names.
fn list_named_files(
    stack: &CommandStack,
    host: &Host,
    values: &Values,
    id: ParamId,
) -> Vec<ConfigPath> {
    let (slot, param) = (values.slot(id), stack.param(stack.index_of(id)));
    let Some(value) = slot.value.as_deref() else { return Vec::new() };
    let files =
        (0..).map_while(|index| param.container().item(value, index)?.downcast_ref::<PathBuf>());
    let to_candidate = |file: &PathBuf| match slot.source {
        Source::Default => ConfigPath::at(file, host),
        _ => ConfigPath::named(file, param.label(), host),
    };
    files.map(to_candidate).collect()
}

/// The hint to trust a project's file by naming it. Empty unless a visible parameter reads the same
/// `table_keys` for the command at `depth`.
fn get_trust_hint(stack: &CommandStack, depth: usize, table_keys: &[String]) -> Message {
    for (declared_depth, file) in iter_declared_files(stack) {
        if let FileLocation::NamedBy(id) = file.location
            && declared_depth == depth
            && file.table == table_keys
            && !stack.is_param_hidden(stack.index_of(id))
        {
            return messages::project_trust_hint(&stack.param(stack.index_of(id)).label());
        }
    }
    Message::default()
}

/// Whether a file that is declared on `stack` can be a project's.
fn reads_project_files(stack: &CommandStack) -> bool {
    iter_declared_files(stack).any(|(_, file)| match &file.location {
        FileLocation::System(_) | FileLocation::User(_) => false,
        FileLocation::Project(_) => true,
        FileLocation::Fixed(file) => file.is_relative() && !file.starts_with("~"),
        FileLocation::NamedBy(id) => stack.param(stack.index_of(*id)).has_default(),
    })
}
