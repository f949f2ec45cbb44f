//! Conflicts between sources: an error by default, and precedence under a declared choice.

use std::time::{Duration, Instant};

use argloom::testing::{Keystroke, Runner};
use argloom::{
    Command, Constraint, DefaultMap, accept_at_most, accept_none, alternative, flag, is_set,
    last_wins, mutually_exclusive, option, require_all, require_one, subcommand, when,
};

use support::{RunnerExt, build_tool, into_result, with_args};

const UNSET_DRY_RUN: &str = "To remove --dry-run, unset the environment variable DRY_RUN.";

/// A command with `constraint` on `--dry-run`, which has an environment variable, and `--quiet`.
fn build_command(constraint: Constraint) -> Command {
    let mut cli = build_tool();
    let flags = (cli.add(flag("--dry-run").env("DRY_RUN")), cli.add(flag("--quiet")));
    cli.constrain(constraint, flags);
    cli
}

fn export_dry_run(args: &str) -> Runner {
    with_args(args).env("DRY_RUN", "true")
}

fn list_candidates(runner: Runner, cli: Command) -> Vec<String> {
    let completions = runner.complete(cli).unwrap();
    completions.candidates().iter().map(|candidate| candidate.value().to_owned()).collect()
}

#[test]
fn error_names_both_sources_and_the_env_var_to_unset() {
    assert_eq!(
        export_dry_run("--quiet").get_errors(build_command(mutually_exclusive())),
        format!(
            "--quiet is not allowed with --dry-run (from environment variable DRY_RUN).\n{UNSET_DRY_RUN}"
        )
    );
}

#[test]
fn error_names_the_config_entry_to_delete() {
    let mut cli = build_command(mutually_exclusive());
    cli.settings().default_map(DefaultMap::new().value("quiet", "true"));
    let error = export_dry_run("").get_errors(cli);
    let hints: Vec<&str> = error.lines().skip(1).collect();
    assert_eq!(hints, [UNSET_DRY_RUN, "To remove --quiet, delete its entry (config key 'quiet')."]);
}

#[test]
fn every_constraint_that_is_not_a_choice_rejects_the_conflict() {
    for constraint in [
        accept_at_most(1),
        accept_none(),
        accept_none() | mutually_exclusive(),
        mutually_exclusive().rephrased_error("pick one."),
    ] {
        let error = export_dry_run("--quiet").get_errors(build_command(constraint));
        assert!(error.ends_with(UNSET_DRY_RUN), "{error}");
    }
}

#[test]
fn hint_covers_conditions_implied_values_and_validators() {
    let declarations: [fn(&mut Command); 5] = [
        |cli| _ = cli.add(flag("--quiet").conflicts_with("dry_run")),
        |cli| _ = cli.add(flag("--quiet").alone()),
        |cli| {
            let (dry_run, quiet) = (cli.add(flag("-n").env("DRY_RUN")), cli.add(flag("--quiet")));
            cli.constrain(when(is_set(dry_run)).then(accept_none()), quiet);
        },
        |cli| {
            let dry_run = cli.add(flag("-n").env("DRY_RUN"));
            cli.add(flag("--verbose").set_if(is_set(dry_run), true));
            cli.add(flag("--quiet").conflicts_with("verbose"));
        },
        |cli| {
            let flags = (cli.add(flag("-n").env("DRY_RUN")), cli.add(flag("--quiet")));
            cli.validate(flags, |(a, b)| if *a && *b { Err("pick one.") } else { Ok(()) });
        },
    ];
    for declare in declarations {
        let mut cli = build_tool();
        cli.add(flag("--dry-run").env("DRY_RUN"));
        declare(&mut cli);
        let error = export_dry_run("--quiet").get_errors(cli);
        assert!(error.ends_with("unset the environment variable DRY_RUN."), "{error}");
    }
}

#[test]
fn value_is_not_dropped_for_a_value_that_it_implies() {
    for is_indirect in [false, true] {
        let mut cli = build_tool();
        let dry_run = cli.add(flag("--dry-run").env("DRY_RUN"));
        let verbose = cli.add(flag("--verbose").set_if(is_set(dry_run), true));
        let input = if is_indirect { verbose } else { dry_run };
        let trace = cli.add(flag("--trace").set_if(is_set(input), true));
        cli.constrain(last_wins(), (dry_run, trace));
        let error = export_dry_run("").get_errors(cli);
        assert!(error.contains("--trace") && error.ends_with(UNSET_DRY_RUN), "{error}");
    }
}

#[test]
fn missing_value_has_no_removal_hint() {
    assert_eq!(export_dry_run("").get_errors(build_command(require_all())), "--quiet is required.");
}

