//! A catalogue that reads a Fluent file. It holds nothing of any one language, so copy it as it is.

use argloom::{Catalogue, MessageRequest};
use fluent_bundle::{FluentArgs, FluentBundle, FluentResource};

pub struct Fluent(pub FluentBundle<FluentResource>);

impl Fluent {
    /// `language`, such as `de`, decides which plural form a number takes.
    pub fn new(language: &str, source: &str) -> Result<Self, String> {
        let language = language.parse().map_err(|error| format!("{language}: {error}"))?;
        let resource = FluentResource::try_new(source.to_owned())
            .map_err(|(_, errors)| format!("{errors:?}"))?;
        let mut bundle = FluentBundle::new(vec![language]);
        // Terminals print Unicode's isolation marks, or count them in the display width.
        bundle.set_use_isolating(false);
        bundle.add_resource(resource).map_err(|errors| format!("{errors:?}"))?;
        Ok(Fluent(bundle))
    }
}

impl Catalogue for Fluent {
    fn translate(&self, message: &MessageRequest<'_>) -> Option<String> {
        let pattern = self.0.get_message(message.id())?.value()?;
        let mut args = FluentArgs::new();
        for (name, text) in message.args() {
            match message.number(name) {
                Some(number) => args.set(name, number),
                None => args.set(name, text),
            }
        }
        let mut errors = Vec::new();
        let text = self.0.format_pattern(pattern, Some(&args), &mut errors);
        // A translation that names an argument wrongly falls back to English.
        errors.is_empty().then(|| text.into_owned())
    }
}
