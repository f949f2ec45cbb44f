//! Profiles: the tables `[profiles.NAME]`, of which a parameter selects one to override the rest
//! of its file.
//!
//! A file can select a profile, so binding has two passes. [`load`](super::load) binds everything
//! else, and keeps each [`ProfileTable`]. [`LoadedFiles::apply_profile`] binds the selected profile
//! once its name is resolved.

use super::LoadedFiles;
use super::barred_keys::BarReason;
use super::bind::{Binder, TableLocation};
use super::document::{TableEntry, TomlTable};
use super::locate::FileOrigin;
use super::names::{is_same_key, normalize_key};
use crate::code_size::sorting;
use crate::config::keys::suggest;
use crate::config::{FileContent, FileValue, find_config_value};
use crate::constraint::precedence::Layer;
use crate::host::Host;
use crate::i18n::{Message, messages};
use crate::key::index::ParamIndex;
use crate::model::{Command, CommandStack, ConfigAccess, ParamSpec};
use crate::text::ansi;
use crate::value::{Arity, InvalidReason};

/// The maximum number of profiles that an error lists.
const MAX_LISTED_PROFILES: usize = 12;

/// A declaration of a parameter that selects a profile.
#[derive(Clone, Copy)]
pub(crate) struct Selector<'a> {
    /// The index of the parameter's primary declaration.
    pub index: ParamIndex,
    /// The depth of the declaring command, whose table contains the table of profiles.
    pub depth: usize,
    /// The key of the table of profiles.
    pub key: &'a str,
}

/// One file's table of profiles.
pub(super) struct ProfileTable {
    pub selector: ParamIndex,
    pub location: TableLocation,
    pub profiles: TomlTable,
    /// The layers above this one are reserved for the selected profile.
    pub base_layer: Layer,
}

pub(crate) fn list_selectors(stack: &CommandStack) -> Vec<Selector<'_>> {
    let to_selector = |index| {
        let key = &stack.param(index).sources.profile.as_ref()?.table;
        Some(Selector { index: stack.primary_index(index), depth: stack.depth_of(index), key })
    };
    stack.indices().filter_map(to_selector).collect()
}

/// Checks that `param` has one value, and that nothing else in `command` can be the table `key`.
pub(crate) fn check_selector(
    command: &Command,
    param: &ParamSpec,
    key: &str,
) -> Result<(), fn(&str) -> Message> {
    let prefix = normalize_key(key) + ".";
    let uses_table = |other: &ParamSpec| {
        let names = other.names.iter().map(|name| name.without_dashes());
        let mut keys = names.chain(other.sources.config_key.as_deref());
        keys.any(|name| {
            (other.has_entries() && is_same_key(name, key))
                || normalize_key(name).starts_with(&prefix)
        })
    };
    let selects_from_table = |other: &ParamSpec| {
        let table = other.sources.profile.as_ref().map(|profile| &profile.table);
        other.id != param.id && table.is_some_and(|table| is_same_key(table, key))
    };
    if param.value.arity == Arity::Many || key.is_empty() || key.contains('.') {
        Err(messages::bad_profile_selector)
    } else if command.subcommands.iter().any(|entry| is_same_key(&entry.metadata.name, key))
        || command.params.iter().any(|other| uses_table(other) || selects_from_table(other))
    {
        Err(messages::profile_table_taken)
    } else {
        Ok(())
    }
}

impl ProfileTable {
    fn iter_profiles(&self) -> impl Iterator<Item = (&str, &TomlTable)> {
        let entries = self.profiles.entries().iter();
        entries.filter_map(|entry| Some((&*entry.key, entry.table()?)))
    }

    fn find_profile(&self, name: &str) -> Option<&TomlTable> {
        self.iter_profiles().find_map(|(key, table)| (key == name).then_some(table))
    }

    fn is_in_project(&self) -> bool {
        self.location.file.origin == FileOrigin::Project
    }

    /// The warning for an `entry` of this table that is a value.
    fn describe_non_table(&self, entry: &TableEntry) -> Message {
        let key = format!("{}.{}", self.location.keys.join("."), entry.key);
        let message = messages::key_is_no_profile(&ansi::escape_input(key.as_ref()));
        messages::in_place(&self.location.file.name().location(entry.line), &message)
    }
}

impl LoadedFiles {
    fn iter_profile_tables(&self, selector: ParamIndex) -> impl Iterator<Item = &ProfileTable> {
        self.profile_tables.iter().filter(move |table| table.selector == selector)
    }

