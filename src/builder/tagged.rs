//! Tagged enums: an option with one choice for each variant, and a conditional part for each.

use std::borrow::Cow;
use std::marker::PhantomData;

use super::sealed::Sealed;
use super::take::{BuildValue, downcast_value, erase_key};
use super::{Param, Take};
use crate::constraint::{Predicate, equals};
use crate::key::Key;
use crate::model::Command;
use crate::model::macros::impl_opaque_debug;
use crate::runtime::context::Context;
use crate::value::{Choice, Shape, Value};

/// One value of a tag, with the parameters that it enables. See [`Command::tagged`].
#[must_use = "a variant does nothing until it is passed to `Command::tagged`"]
pub struct Variant<T> {
    choice: Choice,
    declare: DeclareVariant,
    value: PhantomData<fn() -> T>,
}

type DeclareVariant = Box<dyn FnOnce(&mut Command) -> BuildValue>;

/// For each tagged enum of a command, the part index and the value of each variant.
#[derive(Default)]
struct VariantSets(Vec<Vec<(usize, BuildValue)>>);

/// The variant that the tag's value `choice` selects. `declare` adds its parameters, and what it
/// returns is the variant's value.
pub fn variant<K: Take>(
    choice: impl Into<Choice>,
    declare: impl FnOnce(&mut Command) -> K + 'static,
) -> Variant<K::Value> {
    let declare = Box::new(move |command: &mut Command| erase_key(declare(command)));
    Variant { choice: choice.into(), declare, value: PhantomData }
}

impl Command {
    /// Adds `tag` with one choice for each of `variants`, and returns the handle to the chosen
    /// variant's value. The tag is required unless it has a default.
    ///
    /// Each variant is [enabled](Self::enabled_if) while the tag has its name. Variants may declare
    /// the same option, each with its own type, default and environment variables.
    ///
    /// ```
    /// use argloom::{Command, option, variant};
    ///
    /// let mut cli = Command::new("launch");
    /// let region = cli.tagged(option("--provider"), [
    ///     variant("ec2", |cli| cli.add(option::<String>("--region").default("us-east-1"))),
    ///     variant("gce", |cli| cli.add(option::<String>("--region").default("us-central1"))),
    /// ]);
    ///
    /// assert_eq!(cli.try_parse_from(["--provider=gce"])?.take(region), "us-central1");
    /// # Ok::<(), argloom::Exit>(())
    /// ```
    pub fn tagged<T, V: Shape<String>>(
        &mut self,
        tag: Param<String, V>,
        variants: impl IntoIterator<Item = Variant<T>>,
    ) -> Tagged<T> {
        let variants = variants.into_iter().map(|it| (it.choice, it.declare)).collect();
        let (tag, set_index) = self.add_variants(Param::from_spec(tag.spec), variants);
        Tagged { tag, set_index, value: PhantomData }
    }

    fn add_variants(
        &mut self,
        mut tag: Param<String, String>,
        variants: Vec<(Choice, DeclareVariant)>,
    ) -> (Key<String>, usize) {
        let first = self.mark_declarations();
        tag.spec.required = !tag.spec.has_default();
        let tag = self.add(tag.choices(variants.iter().map(|entry| entry.0.clone())));
        let mut values = Vec::new();
        for (choice, declare) in variants {
            let (value, part) = self.declare_part(declare);
            values.push((part.index(), value));
            part.enable_if(self, equals(tag, choice.name()));
        }
        self.mark_atomic_operand(self.span_from(first.param), first.constraint);
        let sets = &mut self.extensions.get_or_default::<VariantSets>().0;
        sets.push(values);
        (tag, sets.len() - 1)
    }
}

/// The handle to the value of a tagged enum, from [`Command::tagged`].
pub struct Tagged<T> {
    tag: Key<String>,
    set_index: usize,
    value: PhantomData<fn() -> T>,
}

impl<T> Tagged<T> {
    /// A condition that holds when the tag selects the variant called `name`.
    pub fn is(self, name: impl Into<Cow<'static, str>>) -> Predicate {
        equals(self.tag, name.into().into_owned())
    }

    /// The key of the tag, whose value is the chosen variant's name.
    pub fn tag(self) -> Key<String> {
        self.tag
    }
}

impl<T> Sealed for Tagged<T> {}

impl<T: 'static> Take for Tagged<T> {
    type Value = T;

    fn take_from(self, context: &mut Context) -> T {
        downcast_value(take_variant(context, self.tag, self.set_index))
    }
}

fn take_variant(context: &mut Context, tag: Key<String>, set_index: usize) -> Option<Value> {
    let depth = context.values.depth_of(tag.id.command);
    let command = &mut context.stack.frames[depth].command;
    let values =
        std::mem::take(&mut command.extensions.get_or_default::<VariantSets>().0[set_index]);
    let parts = command.conditional_parts();
    let (_, value) = values.into_iter().find(|entry| parts[entry.0].is_enabled.get())?;
    Some(value(context))
}

impl<T> Clone for Tagged<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Tagged<T> {}

impl_opaque_debug!(Tagged<T>);
impl_opaque_debug!(Variant<T>);
