//! The stated limits: just inside each works, and far past it is rejected with a short error.
//!
//! The sizes are such that quadratic work would not finish, so no test needs a clock.

use std::io::Write;
use std::process::Stdio;

use argloom::testing::{Output, Runner};
use argloom::*;

const MAX_ANSWER_LEN: usize = 64 * 1024;
const MAX_DEPTH: usize = 64;
const EXCESSIVE_DEPTH: usize = 100_000;
const MEGABYTE: usize = 1 << 20;

#[track_caller]
fn assert_rejected(output: &Output, exit_code: u8, reason: &str) {
    assert!(output.stderr().len() < 8192, "{} bytes of error", output.stderr().len());
    assert!(output.stderr().contains(reason), "{output:?}");
    assert_eq!((output.exit_code(), output.stdout()), (exit_code, ""));
}

fn build_prompting() -> (Command, Key<String>) {
    let mut cli = Command::new("tool");
    cli.settings().prompt_mode(PromptMode::Always);
    let name = cli.add(option::<String>("--name").prompt("Name").required());
    (cli, name)
}

#[test]
fn longest_answer_is_read_whole_however_its_line_is_framed() {
    let answer = "x".repeat(MAX_ANSWER_LEN);
    for (before, after) in [("", ""), ("", "\n"), ("", "\r\n"), ("\u{feff}", "\r\n")] {
        let (cli, name) = build_prompting();
        let args = Runner::new().stdin(format!("{before}{answer}{after}")).parse(cli).into_value();
        assert_eq!(args[name].len(), MAX_ANSWER_LEN, "between {before:?} and {after:?}");
    }
}

#[test]
fn longer_answer_is_rejected_and_never_cut() {
    for length in [MAX_ANSWER_LEN + 1, MEGABYTE] {
        for mark in ["", "\u{feff}"] {
            let input = format!("{mark}{}\n", "x".repeat(length));
            assert_rejected(
                &Runner::new().stdin(input).run(build_prompting().0),
                2,
                "longer than 65536 bytes",
            );
        }
    }
}

#[test]
fn endless_stdin_is_rejected() {
    let mut child = std::process::Command::new(support::get_example_path("init"))
        .stdin(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let taken = (0..EXCESSIVE_DEPTH).take_while(|_| stdin.write_all(&[b'x'; 1024]).is_ok()).count();
    drop(stdin);
    let output = child.wait_with_output().unwrap();
    assert!(taken < EXCESSIVE_DEPTH, "it read on");
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("longer than 65536 bytes"));
}

/// Declares something `depth` deep, which `--a` alone satisfies.
type Nest = fn(&mut Command, Key<bool>, usize);

fn nest_predicate(a: Key<bool>, depth: usize) -> Predicate {
    (0..depth).fold(has_value(a), |inner, level| match level % 2 {
        0 => inner & has_value(a),
        _ => inner | has_value(a),
    })
}

fn nest_operand(a: Key<bool>, depth: usize) -> Operand {
    (0..depth).fold(a.into(), |inner, _| require_any().of(inner).into())
}

const NESTS: [Nest; 8] = [
    |cli, a, depth| {
        let rule = (0..depth).fold(require_any(), |inner, level| match level % 2 {
            0 => inner & require_any(),
            _ => inner | require_any(),
        });
        cli.constrain(rule, a);
    },
    |cli, a, depth| {
        let rule = (0..depth).fold(require_any(), |inner, _| when(is_set(a)).then(inner).into());
        cli.constrain(rule, a);
    },
    |cli, a, depth| {
        let rule = (0..depth).fold(require_any(), |inner, _| inner.rephrased_error("{error}"));
        cli.group("Group").constraint(rule).include(a);
    },
    |cli, a, depth| _ = cli.constrain(require_any(), nest_operand(a, depth)),
    |cli, a, depth| _ = cli.constrain(when(nest_predicate(a, depth - 1)).then(require_any()), a),
    |cli, a, depth| _ = cli.add(flag("--b").default_if(nest_predicate(a, depth), true)),
    |cli, a, depth| _ = cli.add(flag("--b").set_if(nest_predicate(a, depth), true)),
    |cli, a, depth| {
        cli.add(option::<u8>("--b").prompt("B").default_if(nest_predicate(a, depth), 1));
    },
];

fn build_nested(nest: Nest, depth: usize) -> Command {
    let mut cli = Command::new("tool");
    cli.settings().show_constraints(true).show_default(true);
    let a = cli.add(flag("--a"));
    nest(&mut cli, a, depth);
    cli
}

