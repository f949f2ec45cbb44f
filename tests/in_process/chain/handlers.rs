//! The handlers of a chain, and what their context holds.

use std::io::Write;

use argloom::*;
use support::{CallCounter, build_tool, with_args};

/// A calculator whose links change a total, which the parent's handler starts.
fn build_calculator() -> Command {
    let mut cli = build_tool();
    let start = cli.add(option::<i32>("--start").default(0));
    cli.handler(move |args| {
        args.set_state(args[start]);
        let path = args.subcommand_path().collect::<Vec<_>>().join(" ");
        Ok(writeln!(args.stdout(), "{path}")?)
    });
    cli.chain(move |cli| {
        cli.add(subcommand("divide").define(|cmd| {
            let divisor = cmd.add(argument::<i32>("DIVISOR").required());
            cmd.handler(move |args| {
                let quotient = args.state::<i32>().unwrap().checked_div(args[divisor]);
                args.set_state(quotient.ok_or_else(|| args.usage_error("the divisor is 0."))?);
                Ok(())
            });
        }));
        cli.add(subcommand("print").define(move |cmd| {
            cmd.handler(move |args| {
                assert!(
                    args.subcommand_path().eq(["print"]) && args.invoked_subcommand().is_none()
                );
                Ok(writeln!(
                    args.stdout(),
                    "{} from {}",
                    args.state::<i32>().unwrap(),
                    args[start]
                )?)
            });
        }));
    });
    cli
}

#[test]
fn handlers_run_in_order_with_the_parents_values_and_state() {
    let output = with_args("--start 12 divide 2 print divide 3 print").run(build_calculator());
    assert_eq!(output.stdout(), "divide print divide print\n6 from 12\n2 from 12\n");
}

#[test]
fn no_handler_runs_if_any_link_is_invalid() {
    let output = with_args("print divide x").run(build_calculator());
    assert_eq!((output.exit_code(), output.stdout()), (2, ""));
}

#[test]
fn failing_handler_ends_the_chain() {
    let output = with_args("divide 0 print").run(build_calculator());
    assert_eq!((output.exit_code(), output.stdout()), (2, "divide print\n"));
    assert!(output.stderr().contains("Usage: tool divide "), "{}", output.stderr());
}

#[test]
fn parent_is_resolved_once_and_each_link_is_defined_once() {
    let (defaults, validations) = (CallCounter::default(), CallCounter::default());
    let definitions = CallCounter::default();
    let mut cli = build_tool();
    let base = cli.add(option::<u8>("--base").default_with(defaults.wrap_default(7)));
    let counter = validations.clone();
    cli.validate(base, move |_| counter.wrap_default(())());
    let counter = definitions.clone();
    let chain = cli.chain(move |cli| {
        let count_call = counter.wrap_default(());
        cli.subcommands([subcommand("add").define(move |cmd| {
            count_call().unwrap();
            cmd.add(option::<u8>("-n").default_from(base, |base| base + 1))
        })])
    });
    assert_eq!(with_args("add add -n1 add").parse(cli).into_value().take(chain), [8, 1, 8]);
    assert_eq!((defaults.count(), validations.count(), definitions.count()), (1, 1, 3));
}

#[test]
fn deprecated_command_that_repeats_warns_once() {
    let mut cli = build_tool();
    cli.chain(|cli| cli.add(subcommand("old").deprecated("")));
    assert_eq!(with_args("old old").parse(cli).into_value().warnings().len(), 1);
}

#[test]
fn extra_arguments_belong_to_their_link() {
    let mut cli = build_tool();
    let chain = cli.chain(|cli| {
        cli.subcommands([subcommand("run").define(|cmd| {
            cmd.allow_extra_args(true);
            yields(|args| args.extra_args().to_vec())
        })])
    });
    let mut args = with_args("run a b run c").parse(cli).into_value();
    assert_eq!(args.take(chain), [&["a", "b"][..], &["c"]]);
}
