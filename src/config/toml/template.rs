//! The config template: a commented file with every setting, for a user to start from.
//!
//! A value in a file counts as set, while a default does not. So a default is marked as safe to
//! uncomment only if that cannot change the result; any other setting is an example.

use std::collections::BTreeSet;

use super::document::TomlTable;
use super::names::{KeyIndex, list_key_names};
use super::project::is_free_path;
use super::values::Converter;
use crate::config::{self, ConfigScope, FileLocation, ProjectRestriction};
use crate::constraint::describe::describe_predicate;
use crate::constraint::describe::visibility::reads_any;
use crate::constraint::{ParamLookup, Term};
use crate::error::{Error, ErrorKind};
use crate::i18n::{Message, messages};
use crate::key::ParamId;
use crate::key::index::ParamIndex;
use crate::model::{Command, CommandStack, ConfigAccess, ParamSpec, StaticDefault, walk_commands};
use crate::schema::{is_bare, token_range};
use crate::text::ansi;
use crate::value::{Arity, ValueKind};

enum TemplateLine {
    Text(String),
    /// The dotted keys of a table.
    Header(String),
    /// `keys` is the fully qualified key.
    Setting {
        id: ParamId,
        keys: String,
        assignment: String,
        effect: ParseEffect,
    },
}

/// Whether writing a setting's line into a file can change the result of a parse.
#[derive(Clone, Copy, PartialEq, Eq)]
enum ParseEffect {
    Never,
    /// The line has the default's value, but makes the parameter count as set.
    IfTested,
    Always,
}

pub(crate) fn render_template(root: Command) -> Result<String, Error> {
    let table = find_shared_table(&root);
    let mut profile_notes = Vec::new();
    let (mut lines, mut tested, mut table_conflict_note) = (Vec::new(), Vec::new(), String::new());
    // A parent's parameter may be restricted only when one of its subcommands is chosen.
    let mut restriction_notes: Vec<(ParamId, String)> = Vec::new();
    walk(root, &mut |stack| {
        collect_restriction_notes(stack, &mut restriction_notes);
        collect_tested_params(stack.last(), &mut tested);
        // Each declaration of a shared global may have its own default and constraints.
        tested.extend(stack.shared_globals().flatten().map(|&index| stack.param(index).id));
        if stack.depth() == 0 {
            table_conflict_note =
                plain_lines(&stack.format_message(&messages::template_or_table())).join(" ");
        }
        let is_hidden =
            |depth: usize| stack.subcommand_entry(depth).is_some_and(|entry| entry.hidden);
        if !(1..=stack.depth()).any(is_hidden) {
            write_command(stack, &table, &mut lines);
            write_profile_notes(stack, &table, &mut profile_notes);
        }
    })?;
    // These come last, since a header that the user uncomments claims every key below it.
    lines.append(&mut profile_notes);
    // Every table that a header opens, and its ancestors.
    let mut tables = BTreeSet::new();
    for line in &lines {
        if let TemplateLine::Header(keys) = line {
            let ancestors = keys.match_indices('.').map(|(position, _)| &keys[..position]);
            tables.extend(ancestors.chain([&**keys]));
        }
    }
    let text = lines.iter().map(|line| match line {
        TemplateLine::Text(text) => format!("{text}\n"),
        TemplateLine::Header(keys) => format!("\n[{keys}]\n"),
        TemplateLine::Setting { keys, assignment, .. } if tables.contains(&**keys) => {
            format!("## {table_conflict_note}\n## {assignment}\n")
        }
        TemplateLine::Setting { id, assignment, .. }
            if let Some((_, note)) = restriction_notes.iter().find(|entry| entry.0 == *id) =>
        {
            format!("## {note}\n## {assignment}\n")
        }
        TemplateLine::Setting { id, assignment, effect, .. } => {
            let is_safe = *effect == ParseEffect::Never
                || (*effect == ParseEffect::IfTested && !tested.contains(id));
            format!("{} {assignment}\n", if is_safe { "#" } else { "##" })
        }
    });
    Ok(text.collect())
}

