//! Which command or parameter receives an argument: shadowing, default and external subcommands,
//! prefixes, the `help` subcommand, and conditions on the subcommand.

use argloom::*;
use support::{RunnerExt, build_tool, into_result, render_help, with_args};

fn parse_path(arguments: &str, cli: Command) -> Result<String, String> {
    let args = support::into_result(with_args(arguments).parse(cli))?;
    Ok(args.subcommand_path().collect::<Vec<_>>().join(" "))
}

fn list_candidates(arguments: &str, cli: Command) -> Vec<String> {
    let found = cli.complete(arguments.split(' ')).unwrap();
    found.candidates().iter().map(|candidate| candidate.value().to_owned()).collect()
}

fn build_shadowing() -> (Command, Key<Vec<String>>) {
    let mut cli = build_tool();
    let site = cli.add(option::<String>("-S, --site").multiple().global());
    cli.add(subcommand("use").define(|cmd| {
        cmd.add(flag("--site"));
        cmd.subcommand_optional(true).add(subcommand("deep"));
    }));
    (cli, site)
}

#[test]
fn local_option_shadows_one_name_in_its_own_command_alone() {
    let (cli, site) = build_shadowing();
    let args = with_args("--site a use --site -S b deep --site c").parse(cli).into_value();
    assert_eq!(args[site], ["a", "b", "c"]);
    assert!(render_help(build_shadowing().0, "use").contains("Global options:\n  -S <"));
    assert_eq!(list_candidates("use -", build_shadowing().0), ["--site", "-S", "--help"]);
}

#[test]
fn required_arguments_are_served_first_and_then_the_earlier() {
    for (words, expected) in
        [("r", ",,r,"), ("a r", "a,,r,"), ("a r z", "a,,r,z"), ("a m m r z", "a,mm,r,z")]
    {
        let mut cli = build_tool();
        let first = cli.add(argument::<String>("FIRST").default(""));
        let middle = cli.add(argument::<String>("MIDDLE").multiple());
        let needed = cli.add(argument::<String>("NEEDED").required());
        let last = cli.add(argument::<String>("LAST").default(""));
        let args = with_args(words).parse(cli).into_value();
        let actual = [&*args[first], &args[middle].concat(), &args[needed], &args[last]].join(",");
        assert_eq!(actual, expected);
    }
}

#[test]
fn token_after_dashes_is_positional_before_it_is_a_subcommand() {
    let build = || {
        let mut cli = build_tool();
        cli.add(argument::<String>("FILE"));
        cli.subcommand_optional(true).add(subcommand("clean"));
        cli
    };
    assert_eq!(parse_path("-- clean", build()), Ok("".into()));
    assert_eq!(parse_path("-- clean clean", build()), Ok("clean".into()));
    assert_eq!(list_candidates("-- c", build()), [""; 0]);
}

#[test]
fn subcommand_in_place_of_its_parents_argument_blames_the_argument() {
    let build = || {
        let mut cli = build_tool();
        cli.add(argument::<String>("SITE").required());
        cli.add(subcommand("info").define(|cmd| _ = cmd.add(flag("--long"))));
        cli
    };
    assert_eq!(parse_path("info --long", build()), Err("missing argument 'SITE'.".into()));
    assert_eq!(parse_path("info info", build()), Ok("info".into()));
    assert!(render_help(build(), "info").contains("--long"));
}

fn with_default() -> Command {
    let mut cli = build_tool();
    cli.add(flag("-l, --loud"));
    cli.add(subcommand("list"));
    cli.add(subcommand("run").default().define(|cmd| {
        cmd.add(flag("-f, --force"));
        cmd.add(argument::<String>("TASK").choices(["lint", "list", "-x"]));
    }));
    cli
}

#[test]
fn default_subcommand_gets_the_arguments_that_its_parent_has_no_use_for() {
    for arguments in ["", "--loud", "-l lint", "--force list", "-- list", "-- -x", "run"] {
        assert_eq!(parse_path(arguments, with_default()), Ok("run".into()), "{arguments}");
    }
    assert_eq!(parse_path("-l list", with_default()), Ok("list".into()));
    assert!(parse_path("lint --loud", with_default()).unwrap_err().contains("an option of 'tool'"));
    assert!(render_help(with_default(), "").contains("[COMMAND]"));
}

