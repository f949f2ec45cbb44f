//! A Boolean circuit with one kind of gate: "at least n of these literals are true".
//!
//! Constants are folded and equal gates are shared during construction, so "at least 3" and "at
//! most 2" of the same options are one literal and its negation.

use std::ops::Not;

use crate::code_size::sorting;

/// A literal: a variable or its negation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Lit(u32);

impl Lit {
    pub(crate) const TRUE: Lit = Lit(0);
    pub(crate) const FALSE: Lit = Lit(1);

    pub(crate) fn new(variable: usize) -> Self {
        Lit(variable as u32 * 2)
    }

    pub(crate) fn variable(self) -> usize {
        self.index() / 2
    }

    /// The literal's index in a table that has two entries for each variable.
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

impl From<bool> for Lit {
    fn from(value: bool) -> Self {
        if value { Lit::TRUE } else { Lit::FALSE }
    }
}

impl Not for Lit {
    type Output = Lit;

    fn not(self) -> Lit {
        Lit(self.0 ^ 1)
    }
}

/// `output` is true exactly when at least `threshold` of `inputs` are. Inputs may repeat. A clause
/// is a gate with threshold 1 and output [`Lit::TRUE`].
pub(super) struct Gate {
    pub output: Lit,
    pub threshold: usize,
    pub inputs: Vec<Lit>,
}

impl Gate {
    pub(super) fn clause(inputs: Vec<Lit>) -> Self {
        Gate { output: Lit::TRUE, threshold: 1, inputs }
    }
}

pub(crate) struct Circuit {
    pub(super) variables: usize,
    /// The input variables: those that are no gate's output.
    pub(super) free: Vec<Lit>,
    pub(super) gates: Vec<Gate>,
    /// A hash table of `gates`, with open addressing. It is never more than half full.
    shared: Vec<Option<u32>>,
}

impl Circuit {
    pub(crate) fn new() -> Self {
        Circuit { variables: 1, free: Vec::new(), gates: Vec::new(), shared: Vec::new() }
    }

    fn create_variable(&mut self) -> Lit {
        self.variables += 1;
        Lit::new(self.variables - 1)
    }

    /// Creates an input variable, which the solver may assign freely.
    #[inline(never)]
    pub(crate) fn create_input(&mut self) -> Lit {
        let lit = self.create_variable();
        self.free.push(lit);
        lit
    }

    pub(crate) fn at_least(&mut self, n: usize, lits: &[Lit]) -> Lit {
        // Most calls fold to a constant or to one input, and allocate nothing.
        let (mut threshold, mut input_count) = (n, 0);
        let (mut min, mut max) = (Lit(u32::MAX), Lit::TRUE);
        for &lit in lits {
            match lit {
                Lit::TRUE => threshold = threshold.saturating_sub(1),
                Lit::FALSE => {}
                _ => (input_count, min, max) = (input_count + 1, min.min(lit), max.max(lit)),
            }
        }
        if threshold == 0 || threshold > input_count {
            return Lit::from(threshold == 0);
        } else if min == max {
            return min;
        } else if input_count == 2 {
            return self.find_or_add_gate(threshold, &[min, max]);
        }
        let mut inputs = lits.to_vec();
        inputs.retain(|lit| lit.variable() != 0);
        sorting::sort(&mut inputs);
        self.find_or_add_gate(threshold, &inputs)
    }

    /// The output of the gate over `inputs`, which are sorted and not constant.
    fn find_or_add_gate(&mut self, threshold: usize, inputs: &[Lit]) -> Lit {
        // Absorption: `a | (a & b)` is `a`. A nested constraint with no defaults builds this form,
        // and its "has a value" and "is set" would otherwise be different literals.
        if let (1, &[a, b]) = (threshold, inputs) {
            let needs_a =
                |gate: &Gate| gate.threshold == gate.inputs.len() && gate.inputs.contains(&a);
            if self.gates.last().is_some_and(|gate| gate.output == b && needs_a(gate)) {
                return a;
            }
        }
        if self.shared.len() <= 2 * self.gates.len() {
            self.shared = vec![None; (4 * self.gates.len()).max(16).next_power_of_two()];
            for (index, gate) in (0..).zip(&self.gates).filter(|(_, it)| it.output != Lit::TRUE) {
                let bucket = self.find_bucket(gate.threshold, &gate.inputs);
                self.shared[bucket] = Some(index);
            }
        }
        let bucket = self.find_bucket(threshold, inputs);
        if let Some(index) = self.shared[bucket] {
            return self.gates[index as usize].output;
        }
        let output = self.create_variable();
        self.shared[bucket] = Some(self.gates.len() as u32);
        self.gates.push(Gate { output, threshold, inputs: inputs.to_vec() });
        output
    }

    /// The bucket that holds this gate, or the empty bucket where it belongs.
    fn find_bucket(&self, threshold: usize, inputs: &[Lit]) -> usize {
        let mix = |hash: u64, lit: &Lit| {
            (hash.rotate_left(29) ^ u64::from(lit.0)).wrapping_mul(0x9e37_79b9_7f4a_7c15)
        };
        let mut bucket = (inputs.iter().fold(threshold as u64, mix) >> 32) as usize;
        loop {
            bucket &= self.shared.len() - 1;
            match self.shared[bucket].map(|index| &self.gates[index as usize]) {
                Some(gate) if gate.threshold != threshold || gate.inputs != inputs => bucket += 1,
                _ => return bucket,
            }
        }
    }

    /// Adds `lit` as a unit clause.
    pub(crate) fn require(&mut self, lit: Lit) {
        if lit != Lit::TRUE {
            self.gates.push(Gate::clause(vec![lit]));
        }
    }

    /// Adds implications between large gates: if 30 of some literals are true, so are at least 20
    /// of any list that lacks only 10 of them. A search would need exponential time to derive that.
    /// Stops after comparing `steps` literals.
    pub(super) fn relate_counts(&mut self, mut steps: usize) {
        /// The search handles smaller gates quickly without lemmas.
        const MIN_LARGE_GATE_INPUTS: usize = 8;
        let large: Vec<&Gate> =
            self.gates.iter().filter(|gate| gate.inputs.len() >= MIN_LARGE_GATE_INPUTS).collect();
        let mut lemmas = Vec::new();
        'pairs: for a in &large {
            for b in large.iter().filter(|b| b.output != a.output && b.threshold <= a.threshold) {
                match steps.checked_sub(a.inputs.len() + b.inputs.len()) {
                    Some(left) => steps = left,
                    None => break 'pairs,
                }
                if a.threshold >= b.threshold + count_missing(&a.inputs, &b.inputs) {
                    lemmas.push(Gate::clause(vec![!a.output, b.output]));
                }
            }
        }
        self.gates.append(&mut lemmas);
    }
}

/// The number of literals of `a` that are not in `b`. Both must be sorted.
fn count_missing(a: &[Lit], b: &[Lit]) -> usize {
    let mut b = b.iter().peekable();
    let is_missing = |lit: &&Lit| {
        while b.next_if(|other| other < lit).is_some() {}
        b.next_if_eq(lit).is_none()
    };
    a.iter().filter(is_missing).count()
}
