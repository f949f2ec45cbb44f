//! What a constraint, which has only ids, may ask about its parameters.

use super::{CommandStack, Completeness};
use crate::constraint::{ParamLookup, Vocabulary};
use crate::i18n::Message;
use crate::key::index::ParamIndex;
use crate::key::{CommandId, ParamId};
use crate::model::ParamKind;
use crate::text::ansi;
use crate::value::Truth;

impl ParamLookup for CommandStack {
    fn label(&self, id: ParamId) -> String {
        self.param(get_named_index(self, id)).label()
    }

    fn full_label(&self, id: ParamId) -> String {
        self.param(get_named_index(self, id)).full_label()
    }

    fn off_label(&self, id: ParamId) -> Option<String> {
        let param = self.param(get_named_index(self, id));
        Some(ansi::escape(param.negated_name().filter(|_| param.is_flag_pair())?))
    }

    fn format_message(&self, message: &Message) -> String {
        CommandStack::format_message(self, message)
    }

    fn is_subcommand_chosen(&self, command: CommandId, name: Option<&str>) -> Truth {
        let depth = self.depth_of_command(command);
        if let Some(chain) = &*self.command(depth).chain {
            return self.has_link(depth, chain, name);
        }
        match self.subcommand_entry(depth + 1) {
            Some(entry) => name.is_none_or(|name| entry.metadata.name == name).into(),
            None if self.last().subcommands.is_empty() => Truth::No,
            None if self.completeness == Completeness::Open => Truth::Unknown,
            None => Truth::No,
        }
    }

    fn is_secret(&self, id: ParamId) -> bool {
        self.param(self.index_of(id)).secret
    }

    fn is_needed(&self, id: ParamId, part: usize) -> bool {
        let param = self.param(self.declared_index(id));
        param.required || param.dependencies().is_some_and(|found| found.needed_by == part)
    }

    fn is_flag(&self, id: ParamId) -> bool {
        self.param(self.index_of(id)).kind == ParamKind::Flag
    }

    fn has_default(&self, id: ParamId) -> bool {
        self.param(self.index_of(id)).has_default()
    }

    fn vocabulary(&self) -> &'static dyn Vocabulary {
        self.settings(self.depth()).constraint_vocabulary()
    }

    fn is_hidden(&self, id: ParamId) -> bool {
        self.is_param_hidden(get_named_index(self, id))
    }
}

/// The declaration by which messages name `id`. A `from_global` field has no name of its own.
fn get_named_index(stack: &CommandStack, id: ParamId) -> ParamIndex {
    let declared = stack.declared_index(id);
    if stack.param(declared).scope.from_global.is_some() { stack.index_of(id) } else { declared }
}
