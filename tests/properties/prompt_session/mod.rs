//! Prompts of random commands. `ARGLOOM_SEEDS` sets the number of cases.

mod keys;
mod lines;
mod plan;
pub mod wizard;

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use plan::Plan;
use support::random::Random;
use support::seeds::{assert_reached_share, select_seeds};

/// Runs `case` for `full_count` seeds, and names those that fail, panic or never return. `case`
/// returns whether it reached its assertion, which `min_percent` of the cases must.
#[track_caller]
fn check_seeds(
    full_count: u64,
    min_percent: u64,
    case: fn(&Plan, &mut Random) -> Result<bool, String>,
) {
    let (sender, finished) = mpsc::channel();
    let run = move |seed| sender.send(case(&Plan::random(seed), &mut Random::new(!seed)));
    std::thread::spawn(move || select_seeds(full_count).try_for_each(run));
    let (mut reached_count, mut failures) = (0, Vec::new());
    for seed in select_seeds(full_count) {
        match finished.recv_timeout(Duration::from_secs(120)) {
            Ok(Ok(has_reached)) => reached_count += u64::from(has_reached),
            Ok(Err(reason)) => failures.push((seed, reason)),
            Err(RecvTimeoutError::Timeout) => panic!("seed {seed} never ends"),
            Err(RecvTimeoutError::Disconnected) => panic!("seed {seed} panics"),
        }
    }
    for (seed, reason) in failures.iter().take(10) {
        println!("Seed {seed}: {reason}\n{:?}", Plan::random(*seed));
    }
    let failed: Vec<u64> = failures.iter().map(|failure| failure.0).collect();
    assert!(failed.is_empty(), "seeds {failed:?} fail");
    assert_reached_share(reached_count, full_count, min_percent);
}
