//! Where one link ends and the next begins, and the errors of a chain.

use argloom::testing::Runner;
use argloom::*;
use support::{RunnerExt, build_cloup_tool, build_tool, render_help, with_args};

use super::{Define, IMAGE_LINKS, add_chain, parse_chain, with_param};

fn parse_image(args: &str) -> String {
    parse_chain(&with_args(args), build_tool(), IMAGE_LINKS)
}

/// Parses a chain of `blur` and a link called `open`.
fn parse_with_open(define: Define, args: &str) -> String {
    parse_chain(&with_args(args), build_tool(), &[("open", define), IMAGE_LINKS[1]])
}

fn build_image_tool() -> Command {
    let mut cli = build_tool();
    add_chain(&mut cli, IMAGE_LINKS);
    cli
}

#[test]
fn each_link_has_its_own_values() {
    assert_eq!(parse_image("blur -r 2 resize -w 10 blur"), "blur 2; resize 10; blur 1");
}

#[test]
fn required_positional_is_filled_before_a_name_starts_a_link() {
    assert_eq!(parse_image("save blur blur"), "save \"blur\"; blur 1");
    assert_eq!(parse_image("save help"), "save \"help\"");
}

#[test]
fn name_ends_an_optional_or_variadic_positional() {
    let optional: Define = with_param!(argument::<String>("FILE"));
    assert_eq!(parse_with_open(optional, "open blur"), "open None; blur 1");
    assert_eq!(parse_with_open(optional, "open a blur"), "open Some(\"a\"); blur 1");
    let list: Define = with_param!(argument::<String>("FILE").multiple().required());
    assert_eq!(parse_with_open(list, "open blur b blur"), "open [\"blur\", \"b\"]; blur 1");
}

#[test]
fn name_ends_the_list_of_an_option_but_is_its_required_value() {
    let list: Define = with_param!(option::<String>("--tags").words(1..).required());
    assert_eq!(parse_with_open(list, "open --tags blur b blur"), "open [\"blur\", \"b\"]; blur 1");
}

#[test]
fn double_dash_lasts_until_the_link_is_full() {
    let optional: Define = with_param!(argument::<String>("FILE"));
    assert_eq!(parse_with_open(optional, "open -- blur blur -r 2"), "open Some(\"blur\"); blur 2");
    let list: Define = with_param!(argument::<String>("FILE").multiple());
    assert_eq!(parse_with_open(list, "open -- blur -r"), "open [\"blur\", \"-r\"]");
}

#[test]
fn trailing_list_takes_the_rest_of_the_line() {
    let trailing: Define = with_param!(argument::<String>("ARG").multiple().trailing());
    assert_eq!(parse_with_open(trailing, "blur open a blur"), "blur 1; open [\"a\", \"blur\"]");
}

#[test]
fn external_subcommand_is_the_last_link() {
    let mut cli = build_tool();
    cli.chain(|cli| {
        cli.add(subcommand("blur"));
        cli.add(external_subcommand());
    });
    let args = with_args("blur lint blur -x").parse(cli).into_value();
    assert!(args.subcommand_path().eq(["blur"]));
    assert_eq!(args.external_command().unwrap().args(), ["blur", "-x"]);
}

#[test]
fn global_option_is_accepted_in_any_link() {
    let build = || {
        let mut cli = build_tool();
        let verbosity = cli.add(counter::<u8>("-v").global());
        let output = cli.add(option::<String>("--output").required().global());
        add_chain(&mut cli, IMAGE_LINKS);
        (cli, verbosity, output)
    };
    let (cli, verbosity, output) = build();
    let args = with_args("-v --output a blur -vr2 --output b blur -v").parse(cli).into_value();
    assert_eq!((args[verbosity], args[output].as_str()), (3, "b"));
    assert_eq!(args.positions(verbosity).len(), 3);

    // The user may expect a value for each link, so the second must not silently win.
    for line in ["blur --output a blur --output b", "blur --output a --output b blur"] {
        let parsed = with_args(line).parse(build().0);
        let kinds: Vec<_> = parsed.error().unwrap().faults().iter().map(Fault::kind).collect();
        assert_eq!(kinds, [FaultKind::Repeated], "{line}");
    }
}

