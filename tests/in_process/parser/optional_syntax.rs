//! The opt-in syntax of options and arguments.

use argloom::testing::Runner;
use argloom::*;
use support::{RunnerExt, build_tool, render_help, with_args};

fn declare_text(names: &'static str) -> Param<String> {
    option(names)
}

fn to_strings<const N: usize>(arguments: [&str; N]) -> Vec<String> {
    arguments.map(String::from).into()
}

#[test]
fn list_ends_at_its_maximum_an_option_or_the_dashes() {
    for (arguments, pane, rest) in [
        ("--pane a b c d", &["a", "b", "c"][..], &["d"][..]),
        ("--pane a -v b", &["a"], &["b"]),
        ("--pane a -- b", &["a"], &["b"]),
        ("--pane=a b", &["a"], &["b"]),
        ("-pa b", &["a"], &["b"]),
        ("--pane -5 -", &["-5", "-"], &[]),
    ] {
        let mut cli = build_tool();
        let key = cli.add(declare_text("-p, --pane").words(1..=3).required());
        let free = cli.add(argument::<String>("REST").multiple());
        cli.add(flag("-v"));
        let args = with_args(arguments).parse(cli).into_value();
        assert!(args[key] == pane && args[free] == rest, "{arguments}");
    }
}

#[test]
fn too_few_values_say_what_to_type() {
    let range = || declare_text("--range").words(2..);
    assert_eq!(
        with_args("--range a").parse_one(range()).unwrap_err(),
        "'--range' needs at least 2 values."
    );
    assert_eq!(
        with_args("--range=a b").parse_one(range()).unwrap_err(),
        "'--range' needs at least 2 values. Give them as separate arguments after '--range'."
    );
}

#[test]
fn list_of_no_values_differs_from_no_list() {
    let tags = || declare_text("--tags").words(0..);
    assert_eq!(with_args("").parse_one(tags()), Ok(None));
    assert_eq!(with_args("--tags").parse_one(tags()), Ok(Some(vec![])));
    assert_eq!(
        with_args("--tags").parse_one(tags().bare_value("a b")),
        Ok(Some(to_strings(["a", "b"])))
    );
}

#[test]
fn terminator_is_dropped_optional_and_ordinary_elsewhere() {
    let mut cli = build_tool();
    let exec = cli.add(declare_text("-x").words(1..=3).dash_values().until(";").multiple());
    let ignore_case = cli.add(flag("-i"));
    let free = cli.add(argument::<String>("REST").multiple());
    let args = with_args("-x rm -i ; ; -x a -- --help ; -x echo").parse(cli).into_value();
    assert_eq!(args[exec], [vec!["rm", "-i"], vec!["a", "--", "--help"], vec!["echo"]]);
    assert!(!args[ignore_case] && args[free] == [";"]);
}

#[test]
fn each_value_of_a_list_is_split_and_checked() {
    let sizes = || option::<u8>("--size").range(1..=9).words(1..).delimiter(',').multiple();
    assert_eq!(
        with_args("--size 1,2 3 --size 4").parse_one(sizes()),
        Ok(vec![vec![1, 2, 3], vec![4]])
    );
    assert!(with_args("--size 1 10").parse_one(sizes()).unwrap_err().contains("'10'"));
}

#[test]
fn list_comes_from_an_env_var_a_config_and_an_answer() {
    let exec =
        || declare_text("--exec").words(1..=2).until(";").multiple().env("EXEC").env_delimiter(' ');
    let two = vec![to_strings(["rm", "-i"]), to_strings(["ls"])];
    assert_eq!(with_args("").env("EXEC", "rm -i ; ls ;").parse_one(exec()), Ok(two));
    let error = with_args("").env("EXEC", "a b c").parse_one(exec()).unwrap_err();
    assert!(error.ends_with("expected at most 2 values, got 3."), "{error}");

    let mut cli = build_tool();
    let pane = cli.add(declare_text("--pane").words(1..));
    cli.settings().default_map(DefaultMap::new().list("pane", ["a b", "c"]));
    assert_eq!(with_args("").parse(cli).into_value()[pane], Some(to_strings(["a b", "c"])));

    let asked = declare_text("--pane").words(2..).prompt("Panes");
    assert_eq!(with_args("").stdin("a, b\n").prompt_one(asked), Ok(Some(to_strings(["a", "b"]))));
}

