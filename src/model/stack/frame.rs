//! One command on the stack.

use crate::key::index::ParamIndex;
use crate::model::{Command, ParamSpec, Registry, Syntax};

pub(crate) struct Frame {
    pub command: Command,
    pub registry: Registry,
    /// The index of the command's first parameter.
    pub start: ParamIndex,
    /// The command's index among its parent's subcommands; `None` for the root.
    pub entry_index: Option<usize>,
    pub syntax: Syntax,
    /// The declarations of each [shared global](super::CommandStack::shared_globals) that this command declares.
    pub shared_globals: Vec<Vec<ParamIndex>>,
}

impl Frame {
    /// One past the index of the command's last parameter.
    pub(super) fn end(&self) -> ParamIndex {
        self.start.at_offset(self.command.params.len())
    }

    /// The indices of the command's own parameters.
    pub(crate) fn indices(&self) -> impl DoubleEndedIterator<Item = ParamIndex> + Clone + use<> {
        self.start.up_to(self.end())
    }

    /// The indices of the ancestors' parameters.
    pub(crate) fn indices_above(&self) -> impl Iterator<Item = ParamIndex> + use<> {
        ParamIndex::FIRST.up_to(self.start)
    }

    /// The indices of the ancestors' parameters, then of the command's own.
    pub(crate) fn indices_from_root(&self) -> impl Iterator<Item = ParamIndex> + use<> {
        ParamIndex::FIRST.up_to(self.end())
    }

    /// The command's own parameters, each with its index.
    pub(crate) fn params(&self) -> impl Iterator<Item = (ParamIndex, &ParamSpec)> {
        self.indices().zip(self.command.params.iter().map(Box::as_ref))
    }
}
