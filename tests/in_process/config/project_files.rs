//! The restrictions on a project's config file: its owner, and what it may set.

use std::collections::BTreeMap;
use std::path::PathBuf;

use argloom::*;

#[cfg(unix)]
use support::RunnerExt;
use support::config::{ConfigTree, PROJECT, USER, build_file_tool, build_tool, with_project_file};

const RESTRICTED: &str = "cannot be set in a project's config file, only in your own.";
const TRUST_HINT: &str = "If you trust the file, pass it to --config.";

/// The keys that `warnings` report as restricted.
fn get_rejected_keys<'a>(warnings: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    let subjects = warnings.filter_map(|warning| Some(warning.split_once(RESTRICTED)?.0));
    subjects.flat_map(|subject| subject.split('\'').skip(1).step_by(2)).collect()
}

/// Whether the project's file of `tree` sets `param` from `assignment`. A rejection must warn.
#[track_caller]
fn is_accepted<T: 'static, V: types::Shape<T>>(
    machine: &ConfigTree,
    assignment: &str,
    param: Param<T, V>,
) -> bool {
    std::fs::write(machine.path(PROJECT), assignment).unwrap();
    let mut cli = build_tool();
    cli.settings().prompt_mode(PromptMode::Never);
    let key = cli.add(param);
    let args = machine.runner("").parse(cli).into_value();
    let is_accepted = args.source(key) == Source::Config;
    assert_eq!(get_rejected_keys(args.warnings()).len(), usize::from(!is_accepted), "{assignment}");
    is_accepted
}

#[test]
fn sensitive_parameters_need_project_config() {
    let tree = ConfigTree::new();
    let secret = || option::<Secret>("--key");
    let confirmation = || flag("--key").prompt("Proceed");
    let program = || option::<String>("--key").value_hint(ValueHint::commands());
    let path = || option::<PathBuf>("--key");
    assert!(!is_accepted(&tree, "key = 'x'", secret()));
    assert!(!is_accepted(&tree, "key = true", confirmation()));
    assert!(!is_accepted(&tree, "key = 'less'", program()));
    assert!(!is_accepted(&tree, "key = '../x'", path()));
    assert!(!is_accepted(&tree, "no-input = true", no_input_flag()));
    assert!(is_accepted(&tree, "key = 'x'", secret().project_config()));
    assert!(is_accepted(&tree, "key = true", confirmation().project_config()));
    assert!(is_accepted(&tree, "key = 'less'", program().project_config()));
    assert!(is_accepted(&tree, "key = '../x'", path().project_config()));
    assert!(is_accepted(&tree, "key = 'x'", option::<String>("--key").prompt("Name")));
}

#[test]
fn secret_file_option_stays_restricted_under_project_config() {
    let mut cli = build_tool();
    let token = cli.add(option::<String>("--token").or_file().project_config());
    let args = with_project_file("token-file = 'tool.toml'").runner("").parse(cli).into_value();
    assert_eq!((&args[token], get_rejected_keys(args.warnings())), (&None, vec!["token-file"]));
}

#[test]
fn every_path_must_be_inside_the_directory_of_the_file() {
    let tree = ConfigTree::new();
    let paths = || option::<PathBuf>("--out").multiple();
    let inside = format!("'{}'", tree.path("work/logs").display());
    let sibling = format!("'{}'", tree.path("work-other/logs").display());
    for value in ["'.'", "'-'", "'new/a/../b'", "'src/../../work/x'", "['a', 'src/b']", &inside] {
        assert!(is_accepted(&tree, &format!("out = {value}"), paths()), "{value}");
    }
    for value in [
        "'..'",
        "'/etc/passwd'",
        "'~/.bashrc'",
        "'new/../../x'",
        "['a', '../b']",
        "'ann@host:/srv'",
        "'https://a.test/x'",
        &sibling,
    ] {
        assert!(!is_accepted(&tree, &format!("out = {value}"), paths()), "{value}");
    }
    let map = || option("--out").entries::<BTreeMap<String, PathBuf>>();
    assert!(is_accepted(&tree, "out = { '../a' = 'b' }", map()));
    assert!(!is_accepted(&tree, "out = { a = 'b', c = '../d' }", map()));
    assert!(!is_accepted(&tree, "out = 'a,../b'", paths().delimiter(',')));
    let hinted = || option::<String>("--out").value_hint(ValueHint::files());
    assert!(is_accepted(&tree, "out = 'a'", hinted()));
    assert!(!is_accepted(&tree, "out = '../a'", hinted()));
    assert!(!is_accepted(&tree, "out = '~/a'", hinted()));
    assert!(is_accepted(&tree, "out = true", option::<PathBuf>("--out").bare_value("/var/log")));
}