/// Visits every command that can have a table, parents first.
pub(super) fn walk(root: Command, visit: &mut dyn FnMut(&CommandStack)) -> Result<(), Error> {
    let errors = walk_commands(root, true, &mut |stack| {
        // The table of a command that reads no config still counts for a subcommand that does.
        let is_unread = config::declared_config_scope(stack) == ConfigScope::Nothing
            && stack.last().subcommands.is_empty();
        if !stack.is_external() && !is_unread {
            visit(stack);
        }
        true
    });
    let faults: Vec<_> = errors.into_iter().flat_map(Error::into_faults).collect();
    if faults.is_empty() { Ok(()) } else { Err(Error::new(ErrorKind::Definition, faults)) }
}

/// The last command's own parameters that a file can set.
pub(super) fn iter_settable(stack: &CommandStack) -> impl Iterator<Item = ParamIndex> {
    stack.last_frame().indices().filter(|&index| is_settable(stack, index))
}

pub(super) fn is_settable(stack: &CommandStack, index: ParamIndex) -> bool {
    let naming = super::list_file_params(stack);
    stack.param(stack.primary_index(index)).is_configurable()
        && stack.declarations(index).all(|index| !naming.contains(&stack.id_of(index)))
}

/// The table that all of the program's files use, or none if they differ.
fn find_shared_table(root: &Command) -> Vec<String> {
    let files = config::TomlFile::list_declared(root).iter();
    let found = files.filter(|file| !matches!(file.location, FileLocation::NamedBy(_)));
    let mut tables = found.map(|file| &file.table);
    let first = tables.next().cloned().unwrap_or_default();
    if tables.all(|table| *table == first) { first } else { Vec::new() }
}

/// Appends one note for each parameter on `stack` that a project's file may not set.
fn collect_restriction_notes(stack: &CommandStack, notes: &mut Vec<(ParamId, String)>) {
    if !super::reads_project_files(stack) {
        return;
    }
    let restrictions = config::get_project_restrictions(stack);
    for index in stack.indices() {
        let note = match restrictions[stack.primary_index(index)] {
            Some(ProjectRestriction::Sensitive) => messages::template_not_in_project(),
            Some(ProjectRestriction::CommandAcceptsSecret) => messages::template_not_with_secret(),
            None => continue,
        };
        let id = stack.id_of(index);
        if notes.iter().all(|entry| entry.0 != id) {
            notes.push((id, plain_lines(&stack.format_message(&note)).join(" ")));
        }
    }
}

/// Appends the parameters whose presence a constraint or condition of `command` tests.
fn collect_tested_params(command: &Command, tested: &mut Vec<ParamId>) {
    tested.extend(command.constraints().iter().flat_map(|bound| Term::list_params(&bound.terms)));
    let guards = command.params.iter().filter_map(|param| param.guard());
    for condition in command.list_conditions().into_iter().chain(guards) {
        condition.collect_presence_tests(tested);
    }
}

