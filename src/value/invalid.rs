//! The reason that a value is invalid, and how much of it is safe to show for a secret.

use std::ffi::{OsStr, OsString};

use crate::error::ClapErrorKind;
use crate::i18n::{Message, messages};
use crate::text::ansi;

/// The author of an error message, which determines whether it may be shown for a secret.
#[derive(Debug)]
pub(crate) enum InvalidReason {
    /// A built-in message, which never contains the value.
    Builtin(Message),
    /// A built-in message that may list the valid choices, and a suggestion of similar ones.
    Hinted(Message, Message),
    /// A validator's message, which is shown for a secret unless it contains that secret.
    Validator(String),
    /// A parser's message, which may quote any part of the value.
    Parser(String),
}

#[derive(Debug)]
pub(crate) struct InvalidValue {
    /// The offending text, unescaped.
    pub text: OsString,
    pub reason: InvalidReason,
    /// clap's kind for the error. `None` means `ValueValidation`.
    pub clap_kind: Option<ClapErrorKind>,
}

impl InvalidValue {
    #[cold]
    #[inline(never)]
    pub(crate) fn new(text: &OsStr, reason: InvalidReason) -> Box<Self> {
        let is_choice = matches!(reason, InvalidReason::Hinted(..));
        let clap_kind = is_choice.then_some(ClapErrorKind::InvalidValue);
        Box::new(InvalidValue { text: text.to_owned(), reason, clap_kind })
    }

    /// The error for a `token` that a custom parser rejected with `reason`.
    pub(crate) fn from_parser(token: &OsStr, reason: String) -> Box<Self> {
        InvalidValue::new(token, InvalidReason::Parser(reason))
    }

    pub(crate) fn with_clap_kind(mut self: Box<Self>, kind: ClapErrorKind) -> Box<Self> {
        self.clap_kind = Some(kind);
        self
    }
}

impl InvalidReason {
    /// Treats a validator's message like a parser's, which is never shown for a secret.
    pub(super) fn mask_for_secret(self) -> Self {
        match self {
            InvalidReason::Validator(text) => InvalidReason::Parser(text),
            reason => reason,
        }
    }

    /// Whether a validator's message contains any of the space-separated `tokens`.
    pub(super) fn quotes_any(&self, tokens: &OsStr) -> bool {
        let mut tokens = tokens.as_encoded_bytes().split(|&byte| byte == b' ');
        matches!(self, InvalidReason::Validator(text) if tokens.any(|it| contains_secret(text, it)))
    }

    /// The escaped message for `value`. If `secret`, the message does not reveal the value.
    pub(crate) fn explain(&self, value: &OsStr, secret: bool) -> Message {
        /// A parser may quote a very long value in full.
        const MAX_MESSAGE_LEN: usize = 1000;
        match self {
            InvalidReason::Hinted(text, suggestion) if !secret => text.clone().then(suggestion),
            InvalidReason::Builtin(text) | InvalidReason::Hinted(text, _) => text.clone(),
            InvalidReason::Validator(text)
                if secret && contains_secret(text, value.as_encoded_bytes()) =>
            {
                messages::not_accepted()
            }
            InvalidReason::Parser(_) if secret => messages::not_accepted(),
            InvalidReason::Validator(text) | InvalidReason::Parser(text) => {
                // The message may contain line breaks, but `value` must not inject any.
                let has_control = value.as_encoded_bytes().iter().any(u8::is_ascii_control);
                let text = if has_control { ansi::escape(text) } else { ansi::escape_lines(text) };
                Message::text(&ansi::truncate(&text, MAX_MESSAGE_LEN))
            }
        }
    }
}

/// Whether `message` contains `secret`, ignoring ASCII case and the backslashes that `Debug` adds.
fn contains_secret(message: &str, secret: &[u8]) -> bool {
    let normalize = |bytes: &[u8]| -> Vec<u8> {
        let kept = bytes.iter().filter(|&&byte| byte != b'\\');
        kept.map(u8::to_ascii_lowercase).collect()
    };
    let secret = secret.trim_ascii();
    // `Debug` escapes control characters, so search for the longest run that has none.
    let run = secret.split(u8::is_ascii_control).max_by_key(|run| run.len());
    let secret = normalize(run.unwrap_or_default());
    !secret.is_empty()
        && normalize(message.as_bytes()).windows(secret.len()).any(|part| part == secret)
}
