//! The wizard of `--interactive`.

use argloom::testing::Keystroke::*;
use argloom::testing::{Parsed, Runner};
use argloom::*;
use support::{CallCounter, RunnerExt, build_tool, with_args};

fn build_wizard() -> Command {
    let mut cli = build_tool();
    cli.add(interactive_flag());
    cli
}

fn build_vcs() -> Command {
    let mut cli = build_wizard();
    cli.add(counter::<u8>("-v, --verbose").global().help("Log more."));
    cli.add(no_input_flag());
    cli.add(subcommand("clone").help("Copy a repository.").section("Start").define(|cli| {
        cli.add(argument::<String>("URL").required());
        cli.add(option::<u32>("--depth").default(1).help("Commits to fetch."));
        cli.add(flag("--bare"));
        cli.add(flag("--trace").hidden());
    }));
    cli.add(subcommand("remote").help("Manage remotes.").section("Share").define(|cli| {
        cli.add(subcommand("list"));
        cli.add(subcommand("remove").alias("rm").define(|cli| {
            cli.add(argument::<String>("NAME").required());
        }));
    }));
    cli.add(subcommand("gc").hidden());
    cli
}

fn with_keys(args: &str, keys: &str) -> Runner {
    with_args(args).typing(keys)
}

fn with_lines(args: &str, lines: &str) -> Runner {
    with_args(args).terminal(true).stdin(lines)
}

/// The command line that the wizard printed last.
#[track_caller]
fn get_printed_line<T>(parsed: &Parsed<T>) -> &str {
    assert_eq!(parsed.exit_code(), 0, "{}", parsed.stderr());
    parsed.stderr().lines().last().unwrap().trim()
}

#[track_caller]
fn build_line(runner: Runner, cli: Command) -> String {
    get_printed_line(&runner.parse(cli)).to_owned()
}

fn get_last_screen(runner: Runner, cli: Command) -> String {
    runner.run(cli).screens().last().unwrap().clone()
}

#[test]
fn asks_for_subcommand_then_required_then_checked_parameters() {
    let output = with_keys("--interactive", "\rssh://a\rbare depth \r5\r").run(build_vcs());
    let expected = "\
* Command: clone
* URL: ssh://a
* Options to set: --depth, --bare
* --depth: 5
To do this again without questions:
  tool clone ssh://a --depth=5 --bare
";
    assert_eq!(output.stderr(), expected);
}

#[test]
fn menu_has_sections_and_no_hidden_or_help_subcommand() {
    let expected = "\
? Command:
  Start:
> clone   Copy a repository.
  Share:
  remote  Manage remotes.
  Up and Down move, typing filters
";
    assert_eq!(get_last_screen(with_keys("--interactive", ""), build_vcs()), expected);
}

#[test]
fn checklist_omits_hidden_builtin_and_typed_parameters() {
    let expected = "\
? Options to set:
> [ ] --depth    Commits to fetch.
  Global options:
  [ ] --verbose  Log more.
  Space toggles, Right checks all, Left none, Enter accepts, typing filters
";
    assert_eq!(
        get_last_screen(with_keys("clone a --bare --interactive", ""), build_vcs()),
        expected
    );
}

#[test]
fn typed_arguments_are_kept() {
    let runner = with_keys("-vv --interactive remote", "rm\rorigin\r");
    assert_eq!(build_line(runner, build_vcs()), "tool -vv remote remove origin");
}

#[test]
fn escape_returns_from_a_parameter_through_each_menu() {
    let runner = with_keys("--interactive", "remote\rremove\r").press([Escape, Escape, Ctrl('u')]);
    let output = runner.typing("clone\ra\r\r").run(build_vcs());
    assert!(output.stderr().starts_with("* Command: clone\n* URL: a\n"), "{}", output.stderr());
    assert!(output.stderr().ends_with("  tool clone a\n"));
}

#[test]
fn escape_returns_to_the_checklist_and_unchecking_undoes_a_flag() {
    let runner = with_keys("clone a --interactive", "bare depth \r").press([Escape]);
    assert_eq!(build_line(runner.typing("bare \r7\r"), build_vcs()), "tool clone a --depth=7");
}

#[test]
fn going_back_to_a_menu_keeps_lazy_defaults_and_loaded_config() {
    let (calls, mut cli) = (CallCounter::default(), build_vcs());
    let address = std::net::Ipv4Addr::LOCALHOST;
    let bind = cli.add(option("--bind").default_with(calls.wrap_default(address)));
    let port = cli.add(option::<u16>("--port").required());
    let file = cli.add(option::<String>("--config").default("site"));
    cli.config_from(file, |_| Ok(DefaultMap::new().value("port", "80")));
    let runner = with_keys("--interactive", "\r").press([Escape]).typing("\ra\r\r");
    let args = runner.parse(cli).into_value();
    assert_eq!((args[bind], args[port], calls.count()), (address, 80, 1));
}

