//! Describes a key that matches no parameter, with a suggestion.

use super::bind::FileLayer;
use super::document::TableEntry;
use super::names::{KeyIndex, KeyName, normalize_key};
use crate::config::keys::{subcommand_names, suggest};
use crate::i18n::{Message, messages};
use crate::model::CommandStack;
use crate::text::ansi;

/// The valid keys, from which an unknown key gets its suggestion.
pub(super) struct KnownKeys<'a> {
    pub stack: &'a CommandStack,
    pub key_indexes: &'a [KeyIndex<'a>],
    pub layer: &'a FileLayer<'a>,
}

impl KnownKeys<'_> {
    pub(super) fn describe_unknown(&self, depth: usize, key: &str, entry: &TableEntry) -> Message {
        let full_key = self.layer.full_key(self.stack, depth, key);
        let can_suggest =
            |name: &&KeyName<'_>| !name.hidden && self.stack.param(name.index).is_configurable();
        if self.key_indexes[depth].find_subcommand(key).is_some() {
            return messages::key_is_command(&full_key);
        } else if let Some(table) = entry.table() {
            // A prefixed group looks like a table, but its keys are flat.
            for inner in table.entries() {
                let joined = self.key_indexes[depth].find(&format!("{key}-{}", inner.key));
                if let Some(name) = joined.iter().find(can_suggest) {
                    let hint = messages::table_is_a_prefix(&ansi::escape(name.text));
                    return messages::unknown_table(&full_key).then(&hint);
                }
            }
            let mut commands = self.stack.command(depth).visible_subcommands();
            let aliased =
                commands.find(|entry| entry.metadata.aliases.iter().any(|alias| alias.text == key));
            let intended = aliased.map_or(key, |entry| &entry.metadata.name);
            let params = self.stack.command(depth).params.iter();
            let profile_tables = params.filter_map(|it| Some(&*it.sources.profile.as_ref()?.table));
            let names = subcommand_names(self.stack, depth).chain(profile_tables);
            let suggestion = suggest(intended, names);
            return messages::unknown_table(&full_key).then(&suggestion);
        }
        // A key appended to a file lands in the last table, which may be the wrong one.
        let has_key = |&depth: &usize| {
            self.key_indexes[depth].find(key).iter().any(|name| can_suggest(&name))
        };
        let hint = match (self.layer.root.depth..=self.stack.depth()).find(has_key) {
            Some(key_depth) => match self.layer.table_keys(self.stack, key_depth).join(".") {
                table if table.is_empty() => messages::key_belongs_at_top(),
                table => messages::key_belongs_in(&ansi::escape(&table)),
            },
            None => {
                let names = self.key_indexes[depth].names().filter(can_suggest);
                suggest(&normalize_key(key), names.map(|name| name.text))
            }
        };
        messages::unknown_key(&full_key).then(&hint)
    }
}
