//! Which files are read, and which of them wins.

use std::path::PathBuf;

use argloom::testing::Runner;
use argloom::*;

use support::RunnerExt;
use support::config::{
    ConfigTree, PROJECT, SYSTEM, USER, build_file_tool, build_tool, with_project_file,
};

#[test]
fn each_layer_overrides_the_one_before() {
    let tree = ConfigTree::new()
        .with(SYSTEM, "a = 1\nb = 1\nc = 1\nd = 1\ne = 1\nf = 1")
        .with(USER, "b = 2\nc = 2\nd = 2\ne = 2\nf = 2")
        .with(PROJECT, "c = 3\nd = 3\ne = 3\nf = 3")
        .with("named.toml", "d = 4\ne = 4\nf = 4");
    let mut cli = build_tool();
    cli.settings()
        .auto_envvar_prefix("T")
        .default_map(DefaultMap::new().value("a", "0").value("g", "0"));
    let keys = ["--a", "--b", "--c", "--d", "--e", "--f", "--g"]
        .map(|name| cli.add(option::<u8>(name).required()));
    let runner = tree.runner("--f 6 --config").args([tree.path("named.toml")]);
    let args = runner.env("T_E", "5").env("T_F", "5").parse(cli).into_value();
    assert_eq!(keys.map(|key| args[key]), [1, 2, 3, 4, 5, 6, 0]);
    assert_eq!(args.source(keys[0]), Source::Config);
}

#[test]
fn only_the_nearest_project_file_is_read() {
    let tree = with_project_file("a = 1").with("tool.toml", "a = 2\nb = 2");
    let mut cli = build_tool();
    let (a, b) = (cli.add(option::<u8>("--a")), cli.add(option::<u8>("--b")));
    let args = tree.runner("").env("PWD", tree.path("work/src")).parse(cli).into_value();
    assert_eq!((args[a], args[b]), (Some(1), None));
}

#[test]
fn shared_file_without_the_table_is_skipped() {
    let tree = ConfigTree::new()
        .with("work/shared.toml", "[tool.other]\nport = 1")
        .with("shared.toml", "name = 'x'\n[tool.app]\nport = 2\nprot = 3");
    let mut cli = build_file_tool(TomlFile::project("shared.toml").table("tool.app"));
    let port = cli.add(option::<u8>("--port"));
    let args = tree.runner("").parse(cli).into_value();
    assert_eq!(args[port], Some(2));
    let warnings: Vec<String> = args.warnings().map(|text| text.replace('\\', "/")).collect();
    assert_eq!(
        warnings,
        ["../shared.toml:4: unknown config key 'tool.app.prot'. Did you mean 'port'?"]
    );
}

#[test]
fn missing_file_is_an_error_only_if_the_user_named_it() {
    let cli = || {
        let mut cli = Command::new("tool");
        let file = cli.add(option::<PathBuf>("--config").env("CONFIG").default("absent.toml"));
        cli.add(option::<u8>("--port").required());
        cli.toml_file(TomlFile::named_by(file));
        cli
    };
    assert_eq!(Runner::new().args(["--port=1"]).get_errors(cli()), "");
    // What the file would have held is unknown, so nothing is called missing.
    let error = "cannot read the config file 'absent.toml': it does not exist.";
    assert_eq!(Runner::new().args(["--config=absent.toml"]).get_errors(cli()), error);
    assert_eq!(Runner::new().env("CONFIG", "absent.toml").get_errors(cli()), error);
}

#[test]
fn of_several_named_files_the_last_wins() {
    let tree = ConfigTree::new().with("a.toml", "x = 1\ny = 1").with("b.toml", "y = 2");
    let mut cli = Command::new("tool");
    let files = cli.add(argument::<PathBuf>("FILE").multiple());
    cli.toml_file(TomlFile::named_by(files)).toml_file(TomlFile::at(tree.path("a.toml")));
    let (x, y) = (cli.add(option::<u8>("-x")), cli.add(option::<u8>("-y")));
    let args = Runner::new()
        .args(["a.toml", "b.toml"].map(|name| tree.path(name)))
        .parse(cli)
        .into_value();
    assert_eq!((args[x], args[y]), (Some(1), Some(2)));
}

