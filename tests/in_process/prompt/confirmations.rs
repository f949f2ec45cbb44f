//! `prompt_from` and `abort_on_decline`.

use argloom::derive::Parser;
use argloom::testing::Keystroke::*;
use argloom::testing::Runner;
use argloom::*;
use support::config::{self, ConfigTree, PROJECT, USER};
use support::{RunnerExt, build_piped_tool, build_tool, into_result, with_args};

const UNCONFIRMED: &str = "this needs confirmation. Pass '--yes' to proceed without a prompt.";

fn declare_yes() -> Param<bool, bool> {
    flag("-y, --yes").abort_on_decline()
}

fn with_answers(args: &str, answers: &str) -> Runner {
    with_args(args).terminal(true).stdin(answers)
}

/// The confirmation is declared first, to show that it is asked last.
#[derive(Debug, Parser, PartialEq)]
#[command(name = "tool", show_replay)]
struct Destroy {
    #[arg(long, abort_on_decline, prompt_from(name, |name| format!("Destroy {name}?")))]
    yes: bool,
    #[arg(long, prompt = "Name")]
    name: String,
}

args! {
    #[derive(Debug)]
    struct DestroyArgs {
        name: String = option("--name").prompt("Name").required(),
        yes: bool = flag("--yes").prompt_from(name, |name| format!("Destroy {name}?")).abort_on_decline(),
    } => |cli| { cli.name("tool").show_replay(); }
}

#[test]
fn confirmation_is_last_and_the_replay_follows_it_with_the_flag() {
    let expected = "Name: web\nDestroy web? [y/N]: y\n\
        To do this again without questions:\n  tool --name=web --yes\n";
    let runner = with_answers("", "web\ny\n");
    let derived = runner.parse_as::<Destroy>();
    assert_eq!(derived.stderr(), expected);
    assert_eq!(derived.into_value(), Destroy { yes: true, name: "web".into() });
    let declared = runner.parse_as::<DestroyArgs>();
    assert_eq!(declared.stderr(), expected);
    let DestroyArgs { name, yes } = declared.into_value();
    assert_eq!((name.as_str(), yes), ("web", true));
}

#[test]
fn no_an_empty_answer_and_end_of_input_abort_without_a_replay() {
    for (input, echo) in [("n\n", "n"), ("NO\n", "NO"), ("\n", ""), ("", "")] {
        let parsed = with_answers("--name web", input).parse_as::<Destroy>();
        assert_eq!(parsed.stderr(), format!("Destroy web? [y/N]: {echo}\nerror: aborted.\n"));
        assert_eq!((parsed.exit_code(), parsed.error().unwrap().kind()), (1, ErrorKind::Aborted));
    }
}

#[test]
fn flag_skips_the_question_and_is_required_where_nothing_can_be_asked() {
    assert_eq!(with_answers("-y", "").parse_one(declare_yes()), Ok(true));
    assert_eq!(with_args("").stdin("y\n").parse_one(declare_yes()), Err(UNCONFIRMED.into()));
    assert_eq!(with_args("").prompt_one(declare_yes()), Err(UNCONFIRMED.into()));
    assert_eq!(
        with_args("").parse_one(declare_yes().env("YES")),
        Err(format!("{UNCONFIRMED} It can also be set with YES."))
    );
    let mut cli = build_tool();
    cli.add(declare_yes());
    cli.add(no_input_flag());
    let parsed = with_answers("--no-input", "y\n").parse(cli);
    assert_eq!((parsed.exit_code(), into_result(parsed).err().unwrap()), (2, UNCONFIRMED.into()));
}

#[test]
fn only_yes_confirms_whatever_the_parser_of_the_flag() {
    let declare = || flag_with("--yes", |_| Ok::<_, String>(true)).abort_on_decline();
    let mut cli = build_tool();
    cli.add(declare());
    let parsed = with_answers("", "maybe\nyes\n").parse(cli);
    assert_eq!(
        (parsed.exit_code(), parsed.stderr()),
        (0, "Continue? [y/N]: maybe\nerror: answer yes or no.\nContinue? [y/N]: yes\n")
    );
    assert_eq!(
        with_args("").stdin("maybe\nyes\n").prompt_one(declare()),
        Err("cannot read an answer for '--yes': answer yes or no.".into())
    );
}

