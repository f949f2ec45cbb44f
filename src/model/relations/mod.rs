//! Relations such as `conflicts_with` and `requires`. A relation may name a parameter that is added
//! later, so it is lowered to constraints only once the command is defined.

mod exclusive;
pub(super) mod ids;
pub(super) mod struct_operands;

use std::cell::OnceCell;

use super::{CommandStack, Id, IdGroup, ParamKind, ParamSpec};
use crate::constraint::{
    Bound, Constraint, Predicate, PredicateNode, Term, last_wins, mutually_exclusive, require_all,
    require_any, require_one, when,
};
use crate::error::{Error, FaultKind};
use crate::key::ParamId;
use crate::key::index::PerParam;
use crate::text::Text;
use crate::value::{Arity, Literal, RawLiteral, Tokens};
use exclusive::{add_exclusive_constraints, list_exclusive_params};
use ids::{collect_params, list_members, push_unique, resolve_id};

/// A relation of one parameter to others. Some variants are constructed only by the derive.
#[cfg_attr(not(feature = "derive"), allow(dead_code))]
pub(crate) enum Relation {
    Conflicts(Id),
    Overrides(Id),
    /// The target is required while this parameter is set, or has the raw value if one is given.
    Requires(Option<Text>, Id),
    /// This parameter is required while each target has its raw value.
    RequiredIf(Vec<(Id, Text)>),
    /// This parameter is required unless all targets of some `RequiredUnless` list are set.
    RequiredUnless(Vec<Id>),
    /// Sets the default, or unsets it if `None`, while `other` is set or has the raw value `text`.
    DefaultIf {
        other: Id,
        text: Option<Text>,
        default: Option<Text>,
    },
    /// This parameter is a member of the group with this id.
    Member(Text),
}

/// Lowers the relations of the last command to constraints.
pub(crate) fn lower_relations(stack: &mut CommandStack) -> Result<(), Error> {
    let has_exclusive_params = list_exclusive_params(stack).next().is_some();
    if has_exclusive_params {
        add_exclusive_constraints(stack);
    }
    stack.last_frame_mut().command.declare_named_groups();
    let relation_count = stack.last().params.iter().map(|it| it.constraints.relations.len()).sum();
    let mut lowering = Lowering {
        stack,
        has_exclusive_params,
        exclusions: Vec::with_capacity(relation_count),
        exclusions_by_param: OnceCell::new(),
        requirements: Vec::new(),
        edits: Vec::new(),
        pairs: Vec::with_capacity(relation_count),
        found: Vec::new(),
    };
    lowering.lower()?;
    let Lowering { mut exclusions, mut requirements, edits, .. } = lowering;
    for (id, edit) in edits {
        let param = stack.param_mut(stack.declared_index(id));
        match edit {
            ParamEdit::AllowRepeats => param.syntax.allow_repeats = true,
            ParamEdit::ClearRequired => param.required = false,
            ParamEdit::KeepRawTokens => {
                param.value.keeps_raw_tokens = true;
                // `dependencies` selects the engine, which alone knows the text of a default.
                param.sources.dependencies.get_or_insert_default();
            }
            ParamEdit::Default(condition, literal) => {
                let dependencies = param.sources.dependencies.get_or_insert_default();
                dependencies.conditional.push((condition, literal));
            }
        }
    }
    let bounds = &mut stack.last_frame_mut().command.constraints.bounds;
    exclusions.append(&mut requirements);
    if bounds.is_empty() {
        *bounds = exclusions
    } else {
        bounds.append(&mut exclusions)
    }
    Ok(())
}

/// The constraints and parameter edits to apply to the last command.
struct Lowering<'a> {
    stack: &'a CommandStack,
    /// Whether any parameter must stand alone.
    has_exclusive_params: bool,
    /// The constraints under which one parameter excludes another.
    exclusions: Vec<Bound>,
    /// For detecting duplicate `exclusions`: each pair with its later member first, and whether
    /// the members override each other. Sorted.
    pairs: Vec<(ParamId, ParamId, bool)>,
    /// For each parameter, the indices of the `exclusions` that have it as an operand.
    exclusions_by_param: OnceCell<PerParam<Vec<usize>>>,
    /// The constraints that require a parameter.
    requirements: Vec<Bound>,
    edits: Vec<(ParamId, ParamEdit)>,
    /// A reusable buffer for resolved ids. Empty between uses.
    found: Vec<ParamId>,
}

