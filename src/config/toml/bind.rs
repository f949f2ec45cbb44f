//! Binds each key of a file to its parameter, and reports the keys that have none.

use std::path::PathBuf;
use std::rc::Rc;

use super::barred_keys::BarReason;
use super::cache::read_once;
use super::document::{Malformed, TableEntry, TomlTable};
use super::locate::{ConfigPath, FileError, FileOrigin};
use super::names::{KeyIndex, KeyName, is_same_key};
use super::profiles::{ProfileTable, Selector, list_selectors};
use super::project::ProjectDirectory;
use super::unknown_keys::KnownKeys;
use super::values::Converter;
use super::{LoadedFiles, get_trust_hint, list_file_params};
use crate::config::keys::suggest;
use crate::config::{self, FileContent, FileKey, FileName, FileValue, ProjectRestriction};
use crate::constraint::precedence::Layer;
use crate::error::{Fault, FaultKind, Source};
use crate::host::Host;
use crate::i18n::{Message, messages};
use crate::key::ParamId;
use crate::key::index::{ParamIndex, PerParam};
use crate::model::{CommandStack, ConfigAccess};
use crate::text::ansi;

/// Editors read this key to find a file's schema.
const SCHEMA_KEY: &str = "$schema";

pub(super) struct Binder<'a> {
    stack: &'a CommandStack,
    host: &'a Host,
    /// The keys of each command on the stack. Empty until a file is found.
    key_indexes: Vec<KeyIndex<'a>>,
    home: Option<PathBuf>,
    /// The parameters that name files, and so cannot be set by one.
    file_params: Vec<ParamId>,
    selectors: Vec<Selector<'a>>,
    /// The last layer added. A subcommand's table is one layer above its parent's table.
    top_layer: Layer,
    pub loaded: LoadedFiles,
}

/// The position of a table in a file.
#[derive(Clone)]
pub(super) struct TableLocation {
    pub file: ConfigPath,
    /// The depth of the command that the table belongs to.
    pub depth: usize,
    /// The keys that lead to the table.
    pub keys: Vec<String>,
    /// The hint to trust the file, if it is a project's.
    pub trust_hint: Message,
}

/// The file, or the profile in a file, that is being bound.
pub(super) struct FileLayer<'a> {
    file: Rc<FileName>,
    pub root: &'a TableLocation,
    directory: &'a std::path::Path,
    /// For each parameter, the depth of the last table that set it.
    set_depths: PerParam<Option<usize>>,
    /// `None` unless the file is a project's file.
    project: Option<ProjectPolicy<'a>>,
}

/// What a project's file may set.
struct ProjectPolicy<'a> {
    restrictions: PerParam<Option<ProjectRestriction>>,
    directory: ProjectDirectory<'a>,
    /// For each parameter, the depth of the last table in which its key was rejected.
    rejected_depths: PerParam<Option<usize>>,
}

impl ProjectPolicy<'_> {
    /// Checks that the file may assign `content` to the parameter at `index`.
    fn check(
        &self,
        stack: &CommandStack,
        index: ParamIndex,
        content: &FileContent,
    ) -> Result<(), BarReason> {
        let param = stack.param(index);
        match (self.restrictions[index], content) {
            (Some(ProjectRestriction::Sensitive), _) => Err(BarReason::Sensitive),
            (Some(ProjectRestriction::CommandAcceptsSecret), _) => {
                Err(BarReason::CommandAcceptsSecret)
            }
            (None, FileContent::Items(tokens))
                if param.sources.config_access != ConfigAccess::AlsoInProject
                    && !self.directory.contains_all(param, tokens) =>
            {
                Err(BarReason::PathOutside)
            }
            (None, _) => Ok(()),
        }
    }
}

impl<'a> Binder<'a> {
    pub(super) fn new(stack: &'a CommandStack, host: &'a Host, loaded: LoadedFiles) -> Self {
        Binder {
            stack,
            host,
            key_indexes: Vec::new(),
            home: host.home_dir(),
            file_params: list_file_params(stack),
            selectors: list_selectors(stack),
            top_layer: Layer::ONLY,
            loaded,
        }
    }

    /// Builds the key indexes, which a run that finds no file does not need.
    fn build_key_indexes(&mut self) {
        if self.key_indexes.is_empty() {
            let build = |depth| KeyIndex::new(self.stack, depth);
            self.key_indexes = (0..=self.stack.depth()).map(build).collect();
            self.loaded.values.grow_to(self.stack.end(), Vec::new);
        }
    }