#[test]
fn higher_layer_replaces_a_list() {
    let tags = |text: &str| {
        with_project_file(text)
            .with(USER, "tag = ['a', 'b']")
            .parse_one(option::<String>("--tag").multiple())
            .unwrap()
    };
    assert_eq!(tags("tag = ['c']"), ["c"]);
    assert_eq!(tags("tag = []"), [""; 0]);
    assert_eq!(tags(""), ["a", "b"]);
}

#[test]
fn higher_layer_wins_a_conflict_but_one_file_conflicts_with_itself() {
    let run = |tree: ConfigTree| {
        let mut cli = build_tool();
        cli.settings().stronger_source_wins(true);
        let keys = ["--json", "--csv", "--xml"].map(|name| cli.add(flag(name)));
        cli.constrain(mutually_exclusive(), (keys[0], keys[1], keys[2]));
        support::into_result(tree.runner("").parse(cli)).map(|args| keys.map(|key| args[key]))
    };
    let layered =
        with_project_file("csv = true").with(USER, "json = true").with(SYSTEM, "xml = true");
    assert_eq!(run(layered), Ok([false, true, false]));
    let error = run(with_project_file("csv = true\njson = true")).unwrap_err();
    assert!(error.contains("tool.toml:1") && error.contains("tool.toml:2"), "{error}");
}

#[test]
fn subcommand_is_a_table_and_may_set_a_global_option() {
    let text = "stage = 'dev'\nconfig-dir = 'x'\n[run-all]\nstage = 'prod'\n[run_all.now]\njobs = 4\n[other]\nanything = 1";
    let mut cli = build_tool();
    let stage = cli.add(option::<String>("--stage").global().required());
    cli.add(option::<String>("--config-dir"));
    cli.add(subcommand("other"));
    cli.add(subcommand("run-all").define(move |cmd| {
        cmd.add(subcommand("now").define(move |cmd| {
            let jobs = cmd.add(option::<u8>("--jobs").required());
            cmd.handler(move |args| Err(format!("{} {}", args[stage], args[jobs]).into()));
        }));
    }));
    assert_eq!(with_project_file(text).runner("run-all now").run(cli).stderr(), "error: prod 4\n");
}

#[test]
fn option_and_subcommand_may_share_a_name() {
    let run = |text: &str| {
        let mut cli = build_tool();
        let outer = cli.add(option::<u8>("--log").default(0));
        cli.add(subcommand("log").define(move |cmd| {
            let inner = cmd.add(option::<u8>("--lines").default(0));
            cmd.handler(move |args| Err(format!("{} {}", args[outer], args[inner]).into()));
        }));
        with_project_file(text).runner("log").run(cli).stderr().to_owned()
    };
    assert_eq!(run("log = 1"), "error: 1 0\n");
    assert_eq!(run("log.lines = 2"), "error: 0 2\n");
}

fn build_restricted() -> (Command, Key<Option<String>>, Key<bool>) {
    let mut cli = build_tool();
    let exec = cli.add(option::<String>("--exec").no_project_config());
    let force = cli.add(flag("--force").no_config());
    (cli, exec, force)
}

#[test]
fn restricted_parameter_is_not_read_from_a_project() {
    let tree = with_project_file("exec = 'evil'\nforce = true\nconfig = 'more.toml'")
        .with(USER, "exec = 'mine'");
    let (cli, exec, force) = build_restricted();
    let args = tree.runner("").parse(cli).into_value();
    assert_eq!((args[exec].as_deref(), args[force]), (Some("mine"), false));
    assert_eq!(
        args.warnings().collect::<Vec<_>>(),
        [
            "tool.toml:1: 'exec' cannot be set in a project's config file, only in your own. \
             If you trust the file, pass it to --config.",
            "tool.toml:2: 'force' cannot be set in a config file.",
            "tool.toml:3: 'config' cannot be set in a config file.",
        ]
    );
}

