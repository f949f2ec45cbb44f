use super::{Dialect, attribute, name_settings};
use crate::model::{Choice, Command, Count, Field, Relation, Role, Value};
use crate::source::doc_comment;

/// usage-rs's derive.
pub struct Usage;

impl Dialect for Usage {
    fn parse(&self) -> &'static str {
        "Root::parse()"
    }

    fn root(&self, root: &Command) -> String {
        format!(
            "{}#[derive(usage_rs::Cli)]\n#[usage(bin = {:?})]",
            doc_comment(&root.help),
            root.name
        )
    }

    fn subcommand(&self, _: &Command) -> String {
        "#[derive(usage_rs::Args)]".to_owned()
    }

    fn field(&self, field: &Field, command: &Command) -> String {
        let mut settings = name_settings(field);
        if let Count::Default(text) = &field.count {
            settings.push(format!("default = {text:?}"));
        }
        let switches = [
            (field.role == Role::Counter, "count"),
            (field.role == Role::Option && field.is_list(), "var"),
            (matches!(field.value, Value::Choice(_)), "value_enum"),
            (field.global, "global"),
            (field.hidden, "hide"),
        ];
        for (on, switch) in switches {
            settings.extend(on.then(|| switch.to_owned()));
        }
        for (relation, setting) in [
            (Relation::Conflicts, "conflicts"),
            (Relation::Overrides, "overrides"),
            (Relation::Requires, "requires"),
        ] {
            let others = command.related(field, relation);
            let names = others.iter().filter_map(|other| other.names().last());
            settings.extend(list(setting, names));
        }
        doc_comment(&field.help) + &attribute("usage", &settings)
    }

    fn subcommand_field(&self) -> &'static str {
        "#[usage(subcommand)]"
    }

    fn subcommand_enum(&self) -> String {
        "#[derive(usage_rs::Subcommands)]".to_owned()
    }

    fn variant(&self, command: &Command) -> String {
        let mut settings = Vec::new();
        for (hidden, setting) in [(false, "alias"), (true, "alias_hidden")] {
            let aliases = command.aliases.iter();
            let aliases = aliases.filter(|alias| alias.hidden == hidden);
            settings.extend(list(setting, aliases.map(|alias| alias.name.clone())));
        }
        settings.extend(command.hidden.then(|| "hide".to_owned()));
        doc_comment(&command.help) + &attribute("usage", &settings)
    }

    fn choice_enum(&self, name: &str) -> String {
        format!("#[derive(usage_rs::ValueEnum)]\nenum {name}")
    }

    fn choice(&self, variant: &str, choice: &Choice) -> String {
        format!("#[usage(name = {:?})] {variant}", choice.word)
    }
}

/// `setting("a", "b")`, unless there are no items.
fn list(setting: &str, items: impl Iterator<Item = String>) -> Option<String> {
    let items: Vec<String> = items.map(|item| format!("{item:?}")).collect();
    (!items.is_empty()).then(|| format!("{setting}({})", items.join(", ")))
}
