//! Parameters and parts of a command that exist only while a condition holds.

use std::ops::Range;

use super::nest::DeclarationMark;
use super::optional::Presence;
use super::{Args, Nest, Nested, Optional, Param, hooks};
use crate::constraint::{Bound, ConstraintNode, Predicate, PredicateNode, when};
use crate::key::ParamRange;
use crate::model::{Command, ConditionalPart, GroupSpec, ParamSpec};

impl<T, V> Param<T, V> {
    /// Makes the parameter exist only while `condition` holds.
    ///
    /// Otherwise it is `None`, false or empty: giving it on the command line is an error, and its
    /// environment variables, config, defaults and prompt are skipped. To keep a default or a
    /// requirement for while it is enabled, call [`optional`](Param::optional) after it.
    ///
    /// ```
    /// use argloom::{Command, flag, is_set, option};
    ///
    /// let mut cli = Command::new("pack");
    /// let gzip = cli.add(flag("--gzip"));
    /// cli.add(option::<u8>("--level").default(6).optional().enabled_if(is_set(gzip)));
    ///
    /// let error = cli.try_parse_from(["--level=9"]).unwrap_err();
    /// assert_eq!(error.to_string(), "--level is allowed only with --gzip.");
    /// ```
    pub fn enabled_if(mut self, condition: Predicate) -> Self {
        add_condition(&mut self.spec, condition);
        self
    }
}

fn add_condition(param: &mut ParamSpec, condition: Predicate) {
    param.installers.push(hooks::conditions);
    let dependencies = param.sources.dependencies.get_or_insert_default();
    dependencies.enabled = Some(conjoin(dependencies.enabled.take(), condition));
    dependencies.has_own_condition = true;
}

fn conjoin(earlier: Option<Predicate>, condition: Predicate) -> Predicate {
    match earlier {
        Some(earlier) => earlier & condition,
        None => condition,
    }
}

