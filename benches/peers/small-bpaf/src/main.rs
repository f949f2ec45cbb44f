//! The small program, with bpaf's combinators.

use std::path::PathBuf;

use bpaf::{OptionParser, Parser, construct, long, positional};

struct Args {
    number: u32,
    opt_number: Option<u32>,
    width: u32,
    paths: Vec<PathBuf>,
}

fn parser() -> OptionParser<Args> {
    let number = long("number")
        .help("Number of the first line")
        .argument::<u32>("NUMBER");
    let opt_number = long("opt-number")
        .help("Number of the last line")
        .argument::<u32>("OPT_NUMBER")
        .optional();
    let width = long("width")
        .help("Width of the number column")
        .argument::<u32>("WIDTH")
        .guard(|&width| width != 0, "width must not be zero")
        .fallback(10)
        .display_fallback();
    let paths = positional::<PathBuf>("PATHS").help("Files to read").many();
    construct!(Args {
        number,
        opt_number,
        width,
        paths
    })
    .to_options()
    .descr("Number the lines of some files")
}

fn main() {
    let args = parser().run();
    outcome::finish(&args, |args| {
        outcome::show(&[&args.number, &args.opt_number, &args.width, &args.paths]);
    });
}
