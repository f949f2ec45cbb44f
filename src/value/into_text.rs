//! The conversion for help strings that also accepts the types that clap does.

use std::borrow::Cow;

/// A string literal, a `String`, a reference to either, or an optional literal. `None` is the empty
/// string.
///
/// This trait is sealed.
#[diagnostic::on_unimplemented(message = "`{Self}` is not a text", label = "write a string here")]
pub trait IntoText: sealed::Sealed + Sized {
    #[doc(hidden)]
    fn into_text(self) -> Cow<'static, str>;
}

mod sealed {
    pub trait Sealed {}
}

macro_rules! impl_into_text {
    ($($Type:ty => |$value:ident| $body:expr,)*) => {$(
        impl sealed::Sealed for $Type {}

        #[diagnostic::do_not_recommend]
        impl IntoText for $Type {
            fn into_text(self) -> Cow<'static, str> {
                let $value = self;
                $body
            }
        }
    )*};
}

impl_into_text! {
    &'static str => |text| text.into(),
    &&'static str => |text| (*text).into(),
    Option<&'static str> => |text| text.unwrap_or_default().into(),
    String => |text| text.into(),
    &String => |text| text.clone().into(),
    Cow<'static, str> => |text| text,
}