    /// Adds the table at `keys` in `file` as the highest layer. Returns whether the search for that
    /// layer is finished.
    pub(super) fn load_file(
        &mut self,
        file: &ConfigPath,
        depth: usize,
        keys: &[String],
        may_block: bool,
    ) -> bool {
        let unreadable =
            |reason: Message| messages::config_file_unreadable(&file.name().display_name, &reason);
        let message = match read_once(file, keys, self.stack, self.host, may_block) {
            Ok(None) => return false,
            Ok(Some(document)) => match document.find_table(keys) {
                Some(table) => {
                    let (file, trust_hint) =
                        (file.clone(), get_trust_hint(self.stack, depth, keys));
                    self.bind_file(
                        &TableLocation { file, depth, keys: keys.into(), trust_hint },
                        table,
                    );
                    return true;
                }
                None if file.origin != FileOrigin::Named => return false,
                None => unreadable(messages::config_table_missing(&ansi::escape(&keys.join(".")))),
            },
            Err(FileError::Dangling) if file.origin != FileOrigin::Named => {
                self.loaded.diagnostics.warnings.push(unreadable(messages::dangling_link()));
                return false;
            }
            Err(FileError::Dangling) => unreadable(messages::dangling_link()),
            Err(FileError::ForeignOwner) => unreadable(messages::project_foreign_owner())
                .then(&get_trust_hint(self.stack, depth, keys)),
            Err(FileError::Unreadable(reason)) => unreadable(reason),
            Err(FileError::Malformed(Malformed { line, key, reason })) => {
                self.build_key_indexes();
                let is_key =
                    |key: &String| self.key_indexes.iter().any(|it| !it.find(key).is_empty());
                let reason = match key.filter(is_key) {
                    Some(key) => messages::toml_in_key(&ansi::escape(&key), &reason),
                    None => reason,
                };
                messages::in_place(&file.name().location(line), &reason)
            }
        };
        self.loaded.is_incomplete = true;
        let fault = Fault::new(FaultKind::SourceFailed, message).with_source(Source::Config);
        self.loaded.diagnostics.faults.push(fault);
        true
    }

    /// Binds the program's `table` in a file, and reserves the next layers for the file's profiles.
    fn bind_file(&mut self, root: &TableLocation, table: &TomlTable) {
        let first_index = self.loaded.profile_tables.len();
        self.add_layer(root, None, table);
        for profiles in &mut self.loaded.profile_tables[first_index..] {
            profiles.base_layer = self.top_layer;
            self.stack.frames.iter().for_each(|_| self.top_layer = self.top_layer.next());
        }
    }

    /// Binds the `table` of the profile `name`, in the layers above `base_layer`.
    pub(super) fn bind_profile(
        &mut self,
        root: &TableLocation,
        name: &str,
        table: &TomlTable,
        base_layer: Layer,
    ) {
        self.top_layer = base_layer;
        self.add_layer(root, Some(ansi::escape_input(name.as_ref())), table);
    }

    /// Binds `table`, which is at `root`, to its command and that command's subcommands.
    fn add_layer(&mut self, root: &TableLocation, profile: Option<String>, table: &TomlTable) {
        self.build_key_indexes();
        let file = &root.file;
        let mut layer = FileLayer {
            file: Rc::new(FileName { profile, trust_hint: root.trust_hint.clone(), ..file.name() }),
            root,
            directory: file.directory(),
            set_depths: self.stack.new_table(|| None),
            project: (file.origin == FileOrigin::Project).then(|| ProjectPolicy {
                restrictions: config::get_project_restrictions(self.stack),
                directory: ProjectDirectory::new(file.directory(), self.host),
                rejected_depths: self.stack.new_table(|| None),
            }),
        };
        let mut tables = vec![table];
        for depth in root.depth..=self.stack.depth() {
            self.top_layer = self.top_layer.next();
            for table in std::mem::take(&mut tables) {
                self.bind_table(&mut layer, depth, "", table, &mut tables);
            }
        }
    }

