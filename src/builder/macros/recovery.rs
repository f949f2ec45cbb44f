//! Error recovery: repairs an item that does not parse, and reports each error at its position.
//!
//! The item is still declared, so an editor keeps its type and its other fields while one is
//! incomplete, and the compiler reports no follow-on errors.
//!
//! Each state takes its continuation, the repaired tokens, and the remaining input. Valid fields
//! and variants pass four at a time where possible, so that long items stay within the recursion
//! limit. An error is always emitted after the next step: see `grammar` on what rust-analyzer
//! needs.

#[doc(hidden)]
#[macro_export]
macro_rules! __args_recover {
    (@item $kind:tt $item:tt [$($repaired:tt)*]) => { $crate::__args! { $kind $item $($repaired)* } };

    // Fields.
    (@fields $then:tt [$($done:tt)*]
        $(# $a1:tt)* $v1:vis $f1:ident : $T1:ty = $p1:expr,
        $(# $a2:tt)* $v2:vis $f2:ident : $T2:ty = $p2:expr,
        $(# $a3:tt)* $v3:vis $f3:ident : $T3:ty = $p3:expr,
        $(# $a4:tt)* $v4:vis $f4:ident : $T4:ty = $p4:expr,
        $($rest:tt)*
    ) => {
        $crate::__args_recover! { @fields $then [$($done)*
            $(# $a1)* $v1 $f1: $T1 = $p1, $(# $a2)* $v2 $f2: $T2 = $p2,
            $(# $a3)* $v3 $f3: $T3 = $p3, $(# $a4)* $v4 $f4: $T4 = $p4,
        ] $($rest)* }
    };
    (@fields $then:tt [$($done:tt)*]
        $(# $attr:tt)* $vis:vis $field:ident : $Type:ty $(= $param:expr)? $(=> $value:expr)?
        $(, $($rest:tt)*)?
    ) => {
        $crate::__args_recover! { @fields $then [$($done)*
            $(# $attr)* $vis $field: $Type $(= $param)? $(=> $value)?,
        ] $($($rest)*)? }
    };
    (@fields $then:tt $done:tt $(# $attr:tt)* $vis:vis $field:ident $($rest:tt)*) => {
        $crate::__args_recover! { @collect [@field $then $done [$(# $attr)* $vis $field]] [] $($rest)* }
        $crate::__args_error! { WellFormedField $field }
    };
    (@field $then:tt [$($done:tt)*] [$($start:tt)*] [: $Type:ty = $($param:tt)+] $($rest:tt)*) => {
        $crate::__args_recover! {
            @fields $then [$($done)* $($start)*: $Type = $crate::__args_as_typed!($($param)+),] $($rest)*
        }
    };
    (@field $then:tt [$($done:tt)*] [$($start:tt)*] [: $Type:ty $(=)? $(=> $($value:tt)*)?] $($rest:tt)*) => {
        $crate::__args_recover! {
            @fields $then [$($done)* $($start)*: $Type => $crate::__private::diagnostics::invalid_value(),] $($rest)*
        }
    };
    (@field $then:tt [$($done:tt)*] [$($start:tt)*] $no_type:tt $($rest:tt)*) => {
        $crate::__args_recover! { @fields $then [$($done)* $($start)*: () => (),] $($rest)* }
    };

    // Choices.
    (@choices $then:tt [$($done:tt)*]
        $(# $a1:tt)* $V1:ident = $n1:literal, $(# $a2:tt)* $V2:ident = $n2:literal,
        $(# $a3:tt)* $V3:ident = $n3:literal, $(# $a4:tt)* $V4:ident = $n4:literal,
        $($rest:tt)*
    ) => {
        $crate::__args_recover! { @choices $then [$($done)*
            $(# $a1)* $V1 = $n1, $(# $a2)* $V2 = $n2, $(# $a3)* $V3 = $n3, $(# $a4)* $V4 = $n4,
        ] $($rest)* }
    };
    (@choices $then:tt [$($done:tt)*]
        $(# $attr:tt)* $Variant:ident = $($name:literal)|+ $(, $($rest:tt)*)?
    ) => {
        $crate::__args_recover! {
            @choices $then [$($done)* $(# $attr)* $Variant = $($name)|+,] $($($rest)*)?
        }
    };
    (@choices $then:tt [$($done:tt)*] $(# $attr:tt)* $Variant:ident $($rest:tt)*) => {
        $crate::__args_recover! {
            @collect [@choice $then [$($done)* $(# $attr)* $Variant = "",]] [] $($rest)*
        }
        $crate::__args_error! { WellFormedChoice $Variant }
    };
    (@choice $then:tt $done:tt $dropped:tt $($rest:tt)*) => {
        $crate::__args_recover! { @choices $then $done $($rest)* }
    };

    // Subcommands and alternatives. The tail of a variant is what follows its payload or fields.
    (@variants $then:tt [$($done:tt)*]
        $(# $a1:tt)* $V1:ident $(($P1:ty))? = $h1:expr, $(# $a2:tt)* $V2:ident $(($P2:ty))? = $h2:expr,
        $(# $a3:tt)* $V3:ident $(($P3:ty))? = $h3:expr, $(# $a4:tt)* $V4:ident $(($P4:ty))? = $h4:expr,
        $($rest:tt)*
    ) => {
        $crate::__args_recover! { @variants $then [$($done)*
            $(# $a1)* $V1 $(($P1))? = $h1, $(# $a2)* $V2 $(($P2))? = $h2,
            $(# $a3)* $V3 $(($P3))? = $h3, $(# $a4)* $V4 $(($P4))? = $h4,
        ] $($rest)* }
    };
    (@variants $then:tt [$($done:tt)*]
        $(# $attr:tt)* $Variant:ident $(($Payload:ty))?
        $({ $($(# $field_attr:tt)* $field:ident : $Type:ty = $param:expr),* $(,)? })?
        $(= $head:expr)? $(=> |$cli:pat_param| $configure:tt)? $(, $($rest:tt)*)?
    ) => {
        $crate::__args_recover! { @variants $then [$($done)*
            $(# $attr)* $Variant $(($Payload))? $({ $($(# $field_attr)* $field: $Type = $param,)* })?
            $(= $head)? $(=> |$cli| $configure)?,
        ] $($($rest)*)? }
    };
    (@variants $then:tt [$($done:tt)*] $(# $attr:tt)* $Variant:ident { $($fields:tt)* } $($rest:tt)*) => {
        $crate::__args_recover! {
            @fields [@braces $then [$($done)* $(# $attr)*] $Variant [$($rest)*]] [] $($fields)*
        }
    };
    (@variants $then:tt [$($done:tt)*] $(# $attr:tt)* $Variant:ident ($Payload:ty) $($rest:tt)*) => {
        $crate::__args_recover! { @tail $then [$($done)* $(# $attr)* $Variant($Payload)] $Variant $($rest)* }
    };
    (@variants $then:tt [$($done:tt)*] $(# $attr:tt)* $Variant:ident $($rest:tt)*) => {
        $crate::__args_recover! { @tail $then [$($done)* $(# $attr)* $Variant] $Variant $($rest)* }
    };
    (@braces $then:tt [$($done:tt)*] $Variant:ident [$($rest:tt)*] [$($fields:tt)*]) => {
        $crate::__args_recover! { @tail $then [$($done)* $Variant { $($fields)* }] $Variant $($rest)* }
    };
    (@tail $then:tt [$($done:tt)*] $Variant:ident
        $(= $head:expr)? $(=> |$cli:pat_param| $configure:tt)? $(, $($rest:tt)*)?
    ) => {
        $crate::__args_recover! {
            @variants $then [$($done)* $(= $head)? $(=> |$cli| $configure)?,] $($($rest)*)?
        }
    };
    (@tail $then:tt $done:tt $Variant:ident $($rest:tt)*) => {
        $crate::__args_recover! { @collect [@variant $then $done] [] $($rest)* }
        $crate::__args_error! { WellFormedVariant $Variant }
    };
    (@variant $then:tt [$($done:tt)*] [= $head:expr => $($configure:tt)*] $($rest:tt)*) => {
        $crate::__args_recover! { @variants $then [$($done)* = $head,] $($rest)* }
    };
    (@variant $then:tt [$($done:tt)*] [= $($head:tt)+] $($rest:tt)*) => {
        $crate::__args_recover! {
            @variants $then [$($done)* = $crate::__args_as_typed!($($head)+),] $($rest)*
        }
    };
    (@variant $then:tt [$($done:tt)*] $dropped:tt $($rest:tt)*) => {
        $crate::__args_recover! { @variants $then [$($done)*,] $($rest)* }
    };

    // Collects the invalid tokens, up to a comma or the start of the next field or variant. A name
    // moves together with the token before it, so that rust-analyzer's placeholder adds no step.
    (@collect [$($then:tt)*] $found:tt $(, $($rest:tt)*)?) => {
        $crate::__args_recover! { $($then)* $found $($($rest)*)? }
    };
    (@collect [$($then:tt)*] $found:tt # $($rest:tt)*) => {
        $crate::__args_recover! { $($then)* $found # $($rest)* }
    };
    (@collect [$($then:tt)*] $found:tt pub $($rest:tt)*) => {
        $crate::__args_recover! { $($then)* $found pub $($rest)* }
    };
    (@collect [$($then:tt)*] $found:tt $next:ident : $($rest:tt)*) => {
        $crate::__args_recover! { $($then)* $found $next : $($rest)* }
    };
    (@collect [$($then:tt)*] $found:tt $next:ident = $($rest:tt)*) => {
        $crate::__args_recover! { $($then)* $found $next = $($rest)* }
    };
    (@collect $then:tt [$($found:tt)*] $token:tt pub $($rest:tt)*) => {
        $crate::__args_recover! { @collect $then [$($found)* $token] pub $($rest)* }
    };
    (@collect $then:tt [$($found:tt)*] $token:tt $next:ident : $($rest:tt)*) => {
        $crate::__args_recover! { @collect $then [$($found)* $token] $next : $($rest)* }
    };
    (@collect $then:tt [$($found:tt)*] $token:tt $name:ident $($rest:tt)*) => {
        $crate::__args_recover! { @collect $then [$($found)* $token $name] $($rest)* }
    };
    (@collect $then:tt [$($found:tt)*] $token:tt $($rest:tt)*) => {
        $crate::__args_recover! { @collect $then [$($found)* $token] $($rest)* }
    };

    // In any of the three lists: its end, and what starts no field or variant.
    (@$list:ident [$($then:tt)*] $done:tt) => { $crate::__args_recover! { $($then)* $done } };
    (@$list:ident $then:tt $done:tt $(# $attr:tt)+) => {
        $crate::__args_recover! { @$list $then $done }
        $crate::__args_expect_a_field_or_variant! { $($attr)+ }
    };
    (@$list:ident $then:tt $done:tt $unexpected:tt $($rest:tt)*) => {
        $crate::__args_recover! { @$list $then $done $($rest)* }
        $crate::__args_expect_a_field_or_variant! { $unexpected }
    };
}

/// Passes an incomplete expression through macro rules that expect a complete one.
#[doc(hidden)]
#[macro_export]
macro_rules! __args_as_typed {
    ($($token:tt)*) => { $($token)* };
}

/// Rejects any token, which makes the compiler point at it.
#[doc(hidden)]
#[macro_export]
macro_rules! __args_expect_a_field_or_variant {
    () => {};
}