#[test]
#[cfg(unix)]
fn symbolic_links_cannot_lead_outside_the_directory() {
    let tree = ConfigTree::new().with("home/file", "");
    for (link, target) in [("inner", "src"), ("outer", "../home"), ("dangling", "../home/new")] {
        std::os::unix::fs::symlink(target, tree.path("work").join(link)).unwrap();
    }
    for (value, expected) in [
        ("inner/new", true),
        ("outer/file", false),
        ("outer/new/file", false),
        ("outer/..", false),
        ("new/../outer/file", false),
        ("dangling", false),
    ] {
        let path = option::<PathBuf>("--out");
        assert_eq!(is_accepted(&tree, &format!("out = '{value}'"), path), expected, "{value}");
    }
}

fn build_uploader(has_global_secret: bool) -> Command {
    let mut cli = build_tool();
    cli.add(option::<String>("--url"));
    cli.add(option::<u8>("--retries").project_config());
    if has_global_secret {
        cli.add(option::<Secret>("--password"));
    }
    cli.add(subcommand("push").define(|cmd| _ = cmd.add(option::<Secret>("--token"))));
    cli.add(subcommand("status").define(|cmd| _ = cmd.add(flag("--short"))));
    cli
}

#[test]
fn secret_of_the_chosen_command_or_an_ancestor_restricts_every_parameter() {
    let tree = with_project_file("url = 'a.test'\nretries = 2\n[status]\nshort = true");
    for (has_global_secret, command, expected) in [
        (false, "status", &[][..]),
        (false, "push", &["url"]),
        (true, "status", &["url", "status.short"]),
    ] {
        let args = tree.runner(command).parse(build_uploader(has_global_secret)).into_value();
        assert_eq!(get_rejected_keys(args.warnings()), expected, "{command}");
    }
}

#[test]
fn warning_says_how_to_trust_the_file_and_naming_it_does() {
    let tree = with_project_file("url = 'a.test'").with(USER, "url = 'own.test'");
    let parse = |runner: testing::Runner| {
        let mut cli = build_tool();
        cli.settings().unknown_config_keys(UnknownKeys::Ignore);
        let url = cli.add(option::<String>("--url").required());
        cli.add(option::<Secret>("--token"));
        let args = runner.parse(cli).into_value();
        (args[url].clone(), args.warnings().collect::<String>())
    };
    let warning =
        format!("tool.toml:1: 'url' {RESTRICTED} This command accepts a secret. {TRUST_HINT}");
    assert_eq!(parse(tree.runner("")), ("own.test".into(), warning));
    let named = tree.runner("--config").args([tree.path(PROJECT)]);
    assert_eq!(parse(named), ("a.test".into(), String::new()));
}

#[test]
fn warning_names_no_option_if_the_program_has_none() {
    let mut cli = build_file_tool(TomlFile::project("tool.toml"));
    cli.add(option::<Secret>("--token"));
    let args = with_project_file("token = 'hunter2'").runner("").parse(cli).into_value();
    assert_eq!(args.warnings().collect::<String>(), format!("tool.toml:1: 'token' {RESTRICTED}"));
}

#[test]
fn inputs_of_a_restricted_parameter_are_restricted() {
    let mut cli = build_tool();
    cli.settings().prompt_mode(PromptMode::Never);
    let ci = cli.add(flag("--ci"));
    let batch = cli.add(flag("--batch").set_if(is_set(ci), true));
    let yes = cli.add(flag("--yes").prompt("Proceed").set_if(is_set(batch), true));
    let args = with_project_file("ci = true").runner("").parse(cli).into_value();
    assert_eq!((args[yes], get_rejected_keys(args.warnings())), (false, vec!["ci"]));
}

#[test]
fn parameter_that_selects_another_config_source_is_restricted() {
    let mut cli = build_tool();
    let profile = cli.add(option::<String>("--profile").default("safe"));
    let hook = cli.add(option::<String>("--hook").no_project_config().required());
    cli.config_from(profile, |profile| Ok(DefaultMap::new().value("hook", profile)));
    let args = with_project_file("profile = 'other'").runner("").parse(cli).into_value();
    assert_eq!((&*args[hook], get_rejected_keys(args.warnings())), ("safe", vec!["profile"]));
}

