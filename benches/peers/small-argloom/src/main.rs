//! The small program, with argloom.

use std::num::NonZeroU32;
use std::path::PathBuf;

argloom::args! {
    /// Number the lines of some files
    struct Args {
        /// Number of the first line
        number: u32 = option("--number").required(),
        /// Number of the last line
        opt_number: Option<u32> = option("--opt-number"),
        /// Width of the number column
        width: NonZeroU32 = option("--width").default_text("10"),
        /// Files to read
        paths: Vec<PathBuf> = argument("PATHS").multiple(),
    }
}

fn main() {
    let args: Args = argloom::Args::parse();
    outcome::finish(&args, |args| {
        outcome::show(&[&args.number, &args.opt_number, &args.width, &args.paths]);
    });
}
