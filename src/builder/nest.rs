//! Nesting an [`Args`] type in a command: as a group, flattened, or as subcommands.

use std::any::Any;
use std::borrow::Cow;
use std::fmt;
use std::marker::PhantomData;
use std::ops::Deref;
use std::rc::Rc;

use super::conditional::DeclareNest;
use super::sealed::Sealed;
use super::take::{BuildValue, downcast_value};
use super::{Args, Chosen, Declare, Take};
use crate::constraint::{Constraint, Operand, Predicate, Term};
use crate::key::ParamRange;
use crate::model::macros::impl_opaque_debug;
use crate::model::{Command, Section};
use crate::runtime::context::Context;
use crate::text::Text;
use crate::value::Value;

/// The builder that nests an [`Args`] type in a command, from [`group`], [`flatten`] or
/// [`subcommands`].
#[must_use = "it does nothing until it is passed to `Command::add`"]
pub struct Nest<T> {
    group: Option<Box<NestGroup>>,
    value: PhantomData<fn() -> T>,
}

/// The group settings of a [`Nest`].
pub(super) struct NestGroup {
    /// `None` leaves the parameters in their default help section.
    title: Option<Text>,
    help: Text,
    hidden: bool,
    global: bool,
    /// The enabling condition, with the [`DeclareNest`] that applies it.
    pub(super) condition: Option<(Predicate, Box<dyn Any>)>,
    constraint: Option<Constraint>,
    apply_prefix: Option<ApplyPrefix>,
    /// A pointer to [`NestGroup::enclose`], so that a program without groups does not link it.
    enclose: fn(NestGroup, &mut Command, &'static str, DeclareParams<'_>),
}

type ApplyPrefix = Box<dyn FnOnce(&mut Command, DeclarationMark)>;

type DeclareParams<'a> = &'a mut dyn FnMut(&mut Command);

/// Nests the parameters of `T` as an option group.
///
/// A constraint of `T` on all of its parameters is shown beside the title. The command keeps its
/// own name, help, version and epilog, whatever `T` sets.
pub fn group<T: Args>(title: impl Into<Cow<'static, str>>) -> Nest<T> {
    let mut nest = flatten();
    nest.group_mut().title = Some(title.into());
    nest
}

/// Nests the parameters of `T` with no group of their own.
pub fn flatten<T: Args>() -> Nest<T> {
    Nest { group: None, value: PhantomData }
}

/// Nests an enum of subcommands, or an `Option` of one. It is [`flatten`] under a clearer name.
pub fn subcommands<T: Args>() -> Nest<T> {
    flatten()
}

impl<T> Nest<T> {
    pub(super) fn group_mut(&mut self) -> &mut NestGroup {
        self.group.get_or_insert_with(NestGroup::new)
    }

    /// Sets the description under the group's title. In the macro, it is the field's doc comment.
    pub fn help(mut self, help: impl Into<Cow<'static, str>>) -> Self {
        self.group_mut().help = help.into();
        self
    }

    /// Hides the nested parameters from help, suggestions and completion.
    pub fn hidden(mut self) -> Self {
        self.group_mut().hidden = true;
        self
    }

    /// Makes each nested option [global](crate::Param::global).
    pub fn global(mut self) -> Self {
        self.group_mut().global = true;
        self
    }

    /// Adds `prefix` to the nested parameters, so that a command can have `T` twice. Their
    /// environment variables and config keys get it too: see [`Command::prefixed`].
    ///
    /// ```
    /// use argloom::Args;
    ///
    /// argloom::args! {
    ///     struct Server {
    ///         host: String = option("--host").default("localhost"),
    ///     }
    ///
    ///     struct Copy {
    ///         from: Server = group("Source").prefix("src"),
    ///         to: Server = group("Destination").prefix("dest"),
    ///     }
    /// }
    ///
    /// assert_eq!(Copy::try_parse_from(["--dest-host", "backup"])?.to.host, "backup");
    /// # Ok::<(), argloom::Exit>(())
    /// ```
    pub fn prefix(mut self, prefix: impl Into<Cow<'static, str>>) -> Self {
        self.group_mut().set_prefix(prefix.into());
        self
    }

    /// Binds `constraint` to the nested parameters.
    pub fn constraint(mut self, constraint: impl Into<Constraint>) -> Self {
        self.group_mut().constraint = Some(constraint.into());
        self
    }
}

