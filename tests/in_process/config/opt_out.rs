//! How a user bypasses a config file: `--no-config`, a subcommand that reads none, `false` and
//! negated flags.

use std::net::Ipv4Addr;
use std::path::PathBuf;

use argloom::{
    Command, DefaultMap, TomlFile, UnknownKeys, counter, flag, mutually_exclusive, no_config_flag,
    option, origins_flag, require_all, subcommand,
};
use serde_json::{Value, json};

use support::config::{ConfigTree, SYSTEM, USER, build_tool, with_project_file};
use support::{RunnerExt, into_result, render_help, with_args};

const HINT: &str = "Pass --no-config to run without the config files.";

fn build_command() -> Command {
    let mut cli = build_tool();
    cli.add(no_config_flag().env("NO_CONFIG"));
    cli.add(origins_flag());
    cli.add(option::<u16>("--port").env("PORT").default(1));
    let (json, csv) = (cli.add(flag("--json")), cli.add(flag("--csv")));
    cli.constrain(mutually_exclusive(), (json, csv));
    cli.add(subcommand("run"));
    cli.add(subcommand("config").define(|cmd| {
        cmd.settings().reads_config(false);
        cmd.add(subcommand("edit").define(|cmd| _ = cmd.add(flag("--wait"))));
        cmd.add(subcommand("show").define(|cmd| _ = cmd.settings().reads_config(true)));
    }));
    cli
}

/// The rows of `--port` among the origins, or the errors.
fn get_port_origins(runner: argloom::testing::Runner) -> String {
    let output = runner.args(["--show-origins"]).run(build_command());
    assert_eq!(output.exit_code(), 0, "{}{}", output.stdout(), output.stderr());
    let rows = output.stdout().lines().skip_while(|row| !row.contains("--port"));
    let rows = rows.take_while(|row| !row.contains("--json"));
    Vec::from_iter(rows.flat_map(str::split_whitespace).skip(1)).join(" ")
}

#[test]
fn flag_skips_every_file_but_one_that_is_named() {
    let tree = with_project_file("port = ").with(USER, "port = 3").with(SYSTEM, "prot = 4");
    let tree = tree.with("ci.toml", "port = 5");
    assert_eq!(get_port_origins(tree.runner("run --no-config")), "1 default");
    assert_eq!(get_port_origins(tree.runner("run").env("NO_CONFIG", "1")), "1 default");
    assert_eq!(tree.runner("--no-config run").run(build_command()).stderr(), "");
    assert!(get_port_origins(tree.runner("--no-config run").env("PORT", "2")).starts_with("2 env"));
    let named = tree.runner("--no-config run --config").args([tree.path("ci.toml")]);
    assert!(get_port_origins(named).starts_with("5 "));
}

#[test]
fn flag_skips_the_default_of_the_option_that_names_a_file() {
    let tree = ConfigTree::new().with("site.toml", "port = 5");
    let run = |arguments: &str| {
        let mut cli = Command::new("tool");
        cli.add(no_config_flag());
        let file = cli.add(option::<PathBuf>("--rules").default(tree.path("site.toml")));
        cli.toml_file(TomlFile::named_by(file));
        let port = cli.add(option::<u16>("--port"));
        with_args(arguments).parse(cli).into_value()[port]
    };
    assert_eq!((run(""), run("--no-config")), (Some(5), None));
}

#[test]
fn flag_skips_the_programs_own_sources_but_not_its_default_map() {
    let run = |arguments: &str| {
        let mut cli = Command::new("tool");
        cli.add(no_config_flag());
        let keys = ["--a", "--b", "--c"].map(|name| cli.add(option::<u8>(name).default(0)));
        cli.settings().default_map(DefaultMap::new().value("a", "1"));
        cli.settings().config(DefaultMap::new().value("b", "1").value("x", "1").check_keys());
        let profile = cli.add(option::<String>("--profile").default("usual"));
        cli.config_from(profile, |_| Ok(DefaultMap::new().value("c", "1")));
        let args = with_args(arguments).parse(cli).into_value();
        (keys.map(|key| args[key]), args.warnings().len())
    };
    assert_eq!(run(""), ([1, 1, 1], 1));
    assert_eq!(run("--no-config"), ([1, 0, 0], 0));
    assert_eq!(run("--no-config --profile mine"), ([1, 0, 1], 0));
}

