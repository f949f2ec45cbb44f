//! The small program, with lexopt.

use std::path::PathBuf;

use lexopt::prelude::*;

const HELP: &str = "\
Number the lines of some files

Usage: small --number <NUMBER> [OPTIONS] [PATHS]...

Arguments:
  [PATHS]...  Files to read

Options:
      --number <NUMBER>          Number of the first line
      --opt-number <OPT_NUMBER>  Number of the last line
      --width <WIDTH>            Width of the number column [default: 10]
  -h, --help                     Print help
";

struct Args {
    number: u32,
    opt_number: Option<u32>,
    width: u32,
    paths: Vec<PathBuf>,
}

fn parse_width(text: &str) -> Result<u32, String> {
    match text.parse::<u32>() {
        Ok(0) => Err("width must not be zero".to_owned()),
        Ok(width) => Ok(width),
        Err(error) => Err(error.to_string()),
    }
}

fn parse_args() -> Result<Args, lexopt::Error> {
    let mut number = None;
    let mut opt_number = None;
    let mut width = 10;
    let mut paths = Vec::new();
    let mut parser = lexopt::Parser::from_env();
    while let Some(arg) = parser.next()? {
        match arg {
            Long("number") => number = Some(parser.value()?.parse()?),
            Long("opt-number") => opt_number = Some(parser.value()?.parse()?),
            Long("width") => width = parser.value()?.parse_with(parse_width)?,
            Value(path) => paths.push(path.into()),
            Short('h') | Long("help") => {
                print!("{HELP}");
                std::process::exit(0);
            }
            _ => return Err(arg.unexpected()),
        }
    }
    Ok(Args {
        number: number.ok_or("missing option '--number'")?,
        opt_number,
        width,
        paths,
    })
}

fn main() {
    let args = parse_args().unwrap_or_else(|error| {
        eprintln!("error: {error}");
        std::process::exit(2);
    });
    outcome::finish(&args, |args| {
        outcome::show(&[&args.number, &args.opt_number, &args.width, &args.paths]);
    });
}
