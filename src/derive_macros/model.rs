//! The validated definition of a derived type: the input of code generation.

use proc_macro2::TokenStream;
use syn::{Ident, Type};

use crate::attributes::Key;
use crate::keys::{self, Form, Target};
use crate::shape::{Parts, Wrapper};

#[derive(Clone, Copy, PartialEq)]
pub enum Derive {
    Parser,
    Args,
    Subcommand,
    ValueEnum,
}

pub struct Item<'a> {
    pub derive: Derive,
    pub attrs: TypeAttrs,
    pub no_binary_name: Option<Key>,
    pub body: Body<'a>,
}

pub enum Body<'a> {
    Struct(Vec<Field<'a>>),
    Subcommands(Vec<Variant<'a>>),
    Alternatives(Vec<Alternative<'a>>),
    Tagged {
        tag: Box<Param>,
        variants: Vec<TaggedVariant<'a>>,
    },
    Values {
        values: Vec<Value<'a>>,
        derives_display: bool,
    },
    /// The derive does not support this kind of type.
    Invalid,
}

/// The attributes of a type, a variant or a flattened field.
#[derive(Default)]
pub struct TypeAttrs {
    pub name: Option<Key>,
    pub texts: HelpTexts,
    /// The title of the help section.
    pub title: Option<Key>,
    /// The group id by which constraints refer to all of the fields.
    pub group: Option<TokenStream>,
    pub calls: Vec<Call>,
}

impl TypeAttrs {
    pub fn calls_on(&self, target: Target) -> impl Iterator<Item = &Call> {
        self.calls.iter().filter(move |call| call.target == target)
    }

    pub fn has(&self, key: &str) -> bool {
        self.calls.iter().any(|call| call.key.name == key)
    }
}

/// The method call that a key expands to.
pub struct Call {
    pub key: Key,
    pub target: Target,
    pub method: Ident,
    pub form: Form,
    /// Whether the key's value needs the fields in scope.
    pub refers_to_fields: bool,
}

/// The descriptions for brief help and full help.
#[derive(Default)]
pub struct HelpTexts {
    pub help: Option<HelpText>,
    pub full_help: Option<HelpText>,
}

pub enum HelpText {
    Prose(String),
    Verbatim(String),
    Explicit(Key),
}

pub struct Field<'a> {
    pub ident: &'a Ident,
    pub source: &'a syn::Field,
    /// The field's index in declaration order, which the `index` key can change.
    pub position: usize,
    /// Whether the field's type may use a generic parameter.
    pub is_generic: bool,
    pub role: Role,
}

pub enum Role {
    Param(Box<Param>),
    /// The field receives the value of the ancestor's global with this id.
    FromGlobal(TokenStream),
    Flatten(Box<TypeAttrs>),
    Subcommand(Box<TypeAttrs>),
    /// Not a parameter: the field has this value, or its type's default.
    Skip(Option<TokenStream>),
    Invalid,
}

pub struct Param {
    pub id: TokenStream,
    pub kind: Kind,
    /// The type of one value, and the type of that value's first token.
    pub value: TokenStream,
    pub token_type: TokenStream,
    pub parts: Parts,
    pub parser: ParserChoice,
    pub key_shape: KeyShape,
    pub conversion: Conversion,
    pub texts: HelpTexts,
    pub action: Option<Key>,
    pub num_args: Option<TokenStream>,
    /// The `default_missing_values`: the values used if the option is given without one.
    pub missing_values: Option<TokenStream>,
    pub required: Option<Key>,
    /// The `global` key of a positional argument.
    pub global: Option<Key>,
    pub default: Option<DefaultKey>,
    pub index: Option<usize>,
    pub calls: Vec<Call>,
}

impl Param {
    pub fn takes_values(&self) -> bool {
        matches!(self.kind, Kind::Option(_) | Kind::Argument(_))
    }

    pub fn has(&self, key: &str) -> bool {
        self.calls.iter().any(|call| call.key.name == key)
    }

    /// Whether the field is a `bool` whose action expression may evaluate to `SetFalse`.
    pub fn may_be_set_false(&self) -> bool {
        let Some(action) = self.action.as_ref().map(Key::source_text) else { return false };
        let is_other = ["Set", "SetTrue", "Append"].iter().any(|other| action.ends_with(other));
        let is_one = matches!(self.key_shape, KeyShape::Native | KeyShape::Wrapped(Wrapper::Plain));
        is_one && !is_other && self.value.to_string() == "bool"
    }

    pub fn has_default(&self) -> bool {
        let is_default = |call: &Call| keys::contains_name(keys::DEFAULTS, &call.key.name);
        self.default.is_some() || self.calls.iter().any(is_default)
    }
}

/// The kind of a parameter. An option holds its literal names, in the builder's list syntax.
pub enum Kind {
    Flag(String),
    Counter(String),
    Option(String),
    Argument(TokenStream),
}

/// How the value parser is selected.
pub enum ParserChoice {
    /// The builder's parser, for a standard type that is known to have no other.
    Standard,
    /// `value_parser!`.
    Inferred,
    Explicit(Key),
}

/// The type of the parameter's `Key`, for values of type `T`.
#[derive(Clone, Copy, PartialEq)]
pub enum KeyShape {
    /// The builder's own type for a flag, a counter or a map.
    Native,
    /// The type of a field with this wrapper, over all occurrences.
    Wrapped(Wrapper),
    /// `Option<Vec<T>>`, for the values of one occurrence.
    OptionalValues,
    /// A non-empty `Vec<T>`, for the values of one occurrence.
    RequiredValues,
}

/// The conversion from the `Key`'s value to the field's type.
#[derive(Clone, Copy, PartialEq)]
pub enum Conversion {
    Same,
    /// The field is `()`.
    Drop,
    Some,
    /// The flag ends the parse, so the field always has its type's default.
    Default,
    /// `Option<T>` to `Option<Option<T>>`.
    EachSome,
    Flatten,
    OrEmpty,
    UnlessEmpty,
    First,
    RequiredFirst,
}

/// One of clap's keys for a default, and how its value is formatted for help.
pub struct DefaultKey {
    pub key: Key,
    pub is_list: bool,
    pub format: DefaultFormat,
}

#[derive(Clone, Copy, PartialEq)]
pub enum DefaultFormat {
    Raw,
    Display,
    OsString,
    ValueEnum,
}

pub struct Variant<'a> {
    pub ident: &'a Ident,
    pub name: TokenStream,
    pub attrs: TypeAttrs,
    pub content: Content<'a>,
}

pub enum Content<'a> {
    Fields(Vec<Field<'a>>),
    Args(&'a Type),
    Flatten(&'a Type),
    External(&'a Type),
}

pub struct Alternative<'a> {
    pub ident: &'a Ident,
    pub form: VariantForm<'a>,
}

/// The parameters of an alternative or a tagged variant.
pub enum VariantForm<'a> {
    Flag(Box<Param>),
    Newtype(Field<'a>),
    Fields(Box<TypeAttrs>, Vec<Field<'a>>),
}

/// A variant that a value of its enum's tag selects.
pub struct TaggedVariant<'a> {
    pub value: Value<'a>,
    /// `None` for a unit variant.
    pub form: Option<VariantForm<'a>>,
}

/// A `ValueEnum` variant that is not skipped.
pub struct Value<'a> {
    pub ident: &'a Ident,
    pub name: TokenStream,
    pub help: Option<HelpText>,
    pub calls: Vec<Call>,
}