fn write_command(stack: &CommandStack, root: &[String], lines: &mut Vec<TemplateLine>) {
    let mut push_message = |message: Message| push_comment(&stack.format_message(&message), lines);
    if stack.depth() == 0 {
        push_message(messages::template_title(&stack.command_path(0)));
        push_message(messages::template_legend());
    }
    let key_index = KeyIndex::new(stack, stack.depth());
    // A shared key is listed once, and a shadowed key is omitted.
    let listed_key = |index: ParamIndex| {
        let is_own =
            |key: &str| key_index.find(key).first().is_some_and(|owner| owner.index == index);
        let mut keys = list_key_names(stack, index).into_iter();
        let key = keys.find(|key| !key.hidden && !key.negated && is_own(key.text))?;
        stack.param(index).help.deprecated.is_none().then_some((index, key.text))
    };
    let listed: Vec<(ParamIndex, &str)> = iter_settable(stack).filter_map(listed_key).collect();
    let header = format_table_keys(stack, root);
    if !header.is_empty() && !listed.is_empty() {
        lines.push(TemplateLine::Header(header.join(".")));
    }
    for (index, name) in listed {
        let param = stack.param(index);
        lines.push(TemplateLine::Text(String::new()));
        push_comment(&stack.param_help(index), lines);
        if let Some(condition) = stack.build_acceptance_condition(index)
            && !reads_any(&condition, &|id| stack.is_hidden(id))
        {
            let note = messages::template_only_if(&describe_predicate(&condition, true, stack));
            push_comment(&stack.format_message(&note), lines);
        }
        // Each declaration of a shared name has its own choices.
        if param.value.reader.visible_choices().next().is_some()
            && !param.has_namesakes()
            && !param.secret
        {
            let choices = messages::template_choices(&param.value.reader.format_choices(", "));
            push_comment(&stack.format_message(&choices), lines);
        }
        let key: Vec<String> = if key_index.requires_quotes(stack.last(), name) {
            vec![quote(name)]
        } else {
            name.split('.').map(format_key).collect()
        };
        let default =
            param.list_default_tokens().map(|tokens| (format_value(param, &tokens), tokens));
        let effect = match &default {
            Some((text, tokens)) if key_index.find(name).len() == 1 => {
                classify_effect(param, text, tokens)
            }
            _ => ParseEffect::Always,
        };
        let value = default
            .map_or_else(|| format_value(param, &list_example_tokens(param)), |found| found.0);
        let assignment = format!("{} = {value}", key.join("."));
        let keys = [&header[..], &key].concat().join(".");
        lines.push(TemplateLine::Setting { id: param.id, keys, assignment, effect });
    }
}

/// Writes an example header for each table of profiles that the last command declares.
fn write_profile_notes(stack: &CommandStack, root: &[String], lines: &mut Vec<TemplateLine>) {
    for (index, param) in stack.last_frame().params() {
        let Some(profile) = param.sources.profile.as_ref() else { continue };
        if stack.is_param_hidden(index) {
            continue;
        }
        let mut keys = format_table_keys(stack, root);
        keys.extend([format_key(&profile.table), "NAME".into()]);
        let header = keys.join(".");
        lines.push(TemplateLine::Text(String::new()));
        push_comment(&stack.format_message(&messages::template_profile(&param.label())), lines);
        if let Some(entry) = stack.last().visible_subcommands().next() {
            let table = format!("{header}.{}", format_key(&entry.metadata.name));
            push_comment(&stack.format_message(&messages::template_profile_table(&table)), lines);
        }
        push_comment(&format!("[{header}]"), lines);
    }
}

/// The keys that lead to the last command's table, which is inside the table at `root`.
fn format_table_keys(stack: &CommandStack, root: &[String]) -> Vec<String> {
    let commands = (1..=stack.depth()).map(|depth| &*stack.command(depth).metadata.name);
    root.iter().map(String::as_str).chain(commands).map(format_key).collect()
}

/// The lines of the author's text, without styles or control characters.
pub(super) fn plain_lines(text: &str) -> Vec<String> {
    let text = ansi::strip_styles(crate::text::prose::strip_verbatim_marker(text))
        .replace(['\u{8}', '\r'], "")
        .replace('\t', " ");
    text.trim().lines().map(|line| ansi::escape(line.trim())).collect()
}

fn push_comment(text: &str, lines: &mut Vec<TemplateLine>) {
    let commented = plain_lines(text).into_iter().map(|line| format!("## {line}"));
    lines.extend(commented.map(|line| TemplateLine::Text(line.trim_end().to_owned())));
}

/// `text` as a TOML basic string.
fn quote(text: &str) -> String {
    let escape = |character: char| match character {
        '"' | '\\' | '\n' | '\t' => character.escape_default().to_string(),
        _ if character.is_control() => format!("\\u{:04X}", u32::from(character)),
        _ => character.to_string(),
    };
    format!("\"{}\"", String::from_iter(text.chars().map(escape)))
}

fn format_key(key: &str) -> String {
    let is_bare = key.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-_".contains(&byte));
    if is_bare && !key.is_empty() { key.to_owned() } else { quote(key) }
}

