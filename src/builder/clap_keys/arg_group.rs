//! clap's `ArgGroup`.

use std::borrow::Cow;

use crate::builder::hooks;
use crate::model::{Command, Id, IdGroup};

/// A set of parameters that constraints can refer to by one id, for `#[command(group = ..)]`. The
/// group has no help section.
///
/// At most one member may be given, unless the group is [`multiple`](Self::multiple).
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct ArgGroup(IdGroup);

impl ArgGroup {
    /// Creates an empty group. A field joins the group with `#[arg(group = id)]`.
    pub fn new(id: impl Into<Cow<'static, str>>) -> Self {
        ArgGroup::default().id(id)
    }

    /// Replaces the group's id.
    pub fn id(mut self, id: impl Into<Cow<'static, str>>) -> Self {
        self.0.id = id.into();
        self
    }

    /// Adds a member.
    pub fn arg(self, member: impl Into<Id>) -> Self {
        self.args([member])
    }

    /// Adds members.
    pub fn args(mut self, members: impl IntoIterator<Item: Into<Id>>) -> Self {
        self.0.listed.extend(members.into_iter().map(Into::into));
        self
    }

    /// Sets whether at least one member must have a value.
    pub fn required(mut self, on: bool) -> Self {
        self.0.required = on;
        self
    }

    /// Sets whether more than one member may be given.
    pub fn multiple(mut self, on: bool) -> Self {
        self.0.multiple = on;
        self
    }

    /// Requires `other` while any member is set.
    pub fn requires(self, other: impl Into<Id>) -> Self {
        self.requires_all([other])
    }

    /// Requires each of `others` while any member is set.
    pub fn requires_all(mut self, others: impl IntoIterator<Item: Into<Id>>) -> Self {
        self.0.requires.extend(others.into_iter().map(Into::into));
        self
    }

    /// Rejects any member that is given together with `other`.
    pub fn conflicts_with(self, other: impl Into<Id>) -> Self {
        self.conflicts_with_all([other])
    }

    /// Rejects any member that is given together with any of `others`.
    pub fn conflicts_with_all(mut self, others: impl IntoIterator<Item: Into<Id>>) -> Self {
        self.0.conflicts.extend(others.into_iter().map(Into::into));
        self
    }
}

impl Command {
    /// Adds `group`, with the parameters from index `first` on as additional members.
    pub(crate) fn add_arg_group(&mut self, group: ArgGroup, first: Option<usize>) -> &mut Self {
        hooks::relations(&mut self.hooks);
        let fields = first.map_or(0..0, |first| first..self.params.len());
        self.id_groups.push(IdGroup { fields, ..group.0 });
        self
    }

    /// Gives one `id` to the parameters from index `first` on, without a constraint on them.
    pub(crate) fn name_params(&mut self, id: &'static str, first: usize) -> &mut Self {
        let (id, fields) = (id.into(), first..self.params.len());
        self.id_groups.push(IdGroup { id, fields, multiple: true, ..IdGroup::default() });
        self
    }
}
