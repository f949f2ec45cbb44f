//! Errors as text and as data, and that neither contains a secret.

use argloom::*;
use support::snapshot::assert_snapshot;
use support::{RunnerExt, build_tool, render_help, with_args};

fn build_server() -> Command {
    let mut cli = build_tool();
    cli.add(option::<u16>("-p, --port").env("PORT"));
    cli.add(option::<String>("--root").required());
    let both = [cli.add(flag("--json")), cli.add(flag("--csv"))];
    cli.constrain(mutually_exclusive(), both).add(flag("--debug").hidden());
    cli
}

#[test]
fn all_independent_errors_go_to_stderr_above_the_usage_line() {
    let output = with_args("--zzz=1 --json --csv extra").env("PORT", "x").run(build_server());
    assert_eq!((output.exit_code(), output.stdout()), (2, ""));
    assert_snapshot(
        "errors/all_independent_errors_go_to_stderr_above_the_usage_line.txt",
        output.stderr(),
    );
}

#[test]
fn errors_are_inspectable() {
    let parsed = with_args("--json=1 --csv --zzz").env("PORT", "x").parse(build_server());
    let error = parsed.error().unwrap();
    let errors = error.faults().iter();
    let found =
        errors.map(|fault| (fault.kind(), Vec::from_iter(fault.params()), fault.value_source()));
    assert_eq!(error.kind(), ErrorKind::Usage);
    assert_eq!(
        Vec::from_iter(found),
        [
            (FaultKind::UnexpectedValue, vec!["--json"], None),
            (FaultKind::UnknownOption, vec!["--zzz"], None),
            (FaultKind::InvalidValue, vec!["--port"], Some(Source::Env)),
            (FaultKind::MissingParameter, vec!["--root"], None),
        ]
    );
}

#[test]
fn errors_are_send_sync_and_static() {
    fn boxed<E: std::error::Error + Send + Sync + 'static>(error: E) -> String {
        std::thread::spawn(move || error.to_string()).join().unwrap()
    }
    assert_eq!(boxed(build_tool().try_parse_from(["x"]).unwrap_err()), "unexpected argument 'x'.");
    assert_eq!(boxed(Error::failed("no.")), "no.");
}

#[test]
fn help_is_an_exit_and_not_an_error() {
    let exit = build_tool().try_parse_from(["--help"]).unwrap_err();
    assert!(exit.error().is_none() && exit.exit_code() == 0);
}

#[test]
fn one_typo_is_one_error() {
    assert_eq!(
        with_args("--rot www").get_errors(build_server()),
        "no such option '--rot'. Did you mean '--root'?"
    );
    assert_eq!(
        with_args("-root www").get_errors(build_server()),
        "no such option '-root'. Did you mean '--root'?"
    );
    assert_eq!(with_args("--root").get_errors(build_server()), "option '--root' needs a value.");
}

#[test]
fn hidden_option_is_never_suggested() {
    assert_eq!(with_args("--root . --debu").get_errors(build_server()), "no such option '--debu'.");
}

#[test]
fn config_error_names_the_key_above_the_usage_of_its_command() {
    let mut cli = build_tool();
    let run = DefaultMap::new().value("max_jobs", "x");
    cli.settings().default_map(DefaultMap::new().subcommand("run", run));
    cli.add(subcommand("run").define(|cmd| _ = cmd.add(option::<u8>("--max-jobs"))));
    assert_snapshot(
        "errors/config_error_names_the_key_above_the_usage_of_its_command.txt",
        with_args("run").run(cli).stderr(),
    );
}

#[test]
fn control_characters_are_escaped_wherever_an_argument_is_echoed() {
    let arg = "a\x1b[2J\r\u{9b}\u{202e}b";
    for args in [vec![arg.to_owned()], vec![format!("--{arg}")], vec!["-x".into(), arg.into()]] {
        let mut cli = build_tool();
        cli.add(option::<String>("-x").validate(|text| Err(format!("{text} is bad"))));
        let errors = with_args("").args(args).get_errors(cli);
        assert!(
            errors.contains("[2J") && errors.chars().all(|c| c == ' ' || c.is_ascii_graphic()),
            "{errors:?}"
        );
    }
}

