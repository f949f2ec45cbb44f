//! Code generation for a single key.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::{Ident, Lit};

use super::{cli_ident, hygienic_ident};
use crate::attributes::Key;
use crate::keys::{Form, Target};
use crate::model::{Call, HelpText, HelpTexts};

/// Generates `.method(arguments)`.
pub fn generate_call(call: &Call) -> TokenStream {
    let Call { key, method, .. } = call;
    let value = &key.value;
    let arguments = match call.form {
        Form::Boolean => boolean_value(key),
        Form::Negated => {
            let on = boolean_value(key);
            quote!(!(#on))
        }
        Form::Switch if value.is_none() || key.source_text() == "true" => TokenStream::new(),
        Form::Switch => {
            let it = hygienic_ident("it");
            return quote!(.when(#value, |#it| #it.#method()));
        }
        Form::Nothing => TokenStream::new(),
        Form::Text => generate_explicit_text(key),
        Form::Cargo(variable) if value.is_none() => {
            let text = std::env::var(variable).unwrap_or_default();
            match variable {
                _ if text.is_empty() => return TokenStream::new(),
                "CARGO_PKG_AUTHORS" => text.replace(':', ", ").into_token_stream(),
                _ => quote!(::std::env!(#variable)),
            }
        }
        Form::Cargo(_) if key.source_text() == "None" => return TokenStream::new(),
        Form::Long | Form::Short => {
            let dashes = if call.form == Form::Long { "--" } else { "-" };
            match key.literal() {
                Some(Lit::Str(name)) => format!("{dashes}{}", name.value()).into_token_stream(),
                Some(Lit::Char(name)) => format!("{dashes}{}", name.value()).into_token_stream(),
                _ => quote!(__derive::add_prefix(#dashes, #value)),
            }
        }
        Form::Each(dashes) => quote!(#dashes, #value),
        Form::AddsParam => return quote!(.add(__argloom::#method())),
        Form::Validator => generate_validator(key),
        Form::Values | Form::Ids | Form::Cargo(_) | Form::Closure | Form::Builder => quote!(#value),
    };
    quote!(.#method(#arguments))
}

/// Calls a validator from a closure, where deref coercion lets a `fn(&str)` take a `&String`. A
/// closure or a macro that may need the parameter's type for inference is passed unchanged.
fn generate_validator(key: &Key) -> TokenStream {
    let (value, source) = (&key.value, key.source_text());
    let parameters = source.trim_prefix("move").strip_prefix('|').and_then(|it| it.split_once('|'));
    let is_typed = match parameters {
        Some((parameter, _)) => parameter.ends_with("&str") || parameter.ends_with("Path"),
        None => !source.contains(['|', '!']),
    };
    if !is_typed {
        return quote!(#value);
    }
    // A type error points at the key.
    let span = Span::mixed_site().located_at(key.ident.span());
    quote_spanned!(span=> { let validator = #value; move |item| validator(item) })
}

/// Generates a call on the command, or on the command's settings.
pub fn generate_statement(call: &Call) -> TokenStream {
    let (cli, method_call) = (cli_ident(), generate_call(call));
    match call.target {
        _ if method_call.is_empty() => method_call,
        Target::Settings => quote!(#cli.settings() #method_call;),
        _ => quote!(#cli #method_call;),
    }
}

pub fn boolean_value(key: &Key) -> TokenStream {
    key.value.clone().unwrap_or(quote!(true))
}

/// A variable for the value of `key`, spanned so that a type error points at the key.
pub fn value_ident(key: &Key) -> Ident {
    Ident::new("value", Span::mixed_site().located_at(key.ident.span()))
}

/// Returns a plain doc comment to pass as an argument, or else the calls that set `texts`.
pub fn split_doc_comment(texts: &HelpTexts) -> (&str, TokenStream) {
    match texts {
        HelpTexts { help: Some(HelpText::Prose(doc)), full_help: None } => {
            (doc, TokenStream::new())
        }
        _ => ("", generate_help_calls(texts)),
    }
}

pub fn generate_help_calls(texts: &HelpTexts) -> TokenStream {
    let help = texts.help.iter().map(generate_help_text);
    let full_help = texts.full_help.iter().map(generate_help_text);
    quote!(#(.help(#help))* #(.full_help(#full_help))*)
}

pub fn generate_help_text(text: &HelpText) -> TokenStream {
    match text {
        HelpText::Prose(text) => quote!(#text),
        HelpText::Verbatim(text) => quote!(__argloom::verbatim(#text)),
        HelpText::Explicit(key) => generate_explicit_text(key),
    }
}

fn generate_explicit_text(key: &Key) -> TokenStream {
    let value = &key.value;
    match key.string() {
        Some(text) if !text.contains('\n') => quote!(#value),
        _ => quote!(__derive::preserve_lines(#value)),
    }
}
