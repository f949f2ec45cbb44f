//! Consumes the values of an option.

use std::ffi::OsString;

use super::lookup::{NameLookup, OptionMatch};
use super::matcher::{AfterOption, Matcher};
use super::options::create_token_error;
use super::parsed_args::ExpectedValue;
use super::secrecy::{Secrecy, measure_safe_prefix};
use super::tokenizer::{AttachedValue, get_option_name};
use crate::error::{ClapErrorKind, FaultKind};
use crate::i18n::{Message, messages};
use crate::key::index::ParamIndex;
use crate::text::ansi;

impl Matcher<'_> {
    /// Records an occurrence of the option at `index`, typed as `name`, and consumes its values.
    pub(super) fn take_values(
        &mut self,
        index: ParamIndex,
        name: &[u8],
        attached: Option<AttachedValue<'_>>,
    ) {
        let param = self.stack.param(index);
        let token_range = param.tokens_per_occurrence();
        let (min, max) = match &attached {
            // A list's attached value is the whole occurrence; a tuple's is its first token.
            Some(_) if param.syntax.token_count.is_some() => (token_range.min, 1),
            Some(_) => (token_range.min, token_range.max),
            None if param.syntax.equals_only => {
                (usize::from(!param.value_is_optional() && token_range.min > 0), 0)
            }
            None if !param.value_is_optional() => (token_range.min, token_range.max),
            None if param.syntax.detached => (0, token_range.max),
            None => (0, 0),
        };
        let secrecy = Secrecy::secret_if(param.secret);
        if param.secret {
            let is_whole =
                max == 1 && attached.is_some_and(|value| value.start < value.token.len());
            self.after_option =
                if is_whole { AfterOption::AttachedSecret } else { AfterOption::Secret };
        }
        self.push_occurrence(Some(index)).secrecy = secrecy;
        let mut count = 0;
        while count < max {
            let attached = attached.filter(|_| count == 0).map(AttachedValue::value);
            let is_required = count < if count == 0 { min } else { token_range.min };
            let next = || self.next_value(index, count, max, is_required);
            let Some(token) = attached.or_else(next) else { break };
            let secrecy = self.detect_secret(&token);
            self.push_token(token, secrecy);
            count += 1;
        }
        if let Some(occurrence) = self.parsed.occurrences.last_mut() {
            occurrence.accepts_more = count < max;
            occurrence.has_attached_value = attached.is_some();
        }
        // An optional tuple is given whole, or not at all.
        if count < if count == 0 { min } else { token_range.min } {
            self.report_missing_values(index, name, count, count == max);
        }
    }

    /// Consumes the next token as value number `part`, of at most `max`, of the option at `index`.
    /// `is_required` is true if the option needs that value.
    fn next_value(
        &mut self,
        index: ParamIndex,
        part: usize,
        max: usize,
        is_required: bool,
    ) -> Option<OsString> {
        let blank = is_required.then(|| self.tokens.next_blank_line()).flatten();
        let value = blank.or_else(|| self.next_typed_value(index, part, is_required))?;
        // A list that is full may still be closed by its terminator.
        let is_end = |token| self.stack.param(index).is_terminator(token);
        if part + 1 == max && self.tokens.peek().is_some_and(is_end) {
            self.tokens.skip();
        }
        Some(value)
    }

    fn next_typed_value(
        &mut self,
        index: ParamIndex,
        part: usize,
        is_required: bool,
    ) -> Option<OsString> {
        let param = self.stack.param(index);
        let Some(token) = self.tokens.peek() else {
            self.input_end.awaiting = Some(ExpectedValue::Value { index, part });
            return None;
        };
        if !param.takes_dashes(self.syntax)
            && self.lookup().looks_like_option(token)
            && !param.claims_number(token)
        {
            return None;
        } else if param.is_terminator(token) {
            self.tokens.skip();
            return None;
        }
        let is_subcommand = !is_required
            && self.syntax.subcommands_end_lists
            && matches!(self.lookup().find_subcommand(token.as_encoded_bytes()), Ok(Some(_)));
        if is_subcommand { None } else { self.tokens.next() }
    }

    /// Reports that `count` values are too few. `closed` is true if the form that was typed allows no
    /// more values.
    #[cold]
    fn report_missing_values(
        &mut self,
        index: ParamIndex,
        name: &[u8],
        count: usize,
        closed: bool,
    ) {
        let param = self.stack.param(index);
        let (shown, token_range) = (ansi::escape_input_bytes(name), param.tokens_per_occurrence());
        let mut message = match token_range.min {
            1 => messages::needs_value(&shown),
            count if token_range.varies() => messages::needs_at_least(&shown, count),
            count => messages::needs_values(&shown, count),
        };
        self.is_secret_missing |= param.secret;
        let remaining = self.tokens.remaining();
        message.push(" ", &format_value_hint(self, index, &shown, closed));
        let kind = match count {
            // The hint consumed an unknown option, which is the error that clap reports.
            _ if self.tokens.remaining() < remaining => ClapErrorKind::UnknownArgument,
            0 if closed => ClapErrorKind::NoEquals,
            0 => ClapErrorKind::InvalidValue,
            _ => token_range.classify_wrong_count(count),
        };
        self.parsed.mark_indeterminate(index);
        self.report(|matcher| {
            let error = create_token_error(FaultKind::MissingValue, message, name);
            error.with_param(matcher.stack.param(index).to_label()).with_clap_kind(kind)
        });
    }
}

/// A hint on how to give a value to the option at `index`, which was typed as `name`.
fn format_value_hint(
    matcher: &mut Matcher<'_>,
    index: ParamIndex,
    name: &str,
    closed: bool,
) -> Message {
    let stack = &*matcher.stack;
    let param = stack.param(index);
    let single = param.tokens_per_occurrence().min == 1;
    if closed {
        matcher.after_option = AfterOption::Unknown;
        return if single { messages::attach_value(name) } else { messages::separate_values(name) };
    }
    let next = matcher.tokens.peek().filter(|token| NameLookup(stack).looks_like_option(token));
    let Some(next) = next else { return Message::default() };
    let bytes = next.as_encoded_bytes();
    let hint = match single {
        false => Message::default(),
        true if param.secret || measure_safe_prefix(stack, bytes) < bytes.len() => {
            messages::attach_dash_value(name)
        }
        true => messages::attach_this_value(name, &ansi::escape_input_bytes(bytes)),
    };
    // A next token that matches no option was meant as the value, so it is not a second error.
    // After a secret option only a full name counts as an option: `-hunter2` is not `-h`.
    let found = NameLookup(stack).classify_option(next);
    let is_value = found == OptionMatch::Unknown || (param.secret && found != OptionMatch::Names);
    if is_value && next != "--" {
        // The token may also be a mistyped or misplaced secret option, which its value follows.
        if !param.secret && get_option_name(next).len() + 1 >= next.len() {
            matcher.after_option = AfterOption::Unknown;
        }
        matcher.tokens.skip();
    }
    hint
}