fn list_example_tokens(param: &ParamSpec) -> Vec<String> {
    let (count, reader) = (token_range(param).min.max(1), &param.value.reader);
    let example = |position: usize| {
        let is_choice = (position == 0 || reader.tuple_kinds.is_empty()) && !param.secret;
        match (reader.visible_choices().next().filter(|_| is_choice), reader.kind_at(position)) {
            (Some(choice), _) => choice.name(),
            (_, ValueKind::Integer(_) | ValueKind::Float) => "1",
            (_, ValueKind::Boolean) => "true",
            _ => "...",
        }
    };
    (0..count).map(example).map(str::to_owned).collect()
}

/// Formats `tokens` as a TOML value.
fn format_value(param: &ParamSpec, tokens: &[String]) -> String {
    let array = |items: Vec<String>| format!("[{}]", items.join(", "));
    let occurrence = |tokens: &[String]| -> Vec<String> {
        let kind_at = |position| param.value.reader.kind_at(position);
        let format = |(position, token): (usize, &String)| {
            if is_bare(token, kind_at(position)) { token.clone() } else { quote(token) }
        };
        tokens.iter().enumerate().map(format).collect()
    };
    let width = param.value.reader.token_count;
    let has_distinct_keys =
        || BTreeSet::from_iter(tokens.iter().step_by(2)).len() * 2 == tokens.len();
    let is_table = param.has_entries() && param.value.delimiter.is_some() && !tokens.is_empty();
    match param.value.arity {
        _ if is_table && has_distinct_keys() => {
            let entry =
                |pair: &[String]| format!("{} = {}", format_key(&pair[0]), occurrence(pair)[1]);
            format!("{{ {} }}", Vec::from_iter(tokens.chunks(2).map(entry)).join(", "))
        }
        Arity::Many if width.max > 1 => {
            let length = if width.varies() { tokens.len().max(1) } else { width.max };
            array(tokens.chunks(length).map(|tokens| array(occurrence(tokens))).collect())
        }
        _ if param.is_multi_token() => array(occurrence(tokens)),
        _ => occurrence(tokens).concat(),
    }
}

/// The effect on a parse of setting `param` to `text`, which is its default `tokens` as TOML.
fn classify_effect(param: &ParamSpec, text: &str, tokens: &[String]) -> ParseEffect {
    // A file's value takes precedence over a prompt and over any dependent default.
    let is_dynamic = param.dependencies().is_some() || param.prompt().is_some();
    // In a project's file, a path outside its directory would be reported.
    let is_free = |(index, token): (usize, &String)| is_free_path(param, index, token.as_ref());
    let has_free_path = param.sources.config_access != ConfigAccess::AlsoInProject
        && tokens.iter().enumerate().any(is_free);
    // In a project's file, the name of a profile may be reported too.
    let is_selector = param.sources.profile.is_some();
    if is_dynamic || is_selector || !round_trips_as_toml(param, text, tokens) || has_free_path {
        return ParseEffect::Always;
    }
    let is_zero = param.value.zero.is_some() && matches!(text, "false" | "0");
    if is_zero && !param.is_flag_pair() { ParseEffect::Never } else { ParseEffect::IfTested }
}

/// Whether `text` parses back to `tokens`. A relative path does not, nor does a value whose
/// `Display` differs from its input.
fn round_trips_as_toml(param: &ParamSpec, text: &str, tokens: &[String]) -> bool {
    let Ok(document) = TomlTable::parse(&format!("key = {text}")) else { return false };
    let converter =
        Converter { param, negated: false, directory: "elsewhere".as_ref(), home: None };
    let Ok(mut read) = converter.to_tokens(&document.entries()[0].item) else { return false };
    if !read.iter().eq(tokens.iter().map(String::as_str)) {
        return false;
    }
    let Some(StaticDefault::Literal(_)) = *param.sources.default else { return true };
    // Whether a path exists depends on the user's machine.
    let format = param.value.format.filter(|_| param.value.reader.path.check.is_none());
    param.value.reader.round_trips()
        && format.is_none_or(|format| {
            param.parse_items(&mut read).is_ok_and(|it| format(&*it) == tokens)
        })
}
