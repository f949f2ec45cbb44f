//! The derive macros of argloom. Programs enable that crate's `derive` feature and import the
//! macros from `argloom::derive`.
//!
//! Expansion has three stages. `attributes` parses attributes into keys. `analyze` resolves the
//! keys with the tables in `keys`, and records a diagnostic for each definition error. `codegen`
//! turns the resulting `model` into builder calls. An invalid key is skipped and the rest is still
//! generated, so one definition error causes one compile error, and an IDE still knows the type.

#![forbid(unsafe_code)]

mod analyze;
mod attributes;
mod casing;
mod codegen;
mod crate_name;
mod diagnostics;
mod keys;
mod model;
mod shape;
mod unknown_keys;

use diagnostics::Diagnostics;
use model::Derive;
use proc_macro::TokenStream;

/// Implements `Parser` for a struct or an enum of subcommands: a program's whole command line.
#[proc_macro_derive(Parser, attributes(arg, command, group, clap))]
pub fn parser(input: TokenStream) -> TokenStream {
    expand(Derive::Parser, input)
}

/// Implements `Args`: a struct can be flattened into a command, and an enum is a set of
/// alternatives, or with `#[group(tag = "..")]` is selected by that option.
#[proc_macro_derive(Args, attributes(arg, command, group, value, clap))]
pub fn args(input: TokenStream) -> TokenStream {
    expand(Derive::Args, input)
}

/// Makes each variant of an enum a subcommand.
#[proc_macro_derive(Subcommand, attributes(arg, command, group, clap))]
pub fn subcommand(input: TokenStream) -> TokenStream {
    expand(Derive::Subcommand, input)
}

/// Makes each variant of an enum a possible value of a parameter.
#[proc_macro_derive(ValueEnum, attributes(value, clap))]
pub fn value_enum(input: TokenStream) -> TokenStream {
    expand(Derive::ValueEnum, input)
}

fn expand(derive: Derive, input: TokenStream) -> TokenStream {
    let input = syn::parse_macro_input!(input as syn::DeriveInput);
    let diagnostics = Diagnostics::default();
    let item = analyze::analyze_item(derive, &input, &diagnostics);
    let mut output = codegen::generate_item(&item, &input, diagnostics.generate_fallbacks());
    output.extend(diagnostics.into_errors());
    output.into()
}