#[test]
fn no_file_sets_the_flag_and_neither_template_nor_schema_has_it() {
    let args =
        with_project_file("no-config = true").runner("run").parse(build_command()).into_value();
    let warning = "tool.toml:1: 'no-config' cannot be set in a config file.";
    assert_eq!(args.warnings().collect::<Vec<_>>(), [warning]);
    assert!(!build_command().toml_template().unwrap().contains("no-config"));
    assert!(!build_command().toml_schema().unwrap().contains("no-config"));
    assert!(render_help(build_command(), "run").lines().any(|row| {
        row.contains("--no-config ") && row.ends_with("Read no config file but one that is named.")
    }));
}

#[test]
fn subcommand_that_reads_none_runs_beside_a_broken_file() {
    let tree = with_project_file("port = ");
    assert_eq!(get_port_origins(tree.runner("config edit")), "1 default");
    assert_eq!(get_port_origins(tree.runner("config edit --config missing.toml")), "1 default");
    assert!(get_port_origins(tree.runner("config edit").env("PORT", "2")).starts_with("2 env"));
    assert!(tree.runner("config show").get_errors(build_command()).starts_with("tool.toml:1:"));
    assert!(!build_command().toml_template().unwrap().contains("wait"));
    assert!(!build_command().toml_schema().unwrap().contains("wait"));
}

#[test]
fn completion_skips_what_a_parse_would() {
    let run = |arguments: &str| {
        let mut cli = build_tool();
        cli.add(no_config_flag());
        let port = cli.add(option::<u16>("--port").default(1));
        cli.add(option::<String>("--url").complete_with(move |request| {
            [format!("host:{}", request.values().get(port).unwrap())]
        }));
        let found = with_project_file("port = 2").runner(arguments).complete(cli).unwrap();
        found.candidates()[0].value().to_owned()
    };
    assert_eq!([run("--url h"), run("--no-config --url h")], ["host:2", "host:1"]);
}

#[test]
fn error_in_a_file_says_once_how_to_bypass_it() {
    for text in ["port = ", "port = 'x'", "port = [1]", "json = true\ncsv = true", "prot = 1"] {
        let tree = with_project_file(text).with(USER, text);
        let strict = || {
            let mut cli = build_command();
            cli.settings().unknown_config_keys(UnknownKeys::Refuse);
            cli
        };
        let output = tree.runner("run").run(strict());
        assert_eq!(output.stderr().matches(HINT).count(), 1, "{}", output.stderr());
        assert!(output.stderr().contains(&format!("{HINT}\n\nUsage:")), "{}", output.stderr());
        assert_eq!(tree.runner("run --no-config").get_errors(strict()), "");
    }
}

#[test]
fn no_bypass_is_offered_that_would_not_work() {
    let tree =
        with_project_file("port = 2").with("ci.toml", "port = 'x'").with("bad.toml", "port = ");
    let named = |file: &str| tree.runner("run --config").args([tree.path(file)]);
    for runner in [tree.runner("--port x run"), named("ci.toml"), named("bad.toml")] {
        let errors = runner.get_errors(build_command());
        assert!(!errors.is_empty() && !errors.contains("--no-config"), "{errors}");
    }
    assert!(!with_project_file("x = ").runner("").get_errors(build_tool()).contains("--no-config"));
}

