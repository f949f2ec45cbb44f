//! Profiles: their layers, their selection, and the restrictions on a project's file.

use argloom::*;

use support::config::{ConfigTree, PROJECT, SYSTEM, USER, build_file_tool, build_tool};
use support::into_result;

const PROFILES: &str = "\
host = 'base'
port = 1

[push]
jobs = 1

[profiles.staging]
host = 'staging'

[profiles.staging.push]
jobs = 2

[profiles.prod]
port = 3
";

fn build_selector() -> Param<String> {
    option("--profile").env("PROFILE").global().config_profile("profiles")
}

/// The outcome of a parse: `HOST PORT JOBS` with `-` for no value, or the error.
struct Outcome {
    values: Result<String, String>,
    warnings: Vec<String>,
}

fn parse_with<V: types::Shape<String>>(
    runner: testing::Runner,
    mut cli: Command,
    selector: Param<String, V>,
) -> Outcome {
    cli.add(selector);
    cli.add(no_config_flag());
    let keys = ["--host", "--port"].map(|name| cli.add(option::<String>(name).global()));
    let jobs = std::rc::Rc::new(std::cell::Cell::new(None));
    let declared_jobs = jobs.clone();
    cli.subcommand_optional(true).add(subcommand("push").define(move |cmd| {
        declared_jobs.set(Some(cmd.add(option::<String>("--jobs"))));
    }));
    let mut warnings = Vec::new();
    let values = into_result(runner.parse(cli)).map(|args| {
        warnings.extend(args.warnings().map(String::from));
        let keys = [Some(keys[0]), Some(keys[1]), jobs.get()];
        keys.map(|key| key.and_then(|key| args[key].clone()).unwrap_or("-".into())).join(" ")
    });
    Outcome { values, warnings }
}

fn parse(tree: &ConfigTree, args: &str) -> Outcome {
    parse_with(tree.runner(args), build_tool(), build_selector())
}

/// The values of a parse that has no warning.
#[track_caller]
fn get_values(tree: &ConfigTree, args: &str) -> String {
    let outcome = parse(tree, args);
    assert_eq!(outcome.warnings, [""; 0]);
    outcome.values.unwrap()
}

fn with_user_file(contents: &str) -> ConfigTree {
    ConfigTree::new().with(USER, contents)
}

#[test]
fn selected_profile_overrides_the_rest_of_its_file() {
    let tree = with_user_file(PROFILES);
    assert_eq!(get_values(&tree, "push"), "base 1 1");
    assert_eq!(get_values(&tree, "push --profile staging"), "staging 1 2");
    assert_eq!(get_values(&tree, "--profile prod push"), "base 3 1");
    assert_eq!(get_values(&tree, "--profile staging --host typed"), "typed 1 -");
}

#[test]
fn profile_overrides_a_deeper_table_outside_it() {
    let tree = with_user_file("[push]\nhost = 'a'\nport = 1\n[profiles.dev]\nhost = 'b'");
    assert_eq!(get_values(&tree, "push --profile dev"), "b 1 -");
}

#[test]
fn each_file_keeps_its_precedence() {
    let tree = ConfigTree::new()
        .with(SYSTEM, "[profiles.dev]\nhost = 'system'\nport = 1\npush.jobs = 1")
        .with(USER, "port = 2\n[profiles.other]\nport = 9")
        .with(PROJECT, "[profiles.dev.push]\njobs = 3");
    assert_eq!(get_values(&tree, "push --profile dev"), "system 2 3");
}

#[test]
fn profile_wins_a_declared_choice() {
    let tree = with_user_file("json = true\n[profiles.dev]\ncsv = true");
    let mut cli = build_tool();
    cli.add(build_selector());
    let formats = (cli.add(flag("--json")), cli.add(flag("--csv")));
    cli.constrain(last_wins(), formats);
    let args = tree.runner("--profile dev").parse(cli).into_value();
    assert_eq!((args[formats.0], args[formats.1]), (false, true));
}

