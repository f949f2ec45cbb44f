//! Definition errors, each of which becomes one compile error.

use std::cell::RefCell;
use std::fmt::Display;

use proc_macro2::TokenStream;
use quote::ToTokens;

use crate::unknown_keys::UnknownKey;

#[derive(Default)]
pub struct Diagnostics {
    errors: RefCell<Vec<syn::Error>>,
    unknown_keys: RefCell<Vec<UnknownKey>>,
}

impl Diagnostics {
    /// Records an error at `tokens`. `message` says what to write instead.
    pub fn add(&self, tokens: impl ToTokens, message: impl Display) {
        self.errors.borrow_mut().push(syn::Error::new_spanned(tokens, message));
    }

    /// Records a key that the compiler reports, unless it finds a method of that name.
    pub fn add_unknown_key(&self, key: UnknownKey) {
        let mut keys = self.unknown_keys.borrow_mut();
        if !keys.iter().any(|other| other.is_duplicate_of(&key)) {
            keys.push(key);
        }
    }

    pub fn generate_fallbacks(&self) -> TokenStream {
        let keys = self.unknown_keys.borrow();
        keys.iter().enumerate().map(|(index, key)| key.generate_fallback(index)).collect()
    }

    pub fn count(&self) -> usize {
        self.errors.borrow().len()
    }

    pub fn into_errors(self) -> TokenStream {
        self.errors.take().into_iter().map(syn::Error::into_compile_error).collect()
    }
}
