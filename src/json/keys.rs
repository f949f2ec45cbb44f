//! The key of each parameter in a JSON object.

use std::collections::BTreeMap;

use crate::key::index::{ParamIndex, PerParam};
use crate::model::{CommandStack, ParamKind, ParamSpec, SubcommandKind};

/// The keys of the parameters on one command stack. A shared global has its primary declaration's,
/// and namesakes have the same one.
pub(super) struct Keys {
    names: PerParam<Option<String>>,
    indices: BTreeMap<String, ParamIndex>,
}

impl Keys {
    /// Of the parameters that have one name, the deepest command's gets it as its key, and an option
    /// before a positional argument. The others get their command's name as a prefix: `tool.name`.
    pub(super) fn new(stack: &CommandStack) -> Self {
        Keys::from_depth(stack, 0)
    }

    /// The keys of the commands at `depth` and deeper, which no ancestor affects.
    pub(super) fn from_depth(stack: &CommandStack, depth: usize) -> Self {
        let mut keys = Keys { names: stack.new_table(|| None), indices: BTreeMap::new() };
        for frame in stack.frames[depth..].iter().rev() {
            let options = frame.params().filter(|(_, param)| param.is_option());
            let arguments = frame.params().filter(|(_, param)| param.kind == ParamKind::Argument);
            for (index, param) in options.chain(arguments).filter(|it| has_key(stack, it.0)) {
                if keys.names[index].is_some() {
                    continue;
                }
                let mut name = get_bare_name(param).to_owned();
                while keys.indices.contains_key(&name) {
                    name = format!("{}.{name}", frame.command.metadata.name);
                }
                stack.namesakes(index).for_each(|other| keys.names[other] = Some(name.clone()));
                keys.indices.insert(name, stack.first_namesake(index));
            }
        }
        keys
    }

    pub(super) fn get_name(&self, index: ParamIndex) -> Option<&str> {
        self.names[index].as_deref()
    }

    pub(super) fn find(&self, name: &str) -> Option<ParamIndex> {
        self.indices.get(name).copied()
    }

    /// Each key, with the first parameter that has it.
    pub(super) fn iter(&self) -> impl Iterator<Item = (ParamIndex, &str)> {
        self.indices.iter().map(|(name, &index)| (index, name.as_str()))
    }

    /// How output refers to the parameter at `index`: by its key, or else by its label.
    pub(super) fn format_reference(&self, stack: &CommandStack, index: ParamIndex) -> String {
        let key = self.get_name(stack.primary_index(index));
        key.map_or_else(|| stack.param(index).label(), String::from)
    }
}

fn get_bare_name(param: &ParamSpec) -> &str {
    // The derive names a positional argument with its field's name in upper case.
    if !param.is_option() && param.name.eq_ignore_ascii_case(&param.string_id) {
        return &param.string_id;
    }
    param.primary_name().trim_prefix('-').trim_prefix('-')
}

/// Whether input may set the option or positional argument at `index`. A hidden parameter is in no
/// schema, so to accept it would make the schema inexact.
fn has_key(stack: &CommandStack, index: ParamIndex) -> bool {
    let (param, depth) = (stack.param(index), stack.depth_of(index));
    let is_excluded_by_subcommand = stack.syntax(depth).args_exclude_subcommands
        && !param.scope.global
        && stack.subcommand_entry(depth + 1).is_some_and(|it| it.kind != SubcommandKind::Default);
    stack.is_primary(index)
        && !stack.is_param_hidden(index)
        && !is_excluded_by_subcommand
        && param.action.prints.is_none()
        && !param.action.controls_parse()
}
