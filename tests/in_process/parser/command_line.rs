//! The syntax of options and arguments.

use argloom::testing::Runner;
use argloom::*;
use support::{RunnerExt, build_tool, into_result, render_help, with_args};

/// `-a`, `-b`, `-o VALUE`, `--color[=WHEN]` and arguments; their values as one text, or the errors.
fn parse_with(arguments: &str, configure: impl FnOnce(&mut Command)) -> String {
    let mut cli = build_tool();
    let flags =
        [("a", cli.add(flag("-a, --all / -A, --none"))), ("b", cli.add(flag("-b, -brief")))];
    let out = cli.add(option::<String>("-o, --out, --output"));
    let color = cli.add(option::<String>("-c, --color").bare_value("always"));
    let rest = cli.add(argument::<String>("REST").multiple());
    configure(&mut cli);
    let shown = into_result(with_args(arguments).parse(cli)).map(|args| {
        let flags = flags.iter().filter(|flag| args[flag.1]).map(|flag| flag.0.to_owned());
        let out = args[out].iter().map(|text| format!("o:{text}"));
        let color = args[color].iter().map(|text| format!("c:{text}"));
        let rest = args[rest].iter().map(|arg| format!("<{arg}>"));
        flags.chain(out).chain(color).chain(rest).collect::<Vec<_>>().join(" ")
    });
    shown.unwrap_or_else(|errors| errors)
}

fn parse(arguments: &str) -> String {
    parse_with(arguments, |_| {})
}

#[test]
fn value_is_attached_or_the_next_argument() {
    for arguments in ["--out v", "--output=v", "-o v", "-ov", "-o=v"] {
        assert_eq!(parse(arguments), "o:v", "{arguments}");
    }
    assert_eq!([parse("-o="), parse("--out="), parse("--out==a=b")], ["o:", "o:", "o:=a=b"]);
}

#[test]
fn option_takes_a_dashed_argument_only_with_dash_values() {
    for arg in ["--", "-a", "--help", "-", "–all"] {
        let parsed = parse_with(&format!("-o {arg}"), |cli| _ = cli.settings().dash_values(true));
        assert_eq!(parsed, format!("o:{arg}"));
    }
    assert_eq!([parse("-o -"), parse("-o -5"), parse("-o=-a")], ["o:-", "o:-5", "o:-a"]);
    assert!(parse("-o -a").starts_with("option '-o' needs a value."));
    assert_eq!(parse("--output"), "option '--output' needs a value.");
}

#[test]
fn cluster_ends_at_the_option_that_takes_a_value() {
    assert_eq!([parse("-abo v"), parse("-aob"), parse("-ao=v")], ["a b o:v", "a o:b", "a o:v"]);
}

#[test]
fn single_dash_long_name_beats_a_cluster() {
    assert_eq!(parse("-brief"), "b");
}

#[test]
fn last_of_an_on_off_pair_wins() {
    assert_eq!([parse("--all --none"), parse("-Aa")], ["", "a"]);
}

#[test]
fn flag_rejects_a_value() {
    assert_eq!(parse("--all=yes"), "option '--all' does not take a value.");
    assert_eq!(parse("-ab=1"), "option '-b' does not take a value.");
}

#[test]
fn optional_value_must_be_attached() {
    assert_eq!(parse("--color never"), "c:always <never>");
    assert_eq!(
        [parse("--color=never"), parse("-acnever"), parse("-c")],
        ["c:never", "a c:never", "c:always"]
    );
}

#[test]
fn double_dash_ends_options_and_a_lone_dash_is_an_argument() {
    assert_eq!(parse("- -a -- -b -- --help –all"), "a <-> <-b> <--> <--help> <–all>");
}

#[test]
fn prefix_is_not_matched() {
    assert_eq!(parse("--colo"), "no such option '--colo'. Did you mean '--color'?");
}

#[test]
fn negative_number_is_an_argument_unless_an_option_is_that_digit() {
    assert_eq!(parse("-1 -2.5 -.5 -1e-3"), "<-1> <-2.5> <-.5> <-1e-3>");
    assert_eq!(parse_with("-1 -2", |cli| _ = cli.add(flag("-1"))), "<-2>");
}

#[test]
fn typographic_dash_is_an_error_only_before_a_known_name() {
    assert_eq!(parse("—out=x"), "'—out' starts with a typographic dash. Did you mean '--out'?");
    assert_eq!(parse("–b"), "'–b' starts with a typographic dash. Did you mean '-b'?");
    assert_eq!(parse("–dash"), "<–dash>");
}

#[test]
fn options_can_be_made_to_end_at_the_first_argument() {
    let parsed = parse_with("-a ls -b -- --help", |cli| _ = cli.allow_interspersed_args(false));
    assert_eq!(parsed, "a <ls> <-b> <--> <--help>");
}

#[test]
fn unknown_options_can_be_taken_as_arguments() {
    for (arguments, expected) in [
        ("--x=1 -xay -b", "b <--x=1> <-xay>"),
        ("-abx -ab", "a b <-abx>"),
        ("-abx=false", "<-abx=false>"),
        ("-aoxy", "a o:xy"),
        ("-xov", "<-xov>"),
    ] {
        assert_eq!(parse_with(arguments, |cli| _ = cli.ignore_unknown_options(true)), expected);
    }
}

#[test]
fn secret_in_an_ignored_cluster_is_not_shown() {
    let mut cli = build_tool();
    cli.ignore_unknown_options(true).add(option::<String>("-p").secret());
    let error = with_args("-xphunter2").get_errors(cli);
    assert!(error.starts_with("unexpected") && !error.contains("hunter2"), "{error}");
}

