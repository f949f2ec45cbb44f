//! The candidates that are names of options and subcommands.

use super::candidates::Candidate;
use super::feasibility::Feasibility;
use super::search::CandidateSearch;
use crate::code_size::sorting;
use crate::i18n::messages;
use crate::key::index::ParamIndex;
use crate::model::ParamSpec;
use crate::parser::{AcceptedName, NameLookup, NameTarget};
use crate::solver::circuit::Lit;

impl<'a> CandidateSearch<'a> {
    pub(super) fn add_options(&mut self, feasibility: &mut Feasibility<'_>) {
        let stack = self.stack;
        let mut names = self.list_matching_options();
        let mut goals = Vec::with_capacity(names.len());
        for name in &mut names {
            goals.push(match &mut name.target {
                NameTarget::Param { index, negated } => {
                    *index = self.select_namesake(feasibility, *index);
                    self.get_option_goal(feasibility, *index, *negated)
                }
                _ => Lit::TRUE,
            });
        }
        for (name, is_allowed) in names.iter().zip(feasibility.problem.allows_each(&goals)) {
            match name.target {
                NameTarget::Param { index, negated } if is_allowed => {
                    let matched = stack.param(stack.first_namesake(index));
                    let suffix =
                        if !negated && requires_attached_value(matched) { "=" } else { "" };
                    self.add_candidate(name.text, suffix, &stack.param_help(index));
                }
                NameTarget::Builtin(builtin) => {
                    self.add_candidate(name.text, "", &stack.format_message(&builtin.help()));
                }
                _ => {}
            }
        }
    }

    /// The option names that start with the token, in display order. A short name is included only
    /// if its option has no long name, or if it equals the token.
    fn list_matching_options(&self) -> Vec<AcceptedName<'a>> {
        let (stack, lookup) = (self.stack, NameLookup(self.stack));
        let is_short = |name: &AcceptedName<'_>| name.text.chars().take(3).count() == 2;
        let mut names = lookup.option_names(stack.depth());
        names.retain(|name| name.visible && !self.is_withheld_negation(name));
        sorting::sort_by_key(&mut names, |name| match name.target {
            // The command's own options come first, then the global ones from the root down.
            NameTarget::Param { index, negated } => {
                let depth = stack.depth_of(index);
                (false, depth < stack.depth(), depth, stack.param(index).rank(), index, negated)
            }
            _ => (true, false, 0, (0, false), ParamIndex::FIRST, false),
        });
        let mut matching = Vec::new();
        for option_names in names.chunk_by(|a, b| a.target == b.target) {
            for name in option_names {
                if lookup.name_starts_with(name.text, self.token)
                    && (!is_short(name)
                        || name.text == self.token
                        || option_names.iter().all(is_short))
                {
                    matching.push(*name);
                }
            }
        }
        matching
    }

    /// Whether `name` is a negated name that help omits, and the token is too short to select it.
    fn is_withheld_negation(&self, name: &AcceptedName<'_>) -> bool {
        let NameTarget::Param { index, negated: true } = name.target else { return false };
        let min_length = if name.text.starts_with("--no-") { "--no".len() } else { "--x".len() };
        !self.stack.param(index).is_flag_pair() && self.token.len() < min_length
    }

    /// The first declaration of the names of the option at `index` that can be enabled.
    fn select_namesake(&self, feasibility: &mut Feasibility<'_>, index: ParamIndex) -> ParamIndex {
        if !self.stack.param(index).has_namesakes() {
            return index;
        }
        let is_usable = |&other: &ParamIndex| match self.is_on_command_line[other] {
            true => feasibility.allows(other, |lits| lits.enabled),
            false => feasibility.allows(other, |lits| lits.supplied),
        };
        self.stack.namesakes(index).find(is_usable).unwrap_or(index)
    }

    /// The literal that holds if the user adds the option at `index`, by a negated name if `off`.
    fn get_option_goal(
        &self,
        feasibility: &Feasibility<'_>,
        index: ParamIndex,
        negated: bool,
    ) -> Lit {
        let (stack, param) = (self.stack, self.stack.param(index));
        let is_given = self.is_on_command_line[index];
        if (is_given && !param.accumulates())
            || stack.secret_file_counterpart(index).is_some_and(|it| self.is_on_command_line[it])
            || (param.action.allows_only_one_link() && stack.has_previous_link())
        {
            Lit::FALSE
        } else if negated {
            feasibility.get_goals(index).off
        } else if is_given {
            Lit::TRUE
        } else {
            feasibility.get_goals(index).set
        }
    }

    /// The subcommand names. Aliases are included only if no primary name starts with the token.
    pub(super) fn list_subcommands(&self, feasibility: &mut Feasibility<'_>) -> Vec<Candidate> {
        let (stack, lookup) = (self.stack, NameLookup(self.stack));
        let entries = &stack.subcommand_owner().subcommands;
        let is_alias = |name: &AcceptedName<'_>| match name.target {
            NameTarget::Subcommand(index) => entries[index].metadata.name != name.text,
            _ => false,
        };
        let mut names = lookup.subcommand_names();
        names.retain(|name| name.visible && lookup.name_starts_with(name.text, self.token));
        names.dedup_by_key(|name| name.target);
        if !names.iter().all(is_alias) {
            names.retain(|name| !is_alias(name));
        }
        sorting::sort_by_key(&mut names, |name| match name.target {
            NameTarget::Subcommand(index) => entries[index].metadata.rank(index),
            _ => (usize::MAX, true),
        });
        let is_allowed = feasibility.problem.allows_subcommands();
        let is_last_link = stack.is_link(stack.depth())
            && stack.indices().any(|index| {
                self.is_on_command_line[index] && stack.param(index).action.allows_only_one_link()
            });
        let mut candidates = Vec::new();
        for name in &names {
            let help = match name.target {
                NameTarget::Subcommand(_) if is_last_link => continue,
                NameTarget::Subcommand(index) if is_allowed.get(index) == Some(&false) => continue,
                NameTarget::Subcommand(index) => {
                    let metadata = &entries[index].metadata;
                    metadata.short_help.as_deref().unwrap_or(metadata.any_help())
                }
                _ => &stack.format_message(&messages::help_command_help()),
            };
            candidates.push(self.create_candidate(name.text, "", help));
        }
        candidates
    }
}

/// Whether the parser rejects the name of `param` unless `=` follows it.
fn requires_attached_value(param: &ParamSpec) -> bool {
    param.syntax.equals_only && !param.value_is_optional() && param.tokens_per_occurrence().min > 0
}
