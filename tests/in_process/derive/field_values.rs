//! Fields whose value is not simply their parameter's parsed text: `from_global`, `SetFalse` and typed
//! defaults.

use std::collections::BTreeMap;
use std::fmt;
use std::path::PathBuf;

use argloom::derive::{ArgAction, CommandFactory, Parser, Subcommand, ValueEnum};
use argloom::testing::Runner;
use argloom::{DefaultMap, FaultKind};

use super::{create_runner, get_error_kind, get_output, parse};

/// Its `Display` output does not parse to the same value.
#[derive(Clone, Debug, PartialEq)]
enum Target {
    Local,
    Named(String),
}

impl fmt::Display for Target {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if let Target::Named(name) = self { name } else { "this machine" })
    }
}

impl From<&str> for Target {
    fn from(name: &str) -> Self {
        Target::Named(name.into())
    }
}

#[test]
fn from_global_receives_the_value_of_the_global() {
    /// It has no parser of its own.
    #[derive(Clone, Debug, PartialEq)]
    struct Length(usize);

    #[derive(Parser)]
    struct Cli {
        #[arg(long, global = true, value_parser = |text: &str| Ok::<_, String>(Length(text.len())))]
        length: Option<Length>,
        #[arg(short, global = true, default_value_t = 4)]
        jobs: u8,
        #[arg(short = 'x', global = true)]
        exclude: Vec<String>,
        #[arg(short = 'D', global = true)]
        defines: BTreeMap<String, u8>,
        #[arg(long = "no-verify", global = true, action = ArgAction::SetFalse)]
        verify: bool,
        #[command(subcommand)]
        action: Action,
    }

    #[derive(Subcommand)]
    enum Action {
        Push {
            #[arg(from_global)]
            length: Option<Length>,
            #[arg(from_global, id = "jobs")]
            job_count: u8,
            #[arg(from_global)]
            exclude: Vec<String>,
            #[arg(from_global)]
            defines: BTreeMap<String, u8>,
            #[arg(from_global)]
            verify: bool,
        },
    }

    Cli::command().debug_assert();
    for (arguments, expected) in [
        ("push", (None, 4, 0, 0, true)),
        ("-xa -j2 -Da=1 push -xb --length abc --no-verify", (Some(Length(3)), 2, 2, 1, false)),
    ] {
        let cli: Cli = parse(arguments);
        let Action::Push { length, job_count, exclude, defines, verify } = cli.action;
        assert_eq!((length.clone(), job_count, exclude.len(), defines.len(), verify), expected);
        assert_eq!((cli.length, cli.jobs, cli.verify), (length, job_count, verify));
        assert_eq!((cli.exclude, cli.defines), (exclude, defines));
    }
    assert_eq!(get_output::<Cli>("push --help").matches("--length").count(), 1);
}

#[test]
fn from_global_without_a_global_is_a_definition_error() {
    #[derive(Parser)]
    struct Cli {
        #[arg(from_global)]
        _jobs: u8,
    }
    assert_eq!(get_error_kind::<Cli>(""), FaultKind::BadDeclaration);
}

#[test]
fn each_source_of_a_set_false_flag_means_what_its_name_says() {
    #[derive(Parser)]
    #[command(auto_envvar_prefix = "APP", origins_flag)]
    struct Cli {
        #[arg(long = "no-verify", action = ArgAction::SetFalse, default_value_t = true)]
        #[arg(env = "VERIFY", env_alias = "GIT_NO_VERIFY")]
        verify: bool,
    }
    let is_verified = |runner: Runner| runner.parse_as::<Cli>().into_value().verify;
    assert!(is_verified(create_runner("")) && !is_verified(create_runner("--no-verify")));
    for on in [false, true] {
        let with_env = |name| create_runner("").env(name, on.to_string());
        assert_eq!(is_verified(with_env("APP_NO_VERIFY")), !on);
        assert_eq!(is_verified(with_env("GIT_NO_VERIFY")), !on);
        assert_eq!(is_verified(with_env("VERIFY")), on);

        let table = with_env("VERIFY").args(["--show-origins"]).parse_as::<Cli>();
        let row = table.stdout().lines().find(|row| row.contains("--no-verify")).unwrap();
        assert!(row.contains(&(!on).to_string()), "{row}");
    }

    #[derive(Parser)]
    #[command(default_map = DefaultMap::new().value("no_verify", "false").value("no_sign", "true"))]
    struct Configured {
        #[arg(long = "no-verify", action = ArgAction::SetFalse)]
        verify: bool,
        #[arg(long = "no-sign", action = ArgAction::SetFalse)]
        sign: bool,
    }
    let Configured { verify, sign } = parse("");
    assert_eq!((verify, sign), (true, false));
}

