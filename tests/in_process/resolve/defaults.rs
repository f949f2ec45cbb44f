//! Where values come from: the order of sources, defaults of every kind, and implied values.

use argloom::*;
use std::error::Error;
use support::{CallCounter, RunnerExt, build_tool, render_help, with_args};

#[test]
fn sources_rank_line_implied_env_config_prompt_default() {
    use Source::*;
    let ranked = [CommandLine, Implied, Env, Config, Prompt, Default];
    for (rank, source) in ranked.into_iter().enumerate() {
        let text = |own: usize, text: &'static str| if rank <= own { text } else { "" };
        let mut cli = build_tool();
        cli.settings().prompt_mode(PromptMode::Always);
        let force = cli.add(flag("--force"));
        let n = option::<usize>("-n").env("N").prompt("N").default(5).set_if(is_set(force), 1);
        let n = cli.add(n);
        cli.settings().default_map(DefaultMap::new().value(text(3, "n"), "3"));
        let arguments = ["-n0", "--force"].get(rank).unwrap_or(&"");
        let args = with_args(arguments)
            .env("N", text(2, "2"))
            .stdin(text(4, "4\n"))
            .parse(cli)
            .into_value();
        assert_eq!((args[n], args.source(n), args.is_set(n)), (rank, source, source != Default));
    }
    assert!(ranked.is_sorted_by(|a, b| a > b));
}

#[test]
fn only_the_winning_text_is_converted() {
    let port = || option::<u16>("--port").env("PORT").default_text("bad");
    assert_eq!(with_args("--port 1").env("PORT", "bad").parse_one(port()), Ok(1));

    let mut cli = build_tool();
    let tls = cli.add(flag("--tls"));
    let port = cli.add(port().set_if(is_set(tls), 443));
    cli.settings().default_map(DefaultMap::new().value("port", "bad"));
    assert_eq!(with_args("--tls").env("PORT", "bad").parse(cli).into_value()[port], 443);
}

#[test]
fn automatic_env_var_is_named_after_the_path_and_yields_to_an_explicit_one() {
    for (explicit, expected) in [("", "auto\n"), ("own", "own\n")] {
        let mut cli = build_tool();
        cli.settings().auto_envvar_prefix("APP");
        cli.add(subcommand("db-up").define(|cmd| {
            let mode = cmd.add(option::<String>("-m, --run-mode").env("MODE").required());
            cmd.handler(move |args| Err(args[mode].clone().into()));
        }));
        let runner = with_args("db-up").env("APP_DB_UP_RUN_MODE", "auto").env("MODE", explicit);
        assert_eq!(runner.run(cli).stderr(), format!("error: {expected}"));
    }
}

#[test]
fn default_map_nests_by_subcommand_and_config_key() {
    let mut cli = build_tool();
    let serve = DefaultMap::new().list("hosts", ["a b", "c"]).value("size", "1 2");
    cli.settings().default_map(DefaultMap::new().value("size", "8 9").subcommand("serve", serve));
    let chosen = cli.subcommands([subcommand("serve").alias("s").define(|cmd| {
        let allow = cmd.add(option::<String>("--allow").config_key("hosts").multiple());
        let size = cmd.add(option::<u8>("--size").array::<2>());
        yields(move |args| (args.take(allow).join("+"), args[size]))
    })]);
    assert_eq!(with_args("s").parse(cli).into_value().take(chosen), ("a b+c".into(), Some([1, 2])));
}

/// Stands for the file that an option names.
struct Profile(String);

impl ConfigSource for Profile {
    fn get(
        &self,
        request: &ConfigRequest<'_>,
    ) -> Result<Option<ConfigValue>, Box<dyn Error + Send + Sync>> {
        let name = &self.0;
        let origin = format!("{}.{} in {name}.toml", request.commands().join("."), request.key());
        match name.as_str() {
            "locked" => Err("it is locked".into()),
            name => Ok(Some(ConfigValue::new(name).origin(origin))),
        }
    }
}

