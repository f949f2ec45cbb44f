//! `negatable_flags`: every long flag has an opposite.

use argloom::{
    Args, Command, HelpStyle, argument, flag, is_set, last_wins, mutually_exclusive, option,
    origins_flag, subcommand,
};

use support::snapshot::assert_snapshot;
use support::{RunnerExt, into_result, render_help, with_args};

fn build_tool() -> Command {
    let mut cli = Command::new("tool");
    cli.settings().negatable_flags(true);
    cli
}

#[test]
fn opposite_overrides_an_env_var_and_the_later_side_wins() {
    let run = |arguments: &str| {
        let mut cli = build_tool();
        let cache = cli.add(flag("-c, --cache").hidden_names("--keep").env("ON"));
        let no_pager = cli.add(flag("--no-pager").env("ON"));
        let args = with_args(arguments).env("ON", "1").parse(cli).into_value();
        (args[cache], args[no_pager])
    };
    assert_eq!(run(""), (true, true));
    assert_eq!(run("--no-cache"), (false, true));
    assert_eq!(run("--no-keep --pager"), (false, false));
    assert_eq!(run("--no-cache -c --no-pager --pager"), (true, false));
}

#[test]
fn setting_is_opt_in_and_inherited() {
    let run = |own: Option<bool>| {
        let mut cli = build_tool();
        cli.add(flag("--color").global());
        cli.add(subcommand("run").define(move |cmd| {
            if let Some(on) = own {
                cmd.settings().negatable_flags(on);
            }
            cmd.add(flag("--fast"));
        }));
        with_args("run --no-color --no-fast").get_errors(cli)
    };
    assert_eq!(run(None), "");
    assert!(run(Some(false)).starts_with("no such option '--no-fast'."), "{}", run(Some(false)));
    assert!(with_args("--no-fast").parse_one(flag("--fast")).is_err());
}

#[test]
fn name_that_is_taken_keeps_its_meaning() {
    let mut cli = build_tool();
    let pager = cli.add(option::<String>("--pager").global());
    let (tls, no_tls) = (cli.add(flag("--tls")), cli.add(flag("--no-tls")));
    cli.add(flag("--no-help"));
    cli.add(subcommand("log").define(|cmd| _ = cmd.add(flag("--no-pager"))));
    let args = with_args("--no-tls --tls log --pager less").parse(cli).into_value();
    assert_eq!((args[tls], args[no_tls], args[pager].as_deref()), (true, true, Some("less")));

    let mut cli = build_tool();
    cli.add(flag("--no-help"));
    assert!(render_help(cli, "").starts_with("Usage:"));
}

#[test]
fn opposite_follows_the_flag_that_shadows() {
    let mut cli = build_tool();
    let outer = cli.add(flag("--all").global().env("ON"));
    cli.add(subcommand("ls").define(move |cmd| {
        let inner = cmd.add(flag("--all").env("ON"));
        cmd.handler(move |args| {
            assert_eq!((args[outer], args[inner]), (true, false));
            Ok(())
        });
    }));
    assert_eq!(with_args("ls --no-all").env("ON", "1").run(cli).exit_code(), 0);
}

#[test]
fn some_flags_get_none() {
    for arg in ["--no-v", "--no-name", "--no-agree", "--no-wait", "--no-show-origins"] {
        let mut cli = build_tool();
        cli.add(flag("-v"));
        cli.add(flag("-name"));
        cli.add(flag("--agree").optional().required());
        cli.add(flag("--wait / --detach"));
        cli.add(origins_flag());
        assert!(with_args(arg).get_errors(cli).starts_with("no such option"), "{arg}");
    }
}

#[test]
fn opposite_sets_nothing_for_a_constraint() {
    let mut cli = build_tool();
    let (json, csv) = (cli.add(flag("--json")), cli.add(flag("--csv")));
    let (color, plain) = (cli.add(flag("--color").env("ON")), cli.add(flag("--plain")));
    cli.constrain(mutually_exclusive(), (json, csv));
    cli.constrain(last_wins(), (color, plain));
    let args =
        with_args("--json --no-csv --plain --no-color").env("ON", "1").parse(cli).into_value();
    assert_eq!([json, csv, color, plain].map(|key| args[key]), [true, false, false, true]);

    let mut cli = build_tool();
    let prod = cli.add(flag("--prod"));
    cli.add(flag("--tls").set_if(is_set(prod), true));
    assert_eq!(
        with_args("--prod --no-tls").get_errors(cli),
        "with --prod, --no-tls cannot be used."
    );
}

argloom::args! {
    #[derive(Debug, PartialEq)]
    struct Mirror {
        verify: bool = flag("--verify").env("VERIFY"),
        retry: bool = flag("--retry").default(true),
    }

    #[derive(Debug)]
    struct Fetch {
        mirror: Option<Mirror> = flatten(),
    } => |cli| {
        cli.settings().negatable_flags(true);
    }
}

#[test]
fn optional_struct_is_in_use_only_if_the_opposite_changes_a_default() {
    let run = |arguments, verify| {
        into_result(with_args(arguments).env("VERIFY", verify).parse_as::<Fetch>()).unwrap().mirror
    };
    assert_eq!(run("", "1"), Some(Mirror { verify: true, retry: true }));
    assert_eq!(run("--no-verify", "1"), None);
    assert_eq!(run("", "0"), None);
    assert_eq!(run("--no-retry", ""), Some(Mirror { verify: false, retry: false }));
    Fetch::command().verify().assert_no_warnings();
}

#[test]
fn opposite_in_an_optional_part_overrides_nothing() {
    let mut cli = build_tool();
    let plain = cli.add(flag("--plain"));
    let part = cli.optional(|cli| [cli.add(flag("--bold")), cli.add(flag("--wide"))]);
    cli.constrain(last_wins(), (plain, part));
    assert!(with_args("--plain --no-bold").parse(cli).into_value()[plain]);
}

fn build_listed() -> Command {
    let mut cli = build_tool();
    cli.add(flag("--cache"));
    cli.add(flag("--no-pager"));
    cli.add(flag("--color").default(true));
    cli.add(flag("--internal").hidden());
    cli.add(subcommand("show").define(|cmd| _ = cmd.add(argument::<String>("NAME"))));
    cli
}

#[test]
fn help_has_one_note_and_shows_only_the_opposite_of_what_is_on() {
    assert_snapshot(
        "opposites/help_has_one_note_and_shows_only_the_opposite_of_what_is_on.txt",
        render_help(build_listed(), ""),
    );
    assert!(!render_help(build_listed(), "show").contains("opposite"));
    let mut modern = build_listed();
    modern.settings().help_style(HelpStyle::modern());
    let page = render_help(modern, "");
    assert!(page.contains("--no-NAME for --NAME") && !page.contains("--no-cache"), "{page}");
}

#[test]
fn opposite_is_suggested_and_is_completed_once_it_is_typed() {
    assert!(
        with_args("--no-cahce").get_errors(build_listed()).contains("Did you mean '--no-cache'?")
    );
    assert!(!with_args("--no-internl").get_errors(build_listed()).contains("--no-internal"));
    let offered = |arg: &str| {
        let found = with_args(arg).complete(build_listed()).unwrap();
        Vec::from_iter(found.candidates().iter().map(|one| one.value())).join(" ")
    };
    assert_eq!(offered("--"), "--cache --no-pager --color --no-color --help");
    assert_eq!(offered("--no"), "--no-cache --no-pager --no-color");
    assert_eq!(offered("--p"), "--pager");
}
