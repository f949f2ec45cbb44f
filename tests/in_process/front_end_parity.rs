//! One definition in the builder, in `args!` and in the derive gives the same values, errors and help.

use std::collections::BTreeMap;
use std::path::PathBuf;

use argloom::testing::{Parsed, Runner};
use argloom::*;

type Labels = BTreeMap<String, String>;

/// The values of one parse, independent of the front end.
#[derive(Debug, Default, PartialEq)]
struct Values {
    exclude: Option<String>,
    dry_run: bool,
    quiet: bool,
    verbose: u8,
    offset: i32,
    token: Option<String>,
    pager: Option<String>,
    authors: Vec<String>,
    include: Vec<String>,
    labels: Labels,
    output: PathBuf,
    /// The arguments of `push`, or `None` for `status`.
    push: Option<(String, Option<i8>)>,
}

/// Converts the struct of `args!` or of the derive, which have the same fields.
macro_rules! collect_values {
    ($parsed:ident, $module:ident) => {
        Values {
            exclude: $parsed.exclude,
            dry_run: $parsed.dry_run,
            quiet: $parsed.quiet,
            verbose: $parsed.verbose,
            offset: $parsed.offset,
            token: $parsed.token,
            pager: $parsed.pager,
            authors: $parsed.author,
            include: $parsed.include,
            labels: $parsed.label,
            output: $parsed.output,
            push: match $parsed.action {
                $module::Action::Push { remote, depth } => Some((remote, depth)),
                $module::Action::Status => None,
            },
        }
    };
}

mod with_macro {
    use super::{Labels, PathBuf};

    argloom::args! {
        /// Copy files.
        pub struct Cli {
            /// Skip this pattern.
            pub exclude: Option<String> = option("-e, --exclude"),
            /// Change nothing.
            pub dry_run: bool = flag("--dry-run").env("DRY_RUN"),
            pub quiet: bool = flag("-q, --quiet"),
            pub verbose: u8 = counter("-v, --verbose").global(),
            pub offset: i32 = option("--offset").default(0),
            pub token: Option<String> = option("--token").env("TOKEN"),
            pub pager: Option<String> = option("--pager").env("PAGER").allow_empty_env(),
            pub author: Vec<String> = option("--author").multiple().env("AUTHOR"),
            pub include: Vec<String> = option("--include").multiple().env("INCLUDE").env_delimiter(':'),
            pub label: Labels = option::<String>("--label").entries().env("LABEL"),
            pub output: PathBuf = option("--output").env("OUTPUT").default("~/out"),
            pub action: Action = subcommands(),
        } => |cli| {
            cli.name("sync").version("1.0").constrain(mutually_exclusive(), (dry_run, quiet));
        }

        pub enum Action: subcommands {
            /// Upload the files.
            Push {
                /// The destination.
                remote: String = argument("REMOTE").required(),
                depth: Option<i8> = argument("DEPTH"),
            } = subcommand("push"),
            /// Show the state.
            Status = subcommand("status"),
        }
    }
}

mod with_derive {
    use argloom::derive::{ArgAction, Parser, Subcommand};
    use argloom::mutually_exclusive;

    use super::{BTreeMap, PathBuf};

    /// Copy files.
    #[derive(Parser)]
    #[command(name = "sync", version = "1.0", constrain(mutually_exclusive(), (dry_run, quiet)))]
    pub struct Cli {
        /// Skip this pattern.
        #[arg(short, long)]
        pub exclude: Option<String>,
        /// Change nothing.
        #[arg(long, env = "DRY_RUN")]
        pub dry_run: bool,
        #[arg(short, long)]
        pub quiet: bool,
        #[arg(short, long, action = ArgAction::Count, global = true)]
        pub verbose: u8,
        #[arg(long, default_value_t = 0)]
        pub offset: i32,
        #[arg(long, env = "TOKEN")]
        pub token: Option<String>,
        #[arg(long, env = "PAGER", allow_empty_env)]
        pub pager: Option<String>,
        #[arg(long, env = "AUTHOR")]
        pub author: Vec<String>,
        #[arg(long, env = "INCLUDE", env_delimiter = ':')]
        pub include: Vec<String>,
        #[arg(long, env = "LABEL")]
        pub label: BTreeMap<String, String>,
        #[arg(long, env = "OUTPUT", default_value = "~/out")]
        pub output: PathBuf,
        #[command(subcommand)]
        pub action: Action,
    }

    #[derive(Subcommand)]
    pub enum Action {
        /// Upload the files.
        Push {
            /// The destination.
            remote: String,
            depth: Option<i8>,
        },
        /// Show the state.
        Status,
    }
}

/// The values, or the text that was printed in their place.
type ParseResult = Result<Values, String>;

fn convert_parsed<T>(parsed: Parsed<T>, convert: impl FnOnce(T) -> Values) -> ParseResult {
    let printed = format!("{}{}", parsed.stdout(), parsed.stderr());
    if printed.is_empty() { Ok(convert(parsed.into_value())) } else { Err(printed) }
}

