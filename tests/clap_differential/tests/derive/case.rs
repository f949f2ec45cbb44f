//! One program with one input, what each parser makes of it, and the least input that shows the same.

use std::collections::BTreeMap;
use std::fmt;
use std::mem::discriminant;
use std::panic::catch_unwind;

use clap::error::ErrorKind;
use differential::{Outcome, Program, Rejection};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Input {
    pub line: Vec<String>,
    pub variables: BTreeMap<String, String>,
}

pub struct Case {
    pub program: &'static Program,
    pub input: Input,
    pub ours: Outcome<Rejection>,
    pub theirs: Outcome<ErrorKind>,
}

fn catch_panic<Why>(parse: fn(&[String]) -> Outcome<Why>, words: &[String]) -> Outcome<Why> {
    catch_unwind(|| parse(words)).unwrap_or_else(|panic| {
        Outcome::Broken(format!("panic: {:?}", panic.downcast_ref::<String>()))
    })
}

impl Case {
    pub fn run(program: &'static Program, input: Input) -> Case {
        let mut words = input.line.clone();
        if words.first().is_none_or(|word| word.starts_with('-'))
            || !program.source.contains("multicall")
        {
            words.insert(0, "tool".into());
        }
        // SAFETY: this program has one test, so no other thread uses the environment.
        input.variables.iter().for_each(|(name, value)| unsafe { std::env::set_var(name, value) });
        let (ours, theirs) =
            (catch_panic(program.argloom, &words), catch_panic(program.clap, &words));
        // SAFETY: as above.
        input.variables.keys().for_each(|name| unsafe { std::env::remove_var(name) });
        Case { program, input, ours, theirs }
    }

    /// Where clap panics there is nothing to compare with.
    pub fn differs(&self) -> bool {
        match (&self.ours, &self.theirs) {
            (Outcome::Accepted(ours), Outcome::Accepted(theirs)) => ours != theirs,
            // The two `ErrorKind` types have the same variants.
            (Outcome::Rejected(ours, _), Outcome::Rejected(theirs, _)) => {
                format!("{:?}", ours.kind) != format!("{theirs:?}")
            }
            (Outcome::Help, Outcome::Help)
            | (Outcome::Version, Outcome::Version)
            | (_, Outcome::Broken(_)) => false,
            _ => true,
        }
    }

    /// Whether both parsers reject the input, and argloom reports more than one error.
    pub fn has_several_errors(&self) -> bool {
        matches!(
            (&self.ours, &self.theirs),
            (Outcome::Rejected(ours, _), Outcome::Rejected(..)) if ours.faults.len() > 1
        )
    }

    /// The parsers still disagree on the result, and each still accepts or rejects as it did.
    pub fn shrink(mut self) -> Case {
        let verdicts = |case: &Case| (discriminant(&case.ours), discriminant(&case.theirs));
        loop {
            let mut smaller =
                self.input.list_simpler().into_iter().map(|it| Case::run(self.program, it));
            match smaller.find(|case| case.differs() && verdicts(case) == verdicts(&self)) {
                Some(case) => self = case,
                None => return self,
            }
        }
    }
}

impl Input {
    fn list_simpler(&self) -> Vec<Input> {
        let mut inputs = Vec::new();
        let mut change = |edit: &dyn Fn(&mut Input)| {
            inputs.push(self.clone());
            inputs.last_mut().map(edit);
        };
        for name in self.variables.keys() {
            change(&|input| _ = input.variables.remove(name));
        }
        for length in (1..=self.line.len().min(4)).rev() {
            for start in 0..=self.line.len() - length {
                change(&|input| drop(input.line.drain(start..start + length)));
            }
        }
        inputs
    }
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Case { input: Input { line, variables }, ours, theirs, .. } = self;
        writeln!(f, "{line:?} with {variables:?}\n  argloom: {ours:?}\n  clap:    {theirs:?}")
    }
}