#[test]
fn deepest_constraints_parse_describe_themselves_and_verify() {
    for nest in NESTS {
        for arg in ["--a", "--help"] {
            let output = Runner::new().args([arg]).run(build_nested(nest, MAX_DEPTH));
            assert_eq!(output.exit_code(), 0, "{output:?}");
        }
        build_nested(nest, MAX_DEPTH).verify().assert_ok();
    }
}

#[test]
fn deeper_constraints_are_rejected() {
    for nest in NESTS {
        for depth in [MAX_DEPTH + 1, EXCESSIVE_DEPTH] {
            let output = Runner::new().args(["--a"]).run(build_nested(nest, depth));
            assert_rejected(&output, 70, "nested more than 64 deep");
            assert_eq!(build_nested(nest, depth).verify().findings()[0].kind(), FaultKind::TooDeep);
        }
    }
}

#[test]
fn constraint_that_is_too_deep_is_rejected_when_checked_by_hand() {
    let mut cli = Command::new("tool");
    let a = cli.add(flag("--a"));
    let error = Runner::new()
        .parse(cli)
        .into_value()
        .check(require_any(), nest_operand(a, EXCESSIVE_DEPTH));
    assert_eq!(error.unwrap_err().faults()[0].kind(), FaultKind::TooDeep);
}

#[test]
fn condition_on_an_operand_that_is_too_deep_is_rejected() {
    let nest: Nest = |cli, a, depth| {
        cli.constrain(when(is_set(nest_operand(a, depth))).then(accept_none()), a);
    };
    let output = Runner::new().args(["--a"]).run(build_nested(nest, EXCESSIVE_DEPTH));
    assert_rejected(&output, 70, "nested more than 64 deep");
}

/// Gives `cmd` two subcommands that are the same as it.
fn define_recursively(cmd: &mut Command) {
    cmd.subcommand_optional(true);
    cmd.add(subcommand("a").define(define_recursively));
    cmd.add(subcommand("b").define(define_recursively));
}

fn build_recursive() -> Command {
    let mut cli = Command::new("tool");
    define_recursively(&mut cli);
    cli
}

#[test]
fn deepest_command_parses_and_has_help() {
    let runner = Runner::new().args(["a"; MAX_DEPTH]);
    assert_eq!(runner.parse(build_recursive()).into_value().subcommand_path().len(), MAX_DEPTH);
    assert!(runner.args(["--help"]).run(build_recursive()).stdout().starts_with("Usage: tool a a"));
}

#[test]
fn deeper_command_is_rejected() {
    for depth in [MAX_DEPTH + 1, EXCESSIVE_DEPTH] {
        let output = Runner::new().args(vec!["a"; depth]).run(build_recursive());
        assert_rejected(&output, 70, "nested more than 64 deep");
    }
}

#[test]
fn verify_rejects_a_command_that_contains_itself() {
    let report = build_recursive().verify();
    assert_eq!(report.findings().iter().map(Fault::kind).collect::<Vec<_>>(), [FaultKind::TooDeep]);
}

#[test]
fn very_deep_default_map_is_dropped() {
    drop(
        (0..EXCESSIVE_DEPTH)
            .fold(DefaultMap::new(), |inner, _| DefaultMap::new().subcommand("a", inner)),
    );
}

fn run_tool(arguments: Vec<String>) -> Output {
    let mut cli = Command::new("tool");
    cli.add(counter::<u8>("-v, --verbose").global());
    cli.add(option::<u8>("--count").multiple().delimiter(','));
    cli.add(option::<String>("--color").choices(["auto", "never"]).ignore_case());
    cli.add(option::<std::path::PathBuf>("--file").exists());
    cli.add(option_with("--quoted", |text| Err::<u8, _>(format!("{text} is no good."))));
    cli.add(option::<String>("--token").secret().validate(|text| Err(format!("{text}?"))));
    cli.add(subcommand("leaf"));
    Runner::new().args(arguments).run(cli)
}

