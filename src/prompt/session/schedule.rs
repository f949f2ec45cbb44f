//! Merges the questions of the connected components into one sequence, in dependency order.
//!
//! An answer cannot change another component, so only its own is planned again.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

use super::planner::{Planner, UnneededPrompts};
use crate::error::Fault;
use crate::key::index::{ParamIndex, PerParam};
use crate::resolve::Engine;
use crate::solver::Subgraph;

pub(super) struct Schedule<'a> {
    pub components: Vec<Rc<Subgraph<'a>>>,
    /// The position of each parameter in the dependency order.
    positions: PerParam<usize>,
    /// Each component that may have a question: a lower bound on that question's position, and the
    /// component's index.
    queue: BinaryHeap<Reverse<(usize, usize)>>,
    pub unneeded: UnneededPrompts,
}

impl<'a> Schedule<'a> {
    pub(super) fn new(engine: &Engine<'_, 'a>) -> Self {
        let unneeded = UnneededPrompts::select_initial(engine);
        let mut positions = engine.stack().new_table(|| 0);
        for (position, &index) in engine.order().iter().enumerate() {
            positions[index] = position;
        }
        let components = engine.subgraph().split_components(engine.stack());
        let mut schedule = Schedule { components, positions, queue: BinaryHeap::new(), unneeded };
        schedule.restart(unneeded);
        schedule
    }

    /// Queues every component again.
    pub(super) fn restart(&mut self, unneeded: UnneededPrompts) {
        self.unneeded = unneeded;
        self.queue.clear();
        for (number, component) in self.components.iter().enumerate() {
            let first = component.order.first().map_or(0, |&index| self.positions[index]);
            self.queue.push(Reverse((first, number)));
        }
    }

    /// Returns the next prompt to ask, with `engine` focused on its component. If there is none,
    /// `engine` covers the whole stack.
    pub(super) fn next_question(
        &mut self,
        engine: &mut Engine<'_, 'a>,
    ) -> Result<Option<ParamIndex>, Vec<Fault>> {
        let unneeded = self.unneeded;
        while !engine.has_disabled_prompts() {
            let Some(Reverse((_, number))) = self.queue.pop() else {
                engine.unfocus();
                return Ok(None);
            };
            engine.focus(&self.components[number]);
            let Some(index) = (Planner { engine, unneeded }).next_question()? else { continue };
            let position = self.positions[index];
            let is_next = self.queue.peek().is_none_or(|Reverse((bound, _))| position <= *bound);
            // After the answer, an earlier prompt of the component may be needed.
            self.queue.push(Reverse((if is_next { 0 } else { position }, number)));
            if is_next {
                return Ok(Some(index));
            }
        }
        // The planner closes every prompt.
        engine.unfocus();
        Planner { engine, unneeded }.next_question()
    }
}
