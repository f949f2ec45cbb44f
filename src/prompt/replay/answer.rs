//! Formats an answer as command-line arguments of the parameter's own command.

use std::ffi::{OsStr, OsString};

use super::segment::{Greediness, Segment, SegmentKind};
use crate::key::index::ParamIndex;
use crate::model::{CommandStack, ParamKind, ParamSpec};
use crate::parser::NameLookup;
use crate::value::Tokens;

/// The segment that passes `tokens` to the parameter at `index`, if the syntax allows one.
pub(super) fn format_answer(
    stack: &CommandStack,
    index: ParamIndex,
    tokens: &Tokens,
) -> Option<Segment> {
    let param = stack.param(index);
    let mut output: Vec<OsString> = Vec::new();
    let mut kind = SegmentKind::Option(index, Greediness::Complete);
    match param.kind {
        ParamKind::Question => {}
        ParamKind::Flag if is_zero(param, tokens) => output.push(param.negated_name()?.into()),
        ParamKind::Flag => output.push(param.primary_name().into()),
        ParamKind::Counter => {
            let count = tokens.first()?.to_str()?.parse::<u8>().ok()?;
            output.resize(count.into(), param.primary_name().into());
        }
        ParamKind::Argument => {
            (output, kind) = (tokens.to_vec(), SegmentKind::Positional(Some(index)))
        }
        ParamKind::Option => {
            for item in param.split_occurrences(tokens) {
                if kind == SegmentKind::Option(index, Greediness::AnyToken) {
                    return None;
                }
                kind =
                    SegmentKind::Option(index, push_occurrence(stack, index, item, &mut output)?);
            }
        }
    }
    (!output.is_empty()).then(|| Segment::inserted(output, kind))
}

/// Whether `tokens` turn off a flag or counter that has no negated name and is off by default.
pub(super) fn is_implicit_off(param: &ParamSpec, tokens: &Tokens) -> bool {
    let depends =
        param.dependencies().is_some_and(|it| !it.conditional.is_empty() || !it.derived.is_empty());
    let has_own_default = depends
        || param.sources.default.is_some()
        || param.required
        || param.container().empty().is_some();
    matches!(param.kind, ParamKind::Flag | ParamKind::Counter)
        && param.negated_name().is_none()
        && !has_own_default
        && is_zero(param, tokens)
}

fn is_zero(param: &ParamSpec, tokens: &Tokens) -> bool {
    !param.parse_tokens(tokens.clone()).is_ok_and(|value| param.counts_as_set(&*value))
}

/// Appends one occurrence of the option at `index` with the values `item`. `None` if the syntax
/// cannot express it.
fn push_occurrence(
    stack: &CommandStack,
    index: ParamIndex,
    item: &[OsString],
    output: &mut Vec<OsString>,
) -> Option<Greediness> {
    let (param, depth) = (stack.param(index), stack.depth_of(index));
    let (name, count_range, syntax) =
        (param.primary_name(), param.tokens_per_occurrence(), stack.syntax(depth));
    let only_attached =
        param.syntax.equals_only || (param.value_is_optional() && !param.syntax.detached);
    let can_be_detached = |(position, token): (usize, &OsString)| {
        let ends_options = position >= count_range.min.max(usize::from(!param.value_is_optional()))
            && syntax.subcommands_end_lists
            && may_name_subcommand(stack, depth, token);
        let is_taken = param.takes_dashes(syntax) || param.claims_number(token);
        !ends_options && (is_taken || !may_be_option(stack, depth, token))
    };
    let attached = item.first().filter(|first| {
        // A list's attached value is the whole occurrence, but a tuple's is only its first token.
        let opens_tuple =
            param.syntax.token_count.is_none() && (only_attached || !can_be_detached((0, first)));
        // The parser expands `~/` only in an attached value.
        let is_literal_tilde = param.has_paths() && first.as_encoded_bytes().starts_with(b"~/");
        (item.len() == 1 && !is_literal_tilde) || opens_tuple
    });
    let detached = &item[usize::from(attached.is_some())..];
    let mut numbered = item.iter().enumerate().skip(item.len() - detached.len());
    if (only_attached && attached.is_none() && !item.is_empty()) || !numbered.all(can_be_detached) {
        return None;
    }
    let mut first = OsString::from(name);
    if let Some(value) = attached {
        first.push("=");
        first.push(value);
    }
    output.push(first);
    output.extend_from_slice(detached);
    if attached.is_some() || only_attached || item.len() >= count_range.max {
        return Some(Greediness::Complete);
    }
    let Some(terminator) = &param.syntax.terminator else {
        return Some(Greediness::from_param(param, syntax));
    };
    output.push(OsString::from(&**terminator));
    Some(Greediness::Complete)
}

/// Whether the command at `depth` may parse `token` as an option or as `--`.
fn may_be_option(stack: &CommandStack, depth: usize, token: &OsStr) -> bool {
    match token.as_encoded_bytes() {
        bytes @ ([b'-', b'0'..=b'9', ..] | [b'-', b'.', b'0'..=b'9', ..]) => {
            let is_name = |name: &[u8]| stack.find_declared_option(depth, name).is_some();
            !stack.syntax(depth).negative_numbers || is_name(&bytes[..2]) || is_name(bytes)
        }
        bytes => matches!(bytes, [b'-', _, ..]),
    }
}

/// Whether `token` may be a name, or a name's prefix, of a subcommand of the command at `depth`.
pub(super) fn may_name_subcommand(stack: &CommandStack, depth: usize, token: &OsStr) -> bool {
    let Some(token) = token.to_str() else { return false };
    NameLookup(stack).subcommand_names_at(depth).iter().any(|name| {
        let syntax = stack.syntax(depth);
        let is_enough =
            syntax.match_prefixes || syntax.subcommand_prefixes || name.text.len() == token.len();
        is_enough && NameLookup(stack).name_starts_with(name.text, token)
    })
}
