//! Constraints that a parameter declares on others, which it names by key or by id.

use std::borrow::Cow;

use super::{Args, Group, Nested, Param, hooks};
use crate::constraint::Operand;
use crate::model::{Id, IdGroup, Relation};

impl<T, V> Param<T, V> {
    /// Sets the id by which [`conflicts_with`](Self::conflicts_with), [`requires`](Self::requires)
    /// and [`overrides_with`](Self::overrides_with) refer to this parameter. The default is its
    /// [config key](Self::config_key): `dry_run` for `--dry-run`.
    ///
    /// An id is looked up once the command is defined: among its own parameters and
    /// [groups](Group::id), then among its parents'. An unknown one is a definition error.
    ///
    /// A subcommand's parameter with the id of a [global](Self::global) option is the same parameter.
    /// Both keys give one value, which must meet the restrictions of both declarations. The
    /// subcommand's default and prompt apply, or else the global's.
    ///
    /// Errors refer to a positional argument that has an id by its [`metavar`](Self::metavar).
    #[inline(never)]
    pub fn id(mut self, id: impl Into<Cow<'static, str>>) -> Self {
        self.spec.string_id = id.into();
        self
    }

    /// Makes it an error to give this parameter with `other`, or with any member if `other` is a
    /// group. It is short for [`mutually_exclusive`](crate::mutually_exclusive) on each pair.
    ///
    /// ```
    /// use argloom::{Command, flag};
    ///
    /// let mut cli = Command::new("report");
    /// cli.add(flag("--json").conflicts_with("csv"));
    /// let csv = cli.add(flag("--csv"));
    /// cli.add(flag("--header").requires(csv));
    ///
    /// let error = cli.try_parse_from(["--header"]).unwrap_err();
    /// assert_eq!(error.to_string(), "--csv is required with --header.");
    /// ```
    pub fn conflicts_with(self, other: impl Into<Id>) -> Self {
        self.with_relation(Relation::Conflicts(other.into()))
    }

    /// Requires `other` when this parameter is set, or any one member if `other` is a group. It is
    /// short for `when(is_set(this)).then(require_any())`.
    pub fn requires(self, other: impl Into<Id>) -> Self {
        self.with_relation(Relation::Requires(None, other.into()))
    }

    /// Makes this parameter and `other` override each other: the later on the command line wins. It
    /// is short for [`last_wins`](crate::last_wins) on the pair. Passing the parameter's own id
    /// [allows repeats](Self::allow_repeats).
    pub fn overrides_with(self, other: impl Into<Id>) -> Self {
        self.with_relation(Relation::Overrides(other.into()))
    }

    pub(crate) fn with_relation(mut self, relation: Relation) -> Self {
        self.spec.constraints.hook = Some(hooks::relations);
        self.spec.constraints.relations.push(relation);
        self
    }
}

impl Group<'_> {
    /// Sets the id by which [`Param::conflicts_with`], [`Param::requires`] and
    /// [`Param::overrides_with`] refer to all the group's members.
    pub fn id(&mut self, id: impl Into<Cow<'static, str>>) -> &mut Self {
        let section = Some(self.index);
        let group = IdGroup { id: id.into(), section, multiple: true, ..IdGroup::default() };
        self.command.id_groups.push(group);
        self
    }
}

impl<T: Args> From<Nested<T>> for Id {
    fn from(nested: Nested<T>) -> Self {
        Operand::from(nested).into()
    }
}
