//! Analysis of a tagged enum: the option that selects its variant, and the variants.

use syn::{Data, DataEnum, DeriveInput, Fields, Ident, Type, parse_quote};

use super::variants::{analyze_form, analyze_value, only_field, parse_variant_attributes};
use super::{Scope, param, texts};
use crate::attributes::{Attr, Attributes, Key};
use crate::diagnostics::Diagnostics;
use crate::keys;
use crate::model::{Derive, HelpText, Param, TaggedVariant};

/// Removes `tag` from a type's `attributes`, with the keys of that option: those in `#[arg]`, and
/// those in `#[group]` that a group does not have.
pub fn take_tag(
    derive: Derive,
    input: &DeriveInput,
    attributes: &mut Attributes<'_>,
    scope: Scope,
) -> Option<Box<Param>> {
    let diagnostics = attributes.diagnostics;
    let tag = attributes.take_valued("tag")?;
    if derive != Derive::Args || !matches!(input.data, Data::Enum(_)) {
        diagnostics.add(&tag.ident, "write `tag` on an enum that derives `Args`");
        return None;
    }
    let name = tag.string().unwrap_or_default().replace('-', "_");
    let ident = syn::parse_str::<Ident>(&format!("r#{name}")).unwrap_or_else(|_| {
        diagnostics.add(&tag.value, "write the option's long name, as in `tag = \"provider\"`");
        tag.ident.clone()
    });
    let has_title = attributes.has("title");
    let is_for_tag = |key: &mut Key| match &*key.name {
        "help" => key.attr == Attr::Arg || !has_title,
        name => {
            let is_for_group = keys::GROUP.supported().any(|known| known == name);
            key.attr == Attr::Arg || (key.attr == Attr::Group && !is_for_group)
        }
    };
    let long = Key::new(Attr::Arg, "long", tag.ident.span(), tag.value);
    let keys = [long].into_iter().chain(attributes.keys.extract_if(.., is_for_tag));
    let keys = keys.map(|key| Key { attr: Attr::Arg, ..key }).collect();
    // The doc comment describes the tag, and not the command that flattens the enum.
    let attributes = Attributes { keys, doc: std::mem::take(&mut attributes.doc), diagnostics };
    let ty: Type = parse_quote!(::std::string::String);
    Some(param::analyze_param(&ident, Some(&ty), attributes, &[], scope))
}

pub fn analyze_variants<'a>(
    input: &DeriveInput,
    data: &'a DataEnum,
    scope: Scope,
    diagnostics: &Diagnostics,
) -> Vec<TaggedVariant<'a>> {
    if data.variants.is_empty() {
        diagnostics.add(&input.ident, "write a variant for each value of the tag");
    }
    data.variants.iter().filter_map(|it| analyze_variant(it, scope, diagnostics)).collect()
}

fn analyze_variant<'a>(
    variant: &'a syn::Variant,
    scope: Scope,
    diagnostics: &Diagnostics,
) -> Option<TaggedVariant<'a>> {
    let ident = &variant.ident;
    let mut value_attributes = Attributes::parse(&variant.attrs, &[Attr::Value], diagnostics);
    if value_attributes.take_bare("skip").is_some() {
        return None;
    }
    let mut attributes = parse_variant_attributes(variant, diagnostics);
    if only_field(variant).is_some() && attributes.keys.iter().all(|key| key.attr != Attr::Arg) {
        // The payload is flattened, and the doc comment is the help of the tag's value.
        attributes.doc.clear();
        attributes.keys.push(Key::new(Attr::Command, "flatten", ident.span(), None));
    }
    let form = if let Fields::Unit = variant.fields {
        if let Some(key) = attributes.keys.first() {
            diagnostics.add(&key.ident, "a variant without fields takes only `#[value(..)]`");
        }
        None
    } else {
        Some(analyze_form(variant, attributes, scope)?)
    };
    // Unlike clap's `ValueEnum`, a variant keeps the final period of its doc comment.
    let summary = texts::first_paragraph(&value_attributes.doc).join("\n");
    let mut value = analyze_value(ident, value_attributes, scope);
    if let Some(HelpText::Prose(help)) = &mut value.help {
        *help = summary;
    }
    Some(TaggedVariant { value, form })
}