#[test]
fn naming_the_project_file_trusts_it_and_reads_it_once() {
    let tree = with_project_file("exec = 'fine'\nforce = true");
    let (cli, exec, force) = build_restricted();
    let args = tree.runner("--config").args([tree.path(PROJECT)]).parse(cli).into_value();
    assert_eq!(
        (args[exec].as_deref(), args[force], args.warnings().len()),
        (Some("fine"), false, 1)
    );
}

#[test]
fn file_at_a_relative_path_counts_as_a_projects() {
    // Tests run in the crate's directory.
    let mut cli = build_file_tool(TomlFile::at("rustfmt.toml"));
    cli.settings().unknown_config_keys(UnknownKeys::Ignore);
    let barred = cli.add(option::<u32>("--max-width").no_project_config());
    let open = cli.add(option::<String>("--use-small-heuristics"));
    let args = Runner::new().parse(cli).into_value();
    assert_eq!((args[barred], args[open].is_some()), (None, true));
}

#[test]
fn value_in_a_file_answers_a_prompt_and_yields_to_an_implied_one() {
    let mut cli = build_tool();
    let name = cli.add(option::<String>("--name").prompt("Name").required());
    let prod = cli.add(flag("--prod"));
    let tls = cli.add(flag("--tls / --no-tls").set_if(is_set(prod), true));
    let parsed = with_project_file("name = 'ann'\ntls = false\nprod = true").runner("").parse(cli);
    assert_eq!(parsed.stderr(), "");
    let args = parsed.into_value();
    assert_eq!((args[name].as_str(), args[tls]), ("ann", true));
}

#[test]
fn completer_sees_the_values_in_files() {
    let mut cli = build_tool();
    let host = cli.add(option::<String>("--host").required());
    cli.add(
        argument::<String>("DB")
            .complete_with(move |request| Vec::from_iter(request.values().get(host).cloned())),
    );
    let completions =
        with_project_file("host = 'db.test'").runner("").args([""]).complete(cli).unwrap();
    assert_eq!(completions.candidates(), ["db.test".into()]);
}

#[test]
fn struct_reads_files_too() {
    args! {
        struct Serve {
            rules: Option<PathBuf> = option("-c, --rules"),
            port: u16 = option("--port").required(),
        } => |cli| {
            cli.toml_file(TomlFile::project("tool.toml")).toml_file(TomlFile::named_by(rules));
        }
    }
    let serve = with_project_file("port = 8080").runner("").parse_as::<Serve>().into_value();
    assert_eq!((serve.port, serve.rules), (8080, None));
}

#[test]
fn origins_name_every_layer_and_the_winner_of_a_conflict() {
    let tree = with_project_file("\nport = 3\njson = true").with(SYSTEM, "port = 1\ncsv = true");
    let mut cli = build_tool();
    cli.settings().stronger_source_wins(true);
    cli.settings().record_origins(true);
    let port = cli.add(option::<u8>("--port"));
    let (json, csv) = (cli.add(flag("--json")), cli.add(flag("--csv")));
    cli.constrain(mutually_exclusive(), (json, csv));
    let args = tree.runner("").parse(cli).into_value();

    let used = args.origin(port).unwrap();
    assert_eq!(
        (used.value(), used.line(), used.to_string()),
        (Some("3"), Some(2), "tool.toml:2".into())
    );
    assert_eq!(used.displaced()[0].file(), Some(&*tree.path(SYSTEM)));
    let dropped = &args.origin(csv).unwrap().displaced()[0];
    assert_eq!((dropped.status(), dropped.rival()), (OriginStatus::Dropped, Some("--json")));
}

#[test]
fn solver_knows_that_a_file_can_turn_a_flag_off() {
    let is_usable = |cache: Param<bool, bool>| {
        let mut cli = build_tool();
        let (cache, fresh) = (cli.add(cache.default(true)), cli.add(flag("--fresh")));
        cli.constrain(when(has_value(cache)).then(accept_none()), fresh);
        cli.verify().is_ok()
    };
    assert!(is_usable(flag("--cache")));
    assert!(!is_usable(flag("--cache").no_config()));
}

