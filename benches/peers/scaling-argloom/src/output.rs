//! The interfaces that describe a command: help, completion, documentation and `verify`.

use std::hint::black_box;

use argloom::testing::Runner;
use argloom::{Command, ManSettings, origins_flag};
use outcome::{Case, SENTENCE, list_names};

use crate::commands::*;

pub const CASES: &[Case] = &[
    ("help: sentences", |count| {
        let mut cli = create_command();
        cli.help(SENTENCE.repeat(count));
        render_help(cli);
    }),
    ("help: options", |count| render_help(create_options(count))),
    ("help: subcommands", |count| {
        render_help(create_subcommands(count))
    }),
    ("help: constraints", |count| {
        render_help(create_conflicts(count))
    }),
    ("completion: options", |count| {
        complete(create_options(count), &["--"], count)
    }),
    ("completion: subcommands", |count| {
        complete(create_subcommands(count), &[""], count)
    }),
    ("completion: choices", |count| {
        complete(create_choices(count), &["--choice", ""], count)
    }),
    ("completion: constraints", |count| {
        complete(
            create_conflicts(count),
            &["--name-000000", "--"],
            2 * count - 2,
        );
    }),
    ("man page: options", |count| {
        render_man_pages(create_options(count))
    }),
    ("man page: subcommands", |count| {
        render_man_pages(create_subcommands(count))
    }),
    ("Markdown: options", |count| {
        drop(black_box(create_options(count).markdown().unwrap()))
    }),
    ("Markdown: subcommands", |count| {
        black_box(create_subcommands(count).markdown().unwrap());
    }),
    ("origins: options", |count| {
        let mut cli = create_options(count);
        cli.add(origins_flag());
        let args = list_names(count).map(|name| format!("--{name}=1"));
        assert_exit_code(
            Runner::new().args(args.chain(["--show-origins".into()])),
            cli,
            0,
        );
    }),
    ("verify: options", |count| {
        create_options(count).verify().assert_ok()
    }),
    ("verify: subcommands", |count| {
        create_subcommands(count).verify().assert_ok()
    }),
    ("verify: constraints", |count| {
        create_conflicts(count).verify().assert_ok()
    }),
];

fn render_help(cli: Command) {
    assert_exit_code(Runner::new().args(["--help"]), cli, 0);
}

fn complete(cli: Command, args: &[&str], min_candidates: usize) {
    assert!(cli.complete(args).unwrap().candidates().len() >= min_candidates);
}

fn render_man_pages(cli: Command) {
    black_box(cli.man_pages(ManSettings::new("2026-01-15")).unwrap());
}
