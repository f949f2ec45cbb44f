//! The small program, with usage-rs.

use std::num::NonZeroU32;
use std::path::PathBuf;

use usage_rs::Cli;

/// Number the lines of some files
#[derive(Cli)]
#[usage(bin = "small")]
struct Args {
    /// Number of the first line
    #[usage(long)]
    number: u32,
    /// Number of the last line
    #[usage(long)]
    opt_number: Option<u32>,
    /// Width of the number column
    #[usage(long, default = "10")]
    width: NonZeroU32,
    /// Files to read
    paths: Vec<PathBuf>,
}

fn main() {
    let args = Args::parse();
    outcome::finish(&args, |args| {
        outcome::show(&[&args.number, &args.opt_number, &args.width, &args.paths]);
    });
}
