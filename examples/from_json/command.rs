//! A command, its settings and its subcommands from their description.

use std::cell::RefCell;
use std::rc::Rc;

use argloom::{
    Command, DefaultMap, FormatterSettings, HelpStyle, PromptMode, RowSep, Section, Settings,
    Subcommand, Theme, external_subcommand, no_config_flag, subcommand,
};
use serde_json::Value;

use crate::param::{self, Handle, Named};
use crate::rule;

/// The parameters of one command, and those of its ancestors.
pub struct Scope {
    /// The names of the subcommands that lead to the command.
    pub path: Vec<&'static str>,
    pub params: Vec<Named>,
    parent: Option<Rc<Scope>>,
}

impl Scope {
    /// The nearest parameter with this id.
    pub fn find(&self, id: &Value) -> &dyn Handle {
        match self.params.iter().rfind(|named| *id == named.id) {
            Some(named) => &*named.handle,
            None => self.parent.as_ref().expect("a declared id").find(id),
        }
    }
}

/// Every command that has been defined so far. One may be defined although the parse ends in another.
pub type Declared = Rc<RefCell<Vec<Rc<Scope>>>>;

pub fn as_list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

pub fn as_str(value: &Value) -> &str {
    value.as_str().expect("a string")
}

/// A string as it is, and anything else as JSON writes it.
pub fn to_text(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), str::to_owned)
}

pub fn to_number(value: &Value) -> usize {
    value.as_u64().expect("a count") as usize
}

pub fn build(spec: Value) -> (Command, Declared) {
    // A static description lends its texts, as a program's literals do, also to lazy subcommands.
    let spec: &'static Value = Box::leak(Box::new(spec));
    let declared = Declared::default();
    let mut cli = Command::new(to_text(&spec["name"]));
    if let Some(help) = spec.get("help") {
        cli.help(as_str(help));
    }
    if let Some(version) = spec.get("version") {
        cli.version(to_text(version));
    }
    if spec["deprecated"] == true {
        cli.deprecated("");
    }
    define(&mut cli, spec, None, &declared);
    (cli, declared)
}

fn define(cli: &mut Command, spec: &'static Value, parent: Option<Rc<Scope>>, declared: &Declared) {
    if let Some(epilog) = spec.get("epilog") {
        cli.epilog(as_str(epilog));
    }
    // A command that declares no subcommand of its own does not need an external one.
    cli.subcommand_optional(spec["command_optional"] == true || spec.get("commands").is_none());
    spec["settings"]
        .as_object()
        .into_iter()
        .flatten()
        .for_each(|(name, value)| set(cli, name, value));

    if let Some(on) = spec["reads_config"].as_bool() {
        cli.settings().reads_config(on);
    }

    let params = as_list(&spec["params"]);
    let scope = Rc::new(Scope {
        path: parent
            .as_ref()
            .map_or_default(|it| [&it.path[..], &[as_str(&spec["name"])]].concat()),
        params: params.iter().map(|param| param::add(cli, param)).collect(),
        parent,
    });
    declared.borrow_mut().push(Rc::clone(&scope));
    for named in &scope.params {
        named.handle.add_dependencies(cli, named.spec, &scope);
        if named.spec["config_file"] == true {
            add_named_file(cli, named);
        }
    }

    for (index, described) in as_list(&spec["groups"]).iter().enumerate() {
        let constraint =
            described.get("rule").map(|rule| rule::build_constraint(rule, cli, &scope));
        let mut group = cli.group(to_text(&described["title"]));
        let members = scope.params.iter().filter(|named| named.spec["group"] == index);
        group.include(members.map(|named| named.handle.operand()).collect::<Vec<_>>());
        if let Some(help) = described.get("help") {
            group.help(to_text(help));
        }
        if described["hidden"] == true {
            group.hidden();
        }
        if let Some(constraint) = constraint {
            group.constraint(constraint);
        }
    }
    for bound in as_list(&spec["constraints"]) {
        cli.constrain(
            rule::build_constraint(&bound["rule"], cli, &scope),
            rule::build_operands(&bound["on"], cli, &scope),
        );
    }

    for described in as_list(&spec["sections"]) {
        cli.section(build_section(described));
    }
    for child in as_list(&spec["commands"]) {
        let (scope, declared) = (Rc::clone(&scope), Rc::clone(declared));
        cli.add(
            build_subcommand(child, spec)
                .define(move |cmd| define(cmd, child, Some(scope), &declared)),
        );
    }
    if spec["external"] == true {
        cli.add(external_subcommand());
    }
}

#[cfg(feature = "toml")]
fn add_named_file(cli: &mut Command, named: &Named) {
    use argloom::{Key, TomlFile};
    use std::path::PathBuf;

    let key = named.handle.key();
    let file = (key.downcast_ref::<Key<Option<PathBuf>>>().copied().map(TomlFile::named_by))
        .or_else(|| key.downcast_ref::<Key<PathBuf>>().copied().map(TomlFile::named_by))
        .or_else(|| key.downcast_ref::<Key<Vec<PathBuf>>>().copied().map(TomlFile::named_by));
    cli.toml_file(file.expect("a config file is named by a path"));
}

#[cfg(not(feature = "toml"))]
fn add_named_file(_: &mut Command, _: &Named) {
    panic!("config files need the feature `toml`");
}

