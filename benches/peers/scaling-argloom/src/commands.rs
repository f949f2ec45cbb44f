//! The commands that the cases share. `scaling-clap` declares the same ones.

use argloom::testing::Runner;
use argloom::{Command, flag, option, subcommand};
use outcome::{SENTENCE, list_names};

pub fn create_command() -> Command {
    Command::new("scaling")
}

pub fn create_options(count: usize) -> Command {
    let mut cli = create_command();
    for name in list_names(count) {
        cli.add(option::<u32>(format!("--{name}")).help(SENTENCE));
    }
    cli
}

pub fn create_subcommands(count: usize) -> Command {
    let mut cli = create_command();
    for name in list_names(count).rev() {
        cli.add(subcommand(name).help(SENTENCE));
    }
    cli
}

pub fn create_choices(count: usize) -> Command {
    let mut cli = create_command();
    cli.add(option::<String>("--choice").choices(list_names(count)));
    cli
}

/// `count` pairs of conflicting flags: `--NAME` and `--not-NAME`.
pub fn create_conflicts(count: usize) -> Command {
    let mut cli = create_command();
    for name in list_names(count) {
        let first = cli.add(flag(format!("--{name}")));
        cli.add(flag(format!("--not-{name}")).conflicts_with(first));
    }
    cli
}

/// Runs `cli`, and checks that it took the path that the case is to measure.
#[track_caller]
pub fn assert_exit_code(runner: Runner, cli: Command, expected: u8) {
    let output = runner.run(cli);
    assert_eq!(output.exit_code(), expected, "{:.400}", output.stderr());
}