#[test]
fn labels_of_warnings_and_of_errors_at_a_prompt_follow_the_help_style() {
    for (style, [warning, error]) in [
        (HelpStyle::default(), ["warning:", "error:"]),
        (HelpStyle::cloup(), ["Warning:", "Error:"]),
    ] {
        let mut cli = Command::new("tool");
        cli.settings().help_style(style);
        cli.add(flag("--old").deprecated(""));
        cli.handler(|args| Ok(args.ask(question::<u8>("Age").required()).map(drop)?));
        let output = with_args("--old").terminal(true).stdin("\n7\n").run(cli);
        let expected = format!(
            "{warning} '--old' is deprecated.\nAge: \n{error} an answer is needed.\nAge: 7\n"
        );
        assert_eq!(output.stderr(), expected);
    }
}

#[test]
fn error_label_is_themed() {
    let mut cli = build_tool();
    cli.settings().theme(Theme::plain().error(anstyle::Style::new().bold()));
    let output = with_args("x").color(true).run(cli);
    assert!(output.stderr().starts_with("\x1b[1merror:\x1b[0m unexpected argument 'x'.\n"));
}

const SECRET: &str = "hunter2";

#[test]
fn secret_is_in_no_error_however_the_line_is_mistyped() {
    for arguments in [
        "--pasword hunter2",
        "--pasword=hunter2",
        "-password hunter2",
        "-password=hunter2",
        "–password hunter2",
        "--passwordhunter2",
        "--password:hunter2",
        "--password= hunter2",
        "--password two hunter2",
        "--password two hunter2 run",
        "--port --password hunter2",
        "--port --password=hunter2",
        "-Phunter2",
        "-P hunter2",
        "--pin hunter2",
        "--pin=1 --checked hunter2",
        "--pair user hunter2",
        "run --password hunter2",
        "run --password=hunter2",
        "run -xhunter2",
        "run --pasword hunter2",
    ] {
        let mut cli = build_tool();
        cli.add(option::<Secret>("-x, --password"));
        cli.add(option::<u16>("--port"));
        cli.add(option::<u16>("--pin").secret());
        cli.add(
            option::<String>("--checked").secret().validate(|text| Err(format!("{text} is weak"))),
        );
        cli.add(option::<u8>("--pair").pair::<Secret>());
        cli.subcommand_optional(true);
        cli.add(subcommand("run").define(|cmd| _ = cmd.add(argument::<u8>("JOBS"))));
        let parsed = with_args(arguments).parse(cli);
        assert_eq!(parsed.exit_code(), 2, "{arguments}");
        let shown = format!("{parsed:?} {:?}", parsed.error().unwrap().faults());
        assert!(!shown.contains(&SECRET[1..]), "{arguments}: {}", parsed.stderr());
    }
}

#[test]
fn secret_is_not_echoed_as_an_unknown_option_or_a_stray_argument() {
    for (arguments, ignore_unknown) in [("--pasword --hunter2", false), ("--pasword=hunter2", true)]
    {
        let mut cli = build_tool();
        cli.ignore_unknown_options(ignore_unknown).add(option::<Secret>("--password"));
        let errors = with_args(arguments).get_errors(cli);
        assert!(errors.contains("--pasword") && !errors.contains(SECRET), "{errors}");
    }
}

#[test]
fn value_made_from_a_secret_is_withheld_with_the_reason() {
    let mut cli = build_tool();
    let password = cli.add(option::<String>("--password").secret().required());
    cli.add(option::<u16>("--pin").default_text_from(password, |password| password.clone()));
    let errors = with_args("--password hunter2").get_errors(cli);
    assert!(errors.contains("(not shown, as it may contain a secret)"), "{errors}");
    assert!(!errors.contains(SECRET), "{errors}");
}

