//! The rows of Cloup's page: the term, help and bracketed notes of a parameter or a subcommand.

use crate::help::row::NoteKind;
use crate::help::{HelpRow, PageRequest, defaults, terms};
use crate::i18n::{Message, messages};
use crate::key::index::ParamIndex;
use crate::model::{
    CommandStack, Name, ParamKind, ParamSpec, SubcommandKind, SubcommandMetadata,
    list_shown_choices,
};
use crate::text::{ansi, prose, push_separated};
use crate::value::{Arity, PathKind, ValueKind};

pub(super) fn build_param_row(request: &PageRequest<'_>, index: ParamIndex) -> HelpRow {
    let stack = request.stack;
    let param = stack.param(index);
    let term = match param.kind {
        ParamKind::Argument => format_positional(stack, param),
        _ => format_option(stack, param, &stack.visible_names(request.depth, index)),
    };
    let mut row = HelpRow::from_parts(term.into(), request.select_param_help(index));
    let mut text = append_deprecation(stack, &row.help, param.help.deprecated.as_deref());
    add_notes(request, index, &mut row);
    if !row.notes.is_empty() {
        let notes = row.notes().collect::<Vec<&str>>().join("; ");
        text = prose::append_note(&text, "  ", &format!("[{notes}]"));
    }
    if param.help.deprecated.is_some() {
        row.add_note(stack, NoteKind::Constraint, &messages::deprecated_label());
    }
    let mut choice_list = String::new();
    for choice in list_shown_choices(stack, param) {
        row.choices.push(choice.clone());
        if !choice.help.is_empty() {
            let item = format!("- {}: {}", choice.name, prose::extract_summary(&choice.help));
            push_separated(&mut choice_list, "\n", &item);
        }
    }
    request.record_difference(!choice_list.is_empty());
    if !(request.is_brief || choice_list.is_empty()) {
        text = prose::append_paragraph(&text, &choice_list);
    }
    row.text = text.into();
    row
}

pub(super) fn build_subcommand_row(
    request: &PageRequest<'_>,
    metadata: &SubcommandMetadata,
    kind: SubcommandKind,
) -> HelpRow {
    let stack = request.stack;
    let mut row = HelpRow::from_parts(metadata.name.clone(), "".into());
    let mut suffix = append_deprecation(stack, "", metadata.deprecated.as_deref());
    if !suffix.is_empty() {
        row.add_note(stack, NoteKind::Constraint, &messages::deprecated_label());
    }
    if kind == SubcommandKind::Default {
        let note = messages::default_command_note();
        row.add_note(stack, NoteKind::Default, &note);
        push_separated(&mut suffix, " ", &format!("[{}]", stack.format_message(&note)));
    }
    if let Some(short_help) = &metadata.short_help {
        row.help = request.trim_full_stop(short_help.clone());
        if !suffix.is_empty() {
            row.text = prose::append_note(&row.help, " ", &suffix).into();
        }
    } else {
        let paragraph = prose::first_paragraph(metadata.any_help()).to_owned();
        let summary = prose::extract_summary(&request.trim_full_stop(paragraph.into()));
        (row.text, row.help) = (summary.clone().into(), summary.into());
        row.summary_suffix = Some(suffix);
    }
    row
}

/// `fast|slow`, in the normalized form in which choices are compared.
fn format_choices(stack: &CommandStack, param: &ParamSpec) -> String {
    let (reader, mut names) = (&param.value.reader, String::new());
    for choice in &list_shown_choices(stack, param) {
        match &*reader.normalize {
            Some(normalize) => push_separated(&mut names, "|", &normalize(&choice.name)),
            None => push_separated(&mut names, "|", &choice.name),
        }
    }
    ansi::escape(&names)
}

#[inline(never)]
pub(super) fn append_deprecation(stack: &CommandStack, help: &str, note: Option<&str>) -> String {
    let label = match note {
        None => return help.into(),
        Some("") => messages::deprecated_note(),
        Some(note) => messages::deprecated_note_with(note),
    };
    prose::append_note(help, " ", &stack.format_message(&label))
}

fn format_option(stack: &CommandStack, param: &ParamSpec, names: &[&Name]) -> String {
    let mut term = terms::format_names(names);
    if param.kind == ParamKind::Option {
        let (open, close) = terms::get_value_delimiters(param);
        push_separated(&mut term, open, &format_metavar(stack, param, !close.is_empty()));
        term.push_str(close);
        if let Some(terminator) = &param.syntax.terminator {
            push_separated(&mut term, " ", terminator);
        }
    }
    term
}

