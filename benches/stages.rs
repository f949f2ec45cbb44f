//! Times each stage in process: `cargo bench`, or `cargo bench -- WORD` for the cases whose name
//! has that word. Every case includes declaring its command, as a real start does.
//!
//! What a parser adds to a whole process is measured in `peers/`.

use std::hint::black_box;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use argloom::testing::Runner;
use argloom::{
    Command, Key, accept_at_most, accept_none, all_or_none, argument, flag, is_set,
    mutually_exclusive, option, require_any, require_at_least, require_exactly, require_one,
    subcommand, when,
};

const SAMPLE_TIME: Duration = Duration::from_millis(700);

fn main() {
    let filter = std::env::args().skip(1).find(|word| !word.starts_with('-')).unwrap_or_default();
    let cases: &[(&str, fn())] = &[
        ("parse: 3 options and 3 paths", || parse_paths(3)),
        ("parse: 10,000 paths", || parse_paths(10_000)),
        ("parse: 1 of 200 subcommands", parse_subcommand),
        ("constraints: a parse under 200 options and 50 rules", parse_with_constraints),
        ("solver: verify 200 options and 50 rules", || verify(build_50_constraints(), true)),
        ("solver: verify exactly 100 of 200", || verify(build_half_of_200(), true)),
        ("solver: refute at least 101 and at most 100 of 200", refute),
        ("solver: give up on 14 pigeons in 13 holes", || verify(build_pigeonholes(13), false)),
        #[cfg(feature = "toml")]
        ("config: a file of 1,000 known keys", || read_config(1_000, true)),
        #[cfg(feature = "toml")]
        ("config: a file of 10,000 known keys", || read_config(10_000, true)),
        #[cfg(feature = "toml")]
        ("config: a file of 1,000 unknown keys", || read_config(1_000, false)),
        #[cfg(feature = "toml")]
        ("config: a file of 10,000 unknown keys", || read_config(10_000, false)),
        ("help: 20 options", || render_help(20)),
        ("help: 200 options", || render_help(200)),
        #[cfg(feature = "line-editor")]
        ("menu: open 10,000 choices and answer 1 key", || drive_menu("e")),
        #[cfg(feature = "line-editor")]
        ("menu: open 10,000 choices and answer 100 keys", || {
            drive_menu(&"e-9\x1b[B\x15".repeat(20))
        }),
    ];
    println!("{:<56} {:>10} {:>10}", "", "median", "slowest");
    for (name, case) in cases.iter().filter(|(name, _)| name.contains(&filter)) {
        let start = Instant::now();
        let mut times = Vec::new();
        while times.len() < 10 || start.elapsed() < SAMPLE_TIME {
            let before = Instant::now();
            case();
            times.push(before.elapsed());
        }
        times.sort();
        println!("{name:<56} {:>10.1?} {:>10.1?}", times[times.len() / 2], times[times.len() - 1]);
    }
}

fn add_flags(cli: &mut Command, count: usize) -> Vec<Key<bool>> {
    (0..count).map(|index| cli.add(flag(format!("--flag-{index}")))).collect()
}

fn parse_paths(count: usize) {
    let mut cli = Command::new("bench");
    cli.add(option::<u32>("--number").required());
    cli.add(option::<u32>("--opt-number"));
    cli.add(option::<u32>("--width").range(1..).default(10));
    let paths = cli.add(argument::<PathBuf>("PATH").multiple());
    let arguments = ["--number", "42", "--width", "80"]
        .into_iter()
        .chain(std::iter::repeat_n("src/main.rs", count));
    assert_eq!(black_box(cli.try_parse_from(arguments).unwrap())[paths].len(), count);
}

