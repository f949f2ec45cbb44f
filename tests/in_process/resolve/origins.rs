//! Where each value came from: the table for users, and the data.

use argloom::testing::Runner;
use argloom::*;
use support::{CallCounter, build_tool, with_args};

fn render_origins(mut cli: Command, runner: Runner) -> String {
    cli.add(origins_flag());
    let output = runner.args(["--show-origins"]).run(cli);
    let exit_code = if output.stdout().contains("would not run") { 2 } else { 0 };
    assert_eq!((output.exit_code(), output.stderr()), (exit_code, ""));
    output.stdout().to_owned()
}

#[test]
fn each_value_shows_its_source_and_what_it_overrode() {
    let mut cli = build_tool();
    cli.settings().auto_envvar_prefix("APP").default_map(DefaultMap::new().value("port", "1"));
    cli.add(option::<u16>("--port").env("PORT").default(80).allow_repeats());
    cli.add(option::<String>("--tag").multiple());
    cli.add(counter::<u8>("-v"));
    cli.add(option::<String>("--name"));
    let runner = with_args("--port 4 --port 5 -vv --tag a")
        .args(["--tag", "b c\x1b"])
        .env("PORT", "3")
        .env("APP_PORT", "x");
    assert_eq!(
        render_origins(cli, runner),
        r#"tool:
  --port  5               command line
          4               overridden: command line
          3               overridden: environment variable PORT
          x               overridden: environment variable APP_PORT
          1               overridden: config key 'port'
          80              overridden: default
  --tag   a, "b c\u{1b}"  command line
  -v      2               command line
  --name  -               not given
"#
    );
}

#[test]
fn computed_value_names_its_condition_or_its_inputs() {
    let (mut cli, calls) = (build_tool(), CallCounter::default());
    let prod = cli.add(flag("--prod"));
    let tls = cli.add(flag("--tls").env("TLS").set_if(is_set(prod), true));
    let port = cli.add(
        option::<u16>("--port")
            .default_if(!is_set(prod), 1)
            .default_if(is_set(tls), 443)
            .default(80),
    );
    let host =
        cli.add(option::<String>("--host").default_with(calls.wrap_default("db".to_owned())));
    cli.add(
        option::<String>("--url")
            .maybe_default_from(prod, |_| None)
            .default_from((host, port), |(host, port)| format!("{host}:{port}")),
    );
    cli.add(option::<std::net::IpAddr>("--bind").default_text("::1"));
    assert_eq!(
        render_origins(cli, with_args("--prod").env("TLS", "no")),
        "tool:
  --prod  true    command line
  --tls   true    implied, as --prod is set
          no      overridden: environment variable TLS
  --port  443     default, as --tls is set
  --host  db      computed default
  --url   db:443  default, computed from --host and --port
  --bind  ::1     default
"
    );
    assert_eq!(calls.count(), 1);
}

#[test]
fn value_that_lost_a_conflict_or_was_overridden_names_its_conflicting_option() {
    let mut cli = build_tool();
    let (json, csv) = (cli.add(flag("--json").env("JSON")), cli.add(flag("--csv")));
    cli.constrain(mutually_exclusive(), (json, csv)).settings().stronger_source_wins(true);
    let depth = cli.add(option::<u8>("--depth").env("DEPTH"));
    let (flat, deep) = (cli.add(flag("--flat")), cli.add(flag("--deep")));
    cli.constrain(last_wins(), (depth, flat, deep));
    assert_eq!(
        render_origins(
            cli,
            with_args("--csv --depth 2 --flat --deep").env("JSON", "1").env("DEPTH", "9")
        ),
        "tool:
  --json   false  not given
           1      dropped for --csv: environment variable JSON
  --csv    true   command line
  --depth  -      not given
           2      overridden by --flat: command line
           9      overridden by --flat: environment variable DEPTH
  --flat   false  not given
           true   overridden by --deep: command line
  --deep   true   command line
"
    );
}

#[test]
fn secrets_are_masked_and_hidden_options_left_out_until_they_are_set() {
    let cli = || {
        let mut cli = build_tool();
        cli.settings().record_origins(true).allow_repeats(true);
        let token = cli.add(option::<String>("--token").env("TOKEN").default("hunter0").secret());
        cli.add(
            option::<String>("--header").default_from(token, |token| format!("Bearer {token}")),
        );
        cli.add(option::<Secret>("--pin").env("PIN"));
        cli.add(flag("--internal").hidden());
        cli.add(flag("--debug").hidden());
        cli
    };
    let runner = with_args("--token hunter1 --token hunter2 --debug")
        .env("TOKEN", "hunter3")
        .env("PIN", "hunter4");
    let data = format!("{:?}", runner.parse(cli()).into_value().origins());
    let text = render_origins(cli(), runner);
    assert_eq!(text.matches("(hidden)").count(), 6, "{text}");
    assert!(!text.contains("hunter") && !data.contains("hunter"), "{text}{data}");
    assert!(text.contains("--debug") && !text.contains("--internal"), "{text}");
}

