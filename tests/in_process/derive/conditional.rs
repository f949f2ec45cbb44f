//! `enabled_if`, tagged enums and `global` on a flattened struct, in the derive and in `args!`.

// The tests read the fields through `Debug`.
#![allow(dead_code)]

use argloom::derive::{Args, Parser, Subcommand, ValueEnum};
use argloom::testing::Runner;
use argloom::{Choice, equals, is_set};
use support::{into_result, render_help, with_args};

fn parse<T: argloom::Args + std::fmt::Debug>(runner: Runner) -> String {
    into_result(runner.parse_as::<T>()).map_or_else(|error| error, |value| format!("{value:?}"))
}

fn get_help<T: argloom::Args>(args: &str) -> String {
    let mut command = T::command();
    command.name("tool");
    render_help(command, args)
}

mod derived {
    use super::*;

    #[derive(Args, Debug)]
    pub struct Gce {
        #[arg(long, default_value = "us-central1")]
        region: String,
        #[arg(long)]
        project: String,
    }

    /// Who runs the instances.
    #[derive(Args, Debug)]
    #[group(tag = "provider", env = "PROVIDER", default_value = "local")]
    pub enum Provider {
        /// This machine.
        Local,
        #[value(alias = "aws")]
        Ec2 {
            #[arg(long, env = "AWS_REGION", default_value = "us-east-1")]
            region: String,
        },
        Gce(Gce),
    }

    #[derive(Args, Debug)]
    pub struct Launch {
        #[command(flatten)]
        provider: Provider,
        #[arg(long, enabled_if = provider.is("ec2"))]
        spot: bool,
    }
}

mod declared {
    use super::Choice;

    argloom::args! {
        #[derive(Debug)]
        pub struct Gce {
            region: String = option("--region").default("us-central1"),
            project: String = option("--project").required(),
        }

        /// Who runs the instances.
        #[derive(Debug)]
        pub enum Provider: tagged(option("--provider").env("PROVIDER").default("local")) {
            /// This machine.
            Local = "local",
            Ec2 {
                region: String = option("--region").env("AWS_REGION").default("us-east-1"),
            } = Choice::new("ec2").alias("aws"),
            Gce(Gce) = "gce",
        }

        #[derive(Debug)]
        pub struct Launch {
            provider: Provider = flatten(),
            spot: bool = flag("--spot").enabled_if(provider.is("ec2")),
        }
    }
}

