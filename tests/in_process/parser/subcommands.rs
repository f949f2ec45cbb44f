//! Lazy definition, handlers, state, global options and inherited settings.

use std::cell::RefCell;
use std::io::Write;
use std::rc::Rc;

use argloom::*;
use support::snapshot::assert_snapshot;
use support::{RunnerExt, build_tool, render_help, with_args};

type Log = Rc<RefCell<Vec<&'static str>>>;

fn build_tree(log: &Log) -> Command {
    fn create_logged(name: &'static str, log: &Log, children: Vec<Subcommand>) -> Subcommand {
        let log = Rc::clone(log);
        subcommand(name).alias(&name[..2]).define(move |cmd| {
            log.borrow_mut().push(name);
            children.into_iter().for_each(|child| cmd.add(child));
        })
    }
    let mut cli = build_tool();
    cli.add(create_logged(
        "remote",
        log,
        vec![create_logged("add", log, vec![]), create_logged("list", log, vec![])],
    ));
    cli.add(create_logged("status", log, vec![]));
    cli.add(subcommand("stats").hidden());
    cli
}

#[test]
fn only_commands_on_the_path_are_defined() {
    for (words, expected) in
        [("remote add", "remote add"), ("--help", ""), ("re --help", "remote"), ("remot", "")]
    {
        let log = Log::default();
        with_args(words).run(build_tree(&log));
        assert_eq!(log.borrow().join(" "), expected);
    }
}

#[test]
fn unknown_command_that_resembles_none_defines_one_level() {
    let log = Log::default();
    with_args("nope").run(build_tree(&log));
    assert_eq!(*log.borrow(), ["remote", "status"]);
}

#[test]
fn path_has_canonical_names() {
    let args = with_args("re li").parse(build_tree(&Log::default())).into_value();
    assert!(args.subcommand_path().eq(["remote", "list"]));
}

#[test]
fn hidden_command_runs_but_is_never_offered() {
    let errors = |arguments| with_args(arguments).get_errors(build_tree(&Log::default()));
    assert_eq!(errors("stats"), "");
    assert_eq!(errors("statsu"), "no such command 'statsu'. Did you mean 'status'?");
    assert_eq!(errors("--"), "missing command. Choose from: remote, status.");
}

#[test]
fn parent_takes_its_arguments_before_a_subcommand() {
    let mut cli = build_tool();
    let project = cli.add(argument::<String>("PROJECT").required());
    cli.add(subcommand("build"));
    assert_eq!(with_args("build build").parse(cli).into_value()[project], "build");
}

#[test]
fn optional_set_yields_none_for_no_subcommand_or_one_with_a_handler() {
    for (arguments, expected) in [("", None), ("about", None), ("get 7", Some(7))] {
        let mut cli = build_tool();
        let get = subcommand("get").define(|cmd| cmd.add(argument::<u8>("ID").required()));
        let id = cli.optional(|cli| cli.subcommands([get]));
        cli.add(subcommand("about"));
        assert_eq!(with_args(arguments).parse(cli).into_value().take(id), expected);
    }
}

fn with_globals() -> (Command, Key<u8>, Key<Vec<String>>) {
    let mut cli = build_tool();
    let verbose = cli.add(counter("-v").global());
    let tags = cli.add(option("-t").multiple().required().global());
    cli.add(flag("--local"));
    cli.add(subcommand("a").define(|cmd| cmd.add(subcommand("b"))));
    (cli, verbose, tags)
}

#[test]
fn global_option_is_merged_across_depths() {
    let (cli, verbose, tags) = with_globals();
    let args = with_args("-v -tx a -v b -vty").parse(cli).into_value();
    assert_eq!((args[verbose], args[tags].join(" ")), (3, "x y".into()));
}

#[test]
fn required_global_option_is_met_at_any_depth() {
    assert_eq!(with_args("a b -tx").get_errors(with_globals().0), "");
    assert_eq!(with_args("a b").get_errors(with_globals().0), "missing option '-t'.");
}

#[test]
fn parents_option_after_a_subcommand_gets_a_hint() {
    assert_eq!(
        with_args("-tx a b --local").get_errors(with_globals().0),
        "no such option '--local'. It is an option of 'tool': put it before the subcommand."
    );
}