fn with_secret_defaults() -> Command {
    let mut cli = build_tool();
    let (dev, ci) = (cli.add(flag("--dev")), cli.add(flag("--ci")));
    let password = option::<String>("--password").secret().prompt("Password").default(SECRET);
    let password = cli.add(password.default_if(is_set(dev), SECRET).set_if(is_set(ci), SECRET));
    cli.add(
        option::<String>("--url")
            .prompt("URL")
            .default_from(password, |text| format!("u:{text}@db")),
    );
    cli.add(option::<String>("--token").secret());
    cli.add(option::<String>("--bare").secret().bare_value(SECRET).default_text(SECRET));
    cli.constrain(when(equals(password, SECRET)).then(accept_none()), dev);
    let config = DefaultMap::new().value("token", SECRET);
    assert!(!format!("{config:?}").contains(SECRET));
    cli.settings().show_default(true).show_constraints(true).default_map(config);
    cli
}

#[test]
fn secret_is_not_in_help() {
    let page = render_help(with_secret_defaults(), "");
    assert!(!page.contains(SECRET), "{page}");
}

#[test]
fn secret_is_not_in_a_prompt_even_through_a_computed_default() {
    let output = with_args("").terminal(true).stdin("\n\n").run(with_secret_defaults());
    assert_eq!(output.stderr(), "Password: \nURL [(hidden)]: \n");
}

#[test]
fn secret_is_not_in_a_constraint_error() {
    for arguments in ["--dev --password hunter2", "--ci --password other"] {
        let errors = with_args(arguments).get_errors(with_secret_defaults());
        assert!(errors.contains("(hidden)") && !errors.contains(SECRET), "{errors}");
    }
}

#[test]
fn secret_is_not_in_debug_output() {
    let runner = with_args("--password hunter2").env("X", SECRET).stdin(SECRET);
    let param = option::<String>("-p").secret().default(SECRET);
    let (cli, parsed) = (with_secret_defaults(), runner.parse(with_secret_defaults()));
    let shown = format!("{runner:?} {param:?} {cli:?} {parsed:?} {:?}", Secret::from(SECRET));
    assert!(parsed.value().is_some() && !shown.contains(SECRET), "{shown}");
}

#[test]
fn modern_error_precedes_the_usage_line_and_wraps_only_on_a_terminal() {
    let run = |runner: testing::Runner, style: HelpStyle| {
        let mut cli = Command::new("tool");
        cli.settings().help_style(style).formatter(FormatterSettings::new().width(35));
        runner.args(["one-unexpected-word"]).run(cli).stderr().to_owned()
    };
    let terminal = || testing::Runner::new().terminal(true);
    let usage = "Usage: tool [OPTIONS]\nTry 'tool --help' for help.\n";
    assert_eq!(
        run(testing::Runner::new(), HelpStyle::modern()),
        format!("error: unexpected argument 'one-unexpected-word'.\n\n{usage}")
    );
    assert_eq!(
        run(terminal(), HelpStyle::modern()),
        format!("error: unexpected argument\n       'one-unexpected-word'.\n\n{usage}")
    );
    assert_eq!(
        run(terminal(), HelpStyle::cloup()),
        format!("{usage}\nError: unexpected argument 'one-unexpected-word'.\n")
    );
}

#[test]
fn dash_argument_that_could_be_a_value_gets_a_hint() {
    let parse = |args: &[&str]| {
        let mut cli = Command::new("tool");
        cli.add(flag("--force"));
        cli.add(argument::<String>("file"));
        cli.try_parse_from(args).unwrap_err().to_string()
    };
    assert_eq!(parse(&["--x"]), "no such option '--x'. To pass it as a value, put it after '--'.");
    assert_eq!(parse(&["a", "--x"]), "no such option '--x'.");
    assert_eq!(parse(&["--forc"]), "no such option '--forc'. Did you mean '--force'?");
}
