//! Which questions are asked, and what their answers mean.

use std::io::{Read, Write};

use argloom::testing::Runner;
use argloom::types::Shape;
use argloom::*;
use support::{CallCounter, RunnerExt, build_piped_tool, into_result, with_args};

use super::list_prompts;

fn with_piped(answers: &str) -> Runner {
    Runner::new().stdin(answers)
}

fn with_typed(answers: &str) -> Runner {
    with_piped(answers).terminal(true)
}

/// What is shown while one parameter is asked for, and its value.
#[track_caller]
fn ask<T: 'static, V: Shape<T>>(runner: Runner, param: Param<T, V>) -> (String, V) {
    let mut cli = build_piped_tool();
    let key = cli.add(param);
    let parsed = runner.parse(cli);
    assert_eq!(parsed.stdout(), "");
    (parsed.stderr().to_owned(), parsed.into_value().take(key))
}

fn declare_name() -> Param<String> {
    option("--name").prompt("Name")
}

fn build_login() -> Command {
    let mut cli = build_piped_tool();
    let token = cli.add(option::<Secret>("--token").env("TOKEN").prompt("Token"));
    let user = cli.add(option::<String>("--user").prompt("User"));
    let password = cli.add(option::<Secret>("--password").prompt("Password"));
    cli.constrain(require_one(), (token, require_all().of((user, password))));
    cli
}

#[test]
fn question_shows_choices_and_default() {
    let provider = option::<String>("-p").choices(["ec2", "gce"]).prompt("Provider").default("gce");
    assert_eq!(
        ask(with_piped("\n"), provider),
        ("Provider (ec2, gce) [gce]: \n".into(), "gce".into())
    );
    let wait = option::<f64>("-w").prompt("Wait").default_text("1e1");
    assert_eq!(ask(with_piped("\n"), wait), ("Wait [1e1]: \n".into(), 10.0));
}

#[test]
fn flag_is_a_yes_or_no_question() {
    let force = || flag("--force / --keep").prompt("Force");
    assert_eq!(ask(with_piped("YES\n"), force()), ("Force [y/N]: \n".into(), true));
    assert_eq!(ask(with_piped("\n"), force().default(true)), ("Force [Y/n]: \n".into(), true));
    assert_eq!(ask(with_piped("\n"), force().optional()), ("Force [y/n]: \n".into(), None));
    assert_eq!(
        ask(with_piped("n\n"), force().optional().required()),
        ("Force [y/n]: \n".into(), false)
    );
    assert_eq!(ask(with_args("--keep"), force()), (String::new(), false));
}

#[test]
fn answer_is_trimmed_unless_secret() {
    assert_eq!(ask(with_piped(" a b \n"), declare_name().required()).1, "a b");
    assert_eq!(
        ask(with_typed(" a b \n"), declare_name().secret().required()),
        ("Name: \n".into(), " a b ".into())
    );
}

#[test]
fn answer_for_a_list_or_tuple_is_split() {
    assert_eq!(ask(with_piped("a,  b\n"), declare_name().multiple()).1, ["a", "b"]);
    assert_eq!(ask(with_piped("a 1\n"), declare_name().pair::<u8>()).1, Some(("a".into(), 1)));
}

#[test]
fn parts_of_a_delimited_answer_are_trimmed() {
    assert_eq!(ask(with_piped("a, b\n"), declare_name().multiple().delimiter(',')).1, ["a", "b"]);
}

#[test]
fn empty_answer_skips_what_may_be_absent_and_is_asked_again_otherwise() {
    assert_eq!(ask(with_typed("\n"), declare_name()).1, None);
    assert_eq!(
        ask(with_typed("\nAda\n"), declare_name().required()).0,
        "Name: \nerror: an answer is needed.\nName: Ada\n"
    );
}

#[test]
fn invalid_answer_is_asked_again_on_a_terminal_and_an_error_from_a_pipe() {
    let age = || option::<u8>("--age").prompt("Age").required();
    let reason = "invalid value 'x' for '--age': it is not a whole number.";
    let again = "Age: x\nerror: invalid answer 'x': it is not a whole number.\nAge: 7\n";
    assert_eq!(ask(with_typed("x\n7\n"), age()), (again.into(), 7));
    assert_eq!(with_piped("x\n7\n").prompt_one(age()), Err(reason.into()));
}

