//! Prompt sessions, answered on a simulated terminal.

use argloom::testing::Runner;
use argloom::{Command, flag, interactive_flag, option};
use outcome::{Case, list_names};

use crate::commands::*;

pub const CASES: &[Case] = &[
    ("prompts: questions", |count| {
        answer(create_prompts(count), "1\n".repeat(count))
    }),
    ("prompts: questions under constraints", |count| {
        let mut cli = create_command();
        for name in list_names(count) {
            let other = cli.add(flag(format!("--not-{name}")));
            cli.add(
                option::<u32>(format!("--{name}"))
                    .conflicts_with(other)
                    .prompt(name),
            );
        }
        answer(cli, "1\n".repeat(count));
    }),
    ("prompts: confirmations", |count| {
        let mut cli = create_command();
        for name in list_names(count) {
            cli.add(flag(format!("--{name}")).prompt(name).abort_on_decline());
        }
        answer(cli, "y\n".repeat(count));
    }),
    ("prompts: replayed answers", |count| {
        let mut cli = create_prompts(count);
        cli.show_replay();
        answer(cli, "1\n".repeat(count));
    }),
    ("prompts: options of --interactive", |count| {
        let mut cli = create_options(count);
        cli.add(interactive_flag());
        assert_exit_code(
            Runner::new().args(["--interactive"]).typing(" \n1\n"),
            cli,
            0,
        );
    }),
    ("prompts: rows of a menu", |count| {
        let mut cli = create_command();
        cli.add(
            option::<String>("--choice")
                .choices(list_names(count))
                .prompt("Choice")
                .required(),
        );
        assert_exit_code(Runner::new().typing("001\n"), cli, 0);
    }),
];

fn create_prompts(count: usize) -> Command {
    let mut cli = create_command();
    for name in list_names(count) {
        cli.add(option::<u32>(format!("--{name}")).prompt(name).required());
    }
    cli
}

fn answer(cli: Command, answers: String) {
    assert_exit_code(Runner::new().terminal(true).stdin(answers), cli, 0);
}
