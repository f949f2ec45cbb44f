//! Prefixes, suggestions and `--version` in a command that has a default subcommand.

use argloom::*;
use support::{RunnerExt, build_tool, with_args};

/// Its own `--all-features` and `status` start with the whole names of its default's `--all` and `stat`.
fn with_default() -> (Command, Key<bool>) {
    let mut cli = build_tool();
    cli.version("1.0").settings().match_prefixes(true);
    let all_features = cli.add(flag("--all-features"));
    cli.add(subcommand("status"));
    cli.add(subcommand("show").default().define(|cmd| {
        cmd.add(flag("--all"));
        cmd.add(subcommand("stat"));
        cmd.subcommand_optional(true);
    }));
    (cli, all_features)
}

#[test]
fn whole_name_in_the_default_subcommand_beats_a_prefix_in_its_parent() {
    for (arguments, is_parents, path) in [
        ("--all", false, "show"),
        ("--all-f", true, "show"),
        ("stat", false, "show stat"),
        ("statu", false, "status"),
    ] {
        let (cli, all_features) = with_default();
        let args = with_args(arguments).parse(cli).into_value();
        let entered = args.subcommand_path().collect::<Vec<_>>().join(" ");
        assert_eq!((args[all_features], &*entered), (is_parents, path), "{arguments}");
    }
}

#[test]
fn mistyped_command_beside_a_default_gets_a_suggestion() {
    let errors = with_args("sattus").get_errors(with_default().0);
    assert!(errors.ends_with("Did you mean 'status'?"), "{errors}");

    let mut cli = build_tool();
    cli.add(subcommand("status"));
    cli.add(subcommand("show").default());
    assert_eq!(
        with_args("sattus").get_errors(cli),
        "unexpected argument 'sattus'. Did you mean 'status'?"
    );
}

#[test]
fn version_is_known_until_the_line_names_a_subcommand() {
    for arguments in ["--version", "--all --version"] {
        assert_eq!(
            with_args(arguments).run(with_default().0).stdout(),
            "tool 1.0\n",
            "{arguments}"
        );
    }
    assert_eq!(with_args("show --version").run(with_default().0).exit_code(), 2);
}
