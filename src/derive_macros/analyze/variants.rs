//! Analysis of enum variants: subcommands, alternatives or values.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::{DataEnum, DeriveInput, Fields, Ident};

use super::{ATTRIBUTES, Scope, analyze_type_attrs, calls, fields, param, texts};
use crate::attributes::{Attr, Attributes, Key};
use crate::diagnostics::Diagnostics;
use crate::keys;
use crate::model::{
    Alternative, Body, Content, Field, HelpText, Role, TypeAttrs, Value, Variant, VariantForm,
};

fn resolve_name(explicit: Option<&Key>, ident: &Ident, scope: Scope) -> TokenStream {
    match explicit {
        Some(key) => key.value.to_token_stream(),
        None => scope.names.convert_ident(ident).into_token_stream(),
    }
}

/// The field of a variant such as `Add(AddArgs)`.
pub fn only_field(variant: &syn::Variant) -> Option<&syn::Field> {
    let Fields::Unnamed(fields) = &variant.fields else { return None };
    fields.unnamed.first().filter(|_| fields.unnamed.len() == 1)
}

const MULTIPLE_UNNAMED_FIELDS: &str =
    "give these fields names, or put them in one struct that derives `Args`";

pub fn analyze_subcommand<'a>(
    variant: &'a syn::Variant,
    scope: Scope,
    diagnostics: &Diagnostics,
) -> Option<Variant<'a>> {
    let ident = &variant.ident;
    let mut attributes = Attributes::parse(&variant.attrs, ATTRIBUTES, diagnostics);
    let scope = scope.with_overrides(&mut attributes);
    if attributes.keys.iter().any(|key| key.name == "skip" && key.attr != Attr::Group) {
        attributes.take_bare("skip");
        fields::reject_other_keys(&attributes, "skip");
        return None;
    }
    let mut roles = ["flatten", "external_subcommand", "subcommand"].into_iter();
    let role = roles.find_map(|role| attributes.take_bare(role));
    let (attrs, content) = match (role, only_field(variant)) {
        (Some(key), None) => {
            diagnostics
                .add(key.ident, format!("write this on a variant of one type: `{ident}(Type)`"));
            return None;
        }
        (None, None) if matches!(variant.fields, Fields::Unnamed(_)) => {
            diagnostics.add(&variant.fields, MULTIPLE_UNNAMED_FIELDS);
            return None;
        }
        (None, None) => {
            // No other type can refer to a variant's group, so only `#[group]` creates it.
            let has_group = attributes.keys.iter().any(|key| key.attr == Attr::Group);
            let mut attrs = analyze_type_attrs(ident, attributes, Some(&variant.fields));
            attrs.group = attrs.group.filter(|_| has_group);
            (attrs, Content::Fields(fields::analyze_fields(&variant.fields, scope, diagnostics)))
        }
        (Some(key), Some(field)) if key.name == "flatten" => {
            (fields::analyze_nest(&key, attributes, &[]), Content::Flatten(&field.ty))
        }
        (Some(key), Some(field)) if key.name == "external_subcommand" => {
            fields::reject_other_keys(&attributes, &key.name);
            (TypeAttrs::default(), Content::External(&field.ty))
        }
        (_, Some(field)) => {
            if let Some(key) = Attributes::parse(&field.attrs, ATTRIBUTES, diagnostics).keys.first()
            {
                diagnostics
                    .add(&key.ident, format!("give this field a name: `{ident} {{ name: Type }}`"));
                return None;
            }
            (analyze_type_attrs(ident, attributes, None), Content::Args(&field.ty))
        }
    };
    Some(Variant { ident, name: resolve_name(attrs.name.as_ref(), ident, scope), attrs, content })
}

pub fn analyze_alternatives<'a>(
    input: &DeriveInput,
    data: &'a DataEnum,
    scope: Scope,
    diagnostics: &Diagnostics,
) -> Vec<Alternative<'a>> {
    if data.variants.is_empty() {
        diagnostics.add(&input.ident, "write a variant for each alternative");
    }
    let analyze = |variant: &'a syn::Variant| {
        let error_count = diagnostics.count();
        let mut attributes = parse_variant_attributes(variant, diagnostics);
        // `analyze_role` handles `skip` on a variant that holds one value.
        if only_field(variant).is_none() && attributes.take_bare("skip").is_some() {
            return None;
        }
        match analyze_form(variant, attributes, scope)? {
            VariantForm::Newtype(Field { role: Role::Skip(_), .. }) => None,
            _ if diagnostics.count() > error_count => None,
            form => Some(Alternative { ident: &variant.ident, form }),
        }
    };
    data.variants.iter().filter_map(analyze).collect()
}