#[test]
fn argument_can_take_a_range_of_values() {
    let point = || argument::<u8>("POINT").words(2..=3).required();
    assert_eq!(with_args("1 2 3").parse_one(point()), Ok(vec![1, 2, 3]));
    assert!(
        with_args("1")
            .parse_one(point())
            .unwrap_err()
            .ends_with("expected at least 2 values, got 1.")
    );
    assert_eq!(with_args("1 2 3 4").parse_one(point()).unwrap_err(), "unexpected argument '4'.");
}

#[test]
fn optional_list_is_none_until_it_is_given() {
    let tags = || declare_text("--tag").multiple().optional();
    assert_eq!(with_args("").parse_one(tags()), Ok(None));
    assert_eq!(with_args("--tag a --tag b").parse_one(tags()), Ok(Some(to_strings(["a", "b"]))));

    let mut cli = build_tool();
    let all = cli.add(flag("--all"));
    let tags = cli.add(tags().default_if(is_set(all), ["x"]));
    assert_eq!(with_args("--all").parse(cli).into_value()[tags], Some(to_strings(["x"])));
}

#[test]
fn optional_value_tells_absent_bare_and_given_apart() {
    let port = || option::<u16>("-p, --port").optional_value().env("PORT");
    assert_eq!(with_args("").parse_one(port()), Ok(None));
    assert_eq!(with_args("--port").parse_one(port()), Ok(Some(None)));
    assert_eq!(with_args("-p80").parse_one(port()), Ok(Some(Some(80))));
    assert_eq!(with_args("--port 80").parse_one(port().detached()), Ok(Some(Some(80))));
    assert_eq!(with_args("").env("PORT", "81").parse_one(port()), Ok(Some(Some(81))));
    assert_eq!(with_args("-p -p=1").parse_one(port().multiple()), Ok(vec![None, Some(1)]));
}

#[test]
fn detached_value_is_never_an_option() {
    let mut cli = build_tool();
    let clear = cli.add(declare_text("--clear").bare_value("screen").detached().multiple());
    cli.add(flag("-v"));
    let args = with_args("--clear reset --clear -v --clear --").parse(cli).into_value();
    assert_eq!(args[clear], ["reset", "screen", "screen"]);
}

#[test]
fn equals_only_leaves_the_rest_of_a_cluster_alone() {
    let mut cli = build_tool();
    let classify = cli.add(declare_text("-F").bare_value("always").equals_only().multiple());
    let long = cli.add(flag("-l"));
    let args = with_args("-Fl -F=never").parse(cli).into_value();
    assert!(args[long] && args[classify] == ["always", "never"]);
    assert_eq!(
        with_args("--mode fast").parse_one(declare_text("--mode").equals_only()).unwrap_err(),
        "option '--mode' needs a value. Write it as '--mode=VALUE'."
    );
}

#[test]
fn hidden_names_and_choices_work_and_are_never_shown() {
    let build = || {
        let mut cli = build_tool();
        let kinds = [Choice::new("file").alias("f"), Choice::new("socket").hidden()];
        let kind =
            cli.add(declare_text("--type").hidden_names("--kind, -K").choices(kinds).ignore_case());
        let cache = cli.add(flag("--cache").hidden_names("/ --uncached").default(true));
        (cli, kind, cache)
    };
    let (cli, kind, cache) = build();
    let args = with_args("-K F --uncached").parse(cli).into_value();
    assert_eq!((args[kind].as_deref(), args[cache]), (Some("file"), false));
    assert_eq!(with_args("--type socket").get_errors(build().0), "");

    let candidates =
        |arguments: &str| format!("{:?}", with_args(arguments).complete(build().0).unwrap());
    let shown = [
        render_help(build().0, ""),
        with_args("--kinds --uncache --type sockets")
            .get_errors(build().0)
            .replace("'sockets'", ""),
        candidates("--"),
        candidates("--type="),
    ];
    for hidden in ["--kind'", "--kind ", "--kind\"", "-K", "--uncached", "socket"] {
        assert!(!shown.concat().contains(hidden), "{hidden} in {shown:?}");
    }
}

