//! Parses a parameter's tokens into a typed value, and validates values written in code.

use std::any::Any;
use std::ffi::{OsStr, OsString};

use crate::error::{ClapErrorKind, Fault, FaultKind, Source};
use crate::i18n::{Message, messages};
use crate::model::{ParamKind, ParamSpec, StaticDefault};
use crate::text::{ansi, os};
use crate::value::{
    Arity, InvalidReason, InvalidValue, Literal, MAX_TOKENS, TokenGroups, Tokens, Value, ValueKind,
    ValueRange,
};

impl ParamSpec {
    /// Parses the tokens of all occurrences as a value of the key's type.
    pub(crate) fn parse_tokens(&self, mut tokens: Tokens) -> Result<Value, Box<InvalidValue>> {
        let is_split = self.value.reader.token_count == ValueRange::SINGLE
            && (self.value.arity == Arity::Many || tokens.len() == 1);
        if self.value.delimiter.is_some() || !is_split {
            self.split_into_items(&mut tokens)?;
        }
        self.parse_items(&mut tokens)
    }

    /// Parses `tokens` that are already split into items.
    pub(crate) fn parse_items(&self, tokens: &mut Tokens) -> Result<Value, Box<InvalidValue>> {
        let is_empty_path = |(index, token): (usize, &OsString)| {
            token.is_empty() && self.value.reader.kind_at(index) == ValueKind::Path
        };
        if tokens.iter().enumerate().any(is_empty_path) && !self.accepts_empty_path() {
            let error = builtin_error("".as_ref(), messages::empty_path());
            return Err(error.with_clap_kind(ClapErrorKind::InvalidValue));
        }
        if self.value.reader.is_map() && tokens.iter().step_by(2).any(|key| key.is_empty()) {
            return Err(self.invalid_entry_error("".as_ref()));
        }
        self.container().read(&self.value.reader, tokens)
    }

    fn invalid_entry_error(&self, token: &OsStr) -> Box<InvalidValue> {
        builtin_error(token, messages::not_an_entry(&self.format_delimiter()))
    }

    fn format_delimiter(&self) -> String {
        self.value.delimiter.map_or_default(|it| ansi::escape(it.encode_utf8(&mut [0; 4])))
    }

    /// An empty path is an error, unless a custom parser validates it or the definition has one as
    /// its default or bare value.
    pub(crate) fn accepts_empty_path(&self) -> bool {
        self.value.reader.path.has_custom_parser
            || self.syntax.bare_value.as_deref() == Some("")
            || matches!(&*self.sources.default, Some(StaticDefault::Text(text)) if text.is_empty())
    }

    /// Whether a source with these `tokens` supplies a value. An empty list does not, unless the
    /// key distinguishes it from no list and the option can be given without values.
    pub(crate) fn is_supplied_by(&self, tokens: &Tokens) -> bool {
        tokens.has_items() || (self.syntax.optional_list && self.tokens_per_occurrence().min == 0)
    }

    /// Splits `tokens` at the delimiter, and checks that they form whole items.
    #[inline(never)]
    fn split_into_items(&self, tokens: &mut Tokens) -> Result<(), Box<InvalidValue>> {
        if let Some(delimiter) = self.part_delimiter() {
            let parts = tokens.iter().map(|token| 1 + os::count_char(token, delimiter)).sum();
            if parts > MAX_TOKENS {
                let reason = messages::too_many_values(MAX_TOKENS, parts);
                return Err(builtin_error(&tokens[0], reason));
            }
        }
        if self.value.is_grouped {
            return self.group_into_items(tokens);
        }
        let width = self.value.reader.token_count.max;
        let is_list = self.value.arity == Arity::Many;
        if self.part_delimiter().is_some() {
            let mut all = Vec::new();
            for token in tokens.iter() {
                let mut parts = self.split_token(token);
                if self.value.reader.is_map() && (parts.len() < 2 || parts[0].is_empty()) {
                    return Err(self.invalid_entry_error(token));
                } else if width > 1 && parts.len() != width {
                    let delimiter = self.format_delimiter();
                    let reason = messages::wrong_part_count(width, parts.len(), &delimiter);
                    return Err(builtin_error(token, reason));
                }
                all.append(&mut parts);
            }
            *tokens = Tokens::Many(all);
        }
        if tokens.len() != width && !(is_list && tokens.len().is_multiple_of(width)) {
            let reason = messages::wrong_count(width, tokens.len());
            let error = builtin_error(&os::join_with_spaces(tokens), reason);
            return Err(error.with_clap_kind(ClapErrorKind::WrongNumberOfValues));
        }
        Ok(())
    }

