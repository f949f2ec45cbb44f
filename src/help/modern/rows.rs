//! The rows of a modern page: the term, help and notes of a parameter or a subcommand.

use super::placeholder;
use crate::help::row::NoteKind;
use crate::help::{HelpRow, PageRequest, defaults, terms};
use crate::i18n::{Message, messages};
use crate::key::index::ParamIndex;
use crate::model::{
    CommandStack, ParamKind, ParamSpec, SubcommandKind, SubcommandMetadata, list_shown_choices,
};
use crate::text::{ansi, push_separated};
use crate::value::{Arity, ValueRange};

pub(super) fn build_param_row(
    request: &PageRequest<'_>,
    index: ParamIndex,
    constraint_notes: &[Message],
) -> HelpRow {
    let stack = request.stack;
    let (param, own_depth) = (stack.param(index), stack.depth_of(index));
    let term = if param.kind == ParamKind::Argument {
        placeholder::format_positional(stack, param)
    } else {
        let mut term = terms::format_names(&stack.visible_names(request.depth, index));
        placeholder::push_option_value(&mut term, stack, param);
        term
    };
    let mut row = HelpRow::from_parts(term.into(), request.select_param_help(index));
    if let Some(note) = &param.help.deprecated {
        row.add_note(stack, NoteKind::Constraint, &describe_deprecation(note));
    }
    for note in constraint_notes {
        row.add_note(stack, NoteKind::Constraint, note);
    }
    add_choices(request, param, &mut row);
    add_value_notes(stack, param, &mut row);
    let inherited = stack.settings(own_depth).get(|settings| settings.show_default);
    if param.help.show_default.or(inherited) != Some(false) {
        // A command's `show_default` does not request the zero value of every flag.
        let explicit = param.help.show_default.or(inherited.filter(|_| param.value.zero.is_none()));
        let simplify = |default| simplify_default(param, default, explicit.is_some());
        defaults::add_notes(request, index, &simplify, &mut row);
    }
    let show_env =
        param.help.show_env.or(stack.settings(own_depth).get(|settings| settings.show_env));
    if show_env.unwrap_or(!param.sources.env.is_empty())
        && let Some(names) = stack.format_env_names(index)
    {
        row.add_note(stack, NoteKind::Other, &messages::env_note(&names));
    }
    if param.kind == ParamKind::Counter || (param.is_option() && param.value.arity == Arity::Many) {
        row.add_note(stack, NoteKind::Other, &messages::repeatable_note());
    }
    row
}

/// Shows a flag's default as an option name. A reader assumes off and zero, so those are omitted
/// unless `shows_zero` is true.
fn simplify_default(param: &ParamSpec, default: String, shows_zero: bool) -> String {
    let name = param.visible_names().find(|name| name.without_dashes() == default);
    match name.filter(|_| param.kind == ParamKind::Flag) {
        Some(name) if name.negated && !shows_zero => String::new(),
        Some(name) => ansi::escape(&name.text),
        None if !shows_zero && matches!(default.as_str(), "0" | "false") => String::new(),
        None => default,
    }
}

/// Adds the choices: as a list with their help on a full page, and otherwise as a note.
fn add_choices(request: &PageRequest<'_>, param: &ParamSpec, row: &mut HelpRow) {
    let choices = list_shown_choices(request.stack, param);
    let has_help = choices.iter().any(|choice| !choice.help.is_empty());
    request.record_difference(has_help);
    let mut names = String::new();
    for choice in choices {
        row.choices.push(choice.clone());
        if has_help && !request.is_brief {
            row.choice_help.push(request.trim_full_stop(request.extract_brief(&choice.help)));
        } else {
            push_separated(&mut names, ", ", &ansi::escape_and_quote(&choice.name));
        }
    }
    if !names.is_empty() {
        row.add_note(request.stack, NoteKind::Other, &messages::choices_note(&names));
    }
}

/// Adds the range and number of values, and the value of an option that is given without one.
fn add_value_notes(stack: &CommandStack, param: &ParamSpec, row: &mut HelpRow) {
    let mut add = |note: Message| row.add_note(stack, NoteKind::Other, &note);
    if let Some(bounds) = &*param.value.reader.bounds {
        add(bounds.describe());
    }
    if let Some(ValueRange { min, max }) = placeholder::get_implicit_count(param) {
        add(match max {
            usize::MAX => messages::at_least_values_note(min),
            _ if min == max => messages::values_note(min),
            _ if min == 0 => messages::at_most_values_note(max),
            _ => messages::between_values_note(min, max),
        });
    }
    if let Some(value) = &param.syntax.bare_value
        && !(param.secret || value.is_empty())
    {
        add(messages::bare_value_note(&ansi::escape_and_quote(value)));
    }
}

pub(super) fn build_subcommand_row(
    request: &PageRequest<'_>,
    metadata: &SubcommandMetadata,
    kind: SubcommandKind,
) -> HelpRow {
    let help = match (&metadata.short_help, &metadata.full_help) {
        (Some(short), _) => short.clone(),
        (None, Some(full)) if metadata.help.is_empty() => request.extract_brief(full),
        (None, Some(_)) => metadata.help.clone(),
        (None, None) => request.extract_brief(&metadata.help),
    };
    let mut row = HelpRow::from_parts(metadata.name.clone(), request.trim_full_stop(help));
    if let Some(note) = &metadata.deprecated {
        row.add_note(request.stack, NoteKind::Constraint, &describe_deprecation(note));
    }
    if kind == SubcommandKind::Default {
        row.add_note(request.stack, NoteKind::Default, &messages::default_command_note());
    }
    row
}

pub(super) fn describe_deprecation(note: &str) -> Message {
    if note.is_empty() {
        messages::deprecated_label()
    } else {
        messages::deprecated_label_with(note)
    }
}