#[test]
fn the_defaults_of_a_set_false_flag_are_the_fields() {
    #[derive(Parser)]
    struct Cli {
        #[arg(long)]
        offline: bool,
        #[arg(long = "no-fetch", action = ArgAction::SetFalse)]
        #[arg(default_value_if("offline", "true", "false"))]
        fetch: bool,
        #[arg(long, default_value_if("fetch", "false", "local"))]
        mirror: Option<String>,
        #[arg(long = "no-push", action = ArgAction::SetFalse, default_value = "false")]
        push: bool,
    }
    let values = |cli: Cli| (cli.offline, cli.fetch, cli.mirror.is_some(), cli.push);
    assert_eq!(values(parse("")), (false, true, false, false));
    assert_eq!(values(parse("--offline")), (true, false, true, false));
    assert_eq!(values(parse("--no-fetch")), (false, false, true, false));
}

#[test]
fn the_template_and_the_schema_give_the_default_of_the_key() {
    #[derive(Parser)]
    #[command(toml_config = "app")]
    struct Cli {
        #[arg(long = "no-verify", action = ArgAction::SetFalse, default_value_t = true)]
        _verify: bool,
        #[arg(long = "target", default_value_t = Target::Local)]
        _target: Target,
    }
    let template = Cli::command().toml_template().unwrap();
    assert!(template.contains("\n# no-verify = false\n"), "{template}");
    // Uncommenting this line would change the value, so it is only an example.
    assert!(template.contains("\n## target = \"this machine\"\n"), "{template}");
    let schema = Cli::command().toml_schema().unwrap();
    assert!(
        schema.contains("\"default\": false") && !schema.contains("\"default\": true"),
        "{schema}"
    );
}

#[test]
fn a_typed_default_is_never_parsed() {
    #[derive(Clone, Debug, PartialEq, ValueEnum)]
    enum Speed {
        VeryFast,
    }

    #[derive(Parser)]
    struct Cli {
        #[arg(long, default_value_t = Target::Local)]
        target: Target,
        #[arg(long, default_values_t = [Target::Local, "a,b".into()], value_delimiter = ',')]
        mirrors: Vec<Target>,
        #[arg(long, default_value_t = Target::Local)]
        optional: Option<Option<Target>>,
        #[arg(long, default_value_t = "a,b".to_owned(), value_delimiter = ',')]
        first: String,
        #[arg(long, default_value_t = 10, value_parser = |text: &str| text.parse().map(|it: u32| it * 1024))]
        size: u32,
        #[arg(long, default_value_os_t = "a:b".into())]
        path: PathBuf,
        #[arg(long, default_values_os_t = vec![PathBuf::from("a:b"), PathBuf::from("c")])]
        paths: Vec<PathBuf>,
        #[arg(long, value_enum, default_value_t = Speed::VeryFast)]
        speed: Speed,
    }
    let cli: Cli = parse("");
    assert_eq!((cli.target, cli.optional), (Target::Local, Some(Some(Target::Local))));
    assert_eq!(cli.mirrors, [Target::Local, Target::Named("a,b".into())]);
    assert_eq!((cli.first.as_str(), cli.size, cli.speed), ("a,b", 10, Speed::VeryFast));
    assert_eq!((cli.path, cli.paths), ("a:b".into(), vec!["a:b".into(), PathBuf::from("c")]));
    let help = get_output::<Cli>("--help");
    assert!(help.contains("this machine") && help.contains("default: very-fast"), "{help}");
}

#[test]
fn a_prompt_and_its_replay_never_parse_a_typed_default() {
    #[derive(Parser)]
    struct Cli {
        #[arg(long, default_value_t = Target::Local, prompt = "Target")]
        target: Target,
    }
    let answered = create_runner("").terminal(true).stdin("\n");
    assert_eq!(answered.parse_as::<Cli>().into_value().target, Target::Local);
    let replay = answered.parse(Cli::command()).into_value().replay().unwrap();
    assert!(replay.args().is_empty() && replay.omitted().eq(["--target"]), "{replay:?}");
}