#[test]
fn type_may_accept_values_that_it_does_not_list() {
    #[derive(Debug, PartialEq)]
    struct Jobs(u8);

    impl std::str::FromStr for Jobs {
        type Err = InvalidChoice;

        fn from_str(arg: &str) -> Result<Self, InvalidChoice> {
            let count = if arg == "auto" { Ok(0) } else { arg.parse() };
            count.map(Jobs).map_err(|_| InvalidChoice::new(["auto"]))
        }
    }
    assert_eq!(with_args("-j4").parse_one(option("-j")), Ok(Some(Jobs(4))));
    assert_eq!(
        with_args("-jaut").parse_one(option::<Jobs>("-j")).unwrap_err(),
        "invalid value 'aut' for '-j': choose from auto. Did you mean 'auto'?"
    );
    assert!(with_args("-j4").parse_one(option::<Jobs>("-j").choices(["auto"])).is_err());
}

#[test]
fn choices_can_be_normalised_as_names_are() {
    for (on, valid) in [(false, false), (true, true)] {
        let mut cli = build_tool();
        let mode = cli.add(declare_text("--mode").choices(["dry-run"]));
        cli.settings().normalize_tokens(|name| name.replace('_', "-")).normalize_choices(on);
        let parsed = with_args("--mode dry_run").parse(cli);
        assert_eq!(
            parsed.value().and_then(|args| args[mode].as_deref()),
            valid.then_some("dry-run")
        );
    }
}

#[test]
fn trailing_list_keeps_every_value_from_its_first() {
    let mut cli = build_tool();
    let verbose = cli.add(counter::<u8>("-v"));
    let host = cli.add(argument::<String>("HOST").required());
    let command = cli.add(argument::<String>("COMMAND").multiple().trailing());
    let args = with_args("-v db -v ls -v -- --help –v").parse(cli).into_value();
    assert_eq!((args[verbose], &*args[host]), (2, "db"));
    assert_eq!(args[command], ["ls", "-v", "--", "--help", "–v"]);
}

#[test]
fn argument_with_dash_values_takes_only_what_is_not_an_option() {
    for (arguments, pattern) in [("-i -ix", "-ix"), ("--what=x -i", "--what=x"), ("-ii a", "a")] {
        let mut cli = build_tool();
        let ignore_case = cli.add(flag("-i").allow_repeats());
        let key = cli.add(argument::<String>("PATTERN").dash_values().required());
        let args = with_args(arguments).parse(cli).into_value();
        assert!(args[ignore_case] && args[key] == pattern, "{arguments}");
    }
}

#[test]
fn argument_after_dashes_takes_nothing_else() {
    let passed = || argument::<String>("ARGS").multiple().after_dashes();
    assert_eq!(with_args("-- -a -- b").parse_one(passed()), Ok(to_strings(["-a", "--", "b"])));
    assert_eq!(
        with_args("a").parse_one(passed()).unwrap_err(),
        "unexpected argument 'a'. The values of ARGS go after '--'."
    );
    let single = argument::<String>("ONE").after_dashes();
    assert_eq!(with_args("-- a b").parse_one(single).unwrap_err(), "unexpected argument 'b'.");
}