#[test]
fn every_source_can_select_a_profile() {
    let tree = with_user_file(&format!("profile = 'prod'\n{PROFILES}"));
    assert_eq!(get_values(&tree, ""), "base 3 -");
    assert_eq!(get_values(&tree, "--profile staging"), "staging 1 -");
    let runner = tree.runner("").env("PROFILE", "staging");
    assert_eq!(parse_with(runner, build_tool(), build_selector()).values.unwrap(), "staging 1 -");

    let tree = with_user_file(PROFILES).with(SYSTEM, "[push]\nprofile = 'staging'");
    assert_eq!([get_values(&tree, ""), get_values(&tree, "push")], ["base 1 -", "staging 1 2"]);

    let mut cli = build_tool();
    cli.settings().config(DefaultMap::new().value("profile", "prod"));
    assert_eq!(parse_with(tree.runner(""), cli, build_selector()).values.unwrap(), "base 3 -");
}

#[test]
fn default_profile_needs_no_definition() {
    let parse = |tree: &ConfigTree, args| {
        parse_with(tree.runner(args), build_tool(), build_selector().default("prod")).values
    };
    assert_eq!(parse(&with_user_file(PROFILES), "").unwrap(), "base 3 -");
    assert_eq!(parse(&ConfigTree::new(), "").unwrap(), "- - -");
    assert_eq!(parse(&ConfigTree::new(), "--profile prod").unwrap(), "- - -");
    assert!(parse(&ConfigTree::new(), "--profile dev").is_err());
}

#[test]
fn unknown_profile_is_an_error_with_a_suggestion() {
    const REASON: &str = "no config file has this profile under [profiles].";
    let tree = with_user_file(PROFILES);
    let get_error = |tree: &ConfigTree, args| parse(tree, args).values.unwrap_err();
    assert_eq!(
        get_error(&tree, "--profile stagin"),
        format!("invalid value 'stagin' for '--profile': {REASON} Did you mean 'staging'?")
    );
    assert!(get_error(&tree, "--profile qa").ends_with("Choose from: prod, staging."));
    let error = get_error(&tree, "--profile prod --no-config");
    assert!(error.ends_with(&format!("{REASON} --no-config skipped the config files.")), "{error}");
    let error = get_error(&ConfigTree::new().with(PROJECT, "profile = 'qa'"), "");
    assert!(
        error.contains(&format!("(from key 'profile' in tool.toml:1): {REASON}\nPass --no-config"))
    );
}

#[test]
fn unknown_profile_causes_no_prompt_and_no_other_error() {
    let mut cli = build_tool();
    cli.add(build_selector());
    cli.add(option::<String>("--host").required());
    cli.add(option::<String>("--user").prompt("User"));
    let parsed = with_user_file("[profiles.dev]").runner("--profile qa").terminal(true).parse(cli);
    assert_eq!(parsed.error().unwrap().faults().len(), 1);
    assert!(parsed.stderr().starts_with("error: invalid value 'qa'"), "{}", parsed.stderr());
}

#[test]
fn unreadable_file_may_define_the_profile() {
    let error = parse(&with_user_file("[profiles.dev"), "--profile dev").values.unwrap_err();
    assert!(!error.contains("--profile"), "{error}");
}

#[test]
fn only_the_selected_profile_is_checked() {
    let tree = ConfigTree::new().with(PROJECT, "[profiles.a]\nprot = 1\njobs = 2\n[profiles.b]");
    assert_eq!(get_values(&tree, "push --profile b"), "- - -");
    assert_eq!(
        parse(&tree, "push --profile a").warnings,
        [
            "tool.toml:2: unknown config key 'profiles.a.prot'. Did you mean 'port'?",
            "tool.toml:3: unknown config key 'profiles.a.jobs'. It belongs in the table [profiles.a.push].",
        ]
    );
}

#[test]
fn malformed_profiles_are_reported() {
    const NESTED: &str = "is ignored: a profile cannot select or contain another profile.";
    for (contents, args, expected) in [
        ("[profiles.a]\nprofile = 'b'\n[profiles.b]\nport = 1", "--profile a", NESTED),
        ("[profiles.a.profiles.a]\nport = 1", "--profile a", NESTED),
        ("[profiles]\nport = 1", "", "'profiles.port' is not a table, so it is not a profile."),
        ("[[profiles]]\nport = 1", "", "so it must be a table: [profiles.NAME]."),
        ("[profles.a]\nport = 1", "", "Did you mean 'profiles'?"),
    ] {
        let outcome = parse(&with_user_file(contents), args);
        assert_eq!(outcome.values.unwrap(), "- - -", "{contents}");
        assert!(
            matches!(&outcome.warnings[..], [warning] if warning.ends_with(expected)),
            "{:?}",
            outcome.warnings
        );
    }
}