#[test]
fn line_mode_lists_the_rows_and_reads_their_names() {
    let output = with_lines("--interactive", "clon\nclone\na\n-v, depth\n2\n\n").run(build_vcs());
    let expected = "\
Start:
  clone   Copy a repository.
Share:
  remote  Manage remotes.
Command: clon
error: 'clon' is not in the list. Did you mean 'clone'?
Command: clone
URL: a
  --depth    Commits to fetch.
  --bare
Global options:
  --verbose  Log more.
Options to set (a list, with commas or spaces between items): -v, depth
Log more.
--verbose: 2
Commits to fetch.
--depth [1]: \n\
To do this again without questions:
  tool --verbose --verbose clone a
";
    assert_eq!(output.stderr(), expected);
}

#[test]
fn flag_is_an_error_where_no_prompt_is_possible() {
    assert_eq!(
        with_args("--interactive").stdin("clone\n").get_errors(build_vcs()),
        "'--interactive' needs a terminal to ask its questions."
    );
    assert_eq!(
        with_keys("--interactive --no-input", "").get_errors(build_vcs()),
        "'--interactive' cannot be used while prompts are disabled."
    );
}

#[test]
fn piped_answers_that_end_early_name_what_is_missing() {
    for (answers, expected) in [("", "missing command."), ("clone\n", "missing argument 'URL'.")] {
        let mut cli = build_vcs();
        cli.settings().prompt_mode(PromptMode::Always);
        assert_eq!(with_args("--interactive").stdin(answers).get_errors(cli), expected);
    }
}

#[test]
fn help_and_typed_errors_come_before_any_question() {
    let output = with_keys("--interactive --help", "").run(build_vcs());
    assert!(output.stdout().contains("--interactive  Ask for the rest of the command line"));
    for (args, expected) in [("--oops", "'--oops'"), ("--jobs x", "invalid value 'x'")] {
        let mut cli = build_vcs();
        cli.add(option::<u8>("--jobs"));
        cli.add(option::<u8>("--level").required());
        let parsed = with_keys(args, "").args(["--interactive"]).parse(cli);
        let error = parsed.error().unwrap();
        assert!(error.faults().len() == 1 && error.to_string().contains(expected), "{error}");
        assert!(parsed.screens().is_empty());
    }
}

#[test]
fn secret_is_never_displayed() {
    let mut cli = build_wizard();
    cli.add(option::<String>("--key").secret());
    let token = cli.add(option::<String>("--token").secret().required());
    let parsed = with_keys("--key=hunter1 --interactive", "hunter2\r").parse(cli);
    assert!(parsed.stderr().ends_with("except for --key and --token:\n  tool\n"));
    assert!(!(parsed.screens().concat() + parsed.stderr()).contains("hunter"));
    assert_eq!(parsed.into_value()[token], "hunter2");
}

fn build_server() -> Command {
    let mut cli = build_wizard();
    let mode = cli.add(option::<String>("--mode").choices(["dev", "test", "prod"]).default("dev"));
    let cert = cli.add(option::<String>("--cert"));
    let key = cli.add(option::<String>("--key"));
    let (quiet, loud) = (cli.add(flag("--quiet")), cli.add(flag("--loud")));
    cli.constrain(all_or_none(), (cert, key));
    cli.constrain(when(equals(mode, "dev")).then(accept_none()), cert);
    cli.constrain(mutually_exclusive(), (quiet, loud));
    cli
}

#[test]
fn checked_option_brings_the_questions_that_it_needs() {
    let output = with_lines("--interactive", "cert\nprod\nc\nk\n").run(build_server());
    assert!(output.stderr().contains("--mode (test, prod): prod\n"), "{}", output.stderr());
    assert!(output.stderr().ends_with("tool --mode=prod --cert=c --key=k\n"));
}

#[test]
fn checklist_omits_what_typed_arguments_exclude() {
    let screen = get_last_screen(with_keys("--mode dev --interactive", ""), build_server());
    assert!(screen.contains("--quiet") && !screen.contains("--cert") && !screen.contains("--key"));
}

