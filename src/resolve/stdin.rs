//! Rejects a path to stdin that the program could not read, because the parse has consumed stdin.

use std::path::PathBuf;

use super::Resolver;
use crate::config;
use crate::error::{Fault, FaultKind};
use crate::i18n::messages;
use crate::model::SecretFileRole;

impl Resolver<'_> {
    /// Adds an error for each parameter whose value is such a path. `-` may also mean stdout, so it
    /// counts only for a path that must exist.
    pub(super) fn reject_paths_to_consumed_stdin(&mut self) {
        let stack = self.stack;
        let Some(consumer) = stack.stdin.get_consumer() else { return };
        for index in stack.unresolved_indices() {
            let (param, slot) = (stack.param(index), &self.values.slots[index]);
            let Some(value) = slot.value.as_deref() else { continue };
            let is_stdin = |file: &PathBuf| {
                (param.value.reader.path.must_exist && file.as_os_str() == "-")
                    || self.host.is_stdin(file)
            };
            let mut files = (0..).map_while(|at| param.container().item(value, at)?.downcast_ref());
            if param.sources.file_role == SecretFileRole::None
                && !config::names_config_file(stack, param.id)
                && files.any(is_stdin)
            {
                let (stdin, reason) =
                    (messages::from_standard_input(), messages::input_is_taken(consumer));
                let message = messages::secret_file_unreadable(&param.label(), &stdin, &reason);
                let error = Fault::new(FaultKind::SourceFailed, message).with_source(slot.source);
                self.faults.push(error.with_param(param.to_label()));
            }
        }
    }
}