#[test]
fn table_named_after_the_option_gets_a_suggestion() {
    let mut cli = build_tool();
    cli.add(build_selector());
    let output = with_user_file("[profile.dev]").runner("--profile dev").run(cli);
    assert!(
        output.stderr().contains("set nothing. Did you mean 'profiles'?"),
        "{}",
        output.stderr()
    );
}

#[test]
fn restrictions_hold_inside_the_profile_of_a_project() {
    let tree = ConfigTree::new().with(PROJECT, "profile = 'a'\n[profiles.a]\nhook = 'x'\nport = 1");
    let mut cli = build_tool();
    cli.add(option::<String>("--hook").value_hint(ValueHint::commands()));
    let outcome = parse_with(tree.runner(""), cli, build_selector());
    assert_eq!(outcome.values.unwrap(), "- 1 -");
    assert_eq!(
        outcome.warnings,
        [
            "tool.toml:3: 'profiles.a.hook' cannot be set in a project's config file, only in your own. \
          If you trust the file, pass it to --config."
        ]
    );
}

#[test]
fn project_cannot_switch_a_profile_of_the_user_on_or_off() {
    let selects_own = "profile = 'own'\n[profiles.own]\nport = 7";
    let assert_rejected = |outcome: Outcome, expected: &str| {
        assert_eq!(outcome.values.unwrap(), expected);
        assert_eq!(
            outcome.warnings,
            ["tool.toml:1: 'profile' cannot be set in a project's config file, only in your own. \
              It could change which of your own profiles applies. \
              If you trust the file, pass it to --config."]
        );
    };
    let tree = with_user_file(PROFILES).with(PROJECT, selects_own);
    assert_eq!(get_values(&tree, ""), "base 7 -");
    let with_default = build_selector().default("prod");
    assert_rejected(parse_with(tree.runner(""), build_tool(), with_default), "base 3 -");
    assert_rejected(parse(&tree.with(SYSTEM, "profile = 'prod'"), ""), "base 3 -");

    let tree = with_user_file(PROFILES).with(PROJECT, "profile = 'prod'\n[profiles.prod]");
    assert_rejected(parse(&tree, ""), "base 1 -");
    let trusting = tree.runner("").args(["--config".into(), tree.path(PROJECT)]);
    assert_eq!(parse_with(trusting, build_tool(), build_selector()).values.unwrap(), "base 3 -");
    let exempt = build_selector().project_config();
    assert_eq!(parse_with(tree.runner(""), build_tool(), exempt).values.unwrap(), "base 3 -");
}

#[test]
fn table_may_have_the_name_of_the_option() {
    let tree = with_user_file("profile = 'dev'").with(SYSTEM, "[profile.dev]\nport = 1");
    let selector = option::<String>("--profile").config_profile("profile");
    let outcome = parse_with(tree.runner(""), build_tool(), selector);
    assert_eq!((outcome.values.unwrap(), outcome.warnings.len()), ("- 1 -".into(), 0));
}

#[test]
fn ambiguous_table_is_a_definition_error() {
    let definitions: [fn(&mut Command); 5] = [
        |cli| cli.add(subcommand("profiles")),
        |cli| _ = cli.add(option::<u8>("--limit").config_key("profiles.limit")),
        |cli| _ = cli.add(option::<String>("--stage").config_profile("profiles")),
        |cli| _ = cli.add(option::<String>("--stage").config_profile("a.b")),
        |cli| _ = cli.add(option::<String>("--stage").config_profile("stages").multiple()),
    ];
    for define in definitions {
        let mut cli = build_tool();
        cli.add(build_selector());
        define(&mut cli);
        assert_eq!(cli.verify().findings()[0].kind(), FaultKind::BadDeclaration);
    }
}

#[test]
fn profiles_are_inside_the_table_of_the_declaring_command() {
    let tree = ConfigTree::new().with("work/shared.toml", "[tool.app.run.stages.dev]\nport = 1");
    let mut cli = build_file_tool(TomlFile::project("shared.toml").table("tool.app"));
    let port = cli.add(option::<u16>("--port").global());
    cli.add(subcommand("run").define(|cmd| {
        cmd.add(option::<String>("--stage").config_profile("stages"));
    }));
    assert_eq!(tree.runner("run --stage dev").parse(cli).into_value()[port], Some(1));
}

