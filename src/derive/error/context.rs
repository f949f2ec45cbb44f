//! Errors that are built from a kind and context entries, as in an implementation of `parse_ref`.

use std::ffi::OsStr;

use super::ErrorKind;
use crate::i18n::{Message, messages};
use crate::text::ansi;
use crate::{Command, Exit};

/// The meaning of a [`ContextValue`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ContextKind {
    /// The parameter that the error concerns.
    InvalidArg,
    /// The rejected value.
    InvalidValue,
    /// The values that are accepted.
    ValidValue,
    /// A value that the user may have meant.
    SuggestedValue,
    /// Advice for the user.
    Suggested,
    /// Any other text.
    Custom,
}

/// The content of a context entry, for [`Error::insert`](Exit::insert).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ContextValue {
    /// One string.
    String(String),
    /// A list of strings.
    Strings(Vec<String>),
    /// The same as [`Strings`](Self::Strings). clap expects it for [`ContextKind::Suggested`].
    StyledStrs(Vec<String>),
}

impl ContextValue {
    fn format(&self) -> String {
        match self {
            ContextValue::String(text) => text.clone(),
            ContextValue::Strings(texts) | ContextValue::StyledStrs(texts) => texts.join(", "),
        }
    }
}

/// The data from which the message of an error from [`Exit::new`] is formatted.
struct ErrorContext {
    kind: ErrorKind,
    entries: Vec<(ContextKind, ContextValue)>,
}

impl ErrorContext {
    fn format_entry(&self, kind: ContextKind) -> Option<String> {
        self.entries.iter().find(|entry| entry.0 == kind).map(|entry| entry.1.format())
    }

    /// The reason, without the parameter and the value.
    fn format_reason(&self) -> Message {
        let mut reason = match self.format_entry(ContextKind::ValidValue) {
            Some(choices) => messages::not_a_choice(&choices),
            None if self.kind == ErrorKind::InvalidUtf8 => messages::not_unicode(),
            None => messages::not_valid(),
        };
        if let Some(value) = self.format_entry(ContextKind::SuggestedValue) {
            reason.push(" ", &messages::did_you_mean(&messages::quoted(&value)));
        }
        let notes = [ContextKind::Custom, ContextKind::Suggested];
        for note in notes.into_iter().filter_map(|kind| self.format_entry(kind)) {
            reason.push(" ", &Message::text(&note));
        }
        reason
    }

    fn into_exit(self) -> Exit {
        let name = self.format_entry(ContextKind::InvalidArg).map(|name| messages::quoted(&name));
        let value = self.format_entry(ContextKind::InvalidValue);
        let reason = self.format_reason();
        let message = match (name, value.map(|value| ansi::escape(&value))) {
            (Some(name), Some(value)) => messages::invalid_value(&value, &name, &reason),
            (Some(name), None) => messages::invalid_unshown(&name, &reason),
            (None, Some(value)) => Message::text(&format!("'{value}': {reason}")),
            (None, None) => reason,
        };
        let mut exit = Exit::raw(self.kind, message);
        if let Exit::Error(error) = &mut exit {
            error.set_context(Box::new(self));
        }
        exit
    }
}

impl Exit {
    /// Creates a usage error whose message is formatted from the entries that
    /// [`insert`](Self::insert) adds.
    pub fn new(kind: ErrorKind) -> Self {
        ErrorContext { kind, entries: Vec::new() }.into_exit()
    }

    /// Returns `self`. A parse adds the usage line to a parser's error; elsewhere, call
    /// [`Command::error`].
    #[must_use]
    pub fn with_cmd(self, _command: &Command) -> Self {
        self
    }

    /// Adds an entry to an error from [`new`](Self::new), and returns the entry that it replaces.
    /// Any other error keeps its message.
    pub fn insert(&mut self, kind: ContextKind, value: ContextValue) -> Option<ContextValue> {
        let mut context = self.take_context()?;
        let replaced = context.entries.extract_if(.., |entry| entry.0 == kind).last();
        context.entries.push((kind, value));
        *self = context.into_exit();
        replaced.map(|entry| entry.1)
    }

    fn take_context(&mut self) -> Option<Box<ErrorContext>> {
        let Exit::Error(error) = self else { return None };
        error.take_context()?.downcast().ok()
    }

    /// The reason why a parser rejected `token`, for a message that already names both the
    /// parameter and `token`.
    pub(in crate::derive) fn into_reason(mut self, token: &OsStr) -> String {
        let Some(context) = self.take_context() else {
            return self.to_string().trim_end().to_owned();
        };
        let reason = context.format_reason();
        // clap shows no `Custom` entry, so parsers put their explanation into `InvalidValue`.
        match context.format_entry(ContextKind::InvalidValue) {
            Some(text) if text != token.to_string_lossy() => format!("{reason} ({text})"),
            _ => reason.to_string(),
        }
    }
}