#[test]
fn normalised_name_matches_after_an_exact_one_and_values_are_kept() {
    let parsed =
        parse_with("--OUT=V -B -A", |cli| _ = cli.settings().normalize_tokens(str::to_lowercase));
    assert_eq!(parsed, "b o:V");
}

#[test]
fn variadic_argument_takes_what_is_between() {
    for (arguments, middle) in [("1 4", vec![]), ("1 2 3 4", vec![2, 3])] {
        let mut cli = build_tool();
        let first = cli.add(argument::<u8>("FIRST").required());
        let many = cli.add(argument::<u8>("MANY").multiple());
        let last = cli.add(argument::<u8>("LAST").required());
        let args = with_args(arguments).parse(cli).into_value();
        assert_eq!((args[first], &args[many], args[last]), (1, &middle, 4));
    }
}

#[test]
fn leftover_arguments_are_an_error_unless_allowed() {
    assert_eq!(with_args("a b").get_errors(build_tool()), "unexpected arguments 'a' 'b'.");
    let mut cli = build_tool();
    cli.allow_extra_args(true).add(argument::<String>("ONE"));
    assert_eq!(with_args("a b c").parse(cli).into_value().extra_args(), ["b", "c"]);
}

#[test]
fn empty_argument_is_a_value() {
    assert_eq!(
        Runner::new().args([""]).parse_one(argument::<String>("X").default("x")),
        Ok(String::new())
    );
}

#[test]
fn version_is_an_exit_that_yields_to_help() {
    let cli = || {
        let mut cli = build_tool();
        cli.version("1.2").add(option::<u8>("-n").required());
        cli.settings().version_option_names("-V, --version");
        cli
    };
    assert!(
        matches!(cli().try_parse_from(["-V"]), Err(Exit::Version { text, .. }) if text == "tool 1.2\n")
    );
    assert!(render_help(cli(), "--version").starts_with("Usage:"));
}

#[test]
fn help_wins_over_every_error_prompt_and_default() {
    let mut cli = build_tool();
    cli.add(option::<u8>("-n").prompt("N").default_with(|| unreachable!()));
    cli.add(option::<u8>("-m").required());
    cli.add(subcommand("run"));
    assert!(
        render_help(cli, "--nope -m x run --worse extra")
            .starts_with("Usage: tool run [OPTIONS]\n")
    );
}

#[test]
fn help_option_can_be_renamed_removed_or_shadowed() {
    let names =
        |names: &'static str| move |cli: &mut Command| _ = cli.settings().help_option_names(names);
    assert_eq!(parse_with("-a", names("-a, --help")), "a");
    assert_eq!(
        parse_with("--help", names("")),
        "no such option '--help'. To pass it as a value, put it after '--'."
    );
    let mut cli = build_tool();
    names("-?")(&mut cli);
    assert!(matches!(cli.try_parse_from(["-?"]), Err(Exit::Help { .. })));
}

#[test]
fn no_arguments_can_mean_help_on_stderr() {
    let mut cli = build_tool();
    cli.no_args_is_help(true);
    let output = with_args("").run(cli);
    assert_eq!(
        (output.exit_code(), output.stdout(), output.stderr()),
        (2, "", &*render_help(build_tool(), ""))
    );
}

#[test]
fn deprecated_items_warn_only_when_used() {
    let cli = || {
        let mut cli = build_tool();
        cli.add(option::<u8>("--old").default(1).deprecated("Use --new."));
        cli.subcommand_optional(true).add(subcommand("legacy").deprecated(""));
        cli
    };
    assert_eq!(with_args("").run(cli()).stderr(), "");
    let parsed = with_args("--old=2 legacy").parse(cli());
    assert_eq!(
        parsed.stderr(),
        "warning: '--old' is deprecated. Use --new.\nwarning: 'legacy' is deprecated.\n"
    );
    assert_eq!(parsed.value().unwrap().warnings().last(), Some("'legacy' is deprecated."));
}

#[test]
fn required_list_of_pairs_takes_its_tokens_before_an_optional_argument() {
    for arguments in ["a b", "a b -v"] {
        let mut cli = build_tool();
        cli.add(flag("-v"));
        let name = cli.add(argument::<String>("NAME"));
        let pairs = cli.add(argument::<String>("PAIR").pair::<String>().multiple().required());
        let args = with_args(arguments).parse(cli).into_value();
        assert_eq!((&args[name], args[pairs].len()), (&None, 1), "{arguments}");
    }
}

#[test]
fn option_is_not_the_value_of_the_completion_option() {
    let mut cli = build_tool();
    cli.completion().add(option::<String>("--token").secret());
    let output = with_args("--completion --token=hunter2").run(cli);
    assert!(output.stderr().contains("'--completion' needs a value"), "{}", output.stderr());
    assert!(!output.stderr().contains("hunter2"), "{}", output.stderr());
}

#[test]
fn value_for_a_subcommand_that_was_not_entered_is_not_shown() {
    for arguments in ["--token hunter2", "psh -- --token hunter2"] {
        for extra in ["", "--show-origins"] {
            let mut cli = build_tool();
            cli.ignore_unknown_options(true).add(origins_flag());
            cli.add(argument::<String>("REST").multiple().after_dashes());
            cli.add(subcommand("push").define(|cmd| {
                cmd.add(option::<String>("--token").secret());
            }));
            let output = with_args(&format!("{extra} {arguments}")).run(cli);
            let shown = [output.stdout(), output.stderr()].concat();
            assert!(shown.contains("push") && !shown.contains("hunter2"), "{shown}");
        }
    }
}
