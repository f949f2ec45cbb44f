//! Values written in code: defaults, implied values, and the operand of `equals`.

use std::any::Any;
use std::collections::{BTreeMap, HashMap};
use std::ffi::OsString;
use std::fmt::{self, Display};
use std::path::PathBuf;
use std::rc::Rc;
use std::time::Duration;

use super::from_arg::is_same_type;
use super::{Map, Normalize, Secret, Tokens, Value};
use crate::code_size::sorting::sort;
use crate::i18n::messages;
use crate::text::Text;

/// What may be written for a value of type `T`: a `T`, a `&str` for an owned string or path, the
/// bare value for an `Option`, or an array for a `Vec` or, of pairs, for a map.
///
/// Used instead of `Into`, with which an integer literal would not infer the parameter's type. This
/// trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a value of this parameter, whose type is `{T}`",
    note = "to give a default as the text that a user would type, use `default_text`"
)]
pub trait IntoValue<T> {
    #[doc(hidden)]
    fn convert(self, _: how::Builtin) -> T;
}

pub(crate) fn into_value<T>(value: impl IntoValue<T>) -> T {
    value.convert(Builtin)
}

impl<T> IntoValue<T> for T {
    fn convert(self, _: Builtin) -> T {
        self
    }
}

impl<T> IntoValue<Option<T>> for T {
    fn convert(self, _: Builtin) -> Option<T> {
        Some(self)
    }
}

impl<T, U: IntoValue<T>, const N: usize> IntoValue<Vec<T>> for [U; N] {
    fn convert(self, _: Builtin) -> Vec<T> {
        self.into_iter().map(into_value).collect()
    }
}

macro_rules! maps {
    ($([$($generics:tt)*] $Map:ty,)*) => {$(
        impl<K, V, A: IntoValue<K>, B: IntoValue<V>, const N: usize, $($generics)*> IntoValue<$Map> for [(A, B); N]
        where
            $Map: Map + FromIterator<(K, V)>,
        {
            fn convert(self, _: Builtin) -> $Map {
                self.into_iter().map(|(key, value)| (into_value(key), into_value(value))).collect()
            }
        }

        impl<K: Sealed<X>, V: Sealed<Y>, X, Y, $($generics)*> Sealed<Parts<(X, Y)>> for $Map {
            fn show(&self, parts: &mut Vec<String>) {
                // Sort by text, so that a `HashMap` is displayed deterministically.
                let mut entries = Vec::new();
                for (key, value) in self {
                    let mut entry = Vec::new();
                    key.show(&mut entry);
                    value.show(&mut entry);
                    entries.push(entry);
                }
                sort(&mut entries);
                parts.extend(entries.into_iter().flatten());
            }
        }
    )*};
}

maps! {
    [] BTreeMap<K, V>,
    [S] HashMap<K, V, S>,
}

macro_rules! from_str_literal {
    ($($owned:ty),*) => {$(
        impl IntoValue<$owned> for &str {
            fn convert(self, _: Builtin) -> $owned {
                self.into()
            }
        }

        impl IntoValue<Option<$owned>> for &str {
            fn convert(self, _: Builtin) -> Option<$owned> {
                Some(self.into())
            }
        }
    )*};
}
from_str_literal!(String, PathBuf, OsString, Secret);

/// A value that help, a prompt or an error can show: anything that implements `Display`, a
/// derived `ValueEnum`, a `PathBuf`, `OsString`, `Duration` or [`Secret`], and options, lists, maps
/// and tuples of those.
///
/// The compiler infers `How`, which only prevents overlapping impls. This trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be shown in help or in a prompt",
    note = "implement `Display` for it or its items, or derive `ValueEnum`",
    note = "a default can also be given as text, with `default_text` or `default_text_from`"
)]
pub trait ShowValue<How>: how::Sealed<How> {}

#[diagnostic::do_not_recommend]
impl<T: how::Sealed<How>, How> ShowValue<How> for T {}

mod how {
    #[diagnostic::on_unimplemented(
        message = "`{Self}` cannot be shown in help or in a prompt",
        note = "implement `Display` for it or its items, or derive `ValueEnum`",
        note = "a default can also be given as text, with `default_text` or `default_text_from`"
    )]
    pub trait Sealed<How> {
        /// Appends the text of each item.
        fn show(&self, parts: &mut Vec<String>);
    }

    #[derive(Debug)]
    pub struct Display;
    #[derive(Debug)]
    pub struct Builtin;
    #[derive(Debug)]
    pub struct Named;
    #[derive(Debug)]
    pub struct Parts<How>(How);
}
use how::{Builtin, Parts, Sealed};

impl<T: Display> Sealed<how::Display> for T {
    fn show(&self, parts: &mut Vec<String>) {
        parts.push(self.to_string());
    }
}

/// The names of a derived `ValueEnum`. They are shown only for a type without `Display`, since two
/// applicable impls would make `How` ambiguous.
#[cfg_attr(not(feature = "derive"), allow(unreachable_pub))]
pub trait ValueName<const HAS_DISPLAY: bool> {
    /// The name by which the command line gives this value.
    fn get_value_name(&self) -> String;
}

impl<T: ValueName<false>> Sealed<how::Named> for T {
    fn show(&self, parts: &mut Vec<String>) {
        parts.push(self.get_value_name());
    }
}

macro_rules! builtin {
    ($($Type:ty => |$value:pat_param| $text:expr,)*) => {$(
        impl Sealed<Builtin> for $Type {
            fn show(&self, parts: &mut Vec<String>) {
                let $value = self;
                parts.push($text);
            }
        }
    )*};
}

