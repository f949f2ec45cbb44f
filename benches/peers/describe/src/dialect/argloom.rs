use super::Dialect;
use crate::model::{Choice, Command, Count, Field, Placement, Relation, Role, Rule, Value};
use crate::source::{doc_comment, field_name};

/// argloom's `args!` macro.
pub struct Argloom {
    /// Whether the program answers a shell's Tab.
    pub completion: bool,
}

impl Dialect for Argloom {
    fn parse(&self) -> &'static str {
        "argloom::Args::parse()"
    }

    fn root(&self, root: &Command) -> String {
        doc_comment(&root.help)
    }

    fn subcommand(&self, _: &Command) -> String {
        String::new()
    }

    fn field(&self, field: &Field, _: &Command) -> String {
        doc_comment(&field.help)
    }

    fn subcommand_field(&self) -> &'static str {
        ""
    }

    fn subcommand_enum(&self) -> String {
        String::new()
    }

    fn variant(&self, command: &Command) -> String {
        doc_comment(&command.help)
    }

    fn choice_enum(&self, name: &str) -> String {
        format!("enum {name}: choices")
    }

    fn choice(&self, variant: &str, choice: &Choice) -> String {
        let aliases = choice.aliases.iter().map(|alias| format!(" | {alias:?}"));
        format!("{variant} = {:?}", choice.word) + &aliases.collect::<String>()
    }

    fn after_field(&self, field: Option<&Field>) -> String {
        match field {
            Some(field) => format!(" = {}", list_builder_calls(field).join(".")),
            None => " = subcommands()".to_owned(),
        }
    }

    fn after_struct(&self, command: &Command, is_root: bool) -> String {
        let mut statements: Vec<String> = command.rules.iter().map(constrain).collect();
        for field in &command.fields {
            if field.role == Role::Flag && field.count == Count::Required {
                let key = field_name(&field.id);
                statements.push(format!("cli.constrain(require_all(), {key});"));
            }
        }
        if is_root && self.completion {
            statements.push("cli.completion();".to_owned());
        }
        if statements.is_empty() {
            return String::new();
        }
        format!(" => |cli| {{\n{}\n}}", statements.join("\n"))
    }

    fn after_enum(&self) -> &'static str {
        ": subcommands"
    }

    fn after_variant(&self, command: &Command) -> String {
        let mut calls = vec![format!("subcommand({:?})", command.name)];
        for alias in &command.aliases {
            let method = if alias.hidden {
                "hidden_alias"
            } else {
                "alias"
            };
            calls.push(format!("{method}({:?})", alias.name));
        }
        calls.extend(command.hidden.then(|| "hidden()".to_owned()));
        format!(" = {}", calls.join("."))
    }

    fn enclose(&self, declarations: String) -> String {
        format!("argloom::args! {{\n{declarations}\n}}")
    }
}

/// The builder calls that declare `field`.
fn list_builder_calls(field: &Field) -> Vec<String> {
    let aliases = |hidden: bool| {
        let aliases = field.aliases.iter().filter(move |a| a.hidden == hidden);
        aliases.map(|alias| alias.name.clone())
    };
    let names: Vec<_> = field.names().chain(aliases(false)).collect();
    let names = names.join(", ");
    let mut calls = vec![match field.role {
        Role::Flag => format!("flag({names:?})"),
        Role::Counter => format!("counter({names:?})"),
        Role::Option => format!("option({names:?})"),
        Role::Argument => format!("argument({:?})", field.id),
    }];
    let hidden_names: Vec<_> = aliases(true).collect();
    if !hidden_names.is_empty() {
        calls.push(format!("hidden_names({:?})", hidden_names.join(", ")));
    }
    calls.extend(field.is_list().then(|| "multiple()".to_owned()));
    calls.extend(match (&field.count, &field.value) {
        (Count::Optional | Count::Any, _) => None,
        (Count::Required, _) if field.role == Role::Flag => None,
        (Count::Required | Count::AtLeastOne, _) => Some("required()".to_owned()),
        (Count::Default(text), Value::Integer) => Some(format!("default({text})")),
        (Count::Default(text), _) => Some(format!("default_text({text:?})")),
    });
    calls.extend(field.metavar.iter().map(|m| format!("metavar({m:?})")));
    calls.extend(field.delimiter.map(|d| format!("delimiter({d:?})")));
    calls.extend(
        field
            .bare_value
            .iter()
            .map(|b| format!("bare_value({b:?})")),
    );
    let switches = [
        (field.placement == Placement::Detached, "detached()"),
        (field.placement == Placement::Trailing, "trailing()"),
        (field.placement == Placement::AfterDashes, "after_dashes()"),
        (field.global, "global()"),
        (field.hidden, "hidden()"),
    ];
    for (on, call) in switches {
        calls.extend(on.then(|| call.to_owned()));
    }
    calls
}

fn constrain(rule: &Rule) -> String {
    let (first, second) = (field_name(&rule.first), field_name(&rule.second));
    match rule.relation {
        Relation::Conflicts => format!("cli.constrain(mutually_exclusive(), ({first}, {second}));"),
        Relation::Overrides => format!("cli.constrain(argloom::last_wins(), ({first}, {second}));"),
        Relation::Requires => {
            format!("cli.constrain(when(is_set({first})).then(require_all()), {second});")
        }
    }
}
