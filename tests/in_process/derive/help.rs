//! What doc comments and clap's keys put on the help page.
#![allow(dead_code)]

use std::fmt::Write;

use argloom::derive::builder::styling::{AnsiColor, Style};
use argloom::derive::builder::{Str, StyledStr, Styles};
use argloom::derive::{ArgAction, Args, CommandFactory, Parser, ValueHint};

use super::global_positionals::{Figure, What};
use super::{create_runner, get_output};

/// Pack some files.
///
/// It keeps their times.
#[derive(Parser)]
#[command(name = "pack", version = "1.0", long_version = "1.0 (abc)", after_help = "One\nTwo")]
struct Pack {
    /// What to pack.
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    inputs: Vec<String>,
    /// The whole story.
    #[arg(short, long, help = "In brief", long_help)]
    quiet: bool,
    /// Modes:
    ///   a  all.
    #[arg(long = "mode", verbatim_doc_comment)]
    kind: Option<String>,
    /// Never shown.
    #[arg(long, hide = cfg!(all()))]
    debug: bool,
    #[command(flatten)]
    net: Net,
}

/// Only for developers.
#[derive(Args)]
#[command(next_help_heading = "Network")]
struct Net {
    /// The server.
    #[arg(long, env = "HOST", hide_env = true, default_value = "here")]
    host: String,
}

#[test]
fn brief_page_has_the_summaries() {
    let page = get_output::<Pack>("-h");
    let arguments = page.split(' ').filter(|arg| !arg.is_empty()).collect::<Vec<_>>().join(" ");
    let parts = [
        "Pack some files.\n\nUsage: pack [OPTIONS] [FILE]...\n",
        "[FILE]... What to pack.\n",
        "-q, --quiet In brief\n",
        "--mode <KIND> Modes:\n a all.\n",
        "Network:\n --host <HOST> The server. [default: here]\n",
        "One\nTwo\n",
    ];
    assert!(parts.iter().all(|part| arguments.contains(part)), "{page}");
    assert!(!page.contains("debug") && !page.contains("developers"), "{page}");
}

#[test]
fn full_page_has_the_whole_texts() {
    let page = get_output::<Pack>("--help");
    assert!(page.contains("It keeps their times.") && page.contains("The whole story"), "{page}");
    assert!(!page.contains("In brief"), "{page}");
    assert_eq!(
        [get_output::<Pack>("-V"), get_output::<Pack>("--version")],
        ["pack 1.0\n", "pack 1.0 (abc)\n"]
    );
}

#[test]
fn help_and_version_can_be_fields() {
    #[derive(Parser)]
    #[command(name = "own", version, disable_help_flag = true, disable_version_flag = true)]
    struct Cli {
        #[arg(short = '?', action = ArgAction::Help)]
        usage: Option<bool>,
        #[arg(short, action = ArgAction::Version)]
        version: (),
        #[arg(short)]
        host: String,
    }
    assert!(get_output::<Cli>("-?").contains("-h <HOST>"));
    assert_eq!(get_output::<Cli>("-v"), format!("own {}\n", env!("CARGO_PKG_VERSION")));
    assert_eq!(create_runner("-h x --help").parse_as::<Cli>().exit_code(), 2);
}

#[test]
fn styles_colour_the_page() {
    const STYLES: Styles = Styles::plain().header(AnsiColor::Green.on_default());
    #[derive(Parser)]
    #[command(styles = STYLES)]
    struct Cli;
    let output = create_runner("-h").color(true).parse_as::<Cli>();
    assert!(output.stdout().contains("\x1b[32mOptions"), "{:?}", output.stdout());
}

#[test]
#[cfg(debug_assertions)]
#[should_panic = "--mute has no help"]
fn help_can_be_expected_in_subcommands_too() {
    #[derive(Parser)]
    #[command(help_expected = true)]
    enum Cli {
        Run {
            #[arg(long)]
            mute: bool,
        },
    }
    Cli::command().debug_assert();
}

