//! Analysis: validates the keys of a type, its fields and its variants, and builds the model.

mod calls;
mod fields;
mod inference;
mod param;
mod repeated_keys;
mod tagged;
mod texts;
mod variants;

use quote::ToTokens;
use syn::ext::IdentExt;
use syn::{Data, DeriveInput, Fields, Ident};

use self::fields::analyze_fields;
use crate::attributes::{Attr, Attributes};
use crate::casing::Casing;
use crate::diagnostics::Diagnostics;
use crate::keys;
use crate::model::{Body, Derive, Item, TypeAttrs};

const ATTRIBUTES: &[Attr] = &[Attr::Arg, Attr::Command, Attr::Group, Attr::Clap];

/// The settings that a field or a variant inherits from the enclosing type.
#[derive(Clone, Copy)]
struct Scope {
    /// The casing of option, subcommand and value names.
    names: Casing,
    /// The casing of environment variables.
    env_casing: Casing,
    is_generic: bool,
}

impl Scope {
    fn new(input: &DeriveInput) -> Self {
        let is_generic = !input.generics.params.is_empty();
        Scope { names: Casing::Kebab, env_casing: Casing::ScreamingSnake, is_generic }
    }

    fn with_overrides(mut self, attributes: &mut Attributes<'_>) -> Self {
        let casings = [("rename_all", &mut self.names), ("rename_all_env", &mut self.env_casing)];
        for (name, casing) in casings {
            let Some(key) = attributes.take_valued(name) else { continue };
            match key.string().and_then(|name| Casing::from_name(&name)) {
                Some(named) => *casing = named,
                None => attributes.diagnostics.add(&key.value, format!("write {}", Casing::NAMES)),
            }
        }
        self
    }
}

pub fn analyze_item<'a>(
    derive: Derive,
    input: &'a DeriveInput,
    diagnostics: &Diagnostics,
) -> Item<'a> {
    let (attrs, body) = (TypeAttrs::default(), Body::Invalid);
    let mut item = Item { derive, attrs, no_binary_name: None, body };
    if let Some(message) = check_type_kind(derive, &input.data) {
        diagnostics.add(&input.ident, message);
        return item;
    }
    if let (Derive::ValueEnum, Data::Enum(data)) = (derive, &input.data) {
        item.body = variants::analyze_values(input, data, diagnostics);
        return item;
    }
    let mut attributes = Attributes::parse(&input.attrs, ATTRIBUTES, diagnostics);
    let scope = Scope::new(input).with_overrides(&mut attributes);
    item.no_binary_name = attributes.take("no_binary_name");
    let tag = tagged::take_tag(derive, input, &mut attributes, scope);
    let fields = if let Data::Struct(data) = &input.data { Some(&data.fields) } else { None };
    item.attrs = analyze_type_attrs(&input.ident, attributes, fields);
    item.body = match &input.data {
        Data::Struct(data) => Body::Struct(analyze_fields(&data.fields, scope, diagnostics)),
        Data::Enum(data) if let Some(tag) = tag => Body::Tagged {
            tag,
            variants: tagged::analyze_variants(input, data, scope, diagnostics),
        },
        Data::Enum(data) if derive == Derive::Args => {
            Body::Alternatives(variants::analyze_alternatives(input, data, scope, diagnostics))
        }
        Data::Enum(data) => {
            let analyze = |variant| variants::analyze_subcommand(variant, scope, diagnostics);
            Body::Subcommands(data.variants.iter().filter_map(analyze).collect())
        }
        Data::Union(_) => Body::Invalid,
    };
    item
}

/// The error message if `derive` does not support this kind of type.
fn check_type_kind(derive: Derive, data: &Data) -> Option<&'static str> {
    Some(match (derive, data) {
        (_, Data::Enum(_)) => return None,
        (_, Data::Union(_)) => "write a struct or an enum: a union cannot be parsed",
        (Derive::Subcommand, _) => {
            "`Subcommand` is for an enum; on a struct, write `#[derive(Args)]`"
        }
        (Derive::ValueEnum, _) => "`ValueEnum` is for an enum; for a struct, implement `FromStr`",
        (_, Data::Struct(data)) if matches!(data.fields, Fields::Unnamed(_)) => {
            "give the fields names, as in `struct Cli { file: PathBuf }`: they name the parameters"
        }
        _ => return None,
    })
}

/// Analyzes `#[command]` and `#[group]` on a type or a variant, which may have named `fields`.
fn analyze_type_attrs(
    ident: &Ident,
    mut attributes: Attributes<'_>,
    fields: Option<&Fields>,
) -> TypeAttrs {
    let diagnostics = attributes.diagnostics;
    let names = fields::field_names(fields);
    let mut group = Attributes { keys: Vec::new(), doc: Vec::new(), diagnostics };
    for key in std::mem::take(&mut attributes.keys) {
        match key.attr {
            Attr::Group => group.keys.push(key),
            Attr::Arg => diagnostics.add(
                &key.ident,
                format!("`#[arg]` is for a field; here, write `#[command({})]`", key.name),
            ),
            _ => attributes.keys.push(key),
        }
    }
    let id = group.take_valued("id").and_then(|key| key.value);
    let mut attrs = TypeAttrs {
        name: attributes.take_any(&["id", "name"]),
        texts: texts::take_help_texts(&mut attributes, texts::COMMAND),
        title: group.take_valued("title"),
        group: Some(id.unwrap_or_else(|| ident.unraw().to_string().into_token_stream())),
        calls: calls::resolve_keys(attributes.keys, &keys::COMMAND, &names, diagnostics),
    };
    if group.take_bare("skip").is_some() || fields.is_none() {
        attrs.group = None;
    }
    for call in calls::resolve_keys(group.keys, &keys::GROUP, &names, diagnostics) {
        match (call.target, &attrs.group) {
            (keys::Target::ArgGroup, None) => diagnostics.add(
                &call.key.ident,
                "write this on a struct with no `#[group(skip)]`: it is about a group of fields",
            ),
            _ => attrs.calls.push(call),
        }
    }
    attrs
}
