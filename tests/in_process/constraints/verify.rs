//! Definition errors, as `verify()` and a parse report them.

use std::path::PathBuf;

use argloom::*;
use support::{build_tool, with_args};

fn list_findings(declare: impl FnOnce(&mut Command)) -> Vec<(FaultKind, String)> {
    let mut cli = build_tool();
    declare(&mut cli);
    let plain = |error: &Fault| error.message().replace("the definition of 'tool' is wrong: ", "");
    cli.verify().findings().iter().map(|error| (error.kind(), plain(error))).collect()
}

fn add_contradiction(cli: &mut Command) {
    let [a, b, c] = ["-a", "-b", "-c"].map(|name| cli.add(flag(name)));
    cli.constrain(require_at_least(2), (a, b));
    cli.constrain(require_any(), (b, c));
    cli.constrain(accept_at_most(1), (a, b, c));
}

#[test]
fn contradiction_names_only_the_constraints_involved() {
    let message = "no command line can satisfy these constraints together:\n  \
         at least 2 of these are required: -a, -b\n  \
         at most one of these is allowed: -a, -b, -c";
    assert_eq!(list_findings(add_contradiction), [(FaultKind::Contradiction, message.into())]);
}

#[test]
fn parse_rejects_a_contradiction_in_debug_builds_or_when_told_to() {
    for (setting, rejected) in
        [(None, cfg!(debug_assertions)), (Some(true), true), (Some(false), false)]
    {
        let mut cli = build_tool();
        if let Some(on) = setting {
            cli.settings().check_constraints_consistency(on);
        }
        cli.add(subcommand("run").define(add_contradiction));
        assert_eq!(with_args("run").run(cli).exit_code(), if rejected { 70 } else { 2 });
    }
}

#[test]
fn unusable_option_names_its_constraints() {
    let found = list_findings(|cli| {
        let keys = (cli.add(option::<u8>("--id").required()), cli.add(flag("--all")));
        cli.constrain(mutually_exclusive(), keys);
    });
    let message = "'--all' can never be used, because of these constraints:\n  \
         --id: required\n  \
         at most one of these is allowed: --id, --all";
    assert_eq!(found, [(FaultKind::Unusable, message.into())]);
}

#[test]
fn solver_knows_every_value_of_a_short_range() {
    let found = list_findings(|cli| {
        let n = cli.add(option::<u8>("-n").range(1..3).required());
        let x = cli.add(flag("-x"));
        cli.constrain(when(equals(n, 1) | equals(n, 2)).then(accept_none()), x);
    });
    assert_eq!(found[0].0, FaultKind::Unusable);
}

#[test]
fn cycle_names_its_members_and_fails_a_parse() {
    let cycle = |cli: &mut Command| {
        let [a, b, c] = ["-a", "-b", "-c"].map(|name| cli.add(option::<u8>(name)));
        cli.default_from(a, b, |b| *b).default_from(b, c, |c| *c).set_if(c, is_set(b), 1);
    };
    let message =
        "the defaults or conditions of these parameters depend on each other: -b -> -c -> -b.";
    assert_eq!(list_findings(cycle), [(FaultKind::Cycle, message.into())]);
    let mut cli = build_tool();
    cli.settings().check_constraints_consistency(false);
    cycle(&mut cli);
    assert_eq!(with_args("-b1 -c1").parse(cli).error().unwrap().kind(), ErrorKind::Definition);
}

#[test]
fn every_fixed_value_is_checked_but_the_disk_is_not() {
    let found = list_findings(|cli| {
        let on = is_set(cli.add(flag("--on")));
        let small = |name| option::<u8>(name).range(..5);
        cli.add(small("-a").default(9));
        cli.add(small("-b").default_text("9"));
        cli.add(small("-c").default_if(on.clone(), 9));
        cli.add(small("-d").set_if(on, 9));
        cli.add(small("-e").bare_value("9"));
        cli.add(option::<String>("-f").choices(["x"]).default("y"));
        cli.add(option::<PathBuf>("-g").exists().default("absent"));
    });
    assert_eq!(Vec::from_iter(found.iter().map(|found| found.0)), [FaultKind::InvalidDefault; 6]);
    assert_eq!(
        found[0].1,
        "invalid value '9' for '-a' (from its default): it must be less than 5."
    );
}

