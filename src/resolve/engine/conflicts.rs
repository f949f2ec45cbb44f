//! Conflicts between sources: which values precedence drops.

use std::cell::LazyCell;

use super::Engine;
use crate::config::{self, ProjectRestriction};
use crate::constraint::precedence::{Conflict, ConflictSearch, Layer, Precedence, ValuePrecedence};
use crate::constraint::{Bound, Term};
use crate::error::Source;
use crate::key::ParamId;
use crate::key::index::{ParamIndex, PerParam};
use crate::resolve::Stage;
use crate::resolve::record::Provenance;
use crate::value::Truth;

impl<'a> Engine<'_, 'a> {
    /// The conflicts to resolve before the derived values are computed again: those of the highest
    /// rank, in declaration order, except any whose constraint reads a value that an earlier one
    /// changes. The number of such rounds follows the number of sources, not of conflicts.
    pub(super) fn select_conflicts(&self) -> Vec<Conflict<'a>> {
        let mut conflicts = self.find_conflicts();
        if conflicts.is_empty() {
            return conflicts;
        }
        // Dropping the value that implies the winner would leave neither, so the violation stays an error.
        conflicts.retain(|conflict| {
            let inputs = self.trace_inputs(&[conflict.winner.id]);
            !conflict.dropped.iter().any(|&id| inputs[1..].contains(&self.stack.index_of(id)))
        });
        self.defer_provisional_conflicts(&mut conflicts);
        let highest_rank = conflicts.iter().map(Conflict::rank).max();
        let Some(highest_rank) = highest_rank else { return conflicts };
        let dependents = self.list_dependents();
        let mut is_stale = self.stack.new_table(|| false);
        conflicts.retain(|conflict| {
            let reads_stale_value =
                || conflict.bound.list_inputs().iter().any(|&id| is_stale[self.stack.index_of(id)]);
            if conflict.rank() < highest_rank || reads_stale_value() {
                return false;
            }
            let mut pending = self.list_indices(&conflict.dropped);
            while let Some(index) = pending.pop() {
                if !std::mem::replace(&mut is_stale[index], true) {
                    pending.extend_from_slice(&dependents[index]);
                }
            }
            true
        });
        conflicts
    }

    fn find_conflicts(&self) -> Vec<Conflict<'a>> {
        let mut conflicts = Vec::new();
        let restrictions = LazyCell::new(|| {
            config::has_toml_files(self.stack).then(|| config::get_project_restrictions(self.stack))
        });
        for (depth, bound) in self.constraints() {
            let scope = self.stack.settings(depth).precedence_scope();
            if bound.uses_precedence(scope) {
                let is_restricted = |all| self.has_restricted_operand(bound, all);
                let is_guarded = restrictions.as_ref().is_some_and(is_restricted);
                ConflictSearch {
                    evaluator: self.evaluator(),
                    get_precedence: &|id| self.get_precedence(id, is_guarded),
                    scope,
                    conflicts: &mut conflicts,
                }
                .search(bound);
            }
        }
        conflicts
    }

    /// Removes each conflict whose winner is implied by a value that may itself be dropped, unless
    /// no other conflict is left. Its loser would otherwise be dropped in favour of nothing.
    fn defer_provisional_conflicts(&self, conflicts: &mut Vec<Conflict<'a>>) {
        let mut is_loser = self.stack.new_table(|| false);
        for &id in conflicts.iter().flat_map(|conflict| &conflict.dropped) {
            is_loser[self.stack.index_of(id)] = true;
        }
        let is_provisional = |conflict: &Conflict<'_>| {
            self.trace_inputs(&[conflict.winner.id])[1..].iter().any(|&input| is_loser[input])
        };
        if !conflicts.iter().all(is_provisional) {
            conflicts.retain(|conflict| !is_provisional(conflict));
        }
    }

    /// For each parameter, the derived values that read it directly.
    fn list_dependents(&self) -> PerParam<Vec<ParamIndex>> {
        let mut dependents = self.stack.new_table(Vec::new);
        for index in self.stack.indices().filter(|&it| self.resolver.stages[it].is_dependent()) {
            for input in self.stack.inputs_of(index) {
                dependents[input].push(index);
            }
        }
        dependents
    }

    pub(crate) fn list_indices(&self, ids: &[ParamId]) -> Vec<ParamIndex> {
        ids.iter().map(|&id| self.stack.index_of(id)).collect()
    }

    /// The precedence of the value of `id`. Under a constraint that `is_guarded`, a project's file
    /// has the lowest precedence of all config.
    fn get_precedence(&self, id: ParamId, is_guarded: bool) -> ValuePrecedence {
        let index = self.stack.index_of(id);
        let param = self.stack.param(index);
        let Some(from) = self.provenance(index) else {
            return ValuePrecedence { precedence: Precedence::LOWEST, can_drop: false };
        };
        let is_distrusted = is_guarded && self.depends_on_project(index);
        let computed = param.dependencies().is_some_and(|cases| !cases.derived.is_empty());
        ValuePrecedence {
            precedence: match is_distrusted {
                true => Precedence { source: Source::Config, layer: Layer::LOWEST },
                false => from.precedence(),
            },
            can_drop: from.is_env_or_config()
                && self.resolver.stages[index] != Stage::Pinned
                && (!param.needs_value() || param.sources.default.is_some() || computed),
        }
    }

    pub(crate) fn provenance(&self, index: ParamIndex) -> Option<&Provenance> {
        self.resolver.record[index].provenance()
    }

    /// Whether the environment or config sets an operand of `bound` that a project's file may not
    /// set.
    fn has_restricted_operand(
        &self,
        bound: &Bound,
        restrictions: &PerParam<Option<ProjectRestriction>>,
    ) -> bool {
        Term::list_params(&bound.terms).into_iter().any(|id| {
            let index = self.stack.index_of(id);
            restrictions[index].is_some()
                && self.resolver.values.slots[index].set == Truth::Yes
                && self.provenance(index).is_some_and(Provenance::is_env_or_config)
        })
    }

    /// Whether the value at `index` is from a project's file, or derived from such a value.
    fn depends_on_project(&self, index: ParamIndex) -> bool {
        let mut involved = vec![index];
        let mut next = 0;
        while let Some(&index) = involved.get(next) {
            next += 1;
            match self.provenance(index) {
                Some(Provenance::File(key)) if key.file.in_project => return true,
                Some(Provenance::Implied(_) | Provenance::Default(_)) => {
                    let mut inputs = self.stack.inputs_of(index);
                    inputs.retain(|input| !involved.contains(input));
                    involved.append(&mut inputs);
                }
                _ => {}
            }
        }
        false
    }
}
