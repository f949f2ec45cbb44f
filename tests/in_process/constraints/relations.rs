//! Constraints that one parameter declares about others, and the ids that they use.

use argloom::{
    Command, ErrorKind, FaultKind, argument, flag, mutually_exclusive, option, subcommand,
};

use support::{RunnerExt, build_tool, into_result, render_help, with_args};

fn is_accepted(command: Command, arguments: &str) -> bool {
    let parsed = with_args(arguments).parse(command);
    assert!(parsed.error().is_none_or(|error| error.kind() == ErrorKind::Usage));
    parsed.error().is_none()
}

/// Asserts that `command` accepts each of `valid` and rejects each of `invalid`.
#[track_caller]
fn assert_validity(command: impl Fn() -> Command, valid: &[&str], invalid: &[&str]) {
    valid.iter().for_each(|arguments| {
        assert_eq!(with_args(arguments).get_errors(command()), "", "{arguments}")
    });
    invalid.iter().for_each(|arguments| assert!(!is_accepted(command(), arguments), "{arguments}"));
}

fn list_candidates(command: Command, arguments: &str) -> Vec<String> {
    let found = with_args(arguments).complete(command).unwrap();
    found.candidates().iter().map(|candidate| candidate.value().to_owned()).collect()
}

#[test]
fn an_id_may_name_a_later_parameter() {
    let command = || {
        let mut cli = build_tool();
        cli.add(flag("--json").conflicts_with("table").requires("out_file"));
        cli.add(flag("--csv").id("table"));
        cli.add(option::<String>("--out-file"));
        cli
    };
    assert_validity(
        command,
        &["--csv", "--json --out-file x"],
        &["--json", "--json --out-file x --csv"],
    );
}

#[test]
fn a_conflict_declared_on_both_sides_is_one_error() {
    let mut cli = build_tool();
    let json = cli.add(flag("--json").conflicts_with("csv"));
    cli.add(flag("--csv").conflicts_with(json));
    assert_eq!(with_args("--json --csv").parse(cli).error().unwrap().faults().len(), 1);
}

#[test]
fn a_group_conflicts_through_each_member_and_is_required_through_any() {
    let command = || {
        let mut cli = build_tool();
        cli.add(flag("--offline").conflicts_with("remote"));
        cli.add(flag("--retry").requires("remote"));
        let mut remote = cli.group("Remote");
        remote.id("remote").add(flag("--ssh"));
        remote.add(flag("--http"));
        cli
    };
    let valid = ["--ssh --http", "--retry --ssh", "--retry --http", "--offline"];
    assert_validity(command, &valid, &["--retry", "--offline --ssh", "--http --offline"]);
}

#[test]
fn a_subcommand_names_its_own_parameter_before_its_parents() {
    let command = || {
        let mut cli = build_tool();
        cli.add(flag("--offline"));
        cli.add(flag("--all"));
        cli.add(subcommand("sync").define(|cmd| {
            cmd.add(flag("--refresh").conflicts_with("offline").conflicts_with("all"));
            cmd.add(flag("--all"));
        }));
        cli
    };
    let invalid = ["--offline sync --refresh", "sync --all --refresh"];
    assert_validity(command, &["--all sync --refresh"], &invalid);
}

#[test]
fn verify_finds_an_unknown_id_and_suggests_the_nearest() {
    let mut cli = build_tool();
    cli.add(flag("--offline"));
    cli.add(subcommand("sync").define(|cmd| {
        cmd.add(flag("--refresh").conflicts_with("ofline"));
    }));
    let report = cli.verify();
    assert_eq!(report.findings()[0].kind(), FaultKind::BadDeclaration);
    assert_eq!(
        report.to_string(),
        "the definition of 'tool sync' is wrong: a constraint names 'ofline', which is not the id of a \
         parameter or a group. Did you mean 'offline'?\n"
    );
}

#[test]
fn the_later_of_two_overriding_options_wins_whichever_declares_it() {
    for (arguments, expected) in [("-a -b", (false, true)), ("-b -a", (true, false))] {
        let mut cli = build_tool();
        let (a, b) = (cli.add(flag("-a").overrides_with("b")), cli.add(flag("-b")));
        let args = with_args(arguments).parse(cli).into_value();
        assert_eq!((args[a], args[b]), expected);
    }
}

#[test]
fn an_option_that_overrides_itself_may_repeat() {
    let mut cli = build_tool();
    cli.settings().allow_repeats(false);
    let level = cli.add(option::<u8>("-l").overrides_with("l"));
    assert_eq!(into_result(with_args("-l1 -l2").parse(cli)).unwrap()[level], Some(2));
}

fn build_upgrade_command() -> Command {
    let mut cli = build_tool();
    cli.add(argument::<String>("NAME").multiple().required());
    cli.add(flag("--all").conflicts_with("name"));
    cli.add(flag("--list").alone());
    cli
}

#[test]
fn a_conflict_waives_a_required_list() {
    assert_validity(
        build_upgrade_command,
        &["--all", "--list", "x y"],
        &["", "--all x", "--list --all"],
    );
}

#[test]
fn the_solver_and_completion_know_a_waiver() {
    build_upgrade_command().verify().assert_ok();
    assert_eq!(list_candidates(build_upgrade_command(), "--a"), ["--all"]);
    assert!(list_candidates(build_upgrade_command(), "x --a").is_empty());
}

#[test]
fn a_requirement_that_can_be_waived_is_still_shown() {
    let page = render_help(build_upgrade_command(), "");
    assert!(page.contains("Usage: tool [OPTIONS] <NAME>..."), "{page}");
    assert!(page.contains("[not with --all]"), "{page}");
}

#[test]
fn a_conflict_waives_what_another_option_requires() {
    let command = || {
        let mut cli = build_tool();
        cli.add(option::<String>("--group").requires("list"));
        cli.add(flag("--list"));
        cli.add(flag("--choose").conflicts_with("list"));
        cli.add(flag("--no-list").overrides_with("list"));
        cli
    };
    assert_validity(command, &["--choose --group x", "--group x --list --no-list"], &["--group x"]);
}

#[test]
fn a_key_with_no_value_for_absent_is_never_waived() {
    let mut cli = build_tool();
    cli.add(option::<String>("--name").required().conflicts_with("all"));
    cli.add(flag("--all"));
    assert_eq!(with_args("--all").get_errors(cli), "missing option '--name'.");
}

#[test]
fn a_plain_constraint_waives_nothing() {
    let mut cli = build_tool();
    let (list, choose) = (cli.add(flag("--list")), cli.add(flag("--choose")));
    cli.add(flag("--group").requires(list));
    cli.constrain(mutually_exclusive(), (list, choose));
    assert!(!is_accepted(cli, "--choose --group"));
}
