//! Inserts answers among the original segments, so that the matcher assigns each to its parameter.
//!
//! An answer goes at the end of its own command's arguments, where no other definition shadows it.
//! If an answer cannot be inserted, the caller omits that parameter and retries.

use std::ffi::{OsStr, OsString};

use super::answer::may_name_subcommand;
use super::segment::{Greediness, Segment, SegmentKind};
use crate::key::index::ParamIndex;
use crate::model::{CommandStack, ParamKind, ParamSpec, SubcommandKind, collect_override_groups};
use crate::parser::{ParsedArgs, is_positional_token};

/// The index of a parameter whose tokens would be parsed incorrectly.
pub(super) struct Unrepresentable(pub ParamIndex);

pub(super) struct ReplayLayout<'a> {
    stack: &'a CommandStack,
    args: &'a ParsedArgs,
    /// If a link of a chain follows, one more element stands for its name.
    by_depth: Vec<Vec<Segment>>,
}

impl<'a> ReplayLayout<'a> {
    pub(super) fn new(
        stack: &'a CommandStack,
        args: &'a ParsedArgs,
        mut by_depth: Vec<Vec<Segment>>,
        is_continued: bool,
    ) -> Self {
        for depth in args.wizard_depth.map_or(0..0, |typed| typed + 1..by_depth.len()) {
            by_depth[depth].push(build_name_segment(stack, depth));
        }
        // A default subcommand inherits the state after its parent's `--`.
        for depth in 1..by_depth.len() {
            let is_named =
                by_depth[depth].first().is_some_and(|first| first.kind == SegmentKind::Name);
            let parent = &mut by_depth[depth - 1];
            if let Some(position) = find_dashes(parent).filter(|_| !is_named) {
                let is_last = position + 1 == parent.len();
                let dashes = if is_last {
                    parent.remove(position)
                } else {
                    Segment::inserted(Vec::new(), SegmentKind::Dashes)
                };
                by_depth[depth].insert(0, dashes);
            }
        }
        if is_continued {
            let (tokens, typed) = (vec![OsString::new()], Some(args.typed.len()..args.typed.len()));
            by_depth.push(vec![Segment { tokens, kind: SegmentKind::Name, typed }]);
        }
        ReplayLayout { stack, args, by_depth }
    }

    /// Whether no other command follows the one at `depth`.
    fn is_last(&self, depth: usize) -> bool {
        depth + 1 == self.by_depth.len()
    }

    pub(super) fn insert(&mut self, answer: Segment) -> Result<(), Unrepresentable> {
        let Some(index) = answer.param() else { return Ok(()) };
        let depth = self.stack.depth_of(index);
        if !answer.is_option() {
            return self.insert_positional(depth, index, answer);
        }
        // Nothing can precede the name of a multicall program, so a global option follows it.
        // In a chain it stays with the parent, or else every link would repeat it.
        let stack = self.stack;
        let first_depth = stack.command(0).first_typed_depth().min(stack.named_depth());
        let is_moved = depth < first_depth
            && stack.resolved_depth == 0
            && stack.visible_names(first_depth, index).len()
                == stack.param(index).visible_names().count();
        let depth = if is_moved { first_depth } else { depth };
        // A global option follows the last subcommand if it would exclude that subcommand, or if the
        // subcommand might otherwise have no argument and show its help.
        let (last, name) = (self.stack.named_depth(), self.stack.param(index).primary_name());
        let needs_argument =
            self.args.wizard_depth.is_some() && self.stack.shows_help_without_args();
        let is_moved = (needs_argument || self.stack.syntax(depth).args_exclude_subcommands)
            && self.stack.find_declared_option(last, name.as_bytes()) == Some((index, false));
        let segments = &mut self.by_depth[if is_moved { last } else { depth }];
        let takes_all =
            segments.last().is_some_and(|last| last.greediness() == Greediness::AnyToken);
        segments.insert(segments.len() - usize::from(takes_all), answer);
        Ok(())
    }