#[test]
fn rejected_line_gets_its_table_with_no_prompt_and_no_handler() {
    let cli = || {
        let mut cli = build_tool();
        cli.add(option::<u16>("--port").env("PORT"));
        cli.add(subcommand("up").define(|cmd| {
            cmd.add(option::<String>("--name").prompt("Name").required());
            cmd.handler(|_| panic!("it must not run"));
        }));
        cli
    };
    assert_eq!(render_origins(cli(), with_args("")), "tool:\n  --port  -  not given\n");
    assert_eq!(
        render_origins(cli(), with_args("up").env("PORT", "x").terminal(true).stdin("ann\n")),
        "tool:
  --port  x  environment variable PORT

tool up:
  --name  -  a prompt may ask for it

With these values, the command would not run:
  invalid value 'x' for '--port' (from environment variable PORT): it is not a whole number.
"
    );
}

#[test]
fn origins_are_recorded_only_on_request() {
    for is_on in [false, true] {
        let mut cli = build_tool();
        cli.settings().record_origins(is_on);
        let age = cli.add(option::<u8>("--age").prompt("Age"));
        let args = Runner::new().terminal(true).stdin("7\n").parse(cli).into_value();
        let origin =
            args.origin(age).map(|origin| (origin.command(), origin.value(), origin.source()));
        assert_eq!(origin, is_on.then_some(("tool", Some("7"), Source::Prompt)));
    }
}

#[test]
fn abbreviated_or_normalized_secret_option_in_a_trailing_list_is_not_shown() {
    for secret in ["--tok=hunter2", "--tok hunter2", "--TOKEN=hunter2", "--TO hunter2"] {
        let mut cli = build_tool();
        cli.settings().match_prefixes(true).normalize_tokens(str::to_lowercase);
        cli.add(option::<Secret>("--token"));
        cli.add(argument::<String>("COMMAND").multiple().trailing());
        cli.add(origins_flag());
        let output = with_args(&format!("--show-origins curl {secret}")).run(cli);
        assert!(output.stdout().contains("COMMAND"), "{}", output.stderr());
        assert!(!output.stdout().contains("hunter"), "{secret}: {}", output.stdout());
    }
}

#[test]
fn argument_that_may_be_a_misplaced_secret_is_not_shown() {
    let cli = || {
        let mut cli = build_tool();
        cli.add(option::<Secret>("--token"));
        cli.add(argument::<String>("FILE"));
        cli.subcommand_optional(true).add(subcommand("up").define(|cmd| {
            cmd.add(option::<Secret>("--pin"));
        }));
        cli
    };
    for arguments in [
        "--tokn hunter2",
        "--tokn a hunter2",
        "--pin hunter2 up",
        "--pn a hunter2 hunter3",
        "--token a hunter2",
    ] {
        let text = render_origins(cli(), with_args(arguments));
        assert!(!text.contains("hunter"), "{arguments}: {text}");
    }
    assert!(render_origins(cli(), with_args("--token=hunter2 a.txt")).contains("FILE     a.txt "));
    assert!(!render_origins(cli(), with_args("--token=a hunter2 hunter3")).contains("hunter"));
    let mut needing = build_tool();
    needing.add(option::<Secret>("--token"));
    needing.add(argument::<String>("FILE").required());
    assert!(
        render_origins(needing, with_args("--token hunter2 a.txt")).contains("FILE     a.txt ")
    );
}

#[test]
fn each_source_is_asked_once() {
    struct Counting(std::cell::Cell<u8>);
    impl ConfigSource for Counting {
        fn get(
            &self,
            _: &ConfigRequest<'_>,
        ) -> Result<Option<ConfigValue>, Box<dyn std::error::Error + Send + Sync>> {
            self.0.set(self.0.get() + 1);
            Ok(Some(ConfigValue::new(self.0.get().to_string())))
        }
    }
    let mut cli = build_tool();
    cli.settings().record_origins(true).config(Counting(0.into()));
    let serial = cli.add(option::<u8>("--serial").required());
    let args = with_args("").parse(cli).into_value();
    assert_eq!((args[serial], args.origin(serial).unwrap().value()), (1, Some("1")));
}

#[test]
fn exit_status_is_that_of_the_line_without_the_flag() {
    let cli = || {
        let mut cli = build_tool();
        cli.add(flag("--list").alone());
        cli.add(no_input_flag());
        cli.add(option::<String>("--name").prompt("Name").default("ann"));
        cli
    };
    assert!(!render_origins(cli(), with_args("--list")).contains("would not run"));
    assert!(render_origins(cli(), with_args("--list --name a")).contains("would not run"));
    assert!(
        render_origins(cli(), with_args("").terminal(true))
            .contains("ann    a prompt may ask for it\n")
    );
    let asking = || {
        let mut cli = build_tool();
        cli.add(no_input_flag());
        cli.add(option::<String>("--name").prompt("Name").required());
        cli
    };
    assert!(!render_origins(asking(), with_args("").terminal(true)).contains("would not run"));
    assert!(
        render_origins(asking(), with_args("--no-input").terminal(true))
            .contains("missing option '--name'")
    );
}