#[test]
fn overridden_occurrence_counts_again_from_nothing_and_stays_unset() {
    let build = || {
        let mut cli = build_tool();
        let verbose = cli.add(counter::<u8>("-v").env("VERBOSE"));
        let quiet = cli.add(flag("-q"));
        let level = cli.add(option::<u8>("--level"));
        cli.constrain(last_wins(), (verbose, quiet)).constrain(last_wins(), (quiet, level));
        (cli, verbose, quiet)
    };
    for (arguments, expected) in [
        ("-vv -q -v", (1, false)),
        ("-q -v -q", (0, true)),
        ("-v --level 1", (1, false)),
        ("-v -q --level 1", (0, false)),
        ("-q", (0, true)),
    ] {
        let (cli, verbose, quiet) = build();
        let args = with_args(arguments).env("VERBOSE", "5").parse(cli).into_value();
        assert_eq!((args[verbose], args[quiet]), expected, "{arguments}");
    }
    assert!(with_args("--level x -q").get_errors(build().0).starts_with("invalid value 'x'"));
}

#[test]
fn last_wins_overrides_a_nested_operand_whole() {
    let mut cli = build_tool();
    let (user, password) = (cli.add(declare_text("--user")), cli.add(declare_text("--password")));
    let token = cli.add(declare_text("--token"));
    cli.constrain(last_wins(), (token, require_all().of((user, password))));
    let args = with_args("--token t --user u --password p").parse(cli).into_value();
    assert!(args[token].is_none() && args[user].is_some() && args[password].is_some());
}

#[test]
fn positions_follow_the_line_and_leave_out_what_was_replaced() {
    let mut cli = build_tool();
    let (a, b) = (cli.add(counter::<u8>("-a")), cli.add(declare_text("-b").allow_repeats()));
    let free = cli.add(argument::<String>("FREE").multiple());
    let args = with_args("-b1 x -aab2 y").parse(cli).into_value();
    let [a, b, free] = [args.positions(a), args.positions(b), args.positions(free)];
    assert_eq!((a.len(), b.len(), free.len()), (2, 1, 2));
    assert!([free[0], a[0], a[1], b[0], free[1]].is_sorted_by(|x, y| x < y));
}

#[test]
fn option_that_stands_alone_allows_only_those_listed() {
    let build = || {
        let mut cli = build_tool();
        let list = cli.add(flag("--list").global());
        let color = cli.add(flag("--color"));
        cli.add(declare_text("--out").env("OUT"));
        cli.alone_except(list, color).subcommand_optional(true);
        cli.add(subcommand("sub").define(|cmd| _ = cmd.add(argument::<String>("FILE"))));
        cli
    };
    assert_eq!(with_args("--list --color").get_errors(build()), "");
    let error = with_args("--list --color").env("OUT", "x").get_errors(build());
    assert!(error.starts_with("--list is not allowed with --out (from environment variable OUT)."));
    assert_eq!(
        with_args("--list --color --out x").get_errors(build()),
        "--list is not allowed with --out."
    );
    assert_eq!(with_args("sub x --list").get_errors(build()), "--list is not allowed with FILE.");
    let offered = with_args("--list --").complete(build()).unwrap();
    assert!(offered.candidates().iter().map(Candidate::value).eq(["--color", "--help"]));
}

#[test]
fn forgotten_value_says_what_to_type() {
    let build = || {
        let mut cli = build_tool();
        cli.add(declare_text("-m, --message").required());
        cli.add(declare_text("-p").secret());
        cli.add(flag("--dry-run"));
        cli
    };
    for arg in ["--dry-run", "--unknown"] {
        assert_eq!(
            with_args("-m").args([arg]).get_errors(build()),
            format!(
                "option '-m' needs a value. For '{arg}' as the value of '-m', write '-m={arg}'."
            )
        );
    }
    let output = with_args("-m x -p -hunter2").run(build());
    assert!(output.exit_code() == 2 && !output.stderr().contains("unter2"), "{output:?}");
    assert!(!with_args("-m -phunter2").get_errors(build()).contains("hunter2"));
}

#[test]
fn settings_allow_repeats_and_dash_values_for_every_option() {
    let mut cli = build_tool();
    cli.settings().allow_repeats(true).dash_values(true);
    let out = cli.add(declare_text("-o").multiple());
    cli.add(flag("-v"));
    assert_eq!(with_args("-v -v -o -v -o=").parse(cli).into_value()[out], ["-v", ""]);
}

