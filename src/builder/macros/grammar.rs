//! Parses the body of one item, and passes its parts on in brackets.
//!
//! A field becomes `[attributes] [visibility name: Type] [parameter] [value]`, and a variant
//! `[attributes] Name [Payload] [{ fields }] [head] [cli => block]`.
//!
//! # The rules for rust-analyzer
//!
//! To complete, rust-analyzer expands the macro twice: unchanged, and with a placeholder identifier
//! at the cursor. The two expansions must be identical up to that point. After a bare `.` only the
//! second is an expression, so a second macro rule matches the first as a method chain whose names
//! may be missing. That rule emits the parentheses that rust-analyzer puts around an `expr`. The
//! compiler never reaches those rules with a bare `.`, because it reports an invalid `expr` at
//! once.

/// Takes `[kind] [[attributes] [visibility] Name [cli => block]]` and the body.
#[doc(hidden)]
#[macro_export]
macro_rules! __args {
    ([struct] $item:tt $(
        $(#[$($attr:tt)*])* $vis:vis $field:ident : $Type:ty $(= $param:expr)? $(=> $value:expr)?
    ),* $(,)?) => {
        $crate::__args_struct! {
            $item $([$([$($attr)*])*] [$vis $field: $Type] [$($param)?] [$($value)?])*
        }
    };
    ([struct] $item:tt $(
        $(#[$($attr:tt)*])* $vis:vis $field:ident : $Type:ty
        $(= $start:ident $(:: $($path:ident)? $(<$Of:ty>)?)* $(($($first:tt)*))?
            $(. $($method:ident)? $(::<$With:tt>)? $(($($arguments:tt)*))?)*)?
        $(=> $value:expr)?
    ),* $(,)?) => {
        $crate::__args_struct! {
            $item $(
                [$([$($attr)*])*] [$vis $field: $Type]
                [$(($start $(:: $($path)? $(<$Of>)?)* $(($($first)*))?
                    $(. $($method)? $(::<$With>)? $(($($arguments)*))?)*))?]
                [$($value)?]
            )*
        }
    };
    ([struct] $item:tt $($body:tt)*) => {
        $crate::__args_recover! { @fields [@item [struct] $item] [] $($body)* }
    };

    ([enum $($flavor:tt)*] [[$([$($attr:tt)*])*] [$vis:vis] $Name:ident $configure:tt]) => {
        $(#[$($attr)*])* $vis enum $Name {}
        $crate::__args_error! { HasVariants $Name }
    };
    ([enum choices] [$attrs:tt $vis:tt $Name:ident [$($configure:tt)+]] $($body:tt)*) => {
        $crate::__args! { [enum choices] [$attrs $vis $Name []] $($body)* }
        $crate::__args_error! { HasCommand $Name }
    };
    ([enum choices] $item:tt $(
        $(#[$($attr:tt)*])* $Variant:ident = $name:literal $(| $alias:literal)*
    ),+ $(,)?) => {
        $crate::__args_choices! { $item $([$([$($attr)*])*] $Variant $name [$($alias)*])* }
    };
    ([enum choices] $item:tt $($body:tt)*) => {
        $crate::__args_recover! { @choices [@item [enum choices] $item] [] $($body)* }
    };

    ([enum $($flavor:tt)*] $item:tt $(
        $(#[$($attr:tt)*])* $Variant:ident $(($Payload:ty))?
        $({ $(
            $(#[$($field_attr:tt)*])* $vis:vis $field:ident : $Type:ty
            $(= $param:expr)? $(=> $value:expr)?
        ),* $(,)? })?
        $(= $head:expr)?
        $(=> |$cli:pat_param| $configure:tt)?
    ),+ $(,)?) => {
        $crate::__args_enum! {
            [$($flavor)*] $item $(
                [$([$($attr)*])*] $Variant [$($Payload)?]
                [$({ $([$([$($field_attr)*])*] [$vis $field: $Type] [$($param)?] [$($value)?])* })?]
                [$($head)?] [$($cli => $configure)?]
            )*
        }
    };
    ([enum $($flavor:tt)*] $item:tt $(
        $(#[$($attr:tt)*])* $Variant:ident $(($Payload:ty))?
        $({ $(
            $(#[$($field_attr:tt)*])* $vis:vis $field:ident : $Type:ty
            $(= $start:ident $(:: $($path:ident)? $(<$Of:ty>)?)* $(($($first:tt)*))?
                $(. $($method:ident)? $(::<$With:tt>)? $(($($arguments:tt)*))?)*)?
            $(=> $value:expr)?
        ),* $(,)? })?
        $(= $head:ident $(:: $($head_path:ident)? $(<$HeadOf:ty>)?)* $(($($head_first:tt)*))?
            $(. $($head_method:ident)? $(::<$HeadWith:tt>)? $(($($head_arguments:tt)*))?)*)?
        $(=> |$cli:pat_param| $configure:tt)?
    ),+ $(,)?) => {
        $crate::__args_enum! {
            [$($flavor)*] $item $(
                [$([$($attr)*])*] $Variant [$($Payload)?]
                [$({ $(
                    [$([$($field_attr)*])*] [$vis $field: $Type]
                    [$(($start $(:: $($path)? $(<$Of>)?)* $(($($first)*))?
                        $(. $($method)? $(::<$With>)? $(($($arguments)*))?)*))?]
                    [$($value)?]
                )* })?]
                [$(($head $(:: $($head_path)? $(<$HeadOf>)?)* $(($($head_first)*))?
                    $(. $($head_method)? $(::<$HeadWith>)? $(($($head_arguments)*))?)*))?]
                [$($cli => $configure)?]
            )*
        }
    };
    ([enum $($flavor:tt)*] $item:tt $($body:tt)*) => {
        $crate::__args_recover! { @variants [@item [enum $($flavor)*] $item] [] $($body)* }
    };

    ($kind:tt [$attrs:tt $vis:tt $Name:ident $configure:tt] $($body:tt)*) => {
        $crate::__args_error! { KnownItem $Name }
    };
}
