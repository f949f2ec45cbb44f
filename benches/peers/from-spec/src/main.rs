//! `from-spec FORM SPEC LINE...` prints the source of the program that a JSON spec describes.
//!
//! The format is that of `examples/from_json`, as far as programs ported from clap use it. The
//! program prints the values of the commands that each `LINE` passes through. `FORM` is one of:
//!
//! - `argloom`: `args!`, with all that the spec says.
//! - `argh`: argh's derive, with what argh can declare.

use std::error::Error;
use std::{env, fs};

use describe::model::{
    Alias, Choice, Command, Count, Field, Placement, Relation, Role, Rule, Value,
};
use describe::{Argh, Argloom, Dialect};
use serde_json::Value as Json;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<()> {
    let words: Vec<String> = env::args().skip(1).collect();
    let [form, spec, lines @ ..] = &words[..] else {
        return Err("usage: from-spec FORM SPEC LINE...".into());
    };
    let mut root = parse_command(&serde_json::from_slice(&fs::read(spec)?)?)?;
    for line in lines {
        root.measure(&line.split_whitespace().collect::<Vec<_>>());
    }
    let dialect: &dyn Dialect = match form.as_str() {
        "argloom" => &Argloom { completion: false },
        "argh" => &Argh,
        _ => return Err(format!("no such form: {form}").into()),
    };
    print!("{}", describe::program(root, dialect));
    Ok(())
}

fn as_list(json: &Json) -> &[Json] {
    json.as_array().map_or(&[], Vec::as_slice)
}

fn to_text(json: &Json) -> Option<String> {
    json.as_str().map(str::to_owned)
}

fn list_aliases(json: &Json, hidden: bool) -> impl Iterator<Item = Alias> {
    let names = as_list(json).iter().filter_map(to_text);
    names.map(move |name| Alias { name, hidden })
}

fn parse_all<T>(json: &Json, read: fn(&Json) -> Result<T>) -> Result<Vec<T>> {
    as_list(json).iter().map(read).collect()
}

fn parse_command(spec: &Json) -> Result<Command> {
    Ok(Command {
        name: to_text(&spec["name"]).ok_or("a command has no name")?,
        aliases: list_aliases(&spec["aliases"], false)
            .chain(list_aliases(&spec["hidden_aliases"], true))
            .collect(),
        hidden: spec["hidden"] == true,
        help: to_text(&spec["help"]).unwrap_or_default(),
        fields: parse_all(&spec["params"], parse_field)?,
        rules: parse_all(&spec["constraints"], parse_rule)?,
        subcommands: parse_all(&spec["commands"], parse_command)?,
        subcommand_optional: spec["command_optional"] == true,
        measured: false,
    })
}

fn parse_field(spec: &Json) -> Result<Field> {
    let on = |key: &str| spec[key] == true;
    let role = match spec["kind"].as_str() {
        Some("flag") => Role::Flag,
        Some("count") => Role::Counter,
        Some("argument") => Role::Argument,
        _ => Role::Option,
    };
    let mut field = Field {
        id: to_text(&spec["id"]).ok_or("a parameter has no id")?,
        role,
        value: parse_value(spec),
        count: match (on("multiple"), on("required"), to_text(&spec["default"])) {
            (true, true, _) => Count::AtLeastOne,
            (true, false, _) => Count::Any,
            (false, _, Some(default)) => Count::Default(default),
            (false, true, None) => Count::Required,
            (false, false, None) => Count::Optional,
        },
        help: to_text(&spec["help"]).unwrap_or_default(),
        metavar: to_text(&spec["metavar"]),
        global: on("global"),
        hidden: on("hidden"),
        delimiter: to_text(&spec["delimiter"]).and_then(|text| text.chars().next()),
        bare_value: to_text(&spec["bare_value"]),
        placement: match (on("after_dashes"), on("trailing"), on("detached")) {
            (true, ..) => Placement::AfterDashes,
            (_, true, _) => Placement::Trailing,
            (.., true) => Placement::Detached,
            _ => Placement::Plain,
        },
        ..Field::default()
    };
    for alias in list_aliases(&spec["names"], false) {
        match alias.name.strip_prefix("--") {
            Some(long) if field.long.is_none() => field.long = Some(long.to_owned()),
            None if field.short.is_none() => field.short = alias.name.chars().nth(1),
            _ => field.aliases.push(alias),
        }
    }
    field
        .aliases
        .extend(list_aliases(&spec["hidden_names"], true));
    Ok(field)
}

fn parse_value(spec: &Json) -> Value {
    let choice = |word: String| {
        let aliases = spec["choice_aliases"].as_object().into_iter().flatten();
        let aliases = aliases.filter(|(_, target)| **target == word);
        let aliases = aliases.map(|(alias, _)| alias.clone()).collect();
        Choice { word, aliases }
    };
    match (as_list(&spec["choices"]), spec["type"].as_str()) {
        ([], Some("int")) => Value::Integer,
        ([], Some("path")) => Value::Path,
        ([], _) => Value::Text,
        (words, _) => Value::Choice(words.iter().filter_map(to_text).map(choice).collect()),
    }
}

fn parse_rule(spec: &Json) -> Result<Rule> {
    let described = &spec["rule"];
    let (relation, first, second) = match (described.as_str(), as_list(&spec["on"])) {
        (Some("mutually_exclusive"), [first, second]) => (Relation::Conflicts, first, second),
        (Some("last_wins"), [first, second]) => (Relation::Overrides, first, second),
        (None, [second]) if described["then"] == "require_all" => {
            (Relation::Requires, &described["if"]["is_set"], second)
        }
        _ => return Err(format!("not a rule between two parameters: {spec}").into()),
    };
    let id = |json| to_text(json).ok_or_else(|| format!("not a rule between two ids: {spec}"));
    Ok(Rule {
        relation,
        first: id(first)?,
        second: id(second)?,
    })
}