#[test]
fn handlers_run_from_the_top_and_share_values_and_state() {
    let mut cli = build_tool();
    let stage = cli.add(option::<String>("--stage").default("dev"));
    cli.state(1u8).handler(|args| {
        *args.state_mut::<u8>().unwrap() += 1;
        args.set_state(format!("to {}", args.invoked_subcommand().unwrap()));
        Ok(write!(args.stderr(), "{}", args.help_text().lines().next().unwrap())?)
    });
    cli.add(subcommand("ship").define(move |cmd| {
        cmd.handler(move |args| {
            assert_eq!((args.invoked_subcommand(), args.state::<u16>()), (None, None));
            assert_eq!((args.env_var("SET"), args.env_var("EMPTY")), (Some("1".into()), None));
            let (count, note) = (args.state::<u8>().unwrap(), args.state::<String>().unwrap());
            Ok(write!(args.stdout(), "{} {count} {note}", args[stage])?)
        });
    }));
    let output = with_args("ship").env("SET", "1").env("EMPTY", "").run(cli);
    assert_eq!(output.stdout(), "dev 2 to ship");
    assert_eq!(output.stderr(), "Usage: tool [OPTIONS] <COMMAND>");
}

#[test]
fn failing_handler_ends_the_run_with_its_message_and_code() {
    type Handler = fn(&mut Context) -> Result<(), Box<dyn std::error::Error>>;
    let cases: [(Handler, u8, &str); 3] = [
        (|_| Ok("x".parse::<u8>().map(drop)?), 1, "error: invalid digit found in string\n"),
        (|_| Err(Error::failed("down.").with_exit_code(69).into()), 69, "error: down.\n"),
        (
            |args| Err(args.usage_error("no.").into()),
            2,
            "error: no.\n\nUsage: tool [OPTIONS] <COMMAND>\nTry 'tool --help' for help.\n",
        ),
    ];
    for (handler, code, stderr) in cases {
        let mut cli = build_tool();
        cli.handler(handler);
        cli.add(subcommand("run").define(|cmd| cmd.handler(|_| unreachable!())));
        let output = with_args("run").run(cli);
        assert_eq!((output.exit_code(), output.stderr()), (code, stderr));
    }
}

#[test]
fn no_handler_runs_until_the_whole_line_is_valid() {
    let mut cli = build_tool();
    cli.handler(|_| unreachable!());
    cli.add(subcommand("run"));
    assert_eq!(with_args("run extra").run(cli).exit_code(), 2);
}

#[test]
fn invoke_runs_each_handler_once_and_returns_its_own_error() {
    let mut cli = build_tool();
    cli.handler(|_| Err(std::fmt::Error.into()));
    let mut args = with_args("").parse(cli).into_value();
    assert!(args.invoke().unwrap_err().is::<std::fmt::Error>());
    assert!(args.invoke().is_ok());
}

#[test]
fn settings_are_inherited_and_overridden_field_by_field() {
    let mut cli = build_tool();
    let layout = FormatterSettings::new().indent_increment(4).col_spacing(3);
    cli.settings().help_option_names("-h, --help").show_default(true).formatter(layout);
    cli.settings().normalize_tokens(str::to_lowercase).auto_envvar_prefix("APP");
    cli.add(subcommand("run").define(|cmd| {
        cmd.settings().formatter(FormatterSettings::new().indent_increment(1));
        cmd.add(option::<u8>("--n").default(1).show_env(true));
    }));
    assert_snapshot(
        "subcommands/settings_are_inherited_and_overridden_field_by_field.txt",
        render_help(cli, "RUN"),
    );
}

#[test]
fn subcommands_config_is_asked_before_its_parents() {
    let mut cli = build_tool();
    let inherited = DefaultMap::new().value("a", "1").value("b", "1");
    cli.settings().default_map(DefaultMap::new().subcommand("run", inherited));
    let values = cli.subcommands([subcommand("run").define(|cmd| {
        cmd.settings().default_map(DefaultMap::new().value("b", "2"));
        let keys = ["-a", "-b"].map(|name| cmd.add(option::<u8>(name).required()));
        yields(move |args| keys.map(|key| args[key]))
    })]);
    assert_eq!(with_args("run").parse(cli).into_value().take(values), [1, 2]);
}

#[test]
fn command_is_built_from_owned_strings() {
    let mut cli = Command::new(String::from("tool"));
    let plugins = (0..3).map(|n| {
        subcommand(format!("p{n}"))
            .help(format!("Plugin {n}."))
            .section(format!("Set {n}"))
            .define(move |cmd| cmd.add(option::<u8>(format!("--n{n}")).required()))
    });
    let value = cli.subcommands(plugins);
    assert_eq!(with_args("p2 --n2 7").parse(cli).into_value().take(value), 7);
}