#[test]
fn flag_that_a_source_turns_off_is_asked_for() {
    for (args, env_value) in [("", "0"), ("--no-yes", "1")] {
        let declare = || flag("--yes / --no-yes").env("YES").default(true).abort_on_decline();
        let run = |answer| with_answers(args, answer).env("YES", env_value);
        assert_eq!(run("n\n").parse_one(declare()), Err("aborted.".into()));
        let mut cli = build_tool();
        let yes = cli.add(declare());
        let context = run("y\n").parse(cli).into_value();
        assert_eq!((context[yes], context.source(yes)), (true, Source::Prompt));
        assert_eq!(context.replay().unwrap().to_string(), "tool --yes");
    }
}

#[test]
fn users_config_can_confirm_and_a_projects_can_set_only_the_inputs_of_the_text() {
    let tree = ConfigTree::new().with(PROJECT, "yes = true\nname = 'web'").with(USER, "");
    let run = || {
        let mut cli = config::build_tool();
        let name = cli.add(option::<String>("--name").default("none"));
        cli.add(declare_yes().prompt_from(name, |name| format!("Destroy {name}?")));
        tree.runner("").terminal(true).stdin("n\n").run(cli)
    };
    for user_file in ["", "yes = false"] {
        std::fs::write(tree.path(USER), user_file).unwrap();
        let output = run();
        assert!(output.stderr().contains("'yes' cannot be set in a project's config file"));
        assert!(output.stderr().ends_with("\nDestroy web? [y/N]: n\nerror: aborted.\n"));
    }
    std::fs::write(tree.path(USER), "yes = true").unwrap();
    assert_eq!(run().exit_code(), 0);
}

#[test]
fn invalid_line_gets_neither_the_question_nor_advice_to_pass_the_flag() {
    for args in ["--count x", "--unknown", "-a -b", "--token-file - --input -"] {
        for is_terminal in [false, true] {
            let mut cli = build_tool();
            cli.add(declare_yes());
            cli.add(option::<u8>("--count"));
            cli.add(option::<String>("--token").or_file());
            cli.add(option::<std::path::PathBuf>("--input").exists());
            let pair = (cli.add(flag("-a")), cli.add(flag("-b")));
            cli.constrain(mutually_exclusive(), pair);
            let is_terminal = is_terminal && !args.contains("--token");
            let output = with_args(args).terminal(is_terminal).stdin("y\n").run(cli);
            assert_eq!(output.exit_code(), 2, "{args}");
            assert!(!output.stderr().contains("Continue?") && !output.stderr().contains("--yes"));
        }
    }
}

#[test]
fn confirmations_follow_the_prompts_of_the_subcommand() {
    let mut cli = build_piped_tool();
    cli.add(declare_yes().prompt("Sure?"));
    cli.add(subcommand("drop").define(|cmd| {
        cmd.add(flag("--force").prompt("Really?").abort_on_decline());
        cmd.add(option::<String>("--table").prompt("Table"));
    }));
    let parsed = with_args("drop").stdin("users\ny\ny\n").parse(cli);
    assert_eq!(parsed.stderr(), "Table: \nSure? [y/N]: \nReally? [y/N]: \n");
    let replay = parsed.into_value().replay().unwrap();
    assert_eq!(replay.to_string(), "tool --yes drop --table=users --force");
}

#[test]
fn escape_goes_back_recomputes_the_text_and_forgets_a_typed_yes() {
    let runner = Runner::new().typing("web\ny").press([Escape]).typing("2\n\n");
    let parsed = runner.parse_as::<Destroy>();
    assert_eq!(parsed.exit_code(), 1);
    let last = parsed.screens().last().unwrap();
    assert!(last.starts_with("* Name: web2\n? Destroy web2? [y/N]"), "{last}");
}