#[test]
fn invalid_definition_is_rejected_in_every_build() {
    type Declare = fn(&mut Command);
    let cases: [(Declare, &str); 7] = [
        (
            |cli| _ = [cli.add(flag("-a, --all")), cli.add(flag("--any / -a"))],
            "'-a' is declared twice.",
        ),
        (
            |cli| _ = [cli.add(subcommand("a")), cli.add(subcommand("b").alias("a"))],
            "'a' is declared twice.",
        ),
        (
            |cli| _ = cli.add(flag("all")),
            "'all' is not a list of option names, such as \"-o, --output\".",
        ),
        (
            |cli| cli.add(subcommand("--")),
            "'--' cannot be the name of a subcommand or a positional argument.",
        ),
        (
            |cli| _ = cli.add(option::<u8>("-a / -b")),
            "only a flag has off names, and '-a / -b' is not one.",
        ),
        (
            |cli| _ = cli.add(argument::<u8>("A").global()),
            "'A' is not an option, so it cannot be global or have a bare value.",
        ),
        (
            |cli| _ = ["A", "B"].map(|name| cli.add(argument::<u8>(name).multiple())),
            "'B' is a second positional argument that takes any number of values.",
        ),
    ];
    for (declare, message) in cases {
        assert_eq!(list_findings(declare), [(FaultKind::BadDeclaration, message.into())]);
        let mut cli = build_tool();
        declare(&mut cli);
        assert_eq!(with_args("").run(cli).exit_code(), 70);
    }
}

#[test]
fn subcommand_that_yields_nothing_cannot_join_those_that_must() {
    let found = list_findings(|cli| {
        cli.subcommands([subcommand("get").define(|_| yields(|_| 1))]);
        cli.add(subcommand("about"));
    });
    assert_eq!(found[0].1, "subcommand 'about' yields no value, but its siblings must.");
}

#[test]
#[should_panic(expected = "the definition of 'tool a b' is wrong: no command line can satisfy")]
fn whole_tree_is_walked_hidden_commands_included() {
    let mut cli = build_tool();
    cli.add(subcommand("fine"));
    cli.add(
        subcommand("a").hidden().define(|cmd| cmd.add(subcommand("b").define(add_contradiction))),
    );
    cli.verify().assert_ok();
}

#[test]
fn opaque_constraint_is_undecided_and_not_a_finding() {
    let mut cli = build_tool();
    let (n, x) = (cli.add(option::<u8>("-n").default(1)), cli.add(flag("-x")));
    cli.constrain(when(predicate(n, "odd", |_| unreachable!())).then(accept_none()), x);
    let report = cli.verify();
    assert!(report.is_ok() && report.undecided().eq(["tool"]));
    assert_eq!(
        report.to_string(),
        "the constraints of 'tool' are undecided: one is opaque, or the search is too long.\n"
    );
}

#[test]
fn large_counts_are_decided() {
    for (most, satisfiable) in [(100, true), (99, false)] {
        let mut cli = build_tool();
        let keys = Vec::from_iter((0..200).map(|n| cli.add(flag(format!("--f{n}")))));
        cli.constrain(require_exactly(100), keys.clone()).constrain(accept_at_most(most), keys);
        let report = cli.verify();
        assert_eq!((report.is_ok(), report.undecided().len()), (satisfiable, 0));
    }
}

#[test]
fn what_does_nothing_or_misleads_is_a_warning_and_no_finding() {
    let mut cli = Command::new("tool");
    cli.settings()
        .help_option_names("help, -h")
        .auto_envvar_prefix("APP")
        .default_map(DefaultMap::new());
    cli.add(option::<String>("--pin").confirm());
    cli.add(option::<String>("--name").ignore_case().delimiter(','));
    cli.add(option::<String>("--user").env("APP_NAME"));
    cli.add(flag("-r"));
    cli.add(flag("-R"));
    let cache = cli.add(flag("--cache / --no-cache").default(true));
    cli.add(option::<u8>("--size").default_if(is_set(cache), 1));

    let report = cli.verify();
    report.assert_ok();
    assert!(report.warnings().iter().all(|warning| warning.kind() == FaultKind::Misleading));
    assert_eq!(
        report
            .warnings()
            .iter()
            .map(|warning| &warning.message()["in 'tool', ".len()..])
            .collect::<Vec<_>>(),
        [
            "'--pin' has `confirm` but no prompt, so nothing is confirmed.",
            "'--name' has `ignore_case` but no choices, so its case is kept.",
            "'--name' has a delimiter but takes one value, so nothing is split.",
            "'help' is not an option's name, so it cannot ask for help or the version.",
            "'--name' and '--user' both read the environment variable APP_NAME.",
            "'-R' has no automatic environment variable, as '-r' has the one it would get. Give it `env` or `config_key`.",
            "'-r' and '-R' both have the config key 'r'.",
            "a condition asks whether '--cache' is set, which it is not while it is on by default. `has_value` asks whether it is on.",
        ]
    );
    assert!(
        std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| report.assert_no_warnings()))
            .is_err()
    );
}

#[test]
fn keys_and_env_vars_that_cannot_be_confused_get_no_warning() {
    let mut cli = Command::new("tool");
    cli.add(flag("-r"));
    cli.add(flag("-R").env("DEEP"));
    cli.add(subcommand("run").define(|cmd| {
        cmd.add(flag("--deep").env("DEEP"));
    }));
    cli.verify().assert_no_warnings();
}