    /// Like [`split_into_items`](Self::split_into_items), for items with varying token counts.
    ///
    /// The matcher has already grouped and counted command-line tokens. Tokens from any other
    /// source form one item, or several if the terminator separates them.
    pub(super) fn group_into_items(&self, tokens: &mut Tokens) -> Result<(), Box<InvalidValue>> {
        let mut items = TokenGroups::default();
        if let Tokens::Grouped(groups) = tokens {
            groups.items().for_each(|item| items.push(self.split_tokens(item)));
        } else {
            for item in self.split_occurrences(tokens) {
                // As on the command line, a single token may have any number of parts.
                let parts = self.split_tokens(item);
                if self.syntax.token_count != Some(ValueRange::SINGLE) || item.len() != 1 {
                    self.check_token_count(&parts)?;
                }
                items.push(parts);
            }
        }
        *tokens = items.into();
        Ok(())
    }

    /// Checks that `item` has a valid token count for one occurrence.
    fn check_token_count(&self, item: &[OsString]) -> Result<(), Box<InvalidValue>> {
        let range = self.syntax.token_count.unwrap_or(self.value.reader.token_count);
        let reason = match item.len() {
            count if count < range.min => messages::too_few_values(range.min, count),
            count if count > range.max => messages::too_many_values(range.max, count),
            _ => return Ok(()),
        };
        let error = builtin_error(&os::join_with_spaces(item), reason);
        Err(error.with_clap_kind(range.classify_wrong_count(item.len())))
    }

    /// Converts a value written in code to the key's type.
    #[inline(never)]
    pub(crate) fn convert_literal(&self, literal: &Literal) -> Option<Value> {
        match literal.as_raw() {
            Some(raw) => self.parse_tokens(Tokens::one(raw.text.as_deref()?)).ok(),
            None => Some(self.container().wrap_value(literal.clone_value()?)),
        }
    }

    /// The split `tokens` for a slot to keep, if a condition compares them.
    pub(crate) fn retain_raw_tokens(&self, tokens: &Tokens) -> Option<Box<Tokens>> {
        self.value.keeps_raw_tokens.then(|| Box::new(Tokens::Many(self.split_tokens(tokens))))
    }

    /// Like [`retain_raw_tokens`](Self::retain_raw_tokens), for a value written in code.
    pub(crate) fn format_raw_tokens(&self, value: &dyn Any) -> Option<Box<Tokens>> {
        let format = self.value.format.filter(|_| self.value.keeps_raw_tokens)?;
        Some(Box::new(Tokens::Many(format(value).into_iter().map(OsString::from).collect())))
    }

    /// The value of an absent parameter, if the key's type has one.
    #[inline(never)]
    pub(crate) fn empty_value(&self) -> Option<Value> {
        self.container().empty().or_else(|| Some((self.value.zero?.make)()))
    }

    /// Whether `value` is neither `None` nor an empty list.
    #[inline(never)]
    pub(crate) fn is_present(&self, value: &dyn Any) -> bool {
        self.container().item(value, 0).is_some()
    }

    /// Whether `value` is present, and not a false flag or a zero count.
    #[inline(never)]
    pub(crate) fn counts_as_set(&self, value: &dyn Any) -> bool {
        let item = self.container().item(value, 0);
        item.is_some_and(|item| !self.value.zero.is_some_and(|zero| (zero.is)(item)))
    }

    /// Validates a value written in code like a parsed one; paths only if `check_filesystem`.
    pub(crate) fn validate_value(
        &self,
        value: &dyn Any,
        check_filesystem: bool,
    ) -> Result<(), Box<InvalidValue>> {
        if !self.value.reader.has_checks {
            return Ok(());
        }
        let reject = |reason| InvalidValue::new(self.format_value(value).as_ref(), reason);
        for item in (0..).map_while(|index| self.container().item(value, index)) {
            self.value.reader.check(item, check_filesystem).map_err(reject)?;
        }
        if self.is_among_choices(value) {
            return Ok(());
        }
        let expected = self.value.reader.describe_expected_choices();
        Err(reject(InvalidReason::Hinted(expected, Message::default())))
    }