fn with_profile() -> Command {
    let mut cli = build_tool();
    cli.add(option::<u8>("--early"));
    let profile = cli.add(option::<String>("--profile").default("1"));
    cli.config_from(profile, |name| match name.as_str() {
        "gone" => Err("no such file".into()),
        _ => Ok(Profile(name.clone())),
    });
    cli.add(subcommand("run").define(|cmd| {
        cmd.add(option::<u8>("--max-jobs").required());
        cmd.add(option::<u8>("--depth").required());
    }));
    cli
}

#[test]
fn config_source_is_loaded_from_an_option_and_names_its_origin() {
    assert_eq!(with_args("run").get_errors(with_profile()), "");
    assert_eq!(
        with_args("--early 1 --profile ci run --depth 1").get_errors(with_profile()),
        "invalid value 'ci' for '--max-jobs' (from run.max_jobs in ci.toml): it is not a whole number."
    );
}

#[test]
fn config_reaches_options_declared_before_the_one_that_names_it() {
    let mut cli = build_tool();
    let early = cli.add(option::<u8>("--early").required());
    let profile = cli.add(option::<String>("--profile").env("PROFILE").required());
    cli.config_from(profile, |name| Ok(DefaultMap::from_iter([("early", name)])));
    assert_eq!(with_args("").env("PROFILE", "7").parse(cli).into_value()[early], 7);
}

#[test]
fn config_that_cannot_be_loaded_is_blamed_on_its_option_alone() {
    assert_eq!(
        with_args("--profile gone run").get_errors(with_profile()),
        "cannot load the config that '--profile' names: no such file"
    );
}

#[test]
fn option_that_names_a_config_cannot_wait_for_a_prompt() {
    let mut cli = build_tool();
    let file = cli.add(option::<String>("--config").prompt("Config"));
    cli.config_from(file, |_| Ok(DefaultMap::new()));
    assert_eq!(with_args("").parse(cli).exit_code(), 70);
}

#[test]
fn first_env_var_that_is_set_wins() {
    let editor = || option::<String>("--editor").env("VISUAL").env("EDITOR").required();
    assert_eq!(with_args("").env("EDITOR", "ed").parse_one(editor()), Ok("ed".into()));
    assert_eq!(
        with_args("").env("EDITOR", "ed").env("VISUAL", "vi").parse_one(editor()),
        Ok("vi".into())
    );
}

#[test]
fn failing_config_source_is_reported_once_and_never_for_help() {
    assert_eq!(
        with_args("--profile locked run").get_errors(with_profile()),
        "cannot read the config for '--early': it is locked"
    );
    render_help(with_profile(), "--profile locked run");
}

#[test]
fn lazy_default_is_called_only_when_it_is_used() {
    for (arguments, env, expected) in [("", "", 1), ("-n1", "", 0), ("", "1", 0), ("--help", "", 0)]
    {
        let (calls, mut cli) = (CallCounter::default(), build_tool());
        cli.add(option::<u8>("-n").env("N").default_with(calls.wrap_default(7)).show_default(true));
        with_args(arguments).env("N", env).run(cli);
        assert_eq!(calls.count(), expected, "{arguments:?} {env:?}");
    }
}

#[test]
fn lazy_default_is_not_called_by_completion_verify_or_behind_a_conditional_default() {
    let calls = CallCounter::default();
    let cli = || {
        let mut cli = build_tool();
        let fast = cli.add(flag("--fast"));
        cli.add(option::<u8>("-n").default_if(is_set(fast), 1).default_with(calls.wrap_default(7)));
        cli
    };
    cli().complete(["-"]).unwrap();
    cli().verify().assert_ok();
    assert_eq!((with_args("--fast").get_errors(cli()), calls.count()), (String::new(), 0));
}

