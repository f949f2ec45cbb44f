//! Matches the links of a chain, each into its own [`ParsedArgs`].
//!
//! A global option belongs to the parent wherever it is typed, so its occurrence is copied there.

use std::mem::{replace, take};

use super::matcher::{MatchMode, Matcher};
use super::parsed_args::{Occurrence, OccurrenceStatus, ParsedArgs, Position, TypedToken};
use crate::error::{Error, Fault, FaultKind};
use crate::i18n::messages;
use crate::key::index::ParamIndex;
use crate::model::hooks::{Hook, HookId};
use crate::model::{CommandStack, Completeness, Frame, SubcommandKind};

/// The maximum number of links on one command line. Each keeps its definition in memory.
pub(crate) const MAX_LINKS: usize = 1000;

/// Matches the remaining tokens as links. The first is of the subcommand at the given index.
pub(crate) struct LinksHook(pub fn(&mut Matcher<'_>, usize) -> Result<(), Error>);

impl Hook for LinksHook {
    const ID: HookId = HookId::Links;
}

/// A link that is no longer on the stack. The links of a whole match are an extension of their
/// parent.
pub(crate) struct MatchedLink {
    pub subcommand_index: usize,
    pub frame: Frame,
    pub args: ParsedArgs,
}

impl MatchedLink {
    /// Marks the tokens that were meant for a secret option of the other link, which is on `stack`.
    pub(crate) fn mark_misplaced_secrets(&mut self, stack: &CommandStack) {
        let frame = &self.frame;
        let get_param = |index: ParamIndex| {
            let own = frame.command.params.get(index.offset_from(frame.start));
            own.map_or_else(|| stack.param(index), Box::as_ref)
        };
        self.args.mark_misplaced_secrets(stack, &get_param);
    }
}

/// A link stays on the stack only if it requests output, or is the last of a match that is not
/// [whole](MatchMode::Whole). The result is then that of a command line with this one link.
pub(crate) fn match_links(matcher: &mut Matcher<'_>, first: usize) -> Result<(), Error> {
    let parent_tokens = matcher.take_typed_tokens(Some(first));
    let parent_end = Position(parent_tokens.len() as u32);
    let (mut links, mut next) = (Vec::new(), Some(first));
    while let Some(index) = next {
        if matcher.input_end.in_help {
            matcher.stack.last_frame_mut().command.restore_link_definitions();
            return matcher.follow_help_topic();
        } else if links.len() == MAX_LINKS {
            matcher.reject_long_chain();
            return Ok(());
        }
        matcher.stack.enter_link(index)?;
        let parent_args = matcher.begin_link();
        next = matcher.match_link();
        if matcher.stays_in_link(next) {
            matcher.merge_link(parent_args);
            matcher.match_remaining_color_options();
            return Ok(());
        }
        links.extend(matcher.finish_link(parent_args, parent_end, next));
        if matcher.mode != MatchMode::Whole {
            matcher.stack.last_frame_mut().command.record_link(index);
        }
    }
    *matcher.tokens.kept = parent_tokens;
    if !matcher.is_aborted {
        matcher.parsed.completeness = Completeness::Complete;
    }
    matcher.stack.last_frame_mut().command.extensions.insert(links);
    Ok(())
}

impl Matcher<'_> {
    /// Removes the tokens that have been read, except the name that starts the `next` link.
    fn take_typed_tokens(&mut self, next: Option<usize>) -> Vec<TypedToken> {
        let external =
            self.stack.subcommand_owner().find_subcommand_by_kind(SubcommandKind::External);
        let name_count = usize::from(next.is_some() && next != external);
        let end = self.tokens.kept.len() - name_count;
        self.tokens.kept.drain(..end).collect()
    }

    /// Gives the link on the stack its own `ParsedArgs`, and returns the parent's.
    fn begin_link(&mut self) -> ParsedArgs {
        self.describe_unknown_options();
        // An unknown option before the link's name may have been meant for the link.
        let start = self.stack.last_frame().start;
        let link_args = ParsedArgs {
            indeterminate: self.parsed.indeterminate.extract_if(.., |it| *it >= start).collect(),
            request: self.parsed.request.take(),
            named_depth: self.stack.named_depth(),
            files: take(&mut self.parsed.files),
            ..ParsedArgs::default()
        };
        replace(&mut self.parsed, link_args)
    }

    /// Matches the tokens of the link on the stack, and returns the next link's subcommand index.
    fn match_link(&mut self) -> Option<usize> {
        if self.stack.is_external() {
            self.take_external_args();
            return None;
        }
        let next = self.match_command(Matcher::take_parent_positional, |_, _| None);
        self.describe_unknown_options();
        if let Some(host) = self.host {
            self.parsed.request.take_if(|request| request.is_satisfied_by_env(self.stack, host));
        }
        next
    }

    fn stays_in_link(&self, next: Option<usize>) -> bool {
        match self.mode {
            MatchMode::Whole => self.parsed.request.is_some(),
            MatchMode::Lenient | MatchMode::Partial => next.is_none(),
        }
    }

    /// Inserts `parent_args` before the link's.
    fn merge_link(&mut self, mut parent_args: ParsedArgs) {
        self.positionals.start += parent_args.occurrences.len();
        self.parsed.occurrences.splice(..0, parent_args.occurrences.drain(..));
        self.parsed.indeterminate.append(&mut parent_args.indeterminate);
    }

    /// Pops the link, and returns to `parent_args`. `parent_end` follows the parent's last token.
    fn finish_link(
        &mut self,
        parent_args: ParsedArgs,
        parent_end: Position,
        next: Option<usize>,
    ) -> Option<MatchedLink> {
        self.resolve_link_overrides();
        *self.parsed.typed = self.take_typed_tokens(next);
        let mut args = replace(&mut self.parsed, parent_args);
        self.parsed.files.clone_from(&args.files);
        self.parsed.external.clone_from(&args.external);
        if self.stack.has_secrets() {
            args.mark_misplaced_secrets(self.stack, &|index| self.stack.param(index));
        }
        let start = self.stack.last_frame().start;
        let is_global = |it: &&Occurrence| it.param.is_some_and(|index| index < start);
        let globals = args.occurrences.iter().filter(is_global).cloned();
        let status = OccurrenceStatus::Kept;
        self.parsed.occurrences.extend(globals.map(|global| Occurrence {
            position: parent_end,
            status,
            ..global
        }));
        for &index in args.indeterminate.iter().filter(|&&index| index < start) {
            self.parsed.mark_indeterminate(index);
        }
        // Only the parent validates the values of its global options.
        args.indeterminate.extend(self.stack.last_frame().indices_above());
        if let Some(host) = self.host {
            args.expand_home(self.stack, host);
        }
        let frame = self.stack.frames.pop()?;
        Some(MatchedLink { subcommand_index: frame.entry_index?, frame, args })
    }

    /// Resolves the link's overrides. The parent reports a repeated global option.
    fn resolve_link_overrides(&mut self) {
        self.resolve_overrides();
        let link = self.stack.last().id;
        self.parsed.faults.retain(|error| {
            error.kind != FaultKind::Repeated
                || error.list_param_ids().iter().any(|id| id.command == link)
        });
    }

    #[cold]
    fn reject_long_chain(&mut self) {
        self.report(|_| {
            Fault::new(FaultKind::UnexpectedArgument, messages::too_many_links(MAX_LINKS))
        });
        self.is_aborted = true;
        // The unread tokens may supply any global option.
        self.parsed.indeterminate.extend(self.stack.indices());
    }
}