enum ParamEdit {
    AllowRepeats,
    ClearRequired,
    KeepRawTokens,
    Default(Predicate, Literal),
}

/// Which options waive a requirement.
#[derive(Clone, Copy, PartialEq, Eq)]
enum WaivedBy {
    /// Any option that excludes the required parameter.
    Conflicting,
    /// Only an option that must stand alone.
    Exclusive,
}

impl Lowering<'_> {
    /// Exclusions come first, because they determine what waives a requirement.
    fn lower(&mut self) -> Result<(), Error> {
        let command = self.stack.last();
        for param in &command.params {
            self.add_exclusions(param)?;
        }
        for group in &command.id_groups {
            self.add_group_exclusions(group)?;
        }
        for param in &command.params {
            self.add_requirements(param)?;
        }
        for group in &command.id_groups {
            for other in &group.requires {
                self.require(any_set(list_members(self.stack, group)?), other)?;
            }
        }
        Ok(())
    }

    fn add_exclusions(&mut self, param: &ParamSpec) -> Result<(), Error> {
        for relation in &param.constraints.relations {
            match relation {
                Relation::Conflicts(other) => self.exclude(param.id, other, false)?,
                Relation::Overrides(other) => self.exclude(param.id, other, true)?,
                _ => {}
            }
        }
        Ok(())
    }

    fn add_group_exclusions(&mut self, group: &IdGroup) -> Result<(), Error> {
        // Most groups are generated for a struct and constrain nothing.
        let restricts = !group.multiple || group.required || !group.conflicts.is_empty();
        if !restricts && group.listed.is_empty() {
            return Ok(());
        }
        let members = list_members(self.stack, group)?;
        for other in &group.conflicts {
            for &member in &members {
                self.exclude(member, other, false)?;
            }
        }
        let waiver = self.subcommand_waiver();
        let is_unconditional = waiver.is_none() && group.condition.is_none();
        if group.required && (group.multiple || !is_unconditional) {
            let constraint = apply_condition(require_any(), group.condition.clone());
            self.requirements.push(bind(constraint, &members).waived_by(waiver));
        }
        if !group.multiple {
            let one = group.required && is_unconditional;
            let constraint = if one { require_one() } else { mutually_exclusive() };
            let mut bound = bind(constraint, &members);
            bound.is_choice = group.required;
            self.exclusions.push(bound);
            if let (false, &[a, b]) = (one, &members[..]) {
                self.pairs.push((a.min(b), a.max(b), false));
            }
        }
        Ok(())
    }

    /// Adds a constraint between `param_id` and each of `others`, unless the pair has one already.
    fn exclude(&mut self, param_id: ParamId, others: &Id, overrides: bool) -> Result<(), Error> {
        let mut found = std::mem::take(&mut self.found);
        collect_params(self.stack, others, &mut Vec::new(), &mut found)?;
        for other in found.drain(..) {
            let pair = (param_id.max(other), param_id.min(other), overrides);
            if other == param_id {
                self.edits.extend(overrides.then_some((param_id, ParamEdit::AllowRepeats)));
            } else if let Err(position) = self.pairs.binary_search(&pair) {
                self.pairs.insert(position, pair);
                let constraint = if overrides { last_wins() } else { mutually_exclusive() };
                self.exclusions.push(bind(constraint, &[other, param_id]));
            }
        }
        self.found = found;
        Ok(())
    }

    fn add_requirements(&mut self, param: &ParamSpec) -> Result<(), Error> {
        if param.constraints.relations.is_empty() && !param.required {
            return Ok(());
        }
        let mut exemptions = Vec::new();
        for relation in &param.constraints.relations {
            match relation {
                Relation::Conflicts(_) | Relation::Overrides(_) | Relation::Member(_) => {}
                Relation::Requires(None, other) => self.require(any_set(vec![param.id]), other)?,
                Relation::Requires(Some(text), other) => {
                    let condition = self.match_given_value(param.id, text);
                    self.require(condition, other)?;
                }
                Relation::RequiredIf(cases) => {
                    let mut conditions = Vec::new();
                    for (other, text) in cases {
                        let ids = resolve_id(self.stack, other)?.into_iter();
                        let matches = ids.map(|id| self.match_given_value(id, text)).collect();
                        conditions.push(any_holds(matches));
                    }
                    if let Some(all) = conditions.into_iter().reduce(|all, next| all & next) {
                        self.require_self(Some(all), param, WaivedBy::Exclusive);
                    }
                }
                Relation::RequiredUnless(others) => {
                    let mut conditions = Vec::new();
                    for other in others {
                        conditions.push(any_set(resolve_id(self.stack, other)?));
                    }
                    exemptions.extend(conditions.into_iter().reduce(|all, next| all & next));
                }
                Relation::DefaultIf { other, text, default } => {
                    let mut cases = Vec::new();
                    for id in resolve_id(self.stack, other)? {
                        // Defaults are applied in declaration order, so only an earlier parameter's
                        // default counts.
                        let is_earlier = self.stack.index_of(id) < self.stack.index_of(param.id);
                        cases.push(match text {
                            Some(_) => {
                                let (text, counts_default) = (text.clone(), is_earlier);
                                let raw = RawLiteral { text, normalize: None, counts_default };
                                self.match_raw_value(id, raw)
                            }
                            None if is_earlier && self.may_default(id) => has_value(id),
                            None => any_set(vec![id]),
                        });
                    }
                    let condition = any_holds(cases);
                    let default = self.parse_default(param, default.as_ref())?;
                    self.edits.push((param.id, ParamEdit::Default(condition, default)));
                }
            }
        }
        if let Some(exempt) = exemptions.into_iter().reduce(|any, next| any | next) {
            self.require_self(Some(!exempt), param, WaivedBy::Exclusive);
        }
        // A key whose type cannot represent absence always needs a value.
        let may_be_absent = param.value.arity != Arity::One || param.value.zero.is_some();
        if param.required
            && may_be_absent
            && param.guard().is_none()
            && !param.is_flag_pair()
            && self.waiver(param.id, WaivedBy::Conflicting).is_some()
        {
            self.edits.push((param.id, ParamEdit::ClearRequired));
            self.require_self(None, param, WaivedBy::Conflicting);
        }
        Ok(())
    }

    /// Requires `target`, or any member of it if it is a group, while `condition` holds.
    fn require(&mut self, condition: Predicate, target: &Id) -> Result<(), Error> {
        match resolve_id(self.stack, target)?[..] {
            [one] => self.require_param(Some(condition), one, WaivedBy::Conflicting),
            ref members => {
                let bound = bind(when(condition).then(require_any()).into(), members);
                self.requirements.push(bound.waived_by(self.subcommand_waiver()));
            }
        }
        Ok(())
    }

    fn require_param(&mut self, condition: Option<Predicate>, id: ParamId, by: WaivedBy) {
        let constraint = apply_condition(require_all(), condition);
        self.requirements.push(bind(constraint, &[id]).waived_by(self.waiver(id, by)));
    }

    /// Adds a requirement that `param` declares on itself, which applies only while it is enabled.
    fn require_self(&mut self, condition: Option<Predicate>, param: &ParamSpec, by: WaivedBy) {
        let disabled = param.enabling_condition().map(|enabled| !enabled.clone());
        let waiver = self.waiver(param.id, by).into_iter().chain(disabled).reduce(|a, b| a | b);
        let constraint = apply_condition(require_all(), condition);
        self.requirements.push(bind(constraint, &[param.id]).waived_by(waiver));
    }

    /// The condition under which the requirement on `id` is waived.
    fn waiver(&self, id: ParamId, by: WaivedBy) -> Option<Predicate> {
        let mut conflicting = Vec::new();
        if self.has_exclusive_params {
            let waives = |other: &&ParamSpec| {
                let is_accepted = other.scope.global || other.id.command == self.stack.last().id;
                is_accepted && other.constraints.alone_except.iter().any(|with| !with.contains(&id))
            };
            conflicting.extend(list_exclusive_params(self.stack).filter(waives).map(|it| it.id));
        }
        if by == WaivedBy::Conflicting {
            let exclusions_by_param =
                self.exclusions_by_param.get_or_init(|| self.index_exclusions());
            for &position in &exclusions_by_param[self.stack.declared_index(id)] {
                for term in &self.exclusions[position].terms {
                    term.for_each_param(&mut |other| push_unique(&mut conflicting, other));
                }
            }
        }
        conflicting.retain(|other| *other != id);
        match self.subcommand_waiver() {
            chosen if conflicting.is_empty() => chosen,
            Some(chosen) => Some(chosen | any_set(conflicting)),
            None => Some(any_set(conflicting)),
        }
    }

    fn index_exclusions(&self) -> PerParam<Vec<usize>> {
        let mut table = self.stack.new_table(Vec::new);
        for (position, bound) in self.exclusions.iter().enumerate() {
            for term in &bound.terms {
                if let Term::Param(id) = *term {
                    table[self.stack.declared_index(id)].push(position);
                }
            }
        }
        table
    }

    fn subcommand_waiver(&self) -> Option<Predicate> {
        let waives = self.stack.syntax(self.stack.depth()).subcommand_waives;
        waives.then(|| Predicate::subcommand(self.stack.last().id, None))
    }

    /// A predicate that holds when `raw` is among the tokens of the parameter `id`.
    fn match_raw_value(&mut self, id: ParamId, raw: RawLiteral) -> Predicate {
        // The condition is on the field, which for `SetFalse` is the negation of the flag.
        let text = match (raw.text.as_deref(), self.param(id).value.stores_false) {
            (Some("true"), true) => Some("false"),
            (Some("false"), true) => Some("true"),
            (text, _) => text,
        };
        match (self.param(id).kind, text, raw.counts_default) {
            (ParamKind::Flag, Some("true"), false) => any_set(vec![id]),
            (ParamKind::Flag, Some("true"), true) => has_value(id),
            (ParamKind::Flag, Some("false"), true) => !has_value(id),
            (ParamKind::Flag, ..) => any_set(Vec::new()),
            _ => {
                self.edits.push((id, ParamEdit::KeepRawTokens));
                Predicate::new(PredicateNode::Equals(id, Literal::new(raw)), 0)
            }
        }
    }

    /// Holds when the parameter `id` was given as `text`, ignoring case if the parameter does.
    fn match_given_value(&mut self, id: ParamId, text: &Text) -> Predicate {
        let normalize = Option::clone(&self.param(id).value.reader.normalize);
        let raw = RawLiteral { text: Some(text.clone()), normalize, counts_default: false };
        self.match_raw_value(id, raw)
    }

    fn may_default(&self, id: ParamId) -> bool {
        let param = self.param(id);
        let is_default_if = |relation: &Relation| matches!(relation, Relation::DefaultIf { .. });
        param.sources.default.is_some()
            || param.dependencies().is_some()
            || param.constraints.relations.iter().any(is_default_if)
    }

    fn param(&self, id: ParamId) -> &ParamSpec {
        self.stack.param(self.stack.index_of(id))
    }

    fn parse_default(&self, param: &ParamSpec, text: Option<&Text>) -> Result<Literal, Error> {
        // Whether a path exists is a fact about the user's machine, not about the definition.
        if let Some(text) = text.filter(|_| param.value.reader.path.check.is_none())
            && let Err(invalid) = param.parse_tokens(Tokens::one(text))
        {
            let error = param.invalid_default_error(&invalid, false);
            return Err(self.stack.definition_error(FaultKind::InvalidDefault, error.message));
        }
        Ok(Literal::new(RawLiteral { text: text.cloned(), ..RawLiteral::default() }))
    }
}

/// Holds when any of the parameters is set.
fn any_set(ids: Vec<ParamId>) -> Predicate {
    let node =
        if let [id] = ids[..] { PredicateNode::IsSet(id) } else { PredicateNode::AnySet(ids) };
    Predicate::new(node, 0)
}

fn has_value(id: ParamId) -> Predicate {
    Predicate::new(PredicateNode::HasValue(id), 0)
}

fn any_holds(conditions: Vec<Predicate>) -> Predicate {
    conditions.into_iter().reduce(|any, next| any | next).unwrap_or_else(|| any_set(Vec::new()))
}

fn apply_condition(constraint: Constraint, condition: Option<Predicate>) -> Constraint {
    match condition {
        Some(condition) => when(condition).then(constraint).into(),
        None => constraint,
    }
}

#[inline(never)]
fn bind(constraint: Constraint, ids: &[ParamId]) -> Bound {
    Bound::new(constraint, ids.iter().copied().map(Term::Param).collect())
}