#[test]
fn false_unsets_what_lower_config_gave() {
    let tree = |lower: &str| with_project_file("it = false").with(USER, format!("it = {lower}"));
    let path = || option::<PathBuf>("--it");
    assert_eq!(tree("'x'").parse_one(path()), Ok(None));
    assert_eq!(tree("'x'").parse_one(path().default("c")), Ok("c".into()));
    assert_eq!(tree("['x']").parse_one(path().multiple()), Ok(Vec::new()));
    assert_eq!(tree("'x'").parse_one(path().required()), Err("missing option '--it'.".into()));
    assert_eq!(tree("2").parse_one(option::<u8>("--it")), Ok(None));
    assert_eq!(tree("2").parse_one(counter::<u8>("--it")), Ok(0));
    assert_eq!(tree("'::1'").parse_one(option::<Ipv4Addr>("--it")), Ok(None));
    assert_eq!(tree("'a'").parse_one(option::<String>("--it").choices(["a"])), Ok(None));
    assert_eq!(tree("true").parse_one(option::<String>("--it").bare_value("less")), Ok(None));
    let pairs = option::<String>("--it").pair::<u8>().delimiter('=').multiple();
    assert_eq!(tree("{ a = 1 }").parse_one(pairs), Ok(Vec::new()));

    let mut cli = build_tool();
    cli.settings().default_map(DefaultMap::new().value("it", "1"));
    let it = cli.add(option::<u8>("--it").env("IT"));
    cli.constrain(require_all(), it);
    assert_eq!(
        tree("2").runner("").get_errors(cli),
        "--it is required.\n--it can also be set with IT."
    );
    assert_eq!(
        tree("2").runner("").env("IT", "3").parse_one(option::<u8>("--it").env("IT")),
        Ok(Some(3))
    );
}

#[test]
fn false_stays_a_value_where_it_is_one() {
    let tree = with_project_file("it = false");
    assert_eq!(tree.parse_one(option::<String>("--it")), Ok(Some("false".into())));
    assert_eq!(tree.parse_one(option::<bool>("--it").default(true)), Ok(false));
    assert_eq!(tree.parse_one(flag("--it").optional()), Ok(Some(false)));
    assert_eq!(
        tree.parse_one(option::<PathBuf>("--it").choices(["false"])),
        Ok(Some("false".into()))
    );
    let length = argloom::option_with("--it", |text: &str| Ok::<_, String>(text.len()));
    assert_eq!(tree.parse_one(length), Ok(Some(5)));
    let quoted = with_project_file("it = 'false'");
    assert_eq!(quoted.parse_one(option::<PathBuf>("--it")), Ok(Some(quoted.path("work/false"))));
}

#[test]
fn origins_and_schema_know_false() {
    let origins =
        get_port_origins(with_project_file("port = false").with(USER, "port = 3").runner("run"));
    let (fates, file) = origins.split_once(" overridden: ").unwrap();
    assert_eq!(fates, "1 default - unsets the value: tool.toml:1 3");
    assert!(file.replace('\\', "/").ends_with("/.config/tool/config.toml:1"), "{file}");
    let mut cli = build_tool();
    cli.add(option::<PathBuf>("--cache"));
    cli.add(option::<String>("--name"));
    let schema: Value = serde_json::from_str(&cli.toml_schema().unwrap()).unwrap();
    let path = json!({"type": "string", "minLength": 1});
    assert_eq!(schema["properties"]["cache"], json!({"anyOf": [path, {"const": false}]}));
    assert_eq!(schema["properties"]["name"], json!({"type": "string"}));
}

#[test]
fn opposite_turns_off_a_files_flag_and_is_a_key_that_is_not_offered() {
    let cli = || {
        let mut cli = build_tool();
        cli.settings().negatable_flags(true);
        let cache = cli.add(flag("--cache"));
        (cli, cache)
    };
    let run = |tree: ConfigTree, arguments: &str| {
        let (cli, cache) = cli();
        into_result(tree.runner(arguments).parse(cli)).map(|args| args[cache])
    };
    assert_eq!(run(with_project_file("cache = true"), "--no-cache"), Ok(false));
    assert_eq!(run(with_project_file("no-cache = true").with(USER, "cache = true"), ""), Ok(false));
    assert!(cli().0.toml_template().unwrap().ends_with("\n# cache = false\n"));
    let schema: Value = serde_json::from_str(&cli().0.toml_schema().unwrap()).unwrap();
    assert_eq!(schema["properties"].get("no-cache"), None);
    assert_eq!(schema["patternProperties"]["^no[-_]cache$"], json!({"type": "boolean"}));
}

