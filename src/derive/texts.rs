//! Conversions from the values of attribute keys to strings.

use std::borrow::Cow;
use std::ffi::{OsStr, OsString};
use std::fmt::Display;
use std::path::{Path, PathBuf};

pub(super) use crate::builder::OsText;
use crate::text::Text;
use crate::value::IntoText;

/// The value of a key, or the removal of an earlier value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Resettable<T> {
    /// Sets the value.
    Value(T),
    /// Removes the value.
    Reset,
}

/// A type that a key for help text accepts, such as `about` or `help_template`.
#[diagnostic::on_unimplemented(message = "`{Self}` is not a text", label = "write a string here")]
pub trait IntoResettable<T>: Sized {
    /// Converts `self` to the key's value.
    fn into_resettable(self) -> Resettable<T>;

    /// The text, which is empty for `Reset`. A literal overrides this method to avoid a copy.
    #[doc(hidden)]
    fn into_help_text(self) -> Text
    where
        T: Into<Text>,
    {
        match self.into_resettable() {
            Resettable::Value(text) => text.into(),
            Resettable::Reset => Text::default(),
        }
    }
}

#[diagnostic::do_not_recommend]
impl<S: IntoText> IntoResettable<String> for S {
    fn into_resettable(self) -> Resettable<String> {
        let text = self.into_text();
        if text.is_empty() { Resettable::Reset } else { Resettable::Value(text.into_owned()) }
    }

    fn into_help_text(self) -> Text {
        self.into_text()
    }
}

#[diagnostic::do_not_recommend]
impl IntoResettable<String> for Resettable<String> {
    fn into_resettable(self) -> Self {
        self
    }
}

/// clap preserves the line breaks of a string that is not a doc comment.
pub fn preserve_lines(text: impl IntoResettable<String>) -> Text {
    let text = text.into_help_text();
    if text.contains('\n') { crate::verbatim(text).into() } else { text }
}

/// A value that clap accepts as a raw default. `None` means no default.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a value that a user could type",
    label = "write a string here, or use `default_value_t`"
)]
pub trait IntoOsText {
    fn into_os_text(self) -> Option<OsText>;
}

macro_rules! impl_into_os_text {
    ($($Type:ty => |$value:ident| $body:expr,)*) => {$(
        #[diagnostic::do_not_recommend]
        impl IntoOsText for $Type {
            fn into_os_text(self) -> Option<OsText> {
                let $value = self;
                $body
            }
        }
    )*};
}

impl_into_os_text! {
    &'static str => |text| Some(OsStr::new(text).into()),
    &&'static str => |text| (*text).into_os_text(),
    Option<&'static str> => |text| text?.into_os_text(),
    &'static OsStr => |text| Some(text.into()),
    &'static Path => |text| text.as_os_str().into_os_text(),
    OsString => |text| Some(text.into()),
    &OsString => |text| text.clone().into_os_text(),
    PathBuf => |text| text.into_os_string().into_os_text(),
    String => |text| OsString::from(text).into_os_text(),
    &String => |text| text.clone().into_os_text(),
    Cow<'static, str> => |text| text.into_owned().into_os_text(),
}

pub fn collect_os_strings(values: impl IntoIterator<Item: IntoOsText>) -> Vec<OsText> {
    values.into_iter().filter_map(IntoOsText::into_os_text).collect()
}

pub fn add_prefix(prefix: &str, name: impl Display) -> String {
    format!("{prefix}{name}")
}

pub fn first_char(id: impl AsRef<str>) -> char {
    id.as_ref().chars().next().unwrap_or_default()
}
