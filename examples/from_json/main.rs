//! Builds a command at run time from a JSON description, and prints what it parses as JSON.
//!
//! ```text
//! from_json SPEC ARGS...             parse ARGS
//! from_json --verify SPEC            look for contradictions and unusable parameters
//! from_json --complete SPEC WORDS... complete the last word
//! ```
//!
//! `tests/fixtures/README.md` describes the format. This program drives those cases, so it trusts
//! its SPEC and panics on a malformed one.

mod command;
mod param;
mod report;
mod rule;

use std::error::Error;
use std::ffi::OsString;
use std::io::Write;

use argloom::Exit;

fn main() -> Result<(), Box<dyn Error>> {
    let mut words = std::env::args_os().skip(1).peekable();
    let mode = words.next_if(|arg| arg == "--verify" || arg == "--complete");
    let file = words.next().ok_or("usage: from_json [--verify | --complete] SPEC [WORDS]...")?;
    let (cli, declared) = command::build(serde_json::from_slice(&std::fs::read(file)?)?);
    let words: Vec<OsString> = words.collect();

    let mut out = std::io::stdout();
    match mode {
        Some(mode) if mode == "--verify" => {
            writeln!(out, "{}", report::format_verification(cli, &declared))?
        }
        Some(_) => {
            for candidate in cli.complete(words)?.candidates() {
                // The format lists an option by its name, without the `=` that it may require.
                let value = candidate.value();
                let name = value
                    .strip_suffix('=')
                    .filter(|name| name.starts_with('-') && !name.contains('='));
                writeln!(out, "{}", name.unwrap_or(value))?;
            }
        }
        None => {
            let args = cli.try_parse_from(words).unwrap_or_else(|exit: Exit| exit.exit());
            args.warnings().for_each(|warning| eprintln!("Warning: {warning}"));
            writeln!(out, "{}", report::format_values(&args, &declared))?;
        }
    }
    Ok(())
}