#[test]
fn end_of_a_pipe_takes_defaults_or_names_every_option_to_pass() {
    assert_eq!(ask(with_piped(""), declare_name().default("Ada")).1, "Ada");
    let mut cli = build_piped_tool();
    cli.add(declare_name().required());
    cli.add(option::<u8>("--age").env("AGE").prompt("Age").required());
    assert_eq!(
        with_piped("").get_errors(cli),
        "missing option '--name'.\nmissing option '--age'. It can also be set with AGE."
    );
}

#[test]
fn end_of_input_on_a_terminal_aborts() {
    let parsed = with_typed("").parse(build_login());
    assert_eq!(parsed.error().unwrap().kind(), ErrorKind::Aborted);
    assert_eq!((parsed.exit_code(), parsed.stderr()), (1, "Token: \nerror: aborted.\n"));
}

#[test]
fn confirmed_answers_must_match() {
    let pin = || option::<u16>("--pin").prompt("PIN").secret().confirm().required();
    let (round, reason) = ("PIN: \nRepeat to confirm: \n", "the two answers for '--pin' differ.");
    let again = format!("{round}error: the two answers for 'PIN' differ.\n{round}");
    assert_eq!(ask(with_typed("1\n2\n3\n3\n"), pin()), (again, 3));
    assert_eq!(with_piped("1\n2\n").prompt_one(pin()), Err(reason.into()));
    let cut_short = "the input ended before the answer for '--pin' was repeated.";
    assert_eq!(with_piped("1\n").prompt_one(pin()), Err(cut_short.into()));
}

#[test]
fn dependencies_are_asked_first_then_declaration_order() {
    let mut cli = build_piped_tool();
    let [a, _, c] = ["a", "b", "c"].map(|n| cli.add(option::<u8>(format!("-{n}")).prompt(n)));
    cli.default_from(a, c, |c| c.map(|c| c * 2));
    assert_eq!(list_prompts(with_piped("4\n\n\n"), cli), "c: \na [8]: \nb: \n");
}

#[test]
fn what_the_constraints_exclude_is_not_asked() {
    assert_eq!(list_prompts(with_piped("t\n"), build_login()), "Token: \n");
    assert_eq!(
        list_prompts(with_piped("\nann\npw\n"), build_login()),
        "Token: \nUser: \nPassword: \n"
    );
    assert_eq!(
        list_prompts(with_piped("pw\n").args(["--user=ann"]), build_login()),
        "Password: \n"
    );
}

#[test]
fn answer_never_displaces_a_value() {
    assert_eq!(list_prompts(with_piped("").env("TOKEN", "t"), build_login()), "");
}

#[test]
fn dropped_env_var_reopens_the_questions_that_it_excluded() {
    let runner = with_piped("pw\n").env("TOKEN", "t").args(["--user=ann"]);
    assert_eq!(list_prompts(runner, build_login()), "Password: \n");
}

#[test]
fn last_way_to_meet_a_constraint_cannot_be_skipped() {
    assert_eq!(
        list_prompts(with_typed("\n\nann\npw\n"), build_login()),
        "Token: \nUser: \nerror: an answer is needed.\nUser: ann\nPassword: \n"
    );
}

#[test]
fn answer_that_breaks_a_constraint_is_explained_and_asked_again() {
    let mut cli = build_piped_tool();
    let cloud = cli.add(option::<String>("--cloud").prompt("Cloud").required());
    let key = cli.add(option::<String>("--key"));
    cli.constrain(when(equals(cloud, "ec2")).then(require_all()), key);
    assert_eq!(
        list_prompts(with_typed("ec2\ngce\n"), cli),
        "Cloud: ec2\nerror: --key is required with Cloud=ec2.\nCloud: gce\n"
    );
}

#[test]
fn error_that_no_answer_could_fix_comes_before_any_question() {
    for arguments in ["", "run --nope", "run", "run -n x", "run -n1 -a -b"] {
        let mut cli = build_piped_tool();
        cli.add(declare_name());
        cli.add(subcommand("run").define(|cmd| {
            cmd.add(option::<u8>("-n").required());
            let both = [cmd.add(flag("-a")), cmd.add(flag("-b"))];
            cmd.constrain(mutually_exclusive(), both);
        }));
        let expected = if arguments.is_empty() { "Usage:" } else { "error:" };
        assert!(with_args(arguments).run(cli).stderr().starts_with(expected), "{arguments}");
    }
}

