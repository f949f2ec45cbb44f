//! Parses one item of a parameter: resolves choices, runs the parser, then runs the checks.

use std::any::Any;
use std::ffi::{OsStr, OsString};
use std::rc::Rc;

use super::from_arg::{require_unicode, take_arg};
use super::path::PathRequirements;
use super::{
    Choice, FromArg, InvalidReason, InvalidValue, RangeDescription, ValueKind, ValueRange,
};
use crate::code_size::drops::SharedDrop;
use crate::i18n::{Message, messages};
use crate::text::similar::Suggester;
use crate::text::{ansi, os, push_separated};

pub(super) type CheckResult = Result<(), InvalidReason>;

/// Validates an item, passed as `&T`.
pub(crate) type Check = Box<dyn Fn(&dyn Any) -> CheckResult>;

/// Validates each part of a tuple or list. The `bool` enables file system checks.
type PartsCheck = Box<dyn Fn(&dyn Any, bool) -> CheckResult>;

/// Maps equivalent forms of a name, such as its letter cases, to one form.
pub(crate) type Normalize = Rc<dyn Fn(&str) -> String>;

/// Parses one item's tokens into an `Option<T>` slot. On success, the tokens may have been emptied.
type ParseFn = dyn Fn(&mut [OsString], &mut dyn Any) -> ParseResult;
type ParseResult = Result<(), Box<InvalidValue>>;

enum ErasedParser {
    /// The type's own parser. A function pointer generates less code than a boxed closure.
    Standard(fn(&mut [OsString], &mut dyn Any) -> ParseResult),
    Custom(Box<ParseFn>),
}

type CheckEntries = fn(&ValueReader, &dyn Any, bool) -> CheckResult;

pub(crate) struct ValueReader {
    parse: ErasedParser,
    /// The number of tokens in one item.
    pub token_count: ValueRange,
    pub kind: ValueKind,
    /// Whether the first part of each item is a standard type with its own parser.
    pub is_standard: bool,
    /// The kinds of a mixed tuple's parts after the first. Choices apply only to the first part.
    pub tuple_kinds: SharedDrop<Vec<ValueKind>>,
    pub choices: SharedDrop<Vec<Choice>>,
    /// Whether the choices were declared as an empty list, so that no value is valid.
    pub has_empty_choices: bool,
    /// Whether the choices come from the type, whose parser may accept other values.
    pub accepts_unlisted: bool,
    /// Applied to a token and the choices if there is no exact match.
    pub normalize: SharedDrop<Option<Normalize>>,
    pub checks: SharedDrop<Vec<Check>>,
    /// The per-part checks of a tuple's parser, for values written in code, which are never parsed.
    parts_check: SharedDrop<Option<PartsCheck>>,
    /// Set if the items are the entries of a map.
    pub check_entries: Option<CheckEntries>,
    pub bounds: SharedDrop<Option<Box<RangeDescription>>>,
    pub path: PathRequirements,
    /// Whether there are choices or checks to apply.
    pub has_checks: bool,
    /// Whether there is a check other than the range in `bounds`.
    pub has_validator: bool,
}

/// Borrows the item from a slot that an [`ErasedParser`] has filled.
type GetItem = fn(&dyn Any) -> Option<&dyn Any>;

fn store_item<T: 'static>(item: T, slot: &mut dyn Any) {
    if let Some(slot) = slot.downcast_mut::<Option<T>>() {
        *slot = Some(item);
    }
}

/// The part of a [`ValueReader`] that depends on the item type.
pub(crate) struct ItemParser(ErasedParser, ValueKind);

impl ItemParser {
    pub(crate) fn for_type<T: FromArg>() -> Self {
        let parse = |tokens: &mut [OsString], slot: &mut dyn Any| {
            store_item(take_arg::<T>(&mut tokens[0])?, slot);
            Ok(())
        };
        ItemParser(ErasedParser::Standard(parse), ValueKind::from_type::<T>())
    }

    pub(crate) fn from_fn<T: 'static>(
        parser: impl Fn(&str) -> Result<T, String> + 'static,
    ) -> Self {
        ItemParser::from_os_fn(move |token| {
            parser(require_unicode(token)?)
                .map_err(|reason| InvalidValue::from_parser(token, reason))
        })
    }

    /// Like [`from_fn`](Self::from_fn), for a parser that accepts non-Unicode tokens.
    pub(crate) fn from_os_fn<T: 'static>(
        parser: impl Fn(&OsStr) -> Result<T, Box<InvalidValue>> + 'static,
    ) -> Self {
        let parse = move |tokens: &mut [OsString], slot: &mut dyn Any| {
            store_item(parser(&tokens[0])?, slot);
            Ok(())
        };
        // With a custom parser, a number's text need not be numeric, as in `10k`.
        let kind = match ValueKind::from_type::<T>() {
            ValueKind::Integer(_) | ValueKind::Float | ValueKind::Boolean => ValueKind::Other,
            kind => kind,
        };
        ItemParser(ErasedParser::Custom(Box::new(parse)), kind)
    }
}

