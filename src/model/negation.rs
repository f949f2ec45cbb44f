//! The names that `negatable_flags` adds: `--no-cache` for `--cache`, and `--pager` for `--no-pager`.

use super::{BuiltinOption, CommandStack, Name, ParamKind, ParamSpec, Registry};
use crate::key::index::ParamIndex;

/// Adds a negated name to each long flag of the last command, unless that name is taken.
pub(crate) fn add_negated_names(stack: &mut CommandStack) {
    let mut added = Vec::new();
    for (offset, param) in stack.last().params.iter().enumerate().filter(|it| needs_negation(it.1))
    {
        // Help shows the negated name of a flag that is on by default: only that name has an effect.
        let automatic = !param.is_on_by_default();
        for &Name { ref text, hidden, .. } in &param.names {
            if let Some(text) = negate_name(text).filter(|text| !is_taken(stack, text)) {
                added.push((offset, Name { text: text.into(), negated: true, hidden, automatic }));
            }
        }
    }
    let frame = stack.last_frame_mut();
    frame.command.name_count += added.len();
    for (offset, name) in added {
        frame.command.params[offset].names.push(name);
    }
    frame.registry = Registry::build(&frame.command)
        .unwrap_or_else(|_| unreachable!("only free names are added, and no two are alike"));
}

fn needs_negation(param: &ParamSpec) -> bool {
    let is_action =
        param.action.prints.is_some() || param.action.controls_parse() || param.action.skips_config;
    // The negated name of a required flag would satisfy the requirement.
    param.kind == ParamKind::Flag && !param.required && !is_action && param.negated_name().is_none()
}

/// `None` for a single-dash name, and where another name would have the same negation.
fn negate_name(name: &str) -> Option<String> {
    let bare = name.strip_prefix("--")?;
    match bare.strip_prefix("no-") {
        Some(rest) if rest.is_empty() || rest.starts_with("no-") => None,
        Some(rest) => Some(format!("--{rest}")),
        None => Some(format!("--no-{bare}")),
    }
}

/// Whether the last command already accepts `name`. An ancestor's generated negation does not
/// count, because its flag is shadowed.
fn is_taken(stack: &CommandStack, name: &str) -> bool {
    let (depth, frame) = (stack.depth(), stack.last_frame());
    let is_builtin = |builtin: BuiltinOption| {
        builtin.list_names(stack, depth).iter().any(|known| known.text == name)
    };
    let is_declared =
        |(index, negated): (ParamIndex, bool)| !negated || stack.param(index).is_flag_pair();
    frame.registry.find(&frame.command, name.as_bytes()).is_some()
        || stack.find_declared_option(depth, name.as_bytes()).is_some_and(is_declared)
        || BuiltinOption::ALL.into_iter().any(is_builtin)
}

/// Whether the help at `depth` lists a flag but omits that flag's generated negation.
pub(crate) fn has_unlisted_negations(stack: &CommandStack, depth: usize) -> bool {
    stack.indices().any(|index| {
        stack.param(index).names.iter().any(|name| {
            name.automatic
                && !name.hidden
                && !stack.is_param_hidden(index)
                && stack.find_declared_option(depth, name.text.as_bytes()) == Some((index, true))
        })
    })
}