    /// A value need not be comparable, and its `Display` need not match its choice's name. So a
    /// part matches a choice if it displays the same as that choice's parsed value.
    fn is_among_choices(&self, value: &dyn Any) -> bool {
        let reader = &self.value.reader;
        let is_closed_list = !reader.choices.is_empty() && !reader.accepts_unlisted;
        let Some(show) = self.value.format.filter(|_| is_closed_list) else {
            return !reader.has_empty_choices || !self.is_present(value);
        };
        // In a mixed tuple, only the first part is a choice.
        show(value).chunks(1 + reader.tuple_kinds.len()).all(|parts| {
            let parses_as = |name: &str| {
                let min_tokens = self.min_tokens().max(reader.token_count.min);
                let copies = if reader.tuple_kinds.is_empty() { min_tokens } else { 1 };
                let other_parts = parts[1..].iter().map(String::as_str);
                let texts = std::iter::repeat_n(name, copies).chain(other_parts);
                let mut tokens = Tokens::Many(texts.map(OsString::from).collect());
                if reader.token_count.varies() {
                    tokens = TokenGroups { lengths: vec![tokens.len()], tokens: tokens.into_vec() }
                        .into();
                }
                let read = self.container().read(reader, &mut tokens);
                read.is_ok_and(|read| show(&*read).first() == parts.first())
            };
            reader.choices.iter().any(|choice| choice.name == parts[0])
                || reader.choices.iter().any(|choice| parses_as(&choice.name))
        })
    }

    /// Formats `value`, without escaping.
    #[inline(never)]
    fn format_value(&self, value: &dyn Any) -> String {
        self.value.format.map_or_else(String::new, |show| self.join_parts(&show(value)))
    }

    /// Joins the `parts` of a value: `a, b`, or `a=1, b=2` for a map.
    pub(crate) fn join_parts(&self, parts: &[impl AsRef<str>]) -> String {
        let equals = self.value.delimiter.filter(|_| self.value.reader.is_map());
        let mut text = String::new();
        for (index, part) in parts.iter().enumerate() {
            match equals {
                Some(equals) if index % 2 == 1 => text.push(equals),
                _ if index > 0 => text.push_str(", "),
                _ => {}
            }
            text.push_str(part.as_ref());
        }
        text
    }

    /// Whether the declared default must never be displayed.
    pub(crate) fn has_masked_default(&self) -> bool {
        self.secret || self.sources.masks_default
    }

    #[cold]
    pub(crate) fn invalid_default_error(&self, invalid: &InvalidValue, secret: bool) -> Box<Fault> {
        let secret = secret || self.sources.masks_default;
        let error = self.invalid_value_error(invalid, Some(&messages::from_default()), secret);
        Box::new(error.with_source(Source::Default))
    }

    /// The error for an invalid value from `origin`. A `secret` value is not quoted.
    #[cold]
    pub(crate) fn invalid_value_error(
        &self,
        invalid: &InvalidValue,
        origin: Option<&Message>,
        secret: bool,
    ) -> Fault {
        let secret = secret || self.secret;
        let mut name = messages::quoted(&self.label());
        if let Some(origin) = origin {
            name = messages::with_origin(&name, origin);
        }
        let reason = match &invalid.reason {
            // The choices of a secret are its possible values.
            InvalidReason::Hinted(..) if self.secret => messages::not_accepted(),
            reason => reason.explain(&invalid.text, secret),
        };
        let message = if self.secret {
            messages::invalid_unshown(&name, &reason)
        } else if secret {
            messages::invalid_withheld(&name, &reason)
        } else {
            messages::invalid_value(&ansi::escape_input(&invalid.text), &name, &reason)
        };
        let mut error = Fault::new(FaultKind::InvalidValue, message).with_param(self.to_label());
        // To clap, `true` and `false` are the choices of a flag's environment variable.
        let is_choice =
            self.kind == ParamKind::Flag && matches!(invalid.reason, InvalidReason::Builtin(_));
        error.clap_kind = invalid.clap_kind.or(is_choice.then_some(ClapErrorKind::InvalidValue));
        if secret { error } else { error.with_token(&invalid.text) }
    }

    pub(crate) fn parse_bool(&self, tokens: Tokens) -> Option<bool> {
        self.parse_tokens(tokens).ok()?.downcast_ref().copied()
    }
}

#[cold]
fn builtin_error(text: &OsStr, reason: Message) -> Box<InvalidValue> {
    InvalidValue::new(text, InvalidReason::Builtin(reason))
}
