//! A subcommand's parameter with the id of a global option is the same parameter.

use std::collections::BTreeMap;

use argloom::testing::Runner;
use argloom::types::Shape;
use argloom::*;

use support::{CallCounter, build_tool, into_result, render_help, with_args};

/// `tool`, with `global` and a global `-q` that overrides it, and `tool build`, with `local`.
fn build_command<T: 'static, V: Shape<T>, U: 'static, W: Shape<U>>(
    global: Param<T, V>,
    local: Param<U, W>,
) -> (Command, Key<V>, types::Chosen<W>) {
    let mut cli = build_tool();
    let global = cli.add(global.id("shared").global());
    cli.add(flag("-q").global().overrides_with("shared"));
    let local = cli.subcommands([subcommand("build").define(|cmd| cmd.add(local.id("shared")))]);
    (cli, global, local)
}

/// The values of both declarations, or the error's messages.
fn parse_both<T: 'static, V: Shape<T>, U: 'static, W: Shape<U>>(
    runner: Runner,
    global: Param<T, V>,
    local: Param<U, W>,
) -> Result<(V, W), String> {
    let (cli, global, local) = build_command(global, local);
    into_result(runner.parse(cli)).map(|mut args| (args.take(global), args.take(local)))
}

fn declare_text(names: &'static str) -> Param<String> {
    option(names)
}

fn expect_both(text: &str) -> Result<(Option<String>, Option<String>), String> {
    Ok((Some(text.into()), Some(text.into())))
}

fn answer_with(arguments: &str, answers: &str) -> Runner {
    with_args(arguments).terminal(true).stdin(answers)
}

#[test]
fn either_declaration_sets_both_keys_and_the_last_value_wins() {
    let parse =
        |arguments| parse_both(with_args(arguments), declare_text("-C"), argument::<String>("DIR"));
    for arguments in ["build x", "-C x build", "build -C x", "-C y build x"] {
        assert_eq!(parse(arguments), expect_both("x"), "{arguments}");
    }
    let required = declare_text("--dir").required();
    assert_eq!(parse_both(with_args("-C x build"), declare_text("-C"), required).unwrap().1, "x");
    let repeated =
        parse_both(with_args("build -C x --dir y"), declare_text("-C"), declare_text("--dir"));
    assert!(repeated.unwrap_err().contains("--dir"));
}

#[test]
fn lists_maps_and_counts_accumulate_across_the_subcommand_name() {
    for (arguments, count) in [("build", 0), ("-v build", 1), ("build -vv", 2), ("-vv build -v", 3)]
    {
        let counts = parse_both(with_args(arguments), counter::<u8>("-v"), counter::<u8>("-v"));
        assert_eq!(counts, Ok((count, count)), "{arguments}");
    }
    let list = || option::<u8>("-x").multiple();
    assert_eq!(
        parse_both(with_args("-x1 build -x2"), list(), list()),
        Ok((vec![1, 2], vec![1, 2]))
    );
    let map = || declare_text("-D").entries::<BTreeMap<String, u8>>();
    let expected = BTreeMap::from([("a".to_owned(), 1), ("b".to_owned(), 2)]);
    let maps = parse_both(with_args("-Da=1 build -Db=2"), map(), map());
    assert_eq!(maps, Ok((expected.clone(), expected)));
}

#[test]
fn a_single_valued_declaration_rejects_a_second_list_item() {
    let parse = |arguments| {
        parse_both(with_args(arguments), option::<u8>("-x").multiple(), option::<u8>("-y"))
    };
    assert_eq!(parse("-x1 build"), Ok((vec![1], Some(1))));
    assert!(parse("-x1 build -y2").is_err());
}

#[test]
fn the_source_with_the_highest_precedence_wins() {
    let parse = |runner| {
        parse_both(runner, declare_text("-j").env("JOBS"), declare_text("-j").env("BUILD_JOBS"))
    };
    assert_eq!(parse(with_args("build").env("JOBS", "1")), expect_both("1"));
    assert_eq!(parse(with_args("build").env("JOBS", "1").env("BUILD_JOBS", "2")), expect_both("2"));
    assert_eq!(parse(with_args("-j3 build").env("BUILD_JOBS", "2")), expect_both("3"));
}

#[test]
fn the_deepest_default_reaches_both_keys() {
    let jobs = || option::<u8>("-j");
    assert_eq!(parse_both(with_args("build"), jobs().default_text("1"), jobs()), Ok((1, Some(1))));
    assert_eq!(parse_both(with_args("build"), jobs().default(1), jobs()), Ok((1, Some(1))));
    assert_eq!(parse_both(with_args("build"), jobs(), jobs().default(2)), Ok((Some(2), 2)));
    assert_eq!(parse_both(with_args("build"), jobs().default(1), jobs().default(2)), Ok((2, 2)));
    assert_eq!(parse_both(with_args("build"), jobs().default(1), jobs().required()), Ok((1, 1)));
    let calls = CallCounter::default();
    let lazy = jobs().default_with(calls.wrap_default(3));
    assert_eq!(
        (parse_both(with_args("build"), lazy, jobs()), calls.count()),
        (Ok((3, Some(3))), 1)
    );
}

