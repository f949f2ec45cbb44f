//! Suspends the engine between the passes of a [chain](crate::resolve::chain). Its state must
//! survive, because a lazy default cannot be computed twice.

use super::{Engine, EngineState, Pass, PromptStatus};
use crate::key::index::PerParam;
use crate::resolve::record::StepNumber;

struct SuspendedEngine {
    states: PerParam<EngineState>,
    step: StepNumber,
    pass: Pass,
}

impl Engine<'_, '_> {
    /// Whether a later pass asks for the confirmations.
    pub(crate) fn postpones_confirmations(&self) -> bool {
        self.pass != Pass::Last
    }

    /// Records that a later pass has a confirmation to ask for.
    pub(crate) fn postpone_confirmation(&mut self) {
        self.resolver.has_open_confirmations = true;
    }

    pub(super) fn suspend(self) {
        self.resolver.has_open_prompts = !self.open_prompts().is_empty();
        let Engine { states, step, pass, .. } = self;
        *self.resolver.suspended_engine = Some(Box::new(SuspendedEngine { states, step, pass }));
    }

    pub(super) fn resume(&mut self) {
        let suspended = self.resolver.suspended_engine.take();
        let Some(Ok(suspended)) = suspended.map(|it| it.downcast::<SuspendedEngine>()) else {
            return;
        };
        (self.states, self.step) = (suspended.states, suspended.step);
        if suspended.pass != Pass::BeforePrompts {
            return;
        }
        // That pass may have closed prompts that the parent's answers now make necessary.
        for index in self.stack.unresolved_indices() {
            self.states[index].prompt = PromptStatus::Closed;
            if self.resolver.stages[index].is_dependent() {
                self.reset(index);
            }
        }
    }
}
