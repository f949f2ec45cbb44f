//! The [`Catalogue`] trait, and the request that it translates.

use std::rc::Rc;

use super::{Localizer, Message, MessageTemplate};

/// Translations of the built-in messages, for [`Settings::catalogue`](crate::Settings::catalogue).
///
/// [`MessageTemplate::all`](crate::MessageTemplate::all) lists every message that may be requested.
///
/// ```
/// use argloom::{Catalogue, Command, MessageRequest};
///
/// struct German;
///
/// impl Catalogue for German {
///     fn translate(&self, message: &MessageRequest<'_>) -> Option<String> {
///         match message.id() {
///             "unknown_option" => Some(format!("unbekannte Option „{}“.", message.arg("name")?)),
///             _ => None,
///         }
///     }
/// }
///
/// let mut cli = Command::new("tool");
/// cli.settings().catalogue(German);
/// assert_eq!(cli.try_parse_from(["--x"]).unwrap_err().to_string(), "unbekannte Option „--x“.");
/// ```
pub trait Catalogue: 'static {
    /// Translates `message`, or returns `None` to fall back to English.
    fn translate(&self, message: &MessageRequest<'_>) -> Option<String>;
}

/// A message for a [`Catalogue`] to translate.
#[derive(Debug)]
pub struct MessageRequest<'a> {
    pub(super) template: &'static MessageTemplate,
    pub(super) message: &'a Message,
    pub(super) arguments: &'a [String],
}

impl<'a> MessageRequest<'a> {
    /// The message id, such as `unknown_option`. Ids are stable across releases.
    pub fn id(&self) -> &'static str {
        self.template.id
    }

    /// Each argument's name and text. An argument that is itself a message is translated already.
    pub fn args(&self) -> impl Iterator<Item = (&'static str, &'a str)> + use<'a> {
        self.template.args().zip(self.arguments.iter().map(String::as_str))
    }

    /// The text of the argument called `name`.
    pub fn arg(&self, name: &str) -> Option<&'a str> {
        self.args().find(|argument| argument.0 == name).map(|argument| argument.1)
    }

    /// The argument called `name`, if it is a number.
    pub fn number(&self, name: &str) -> Option<usize> {
        self.message.number(name)
    }

    /// The `count` argument, which selects singular or plural, if the message has one.
    pub fn count(&self) -> Option<usize> {
        self.number("count")
    }

    /// The English template for this count, with a `{name}` placeholder for each argument.
    pub fn english(&self) -> &'static str {
        self.template.select_english(self.count())
    }
}

impl Localizer {
    pub(crate) fn from_catalogue(catalogue: impl Catalogue) -> Self {
        let translate = move |request: &MessageRequest<'_>| catalogue.translate(request);
        Localizer { translate: Some(Rc::new(translate)), is_cloup: false }
    }
}
