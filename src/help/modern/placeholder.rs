//! The placeholders of a parameter's values: `<NAME>`, `<TAG,...>`, `[=<WHEN>]`, `[FILE]...`.

use std::iter::repeat_n;

use crate::help::terms;
use crate::i18n::messages;
use crate::model::{CommandStack, ParamKind, ParamSpec};
use crate::text::push_all;
use crate::value::{Arity, PathKind, ValueRange};

/// A larger number of values is stated in a note, instead of repeating the placeholder.
const MAX_REPEATS: usize = 4;

/// Appends what follows an option's name, with the leading space or `=`. A flag has nothing.
pub(super) fn push_option_value(term: &mut String, stack: &CommandStack, param: &ParamSpec) {
    if param.kind == ParamKind::Option {
        let (open, close) = terms::get_value_delimiters(param);
        push_all(term, &[open, &format_values(stack, param), close]);
        push_terminator(term, param);
    }
}

/// `<FILE>`, `[FILE]...`, `[-- <ARGS>...]`.
pub(super) fn format_positional(stack: &CommandStack, param: &ParamSpec) -> String {
    let values = format_values(stack, param);
    let more =
        if param.value.arity == Arity::Many && !values.ends_with("...") { "..." } else { "" };
    let name = values.strip_prefix('<').and_then(|rest| rest.split_once('>'));
    let mut term = match (param.syntax.after_dashes, param.required, name) {
        (true, true, _) => ["-- ", &values, more].concat(),
        (true, false, _) => ["[-- ", &values, more, "]"].concat(),
        (false, false, Some((name, rest @ ("" | "...")))) => ["[", name, "]", rest, more].concat(),
        (false, false, _) if !values.starts_with('[') => ["[", &values, "]", more].concat(),
        (false, ..) => [&values, more].concat(),
    };
    push_terminator(&mut term, param);
    term
}

fn push_terminator(term: &mut String, param: &ParamSpec) {
    if let Some(terminator) = &param.syntax.terminator {
        push_all(term, &[" ", terminator]);
    }
}

/// The number of values of one occurrence, if the placeholder does not show it.
pub(super) fn get_implicit_count(param: &ParamSpec) -> Option<ValueRange> {
    let range = param.tokens_per_occurrence();
    let has_limit = range.varies() && range.max > 1 && range.max < usize::MAX;
    (has_limit || range.min > MAX_REPEATS).then_some(range)
}

/// The placeholders of one occurrence.
pub(super) fn format_values(stack: &CommandStack, param: &ParamSpec) -> String {
    let part_count = param.value.reader.token_count.min.max(1);
    let name = match param.help.metavar.as_deref().unwrap_or_default().trim_ascii() {
        metavar if metavar.starts_with(['<', '[', '{']) => return metavar.into(),
        "" if param.value.delimiter == Some('=') && part_count == 2 => {
            stack.format_message(&messages::key_value_placeholder())
        }
        "" => derive_name(stack, param),
        metavar => metavar.into(),
    };
    let range = param.tokens_per_occurrence();
    let count = if range.min > MAX_REPEATS { 1 } else { range.min.max(1) };
    let more = if range.max > count && !name.ends_with("...") { "..." } else { "" };
    let names = match param.value.delimiter {
        None if range.max <= 1 => name,
        None => repeat_name(&name, count, "> <"),
        Some(delimiter) if delimiter != ' ' && name.contains(delimiter) => name,
        Some(_) if part_count == 1 && param.value.arity != Arity::Many => name,
        Some(delimiter) if part_count == 1 || part_count > MAX_REPEATS => {
            format!("{name}{delimiter}...")
        }
        Some(delimiter) => repeat_name(&name, part_count, delimiter.encode_utf8(&mut [0; 4])),
    };
    ["<", &names, ">", more].concat()
}

/// Joins `count` copies of `name`. A name with spaces, such as `X Y`, already names each value.
fn repeat_name(name: &str, count: usize, separator: &str) -> String {
    let count = if name.contains(' ') { 1 } else { count };
    repeat_n(name, count).flat_map(str::split_ascii_whitespace).collect::<Vec<_>>().join(separator)
}

/// `DRY_RUN` for `--dry-run`. An option with only a short name is named after its type.
fn derive_name(stack: &CommandStack, param: &ParamSpec) -> String {
    if param.kind == ParamKind::Argument {
        return param.label();
    }
    // A built-in option has no metavar, because a catalogue could not translate one.
    if param.help.builtin_text.is_some() && param.value.reader.path.kind == PathKind::File {
        return stack.format_message(&messages::file_placeholder());
    }
    match param.visible_names().find(|name| !name.is_short()) {
        Some(name) => {
            let mut name = name.without_dashes().replace('-', "_");
            name.make_ascii_uppercase();
            name
        }
        None => stack.format_message(&param.value.reader.kind.placeholder()),
    }
}
