//! Writes random programs in the language of clap's derive. The library compiles each of them twice.

mod author;
mod forms;
mod source;

use std::fmt::Write;
use std::path::Path;

/// A program is compiled, so it costs far more than a seed of the builder's comparison.
const SEEDS_PER_PROGRAM: u64 = 10;

fn main() {
    println!("cargo::rerun-if-changed=generate");
    println!("cargo::rerun-if-env-changed=ARGLOOM_SEEDS");
    let seeds = std::env::var("ARGLOOM_SEEDS").unwrap_or("2000".into());
    let (start, end) = seeds.split_once("..").unwrap_or(("0", &seeds));
    let [start, end] = [start, end].map(|seed| seed.parse::<u64>().unwrap());

    let (mut modules, mut list) = (String::new(), String::new());
    for seed in (start..end).filter(|seed| seed % SEEDS_PER_PROGRAM == 0) {
        let source = source::render(&author::program(seed));
        writeln!(modules, "pub mod seed_{seed} {{\nuse super::*;\n{source}}}").unwrap();
        writeln!(list, "program!({seed}, seed_{seed}, {source:?}),").unwrap();
    }
    let folder = std::env::var("OUT_DIR").unwrap();
    std::fs::write(Path::new(&folder).join("modules.rs"), modules).unwrap();
    std::fs::write(Path::new(&folder).join("list.rs"), format!("&[{list}]")).unwrap();
}