impl ValueReader {
    pub(crate) fn new(ItemParser(parse, kind): ItemParser) -> Self {
        let has_custom_parser = kind == ValueKind::Path && matches!(parse, ErasedParser::Custom(_));
        let path = PathRequirements { has_custom_parser, ..PathRequirements::default() };
        ValueReader {
            is_standard: matches!(parse, ErasedParser::Standard(_)) && kind != ValueKind::Other,
            parse,
            token_count: ValueRange::SINGLE,
            kind,
            tuple_kinds: SharedDrop::default(),
            choices: SharedDrop::default(),
            has_empty_choices: false,
            accepts_unlisted: false,
            normalize: SharedDrop::default(),
            checks: SharedDrop::default(),
            parts_check: SharedDrop::default(),
            check_entries: None,
            bounds: SharedDrop::default(),
            path,
            has_checks: false,
            has_validator: false,
        }
    }

    /// Wraps this reader in one for items of `token_count` tokens, which `build` parses with the
    /// inner reader. The inner reader's checks apply to the `parts` of the new item.
    pub(crate) fn widen<T: 'static, U: 'static>(
        mut self,
        token_count: ValueRange,
        parts: fn(&U) -> &[T],
        build: impl Fn(&ValueReader, &mut [OsString]) -> Result<U, Box<InvalidValue>> + 'static,
    ) -> Self {
        let ValueReader { kind, is_standard, path, has_empty_choices, accepts_unlisted, .. } = self;
        self.has_empty_choices = false;
        let (choices, normalize) = (std::mem::take(&mut self.choices), self.normalize.take());
        let bounds = self
            .bounds
            .take()
            .map(|bounds| Box::new(RangeDescription { endpoints: None, ..*bounds }));
        let inner = Rc::new(self);
        let checker = Rc::clone(&inner);
        let parse = move |tokens: &mut [OsString], slot: &mut dyn Any| {
            store_item(build(&inner, tokens)?, slot);
            Ok(())
        };
        let ValueReader { has_checks, has_validator, .. } = *checker;
        let parts_check = move |item: &dyn Any, check_filesystem: bool| {
            let mut parts = item.downcast_ref().map_or(&[][..], parts).iter();
            parts.try_for_each(|part| checker.check(part, check_filesystem))
        };
        ValueReader {
            token_count,
            is_standard,
            choices,
            has_empty_choices,
            accepts_unlisted,
            normalize: normalize.into(),
            parts_check: Some::<PartsCheck>(Box::new(parts_check)).into(),
            bounds: bounds.into(),
            path,
            has_checks,
            has_validator,
            ..ValueReader::new(ItemParser(ErasedParser::Custom(Box::new(parse)), kind))
        }
    }

    /// Whether parsing a formatted value is known to return that value. A user type's `Display` and
    /// parser need not agree, except on the names of a closed list of choices.
    pub(crate) fn round_trips(&self) -> bool {
        let is_enumerated = !self.choices.is_empty() && !self.accepts_unlisted;
        (self.is_standard || is_enumerated || self.kind == ValueKind::Boolean)
            && !self.tuple_kinds.contains(&ValueKind::Other)
    }

    /// Intersects the choices with those of `other`, a reader of the same type.
    pub(crate) fn inherit_choices(&mut self, other: &ValueReader) {
        if other.choices.is_empty() || other.accepts_unlisted || self.has_empty_choices {
            return;
        }
        if self.choices.is_empty() || self.accepts_unlisted {
            *self.choices = other.choices.to_vec();
            *self.normalize = Option::clone(&other.normalize);
        } else {
            self.choices.retain(|choice| other.resolve_choice(&mut OsString::from(&*choice.name)));
            self.has_empty_choices = self.choices.is_empty();
        }
        (self.accepts_unlisted, self.has_checks) = (false, other.has_checks);
    }

    pub(crate) fn is_map(&self) -> bool {
        self.check_entries.is_some()
    }

    /// Whether an item is a tuple or a list, rather than the value of one token.
    pub(crate) fn is_compound(&self) -> bool {
        self.parts_check.is_some()
    }

