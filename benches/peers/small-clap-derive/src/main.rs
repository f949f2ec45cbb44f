//! The small program, with clap's derive.

use std::path::PathBuf;

use clap::{Parser, value_parser};

/// Number the lines of some files
#[derive(Parser)]
#[command(name = "small")]
struct Args {
    /// Number of the first line
    #[arg(long)]
    number: u32,
    /// Number of the last line
    #[arg(long)]
    opt_number: Option<u32>,
    /// Width of the number column
    #[arg(long, default_value = "10", value_parser = value_parser!(u32).range(1..))]
    width: u32,
    /// Files to read
    paths: Vec<PathBuf>,
}

fn main() {
    let args = Args::parse();
    outcome::finish(&args, |args| {
        outcome::show(&[&args.number, &args.opt_number, &args.width, &args.paths]);
    });
}