#[test]
fn escape_withdraws_an_earlier_confirmation() {
    let mut cli = build_tool();
    cli.add(declare_yes());
    cli.add(flag("--force").prompt("Really?").abort_on_decline());
    let runner = Runner::new().typing("y\n").press([Escape]).typing("\ny\n");
    assert_eq!(runner.get_errors(cli), "aborted.");
}

#[test]
fn default_or_implied_value_skips_the_question() {
    for implies in [false, true] {
        let build = || {
            let mut cli = build_tool();
            let is_dry_run = is_set(cli.add(flag("--dry-run")));
            cli.add(match implies {
                true => declare_yes().set_if(is_dry_run, true),
                false => declare_yes().default_if(is_dry_run, true),
            });
            cli
        };
        assert_eq!(with_args("--dry-run").get_errors(build()), "");
        assert_eq!(with_args("").get_errors(build()), UNCONFIRMED);
    }
}

#[test]
fn constraint_on_the_flag_keeps_it_out_of_the_replay_and_does_not_skip_the_question() {
    let build = || {
        let mut cli = build_tool();
        let name = cli.add(option::<String>("--name"));
        cli.add(declare_yes().requires(name));
        cli
    };
    assert_eq!(with_answers("", "n\n").get_errors(build()), "aborted.");
    let replay = with_answers("", "y\n").parse(build()).into_value().replay().unwrap();
    assert_eq!(replay.to_string(), "tool");
    assert!(replay.omitted().eq(["--yes"]));
}

#[test]
fn confirmation_of_an_optional_group_is_needed_only_if_the_group_is_given() {
    let build = || {
        let mut cli = build_tool();
        cli.optional(|cli| (cli.add(flag("--purge")), cli.add(declare_yes())));
        cli
    };
    assert_eq!(with_args("").get_errors(build()), "");
    assert_eq!(with_args("--purge").get_errors(build()), UNCONFIRMED);
}

#[test]
fn disabled_confirmation_is_not_needed() {
    #[derive(Debug, Parser)]
    struct Deploy {
        #[arg(long, prompt = "Stage", choices = ["dev", "prod"])]
        stage: String,
        #[arg(long, abort_on_decline, enabled_if = equals(stage, "prod"))]
        yes: bool,
    }
    let parse = |runner: Runner| into_result(runner.parse_as::<Deploy>()).map(|it| it.yes);
    assert_eq!(parse(with_args("--stage dev")), Ok(false));
    assert_eq!(parse(with_args("--stage prod")), Err(UNCONFIRMED.into()));
    assert_eq!(parse(with_answers("", "dev\n")), Ok(false));
    assert_eq!(parse(with_answers("", "prod\ny\n")), Ok(true));
}

#[test]
fn origins_table_shows_the_confirmation_without_asking_it() {
    let mut cli = build_tool();
    cli.add(declare_yes());
    cli.add(origins_flag());
    let output = with_answers("--show-origins", "").run(cli);
    assert_eq!((output.exit_code(), output.stderr()), (0, ""));
    assert_eq!(output.stdout(), "tool:\n  --yes  -  a prompt may ask for it\n");
}

#[test]
fn handler_can_ask_a_confirmation_that_aborts() {
    for (answer, exit_code) in [("y\n", 0), ("n\n", 1)] {
        let mut cli = build_tool();
        cli.handler(|args| {
            assert!(args.ask(confirmation("Sure?").abort_on_decline())?);
            Ok(())
        });
        assert_eq!(with_answers("", answer).run(cli).exit_code(), exit_code);
    }
}

#[test]
fn computed_text_is_escaped() {
    let runner = with_answers("", "n\n").args(["--name", "a\x1b[8m\nb\u{202e}"]);
    let stderr = runner.parse_as::<Destroy>().stderr().to_owned();
    assert!(stderr.starts_with(r"Destroy a\u{1b}[8m\nb\u{202e}? [y/N]"), "{stderr}");
}