#[test]
fn what_a_question_would_supply_is_not_reported_missing_beside_another_error() {
    let mut cli = build_login();
    cli.add(declare_name().required());
    assert_eq!(with_args("--zzz").get_errors(cli), "no such option '--zzz'.");
}

#[test]
fn constraint_of_a_subcommand_affects_its_parents_questions() {
    for (arguments, expected) in [("push", "Name: \n"), ("push --anonymous", "")] {
        let mut cli = build_piped_tool();
        let name = cli.add(declare_name());
        cli.add(subcommand("push").define(move |cmd| {
            let anonymous = cmd.add(flag("--anonymous"));
            cmd.constrain(mutually_exclusive(), (name, anonymous));
        }));
        assert_eq!(list_prompts(with_args(arguments).stdin("Ada\n"), cli), expected);
    }
}

#[test]
fn needed_prompt_is_asked_only_when_the_line_is_invalid_without_it() {
    for (arguments, expected) in [("", ""), ("--tls", "Cert: \n"), ("--tls --dev", "")] {
        let mut cli = build_piped_tool();
        let (tls, dev) = (cli.add(flag("--tls")), cli.add(flag("--dev")));
        let cert =
            option::<String>("--cert").prompt_if_needed("Cert").default_if(is_set(dev), "dev");
        let cert = cli.add(cert);
        cli.constrain(when(is_set(tls)).then(require_all()), cert);
        assert_eq!(with_args(arguments).stdin("c\n").run(cli).stderr(), expected);
    }
}

#[test]
fn needed_prompts_stop_once_the_constraint_is_met() {
    for (answers, expected) in [("1\n", "a: \n"), ("\n1\n", "a: \nb: \n")] {
        let mut cli = build_piped_tool();
        let keys =
            ["a", "b", "c"].map(|n| cli.add(option::<u8>(format!("-{n}")).prompt_if_needed(n)));
        cli.constrain(require_any(), keys);
        assert_eq!(with_piped(answers).run(cli).stderr(), expected);
    }
}

#[test]
fn needed_prompt_stands_in_for_a_lazy_default_that_fails() {
    let user = option::<String>("-u").prompt_if_needed("User").default_with(|| Err("none".into()));
    assert_eq!(ask(with_piped("ann\n"), user), ("User: \n".into(), "ann".into()));
}

#[test]
fn needed_prompt_is_asked_when_a_required_value_depends_on_it() {
    let mut cli = build_piped_tool();
    let name = cli.add(option::<String>("--name").prompt_if_needed("Name"));
    let dest = option::<String>("--dest").maybe_default_from(name, Clone::clone).required();
    let dest = cli.add(dest);
    assert_eq!(
        into_result(with_piped("db\n").parse(cli)).map(|mut args| args.take(dest)),
        Ok("db".into())
    );
}

#[test]
fn lazy_default_is_shown_and_called_once_however_often_it_is_asked() {
    let calls = CallCounter::default();
    let (shown, n) = ask(
        with_typed("x\ny\n\n"),
        option::<u8>("-n").prompt("N").default_with(calls.wrap_default(7)),
    );
    assert_eq!((shown.matches("N [7]: ").count(), n, calls.count()), (3, 7, 1));
}

#[test]
fn answer_decides_an_implied_value_which_is_then_not_asked() {
    for (answers, shown, expected) in [("y\n", "", "never"), ("n\n\n", "Color [auto]: \n", "auto")]
    {
        let mut cli = build_piped_tool();
        let color = cli.add(option::<String>("--color").prompt("Color").default("auto"));
        let ci = cli.add(flag("--ci").prompt("CI"));
        cli.set_if(color, is_set(ci), "never");
        let parsed = with_piped(answers).parse(cli);
        assert_eq!(parsed.stderr(), format!("CI [y/N]: \n{shown}"));
        assert_eq!(parsed.into_value()[color], expected);
    }
}

#[test]
fn optional_part_asks_for_the_rest_only_once_it_is_in_use() {
    for (answers, expected) in [("\n", "Cert: \n"), ("c\nk\n", "Cert: \nKey: \n")] {
        let mut cli = build_piped_tool();
        cli.optional(|cli| {
            cli.add(option::<String>("--cert").prompt("Cert").required());
            cli.add(option::<String>("--key").prompt("Key").required());
        });
        assert_eq!(with_piped(answers).run(cli).stderr(), expected);
    }
}