    pub(crate) fn read<T: 'static>(&self, tokens: &mut [OsString]) -> Result<T, Box<InvalidValue>> {
        let mut slot: Option<T> = None;
        if self.has_checks {
            self.read_checked(tokens, &mut slot, |slot| {
                Some(slot.downcast_ref::<Option<T>>()?.as_ref()?)
            })?;
        } else {
            self.parse(tokens, &mut slot)?;
        }
        Ok(slot.unwrap_or_else(|| unreachable!("a reader yields its parameter's item type")))
    }

    fn parse(&self, tokens: &mut [OsString], slot: &mut dyn Any) -> ParseResult {
        match &self.parse {
            ErasedParser::Standard(parse) => parse(tokens, slot),
            ErasedParser::Custom(parse) => parse(tokens, slot),
        }
    }

    /// Whether `read` only runs the type's own parser.
    pub(crate) fn is_plain(&self) -> bool {
        matches!(self.parse, ErasedParser::Standard(_)) && !self.has_checks
    }

    fn read_checked(
        &self,
        tokens: &mut [OsString],
        slot: &mut dyn Any,
        get_item: GetItem,
    ) -> ParseResult {
        let text = os::join_with_spaces(tokens);
        let choice_count = if self.tuple_kinds.is_empty() { tokens.len() } else { 1 };
        let mut unlisted = Vec::new();
        for token in tokens.iter_mut().take(choice_count) {
            if !self.resolve_choice(token) {
                unlisted.push(token.clone());
            }
        }
        if let Some(token) = unlisted.first().filter(|_| !self.accepts_unlisted) {
            return Err(self.invalid_choice_error(token));
        }
        self.parse(tokens, slot).map_err(|invalid| match invalid.reason {
            // An implementation of `parse_ref` keeps its own message and kind.
            InvalidReason::Parser(_) if invalid.clap_kind.is_some() => invalid,
            InvalidReason::Parser(_) | InvalidReason::Builtin(_) | InvalidReason::Hinted(..)
                if unlisted.contains(&invalid.text) =>
            {
                self.invalid_choice_error(&invalid.text)
            }
            _ => invalid,
        })?;
        let checked = get_item(slot).map_or(Ok(()), |item| self.check_whole_item(item, true));
        checked.map_err(|reason| {
            // `explain` searches the message only for the whole `text`.
            let quotes_part = tokens.len() > 1 && reason.quotes_any(&text);
            InvalidValue::new(&text, if quotes_part { reason.mask_for_secret() } else { reason })
        })
    }

    /// Replaces `token` with the name of the choice that it matches. Returns `false` if there are
    /// choices and none matches.
    pub(crate) fn resolve_choice(&self, token: &mut OsString) -> bool {
        let is_unrestricted = self.choices.is_empty() && !self.has_empty_choices;
        if is_unrestricted || self.choices.iter().any(|choice| *token == *choice.name) {
            return true;
        }
        let Some(typed) = token.to_str() else { return false };
        let find_choice = |is_match: &dyn Fn(&str) -> bool| {
            self.choices.iter().find(|choice| choice.name_and_aliases().any(is_match))
        };
        let choice = find_choice(&|name| name == typed).or_else(|| {
            let normalize = self.normalize.as_ref()?;
            let typed = normalize(typed);
            find_choice(&|name| normalize(name) == typed)
        });
        choice.map(|choice| *token = OsString::from(&*choice.name)).is_some()
    }

    pub(crate) fn invalid_choice_error(&self, token: &OsStr) -> Box<InvalidValue> {
        let mut suggester = Suggester::new(token.as_encoded_bytes());
        for choice in self.visible_choices() {
            suggester.consider(&choice.name);
        }
        let suggestion = messages::format_suggestion(&suggester);
        let expected = self.describe_expected_choices();
        InvalidValue::new(token, InvalidReason::Hinted(expected, suggestion))
    }

    /// The error message for a value that matches no choice.
    pub(crate) fn describe_expected_choices(&self) -> Message {
        if self.choices.is_empty() {
            return messages::no_choices();
        }
        messages::not_a_choice(&self.format_choices(", "))
    }

    /// The kind of the token at `index`, counting across consecutive items.
    pub(crate) fn kind_at(&self, index: usize) -> ValueKind {
        let later = (index % (1 + self.tuple_kinds.len())).checked_sub(1);
        later.map_or(self.kind, |later| self.tuple_kinds[later])
    }

    pub(crate) fn visible_choices(&self) -> impl Iterator<Item = &Choice> {
        self.choices.iter().filter(|choice| !choice.hidden)
    }

    /// The visible choices, escaped.
    pub(crate) fn format_choices(&self, separator: &str) -> String {
        let mut names = String::new();
        for choice in self.visible_choices() {
            push_separated(&mut names, separator, &choice.name);
        }
        ansi::escape(&names)
    }

    /// Runs every check on an item written in code. File system checks need `check_filesystem`.
    pub(crate) fn check(&self, item: &dyn Any, check_filesystem: bool) -> CheckResult {
        let check = self.check_entries.unwrap_or(ValueReader::check_item);
        // The item has no raw text, so nothing shows that a validator's message omits a secret.
        check(self, item, check_filesystem).map_err(InvalidReason::mask_for_secret)
    }

    pub(super) fn check_item(&self, item: &dyn Any, check_filesystem: bool) -> CheckResult {
        self.parts_check.as_ref().map_or(Ok(()), |check| check(item, check_filesystem))?;
        self.check_whole_item(item, check_filesystem)
    }

    fn check_whole_item(&self, item: &dyn Any, check_filesystem: bool) -> CheckResult {
        self.checks.iter().try_for_each(|check| check(item))?;
        self.path.check.filter(|_| check_filesystem).map_or(Ok(()), |check| check(self.path, item))
    }
}