    fn insert_positional(
        &mut self,
        depth: usize,
        index: ParamIndex,
        answer: Segment,
    ) -> Result<(), Unrepresentable> {
        let (stack, follows_dashes) = (self.stack, self.stack.param(index).syntax.after_dashes);
        let has_last_positional = self.has_argument_after_dashes(depth);
        let segments = &mut self.by_depth[depth];
        if follows_dashes {
            if find_dashes(segments).is_none() {
                segments.push(Segment::inserted(vec!["--".into()], SegmentKind::Dashes));
            }
            segments.push(answer);
            return if self.is_last(depth) { Ok(()) } else { Err(Unrepresentable(index)) };
        }
        let comes_later = |segment: &Segment| match segment.kind {
            SegmentKind::Positional(other) => other.is_none_or(|other| other > index),
            kind => kind == SegmentKind::Dashes && has_last_positional,
        };
        let mut position = segments.iter().position(comes_later).unwrap_or(segments.len());
        if segments.get(position).is_some_and(|next| next.tokens.is_empty()) {
            return Err(Unrepresentable(index));
        }
        // Only the first token of a trailing list can be misparsed.
        let is_trailing =
            stack.param(index).is_trailing() && self.count_before_trailing(depth) == Some(0);
        let exposed = if is_trailing { 1 } else { usize::MAX };
        let is_ambiguous = |token: &OsString| {
            !is_positional_token(token) || may_name_subcommand(stack, depth, token)
        };
        let segments = &mut self.by_depth[depth];
        let is_answer_ambiguous = answer.tokens.iter().enumerate().any(|(position, token)| {
            (position < exposed && is_ambiguous(token)) || (has_last_positional && token == "--")
        });
        // A later token may have been a value only because a required argument needed it.
        let mut later = segments[position..]
            .iter()
            .take_while(|segment| segment.kind != SegmentKind::Dashes)
            .filter(|segment| matches!(segment.kind, SegmentKind::Positional(_)))
            .flat_map(|segment| &segment.tokens);
        let needs_dashes = find_dashes(&segments[..position]).is_none()
            && (is_answer_ambiguous || later.any(|it| may_name_subcommand(stack, depth, it)));
        while !needs_dashes
            && position > 0
            && segments[position - 1].greediness() != Greediness::Complete
        {
            position -= 1;
        }
        segments.insert(position, answer);
        let is_placed = !needs_dashes || self.insert_dashes(depth, position);
        if is_placed { Ok(()) } else { Err(Unrepresentable(index)) }
    }

    /// Returns the arguments of the whole command line, or those of a link.
    pub(super) fn finish(mut self) -> Result<Vec<OsString>, Unrepresentable> {
        let depths = self.stack.resolved_depth..self.stack.frames.len();
        for depth in depths.clone().rev() {
            self.check_distribution(depth)?;
            self.hoist_options(depth)?;
        }
        for depth in (depths.start + 1..self.by_depth.len()).rev() {
            self.ensure_subcommand(depth)?;
        }
        for depth in depths.clone() {
            while let Some(position) = self.find_greedy_option(depth) {
                self.terminate_values(depth, position)?;
            }
        }
        self.check_overrides()?;
        Ok(self.by_depth.drain(depths).flatten().flat_map(|segment| segment.tokens).collect())
    }

