//! `default_value_t` and its variants. The default is the typed value: its text is only displayed,
//! never parsed.

use std::any::Any;
use std::borrow::Borrow;
use std::ffi::OsString;
use std::fmt::Display;

use super::ValueEnum;
use crate::Param;
use crate::value::{Literal, downcast_item};

/// Formats a default of type `T` for help.
pub trait FormatDefault<T> {
    /// Formats one item.
    fn format(value: &T) -> String;
}

/// The formatter for `default_value_t`.
#[derive(Debug)]
pub struct AsDisplay;

/// The formatter for `default_value_os_t`.
#[derive(Debug)]
pub struct AsOsString;

/// The formatter for either key, if the field also has `value_enum`.
#[derive(Debug)]
pub struct AsValueEnum;

/// `Display`, with an error message that names the alternatives.
#[diagnostic::on_unimplemented(
    message = "a default of type `{Self}` cannot be shown in help",
    label = "implement `Display` for it, add `value_enum`, or write `default_value = \"..\"`",
    note = "for a path, write `default_value_os_t`"
)]
pub trait DisplayDefault: Display {}

#[diagnostic::do_not_recommend]
impl<T: Display> DisplayDefault for T {}

impl<T: DisplayDefault> FormatDefault<T> for AsDisplay {
    fn format(value: &T) -> String {
        value.to_string()
    }
}

impl<T: Clone + Into<OsString>> FormatDefault<T> for AsOsString {
    fn format(value: &T) -> String {
        value.clone().into().to_string_lossy().into_owned()
    }
}

impl<T: ValueEnum> FormatDefault<T> for AsValueEnum {
    /// # Panics
    ///
    /// If the variant is skipped.
    fn format(value: &T) -> String {
        let choice = value.to_possible_value().expect("a skipped variant cannot be a default");
        choice.name().to_owned()
    }
}

/// A type-erased default, or no default.
#[allow(missing_debug_implementations)]
pub struct TypedDefault(Option<Literal>);

/// The default of a parameter with one value.
pub fn single_default<T: Clone + 'static, F: FormatDefault<T>>(value: T) -> TypedDefault {
    TypedDefault(Some(Literal::with_formatter(value, format_items::<T, F>)))
}

/// The default of a parameter whose value may be omitted, so that its item is an `Option<T>`.
pub fn optional_default<T: Clone + 'static, F: FormatDefault<T>>(value: T) -> TypedDefault {
    TypedDefault(Some(Literal::with_formatter(Some(value), format_items::<T, F>)))
}

/// The default of a list. Empty `values` mean no default.
pub fn list_default<T: Clone + 'static, F: FormatDefault<T>>(
    values: impl IntoIterator<Item: Borrow<T>>,
) -> TypedDefault {
    let values: Vec<T> = values.into_iter().map(|value| T::clone(value.borrow())).collect();
    let values = Some(values).filter(|values| !values.is_empty());
    TypedDefault(values.map(|values| Literal::with_formatter(values, format_items::<T, F>)))
}

/// Sets the `default` of `param`, if there is one.
pub fn set_default<T: 'static, V>(param: Param<T, V>, default: TypedDefault) -> Param<T, V> {
    match default.0 {
        Some(literal) => param.default_literal(literal),
        None => param,
    }
}

/// Formats each `T` in `value`, whichever of the derive's key types holds them.
fn format_items<T: 'static, F: FormatDefault<T>>(value: &dyn Any) -> Vec<String> {
    let single = downcast_item::<T>(value).or_else(|| downcast_item::<Option<T>>(value)?.as_ref());
    let list = || downcast_item::<Vec<T>>(value).map_or(&[][..], Vec::as_slice);
    single.map_or_else(list, std::slice::from_ref).iter().map(F::format).collect()
}