#[test]
fn lazy_default_survives_being_computed_again() {
    let (calls, mut cli) = (CallCounter::default(), build_tool());
    let a = cli.add(flag("-a").env("A"));
    let b = cli.add(flag("-b"));
    cli.constrain(mutually_exclusive(), (a, b)).settings().stronger_source_wins(true);
    let asked = cli.add(option::<u8>("-q").prompt("Q").required());
    let n =
        cli.add(option::<u8>("-n").default_if(!is_set(b), 1).default_with(calls.wrap_default(7)));
    let sum = cli.add(option::<u8>("-s").default_from((n, asked), |(n, asked)| n + asked));
    let args =
        with_args("-b").env("A", "1").terminal(true).stdin("x\n\n2\n").parse(cli).into_value();
    assert_eq!((args[n], args[sum], calls.count()), (7, 9, 1));
}

#[test]
fn lazy_default_is_not_called_when_a_conflict_is_resolved_against_it() {
    let (calls, mut cli) = (CallCounter::default(), build_tool());
    let a = cli.add(flag("-a").env("A"));
    let b = cli.add(flag("-b"));
    cli.constrain(mutually_exclusive(), (a, b)).settings().stronger_source_wins(true);
    let n =
        cli.add(option::<u8>("-n").default_if(!is_set(a), 1).default_with(calls.wrap_default(7)));
    assert_eq!(with_args("-b").env("A", "1").parse(cli).into_value()[n], 1);
    assert_eq!(calls.count(), 0);
}

#[test]
fn failing_lazy_default_is_one_error_and_skips_what_depends_on_it() {
    let mut cli = build_tool();
    let home = cli.add(option::<String>("--home").default_with(|| Err("no home".into())));
    cli.add(option::<String>("--cache").default_from(home, |_| unreachable!()));
    let parsed = with_args("").parse(cli);
    let error = parsed.error().unwrap();
    assert_eq!(error.to_string(), "cannot compute a default for '--home': no home");
    assert_eq!(error.source().unwrap().to_string(), "no home");
}

#[test]
fn default_must_pass_the_checks() {
    assert_eq!(
        with_args("").parse_one(option::<u8>("-n").range(1..=3).default_with(|| Ok(9))),
        Err("invalid value '9' for '-n' (from its default): it is not in the range 1 to 3.".into())
    );
}

#[test]
fn first_conditional_default_wins_then_computed_then_plain() {
    for (arguments, expected) in [("-b -a", 1), ("-b --base 30", 2), ("--base 30", 31), ("", 4)] {
        let mut cli = build_tool();
        let (a, b) = (cli.add(flag("-a")), cli.add(flag("-b")));
        let base = cli.add(option::<u8>("--base"));
        let n = option::<u8>("-n").default(4).maybe_default_from(base, |base| base.map(|n| n + 1));
        let n = cli.add(n.default_if(is_set(a), 1).default_if(is_set(b), 2));
        let args = with_args(arguments).parse(cli).into_value();
        assert_eq!((args[n], args.source(n)), (expected, Source::Default));
    }
}

#[test]
fn conditional_default_meets_required_only_while_it_holds() {
    for (arguments, expected) in [("--local", ""), ("", "missing option '--host'.")] {
        let mut cli = build_tool();
        let local = cli.add(flag("--local"));
        cli.add(option::<String>("--host").default_if(is_set(local), "localhost").required());
        assert_eq!(with_args(arguments).get_errors(cli), expected);
    }
}

#[test]
fn dependencies_resolve_in_dependency_order() {
    let mut cli = build_tool();
    let [a, b, c, d] = ["-a", "-b", "-c", "-d"].map(|name| cli.add(option::<u8>(name)));
    let go = cli.add(flag("--go"));
    cli.default_from(a, b, |b| b.map(|b| b + 1));
    cli.maybe_default_from(b, c, |c| c.map(|c| c * 2));
    cli.default_if(c, equals(d, 5), 10).set_if(d, is_set(go), 5);
    let args = with_args("--go").parse(cli).into_value();
    assert_eq!([a, b, c, d].map(|key| args[key].unwrap()), [21, 20, 10, 5]);
}

