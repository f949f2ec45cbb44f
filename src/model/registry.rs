//! The option registry: finds a command's options and subcommands by name.

use super::validation::DefinitionError;
use super::{Command, SubcommandKind};
use crate::i18n::messages;

/// The option or subcommand that a name refers to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RegistryTarget {
    Param { index: usize, negated: bool },
    Subcommand(usize),
}

/// The location of a name within its command, which avoids copying the name.
///
/// A subcommand's `name` is 0 for its own name, and otherwise 1 plus the index of an alias.
#[derive(Clone, Copy)]
enum NameLocation {
    Param { index: u32, name: u32 },
    Subcommand { index: u32, name: u32 },
}

impl NameLocation {
    #[inline(never)]
    fn text(self, command: &Command) -> &str {
        match self {
            NameLocation::Param { index, name } => {
                &command.params[index as usize].names[name as usize].text
            }
            NameLocation::Subcommand { index, name } => {
                let metadata = &command.subcommands[index as usize].metadata;
                let alias = (name as usize).checked_sub(1);
                alias.map_or(&metadata.name, |alias| &metadata.aliases[alias].text)
            }
        }
    }

    /// Whether both names belong to different conditional options, which may share a name.
    fn is_namesake_of(self, other: Self, command: &Command) -> bool {
        let is_conditional = |index: u32| command.params[index as usize].is_conditional();
        matches!((self, other), (Self::Param { index: a, .. }, Self::Param { index: b, .. })
            if a != b && is_conditional(a) && is_conditional(b))
    }

    fn target(self, command: &Command) -> RegistryTarget {
        match self {
            NameLocation::Param { index, name } => {
                let negated = command.params[index as usize].names[name as usize].negated;
                RegistryTarget::Param { index: index as usize, negated }
            }
            NameLocation::Subcommand { index, .. } => RegistryTarget::Subcommand(index as usize),
        }
    }
}

/// An open-addressing hash table. Seeding and linking `HashMap` would cost more than a small
/// program's whole parse, and the keys come from the program, so hash flooding is no concern.
#[derive(Default)]
pub(crate) struct Registry {
    /// Each name's hash and location.
    names: Vec<(u32, NameLocation)>,
    /// An index into `names` plus one, or 0 for a free bucket. The length is a power of two, or 0
    /// for a linear search.
    buckets: Vec<u32>,
}

/// The maximum number of names for which a linear search is faster than a table.
const MAX_LINEAR_SEARCH: usize = 12;

impl Registry {
    /// Fails on a duplicate name or an invalid subcommand name.
    pub(crate) fn build(command: &Command) -> Result<Self, DefinitionError<'_>> {
        let count = command.name_count;
        let capacity = if count > MAX_LINEAR_SEARCH { (count * 2).next_power_of_two() } else { 0 };
        let mut registry =
            Registry { names: Vec::with_capacity(count), buckets: vec![0; capacity] };
        for (index, param) in (0..).zip(&command.params) {
            for (name, known) in (0..).zip(&param.names) {
                registry.insert(command, &known.text, NameLocation::Param { index, name })?;
            }
        }
        for (index, entry) in (0..).zip(&command.subcommands) {
            let mut insert = |name: u32, text| match str::as_bytes(text) {
                [] | b"-" | b"--" => Err(DefinitionError(messages::bad_command_name, text)),
                _ => registry.insert(command, text, NameLocation::Subcommand { index, name }),
            };
            if entry.kind != SubcommandKind::External {
                insert(0, &entry.metadata.name)?;
                for (name, alias) in (1..).zip(&entry.metadata.aliases) {
                    insert(name, &alias.text)?;
                }
            }
        }
        Ok(registry)
    }

    #[inline(never)]
    fn insert<'a>(
        &mut self,
        command: &Command,
        text: &'a str,
        location: NameLocation,
    ) -> Result<(), DefinitionError<'a>> {
        let hash = hash(text.as_bytes());
        match self.search(command, hash, text.as_bytes()) {
            Ok(known) if known.is_namesake_of(location, command) => return Ok(()),
            Ok(_) => return Err(DefinitionError(messages::duplicate_name, text)),
            Err(Some(free)) => self.buckets[free] = self.names.len() as u32 + 1,
            Err(None) => {}
        }
        self.names.push((hash, location));
        Ok(())
    }

    /// Finds `text`, or returns the free bucket to insert it in (`None` if there are no buckets).
    fn search(
        &self,
        command: &Command,
        hash: u32,
        text: &[u8],
    ) -> Result<NameLocation, Option<usize>> {
        let is_match = |&&(known, location): &&(u32, NameLocation)| {
            known == hash && location.text(command).as_bytes() == text
        };
        let Some(mask) = self.buckets.len().checked_sub(1) else {
            return self.names.iter().find(is_match).map(|found| found.1).ok_or(None);
        };
        let mut bucket = hash as usize & mask;
        while let Some(entry) = self.names.get((self.buckets[bucket] as usize).wrapping_sub(1)) {
            if is_match(&entry) {
                return Ok(entry.1);
            }
            bucket = (bucket + 1) & mask;
        }
        Err(Some(bucket))
    }

    #[inline(never)]
    pub(crate) fn find(&self, command: &Command, text: &[u8]) -> Option<RegistryTarget> {
        self.search(command, hash(text), text).ok().map(|location| location.target(command))
    }
}

fn hash(text: &[u8]) -> u32 {
    let mix =
        |hash: u64, chunk: u64| (hash.rotate_left(29) ^ chunk).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let mut hash = text.len() as u64;
    let mut rest = text;
    // The last chunk of a long name overlaps the previous chunk.
    while let Some((chunk, after @ [_, ..])) = rest.split_first_chunk() {
        (hash, rest) = (mix(hash, u64::from_le_bytes(*chunk)), after);
    }
    let last = match (text.last_chunk(), text.first_chunk(), text.last_chunk()) {
        (Some(chunk), ..) => u64::from_le_bytes(*chunk),
        (_, Some(first), Some(last)) => {
            u64::from(u32::from_le_bytes(*first)) << 32 | u64::from(u32::from_le_bytes(*last))
        }
        _ => text.iter().fold(0, |chunk, &byte| chunk << 8 | u64::from(byte)),
    };
    // A product's low bits ignore the last bytes, in which names often differ, so fold them in.
    let hash = mix(hash, last);
    (mix(0, hash ^ hash >> 32) >> 32) as u32
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    #[test]
    fn names_that_differ_only_at_the_end_use_different_buckets() {
        let names = (0..100).map(|number| format!("--option-{number:02}"));
        let buckets: BTreeSet<u32> = names.map(|it| super::hash(it.as_bytes()) % 256).collect();
        assert!(buckets.len() > 70, "{}", buckets.len());
    }
}
