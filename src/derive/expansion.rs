//! The functions that generated code calls to define a type's parameters and build its value. The
//! extension methods for attribute keys are in other modules.

use std::ffi::OsString;
use std::marker::PhantomData;

use super::ArgAction;
use super::builder::{IntoValueParser, TypedValueParser};
pub use super::cloning::build_cloneable;
pub use super::traits::{Argv0Role, Extractor};
use crate::__private::select_doc;
pub use crate::__private::subcommands::begin as begin_subcommands;
use crate::__private::subcommands::with_metadata;
pub use crate::__private::{Pick, Probe};
use crate::builder::{DeclarationMark, DeclaredPart};
use crate::model::Original;
use crate::text::Text;
use crate::types::{Declare, Nest, Nested, Shape};
pub use crate::value::ValueName;
use crate::{
    Args, Command, Context, ExternalCommand, FromArg, Key, Param, Predicate, Subcommand, yields,
};

/// Builds the root command for `T`. `argv[0]` may replace `name`, but not `display_name`.
pub fn build_root_command<T: Args>(
    name: impl Into<Text>,
    display_name: impl Into<Text>,
) -> (Command, Nested<T>) {
    let metadata = crate::subcommand(name).help(T::HELP);
    let metadata = apply_description(metadata, T::METADATA);
    let mut command = Command::from_subcommand(metadata);
    command.display_name(display_name);
    let key = command.add(crate::flatten());
    (command, key)
}

pub fn build_with_extractor<T: Args>() -> (Command, Extractor<T>) {
    let (command, key) = T::command_with_key();
    (command, Box::new(move |context| context.take(key)))
}

pub fn option<T: 'static>(parser: impl IntoValueParser<T>, names: &'static str) -> Param<T> {
    parser.into_value_parser().option(names)
}

pub fn argument<T: 'static>(parser: impl IntoValueParser<T>, name: impl Into<Text>) -> Param<T> {
    parser.into_value_parser().argument(name)
}

pub fn flag(parser: impl IntoValueParser<bool>, names: &'static str) -> Param<bool, bool> {
    let option = option(parser, names);
    crate::flag_with(names, move |text| option.parse_token(text.as_ref()))
}

/// A counter whose `parser` receives the count.
pub fn counter<T: FromArg + Default + PartialEq>(
    parser: impl IntoValueParser<T>,
    names: &'static str,
) -> Param<T, T> {
    option(parser, names).into_counter()
}

/// A placeholder for a definition that has been reported as a compile error.
pub fn invalid_definition<T>() -> T {
    unreachable!("a program with a definition error does not compile")
}

/// Gives the `Key` the field's type, regardless of which attribute keys supply the value.
pub fn retype<V: Shape<T>, T: 'static, W>(param: Param<T, W>) -> Param<T, V> {
    param.retype()
}

pub fn add<D: Declare>(command: &mut Command, param: D, doc: &'static str) -> D::Key {
    param.declare(command, doc)
}

/// Makes the last parameter a global positional argument if `on` is true. `add_copy` calls
/// [`add_inherited`] with the parameter's definition.
pub fn propagate_positional(
    command: &mut Command,
    on: bool,
    add_copy: fn(&mut Command, Original<'_>),
) {
    if on {
        command.propagate_last_param(add_copy);
    }
}

pub fn add_inherited<T: 'static, V: Shape<T>>(
    command: &mut Command,
    original: Original<'_>,
    copy: Param<T, V>,
    doc: &'static str,
) {
    command.add_inherited(original, copy, doc);
}

pub fn from_global<T: Clone + 'static, V: Shape<T>>(
    command: &mut Command,
    id: impl Into<Text>,
) -> Key<V> {
    command.add_from_global::<T, V>(id.into())
}

/// A parameter whose attribute keys refer to fields, and are deferred until all fields are added.
#[derive(Debug)]
pub struct Pending<T, V>(Key<V>, PhantomData<T>);

impl<T: 'static, V: Shape<T>> Pending<T, V> {
    pub fn add(command: &mut Command, param: Param<T, V>, doc: &'static str) -> (Key<V>, Self) {
        let key = param.declare(command, doc);
        (key, Pending(key, PhantomData))
    }

    pub fn finish<W>(self, command: &mut Command, keys: impl FnOnce(Param<T, V>) -> Param<T, W>) {
        command.redefine_param(self.0, |param| keys(param).retype());
    }
}

/// A flattened field with `enabled_if`, whose condition is deferred until all fields are added.
#[allow(missing_debug_implementations)]
pub struct PendingPart(DeclaredPart);

impl PendingPart {
    pub fn add<T: Args>(command: &mut Command, nest: Nest<Option<T>>) -> (Nested<Option<T>>, Self) {
        let (key, part) = nest.declare_part(command, "");
        (key, PendingPart(part))
    }

    pub fn finish(self, command: &mut Command, condition: Predicate) {
        self.0.enable_if(command, condition);
    }
}

/// Tests for `Display`: the inherent constant exists only then, and shadows [`NoDisplay`]'s.
#[derive(Debug)]
pub struct DisplayProbe<T>(PhantomData<T>);

impl<T: std::fmt::Display> DisplayProbe<T> {
    pub const HAS_DISPLAY: bool = true;
}

pub trait NoDisplay {
    const HAS_DISPLAY: bool = false;
}

impl<T> NoDisplay for DisplayProbe<T> {}

/// The name of `value`, which is empty for a skipped variant.
pub fn get_value_name<T: super::ValueEnum>(value: &T) -> String {
    value.to_possible_value().map_or_default(|choice| choice.name().to_owned())
}