#[test]
fn opaque_constraint_leaves_the_question_to_be_asked() {
    let mut cli = build_piped_tool();
    let nodes = cli.add(option::<u32>("--nodes").prompt("Nodes").required());
    let sure = cli.add(flag("--sure").prompt_if_needed("Sure"));
    cli.constrain(when(predicate(nodes, "large", |n| *n > 9)).then(require_all()), sure);
    assert_eq!(with_piped("10\ny\n").run(cli).stderr(), "Nodes: \nSure [y/N]: \n");
}

#[test]
fn mode_and_no_input_decide_whether_to_ask() {
    use PromptMode::*;
    for (mode, terminal, arguments, expected) in [
        (Auto, false, "run", "anon"),
        (Auto, true, "run", "Ada"),
        (Tty, false, "run", "anon"),
        (Always, false, "run", "Ada"),
        (Terminal, false, "run", "anon"),
        (Terminal, true, "run", "Ada"),
        (Never, true, "run", "anon"),
        (Always, true, "run --no-input", "anon"),
    ] {
        let mut cli = build_piped_tool();
        cli.settings().prompt_mode(mode);
        cli.add(no_input_flag());
        let name = cli
            .subcommands([subcommand("run").define(|cmd| cmd.add(declare_name().default("anon")))]);
        let parsed = with_args(arguments).terminal(terminal).stdin("Ada\n").parse(cli);
        assert_eq!(parsed.into_value().take(name), expected);
    }
}

#[test]
fn piped_stdin_is_data_by_default() {
    let mut cli = Command::new("tool");
    let name = cli.add(declare_name().default("anon"));
    let drops = cli.add(flag("--drop").prompt("Drop the table"));
    cli.handler(move |args| {
        let is_sure = args.ask(confirmation("Sure"))?;
        let data = std::io::read_to_string(args.stdin())?;
        Ok(write!(args.stdout(), "{} {} {is_sure} {data}", args[name], args[drops])?)
    });
    let output = with_piped("1\n1\n1\n").run(cli);
    assert_eq!((output.stderr(), output.stdout()), ("", "anon false false 1\n1\n1\n"));

    let password = option::<Secret>("--password").prompt("Password").required();
    assert_eq!(
        with_piped("BEGIN;\n").parse_one(password).unwrap_err(),
        "missing option '--password'."
    );
}

#[test]
fn no_input_can_be_implied() {
    let mut cli = build_piped_tool();
    let ci = cli.add(flag("--ci"));
    cli.add(no_input_flag().set_if(is_set(ci), true));
    cli.add(declare_name());
    assert_eq!(list_prompts(with_args("--ci"), cli), "");
}

fn build_prompting_handler() -> Command {
    let mut cli = build_piped_tool();
    cli.add(no_input_flag());
    cli.handler(|args| {
        let copies = args.ask(question::<u8>("Copies").range(1..).required())?;
        let sure = args.ask(confirmation("Sure").default(true))?;
        let mut rest = String::new();
        args.stdin().read_to_string(&mut rest)?;
        Ok(write!(args.stdout(), "{copies} {sure} {rest}")?)
    });
    cli
}

#[test]
fn handler_asks_and_the_rest_of_stdin_stays_readable() {
    let output = with_piped("2\n\nrest\n").run(build_prompting_handler());
    assert_eq!((output.stderr(), output.stdout()), ("Copies: \nSure [Y/n]: \n", "2 true rest\n"));
}

#[test]
fn handler_question_follows_no_input() {
    let output = with_args("--no-input").stdin("2\n").run(build_prompting_handler());
    assert_eq!(
        output.stderr(),
        "error: no answer to 'Copies'.\n\nUsage: tool [OPTIONS]\nTry 'tool --help' for help.\n"
    );
}

#[test]
fn question_is_themed() {
    let (mut cli, style) = (build_piped_tool(), anstyle::Style::new());
    cli.settings().theme(Theme::plain().prompt(style.bold()).prompt_hint(style.dimmed()));
    cli.add(declare_name().default("Ada"));
    assert_eq!(
        list_prompts(with_piped("\n").color(true), cli),
        "\x1b[1mName\x1b[0m \x1b[2m[Ada]\x1b[0m: \n"
    );
}
