//! A conflict-driven clause-learning (CDCL) SAT solver over a [`Circuit`], with assumptions.
//!
//! Each gate counts its true and false inputs, which is all that propagation needs. The reason for
//! an implied literal is computed lazily, during conflict analysis. Work is counted in steps, and a
//! solver that exceeds its budget returns [`Verdict::Undecided`].

use super::circuit::{Circuit, Gate, Lit};

/// The step budget for all queries to one solver: a few tens of milliseconds in a release build.
const MAX_STEPS: usize = 4_000_000;

#[derive(Debug)]
pub(crate) enum Verdict {
    /// [`Solver::is_true`] reads the satisfying assignment.
    Satisfiable,
    /// An unsatisfiable core: assumptions that cannot all be true.
    Unsatisfiable(Vec<Lit>),
    Undecided,
}

#[derive(Clone, Copy, Default)]
struct Assignment {
    /// The gate that implied the assignment, or `None` for a decision.
    reason: Option<usize>,
    level: usize,
    /// The assignment's index in the trail.
    position: usize,
}

#[derive(Default)]
pub(crate) struct Solver {
    gates: Vec<Gate>,
    /// For each gate, the numbers of true and of false inputs.
    input_counts: Vec<[usize; 2]>,
    /// For each literal, the gates that have it as an input.
    fanouts: Vec<Vec<usize>>,
    /// For each variable, the gate whose output it is.
    defining_gates: Vec<Option<usize>>,
    /// For each literal, whether it is assigned true.
    assigned_true: Vec<bool>,
    assignments: Vec<Assignment>,
    trail: Vec<Lit>,
    /// The length of the trail's prefix that has been propagated.
    propagated: usize,
    /// The trail index at which each decision level starts.
    levels: Vec<usize>,
    /// The input variables in decision order, each in its saved phase.
    order: Vec<Lit>,
    /// Every literal in `order` before this index is assigned.
    cursor: usize,
    /// Whether the circuit is unsatisfiable without any assumptions.
    is_unsatisfiable: bool,
    steps: usize,
}

impl Solver {
    pub(crate) fn new(mut circuit: Circuit) -> Self {
        circuit.relate_counts(MAX_STEPS);
        let variables = circuit.variables;
        let mut solver = Solver {
            fanouts: vec![Vec::new(); variables * 2],
            defining_gates: vec![None; variables],
            assigned_true: vec![false; variables * 2],
            assignments: vec![Assignment::default(); variables],
            order: circuit.free.iter().map(|&lit| !lit).collect(),
            ..Solver::default()
        };
        solver.assign(Lit::TRUE, None);
        for gate in circuit.gates {
            let gate = solver.add_gate(gate);
            solver.is_unsatisfiable |= !solver.propagate_gate(gate);
        }
        solver
    }

    pub(crate) fn is_true(&self, lit: Lit) -> bool {
        self.assigned_true[lit.index()]
    }

    fn is_assigned(&self, lit: Lit) -> bool {
        self.is_true(lit) || self.is_true(!lit)
    }

    fn move_to_front(&mut self, is_selected: &dyn Fn(Lit) -> bool) {
        let (mut first, mut rest): (Vec<Lit>, Vec<Lit>) =
            self.order.iter().partition(|&&lit| is_selected(lit));
        first.append(&mut rest);
        self.steps += first.len();
        self.order = first;
        self.cursor = 0;
    }

    pub(crate) fn solve(&mut self, assumptions: &[Lit]) -> Verdict {
        self.solve_preferring(assumptions, &mut std::iter::empty())
    }

    /// Like `solve`, but first tries to make each of `preferred` true.
    pub(crate) fn solve_preferring(
        &mut self,
        assumptions: &[Lit],
        mut preferred: &mut dyn Iterator<Item = Lit>,
    ) -> Verdict {
        self.backtrack(0);
        while !self.is_unsatisfiable {
            if self.steps > MAX_STEPS {
                return Verdict::Undecided;
            }
            if let Some(conflict) = self.propagate() {
                self.learn_clause(conflict);
                continue;
            }
            let next = match assumptions.get(self.levels.len()) {
                Some(&lit) if self.is_true(!lit) => {
                    return Verdict::Unsatisfiable(self.extract_core(lit));
                }
                Some(&lit) => lit,
                None if let Some(lit) = (&mut preferred).find(|&lit| !self.is_assigned(lit)) => lit,
                None => match self.pick_decision() {
                    Some(lit) => lit,
                    None => return Verdict::Satisfiable,
                },
            };
            self.levels.push(self.trail.len());
            if !self.is_true(next) {
                self.assign(next, None);
            }
        }
        Verdict::Unsatisfiable(Vec::new())
    }