#[test]
fn tagged_enum_is_the_same_in_the_derive_and_in_args() {
    let cases = [
        ("", "Launch { provider: Local, spot: false }"),
        ("--spot --provider aws", r#"Launch { provider: Ec2 { region: "eu" }, spot: true }"#),
        (
            "--provider gce --project p",
            r#"Launch { provider: Gce(Gce { region: "us-central1", project: "p" }), spot: false }"#,
        ),
        ("--provider gce", "--project is required with --provider=gce."),
        ("--project p", "--project is allowed only with --provider=gce."),
        ("--spot", "--spot is allowed only with --provider=ec2."),
    ];
    for (args, expected) in cases {
        let runner = || with_args(args).env("AWS_REGION", "eu");
        assert_eq!(parse::<derived::Launch>(runner()), expected);
        assert_eq!(parse::<declared::Launch>(runner()), expected);
    }
    let help = get_help::<derived::Launch>("");
    assert_eq!(help, get_help::<declared::Launch>(""));
    assert!(help.contains("Who runs the instances") && help.contains("[only with --provider=ec2]"));
}

#[test]
fn optional_tagged_enum_is_none_without_its_tag() {
    #[derive(Args, Debug)]
    #[group(tag = "log-to")]
    #[arg(short = 'l', ignore_case)]
    enum Sink {
        Stderr,
        #[arg(long = "path", env = "LOG_PATH")]
        File(String),
    }
    #[derive(Parser, Debug)]
    struct Cli {
        #[command(flatten)]
        sink: Option<Sink>,
    }
    let parse = |args| parse::<Cli>(with_args(args).env("LOG_PATH", "a.log"));
    assert_eq!(parse(""), "Cli { sink: None }");
    assert_eq!(parse("-l STDERR"), "Cli { sink: Some(Stderr) }");
    assert_eq!(parse("--log-to file"), r#"Cli { sink: Some(File("a.log")) }"#);
    assert!(parse("--path b").contains("--path is allowed only with --log-to=file."));
}

#[test]
fn relations_refer_to_the_fields_of_their_own_variant() {
    #[derive(Args, Debug)]
    #[group(tag = "store")]
    enum Store {
        Disk {
            #[arg(long = "disk-name")]
            name: Option<String>,
        },
        #[group(required = true)]
        Bucket {
            #[arg(long = "bucket-name")]
            name: Option<String>,
            #[arg(long, requires = "name")]
            public: bool,
            #[arg(long, required_unless_present = "public")]
            token: Option<String>,
        },
    }
    assert_eq!(parse::<Store>(with_args("--store disk")), "Disk { name: None }");
    assert_eq!(
        parse::<Store>(with_args("--store bucket --public")),
        "--bucket-name is required with --public."
    );
    assert!(parse::<Store>(with_args("--store bucket")).contains("--token is required unless"));
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
enum Format {
    JsonLines,
    Csv,
}

#[test]
fn condition_may_name_a_later_field_and_a_value_enum_without_display() {
    #[derive(Args, Debug)]
    struct Csv {
        #[arg(long, default_value_t = ',')]
        separator: char,
    }
    #[derive(Parser, Debug)]
    struct Cli {
        #[command(flatten, title = "CSV", enabled_if = equals(format, Format::Csv))]
        csv: Option<Csv>,
        #[arg(long, default_value_t = 2, enabled_if = equals(format, Format::JsonLines))]
        indent: Option<u8>,
        #[arg(long, default_if(is_set(api), Format::JsonLines), default = Format::Csv)]
        format: Format,
        #[arg(long)]
        api: bool,
    }
    assert_eq!(
        parse::<Cli>(Runner::new()),
        "Cli { csv: Some(Csv { separator: ',' }), indent: None, format: Csv, api: false }"
    );
    assert_eq!(
        parse::<Cli>(with_args("--api")),
        "Cli { csv: None, indent: Some(2), format: JsonLines, api: true }"
    );
    assert_eq!(
        parse::<Cli>(with_args("--indent 1")),
        "--indent is allowed only with --format=json-lines."
    );
    assert!(get_help::<Cli>("").contains("CSV: [only with --format=csv]\n"));
}

#[test]
fn value_enum_with_its_own_display_is_shown_by_that() {
    #[derive(Clone, PartialEq, ValueEnum)]
    enum Level {
        Low,
    }
    impl std::fmt::Display for Level {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            f.write_str("LOW")
        }
    }
    #[derive(Parser)]
    struct Cli {
        #[arg(long, default = Level::Low)]
        level: Level,
    }
    assert!(get_help::<Cli>("").contains("[default: LOW]"));
}

#[test]
fn conditions_that_depend_on_each_other_are_a_definition_error() {
    #[derive(Parser, Debug)]
    struct Cli {
        #[arg(long, enabled_if = is_set(b))]
        a: bool,
        #[arg(long, enabled_if = is_set(a))]
        b: bool,
    }
    assert!(parse::<Cli>(Runner::new()).contains("--a -> --b -> --a"));
}

#[derive(Args, Debug)]
struct Login {
    #[arg(long, env = "TOKEN")]
    token: u32,
}

#[derive(Debug, Subcommand)]
enum Action {
    List,
    Version,
}

#[derive(Debug, Parser)]
struct Admin {
    #[command(flatten, global, enabled_if = !action.is("version"))]
    login: Option<Login>,
    #[command(subcommand)]
    action: Action,
}

argloom::args! {
    #[derive(Debug)]
    struct DeclaredAdmin {
        action: Action = subcommands(),
        login: Option<Login> = flatten().global().enabled_if(!action.is("version")),
    }
}

#[test]
fn global_group_is_required_by_every_subcommand_but_one() {
    for parse in [parse::<Admin>, parse::<DeclaredAdmin>] {
        assert!(parse(with_args("list --token 7")).contains("login: Some(Login { token: 7 })"));
        assert!(parse(with_args("version").env("TOKEN", "invalid")).contains("login: None"));
        assert!(parse(with_args("list")).starts_with("--token is required"));
        assert_eq!(
            parse(with_args("version --token 7")),
            "--token is not allowed with the command 'version'."
        );
    }
    assert!(get_help::<Admin>("list").contains("--token"));
    assert!(!get_help::<Admin>("version").contains("--token"));
}

#[derive(Debug, Subcommand)]
enum Step {
    Launch(derived::Launch),
    Log {
        #[arg(from_global)]
        remote: bool,
        #[arg(long, env = "HOST", enabled_if = is_set(remote))]
        host: Option<String>,
    },
}

#[derive(Debug, Parser)]
#[command(flatten_help)]
struct Pipeline {
    #[arg(long, global)]
    remote: bool,
    #[command(flatten, enabled_if = is_set(remote))]
    login: Option<Login>,
    #[command(subcommand)]
    steps: Vec<Step>,
}

#[test]
fn each_link_of_a_chain_has_its_own_variant() {
    let parse = |args| parse::<Pipeline>(with_args(args).env("HOST", "h").env("TOKEN", "7"));
    assert_eq!(
        parse("launch --region a --provider ec2 launch log"),
        "Pipeline { remote: false, login: None, steps: [\
         Launch(Launch { provider: Ec2 { region: \"a\" }, spot: false }), \
         Launch(Launch { provider: Local, spot: false }), \
         Log { remote: false, host: None }] }"
    );
    assert_eq!(
        parse("log log --remote"),
        "Pipeline { remote: true, login: Some(Login { token: 7 }), steps: [\
         Log { remote: true, host: Some(\"h\") }, Log { remote: true, host: Some(\"h\") }] }"
    );
    assert!(parse("launch --provider ec2 launch --spot").contains("--spot is allowed only with"));
}

#[test]
fn flattened_help_shows_the_condition_on_each_row() {
    assert!(get_help::<Pipeline>("").contains("[required with --provider=gce]"));
}

#[test]
fn doc_comment_of_a_tagged_enum_describes_only_its_tag() {
    #[derive(Parser)]
    struct Cli {
        #[command(flatten)]
        provider: derived::Provider,
    }
    assert_eq!(get_help::<Cli>("").matches("Who runs the instances").count(), 1);
}

#[test]
fn condition_on_a_from_global_field_names_the_global_option() {
    #[derive(Debug, Subcommand)]
    enum Action {
        Run {
            #[arg(from_global)]
            stage: String,
            #[arg(long, enabled_if = equals(stage, "dev"))]
            debug: bool,
        },
    }
    #[derive(Debug, Parser)]
    struct Cli {
        #[arg(long, global, default_value = "prod")]
        stage: String,
        #[command(subcommand)]
        action: Action,
    }
    assert_eq!(parse::<Cli>(with_args("run --debug")), "--debug is allowed only with --stage=dev.");
    assert!(parse::<Cli>(with_args("run --debug --stage dev")).contains("debug: true"));
    assert!(get_help::<Cli>("run").contains("[only with --stage=dev]"));
}

#[test]
fn cycle_error_mentions_conditions() {
    #[derive(Parser, Debug)]
    struct Cli {
        #[arg(long, enabled_if = is_set(second))]
        first: bool,
        #[arg(long, enabled_if = is_set(first))]
        second: bool,
    }
    let error = parse::<Cli>(with_args(""));
    let expected =
        "conditions of these parameters depend on each other: --first -> --second -> --first.";
    assert!(error.ends_with(expected), "{error}");
}
