//! Analysis of a parameter, from a field's name, type and keys.

use proc_macro2::{Delimiter, Literal, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::{Ident, Lit, Type};

use super::inference::{self, Mismatch};
use super::{Scope, calls, texts};
use crate::attributes::{Attr, Attributes, Key, is_punct};
use crate::casing::Casing;
use crate::diagnostics::Diagnostics;
use crate::keys::{self, Form};
use crate::model::{Conversion, DefaultFormat, DefaultKey, KeyShape, Kind, Param, ParserChoice};
use crate::shape::{self, Parts, Wrapper};

const MISSING_VALUE_KEYS: &[&str] = &[
    "default_missing_value",
    "default_missing_value_os",
    "default_missing_values",
    "default_missing_values_os",
];

/// `ty` is `None` for a unit variant, which is a flag.
pub fn analyze_param(
    ident: &Ident,
    ty: Option<&Type>,
    mut attributes: Attributes<'_>,
    fields: &[&Ident],
    scope: Scope,
) -> Box<Param> {
    let diagnostics = attributes.diagnostics;
    let scope = scope.with_overrides(&mut attributes);
    // An id affects only later keys, so in `long, id = "FILE"` the long name comes from the field.
    let first_id = attributes.keys.iter().position(|key| key.name == "id" || key.name == "name");
    NameResolver { ident, id: None, scope }
        .fill_implicit_values(&mut attributes.keys[..first_id.unwrap_or(0)]);
    let id = attributes.take_any(&["id", "name"]);
    let names = NameResolver { ident, id: id.as_ref(), scope };
    let is_option = ["short", "long", "question"].iter().any(|key| attributes.has(key));
    let literal_names = names.take_literal_names(&mut attributes, ty.is_none() && !is_option);
    let is_option = is_option || ty.is_none();

    let num_args = attributes.take_any(&["number_of_values", "num_args"]);
    let missing_values =
        attributes.take_any(MISSING_VALUE_KEYS).and_then(|Key { name, value, .. }| {
            if name.starts_with("default_missing_values") { value } else { Some(quote!([#value])) }
        });
    let index = attributes.take_valued("index");
    let index = index.and_then(|key| parse_index(&key, is_option, diagnostics));
    let num_args = num_args.or_else(|| infer_num_args(&attributes, ty?, is_option));
    let action = attributes.take("action").filter(|key| key.value.is_some());
    let parser = attributes.take("value_parser").filter(|key| key.value.is_some());
    let default = take_default(&mut attributes);
    let kind =
        if is_option { Kind::Option(literal_names) } else { Kind::Argument(names.placeholder()) };
    let mut param = Param {
        id: names.to_case(Casing::Verbatim),
        kind,
        value: quote!(bool),
        token_type: quote!(bool),
        parts: Parts::One,
        parser: parser.map_or(ParserChoice::Standard, ParserChoice::Explicit),
        key_shape: KeyShape::Native,
        conversion: Conversion::Same,
        texts: texts::take_help_texts(&mut attributes, texts::PARAM),
        required: attributes.take("required"),
        global: if is_option { None } else { attributes.take("global") },
        num_args: num_args.as_ref().and_then(|key| key.value.clone()),
        action,
        missing_values,
        default,
        index,
        calls: calls::resolve_keys(attributes.keys, &keys::ARG, fields, diagnostics),
    };
    if ty.is_some_and(|ty| shape::split_wrapper(ty).0 == Wrapper::OptionalValue) {
        param.num_args.get_or_insert(quote!(0..=1));
    }
    match inference::infer_from_type(&mut param, ty, num_args.as_ref()) {
        Ok(()) => {}
        Err(Mismatch::Type(message)) if ty.is_some() => diagnostics.add(ty, message),
        Err(Mismatch::Type(message) | Mismatch::Name(message)) => diagnostics.add(ident, message),
    }
    let has_value_name = param.calls.iter().any(|call| call.key.name.starts_with("value_name"));
    if param.takes_values() && !has_value_name {
        names.add_placeholder(&mut param, diagnostics);
    }
    Box::new(param)
}

/// Derives the names that no key gives explicitly.
struct NameResolver<'a> {
    ident: &'a Ident,
    id: Option<&'a Key>,
    scope: Scope,
}

impl NameResolver<'_> {
    /// The field's name in `casing`. An explicit id keeps its case.
    fn to_case(&self, casing: Casing) -> TokenStream {
        match self.id {
            Some(id) => id.value.to_token_stream(),
            None => casing.convert_ident(self.ident).into_token_stream(),
        }
    }

    fn placeholder(&self) -> TokenStream {
        self.to_case(Casing::ScreamingSnake)
    }

    fn make_key(&self, name: &str, value: Option<TokenStream>) -> Key {
        Key::new(Attr::Arg, name, self.ident.span(), value)
    }

    /// Gives each bare `short`, `long` or `env` its value.
    fn fill_implicit_values(&self, keys: &mut [Key]) {
        for key in keys.iter_mut().filter(|key| key.value.is_none()) {
            key.value = match key.name.as_str() {
                "env" => Some(self.to_case(self.scope.env_casing)),
                "short" | "long" => Some(self.to_case(self.scope.names)),
                _ => continue,
            };
            if key.name == "short" {
                let value = &key.value;
                key.value = Some(match key.string().and_then(|name| name.chars().next()) {
                    Some(letter) => quote!(#letter),
                    None => quote!(__derive::first_char(#value)),
                });
            }
        }
    }

    /// Removes and joins the literal names. A computed name stays a key, before the aliases.
    fn take_literal_names(&self, attributes: &mut Attributes<'_>, adds_long: bool) -> String {
        attributes.keys.extend(adds_long.then(|| self.make_key("long", None)));
        self.fill_implicit_values(&mut attributes.keys);
        let (mut literal_names, mut computed) = (Vec::new(), Vec::new());
        for (name, form) in [("short", Form::Short), ("long", Form::Long)] {
            let Some(key) = attributes.take(name) else { continue };
            if let Some(message) = calls::check_value(&key, form) {
                attributes.diagnostics.add(&key.value, message);
                continue;
            }
            let name = match key.literal() {
                Some(Lit::Char(letter)) => Some(format!("-{}", letter.value())),
                Some(Lit::Str(long)) => Some(format!("--{}", long.value())),
                _ => None,
            };
            match name.filter(|name| !name.contains([',', ' ', '/', '=']) && computed.is_empty()) {
                Some(name) => literal_names.push(name),
                None => computed.push(key),
            }
        }
        attributes.keys.splice(..0, computed);
        literal_names.join(" ")
    }

    /// The builder derives a placeholder from the long name, but clap derives it from the field.
    fn add_placeholder(&self, param: &mut Param, diagnostics: &Diagnostics) {
        let Kind::Option(names) = &param.kind else { return };
        let long = names.split_once("--").map(|(_, long)| long.replace('-', "_"));
        let matches_field =
            self.id.is_none() && long.is_some_and(|long| self.ident.unraw() == long);
        if !matches_field && matches!(param.parts, Parts::One | Parts::Occurrence) {
            let key = self.make_key("value_name", Some(self.placeholder()));
            param.calls.splice(..0, calls::resolve_keys(vec![key], &keys::ARG, &[], diagnostics));
        }
    }
}

/// Several `value_names` imply `num_args`, unless the field's type already sets the count.
fn infer_num_args(attributes: &Attributes<'_>, ty: &Type, is_option: bool) -> Option<Key> {
    let last = attributes.keys.iter().rfind(|key| key.name.starts_with("value_name"));
    let key = last.filter(|key| key.name == "value_names")?;
    let (wrapper, value) = shape::split_wrapper(ty);
    let has_own_count = match wrapper {
        Wrapper::OptionalValue => true,
        Wrapper::List | Wrapper::OptionalList if !is_option => true,
        _ => !matches!(shape::split_parts(value).0, Parts::One) && !attributes.has("value_parser"),
    };
    let names = key.value.as_ref().filter(|_| !has_own_count)?;
    let count = match count_list_items(names) {
        Some(0 | 1) => return None,
        Some(count) => Literal::usize_unsuffixed(count).into_token_stream(),
        None => {
            quote!(::std::iter::Iterator::count(::std::iter::IntoIterator::into_iter(#names)).max(1))
        }
    };
    Some(Key { value: Some(count), ..key.clone() })
}

/// The length of `list`, if it is an array expression such as `["A", "B"]` or `&["A", "B"]`.
fn count_list_items(list: &TokenStream) -> Option<usize> {
    let tokens: Vec<TokenTree> =
        list.clone().into_iter().skip_while(|it| is_punct(it, '&')).collect();
    let [TokenTree::Group(array)] = &tokens[..] else { return None };
    let tokens: Vec<TokenTree> = array.stream().into_iter().collect();
    let is_array =
        array.delimiter() == Delimiter::Bracket && !tokens.iter().any(|it| is_punct(it, ';'));
    let items = tokens.split(|token| is_punct(token, ','));
    is_array.then(|| items.filter(|item| !item.is_empty()).count())
}

fn parse_index(key: &Key, is_option: bool, diagnostics: &Diagnostics) -> Option<usize> {
    match key.source_text().parse() {
        _ if is_option => diagnostics.add(&key.ident, "remove `index`: an option has no position"),
        Ok(index) => return Some(index),
        Err(_) => diagnostics.add(&key.value, "write a number here, or put the fields in order"),
    }
    None
}

fn take_default(attributes: &mut Attributes<'_>) -> Option<DefaultKey> {
    let is_enum = attributes.take_bare("value_enum").is_some();
    let mut default = None;
    for key in attributes.keys.extract_if(.., |key| classify_default_key(&key.name).is_some()) {
        let (is_list, format) = classify_default_key(&key.name)?;
        if key.value.is_none() && (is_list || format == DefaultFormat::Raw) {
            attributes.diagnostics.add(&key.ident, format!("write a value: `{} = ..`", key.name));
        }
        let uses_variant_name = is_enum && format != DefaultFormat::Raw;
        let format = if uses_variant_name { DefaultFormat::ValueEnum } else { format };
        default = Some(DefaultKey { key, is_list, format });
    }
    default
}

/// Whether the default `key` takes a list, and how its value is formatted.
fn classify_default_key(key: &str) -> Option<(bool, DefaultFormat)> {
    let rest = key.strip_prefix("default_value")?;
    let format = match rest.trim_prefix('s') {
        "" | "_os" => DefaultFormat::Raw,
        "_t" => DefaultFormat::Display,
        "_os_t" => DefaultFormat::OsString,
        _ => return None,
    };
    Some((rest.starts_with('s'), format))
}
