//! Gives random commands and lines to clap, and to argloom's builder. Wherever they
//! disagree, the cause must be one that `docs/from-clap.md` lists.
//!
//! `ARGLOOM_SEEDS=100000 cargo test --test builder` tries more commands.

mod generate;
mod known;
mod model;
mod shrink;
mod with_argloom;
mod with_clap;

use std::collections::BTreeMap;

use generate::Generator;
use known::Difference;
use model::Outcome;

const LINES_PER_COMMAND: usize = 20;

#[test]
fn only_the_listed_differences_are_found() {
    let seeds = std::env::var("ARGLOOM_SEEDS").map_or(2_000, |seeds| seeds.parse().unwrap());
    let mut found: BTreeMap<Difference, usize> = BTreeMap::new();
    let (mut accepted, mut unexplained) = (0, Vec::new());
    for seed in 0..seeds {
        let mut generator = Generator::new(seed);
        let program = generator.program();
        for _ in 0..LINES_PER_COMMAND {
            let case = generator.case(&program);
            let (ours, theirs) = case.outcomes();
            if ours == theirs {
                accepted += usize::from(matches!(ours, Outcome::Accepted(_)));
                continue;
            }
            let small = shrink::shrink(case);
            match Difference::classify(&small) {
                Some(difference) => *found.entry(difference).or_default() += 1,
                None => unexplained.push(format!("seed {seed}: {small}")),
            }
        }
    }
    let lines = seeds as usize * LINES_PER_COMMAND;
    println!("{lines} lines, {accepted} accepted alike by both; differences: {found:#?}");
    unexplained.sort_by_key(String::len);
    let shown = unexplained[..unexplained.len().min(20)].join("\n");
    assert!(unexplained.is_empty(), "{} more:\n{shown}", unexplained.len());
    assert!(accepted * 4 > lines, "too few lines are valid to compare values");
    for difference in Difference::ALL {
        assert!(found.contains_key(difference), "{difference:?} is not found");
    }
}

#[test]
fn the_manual_lists_each_difference() {
    let manual = include_str!("../../../../docs/from-clap.md");
    for difference in Difference::ALL {
        let row = format!("| {} |", difference.title());
        assert!(manual.contains(&row), "the manual has no row {row}");
    }
}
