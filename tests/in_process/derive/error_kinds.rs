//! `Error::kind` and `Error::use_stderr`.

use argloom::derive::error::ErrorKind::{self, *};
use argloom::derive::{CommandFactory, Error, Parser, Subcommand};

#[derive(Debug, Parser)]
#[command(version = "1", arg_required_else_help = true)]
struct Cli {
    #[arg(long, conflicts_with = "quiet")]
    verbose: bool,
    #[arg(short, long)]
    quiet: bool,
    #[arg(long, requires = "quiet")]
    jobs: Option<u8>,
    #[arg(long, require_equals = true, value_parser = ["auto", "never"])]
    color: Option<String>,
    #[arg(long, num_args = 2)]
    point: Vec<u8>,
    #[arg(long, num_args = 2..)]
    line: Vec<u8>,
    #[arg(long)]
    path: Option<std::path::PathBuf>,
    #[command(subcommand)]
    action: Action,
}

#[derive(Debug, Subcommand)]
enum Action {
    Run,
    Copy { file: String },
}

fn get_error(line: &str) -> Error {
    Cli::try_parse_from(["tool"].into_iter().chain(line.split_whitespace())).unwrap_err()
}

#[test]
fn parse_errors_have_the_kinds_of_clap() {
    let cases: &[(&str, ErrorKind)] = &[
        ("--verbose --quiet run", ArgumentConflict),
        ("--quiet --quiet run", ArgumentConflict),
        ("--jobs 1 run", MissingRequiredArgument),
        ("copy", MissingRequiredArgument),
        ("--quiet", MissingSubcommand),
        ("--unknown run", UnknownArgument),
        ("--quiet --jobs -z run", UnknownArgument),
        ("-q=yes run", UnknownArgument),
        ("run extra", UnknownArgument),
        ("walk", InvalidSubcommand),
        ("--quiet --jobs=x run", ValueValidation),
        ("--color=red run", InvalidValue),
        ("--path= run", InvalidValue),
        ("--point --quiet run", InvalidValue),
        ("--color --quiet run", NoEquals),
        ("--quiet=yes run", TooManyValues),
        ("--point 1 --quiet run", WrongNumberOfValues),
        ("--line 1 --quiet run", TooFewValues),
        ("", DisplayHelpOnMissingArgumentOrSubcommand),
        ("--help", DisplayHelp),
        ("--version", DisplayVersion),
    ];
    for &(line, expected) in cases {
        let error = get_error(line);
        assert_eq!(error.kind(), expected, "{line}");
        assert_eq!(error.use_stderr(), !matches!(expected, DisplayHelp | DisplayVersion), "{line}");
    }
}

#[test]
fn kind_of_several_errors_is_the_one_that_clap_checks_first() {
    assert_eq!(get_error("--verbose --quiet copy --unknown").kind(), UnknownArgument);
    assert_eq!(get_error("--jobs=x").kind(), ValueValidation);
    assert_eq!(get_error("--verbose --quiet").kind(), MissingSubcommand);
    assert_eq!(get_error("-qq").kind(), ArgumentConflict);
}

#[test]
fn only_a_required_subcommand_field_implies_help_without_arguments() {
    #[derive(Debug, Parser)]
    #[command(subcommand_required = true)]
    struct RequiredByKey {
        #[command(subcommand)]
        action: Option<Action>,
    }
    #[derive(Debug, Parser)]
    struct RequiredByType {
        #[command(subcommand)]
        action: Action,
    }
    assert_eq!(RequiredByKey::try_parse_from(["tool"]).unwrap_err().kind(), MissingSubcommand);
    for args in [&["tool"][..], &["tool", "--"]] {
        let kind = RequiredByType::try_parse_from(args).unwrap_err().kind();
        assert_eq!(kind, DisplayHelpOnMissingArgumentOrSubcommand);
    }
}

#[cfg(unix)]
#[test]
fn invalid_unicode_has_its_own_kind() {
    use std::ffi::OsStr;
    use std::os::unix::ffi::OsStrExt;

    let args = [b"tool".as_slice(), b"copy", b"\xff"].map(OsStr::from_bytes);
    assert_eq!(Cli::try_parse_from(args).unwrap_err().kind(), InvalidUtf8);
}

#[test]
fn application_errors_keep_their_kind() {
    for kind in [ArgumentConflict, InvalidValue, NoEquals, Io, Format, DisplayHelp] {
        let errors =
            [Error::raw(kind, "text"), Error::new(kind), Cli::command().error(kind, "text")];
        for error in errors {
            assert_eq!((error.kind(), error.use_stderr()), (kind, kind != DisplayHelp));
        }
    }
}
