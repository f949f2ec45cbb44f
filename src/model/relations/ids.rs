//! String ids, and their resolution to parameters.

use std::ops::Range;

use crate::constraint::{Operand, Predicate, Term};
use crate::error::{Error, FaultKind};
use crate::i18n::messages;
use crate::key::{Key, ParamId};
use crate::model::{Command, CommandStack, ParamSpec, Relation};
use crate::text::Text;
use crate::text::similar::Suggester;

/// The target of a relation such as [`conflicts_with`](crate::Param::conflicts_with): a [`Key`], a
/// nested struct, or the [id](crate::Param::id) of a parameter or a [group](crate::Group::id).
#[derive(Clone, Debug)]
pub struct Id(IdTarget);

#[derive(Clone, Debug)]
enum IdTarget {
    Keys(Term),
    /// Resolved once the command is defined.
    Named(Text),
}

impl Id {
    fn name_mut(&mut self) -> Option<&mut Text> {
        if let IdTarget::Named(id) = &mut self.0 { Some(id) } else { None }
    }

    /// The string id, or `None` for a key.
    #[cfg(feature = "derive")]
    pub(crate) fn into_text(self) -> Option<Text> {
        match self.0 {
            IdTarget::Named(id) => Some(id),
            IdTarget::Keys(_) => None,
        }
    }
}

impl From<&'static str> for Id {
    fn from(id: &'static str) -> Self {
        Id(IdTarget::Named(id.into()))
    }
}

impl From<&&'static str> for Id {
    fn from(id: &&'static str) -> Self {
        Id::from(*id)
    }
}

impl From<String> for Id {
    fn from(id: String) -> Self {
        Id(IdTarget::Named(id.into()))
    }
}

impl From<Operand> for Id {
    fn from(operand: Operand) -> Self {
        Id(IdTarget::Keys(operand.0))
    }
}

impl<V> From<Key<V>> for Id {
    fn from(key: Key<V>) -> Self {
        Operand::from(key).into()
    }
}

/// Parameters that share an id. A parameter can also join with [`Relation::Member`].
#[derive(Clone, Debug, Default)]
pub(crate) struct IdGroup {
    pub id: Text,
    pub listed: Vec<Id>,
    /// The offsets of the fields, if the id names a struct.
    pub fields: Range<usize>,
    /// The index of the option group, if the id names one.
    pub section: Option<usize>,
    pub required: bool,
    /// Whether more than one member may be set.
    pub multiple: bool,
    pub requires: Vec<Id>,
    pub conflicts: Vec<Id>,
    /// The condition of the conditional parts that enclose the group.
    pub condition: Option<Predicate>,
}

impl IdGroup {
    fn targets_mut(&mut self) -> impl Iterator<Item = &mut Id> {
        self.listed.iter_mut().chain(&mut self.requires).chain(&mut self.conflicts)
    }
}

impl Relation {
    fn targets_mut(&mut self) -> Vec<&mut Id> {
        match self {
            Relation::Conflicts(id)
            | Relation::Overrides(id)
            | Relation::Requires(_, id)
            | Relation::DefaultIf { other: id, .. } => vec![id],
            Relation::RequiredIf(cases) => cases.iter_mut().map(|case| &mut case.0).collect(),
            Relation::RequiredUnless(ids) => ids.iter_mut().collect(),
            Relation::Member(_) => Vec::new(),
        }
    }
}

impl Command {
    /// The parameter with this id. An explicit id takes precedence over an option's name.
    #[cfg(feature = "completion")]
    pub(crate) fn find_param(&self, id: &str) -> Option<&crate::model::ParamSpec> {
        let mut params = self.params.iter().map(Box::as_ref);
        let explicit = params.clone().find(|param| param.string_id == id);
        explicit.or_else(|| params.find(|it| it.string_id.is_empty() && it.config_name() == id))
    }

    /// Declares each group that is mentioned only by its members.
    pub(super) fn declare_named_groups(&mut self) {
        for relation in self.params.iter().flat_map(|param| &param.constraints.relations) {
            let Relation::Member(id) = relation else { continue };
            if !self.id_groups.iter().any(|group| group.id == *id) {
                self.id_groups.push(IdGroup { id: id.clone(), ..IdGroup::default() });
            }
        }
    }

    /// Prepends `prefix` to the ids declared from parameter `first` and group `first_group` onward,
    /// and to their references to each other.
    pub(crate) fn prefix_ids(&mut self, first: usize, first_group: usize, prefix: &str) {
        let (outer, groups) = self.id_groups.split_at_mut(first_group);
        let mut own: Vec<Text> = groups.iter().map(|group| group.id.clone()).collect();
        let mut ids: Vec<&mut Text> = Vec::new();
        for param in &mut self.params[first..] {
            if param.string_id.is_empty() {
                param.string_id = param.config_name().into();
            }
            own.push(param.string_id.clone());
            let param = &mut **param;
            ids.push(&mut param.string_id);
            for relation in &mut param.constraints.relations {
                match relation {
                    Relation::Member(id) => {
                        if !outer.iter().any(|group| group.id == *id) {
                            own.push(id.clone());
                        }
                        ids.push(id);
                    }
                    _ => ids.extend(relation.targets_mut().into_iter().flat_map(Id::name_mut)),
                }
            }
        }
        for IdGroup { id, listed, requires, conflicts, .. } in groups {
            ids.push(id);
            for named in [listed, requires, conflicts] {
                ids.extend(named.iter_mut().flat_map(Id::name_mut));
            }
        }
        for id in ids.into_iter().filter(|id| own.contains(id)) {
            *id = format!("{prefix}{id}").into();
        }
    }

