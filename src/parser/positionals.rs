//! Distributes a command's positional tokens among its positional arguments.

use std::ffi::{OsStr, OsString};

use super::lookup::OptionMatch;
use super::matcher::{AfterOption, MatchMode, Matcher, PositionalCapacity};
use super::secrecy::{Secrecy, TokenOutcome};
use super::tokenizer::is_plain_token;
use crate::error::{Fault, FaultKind};
use crate::i18n::{Message, messages};
use crate::key::index::ParamIndex;
use crate::model::{ParamKind, ParamSpec};
use crate::value::{Arity, Tokens};

/// The maximum number of unexpected tokens that an error lists.
const MAX_LISTED_TOKENS: usize = 5;

impl Matcher<'_> {
    /// The current command's positional arguments, except the one that follows `--`.
    fn positional_params(&self) -> impl Iterator<Item = (ParamIndex, &ParamSpec)> {
        let params = self.stack.last_frame().params();
        params.filter(|(_, param)| param.kind == ParamKind::Argument && !param.syntax.after_dashes)
    }

    pub(super) fn measure_capacity(&self) -> PositionalCapacity {
        let mut capacity = PositionalCapacity::default();
        for (index, param) in self.stack.last_frame().params() {
            if param.kind != ParamKind::Argument {
                continue;
            } else if param.syntax.after_dashes {
                capacity.after_dashes = Some(index);
                continue;
            } else if param.is_list_positional() {
                capacity.before_list = Some(capacity.max);
                capacity.trailing = param.is_trailing();
            }
            capacity.list_is_last = param.is_list_positional();
            capacity.open_list = (param.value.arity == Arity::Many).then_some(index);
            let required_count = if param.required { param.min_tokens() } else { 0 };
            capacity.required_count = capacity.required_count.saturating_add(required_count);
            capacity.max = capacity.max.saturating_add(param.max_tokens());
            capacity.dash_values |= param.syntax.dash_values;
            capacity.negative_numbers |= param.syntax.allow_negative_numbers;
        }
        capacity
    }

    /// The argument that receives the next token when arguments fill from the left, and the token's
    /// index within its item.
    pub(super) fn next_argument(&self) -> Option<(ParamIndex, usize)> {
        let mut before = self.positionals.count;
        for (index, param) in self.positional_params() {
            match before.checked_sub(param.max_tokens()) {
                Some(rest) => before = rest,
                None => return Some((index, before % param.tokens_per_occurrence().max)),
            }
        }
        None
    }

    /// Whether the next argument to fill accepts option-like tokens.
    pub(super) fn argument_accepts_dashes(&self) -> bool {
        self.capacity.dash_values
            && self.next_argument().is_some_and(|next| self.stack.param(next.0).syntax.dash_values)
    }

    /// Whether the option-like `token` is the next argument's value instead. This includes a token
    /// with a typographic dash, which matches no option.
    pub(super) fn argument_claims(&self, token: &OsStr) -> bool {
        use OptionMatch::{Names, NamesAndValue};
        let is_option = || {
            token.as_encoded_bytes().starts_with(b"-")
                && matches!(self.lookup().classify_option(token), Names | NamesAndValue)
        };
        (self.argument_accepts_dashes() && !is_option()) || self.argument_claims_number(token)
    }

    pub(super) fn argument_claims_number(&self, token: &OsStr) -> bool {
        let claims = |(index, _)| self.stack.param(index).claims_number(token);
        self.capacity.negative_numbers && self.next_argument().is_some_and(claims)
    }

    /// Fast path for a long list of files. If `token` starts an unbounded list and no remaining
    /// token can be an option, records them all as one occurrence. Otherwise returns `token`.
    pub(super) fn fill_list_at_once(&mut self, token: OsString) -> Option<OsString> {
        let starts_list = self.capacity.before_list == Some(self.positionals.count);
        let is_safe = self.after_option == AfterOption::Nothing
            && !self.stack.has_secrets()
            && !self.tokens.has_files();
        let is_whole = self.mode == MatchMode::Whole;
        match self.capacity.open_list.filter(|_| starts_list && is_safe && is_whole) {
            // A list that is too short may take tokens from the optional arguments before it.
            Some(list)
                if self.tokens.remaining() + 1 >= self.stack.param(list).min_tokens()
                    && self.tokens.upcoming().iter().all(|token| is_plain_token(token)) =>
            {
                self.parsed.extra_token_count = self.tokens.remaining();
                self.tokens.put_back(token);
                let tokens = Tokens::Many(self.tokens.take_rest());
                self.push_occurrence(Some(list)).tokens = tokens;
                self.positionals.is_list_filled = true;
                None
            }
            _ => Some(token),
        }
    }

    /// Whether the last token was an item of a list that is the last argument.
    pub(super) fn is_inside_list(&self) -> bool {
        let is_unassigned = self.parsed.occurrences.last().is_some_and(|it| it.param.is_none());
        self.capacity.list_is_last && self.has_list_started() && is_unassigned
    }

    /// Gives `token`, which follows `--`, to the argument at `index`.
    pub(super) fn push_after_dashes(&mut self, index: ParamIndex, token: OsString) {
        let param = self.stack.param(index);
        self.positionals.after_dashes += 1;
        let fits = self.positionals.after_dashes <= param.max_tokens();
        // After an unknown subcommand, the token may be meant for one of its secret options.
        let secrecy =
            Secrecy::secret_if(param.secret || self.is_aborted).max(self.after_option.secrecy());
        self.push_occurrence(fits.then_some(index));
        self.push_token(token, secrecy);
    }

    /// Assigns tokens to required arguments first, then to optional ones, each from left to right.
    /// A list takes the remainder. Partial input fills strictly from the left, because the tokens
    /// after the list are not typed yet.
    pub(super) fn distribute_positionals(&mut self) {
        if self.positionals.count < self.capacity.required_count && self.has_secret_positional() {
            self.mark_secret_missing();
        }
        if self.positionals.count == 0 && self.positionals.after_dashes == 0 {
            return;
        }
        // Tokens are reserved for each class of arguments, in this order.
        let (mut fixed, mut list, mut optional) = (0usize, 0, 0usize);
        for (_, param) in self.positional_params() {
            match (param.required, param.is_list_positional()) {
                (true, false) => fixed = fixed.saturating_add(param.min_tokens()),
                (true, true) if !self.positionals.is_list_filled => list = param.min_tokens(),
                (false, false) => optional = optional.saturating_add(param.min_tokens()),
                (_, true) => {}
            }
        }
        let mut remaining = self.positionals.count;
        let [mut fixed, list, mut optional] =
            [fixed, list, optional].map(|requested| take_up_to(&mut remaining, requested));

        let (is_partial, mut from_left) = (self.mode == MatchMode::Partial, self.positionals.count);
        let mut position = self.positionals.start;
        let mut secrecy = Secrecy::Public;
        // If the required arguments need every token, none can be a stray part of a secret.
        let has_none_to_spare = self.positionals.count <= self.capacity.required_count
            && !self.positionals.is_indeterminate
            && !self.syntax.ignore_unknown_options;
        for index in self.stack.last_frame().indices() {
            let param = self.stack.param(index);
            if param.kind != ParamKind::Argument || param.syntax.after_dashes {
                continue;
            }
            let mut count = match (param.required, param.is_list_positional()) {
                _ if is_partial => take_up_to(&mut from_left, param.max_tokens()),
                (_, true) => (list + remaining).min(param.max_tokens()),
                (true, false) => take_up_to(&mut fixed, param.min_tokens()),
                (false, false) => take_up_to(&mut optional, param.min_tokens()),
            };
            if self.positionals.is_indeterminate {
                self.parsed.mark_indeterminate(index);
            }
            // A token after a secret argument may be part of the secret.
            if param.secret && count > 0 {
                secrecy = Secrecy::Secret;
            }
            while count > 0 {
                let Some(occurrence) = self.parsed.occurrences.get_mut(position) else { break };
                position += 1;
                if occurrence.param.is_none() {
                    occurrence.param = Some(index);
                    occurrence.secrecy = occurrence.secrecy.max(secrecy);
                    if has_none_to_spare && !param.secret {
                        occurrence.secrecy = occurrence.secrecy.min(Secrecy::BesideSecret);
                    }
                    count -= 1;
                }
            }
        }
        if self.parsed.occurrences[position..].iter().any(|occurrence| occurrence.param.is_none()) {
            self.handle_unassigned(position, secrecy);
        }
    }

    /// Records that a secret positional argument may lack its token. An option whose value was
    /// omitted may have consumed it.
    #[cold]
    fn mark_secret_missing(&mut self) {
        self.is_secret_missing = true;
        for occurrence in &mut self.parsed.occurrences[self.positionals.start..] {
            if !occurrence.has_attached_value && !occurrence.tokens.is_empty() {
                occurrence.secrecy = occurrence.secrecy.max(Secrecy::BesideSecret);
            }
        }
    }

    /// Collects or reports the unassigned tokens from occurrence `start` on.
    #[cold]
    fn handle_unassigned(&mut self, start: usize, min: Secrecy) {
        let mut sensitive = false;
        let mut tokens = Vec::new();
        let mut first = None;
        for (position, occurrence) in self.parsed.occurrences.iter_mut().enumerate().skip(start) {
            if occurrence.param.is_none() {
                occurrence.secrecy = occurrence.secrecy.max(min);
                sensitive |= occurrence.secrecy.must_mask(TokenOutcome::Rejected);
                first = first.or(Some(position));
                tokens.extend(occurrence.tokens.iter().cloned());
            }
        }
        if self.positionals.is_indeterminate {
            return;
        } else if self.syntax.allow_extra_args {
            return self.parsed.extra.append(&mut tokens);
        }
        let previous = first.filter(|&first| first > self.positionals.start).map(|first| first - 1);
        let file_line = first.and_then(|position| self.parsed.occurrences[position].file_line);
        self.report_at(file_line, |matcher| {
            let Some(token) = tokens.first().filter(|_| !sensitive) else {
                return Fault::new(FaultKind::UnexpectedArgument, messages::unexpected_secret());
            };
            let mut listed = Message::default();
            for token in tokens.iter().take(MAX_LISTED_TOKENS) {
                listed.push(" ", &messages::quoted(&matcher.redact(token)));
            }
            let ellipsis = if tokens.len() > MAX_LISTED_TOKENS { "..." } else { "" };
            listed.push(" ", &Message::text(ellipsis));
            let mut hint = matcher.format_positional_hint(token, previous);
            if hint.is_empty() {
                let depths = matcher.parsed.named_depth..matcher.stack.depth();
                hint = matcher.suggest_subcommand(depths, token);
            }
            let unused =
                matcher.capacity.after_dashes.filter(|_| matcher.positionals.after_dashes == 0);
            if let Some(index) = unused.filter(|_| hint.is_empty()) {
                hint = messages::goes_after_dashes(&matcher.stack.param(index).label());
            }
            if let Some(first) = first.filter(|_| hint.is_empty()) {
                hint = matcher.format_quoting_hint(first);
            }
            let message = messages::unexpected_arguments(&listed, tokens.len()).then(&hint);
            matcher.create_error(FaultKind::UnexpectedArgument, message, token)
        });
    }
}

/// Subtracts up to `requested` from `remaining`, and returns the amount subtracted.
fn take_up_to(remaining: &mut usize, requested: usize) -> usize {
    let taken = requested.min(*remaining);
    *remaining -= taken;
    taken
}
