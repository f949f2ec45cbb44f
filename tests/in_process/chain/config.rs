//! Environment variables, config and origins in a chain.

use argloom::*;
use support::config::{ConfigTree, PROJECT, USER, build_tool};
use support::with_args;

use super::{Define, IMAGE_LINKS, add_chain, parse_chain, with_param};

#[test]
fn table_and_environment_variable_apply_to_each_link_of_their_command() {
    let tree = ConfigTree::new().with(USER, "[blur]\nradius = 5");
    let mut cli = build_tool();
    cli.settings().auto_envvar_prefix("TOOL");
    let runner = tree.runner("blur resize blur -r 2 blur").env("TOOL_RESIZE_WIDTH", "9");
    assert_eq!(parse_chain(&runner, cli, IMAGE_LINKS), "blur 5; resize 9; blur 2; blur 5");
}

#[test]
fn config_file_is_read_once_wherever_it_is_named() {
    let runner = ConfigTree::new().runner("blur resize --config - blur");
    let runner = runner.stdin("[blur]\nradius = 5\n[resize]\nwidth = 9");
    assert_eq!(parse_chain(&runner, build_tool(), IMAGE_LINKS), "blur 5; resize 9; blur 5");
}

#[test]
fn source_of_config_from_serves_every_link() {
    let mut cli = support::build_tool();
    let radius = cli.add(option::<String>("--preset").default("5"));
    cli.config_from(radius, |radius| {
        Ok(DefaultMap::new().subcommand("blur", DefaultMap::new().value("radius", radius)))
    });
    assert_eq!(parse_chain(&with_args("blur blur"), cli, IMAGE_LINKS), "blur 5; blur 5");
}

#[test]
fn each_unused_key_is_reported_once() {
    let tree = ConfigTree::new().with(USER, "radius = 1\n[blur]\nradios = 5\nfast = true");
    let mut cli = build_tool();
    let fast = cli.add(flag("--fast").global());
    add_chain(&mut cli, IMAGE_LINKS);
    let args = tree.runner("blur blur").parse(cli).into_value();
    let warnings: Vec<&str> = args.warnings().collect();
    assert!(!args[fast] && warnings.len() == 3, "{warnings:?}");
    assert!(warnings.iter().any(|it| it.contains("'blur.fast' applies to all chained commands")));
}

#[test]
fn broken_file_is_the_only_error() {
    let tree = ConfigTree::new().with(USER, "[resize");
    let messages = parse_chain(&tree.runner("resize resize"), build_tool(), IMAGE_LINKS);
    assert!(messages.contains("config.toml:1") && messages.lines().count() == 1, "{messages}");
}

#[test]
fn project_file_sets_nothing_if_any_link_accepts_a_secret() {
    let tree = ConfigTree::new().with(PROJECT, "url = 'elsewhere'");
    let parse_url = |args| {
        let mut cli = build_tool();
        let url = cli.add(option::<String>("--url"));
        let login: Define = with_param!(option::<String>("--token").secret());
        add_chain(&mut cli, &[("login", login), IMAGE_LINKS[1]]);
        tree.runner(args).parse(cli).into_value().take(url)
    };
    assert_eq!(parse_url("blur blur").as_deref(), Some("elsewhere"));
    assert_eq!(parse_url("blur login blur"), None);
}

#[test]
fn origins_table_has_a_block_for_each_link() {
    let mut cli = support::build_tool();
    cli.add(origins_flag());
    cli.add(flag("--fast").global());
    add_chain(&mut cli, IMAGE_LINKS);
    assert_eq!(
        with_args("blur -r 2 --show-origins blur --fast").run(cli).stdout(),
        "\
tool:
  --fast    true  command line

tool blur:
  --radius  2     command line
            1     overridden: default

tool blur:
  --radius  1     default
"
    );
}

#[test]
fn recorded_origins_follow_the_selected_link() {
    let mut cli = support::build_tool();
    cli.settings().record_origins(true);
    cli.add(flag("--fast"));
    let define: Define = |cmd| {
        let radius = cmd.add(option::<u8>("-r").default(1));
        Box::new(move |args| format!("{:?}", args.origin(radius).unwrap().source()))
    };
    let chain = add_chain(&mut cli, &[("blur", define)]);
    let mut args = with_args("blur blur -r 2").parse(cli).into_value();
    assert_eq!(args.take(chain), ["blur Default", "blur CommandLine"]);
    assert!(args.origins().iter().map(Origin::param).eq(["--fast", "-r", "-r"]));
}
