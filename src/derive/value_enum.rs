//! `ValueEnum`: enums whose variants are a parameter's possible values.

use super::builder::PossibleValue;
use crate::{ColorMode, InvalidChoice};

/// A type with a fixed list of named values. Derive the trait, or implement it by hand.
///
/// The derive does not implement `FromStr`. With `#[value(display)]` on the enum it implements
/// `Display`, which writes a value's name, or nothing for a skipped variant. In the builder, create
/// a parameter of such a type with [`value_parser!`](super::value_parser).
///
/// ```
/// use argloom::derive::ValueEnum;
///
/// #[derive(Clone, Debug, PartialEq, ValueEnum)]
/// enum Format {
///     /// One object a line.
///     #[value(alias = "ndjson")]
///     JsonLines,
///     Csv,
/// }
///
/// assert_eq!(Format::from_str("json-lines", false), Ok(Format::JsonLines));
/// ```
#[diagnostic::on_unimplemented(note = "write `#[derive(Clone, ValueEnum)]` on the enum")]
pub trait ValueEnum: Sized + Clone {
    /// All the values, in the order in which help lists them.
    fn value_variants<'a>() -> &'a [Self];

    /// The name and help of this value, or `None` if the value is skipped.
    fn to_possible_value(&self) -> Option<PossibleValue>;

    /// Finds the value whose name or alias is `input`.
    fn from_str(input: &str, ignore_case: bool) -> Result<Self, String> {
        let found = Self::value_variants().iter().find(|value| {
            value.to_possible_value().is_some_and(|choice| choice.matches(input, ignore_case))
        });
        found.cloned().ok_or_else(|| InvalidChoice::new(possible_values::<Self>()).to_string())
    }
}

pub(super) fn possible_values<E: ValueEnum>() -> Vec<PossibleValue> {
    E::value_variants().iter().filter_map(E::to_possible_value).collect()
}

#[cfg(feature = "completion")]
impl ValueEnum for crate::Shell {
    fn value_variants<'a>() -> &'a [Self] {
        Self::ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(self.to_string().into())
    }
}

impl ValueEnum for ColorMode {
    fn value_variants<'a>() -> &'a [Self] {
        &ColorMode::ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(self.as_str().into())
    }
}
