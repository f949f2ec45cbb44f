//! Option groups, optional parts and exclusive alternatives, through the builder.

use std::path::PathBuf;

use argloom::testing::Runner;
use argloom::types::{Chosen, Optional, Take, Yield};
use argloom::*;
use support::{CallCounter, RunnerExt, build_tool, into_result, render_help, with_args};

/// What the handle that `declare` returns gives, or the errors.
fn take<K: Take>(
    runner: Runner,
    declare: impl FnOnce(&mut Command) -> K,
) -> Result<K::Value, String> {
    let mut cli = build_tool();
    let key = declare(&mut cli);
    into_result(runner.parse(cli)).map(|mut args| args.take(key))
}

#[test]
fn constraint_covers_members_added_before_after_and_by_key() {
    let mut cli = build_tool();
    let c = cli.add(flag("-c"));
    cli.add(flag("-x"));
    let mut group = cli.group("Mode");
    group.add(flag("-a"));
    group.constraint(require_any()).add(flag("-b"));
    group.include(c).constraint(mutually_exclusive());
    assert_eq!(with_args("-xabc").get_errors(cli), "-b and -c are not allowed with -a.");
}

#[test]
fn hidden_group_is_parsed_and_checked_but_not_shown_or_suggested() {
    let cli = || {
        let mut cli = build_tool();
        let mut group = cli.group("Debug");
        group.hidden().constraint(all_or_none());
        group.add(flag("--trace"));
        group.add(flag("--dump"));
        cli
    };
    assert_eq!(render_help(cli(), ""), render_help(build_tool(), ""));
    assert_eq!(with_args("--trace").get_errors(cli()), "--trace needs --dump.");
    assert_eq!(with_args("--trac").get_errors(cli()), "no such option '--trac'.");
}

#[test]
#[should_panic(expected = "this key belongs to an unrelated command")]
fn group_cannot_include_another_commands_key() {
    build_tool().group("Mode").include(build_tool().add(flag("-a")));
}

fn add_proxy(cli: &mut Command) -> Optional<Yield<(String, u16)>> {
    cli.optional(|cli| {
        let host = cli.add(option::<String>("--host").env("HOST").required());
        let port = cli.add(option::<u16>("--port").default(80));
        yields(move |args| (args.take(host), args[port]))
    })
}

#[test]
fn optional_part_is_none_or_whole() {
    assert_eq!(take(with_args(""), add_proxy), Ok(None));
    assert_eq!(take(with_args("").env("HOST", "h"), add_proxy), Ok(Some(("h".into(), 80))));
}

#[test]
fn part_that_is_partly_given_names_what_is_missing() {
    assert_eq!(
        take(with_args("--port 1"), add_proxy).unwrap_err(),
        "--host is required with --port.\n--host can also be set with HOST."
    );
}

#[test]
fn pair_that_is_turned_off_puts_its_part_in_use() {
    let cache = |cli: &mut Command| {
        cli.optional(|cli| cli.add(flag("--cache / --no-cache").env("CACHE").default(true)))
    };
    assert_eq!(take(with_args(""), cache), Ok(None));
    assert_eq!(take(with_args("--no-cache"), cache), Ok(Some(false)));
    assert_eq!(take(with_args("").env("CACHE", "0"), cache), Ok(Some(false)));

    let lone = |cli: &mut Command| cli.optional(|cli| cli.add(flag("--tls").env("TLS")));
    assert_eq!(take(with_args("").env("TLS", "0"), lone), Ok(None));
}

#[test]
fn part_activated_by_an_off_name_keeps_its_constraints() {
    let tls = |cli: &mut Command| {
        cli.optional(|cli| {
            cli.add(flag("--verify / --no-verify"));
            cli.add(option::<String>("--cert").required())
        })
    };
    let missing = "--cert is required with --no-verify.";
    assert_eq!(take(with_args("--no-verify"), tls), Err(missing.into()));

    let mut cli = build_tool();
    cli.optional(|cli| {
        let keys = ["-a / -A", "-b"].map(|names| cli.add(flag(names)));
        cli.constrain(require_one(), keys);
    });
    assert!(with_args("-A").get_errors(cli).starts_with("with -A, exactly one of"));
}