    /// For each of `goals`, false only if it certainly cannot hold under `assumptions`. One search
    /// usually decides many goals.
    pub(crate) fn probe(&mut self, assumptions: &[Lit], goals: &[Lit]) -> Vec<bool> {
        let mut is_possible: Vec<bool> = goals.iter().map(|&goal| goal != Lit::FALSE).collect();
        let mut pending: Vec<usize> = (0..goals.len()).collect();
        while let Some(index) = pending.pop() {
            let preferred = &mut pending.iter().map(|&other| goals[other]);
            match self.solve_preferring(&[assumptions, &[goals[index]]].concat(), preferred) {
                Verdict::Satisfiable => pending.retain(|&other| !self.is_true(goals[other])),
                Verdict::Unsatisfiable(_) => is_possible[index] = false,
                Verdict::Undecided => break,
            }
            // Each assumption has its own decision level, so the assumptions alone force these.
            pending.retain(|&other| {
                let level = self.assignments[goals[other].variable()].level;
                is_possible[other] = !self.is_true(!goals[other]) || level > assumptions.len();
                is_possible[other]
            });
        }
        is_possible
    }

    /// Removes each assumption that `core` does not need to stay unsatisfiable.
    pub(crate) fn minimize(&mut self, mut core: Vec<Lit>) -> Vec<Lit> {
        for index in (0..core.len()).rev() {
            let lit = core.remove(index);
            if !matches!(self.solve(&core), Verdict::Unsatisfiable(_)) {
                core.insert(index, lit);
            }
        }
        core
    }

    fn pick_decision(&mut self) -> Option<Lit> {
        while self.is_assigned(*self.order.get(self.cursor)?) {
            self.cursor += 1;
        }
        Some(self.order[self.cursor])
    }

    fn add_gate(&mut self, gate: Gate) -> usize {
        let index = self.gates.len();
        let mut counts = [0, 0];
        for &lit in &gate.inputs {
            self.fanouts[lit.index()].push(index);
            counts[0] += usize::from(self.is_true(lit));
            counts[1] += usize::from(self.is_true(!lit));
        }
        if gate.output != Lit::TRUE {
            self.defining_gates[gate.output.variable()] = Some(index);
        }
        self.input_counts.push(counts);
        self.gates.push(gate);
        index
    }

    fn assign(&mut self, lit: Lit, reason: Option<usize>) {
        self.assigned_true[lit.index()] = true;
        self.assignments[lit.variable()] =
            Assignment { reason, level: self.levels.len(), position: self.trail.len() };
        self.trail.push(lit);
        self.update_counts(lit, 1);
    }

    fn update_counts(&mut self, lit: Lit, change: isize) {
        for (side, lit) in [lit, !lit].into_iter().enumerate() {
            for &gate in &self.fanouts[lit.index()] {
                self.input_counts[gate][side] =
                    self.input_counts[gate][side].wrapping_add_signed(change);
            }
            self.steps += 1 + self.fanouts[lit.index()].len();
        }
    }

    fn backtrack(&mut self, level: usize) {
        let Some(&start) = self.levels.get(level) else { return };
        for position in start..self.trail.len() {
            let lit = self.trail[position];
            self.assigned_true[lit.index()] = false;
            self.update_counts(lit, -1);
        }
        self.trail.truncate(start);
        self.levels.truncate(level);
        self.propagated = start;
        self.cursor = 0;
    }

    /// Propagates the trail to a fixed point. Returns the conflicting gate, if any.
    fn propagate(&mut self) -> Option<usize> {
        while let Some(&lit) = self.trail.get(self.propagated) {
            self.propagated += 1;
            let defining_gate = self.defining_gates[lit.variable()];
            if defining_gate.is_some_and(|gate| !self.propagate_gate(gate)) {
                return defining_gate;
            }
            for side in [lit, !lit] {
                for at in 0..self.fanouts[side.index()].len() {
                    let gate = self.fanouts[side.index()][at];
                    if !self.propagate_gate(gate) {
                        return Some(gate);
                    }
                }
            }
        }
        None
    }

