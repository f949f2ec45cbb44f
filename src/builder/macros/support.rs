//! The items that the expansion of `args!` calls. Not public API.

use std::marker::PhantomData;

pub use super::diagnostics;
use crate::types::{Declare, Nest, Nested, Shape, Take};
use crate::{Args, Choice, Command, InvalidChoice, Key, Param};

/// The builder's functions, but none of its types: a program may have a `Command` of its own.
pub mod functions {
    pub use crate::builder::{group, subcommands};
    pub use crate::{
        accept_at_most, accept_between, accept_none, all_or_none, all_set, alternative, any_set,
        argument, argument_with, counter, equals, external_subcommand, flag, flag_with, flatten,
        has_value, is_set, last_wins, mutually_exclusive, no_config_flag, no_input_flag, option,
        option_with, origins_flag, predicate, require_all, require_any, require_at_least,
        require_exactly, require_one, subcommand, variant, verbatim, when, yields,
    };
    #[cfg(feature = "prompt")]
    pub use crate::{confirmation, interactive_flag, question};
}

/// A field's handle is a `Nested` if its type is `Args`, and otherwise a `Key`. The struct of
/// keys must name that type, so it reads `Probe<T>::NESTED`: the inherent constant exists only
/// for `Args`, and shadows the trait's.
#[derive(Debug)]
pub struct Probe<T>(PhantomData<T>);

impl<T: Args> Probe<T> {
    pub const NESTED: bool = true;
}

pub trait NotNested {
    const NESTED: bool = false;
}

impl<T> NotNested for Probe<T> {}

#[derive(Debug)]
pub struct Pick<const NESTED: bool>;

pub trait KeyOf<T> {
    type Key;
}

impl<T> KeyOf<T> for Pick<false> {
    type Key = Key<T>;
}

impl<T: Args> KeyOf<T> for Pick<true> {
    type Key = Nested<T>;
}

#[diagnostic::on_unimplemented(
    message = "a field of type `{F}` does not fit this parameter",
    label = "this does not give a `{F}`",
    note = "a parameter gives `Option<T>`; with `required()` or a default, `T`; with `multiple()`, `Vec<T>`; a flag gives `bool`"
)]
pub trait Field<F> {
    type Key;

    fn add(self, command: &mut Command, doc: &'static str) -> Self::Key;
}

#[diagnostic::do_not_recommend]
impl<T: 'static, V: Shape<T>> Field<V> for Param<T, V> {
    type Key = Key<V>;

    fn add(self, command: &mut Command, doc: &'static str) -> Key<V> {
        self.declare(command, doc)
    }
}

#[diagnostic::do_not_recommend]
impl<T: Args> Field<T> for Nest<T> {
    type Key = Nested<T>;

    fn add(self, command: &mut Command, doc: &'static str) -> Nested<T> {
        self.declare(command, doc)
    }
}

pub fn field<F, P: Field<F>>(
    _: PhantomData<F>,
    param: P,
    command: &mut Command,
    doc: &'static str,
) -> P::Key {
    param.add(command, doc)
}

/// The single value of an alternative. A chosen alternative has it, so `required` is implied.
#[diagnostic::on_unimplemented(message = "a payload of type `{F}` does not fit this parameter")]
pub trait Payload<F> {
    type Key: Take<Value = F>;

    fn add(self, command: &mut Command, doc: &'static str) -> Self::Key;
}

impl<T: 'static> Payload<T> for Param<T, Option<T>> {
    type Key = Key<T>;

    fn add(self, command: &mut Command, doc: &'static str) -> Key<T> {
        self.required().declare(command, doc)
    }
}

macro_rules! payload_as_field {
    ($([$($generics:tt)*] $Value:ty: $Param:ty,)*) => {$(
        impl<$($generics)*> Payload<$Value> for $Param {
            type Key = <Self as Field<$Value>>::Key;

            fn add(self, command: &mut Command, doc: &'static str) -> Self::Key {
                self.declare(command, doc)
            }
        }
    )*};
}

