//! Messages as data, and the [`Localizer`] that formats them.

use std::fmt;
use std::rc::Rc;
use std::sync::Arc;

use super::{MessageRequest, MessageTemplate};

/// A message and its arguments, independent of language. Messages nest, so a copy shares its
/// content with the original. The default is empty.
#[derive(Clone, Debug, Default)]
pub(crate) struct Message(Option<Arc<MessageNode>>);

#[derive(Clone, Debug, Default)]
struct MessageNode {
    kind: MessageKind,
    parts: Vec<MessagePart>,
}

/// How the parts of a [`Message`] become its text.
#[derive(Clone, Copy, Debug, Default)]
enum MessageKind {
    /// The parts are concatenated.
    #[default]
    Sequence,
    /// The parts are the arguments of this template.
    Template(&'static MessageTemplate),
    /// One part per help style, of which the localizer picks one. Never passed to a catalog.
    ByStyle,
}

#[derive(Clone, Debug)]
enum MessagePart {
    Text(String),
    Count(usize),
    Message(Message),
}

/// A borrowed [`MessagePart`].
#[derive(Clone, Copy)]
pub(super) enum MessageArg<'a> {
    Text(&'a str),
    Count(usize),
    Message(&'a Message),
}

impl<'a> From<&'a str> for MessageArg<'a> {
    fn from(text: &'a str) -> Self {
        MessageArg::Text(text)
    }
}

impl From<usize> for MessageArg<'_> {
    fn from(count: usize) -> Self {
        MessageArg::Count(count)
    }
}

impl<'a> From<&'a Message> for MessageArg<'a> {
    fn from(message: &'a Message) -> Self {
        MessageArg::Message(message)
    }
}

impl MessageNode {
    #[inline(never)]
    fn push_part(&mut self, argument: MessageArg<'_>) {
        self.parts.push(match argument {
            MessageArg::Text(text) => MessagePart::Text(text.into()),
            MessageArg::Count(count) => MessagePart::Count(count),
            MessageArg::Message(message) => MessagePart::Message(message.clone()),
        });
    }
}

impl Message {
    #[inline(never)]
    pub(super) fn new(template: &'static MessageTemplate, arguments: &[MessageArg<'_>]) -> Self {
        Message::with_kind(MessageKind::Template(template), arguments)
    }

    #[inline(never)]
    fn with_kind(kind: MessageKind, arguments: &[MessageArg<'_>]) -> Self {
        let mut node = MessageNode { kind, parts: Vec::with_capacity(arguments.len()) };
        arguments.iter().for_each(|argument| node.push_part(*argument));
        Message(Some(Arc::new(node)))
    }

    /// Untranslated text: a name, punctuation, or text supplied by the program.
    #[inline(never)]
    pub(crate) fn text(text: &str) -> Self {
        match text {
            "" => Message::default(),
            _ => Message::with_kind(MessageKind::Sequence, &[text.into()]),
        }
    }

    /// A message that depends on the help style, for code that does not know the style.
    pub(crate) fn by_style(cloup: &Message, modern: &Message) -> Self {
        Message::with_kind(MessageKind::ByStyle, &[cloup.into(), modern.into()])
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    fn kind(&self) -> MessageKind {
        self.0.as_ref().map_or_default(|node| node.kind)
    }

    fn parts(&self) -> &[MessagePart] {
        self.0.as_ref().map_or_default(|node| &node.parts[..])
    }

    /// Appends `next`, preceded by `separator` unless `self` is empty. An empty `next` is ignored.
    #[inline(never)]
    pub(crate) fn push(&mut self, separator: &str, next: &Message) {
        if next.is_empty() {
            return;
        }
        let Some(node) = &mut self.0 else { return self.clone_from(next) };
        if let MessageKind::Sequence = node.kind {
            let node = Arc::make_mut(node);
            node.push_part(separator.into());
            node.push_part(next.into());
        } else {
            let parts = [(&*self).into(), separator.into(), next.into()];
            *self = Message::with_kind(MessageKind::Sequence, &parts);
        }
    }

    /// Appends the sentence `next`, after a space.
    #[inline(never)]
    pub(crate) fn then(mut self, next: &Message) -> Self {
        self.push(" ", next);
        self
    }

    fn find_argument(&self, name: &str) -> Option<&MessagePart> {
        let MessageKind::Template(template) = self.kind() else { return None };
        self.parts().get(template.find_argument(name)?)
    }

    /// The argument called `name`, if it is a number.
    pub(super) fn number(&self, name: &str) -> Option<usize> {
        match self.find_argument(name)? {
            MessagePart::Count(number) => Some(*number),
            _ => None,
        }
    }

    /// The argument called `reason`, if it is a message.
    pub(crate) fn reason(&self) -> Option<&Message> {
        match self.find_argument("reason")? {
            MessagePart::Message(reason) => Some(reason),
            _ => None,
        }
    }

    /// The names that the message suggests, at any depth.
    #[cfg(feature = "json")]
    pub(crate) fn list_suggestions(&self) -> Vec<&str> {
        let mut names = Vec::new();
        self.collect_suggestions(false, &mut names);
        names
    }

    #[cfg(feature = "json")]
    fn collect_suggestions<'a>(&'a self, is_suggestion: bool, names: &mut Vec<&'a str>) {
        let has_id =
            |id| matches!(self.kind(), MessageKind::Template(template) if template.id == id);
        let is_suggestion = is_suggestion || has_id("did_you_mean");
        for part in self.parts() {
            match part {
                MessagePart::Text(name) if is_suggestion && has_id("quoted") => names.push(name),
                MessagePart::Message(inner) => inner.collect_suggestions(is_suggestion, names),
                _ => {}
            }
        }
    }

    /// A copy in which every text part, at any depth, is replaced if `replace` returns `Some`.
    pub(crate) fn replace_texts(&self, replace: &dyn Fn(&str) -> Option<String>) -> Message {
        let Some(node) = &self.0 else { return Message::default() };
        let parts = node.parts.iter().map(|part| match part {
            MessagePart::Text(text) if let Some(new) = replace(text) => MessagePart::Text(new),
            MessagePart::Message(inner) => MessagePart::Message(inner.replace_texts(replace)),
            _ => part.clone(),
        });
        Message(Some(Arc::new(MessageNode { kind: node.kind, parts: parts.collect() })))
    }
}

