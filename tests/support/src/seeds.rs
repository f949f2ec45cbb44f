//! How many cases a seeded test runs, and how many of them must reach its assertion.

use std::ops::Range;

/// A default run divides each test's full count of seeds by this number.
const SAMPLE_DIVISOR: u64 = 10;

/// Whether `ARGLOOM_FULL` requests each test's full count of cases, as `.ci/run` does.
pub fn is_full_run() -> bool {
    std::env::var_os("ARGLOOM_FULL").is_some()
}

/// The seeds that `ARGLOOM_SEEDS` selects, as a count or a range `START..END`. If it is unset, the
/// first `full_count` in a full run, and otherwise a sample of those.
pub fn select_seeds(full_count: u64) -> Range<u64> {
    let Ok(text) = std::env::var("ARGLOOM_SEEDS") else {
        return 0..if is_full_run() { full_count } else { full_count / SAMPLE_DIVISOR };
    };
    let (start, end) = text.split_once("..").unwrap_or(("0", &text));
    let parse_bound = |bound: &str| {
        bound.parse().unwrap_or_else(|_| panic!("ARGLOOM_SEEDS={text} is not a count or a range"))
    };
    parse_bound(start)..parse_bound(end)
}

/// Asserts that `reached_count` is at least `min_percent` of the seeds that `select_seeds` returns
/// for `full_count`. Set `min_percent` a little under the share that `--nocapture` prints.
///
/// A run with fewer than `full_count` seeds is not checked, because its share varies too much.
#[track_caller]
pub fn assert_reached_share(reached_count: u64, full_count: u64, min_percent: u64) {
    let case_count = select_seeds(full_count).count() as u64;
    let percent = reached_count * 100 / case_count.max(1);
    let summary = format!("{reached_count} of {case_count} cases ({percent}%) reach the assertion");
    println!("{summary}");
    assert!(
        case_count < full_count || percent >= min_percent,
        "only {summary}; the minimum is {min_percent}%"
    );
}
