use super::{Dialect, attribute, name_settings};
use crate::model::{Choice, Command, Count, Field, Relation, Role};
use crate::source::{doc_comment, field_name};

/// clap's derive, which argloom's also reads.
pub struct Clap {
    /// Whether a subcommand's arguments are built only when it is chosen.
    pub defer: bool,
}

impl Dialect for Clap {
    fn parse(&self) -> &'static str {
        "clap::Parser::parse()"
    }

    fn root(&self, root: &Command) -> String {
        format!(
            "{}#[derive(clap::Parser)]\n#[command(name = {:?})]",
            doc_comment(&root.help),
            root.name
        )
    }

    fn subcommand(&self, _: &Command) -> String {
        "#[derive(clap::Args)]".to_owned()
    }

    fn field(&self, field: &Field, command: &Command) -> String {
        let mut settings = name_settings(field);
        if field.role == Role::Counter {
            settings.push("action = clap::ArgAction::Count".to_owned());
        }
        if let Count::Default(text) = &field.count {
            settings.push(format!("default_value = {text:?}"));
        }
        settings.extend(field.global.then(|| "global = true".to_owned()));
        settings.extend(field.hidden.then(|| "hide = true".to_owned()));
        for (relation, method) in [
            (Relation::Conflicts, "conflicts_with"),
            (Relation::Overrides, "overrides_with"),
            (Relation::Requires, "requires"),
        ] {
            for other in command.related(field, relation) {
                settings.push(format!("{method} = {:?}", field_name(&other.id)));
            }
        }
        doc_comment(&field.help) + &attribute("arg", &settings)
    }

    fn subcommand_field(&self) -> &'static str {
        "#[command(subcommand)]"
    }

    fn subcommand_enum(&self) -> String {
        let defer = Vec::from_iter(self.defer.then(|| "defer = true".to_owned()));
        "#[derive(clap::Subcommand)]\n".to_owned() + &attribute("command", &defer)
    }

    fn variant(&self, command: &Command) -> String {
        let mut settings = Vec::new();
        for alias in &command.aliases {
            let method = if alias.hidden {
                "alias"
            } else {
                "visible_alias"
            };
            settings.push(format!("{method} = {:?}", alias.name));
        }
        settings.extend(command.hidden.then(|| "hide = true".to_owned()));
        doc_comment(&command.help) + &attribute("command", &settings)
    }

    fn choice_enum(&self, name: &str) -> String {
        format!("#[derive(clap::ValueEnum)]\nenum {name}")
    }

    fn choice(&self, variant: &str, choice: &Choice) -> String {
        format!("#[value(name = {:?})] {variant}", choice.word)
    }
}
