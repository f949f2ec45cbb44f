//! Invariants of every command line. The property tests and the fuzzer check them.

use std::ffi::OsString;

use argloom::testing::{Output, Runner};
use argloom::{Command, argument, counter, external_subcommand, option, subcommand};

use super::screen::check_output;

#[derive(Clone, Copy, Debug)]
pub enum Shape {
    /// Options and any number of arguments.
    Leaf,
    /// Global options and a subcommand.
    Parent,
    /// Like `Leaf`, and unknown options are arguments.
    Wrapper,
    /// Like `Leaf`, with variadic options, detached values, prefixes and an argument after `--`.
    Lists,
    /// Like `Lists`, under clap's conventions and with a trailing argument that takes dashes.
    Trailing,
    /// Like `Parent`, with a default subcommand or an external one.
    Default,
    External,
}

pub const SHAPES: [Shape; 7] = [
    Shape::Leaf,
    Shape::Parent,
    Shape::Wrapper,
    Shape::Lists,
    Shape::Trailing,
    Shape::Default,
    Shape::External,
];

/// The result of a parse. Every parameter accumulates, so each argument affects it.
#[derive(Debug, PartialEq)]
struct ParsedValues {
    counts: [usize; 3],
    lists: [Vec<OsString>; 5],
    /// The values that only some shapes have.
    more: String,
    subcommands: Vec<String>,
}

fn parse(shape: Shape, args: &[OsString]) -> (Output, Option<ParsedValues>) {
    let mut cli = Command::new("tool");
    let counts = ["-v, --verbose", "-é", "-1"].map(|names| cli.add(counter(names).global()));
    let text = |names| option::<OsString>(names).global();
    let out = cli.add(text("-o, --out").multiple());
    let file = cli.add(text("-file").multiple());
    let color = cli.add(text("-c, --color").multiple().bare_value("auto"));
    let point = cli.add(text("--point").array::<2>().multiple());
    let forms = matches!(shape, Shape::Lists | Shape::Trailing).then(|| {
        cli.settings().match_prefixes(true);
        (
            cli.add(text("-p, --pane").words(0..=2).multiple()),
            cli.add(text("-x").words(1..).dash_values().until(";").multiple()),
            cli.add(text("-d").optional_value().detached().multiple()),
            cli.add(
                text("-F").hidden_names("--classify").optional_value().equals_only().multiple(),
            ),
        )
    });
    let mut passed = None;
    let rest = match shape {
        Shape::Lists => {
            let rest = cli.add(argument::<OsString>("REST").multiple());
            passed = Some(cli.add(argument::<OsString>("PASSED").multiple().after_dashes()));
            Some(rest)
        }
        Shape::Trailing => Some(cli.add(argument::<OsString>("REST").multiple().dash_values())),
        Shape::Leaf | Shape::Wrapper => {
            cli.ignore_unknown_options(matches!(shape, Shape::Wrapper));
            Some(cli.add(argument::<OsString>("REST").multiple()))
        }
        Shape::Parent | Shape::Default | Shape::External => {
            let lenient = |cmd: &mut Command| _ = cmd.allow_extra_args(true);
            cli.add(subcommand("sub").define(lenient));
            match shape {
                Shape::Default => cli.add(subcommand("usual").default().define(lenient)),
                Shape::External => cli.add(external_subcommand()),
                _ => {}
            }
            None
        }
    };
    let parsed = Runner::new().args(args).parse(cli);
    let values = parsed.value().map(|args| ParsedValues {
        counts: counts.map(|key| args[key]),
        lists: [
            args[out].clone(),
            args[file].clone(),
            args[color].clone(),
            args[point].concat(),
            rest.map_or_else(|| args.extra_args().to_vec(), |rest| args[rest].clone()),
        ],
        more: format!(
            "{:?} {:?} {:?}",
            forms.map(|(pane, exec, detached, equals)| (
                &args[pane],
                &args[exec],
                &args[detached],
                &args[equals]
            )),
            passed.map(|key| &args[key]),
            args.external_command(),
        ),
        subcommands: args.subcommand_path().map(String::from).collect(),
    });
    (Output::clone(&parsed), values)
}

pub fn check(shape: Shape, args: &[OsString]) {
    let (output, values) = parse(shape, args);
    check_output(&output, args);
    if let Some(values) = values {
        check_no_argument_is_lost(shape, args, &values);
    }
    match shape {
        Shape::Leaf | Shape::Parent | Shape::Wrapper | Shape::Default => {
            check_help_wins(shape, args)
        }
        // These can take `--help` as a value, so it is certain to win only at the start.
        Shape::Lists | Shape::Trailing | Shape::External => {
            let help_args = [&[OsString::from("--help")], args].concat();
            assert!(
                parse(shape, &help_args).0.stdout().contains("tool"),
                "{shape:?} {help_args:?}"
            );
        }
    }
}

/// Removing any one argument changes the result. Only `--`, a terminator and the name of the
/// default subcommand may be redundant.
fn check_no_argument_is_lost(shape: Shape, args: &[OsString], values: &ParsedValues) {
    for index in (0..args.len())
        .filter(|&index| !["--", ";", "usual"].iter().any(|redundant| args[index] == *redundant))
    {
        let shorter = [&args[..index], &args[index + 1..]].concat();
        let without = parse(shape, &shorter).1;
        assert_ne!(without.as_ref(), Some(values), "{shape:?} {args:?} loses argument {index}");
    }
}

/// Inserts `--help` as late as possible, before any `--`. It occurs three times, because the
/// preceding option may consume two arguments.
fn check_help_wins(shape: Shape, args: &[OsString]) {
    let index = args.iter().position(|arg| arg == "--").unwrap_or(args.len());
    let help_args = [&args[..index], &["--help"; 3].map(OsString::from), &args[index..]].concat();
    let (output, _) = parse(shape, &help_args);
    check_output(&output, &help_args);
    assert!(output.stdout().starts_with("Usage: tool"), "{shape:?} {help_args:?}: {output:?}");
}