#[test]
fn completer_does_not_see_a_restricted_value() {
    let mut cli = build_tool();
    let host = cli.add(option::<String>("--host").default("default.test"));
    cli.add(option::<Secret>("--token"));
    cli.add(
        argument::<String>("DB")
            .complete_with(move |request| Vec::from_iter(request.values().get(host).cloned())),
    );
    let completions =
        with_project_file("host = 'a.test'").runner("").args([""]).complete(cli).unwrap();
    assert_eq!(completions.candidates(), ["default.test".into()]);
}

#[test]
fn template_marks_a_parameter_that_only_a_subcommand_restricts() {
    let template = build_uploader(false).toml_template().unwrap();
    let expected = "## A project's file cannot set it for a command that accepts a secret.\n\
                    ## url = \"...\"\n\n## retries = 1\n";
    assert!(template.contains(expected), "{template}");
    assert!(template.ends_with("[status]\n\n# short = false\n"), "{template}");
}

/// Only root can give a file to another user.
#[test]
#[cfg(unix)]
fn file_or_link_of_another_user_is_an_error_unless_it_is_named() {
    use std::os::unix::fs::{lchown, symlink};
    const OTHER_USER_ID: u32 = 54321;
    let tree = ConfigTree::new().with("tool.toml", "port = 1").with("own.toml", "port = 2");
    if lchown(tree.path("tool.toml"), Some(OTHER_USER_ID), None).is_err() {
        return eprintln!("skipped: changing the owner of a file needs root");
    }
    let build_command = || {
        let mut cli = build_tool();
        cli.add(option::<u8>("--port"));
        cli
    };
    let expected = |file: &str| {
        format!("cannot read the config file '{file}': another user owns it. {TRUST_HINT}")
    };
    assert_eq!(tree.runner("").get_errors(build_command()), expected("../tool.toml"));
    assert_eq!(tree.runner("--help").run(build_command()).exit_code(), 0);
    let named = tree.runner("--config").args([tree.path("tool.toml")]);
    assert_eq!(named.get_errors(build_command()), "");
    let other_table = build_file_tool(TomlFile::project("tool.toml").table("tool.app"));
    assert_eq!(tree.runner("").get_errors(other_table), "");

    symlink("../own.toml", tree.path(PROJECT)).unwrap();
    assert_eq!(tree.runner("").get_errors(build_command()), "");
    lchown(tree.path(PROJECT), Some(OTHER_USER_ID), None).unwrap();
    assert_eq!(tree.runner("").get_errors(build_command()), expected("tool.toml"));
}

#[test]
fn args_macro_has_the_same_restrictions() {
    args! {
        struct Upload {
            token: Option<Secret> = option("--token"),
            url: Option<String> = option("--url"),
            retries: Option<u8> = option("--retries").project_config(),
        } => |cli| {
            cli.toml_config("tool");
        }
    }
    let tree = with_project_file("token = 't'\nurl = 'a.test'\nretries = 2");
    let Upload { token, url, retries } = tree.runner("").parse_as().into_value();
    assert_eq!((token.is_none(), url, retries), (true, None, Some(2)));
}

#[test]
fn derive_has_the_same_restrictions() {
    use argloom::derive::{Parser, ValueHint};

    #[derive(Parser)]
    #[command(toml_config = "tool")]
    struct View {
        #[arg(long, value_hint = ValueHint::CommandString)]
        pager: Option<String>,
        #[arg(long, value_hint = ValueHint::ExecutablePath)]
        viewer: Option<PathBuf>,
        #[arg(long, value_hint = ValueHint::CommandName, project_config)]
        linter: Option<String>,
        #[arg(long, no_project_config)]
        insecure: bool,
    }
    let tree = with_project_file("pager = 'a'\nviewer = 'bin/b'\nlinter = 'c'\ninsecure = true");
    let View { pager, viewer, linter, insecure } = tree.runner("").parse_as().into_value();
    assert_eq!((pager, viewer, linter.as_deref(), insecure), (None, None, Some("c"), false));
}

#[test]
fn keys_that_are_barred_for_one_reason_share_a_warning() {
    let mut cli = build_tool();
    for name in ["--a", "--b", "--c"] {
        cli.add(option::<u8>(name).no_project_config());
    }
    cli.add(option::<PathBuf>("--out"));
    let tree = with_project_file("a = 1\nout = '..'\nb = 1\nc = 1");
    let args = tree.runner("").parse(cli).into_value();
    let path_reason = "A path must be inside the directory of the file.";
    assert_eq!(
        Vec::from_iter(args.warnings()),
        [
            format!("tool.toml: 'a', 'b' and 'c' {RESTRICTED} {TRUST_HINT}"),
            format!("tool.toml:2: 'out' {RESTRICTED} {path_reason} {TRUST_HINT}"),
        ]
    );
}
