//! Chains: commands whose subcommands follow each other on one command line, as in
//! `resize -w 10 blur -r 2 save out`. Each of those subcommands is a *link*.
//!
//! The stack holds one link at a time, so the cost of a link does not depend on their number.

use std::cell::RefCell;

use super::hooks::{Hook, HookId};
use super::{
    Command, CommandStack, Completeness, Extensions, Frame, SubcommandKind, SubcommandMetadata,
};
use crate::error::{Error, FaultKind};
use crate::i18n::{Message, messages};
use crate::key::index::ParamIndex;
use crate::value::Truth;

/// Checks the last command, which is a chain or a link, and sets a link's syntax.
pub(crate) struct ChainDefinitionHook(pub fn(&mut CommandStack) -> Result<(), Error>);

impl Hook for ChainDefinitionHook {
    const ID: HookId = HookId::ChainDefinition;
}

pub(crate) struct ChainSpec {
    /// Adds the subcommands to a command. It runs again when one repeats, because a link consumes
    /// its subcommand's `define`.
    pub declare: Box<dyn Fn(&mut Command)>,
    /// For each subcommand that `declare` adds, whether the command line has a link of it.
    pub is_linked: Vec<bool>,
    /// The subcommand index of each link that has a name, in order.
    pub named_links: Vec<usize>,
    /// Whether any link accepts a secret.
    pub has_secrets: bool,
    /// The parameters outside the links that a link's sensitive parameter depends on.
    pub sensitive_inputs: Vec<ParamIndex>,
    /// What is read once for all links: the config files.
    #[cfg_attr(not(feature = "toml"), allow(dead_code))]
    pub cache: RefCell<Extensions>,
}

impl ChainSpec {
    pub(crate) fn new(declare: Box<dyn Fn(&mut Command)>, subcommand_count: usize) -> Self {
        ChainSpec {
            declare,
            is_linked: vec![false; subcommand_count],
            named_links: Vec::new(),
            has_secrets: false,
            sensitive_inputs: Vec::new(),
            cache: RefCell::default(),
        }
    }
}

impl Command {
    /// Gives each subcommand of the chain an unused `define`.
    pub(crate) fn restore_link_definitions(&mut self) {
        let Some(chain) = &*self.chain else { return };
        let mut copy = Command::from_metadata(SubcommandMetadata::default(), self.hooks);
        // A condition on the subcommand refers to its command by id.
        copy.id = self.id;
        (chain.declare)(&mut copy);
        for (entry, unused) in self.subcommands.iter_mut().zip(&mut copy.subcommands) {
            entry.define = unused.define.take();
        }
    }

    /// Records that the command line has a link of the subcommand at `index`.
    pub(crate) fn record_link(&mut self, index: usize) {
        let Some(chain) = &mut *self.chain else { return };
        chain.is_linked[index] = true;
        if self.subcommands[index].kind != SubcommandKind::External {
            chain.named_links.push(index);
        }
    }
}

impl CommandStack {
    /// The chain of the last command, or of its parent.
    pub(crate) fn chain(&self) -> Option<&ChainSpec> {
        self.command(self.subcommand_owner_depth(self.depth())).chain.as_deref()
    }

    /// Whether the command at `depth` is a link.
    pub(crate) fn is_link(&self, depth: usize) -> bool {
        depth > 0 && self.command(depth - 1).chain.is_some()
    }

    /// Whether a partial match has recorded a link before the one on the stack.
    #[cfg(feature = "completion")]
    pub(crate) fn has_previous_link(&self) -> bool {
        self.chain().is_some_and(|chain| chain.is_linked.contains(&true))
    }

    /// The depth of the command whose subcommands may follow the arguments of the command at `depth`.
    #[inline(never)]
    pub(crate) fn subcommand_owner_depth(&self, depth: usize) -> usize {
        depth - usize::from(self.is_link(depth))
    }

    /// The command whose subcommands may follow the arguments of the last command.
    pub(crate) fn subcommand_owner(&self) -> &Command {
        self.command(self.subcommand_owner_depth(self.depth()))
    }

    /// Defines and pushes a link of the last command's subcommand at `index`.
    pub(crate) fn enter_link(&mut self, index: usize) -> Result<(), Error> {
        let parent = &mut self.last_frame_mut().command;
        if parent.subcommands[index].define.is_none() {
            parent.restore_link_definitions();
        }
        self.enter_subcommand(index)
    }

    /// Moves `link`, if there is one, onto the stack above its resolved parent. Returns whether there was.
    pub(crate) fn push_link(&mut self, link: &mut Option<Frame>) -> bool {
        let Some(link) = link.take() else { return false };
        self.resolved_depth = self.frames.len();
        self.frames.push(link);
        true
    }

    /// Undoes [`push_link`](Self::push_link).
    pub(crate) fn pop_link(&mut self) -> Option<Frame> {
        let has_link = std::mem::take(&mut self.resolved_depth) > 0;
        self.frames.pop_if(|_| has_link)
    }

    /// The index of the first parameter that is not [resolved](Self::resolved_depth).
    pub(crate) fn first_unresolved_index(&self) -> ParamIndex {
        self.frames[self.resolved_depth].start
    }

    /// The index of every parameter that is not [resolved](Self::resolved_depth), in order.
    pub(crate) fn unresolved_indices(&self) -> impl Iterator<Item = ParamIndex> + use<> {
        self.first_unresolved_index().up_to(self.end())
    }

    /// Whether `chain`, the command at `depth`, has a link of the subcommand `name`, or any link.
    pub(super) fn has_link(&self, depth: usize, chain: &ChainSpec, name: Option<&str>) -> Truth {
        let current = self.frames.get(depth + 1).and_then(|frame| frame.entry_index);
        let mut entries = self.command(depth).subcommands.iter().zip(&chain.is_linked).enumerate();
        let has_link = entries.any(|(index, (entry, &is_linked))| {
            (is_linked || current == Some(index))
                && name.is_none_or(|name| entry.metadata.name == name)
        });
        match self.completeness {
            Completeness::Open if !has_link => Truth::Unknown,
            _ => has_link.into(),
        }
    }
}

pub(crate) fn finish_chain_definition(stack: &mut CommandStack) -> Result<(), Error> {
    let is_link = stack.is_link(stack.depth());
    if is_link {
        let syntax = &mut stack.last_frame_mut().syntax;
        (syntax.subcommands_end_lists, syntax.args_exclude_subcommands) = (true, false);
    }
    let error = if is_link { find_link_error(stack) } else { find_chain_error(stack.last()) };
    error.map_or(Ok(()), |error| Err(stack.definition_error(FaultKind::BadDeclaration, error)))
}

fn find_chain_error(command: &Command) -> Option<Message> {
    if command.chain.as_ref()?.is_linked.len() != command.subcommands.len() {
        return Some(messages::subcommand_outside_chain());
    }
    let default = command.find_subcommand_by_kind(SubcommandKind::Default)?;
    Some(messages::default_in_chain(&command.subcommands[default].metadata.name))
}

fn find_link_error(stack: &CommandStack) -> Option<Message> {
    let link = stack.last_frame();
    if !link.command.subcommands.is_empty() {
        return Some(messages::subcommand_in_link());
    }
    // A `from_global` field is never the primary declaration.
    let shared = link.shared_globals.iter().find(|indices| indices[0] >= link.start)?;
    Some(messages::shared_global_in_link(&stack.param(shared[0]).string_id))
}