/// `global = on`, beside `flatten`.
pub trait NestKeys: Sized {
    fn when(self, on: bool, apply: fn(Self) -> Self) -> Self {
        if on { apply(self) } else { self }
    }
}

impl<T> NestKeys for Nest<T> {}

/// Takes a `bool` whose `action` may be `SetFalse`. `key` holds whether the flag is on.
pub fn take_flag(context: &mut Context, key: Key<bool>, action: ArgAction) -> bool {
    context.take(key) != (action == ArgAction::SetFalse)
}

/// As in clap, a field that is not a list gets the first of its values.
pub fn take_first<T>(values: Option<Vec<T>>) -> Option<T> {
    values?.into_iter().next()
}

pub fn take_required_first<T>(mut values: Vec<T>) -> T {
    values.swap_remove(0)
}

#[allow(missing_debug_implementations)]
pub struct GroupStart(DeclarationMark);

pub fn mark_start(command: &Command) -> GroupStart {
    GroupStart(command.mark_declarations())
}

/// Makes a group of everything that was declared since `start`.
pub fn enclose_group<T>(command: &mut Command, start: GroupStart, nest: Nest<T>) {
    nest.apply_since(command, start.0);
}

// Only these two functions put a bound on a nested field's type, so a wrong type is one error.

pub fn assert_args<T: Args>() {}

pub fn assert_subcommand<T: super::Subcommand>() {}

pub fn flatten<T>() -> Nest<T> {
    Nest::unchecked(None)
}

pub fn group<T>(title: impl Into<Text>) -> Nest<T> {
    Nest::unchecked(Some(title.into()))
}

/// Adds a nested field of type `T`. The parameter of [`Pick`] is whether `T` implements [`Args`].
pub trait Nesting<T> {
    type Key;
    const DESCRIBE: Describe = None;

    fn add(command: &mut Command, nest: Nest<T>) -> Self::Key;
}

impl<T: Args> Nesting<T> for Pick<true> {
    type Key = Nested<T>;
    const DESCRIBE: Describe = T::DESCRIBE;

    fn add(command: &mut Command, nest: Nest<T>) -> Nested<T> {
        command.add(nest)
    }
}

impl<T> Nesting<T> for Pick<false> {
    type Key = Key<T>;

    fn add(_: &mut Command, _: Nest<T>) -> Key<T> {
        invalid_definition()
    }
}

/// The type of `Args::DESCRIBE` and `Args::METADATA`.
pub type Describe = Option<fn(Subcommand) -> Subcommand>;

/// `Args::DESCRIBE` for a type whose description is a plain doc comment.
pub fn describe_with_help<T: Args>(subcommand: Subcommand) -> Subcommand {
    subcommand.help(T::HELP)
}

/// As in clap, the last nested type that has a description supplies it.
pub const fn select_description(nested: &[Describe]) -> Describe {
    match nested {
        [] => None,
        [.., Some(describe)] => Some(*describe),
        [earlier @ .., None] => select_description(earlier),
    }
}

pub fn apply_description(subcommand: Subcommand, describe: Describe) -> Subcommand {
    if let Some(describe) = describe { describe(subcommand) } else { subcommand }
}

pub fn add_variant<T>(command: &mut Command, subcommand: Subcommand<T>, doc: &'static str) {
    command.add_yielding(subcommand, doc);
}

/// Adds a variant that holds a `P`. `declare` applies the variant's keys, and calls its second
/// argument to declare `P`. Both closures are zero-sized, so nothing is allocated.
pub fn add_args_variant<P: Args, T: 'static>(
    command: &mut Command,
    subcommand: Subcommand,
    doc: &'static str,
    variant: impl FnOnce(P) -> T + 'static,
    declare: impl FnOnce(&mut Command, &mut dyn FnMut(&mut Command)) + 'static,
) {
    let define = move |command: &mut Command| {
        let mut keys = None;
        declare(command, &mut |command| keys = Some(P::declare(command)));
        let keys = keys.unwrap_or_else(|| unreachable!("`declare` calls its second argument"));
        yields(move |context| variant(P::take(keys, context)))
    };
    command
        .add_yielding(with_metadata::<P>(subcommand, doc).define(define), select_doc(doc, P::HELP));
}

pub fn merge_subcommands<P: super::Subcommand, T: 'static>(
    command: &mut Command,
    nest: Nest<P>,
    variant: fn(P) -> T,
) {
    nest.merge_subcommands(command, variant);
}

/// A type that the variant for an external subcommand can hold.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot hold the arguments of an external subcommand",
    label = "write `Vec<OsString>`, `Vec<String>` or `ExternalCommand`"
)]
pub trait FromExternal: Sized + 'static {
    const REQUIRES_UNICODE: bool = false;

    fn from_external(external: ExternalCommand) -> Self;
}

impl FromExternal for ExternalCommand {
    fn from_external(external: ExternalCommand) -> Self {
        external
    }
}

impl FromExternal for Vec<OsString> {
    fn from_external(external: ExternalCommand) -> Self {
        [&[external.name().to_owned()], external.args()].concat()
    }
}

impl FromExternal for Vec<String> {
    const REQUIRES_UNICODE: bool = true;

    fn from_external(external: ExternalCommand) -> Self {
        let args = Vec::<OsString>::from_external(external);
        args.iter().map(|arg| arg.to_string_lossy().into_owned()).collect()
    }
}

pub fn add_external_variant<W: FromExternal, T: 'static>(
    command: &mut Command,
    variant: fn(W) -> T,
) {
    command.require_unicode_external(W::REQUIRES_UNICODE);
    let take =
        move |context: &mut Context| variant(W::from_external(ExternalCommand::take((), context)));
    command.add_yielding(crate::external_subcommand().define(move |_| yields(take)), "");
}