    /// Replaces each reference to a parameter from offset `first` onward, by such a parameter or by
    /// a group from `first_group` onward, with its key. Another variant may have the same ids.
    pub(crate) fn bind_local_ids(&mut self, first: usize, first_group: usize) {
        let to_entry = |param: &ParamSpec| match &*param.string_id {
            "" => (param.config_name(), param.id),
            id => (id.to_owned(), param.id),
        };
        let local: Vec<_> = self.params[first..].iter().map(|param| to_entry(param)).collect();
        let relations =
            self.params[first..].iter_mut().flat_map(|it| &mut it.constraints.relations);
        let groups = self.id_groups[first_group..].iter_mut().flat_map(IdGroup::targets_mut);
        for id in relations.flat_map(Relation::targets_mut).chain(groups) {
            let Some(name) = id.name_mut() else { continue };
            let mut named = local.iter().filter(|entry| entry.0 == *name);
            // An id that nested variants share refers to all of its declarations.
            if let (Some(entry), None) = (named.next(), named.next()) {
                id.0 = IdTarget::Keys(Term::Param(entry.1));
            }
        }
    }

    /// Whether the parameter at `index` is a member of `group` other than through `group.listed`.
    fn has_member(&self, group: &IdGroup, index: usize) -> bool {
        let param = &self.params[index];
        let mut sections = std::iter::successors(param.group, |&inner| self.groups[inner].parent);
        let joins =
            |relation: &Relation| matches!(relation, Relation::Member(id) if *id == group.id);
        (group.fields.contains(&index) && param.scope.from_global.is_none())
            || sections.any(|section| Some(section) == group.section)
            || param.constraints.relations.iter().any(joins)
    }
}

/// The parameters that `id` refers to in the last command.
pub(super) fn resolve_id(stack: &CommandStack, id: &Id) -> Result<Vec<ParamId>, Error> {
    let mut found = Vec::new();
    collect_params(stack, id, &mut Vec::new(), &mut found)?;
    Ok(found)
}

/// The members of one of the last command's groups.
pub(super) fn list_members(stack: &CommandStack, group: &IdGroup) -> Result<Vec<ParamId>, Error> {
    let mut found = Vec::new();
    collect_members(stack, stack.last(), group, &mut Vec::new(), &mut found)?;
    Ok(found)
}

/// The innermost command takes precedence. Within a command, an explicit id beats an option name.
pub(super) fn collect_params<'a>(
    stack: &'a CommandStack,
    id: &Id,
    visited: &mut Vec<&'a str>,
    found: &mut Vec<ParamId>,
) -> Result<(), Error> {
    let name = match &id.0 {
        IdTarget::Named(name) => &**name,
        IdTarget::Keys(term) => {
            term.for_each_param(&mut |id| push_unique(found, id));
            return Ok(());
        }
    };
    for command in stack.commands().rev() {
        let mut param = command.params.iter().find(|param| param.string_id == name);
        if param.is_none() {
            if let Some(group) = command.id_groups.iter().find(|group| group.id == name) {
                return collect_members(stack, command, group, visited, found);
            }
            let mut unnamed = command.params.iter().filter(|param| param.string_id.is_empty());
            param = unnamed.find(|param| param.config_name() == name);
        }
        if let Some(param) = param {
            push_unique(found, param.id);
            let namesakes = param.namesake_ids().iter().copied();
            let has_same_id =
                |id: &ParamId| command.params[id.index as usize].string_id == param.string_id;
            namesakes.filter(has_same_id).for_each(|id| push_unique(found, id));
            return Ok(());
        }
    }
    // `--help` and `--version` skip constraint checking, so to a constraint they are never set.
    if matches!(name, "help" | "version") { Ok(()) } else { Err(unknown_id_error(stack, name)) }
}

fn collect_members<'a>(
    stack: &'a CommandStack,
    command: &Command,
    group: &'a IdGroup,
    visited: &mut Vec<&'a str>,
    found: &mut Vec<ParamId>,
) -> Result<(), Error> {
    // Groups may list each other.
    if visited.contains(&&*group.id) {
        return Ok(());
    }
    visited.push(&group.id);
    for id in &group.listed {
        collect_params(stack, id, visited, found)?;
    }
    for index in 0..command.params.len() {
        if command.has_member(group, index) {
            push_unique(found, command.param_id(index));
        }
    }
    Ok(())
}

fn unknown_id_error(stack: &CommandStack, name: &str) -> Error {
    let mut suggester = Suggester::new(name.as_bytes());
    for command in stack.commands() {
        for param in &command.params {
            match &*param.string_id {
                "" => suggester.consider(&param.config_name()),
                id => suggester.consider(id),
            };
        }
        for group in &command.id_groups {
            suggester.consider(&group.id);
        }
    }
    let message = messages::unknown_id(name).then(&messages::format_suggestion(&suggester));
    stack.definition_error(FaultKind::BadDeclaration, message)
}

#[inline(never)]
pub(super) fn push_unique(ids: &mut Vec<ParamId>, id: ParamId) {
    if !ids.contains(&id) {
        ids.push(id);
    }
}
