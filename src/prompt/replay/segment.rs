//! Splits the original command line into segments that can be moved independently.

use std::ffi::OsString;
use std::ops::Range;

use crate::key::index::ParamIndex;
use crate::model::{CommandStack, ParamKind, ParamSpec, Syntax};
use crate::parser::{Occurrence, ParsedArgs, TokenRole};
use crate::text::os;

/// Tokens that belong together, such as an option and its values.
pub(super) struct Segment {
    pub tokens: Vec<OsString>,
    pub kind: SegmentKind,
    /// The range in the original arguments. `None` for a segment that the replay inserts.
    pub typed: Option<Range<usize>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum SegmentKind {
    /// The name of a subcommand.
    Name,
    /// `--`. The segment has no token if a default subcommand inherits its parent's `--`.
    Dashes,
    /// The option at this index, or a cluster that ends in it.
    Option(ParamIndex, Greediness),
    /// Values of the positional argument at this index, or a token that no parameter accepts.
    Positional(Option<ParamIndex>),
}

/// Which following token an option would consume as a value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Greediness {
    /// None, as after `--out a`.
    Complete,
    /// Any token that does not look like an option, as after `--pane a b`.
    NonOptions,
    /// Any token, as after `--exec rm -i`.
    AnyToken,
}

impl Greediness {
    /// The greediness of an occurrence of `param` that accepts more values.
    pub(super) fn from_param(param: &ParamSpec, syntax: Syntax) -> Self {
        if param.takes_dashes(syntax) { Greediness::AnyToken } else { Greediness::NonOptions }
    }
}

impl Segment {
    pub(super) fn inserted(tokens: Vec<OsString>, kind: SegmentKind) -> Self {
        Segment { tokens, kind, typed: None }
    }

    pub(super) fn param(&self) -> Option<ParamIndex> {
        match self.kind {
            SegmentKind::Option(index, _) | SegmentKind::Positional(Some(index)) => Some(index),
            _ => None,
        }
    }

    /// Whether the replay inserted the segment.
    pub(super) fn is_inserted(&self) -> bool {
        self.typed.is_none()
    }

    pub(super) fn is_option(&self) -> bool {
        matches!(self.kind, SegmentKind::Option(..))
    }

    pub(super) fn greediness(&self) -> Greediness {
        let SegmentKind::Option(_, greediness) = self.kind else { return Greediness::Complete };
        greediness
    }
}

/// The segments of each command on the stack, without the occurrences that `should_keep` rejects.
pub(super) fn split_segments(
    stack: &CommandStack,
    args: &ParsedArgs,
    should_keep: &dyn Fn(&Occurrence) -> bool,
) -> Vec<Vec<Segment>> {
    let mut by_depth: Vec<_> = (0..=stack.depth()).map(|_| Vec::new()).collect();
    let (mut start, mut rest) = (0, &args.occurrences[..]);
    while let Some(first) = args.typed.get(start) {
        let count =
            rest.iter().take_while(|occurrence| occurrence.position.index() == start).count();
        let own;
        (own, rest) = rest.split_at(count);
        let limit = rest.first().map_or(args.typed.len(), |next| next.position.index());
        let is_value =
            |&position: &usize| count > 0 && args.typed[position].role == TokenRole::Matched;
        let end = start + 1 + (start + 1..limit).take_while(is_value).count();
        let mut tokens = args.typed[start..end].iter().map(|typed| typed.token.clone()).collect();
        let found = match first.role {
            TokenRole::Command(depth) => Some((depth, SegmentKind::Name)),
            TokenRole::Dashes(depth) => Some((depth, SegmentKind::Dashes)),
            TokenRole::Matched => filter_occurrences(stack, own, should_keep, &mut tokens),
        };
        if let Some((depth, kind)) = found {
            by_depth[usize::from(depth)].push(Segment { tokens, kind, typed: Some(start..end) });
        }
        start = end;
    }
    by_depth
}

/// Removes the rejected `occurrences` from `tokens`. Only a cluster has several occurrences.
/// Returns the depth and kind of the remainder.
fn filter_occurrences(
    stack: &CommandStack,
    occurrences: &[Occurrence],
    should_keep: &dyn Fn(&Occurrence) -> bool,
    tokens: &mut Vec<OsString>,
) -> Option<(u8, SegmentKind)> {
    let (last, flags) = occurrences.split_last()?;
    let keeps_all = occurrences.iter().all(should_keep);
    let option = last.param.filter(|&index| stack.param(index).kind != ParamKind::Argument);
    let Some(index) = option else {
        return keeps_all.then_some((last.depth, SegmentKind::Positional(last.param)));
    };
    if !keeps_all {
        let (mut cluster, mut position) = (OsString::from("-"), 1);
        for (flag, letter) in flags.iter().zip(tokens[0].to_string_lossy().chars().skip(1)) {
            position += letter.len_utf8();
            if should_keep(flag) {
                cluster.push(letter.encode_utf8(&mut [0; 4]));
            }
        }
        if !should_keep(last) {
            *tokens = vec![cluster];
            let flag = flags.iter().rfind(|flag| should_keep(flag))?;
            return Some((last.depth, SegmentKind::Option(flag.param?, Greediness::Complete)));
        }
        cluster.push(os::slice(&tokens[0], position..tokens[0].len()));
        tokens[0] = cluster;
    }
    let param = stack.param(index);
    let is_ended = tokens[1..].last().is_some_and(|token| param.is_terminator(token));
    let greediness = match last.accepts_more && !is_ended {
        true => Greediness::from_param(param, stack.syntax(usize::from(last.depth))),
        false => Greediness::Complete,
    };
    Some((last.depth, SegmentKind::Option(index, greediness)))
}
