//! Descriptions of constraints: in the modern page's rows and errors, and what neither style may
//! show.

use argloom::*;
use support::{RunnerExt, build_tool, render_help, with_args};

type Flags = [Key<bool>; 5];

/// A command with `--cloud` and the flags `-a` to `-e`, under the constraints that `declare` adds.
fn build_command(
    style: HelpStyle,
    declare: impl Fn(&mut Command, Key<Option<String>>, Flags),
) -> Command {
    let mut cli = build_tool();
    cli.settings()
        .help_style(style)
        .show_constraints(true)
        .formatter(FormatterSettings::new().width(200));
    let cloud = cli.add(option::<String>("--cloud"));
    let flags = ["-a", "-b", "-c", "-d", "-e"].map(|name| cli.add(flag(name)));
    declare(&mut cli, cloud, flags);
    cli
}

/// Checks the lines of the modern page that describe constraints, and the error for the given
/// arguments.
#[track_caller]
fn check(
    declare: impl Fn(&mut Command, Key<Option<String>>, Flags),
    page: &[&str],
    arguments: &str,
    error: &str,
) {
    let text = render_help(build_command(HelpStyle::modern(), &declare), "");
    let lines = text.lines().skip(1).filter(|line| line.contains('[') || line.starts_with("  - "));
    let lines: Vec<String> =
        lines.map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect();
    assert_eq!(lines, page);
    assert_eq!(
        with_args(arguments).get_errors(build_command(HelpStyle::modern(), &declare)),
        error
    );
}

#[test]
fn conditional_constraint_is_on_its_row_and_its_errors_use_the_same_wording() {
    let declare = |cli: &mut Command, cloud, [a, ..]: Flags| {
        cli.constrain(when(equals(cloud, "ec2")).then(require_all()).otherwise(accept_none()), a);
    };
    let page = ["-a [required with --cloud=ec2, otherwise not allowed]"];
    check(declare, &page, "--cloud ec2", "-a is required with --cloud=ec2.");
    check(declare, &page, "-a", "-a is allowed only with --cloud=ec2.");
}

#[test]
fn conflicts_of_one_option_are_one_note() {
    let declare = |cli: &mut Command, _, [a, b, c, ..]: Flags| {
        cli.constrain(mutually_exclusive(), (a, b));
        cli.constrain(mutually_exclusive(), (a, c));
    };
    let page = ["-a [not with -b or -c]", "-b [not with -a]", "-c [not with -a]"];
    check(declare, &page, "-a -b", "-b is not allowed with -a.");
}

#[test]
fn negated_and_mixed_conditions_read_as_clauses() {
    let declare = |cli: &mut Command, cloud, [a, b, c, d, _]: Flags| {
        cli.constrain(when(!is_set(a)).then(require_all()), b);
        cli.constrain(when(is_set(a) & !equals(cloud, "gce")).then(accept_none()), (c, d));
    };
    let not_if = "[not if -a is set and --cloud is not gce]";
    let page = ["-b [required unless -a is set]", &format!("-c {not_if}"), &format!("-d {not_if}")];
    check(declare, &page, "", "-b is required unless -a is set.");
    check(
        declare,
        &page,
        "-a -c -d",
        "-c and -d are not allowed if -a is set and --cloud is not gce.",
    );
}

#[test]
fn constraint_that_fits_no_row_has_a_line_without_braces() {
    let declare = |cli: &mut Command, _, [a, b, c, ..]: Flags| {
        cli.constrain(require_one(), (a, require_all().of((b, c))));
    };
    let page =
        ["-b [needs -c]", "-c [needs -b]", "- exactly one of these is required: -a; -b with -c"];
    check(declare, &page, "", "exactly one of these is required:\n  -a\n  -b with -c");
    check(declare, &page, "-b", "-b needs -c.");
}

#[test]
fn parts_of_a_constraint_get_a_line_each_and_alternatives_share_one() {
    let declare = |cli: &mut Command, _, [a, b, c, d, e]: Flags| {
        cli.constrain(require_any() & accept_at_most(2), (a, b, c));
        cli.constrain(require_all() | accept_none(), (d, e));
    };
    let either = "all of these are required, or else none of these is allowed";
    let page = [
        "- at least one of these is required: -a, -b, -c",
        "- at most 2 of these are allowed: -a, -b, -c",
        &format!("- {either}: -d, -e"),
    ];
    check(declare, &page, "-a -d", &format!("{either}:\n  -d\n  -e"));
}

