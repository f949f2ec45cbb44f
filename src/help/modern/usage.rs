//! The usage line: required options, simple groups, positional arguments and the subcommand, in an
//! order that parses.

use super::{MAX_DETAILED_PARAMS, placeholder};
use crate::code_size::sorting;
use crate::constraint::Cardinality::{All, AtMost, Exactly, Exclusive};
use crate::constraint::ConstraintNode::{AllOrNone, Count};
use crate::constraint::describe::{self, visibility};
use crate::constraint::{Bound, ParamLookup, Term};
use crate::help::names::PageNames;
use crate::help::terms;
use crate::i18n::messages;
use crate::key::ParamId;
use crate::model::{CommandStack, ParamKind, ParamSpec};
use crate::text::{push_all, push_separated};

/// A larger group is covered by `[OPTIONS]`.
const MAX_GROUP_SIZE: usize = 5;

/// A constraint that the usage line can show.
#[derive(Clone)]
pub(super) struct UsageGroup {
    members: Vec<ParamId>,
    text: String,
    required: bool,
}

pub(in crate::help) fn format_grouped_args(stack: &CommandStack, depth: usize) -> String {
    format_args(stack, depth, |usage, params| usage.find_groups(params))
}

pub(super) fn format_args(
    stack: &CommandStack,
    depth: usize,
    find_groups: fn(&UsageBuilder<'_>, &[&ParamSpec]) -> Vec<UsageGroup>,
) -> String {
    let command = stack.command(depth);
    let has_subcommands = !command.subcommands.is_empty();
    let attaches_lists = (has_subcommands && !stack.syntax(depth).subcommands_end_lists)
        || terms::iter_visible_positionals(command).any(ParamSpec::is_trailing);
    let usage = UsageBuilder { stack, depth, names: PageNames { stack, depth }, attaches_lists };
    let params = stack.frames[depth].indices_from_root().map(|index| stack.param(index));
    let mut params: Vec<&ParamSpec> = params.filter(|param| usage.shows(param)).collect();
    let groups = find_groups(&usage, &params);
    let find_group =
        |param: &ParamSpec| groups.iter().find(|group| group.members.contains(&param.id));
    let is_required = |param: &ParamSpec| param.required && !param.is_conditional();
    params.retain(|param| is_required(param) || !param.is_option() || find_group(param).is_some());
    sorting::sort_by_key(&mut params, |param| match param.kind {
        ParamKind::Argument if param.syntax.after_dashes => 3,
        ParamKind::Argument => 1,
        _ if is_greedy(param) && !attaches_lists => 2,
        _ => 0,
    });
    let mut args = stack.format_message(&messages::options_placeholder());
    for (index, param) in params.iter().enumerate() {
        let text = match find_group(param) {
            // A group has the position of its last member, which keeps positional arguments in order.
            Some(group)
                if params[index + 1..].iter().any(|later| group.members.contains(&later.id)) =>
            {
                continue;
            }
            Some(group) => group.text.clone(),
            None if param.kind == ParamKind::Argument => {
                placeholder::format_positional(stack, param)
            }
            None => usage.format_param(param.id),
        };
        push_separated(&mut args, " ", &text);
    }
    if has_subcommands {
        let (open, close) =
            if command.is_subcommand_optional() { (" [", "]") } else { (" <", ">") };
        let default_name = || stack.format_message(&messages::command_name_placeholder()).into();
        let name = command.presentation.subcommand_placeholder.clone().unwrap_or_else(default_name);
        let ellipsis = if command.chain.is_some() { "..." } else { "" };
        push_all(&mut args, &[open, &name, close, ellipsis]);
    }
    args
}

/// Whether `param` is an option that would take a following positional argument as another value.
fn is_greedy(param: &ParamSpec) -> bool {
    param.kind == ParamKind::Option
        && param.tokens_per_occurrence().varies()
        && param.syntax.terminator.is_none()
        && !param.syntax.equals_only
}

pub(super) struct UsageBuilder<'a> {
    stack: &'a CommandStack,
    depth: usize,
    names: PageNames<'a>,
    /// Whether a subcommand or a trailing list must be last. A greedy option cannot follow those, so
    /// it is shown with an attached value, which ends its list.
    attaches_lists: bool,
}

