//! Command lines that are accepted, and command lines that are rejected.

use argloom::testing::Runner;
use argloom::{Command, argument, flag, last_wins, option, require_one, subcommand, variant};
use outcome::{Case, list_names};

use crate::commands::*;

pub const CASES: &[Case] = &[
    ("parse: positional arguments", |count| {
        let mut cli = create_command();
        cli.add(argument::<String>("NAME").multiple());
        assert_accepted(cli, list_names(count));
    }),
    ("parse: values of one option", |count| {
        let mut cli = create_command();
        cli.add(option::<String>("--names").words(0..));
        assert_accepted(
            cli,
            ["--names".to_owned()].into_iter().chain(list_names(count)),
        );
    }),
    ("parse: overriding options", |count| {
        let mut cli = create_command();
        let name = cli.add(option::<String>("--name").multiple());
        let nameless = cli.add(flag("--nameless").allow_repeats());
        cli.constrain(last_wins(), (name, nameless));
        let args = ["--name=a", "--name=b", "--nameless"].into_iter().cycle();
        assert_accepted(cli, args.take(count).map(str::to_owned));
    }),
    ("parse: options", |count| {
        assert_accepted(
            create_options(count),
            list_names(count).map(|name| format!("--{name}=1")),
        );
    }),
    ("parse: subcommands", |count| {
        assert_accepted(create_subcommands(count), list_names(1))
    }),
    ("parse: names of a multicall program", |count| {
        let mut cli = create_subcommands(count);
        cli.multicall(true);
        assert_accepted(cli, ["/usr/bin/name-000000".to_owned()]);
    }),
    ("parse: constraints", |count| {
        assert_accepted(
            create_conflicts(count),
            list_names(count).map(|name| format!("--{name}")),
        );
    }),
    ("parse: computed defaults", |count| {
        let mut cli = create_command();
        let mut previous = cli.add(option::<u32>("--first").default(0));
        for name in list_names(count) {
            previous = cli.add(option(format!("--{name}")).default_from(previous, |n| n + 1));
        }
        assert_accepted(cli, []);
    }),
    ("parse: variants of a tagged enum", |count| {
        let mut cli = create_command();
        let variants =
            list_names(count).map(|name| variant(name, |cli| cli.add(option::<u32>("--size"))));
        cli.tagged(option("--kind"), variants);
        assert_accepted(
            cli,
            ["--kind=name-000001".to_owned(), "--size=1".to_owned()],
        );
    }),
    ("parse: arguments of a chain", |count| {
        let mut cli = create_command();
        cli.chain(|cli| {
            cli.subcommands([
                subcommand("add").define(|cli| cli.add(argument::<u32>("N").array::<3>()))
            ])
        });
        let args = ["add", "1", "2", "3"].into_iter().cycle();
        assert_accepted(cli, args.take(count.next_multiple_of(4)).map(str::to_owned));
    }),
    ("parse: conflicts between sources", |count| {
        let mut cli = create_command();
        for name in list_names(count) {
            let typed = cli.add(flag(format!("--{name}")));
            let exported = cli.add(flag(format!("--not-{name}")).env("ON"));
            cli.constrain(require_one(), (typed, exported));
        }
        let args = list_names(count).map(|name| format!("--{name}"));
        assert_exit_code(Runner::new().env("ON", "1").args(args), cli, 0);
    }),
    ("error: unknown option", |count| {
        assert_rejected(create_options(count), ["--nmae-000001"])
    }),
    ("error: unknown subcommand", |count| {
        assert_rejected(create_subcommands(count), ["nmae-000001"]);
    }),
    ("error: invalid choice", |count| {
        assert_rejected(create_choices(count), ["--choice=nmae-000001"]);
    }),
    ("error: missing options", |count| {
        let mut cli = create_command();
        for name in list_names(count) {
            cli.add(option::<u32>(format!("--{name}")).required());
        }
        assert_rejected(cli, []);
    }),
    ("error: violated constraint", |count| {
        assert_rejected(
            create_conflicts(count),
            ["--name-000000", "--not-name-000000"],
        );
    }),
];

#[track_caller]
fn assert_accepted(cli: Command, args: impl IntoIterator<Item = String>) {
    assert!(cli.try_parse_from(args).is_ok());
}

#[track_caller]
fn assert_rejected<const N: usize>(cli: Command, args: [&str; N]) {
    assert_exit_code(Runner::new().args(args), cli, 2);
}