    /// The positional arguments of the command at `depth`, with their indices.
    fn positionals(
        &self,
        depth: usize,
    ) -> impl Iterator<Item = (ParamIndex, &'a ParamSpec)> + use<'a> {
        self.stack.frames[depth].params().filter(|(_, param)| param.kind == ParamKind::Argument)
    }

    fn has_argument_after_dashes(&self, depth: usize) -> bool {
        self.positionals(depth).any(|(_, param)| param.syntax.after_dashes)
    }

    fn count_tokens(&self, depth: usize, index: ParamIndex) -> usize {
        let kind = SegmentKind::Positional(Some(index));
        self.by_depth[depth].iter().filter(|it| it.kind == kind).map(|it| it.tokens.len()).sum()
    }

    /// Positional tokens are distributed by count, so a positional argument cannot have values
    /// while one with a higher priority has none.
    fn check_distribution(&self, depth: usize) -> Result<(), Unrepresentable> {
        let priority = |index: ParamIndex, param: &ParamSpec, tokens: usize| {
            let is_list = param.is_list_positional();
            let is_required =
                param.required && (!is_list || tokens <= param.tokens_per_occurrence().min.max(1));
            (!is_required, is_list, index)
        };
        let shared = || self.positionals(depth).filter(|(_, param)| !param.syntax.after_dashes);
        let empty = shared().filter(|&(index, _)| self.count_tokens(depth, index) == 0);
        let Some(gap) = empty.map(|(index, param)| priority(index, param, 0)).min() else {
            return Ok(());
        };
        let is_out_of_order = |&(index, param): &(ParamIndex, &ParamSpec)| {
            let tokens = self.count_tokens(depth, index);
            tokens > 0 && priority(index, param, tokens) > gap
        };
        shared().find(is_out_of_order).map_or(Ok(()), |(index, _)| Err(Unrepresentable(index)))
    }

    /// The number of positional tokens before the trailing list of the command at `depth`, if any.
    fn count_before_trailing(&self, depth: usize) -> Option<usize> {
        let mut before = 0;
        for (_, param) in self.positionals(depth).filter(|(_, param)| !param.syntax.after_dashes) {
            if param.is_list_positional() {
                return param.is_trailing().then_some(before);
            }
            before += param.tokens_per_occurrence().max;
        }
        None
    }

    /// The index of the segment that ends option parsing for the command at `depth`.
    fn options_end(&self, depth: usize) -> Option<usize> {
        let mut capacity = match self.stack.syntax(depth).allow_interspersed_args {
            true => self.count_before_trailing(depth).unwrap_or(usize::MAX),
            false => 0,
        };
        self.by_depth[depth].iter().position(|segment| match segment.kind {
            SegmentKind::Positional(_)
                if let Some(rest) = capacity.checked_sub(segment.tokens.len()) =>
            {
                capacity = rest;
                false
            }
            SegmentKind::Positional(_) => true,
            kind => kind == SegmentKind::Dashes,
        })
    }

    fn hoist_options(&mut self, depth: usize) -> Result<(), Unrepresentable> {
        let Some(mut end) = self.options_end(depth) else { return Ok(()) };
        let segments = &mut self.by_depth[depth];
        for position in end + 1..segments.len() {
            if let SegmentKind::Option(index, _) = segments[position].kind {
                // A program may depend on the order of the original arguments.
                let is_typed = |segment: &Segment| {
                    segment.typed.is_some() && segment.kind != SegmentKind::Dashes
                };
                if segments[end].tokens.is_empty() {
                    return Err(Unrepresentable(index));
                } else if is_typed(&segments[position])
                    && segments[end..position].iter().any(is_typed)
                {
                    let mut answers = segments[..position].iter().filter(|it| it.is_inserted());
                    return Err(Unrepresentable(answers.find_map(Segment::param).unwrap_or(index)));
                }
                segments[end..=position].rotate_right(1);
                end += 1;
            }
        }
        Ok(())
    }

    /// Inserts `--` before the segment at `position`. Returns false if that would change the parse.
    fn insert_dashes(&mut self, depth: usize, position: usize) -> bool {
        let command = self.stack.command(self.stack.subcommand_owner_depth(depth));
        let is_full = |(index, param): (ParamIndex, &ParamSpec)| {
            !param.is_list_positional() && self.count_tokens(depth, index) > 0
        };
        // After `--`, a token names a subcommand only if no positional argument accepts it.
        let reaches_subcommand = self.is_last(depth)
            || (self.positionals(depth).all(is_full)
                && command.subcommands.iter().all(|entry| entry.kind == SubcommandKind::Named));
        if !reaches_subcommand || self.has_argument_after_dashes(depth) {
            return false;
        } else if self.options_end(depth).is_some_and(|end| end < position) {
            return command.subcommands.is_empty();
        }
        let segments = &mut self.by_depth[depth];
        segments.retain(|segment| segment.kind != SegmentKind::Dashes);
        segments.insert(position, Segment::inserted(vec!["--".into()], SegmentKind::Dashes));
        true
    }

    /// The segments of the command at `depth` and its subcommands, except `--`.
    fn segments_from(&self, depth: usize) -> impl Iterator<Item = &Segment> {
        self.by_depth[depth..].iter().flatten().filter(|it| it.kind != SegmentKind::Dashes)
    }

    /// Ensures that the parser still enters the command at `depth`, at the same token.
    fn ensure_subcommand(&mut self, depth: usize) -> Result<(), Unrepresentable> {
        let (stack, parent) = (self.stack, &self.by_depth[depth - 1]);
        let Some(first) = self.segments_from(depth).next() else { return Ok(()) };
        if self.by_depth[depth].first().is_some_and(|first| first.kind == SegmentKind::Name) {
            let answer = parent.iter().filter(|it| it.is_inserted()).rev().find_map(Segment::param);
            let blamed = answer.filter(|_| self.consumes_subcommand_name(depth - 1));
            return blamed.map_or(Ok(()), |index| Err(Unrepresentable(index)));
        }
        let is_empty =
            |&(index, _): &(ParamIndex, &ParamSpec)| self.count_tokens(depth - 1, index) == 0;
        let has_lost = |(index, _): (ParamIndex, &ParamSpec)| {
            self.args.occurrences.iter().any(|typed| typed.param == Some(index))
        };
        let start = self.args.first_token_index(depth);
        let starts_as_typed = first.typed.as_ref().is_some_and(|range| Some(range.start) == start)
            && !self.positionals(depth - 1).filter(is_empty).any(has_lost);
        if starts_as_typed || depth > stack.named_depth() {
            return Ok(());
        }
        let can_name = find_dashes(parent).is_none()
            && (parent.last().is_none_or(|last| last.greediness() == Greediness::Complete)
                || stack.syntax(depth - 1).subcommands_end_lists)
            && !self.consumes_subcommand_name(depth - 1)
            && !self.positionals(depth - 1).filter(is_empty).any(|(_, param)| param.required);
        if can_name {
            self.by_depth[depth].insert(0, build_name_segment(stack, depth));
            return Ok(());
        }
        // An option unknown to the parent also starts the default subcommand.
        let is_unknown_to_parent = first.is_option()
            && self.options_end(depth - 1).is_none()
            && self.positionals(depth - 1).all(|(_, param)| !param.syntax.dash_values)
            && stack.find_declared_option(depth - 1, leading_name(&first.tokens[0])).is_none();
        let blamed =
            self.segments_from(depth).find_map(Segment::param).filter(|_| !is_unknown_to_parent);
        blamed.map_or(Ok(()), |index| Err(Unrepresentable(index)))
    }

    /// Whether the command at `depth` would fail to parse the next token as a subcommand name.
    fn consumes_subcommand_name(&self, depth: usize) -> bool {
        let (segments, syntax) = (&self.by_depth[depth], self.stack.syntax(depth));
        let is_list = |segment: &Segment| {
            segment.param().is_some_and(|index| self.stack.param(index).is_list_positional())
        };
        let has_trailing =
            self.count_before_trailing(depth).is_some() && segments.iter().any(is_list);
        has_trailing
            || (!syntax.subcommands_end_lists && segments.last().is_some_and(is_list))
            || (syntax.args_exclude_subcommands
                && segments.iter().any(|segment| segment.param().is_some()))
    }

    fn next_segment(&self, depth: usize, position: usize) -> Option<&Segment> {
        let below = self.by_depth[depth + 1..].iter().flatten();
        self.by_depth[depth][position + 1..].iter().chain(below).find(|it| !it.tokens.is_empty())
    }

    /// The first option of the command at `depth` that would consume the next segment as a value.
    fn find_greedy_option(&self, depth: usize) -> Option<usize> {
        self.by_depth[depth].iter().enumerate().position(|(position, segment)| {
            let Some(next) = self.next_segment(depth, position) else { return false };
            let is_as_typed =
                matches!((&segment.typed, &next.typed), (Some(a), Some(b)) if a.end == b.start);
            !is_as_typed
                && match (segment.greediness(), next.kind) {
                    (Greediness::Complete, _) => false,
                    (_, SegmentKind::Name) => !self.stack.syntax(depth).subcommands_end_lists,
                    (Greediness::NonOptions, kind) => matches!(kind, SegmentKind::Positional(_)),
                    (Greediness::AnyToken, _) => true,
                }
        })
    }

    /// Terminates the values of the option segment at `position`.
    fn terminate_values(&mut self, depth: usize, position: usize) -> Result<(), Unrepresentable> {
        let segments = &mut self.by_depth[depth];
        let SegmentKind::Option(index, greediness) = segments[position].kind else { return Ok(()) };
        let is_answer = segments[position].is_inserted();
        if let Some(terminator) = &self.stack.param(index).syntax.terminator {
            segments[position].tokens.push(OsString::from(&**terminator));
            segments[position].kind = SegmentKind::Option(index, Greediness::Complete);
            return Ok(());
        } else if greediness == Greediness::NonOptions {
            let is_complete = |segment: &Segment| {
                matches!(segment.kind, SegmentKind::Option(_, Greediness::Complete))
            };
            let complete = segments[..position].iter().rposition(is_complete);
            if let Some(complete) = complete.filter(|_| is_answer) {
                segments[complete..=position].rotate_right(1);
                return Ok(());
            } else if self.insert_dashes(depth, position + 1) {
                return self.hoist_options(depth);
            }
        }
        // Prefer omitting an answer to omitting an original argument.
        let next =
            self.next_segment(depth, position).filter(|next| !is_answer && next.is_inserted());
        Err(Unrepresentable(next.and_then(Segment::param).unwrap_or(index)))
    }

    /// Under `last_wins`, even an overridden occurrence overrides an answer that precedes it.
    fn check_overrides(&self) -> Result<(), Unrepresentable> {
        let groups = collect_override_groups(self.stack);
        let mut next_typed = usize::MAX;
        for segment in self.by_depth.iter().flatten().rev() {
            match (&segment.typed, segment.param()) {
                (Some(typed), _) => next_typed = next_typed.min(typed.start),
                (None, Some(index)) if !groups.is_empty() => {
                    let overriders = groups.overridden_by(index);
                    let occurrences = self.args.occurrences.iter();
                    let mut later = occurrences
                        .filter(|typed| typed.position.index() >= next_typed && !typed.negated);
                    if later.any(|typed| typed.param.is_some_and(|by| overriders.contains(&by))) {
                        return Err(Unrepresentable(index));
                    }
                }
                (None, _) => {}
            }
        }
        Ok(())
    }
}

fn build_name_segment(stack: &CommandStack, depth: usize) -> Segment {
    let name = OsString::from(&*stack.command(depth).metadata.name);
    Segment::inserted(vec![name], SegmentKind::Name)
}

fn find_dashes(segments: &[Segment]) -> Option<usize> {
    segments.iter().position(|segment| segment.kind == SegmentKind::Dashes)
}

/// `--name` of `--name=value`, and `-v` of `-vq`.
fn leading_name(token: &OsStr) -> &[u8] {
    let bytes = token.as_encoded_bytes();
    let len = match bytes {
        [b'-', b'-', ..] => bytes.iter().position(|&byte| byte == b'=').unwrap_or(bytes.len()),
        _ => token.to_string_lossy().chars().take(2).map(char::len_utf8).sum(),
    };
    &bytes[..len.min(bytes.len())]
}