#[test]
fn errors_of_all_links_are_reported_above_the_first_failing_usage() {
    let output = with_args("blur resize blur -r x").run(build_image_tool());
    assert_eq!(
        output.stderr(),
        "\
error: in command 2 ('resize'): missing option '--width'.
error: in command 3 ('blur'): invalid value 'x' for '--radius': it is not a whole number.

Usage: tool resize [OPTIONS] --width <WIDTH>
Try 'tool resize --help' for help.
"
    );
    assert_eq!(parse_image("resize"), "missing option '--width'.");
}

#[test]
fn mistyped_name_gets_a_suggestion_and_ends_the_match() {
    let output = with_args("blur blur resiz -w 1").run(build_image_tool());
    assert_eq!(
        output.stderr(),
        "\
error: no such command 'resiz'. Did you mean 'resize'?

Usage: tool [OPTIONS] <COMMAND>...
Try 'tool --help' for help.
"
    );
}

#[test]
fn unknown_option_before_the_first_link_names_its_owner() {
    assert!(parse_image("--radius=2 blur").contains("'blur'"));
}

#[test]
fn secret_is_not_echoed_from_any_link() {
    let links: &[(&str, Define)] = &[
        ("login", with_param!(option::<u8>("--pin").secret())),
        ("unlock", with_param!(argument::<String>("PHRASE").required().secret())),
        ("count", with_param!(argument::<u8>("NUMBER").required())),
    ];
    for line in [
        "login --pin hunter2 login",
        "login --pin 1 hunter2",
        "unlock a hunter2",
        "unlock a --pin hunter2 login",
        "login count -- --pin=hunter2",
        "count -- --pin=hunter2 login",
    ] {
        let messages = parse_chain(&with_args(line), build_tool(), links);
        assert!(
            messages.ends_with(['.', '?']) && !messages.contains("hunter2"),
            "{line}: {messages}"
        );
    }
}

#[test]
fn parent_constraint_sees_every_link() {
    let build = || {
        let mut cli = build_tool();
        let directory = cli.add(option::<String>("--directory"));
        cli.constrain(when(cli.subcommand_is("save")).then(require_all()), directory);
        add_chain(&mut cli, IMAGE_LINKS);
        cli
    };
    assert_eq!(with_args("blur blur").get_errors(build()), "");
    assert_eq!(with_args("--directory d blur save a blur").get_errors(build()), "");
    assert_eq!(
        with_args("blur save a blur").get_errors(build()),
        "--directory is required with the command 'save'."
    );
}

#[test]
fn line_may_have_1000_links_and_no_more() {
    let parse =
        |count| parse_chain(&Runner::new().args(vec!["blur"; count]), build_tool(), IMAGE_LINKS);
    assert_eq!(parse(1000), vec!["blur 1"; 1000].join("; "));
    assert_eq!(parse(100_000), "one command line can chain at most 1000 commands.");
    assert_eq!(parse(1001), parse(100_000));
}

#[test]
fn help_describes_the_link_that_requests_it() {
    let expected = render_help(build_image_tool(), "blur");
    assert!(expected.contains("Usage: tool blur [OPTIONS]\n") && expected.contains("--radius"));
    for line in
        ["blur resize blur --help", "blur --help resize", "blur help blur", "help blur save"]
    {
        assert_eq!(with_args(line).run(build_image_tool()).stdout(), expected, "{line}");
    }
}

#[test]
fn usage_shows_that_commands_repeat() {
    assert!(
        render_help(build_image_tool(), "").starts_with("Usage: tool [OPTIONS] <COMMAND>...\n")
    );
    let mut cli = build_cloup_tool();
    add_chain(&mut cli, IMAGE_LINKS);
    let usage = "Usage: tool [OPTIONS] COMMAND [ARGS]... [COMMAND [ARGS]...]...\n";
    assert!(render_help(cli, "").starts_with(usage));
}

#[test]
fn peek_reads_a_global_option_from_any_link() {
    let mut cli = build_tool();
    let color = cli.add(option::<String>("--color").global());
    add_chain(&mut cli, IMAGE_LINKS);
    let values = with_args("blur --color never blur save a").peek(cli).unwrap();
    assert_eq!(values.get(color), Some(&Some("never".into())));
}