#[test]
fn megabyte_argument_gets_a_short_error() {
    for (before, start, filler, reason) in [
        ("", "--", "x", "no such option '--xxx"),
        ("", "--", "-", "no such option '-----"),
        ("", "--", "\x1b", "no such option '--\\u{1b}"),
        ("", "--x=", "x", "no such option '--x'"),
        ("", "-", "x", "no such option '-x'"),
        ("", "-x", "v", "no such option '-x'"),
        ("", "-", "vx", "no such option '-x'"),
        ("", "-", "v", "too large"),
        ("", "--verbose=", "x", "does not take a value"),
        ("--count", "", "9", "too large"),
        ("--count", "", ",", "at most 500000 values"),
        ("--color", "", "É", "choose from auto, never"),
        ("--file", "", "x", "for '--file'"),
        ("--quoted", "", "x", "for '--quoted'"),
        ("--token", "", "x", "for '--token'"),
        ("", "", "x", "no such command 'xxx"),
        ("", "", "–", "no such command '–––"),
        ("leaf", "", "x", "unexpected argument 'xxx"),
    ] {
        let long = start.to_owned() + &filler.repeat(MEGABYTE / filler.len());
        let arguments = [before.to_owned(), long].into_iter().filter(|arg| !arg.is_empty());
        assert_rejected(&run_tool(arguments.collect()), 2, reason);
    }
}

#[test]
fn large_number_of_invalid_arguments_gets_a_short_error() {
    for (first, start, reason) in [
        ("-v", "--verbos", "no such option"),
        ("-v", "-x", "no such option"),
        ("-v", "–verbose=", "typographic dash"),
        ("-v", "--verbose=", "does not take a value"),
        ("-v", "--count=x", "not a whole number"),
        ("-v", "x", "no such command"),
        ("leaf", "x", "unexpected arguments"),
    ] {
        let flood = (0..EXCESSIVE_DEPTH).map(|number| format!("{start}{number}"));
        assert_rejected(
            &run_tool([first.to_owned()].into_iter().chain(flood).collect()),
            2,
            reason,
        );
    }
}

#[test]
fn constraint_that_doubles_at_each_level_is_rejected() {
    let mut cli = Command::new("tool");
    let a = cli.add(flag("-a"));
    let doubled = (0..40).fold(require_any(), |constraint, _| {
        when(is_set(a)).then(&constraint).otherwise(&constraint)
    });
    cli.constrain(doubled, a);
    assert_eq!(Runner::new().run(cli).exit_code(), 70);
}

#[test]
fn long_chains_of_constraints_and_conditions_are_built_and_checked() {
    let mut cli = Command::new("tool");
    let a = cli.add(flag("--a"));
    let condition = (0..EXCESSIVE_DEPTH).fold(is_set(a), |chain, _| chain & is_set(a));
    let rule = (0..EXCESSIVE_DEPTH).fold(require_any(), |chain, _| chain & require_any());
    cli.constrain(when(condition).then(rule), a);
    let mut group = cli.group("Group");
    (0..EXCESSIVE_DEPTH).for_each(|_| _ = group.constraint(require_any()));
    group.include(a);
    assert_eq!(Runner::new().args(["--a"]).run(cli).exit_code(), 0);
}

/// Runs a command with 500 MB of address space on a response file that holds `text`.
#[cfg(target_os = "linux")]
fn run_capped(text: &str) -> std::process::Output {
    let directory = support::create_temp_dir("limits-memory");
    let spec = serde_json::json!({
        "name": "tool",
        "settings": { "response_files": true },
        "params": [
            { "id": "v", "kind": "count", "names": ["-v"] },
            { "id": "t", "kind": "value", "names": ["-t"], "multiple": true, "delimiter": "," },
            { "id": "files", "kind": "argument", "multiple": true },
        ],
    });
    std::fs::write(directory.join("spec.json"), spec.to_string()).unwrap();
    std::fs::write(directory.join("words"), text).unwrap();
    let mut shell = std::process::Command::new("sh");
    shell.args(["-c", "ulimit -v 488281 && exec \"$0\" spec.json @words"]);
    shell.arg(support::get_example_path("from_json")).current_dir(directory).output().unwrap()
}

#[test]
#[cfg(target_os = "linux")]
fn response_file_of_any_shape_fits_in_500_mb() {
    const MOST_WORDS: usize = 500_000;
    let filled = |start: &str, filler: &str| {
        start.to_owned() + &filler.repeat((16 * MEGABYTE - start.len()) / filler.len())
    };
    for text in [filled("", "a\n"), filled("", "\n"), filled("-", "v"), filled("-t", ",")] {
        let output = run_capped(&text);
        let stderr = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(2) && stderr.contains("at most 500000"), "{stderr}");
    }
    for arg in ["a\n", "-ta\n"] {
        assert!(run_capped(&arg.repeat(MOST_WORDS)).status.success());
    }
}
