//! The usage line of a violated constraint on global options.

use argloom::*;
use support::{build_tool, with_args};

fn get_stderr(args: &str) -> String {
    let mut cli = build_tool();
    let json = cli.add(flag("--json").global());
    let csv = cli.add(flag("--csv").global());
    let quiet = cli.add(flag("--quiet"));
    cli.constrain(mutually_exclusive(), (json, csv, quiet));
    cli.add(subcommand("list"));
    with_args(args).run(cli).stderr().to_owned()
}

#[test]
fn conflict_between_global_options_shows_the_usage_of_the_invoked_command() {
    let stderr = get_stderr("list --json --csv");
    assert!(stderr.ends_with("Try 'tool list --help' for help.\n"), "{stderr}");
}

#[test]
fn conflict_with_a_local_option_shows_the_usage_of_the_declaring_command() {
    let stderr = get_stderr("--quiet list --json");
    assert!(stderr.ends_with("Try 'tool --help' for help.\n"), "{stderr}");
}