#[test]
fn completion_offers_the_default_subcommands_arguments_too() {
    assert_eq!(list_candidates("l", with_default()), ["list", "lint"]);
    assert_eq!(list_candidates("--f", with_default()), ["--force"]);
}

#[test]
fn external_subcommand_keeps_its_arguments_and_runs_its_handler() {
    let build = || {
        let mut cli = build_tool();
        cli.add(flag("-v").global());
        cli.add(subcommand("status"));
        cli.add(external_subcommand().define(|cmd| {
            cmd.handler(|args| {
                let external = args.external_command().unwrap();
                Err(format!("{:?} {:?}", external.name(), external.args()).into())
            });
        }));
        cli
    };
    let output = with_args("-v lint -v -- --help").run(build());
    assert_eq!(output.stderr(), "error: \"lint\" [\"-v\", \"--\", \"--help\"]\n");
    assert_eq!(parse_path("-- status", build()), Ok("".into()));
    assert_eq!(parse_path("status", build()), Ok("status".into()));
    assert!(parse_path("--nope", build()).unwrap_err().starts_with("no such option"));
    assert!(build().verify().is_ok() && build().markdown().is_ok());
}

#[test]
fn two_default_subcommands_are_rejected() {
    let mut cli = with_default();
    cli.add(subcommand("other").default());
    assert!(with_args("").get_errors(cli).contains("two default subcommands"));
}

fn with_prefixes() -> Command {
    let mut cli = build_tool();
    cli.settings().match_prefixes(true).help_subcommand(true);
    cli.subcommand_optional(true);
    cli.add(flag("--verbose, --verbosity"));
    cli.add(flag("--verify").hidden());
    cli.add(flag("--version-check"));
    cli.add(subcommand("stat"));
    cli.add(subcommand("status").hidden_alias("info"));
    cli
}

#[test]
fn unique_prefix_matches_and_an_exact_name_wins() {
    for (arguments, expected) in
        [("--verb stat", "stat"), ("--veri statu", "status"), ("in", "status")]
    {
        assert_eq!(parse_path(arguments, with_prefixes()), Ok(expected.into()));
    }
    assert!(with_args("--he").run(with_prefixes()).stdout().starts_with("Usage: tool"));
}

#[test]
fn ambiguous_prefix_lists_the_visible_matches() {
    assert_eq!(
        parse_path("--ver", with_prefixes()).unwrap_err(),
        "'--ver' is the start of several names. Did you mean '--verbose' or '--version-check'?"
    );
    let parsed = with_args("sta").parse(with_prefixes());
    assert_eq!(parsed.error().unwrap().faults()[0].kind(), FaultKind::Ambiguous);
}

#[test]
fn help_subcommand_shows_a_page_or_names_the_unknown_topic() {
    let page = |arguments| with_args(arguments).run(with_prefixes()).stdout().to_owned();
    assert_eq!(page("help status"), page("status --help"));
    assert_eq!(page("help"), page("--help"));
    let errors = with_args("help stauts").get_errors(with_prefixes());
    assert!(errors.starts_with("no such command 'stauts'. Did you mean"), "{errors}");
    assert_eq!(list_candidates("help s", with_prefixes()), ["stat", "status"]);
}

#[test]
fn declared_help_subcommand_wins_over_the_built_in_one() {
    let mut cli = with_prefixes();
    cli.add(subcommand("help"));
    assert_eq!(parse_path("help", cli), Ok("help".into()));
}

fn build_notes(tested: &'static str) -> Command {
    let mut cli = build_tool();
    let file = cli.add(option::<String>("--file"));
    cli.add(subcommand("init").alias("new"));
    cli.add(subcommand("list"));
    cli.constrain(
        when(cli.subcommand_is(tested)).then(accept_none()).otherwise(require_all()),
        file,
    );
    cli
}

