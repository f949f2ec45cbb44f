//! Code generation for a parameter: its definition, the type of its `Key`, and the conversion to
//! the field's value.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::Ident;

use super::{calls, context_ident};
use crate::attributes::Key;
use crate::keys::Target;
use crate::model::{
    Call, Conversion, DefaultFormat, DefaultKey, KeyShape, Kind, Param, ParserChoice,
};
use crate::shape::{Parts, Wrapper};

/// The type argument of the parameter's `Key`.
pub fn key_value_type(param: &Param) -> TokenStream {
    let value = &param.value;
    let (option, vec) = (quote!(::std::option::Option), quote!(::std::vec::Vec));
    match param.key_shape {
        KeyShape::Native | KeyShape::Wrapped(Wrapper::Plain) => quote!(#value),
        KeyShape::Wrapped(Wrapper::Optional) => quote!(#option<#value>),
        KeyShape::Wrapped(Wrapper::OptionalValue) => quote!(#option<#option<#value>>),
        KeyShape::Wrapped(Wrapper::List) | KeyShape::RequiredValues => quote!(#vec<#value>),
        KeyShape::Wrapped(Wrapper::OptionalList) | KeyShape::OptionalValues => {
            quote!(#option<#vec<#value>>)
        }
    }
}

/// Generates two arguments: the `Param` without its [`deferred_calls`], and the doc comment.
pub fn generate_definition(param: &Param) -> TokenStream {
    let ready = |target| {
        let is_ready = move |call: &&Call| call.target == target && !is_deferred(param, call);
        param.calls.iter().filter(is_ready).map(calls::generate_call).collect::<TokenStream>()
    };
    let (start, id, (doc, texts)) =
        (generate_constructor(param), &param.id, calls::split_doc_comment(&param.texts));
    let (on_item, parts) = (ready(Target::Item), generate_parts(param));
    let mut chain = apply_shape(param, quote!(#start.id(#id) #texts #on_item #parts));
    if let Some(Key { ident, value, .. }) = &param.action {
        chain.extend(quote!(.#ident(#value)));
    }
    chain.extend(generate_num_args(param));
    let required = param.required.iter().map(calls::boolean_value);
    chain.extend(quote!(#(.mark_required(#required))*));
    if let Some(key) = &param.default {
        chain = apply_default(param, chain, key);
    }
    let on_shaped = ready(Target::Shaped);
    if !on_shaped.is_empty() {
        chain = generate_retype(param, quote!(#chain #on_shaped));
    }
    quote!(#chain, #doc)
}

/// The calls that are deferred until every field has its `Key`.
pub fn deferred_calls(param: &Param) -> Vec<&Call> {
    param.calls.iter().filter(|call| is_deferred(param, call)).collect()
}

/// The order of defaults matters, so if one default is deferred, all are.
fn is_deferred(param: &Param, call: &Call) -> bool {
    let needs_fields = |call: &Call| call.target == Target::Shaped && call.refers_to_fields;
    call.refers_to_fields || call.target == Target::Shaped && param.calls.iter().any(needs_fields)
}

fn generate_constructor(param: &Param) -> TokenStream {
    let token_type = &param.token_type;
    let (function, name) = match &param.kind {
        Kind::Flag(names) => (quote!(flag), quote!(#names)),
        Kind::Counter(names) => (quote!(counter::<#token_type>), quote!(#names)),
        Kind::Option(names) => (quote!(option::<#token_type>), quote!(#names)),
        Kind::Argument(name) => (quote!(argument::<#token_type>), name.clone()),
    };
    match &param.parser {
        ParserChoice::Standard => quote!(__argloom::#function(#name)),
        ParserChoice::Inferred => {
            // A missing parser is reported at the field's type.
            let span =
                token_type.clone().into_iter().last().map_or(Span::call_site(), |it| it.span());
            let span = Span::call_site().located_at(span);
            let parser = quote_spanned!(span=> (&&&&&&&__derive::Infer::<#token_type>::NEW).inferred_parser());
            quote!(__derive::#function(#parser, #name))
        }
        ParserChoice::Explicit(key) => {
            let (parser, value) = (calls::value_ident(key), &key.value);
            quote!(({ let #parser = #value; __derive::#function(#parser, #name) }))
        }
    }
}

fn generate_parts(param: &Param) -> TokenStream {
    let value = &param.value;
    match &param.parts {
        Parts::One => TokenStream::new(),
        Parts::Pair(second) => quote!(.pair::<#second>()),
        Parts::Triple(rest) => quote!(.triple::<#rest>()),
        Parts::Array(length) => quote!(.array::<{ #length }>()),
        Parts::Entries => quote!(.entries::<#value>()),
        Parts::Occurrence => quote!(.words(1..=1)),
    }
}

fn apply_shape(param: &Param, chain: TokenStream) -> TokenStream {
    let filled = |chain| match param.has_default() {
        true => generate_retype(param, chain),
        false => quote!(#chain.required()),
    };
    match param.key_shape {
        KeyShape::Wrapped(Wrapper::Optional) if matches!(param.kind, Kind::Flag(_)) => {
            quote!(#chain.optional())
        }
        KeyShape::Native | KeyShape::Wrapped(Wrapper::Optional) => chain,
        KeyShape::Wrapped(Wrapper::Plain) => filled(chain),
        KeyShape::Wrapped(Wrapper::OptionalValue) => quote!(#chain.optional_value()),
        KeyShape::Wrapped(Wrapper::List) => quote!(#chain.multiple()),
        KeyShape::Wrapped(Wrapper::OptionalList) => quote!(#chain.multiple().optional()),
        KeyShape::OptionalValues => quote!(#chain.words(1..=1)),
        KeyShape::RequiredValues => filled(quote!(#chain.words(1..=1))),
    }
}

fn generate_retype(param: &Param, chain: TokenStream) -> TokenStream {
    let value_type = key_value_type(param);
    quote!(__derive::retype::<#value_type, _, _>(#chain))
}

fn generate_num_args(param: &Param) -> TokenStream {
    let range = match (&param.num_args, &param.missing_values) {
        (Some(range), _) => range.clone(),
        (None, Some(_)) if matches!(param.kind, Kind::Flag(_) | Kind::Counter(_)) => quote!(0),
        (None, Some(_)) => quote!(1),
        (None, None) => return TokenStream::new(),
    };
    let missing_values = match &param.missing_values {
        Some(values) => quote!(::std::option::Option::Some(__derive::collect_os_strings(#values))),
        None => quote!(::std::option::Option::None),
    };
    let requires_value =
        (param.key_shape == KeyShape::RequiredValues).then(|| quote!(.require_value()));
    quote!(.num_args(#range, #missing_values) #requires_value)
}

fn apply_default(param: &Param, chain: TokenStream, default: &DefaultKey) -> TokenStream {
    let DefaultKey { key, is_list, format } = default;
    let value = key.value.clone().unwrap_or(quote!(::std::default::Default::default()));
    let is_single_token =
        param.key_shape == KeyShape::Wrapped(Wrapper::Plain) && matches!(param.parts, Parts::One);
    let formatter = match format {
        DefaultFormat::Raw if *is_list => return quote!(#chain.default_values(#value)),
        DefaultFormat::Raw if is_single_token && key.string().is_some() => {
            return quote!(#chain.default_text(#value));
        }
        DefaultFormat::Raw => return quote!(#chain.default_value(#value)),
        DefaultFormat::Display => "AsDisplay",
        DefaultFormat::OsString => "AsOsString",
        DefaultFormat::ValueEnum => "AsValueEnum",
    };
    let (ty, typed) = (&param.value, calls::value_ident(key));
    let (function, argument) = match param.key_shape {
        _ if *is_list => (quote!(list_default), value.clone()),
        KeyShape::OptionalValues
        | KeyShape::RequiredValues
        | KeyShape::Wrapped(Wrapper::List | Wrapper::OptionalList) => {
            (quote!(list_default), quote!([#typed]))
        }
        KeyShape::Wrapped(Wrapper::OptionalValue) => (quote!(optional_default), quote!(#typed)),
        _ => (quote!(single_default), quote!(#typed)),
    };
    // A type that cannot be formatted is reported at the key.
    let span = Span::call_site().located_at(key.ident.span());
    let formatter = Ident::new(formatter, span);
    let formatter = quote_spanned!(span=> __derive::#formatter);
    let default = quote!(__derive::#function::<#ty, #formatter>(#argument));
    match is_list {
        true => quote!(__derive::set_default(#chain, #default)),
        false => quote!(__derive::set_default(#chain, { let #typed: #ty = #value; #default })),
    }
}

/// Generates the field's value from the parameter's `key`.
pub fn generate_param_value(param: &Param, key: &TokenStream) -> TokenStream {
    let context = context_ident();
    let taken = match param.action.as_ref().filter(|_| param.may_be_set_false()) {
        Some(Key { value, .. }) => quote!(__derive::take_flag(#context, #key, #value)),
        None => quote!(#context.take(#key)),
    };
    let some = quote!(::std::option::Option::Some);
    match param.conversion {
        Conversion::Same => taken,
        Conversion::Drop => quote!({ #taken; }),
        Conversion::Default => quote!({ #taken; ::std::default::Default::default() }),
        Conversion::Some => quote!(#some(#taken)),
        Conversion::EachSome => quote!(#taken.map(#some)),
        Conversion::Flatten => quote!(#taken.flatten()),
        Conversion::OrEmpty => quote!(#taken.unwrap_or_default()),
        Conversion::UnlessEmpty => quote!(#some(#taken).filter(|map| !map.is_empty())),
        Conversion::First => quote!(__derive::take_first(#taken)),
        Conversion::RequiredFirst => quote!(__derive::take_required_first(#taken)),
    }
}
