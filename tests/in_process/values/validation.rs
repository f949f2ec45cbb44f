//! Every value meets its parameter's checks exactly once, whichever source it has.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::rc::Rc;

use argloom::*;
use support::{RunnerExt, build_tool, with_args};

#[test]
fn default_of_a_tuple_meets_the_choices() {
    let side = || option::<String>("--sides").choices(["left", "right"]);
    assert!(
        with_args("")
            .parse_one(side().array::<2>().default(["left".into(), "right".into()]))
            .is_ok()
    );
    let errors = with_args("").parse_one(side().nargs(2).default(["left", "up"])).unwrap_err();
    assert!(errors.ends_with("choose from left, right."), "{errors}");
    assert!(with_args("").parse_one(side().pair::<u8>().default(("left".into(), 7))).is_ok());
    assert!(with_args("").parse_one(side().pair::<u8>().default(("up".into(), 7))).is_err());
    assert!(with_args("").parse_one(side().words(1..).default(["up"])).is_err());
}

#[test]
fn default_of_a_tuple_must_exist() {
    let paths = option::<PathBuf>("--paths").exists().nargs(2).default([".", "no such file"]);
    assert!(with_args("").parse_one(paths).unwrap_err().ends_with("it does not exist."));
}

#[test]
fn validator_runs_once_for_each_value() {
    let calls = Rc::new(Cell::new(0));
    let counted = |names: &'static str| {
        let calls = Rc::clone(&calls);
        option::<u8>(names).validate(move |_| {
            calls.set(calls.get() + 1);
            Ok::<_, String>(())
        })
    };
    with_args("--size 1 2").parse_one(counted("--size").array::<2>()).unwrap();
    assert_eq!(calls.replace(0), 2);

    let mut cli = build_tool();
    cli.settings().check_constraints_consistency(false);
    let fast = cli.add(flag("--fast"));
    cli.add(counted("--level").env("LEVEL").set_if(is_set(fast), 1));
    assert_eq!(with_args("").env("LEVEL", "5").get_errors(cli), "");
    assert_eq!(calls.get(), 1);
}

#[test]
fn empty_path_is_neither_a_file_nor_a_directory() {
    for check in [Param::file, Param::directory, Param::exists] {
        let errors = with_args("--at=").parse_one(check(option::<PathBuf>("--at"))).unwrap_err();
        assert!(errors.ends_with("the path is empty."), "{errors}");
    }
}

#[test]
fn dash_passes_the_checks_only_where_it_is_allowed() {
    let input = || argument::<PathBuf>("INPUT").file().exists();
    assert!(with_args("-").parse_one(input()).is_err());
    assert_eq!(with_args("-").parse_one(input().allow_dash()), Ok(Some("-".into())));
}

#[test]
fn dash_and_digit_is_a_value_to_the_parser_and_to_completion() {
    let build = || {
        let mut cli = build_tool();
        cli.add(flag("-7"));
        cli.add(argument::<String>("AT").choices(["-1,2", "-.5", "-7x"]));
        cli
    };
    assert_eq!(with_args("-1,2").get_errors(build()) + &with_args("-.5").get_errors(build()), "");
    for (begun, expected) in [("", &["-1,2", "-.5"][..]), ("-1", &["-1,2"])] {
        let found = build().complete([begun]).unwrap();
        assert!(found.candidates().iter().map(Candidate::value).eq(expected.iter().copied()));
    }
}

#[test]
fn any_set_agrees_with_is_set_on_a_part_that_is_turned_off() {
    let mut cli = build_tool();
    let other = cli.add(flag("--other"));
    let part = cli.optional(|cli| cli.add(flag("--cache / --no-cache")));
    let one = cli.add(flag("--one").default_if(is_set(part), true));
    let any = cli.add(flag("--any").default_if(any_set((other, part)), true));
    let args = with_args("--no-cache").parse(cli).into_value();
    assert!(args[one] && args[any]);
}

#[test]
fn panic_in_the_drop_of_a_users_value_unwinds() {
    struct Loud;

    impl Drop for Loud {
        fn drop(&mut self) {
            panic!("dropped");
        }
    }
    let declarations: [fn(&mut Command); 3] = [
        |cli| _ = cli.state(Loud),
        |cli| _ = cli.add(option_with("--x", |_| Ok::<_, String>(Loud)).default_text("x")),
        |cli| {
            let captured = Loud;
            cli.add(subcommand("unused").define(move |_| drop(captured)));
        },
    ];
    for declare in declarations {
        let mut cli = build_tool();
        declare(cli.subcommand_optional(true));
        let args = with_args("").parse(cli).into_value();
        assert!(catch_unwind(AssertUnwindSafe(|| drop(args))).is_err());
    }
}
