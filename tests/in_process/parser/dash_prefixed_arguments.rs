//! Dash-prefixed arguments that are not options: negative numbers, and subcommands written as
//! flags.

use argloom::{Command, argument, flag, option, subcommand};

use support::{RunnerExt, build_tool, into_result, with_args};

fn list_candidates(command: Command, arguments: &str) -> Vec<String> {
    let found = with_args(arguments).complete(command).unwrap();
    found.candidates().iter().map(|candidate| candidate.value().to_owned()).collect()
}

fn build_without_numbers() -> Command {
    let mut cli = build_tool();
    cli.settings().negative_numbers(false);
    cli
}

#[test]
fn a_number_is_an_unknown_option_when_the_setting_is_off() {
    let command = || {
        let mut cli = build_without_numbers();
        cli.add(option::<i8>("-n"));
        cli.add(argument::<String>("FILE"));
        cli
    };
    assert_eq!(
        with_args("-1").get_errors(command()),
        "no such option '-1'. To pass it as a value, put it after '--'."
    );
    assert_eq!(
        with_args("-n -1").get_errors(command()),
        "option '-n' needs a value. For '-1' as the value of '-n', write '-n=-1'."
    );
    assert_eq!(with_args("-n=-1 -- -1").get_errors(command()), "");
}

#[test]
fn one_parameter_can_allow_numbers_even_those_that_are_options() {
    let parse = |arguments| {
        let mut cli = build_without_numbers();
        let one = cli.add(flag("-1"));
        let shift = cli.add(option::<f32>("--shift").allow_negative_numbers());
        let first = cli.add(argument::<i8>("FIRST").allow_negative_numbers());
        cli.add(argument::<i8>("SECOND"));
        into_result(with_args(arguments).parse(cli))
            .map(|args| (args[one], args[shift], args[first]))
    };
    assert_eq!(parse("--shift -1.5e1 -1"), Ok((false, Some(-15.0), Some(-1))));
    assert_eq!(parse("-2 -1"), Ok((true, None, Some(-2))));
    assert_eq!(
        parse("-2 -3").unwrap_err(),
        "no such option '-3'. To pass it as a value, put it after '--'."
    );
    assert!(parse("--shift -2x").unwrap_err().starts_with("option '--shift' needs a value."));
}

#[test]
fn a_negative_choice_is_offered_only_where_it_is_accepted() {
    let command = || {
        let mut cli = build_without_numbers();
        cli.add(option::<i8>("--up").choices(["-1", "1"]).allow_negative_numbers());
        cli.add(option::<i8>("--down").choices(["-1", "1"]));
        cli
    };
    let all = |name| with_args(name).args([""]).complete(command()).unwrap().candidates().len();
    assert_eq!((all("--up"), all("--down")), (2, 1));
    assert_eq!(list_candidates(command(), "--up -1"), ["-1"]);
}

fn build_packages() -> Command {
    let mut cli = build_tool();
    cli.add(flag("--silent"));
    cli.add(option::<String>("--root").dash_values());
    cli.add(argument::<String>("TAG").multiple());
    cli.add(subcommand("sync").alias("--sync").hidden_alias("-S").define(|cmd| {
        cmd.add(argument::<String>("NAME").required());
    }));
    cli.subcommand_optional(true);
    cli
}

#[test]
fn a_subcommand_can_be_written_as_a_flag() {
    for arguments in ["--sync", "--silent -S", "a b --sync"] {
        assert_eq!(
            with_args(arguments).get_errors(build_packages()),
            "missing argument 'NAME'.",
            "{arguments}"
        );
    }
    for arguments in ["--sync vim", "--root --sync", "-- --sync"] {
        assert_eq!(with_args(arguments).get_errors(build_packages()), "", "{arguments}");
    }
}

#[test]
fn such_a_subcommand_is_completed_and_suggested() {
    assert_eq!(list_candidates(build_packages(), "--s"), ["--silent", "--sync"]);
    assert_eq!(
        with_args("--synk").get_errors(build_packages()),
        "no such option '--synk'. Did you mean '--sync'?"
    );
}
