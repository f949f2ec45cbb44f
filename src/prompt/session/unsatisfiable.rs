//! Explains why no answers can satisfy the constraints.

use crate::error::{Fault, FaultKind};
use crate::i18n::messages;
use crate::key::index::ParamIndex;
use crate::resolve::Engine;
use crate::solver::cdcl::Verdict;
use crate::solver::circuit::Lit;
use crate::value::Tokens;

/// Up to this many choices are tried individually, to report what each one violates.
const MAX_EXPLAINED_CHOICES: usize = 6;

/// The errors that make the constraints unsatisfiable. Errors that an answer could fix, such as a
/// missing option that has a prompt, would mislead and are omitted.
pub(super) fn explain_unsatisfiable(engine: &mut Engine<'_, '_>) -> Vec<Fault> {
    let Some(summary) = find_contradiction(engine) else { return Vec::new() };
    let stack = engine.stack();
    for index in engine.open_prompts() {
        if summary.involves_param(stack.id_of(index))
            && let Some(errors) = collect_choice_errors(engine, index)
        {
            return errors;
        }
    }
    // With every prompt closed, the errors name the violated constraints.
    let open = engine.open_prompts();
    engine.close_prompts(&open);
    let mut errors = engine.list_faults();
    let is_open =
        |error: &Fault| open.iter().any(|&index| error.involves_param(stack.id_of(index)));
    let is_blamed = |error: &Fault| {
        let mut ids = stack.indices().map(|index| stack.id_of(index));
        ids.any(|id| summary.involves_param(id) && error.involves_param(id))
    };
    errors.retain(|error| {
        !is_open(error) || (error.kind != FaultKind::MissingParameter && is_blamed(error))
    });
    // An environment or config value may be why no answer is allowed.
    let mut unnamed = summary.list_param_ids();
    unnamed.retain(|&id| !errors.iter().any(|error| error.involves_param(id)));
    let blamed_index = errors.iter().rposition(is_blamed).unwrap_or(errors.len());
    if blamed_index == errors.len() {
        errors.push(summary);
    }
    engine.append_removal_hints(&unnamed, &mut errors[blamed_index]);
    errors
}

/// Reports a minimal set of constraints that no remaining answers can satisfy together.
pub(super) fn find_contradiction(engine: &Engine<'_, '_>) -> Option<Fault> {
    let mut problem = engine.build_problem();
    let Verdict::Unsatisfiable(core) = problem.solve(Lit::TRUE) else { return None };
    let core = problem.solver.minimize(core);
    let blamed = problem.list_core_params(&core);
    let message = problem.explain_core(messages::no_answer_helps(), core, &|id| {
        engine.evaluator().is_undisclosed(id)
    });
    let error = Fault::new(FaultKind::Constraint, message);
    let labels = blamed.iter().map(|&index| engine.stack().param(index).to_label());
    Some(labels.fold(error, Fault::with_param))
}

/// The errors that each choice of a required prompt causes. `None` if some choice causes none.
fn collect_choice_errors(engine: &mut Engine<'_, '_>, index: ParamIndex) -> Option<Vec<Fault>> {
    let param = engine.stack().param(index);
    let names: Vec<&str> =
        param.value.reader.visible_choices().map(|choice| choice.name()).collect();
    let has_too_many = names.len() > MAX_EXPLAINED_CHOICES;
    if !param.needs_value() || param.secret || param.is_multi_token() || has_too_many {
        return None;
    }
    let mut all: Vec<Fault> = Vec::new();
    for name in names {
        let before = engine.save_checkpoint();
        engine.record_answer(index, Tokens::one(name));
        let mut errors = engine.find_violations();
        engine.restore_checkpoint(before);
        if errors.is_empty() {
            return None;
        }
        errors.retain(|error| all.iter().all(|other| other.message() != error.message()));
        all.append(&mut errors);
    }
    Some(all).filter(|all| !all.is_empty())
}
