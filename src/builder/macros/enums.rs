//! Generates an enum, with `FromStr` for choices and `Args` for subcommands and alternatives.

#[doc(hidden)]
#[macro_export]
macro_rules! __args_choices {
    (
        [[$([$($attr:tt)*])*] [$vis:vis] $Name:ident []]
        $([$([$($variant_attr:tt)*])*] $Variant:ident $name:literal [$($alias:literal)*])*
    ) => {
        $(#[$($attr)*])*
        $vis enum $Name {
            $($(#[$($variant_attr)*])* $Variant,)*
        }

        $crate::__args_if_enabled! { [$([$($attr)*])*]
            impl ::std::str::FromStr for $Name {
                type Err = $crate::InvalidChoice;

                fn from_str(text: &str) -> ::std::result::Result<Self, $crate::InvalidChoice> {
                    $($crate::__args_if_enabled! { [$([$($variant_attr)*])*]
                        if text == $name $(|| text == $alias)* {
                            return ::std::result::Result::Ok(Self::$Variant);
                        };
                    })*
                    let mut choices = ::std::vec::Vec::new();
                    $($crate::__args_if_enabled! { [$([$($variant_attr)*])*]
                        $crate::__private::choice(&mut choices, $name, &[$($alias),*], $crate::__args_doc!($([$($variant_attr)*])*));
                    })*
                    ::std::result::Result::Err($crate::__private::invalid_choice(choices))
                }
            }
        }

        $crate::__args_if_enabled! { [$([$($attr)*])*]
            impl ::std::fmt::Display for $Name {
                fn fmt(&self, f: &mut ::std::fmt::Formatter<'_>) -> ::std::fmt::Result {
                    $($crate::__args_if_enabled! { [$([$($variant_attr)*])*]
                        if ::std::matches!(self, Self::$Variant) {
                            return f.pad($name);
                        };
                    })*
                    ::std::result::Result::Ok(())
                }
            }
        }
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __args_enum {
    (
        $flavor:tt [[$([$($attr:tt)*])*] [$vis:vis] $Name:ident $configure:tt]
        $(
            [$([$($variant_attr:tt)*])*] $Variant:ident [$($Payload:ty)?]
            [$({ $([$([$($field_attr:tt)*])*] [$field_vis:vis $field:ident : $Type:ty] [$($param:tt)?] $value:tt)* })?]
            $head:tt $variant_configure:tt
        )*
    ) => {
        $(#[$($attr)*])*
        $vis enum $Name {$(
            $(#[$($variant_attr)*])*
            $Variant $(($Payload))? $({ $($(#[$($field_attr)*])* $field_vis $field: $Type,)* })?,
        )*}

        $crate::__args_if_enabled! { [$([$($attr)*])*]
            $crate::__args_enum_impl! {
                $flavor $Name [$([$($attr)*])*] $configure
                $([$([$($variant_attr)*])*] $Variant [
                    [$($Payload)?]
                    [$({ $([$field $Type [$($field $param)?] $value ($crate::__args_doc!($([$($field_attr)*])*))])* })?]
                    $head $variant_configure
                ])*
            }
        }
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __args_enum_impl {
    ([subcommands] $($rest:tt)*) => { $crate::__args_enum_impl! { @known subcommands Chosen () $($rest)* } };
    ([alternatives] $($rest:tt)*) => { $crate::__args_enum_impl! { @known alternatives Chosen () $($rest)* } };
    ([tagged ($($tag:tt)+)] $($rest:tt)*) => {
        $crate::__args_enum_impl! { @known tagged Tagged ($($tag)+) $($rest)* }
    };
    ([$($flavor:tt)*] $Name:ident $($rest:tt)*) => { $crate::__args_error! { HasKind $Name } };
    (
        @known $flavor:ident $Keys:ident ($($tag:expr $(,)?)?)
        $Name:ident [$($attr:tt)*] [$($cli:pat_param => $configure:tt)?]
        $([$($variant_attr:tt)*] $Variant:ident $parts:tt)*
    ) => {
        impl $crate::Args for $Name {
            type Keys = $crate::types::$Keys<Self>;
            $crate::__args_about!($($attr)*);

            fn declare(command: &mut $crate::Command) -> <Self as $crate::Args>::Keys {
                #[allow(unused_imports)]
                use $crate::__private::functions::*;
                let mut set = $crate::__private::$flavor::begin::<Self>(command, <[&str]>::len(&[$(::std::stringify!($Variant)),*]));
                $($crate::__args_if_enabled! { [$($variant_attr)*]
                    $crate::__args_variant! {
                        $flavor command set $Variant ($crate::__args_doc!($($variant_attr)*)) $parts
                    };
                })*
                let keys = $crate::__private::$flavor::end(command, set $(, $tag, <Self as $crate::Args>::HELP)?);
                $(let $cli: &mut $crate::Command = command; let _ = $configure;)?
                keys
            }

            fn take(keys: <Self as $crate::Args>::Keys, context: &mut $crate::Context) -> Self {
                context.take(keys)
            }
        }
    };
}

/// Adds one variant to `$set`. Its parts are `[[Payload] [{ fields }] [head] [cli => block]]`.
#[doc(hidden)]
#[macro_export]
macro_rules! __args_variant {
    (subcommands $command:ident $set:ident $Variant:ident $doc:tt [[$Payload:ty] [] [$head:tt] []]) => {
        $crate::__private::subcommands::wrap(
            ::std::marker::PhantomData::<$Payload>,
            &mut $set,
            $command,
            $head,
            Self::$Variant,
            $doc,
        )
    };
    (subcommands $command:ident $set:ident $Variant:ident $doc:tt [[$Payload:ty] [] [$head:tt] [$cli:pat_param => $configure:tt]]) => {
        $crate::__private::subcommands::add(
            &mut $set,
            $command,
            $crate::Subcommand::define($crate::__private::subcommands::with_metadata::<$Payload>($head, $doc), |command| {
                let keys = <$Payload as $crate::Args>::declare(command);
                let $cli: &mut $crate::Command = command;
                let _ = $configure;
                $crate::yields(move |context| Self::$Variant(<$Payload as $crate::Args>::take(keys, context)))
            }),
            const { $crate::__private::select_doc($doc, <$Payload as $crate::Args>::HELP) },
        )
    };
    (subcommands $command:ident $set:ident $Variant:ident $doc:tt [[] $fields:tt [$head:tt] $configure:tt]) => {
        $crate::__private::subcommands::add(
            &mut $set,
            $command,
            $crate::Subcommand::define($head, $crate::__args_variant!(@fields $Variant $fields $configure)),
            $doc,
        )
    };
    (subcommands $command:ident $set:ident $Variant:ident $($rest:tt)*) => {{
        $crate::__args_error! { WellFormedSubcommand $Variant }
    }};

    (alternatives $command:ident $set:ident $Variant:ident $doc:tt [[$Payload:ty] [] [$head:tt] []]) => {
        $set.push($crate::alternative(|command| {
            let key = $crate::__private::Payload::<$Payload>::add($head, command, $doc);
            $crate::yields(move |context| Self::$Variant(context.take(key)))
        }))
    };
    (alternatives $command:ident $set:ident $Variant:ident $doc:tt [[] [] [$head:tt] []]) => {
        $set.push($crate::alternative(|command| {
            $crate::__private::field(::std::marker::PhantomData::<bool>, $head, command, $doc);
            $crate::yields(|_| Self::$Variant)
        }))
    };
    (alternatives $command:ident $set:ident $Variant:ident $doc:tt [[] [$fields:tt] [] $configure:tt]) => {
        $set.push($crate::alternative($crate::__args_variant!(@fields $Variant [$fields] $configure)))
    };
    (alternatives $command:ident $set:ident $Variant:ident $($rest:tt)*) => {{
        $crate::__args_error! { WellFormedAlternative $Variant }
    }};

    (tagged $command:ident $set:ident $Variant:ident $doc:tt [[$Payload:ty] [] [$head:tt] []]) => {
        $set.push($crate::variant($crate::__private::tagged::describe($head, $doc), |command| {
            let key = command.add($crate::flatten::<$Payload>());
            $crate::yields(move |context| Self::$Variant(context.take(key)))
        }))
    };
    (tagged $command:ident $set:ident $Variant:ident $doc:tt [[] $fields:tt [$head:tt] $configure:tt]) => {
        $set.push($crate::variant(
            $crate::__private::tagged::describe($head, $doc),
            $crate::__args_variant!(@fields $Variant $fields $configure),
        ))
    };
    (tagged $command:ident $set:ident $Variant:ident $($rest:tt)*) => {{
        $crate::__args_error! { WellFormedTaggedVariant $Variant }
    }};

    (
        @fields $Variant:ident
        [$({ $([$field:ident $Type:ty [$($key:ident $param:tt)?] $value:tt $doc:tt])* })?]
        [$($cli:pat_param => $configure:tt)?]
    ) => {
        |#[allow(unused_variables)] command: &mut $crate::Command| {
            $($($(let $key = $crate::__private::field(::std::marker::PhantomData::<$Type>, $param, command, $doc);)?)*)?
            $(let $cli: &mut $crate::Command = command; let _ = $configure;)?
            $crate::yields(move |#[allow(unused_variables)] context| {
                $($(let $field: $Type = $crate::__args_value!($field [$(context.take($key))?] $value);)*)?
                Self::$Variant { $($($field,)*)? }
            })
        }
    };
}
