//! clap's keys for constraints mean what they do in clap.

use argloom::FaultKind;
use argloom::derive::builder::ArgPredicate;
use argloom::derive::{ArgAction, ArgGroup, Args, CommandFactory, Parser, Subcommand, ValueEnum};

use super::{create_runner, get_error_kind, get_output, parse};

/// Checks that the first lines are accepted, and that the others violate a constraint.
#[track_caller]
fn assert_validity<T: argloom::Args + CommandFactory>(valid: &[&str], invalid: &[&str]) {
    <T as CommandFactory>::command().debug_assert();
    valid.iter().for_each(|line| assert_eq!(get_output::<T>(line), "", "{line}"));
    invalid
        .iter()
        .for_each(|line| assert_eq!(get_error_kind::<T>(line), FaultKind::Constraint, "{line}"));
}

#[derive(Parser)]
struct Packages {
    #[arg(short, long, global = true, action = ArgAction::Count)]
    verbose: u8,
    #[arg(long, global = true)]
    offline: bool,
    #[command(subcommand)]
    task: Task,
}

#[derive(Debug, PartialEq, Subcommand)]
enum Task {
    Build {
        #[arg(short, action = ArgAction::Count)]
        verbose: u8,
    },
    Upgrade {
        #[arg(required = true)]
        name: Vec<String>,
        #[arg(long, conflicts_with = "name", conflicts_with = "offline")]
        all: bool,
    },
    #[command(alias = "--shell-setup")]
    Setup,
}

#[test]
fn a_field_shares_the_value_of_the_global_with_its_id() {
    for line in ["-vv build", "build -vv", "build --verbose --verbose"] {
        let Packages { verbose, task, .. } = parse(line);
        assert_eq!((verbose, task), (2, Task::Build { verbose: 2 }), "{line}");
    }
}

#[test]
fn a_conflict_waives_required_and_can_name_a_parents_field() {
    let invalid = ["upgrade", "upgrade --all x", "upgrade --all --offline"];
    assert_validity::<Packages>(&["upgrade --all", "upgrade x --offline"], &invalid);
    assert!(parse::<Packages>("upgrade x --offline").offline);
}

#[test]
fn an_env_var_is_an_argument_to_arg_required_else_help() {
    #[derive(Parser)]
    #[command(arg_required_else_help = true)]
    struct Open {
        #[arg(env = "FILE")]
        file: Option<String>,
    }
    assert!(get_output::<Open>("").starts_with("Usage:"));
    let Open { file } = create_runner("").env("FILE", "a").parse_as().into_value();
    assert_eq!(file.as_deref(), Some("a"));
}

#[test]
#[allow(dead_code)]
fn a_constraint_can_name_a_sibling_structs_field_or_the_struct() {
    #[derive(Parser)]
    #[command(group = ArgGroup::new("output").args(["json", "csv"]))]
    struct Report {
        #[command(flatten)]
        formats: Formats,
        #[command(flatten)]
        pager: Pager,
    }
    #[derive(Args)]
    struct Formats {
        #[arg(long, conflicts_with = "Pager")]
        json: bool,
        #[arg(long)]
        csv: bool,
    }
    #[derive(Args)]
    struct Pager {
        #[arg(long, requires = "output")]
        page: bool,
        #[arg(long, required_unless_present_any = ["json", "csv", "help"])]
        width: Option<u8>,
    }
    let invalid = ["", "--json --csv", "--json --width 9", "--page --width 9"];
    assert_validity::<Report>(&["--json", "--csv --page", "--width 9"], &invalid);
}

/// It can be neither compared nor shown.
#[derive(Clone, ValueEnum)]
enum Auth {
    None,
    Plain,
    Key,
}

#[derive(Parser)]
#[allow(dead_code)]
struct Mail {
    #[arg(long, env = "AUTH", ignore_case = true, default_value = "plain")]
    auth: Auth,
    #[arg(long, required_if_eq("auth", "plain"), conflicts_with = "guest")]
    user: Option<String>,
    #[arg(long)]
    guest: bool,
    #[arg(long, value_delimiter = ',', requires_if("all", "guest"))]
    to: Vec<String>,
    #[arg(long, default_value = "25", default_value_if("auth", "plain", "587"))]
    #[arg(default_value_if("tls", ArgPredicate::IsPresent, "465"))]
    port: u16,
    #[arg(long, default_value = "mail.log", default_value_if("port", "465", None))]
    log: Option<String>,
    #[arg(long)]
    tls: bool,
}

#[test]
fn a_condition_compares_the_values_that_were_given() {
    let valid = ["", "--auth key", "--auth plain --user u", "--to a,b", "--to a,all --guest"];
    assert_validity::<Mail>(
        &valid,
        &["--auth plain", "--auth PLAIN", "--to a,all", "--to all --to b"],
    );
    assert!(create_runner("").env("AUTH", "plain").parse_as::<Mail>().error().is_some());
    assert!(get_output::<Mail>("--auth plain").contains("--user is required with --auth=plain"));
}

#[test]
fn a_conditional_default_sees_the_defaults_before_it() {
    let read = |line| {
        let Mail { port, log, .. } = parse(line);
        (port, log.is_some())
    };
    assert_eq!(read(""), (587, true));
    assert_eq!(read("--auth key"), (25, true));
    assert_eq!(read("--auth key --tls"), (465, false));
    assert_eq!(read("--port 465"), (465, false));
    let page = get_output::<Mail>("--help");
    assert!(
        page.contains("587 with --auth=plain") && page.contains("none with --port=465"),
        "{page}"
    );
}

#[test]
fn completion_leaves_out_a_choice_whose_requirement_cannot_be_met() {
    let found = create_runner("--guest --auth").args([""]).complete(Mail::command()).unwrap();
    let arguments: Vec<&str> = found.candidates().iter().map(|arg| arg.value()).collect();
    assert_eq!(arguments, ["none", "key"]);
}

#[test]
#[allow(dead_code)]
fn arguments_can_stand_in_for_a_subcommand() {
    #[derive(Parser)]
    #[command(args_conflicts_with_subcommands = true)]
    struct Stash {
        #[arg(short)]
        quiet: bool,
        #[arg(required = true)]
        path: Option<String>,
        #[command(subcommand)]
        task: Option<Pop>,
    }
    #[derive(Subcommand)]
    enum Pop {
        Pop,
    }
    assert_validity::<Stash>(&["pop", "file", "-q file"], &["", "-q", "file pop"]);
    assert!(parse::<Stash>("pop").task.is_some());
    assert_eq!(parse::<Stash>("-q pop").path.as_deref(), Some("pop"));
}

#[test]
fn an_alias_can_be_written_as_a_flag() {
    assert_eq!(parse::<Packages>("--shell-setup").task, Task::Setup);
}