#[test]
fn part_is_set_exactly_when_it_is_some() {
    let mut cli = build_tool();
    let cache = cli.optional(|cli| cli.add(flag("--cache / --no-cache")));
    let part = cli.add(flag("--part").default_if(is_set(cache), true));
    let on = cli.add(flag("--on").default_if(is_set(*cache), true));
    let args = into_result(with_args("--no-cache").parse(cli)).unwrap();
    assert_eq!((args[part], args[on]), (true, false));
}

#[test]
fn pair_as_an_alternative_is_chosen_by_either_name() {
    let color = |default: bool| {
        move |cli: &mut Command| {
            cli.alternatives([
                alternative(move |cli| {
                    let on = cli.add(flag("--color / --no-color").env("COLOR").default(default));
                    yields(move |args| args[on].to_string())
                }),
                alternative(|cli| cli.add(option::<String>("--theme").required())),
            ])
        }
    };
    assert_eq!(take(with_args("--no-color"), color(false)), Ok("false".into()));
    assert_eq!(take(with_args(""), color(true)), Ok("true".into()));
    assert_eq!(take(with_args("--theme x").env("COLOR", "0"), color(true)), Ok("x".into()));
    assert_eq!(
        take(with_args("--no-color --theme x"), color(true)).unwrap_err(),
        "--theme is not allowed with --no-color."
    );
}

#[test]
fn alternative_with_a_default_is_chosen_over_a_required_conflicting_option() {
    let target = |cli: &mut Command| {
        cli.alternatives([
            alternative(|cli| cli.add(option::<String>("--socket").required())),
            alternative(|cli| cli.add(option::<String>("--host").default("localhost"))),
        ])
    };
    assert_eq!(take(with_args(""), target), Ok("localhost".into()));
    assert_eq!(take(with_args("--socket s"), target), Ok("s".into()));
    assert_eq!(take(with_args("--host h"), target), Ok("h".into()));
}

#[test]
fn lazy_default_of_a_part_does_not_wait_for_a_prompt_that_is_not_needed() {
    for prompt_first in [true, false] {
        let part = take(with_args("--fast"), |cli| {
            let unneeded = || option::<u8>("--level").default(1).prompt_if_needed("Level");
            let fast = cli.add(flag("--fast"));
            prompt_first.then(|| cli.add(unneeded()));
            let part = cli.optional(|cli| {
                let size = cli.add(option::<u8>("--size").default_with(|| Ok(3)));
                cli.add(flag("--cache").set_if(is_set(fast), true));
                size
            });
            (!prompt_first).then(|| cli.add(unneeded()));
            cli.settings().prompt_mode(PromptMode::Always);
            part
        });
        assert_eq!(part, Ok(Some(3)));
    }
}

#[test]
fn constraints_inside_an_optional_part_apply_only_when_it_is_used() {
    for (arguments, valid) in [("", true), ("-a", false), ("-ab", true), ("-abc", false)] {
        let mut cli = build_tool();
        cli.optional(|cli| {
            let [_, b, c] = ["-a", "-b", "-c"].map(|name| cli.add(flag(name)));
            cli.constrain(require_one(), (b, c));
        });
        assert_eq!(with_args(arguments).get_errors(cli).is_empty(), valid, "{arguments}");
    }
}

#[test]
fn part_that_is_left_out_computes_no_default_and_checks_no_path() {
    let (calls, mut cli) = (CallCounter::default(), build_tool());
    cli.optional(|cli| {
        let user =
            cli.add(option::<String>("--user").default_with(calls.wrap_default("ann".into())));
        cli.add(option::<String>("--mail").default_from(user, |_| unreachable!()));
        cli.add(option::<PathBuf>("--key").exists().default("absent"));
    });
    assert_eq!((with_args("").get_errors(cli), calls.count()), (String::new(), 0));
}

#[test]
fn lazy_default_of_a_part_that_a_prompt_leaves_out_is_not_called() {
    let (calls, mut cli) = (CallCounter::default(), build_tool());
    cli.optional(|cli| {
        cli.add(option::<String>("--host").prompt("Host").required());
        cli.add(option::<u16>("--port").default_with(calls.wrap_default(80)));
    });
    assert_eq!(
        (with_args("").terminal(true).stdin("\n").get_errors(cli), calls.count()),
        (String::new(), 0)
    );
}

