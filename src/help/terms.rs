//! The parts of a term and of a usage line that both styles share.

use crate::model::{Command, Name, ParamKind, ParamSpec};
use crate::text::push_separated;

/// `-c, --color / --no-color`: the visible names, with negated names last and short names first.
#[inline(never)]
pub(super) fn format_names(names: &[&Name]) -> String {
    let mut term = String::with_capacity(48);
    for negated in [false, true] {
        let mut separator = " / ";
        for is_long in [false, true] {
            for name in names {
                if !name.hidden && name.negated == negated && name.text.starts_with("--") == is_long
                {
                    push_separated(&mut term, std::mem::replace(&mut separator, ", "), &name.text);
                }
            }
        }
    }
    term
}

pub(super) fn iter_visible_positionals(command: &Command) -> impl Iterator<Item = &ParamSpec> {
    let params = command.params.iter().map(|param| &**param);
    params.filter(|param| param.kind == ParamKind::Argument && !command.is_param_hidden(param))
}

/// The punctuation before and after an option's placeholder.
pub(super) fn get_value_delimiters(param: &ParamSpec) -> (&'static str, &'static str) {
    match (param.value_is_optional(), param.syntax.detached) {
        (true, false) => ("[=", "]"),
        (true, true) => (" [", "]"),
        _ if param.tokens_per_occurrence().min == 0 => {
            (if param.syntax.equals_only { "[=" } else { " [" }, "]")
        }
        _ if param.syntax.equals_only => ("=", ""),
        _ => (" ", ""),
    }
}