fn format_metavar(stack: &CommandStack, param: &ParamSpec, is_bracketed: bool) -> String {
    let reader = &param.value.reader;
    if let Some(metavar) = &param.help.metavar {
        return String::from(&**metavar);
    }
    let choices = format_choices(stack, param);
    let mut metavar = match (reader.path.kind, reader.kind, &*reader.bounds) {
        _ if !choices.is_empty() && is_bracketed => choices,
        _ if !choices.is_empty() => format!("[{choices}]"),
        (PathKind::File, ..) => stack.format_message(&messages::file_placeholder()),
        (PathKind::Directory, ..) => stack.format_message(&messages::directory_placeholder()),
        (_, ValueKind::Integer(_) | ValueKind::Float, Some(_)) => {
            stack.format_message(&messages::range_placeholder(&reader.kind.placeholder()))
        }
        _ => stack.format_message(&reader.kind.placeholder()),
    };
    if let Some(delimiter) = param.value.delimiter.filter(|_| reader.token_count.min > 1) {
        return format_delimited(stack, param, metavar, delimiter);
    } else if !reader.tuple_kinds.is_empty() {
        reader.tuple_kinds.iter().for_each(|kind| {
            push_separated(&mut metavar, " ", &stack.format_message(&kind.placeholder()))
        });
        return format!("<{metavar}>...");
    }
    metavar
        + if param.syntax.token_count.unwrap_or(reader.token_count).max > 1 { "..." } else { "" }
}

/// The placeholder of a tuple whose parts are in one argument: `KEY=VALUE`, `INTEGER,INTEGER`.
fn format_delimited(
    stack: &CommandStack,
    param: &ParamSpec,
    first: String,
    delimiter: char,
) -> String {
    let (reader, mut metavar) = (&param.value.reader, first.clone());
    if delimiter == '=' && reader.token_count.min == 2 {
        return stack.format_message(&messages::key_value_placeholder());
    } else if reader.tuple_kinds.is_empty() && reader.token_count.min > 2 {
        return format!("{first}{delimiter}...");
    }
    for index in 0..reader.token_count.min - 1 {
        metavar.push(delimiter);
        let kind = reader.tuple_kinds.get(index);
        metavar.push_str(
            &kind.map_or_else(|| first.clone(), |kind| stack.format_message(&kind.placeholder())),
        );
    }
    metavar
}

/// `FILE`, `[FILE]...`, `{fast|slow}`, `[-- ARGS...]`.
pub(super) fn format_positional(stack: &CommandStack, param: &ParamSpec) -> String {
    let dashes = if param.syntax.after_dashes { "-- " } else { "" };
    if let Some(metavar) = &param.help.metavar {
        return String::from(dashes) + metavar;
    }
    let choices = format_choices(stack, param);
    let (open, close) = match (param.required, !choices.is_empty()) {
        (true, false) => ("", ""),
        (true, true) => ("{", "}"),
        (false, _) => ("[", "]"),
    };
    let name = if choices.is_empty() { param.label() } else { choices };
    let more = if param.value.arity == Arity::Many || param.tokens_per_occurrence().max > 1 {
        "..."
    } else {
        ""
    };
    if param.syntax.after_dashes && !param.required {
        return format!("[-- {name}{more}]");
    }
    format!("{dashes}{open}{name}{close}{more}")
}

/// Adds the notes that follow the help in brackets.
fn add_notes(request: &PageRequest<'_>, index: ParamIndex, row: &mut HelpRow) {
    let stack = request.stack;
    let param = stack.param(index);
    let inherited = || {
        stack
            .settings(stack.depth_of(index))
            .get(|settings| settings.show_default)
            .filter(|_| param.is_option())
    };
    let show_env = param
        .help
        .show_env
        .or_else(|| stack.settings(stack.depth_of(index)).get(|settings| settings.show_env));
    if let Some(name) = stack.format_env_names(index).filter(|_| show_env == Some(true)) {
        row.add_note(stack, NoteKind::Other, &messages::env_var_note(&name));
    }
    if param.help.show_default.or_else(inherited) == Some(true) {
        defaults::add_notes(request, index, &|default| default, row);
    }
    if let Some(bounds) = param.value.reader.bounds.as_ref().filter(|_| param.is_option()) {
        row.add_note(stack, NoteKind::Other, &Message::text(&bounds.text));
    }
    let mut notes =
        Vec::from_iter((param.required && param.is_option()).then(messages::required_note));
    if let Some(hook) = stack.hooks().get::<crate::help::ConditionHelp>() {
        (hook.add_note)(request, index, &mut notes);
    }
    notes.iter().for_each(|note| row.add_note(stack, NoteKind::Constraint, note));
}