fn build_subcommand(spec: &'static Value, parent: &Value) -> Subcommand {
    let mut entry = as_list(&spec["aliases"])
        .iter()
        .map(to_text)
        .fold(subcommand(as_str(&spec["name"])), Subcommand::alias);
    entry =
        as_list(&spec["hidden_aliases"]).iter().map(to_text).fold(entry, Subcommand::hidden_alias);
    if parent["default_command"] == spec["name"] {
        entry = entry.default();
    }
    for (field, value) in spec.as_object().into_iter().flatten() {
        entry = match field.as_str() {
            "help" => entry.help(as_str(value)),
            "short_help" => entry.short_help(as_str(value)),
            "hidden" if *value == true => entry.hidden(),
            "deprecated" if *value == true => entry.deprecated(""),
            "section" if value.is_u64() => {
                entry.section(build_section(&parent["sections"][to_number(value)]))
            }
            _ => entry,
        };
    }
    entry
}

fn build_section(spec: &Value) -> Section {
    let section = Section::from(to_text(&spec["title"]));
    if spec["sorted"] == true { section.sorted() } else { section }
}

fn set(cli: &mut Command, name: &str, value: &Value) {
    let on = *value == true;
    match name {
        "allow_extra_args" => cli.allow_extra_args(on),
        "allow_interspersed_args" => cli.allow_interspersed_args(on),
        "ignore_unknown_options" => cli.ignore_unknown_options(on),
        "no_args_is_help" => cli.no_args_is_help(on),
        "interactive_flag" => {
            if on {
                cli.add(argloom::interactive_flag());
            }
            cli
        }
        "no_config_flag" => {
            if on {
                cli.add(no_config_flag());
            }
            cli
        }
        #[cfg(feature = "json")]
        "json_interface" => {
            if on {
                cli.json_interface();
            }
            cli
        }
        #[cfg(feature = "toml")]
        // A file at a relative path would be restricted as a project's.
        "toml" => as_list(value).iter().fold(cli, |cli, file| {
            let file = std::path::absolute(to_text(file)).expect("a config file has a path");
            cli.toml_file(argloom::TomlFile::at(file))
        }),
        _ => {
            set_inherited(cli.settings(), name, value);
            cli
        }
    };
}

fn set_inherited(settings: &mut Settings, name: &str, value: &Value) {
    let on = *value == true;
    let layout = FormatterSettings::new();
    match name {
        "auto_envvar_prefix" => settings.auto_envvar_prefix(to_text(value)),
        // clap's conventions are the default.
        "conventions" => settings,
        "dash_values" => settings.dash_values(on),
        "help_style" if value == "modern" => settings.help_style(HelpStyle::modern()),
        "help_style" => settings.help_style(HelpStyle::cloup()),
        "allow_repeats" => settings.allow_repeats(on),
        "match_prefixes" => settings.match_prefixes(on),
        "response_files" => settings.response_files(on),
        "default_map" => settings.default_map(build_default_map(value)),
        "help_option_names" => settings.help_option_names(param::join_names(value)),
        "ignore_case" if on => settings.normalize_tokens(str::to_lowercase),
        "ignore_case" => settings.normalize_tokens(str::to_owned),
        "show_default" => settings.show_default(on),
        "align_option_groups" => settings.align_option_groups(on),
        "align_sections" => settings.align_sections(on),
        "show_constraints" => settings.show_constraints(on),
        "show_subcommand_aliases" => settings.show_subcommand_aliases(on),
        "negatable_flags" => settings.negatable_flags(on),
        "reads_config" => settings.reads_config(on),
        "stronger_source_wins" => settings.stronger_source_wins(on),
        "check_constraints_consistency" => settings.check_constraints_consistency(on),
        "prompts" if value == "never" => settings.prompt_mode(PromptMode::Never),
        "prompts" if value == "terminal" => settings.prompt_mode(PromptMode::Terminal),
        "prompts" if value == "tty" => settings.prompt_mode(PromptMode::Tty),
        "prompts" => settings.prompt_mode(PromptMode::Always),
        "theme" if value == "dark" => settings.theme(Theme::dark()),
        "theme" if value == "light" => settings.theme(Theme::light()),
        "theme" => settings.theme(Theme::plain()),
        "width" => settings.formatter(layout.width(to_number(value))),
        "max_width" => settings.formatter(layout.max_width(to_number(value))),
        "indent_increment" => settings.formatter(layout.indent_increment(to_number(value))),
        "col1_max_width" => settings.formatter(layout.col1_max_width(to_number(value))),
        "col2_min_width" => settings.formatter(layout.col2_min_width(to_number(value))),
        "col_spacing" => settings.formatter(layout.col_spacing(to_number(value))),
        "row_sep" => settings.formatter(layout.row_sep(build_row_sep(value))),
        _ => panic!("unknown setting {name}"),
    };
}

fn build_row_sep(spec: &Value) -> RowSep {
    let separator = spec
        .get("line")
        .map_or_else(|| RowSep::text(to_text(&spec["text"])), |line| RowSep::line(to_text(line)));
    match (spec["if_multiline"].as_u64(), spec["if_multiline"].as_f64()) {
        (Some(rows), _) => separator.if_multiline_rows(rows as usize),
        (None, Some(share)) => separator.if_multiline_share(share),
        (None, None) => separator,
    }
}

fn build_default_map(spec: &Value) -> DefaultMap {
    spec.as_object().into_iter().flatten().fold(
        DefaultMap::new(),
        |map, (key, value)| match value {
            Value::Null => map,
            Value::Object(_) => map.subcommand(key, build_default_map(value)),
            Value::Array(items) => map.list(key, items.iter().map(to_text)),
            _ => map.value(key, to_text(value)),
        },
    )
}
