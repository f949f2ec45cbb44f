//! The keys that each command's table may hold.

use std::cmp::Reverse;

use crate::code_size::sorting;
use crate::key::index::ParamIndex;
use crate::model::{Command, CommandStack};

/// Normalizes `key` for comparison: `dry_run` becomes `dry-run`.
pub(super) fn normalize_key(key: &str) -> String {
    key.replace('_', "-")
}

/// Whether two keys are equal once normalized.
pub(super) fn is_same_key(first: &str, second: &str) -> bool {
    first.len() == second.len() && normalize_key(first) == normalize_key(second)
}

/// Whether `key` is dotted, and its first part would be taken for a subcommand's table.
pub(super) fn is_under_subcommand(command: &Command, key: &str) -> bool {
    let Some((first, _)) = key.split_once('.') else { return false };
    let first = normalize_key(first);
    command.subcommands.iter().any(|entry| normalize_key(&entry.metadata.name) == first)
}

/// One key that names a parameter in a file.
#[derive(Clone, Copy)]
pub(super) struct KeyName<'a> {
    /// Dots separate nested tables.
    pub text: &'a str,
    pub index: ParamIndex,
    /// The key is a flag's negated name, so `true` turns the flag off.
    pub negated: bool,
    /// The key is accepted, but never shown or suggested.
    pub hidden: bool,
}

/// The keys of the parameter at `index`, the main key first: its `config_key`, then its long names.
/// Short names count only if no long name is visible.
pub(super) fn list_key_names(stack: &CommandStack, index: ParamIndex) -> Vec<KeyName<'_>> {
    let param = stack.param(index);
    let hidden = stack.is_param_hidden(index);
    let explicit_key = param.sources.config_key.as_deref();
    let has_long = param.visible_names().any(|name| !name.is_short() && !name.negated);
    let mut keys =
        Vec::from_iter(explicit_key.map(|text| KeyName { text, index, negated: false, hidden }));
    for name in param.names.iter().filter(|name| !name.is_short() || !has_long) {
        let hidden = hidden || name.hidden || name.automatic || explicit_key.is_some();
        keys.push(KeyName { text: name.without_dashes(), index, negated: name.negated, hidden });
    }
    sorting::sort_by_key(&mut keys, |key| (key.hidden, key.negated));
    keys
}

/// The keys of one command's table: its own parameters, and the inherited global options that it
/// does not shadow.
#[derive(Default)]
pub(super) struct KeyIndex<'a> {
    /// Normalized and sorted. A key appears once for each parameter that it sets.
    keys: Vec<String>,
    /// Parallel to `keys`.
    names: Vec<KeyName<'a>>,
    /// The normalized name and the index of each subcommand, sorted.
    subcommands: Vec<(String, usize)>,
}

impl<'a> KeyIndex<'a> {
    pub(super) fn new(stack: &'a CommandStack, depth: usize) -> Self {
        let mut entries = Vec::new();
        for (position, frame) in stack.frames[..=depth].iter().enumerate() {
            let is_visible =
                |&index: &ParamIndex| position == depth || stack.param(index).scope.global;
            let names =
                frame.indices().filter(is_visible).flat_map(|index| list_key_names(stack, index));
            entries.extend(names.map(|name| (normalize_key(name.text), name)));
        }
        // The nearest command ranks first, and within it an explicit `config_key`.
        let rank = |name: &KeyName<'_>| {
            let is_explicit =
                stack.param(name.index).sources.config_key.as_deref() == Some(name.text);
            Reverse((stack.depth_of(name.index), is_explicit))
        };
        sorting::sort_by(&mut entries, |a, b| {
            a.0.cmp(&b.0).then_with(|| rank(&a.1).cmp(&rank(&b.1)))
        });
        let mut key_index = KeyIndex::default();
        for (key, name) in entries {
            let shares =
                |owner: &KeyName<'_>| owner.index != name.index && rank(owner) == rank(&name);
            if key_index.find_normalized(&key).iter().all(shares) {
                key_index.keys.push(key);
                key_index.names.push(name);
            }
        }
        for (position, entry) in stack.command(depth).subcommands.iter().enumerate() {
            key_index.subcommands.push((normalize_key(&entry.metadata.name), position));
        }
        sorting::sort(&mut key_index.subcommands);
        key_index
    }

    /// The parameters that `key` sets. There are several only if the author gave them the same key.
    pub(super) fn find(&self, key: &str) -> &[KeyName<'a>] {
        self.find_normalized(&normalize_key(key))
    }

    fn find_normalized(&self, key: &str) -> &[KeyName<'a>] {
        let start = self.find_position(key);
        let count = self.keys[start..].iter().take_while(|other| *other == key).count();
        &self.names[start..start + count]
    }

    /// The insertion point of `key` in `keys`.
    fn find_position(&self, key: &str) -> usize {
        self.keys.partition_point(|other| other.as_str() < key)
    }

    /// The index of the subcommand whose table is `key`. If two match, the later one.
    pub(super) fn find_subcommand(&self, key: &str) -> Option<usize> {
        let key = normalize_key(key);
        let end = self.subcommands.partition_point(|(name, _)| *name <= key);
        let (name, position) = self.subcommands[..end].last()?;
        (*name == key).then_some(*position)
    }

    /// Whether the dotted `key` must be quoted because the table that it would create is taken:
    /// `"log.frame"` beside `log`.
    pub(super) fn requires_quotes(&self, command: &Command, key: &str) -> bool {
        is_under_subcommand(command, key)
            || key.match_indices('.').any(|(position, _)| !self.find(&key[..position]).is_empty())
    }

    /// Whether any dotted key has `table` as its prefix.
    pub(super) fn has_keys_under(&self, table: &str) -> bool {
        let prefix = normalize_key(table) + ".";
        self.keys.get(self.find_position(&prefix)).is_some_and(|key| key.starts_with(&prefix))
    }

    pub(super) fn names(&self) -> impl Iterator<Item = &KeyName<'a>> {
        self.names.iter()
    }
}