/// The attributes of `variant`, followed by the keys on its [`only_field`].
pub fn parse_variant_attributes<'d>(
    variant: &syn::Variant,
    diagnostics: &'d Diagnostics,
) -> Attributes<'d> {
    let mut attributes = Attributes::parse(&variant.attrs, ATTRIBUTES, diagnostics);
    if let Some(field) = only_field(variant) {
        attributes.keys.extend(Attributes::parse(&field.attrs, ATTRIBUTES, diagnostics).keys);
    }
    attributes
}

/// Analyzes the parameters of an alternative or a tagged variant.
pub fn analyze_form<'a>(
    variant: &'a syn::Variant,
    mut attributes: Attributes<'_>,
    scope: Scope,
) -> Option<VariantForm<'a>> {
    let (ident, diagnostics) = (&variant.ident, attributes.diagnostics);
    Some(match (&variant.fields, only_field(variant)) {
        (_, Some(source)) => {
            let role = fields::analyze_role(ident, source, attributes, &[], scope);
            let is_generic = scope.is_generic;
            VariantForm::Newtype(Field { ident, source, position: 0, is_generic, role })
        }
        (Fields::Unnamed(fields), _) => {
            diagnostics.add(fields, MULTIPLE_UNNAMED_FIELDS);
            return None;
        }
        (Fields::Unit, _) => {
            VariantForm::Flag(param::analyze_param(ident, None, attributes, &[], scope))
        }
        (fields, _) => {
            let scope = scope.with_overrides(&mut attributes);
            let attrs = Box::new(analyze_type_attrs(ident, attributes, Some(fields)));
            VariantForm::Fields(attrs, fields::analyze_fields(fields, scope, diagnostics))
        }
    })
}

pub fn analyze_values<'a>(
    input: &DeriveInput,
    data: &'a DataEnum,
    diagnostics: &Diagnostics,
) -> Body<'a> {
    const KNOWN: &[Attr] = &[Attr::Value, Attr::Clap];
    let mut attributes = Attributes::parse(&input.attrs, KNOWN, diagnostics);
    let scope = Scope::new(input).with_overrides(&mut attributes);
    let derives_display = attributes.take_bare("display").is_some();
    for key in attributes.keys {
        diagnostics.add(
            key.ident,
            "write this on a variant: the enum itself takes only `rename_all` and `display`",
        );
    }
    let mut values = Vec::new();
    for variant in &data.variants {
        let ident = &variant.ident;
        let mut attributes = Attributes::parse(&variant.attrs, KNOWN, diagnostics);
        if attributes.take_bare("skip").is_some() {
            fields::reject_other_keys(&attributes, "skip");
            continue;
        } else if !matches!(variant.fields, Fields::Unit) {
            let message =
                "write `#[value(skip)]` on this variant: an argument cannot fill its fields";
            diagnostics.add(ident, message);
            continue;
        }
        values.push(analyze_value(ident, attributes, scope));
    }
    Body::Values { values, derives_display }
}

/// Analyzes the `#[value]` keys and the doc comment of a variant.
pub fn analyze_value<'a>(
    ident: &'a Ident,
    mut attributes: Attributes<'_>,
    scope: Scope,
) -> Value<'a> {
    let scope = scope.with_overrides(&mut attributes);
    let name = resolve_name(attributes.take_valued("name").as_ref(), ident, scope);
    let summary = texts::first_paragraph(&attributes.doc).join("\n");
    let verbatim = attributes.take_bare("verbatim_doc_comment");
    let help = match (verbatim, summary.strip_suffix('.')) {
        _ if summary.is_empty() => None,
        (Some(_), _) => Some(HelpText::Verbatim(summary)),
        (None, Some(bare)) if !bare.ends_with('.') => Some(HelpText::Prose(bare.to_owned())),
        (None, _) => Some(HelpText::Prose(summary)),
    };
    let calls = calls::resolve_keys(attributes.keys, &keys::VALUE, &[], attributes.diagnostics);
    Value { ident, name, help, calls }
}
