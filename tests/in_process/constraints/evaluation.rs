//! What constraints accept, and their error messages in Cloup's style.

use argloom::*;
use support::{RunnerExt, build_cloup_tool, build_tool, render_help, with_args};

const EXCLUSIVE: &str = "the following parameters are mutually exclusive:";

/// Flags `-a`, `-b` and `-c` under `constraint`, which are also read from `A`, `B` and `C`.
fn build_flags(constraint: impl Into<Constraint>) -> Command {
    let mut cli = build_cloup_tool();
    let keys =
        [("-a", "A"), ("-b", "B"), ("-c", "C")].map(|(name, env)| cli.add(flag(name).env(env)));
    cli.constrain(constraint, keys);
    cli
}

#[test]
fn each_count_accepts_its_numbers() {
    for (constraint, accepted) in [
        (require_all(), "3"),
        (accept_none(), "0"),
        (all_or_none(), "03"),
        (mutually_exclusive(), "01"),
        (require_any(), "123"),
        (require_one(), "1"),
        (require_at_least(2), "23"),
        (accept_at_most(2), "012"),
        (require_exactly(2), "2"),
        (accept_between(1, 2), "12"),
        (require_any() & accept_at_most(2), "12"),
        (accept_none() | require_exactly(2), "02"),
    ] {
        let accepts = |&n: &usize| {
            with_args(["", "-a", "-ab", "-abc"][n]).get_errors(build_flags(&constraint)).is_empty()
        };
        assert_eq!((0..4).filter(accepts).map(|n| n.to_string()).collect::<String>(), accepted);
    }
}

#[test]
fn message_lists_the_options_actually_involved() {
    for (constraint, arguments, expected) in [
        (
            require_all(),
            "-b",
            "the following parameters are required:\n  -a\n  -c\n\
             -a can also be set with A.\n-c can also be set with C.",
        ),
        (accept_none(), "-b", "-b cannot be used."),
        (accept_none(), "-bc", "the following parameters cannot be used:\n  -b\n  -c"),
        (all_or_none(), "-ac", "with -a and -c, -b is required.\n-b can also be set with B."),
        (require_one(), "-ac", "the following parameters are mutually exclusive:\n  -a\n  -c"),
        (
            require_one(),
            "",
            "one of the following parameters is required:\n  -a\n  -b\n  -c\n\
             -a can also be set with A.\n-b can also be set with B.\n-c can also be set with C.",
        ),
        (
            require_any(),
            "",
            "at least 1 of the following parameters must be set:\n  -a\n  -b\n  -c\n\
             -a can also be set with A.\n-b can also be set with B.\n-c can also be set with C.",
        ),
        (
            accept_at_most(2),
            "-abc",
            "at most 2 of the following parameters can be set:\n  -a\n  -b\n  -c",
        ),
        (
            accept_none() | require_all(),
            "-a",
            "the following parameters violate the constraint 'all forbidden or all required':\n  -a\n  -b\n  -c",
        ),
    ] {
        assert_eq!(with_args(arguments).get_errors(build_flags(constraint)), expected);
    }
}

#[test]
fn default_meets_a_requirement_but_never_causes_a_conflict() {
    for (constraint, arguments) in [
        (require_one(), ""),
        (require_one(), "-b1"),
        (all_or_none(), ""),
        (all_or_none(), "-b1"),
        (accept_none(), ""),
    ] {
        let mut cli = build_cloup_tool();
        let keys = (cli.add(option::<u8>("-a").default(1)), cli.add(option::<u8>("-b")));
        cli.constrain(constraint, keys);
        assert_eq!(with_args(arguments).get_errors(cli), "");
    }
}

#[test]
fn false_flag_zero_count_and_empty_list_are_not_set_but_zero_and_empty_text_are() {
    let mut cli = build_cloup_tool();
    let unset = (
        cli.add(flag("--on / --off")),
        cli.add(counter::<u8>("-v").env("V")),
        cli.add(option::<u8>("--list").multiple()),
    );
    let set = (cli.add(option::<u8>("--zero")), cli.add(option::<String>("--text")));
    cli.constrain(accept_none(), unset).constrain(require_all(), set);
    cli.settings().default_map(DefaultMap::new().list("list", [""; 0]));
    assert_eq!(with_args("--off --zero=0 --text=").env("V", "0").get_errors(cli), "");
}

#[test]
fn conflict_never_waives_a_requirement() {
    let mut cli = build_cloup_tool();
    let [a, b, c] = ["-a", "-b", "-c"].map(|name| cli.add(flag(name)));
    cli.constrain(mutually_exclusive(), (b, c)).constrain(when(is_set(a)).then(require_all()), b);
    assert_eq!(with_args("-ac").get_errors(cli), "when -a is set, -b is required.");
}