#[test]
fn implied_values_and_dependent_defaults_reach_both_keys() {
    for (arguments, expected) in [("build", 14), ("--ci build", 1), ("--fast build", 8)] {
        let mut cli = build_tool();
        let (ci, fast) = (cli.add(flag("--ci")), cli.add(flag("--fast")));
        let cores = cli.add(option::<u8>("--cores").default(7));
        let jobs = || option::<u8>("-j").id("jobs");
        let dependent = jobs().set_if(is_set(ci), 1).default_if(is_set(fast), 8);
        let global = cli.add(dependent.default_from(cores, |cores| cores * 2).global());
        let local = cli.subcommands([subcommand("build").define(move |cmd| cmd.add(jobs()))]);
        let mut args = with_args(arguments).parse(cli).into_value();
        assert_eq!((args.take(local), args.take(global)), (Some(expected), expected));
    }
}

#[test]
fn one_answer_reaches_both_keys() {
    let (plain, asked) = (|| declare_text("--zone"), || declare_text("--zone").prompt("Zone"));
    for (global, local) in [(asked(), plain()), (plain(), asked()), (asked(), asked())] {
        assert_eq!(parse_both(answer_with("build", "eu\nus\n"), global, local), expect_both("eu"));
    }
}

#[test]
fn the_restrictions_of_either_declaration_apply() {
    let (plain, limited) = (|| option::<u8>("-j"), || option::<u8>("-j").range(1..=8));
    for arguments in ["build -j100", "-j100 build"] {
        for (global, local) in [(limited(), plain()), (plain(), limited())] {
            let error = parse_both(with_args(arguments), global, local).unwrap_err();
            assert!(error.starts_with("invalid value '100' for '-j'"), "{error}");
        }
    }
    assert!(parse_both(with_args("build"), limited(), plain().default(100)).is_err());
    assert!(parse_both(with_args("build"), plain().required(), plain()).is_err());
    let error =
        parse_both(with_args("build -o x"), option::<u8>("-o"), declare_text("-o")).unwrap_err();
    assert_eq!(error, "invalid value 'x' for '-o': it is not a whole number.");

    let colors = || declare_text("-c").choices([Choice::new("red").alias("r"), "blue".into()]);
    assert!(parse_both(with_args("build -c green"), colors(), declare_text("-c")).is_err());
    assert_eq!(
        parse_both(with_args("build -c r"), declare_text("-c"), colors()),
        expect_both("red")
    );
}

#[test]
fn an_invalid_answer_for_the_global_is_asked_again() {
    let global = option::<u8>("-j").range(1..=8);
    let values =
        parse_both(answer_with("build", "100\n4\n"), global, option::<u8>("-j").prompt("Jobs"));
    assert_eq!(values, Ok((Some(4), Some(4))));
}

#[test]
fn no_config_on_either_declaration_applies() {
    let (plain, barred) = (|| declare_text("--url"), || declare_text("--url").no_config());
    for (global, local, expected) in
        [(plain(), plain(), Some("x")), (barred(), plain(), None), (plain(), barred(), None)]
    {
        let (mut cli, global, local) = build_command(global, local);
        cli.settings().default_map(DefaultMap::new().value("url", "x"));
        let mut args = with_args("build").parse(cli).into_value();
        assert_eq!([args.take(global).as_deref(), args.take(local).as_deref()], [expected; 2]);
    }
}

#[test]
fn an_override_applies_to_both_keys() {
    let parse =
        |arguments| parse_both(with_args(arguments).env("V", "1"), flag("-v"), flag("-v").env("V"));
    assert_eq!(parse("build -v -q"), Ok((false, false)));
    assert_eq!(parse("-v build -q"), Ok((false, false)));
    assert_eq!(parse("build -q"), Ok((false, false)));
    assert_eq!(parse("-q build -v"), Ok((true, true)));
}

#[test]
fn the_subcommands_help_shows_the_constraints_of_the_global() {
    let mut cli = build_tool();
    let quiet = cli.add(flag("--quiet").global());
    cli.add(flag("--verbose").id("verbose").global().conflicts_with(quiet));
    cli.add(subcommand("build").define(|cmd| _ = cmd.add(flag("--verbose").id("verbose"))));
    let page = render_help(cli, "build");
    assert!(page.contains("[not with --quiet]") && page.contains("[not with --verbose]"), "{page}");
}