/// Reads a file of `count` keys, which the command has options for if they are `known`.
#[cfg(feature = "toml")]
fn read_config(count: usize, known: bool) {
    let file = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(format!("{count}-keys.toml"));
    if !file.exists() {
        let lines = (0..count).map(|index| format!("flag-{index} = true\n"));
        std::fs::write(&file, lines.collect::<String>()).unwrap();
    }
    let mut cli = Command::new("bench");
    let keys = add_flags(&mut cli, if known { count } else { 20 });
    cli.toml_file(argloom::TomlFile::at(file));
    let args = cli.try_parse_from([""; 0]).unwrap();
    assert!(keys.iter().all(|&key| args[key]));
}

fn parse_subcommand() {
    let mut cli = Command::new("bench");
    for index in 0..200 {
        cli.add(subcommand(format!("command-{index}")).define(|cmd| drop(add_flags(cmd, 15))));
    }
    black_box(cli.try_parse_from(["command-150", "--flag-3"]).unwrap());
}

/// Constraints of five kinds over windows of 8 options. Each window overlaps the next by half, so
/// they form one connected problem.
fn build_50_constraints() -> Command {
    let mut cli = Command::new("bench");
    let keys = add_flags(&mut cli, 200);
    for constraint in 0..50 {
        let window: Vec<Key<bool>> =
            (0..8).map(|offset| keys[(constraint * 4 + offset) % 200]).collect();
        match constraint % 5 {
            0 => cli.constrain(mutually_exclusive(), window),
            1 => cli.constrain(require_any() & accept_at_most(3), window),
            2 => cli.constrain(require_one() | require_exactly(3), window),
            3 => cli.constrain(
                when(is_set(keys[(constraint * 7 + 50) % 200])).then(accept_none()),
                window,
            ),
            _ => cli.constrain(
                accept_at_most(1),
                [all_or_none().of((window[0], window[1])), require_any().of(window[2..].to_vec())],
            ),
        };
    }
    cli
}

fn parse_with_constraints() {
    let arguments = (0..10).map(|round| format!("--flag-{}", round * 20 + 8));
    black_box(build_50_constraints().try_parse_from(arguments).unwrap());
}

fn build_half_of_200() -> Command {
    let mut cli = Command::new("bench");
    let keys = add_flags(&mut cli, 200);
    cli.constrain(require_exactly(100), keys);
    cli
}

fn refute() {
    let mut cli = Command::new("bench");
    let keys = add_flags(&mut cli, 200);
    cli.constrain(require_at_least(101), keys.clone()).constrain(accept_at_most(100), keys);
    assert_eq!(cli.verify().findings().len(), 1);
}

/// One pigeon more than there are holes. No search by cases refutes this in reasonable time.
fn build_pigeonholes(holes: usize) -> Command {
    let mut cli = Command::new("bench");
    let keys = add_flags(&mut cli, holes * (holes + 1));
    for pigeon in keys.chunks(holes) {
        cli.constrain(require_any(), pigeon.to_vec());
    }
    for hole in 0..holes {
        cli.constrain(
            mutually_exclusive(),
            keys.iter().copied().skip(hole).step_by(holes).collect::<Vec<_>>(),
        );
    }
    cli
}

fn verify(cli: Command, decided: bool) {
    let report = cli.verify();
    report.assert_ok();
    assert_eq!(report.undecided().len() == 0, decided);
}

fn render_help(options: usize) {
    let mut cli = Command::new("bench");
    cli.settings().show_default(true);
    for index in 0..options {
        let text = "How long to wait for the server before giving up on a request and trying the next one.";
        cli.add(option::<u32>(format!("--option-{index}")).default(30).help(text));
    }
    assert_eq!(black_box(Runner::new().args(["--help"]).run(cli)).exit_code(), 0);
}

/// Each letter filters the whole list, and each key draws a page.
#[cfg(feature = "line-editor")]
fn drive_menu(keys: &str) {
    let mut cli = Command::new("bench");
    let names =
        (0..10_000).map(|index| (format!("Package-{index}"), "A library that does one thing."));
    let name = cli.add(option::<String>("--name").choices(names).prompt("Name").required());
    let args = Runner::new().typing(keys).typing("\n").parse(cli).into_value();
    assert_eq!(args[name], "Package-0");
}
