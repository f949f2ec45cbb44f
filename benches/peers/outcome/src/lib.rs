//! The ending that every program shares, so that it cancels out of the comparison.

use std::fmt::Debug;
use std::hint::black_box;

/// Keeps every parsed field live, and calls `print` if `PEERS_SHOW` is set.
pub fn finish<T>(values: &T, print: impl FnOnce(&T)) {
    let values = black_box(values);
    if std::env::var_os("PEERS_SHOW").is_some() {
        print(values);
    }
}

/// Prints one command's values on one line, in the form that `compare` checks.
#[inline(never)]
pub fn show(values: &[&dyn Debug]) {
    println!("{values:?}");
}

/// The name of a scaling case, and a function that runs it with a given number of items.
pub type Case = (&'static str, fn(usize));

/// The `main` of a scaling program. `PROGRAM CASE COUNT` runs one case; `PROGRAM` lists them all.
/// A count of 0 runs nothing, which gives the cost of starting the program.
pub fn run_case(cases: &[Case]) {
    let args: Vec<String> = std::env::args().skip(1).collect();
    let [name, count] = &args[..] else {
        return cases.iter().for_each(|(name, _)| println!("{name}"));
    };
    let (_, run) = cases
        .iter()
        .find(|case| case.0 == name)
        .expect("the name of a case");
    let count = count.parse().expect("a count");
    if count > 0 {
        run(count);
    }
}

/// The help text of every item in a scaling program.
pub const SENTENCE: &str = "How long to wait for the server before trying the next one. ";

/// `count` distinct names, in ascending order.
pub fn list_names(count: usize) -> impl DoubleEndedIterator<Item = String> {
    (0..count).map(|index| format!("name-{index:06}"))
}