#[test]
#[allow(dead_code)]
fn next_display_order_numbers_the_fields_that_follow() {
    #[derive(Parser)]
    struct Tool {
        #[command(flatten)]
        rare: Rare,
        #[arg(long, display_order = 50)]
        usual: bool,
    }
    #[derive(Args)]
    #[command(next_display_order = 100)]
    struct Rare {
        #[arg(long)]
        trace: bool,
        #[arg(long)]
        dump: bool,
    }
    let page = get_output::<Tool>("-h");
    let positions = ["--usual", "--trace", "--dump"].map(|name| page.find(name).unwrap());
    assert!(positions.is_sorted(), "{page}");
}

#[test]
#[allow(dead_code)]
fn an_error_calls_an_argument_by_its_value_name() {
    #[derive(Parser)]
    struct Watch {
        #[arg(value_name = "COMMAND")]
        program: String,
    }
    assert!(get_output::<Watch>("").starts_with("error: missing argument 'COMMAND'.\n"));
}

#[test]
fn help_shows_the_equals_sign_that_a_list_of_optional_values_needs() {
    #[derive(Parser)]
    struct Lint {
        #[arg(long, num_args = 0.., require_equals = true, value_name = "CHECK")]
        deny: Option<Vec<String>>,
    }

    assert!(get_output::<Lint>("--help").contains("--deny[=<CHECK>"));
}

#[test]
fn no_display_order_sorts_by_name() {
    #[derive(Parser)]
    #[command(next_display_order = None)]
    struct Sorted {
        #[arg(long)]
        zebra: bool,
        #[arg(short = 'B', long)]
        yak: bool,
        #[arg(long, display_order = 5)]
        wolf: bool,
        #[arg(long)]
        ant: bool,
        #[command(subcommand)]
        what: What,
    }

    let help = get_output::<Sorted>("--help");
    let rows = ["chapter", "figure", "note", "  page", "--wolf", "--ant", "--yak", "--zebra"];
    assert!(rows.map(|row| help.find(row).unwrap()).is_sorted(), "{help}");
}

#[test]
fn the_usage_line_has_the_authors_name_for_a_subcommand() {
    #[derive(Parser)]
    #[command(subcommand_value_name = "KIND")]
    struct Draw {
        #[command(subcommand)]
        figure: Figure,
    }

    #[derive(Parser)]
    #[command(subcommand_value_name = "KIND", help_style = argloom::HelpStyle::cloup())]
    struct Sketch {
        #[command(subcommand)]
        figure: Option<Figure>,
    }

    assert!(get_output::<Draw>("--help").contains("[OPTIONS] <KIND>\n"));
    assert!(get_output::<Sketch>("--help").contains("[OPTIONS] [KIND] [ARGS]...\n"));
}

#[test]
fn texts_may_have_claps_types() {
    struct Release(u8);

    impl From<Release> for Str {
        fn from(Release(number): Release) -> Self {
            format!("build {number}").into()
        }
    }

    fn topics() -> StyledStr {
        let (mut text, bold) = (StyledStr::new(), Style::new().bold());
        write!(text, "{bold}Topics:{bold:#}\n  tides").unwrap();
        text
    }

    #[derive(Parser)]
    #[command(name = "sea", version = Release(7), after_help = topics())]
    struct Sea {}

    assert_eq!(get_output::<Sea>("--version"), "sea build 7\n");
    assert!(get_output::<Sea>("--help").ends_with("\nTopics:\n  tides\n"));
}

#[test]
fn group_does_not_replace_the_commands_full_texts() {
    #[derive(Parser)]
    #[command(long_version = "9 inner", after_long_help = "inner", usage_args = "inner")]
    struct Server {
        #[arg(long)]
        host: Option<String>,
    }

    #[derive(Parser)]
    #[command(name = "tool", version = "1", after_help = "See the manual.")]
    struct Cli {
        #[command(flatten, title = "Server")]
        server: Server,
    }

    assert_eq!(get_output::<Cli>("--version"), "tool 1\n");
    let help = get_output::<Cli>("--help");
    assert!(help.ends_with("See the manual.\n") && !help.contains("inner"), "{help}");
}