impl<P: Args<Keys = Chosen<P>>> Nest<P> {
    /// Adds the subcommands of the enum `P` to the set that `command` has begun, so that each
    /// yields a `variant` that holds the `P`. A group's title becomes their section.
    pub(crate) fn merge_subcommands<T: 'static>(
        self,
        command: &mut Command,
        variant: impl Fn(P) -> T + Copy + 'static,
    ) {
        let wrap = Rc::new(move |inner| Box::new(variant(downcast_value(inner))) as Value);
        command.merge_subcommands(self.group, |command| _ = P::declare(command), wrap);
    }
}

impl NestGroup {
    fn new() -> Box<Self> {
        Box::new(NestGroup {
            title: None,
            help: Text::Borrowed(""),
            hidden: false,
            global: false,
            condition: None,
            constraint: None,
            apply_prefix: None,
            enclose: NestGroup::enclose,
        })
    }

    fn set_prefix(&mut self, prefix: Text) {
        self.apply_prefix =
            Some(Box::new(move |command, first| command.apply_prefix(first, &prefix)));
    }

    /// Calls `declare`, and applies the settings to what it adds. A struct that can also be a whole
    /// program must not rename the command that nests it, so the command's texts are restored.
    fn enclose(mut self, command: &mut Command, doc: &'static str, declare: DeclareParams<'_>) {
        let (first, texts) = (command.mark_declarations(), command.copy_texts());
        declare(command);
        command.set_texts(texts);
        if self.help.is_empty() {
            self.help = Cow::Borrowed(doc);
        }
        self.apply(command, first);
    }

    /// Applies the settings to everything declared since `first`.
    fn apply(self, command: &mut Command, first: DeclarationMark) {
        if let Some(apply_prefix) = self.apply_prefix {
            apply_prefix(command, first);
        }
        let span = command.span_from(first.param);
        for param in &mut command.params[span.range()] {
            param.help.hidden |= self.hidden;
            param.scope.global |= self.global && param.is_option();
        }
        let Some(title) = self.title else {
            if let Some(constraint) = self.constraint {
                let operands: Vec<_> = span.ids().map(|id| Operand(Term::Param(id))).collect();
                command.constrain(constraint, operands);
            }
            return;
        };
        let own_constraint = command.find_covering_constraint(span, first.constraint);
        let mut group = command.group(title);
        group.help(self.help).add_members(span.ids().collect());
        match self.constraint {
            Some(constraint) => _ = group.constraint(constraint),
            None => group.spec().constraint = own_constraint,
        }
    }
}

/// The lengths of a command's lists, which mark where a nested type's declarations start.
#[derive(Clone, Copy)]
pub(crate) struct DeclarationMark {
    pub(super) param: usize,
    pub(super) constraint: usize,
    pub(super) id_group: usize,
}

#[cfg(feature = "derive")]
impl<T> Nest<T> {
    /// [`group`] or [`flatten`], for a `T` that is not known to be [`Args`].
    pub(crate) fn unchecked(title: Option<Text>) -> Self {
        let mut nest = Nest { group: None, value: PhantomData };
        if title.is_some() {
            nest.group_mut().title = title;
        }
        nest
    }

    /// Applies the group settings to everything declared since `first`.
    pub(crate) fn apply_since(self, command: &mut Command, first: DeclarationMark) {
        if let Some(group) = self.group {
            group.apply(command, first);
        }
    }
}

impl Command {
    pub(crate) fn mark_declarations(&self) -> DeclarationMark {
        DeclarationMark {
            param: self.params.len(),
            constraint: self.constraints().len(),
            id_group: self.id_groups.len(),
        }
    }

    /// Finds a constraint from index `first_constraint` on that covers exactly `span`, and that no
    /// group shows yet.
    fn find_covering_constraint(&self, span: ParamRange, first_constraint: usize) -> Option<usize> {
        let constraints = &self.constraints;
        let titled =
            constraints.title_constraint.as_ref().filter(|(_, range)| *range == span.range());
        let covers = |&constraint: &usize| {
            let members = Term::list_params(&constraints.bounds[constraint].terms);
            members.len() == span.range().len() && span.ids().all(|id| members.contains(&id))
        };
        let find_covering = || (first_constraint..constraints.bounds.len()).find(covers);
        let index = titled.map(|(index, _)| *index).or_else(find_covering);
        index.filter(|_| self.groups.iter().all(|group| group.constraint != index))
    }

