//! clap's methods that borrow a command: its getters, `render_help`, `error` and `clone`.

use std::panic::{AssertUnwindSafe, catch_unwind};

use argloom::derive::builder::{IntoResettable, Resettable, StyledStr, Styles};
use argloom::derive::error::ErrorKind;
use argloom::derive::{ArgAction, ColorChoice, CommandFactory, Parser, Subcommand};
use argloom::testing::Runner;
use argloom::{Command, flag, option};

/// Synchronize files.
///
/// Only changed files are copied.
#[derive(Parser)]
#[command(name = "sync", version = "1.2", long_version = "1.2 (abc)", flatten_help = true)]
struct Sync {
    #[arg(long, conflicts_with = "quiet")]
    verbose: bool,
    #[arg(long)]
    quiet: bool,
    #[arg(long = "no-verify", action = ArgAction::SetFalse)]
    verify: bool,
    #[command(subcommand)]
    action: Option<Action>,
}

#[derive(Debug, PartialEq, Subcommand)]
enum Action {
    Push {
        #[arg(long)]
        force: bool,
    },
}

fn get_stdout(command: Command, arg: &str) -> String {
    Runner::new().args([arg]).run(command).stdout().to_owned()
}

#[test]
fn rendered_texts_repeat_and_match_the_options() {
    let mut command = Sync::command();
    for _ in 0..2 {
        let (brief, full) = (command.render_help(), command.render_long_help());
        assert!(brief.contains("--force") && !brief.contains("Only changed"), "{brief}");
        assert!(full.contains("--force") && full.contains("Only changed"), "{full}");
        assert_eq!(command.render_version(), get_stdout(Sync::command(), "-V"));
        assert_eq!(command.render_long_version(), "sync 1.2 (abc)\n");
        assert_eq!(command.render_usage(), "Usage: sync [OPTIONS] [--quiet | --verbose] [COMMAND]");
    }
}

#[test]
fn command_parses_after_help_and_errors() {
    let (mut command, key) = <Sync as argloom::Args>::command_with_key();
    let help = command.render_help();
    for _ in 0..2 {
        let exit = command.error(ErrorKind::ValueValidation, "bad range");
        assert_eq!((exit.kind(), exit.exit_code()), (ErrorKind::ValueValidation, 2));
    }
    assert_eq!(command.render_help(), help);

    let sync: Sync = command.try_parse_from(["push", "--force"]).unwrap().take(key);
    assert_eq!((sync.verify, sync.action), (true, Some(Action::Push { force: true })));
}

#[test]
fn conflict_is_reported_once_after_rendering() {
    let mut command = Sync::command();
    command.render_help();
    command.render_help();
    let exit = command.try_parse_from(["--verbose", "--quiet"]).unwrap_err();
    assert_eq!(exit.error().unwrap().faults().len(), 1);
}

#[test]
fn handler_can_capture_rendered_help() {
    let mut command = Command::new("tool");
    let help = command.render_help();
    command.handler(move |_| Err(help.into()));
    assert!(Runner::new().run(command).stderr().contains("Usage: tool"));
}

#[test]
fn declaration_after_rendering_is_a_definition_error() {
    let changes: [fn(&mut Command); 3] = [
        |command| _ = command.add(flag("--late").conflicts_with("quiet")),
        |command| _ = command.settings().match_prefixes(true),
        |command| command.add(argloom::subcommand("late")),
    ];
    for change in changes {
        let mut command = Sync::command();
        command.render_usage();
        change(&mut command);
        let exit = command.try_parse_from(["--quiet"]).unwrap_err();
        assert_eq!(exit.exit_code(), 70);
        assert!(exit.to_string().contains("`render_help`"), "{exit}");
    }
}

#[test]
fn rendering_inside_a_subcommand_definition_is_a_definition_error() {
    let mut command = Command::new("tool");
    command.add(argloom::subcommand("run").define(|run| _ = run.render_help()));
    assert_eq!(command.try_parse_from(["run"]).unwrap_err().exit_code(), 70);
}

#[test]
fn definition_error_is_reported_by_every_call() {
    let mut command = Command::new("tool");
    command.add(flag("--same"));
    command.add(flag("--same"));
    for _ in 0..2 {
        assert!(command.error(ErrorKind::Io, "unused").to_string().contains("declared twice"));
    }
    assert!(command.try_parse_from(["--same"]).unwrap_err().to_string().contains("declared twice"));
}

#[test]
fn bin_name_does_not_change_the_name() {
    #[derive(Parser)]
    #[command(name = "cargo-sync", bin_name = "cargo sync", display_name = "Sync Tool")]
    struct Plugin {}

    let mut command = Plugin::command();
    assert_eq!((command.get_name(), command.get_bin_name()), ("cargo-sync", Some("cargo sync")));
    assert!(command.render_usage().starts_with("Usage: cargo sync "));
    let command = Sync::command();
    assert_eq!((command.get_name(), command.get_bin_name()), ("sync", None));
    assert_eq!(command.get_version(), Some("1.2"));
}

#[test]
fn clone_keeps_later_names_and_texts() {
    let mut command = Sync::command();
    command.name("mirror").epilog("See the manual.").completion();
    let help = command.render_help();
    assert!(help.contains("mirror") && help.contains("--completion"), "{help}");
    assert_eq!(command.clone().clone().render_help(), help);
}

#[test]
fn clone_keeps_multicall() {
    let mut command = Sync::command();
    command.multicall(true);
    let context = command.clone().try_parse_from(["/bin/push"]).unwrap();
    assert!(context.subcommand_path().eq(["push"]));
}

#[test]
fn clone_panics_instead_of_losing_a_change() {
    let changes: [fn(&mut Command); 5] = [
        |command| _ = command.add(option::<u8>("--jobs")),
        |command| _ = command.settings().color(ColorChoice::Never),
        |command| _ = command.help_template("{usage}"),
        |command| _ = command.state(7),
        |command| *command = Command::new("other"),
    ];
    for change in changes {
        let mut command = Sync::command();
        change(&mut command);
        command.render_usage();
        assert!(catch_unwind(AssertUnwindSafe(|| command.clone())).is_err());
    }
}

#[test]
fn cargo_styles_colour_printed_help_but_not_rendered_help() {
    #[derive(Parser)]
    #[command(styles = Styles::CARGO, color = ColorChoice::Always)]
    struct Plugin {}

    let printed = get_stdout(Plugin::command(), "-h");
    assert!(printed.contains("\x1b[92mUsage:") && printed.contains("\x1b[96m-h"), "{printed:?}");
    assert!(!Plugin::command().render_help().contains('\x1b'));
}

#[test]
fn text_keys_accept_an_into_resettable() {
    struct Template;

    impl IntoResettable<StyledStr> for Template {
        fn into_resettable(self) -> Resettable<StyledStr> {
            "{name}!".into_resettable()
        }
    }

    #[derive(Parser)]
    #[command(name = "custom", help_template = Template)]
    struct Custom {}

    #[derive(Parser)]
    #[command(help_template = Resettable::Reset, after_help = Template)]
    struct Standard {}

    assert_eq!(Custom::command().render_help(), "custom!\n");
    let help = Standard::command().render_help();
    assert!(help.starts_with("Usage:") && help.ends_with("{name}!\n"), "{help}");
}

#[test]
#[cfg(feature = "toml")]
#[should_panic = "cannot clone"]
fn clone_panics_instead_of_losing_a_config_file() {
    #[derive(Parser)]
    #[command(toml_config = "tool")]
    struct Cli {}

    _ = Cli::command().toml_file(argloom::TomlFile::user("other.toml")).clone();
}