    /// Binds the entries of a table whose keys all start with `prefix`, and appends the tables of
    /// the next command on the stack to `subtables`.
    fn bind_table<'t>(
        &mut self,
        layer: &mut FileLayer<'_>,
        depth: usize,
        prefix: &str,
        table: &'t TomlTable,
        subtables: &mut Vec<&'t TomlTable>,
    ) {
        let next = self.stack.frames.get(depth + 1).and_then(|frame| frame.entry_index);
        for entry in table.entries() {
            let key = format!("{prefix}{}", entry.key);
            let subcommand = self.key_indexes[depth].find_subcommand(&key);
            let owners = self.key_indexes[depth].find(&key).to_vec();
            let selector = self.selectors.iter().find(|selector| {
                selector.depth.max(layer.root.depth) == depth && is_same_key(selector.key, &key)
            });
            match entry.table() {
                // The table's key may also be an option's, as in `profile = "dev"`.
                _ if let Some(&selector) = selector
                    && (entry.table().is_some() || owners.is_empty()) =>
                {
                    self.add_profile_table(layer, depth, selector, entry);
                }
                // A subcommand that is not on the stack is not defined, so its keys are unknown.
                Some(inner) if subcommand.is_some() => {
                    subtables.extend((subcommand == next).then_some(inner))
                }
                Some(inner) if self.key_indexes[depth].has_keys_under(&key) => {
                    self.bind_table(layer, depth, &format!("{key}."), inner, subtables);
                }
                // The parent of a link has bound its own keys.
                _ if depth < self.stack.resolved_depth => {}
                _ if !owners.is_empty() => {
                    owners.iter().for_each(|it| self.bind_entry(layer, depth, &key, entry, it));
                }
                _ if key == SCHEMA_KEY => {}
                _ => {
                    let known =
                        KnownKeys { stack: self.stack, key_indexes: &self.key_indexes, layer };
                    self.loaded.diagnostics.add_unused_key(|| {
                        let message = known.describe_unknown(depth, &key, entry);
                        messages::in_place(&layer.file.location(entry.line), &message)
                    });
                }
            }
        }
    }

    /// Keeps the table of profiles in `entry` until the value of `selector` is resolved.
    fn add_profile_table(
        &mut self,
        layer: &FileLayer<'_>,
        depth: usize,
        selector: Selector<'_>,
        entry: &TableEntry,
    ) {
        let describe = match entry.table() {
            _ if layer.file.profile.is_some() => messages::key_barred_in_profile,
            None => messages::key_is_profile_table,
            Some(profiles) => {
                let keys = layer.table_keys(self.stack, depth).into_iter().chain([&*entry.key]);
                let keys = keys.map(String::from).collect();
                return self.loaded.profile_tables.push(ProfileTable {
                    selector: selector.index,
                    location: TableLocation { depth, keys, ..layer.root.clone() },
                    profiles: profiles.clone(),
                    base_layer: self.top_layer,
                });
            }
        };
        self.loaded.diagnostics.add_unused_key(|| {
            let message = describe(&layer.full_key(self.stack, depth, &entry.key));
            messages::in_place(&layer.file.location(entry.line), &message)
        });
    }

    fn bind_entry(
        &mut self,
        layer: &mut FileLayer<'_>,
        depth: usize,
        key: &str,
        entry: &TableEntry,
        owner: &KeyName<'_>,
    ) {
        // The primary declaration of a shared global has the restrictions of all of them.
        let owner = KeyName { index: self.stack.primary_index(owner.index), ..*owner };
        let (param, diagnostics) = (self.stack.param(owner.index), &mut self.loaded.diagnostics);
        let (key, line) = (layer.full_key(self.stack, depth, key), entry.line);
        let with_location = |text: Message| messages::in_place(&layer.file.location(line), &text);
        if !param.is_configurable()
            || self.file_params.iter().any(|&id| self.stack.index_of(id) == owner.index)
        {
            return diagnostics.add_unused_key(|| with_location(messages::key_barred(&key)));
        } else if owner.index < self.stack.first_unresolved_index() {
            return diagnostics
                .add_unused_key(|| with_location(messages::key_barred_in_link(&key)));
        } else if layer.file.profile.is_some()
            && self.selectors.iter().any(|selector| selector.index == owner.index)
        {
            return diagnostics
                .add_unused_key(|| with_location(messages::key_barred_in_profile(&key)));
        }
        let (negated, directory, home) = (owner.negated, layer.directory, self.home.as_deref());
        let content = Converter { param, negated, directory, home }.to_content(&entry.item);
        if let Some(project) = &mut layer.project
            && let Err(reason) = project.check(self.stack, owner.index, &content)
        {
            // Recording one key for each parameter and table bounds their number.
            if project.rejected_depths[owner.index].replace(depth) != Some(depth) {
                diagnostics.barred.add(&layer.file, line, key, reason);
            }
            return;
        }
        // A higher-precedence source may hide this value's error, but the lost keys are reported.
        if entry.table().is_some() && !param.has_entries() {
            diagnostics.add_unused_key(|| {
                let suggestion = suggest(&entry.key, self.selectors.iter().map(|it| it.key));
                with_location(messages::key_is_no_table(&key).then(&suggestion))
            });
        }
        let values = &mut self.loaded.values[owner.index];
        let is_repeated = layer.set_depths[owner.index].replace(depth) == Some(depth);
        if let Some(FileValue { key: other, .. }) = values.last().filter(|_| is_repeated) {
            let duplicate = with_location(messages::key_given_twice(&key, &other.name, other.line));
            let fault = Fault::new(FaultKind::Repeated, duplicate).with_param(param.to_label());
            diagnostics.faults.push(fault.with_source(Source::Config));
        }
        let key = FileKey { name: key, line, file: Rc::clone(&layer.file), layer: self.top_layer };
        // Most parameters are in one file at most.
        values.reserve_exact(1);
        values.push(FileValue { content, key });
    }
}

impl FileLayer<'_> {
    /// The keys that lead to the table of the command at `depth`.
    pub(super) fn table_keys<'p>(&'p self, stack: &'p CommandStack, depth: usize) -> Vec<&'p str> {
        let frames = &stack.frames[self.root.depth + 1..depth + 1];
        let commands = frames.iter().map(|frame| &*frame.command.metadata.name);
        self.root.keys.iter().map(String::as_str).chain(commands).collect()
    }

    /// The escaped, fully qualified key, such as `serve.jobs`.
    pub(super) fn full_key(&self, stack: &CommandStack, depth: usize, key: &str) -> String {
        let mut keys = self.table_keys(stack, depth);
        keys.push(key);
        ansi::escape_input(keys.join(".").as_ref())
    }
}