#[test]
fn groups_constraint_is_beside_its_heading() {
    let declare = |cli: &mut Command, _, [a, b, ..]: Flags| {
        cli.group("Release").include((a, b)).constraint(require_one());
    };
    let page = ["Release: [exactly one of these is required]"];
    check(declare, &page, "", "exactly one of these is required:\n  -a\n  -b");
}

#[test]
fn last_wins_rephrased_and_hidden_constraints() {
    let declare = |cli: &mut Command, _, [a, b, c, d, e]: Flags| {
        cli.constrain(last_wins(), (a, b));
        cli.constrain(when(is_set(a)).then(accept_none().rephrased_error("-c is slow.")), c);
        cli.constrain(when(is_set(a)).then(accept_none()).rephrased_help("rarely wise"), d);
        cli.constrain(mutually_exclusive().hidden(), (d, e));
    };
    let page = [
        "-a [overrides an earlier -b]",
        "-b [overrides an earlier -a]",
        "-c [not with -a]",
        "-d [rarely wise]",
    ];
    check(declare, &page, "-a -c", "with -a, -c is slow.");
}

#[test]
fn member_of_an_optional_part_is_required_with_the_others() {
    let declare = |cli: &mut Command, _, _| {
        cli.optional(|cli| {
            (cli.add(option::<String>("--host").required()), cli.add(flag("--tls")))
        });
    };
    check(declare, &["--tls [needs --host]"], "--tls", "--host is required with --tls.");
}

#[test]
fn subcommands_page_resolves_a_constraint_about_the_subcommand() {
    let cli = || {
        let mut cli = build_tool();
        cli.settings().help_style(HelpStyle::modern());
        let file = cli.add(option::<String>("--file").global());
        cli.add(subcommand("init"));
        cli.add(subcommand("run"));
        let init = cli.subcommand_is("init");
        cli.constrain(when(!init).then(require_all()), file);
        cli
    };
    assert!(render_help(cli(), "").contains("[required unless the command is 'init']"));
    assert!(render_help(cli(), "run").contains("--file <FILE>  [required]"));
    assert!(!render_help(cli(), "init").contains("required"));
}

#[test]
fn constraints_that_contradict_each_other_are_listed_in_the_same_wording() {
    let cli = build_command(HelpStyle::modern(), |cli, _, [a, b, ..]| {
        cli.constrain(require_all(), (a, b));
        cli.constrain(mutually_exclusive(), (a, b));
    });
    let constraints =
        "\n  all of these are required: -a, -b\n  at most one of these is allowed: -a, -b";
    assert!(cli.verify().to_string().contains(constraints));
}

#[test]
fn flag_is_described_by_its_names_and_never_as_true_or_false() {
    let error = |style, names: &'static str, on: bool, arguments: &str| {
        let mut cli = build_tool();
        cli.settings().help_style(style);
        let (cheese, kind) = (cli.add(flag(names)), cli.add(flag("--brie")));
        cli.constrain(when(equals(cheese, on)).then(accept_none()), kind);
        with_args(arguments).args(["--brie"]).get_errors(cli)
    };
    let (cloup, modern, pair) = (HelpStyle::cloup(), HelpStyle::modern(), "--cheese / --no-cheese");
    assert_eq!(
        error(cloup, pair, false, ""),
        "when --no-cheese is in effect, --brie cannot be used."
    );
    assert_eq!(
        error(cloup, "--cheese", true, "--cheese"),
        "when --cheese is set, --brie cannot be used."
    );
    assert_eq!(
        error(cloup, "--cheese", false, ""),
        "when --cheese is not set, --brie cannot be used."
    );
    assert_eq!(
        error(modern, pair, false, "--no-cheese"),
        "--brie is not allowed with --no-cheese."
    );
    assert_eq!(error(modern, "--cheese", false, ""), "--brie is allowed only with --cheese.");
}

#[test]
fn required_pair_names_both_sides() {
    let error =
        with_args("").parse_one(flag("--tls / --no-tls").optional().required()).unwrap_err();
    assert_eq!(error, "missing option '--tls' or '--no-tls'.");
}