    /// Calls `declare` inside `group`, and returns the parameters that it adds.
    #[inline(never)]
    fn declare_nest(
        &mut self,
        group: Option<Box<NestGroup>>,
        doc: &'static str,
        declare: DeclareParams<'_>,
    ) -> ParamRange {
        let first = self.params.len();
        match group {
            Some(group) => (group.enclose)(*group, self, doc, declare),
            None => declare(self),
        }
        self.span_from(first)
    }

    /// Calls `declare`, and passes the value of each subcommand that it adds through `wrap`.
    fn merge_subcommands(
        &mut self,
        group: Option<Box<NestGroup>>,
        declare: fn(&mut Command),
        wrap: Rc<dyn Fn(Option<Value>) -> Value>,
    ) {
        let (outer, first) = (self.yielded.take(), self.subcommands.len());
        declare(self);
        assert!(self.yielded.is_some(), "only an enum of subcommands can be flattened into one");
        self.yielded = outer;
        for entry in &mut self.subcommands[first..] {
            if let Some(group) = &group {
                assert!(group.constraint.is_none(), "a constraint cannot bind subcommands");
                entry.hidden |= group.hidden;
                let title = group.title.clone().map(|title| Section { title, sorted: false });
                entry.metadata.section = entry.metadata.section.take().or(title);
            }
            let (yields, wrap) = (entry.yields, Rc::clone(&wrap));
            let Some(define) = entry.define.take_if(|_| yields) else { continue };
            entry.define = Some(Box::new(move |subcommand| {
                define(subcommand);
                let inner = subcommand.extensions.remove::<BuildValue>();
                subcommand.extensions.insert::<BuildValue>(Box::new(move |context| {
                    wrap(inner.map(|build| build(context)))
                }));
            }));
        }
    }
}

impl<T> Sealed for Nest<T> {}

impl<T: Args> Declare for Nest<T> {
    type Key = Nested<T>;

    fn declare(mut self, command: &mut Command, doc: &'static str) -> Nested<T> {
        if let Some((condition, declare)) = self.group.as_mut().and_then(|it| it.condition.take()) {
            return downcast_value::<DeclareNest<T>>(Some(declare))(self, condition, command, doc);
        }
        let (keys, span) = self.declare_enclosed(command, T::declare, doc);
        Nested { keys, span }
    }
}

impl<T> Nest<T> {
    /// Calls `declare`, and applies the group settings to what it adds.
    pub(super) fn declare_enclosed<K>(
        self,
        command: &mut Command,
        declare: fn(&mut Command) -> K,
        doc: &'static str,
    ) -> (K, ParamRange) {
        let mut keys = None;
        let span = command.declare_nest(self.group, doc, &mut |it| keys = Some(declare(it)));
        (keys.expect("`declare_nest` calls its closure"), span)
    }
}

/// The handle to a nested [`Args`] type.
///
/// It dereferences to that type's keys, so a constraint can name `tls.cert`. It counts as one
/// operand, which is set when any of its parameters is. A struct that is a constraint's only
/// operand stands for its fields instead; an `Option` or an enum stays one operand.
pub struct Nested<T: Args> {
    keys: T::Keys,
    span: ParamRange,
}

impl<T: Args> Nested<T> {
    pub(super) fn new(keys: T::Keys, span: ParamRange) -> Self {
        Nested { keys, span }
    }
}

impl<T: Args> Deref for Nested<T> {
    type Target = T::Keys;

    fn deref(&self) -> &T::Keys {
        &self.keys
    }
}

impl<T: Args> Sealed for Nested<T> {}

impl<T: Args> Take for Nested<T> {
    type Value = T;

    fn take_from(self, context: &mut Context) -> T {
        T::take(self.keys, context)
    }
}

impl<T: Args> From<Nested<T>> for Operand {
    fn from(nested: Nested<T>) -> Self {
        nested.span.into()
    }
}

impl<T: Args> Clone for Nested<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: Args> Copy for Nested<T> {}

impl<T: Args> fmt::Debug for Nested<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Nested").field("params", &self.span.range()).finish_non_exhaustive()
    }
}

impl_opaque_debug!(Nest<T>);