#[test]
fn tables_are_read_alike_however_the_file_is_saved() {
    const TEXT: &str = "[label]\nteam = 'café'\n\n[run]\nnote = '''\ntwo\nlines'''\n";
    let run = |saved: Vec<u8>| {
        let mut cli = build_tool();
        let labels =
            cli.add(option::<String>("--label").pair::<String>().delimiter('=').multiple());
        let note = cli.add(option::<String>("--note").global());
        cli.add(subcommand("run"));
        let args = into_result(with_project_file(saved).runner("run").parse(cli));
        args.map(|mut args| (args.take(labels), args.take(note)))
    };
    let windows = format!("\u{FEFF}{}", TEXT.replace('\n', "\r\n"));
    let utf16 = |text: &str, unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect();
    let clean = Ok((vec![("team".into(), "café".into())], Some("two\nlines".into())));
    assert_eq!(run(TEXT.into()), clean);
    assert_eq!(run(utf16(&windows, u16::to_le_bytes)), clean);
    assert_eq!(run(utf16(&windows, u16::to_be_bytes)), clean);
    assert_eq!(run(windows.into()), clean);
    assert!(run(utf16(TEXT, u16::to_le_bytes)).unwrap_err().contains("UTF-16"));
}

#[test]
fn derive_has_every_opt_out() {
    use argloom::derive::{Parser, Subcommand};

    #[derive(Debug, Parser)]
    #[command(toml_config = "tool", no_config_flag, negatable_flags)]
    #[command(constrain(argloom::when(argloom::is_set(local)).then(argloom::accept_none()), key))]
    #[command(disable_help_flag = true)]
    struct Cli {
        #[arg(long)]
        cache: bool,
        #[arg(long)]
        local: bool,
        #[arg(long)]
        key: Option<String>,
        #[arg(long, action = argloom::derive::ArgAction::Help)]
        help: Option<bool>,
        #[command(subcommand)]
        action: Option<Action>,
    }

    #[derive(Debug, Subcommand)]
    enum Action {
        #[command(reads_config = false)]
        Edit,
    }

    let tree = with_project_file("cache = true\nkey = 'k'");
    let run = |arguments: &str| {
        into_result(tree.runner(arguments).parse_as::<Cli>())
            .map(|cli| (cli.cache, cli.key.is_some()))
    };
    assert_eq!(run(""), Ok((true, true)));
    assert_eq!(run("--no-cache"), Ok((false, true)));
    assert!(run("--local").unwrap_err().contains("To remove --key, delete its entry"));
    assert_eq!(run("--local --no-config"), Ok((false, false)));
    assert_eq!(run("--no-config"), Ok((false, false)));
    assert_eq!(run("edit"), Ok((false, false)));
    assert!(run("--no-help").unwrap_err().starts_with("no such option"));
}

#[test]
fn secrets_file_meets_false_and_a_config_on_stdin() {
    let token = || option::<String>("--token").or_file();
    let tree = ConfigTree::new().with(SYSTEM, "token-file = 'gone'");
    let error = tree.runner("").get_errors({
        let mut cli = build_tool();
        cli.add(no_config_flag());
        cli.add(token());
        cli
    });
    assert!(error.ends_with(HINT), "{error}");
    assert_eq!(tree.with(USER, "token-file = false").parse_one(token()), Ok(None));

    let mut cli = build_tool();
    cli.add(token());
    let error = with_args("--config - --token-file -").stdin("# Nothing.\n").get_errors(cli);
    assert!(error.starts_with("cannot read '--token' from standard input: '--config' has already"));
}

#[test]
fn flag_of_a_parent_applies_although_the_subcommand_has_its_own() {
    let mut cli = Command::new("tool");
    let port = cli.add(option::<u16>("--port").default(80));
    cli.add(no_config_flag());
    cli.settings().config(DefaultMap::new().value("port", "81"));
    cli.add(subcommand("serve").define(|cmd| _ = cmd.add(no_config_flag())));
    assert_eq!(cli.try_parse_from(["--no-config", "serve"]).unwrap()[port], 80);
}