fn parse_with_builder(runner: &Runner) -> ParseResult {
    let mut cli = Command::new("sync");
    cli.help("Copy files.").version("1.0");
    let exclude = cli.add(option::<String>("-e, --exclude").help("Skip this pattern."));
    let dry_run = cli.add(flag("--dry-run").env("DRY_RUN").help("Change nothing."));
    let quiet = cli.add(flag("-q, --quiet"));
    let verbose = cli.add(counter::<u8>("-v, --verbose").global());
    let offset = cli.add(option::<i32>("--offset").default(0));
    let token = cli.add(option::<String>("--token").env("TOKEN"));
    let pager = cli.add(option::<String>("--pager").env("PAGER").allow_empty_env());
    let authors = cli.add(option::<String>("--author").multiple().env("AUTHOR"));
    let include = option::<String>("--include").multiple().env("INCLUDE").env_delimiter(':');
    let include = cli.add(include);
    let labels = cli.add(option::<String>("--label").entries::<Labels>().env("LABEL"));
    let output = cli.add(option::<PathBuf>("--output").env("OUTPUT").default("~/out"));
    let push = cli.subcommands([
        subcommand("push").help("Upload the files.").define(|command| {
            let remote =
                command.add(argument::<String>("REMOTE").required().help("The destination."));
            let depth = command.add(argument::<i8>("DEPTH"));
            yields(move |args| Some((args.take(remote), args.take(depth))))
        }),
        subcommand("status").help("Show the state.").define(|_| yields(|_| None)),
    ]);
    cli.constrain(mutually_exclusive(), (dry_run, quiet));
    convert_parsed(runner.parse(cli), |mut args| Values {
        exclude: args.take(exclude),
        dry_run: args.take(dry_run),
        quiet: args.take(quiet),
        verbose: args.take(verbose),
        offset: args.take(offset),
        token: args.take(token),
        pager: args.take(pager),
        authors: args.take(authors),
        include: args.take(include),
        labels: args.take(labels),
        output: args.take(output),
        push: args.take(push),
    })
}

/// The result that all three front ends agree on.
#[track_caller]
fn parse_with_each(arguments: &str, env_vars: &[(&str, &str)]) -> ParseResult {
    let runner = Runner::new().args(arguments.split_whitespace()).env("HOME", "/home/ann");
    let runner = env_vars.iter().fold(runner, |runner, (name, value)| runner.env(*name, *value));
    let expected = parse_with_builder(&runner);
    let from_macro = convert_parsed(runner.parse_as::<with_macro::Cli>(), |parsed| {
        collect_values!(parsed, with_macro)
    });
    let from_derive = convert_parsed(runner.parse_as::<with_derive::Cli>(), |parsed| {
        collect_values!(parsed, with_derive)
    });
    assert_eq!(from_macro, expected, "`args!` differs for {arguments:?} with {env_vars:?}");
    assert_eq!(from_derive, expected, "the derive differs for {arguments:?} with {env_vars:?}");
    expected
}

#[test]
fn front_ends_give_the_same_values_errors_and_help() {
    let create_defaults = || Values { output: "/home/ann/out".into(), ..Values::default() };
    assert_eq!(parse_with_each("status", &[]), Ok(create_defaults()));
    assert_eq!(
        parse_with_each("-ve= --offset -5 --output=~/a push -v origin -1", &[]),
        Ok(Values {
            exclude: Some(String::new()),
            verbose: 2,
            offset: -5,
            output: "/home/ann/a".into(),
            push: Some(("origin".into(), Some(-1))),
            ..Values::default()
        })
    );
    let env_vars = [
        ("TOKEN", ""),
        ("PAGER", ""),
        ("AUTHOR", "Ann Other"),
        ("INCLUDE", "a b:c"),
        ("LABEL", "a=1 b=2,c=3"),
    ];
    assert_eq!(
        parse_with_each("status", &env_vars),
        Ok(Values {
            pager: Some(String::new()),
            authors: vec!["Ann Other".into()],
            include: vec!["a b".into(), "c".into()],
            labels: [("a".into(), "1 b=2".into()), ("c".into(), "3".into())].into(),
            ..create_defaults()
        })
    );

    for (arguments, env_vars, expected) in [
        ("--exclude --dry-run status", &[][..], "error: option '--exclude' needs a value."),
        ("-e a -e b status", &[], "can be given only once."),
        ("--offset x --offset 1 status", &[], "invalid value 'x' for '--offset'"),
        ("--output= status", &[], "the path is empty."),
        ("--dry-run -q status", &[], "error: --quiet is not allowed with --dry-run."),
        ("-q status", &[("DRY_RUN", "true")], "environment variable DRY_RUN"),
        ("--label a status", &[], "expected KEY=VALUE."),
        ("--qiuet status", &[], "Did you mean '--quiet'?"),
        ("-q", &[], "error: missing command."),
        ("psuh", &[], "Did you mean 'push'?"),
        ("push", &[], "error: missing argument 'REMOTE'."),
        ("", &[], "Copy files.\n\nUsage: sync [OPTIONS]"),
        ("-h", &[], "Skip this pattern.\n"),
        ("--help", &[], "[default: ~/out] [env: OUTPUT]"),
        ("help push", &[], "Usage: sync push [OPTIONS] <REMOTE> [DEPTH]\n"),
        ("status -h", &[], "Show the state.\n\nUsage: sync status [OPTIONS]\n"),
        ("-V", &[], "sync 1.0\n"),
    ] {
        let printed = parse_with_each(arguments, env_vars).unwrap_err();
        assert!(printed.contains(expected), "{arguments:?} printed:\n{printed}");
    }
}
