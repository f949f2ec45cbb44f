//! The small program, with clap's builder.

use std::path::PathBuf;

use clap::{Arg, ArgAction, Command, value_parser};

struct Args {
    number: u32,
    opt_number: Option<u32>,
    width: u32,
    paths: Vec<PathBuf>,
}

fn command() -> Command {
    Command::new("small")
        .about("Number the lines of some files")
        .arg(
            Arg::new("number")
                .long("number")
                .help("Number of the first line")
                .required(true)
                .value_parser(value_parser!(u32)),
        )
        .arg(
            Arg::new("opt-number")
                .long("opt-number")
                .help("Number of the last line")
                .value_parser(value_parser!(u32)),
        )
        .arg(
            Arg::new("width")
                .long("width")
                .help("Width of the number column")
                .default_value("10")
                .value_parser(value_parser!(u32).range(1..)),
        )
        .arg(
            Arg::new("paths")
                .help("Files to read")
                .action(ArgAction::Append)
                .num_args(1..)
                .value_parser(value_parser!(PathBuf)),
        )
}

fn parse_args() -> Args {
    let mut matches = command().get_matches();
    Args {
        number: matches.remove_one("number").expect("it is required"),
        opt_number: matches.remove_one("opt-number"),
        width: matches.remove_one("width").expect("it has a default"),
        paths: matches
            .remove_many("paths")
            .map(Iterator::collect)
            .unwrap_or_default(),
    }
}

fn main() {
    let args = parse_args();
    outcome::finish(&args, |args| {
        outcome::show(&[&args.number, &args.opt_number, &args.width, &args.paths]);
    });
}
