//! Declares a command with a given number of one kind of item, and uses it through one interface.
//! `compare` reads from it what each interface costs, and how that cost grows.

mod commands;
mod files;
mod output;
mod parsing;
mod prompts;

fn main() {
    outcome::run_case(&[parsing::CASES, output::CASES, prompts::CASES, files::CASES].concat());
}
