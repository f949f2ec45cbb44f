//! Tries a property on many seeds, and reports a small case for each way in which it fails.

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc;
use std::time::Duration;

use crate::generator::Case;
use support::seeds::{assert_reached_share, select_seeds};

const MAX_ATTEMPTS: u64 = 10_000;

pub type Verdict = Result<Evidence, Failure>;

pub enum Evidence {
    Reached,
    /// The case did not reach the assertion, for example because the parse failed.
    Vacuous,
}

pub struct Failure {
    /// The violated assertion. A shrunk case violates the same one.
    pub claim: &'static str,
    pub detail: String,
}

/// Fails the property with `claim` unless the condition holds.
macro_rules! ensure {
    ($claim:literal, $holds:expr, $($detail:tt)*) => {
        if !$holds {
            return Err($crate::search::Failure { claim: $claim, detail: format!($($detail)*) });
        }
    };
}
pub(crate) use ensure;

pub fn mark_reached(has_reached: bool) -> Verdict {
    Ok(if has_reached { Evidence::Reached } else { Evidence::Vacuous })
}

fn evaluate(property: fn(&Case) -> Verdict, case: &Case) -> Verdict {
    catch_unwind(AssertUnwindSafe(|| property(case))).unwrap_or_else(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str);
        let detail = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or_default().into();
        Err(Failure { claim: "nothing panics", detail })
    })
}

/// Checks `property` for `full_count` seeds, of which `min_percent` must give [`Evidence::Reached`].
#[track_caller]
pub fn check_property(full_count: u64, min_percent: u64, property: fn(&Case) -> Verdict) {
    search_where(full_count, min_percent, |_| true, property);
}

/// Like [`search`], for a rare feature: each seed draws cases until one meets `precondition`.
#[track_caller]
pub fn search_where(
    full_count: u64,
    min_percent: u64,
    precondition: fn(&Case) -> bool,
    property: fn(&Case) -> Verdict,
) {
    let generate_case = move |seed: u64| {
        let mut cases = (0..MAX_ATTEMPTS).map(|attempt| Case::new(seed + (attempt << 32)));
        cases.find(precondition).expect("no case meets the precondition")
    };
    let (sender, verdicts) = mpsc::channel();
    let worker = std::thread::spawn(move || {
        select_seeds(full_count)
            .try_for_each(|seed| sender.send(evaluate(property, &generate_case(seed))).ok())
    });
    let (mut reached_count, mut failures) = (0, BTreeMap::<&str, Vec<u64>>::new());
    for seed in select_seeds(full_count) {
        match verdicts.recv_timeout(Duration::from_secs(120)) {
            Ok(Ok(Evidence::Reached)) => reached_count += 1,
            Ok(Ok(Evidence::Vacuous)) => {}
            Ok(Err(failure)) => failures.entry(failure.claim).or_default().push(seed),
            Err(error) => panic!("seed {seed} has no verdict: {error}"),
        }
    }
    worker.join().unwrap();
    let mut report = String::new();
    for (&claim, failed) in &failures {
        let first = &failed[..failed.len().min(12)];
        report += &format!("\n{} seeds break \"{claim}\": {first:?}\n", failed.len());
        for &seed in &first[..first.len().min(3)] {
            let failure =
                |case: &Case| evaluate(property, case).err().filter(|it| it.claim == claim);
            let case = generate_case(seed).shrink(|case| failure(case).is_some());
            let detail = failure(&case).map(|failure| failure.detail).unwrap_or_default();
            report += &format!("\nSeed {seed}, shrunk:\n{case}{detail}\n");
        }
    }
    assert!(failures.is_empty(), "{report}");
    assert_reached_share(reached_count, full_count, min_percent);
}
