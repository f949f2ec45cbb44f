//! Option groups: a help section with an optional constraint on its members.

use std::borrow::Cow;

use super::Declare;
use crate::constraint::{Bound, Constraint, Operands, Term, into_terms};
use crate::key::{ParamId, panic_on_unrelated_key};
use crate::model::{Command, GroupSpec};

/// The builder of an option group, from [`Command::group`].
///
/// To use one group in several commands, declare it in a function, or as a struct with
/// [`args!`](crate::args).
#[derive(Debug)]
#[doc(alias("ArgGroup", "OptionGroup"))]
pub struct Group<'a> {
    pub(super) command: &'a mut Command,
    pub(super) index: usize,
    /// The operands of the group's constraint.
    members: Vec<Term>,
}

impl Command {
    /// Starts an option group: a section of help, with an optional constraint on its members.
    ///
    /// ```
    /// use argloom::{Command, flag, mutually_exclusive};
    ///
    /// let mut cli = Command::new("report");
    /// let mut output = cli.group("Output");
    /// output.help("The default is a table.").constraint(mutually_exclusive());
    /// let json = output.add(flag("--json"));
    /// let csv = output.add(flag("--csv"));
    /// ```
    #[doc(alias = "option_group")]
    pub fn group(&mut self, title: impl Into<Cow<'static, str>>) -> Group<'_> {
        self.groups.push(GroupSpec { title: title.into(), ..GroupSpec::default() });
        Group { index: self.groups.len() - 1, command: self, members: Vec::new() }
    }
}

impl Group<'_> {
    /// Adds a parameter to the command as a member of this group, and returns its key.
    pub fn add<D: Declare>(&mut self, item: D) -> D::Key {
        let first = self.command.params.len();
        let key = self.command.add(item);
        self.add_members(self.command.span_from(first).ids().collect());
        key
    }

    /// Adds existing parameters of the command to this group.
    ///
    /// # Panics
    ///
    /// If a key is not one of this command's own.
    #[track_caller]
    pub fn include(&mut self, keys: impl Operands) -> &mut Self {
        for term in into_terms(keys) {
            for id in Term::list_params(std::slice::from_ref(&term)) {
                if id.command != self.command.id {
                    panic_on_unrelated_key();
                }
                self.command.params[id.index as usize].group = Some(self.index);
            }
            self.push_operand(term);
        }
        self
    }

    /// Sets the description under the group's title.
    pub fn help(&mut self, help: impl Into<Cow<'static, str>>) -> &mut Self {
        self.spec().help = help.into();
        self
    }

    /// Hides the group and its members from help, suggestions and completion.
    pub fn hidden(&mut self) -> &mut Self {
        self.spec().hidden = true;
        self
    }

    /// Binds `constraint` to the group's members, those added later included. Help shows it beside
    /// the title. A second constraint is joined to the first with `&`.
    pub fn constraint(&mut self, constraint: impl Into<Constraint>) -> &mut Self {
        let constraint = constraint.into();
        match self.spec().constraint {
            Some(index) => {
                let bound = &mut self.command.constraints.bounds[index];
                // `&` extends an unshared chain in place. A clone would copy it on every call.
                let earlier = std::mem::replace(&mut bound.constraint, constraint.clone());
                bound.constraint = earlier & constraint;
            }
            None => {
                self.spec().constraint =
                    Some(self.command.add_constraint(Bound::new(constraint, self.members.clone())))
            }
        }
        self
    }

    pub(super) fn spec(&mut self) -> &mut GroupSpec {
        &mut self.command.groups[self.index]
    }

    /// Adds newly declared parameters as members, each as one operand.
    pub(super) fn add_members(&mut self, ids: Vec<ParamId>) {
        for id in ids {
            // A group nested in this one keeps its own section, but is hidden along with this one.
            let mut group = *self.command.params[id.index as usize].group.get_or_insert(self.index);
            while group > self.index {
                group = *self.command.groups[group].parent.get_or_insert(self.index);
            }
            self.push_operand(Term::Param(id));
        }
    }

    fn push_operand(&mut self, term: Term) {
        if let Some(index) = self.spec().constraint {
            self.command.constraints.bounds[index].push(term.clone());
        }
        self.members.push(term);
    }
}