#[test]
fn text_is_not_computed_from_a_masked_value() {
    let declarations: [fn(&mut Command) -> Key<String>; 3] = [
        |cli| cli.add(option("--token").env("TOKEN").secret().required()),
        |cli| cli.add(option("--token").env("TOKEN").hide_env_values(true).required()),
        |cli| {
            let token = cli.add(option::<String>("--token").env("TOKEN").secret().required());
            cli.add(option("--url").default_from(token, |token| format!("https://{token}@host")))
        },
    ];
    for declare in declarations {
        let mut cli = build_piped_tool();
        let input = declare(&mut cli);
        cli.add(option::<u8>("--port").prompt_from(input, String::clone));
        cli.add(option::<u8>("--jobs").prompt_from(input, String::clone).prompt("Jobs"));
        cli.add(declare_yes().prompt_from(input, String::clone));
        let output = with_args("").env("TOKEN", "hunter2").stdin("\n\ny\n").run(cli);
        assert_eq!(output.stderr(), "--port: \nJobs: \nContinue? [y/N]: \n");
    }
}

#[test]
fn verify_warns_of_a_text_that_reads_a_secret() {
    let mut cli = build_tool();
    let token = cli.add(option::<Secret>("--token").required());
    cli.add(declare_yes().prompt_from(token, |token| token.expose().to_owned()));
    let report = cli.verify();
    let warnings: Vec<String> = report.warnings().iter().map(ToString::to_string).collect();
    assert!(
        matches!(&warnings[..], [only] if only.contains("the secret '--token'")),
        "{warnings:?}"
    );
}

#[test]
fn inputs_of_a_text_are_resolved_first() {
    #[derive(Parser)]
    struct Login {
        #[arg(long, prompt_from((user, host), |(user, host)| format!("PIN of {user} at {host:?}")))]
        pin: u32,
        #[arg(long, prompt = "User")]
        user: String,
        #[arg(long, prompt_if_needed = "Host")]
        host: Option<String>,
    }
    let parsed = with_answers("", "ann\n7\n").parse_as::<Login>();
    assert_eq!(parsed.stderr(), "User: ann\nPIN of ann at None: 7\n");
    let Login { pin, user, host } = parsed.into_value();
    assert_eq!((pin, user.as_str(), host), (7, "ann", None));
}

#[test]
fn prefix_follows_a_computed_text() {
    let mut cli = build_piped_tool();
    cli.prefixed("src", |cli| {
        let host = cli.add(option::<String>("--host").default("db"));
        cli.add(option::<u16>("--port").prompt_from(host, |host| format!("Port of {host}")))
    });
    assert_eq!(with_args("").stdin("1\n").run(cli).stderr(), "Port of db (src): \n");
}

#[test]
fn each_link_of_a_chain_has_its_own_confirmation() {
    #[derive(Debug, derive::Subcommand)]
    enum Step {
        Drop {
            table: String,
            #[arg(long, abort_on_decline, prompt_from(table, |table| format!("Drop {table}?")))]
            yes: bool,
        },
    }
    #[derive(Debug, Parser)]
    #[command(name = "tool", show_replay)]
    struct Migrate {
        #[command(subcommand)]
        steps: Vec<Step>,
    }
    let run = |answers| with_answers("drop a drop b --yes drop c", answers).parse_as::<Migrate>();
    assert_eq!(
        run("y\nn\n").stderr(),
        "drop (command 1 of 3)\nDrop a? [y/N]: y\n\
         drop (command 3 of 3)\nDrop c? [y/N]: n\nerror: aborted.\n"
    );
    let parsed = run("y\ny\n");
    assert!(
        parsed.stderr().ends_with("  tool drop a --yes drop b --yes drop c --yes\n"),
        "{parsed:?}"
    );
    assert!(parsed.into_value().steps.iter().all(|Step::Drop { yes, .. }| *yes));
}

#[test]
fn answer_does_not_enable_a_part_that_depends_on_the_flag() {
    for (args, expected) in [("", None), ("--yes", Some(3))] {
        let mut cli = build_tool();
        let yes = cli.add(declare_yes());
        let part =
            cli.enabled_if(has_value(yes), |cmd| cmd.add(option::<u8>("--retries").default(3)));
        assert_eq!(with_answers(args, "y\n").parse(cli).into_value().take(part), expected);
    }
}