    /// The names that `selector` can select, sorted.
    pub(crate) fn list_profile_names(&self, selector: ParamIndex) -> Vec<&str> {
        let profiles = self.iter_profile_tables(selector).flat_map(ProfileTable::iter_profiles);
        let mut names: Vec<&str> = profiles.map(|(name, _)| name).collect();
        sorting::sort(&mut names);
        names.dedup();
        names
    }

    /// Reports each entry of a table of profiles that is not itself a table.
    pub(crate) fn check_profile_tables(&mut self) {
        for table in &self.profile_tables {
            for entry in table.profiles.entries().iter().filter(|entry| entry.table().is_none()) {
                self.diagnostics.add_unused_key(|| table.describe_non_table(entry));
            }
        }
    }

    /// Removes and returns the files' values for `selector`. A project's value is rejected if it
    /// could switch one of the user's profiles on or off, since those are not restricted.
    pub(crate) fn take_selections(
        &mut self,
        stack: &CommandStack,
        selector: Selector<'_>,
    ) -> Vec<FileValue> {
        self.values.grow_to(stack.end(), Vec::new);
        let mut values = std::mem::take(&mut self.values[selector.index]);
        let param = stack.param(selector.index);
        let user_tables = || {
            let tables = self.profile_tables.iter();
            tables.filter(|table| table.selector == selector.index && !table.is_in_project())
        };
        if param.sources.config_access == ConfigAccess::AlsoInProject
            || user_tables().next().is_none()
        {
            return values;
        }
        let is_user_profile =
            |name: &str| user_tables().any(|table| table.find_profile(name).is_some());
        // Whether one of the user's profiles may apply if no project's file selects any.
        let may_replace_selection = values.iter().any(|value| !value.key.file.in_project)
            || !matches!(find_config_value(stack, selector.index), Ok(None))
            || (param.has_default()
                && param
                    .list_default_tokens()
                    .is_none_or(|names| names.iter().any(|name| is_user_profile(name))));
        let is_rejected = |value: &mut FileValue| {
            let selects_user_profile = matches!(&value.content, FileContent::Items(names)
                if names.iter().any(|name| is_user_profile(&name.to_string_lossy())));
            value.key.file.in_project && (may_replace_selection || selects_user_profile)
        };
        for FileValue { key, .. } in values.extract_if(.., is_rejected) {
            self.diagnostics.barred.add(&key.file, key.line, key.name, BarReason::ChangesProfile);
        }
        values
    }

    /// Binds the profile `name` of each file above the rest of that file. Returns whether any file
    /// defines it.
    pub(crate) fn apply_profile(
        &mut self,
        stack: &CommandStack,
        host: &Host,
        selector: ParamIndex,
        name: &str,
    ) -> bool {
        let tables = std::mem::take(&mut self.profile_tables);
        let mut binder = Binder::new(stack, host, std::mem::take(self));
        let mut is_defined = false;
        for table in tables.iter().filter(|table| table.selector == selector) {
            let Some(profile) = table.find_profile(name) else { continue };
            let mut location = table.location.clone();
            location.keys.push(name.into());
            let previous_count = binder.loaded.diagnostics.count_faults(stack);
            binder.bind_profile(&location, name, profile, table.base_layer);
            binder.loaded.has_unnamed_fault |= location.file.origin != FileOrigin::Named
                && binder.loaded.diagnostics.count_faults(stack) > previous_count;
            is_defined = true;
        }
        *self = LoadedFiles { profile_tables: tables, ..binder.loaded };
        for values in self.values.iter_mut() {
            sorting::sort_by_key(values, |value| value.key.layer);
        }
        is_defined
    }

    /// Why `name`, which no file defines, is invalid. `None` for the parameter's default, which
    /// needs no definition. `skipping_flag` is the `--no-config` flag, if it was given.
    pub(crate) fn explain_unknown_profile(
        &self,
        stack: &CommandStack,
        selector: Selector<'_>,
        name: &str,
        skipping_flag: Option<ParamIndex>,
    ) -> Option<InvalidReason> {
        if stack.param(selector.index).list_default_tokens().is_some_and(|tokens| tokens == [name])
        {
            return None;
        }
        let names = self.list_profile_names(selector.index);
        let mut hint = suggest(name, names.iter().copied());
        if hint.is_empty() && (1..=MAX_LISTED_PROFILES).contains(&names.len()) {
            let names = names.iter().map(|name| ansi::escape_input(name.as_ref()));
            hint = messages::choose_from(&Vec::from_iter(names).join(", "));
        }
        if let Some(flag) = skipping_flag {
            hint.push(" ", &messages::config_skipped_by(&stack.param(flag).label()));
        }
        Some(InvalidReason::Hinted(messages::unknown_profile(&ansi::escape(selector.key)), hint))
    }
}
