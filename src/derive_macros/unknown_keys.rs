//! Errors for keys that no table lists.
//!
//! Such a key may still be a method, from the program's own extension trait, and only the compiler
//! can tell. So the key is called anyway, and the macro declares a fallback method of its name. The
//! fallback takes `&self`, so method resolution reaches it last, and its bound never holds.

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::Ident;

use crate::attributes::{Key, split_at_commas};
use crate::keys::{self, Table, Target};

/// A key that is an error, with `message`, unless `target` has a method of its name.
pub struct UnknownKey {
    name: String,
    target: Target,
    argument_count: usize,
    message: String,
}

impl UnknownKey {
    pub fn new(key: &Key, table: &Table, target: Target) -> Self {
        let name = key.name.clone();
        let (attribute, other_attribute, other_table, owner) = match target {
            Target::Command => ("command", "arg", &keys::ARG, "a field"),
            _ => ("arg", "command", &keys::COMMAND, "a struct, an enum or a variant"),
        };
        let message = if other_table.supported().any(|known| known == name) {
            format!("`{name}` is for {owner}: write `#[{other_attribute}({name})]` there")
        } else if let Some(similar) = table.find_nearest(&name) {
            format!("there is no attribute key `{name}`; write `{similar}`")
        } else {
            format!("there is no attribute key `{name}` in `#[{attribute}]`")
        };
        let argument_count = key.value.as_ref().map_or(0, |value| split_at_commas(value).len());
        UnknownKey { name, target, argument_count, message }
    }

    /// Whether the two would generate the same fallback, which would make a call ambiguous.
    pub fn is_duplicate_of(&self, other: &UnknownKey) -> bool {
        (&self.name, self.target) == (&other.name, other.target)
    }

    /// Generates the fallback method. `index` makes the names of its traits unique.
    pub fn generate_fallback(&self, index: usize) -> TokenStream {
        let to_ident = |name: String| Ident::new(&name, Span::call_site());
        let (known, fallback) =
            (to_ident(format!("__Known{index}")), to_ident(format!("__Fallback{index}")));
        let method = Ident::new_raw(self.name.trim_prefix("r#"), Span::call_site());
        let arguments =
            std::iter::repeat_n(quote!(_: impl ::std::marker::Sized), self.argument_count);
        let (generics, receiver) = match self.target {
            Target::Command => (quote!(), quote!(&mut __argloom::Command)),
            _ => (quote!(<T, V>), quote!(__argloom::Param<T, V>)),
        };
        let message = &self.message;
        // The lifetime defers the check of the bound to the call. Without the `impl` for `()`, the
        // compiler would advise implementing the trait.
        quote! {
            #[diagnostic::on_unimplemented(message = #message, label = "unknown key")]
            #[allow(dead_code)]
            trait #known {}

            #[diagnostic::do_not_recommend]
            impl #known for () {}

            #[allow(dead_code)]
            trait #fallback: ::std::marker::Sized {
                fn #method(&self, #(#arguments),*) -> Self where for<'a> &'a (): #known {
                    ::std::unreachable!()
                }
            }

            impl #generics #fallback for #receiver {}
        }
    }
}