/// Declares a [`Nest`] that has a condition, and returns its handle.
pub(super) type DeclareNest<T> = fn(Nest<T>, Predicate, &mut Command, &'static str) -> Nested<T>;

impl<T: Args> Nest<Option<T>> {
    /// Makes the value `Some` exactly while `condition` holds. See [`Command::enabled_if`].
    pub fn enabled_if(mut self, condition: Predicate) -> Self {
        let declare: DeclareNest<Option<T>> = |nest, condition, command, doc| {
            let (key, part) = nest.declare_part(command, doc);
            part.enable_if(command, condition);
            key
        };
        let slot = &mut self.group_mut().condition;
        let earlier = slot.take().map(|(earlier, _)| earlier);
        *slot = Some((conjoin(earlier, condition), Box::new(declare)));
        self
    }

    /// Declares the parameters of `T`, as a part whose condition is still to be set.
    pub(crate) fn declare_part(
        self,
        command: &mut Command,
        doc: &'static str,
    ) -> (Nested<Option<T>>, DeclaredPart) {
        let ((inner, span), part) =
            command.declare_part(|command| self.declare_enclosed(command, T::declare, doc));
        (Nested::new(Optional::new(inner, span, Presence::Enabled(part.index())), span), part)
    }
}

/// The declarations of a [`ConditionalPart`]. The derive sets the condition only once every field
/// has its key.
pub(crate) struct DeclaredPart {
    pub(super) params: ParamRange,
    constraints: Range<usize>,
    id_groups: Range<usize>,
    groups: Range<usize>,
    /// The part itself, then the parts nested in it.
    parts: Range<usize>,
}

impl Command {
    /// Declares a part of the command that exists only while `condition` holds. Its value is `Some`
    /// exactly then, and help gives it a section.
    ///
    /// While the part is enabled, its required parameters and its constraints apply. Otherwise its
    /// parameters are [disabled](Param::enabled_if). Parts whose conditions exclude each other may
    /// declare the same option, with the same names and syntax.
    ///
    /// # Panics
    ///
    /// If `declare` adds subcommands.
    #[track_caller]
    pub fn enabled_if<K>(
        &mut self,
        condition: Predicate,
        declare: impl FnOnce(&mut Command) -> K,
    ) -> Optional<K> {
        let (inner, part) = self.declare_part(declare);
        let key = Optional::new(inner, part.params, Presence::Enabled(part.index()));
        part.enable_if(self, condition);
        key
    }

    #[track_caller]
    pub(super) fn declare_part<K>(
        &mut self,
        declare: impl FnOnce(&mut Command) -> K,
    ) -> (K, DeclaredPart) {
        hooks::conditions(&mut self.hooks);
        let (first, subcommand_count) = (self.mark_declarations(), self.subcommands.len());
        let (first_group, first_part) = (self.groups.len(), self.conditional_parts().len());
        self.conditional_parts_mut().push(ConditionalPart::default());
        let keys = declare(self);
        assert!(self.subcommands.len() == subcommand_count, "a subcommand cannot be conditional");
        (keys, self.close_part(first, first_group, first_part))
    }

    fn close_part(
        &mut self,
        first: DeclarationMark,
        first_group: usize,
        first_part: usize,
    ) -> DeclaredPart {
        let params = self.span_from(first.param);
        self.bind_local_ids(first.param, first.id_group);
        self.mark_atomic_operand(params, first.constraint);
        // Help generates the heading of an untitled group from its condition.
        let untitled = self.groups.len();
        self.groups.push(GroupSpec::default());
        for param in &mut self.params[params.range()] {
            param.group.get_or_insert(untitled);
        }
        DeclaredPart {
            params,
            constraints: first.constraint..self.constraints().len(),
            id_groups: first.id_group..self.id_groups.len(),
            groups: first_group..self.groups.len(),
            parts: first_part..self.conditional_parts().len(),
        }
    }

    fn conditional_parts_mut(&mut self) -> &mut Vec<ConditionalPart> {
        self.extensions.get_or_default()
    }
}

impl DeclaredPart {
    /// The part's index in its command.
    pub(super) fn index(&self) -> usize {
        self.parts.start
    }

    /// Adds `condition` to everything in the part.
    pub(crate) fn enable_if(self, command: &mut Command, condition: Predicate) {
        // Declarations that share a condition still do afterwards, which help relies on.
        let mut conjunctions: Vec<(Predicate, Predicate)> = Vec::new();
        let mut restrict = |slot: &mut Option<Predicate>| {
            let Some(inner) = slot.take() else { return *slot = Some(condition.clone()) };
            let known = conjunctions.iter().rfind(|entry| entry.0.is_same(&inner));
            *slot = Some(known.map(|entry| entry.1.clone()).unwrap_or_else(|| {
                let both = condition.clone() & inner.clone();
                conjunctions.push_mut((inner, both)).1.clone()
            }));
        };
        for param in &mut command.params[self.params.range()] {
            restrict(&mut param.sources.dependencies.get_or_insert_default().enabled);
        }
        command.groups[self.groups].iter_mut().for_each(|it| restrict(&mut it.condition));
        command.id_groups[self.id_groups].iter_mut().for_each(|it| restrict(&mut it.condition));
        let parts = &mut command.conditional_parts_mut()[self.parts];
        parts.iter_mut().for_each(|it| restrict(&mut it.condition));
        for bound in &mut command.constraints.bounds[self.constraints] {
            if !holds_while_unset(bound, self.params) {
                bound.constraint = when(condition.clone()).then(&bound.constraint).into();
            }
        }
    }
}

/// Whether `bound` certainly holds while none of `params` is set, so that it needs no condition.
fn holds_while_unset(bound: &Bound, params: ParamRange) -> bool {
    let needs_set_operand = match bound.constraint.inner_node() {
        ConstraintNode::Count(count) => count.bounds(bound.terms.len()).0 == 0,
        ConstraintNode::AllOrNone => true,
        ConstraintNode::When(condition, _, None) => {
            matches!(*condition.node, PredicateNode::AnyGiven(_) | PredicateNode::IsSet(_))
        }
        _ => false,
    };
    needs_set_operand && bound.list_inputs().into_iter().all(|id| params.contains(id))
}
