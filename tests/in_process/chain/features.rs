//! Chains together with confirmations, colour, profiles and conditional parameters.

use argloom::*;
use support::config::{ConfigTree, USER};
use support::{build_tool, with_args};

use super::{Define, IMAGE_LINKS, add_chain, parse_chain, with_param};

fn build_confirming_tool() -> Command {
    let mut cli = build_tool();
    cli.add(flag("--yes").prompt("Run").abort_on_decline());
    cli.add(option::<String>("--user").prompt("User"));
    let links: &[(&str, Define)] = &[
        ("caption", with_param!(option::<String>("--text").required().prompt("Text"))),
        ("wipe", with_param!(flag("--force").prompt("Wipe").abort_on_decline())),
        IMAGE_LINKS[0],
    ];
    add_chain(&mut cli, links);
    cli
}

#[test]
fn parent_confirms_after_every_link() {
    let runner = with_args("wipe caption").terminal(true);
    let parsed = runner.clone().stdin("ann\ny\na\ny\n").parse(build_confirming_tool());
    assert_eq!(
        parsed.stderr(),
        "User: ann\nwipe (command 1 of 2)\nWipe [y/N]: y\ncaption (command 2 of 2)\nText: a\nRun [y/N]: y\n"
    );
    let replay = parsed.into_value().replay().unwrap();
    assert_eq!(replay.to_string(), "tool --user=ann --yes wipe --force caption --text=a");
    for answers in ["ann\nn\n", "ann\ny\na\nn\n"] {
        let parsed = runner.clone().stdin(answers).parse(build_confirming_tool());
        assert_eq!(parsed.error().map(Error::kind), Some(ErrorKind::Aborted));
    }
}

#[test]
fn confirmation_is_never_skipped() {
    let run =
        |args, is_terminal| with_args(args).terminal(is_terminal).run(build_confirming_tool());
    assert_eq!(run("--user a --yes wipe --force", false).exit_code(), 0);
    assert!(run("--user a wipe --force", false).stderr().contains("--yes"));
    assert!(run("--user a --yes wipe --force wipe", false).stderr().contains("in command 2"));
    assert!(run("--user a wipe resize", true).stderr().starts_with("error: in command 2"));
}

#[test]
fn color_option_in_a_later_link_governs_help_and_errors() {
    let has_color = |args: &str| {
        let mut cli = build_tool();
        cli.add(option::<ColorMode>("--color").global());
        add_chain(&mut cli, IMAGE_LINKS);
        let output = with_args(args).run(cli);
        [output.stdout(), output.stderr()].concat().contains('\x1b')
    };
    for line in ["-h blur blur", "blur -h blur", "resize blur", "blur help blur"] {
        assert!(!has_color(line) && has_color(&format!("{line} --color always")), "{line}");
    }
}

#[test]
fn profile_applies_to_every_link() {
    let tree = ConfigTree::new().with(USER, "[blur]\nradius = 5\n[profiles.soft.blur]\nradius = 9");
    let parse = |args| {
        let mut cli = support::config::build_tool();
        cli.add(option::<String>("--profile").config_profile("profiles").global());
        parse_chain(&tree.runner(args), cli, IMAGE_LINKS)
    };
    assert_eq!(parse("blur blur"), "blur 5; blur 5");
    assert_eq!(parse("blur blur --profile soft"), "blur 9; blur 9");
    assert_eq!(parse("--profile sofr blur blur").lines().count(), 1);
}

#[test]
fn parents_answer_enables_a_links_parameter() {
    let parse = |args, answers| {
        let mut cli = build_tool();
        let format = cli.add(option::<String>("--format").required().prompt("Format"));
        let chain = cli.chain(move |cli| {
            cli.subcommands([subcommand("save").define(move |cmd| {
                let quality = option::<u8>("--quality").required().prompt("Quality");
                cmd.enabled_if(equals(format, "jpeg"), |cmd| cmd.add(quality))
            })])
        });
        let parsed = with_args(args).terminal(true).stdin(answers).parse(cli);
        support::into_result(parsed).map(|mut args| args.take(chain))
    };
    assert_eq!(parse("save save", "png\n"), Ok(vec![None, None]));
    assert_eq!(parse("save --quality 9 save", "jpeg\n5\n"), Ok(vec![Some(9), Some(5)]));
    assert!(parse("save save --quality 9", "png\n").unwrap_err().starts_with("in command 2"));
}