#[test]
fn predicates_hold_and_describe_themselves() {
    type Make = fn(Key<bool>, Key<bool>, Key<u8>) -> Predicate;
    let cases: [(Make, &str, &str, &str); 8] = [
        (|_, _, n| is_set(n), "-n1", "", "-n is set"),
        (|a, _, n| has_value(n) & !is_set(a), "", "-a", "-n has a value and -a is not set"),
        (|a, b, _| is_set(a) & is_set(b), "-ab", "-a", "-a and -b are both set"),
        (|a, b, _| is_set(a) | is_set(b), "-b", "", "-b is set"),
        (|a, b, n| !any_set((a, b, n)), "", "-n1", "none of -a, -b and -n is set"),
        (|a, b, n| all_set((a, b, n)), "-abn1", "-ab", "-a, -b and -n are all set"),
        (|_, _, n| equals(n, 1), "", "-n2", "-n=\"1\""),
        (|a, _, n| predicate((a, n), "big", |(a, n)| *a && *n > 5), "-an6", "-n6", "big"),
    ];
    for (make, holds, fails, arguments) in cases {
        let cli = || {
            let mut cli = build_cloup_tool();
            let [a, b, x] = ["-a", "-b", "-x"].map(|name| cli.add(flag(name)));
            let n = cli.add(option("-n").default(1));
            cli.constrain(when(make(a, b, n)).then(require_all()), x);
            cli
        };
        assert_eq!(
            with_args(holds).get_errors(cli()),
            format!("when {arguments}, -x is required.")
        );
        assert_eq!(with_args(fails).get_errors(cli()), "");
    }
}

#[test]
fn otherwise_describes_the_negated_condition() {
    let mut cli = build_cloup_tool();
    let (cloud, key) = (cli.add(option::<String>("--cloud")), cli.add(argument::<String>("KEY")));
    cli.constrain(when(equals(cloud, "ec2")).then(require_all()).otherwise(accept_none()), key);
    assert_eq!(with_args("k").get_errors(cli), "when --cloud!=\"ec2\", KEY cannot be used.");
}

#[test]
fn nested_constraint_counts_as_one_and_applies_only_when_set() {
    for (arguments, expected) in [
        ("-a", String::new()),
        ("-bc", String::new()),
        ("-c", "with -c, -b is required.".into()),
        ("-abc", format!("{EXCLUSIVE}\n  -a\n  -b and -c")),
        ("", "one of the following parameters is required:\n  -a\n  -b and -c".into()),
    ] {
        let mut cli = build_cloup_tool();
        let [a, b, c] = ["-a", "-b", "-c"].map(|name| cli.add(flag(name)));
        cli.constrain(require_one(), (a, require_all().of((b, c))));
        assert_eq!(with_args(arguments).get_errors(cli), expected);
    }
}

#[test]
fn precedence_drops_the_lowest_source_first_and_no_more_than_needed() {
    for (most, expected) in [(3, [1, 2, 3]), (2, [1, 2, 0]), (1, [1, 0, 0])] {
        let mut cli = build_cloup_tool();
        let keys = ["-a", "-b", "-c"].map(|name| cli.add(option::<u8>(name).default(0)));
        cli.constrain(accept_at_most(most), keys).settings().stronger_source_wins(true);
        cli.settings().auto_envvar_prefix("T").default_map(DefaultMap::new().value("c", "3"));
        let args = with_args("-a1").env("T_B", "2").parse(cli).into_value();
        assert_eq!(keys.map(|key| args[key]), expected);
    }
}

#[test]
fn dropped_value_yields_to_a_computed_default() {
    let mut cli = build_cloup_tool();
    let all = cli.add(flag("--all"));
    let limit = cli.add(option::<u8>("--limit").env("LIMIT").default_from(all, |_| 20));
    cli.constrain(require_one(), (all, limit));
    assert_eq!(with_args("--all").env("LIMIT", "5").parse(cli).into_value()[limit], 20);
}

#[test]
fn dropped_value_takes_its_error_with_it() {
    let mut cli = build_cloup_tool();
    let keys = (cli.add(flag("--all")), cli.add(option::<u8>("--limit").env("LIMIT")));
    cli.constrain(require_one(), keys);
    assert_eq!(with_args("--all").env("LIMIT", "x").get_errors(cli), "");
}

