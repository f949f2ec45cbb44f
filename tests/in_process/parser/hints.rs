//! Hints for a subcommand at the wrong level, a mistyped link, and a value that lacks its quotes.

use argloom::*;
use support::{RunnerExt, build_cloup_tool, build_tool, with_args};

fn build_vcs() -> Command {
    let mut cli = build_tool();
    for name in ["remote", "tag"] {
        cli.add(subcommand(name).define(move |cli| {
            cli.add(subcommand("add"));
            cli.add(subcommand(format!("prune-{name}s")));
            cli.add(subcommand("repair").hidden());
        }));
    }
    cli.add(subcommand("debug").hidden().define(|cli| cli.add(subcommand("dump"))));
    cli.add(subcommand("status"));
    cli
}

#[test]
fn subcommand_of_another_level_is_suggested_with_its_path() {
    for (args, expected) in [
        ("add", "no such command 'add'. Did you mean 'tool remote add' or 'tool tag add'?"),
        ("prune-tags", "no such command 'prune-tags'. Did you mean 'tool tag prune-tags'?"),
        ("help prune-tags", "no such command 'prune-tags'. Did you mean 'tool tag prune-tags'?"),
        ("remote status", "no such command 'status'. Did you mean 'tool status'?"),
        ("repair", "no such command 'repair'. Choose from: remote, tag, status."),
        ("dump", "no such command 'dump'. Choose from: remote, tag, status."),
    ] {
        assert_eq!(with_args(args).get_errors(build_vcs()), expected);
    }
}

#[test]
fn more_than_32_subcommands_are_not_defined_for_a_suggestion() {
    let mut cli = build_tool();
    for number in 0..33 {
        cli.add(subcommand(format!("c{number}")).define(|_| -> () { panic!("defined") }));
    }
    assert_eq!(with_args("add").get_errors(cli), "no such command 'add'.");
}

#[test]
fn mistyped_link_is_suggested_when_an_optional_positional_argument_rejects_it() {
    let get_errors = |args| {
        let mut cli = build_tool();
        cli.chain(|cli| {
            cli.subcommands([
                subcommand("head").define(|cli| cli.add(argument::<u8>("COUNT").default(9))),
                subcommand("skip").define(|cli| cli.add(argument::<u8>("COUNT").required())),
                subcommand("seal").define(|cli| cli.add(argument::<u8>("PIN").secret().default(0))),
            ])
        });
        with_args(args).get_errors(cli)
    };
    let error = "invalid value 'skpi' for 'COUNT': it is not a whole number.";
    assert_eq!(get_errors("head skpi"), format!("{error} Did you mean 'skip'?"));
    assert_eq!(get_errors("skip skpi"), error);
    assert_eq!(get_errors("seal skpi"), "invalid value for 'PIN': it is not a whole number.");
}

#[test]
fn extra_argument_after_a_text_value_suggests_quotes() {
    const HINT: &str = " If the value of '--body' has spaces, put it in quotes.";
    for build in [build_tool, build_cloup_tool] {
        for (args, hint) in [
            ("title --body two extra", HINT),
            ("--body two title extra", HINT),
            ("title extra --body two", ""),
            ("title --body two --draft extra", ""),
            ("title --count 2 extra", ""),
            ("title --kind bug extra", ""),
        ] {
            let mut cli = build();
            cli.add(argument::<String>("TITLE").required());
            cli.add(option::<String>("--body"));
            cli.add(option::<u8>("--count"));
            cli.add(option::<String>("--kind").choices(["bug"]));
            cli.add(flag("--draft"));
            assert_eq!(
                with_args(args).get_errors(cli),
                format!("unexpected argument 'extra'.{hint}")
            );
        }
    }
}
