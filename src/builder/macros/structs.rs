//! Generates a struct, the struct of its keys, and its `Args` implementation.

#[doc(hidden)]
#[macro_export]
macro_rules! __args_struct {
    (
        [[$([$($attr:tt)*])*] [$vis:vis] $Name:ident $configure:tt]
        $([$([$($field_attr:tt)*])*] [$field_vis:vis $field:ident : $Type:ty] [$($param:tt)?] $value:tt)*
    ) => {
        $(#[$($attr)*])*
        $vis struct $Name {
            $($(#[$($field_attr)*])* $field_vis $field: $Type,)*
        }

        $crate::__args_if_enabled! { [$([$($attr)*])*]
            $crate::__args_fields! {
                [$Name [$([$($attr)*])*] $configure]
                $([$([$($field_attr)*])*] [$field $Type [$([$field_vis] $field $param)?] $value])*
            }
        }
    };
}

/// Picks out each field's `cfg` attributes and its help. A pattern cannot tell one attribute's name
/// from "any other", so the first rule lists those that may stand beside `cfg`.
#[doc(hidden)]
#[macro_export]
macro_rules! __args_fields {
    ($head:tt $(
        [$([$(doc = $doc:tt)? $(cfg $cfg:tt)? $(cfg_attr $a:tt)? $(allow $b:tt)? $(expect $c:tt)? $(serde $d:tt)?])*]
        $field:tt
    )*) => {
        $crate::__args_impl! {
            $head $((all($($(all $cfg,)?)*)) (::std::concat!($($($doc, "\n",)?)*)) $field)*
        }
    };
    ($head:tt $([$($attr:tt)*] $field:tt)*) => {
        $crate::__args_impl! { $head $((all()) ($crate::__args_doc!($($attr)*)) $field)* }
    };
}

/// A field that is a parameter comes with its name a second time, as `$key`.
#[doc(hidden)]
#[macro_export]
macro_rules! __args_impl {
    (
        [$Name:ident [$($attr:tt)*] [$($cli:pat_param => $configure:tt)?]]
        $($cfg:tt $doc:tt [$field:ident $Type:ty [$([$vis:vis] $key:ident $param:tt)?] $value:tt])*
    ) => {
        const _: () = {
            #[allow(unused_imports)]
            use $crate::__private::NotNested as _;

            #[allow(missing_docs, missing_debug_implementations, unnameable_types, unreachable_pub, private_interfaces)]
            pub struct __Keys {$($(
                #[cfg $cfg]
                $vis $key: <$crate::__private::Pick<{ <$crate::__private::Probe<$Type>>::NESTED }> as $crate::__private::KeyOf<$Type>>::Key,
            )?)*}

            // A derive would repeat each field's type, whose constant the compiler evaluates anew.
            impl ::std::marker::Copy for __Keys {}

            impl ::std::clone::Clone for __Keys {
                fn clone(&self) -> Self {
                    *self
                }
            }

            impl $crate::Args for $Name {
                type Keys = __Keys;
                $crate::__args_about!($($attr)*);

                #[allow(unused_variables)]
                fn declare(command: &mut $crate::Command) -> __Keys {
                    #[allow(unused_imports)]
                    use $crate::__private::functions::*;
                    $($(
                        #[cfg $cfg]
                        let $key = $crate::__private::field(::std::marker::PhantomData::<$Type>, $param, command, $doc);
                    )?)*
                    let keys = __Keys { $($(#[cfg $cfg] $key,)?)* };
                    $(let $cli: &mut $crate::Command = command; let _ = $configure;)?
                    keys
                }

                #[allow(unused_variables)]
                fn take(keys: __Keys, context: &mut $crate::Context) -> Self {
                    $(
                        #[cfg $cfg]
                        let $field: $Type = $crate::__args_value!($field [$(context.take(keys.$key))?] $value);
                    )*
                    Self { $(#[cfg $cfg] $field,)* }
                }
            }
        };
    };
}

/// A field's value: its parameter's, or that of the expression after its `=>`.
#[doc(hidden)]
#[macro_export]
macro_rules! __args_value {
    ($field:ident [$($taken:tt)+] []) => { $($taken)+ };
    ($field:ident [] [$value:tt]) => { $value };
    ($field:ident $($neither_or_both:tt)*) => {{
        $crate::__args_error! { HasParameter $field }
        $crate::__private::diagnostics::invalid_value()
    }};
}