payload_as_field! {
    [T: 'static] T: Param<T, T>,
    [T: 'static] Vec<T>: Param<T, Vec<T>>,
    [T: Args] T: Nest<T>,
}

pub mod subcommands {
    use std::marker::PhantomData;
    use std::mem::take;

    use crate::types::{Chosen, Nest};
    use crate::{Args, Command, Subcommand, yields};

    pub fn begin<T>(command: &mut Command, variants: usize) -> Chosen<T> {
        command.expect_subcommands(variants)
    }

    pub fn add<T>(
        _: &mut Chosen<T>,
        command: &mut Command,
        subcommand: Subcommand<T>,
        doc: &'static str,
    ) {
        command.add_yielding(subcommand, doc);
    }

    /// What follows the `=` of a variant that holds a `P`.
    #[diagnostic::on_unimplemented(
        message = "this does not declare a subcommand that holds a `{P}`",
        note = "write `subcommand(\"name\")`, or `flatten()` if `{P}` is an enum of subcommands"
    )]
    pub trait Head<P> {
        fn add<T: 'static>(
            self,
            command: &mut Command,
            variant: impl Fn(P) -> T + Copy + 'static,
            doc: &'static str,
        );
    }

    #[diagnostic::do_not_recommend]
    impl<P: Args> Head<P> for Subcommand {
        fn add<T: 'static>(
            self,
            command: &mut Command,
            variant: impl Fn(P) -> T + Copy + 'static,
            doc: &'static str,
        ) {
            let defined = with_metadata::<P>(self, doc).define(move |command| {
                let keys = P::declare(command);
                yields(move |context| variant(P::take(keys, context)))
            });
            command.add_yielding(defined, super::select_doc(doc, P::HELP));
        }
    }

    #[diagnostic::do_not_recommend]
    impl<P: Args<Keys = Chosen<P>>> Head<P> for Nest<P> {
        fn add<T: 'static>(
            self,
            command: &mut Command,
            variant: impl Fn(P) -> T + Copy + 'static,
            _: &'static str,
        ) {
            self.merge_subcommands(command, variant);
        }
    }

    pub fn wrap<P, T: 'static, H: Head<P>, V: Fn(P) -> T + Copy + 'static>(
        _: PhantomData<P>,
        _: &mut Chosen<T>,
        command: &mut Command,
        head: H,
        variant: V,
        doc: &'static str,
    ) {
        head.add(command, variant, doc);
    }

    /// Adds `P`'s metadata to `head`. The variant's own description takes precedence.
    pub fn with_metadata<P: Args>(head: Subcommand, doc: &'static str) -> Subcommand {
        match P::METADATA {
            Some(describe) => merge_metadata(head, doc, describe),
            None => head,
        }
    }

    fn merge_metadata(
        mut head: Subcommand,
        doc: &'static str,
        describe: fn(Subcommand) -> Subcommand,
    ) -> Subcommand {
        let metadata = &mut head.entry.metadata;
        let help = if metadata.help.is_empty() { doc.into() } else { take(&mut metadata.help) };
        let full_help = metadata.full_help.take();
        head = describe(head);
        // A doc comment is the whole description.
        if full_help.is_some() || !doc.is_empty() {
            head.entry.metadata.full_help = full_help;
        }
        if !help.is_empty() {
            head.entry.metadata.help = help;
        }
        head
    }

    pub fn end<T>(_: &mut Command, chosen: Chosen<T>) -> Chosen<T> {
        chosen
    }
}

pub mod alternatives {
    use crate::Command;
    use crate::types::{Alternative, Chosen};

    pub fn begin<T>(_: &mut Command, variants: usize) -> Vec<Alternative<T>> {
        Vec::with_capacity(variants)
    }

    pub fn end<T>(command: &mut Command, alternatives: Vec<Alternative<T>>) -> Chosen<T> {
        command.alternatives(alternatives)
    }
}

pub mod tagged {
    use crate::types::{Shape, Tagged, Variant};
    use crate::{Choice, Command, Param};

    pub fn begin<T>(_: &mut Command, variants: usize) -> Vec<Variant<T>> {
        Vec::with_capacity(variants)
    }

    /// `doc` is the help of `choice`, unless that has its own.
    pub fn describe(choice: impl Into<Choice>, doc: &'static str) -> Choice {
        let choice = choice.into();
        if choice.help.is_empty() { choice.help(doc) } else { choice }
    }

    /// `doc` is the help of `tag`, unless that has its own.
    pub fn end<T, V: Shape<String>>(
        command: &mut Command,
        variants: Vec<Variant<T>>,
        tag: Param<String, V>,
        doc: &'static str,
    ) -> Tagged<T> {
        let tag = if tag.spec.help.text.is_empty() { tag.help(doc) } else { tag };
        command.tagged(tag, variants)
    }
}

pub fn choice(
    choices: &mut Vec<Choice>,
    name: &'static str,
    aliases: &[&'static str],
    doc: &'static str,
) {
    choices.push(aliases.iter().copied().fold(Choice::new(name).help(doc), Choice::alias));
}

pub fn invalid_choice(choices: Vec<Choice>) -> InvalidChoice {
    InvalidChoice::new(choices).exhaustive()
}

/// The variant's `own` doc comment, or else that of its payload.
pub const fn select_doc(own: &'static str, payload: &'static str) -> &'static str {
    if own.is_empty() { payload } else { own }
}

pub const fn program_name(
    binary: Option<&'static str>,
    package: Option<&'static str>,
) -> &'static str {
    match (binary, package) {
        (Some(name), _) | (None, Some(name)) => name,
        (None, None) => "program",
    }
}
