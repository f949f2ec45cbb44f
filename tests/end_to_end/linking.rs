//! A program pays only for the parts that it uses.
//!
//! The test needs a second build of the library, so it is ignored by default. CI runs it:
//! `cargo test --all-features --test end_to_end linking -- --ignored`.
#![cfg(unix)]

use std::process::Command;
use support::cargo::build_artifacts;
use support::package::Package;
use support::programs;

/// Code that is reached through a hook, a style or a method of its own.
const PARTS: &[&str] = &[
    "argloom::resolve::origins::",
    "argloom::prompt::replay::",
    "argloom::model::relations::exclusive::",
    "argloom::model::relations::ids::",
    "argloom::completion::",
    "argloom::parser::chain::match_links",
    "argloom::resolve::chain::",
    "argloom::runtime::chain::parse_chain",
    "argloom::help::cloup::",
    "argloom::constraint::describe::cloup::",
    "argloom::docgen::man::",
    "argloom::json::",
    "argloom::help::template::",
    "argloom::docgen::markdown::",
    "argloom::model::outline::",
    "argloom::prompt::",
    "argloom::resolve::config::collect_config_candidates",
    "argloom::prompt::session::",
    "argloom::resolve::engine::",
    "argloom::constraint::describe::",
    "argloom::constraint::evaluator::",
    "argloom::constraint::violations::",
    "argloom::constraint::describe::plain::",
    "argloom::solver::",
    "argloom::solver::encoding::",
    "argloom::lint::verify::",
];

/// The release profile omits the debug checks, which link the solver. Only the program is optimized.
const MANIFEST_TABLES: &str = concat!(
    "[features]\neverything = []\n",
    "[profile.release.package.'*']\nopt-level = 0\n",
    "[dependencies.argloom]\npath = '",
    env!("CARGO_MANIFEST_DIR"),
    "'\nfeatures = ['json']",
);

/// Splits `PARTS` into those that the program links with `features` enabled, and those that it omits.
fn partition_parts(package: &Package, features: &str) -> (Vec<&'static str>, Vec<&'static str>) {
    let mut cargo = package.create_cargo("build");
    let artifacts = build_artifacts(cargo.args(["--release", "--features", features]));
    let symbols = programs::run(Command::new("nm").arg("-C").arg(&artifacts.executables["small"]));
    assert!(symbols.contains("argloom::parser::"), "the program has no readable symbols");
    let ours: Vec<_> = symbols.lines().filter(|line| is_our_function(line)).collect();
    PARTS.iter().partition(|&code| ours.iter().any(|symbol| symbol.contains(code)))
}

#[test]
#[ignore = "builds the library again, in the release profile"]
fn program_links_only_the_parts_that_it_enables() {
    if programs::is_installed("nm") {
        let sources = [("small".into(), include_str!("../programs/small.rs").into())].into();
        let package = Package::generate("linking", MANIFEST_TABLES, &sources);
        assert_eq!(partition_parts(&package, "").0, [""; 0], "linked but not enabled");
        assert_eq!(partition_parts(&package, "everything").1, [""; 0], "enabled but not linked");
    }
}

/// Dropping or printing a feature's data is not the feature's code.
fn is_our_function(symbol: &str) -> bool {
    // A method's symbol starts with its type in angle brackets.
    let name = symbol.splitn(3, ' ').nth(2).unwrap_or_default().trim_prefix('<');
    name.starts_with("argloom::") && !name.starts_with("argloom::code_size::drops::")
}