#[path = "../../../examples/deploy.rs"]
#[allow(dead_code)]
mod deploy;

#[test]
fn deploy_takes_its_settings_from_files_but_no_consent_from_a_project() {
    let template = Runner::new().args(["config"]).run(deploy::cli());
    let user_settings = template
        .stdout()
        .replace("## stage = \"dev\"", "stage = 'prod'")
        .replace("[launch]", "[launch]\nprovider = 'gce'\nproject = 'shop'\nreserved = true");
    let tree = ConfigTree::new()
        .with("home/.config/deploy/config.toml", user_settings)
        .with("work/deploy.toml", "[launch]\ncount = 5\nregion = 'other'\n[destroy]\nyes = true");
    assert_eq!(
        tree.runner("launch web --tag v1").run(deploy::cli()).stdout(),
        "Plan: launch web in prod\n  - fetch release v1\n  - start 5 reserved gce instances in us-central1\n  - bill project shop\n"
    );
    assert_eq!(
        tree.runner("destroy web").terminal(true).stdin("n\n").run(deploy::cli()).exit_code(),
        1
    );
    deploy::cli().verify().assert_no_warnings();
}

#[test]
fn deploy_has_labels_in_a_table_and_ways_to_bypass_its_file() {
    let settings = "[launch]\nprovider = 'ec2'\nkey-name = 'ops'\n\
                    [profiles.shop.launch]\nprovider = 'gce'\nproject = 'shop'";
    let tree = ConfigTree::new()
        .with("home/.config/deploy/config.toml", settings)
        .with("work/deploy.toml", "[launch]\nlabel = { team = 'web' }");
    let plan = |arguments: &str| {
        let output = tree.runner(&format!("launch web --tag v1 {arguments}")).run(deploy::cli());
        Vec::from_iter(output.stdout().lines().skip(3)).concat()
    };
    assert_eq!(plan(""), "  - label them team=web  - allow SSH with key ops");
    assert_eq!(plan("-p gce --project p"), "  - label them team=web  - bill project p");
    assert_eq!(plan("--profile shop"), "  - label them team=web  - bill project shop");
    assert_eq!(plan("-p gce --project p --no-config"), "  - bill project p");

    let piped = tree.runner("launch web --tag v1 --token-file -").stdin("t0k3n\r\n");
    assert!(piped.run(deploy::cli()).stdout().contains("- sign in with the token\n"));

    let broken = ConfigTree::new().with("work/deploy.toml", "stage = ");
    assert!(broken.runner("status").run(deploy::cli()).stderr().contains("Pass --no-config"));
    assert_eq!(broken.runner("config").run(deploy::cli()).exit_code(), 0);
}

#[test]
fn users_directory_needs_no_home() {
    let tree = ConfigTree::new().with("xdg/tool/config.toml", "port = 2");
    let mut cli = build_tool();
    let port = cli.add(option::<u8>("--port"));
    let args = Runner::new().env("XDG_CONFIG_HOME", tree.path("xdg")).parse(cli).into_value();
    assert_eq!(args[port], Some(2));
}

#[test]
fn deeper_table_wins_a_conflict_in_its_file_but_not_against_a_higher_file() {
    let run = |tree: ConfigTree| {
        let mut cli = build_tool();
        cli.settings().stronger_source_wins(true);
        let (json, csv) = (cli.add(flag("--json").global()), cli.add(flag("--csv").global()));
        cli.constrain(mutually_exclusive(), (json, csv));
        cli.add(subcommand("export"));
        let args = tree.runner("export").parse(cli).into_value();
        (args[json], args[csv])
    };
    assert_eq!(run(with_project_file("json = true\n[export]\ncsv = true")), (false, true));
    assert_eq!(
        run(with_project_file("json = true").with(USER, "[export]\ncsv = true")),
        (true, false)
    );
}

