//! Reports a definition error in `args!` at the identifier that it concerns. Not public API.
//!
//! `compile_error!` would underline the whole call of the macro. So the name is declared as a method
//! that needs a trait which nothing implements, and is called. The compiler points at the name, and
//! prints that trait's message.

#[doc(hidden)]
#[macro_export]
macro_rules! __args_error {
    ($Error:ident $name:ident) => {
        const _: () = {
            struct Declaration;
            impl Declaration {
                #[allow(non_snake_case)]
                const fn $name<T: $crate::__private::diagnostics::$Error>(self) -> [T; 0] {
                    []
                }
            }
            let _: [(); 0] = Declaration.$name();
        };
    };
}

macro_rules! define_errors {
    ($($Trait:ident = $message:literal, $note:literal;)*) => {$(
        #[diagnostic::on_unimplemented(message = $message, label = "the error is here", note = $note)]
        pub trait $Trait {}
    )*};
}

define_errors! {
    HasParameter =
        "this field needs one `= parameter`",
        "a parameter starts with `option`, `flag`, `argument`, `group` or the like; a field that is none has `=> value` instead";
    WellFormedField =
        "write this field as `name: Type = parameter,`",
        "a comma ends each field but the last";
    WellFormedChoice =
        "write this choice as `Name = \"value\",`",
        "aliases follow the value, as in `\"value\" | \"alias\"`; a comma ends each variant but the last";
    WellFormedVariant =
        "this variant does not end as it should",
        "after its payload or fields come `= expression` and `=> |cli| {{ .. }}`, if it has them, and then a comma";
    WellFormedSubcommand =
        "this variant needs `= subcommand(\"name\")`",
        "it may have a payload or fields, but not both";
    WellFormedAlternative =
        "write `Name = flag(..)`, `Name(Type) = option(..)` or `Name {{ field: Type = option(..) }}`",
        "only a variant with fields can have `=> |cli| {{ .. }}`";
    WellFormedTaggedVariant =
        "this variant needs `= \"name\"`, the value of the tag that selects it",
        "a variant with a payload cannot have fields or `=> |cli| {{ .. }}`";
    HasKind =
        "say what this enum's variants are",
        "write `enum Name: choices`, `enum Name: subcommands`, `enum Name: alternatives` or `enum Name: tagged(option(..))`";
    HasVariants =
        "this enum needs a variant",
        "the user would have nothing to choose from";
    HasCommand =
        "an enum of choices cannot have `=> |cli| {{ .. }}`",
        "put that on the struct that holds the parameter";
    KnownItem =
        "write `struct Name` or `enum Name: kind`",
        "other items go outside `args!`";
}

/// The placeholder for the value of a field that has a reported error.
pub fn invalid_value<T>() -> T {
    unreachable!("a program with an error in `args!` does not compile")
}
