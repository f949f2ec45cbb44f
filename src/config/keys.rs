//! Config diagnostics, and the check for keys that match no parameter.

use super::{ConfigKey, ConfigScope, UnknownKeys};
use crate::code_size::sorting;
use crate::error::{Fault, FaultKind, Source};
use crate::i18n::{Message, messages};
use crate::model::CommandStack;
use crate::text::ansi;
use crate::text::similar::Suggester;

/// Unused keys beyond this number are only counted.
const MAX_DESCRIBED_KEYS: usize = 10;

/// The config errors and warnings of one parse.
#[derive(Default)]
pub(crate) struct ConfigDiagnostics {
    pub faults: Vec<Fault>,
    pub warnings: Vec<Message>,
    /// Keys that a project's file may not set. `UnknownKeys::Ignore` does not silence them.
    #[cfg(feature = "toml")]
    pub barred: super::toml::BarredKeys,
    unused: Vec<Message>,
    undescribed_count: usize,
}

impl ConfigDiagnostics {
    /// Records a key that sets nothing. A suggestion costs a pass over all names, so `describe` is
    /// called only for the first [`MAX_DESCRIBED_KEYS`].
    pub(crate) fn add_unused_key(&mut self, describe: impl FnOnce() -> Message) {
        if self.unused.len() < MAX_DESCRIBED_KEYS {
            self.unused.push(describe());
        } else {
            self.undescribed_count += 1;
        }
    }

    /// The number of diagnostics that fail the parse.
    #[cfg(feature = "toml")]
    pub(crate) fn count_faults(&self, stack: &CommandStack) -> usize {
        let is_rejected = get_policy(stack) == UnknownKeys::Refuse;
        self.faults.len() + if is_rejected { self.unused.len() + self.barred.count() } else { 0 }
    }

    /// Appends each diagnostic to `faults` or `warnings`, according to `unknown_config_keys`.
    pub(crate) fn report(
        mut self,
        stack: &CommandStack,
        faults: &mut Vec<Fault>,
        warnings: &mut Vec<String>,
    ) {
        faults.append(&mut self.faults);
        warnings.extend(self.warnings.iter().map(|warning| stack.format_message(warning)));
        if self.undescribed_count > 0 {
            self.unused.push(messages::more_unknown_keys(self.undescribed_count));
        }
        let policy = get_policy(stack);
        if policy == UnknownKeys::Ignore {
            self.unused.clear();
        }
        #[cfg(feature = "toml")]
        self.barred.prepend_messages(&mut self.unused);
        for message in self.unused {
            if policy == UnknownKeys::Refuse {
                faults.push(Fault::new(FaultKind::UnknownKey, message).with_source(Source::Config));
            } else {
                warnings.push(stack.format_message(&message));
            }
        }
    }
}

fn get_policy(stack: &CommandStack) -> UnknownKeys {
    stack
        .settings(stack.depth())
        .get(|settings| settings.extensions.get().copied())
        .unwrap_or_default()
}

/// Suggests the names in `known` that are most similar to `key`.
pub(crate) fn suggest<'a>(key: &str, known: impl Iterator<Item = &'a str>) -> Message {
    let mut suggester = Suggester::new(key.as_bytes());
    for name in known {
        suggester.consider(name);
    }
    messages::format_suggestion(&suggester)
}

/// The visible subcommands of the command at `depth`, to suggest for an unknown table.
pub(crate) fn subcommand_names(stack: &CommandStack, depth: usize) -> impl Iterator<Item = &str> {
    let names = stack.command(depth).visible_subcommands().map(|entry| &*entry.metadata.name);
    names.filter(|name| !name.is_empty())
}

/// Reports the unused keys that the application's [`ConfigSource`](super::ConfigSource)s list.
pub(crate) fn check_listed_keys(
    stack: &CommandStack,
    scope: ConfigScope,
    diagnostics: &mut ConfigDiagnostics,
) {
    for (source_depth, settings) in stack.settings(stack.depth()).iter() {
        for (source, _) in super::lookup::list_sources(settings, scope) {
            if let keys @ [_, ..] = &source.list_keys()[..] {
                check_source(stack, source_depth, keys, diagnostics);
            }
        }
    }
}

/// Checks the `keys` of a source that was added to the command at `source_depth`.
fn check_source(
    stack: &CommandStack,
    source_depth: usize,
    keys: &[ConfigKey],
    diagnostics: &mut ConfigDiagnostics,
) {
    let configurable =
        |depth: usize| stack.command(depth).params.iter().filter(|param| param.is_configurable());
    let mut known = Vec::new();
    for depth in source_depth..=stack.depth() {
        configurable(depth).for_each(|param| known.push((depth, param.config_name())));
    }
    sorting::sort(&mut known);
    let is_known = |depth: usize, key: &String| {
        known.binary_search_by(|(index, name)| (*index, name).cmp(&(depth, key))).is_ok()
    };
    // The number of a key's leading commands that are on the stack.
    let count_matches = |key: &ConfigKey| {
        let entered =
            stack.frames[source_depth + 1..].iter().map(|frame| &frame.command.metadata.name);
        key.commands.iter().zip(entered).take_while(|(a, b)| a == b).count()
    };
    let mut listed: Vec<_> = keys.iter().map(count_matches).enumerate().collect();
    // A table that is not on the stack is reported once, by its first key.
    let identify = |&(index, match_count): &(usize, usize)| {
        (match_count, keys[index].commands.get(match_count).ok_or(index))
    };
    sorting::remove_duplicates(&mut listed, |a, b| identify(a).cmp(&identify(b)));
    for (index, match_count) in listed {
        let key = &keys[index];
        let depth = source_depth + match_count;
        let command = stack.command(depth);
        let with_origin = |message: Message| match &key.origin {
            Some(origin) => messages::in_place(&ansi::escape(origin), &message),
            None => message,
        };
        let qualify = |last: &str| {
            let tables = key.commands[..match_count].iter().map(|table| format!("{table}."));
            ansi::escape_input((tables.collect::<String>() + last).as_ref())
        };
        match key.commands.get(match_count) {
            // A subcommand that is not on the stack is not defined, so its keys are unknown.
            Some(table)
                if command.subcommands.iter().any(|entry| entry.metadata.name == *table) => {}
            Some(table) => diagnostics.add_unused_key(|| {
                let suggestion = suggest(table, subcommand_names(stack, depth));
                with_origin(messages::unknown_table(&qualify(table)).then(&suggestion))
            }),
            None if !is_known(depth, &key.key) => diagnostics.add_unused_key(|| {
                if command.params.iter().any(|param| param.config_name() == key.key) {
                    return with_origin(messages::key_barred(&qualify(&key.key)));
                }
                let mut suggester = Suggester::new(key.key.as_bytes());
                for param in configurable(depth).filter(|param| !command.is_param_hidden(param)) {
                    suggester.consider(&param.config_name());
                }
                let suggestion = messages::format_suggestion(&suggester);
                with_origin(messages::unknown_key(&qualify(&key.key)).then(&suggestion))
            }),
            None => {}
        }
    }
}