#[test]
fn default_computed_from_a_part_that_is_left_out_falls_back() {
    let url = take(with_args(""), |cli| {
        let host = cli.optional(|cli| cli.add(option::<String>("--host").required()));
        cli.add(option::<String>("--url").default_from(*host, Clone::clone).default("none"))
    });
    assert_eq!(url, Ok("none".into()));
}

#[test]
fn required_flag_of_a_part_is_needed_once_it_is_used() {
    let part = |cli: &mut Command| {
        cli.optional(|cli| {
            let list = cli.add(option::<u8>("-n").multiple().required());
            let on = cli.add(flag("--on / --off").optional().required());
            yields(move |args| (args.take(list), args[on]))
        })
    };
    assert_eq!(take(with_args(""), part), Ok(None));
    assert_eq!(take(with_args("-n1 --off"), part), Ok(Some((vec![1], false))));
    assert_eq!(take(with_args("-n1"), part).unwrap_err(), "missing option '--on' or '--off'.");
    assert!(take(with_args("--on"), part).unwrap_err().starts_with("-n is required"));
}

#[test]
fn part_from_the_environment_yields_to_a_conflicting_option_on_the_line() {
    let chosen = take(with_args("--direct").env("HOST", "h"), |cli| {
        let direct = cli.add(flag("--direct"));
        let proxy = cli.optional(|cli| cli.add(option::<String>("--host").env("HOST").required()));
        cli.constrain(mutually_exclusive(), (direct, proxy)).settings().stronger_source_wins(true);
        proxy
    });
    assert_eq!(chosen, Ok(None));
}

fn add_auth(cli: &mut Command) -> Chosen<String> {
    cli.alternatives([
        alternative(|cli| cli.add(option::<String>("--token").env("TOKEN").required())),
        alternative(|cli| {
            let user = cli.add(option::<String>("--user").env("USER").required());
            let password = cli.add(option::<String>("--password").prompt("Password").required());
            yields(move |args| format!("{}:{}", args[user], args[password]))
        }),
    ])
}

#[test]
fn exactly_one_alternative_is_chosen() {
    assert_eq!(take(with_args("--token t"), add_auth), Ok("t".into()));
    assert_eq!(take(with_args("--user u").terminal(true).stdin("p\n"), add_auth), Ok("u:p".into()));
    assert_eq!(
        take(with_args(""), add_auth).unwrap_err(),
        "exactly one of these is required:\n  --token\n  --user with --password\n\
         --token can also be set with TOKEN.\n--user can also be set with USER."
    );
}

#[test]
fn conflict_of_alternatives_comes_before_what_one_of_them_lacks() {
    assert_eq!(
        take(with_args("--token t --password p"), add_auth).unwrap_err(),
        "--password is not allowed with --token.\n--password needs --user.\n\
         --user can also be set with USER."
    );
}

#[test]
fn alternative_on_the_line_beats_one_from_the_environment() {
    assert_eq!(
        take(with_args("--user u --password p").env("TOKEN", "t"), add_auth),
        Ok("u:p".into())
    );
    assert_eq!(take(with_args("--token t").env("USER", "u"), add_auth), Ok("t".into()));
}

#[test]
fn alternative_with_a_default_is_chosen_when_no_other_is() {
    for (arguments, expected, called) in [("", 20, 1), ("--all", 0, 0), ("--limit 5", 5, 0)] {
        let calls = CallCounter::default();
        let lazy = calls.wrap_default(20);
        let limit = take(with_args(arguments), |cli| {
            cli.alternatives([
                alternative(|cli| {
                    cli.add(flag("--all"));
                    yields(|_| 0)
                }),
                alternative(|cli| cli.add(option::<u8>("--limit").default_with(lazy))),
            ])
        });
        assert_eq!((limit, calls.count()), (Ok(expected), called), "{arguments}");
    }
}

#[test]
fn optional_alternatives_may_all_be_left_out() {
    assert_eq!(take(with_args(""), |cli| cli.optional(add_auth)), Ok(None));
    assert_eq!(take(with_args("--token t"), |cli| cli.optional(add_auth)), Ok(Some("t".into())));
}