#[test]
fn conflicting_selection_is_rejected() {
    let runner = with_keys("--interactive", "quiet loud \r");
    let screen = get_last_screen(runner.clone(), build_server());
    assert!(screen.contains("error: that selection cannot satisfy these constraints:"), "{screen}");
    assert_eq!(build_line(runner.typing("quiet \r"), build_server()), "tool --loud");
}

#[test]
fn required_alternatives_are_a_menu() {
    let build = || {
        let mut cli = build_wizard();
        let (all, name) = (cli.add(flag("--all")), cli.add(option::<String>("--name")));
        cli.constrain(require_one(), (all, name));
        cli
    };
    assert_eq!(build_line(with_keys("--interactive", "\r"), build()), "tool --all");
    assert_eq!(build_line(with_keys("--interactive", "name\ra\r"), build()), "tool --name=a");
    let output = with_lines("--interactive", "n\na\n").run(build());
    assert!(output.stderr().ends_with("without questions:\n  tool --name=a\n"));
}

#[test]
fn operands_of_require_any_lead_the_checklist_and_one_must_be_checked() {
    let build = || {
        let mut cli = build_wizard();
        cli.add(flag("--quiet"));
        let [title, owner] = ["--title", "--owner"].map(|name| cli.add(option::<String>(name)));
        let unassign = cli.add(flag("--unassign"));
        cli.constrain(require_any(), (title, owner, unassign));
        cli.constrain(mutually_exclusive(), (owner, unassign));
        cli
    };
    let expected = "\
? Options to set:
  At least one is required:
> [ ] --title
  [ ] --owner
  [ ] --unassign
  Options:
  [ ] --quiet
";
    let screen = get_last_screen(with_keys("--interactive", ""), build());
    assert!(screen.starts_with(expected), "{screen}");
    assert_eq!(build_line(with_keys("--interactive", "owner \ra\r"), build()), "tool --owner=a");

    let parsed = with_lines("--interactive", "quiet\ntitle unassign\nt\n").parse(build());
    assert!(
        parsed.stderr().contains("error: select at least one of --title, --owner or --unassign.")
    );
    assert_eq!(get_printed_line(&parsed), "tool --title=t --unassign");
}

#[test]
fn menu_omits_a_subcommand_that_typed_arguments_exclude() {
    let mut cli = build_vcs();
    let offline = cli.add(flag("--offline"));
    let is_clone = cli.subcommand_is("clone");
    cli.constrain(when(is_clone).then(accept_none()), offline);
    let screen = get_last_screen(with_keys("--offline --interactive", ""), cli);
    assert!(screen.contains("remote") && !screen.contains("clone"), "{screen}");
}

#[test]
fn later_positional_argument_needs_the_earlier_one() {
    let mut cli = build_wizard();
    cli.add(argument::<String>("FROM").default("a"));
    cli.add(argument::<String>("TO"));
    let parsed = with_lines("--interactive", "to\n\nb\nc\n").parse(cli);
    assert!(parsed.stderr().contains("an answer is needed"));
    assert_eq!(get_printed_line(&parsed), "tool b c");
}

#[test]
fn optional_and_default_subcommands_are_the_empty_answer() {
    let mut cli = build_wizard();
    cli.subcommand_optional(true).add(subcommand("run"));
    assert_eq!(build_line(with_keys("--interactive", "\r"), cli), "tool");

    for (keys, expected) in [("\r", "tool serve"), ("build\r", "tool build")] {
        let mut cli = build_wizard();
        cli.add(subcommand("build"));
        cli.add(subcommand("serve").default());
        assert_eq!(build_line(with_keys("--interactive", keys), cli), expected);
    }
}

#[test]
fn declared_prompts_are_asked_and_the_replay_is_printed_once() {
    let mut cli = build_wizard();
    cli.show_replay().add(option::<String>("--name").prompt("Name").default("a"));
    cli.add(flag("--color / --no-color").default(true));
    let output = with_keys("--interactive", "\r \rn\r").run(cli);
    let expected = "\
* Name: a
* Options to set: --color
* --color: no
To do this again without questions:
  tool --no-color --name=a
";
    assert_eq!(output.stderr(), expected);
}

#[test]
fn confirmation_is_asked_last_and_goes_back_to_the_menu() {
    let mut cli = build_wizard();
    cli.add(subcommand("wipe").define(|cli| _ = cli.add(flag("--yes").abort_on_decline())));
    cli.add(subcommand("list"));
    let runner = with_keys("--interactive", "\r").press([Escape]).typing("\ry\r");
    assert_eq!(build_line(runner, cli), "tool wipe --yes");
}