#[test]
fn missing_value_error_names_the_env_var_behind_a_derived_value() {
    let mut cli = build_tool();
    let secure = cli.add(flag("--secure").env("SECURE"));
    let tls = cli.add(flag("--tls").set_if(is_set(secure), true));
    let cert = cli.add(option::<String>("--cert"));
    cli.constrain(when(is_set(tls)).then(require_all()), cert);
    let error = with_args("").env("SECURE", "1").get_errors(cli);
    assert!(error.ends_with("\n--secure comes from environment variable SECURE."), "{error}");
}

#[test]
fn missing_value_error_names_a_value_that_a_choice_dropped() {
    let mut cli = build_command(last_wins());
    cli.add(flag("--plan").requires("dry_run"));
    let error = export_dry_run("--quiet --plan").get_errors(cli);
    let note = "--dry-run (from environment variable DRY_RUN) is overridden by --quiet.";
    assert!(error.ends_with(note), "{error}");
}

#[test]
fn precedence_resolves_a_declared_choice() {
    let declarations: [fn(&mut Command) -> argloom::Key<bool>; 3] = [
        |cli| {
            let flags = (cli.add(flag("--dry-run").env("DRY_RUN")), cli.add(flag("--quiet")));
            cli.constrain(last_wins(), flags);
            flags.0
        },
        |cli| {
            cli.add(flag("--quiet"));
            cli.add(flag("--dry-run").env("DRY_RUN").overrides_with("quiet"))
        },
        |cli| {
            let flags = (cli.add(flag("--dry-run").env("DRY_RUN")), cli.add(flag("--quiet")));
            cli.constrain(require_one(), flags);
            flags.0
        },
    ];
    for declare in declarations {
        let mut cli = build_tool();
        let dry_run = declare(&mut cli);
        assert!(!into_result(export_dry_run("--quiet").parse(cli)).unwrap()[dry_run]);
    }
}

#[test]
fn precedence_resolves_optional_alternatives() {
    let mut cli = build_tool();
    let login = cli.optional(|cli| {
        cli.alternatives([
            alternative(|cli| cli.add(option::<String>("--token").env("TOKEN").required())),
            alternative(|cli| cli.add(option::<String>("--user").required())),
        ])
    });
    let mut args = into_result(with_args("--user ann").env("TOKEN", "t").parse(cli)).unwrap();
    assert_eq!(args.take(login).as_deref(), Some("ann"));
}

#[test]
fn stronger_source_wins_extends_precedence_to_upper_bounds_but_not_to_conditions() {
    let mut cli = build_command(mutually_exclusive());
    cli.settings().stronger_source_wins(true);
    assert_eq!(export_dry_run("--quiet").get_errors(cli), "");

    let mut cli = build_tool();
    cli.settings().stronger_source_wins(true);
    let dry_run = cli.add(flag("--dry-run").env("DRY_RUN"));
    cli.add(subcommand("init"));
    let is_init = cli.subcommand_is("init");
    cli.constrain(when(is_init).then(accept_none()), dry_run);
    assert!(export_dry_run("init").get_errors(cli).ends_with(UNSET_DRY_RUN));
}

#[test]
fn dropped_value_no_longer_activates_a_later_constraint() {
    let mut cli = build_tool();
    let [typed, first, second] = ["-t", "-a", "-b"].map(|name| cli.add(flag(name)));
    cli.settings().default_map(DefaultMap::new().value("a", "true").value("b", "true"));
    let implied = cli.add(flag("-i").set_if(is_set(first), true));
    cli.constrain(last_wins(), (typed, first));
    cli.constrain(when(is_set(implied)).then(require_one()), (typed, second));
    let args = into_result(with_args("-t").parse(cli)).unwrap();
    assert_eq!([first, implied, second].map(|key| args[key]), [false, false, true]);
}

#[test]
fn value_is_not_dropped_for_one_that_a_dropped_value_implied() {
    let mut cli = build_tool();
    cli.settings().auto_envvar_prefix("T").default_map(DefaultMap::new().value("prod", "true"));
    let [prod, dev, plain] = ["--prod", "--dev", "--plain"].map(|name| cli.add(flag(name)));
    let tls = cli.add(flag("--tls").set_if(is_set(prod), true));
    cli.constrain(last_wins(), (prod, dev)).constrain(last_wins(), (tls, plain));
    let args = into_result(with_args("").env("T_DEV", "1").env("T_PLAIN", "1").parse(cli)).unwrap();
    assert_eq!([prod, dev, tls, plain].map(|key| args[key]), [false, true, false, true]);
}

#[test]
fn completion_omits_an_option_that_conflicts_with_the_environment() {
    let complete = |constraint| list_candidates(export_dry_run("--q"), build_command(constraint));
    assert!(complete(mutually_exclusive()).is_empty());
    assert_eq!(complete(require_one()), ["--quiet"]);
    assert_eq!(complete(last_wins()), ["--quiet"]);
    let is_off = with_args("--q").env("DRY_RUN", "false");
    assert_eq!(list_candidates(is_off, build_command(mutually_exclusive())), ["--quiet"]);
}