builtin! {
    PathBuf => |path| path.to_string_lossy().into_owned(),
    OsString => |text| text.to_string_lossy().into_owned(),
    Duration => |duration| format!("{duration:?}"),
    Secret => |_| messages::hidden_value().to_string(),
}

macro_rules! sequence {
    ($([$($generics:tt)*] $Type:ty,)*) => {$(
        impl<T: Sealed<How>, How, $($generics)*> Sealed<Parts<How>> for $Type {
            fn show(&self, parts: &mut Vec<String>) {
                self.iter().for_each(|item| item.show(parts));
            }
        }
    )*};
}

sequence! {
    [] Option<T>,
    [] Vec<T>,
    [const N: usize] [T; N],
}

impl<A: Sealed<X>, B: Sealed<Y>, X, Y> Sealed<Parts<(X, Y)>> for (A, B) {
    fn show(&self, parts: &mut Vec<String>) {
        self.0.show(parts);
        self.1.show(parts);
    }
}

impl<A: Sealed<X>, B: Sealed<Y>, C: Sealed<Z>, X, Y, Z> Sealed<Parts<(X, Y, Z)>> for (A, B, C) {
    fn show(&self, parts: &mut Vec<String>) {
        self.0.show(parts);
        self.1.show(parts);
        self.2.show(parts);
    }
}

/// Formats each item of a type-erased value, without escaping.
pub(crate) type FormatFn = fn(&dyn Any) -> Vec<String>;

pub(crate) fn format_items<P: ShowValue<How> + 'static, How>(value: &dyn Any) -> Vec<String> {
    let mut parts = Vec::new();
    if let Some(value) = downcast_item::<P>(value) {
        value.show(&mut parts);
    }
    parts
}

/// Downcasts to `P` or `Option<P>`, since a literal is written before its key's type is final.
pub(crate) fn downcast_item<P: 'static>(value: &dyn Any) -> Option<&P> {
    value.downcast_ref().or_else(|| value.downcast_ref::<Option<P>>()?.as_ref())
}

/// Clones `value`, a `P`, if `P` is a standard type or a `Vec` of one. The comparisons are constant
/// for each `P`, so the optimizer keeps at most one branch.
pub(crate) fn clone_standard<P: 'static>(value: &dyn Any) -> Option<Value> {
    macro_rules! return_clone_of {
        ($($Type:ty)*) => {$(
            if is_same_type::<P, $Type>() {
                return Some(Box::new(value.downcast_ref::<$Type>()?.clone()));
            } else if is_same_type::<P, Vec<$Type>>() {
                return Some(Box::new(value.downcast_ref::<Vec<$Type>>()?.clone()));
            }
        )*};
    }
    return_clone_of!(String PathBuf OsString Secret Duration bool char f32 f64);
    return_clone_of!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
    None
}

/// A type-erased value that can be cloned, formatted and, if built by `comparable`, compared.
#[derive(Clone)]
pub(crate) struct Literal {
    value: Rc<dyn Any>,
    copy: fn(&dyn Any) -> Option<Value>,
    eq: fn(&dyn Any, &dyn Any) -> bool,
    pub show: FormatFn,
}

impl Literal {
    pub(crate) fn new<P: Clone + ShowValue<How> + 'static, How>(value: P) -> Self {
        Literal::with_formatter(value, format_items::<P, How>)
    }

    pub(crate) fn with_formatter<P: Clone + 'static>(value: P, show: FormatFn) -> Self {
        Literal {
            value: Rc::new(value),
            copy: |value| Some(Box::new(value.downcast_ref::<P>()?.clone())),
            eq: |_, _| false,
            show,
        }
    }

    pub(crate) fn comparable<P: Clone + PartialEq + ShowValue<How> + 'static, How>(
        value: P,
    ) -> Self {
        Literal { eq: |a, b| downcast_item::<P>(a) == downcast_item::<P>(b), ..Literal::new(value) }
    }

    /// The stored value, if it is a `P`.
    pub(crate) fn downcast_ref<P: 'static>(&self) -> Option<&P> {
        self.value.downcast_ref()
    }

    pub(crate) fn clone_value(&self) -> Option<Value> {
        (self.copy)(&*self.value)
    }

    pub(crate) fn equals(&self, other: &dyn Any) -> bool {
        (self.eq)(&*self.value, other)
    }

    /// The text of each part of the value.
    pub(crate) fn list_parts(&self) -> Vec<String> {
        (self.show)(&*self.value)
    }

    pub(crate) fn text(&self) -> String {
        self.list_parts().join(", ")
    }

    pub(crate) fn as_raw(&self) -> Option<&RawLiteral> {
        self.downcast_ref()
    }

    /// Whether the literal equals `value` or, for a raw literal, one of the `tokens` of `value`.
    pub(crate) fn matches(&self, value: &dyn Any, tokens: Option<&Tokens>) -> bool {
        match self.as_raw() {
            Some(raw) => tokens.is_some_and(|tokens| tokens.iter().any(|token| raw.matches(token))),
            None => self.equals(value),
        }
    }
}

/// A literal given as raw text, for a type that does not implement `PartialEq`.
#[derive(Clone, Default)]
pub(crate) struct RawLiteral {
    /// `None` means no value.
    pub text: Option<Text>,
    /// Applied to both sides of a comparison.
    pub normalize: Option<Normalize>,
    /// Whether a condition on this literal also matches a default.
    pub counts_default: bool,
}

impl RawLiteral {
    fn matches(&self, token: &OsString) -> bool {
        match (self.text.as_deref(), token.to_str(), &self.normalize) {
            (Some(text), Some(token), Some(normalize)) => normalize(text) == normalize(token),
            (text, token, _) => text.is_some() && text == token,
        }
    }
}

impl fmt::Display for RawLiteral {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.text.as_deref().unwrap_or_default())
    }
}
