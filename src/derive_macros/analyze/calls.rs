//! Resolving attribute keys to method calls.

use syn::{Ident, Lit};

use super::repeated_keys;
use crate::attributes::Key;
use crate::diagnostics::Diagnostics;
use crate::keys::{self, Form, Mapping, Table, Target};
use crate::model::Call;
use crate::unknown_keys::UnknownKey;

/// Resolves `keys` in `table`. The values of `keys` may refer to `fields`.
pub fn resolve_keys(
    keys: Vec<Key>,
    table: &Table,
    fields: &[&Ident],
    diagnostics: &Diagnostics,
) -> Vec<Call> {
    let mut calls = Vec::new();
    for key in keys {
        let resolved = resolve_key(&key, table).map_err(|error| diagnostics.add(&key.ident, error));
        let Ok((target, method, form)) = resolved else { continue };
        if table.mapping(&key.name).is_none() {
            diagnostics.add_unknown_key(UnknownKey::new(&key, table, target));
        }
        let refers_to_fields =
            matches!(form, Form::Builder | Form::Ids | Form::Closure | Form::Validator)
                && (keys::contains_name(keys::FIELD_REFERENCING, &key.name)
                    || key.identifiers().variables.iter().any(|name| fields.contains(&name)));
        let method = method.map_or(key.ident.clone(), |it| Ident::new(it, key.ident.span()));
        match check_value(&key, form) {
            Some(message) if key.value.is_some() => diagnostics.add(&key.value, message),
            Some(message) => diagnostics.add(&key.ident, message),
            None => calls.push(Call { key, target, method, form, refers_to_fields }),
        }
    }
    repeated_keys::merge_repeated_calls(calls)
}

/// The returned method is `None` if the method has the key's name.
fn resolve_key(key: &Key, table: &Table) -> Result<(Target, Option<&'static str>, Form), String> {
    let name = &key.name;
    // Sorting needs the fields, so this call comes after their declarations.
    let is_sorted = name == "next_display_order" && key.source_text() == "None";
    if is_sorted && table.rest == Some(Target::Command) {
        return Ok((Target::Command, Some("sort_by_name"), Form::Nothing));
    }
    let similar = match table.mapping(name) {
        Some(&Mapping::Call(target, method, form)) => return Ok((target, Some(method), form)),
        Some(&Mapping::Same(target, form)) => return Ok((target, None, form)),
        Some(Mapping::Unsupported(hint)) => {
            return Err(format!("`{name}` is not supported: {hint}"));
        }
        // Where any method is a key, a more distant name is likely to be deliberate.
        None if table.rest.is_some() => table.find_similar(name),
        None => table.find_similar(name).or_else(|| table.find_nearest(name)),
    };
    match (table.rest, similar) {
        _ if keys::contains_name(table.special, name) => Err(describe_misplaced_key(name)),
        (_, Some(similar)) => Err(format!("there is no attribute key `{name}`; write `{similar}`")),
        (Some(_), _) if syn::parse_str::<Ident>(name).is_err() => {
            Err(format!("there is no attribute key `{name}`: it is a keyword"))
        }
        (Some(target), _) => Ok((target, None, Form::Builder)),
        (None, _) => {
            let known: Vec<&str> = table.supported().collect();
            Err(format!(
                "there is no attribute key `{name}` here; write one of `{}`",
                known.join("`, `")
            ))
        }
    }
}

fn describe_misplaced_key(name: &str) -> String {
    match name {
        "no_binary_name" => {
            format!("write `{name}` on the type that derives `Parser`")
        }
        "external_subcommand" => "write `external_subcommand` on a variant".to_owned(),
        _ => format!(
            "write `{name}` on a field or a variant, and only one attribute key of its kind"
        ),
    }
}

pub fn check_value(key: &Key, form: Form) -> Option<String> {
    let name = &key.name;
    let literal = if matches!(form, Form::Long | Form::Short) { key.literal() } else { None };
    match (form, literal) {
        (Form::Short, Some(Lit::Str(text))) => {
            let letter = text.value().trim_start_matches('-').chars().next().unwrap_or('x');
            Some(format!("write one letter in single quotes: `{name} = {letter:?}`"))
        }
        (Form::Short, Some(Lit::Char(letter))) if letter.value() == '-' => {
            Some("write a letter other than `-`".to_owned())
        }
        (Form::Long, Some(Lit::Str(text))) if name == "long" && text.value().starts_with('-') => {
            let bare = text.value().trim_start_matches('-').to_owned();
            Some(format!("leave out the dashes: `{name} = {bare:?}`"))
        }
        (Form::Long, Some(Lit::Char(_))) => {
            Some("write a string here; a letter goes in `short` or `short_alias`".to_owned())
        }
        (Form::AddsParam, _) if key.value.is_some() => Some(format!("write `{name}` alone")),
        (Form::Boolean | Form::Negated | Form::Switch | Form::Cargo(_), _) => None,
        (Form::AddsParam | Form::Builder, _) => None,
        _ if key.value.is_none() => Some(format!("write a value: `{name} = ..`")),
        _ => None,
    }
}