#[test]
fn completion_offers_an_option_whose_conflict_can_be_resolved() {
    let mut cli = build_command(mutually_exclusive());
    cli.settings().stronger_source_wins(true);
    assert_eq!(list_candidates(export_dry_run("--q"), cli), ["--quiet"]);

    let mut cli = build_command(mutually_exclusive());
    cli.settings().negatable_flags(true);
    assert_eq!(list_candidates(export_dry_run("--q"), cli), ["--quiet"]);
}

#[test]
fn completion_ignores_an_environment_that_no_command_line_satisfies() {
    let mut cli = build_command(accept_none());
    cli.add(flag("--force"));
    assert_eq!(list_candidates(export_dry_run("--f"), cli), ["--force"]);
}

#[test]
fn prompt_is_not_asked_when_it_conflicts_with_the_environment() {
    let parse = |is_required: bool| {
        let mut cli = build_tool();
        cli.add(flag("--dry-run").env("DRY_RUN"));
        let target = option::<String>("--target").prompt("Target").conflicts_with("dry_run");
        if is_required {
            _ = cli.add(target.required())
        } else {
            _ = cli.add(target)
        }
        export_dry_run("").terminal(true).parse(cli)
    };
    let optional = parse(false);
    assert_eq!((optional.exit_code(), optional.stderr()), (0, ""));
    let error = into_result(parse(true)).unwrap_err();
    assert!(error.ends_with(UNSET_DRY_RUN), "{error}");
}

/// The time of `parse_count` parses of `option_count` options in `require_one` pairs, each of which
/// has one value from config and one from the command line.
fn time_conflict_resolution(option_count: usize, parse_count: usize) -> Duration {
    let time_parse = |_| {
        let (mut cli, mut config, mut args) = (build_tool(), DefaultMap::new(), Vec::new());
        let mut dropped = Vec::new();
        for index in 0..option_count / 2 {
            let pair =
                ["typed", "configured"].map(|name| cli.add(flag(format!("--{name}{index}"))));
            cli.constrain(require_one(), pair);
            config = config.value(format!("configured{index}"), "true");
            args.push(format!("--typed{index}"));
            dropped.push(pair[1]);
        }
        cli.settings().default_map(config).check_constraints_consistency(false);
        let (runner, start) = (Runner::new().args(args), Instant::now());
        let parsed = runner.parse(cli);
        let elapsed = start.elapsed();
        let args = into_result(parsed).unwrap();
        assert!(dropped.iter().all(|&key| !args[key]));
        elapsed
    };
    (0..parse_count).map(time_parse).sum()
}

#[test]
fn conflict_resolution_takes_about_linear_time() {
    // Both samples have 2,000 options in all, so a busy machine slows them equally.
    let sample = |_| (time_conflict_resolution(200, 10) / 10, time_conflict_resolution(2000, 1));
    let (small, large): (Vec<Duration>, Vec<Duration>) = (0..5).map(sample).unzip();
    let (small, large) = (small.into_iter().min().unwrap(), large.into_iter().min().unwrap());
    println!("200 options: {small:?}; 2,000 options: {large:?}");
    assert!(large < small * 30, "{small:?} for 200 options, and {large:?} for 2,000");
}

/// `--fast` is enabled by the first answer, and then overrides the `--tag` of the config.
fn parse_tags(is_conditional: bool, runner: Runner) -> Vec<String> {
    let mut cli = build_tool();
    cli.settings().default_map(DefaultMap::new().value("tag", "configured"));
    let tuned = cli.add(flag("--tuned").prompt("Tuned"));
    let fast = cli.add(flag("--fast").env("FAST").enabled_if(is_set(tuned)));
    let tags = option::<String>("--tag").multiple().default(["default"]);
    let is_enabled = is_set(tuned) | !is_set(tuned);
    let tags = cli.add(if is_conditional { tags.enabled_if(is_enabled) } else { tags });
    cli.constrain(last_wins(), (fast, tags));
    cli.add(option::<String>("--name").default_if(is_set(tuned), "tuned").prompt("Name"));
    runner
        .env("FAST", "1")
        .typing("name")
        .press([Keystroke::Enter])
        .parse(cli)
        .into_value()
        .take(tags)
}

#[test]
fn value_that_an_answer_drops_stays_dropped_until_the_answer_is_undone() {
    let accepted = Runner::new().typing("y").press([Keystroke::Enter]);
    let undone = accepted
        .clone()
        .press([Keystroke::Escape, Keystroke::Backspace])
        .typing("n")
        .press([Keystroke::Enter]);
    for is_conditional in [false, true] {
        assert_eq!(parse_tags(is_conditional, accepted.clone()), ["default"]);
        assert_eq!(parse_tags(is_conditional, undone.clone()), ["configured"]);
    }
}
