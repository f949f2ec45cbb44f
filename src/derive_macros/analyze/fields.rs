//! Analysis of fields: each is a parameter, a nested type, or skipped.

use quote::ToTokens;
use syn::{Fields, Ident};

use super::{ATTRIBUTES, Scope, calls, param, texts};
use crate::attributes::{Attr, Attributes, Key};
use crate::casing::Casing;
use crate::diagnostics::Diagnostics;
use crate::keys;
use crate::model::{Field, KeyShape, Kind, Role, TypeAttrs};
use crate::shape::{self, Wrapper};

pub fn field_names(fields: Option<&Fields>) -> Vec<&Ident> {
    fields.into_iter().flatten().filter_map(|field| field.ident.as_ref()).collect()
}

pub fn analyze_fields<'a>(
    fields: &'a Fields,
    scope: Scope,
    diagnostics: &Diagnostics,
) -> Vec<Field<'a>> {
    let names = field_names(Some(fields));
    let mut checked: Vec<Field<'a>> = Vec::new();
    for (position, (source, ident)) in fields.iter().zip(&names).enumerate() {
        let error_count = diagnostics.count();
        let attributes = Attributes::parse(&source.attrs, ATTRIBUTES, diagnostics);
        let mut role = analyze_role(ident, source, attributes, &names, scope);
        if let Some(message) = checked.iter().find_map(|earlier| find_conflict(earlier, &role)) {
            diagnostics.add(ident, message);
        }
        if let Some(message) = check_conditional_type(&role, &source.ty) {
            diagnostics.add(&source.ty, message);
            role = Role::Invalid;
        }
        // The remaining keys of an invalid field could cause follow-up errors.
        if diagnostics.count() > error_count && matches!(role, Role::Param(_)) {
            role = Role::Invalid;
        }
        checked.push(Field { ident, source, position, is_generic: scope.is_generic, role });
    }
    order_positionals(&mut checked);
    checked
}

pub fn analyze_role(
    ident: &Ident,
    source: &syn::Field,
    mut attributes: Attributes<'_>,
    fields: &[&Ident],
    scope: Scope,
) -> Role {
    if let Some(skip) = attributes.take("skip") {
        reject_other_keys(&attributes, "skip");
        return Role::Skip(skip.value);
    } else if attributes.take_bare("from_global").is_some() {
        // clap ignores every other key, since the global's declaration has them.
        let id = attributes.take_any(&["id", "name"]);
        let field_name = || Casing::Verbatim.convert_ident(ident).into_token_stream();
        return Role::FromGlobal(id.and_then(|key| key.value).unwrap_or_else(field_name));
    } else if let Some(key) = attributes.take_bare("flatten") {
        return Role::Flatten(Box::new(analyze_nest(&key, attributes, fields)));
    } else if let Some(key) = attributes.take_bare("subcommand") {
        return Role::Subcommand(Box::new(analyze_nest(&key, attributes, fields)));
    }
    let is_misplaced = |key: &&Key| !matches!(key.attr, Attr::Arg | Attr::Clap);
    if let Some(key) = attributes.keys.iter().find(is_misplaced) {
        let (attr, name) = (key.attr.name(), &key.name);
        let mut roles = ["flatten", "subcommand"].into_iter();
        let message = match roles.find(|role| keys::COMMAND.find_similar(name) == Some(role)) {
            Some(role) => format!("there is no attribute key `{name}`; write `{role}`"),
            None => format!(
                "write `#[arg({name})]`: on a field, `#[{attr}]` goes with `flatten` or `subcommand`"
            ),
        };
        attributes.diagnostics.add(&key.ident, message);
        return Role::Invalid;
    }
    Role::Param(param::analyze_param(ident, Some(&source.ty), attributes, fields, scope))
}

pub fn reject_other_keys(attributes: &Attributes<'_>, only: &str) {
    // clap accepts and ignores these keys, like a doc comment.
    let is_text = |key: &&Key| matches!(&*key.name, "help" | "long_help" | "verbatim_doc_comment");
    if let Some(key) = attributes.keys.iter().find(|key| !is_text(key)) {
        let message = format!("remove `{}`: it does nothing beside `{only}`", key.name);
        attributes.diagnostics.add(&key.ident, message);
    }
}

/// Analyzes the keys that accompany `role`, which is `flatten` or `subcommand`.
pub fn analyze_nest(role: &Key, mut attributes: Attributes<'_>, fields: &[&Ident]) -> TypeAttrs {
    let diagnostics = attributes.diagnostics;
    if !matches!(role.attr, Attr::Command | Attr::Clap) {
        diagnostics.add(&role.ident, format!("write `#[command({})]`", role.name));
    }
    let title = attributes.take_valued("title");
    let mut texts = texts::take_help_texts(&mut attributes, texts::PARAM);
    texts.help = texts.help.filter(|_| title.is_some());
    let calls = calls::resolve_keys(attributes.keys, &keys::NEST, fields, diagnostics);
    TypeAttrs { title, texts, calls, ..TypeAttrs::default() }
}

/// The error message if a field with `enabled_if` has no value to take while it is disabled.
fn check_conditional_type(role: &Role, ty: &syn::Type) -> Option<&'static str> {
    let is_invalid = match role {
        Role::Param(param) => {
            let needs_value = matches!(
                param.key_shape,
                KeyShape::Wrapped(Wrapper::Plain) | KeyShape::RequiredValues
            );
            param.has("enabled_if") && param.takes_values() && needs_value && param.action.is_none()
        }
        Role::Flatten(attrs) => {
            attrs.has("enabled_if") && shape::type_argument(ty, "Option").is_none()
        }
        Role::Subcommand(attrs) if attrs.has("enabled_if") => {
            return Some("remove `enabled_if`: a subcommand cannot be conditional");
        }
        _ => false,
    };
    is_invalid
        .then_some("write `Option<..>`: a field with `enabled_if` is `None` while it is disabled")
}

/// The error message if a field with `role` conflicts with an `earlier` field.
fn find_conflict(earlier: &Field<'_>, role: &Role) -> Option<String> {
    fn names(role: &Role) -> &str {
        let Role::Param(param) = role else { return "" };
        match &param.kind {
            Kind::Flag(names) | Kind::Counter(names) | Kind::Option(names) => names,
            Kind::Argument(_) => "",
        }
    }
    let other = earlier.ident;
    if let (Role::Subcommand(_), Role::Subcommand(_)) = (&earlier.role, role) {
        return Some(format!(
            "`{other}` holds the subcommands already; write `#[command(flatten)]` on a variant of its enum"
        ));
    }
    let mut own_names = names(role).split(' ').filter(|name| !name.is_empty());
    let name = own_names.find(|name| keys::contains_name(names(&earlier.role), name))?;
    let key = if name.starts_with("--") { "long = \"..\"" } else { "short = '.'" };
    Some(format!("`{other}` is called `{name}` too; write another name with `{key}`"))
}

/// Positional arguments without an `index` are numbered from 1, regardless of explicit indices.
fn order_positionals(fields: &mut [Field<'_>]) {
    let (mut numbered, mut next) = (Vec::new(), 1..);
    for (index, field) in fields.iter().enumerate() {
        if let Role::Param(param) = &field.role
            && matches!(param.kind, Kind::Argument(_))
        {
            numbered.push((param.index.or_else(|| next.next()), index));
        }
    }
    let positions: Vec<usize> = numbered.iter().map(|&(_, index)| index).collect();
    numbered.sort();
    for ((_, index), position) in numbered.into_iter().zip(positions) {
        fields[index].position = position;
    }
}
