//! Code generation: turns a validated definition into builder calls.
//!
//! Generated code imports the library as `__argloom`, and `derive::__private` as `__derive`.
//! Generated variables are hygienic, and the fields are in scope only for a key that refers to one.

mod calls;
mod enums;
mod fields;
mod param;

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::{DeriveInput, Ident};

use crate::crate_name;
use crate::keys::Target;
use crate::model::{Body, Content, Derive, Field, HelpText, Item, Variant, VariantForm};

fn hygienic_ident(name: &str) -> Ident {
    Ident::new(name, Span::mixed_site())
}

fn cli_ident() -> Ident {
    hygienic_ident("cli")
}

fn context_ident() -> Ident {
    hygienic_ident("context")
}

/// The parts of an `impl` for the derived type.
struct ImplTarget {
    generics: TokenStream,
    arguments: TokenStream,
    ty: TokenStream,
    bounds: TokenStream,
}

impl ImplTarget {
    fn new(input: &DeriveInput) -> Self {
        let (generics, arguments, bounds) = input.generics.split_for_impl();
        let ident = &input.ident;
        let ty = quote!(#ident #arguments);
        let bounds = bounds.map(|bounds| &bounds.predicates);
        ImplTarget {
            generics: quote!(#generics),
            arguments: quote!(#arguments),
            bounds: match input.generics.params.is_empty() {
                true => quote!(where #bounds),
                false => quote!(where #ty: 'static, #bounds),
            },
            ty,
        }
    }

    fn implement(&self, name: TokenStream, items: TokenStream) -> TokenStream {
        let ImplTarget { generics, ty, bounds, .. } = self;
        quote!(#[automatically_derived] impl #generics #name for #ty #bounds { #items })
    }
}

/// `fallbacks` are the items that report unknown keys.
pub fn generate_item(item: &Item<'_>, input: &DeriveInput, fallbacks: TokenStream) -> TokenStream {
    let target = ImplTarget::new(input);
    let mut output = match (&item.body, item.derive) {
        (Body::Values { values, derives_display }, _) => {
            let mut output = enums::generate_value_enum_impl(values, &target);
            output.extend(derives_display.then(|| enums::generate_display_impl(&target)));
            // A constant cannot probe a generic type.
            output.extend(
                input.generics.params.is_empty().then(|| enums::generate_value_name_impl(&target)),
            );
            output
        }
        (_, Derive::ValueEnum) => enums::generate_value_enum_impl(&[], &target),
        _ => generate_args_impl(item, &target),
    };
    output.extend(generate_field_reads(item, &input.ident, &target));
    if item.derive == Derive::Parser {
        output.extend(generate_parser_impl(item, &target));
    }
    let crate_name = Ident::new(&crate_name::find_library_name(), Span::call_site());
    quote! {
        #[allow(unused_imports, unused_variables, unused_qualifications, clippy::style, clippy::complexity, clippy::pedantic)]
        const _: () = {
            use ::#crate_name::{self as __argloom, derive::__private::{self as __derive, NestKeys as _, NoDisplay as _, keys::*, strategies::*}};
            #fallbacks
            #output
        };
    }
}

fn generate_args_impl(item: &Item<'_>, target: &ImplTarget) -> TokenStream {
    let (cli, context, keys) = (cli_ident(), context_ident(), hygienic_ident("keys"));
    let attrs = &item.attrs;
    let for_enum = |keys_type, declare| {
        let keys_type = quote!(__argloom::types::#keys_type<Self>);
        (TokenStream::new(), keys_type, declare, quote!(#context.take(#keys)))
    };
    let chosen = |declare| for_enum(quote!(Chosen), declare);
    let (keys_struct, keys_type, declare, take) = match &item.body {
        Body::Struct(list) => {
            let (declare, handles) =
                (fields::generate_declarations(attrs, list), fields::generate_key_fields(list));
            let take = fields::generate_initializers(list, &|field| {
                let ident = field.ident;
                quote!(#keys.#ident)
            });
            let arguments = &target.arguments;
            (
                fields::generate_keys_struct(list, target),
                quote!(__Keys #arguments),
                quote!(#declare __Keys { #handles __of: ::std::marker::PhantomData }),
                quote!(Self { #take }),
            )
        }
        Body::Subcommands(variants) => chosen(enums::generate_subcommands(attrs, variants)),
        Body::Alternatives(alternatives) => {
            chosen(enums::generate_alternatives(attrs, alternatives))
        }
        Body::Tagged { tag, variants } => {
            for_enum(quote!(Tagged), enums::generate_tagged(attrs, tag, variants))
        }
        Body::Values { .. } | Body::Invalid => chosen(quote!(__derive::invalid_definition())),
    };
    // An explicit `about` also describes a parent from the builder or `args!`.
    let about = attrs.texts.help.as_ref().filter(|text| matches!(text, HelpText::Explicit(_)));
    let about = about.map(calls::generate_help_text).into_iter();
    let (description, program) = (generate_metadata(item), generate_root_command(item));
    let args = quote! {
        type Keys = #keys_type;
        #description
        #program

        fn declare(#cli: &mut __argloom::Command) -> Self::Keys {
            #(#cli.help_unless_set(#about);)*
            #declare
        }

        fn take(#keys: Self::Keys, #context: &mut __argloom::Context) -> Self {
            #take
        }
    };
    let args = target.implement(quote!(__argloom::Args), args);
    quote!(#keys_struct #args)
}

/// Generates an unused function that reads each parsed field, to suppress `dead_code` warnings as
/// clap's derive does: a flag may exist only to be accepted.
fn generate_field_reads(item: &Item<'_>, name: &Ident, target: &ImplTarget) -> TokenStream {
    let ImplTarget { generics, ty, bounds, .. } = target;
    let named = |path: TokenStream, list: &[Field<'_>]| {
        let handles = fields::generate_key_fields(list);
        quote!(#path { #handles .. })
    };
    let it = hygienic_ident("it");
    let to_pattern = |ident: &Ident, form: &VariantForm<'_>| match form {
        VariantForm::Flag(_) => None,
        VariantForm::Newtype(_) => Some(quote!(::#ident (#it))),
        VariantForm::Fields(_, list) => Some(named(quote!(::#ident), list)),
    };
    let mut patterns = Vec::new();
    match &item.body {
        Body::Struct(list) => patterns.push(named(quote!(), list)),
        Body::Subcommands(variants) => {
            patterns.extend(variants.iter().map(|Variant { ident, content, .. }| match content {
                Content::Fields(list) => named(quote!(::#ident), list),
                _ => quote!(::#ident (#it)),
            }));
        }
        Body::Alternatives(alternatives) => {
            patterns.extend(alternatives.iter().filter_map(|it| to_pattern(it.ident, &it.form)));
        }
        Body::Tagged { variants, .. } => {
            let variants = variants.iter();
            patterns
                .extend(variants.filter_map(|it| to_pattern(it.value.ident, it.form.as_ref()?)));
        }
        Body::Values { .. } | Body::Invalid => return TokenStream::new(),
    }
    quote! {
        #[allow(dead_code, unreachable_patterns)]
        fn __read #generics (#it: &#ty) #bounds {
            match #it { #(#name #patterns => {})* _ => {} }
        }
    }
}

/// Generates the constants from which a parent lists the type without defining its parameters.
fn generate_metadata(item: &Item<'_>) -> TokenStream {
    let (attrs, subcommand) = (&item.attrs, hygienic_ident("subcommand"));
    let (mut items, mut chain) = match (&attrs.texts.help, &attrs.texts.full_help) {
        (Some(HelpText::Prose(help)), None) => {
            (quote!(const HELP: &'static str = #help;), quote!())
        }
        _ => (quote!(), calls::generate_help_calls(&attrs.texts)),
    };
    let some = quote!(::std::option::Option::Some);
    let inherited = match &item.body {
        Body::Struct(list) => fields::generate_inherited_description(attrs, list),
        _ => None,
    };
    // A help section and an enum of alternatives are only ever a part of a command.
    let is_part = attrs.title.is_some() || matches!(item.body, Body::Alternatives(_));
    let describe = match &attrs.texts.help {
        None => inherited.clone(),
        Some(_) if chain.is_empty() => Some(quote!(#some(__derive::describe_with_help::<Self>))),
        Some(_) => Some(quote!(#some(|#subcommand| #subcommand #chain))),
    };
    if let Some(describe) = describe.filter(|_| !is_part) {
        items.extend(quote!(const DESCRIBE: __derive::Describe = #describe;));
    }
    chain.extend(attrs.calls_on(Target::Metadata).map(calls::generate_call));
    let metadata = match inherited {
        Some(inherited) if chain.is_empty() => inherited,
        Some(inherited) => {
            quote!(#some(|#subcommand| __derive::apply_description(#subcommand, #inherited) #chain))
        }
        None if chain.is_empty() => return items,
        None => quote!(#some(|#subcommand| #subcommand #chain)),
    };
    quote!(#items const METADATA: __derive::Describe = #metadata;)
}

/// Generates `command_with_key`, so that a `Parser` has its name and description wherever it is the
/// root command, including in the test runner.
fn generate_root_command(item: &Item<'_>) -> TokenStream {
    if item.derive != Derive::Parser {
        return TokenStream::new();
    }
    let cargo = |name| std::env::var(name).ok();
    let package = cargo("CARGO_PKG_NAME").unwrap_or("program".to_owned());
    let binary = cargo("CARGO_BIN_NAME").unwrap_or(package.clone());
    let (name, title) = match item.attrs.name.as_ref().map(|key| &key.value) {
        Some(name) => (quote!(#name), quote!(#name)),
        None => (quote!(#binary), quote!(#package)),
    };
    let program = quote!(__derive::build_root_command(#name, #title));
    quote!(fn command_with_key() -> (__argloom::Command, __argloom::types::Nested<Self>) { #program })
}

fn generate_parser_impl(item: &Item<'_>, target: &ImplTarget) -> TokenStream {
    let default_role = if item.attrs.has("bin_name") { quote!(Unused) } else { quote!(Program) };
    let mut argv0_role = quote!(__derive::Argv0Role::#default_role);
    if let Some(on) = item.no_binary_name.as_ref().map(calls::boolean_value) {
        argv0_role = quote!(if #on { __derive::Argv0Role::Ordinary } else { #argv0_role });
    }
    let factory = quote!(
        fn command() -> __argloom::Command {
            __derive::build_cloneable::<Self>()
        }
    );
    let parser = quote! {
        fn command_with_extractor() -> (__argloom::Command, __derive::Extractor<Self>) { __derive::build_with_extractor() }
        fn argv0_role() -> __derive::Argv0Role { #argv0_role }
    };
    let mut output = target.implement(quote!(__argloom::derive::CommandFactory), factory);
    output.extend(target.implement(quote!(__argloom::derive::Parser), parser));
    output
}
