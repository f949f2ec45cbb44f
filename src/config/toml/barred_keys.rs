//! The keys that a project's file may not set, reported in one message for each file and reason.

use std::rc::Rc;

use crate::config::FileName;
use crate::i18n::{Message, messages};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum BarReason {
    Sensitive,
    CommandAcceptsSecret,
    PathOutside,
    ChangesProfile,
}

#[derive(Default)]
pub(crate) struct BarredKeys(Vec<KeyGroup>);

struct KeyGroup {
    file: Rc<FileName>,
    reason: BarReason,
    /// The line of the first key.
    line: usize,
    keys: Vec<String>,
}

impl BarredKeys {
    pub(super) fn add(&mut self, file: &Rc<FileName>, line: usize, key: String, reason: BarReason) {
        match self.0.iter_mut().find(|group| group.reason == reason && group.file.path == file.path)
        {
            // Options that share a name have one key.
            Some(group) if group.keys.last() == Some(&key) => {}
            Some(group) => group.keys.push(key),
            None => self.0.push(KeyGroup { file: Rc::clone(file), reason, line, keys: vec![key] }),
        }
    }

    /// The number of keys.
    pub(crate) fn count(&self) -> usize {
        self.0.iter().map(|group| group.keys.len()).sum()
    }

    pub(crate) fn prepend_messages(&self, messages: &mut Vec<Message>) {
        self.0.iter().rev().for_each(|group| messages.insert(0, group.describe()));
    }
}

impl KeyGroup {
    fn describe(&self) -> Message {
        let (location, statement) = match &self.keys[..] {
            [key] => (self.file.location(self.line), messages::key_barred_in_project(key)),
            keys => {
                let quoted: Vec<_> = keys.iter().map(|key| messages::quoted(key)).collect();
                let series = messages::join_series(&quoted, messages::list_and);
                (self.file.display_name.clone(), messages::keys_barred_in_project(&series))
            }
        };
        let explanation = match self.reason {
            BarReason::Sensitive => Message::default(),
            BarReason::CommandAcceptsSecret => messages::project_command_accepts_secret(),
            BarReason::PathOutside => messages::project_path_outside(),
            BarReason::ChangesProfile => messages::project_changes_profile(),
        };
        messages::in_place(&location, &statement.then(&explanation).then(&self.file.trust_hint))
    }
}
