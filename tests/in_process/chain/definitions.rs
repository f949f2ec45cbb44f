//! What a chain may not declare, and how tools see one.

use argloom::*;
use support::{RunnerExt, build_tool, with_args};

use super::{IMAGE_LINKS, add_chain};

/// Checks that both `verify` and a parse of `link` report an error that contains `expected`.
#[track_caller]
fn assert_rejected(declare: fn(&mut Command), expected: &str) {
    let build = || {
        let mut cli = build_tool();
        declare(&mut cli);
        cli
    };
    for message in [build().verify().to_string(), with_args("link").get_errors(build())] {
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn link_cannot_have_subcommands() {
    assert_rejected(
        |cli| {
            _ = cli
                .chain(|cli| cli.add(subcommand("link").define(|cmd| cmd.add(subcommand("inner")))))
        },
        "a subcommand in a chain cannot have subcommands of its own.",
    );
}

#[test]
fn chain_cannot_have_a_default_subcommand() {
    assert_rejected(
        |cli| _ = cli.chain(|cli| cli.add(subcommand("link").default())),
        "'link' cannot be the default subcommand of a chain",
    );
}

#[test]
fn chain_holds_all_subcommands() {
    assert_rejected(
        |cli| {
            cli.chain(|cli| cli.add(subcommand("link")));
            cli.add(subcommand("other"));
        },
        "a chain must hold all of the command's subcommands.",
    );
}

#[test]
fn link_cannot_declare_a_shared_global() {
    assert_rejected(
        |cli| {
            cli.add(flag("--quiet").id("quiet").global());
            let define = |cmd: &mut Command| _ = cmd.add(flag("--quiet").id("quiet"));
            cli.chain(move |cli| cli.add(subcommand("link").define(define)));
        },
        "'quiet' is shared with a parent command",
    );
}

#[test]
#[should_panic = "a chain holds subcommands, not parameters"]
fn chain_cannot_declare_a_parameter() {
    build_tool().chain(|cli| cli.add(flag("--quiet")));
}

#[test]
fn verify_allows_a_constraint_that_needs_two_subcommands() {
    let mut cli = build_tool();
    let fast = cli.add(flag("--fast"));
    let has_both = cli.subcommand_is("blur") & cli.subcommand_is("save");
    cli.constrain(when(!has_both).then(accept_none()), fast);
    add_chain(&mut cli, IMAGE_LINKS);
    cli.verify().assert_no_warnings();
}

#[test]
fn outline_and_man_page_show_the_chain() {
    let build = || {
        let mut cli = build_tool();
        add_chain(&mut cli, IMAGE_LINKS);
        cli
    };
    let outline = build().outline().unwrap();
    assert!(outline.is_chain() && outline.needs_subcommand());
    assert!(outline.subcommands().iter().all(|link| !link.is_chain() && link.params().len() == 1));
    let pages = build().man_pages(ManSettings::new("2026-01-01")).unwrap();
    assert_eq!(pages.len(), 1 + IMAGE_LINKS.len());
    assert!(pages[0].text().contains(">..."), "{}", pages[0].text());
}
