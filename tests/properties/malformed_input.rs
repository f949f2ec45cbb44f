//! Fixed commands, parsed with malformed and edge-case tokens.

use std::ffi::OsString;

use argloom::testing::Runner;
use argloom::*;

use crate::generator::process::EDGE_CASE_TOKENS;
use crate::search::{check_property, mark_reached};
use support::invariants::completion;
use support::invariants::line::{self, Shape};
use support::invariants::screen::to_os_string;
use support::random::Random;
use support::seeds::{is_full_run, select_seeds};

const SECRET: &str = "hunter2";

/// Every sequence of `length` edge-case tokens.
fn enumerate_command_lines(length: u32) -> impl Iterator<Item = Vec<OsString>> {
    let base = EDGE_CASE_TOKENS.len();
    (0..base.pow(length)).map(move |line| {
        (0..length)
            .map(|index| to_os_string(EDGE_CASE_TOKENS[line / base.pow(index) % base]))
            .collect()
    })
}

#[test]
fn every_short_token_sequence_is_fully_parsed_or_rejected() {
    // Each additional argument multiplies the number of command lines by 20.
    let extra_length = if select_seeds(0).count() > 1 { 2 } else { u32::from(is_full_run()) };
    for (shape, start, max_length) in [
        (Shape::Leaf, None, 2),
        (Shape::Wrapper, None, 1),
        (Shape::Parent, None, 1),
        (Shape::Parent, Some("sub"), 1),
        (Shape::Default, None, 1),
        (Shape::External, None, 1),
        (Shape::Trailing, None, 1),
        (Shape::Lists, Some("--pa"), 1),
        (Shape::Lists, Some("-x"), 1),
        (Shape::Lists, Some("-Fd"), 1),
    ] {
        for mut args in (0..=max_length + extra_length).flat_map(enumerate_command_lines) {
            args.splice(..0, start.map(OsString::from));
            line::check(shape, &args);
        }
    }
}

#[test]
fn secret_is_never_echoed_at_any_position() {
    let build_tool = |is_parent: bool, interspersed: bool| {
        let mut cli = Command::new("tool");
        cli.allow_interspersed_args(interspersed);
        cli.add(option::<u8>("-p, --pin").secret());
        cli.add(option::<u8>("-o, --out"));
        if is_parent {
            cli.add(subcommand("sub"));
        } else {
            cli.add(argument::<u8>("NUMBER"));
        }
        cli
    };
    for template in ["--pin={}", "--pin {}", "-p{}", "-p {}"] {
        for before in EDGE_CASE_TOKENS {
            let secret = template.replace("{}", SECRET);
            let runner = Runner::new().args([to_os_string(before)]).args(secret.split(' '));
            for (is_parent, interspersed) in [(false, true), (false, false), (true, true)] {
                let output = runner.run(build_tool(is_parent, interspersed));
                assert!(
                    !output.stderr().contains(SECRET),
                    "after {:?}: {output:?}",
                    to_os_string(before)
                );
            }
        }
    }
}

#[test]
fn any_line_from_a_shell_gets_a_well_formed_reply() {
    const PARTS: [&str; 20] = [
        " ", " ", "-", "--", "--color=", "-vc", "-é", "--token ", "sub ", "a", "i", "設", ",", "'",
        "\"", "$'", "\\", "(", ">", "\t\x1b",
    ];
    check_property(1000, 38, |case| {
        let random = &mut Random::new(case.seed);
        let parts: Vec<&str> = (0..random.below(5)).map(|_| random.pick(&PARTS)).collect();
        let (typed, piece) = (parts.concat(), parts[random.below(parts.len() + 1)..].concat());
        completion::check_quoted(&typed.split(' ').map(String::from).collect::<Vec<_>>());
        let (shell, comp_type) = (random.pick(&completion::SHELLS), random.pick(&[9, 37, 63]));
        let reply = completion::check_line(shell, &format!("tool {typed}"), &piece, comp_type);
        mark_reached(!reply.is_empty())
    });
}
