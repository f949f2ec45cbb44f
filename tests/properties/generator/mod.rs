//! One generator of commands, and of processes to run them in. Both are plain data, so that a
//! case can be printed and shrunk.
//!
//! To add a feature, add a row to a table in `features`. If a user must type or write something
//! new to reach it, add that to `process`.

pub mod chain;
mod declare;
pub mod features;
pub mod plan;
pub mod process;
mod run;
mod shrink;

use std::fmt;

pub use declare::Value;
pub use run::{Run, Values};

use plan::Plan;
use process::Process;
use support::random::Random;

#[derive(Clone)]
pub struct Case {
    pub plan: Plan,
    pub process: Process,
    /// Seeds the random choices that a property makes itself.
    pub seed: u64,
}

impl Case {
    pub fn new(seed: u64) -> Self {
        let random = &mut Random::new(seed);
        let plan = Plan::random(random);
        Case { process: Process::random(random, &plan), plan, seed }
    }

    /// The same command in another process.
    pub fn with(&self, change: impl FnOnce(&mut Process)) -> Self {
        let mut case = self.clone();
        change(&mut case.process);
        case
    }
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.plan, self.process)
    }
}
