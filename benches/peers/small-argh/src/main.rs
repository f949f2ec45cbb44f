//! The small program, with argh.

use std::path::PathBuf;

use argh::FromArgs;

/// Number the lines of some files
#[derive(FromArgs)]
struct Args {
    /// number of the first line
    #[argh(option)]
    number: u32,
    /// number of the last line
    #[argh(option)]
    opt_number: Option<u32>,
    /// width of the number column
    #[argh(option, default = "10", from_str_fn(parse_width))]
    width: u32,
    /// files to read
    #[argh(positional)]
    paths: Vec<PathBuf>,
}

fn parse_width(text: &str) -> Result<u32, String> {
    match text.parse::<u32>() {
        Ok(0) => Err("width must not be zero".to_owned()),
        Ok(width) => Ok(width),
        Err(error) => Err(error.to_string()),
    }
}

fn main() {
    let args: Args = argh::from_env();
    outcome::finish(&args, |args| {
        outcome::show(&[&args.number, &args.opt_number, &args.width, &args.paths]);
    });
}