#[test]
fn dash_names_stdin() {
    let run = |text: &str| {
        let mut cli = build_tool();
        let out = cli.add(option::<PathBuf>("--out").required());
        let parsed = with_project_file("out = 'x'").runner("--config -").stdin(text).parse(cli);
        support::into_result(parsed).map(|mut args| args.take(out))
    };
    assert_eq!(run("\u{FEFF}out = 'logs'\r\n"), Ok("logs".into()));
    assert_eq!(
        run("\nout = "),
        Err("<stdin>:2: cannot read 'out': expected a value after '='.".into())
    );
    assert!(run(&"#".repeat(2 << 20)).unwrap_err().contains("larger than"));
}

#[test]
fn file_whose_option_loses_a_conflict_is_not_read() {
    let tree = ConfigTree::new().with("named.toml", "port = 9").with("broken.toml", "port = ");
    let run = |arguments: &str, file: &str| {
        let mut cli = Command::new("tool");
        cli.settings().stronger_source_wins(true);
        let named = cli.add(option::<PathBuf>("--config").env("CONFIG"));
        let safe = cli.add(flag("--safe"));
        let plain = cli.add(flag("--plain").env("PLAIN").set_if(is_set(safe), true));
        let port = cli.add(option::<u8>("--port").default(1));
        cli.toml_file(TomlFile::named_by(named)).constrain(mutually_exclusive(), (named, plain));
        let parsed = tree.runner(arguments).env("CONFIG", tree.path(file)).parse(cli);
        parsed.error().map_or_else(|| Ok(parsed.value().unwrap()[port]), |e| Err(e.faults().len()))
    };
    assert_eq!(run("", "named.toml"), Ok(9));
    assert_eq!(run("--plain", "named.toml"), Ok(1));
    assert_eq!(run("--safe", "broken.toml"), Ok(1));
    assert_eq!(run("--plain --config absent.toml", "named.toml"), Err(1));
}

#[test]
fn source_whose_option_loses_a_conflict_is_loaded_without_it() {
    let mut cli = Command::new("tool");
    cli.settings().stronger_source_wins(true);
    let profile = cli.add(option::<String>("--profile").env("PROFILE").default("1"));
    let plain = cli.add(flag("--plain"));
    let port = cli.add(option::<u8>("--port").required());
    cli.constrain(mutually_exclusive(), (profile, plain));
    cli.config_from(profile, |profile| Ok(DefaultMap::new().value("port", profile)));
    assert_eq!(
        Runner::new().args(["--plain"]).env("PROFILE", "9").parse(cli).into_value()[port],
        1
    );
}

#[test]
fn project_cannot_switch_off_a_restricted_option_through_its_conflicting_option() {
    let run = |in_project: &str, arguments: &str| {
        let tree = with_project_file(in_project).with(USER, "verify = true");
        let mut cli = build_tool();
        cli.settings().stronger_source_wins(true);
        let verify = cli.add(flag("--verify").no_project_config());
        let quick = cli.add(flag("--quick"));
        let trust = cli.add(flag("--trust").set_if(is_set(quick), true));
        cli.constrain(mutually_exclusive(), (verify, trust));
        tree.runner(arguments).parse(cli).value().map(|args| (args[verify], args[trust]))
    };
    assert_eq!(run("trust = true", ""), Some((true, false)));
    assert_eq!(run("quick = true", ""), None);
    assert_eq!(run("", "--trust"), Some((false, true)));
    assert_eq!(run("", "--quick"), Some((false, true)));
}

#[test]
fn deeper_table_wins_a_conflict() {
    let mut cli = build_tool();
    cli.settings().stronger_source_wins(true);
    let formats = ["--json", "--csv"].map(|name| cli.add(flag(name).global()));
    cli.constrain(mutually_exclusive(), formats).add(subcommand("push").define(|_| {}));
    let args =
        with_project_file("json = true\n[push]\ncsv = true").runner("push").parse(cli).into_value();
    assert_eq!(formats.map(|key| args[key]), [false, true]);
}
