//! A parameter of type `ColorMode`, which governs the library's own output.

use argloom::testing::Runner;
use argloom::*;

use support::config::{ConfigTree, USER};
use support::with_args;

fn build_color_option() -> Param<ColorMode> {
    option("-c, --color").env("TOOL_COLOR").global()
}

fn build_command<T: 'static, V: types::Shape<T>>(color: Param<T, V>) -> Command {
    let mut cli = Command::new("tool");
    cli.add(color);
    cli.add(option::<String>("--name").dash_values().global());
    cli.add(flag("--old").deprecated(""));
    cli.add(subcommand("run").define(|cmd| _ = cmd.add(argument::<String>("ARG").multiple())));
    cli.add(subcommand("ask").define(|cmd| _ = cmd.add(option::<u8>("--age").prompt("Age"))));
    cli
}

#[track_caller]
fn is_colored(runner: Runner, cli: Command) -> bool {
    let output = runner.terminal(true).stdin("1\n").run(cli);
    let text = [output.stdout(), output.stderr()].concat();
    assert_ne!(text, "");
    text.contains('\x1b')
}

/// Command lines that print help, an error, a warning or a prompt. `@` stands for the option.
const LINES: [&str; 16] = [
    "@ -h",
    "-h @",
    "-h run @",
    "-h help @",
    "run @ --help",
    "run --help @",
    "@ help run",
    "help run @",
    "help bogus @",
    "@ --bogus",
    "--bogus run @",
    "bogus @",
    "@ @ run",
    "@",
    "--old run @",
    "ask @",
];

#[test]
fn option_applies_in_any_position() {
    for (mode, expected) in [("never", false), ("always", true)] {
        for prefix in ["--color ", "--color=", "-c"] {
            for line in LINES {
                let args = line.replace('@', &format!("{prefix}{mode}"));
                let runner = with_args(&args).color(!expected);
                assert_eq!(
                    is_colored(runner, build_command(build_color_option())),
                    expected,
                    "{args}"
                );
            }
        }
    }
}

#[test]
fn environment_variable_and_config_apply() {
    for (mode, expected) in [("never", false), ("always", true)] {
        let tree = ConfigTree::new().with(USER, format!("color = '{mode}'"));
        for line in LINES.iter().filter(|&&line| line != "@ @ run") {
            let args = line.replace('@', "");
            let runner = with_args(&args).color(!expected).env("TOOL_COLOR", mode);
            assert_eq!(is_colored(runner, build_command(build_color_option())), expected, "{args}");
            let mut cli = build_command(build_color_option());
            cli.toml_config("tool");
            assert_eq!(is_colored(tree.runner(&args).color(!expected), cli), expected, "{args}");
        }
    }
}

#[test]
fn value_or_positional_argument_is_not_the_option() {
    for args in ["-h --name --color=never", "run -h -- --color=never", "help -- --color=never"] {
        assert!(
            is_colored(with_args(args).color(true), build_command(build_color_option())),
            "{args}"
        );
    }
}

#[test]
fn help_option_before_a_subcommand_shows_the_same_page() {
    let render = |args| {
        let mut cli = build_command(build_color_option());
        cli.flatten_help(true);
        with_args(args).run(cli)
    };
    assert_eq!(render("-h run --color never"), render("-h"));
}

#[test]
fn only_a_value_from_the_user_overrides_the_setting_and_no_color() {
    use ColorMode::{Always, Auto, Never};
    for (args, env_name, setting, default, expected) in [
        ("--color always", "NO_COLOR", Some(Never), Auto, true),
        ("--color never", "CLICOLOR_FORCE", Some(Always), Auto, false),
        ("--color auto", "CLICOLOR_FORCE", Some(Never), Never, true),
        ("--color auto", "NO_COLOR", Some(Always), Always, false),
        ("--color bogus", "CLICOLOR_FORCE", None, Auto, true),
        ("", "OTHER", Some(Always), Auto, true),
        ("", "OTHER", Some(Never), Always, false),
        ("", "OTHER", None, Always, true),
        ("", "NO_COLOR", None, Always, false),
        ("", "CLICOLOR_FORCE", None, Never, false),
    ] {
        for last in ["-h", "--bogus"] {
            let mut cli = build_command(build_color_option().default(default));
            if let Some(mode) = setting {
                cli.settings().color(mode);
            }
            let runner = with_args(&format!("{args} {last}")).env(env_name, "1");
            assert_eq!(is_colored(runner, cli), expected, "{args} {last} {env_name} {default}");
        }
    }
    let runner = with_args("--color bogus run").env("TOOL_COLOR", "always");
    assert!(is_colored(runner, build_command(build_color_option())));
    let runner = with_args("--color never -h").env("TOOL_COLOR", "always");
    assert!(!is_colored(runner, build_command(build_color_option())));
}

#[test]
fn option_without_its_value_applies() {
    assert!(is_colored(
        with_args("--color -h"),
        build_command(build_color_option().optional_value())
    ));
    let bare = build_color_option().bare_value("never");
    assert!(!is_colored(with_args("--color -h").color(true), build_command(bare)));
    assert!(!is_colored(with_args("-h --color"), build_command(build_color_option())));
}

#[test]
fn help_runs_no_parser_of_another_parameter() {
    let mut cli = build_command(build_color_option());
    let parser = |_: &str| -> Result<u8, String> { panic!("the parser ran") };
    cli.add(option_with("--output", parser).env("OUTPUT"));
    assert!(!is_colored(with_args("--output a -h").env("OUTPUT", "b"), cli));
}

#[test]
fn macros_declare_the_parameter() {
    #[derive(derive::Parser)]
    struct Derived {
        #[arg(long = "color", value_enum, default_value_t)]
        _color: derive::ColorChoice,
    }
    args! {
        struct Declared {
            _color: Option<ColorMode> = option("--color"),
        }
    }
    for cli in [<Derived as Args>::command(), Declared::command()] {
        assert!(is_colored(with_args("-h --color always"), cli));
    }
}

#[test]
fn every_spelling_of_the_option_is_read_after_the_help_subcommand() {
    for args in ["help -cnever", "help run -cnever", "help -c=never run", "help --col=never"] {
        let mut cli = build_command(build_color_option());
        cli.settings().match_prefixes(true);
        let output = with_args(args).terminal(true).run(cli);
        assert!(output.stdout().contains("Usage:") && !output.stdout().contains('\x1b'), "{args}");
    }
}
