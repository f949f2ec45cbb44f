//! Tracks which tokens may contain a secret, and redacts them in error messages.

use super::tokenizer::strip_typographic_dashes;
use super::{NameLookup, ParsedArgs};
use crate::key::index::ParamIndex;
use crate::model::{CommandStack, ParamKind, ParamSpec, SecretFileRole, is_certain_path};
use crate::text::ansi;

/// How likely some text is to be a secret. The examples have a secret option `--token`.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Secrecy {
    #[default]
    Public,
    /// The `b` of `--token=a b`. If `b` is rejected, it was probably part of the secret.
    BesideSecret,
    /// Either value of `--token a b`, or a default that is computed from a secret.
    Secret,
}

/// Whether the parse accepted a token.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum TokenOutcome {
    Accepted,
    Rejected,
}

impl Secrecy {
    pub(crate) fn secret_if(is_secret: bool) -> Self {
        if is_secret { Secrecy::Secret } else { Secrecy::Public }
    }

    /// Whether text with this secrecy must be masked. Errors, origins and replay all use this test.
    pub(crate) fn must_mask(self, outcome: TokenOutcome) -> bool {
        match self {
            Secrecy::Public => false,
            Secrecy::BesideSecret => outcome == TokenOutcome::Rejected,
            Secrecy::Secret => true,
        }
    }
}

impl ParsedArgs {
    /// Marks the values that contain a secret option's name, and the tokens that follow them.
    ///
    /// This runs last, when the secrets of every command are known: the option may precede its own
    /// subcommand, or appear among an external subcommand's arguments.
    /// `get_param` returns the parameter of an occurrence.
    pub(crate) fn mark_misplaced_secrets<'a>(
        &mut self,
        stack: &CommandStack,
        get_param: &dyn Fn(ParamIndex) -> &'a ParamSpec,
    ) {
        let (mut following, mut is_required) = (Secrecy::Public, false);
        // After an error, the tokens that were meant as one secret cannot be identified.
        let has_errors = !self.faults.is_empty();
        for occurrence in self.occurrences.iter_mut() {
            if let Some(param) = occurrence.param.map(get_param) {
                // A shared global may be secret only by the declaration of a later subcommand.
                occurrence.secrecy = occurrence.secrecy.max(Secrecy::secret_if(param.secret));
                if let SecretFileRole::NamesFileOf(_) = param.sources.file_role
                    && !occurrence.tokens.iter().all(|name| is_certain_path(name.as_ref()))
                {
                    occurrence.secrecy = Secrecy::Secret;
                }
                if param.kind != ParamKind::Argument {
                    (following, is_required) = (Secrecy::Public, false);
                }
            }
            for token in occurrence.tokens.iter().map(|token| token.as_encoded_bytes()) {
                if !std::mem::take(&mut is_required) && token.starts_with(b"-") {
                    following = Secrecy::Public;
                }
                occurrence.secrecy = occurrence.secrecy.max(following);
                if let Some((_, end)) = find_secret_option_in(stack, token) {
                    is_required = end == token.len();
                    following = if is_required { Secrecy::Secret } else { Secrecy::BesideSecret };
                    occurrence.secrecy = Secrecy::Secret;
                }
            }
            if has_errors && occurrence.secrecy == Secrecy::BesideSecret {
                occurrence.secrecy = Secrecy::Secret;
            }
        }
    }
}

