use super::{Dialect, attribute, name_settings};
use crate::model::{Choice, Command, Count, Field, Role, Value};
use crate::source::doc_comment;

/// argh's derive. It has no aliases, global options or rules, so its program does without them.
pub struct Argh;

/// argh requires a description for everything.
fn or_placeholder(help: &str) -> &str {
    if help.is_empty() { "none" } else { help }
}

impl Dialect for Argh {
    fn adapt(&self, command: &mut Command) {
        // Only the last argument may be optional or a list.
        let mut closed = false;
        command.retain_fields(|field| {
            field.role != Role::Argument
                || (!closed && {
                    closed = field.count != Count::Required;
                    true
                })
        });
    }

    fn parse(&self) -> &'static str {
        "argh::from_env()"
    }

    fn root(&self, root: &Command) -> String {
        doc_comment(or_placeholder(&root.help)) + "#[derive(argh::FromArgs)]"
    }

    fn subcommand(&self, command: &Command) -> String {
        format!(
            "{}\n#[argh(subcommand, name = {:?})]",
            self.root(command),
            command.name
        )
    }

    fn field(&self, field: &Field, _: &Command) -> String {
        let role = match field.role {
            Role::Flag | Role::Counter => "switch",
            Role::Option => "option",
            Role::Argument => "positional",
        };
        let mut settings = vec![role.to_owned()];
        settings.extend(name_settings(field));
        if field.role != Role::Argument && field.long.is_none() {
            settings.push(format!("long = {:?}", field.id.replace('_', "-")));
        }
        if let Count::Default(text) = &field.count {
            let expression = match field.value {
                Value::Integer => text.clone(),
                _ => format!("argh::FromArgValue::from_arg_value({text:?}).unwrap()"),
            };
            settings.push(format!("default = {expression:?}"));
        }
        settings.extend(field.hidden.then(|| "hidden_help".to_owned()));
        // argh rejects a field's description unless it starts in lower case.
        let help = or_placeholder(&field.help).to_lowercase();
        let help = help.trim_start_matches(|c: char| !c.is_lowercase());
        doc_comment(help) + &attribute("argh", &settings)
    }

    fn subcommand_field(&self) -> &'static str {
        "#[argh(subcommand)]"
    }

    fn subcommand_enum(&self) -> String {
        "#[derive(argh::FromArgs)]\n#[argh(subcommand)]".to_owned()
    }

    fn variant(&self, _: &Command) -> String {
        String::new()
    }

    fn choice_enum(&self, name: &str) -> String {
        format!("#[derive(argh::FromArgValue)]\nenum {name}")
    }

    fn choice(&self, variant: &str, choice: &Choice) -> String {
        format!("#[argh(name = {:?})] {variant}", choice.word)
    }
}