#[test]
fn conflict_within_one_source_names_the_env_vars() {
    assert_eq!(
        with_args("").env("A", "1").env("C", "1").get_errors(build_flags(mutually_exclusive())),
        format!(
            "{EXCLUSIVE}\n  -a (from environment variable A)\n  -c (from environment variable C)\n\
             To remove -a, unset the environment variable A.\n\
             To remove -c, unset the environment variable C."
        )
    );
}

#[test]
fn rephrased_error_fills_its_placeholders() {
    let text = accept_none().rephrased_error("{error} Retired:\n{param_list}");
    assert_eq!(
        with_args("-b").get_errors(build_flags(text)),
        "-b cannot be used. Retired:\n  -a\n  -b\n  -c"
    );

    let closure = accept_none().rephrased_error_with(|violation| {
        let set = violation.operands().iter().find(|operand| operand.is_set()).unwrap();
        format!("{} {:?} {}", set.name(), set.source(), set.has_value())
    });
    assert_eq!(
        with_args("").env("C", "1").get_errors(build_flags(closure)),
        "-c Env true\nTo remove -c, unset the environment variable C."
    );
}

struct Even;

impl CustomConstraint for Even {
    fn help(&self) -> String {
        "an even number".into()
    }

    fn check(&self, operands: &[OperandState], _: &Values) -> Result<(), String> {
        let set = operands.iter().filter(|operand| operand.is_set()).count();
        if set % 2 == 0 { Ok(()) } else { Err(format!("{set} is odd.")) }
    }
}

#[test]
fn custom_constraint_composes_with_built_in_ones() {
    let cli = || build_flags(Constraint::custom(Even) & require_any());
    assert_eq!(with_args("-abc").get_errors(cli()), "3 is odd.");
    assert_eq!(with_args("-ab").get_errors(cli()), "");
}

#[test]
fn help_describes_each_constraint_unless_it_is_hidden() {
    for (constraint, expected) in [
        (Constraint::custom(Even) & require_any(), Some("an even number and at least 1 required")),
        (require_one().rephrased_help("pick one"), Some("pick one")),
        (require_one().rephrased_help_with(str::to_uppercase), Some("EXACTLY 1 REQUIRED")),
        (require_any().hidden() & accept_at_most(2), Some("at most 2 accepted")),
        (require_one().hidden(), None),
    ] {
        let mut cli = build_flags(constraint);
        cli.settings().show_constraints(true);
        let page = render_help(cli, "");
        assert_eq!(
            page.split_once("Constraints:\n  {-a, -b, -c}  ")
                .map(|(_, constraint)| constraint.trim_end()),
            expected
        );
    }
}

struct Descends(Key<u8>, Key<u8>);

impl CustomPredicate for Descends {
    fn reads(&self) -> Vec<Operand> {
        vec![self.0.into(), self.1.into()]
    }

    fn holds(&self, values: &Values) -> bool {
        values.get(self.0).unwrap() > values.get(self.1).unwrap()
    }

    fn description(&self) -> String {
        "the range descends".into()
    }
}

#[test]
fn custom_predicate_is_tested_only_on_valid_values() {
    for (arguments, expected) in [
        ("--from 9", "when the range descends, -r is required."),
        ("--from x", "invalid value 'x' for '--from': it is not a whole number."),
    ] {
        let mut cli = build_cloup_tool();
        let [from, to] = ["--from", "--to"].map(|name| cli.add(option(name).default(5)));
        let reverse = cli.add(flag("-r"));
        cli.constrain(when(Predicate::custom(Descends(from, to))).then(require_all()), reverse);
        assert_eq!(with_args(arguments).get_errors(cli), expected);
    }
}

#[test]
fn constraint_can_be_checked_by_hand() {
    let mut cli = build_cloup_tool();
    let [a, b] = ["-a", "-b"].map(|name| cli.add(flag(name)));
    let args = with_args("-a").parse(cli).into_value();
    assert!(args.check(require_one(), (a, b)).is_ok());
    let error = args.check(require_all(), (a, b)).unwrap_err();
    assert_eq!((error.to_string(), error.exit_code()), ("-b is required.".into(), 2));
}

#[test]
fn list_that_is_given_with_no_values_is_set() {
    let declare = || {
        let mut cli = build_tool();
        let list = cli.add(option::<String>("--list").multiple().words(0..).optional());
        let quiet = cli.add(flag("--quiet"));
        cli.constrain(mutually_exclusive(), (list, quiet));
        (cli, list)
    };
    let (cli, list) = declare();
    let args = with_args("--list").parse(cli).into_value();
    assert!(args.is_set(list) && args[list] == Some(vec![]));
    assert!(with_args("--list --quiet").get_errors(declare().0).contains("is not allowed with"));
}
