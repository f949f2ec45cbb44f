//! Completion in any link.

use argloom::*;
use support::{build_tool, with_args};

use super::{IMAGE_LINKS, add_chain};

fn complete(args: &str, prefix: &str) -> Vec<String> {
    let mut cli = build_tool();
    let fast = cli.add(flag("--fast").global());
    cli.constrain(when(cli.subcommand_is("resize")).then(accept_none()), fast);
    add_chain(&mut cli, IMAGE_LINKS);
    let completions = with_args(args).args([prefix]).complete(cli).unwrap();
    completions.candidates().iter().map(|candidate| candidate.value().to_owned()).collect()
}

#[test]
fn options_are_those_of_the_last_link() {
    assert_eq!(complete("blur -r 1 save a blur", "--"), ["--radius", "--fast", "--help"]);
    assert_eq!(complete("blur --fast blur -r 1", "--"), ["--help"]);
}

#[test]
fn next_link_is_offered_once_the_required_positionals_are_filled() {
    assert_eq!(complete("blur save", ""), [""; 0]);
    assert_eq!(complete("blur save a", ""), ["resize", "blur", "save", "help"]);
    assert_eq!(complete("blur help", "s"), ["save"]);
    assert_eq!(complete("blur help save", ""), [""; 0]);
}

#[test]
fn constraints_prune_across_links() {
    assert_eq!(complete("resize -w 1 blur", "--f"), [""; 0]);
    assert_eq!(complete("blur --fast blur", ""), ["blur", "save", "help"]);
}

#[test]
#[cfg(feature = "json")]
fn json_schema_and_input_exclude_a_second_link() {
    let complete = |args: &str, prefix: &str| -> Vec<String> {
        let mut cli = build_tool();
        cli.json_interface();
        add_chain(&mut cli, IMAGE_LINKS);
        let completions = with_args(args).args([prefix]).complete(cli).unwrap();
        completions.candidates().iter().map(|candidate| candidate.value().to_owned()).collect()
    };
    assert_eq!(complete("blur", "--j"), ["--json-help", "--json-schema", "--json-input"]);
    assert_eq!(complete("blur blur", "--j"), ["--json-help"]);
    assert_eq!(complete("--json-schema", "b"), ["blur"]);
    assert_eq!(complete("blur --json-help", "b"), ["blur"]);
    for args in ["--json-schema blur", "blur --json-schema", "blur --json-input -"] {
        assert_eq!(complete(args, ""), ["help"], "{args}");
    }
}