#[test]
fn invalid_input_is_not_also_an_error_of_what_depends_on_it() {
    let mut cli = build_tool();
    let port = cli.add(option::<u16>("--port").required());
    cli.add(option::<u16>("--admin").default_from(port, |port| port + 1));
    cli.add(option::<String>("--scheme").default_if(equals(port, 443), "https").required());
    assert_eq!(
        with_args("--port x").get_errors(cli),
        "invalid value 'x' for '--port': it is not a whole number."
    );
}

fn with_implied_color() -> (Command, Key<String>) {
    let mut cli = build_tool();
    let ci = cli.add(flag("--ci").env("CI"));
    let color = cli.add(option::<String>("--color").default("auto").set_if(is_set(ci), "never"));
    (cli, color)
}

#[test]
fn implied_value_may_be_typed_too() {
    let (cli, color) = with_implied_color();
    assert_eq!(
        with_args("--ci --color never").parse(cli).into_value().source(color),
        Source::CommandLine
    );
}

#[test]
fn contradicting_an_implied_value_names_both_options() {
    assert_eq!(
        with_args("--color always").env("CI", "1").get_errors(with_implied_color().0),
        "with --ci, --color is 'never' and cannot be given another value.\n\
         --ci comes from environment variable CI.\n\
         To remove --ci, unset the environment variable CI."
    );
}

#[test]
fn implied_value_must_pass_the_checks() {
    let mut cli = build_tool();
    let max = cli.add(flag("--max"));
    cli.add(option::<u8>("-n").range(..3).set_if(is_set(max), 9));
    assert!(with_args("--max").get_errors(cli).ends_with("it must be less than 3."));
}

#[test]
fn implied_value_is_set_for_constraints_and_other_implications() {
    let mut cli = build_tool();
    let release = cli.add(flag("--release"));
    let strip = cli.add(flag("--strip").set_if(is_set(release), true));
    let pack = cli.add(flag("--pack").set_if(is_set(strip), true));
    let debug = cli.add(flag("--debug"));
    cli.constrain(mutually_exclusive(), (pack, debug));
    assert_eq!(
        with_args("--release --debug").get_errors(cli),
        "--debug is not allowed with --pack (from the implied value that applies if --strip is set)."
    );
}

#[test]
fn subcommand_default_reads_an_ancestor() {
    let mut cli = build_tool();
    let stage = cli.add(option::<String>("--stage").default("dev").global());
    let host = cli.subcommands([subcommand("ssh").define(move |cmd| {
        cmd.add(option::<String>("--host").default_from(stage, |stage| format!("{stage}.test")))
    })]);
    assert_eq!(with_args("ssh --stage prod").parse(cli).into_value().take(host), "prod.test");
}

#[test]
fn list_takes_a_default_only_when_nothing_is_given() {
    let tags = || option::<String>("-t").multiple().default(["a", "b"]);
    assert_eq!(with_args("").parse_one(tags()).unwrap(), ["a", "b"]);
    assert_eq!(with_args("-tc").parse_one(tags()).unwrap(), ["c"]);
}

fn with_computed_text() -> Command {
    let mut cli = build_tool();
    let base = cli.add(option::<String>("--base").required());
    cli.add(
        option::<u8>("--size").prompt("Size").default_text_from(base, |base| format!("{base}0")),
    );
    cli
}

#[test]
fn computed_text_is_shown_in_the_prompt() {
    assert_eq!(
        with_args("--base 04").terminal(true).stdin("\n").parse(with_computed_text()).stderr(),
        "Size [040]: \n"
    );
}

#[test]
fn computed_text_that_cannot_be_read_is_an_error() {
    assert_eq!(
        with_args("--base x").get_errors(with_computed_text()),
        "invalid value 'x0' for '--size' (from its default): it is not a whole number."
    );
}
