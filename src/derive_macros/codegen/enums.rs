//! Code generation for enums of subcommands, alternatives and values.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::Ident;

use super::{ImplTarget, calls, cli_ident, context_ident, fields, hygienic_ident, param};
use crate::keys::Target;
use crate::model::{
    Alternative, Content, Field, Param, TaggedVariant, TypeAttrs, Value, Variant, VariantForm,
};
use crate::shape;

/// Generates the body of `Args::declare` for an enum of subcommands.
pub fn generate_subcommands(attrs: &TypeAttrs, variants: &[Variant<'_>]) -> TokenStream {
    let (cli, chosen, count) = (cli_ident(), hygienic_ident("chosen"), variants.len());
    let mut statements = quote!(let #chosen = __derive::begin_subcommands::<Self>(#cli, #count););
    statements.extend(variants.iter().map(generate_subcommand));
    let statements = fields::wrap_declarations(attrs, &[], statements);
    quote!(#statements #chosen)
}

fn generate_subcommand(Variant { ident, name, attrs, content }: &Variant<'_>) -> TokenStream {
    let (cli, it) = (cli_ident(), hygienic_ident("it"));
    let (doc, mut metadata_calls) = calls::split_doc_comment(&attrs.texts);
    metadata_calls.extend(attrs.calls_on(Target::Metadata).map(calls::generate_call));
    match content {
        Content::Fields(list) => {
            let define = generate_struct_variant(ident, attrs, list);
            let mut subcommand = quote!(__argloom::subcommand(#name));
            if let Some(inherited) = fields::generate_inherited_description(attrs, list) {
                subcommand = quote!(__derive::apply_description(#subcommand, const { #inherited }));
            }
            quote!(__derive::add_variant::<Self>(#cli, #subcommand #metadata_calls .define(#define), #doc);)
        }
        Content::Args(ty) => {
            let declare = fields::wrap_declarations(attrs, &[], quote!(#it(#cli);));
            let attrs = quote!(__argloom::subcommand(#name) #metadata_calls);
            let declare = quote!(|#cli, #it| { #declare });
            quote!(__derive::add_args_variant::<#ty, Self>(#cli, #attrs, #doc, Self::#ident, #declare);)
        }
        Content::Flatten(ty) => {
            let (ty, value) = match shape::type_argument(ty, "Box") {
                Some(inner) => (inner, quote!(::std::boxed::Box::new(#it))),
                None => (*ty, quote!(#it)),
            };
            let leading_calls = attrs.calls_on(Target::BeforeFields).map(calls::generate_statement);
            let nest = fields::generate_nest(attrs, &quote!(#ty));
            quote!(#(#leading_calls)* __derive::merge_subcommands::<#ty, Self>(#cli, #nest, |#it| Self::#ident(#value));)
        }
        Content::External(ty) => {
            quote!(__derive::add_external_variant::<#ty, Self>(#cli, Self::#ident);)
        }
    }
}

/// Generates a closure that runs `declare`, and yields `value` after the parse.
fn generate_yielding_closure(declare: TokenStream, value: TokenStream) -> TokenStream {
    let (cli, context) = (cli_ident(), context_ident());
    quote!(|#cli| { #declare __argloom::yields(move |#context| #value) })
}

fn generate_struct_variant(ident: &Ident, attrs: &TypeAttrs, list: &[Field<'_>]) -> TokenStream {
    let values =
        fields::generate_initializers(list, &|field| fields::key_ident(field).into_token_stream());
    let declare = fields::generate_declarations(attrs, list);
    generate_yielding_closure(declare, quote!(Self::#ident { #values }))
}

/// Generates the body of `Args::declare` for an enum of alternatives.
pub fn generate_alternatives(attrs: &TypeAttrs, alternatives: &[Alternative<'_>]) -> TokenStream {
    let (cli, chosen) = (cli_ident(), hygienic_ident("chosen"));
    let definitions = alternatives.iter().map(|it| generate_variant(it.ident, &it.form));
    let statement = quote!(let #chosen = #cli.alternatives::<Self>([#(__argloom::alternative(#definitions)),*]););
    let statements = fields::wrap_declarations(attrs, &[], statement);
    quote!(#statements #chosen)
}

/// Generates the body of `Args::declare` for a tagged enum.
pub fn generate_tagged(
    attrs: &TypeAttrs,
    tag: &Param,
    variants: &[TaggedVariant<'_>],
) -> TokenStream {
    let (cli, tagged) = (cli_ident(), hygienic_ident("tagged"));
    let variants = variants.iter().map(|TaggedVariant { value, form }| {
        let (ident, choice) = (value.ident, generate_possible_value(value));
        let declare = match form {
            Some(form) => generate_variant(ident, form),
            None => generate_yielding_closure(TokenStream::new(), quote!(Self::#ident)),
        };
        quote!(__argloom::variant(#choice, #declare))
    });
    let tag = param::generate_definition(tag);
    let statement = quote!(let #tagged = __argloom::__private::tagged::end::<Self, _>(#cli, ::std::vec![#(#variants),*], #tag););
    let statements = fields::wrap_declarations(attrs, &[], statement);
    quote!(#statements #tagged)
}

/// Generates a closure that declares the parameters of the variant `ident`, and yields it.
fn generate_variant(ident: &Ident, form: &VariantForm<'_>) -> TokenStream {
    let cli = cli_ident();
    match form {
        VariantForm::Flag(flag) => {
            let flag = param::generate_definition(flag);
            generate_yielding_closure(quote!(__derive::add(#cli, #flag);), quote!(Self::#ident))
        }
        VariantForm::Newtype(field) => {
            let value =
                fields::generate_field_value(field, &fields::key_ident(field).into_token_stream());
            let declare =
                fields::generate_declarations(&TypeAttrs::default(), std::slice::from_ref(field));
            generate_yielding_closure(declare, quote!(Self::#ident(#value)))
        }
        VariantForm::Fields(attrs, list) => generate_struct_variant(ident, attrs, list),
    }
}

fn generate_possible_value(Value { name, help, calls, .. }: &Value<'_>) -> TokenStream {
    let (help, chain) =
        (help.iter().map(calls::generate_help_text), calls.iter().map(calls::generate_call));
    quote!(__argloom::derive::builder::PossibleValue::new(#name) #(.help(#help))* #(#chain)*)
}

pub fn generate_value_enum_impl(values: &[Value<'_>], target: &ImplTarget) -> TokenStream {
    let idents = values.iter().map(|value| value.ident);
    let possible_value = quote!(__argloom::derive::builder::PossibleValue);
    let arms = values.iter().map(|value| {
        let (ident, possible_value) = (value.ident, generate_possible_value(value));
        quote!(Self::#ident => #possible_value,)
    });
    let items = quote! {
        fn value_variants<'a>() -> &'a [Self] { &[#(Self::#idents),*] }

        #[allow(unreachable_patterns, unreachable_code)]
        fn to_possible_value(&self) -> ::std::option::Option<#possible_value> {
            ::std::option::Option::Some(match self {
                #(#arms)*
                _ => return ::std::option::Option::None,
            })
        }
    };
    target.implement(quote!(__argloom::derive::ValueEnum), items)
}

/// Generates the impl through which help shows a value of a type without `Display`.
pub fn generate_value_name_impl(target: &ImplTarget) -> TokenStream {
    let ty = &target.ty;
    let name = quote!(__derive::ValueName<{ <__derive::DisplayProbe<#ty>>::HAS_DISPLAY }>);
    let items = quote!(
        fn get_value_name(&self) -> ::std::string::String {
            __derive::get_value_name(self)
        }
    );
    target.implement(name, items)
}

/// Generates a `Display` that writes the variant's name, or nothing for a skipped variant.
pub fn generate_display_impl(target: &ImplTarget) -> TokenStream {
    let out = hygienic_ident("out");
    let items = quote! {
        fn fmt(&self, #out: &mut ::std::fmt::Formatter<'_>) -> ::std::fmt::Result {
            #out.pad(&__derive::get_value_name(self))
        }
    };
    target.implement(quote!(::std::fmt::Display), items)
}