/// Translates a message, or returns `None` if the catalog has no entry for it.
pub(super) type Translate = dyn Fn(&MessageRequest<'_>) -> Option<String>;

/// Formats messages in one language and help style. The default is English.
#[derive(Clone, Default)]
pub(crate) struct Localizer {
    pub(super) translate: Option<Rc<Translate>>,
    /// Selects the Cloup variant of a [`Message::by_style`] message.
    pub is_cloup: bool,
}

impl Localizer {
    /// Formats the `label` of an error or a warning. The modern style has it in lower case, unless
    /// it is translated, since a translation may need its capital.
    #[inline(never)]
    pub(crate) fn format_label(&self, label: &Message) -> String {
        let mut text = self.format(label);
        if !self.is_cloup && matches!(&*text, "Error:" | "Warning:") {
            text.make_ascii_lowercase();
        }
        text
    }

    #[inline(never)]
    pub(crate) fn format(&self, message: &Message) -> String {
        let mut text = String::new();
        self.write_message(message, &mut text);
        text
    }

    fn write_message(&self, message: &Message, out: &mut String) {
        let parts = message.parts();
        match message.kind() {
            MessageKind::Sequence => parts.iter().for_each(|part| self.write_part(part, out)),
            MessageKind::ByStyle => self.write_part(&parts[usize::from(!self.is_cloup)], out),
            MessageKind::Template(template) => self.write_template(template, message, out),
        }
    }

    #[inline(never)]
    fn write_part(&self, part: &MessagePart, out: &mut String) {
        match part {
            MessagePart::Text(text) => out.push_str(text),
            MessagePart::Count(count) => out.push_str(&count.to_string()),
            MessagePart::Message(inner) => self.write_message(inner, out),
        }
    }

    fn write_template(
        &self,
        template: &'static MessageTemplate,
        message: &Message,
        out: &mut String,
    ) {
        let parts = message.parts();
        let english = template.select_english(message.number("count"));
        let Some(translate) = &self.translate else {
            return template
                .expand(english, out, &|index, out| self.write_part(&parts[index], out));
        };
        let mut arguments = vec![String::new(); parts.len()];
        parts.iter().zip(&mut arguments).for_each(|(part, text)| self.write_part(part, text));
        match translate(&MessageRequest { template, message, arguments: &arguments }) {
            Some(text) => out.push_str(&text),
            None => template.expand(english, out, &|index, out| out.push_str(&arguments[index])),
        }
    }
}

impl fmt::Debug for Localizer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Localizer").finish_non_exhaustive()
    }
}

/// Formats the message in English.
impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&Localizer::default().format(self))
    }
}