#[test]
fn hidden_option_is_in_no_constraint_or_default_of_any_page() {
    let declare = |cli: &mut Command, _, [a, b, c, d, e]: Flags| {
        let secret = cli.add(flag("--unseen").hidden());
        let level = cli.add(option::<u8>("--unseen-level").hidden().default(1));
        cli.settings().show_default(true);
        cli.constrain(require_one(), (a, secret));
        cli.constrain(accept_at_most(1), (b, all_or_none().of((c, secret))));
        cli.constrain(when(is_set(secret) | is_set(b)).then(accept_none()), d);
        cli.group("Group").include(e).constraint(when(equals(level, 2)).then(require_all()));
        cli.add(option::<u8>("--size").default_if(is_set(secret), 9).default_from(level, |n| *n));
        cli.optional(|cli| {
            cli.add(option::<u8>("--unseen-port").hidden().required());
            cli.add(flag("--remote"))
        });
    };
    for style in [HelpStyle::cloup(), HelpStyle::modern()] {
        let page = render_help(build_command(style, declare), "");
        assert!(!page.contains("unseen"), "{page}");
        assert!(page.contains("if -b is set") || page.contains("[not with -b]"), "{page}");
        assert!(!build_command(style, declare).markdown().unwrap().contains("unseen"));
    }
}

#[test]
fn group_nested_in_a_hidden_one_is_hidden() {
    args! {
        struct Inner {
            depth: Option<u8> = option("--depth"),
        }
        struct Outer {
            inner: Inner = group("Inner"),
        }
    }
    let mut cli = build_tool();
    cli.group("Outer").hidden().add(flatten::<Outer>());
    assert!(!render_help(cli, "").contains("--depth"));
}

struct Large(Key<u8>);

impl CustomPredicate for Large {
    fn reads(&self) -> Vec<Operand> {
        vec![self.0.into()]
    }

    fn holds(&self, values: &Values) -> bool {
        values.get(self.0).is_some_and(|size| *size > 9)
    }

    fn description(&self) -> String {
        "it is large".into()
    }

    fn negated_description(&self) -> Option<String> {
        Some("it is small".into())
    }
}

#[test]
fn context_evaluates_and_describes_predicates_and_constraints() {
    let mut cli = build_tool();
    let large = Predicate::custom(Large(cli.add(option::<u8>("--size").default(1))));
    let args = with_args("--size 10").parse(cli).into_value();
    assert!(args.holds(&large) && !args.holds(&!large.clone()));
    assert_eq!(args.describe_predicate(&!large.clone()), "it is small");
    assert_eq!(
        args.describe_constraint(&when(large).then(require_all())),
        "if it is large, all of these are required"
    );
}

#[test]
fn error_gives_the_constraint_that_it_breaks() {
    let (some, few, other) = (require_any(), accept_at_most(1), accept_at_most(1));
    let cli = build_command(HelpStyle::cloup(), |cli, _, [a, b, c, ..]| {
        cli.constrain(some.clone() & few.clone(), (a, b, c));
    });
    let parsed = with_args("-a -b").parse(cli);
    let constraint = parsed.error().unwrap().faults()[0].rule().unwrap();
    assert!(constraint.is(&few) && !constraint.is(&some) && !constraint.is(&other));
    assert_eq!(constraint.description(), "at least 1 required and at most 1 accepted");
    assert_eq!(constraint.operands().collect::<Vec<_>>(), ["-a", "-b", "-c"]);
}

struct InPairs;

impl CustomConstraint for InPairs {
    fn help(&self) -> String {
        "in pairs".into()
    }

    fn check(&self, _: &[OperandState], _: &Values) -> Result<(), String> {
        Ok(())
    }

    fn check_consistency(&self, operands: &[DeclaredOperand]) -> Result<(), String> {
        if operands.len() < 2 {
            Err(format!("{} has no partner.", operands[0].name()))
        } else {
            Ok(())
        }
    }
}

#[test]
fn custom_constraint_checks_its_own_consistency() {
    let cli = |count: usize| {
        build_command(HelpStyle::cloup(), move |cli, _, flags| {
            cli.settings().check_constraints_consistency(true);
            cli.constrain(Constraint::custom(InPairs), flags[..count].to_vec());
        })
    };
    assert_eq!(with_args("").get_errors(cli(2)), "");
    assert!(with_args("").get_errors(cli(1)).ends_with("{-a}: -a has no partner."));
    assert!(cli(1).verify().to_string().contains("-a has no partner."));
}