#[test]
fn repeat_is_an_error_unless_it_is_allowed_or_the_other_side_came_between() {
    let errors = |arguments: &str| {
        let mut cli = build_tool();
        cli.add(flag("--cache / --no-cache"));
        cli.add(declare_text("--again").allow_repeats());
        with_args(arguments).get_errors(cli)
    };
    assert_eq!(errors("--cache --no-cache --cache --again a --again b"), "");
    assert_eq!(errors("--no-cache --no-cache"), "option '--no-cache' can be given only once.");
}

#[test]
fn error_gives_its_argument_unless_that_may_be_secret() {
    let mut cli = build_tool();
    let port = cli.add(option::<u16>("--port"));
    cli.add(option::<u16>("--pin").secret());
    let parsed = with_args("stray --nope=1 --port x --pin y").parse(cli);
    let errors = parsed.error().unwrap().faults();
    let words: Vec<_> =
        errors.iter().map(|fault| Some((fault.kind(), fault.word()?.to_str()))).collect();
    assert_eq!(
        words,
        [
            Some((FaultKind::UnknownOption, Some("--nope"))),
            Some((FaultKind::UnexpectedArgument, Some("stray"))),
            Some((FaultKind::InvalidValue, Some("x"))),
            None,
        ]
    );
    assert!(errors[2].involves(port) && !errors[3].involves(port));
}

#[test]
fn lenient_parse_reports_asks_and_computes_nothing() {
    let mut cli = build_tool();
    let ci = cli.add(flag("--ci"));
    let color = cli.add(declare_text("--color").env("COLOR").default_if(is_set(ci), "never"));
    let config = cli.add(declare_text("--config").global().required());
    let name = cli.add(declare_text("--name").prompt("Name").default_with(|| panic!("computed")));
    cli.add(subcommand("run"));
    let runner =
        Runner::new().env("COLOR", "always").args(["--what", "nope", "--help", "--config=a"]);
    let values = runner.peek(cli).unwrap();
    assert_eq!(values.get(config).unwrap(), "a");
    assert_eq!(values.get(color).unwrap().as_deref(), Some("always"));
    assert_eq!(values.get(name), None);
}