impl UsageBuilder<'_> {
    #[inline(never)]
    fn param(&self, id: ParamId) -> &ParamSpec {
        self.stack.param(self.stack.declared_index(id))
    }

    /// Whether the command accepts `param` on its command line, and the page may show it.
    #[inline(never)]
    fn shows(&self, param: &ParamSpec) -> bool {
        let is_own = param.id.command == self.stack.command(self.depth).id;
        (is_own || param.scope.global)
            && param.kind != ParamKind::Question
            && !self.names.is_hidden(param.id)
    }

    /// `--name <NAME>`, `<FILE>`, or `(--color | --no-color)`.
    fn format_param(&self, id: ParamId) -> String {
        let (param, mut name) = (self.param(id), self.names.label(id));
        let attaches_value =
            self.attaches_lists && is_greedy(param) && param.tokens_per_occurrence().min <= 1;
        match self.names.off_label(id) {
            Some(off) if param.required => format!("({name} | {off})"),
            _ if param.is_list_positional() => name + "...",
            _ if attaches_value => {
                name + "=" + placeholder::format_values(self.stack, param).trim_suffix("...")
            }
            _ => {
                placeholder::push_option_value(&mut name, self.stack, param);
                name
            }
        }
    }

    /// The groups to show. A group that shares an option with another is shown only if it is required,
    /// because `[-a | -b] [-b | -c]` would read as if `-b` could be given twice.
    fn find_groups(&self, params: &[&ParamSpec]) -> Vec<UsageGroup> {
        let mut candidates = Vec::new();
        let has_few_params = params.len() <= MAX_DETAILED_PARAMS;
        let has_one_positional = params.iter().filter(|param| !param.is_option()).count() == 1;
        let can_show = |id: &ParamId| {
            let param = self.param(*id);
            self.shows(param) && !param.required && (param.is_option() || has_one_positional)
        };
        for (depth, frame) in self.stack.frames[..=self.depth].iter().enumerate() {
            for (index, bound) in frame.command.constraints().iter().enumerate() {
                let Some(group) = self.build_group(bound) else { continue };
                let is_titled =
                    frame.command.groups.iter().any(|group| group.constraint == Some(index));
                let is_relevant =
                    group.required || (depth == self.depth && (has_few_params || is_titled));
                if is_relevant && group.members.iter().all(can_show) {
                    candidates.push(group);
                }
            }
        }
        let mut groups = Vec::new();
        for (index, group) in candidates.iter().enumerate() {
            let is_superseded = |(other, other_group): (usize, &UsageGroup)| {
                other != index
                    && (!group.required || (other_group.required && other < index))
                    && other_group.members.iter().any(|id| group.members.contains(id))
            };
            if !candidates.iter().enumerate().any(is_superseded) {
                groups.push(group.clone());
            }
        }
        groups
    }

    fn build_group(&self, bound: &Bound) -> Option<UsageGroup> {
        let terms = visibility::list_visible_terms(&bound.terms, &self.names);
        let members = Term::list_params(&terms);
        let is_hidden = describe::describe_constraint(&bound.constraint, &self.names).is_empty();
        if members.len() > MAX_GROUP_SIZE || is_hidden {
            return None;
        }
        let has_default = members.iter().any(|&id| self.names.has_default(id));
        let (separator, required) = match bound.constraint.inner_node() {
            Count(Exclusive | AtMost(1)) => (" | ", false),
            Count(Exactly(1)) => (" | ", !has_default),
            Count(All) if !has_default => (" ", true),
            AllOrNone if !has_default => (" ", false),
            _ => return None,
        };
        let (open, close) = match (required, terms.len()) {
            (_, 0) | (false, 1) => return None,
            (true, count) if count == 1 || separator == " " => ("", ""),
            (true, _) => ("(", ")"),
            (false, _) => ("[", "]"),
        };
        let mut inner = String::new();
        for term in &terms {
            push_separated(&mut inner, separator, &self.format_operand(term)?);
        }
        Some(UsageGroup { members, text: [open, &inner, close].concat(), required })
    }

    /// Formats one operand of a group, if it is a parameter or parameters that are given together.
    fn format_operand(&self, term: &Term) -> Option<String> {
        let members: Vec<String> = match term {
            Term::Param(id) => return Some(self.format_param(*id)),
            Term::Pair(id) => {
                let negated = self.names.off_label(*id).map_or_default(|name| format!(" | {name}"));
                return Some(self.names.label(*id) + &negated);
            }
            Term::Nested(inner) => {
                let node = inner.constraint.inner_node();
                let format_member = |term: &Term| match (term, node) {
                    (Term::Param(id), Count(All) | AllOrNone) => Some(self.format_param(*id)),
                    _ => None,
                };
                inner.terms.iter().map(format_member).collect::<Option<_>>()?
            }
            Term::Bundle(ids) => {
                let format_member = |&id: &ParamId| match self.names.is_needed(id, ids.len()) {
                    true => self.format_param(id),
                    false => format!("[{}]", self.format_param(id)),
                };
                ids.iter().map(format_member).collect()
            }
        };
        Some(members.join(" "))
    }
}
