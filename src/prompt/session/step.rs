//! One step of a session, with the state needed to undo it.

use std::rc::Rc;

use super::Checklist;
use super::alternatives::AlternativesMenu;
use super::planner::{UnneededPrompts, find_involved_params};
use crate::constraint::Bound;
use crate::error::Fault;
use crate::key::index::ParamIndex;
use crate::prompt::ScreenMark;
use crate::resolve::{Checkpoint, Engine};
use crate::solver::Subgraph;

pub(super) struct SessionStep<'a> {
    pub subject: StepSubject,
    /// The part of the stack that the answer can affect.
    pub subgraph: Rc<Subgraph<'a>>,
    pub unneeded: UnneededPrompts,
    /// The engine's state before the question.
    pub before: Checkpoint,
    /// The screen position before the question. `None` in line mode.
    pub mark: Option<ScreenMark>,
    /// The parameter that the answer gave a value, its default, or no value.
    pub resolved: Option<ParamIndex>,
}

pub(super) enum StepSubject {
    Param(ParamIndex),
    Alternatives(AlternativesMenu),
    /// The wizard's checkboxes, for these parameters.
    Checklist(Checklist, Vec<ParamIndex>),
}

impl SessionStep<'_> {
    /// Whether a different answer to this step might avoid `errors`.
    pub(super) fn is_involved_in(&self, errors: &[Fault], engine: &Engine<'_, '_>) -> bool {
        let StepSubject::Param(index) = self.subject else { return true };
        let involved = find_involved_params(engine, errors);
        // The answer may also have excluded an involved parameter through a shared constraint.
        let shares_constraint = |(_, bound): (usize, &Bound)| {
            let inputs = engine.list_indices(&bound.list_inputs());
            inputs.contains(&index) && inputs.iter().any(|&input| involved[input])
        };
        involved[index] || engine.constraints().any(shares_constraint)
    }
}