#[test]
fn requirement_is_noted_on_the_option_that_has_it() {
    let declare = |cli: &mut Command, _, [a, b, c, d, _]: Flags| {
        cli.constrain(when(is_set(a)).then(require_all()), (b, c));
        cli.constrain(when(is_set(d)).then(require_any()), (b, c));
    };
    let page = ["-a [needs -b and -c]", "-d [needs -b or -c]"];
    check(declare, &page, "-a -b", "-c is required with -a.");
}

argloom::args! {
    struct Login {
        _user: Option<String> = option("--user"),
        _backdoor: bool = flag("--backdoor").hidden(),
    }
}

#[test]
fn error_names_no_hidden_member_of_an_operand_or_a_condition() {
    type Rule = fn(&mut Command, Operand, Key<bool>, Key<bool>, Key<bool>);
    let constraints: [(Rule, &str); 8] = [
        (|cli, part, a, _, _| _ = cli.constrain(require_one(), (part, a)), ""),
        (|cli, part, a, _, _| _ = cli.constrain(require_all(), (part, a)), ""),
        (|cli, part, a, _, _| _ = cli.constrain(all_or_none(), (part, a)), "-a"),
        (|cli, part, a, _, _| _ = cli.constrain(mutually_exclusive(), (part, a)), "-a --user x"),
        (|cli, part, a, _, _| _ = cli.constrain(require_all() | accept_none(), (part, a)), "-a"),
        (|cli, _, a, b, old| _ = cli.constrain(require_all(), require_any().of((a, b, old))), ""),
        (
            |cli, _, a, b, old| _ = cli.constrain(when(!any_set((b, old))).then(require_all()), a),
            "",
        ),
        (|cli, _, a, _, old| _ = cli.constrain(when(!is_set(old)).then(require_all()), a), ""),
    ];
    for (number, (constraint, arguments)) in constraints.into_iter().enumerate() {
        for style in [HelpStyle::cloup(), HelpStyle::modern()] {
            let cli = build_command(style, |cli, _, [a, b, ..]| {
                let (part, old) = (cli.add(flatten::<Login>()), cli.add(flag("--old").hidden()));
                constraint(cli, part.into(), a, b, old);
            });
            let error = with_args(arguments).get_errors(cli);
            assert!(error.contains("-a") || error.contains("--user"), "{number}: {error}");
            assert!(!error.contains("backdoor") && !error.contains("old"), "{number}: {error}");
        }
    }
}

#[test]
fn missing_operands_exclude_hidden_ones_while_a_visible_one_is_missing() {
    let get_error = |constraint: Constraint, args: &str| {
        with_args(args).get_errors(build_command(HelpStyle::modern(), |cli, _, [a, b, ..]| {
            let old = cli.add(flag("--old").hidden());
            cli.constrain(constraint.clone(), (old, a, b));
        }))
    };
    assert_eq!(get_error(require_all(), ""), "-a and -b are required.");
    assert_eq!(get_error(require_all(), "-a"), "-b is required.");
    assert_eq!(get_error(all_or_none(), "-a"), "-a needs -b.");
}

#[test]
fn error_names_a_hidden_option_that_was_given_or_is_the_only_solution() {
    let cli = |constraint: Constraint| {
        build_command(HelpStyle::modern(), move |cli, _, [a, ..]| {
            let old = cli.add(flag("--old").hidden());
            cli.constrain(constraint.clone(), (a, old));
        })
    };
    assert_eq!(
        with_args("-a --old").get_errors(cli(mutually_exclusive())),
        "--old is not allowed with -a."
    );
    assert_eq!(with_args("-a").get_errors(cli(require_all())), "--old is required.");
}

#[test]
fn rejected_answer_names_no_hidden_option() {
    let mut cli = build_tool();
    cli.settings().prompt_mode(PromptMode::Always);
    let mode = cli.add(option::<String>("--mode").prompt("Mode").required());
    let (a, old) = (cli.add(flag("-a")), cli.add(flag("--old").hidden()));
    let b = cli.add(option::<String>("-b").prompt("B"));
    cli.constrain(when(equals(mode, "x")).then(require_any()), (b, old));
    cli.constrain(mutually_exclusive(), (a, b, old));
    let error = with_args("-a").stdin("x\n").get_errors(cli);
    assert!(error.ends_with("allowed: -a, -b") && !error.contains("--old"), "{error}");
}