#[test]
fn an_exclusive_global_does_not_conflict_with_itself() {
    assert_eq!(parse_both(with_args("build -l"), flag("-l").alone(), flag("-l")), Ok((true, true)));
}

#[test]
fn a_typed_default_requires_one_value_type() {
    let error = parse_both(with_args("build"), option::<u8>("-j").default(1), declare_text("-j"));
    assert!(error.unwrap_err().contains("'shared' have different value types"));
}

#[test]
fn a_name_alone_or_an_id_that_is_not_global_shares_nothing() {
    let mut cli = build_tool();
    let outer = (cli.add(flag("-v").global()), cli.add(flag("-n").id("dry")));
    cli.add(subcommand("build").define(|cmd| {
        cmd.add(flag("-v"));
        cmd.add(flag("-n").id("dry"));
    }));
    let args = with_args("build -v -n").parse(cli).into_value();
    assert_eq!((args[outer.0], args[outer.1]), (false, false));
}

#[test]
fn origins_have_one_row_which_is_secret_if_either_declaration_is() {
    let (plain, secret) = (|| declare_text("--token"), || declare_text("--token").secret());
    for arguments in ["--token hunter2 build", "build --token hunter2"] {
        for (global, local) in [(secret(), plain()), (plain(), secret())] {
            let mut cli = build_command(global, local).0;
            cli.add(origins_flag());
            let output = with_args(arguments).args(["--show-origins"]).run(cli);
            let table = output.stdout();
            assert!(table.matches("--token").count() == 1 && !table.contains("hunter2"), "{table}");
        }
    }
}

#[test]
fn replay_includes_the_answer() {
    let cli = build_command(declare_text("--zone").prompt("Zone"), declare_text("--zone")).0;
    let replay = answer_with("build", "eu\n").parse(cli).into_value().replay().unwrap();
    assert_eq!((replay.to_string().as_str(), replay.omitted().len()), ("tool build --zone=eu", 0));
}

#[test]
fn completion_knows_the_choices_and_occurrences_of_the_global() {
    let complete = |arguments: &[&str]| {
        let global = declare_text("--color").choices(["red", "blue"]);
        let found = build_command(global, declare_text("--color")).0.complete(arguments).unwrap();
        Vec::from_iter(found.candidates().iter().map(|it| it.value().to_owned()))
    };
    assert_eq!(complete(&["build", "--color", ""]), ["red", "blue"]);
    assert_eq!(complete(&["build", "--c"]), ["--color"]);
    assert_eq!(complete(&["--color=red", "build", "--c"]), [""; 0]);
}

#[test]
fn verify_checks_a_default_against_every_declaration() {
    let jobs = || option::<u8>("-j");
    let report = build_command(jobs().range(1..=8), jobs().default(100)).0.verify();
    let kinds = Vec::from_iter(report.findings().iter().map(Fault::kind));
    assert_eq!(kinds, [FaultKind::InvalidDefault], "{report}");
}

#[test]
fn a_secrets_file_option_is_shared_too() {
    let (plain, with_file) = (|| declare_text("--token"), || declare_text("--token").or_file());
    let piped = |arguments| with_args(arguments).stdin("hunter2\n");
    for arguments in ["--token-file - build", "build --token-file -"] {
        assert_eq!(parse_both(piped(arguments), with_file(), plain()), expect_both("hunter2"));
    }
    let replaced = piped("--token-file missing build --token-file -");
    assert_eq!(parse_both(replaced, with_file(), with_file()), expect_both("hunter2"));
    assert!(parse_both(piped("--token-file - build --token x"), with_file(), plain()).is_err());
}

argloom::args! {
    struct Mirror {
        exclude: Vec<String> = option("--exclude").id("exclude").global().multiple(),
        action: Action = subcommands(),
    }

    enum Action: subcommands {
        Push { exclude: Vec<String> = option("--exclude").id("exclude").multiple() } = subcommand("push"),
    }
}

#[test]
fn fields_of_the_args_macro_share_a_global() {
    let mirror: Mirror = with_args("--exclude a push --exclude b").parse_as().into_value();
    let Action::Push { exclude } = mirror.action;
    assert_eq!([exclude, mirror.exclude], [["a", "b"]; 2]);
}

#[test]
fn occurrence_before_the_secret_declaration_is_masked() {
    let mut cli = build_tool();
    cli.add(origins_flag());
    cli.add(option::<String>("--token").id("token").global());
    cli.add(subcommand("push").define(|cmd| {
        cmd.add(option::<String>("--token").id("token").secret());
    }));
    let output = with_args("--token hunter1 push --token hunter2 --show-origins").run(cli);
    let table = output.stdout();
    assert!(table.contains("(hidden)") && !table.contains("hunter"), "{table}");
}