/// Finds a secret option, of any command on `stack`, that `token` names. Returns its index and the
/// end offset of the name. `token` may be several arguments in one pair of quotes.
#[inline(never)]
pub(crate) fn find_secret_option_in(
    stack: &CommandStack,
    token: &[u8],
) -> Option<(ParamIndex, usize)> {
    for start in find_option_starts(token) {
        let typed_name = get_leading_name(&token[start..]);
        let letters = start + 1 + count_leading_flags(stack, &token[start + 1..]);
        for index in stack.indices().filter(|&index| stack.param(index).secret) {
            let is_file_option = |rest: &[u8]| {
                stack.secret_file_counterpart(index).is_some()
                    && matches!(rest.strip_prefix(b"-file"), Some([] | [b'=', ..]))
            };
            for name in &stack.param(index).names {
                let rest = token[start..].strip_prefix(name.text.as_bytes());
                if rest.is_some_and(|rest| !is_file_option(rest)) {
                    return Some((index, start + name.text.len()));
                } else if NameLookup(stack).may_denote(typed_name, &name.text) {
                    return Some((index, start + typed_name.len()));
                } else if name.is_short()
                    && token[letters..].starts_with(name.without_dashes().as_bytes())
                {
                    return Some((index, letters + name.without_dashes().len()));
                }
            }
        }
    }
    None
}

/// The number of bytes at the start of `cluster` that are short options without a value.
fn count_leading_flags(stack: &CommandStack, cluster: &[u8]) -> usize {
    let is_flag = |&&letter: &&u8| {
        let found = stack.find_declared_option(stack.depth(), &[b'-', letter]);
        found.is_some_and(|(index, _)| stack.param(index).kind != ParamKind::Option)
    };
    cluster.iter().take_while(is_flag).count()
}

/// Whether `token` starts with a secret's long name or environment variable, with any dashes and in
/// any letter case: `token`, `-token` or `TOKEN=x`.
#[inline(never)]
pub(super) fn resembles_secret_name(stack: &CommandStack, token: &[u8]) -> bool {
    let undashed = strip_typographic_dashes(token).unwrap_or(token).trim_prefix(b"-");
    let typed_name = get_leading_name(undashed);
    let is_typed = |name: &str| typed_name.eq_ignore_ascii_case(name.as_bytes());
    stack.indices().map(|index| stack.param(index)).filter(|param| param.secret).any(|param| {
        param.names.iter().any(|name| !name.is_short() && is_typed(name.without_dashes()))
            || param.sources.env.iter().any(|name| is_typed(name))
    })
}

/// `text` up to its first `=` or white space.
fn get_leading_name(text: &[u8]) -> &[u8] {
    text.split(|byte| *byte == b'=' || byte.is_ascii_whitespace()).next().unwrap_or_default()
}

/// The length of the prefix of `token` that is safe to show. Text after any option name may be a
/// secret: the name may be mistyped, or belong to a subcommand that was not entered.
#[inline(never)]
pub(crate) fn measure_safe_prefix(stack: &CommandStack, token: &[u8]) -> usize {
    let ends_name = |&offset: &usize| token[offset] == b'=' || token[offset].is_ascii_whitespace();
    let is_name = |&start: &usize| !matches!(token.get(start + 1), Some(b'0'..=b'9' | b' '));
    let is_name_first = strip_typographic_dashes(token).is_some()
        || (stack.has_secrets() && resembles_secret_name(stack, token));
    let name = if is_name_first { Some(0) } else { find_option_starts(token).find(is_name) };
    let end = name.and_then(|start| (start..token.len()).find(ends_name)).map(|offset| offset + 1);
    let secret = find_secret_option_in(stack, token).map(|(_, end)| end);
    let secret = secret.filter(|&offset| offset < token.len() && !ends_name(&offset));
    end.unwrap_or(token.len()).min(secret.unwrap_or(token.len()))
}

/// Escapes `token` for an error message, with `...` in place of a possible secret.
#[inline(never)]
pub(crate) fn redact_token(stack: &CommandStack, token: &[u8]) -> String {
    let len = measure_safe_prefix(stack, token);
    ansi::escape_input_bytes(&token[..len]) + if len < token.len() { "..." } else { "" }
}

/// The offsets of the dashes that start `token` or follow white space.
fn find_option_starts(token: &[u8]) -> impl Iterator<Item = usize> {
    (0..token.len()).filter(|&offset| {
        token[offset] == b'-' && (offset == 0 || token[offset - 1].is_ascii_whitespace())
    })
}