    /// Assigns the literals that one gate implies. Returns false on a conflict.
    fn propagate_gate(&mut self, index: usize) -> bool {
        self.steps += 1;
        let (Gate { output, threshold, inputs }, [true_count, false_count]) =
            (&self.gates[index], self.input_counts[index]);
        let (output, threshold, len) = (*output, *threshold, inputs.len());
        if true_count >= threshold || len - false_count < threshold {
            let forced = if true_count >= threshold { output } else { !output };
            if !self.is_assigned(forced) {
                self.assign(forced, Some(index));
            }
            return self.is_true(forced);
        }
        let needs_all = self.is_true(output) && len - false_count == threshold;
        if needs_all || (self.is_true(!output) && true_count + 1 == threshold) {
            self.steps += len;
            for at in 0..len {
                let lit = self.gates[index].inputs[at];
                if !self.is_assigned(lit) {
                    self.assign(if needs_all { lit } else { !lit }, Some(index));
                }
            }
        }
        true
    }

    /// The trail literals that made `gate` imply `forced`, or that made it conflict for `None`.
    fn compute_reason(&mut self, gate: usize, forced: Option<Lit>) -> Vec<Lit> {
        let Gate { output, inputs, .. } = &self.gates[gate];
        self.steps += inputs.len();
        let is_output_true = self.is_true(*output);
        let implied_output = forced.is_some_and(|lit| lit.variable() == output.variable());
        let before = forced.map_or(usize::MAX, |lit| self.assignments[lit.variable()].position);
        // True inputs make the output true or, if it is false, make the other inputs false.
        let side = |&lit: &Lit| if is_output_true == implied_output { lit } else { !lit };
        let earlier =
            |&lit: &Lit| self.is_true(lit) && self.assignments[lit.variable()].position < before;
        let mut causes: Vec<Lit> = inputs.iter().map(side).filter(earlier).collect();
        if !implied_output {
            causes.push(if is_output_true { *output } else { !*output });
        }
        causes
    }

    /// Learns the first-UIP clause of `conflict`, and backjumps to the level where it is unit.
    fn learn_clause(&mut self, conflict: usize) {
        let level = self.levels.len();
        if level == 0 {
            self.is_unsatisfiable = true;
            return;
        }
        let mut seen = vec![false; self.assignments.len()];
        let mut clause = Vec::new();
        let (mut open, mut target) = (0, 0);
        let mut causes = self.compute_reason(conflict, None);
        for position in (0..self.trail.len()).rev() {
            for lit in causes.drain(..) {
                let at = self.assignments[lit.variable()].level;
                if at == 0 || std::mem::replace(&mut seen[lit.variable()], true) {
                    continue;
                } else if at == level {
                    open += 1;
                } else {
                    target = target.max(at);
                    clause.push(!lit);
                }
            }
            let lit = self.trail[position];
            if seen[lit.variable()] {
                open -= 1;
                match self.assignments[lit.variable()].reason {
                    Some(gate) if open > 0 => causes = self.compute_reason(gate, Some(lit)),
                    _ => {
                        clause.push(!lit);
                        break;
                    }
                }
            }
        }
        // Phase saving: each input keeps its last value, so unrelated progress is not lost.
        for lit in &mut self.order {
            if self.assigned_true[(!*lit).index()] {
                *lit = !*lit;
            }
        }
        self.backtrack(target);
        self.move_to_front(&|lit| seen[lit.variable()]);
        let learned_gate = self.add_gate(Gate::clause(clause));
        self.propagate_gate(learned_gate);
    }

    /// The unsatisfiable core: the assumption `failed`, and the assumptions that made it false.
    fn extract_core(&mut self, failed: Lit) -> Vec<Lit> {
        let mut seen = vec![false; self.assignments.len()];
        seen[failed.variable()] = true;
        let mut core = vec![failed];
        let start = self.levels.first().copied().unwrap_or(self.trail.len());
        for position in (start..self.trail.len()).rev() {
            let lit = self.trail[position];
            match self.assignments[lit.variable()].reason {
                _ if !seen[lit.variable()] => {}
                None => core.push(lit),
                Some(gate) => {
                    for cause in self.compute_reason(gate, Some(lit)) {
                        seen[cause.variable()] = true;
                    }
                }
            }
        }
        core
    }
}
