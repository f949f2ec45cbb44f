//! The environment variable names that `auto_envvar_prefix` generates for options.

use std::fmt::Write;

use super::{CommandStack, ParamSpec};
use crate::key::index::ParamIndex;
use crate::text::push_separated;

/// The names for the parameter at `index`, under a `prefix` set at depth `from`: a name that a
/// shell can export, then, if different, one that keeps punctuation.
fn generate_names(
    stack: &CommandStack,
    prefix: &str,
    from: usize,
    index: ParamIndex,
) -> Vec<String> {
    let param = stack.param(index);
    if !param.is_option() || param.action.controls_parse() {
        return Vec::new();
    }
    let mut joined = String::from(prefix);
    for depth in from + 1..=stack.depth_of(index) {
        push_separated(&mut joined, "_", &stack.command(depth).metadata.name);
    }
    push_separated(&mut joined, "_", &param.config_name());
    let (portable, literal) = (to_env_name(&joined), joined.replace('-', "_").to_ascii_uppercase());
    let mut names = vec![portable, literal];
    names.dedup();
    if find_env_name_owner(stack, index).is_some() {
        names.remove(0);
    }
    names
}

/// Converts `name` to uppercase letters, digits and underscores. A non-ASCII character becomes its
/// code point, so that names in other scripts stay distinct.
pub(crate) fn to_env_name(name: &str) -> String {
    let mut env_name =
        String::from(if name.starts_with(|c: char| c.is_ascii_digit()) { "_" } else { "" });
    for character in name.chars() {
        match character {
            _ if character.is_ascii_alphanumeric() => env_name.push(character.to_ascii_uppercase()),
            _ if character.is_ascii() => env_name.push('_'),
            _ => drop(write!(env_name, "U{:04X}", u32::from(character))),
        }
    }
    env_name
}

/// The option that owns the generated name of the option at `index`, such as `-r` for `-R`.
///
/// A lowercase name or an explicit `config_key` always keeps its name. Otherwise the first wins.
pub(crate) fn find_env_name_owner(stack: &CommandStack, index: ParamIndex) -> Option<&ParamSpec> {
    let is_plain = |param: &ParamSpec| {
        let is_plain_byte = |byte: u8| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-');
        param.sources.config_key.is_some() || param.primary_name().bytes().all(is_plain_byte)
    };
    let param = stack.param(index);
    if is_plain(param) {
        return None;
    }
    let env_name = to_env_name(&param.config_name());
    let options =
        stack.command(stack.depth_of(index)).params.iter().filter(|other| other.is_option());
    let mut preferred = options.filter(|other| is_plain(other) || other.id.index < param.id.index);
    preferred.find(|other| to_env_name(&other.config_name()) == env_name).map(Box::as_ref)
}

/// The generated environment variable names of the parameter at `index`, the primary one first.
#[inline(never)]
pub(crate) fn list_auto_env_names(stack: &CommandStack, index: ParamIndex) -> Vec<String> {
    let mut settings = stack.settings(stack.depth_of(index)).iter();
    let found = settings.find_map(|(from, settings)| Some((from, settings.auto_env.as_ref()?)));
    found.map_or_else(Vec::new, |(from, auto)| generate_names(stack, auto, from, index))
}

/// Every environment variable that the parameter at `index` reads, highest precedence first.
pub(crate) fn list_env_names(stack: &CommandStack, index: ParamIndex) -> Vec<String> {
    let declared = &stack.param(index).sources.env;
    let generated = list_auto_env_names(stack, index).into_iter();
    let generated = generated.filter(|name| !declared.iter().any(|own| own == name));
    declared.iter().map(|name| name.to_string()).chain(generated).collect()
}