#[test]
fn invalid_combination_is_a_definition_error_that_says_why() {
    let list = || argument::<String>("A").multiple();
    type Define<'a> = &'a dyn Fn(&mut Command);
    let cases: [(Define<'_>, &str); 13] = [
        (&|cli| _ = cli.add(declare_text("-x").until(";")), "Give it `words`"),
        (&|cli| _ = cli.add(declare_text("-x").words(..1).required()), "allows no value"),
        (&|cli| _ = cli.add(declare_text("-x").detached()), "must be optional"),
        (
            &|cli| _ = cli.add(declare_text("-x").bare_value("a").detached().equals_only()),
            "`equals_only`",
        ),
        (&|cli| _ = cli.add(declare_text("-x").optional_value().bare_value("a")), "has both"),
        (&|cli| _ = cli.add(declare_text("-x").trailing()), "not a positional argument"),
        (&|cli| _ = cli.add(flag("-x").dash_values()), "takes no values"),
        (&|cli| _ = cli.add(list().hidden_names("--a")), "not an option"),
        (&|cli| _ = cli.add(list().words(1..)), "occurs once"),
        (&|cli| _ = cli.add(argument::<String>("A").trailing()), "must be a list"),
        (&|cli| _ = (cli.add(list().trailing()), cli.add(argument::<u8>("B"))), "can follow it"),
        (&|cli| _ = (cli.add(list().after_dashes()), cli.add(argument::<u8>("B"))), "the last"),
        (
            &|cli| {
                let flags = [cli.add(flag("-a")), cli.add(flag("-b"))];
                cli.constrain(last_wins() | require_all(), flags);
            },
            "while the line is read",
        ),
    ];
    for (declare, why) in cases {
        let mut cli = build_tool();
        declare(&mut cli);
        let output = with_args("").run(cli);
        assert!(output.exit_code() == 70 && output.stderr().contains(why), "{why}: {output:?}");
    }
}

/// Quadratic work at this size would not finish.
#[test]
fn hundred_thousand_arguments_are_read_in_a_list_and_under_last_wins() {
    let mut cli = build_tool();
    let pane = cli.add(declare_text("--pane").words(1..).required());
    let (a, b) = (cli.add(declare_text("-a")), cli.add(flag("-b")));
    cli.constrain(last_wins(), (a, b));
    let runner = with_args("--pane").args(vec!["x"; 100_000]).args(["-ax", "-b"].repeat(50_000));
    let args = runner.parse(cli).into_value();
    assert!(args[pane].len() == 100_000 && args[b] && args[a].is_none());
}

#[test]
fn unknown_option_is_sent_after_the_dashes_unless_it_is_a_near_miss() {
    let fault = |arguments: &str| {
        let mut cli = build_tool();
        cli.add(flag("--release"));
        cli.add(argument::<String>("ARGS").multiple().after_dashes());
        with_args(arguments).parse(cli).error().unwrap().to_string()
    };
    assert_eq!(
        fault("--nocapture"),
        "no such option '--nocapture'. The values of ARGS go after '--'."
    );
    assert_eq!(fault("--relase"), "no such option '--relase'. Did you mean '--release'?");
}

#[test]
fn white_space_after_a_name_is_reported_as_the_cause() {
    assert_eq!(
        Runner::new().args(["--color "]).parse_one(flag("--color")).unwrap_err(),
        "no such option '--color '. Remove the white space after its name."
    );
}

#[test]
fn flag_that_shares_a_token_is_not_said_to_have_a_value() {
    assert_eq!(
        Runner::new().args(["--color --plain"]).parse_one(flag("--color")).unwrap_err(),
        "no such option '--color ...'. Give '--color' as a separate argument."
    );
}

#[test]
fn wrapper_keeps_a_cluster_that_reaches_its_own_option() {
    for (arguments, jobs, rest) in [
        ("-j4 make", Some("4"), "make"),
        ("-vj4 make -j8", Some("4"), "make -j8"),
        ("-j=x", Some("x"), ""),
        ("-xj4", None, "-xj4"),
        ("-vx -j4", None, "-vx -j4"),
    ] {
        let mut cli = build_tool();
        cli.add(flag("-v"));
        let own = cli.add(option::<String>("-j"));
        let passed = cli.add(argument::<String>("ARGS").multiple().dash_values());
        let args = with_args(arguments).parse(cli).into_value();
        assert_eq!((args[own].as_deref(), &*args[passed].join(" ")), (jobs, rest), "{arguments}");
    }
}

#[test]
fn dashes_end_a_list_of_dash_values_when_the_next_list_follows_them() {
    for (arguments, first, second) in
        [("a -x -- b -- c", "a -x", "b -- c"), ("-- b", "", "b"), ("-x --", "-x", "")]
    {
        let mut cli = build_tool();
        let before = cli.add(argument::<String>("BUILD").multiple().dash_values());
        let after = cli.add(argument::<String>("RUN").multiple().after_dashes());
        let args = with_args(arguments).parse(cli).into_value();
        assert_eq!([args[before].join(" "), args[after].join(" ")], [first, second], "{arguments}");
    }
}

#[test]
fn off_name_neither_overrides_nor_is_overridden() {
    for (arguments, expected) in [
        ("--no-color --json", (false, true)),
        ("--json --no-color", (false, true)),
        ("--json --color", (true, false)),
    ] {
        let mut cli = build_tool();
        let color = cli.add(flag("--color / --no-color").default(true));
        let json = cli.add(flag("--json"));
        cli.constrain(last_wins(), (color, json));
        let args = with_args(arguments).parse(cli).into_value();
        assert_eq!((args[color], args[json]), expected, "{arguments}");
    }
}
