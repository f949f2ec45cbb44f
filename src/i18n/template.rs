//! The list of all messages, for translators.

use super::Message;
use super::messages::{
    config, constraints, docgen, errors, help, json, lists, logging, plain_constraints, prompts,
};

/// The messages that end users can see. `definitions` is for developers and is not translated.
static TRANSLATED: [&[&MessageTemplate]; 10] = [
    help::TEMPLATES,
    docgen::TEMPLATES,
    logging::TEMPLATES,
    lists::TEMPLATES,
    errors::TEMPLATES,
    constraints::TEMPLATES,
    plain_constraints::TEMPLATES,
    prompts::TEMPLATES,
    config::TEMPLATES,
    json::TEMPLATES,
];

/// A built-in message's id, arguments and English text, for translators.
///
/// ```
/// use argloom::MessageTemplate;
///
/// let message = MessageTemplate::all().find(|message| message.id() == "unknown_option").unwrap();
/// assert!(message.args().eq(["name"]));
/// assert_eq!(message.english(), "no such option '{name}'.");
/// ```
#[derive(Debug)]
pub struct MessageTemplate {
    pub(super) id: &'static str,
    /// Each argument's name, and whether it is a number.
    pub(super) args: &'static [(&'static str, bool)],
    pub(super) english: &'static str,
    pub(super) singular: Option<&'static str>,
    pub(super) note: &'static str,
}

impl MessageTemplate {
    /// Every message that a [`Catalogue`](crate::Catalogue) may be asked to translate, regardless
    /// of Cargo features. Related messages are adjacent.
    pub fn all() -> impl Iterator<Item = &'static MessageTemplate> {
        TRANSLATED.into_iter().flatten().copied()
    }

    /// The message id, which is stable across releases.
    pub fn id(&self) -> &'static str {
        self.id
    }

    /// The names of the message's arguments.
    pub fn args(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.args.iter().map(|&(name, _)| name)
    }

    /// Whether the argument called `name` is a [number](crate::MessageRequest::number).
    pub fn is_number(&self, name: &str) -> bool {
        self.args.contains(&(name, true))
    }

    /// The English text, with a `{name}` placeholder for each argument. A release may change it.
    pub fn english(&self) -> &'static str {
        self.english
    }

    /// The English text for a `count` of 1, if it differs.
    pub fn english_singular(&self) -> Option<&'static str> {
        self.singular
    }

    /// A usage note for translators; usually empty.
    pub fn note(&self) -> &'static str {
        self.note.trim_ascii()
    }

    /// The index of the argument called `name`.
    #[inline(never)]
    pub(super) fn find_argument(&self, name: &str) -> Option<usize> {
        self.args().position(|known| known == name)
    }

    pub(super) fn select_english(&self, count: Option<usize>) -> &'static str {
        self.singular.filter(|_| count == Some(1)).unwrap_or(self.english)
    }

    /// Appends `english`, one of the template's texts, to `out`. `write_argument` gets the index of
    /// each placeholder's argument.
    pub(super) fn expand(
        &self,
        mut english: &str,
        out: &mut String,
        write_argument: &dyn Fn(usize, &mut String),
    ) {
        out.reserve(english.len());
        while !self.args.is_empty()
            && let Some((before, placeholder)) = english.split_once('{')
            && let Some((name, after)) = placeholder.split_once('}')
        {
            out.push_str(before);
            if let Some(index) = self.find_argument(name) {
                write_argument(index, out);
            }
            english = after;
        }
        out.push_str(english);
    }
}

/// The types, other than `&str`, that a message argument can have.
pub(super) trait ArgumentType {
    const IS_NUMBER: bool;
}

impl ArgumentType for usize {
    const IS_NUMBER: bool = true;
}

impl ArgumentType for &Message {
    const IS_NUMBER: bool = false;
}

#[cfg(test)]
mod tests {
    use super::MessageTemplate;
    use crate::i18n::messages::definitions;

    fn all() -> impl Iterator<Item = &'static MessageTemplate> {
        MessageTemplate::all().chain(definitions::TEMPLATES.iter().copied())
    }

    #[test]
    fn english_names_only_declared_arguments() {
        for message in all() {
            let texts = message.singular.into_iter().chain([message.english]);
            for used in texts.flat_map(|text| text.split('{').skip(1)) {
                let name = used.split_once('}').unwrap().0;
                assert!(message.args().any(|known| known == name), "{message:?}");
            }
        }
    }

    #[test]
    fn plural_is_chosen_by_a_first_number_called_count() {
        for message in all().filter(|message| message.english_singular().is_some()) {
            assert_eq!(
                message.args().find(|name| message.is_number(name)),
                Some("count"),
                "{message:?}"
            );
        }
    }

    #[test]
    fn every_file_of_messages_is_listed() {
        let directory =
            std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/src/i18n/messages")).unwrap();
        for file in directory {
            let source = std::fs::read_to_string(file.unwrap().path()).unwrap();
            let Some((_, declared)) = source.split_once("\nmessages! {") else { continue };
            assert!(
                all().any(|message| declared.contains(&format!(" {}(", message.id))),
                "{declared}"
            );
        }
    }
}
