//! Gives random lines and variables to programs that were compiled with both derives. Wherever they
//! disagree, the cause must be one that `docs/from-clap.md` lists.
//!
//! `ARGLOOM_SEEDS=10000` compiles a program for every tenth of that many seeds. With `--test derive`
//! it can be a range: `170..171` is one program.

mod case;
mod facts;
mod help;
mod keys;
mod known;
mod lines;

use std::collections::BTreeMap;
use std::panic::catch_unwind;

use differential::{Outcome, PROGRAMS, Program};

use case::Case;
use known::Difference;

const LINES_PER_PROGRAM: usize = 100;

/// What clap makes of the program, unless it finds a definition error.
fn build_clap_command(program: &Program) -> Option<clap::Command> {
    let build = || {
        let mut command = (program.command)();
        command.build();
        command
    };
    catch_unwind(build).ok()
}

/// The only test here, as it sets variables.
#[test]
fn only_the_listed_differences_are_found() {
    let usual_hook = std::panic::take_hook();
    std::panic::set_hook(Box::new(|_| ()));
    let mut found: BTreeMap<Difference, usize> = BTreeMap::new();
    let (mut valid, mut accepted, mut unexplained) = (Vec::new(), 0, Vec::new());
    for program in PROGRAMS {
        let Some(command) = build_clap_command(program) else {
            continue;
        };
        valid.push(program.source);
        let mut user = lines::InputGenerator(support::random::Random::new(!program.seed));
        let mut news = help::compare_pages(program, &command);
        for _ in 0..LINES_PER_PROGRAM {
            let case = Case::run(program, user.input(&command));
            if !case.differs() {
                accepted += usize::from(matches!(case.theirs, Outcome::Accepted(_)));
                continue;
            }
            // Shrinking is slow, and a line with several errors needs no other explanation.
            let case = if case.has_several_errors() { case } else { case.shrink() };
            match Difference::classify(&case, &command) {
                Some(difference) => *found.entry(difference).or_default() += 1,
                None => news.push(case.to_string()),
            }
        }
        news.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
        news.dedup();
        if !news.is_empty() {
            let shown = news[..news.len().min(2)].concat();
            unexplained.push(format!("seed {}:\n{}{shown}", program.seed, program.source));
        }
    }
    std::panic::set_hook(usual_hook);

    let lines = valid.len() * LINES_PER_PROGRAM;
    println!("{} of {} programs are valid in clap", valid.len(), PROGRAMS.len());
    println!("{lines} lines, {accepted} accepted alike by both; differences: {found:#?}");
    unexplained.sort_by_key(String::len);
    assert!(unexplained.is_empty(), "{} more:\n{}", unexplained.len(), unexplained.join("\n"));
    let manual = include_str!("../../../../docs/from-clap.md");
    for difference in Difference::ALL {
        let row = format!("| {} |", difference.title());
        assert!(manual.contains(&row), "the manual has no row {row}");
    }
    if PROGRAMS.len() >= 200 {
        assert!(accepted * 4 > lines, "too few lines are valid to compare values");
        assert_eq!(keys::list_unused(&valid), [""; 0], "no valid program has these keys");
    }
}
