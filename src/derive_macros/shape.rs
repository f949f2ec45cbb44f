//! Syntactic analysis of a field's type.
//!
//! As in clap, only the unqualified `Option` and `Vec` are recognized: `std::vec::Vec<u8>` is a
//! single value.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{GenericArgument, PathArguments, PathSegment, Type};

/// The container around the type of one value.
#[derive(Clone, Copy, PartialEq)]
pub enum Wrapper {
    /// `T`.
    Plain,
    /// `Option<T>`.
    Optional,
    /// `Option<Option<T>>`.
    OptionalValue,
    /// `Vec<T>`.
    List,
    /// `Option<Vec<T>>`.
    OptionalList,
}

/// The structure of a value that is built from several tokens, if no parser handles it whole.
pub enum Parts {
    One,
    /// A pair, with the type of its second item.
    Pair(TokenStream),
    /// A triple, with the types of its second and third items.
    Triple(TokenStream),
    /// An array, with its length.
    Array(TokenStream),
    /// The entries of a map.
    Entries,
    /// The tokens of one occurrence, in a list of occurrences.
    Occurrence,
}

pub fn split_wrapper(ty: &Type) -> (Wrapper, &Type) {
    match (type_argument(ty, "Option"), type_argument(ty, "Vec")) {
        (Some(inner), _) => match (type_argument(inner, "Option"), type_argument(inner, "Vec")) {
            (Some(value), _) => (Wrapper::OptionalValue, value),
            (_, Some(value)) => (Wrapper::OptionalList, value),
            _ => (Wrapper::Optional, inner),
        },
        (_, Some(value)) => (Wrapper::List, value),
        _ => (Wrapper::Plain, ty),
    }
}

/// The structure of `value`, and the type of its first token.
pub fn split_parts(value: &Type) -> (Parts, &Type) {
    match strip_group(value) {
        Type::Tuple(tuple) => match tuple.elems.iter().collect::<Vec<_>>()[..] {
            [a, b] => (Parts::Pair(quote!(#b)), a),
            [a, b, c] => (Parts::Triple(quote!(#b, #c)), a),
            _ => (Parts::One, value),
        },
        Type::Array(array) => (Parts::Array(array.len.to_token_stream()), &array.elem),
        Type::Path(path) => {
            let is_map = |last: &&PathSegment| last.ident == "BTreeMap" || last.ident == "HashMap";
            let key = path.path.segments.last().filter(is_map).and_then(first_argument);
            key.map_or((Parts::One, value), |key| (Parts::Entries, key))
        }
        _ => (Parts::One, value),
    }
}

/// The `T` of `Name<T>`.
pub fn type_argument<'a>(ty: &'a Type, name: &str) -> Option<&'a Type> {
    only_segment(ty).filter(|segment| segment.ident == name).and_then(first_argument)
}

/// The type's name, if the type is a single identifier.
pub fn simple_name(ty: &Type) -> Option<String> {
    only_segment(ty).filter(|it| it.arguments.is_none()).map(|it| it.ident.to_string())
}

pub fn is_unit(ty: &Type) -> bool {
    matches!(strip_group(ty), Type::Tuple(tuple) if tuple.elems.is_empty())
}

/// Strips the invisible group around a `ty` fragment from a `macro_rules!` macro.
fn strip_group(ty: &Type) -> &Type {
    if let Type::Group(group) = ty { strip_group(&group.elem) } else { ty }
}

fn only_segment(ty: &Type) -> Option<&PathSegment> {
    let Type::Path(path) = strip_group(ty) else { return None };
    let is_one = path.qself.is_none() && path.path.leading_colon.is_none();
    path.path.segments.first().filter(|_| is_one && path.path.segments.len() == 1)
}

fn first_argument(segment: &PathSegment) -> Option<&Type> {
    let PathArguments::AngleBracketed(arguments) = &segment.arguments else { return None };
    if let GenericArgument::Type(ty) = arguments.args.first()? { Some(ty) } else { None }
}
