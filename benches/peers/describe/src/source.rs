//! Lays the commands out as Rust source. It knows no parser.

use crate::Dialect;
use crate::model::{Command, Count, Field, Role, Value};

/// Commands off the measured path are kept live by `black_box`, which the lint cannot see.
const ALLOW: &str = "#[allow(dead_code, clippy::large_enum_variant, clippy::enum_variant_names)]";
const ROOT: &str = "Root";

/// The whole source of the program that `root` describes.
pub fn program(mut root: Command, dialect: &dyn Dialect) -> String {
    root.for_each(&mut |command| dialect.adapt(command));
    let mut lines = Vec::new();
    declare_all(&root, ROOT, dialect, &mut lines);
    lines.push(format!(
        "fn main() {{\nlet root: {ROOT} = {};\noutcome::finish(&root, |command| {{",
        dialect.parse()
    ));
    show_measured(&root, ROOT, &mut lines);
    lines.push("});\n}\n".to_owned());
    lines.join("\n")
}

/// Each command's types are enclosed by themselves, as they are where each has its own file.
fn declare_all(command: &Command, name: &str, dialect: &dyn Dialect, lines: &mut Vec<String>) {
    let mut own = Vec::new();
    declare(command, name, dialect, &mut own);
    lines.push(dialect.enclose(own.join("\n")));
    for child in &command.subcommands {
        declare_all(child, &child_name(name, child), dialect, lines);
    }
}

fn declare(command: &Command, name: &str, dialect: &dyn Dialect, lines: &mut Vec<String>) {
    let is_root = name == ROOT;
    lines.push(if is_root {
        dialect.root(command)
    } else {
        dialect.subcommand(command)
    });
    lines.push(format!("{ALLOW}\nstruct {name} {{"));
    for field in &command.fields {
        lines.push(dialect.field(field, command));
        lines.push(format!(
            "{}: {}{},",
            field_name(&field.id),
            field_type(field, name),
            dialect.after_field(Some(field))
        ));
    }
    if !command.subcommands.is_empty() {
        let chosen = if command.subcommand_optional {
            format!("Option<{name}Command>")
        } else {
            format!("{name}Command")
        };
        lines.push(format!(
            "{}\ncommand: {chosen}{},",
            dialect.subcommand_field(),
            dialect.after_field(None)
        ));
    }
    lines.push(format!("}}{}", dialect.after_struct(command, is_root)));
    for field in &command.fields {
        declare_choices(field, name, dialect, lines);
    }
    if command.subcommands.is_empty() {
        return;
    }
    lines.push(format!(
        "{}\n{ALLOW}\nenum {name}Command{} {{",
        dialect.subcommand_enum(),
        dialect.after_enum()
    ));
    for child in &command.subcommands {
        let variant = camel_case(&child.name);
        lines.push(dialect.variant(child));
        lines.push(format!(
            "{variant}({}){},",
            child_name(name, child),
            dialect.after_variant(child)
        ));
    }
    lines.push("}".to_owned());
}

fn declare_choices(field: &Field, owner: &str, dialect: &dyn Dialect, lines: &mut Vec<String>) {
    let Value::Choice(choices) = &field.value else {
        return;
    };
    lines.push(format!(
        "#[derive(Clone, Debug)]\n{ALLOW}\n{} {{",
        dialect.choice_enum(&choice_type(field, owner))
    ));
    for (index, choice) in choices.iter().enumerate() {
        lines.push(dialect.choice(&format!("Choice{index}"), choice) + ",");
    }
    lines.push("}".to_owned());
}

/// Prints only the commands that a measured line passes through: code to print them all would
/// count in the size of the binary.
fn show_measured(command: &Command, name: &str, lines: &mut Vec<String>) {
    let values: Vec<String> = command
        .fields
        .iter()
        .map(|field| format!("&command.{}", field_name(&field.id)))
        .collect();
    lines.push(format!("outcome::show(&[{}]);", values.join(", ")));
    for child in command.subcommands.iter().filter(|child| child.measured) {
        let mut pattern = format!("{name}Command::{}(command)", camel_case(&child.name));
        if command.subcommand_optional {
            pattern = format!("Some({pattern})");
        }
        lines.push(format!("if let {pattern} = &command.command {{"));
        show_measured(child, &child_name(name, child), lines);
        lines.push("}".to_owned());
    }
}

fn child_name(parent: &str, child: &Command) -> String {
    format!("{parent}{}Args", camel_case(&child.name))
}

fn choice_type(field: &Field, owner: &str) -> String {
    format!("{owner}{}Choice", camel_case(&field.id))
}

/// A digit is added to `Self`, which is a keyword.
fn camel_case(name: &str) -> String {
    let words = name.split(['-', '_']).filter(|word| !word.is_empty());
    let camel: String = words
        .map(|word| word[..1].to_uppercase() + &word[1..])
        .collect();
    if camel == "Self" { camel + "0" } else { camel }
}

/// The underscore keeps a name such as `type` from being a keyword.
pub fn field_name(id: &str) -> String {
    id.replace('-', "_") + "_"
}

fn field_type(field: &Field, owner: &str) -> String {
    let value = match (field.role, &field.value) {
        (Role::Flag, _) => return "bool".to_owned(),
        (Role::Counter, _) => return "u8".to_owned(),
        (_, Value::Text) => "String".to_owned(),
        (_, Value::Integer) => "u32".to_owned(),
        (_, Value::Path) => "std::path::PathBuf".to_owned(),
        (_, Value::Choice(_)) => choice_type(field, owner),
    };
    match field.count {
        Count::Optional => format!("Option<{value}>"),
        Count::Required | Count::Default(_) => value,
        Count::Any | Count::AtLeastOne => format!("Vec<{value}>"),
    }
}

/// `help` as a doc comment that ends in a newline.
pub fn doc_comment(help: &str) -> String {
    help.lines().map(|line| format!("/// {line}\n")).collect()
}