#[test]
fn warning_of_a_subcommand_is_erased_by_going_back() {
    let build = || {
        let mut cli = build_vcs();
        cli.add(subcommand("old").deprecated("Use clone."));
        cli
    };
    let runner = with_keys("--interactive", "old\r");
    assert!(get_last_screen(runner.clone(), build()).contains("Use clone."));
    let output = runner.press([Escape, Ctrl('u')]).typing("clone\ra\r\r").run(build());
    assert!(!output.stderr().contains("Use clone."), "{}", output.stderr());
}

fn build_pipeline() -> Command {
    let mut cli = build_wizard();
    cli.add(flag("--verbose").global());
    cli.chain(|cli| {
        cli.subcommands([
            subcommand("resize").define(|cli| cli.add(option::<u32>("-w").required())),
            subcommand("blur").define(|cli| cli.add(option::<u32>("-r").default(1))),
        ])
    });
    cli
}

#[test]
fn chain_asks_for_links_until_the_user_ends_it() {
    let runner = with_keys("--interactive", "resize\rresize\r").press([Escape, Ctrl('u')]);
    let runner = runner.typing("blur\rresize\r\r").typing(" \r10\r \r2\r20\r");
    let expected = "tool --verbose resize -w=10 blur -r=2 resize -w=20";
    assert_eq!(build_line(runner, build_pipeline()), expected);
}

#[test]
fn chain_completes_the_typed_links() {
    let runner = with_lines("blur -r 3 resize --interactive", "blur\n\n\n10\n\n");
    assert_eq!(build_line(runner, build_pipeline()), "tool blur -r 3 resize -w=10 blur");
}

#[test]
fn args_macro_has_the_wizard() {
    argloom::args! {
        struct Greet {
            name: String = argument("NAME").required(),
        } => |cli| {
            cli.name("greet").add(interactive_flag());
        }
    }
    let parsed = with_keys("--interactive", "Ada\r").parse_as::<Greet>();
    assert_eq!(get_printed_line(&parsed), "greet Ada");
    assert_eq!(parsed.into_value().name, "Ada");
}

#[cfg(feature = "derive")]
mod derived {
    use super::*;
    use argloom::derive::{Args, Parser, Subcommand};

    #[derive(Debug, PartialEq, Parser)]
    #[command(name = "tool", interactive_flag, args_conflicts_with_subcommands = true)]
    struct Cli {
        #[arg(long, global = true)]
        verbose: bool,
        #[arg(long)]
        local: bool,
        #[command(subcommand)]
        action: Action,
    }

    #[derive(Debug, PartialEq, Subcommand)]
    enum Action {
        #[command(arg_required_else_help = true)]
        Show {
            #[arg(long, exclusive = true)]
            all: bool,
        },
    }

    #[derive(Debug, PartialEq, Parser)]
    #[command(name = "deploy", interactive_flag)]
    struct Deploy {
        #[command(flatten)]
        provider: Provider,
        #[arg(long)]
        force: bool,
    }

    #[derive(Debug, PartialEq, Args)]
    #[group(tag = "provider", default_value = "local")]
    enum Provider {
        Local,
        Ec2 {
            #[arg(long)]
            region: Option<String>,
            #[arg(long)]
            spot: bool,
        },
        Gce {
            #[arg(long)]
            region: Option<String>,
            #[arg(long)]
            project: String,
        },
    }

    #[test]
    fn tag_is_asked_before_the_options_of_its_variant() {
        let parsed = with_keys("--interactive", "gce\ratlas\rregion \reu\r").parse_as::<Deploy>();
        assert_eq!(get_printed_line(&parsed), "deploy --provider=gce --project=atlas --region=eu");
        assert!(!parsed.screens().concat().contains("--spot"));
        let (region, project) = (Some("eu".into()), "atlas".into());
        assert_eq!(parsed.into_value().provider, Provider::Gce { region, project });
    }

    #[test]
    fn printed_line_parses_under_clap_keys_that_count_arguments() {
        for (args, keys, expected) in [
            ("--interactive", "\rverbose \r", "tool show --verbose"),
            ("--interactive show", "all \r", "tool show --all"),
            ("show --all --interactive", "\r", "tool show --all"),
            // An empty selection is rejected.
            ("show --interactive", "\rall \r", "tool show --all"),
        ] {
            let parsed = with_keys(args, keys).parse_as::<Cli>();
            assert_eq!(get_printed_line(&parsed), expected);
            assert!(!parsed.screens().concat().contains("--local"));
            let again = with_args(expected.trim_prefix("tool")).parse_as::<Cli>();
            assert_eq!(parsed.into_value(), again.into_value());
        }
    }
}