#[test]
fn constraint_can_depend_on_the_subcommand() {
    assert_eq!(parse_path("new", build_notes("init")), Ok("init".into()));
    assert!(parse_path("list", build_notes("init")).unwrap_err().starts_with("--file is required"));
    assert!(!parse_path("lsit", build_notes("init")).unwrap_err().contains("--file"));
    assert_eq!(list_candidates("--file x ", build_notes("init")), ["list", "help"]);
    assert!(
        with_args("list").get_errors(build_notes("inti")).contains("'inti', which is not declared")
    );
}

#[test]
fn parsing_switches_are_inherited_from_settings_but_not_from_a_command() {
    let build = |inherited: bool| {
        let mut cli = build_tool();
        if inherited {
            cli.settings().allow_extra_args(true).ignore_unknown_options(true);
        } else {
            cli.allow_extra_args(true).ignore_unknown_options(true);
        }
        cli.add(subcommand("run"));
        cli
    };
    assert_eq!(
        with_args("run --what x").parse(build(true)).into_value().extra_args(),
        ["--what", "x"]
    );
    assert!(parse_path("run --what x", build(false)).is_err());
}

fn build_builder_tool() -> Command {
    let mut cli = build_tool();
    cli.add(flag("--force"));
    cli.add(option::<String>("--color").bare_value("always"));
    cli.add(subcommand("build").define(|cmd| {
        cmd.add(option::<String>("--target").required());
        cmd.add(option::<String>("-p, --password").secret());
    }));
    cli
}

#[test]
fn misplaced_argument_gets_a_hint_and_only_one_error() {
    for (arguments, expected) in [
        (
            "--target x build",
            "no such option '--target'. It is an option of 'build': put it after that.",
        ),
        ("--no-force build --target x", "no such option '--no-force'."),
        (
            "--color never",
            "no such command 'never'. For 'never' as the value of '--color', write '--color=never'.",
        ),
    ] {
        assert_eq!(with_args(arguments).get_errors(build_builder_tool()), expected);
    }
    let mut cli = build_builder_tool();
    cli.settings().help_subcommand(false);
    assert_eq!(with_args("help").get_errors(cli), "no such command 'help'. Did you mean '--help'?");
}

#[test]
fn secret_in_one_token_with_its_option_is_never_shown() {
    for arguments in [
        &["--password hunter2", "build"][..],
        &["--password hunter2"],
        &["--passwordhunter2", "build"],
        &["-phunter2", "build"],
        &["build", "--password hunter2"],
        &["build --password hunter2"],
        &["build", "--", "--password hunter2"],
        &["build", "x --password=hunter2"],
    ] {
        let parsed = with_args("").args(arguments).parse(build_builder_tool());
        let everything =
            format!("{} {:?}", parsed.stderr(), parsed.error().unwrap().faults()[0].word());
        assert!(!everything.contains("hunter2"), "{arguments:?}: {everything}");
    }
}

#[test]
fn only_a_last_list_keeps_a_subcommand_s_name_as_clap_does() {
    let copy = |with_destination: bool| {
        let mut cli = build_tool();
        cli.subcommand_optional(true);
        cli.add(flag("-v"));
        cli.add(argument::<String>("SOURCE").multiple());
        if with_destination {
            cli.add(argument::<String>("DEST").required());
        }
        cli.add(subcommand("show"));
        cli
    };
    assert_eq!(parse_path("a b show", copy(false)).unwrap(), "");
    assert_eq!(parse_path("a b -v show", copy(false)).unwrap(), "show");
    assert_eq!(parse_path("a b show", copy(true)).unwrap(), "show");
}

#[test]
fn subcommand_ends_an_options_list_once_that_is_asked_for() {
    for (setting, arguments, expected) in [
        (None, "--tag a run", ("a run", None)),
        (Some(false), "--tag a run", ("a run", None)),
        (Some(true), "--tag a run", ("a", Some("run"))),
        (Some(true), "--tag run run", ("run", Some("run"))),
    ] {
        let mut cli = build_tool();
        cli.subcommand_optional(true).add(subcommand("run"));
        let tags = cli.add(option::<String>("--tag").multiple().words(1..));
        if let Some(on) = setting {
            cli.settings().subcommands_end_lists(on);
        }
        let args = into_result(with_args(arguments).parse(cli)).unwrap();
        assert_eq!(
            (&*args[tags].join(" "), args.subcommand_path().next()),
            expected,
            "{arguments}"
        );
    }
}