#[test]
fn origins_name_the_profile() {
    let mut cli = build_tool();
    cli.add(build_selector());
    cli.add(origins_flag());
    cli.add(option::<u16>("--port"));
    let tree = ConfigTree::new().with(PROJECT, "port = 1\n[profiles.dev]\nport = 2");
    let output = tree.runner("--profile dev --show-origins").run(cli);
    let expected =
        "  --port     2    tool.toml:3, profile dev\n             1    overridden: tool.toml:1\n";
    assert!(output.stdout().ends_with(expected), "{}", output.stdout());
}

#[test]
fn completion_lists_the_profiles_of_every_file() {
    let tree = with_user_file(PROFILES).with(PROJECT, "[profiles.prod]\n[profiles.preview]");
    let complete = |args| {
        let mut cli = build_tool();
        cli.add(build_selector());
        cli.add(no_config_flag());
        cli.add(option::<String>("--host"));
        let completions = tree.runner(args).complete(cli).unwrap();
        Vec::from_iter(completions.candidates().iter().map(|it| it.value().to_owned()))
    };
    assert_eq!(complete("--profile pr"), ["preview", "prod"]);
    assert_eq!(complete("--profile=s"), ["--profile=staging"]);
    assert_eq!(complete("--no-config --profile pr"), [""; 0]);
    assert_eq!(complete("--host pr"), [""; 0]);
}

#[test]
fn template_ends_with_an_example_profile() {
    let mut cli = build_tool();
    cli.add(build_selector().default("dev"));
    cli.add(subcommand("push").define(|cmd| _ = cmd.add(flag("--force"))));
    let template = cli.toml_template().unwrap();
    assert!(template.contains("\n## profile = \"dev\"\n"), "{template}");
    assert!(
        template.ends_with("such as [profiles.NAME.push].\n## [profiles.NAME]\n"),
        "{template}"
    );
}

#[test]
fn schema_gives_a_profile_every_key_but_the_selector() {
    let mut cli = build_tool();
    cli.add(build_selector());
    cli.add(option::<u16>("--port"));
    cli.add(subcommand("push").define(|cmd| _ = cmd.add(flag("--force"))));
    let schema: serde_json::Value = serde_json::from_str(&cli.toml_schema().unwrap()).unwrap();
    let list_keys = |table: &serde_json::Value| {
        let mut keys = Vec::from_iter(table["properties"].as_object().unwrap().keys().cloned());
        keys.sort();
        keys
    };
    let profile = &schema["properties"]["profiles"]["additionalProperties"];
    assert_eq!(list_keys(&schema), ["port", "profile", "profiles", "push"]);
    assert_eq!(list_keys(profile), ["port", "push"]);
    assert_eq!(list_keys(&profile["properties"]["push"]), ["force"]);
    assert_eq!(profile["properties"]["port"], schema["properties"]["port"]);
    assert_eq!(profile["additionalProperties"], false);
}

#[test]
fn macros_select_a_profile() {
    #[derive(derive::Parser)]
    #[command(toml_config = "tool")]
    struct Derived {
        #[arg(long, config_profile = "profiles")]
        profile: Option<String>,
        #[arg(long)]
        port: u16,
    }
    args! {
        struct Declared {
            profile: String = option("--profile").config_profile("profiles").default("dev"),
            port: u16 = option("--port").required(),
        }
    }
    let tree = with_user_file("[profiles.dev]\nport = 1");
    let derived: Derived = tree.runner("--profile dev").parse_as().into_value();
    assert_eq!((derived.profile.as_deref(), derived.port), (Some("dev"), 1));
    let mut cli = build_tool();
    let key = cli.add(flatten::<Declared>());
    let declared = tree.runner("").parse(cli).into_value().take(key);
    assert_eq!((&*declared.profile, declared.port), ("dev", 1));
}

#[test]
fn verify_warns_of_a_selector_unless_some_command_reads_a_file() {
    let get_warnings = |has_file| {
        let mut cli = Command::new("tool");
        cli.add(option::<String>("--profile").config_profile("profiles").global());
        cli.add(subcommand("list"));
        cli.add(subcommand("run").define(move |cli| {
            if has_file {
                cli.toml_config("tool");
            }
        }));
        Vec::from_iter(cli.verify().warnings().iter().map(Fault::to_string))
    };
    let expected = "in 'tool', '--profile' has `config_profile`, but no TOML file is read, so it \
                    selects nothing. Add `toml_config` or `toml_file`.";
    assert_eq!(get_warnings(false), [expected]);
    assert_eq!(get_warnings(true), [""; 0]);
}
