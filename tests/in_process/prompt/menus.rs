//! The editor and menus through the runner's scripted keys.

use argloom::testing::Keystroke::*;
use argloom::testing::Runner;
use argloom::*;
use support::{CallCounter, RunnerExt, build_tool, with_args};

fn with_keys(text: &str) -> Runner {
    Runner::new().typing(text)
}

fn declare_text(name: &'static str) -> Param<String> {
    option(name).prompt(name.trim_start_matches('-'))
}

/// The last screen before the keys ran out.
fn get_last_screen(runner: Runner, cli: Command) -> String {
    runner.run(cli).screens().last().unwrap().clone()
}

#[test]
fn script_that_runs_out_aborts_and_so_does_ctrl_c() {
    for runner in [with_keys("ab"), with_keys("ab").press([Ctrl('c'), Enter])] {
        assert_eq!(runner.parse_one(declare_text("--name")), Err("aborted.".into()));
    }
}

#[test]
fn dumb_terminal_reads_lines_and_not_the_script() {
    let runner = with_keys("keys\n").env("TERM", "dumb").stdin("line\n");
    assert_eq!(runner.parse_one(declare_text("--name")), Ok(Some("line".into())));
}

#[test]
fn default_row_is_an_empty_answer() {
    for (runner, kind, source) in [
        (with_keys("\n"), "lib", Source::Default),
        (with_keys("").press([Up, Enter]), "bin", Source::Prompt),
    ] {
        let mut cli = build_tool();
        let key = cli.add(declare_text("--kind").choices(["bin", "lib"]).default("lib"));
        let args = runner.parse(cli).into_value();
        assert_eq!((args[key].as_str(), args.source(key)), (kind, source));
    }
    assert_eq!(with_keys("\n").parse_one(declare_text("--kind").choices(["bin", "lib"])), Ok(None));
}

#[test]
fn exact_match_wins_over_earlier_rows_even_as_an_alias_or_a_hidden_choice() {
    let choices = || {
        let [long, short, link] = ["golang", "go", "link"].map(Choice::new);
        declare_text("--in")
            .choices([long, short, link.alias("g"), Choice::new("la").hidden()])
            .required()
    };
    for (with_typed, choice) in
        [("go\n", "go"), ("GO\n", "go"), ("g\n", "link"), ("la\n", "la"), ("l\n", "link")]
    {
        assert_eq!(with_keys(with_typed).parse_one(choices()), Ok(choice.into()));
    }
    let mut cli = build_tool();
    cli.add(choices());
    assert!(get_last_screen(with_keys("l"), cli).starts_with("? in: l\n  golang\n> link\n  Up"));
}

#[test]
fn text_that_matches_no_row_is_explained_and_stays() {
    let mut cli = build_tool();
    cli.add(declare_text("--kind").choices(["tool", "service"]).required());
    let shown = get_last_screen(with_keys("servce\n").columns(120), cli);
    assert!(shown.starts_with("? kind: servce\n  error: invalid answer 'servce'"), "{shown}");
    assert!(shown.contains("Did you mean 'service'?\n  Nothing matches.\n"), "{shown}");
}

#[test]
fn checkboxes_can_clear_a_default_but_not_a_required_list() {
    let list = || declare_text("--on").choices(["cdn", "mail"]).multiple();
    let untick = with_keys("").press([Space, Enter]);
    assert_eq!(untick.parse_one(list().default(["cdn"])), Ok(vec![]));
    assert_eq!(with_keys("mail cdn\n").parse_one(list().delimiter(',')).unwrap(), ["cdn", "mail"]);
    let mut cli = build_tool();
    cli.add(list().required());
    assert!(
        get_last_screen(with_keys("\n"), cli).contains("error: an answer is needed.\n> [ ] cdn")
    );
}

#[test]
fn tab_completes_the_last_item_of_a_list_from_earlier_answers() {
    let mut cli = build_tool();
    let stage = cli.add(declare_text("--stage").required());
    let services = cli.add(declare_text("--services").multiple().complete_with(move |request| {
        ["api", "web"].map(|name| format!("{name}-{}", request.values().get(stage).unwrap()))
    }));
    assert_eq!(
        with_keys("dev\nw\t, a\t\n").parse(cli).into_value()[services],
        ["web-dev", "api-dev"]
    );
}

#[test]
fn secret_shows_nothing_and_keeps_spaces_and_tabs() {
    let mut cli = build_tool();
    let completer = |_: &CompletionRequest<'_>| ["hunter3"];
    let secret =
        cli.add(declare_text("--pin").secret().default("hunter1").complete_with(completer));
    cli.add(declare_text("--copy").default_from(secret, String::clone));
    let parsed = with_keys(" hunter\t2\n").press([Tab, Escape]).typing("\t hunter2\n\n").parse(cli);
    assert!(!parsed.screens().concat().contains("hunter"), "{:?}", parsed.screens());
    assert_eq!(parsed.stderr(), "* pin: (hidden)\n* copy: (hidden)\n");
    assert_eq!(parsed.into_value()[secret], "\t hunter2");
}

#[test]
fn answer_past_the_limit_is_rejected_and_not_cut_short() {
    let mut cli = build_tool();
    cli.add(declare_text("--key").secret());
    let shown = get_last_screen(with_keys(&"k".repeat(65_537)).press([Enter]), cli);
    assert!(shown.contains("longer than 65536 bytes"), "{shown}");
}

#[test]
fn question_mark_takes_no_colon() {
    let mut cli = build_tool();
    cli.add(confirmation("Deploy now?"));
    let output = with_keys("y\n").run(cli);
    assert_eq!(output.screens()[1], "? Deploy now? [y/N] y\n");
    assert_eq!(output.stderr(), "* Deploy now? yes\n");
}

#[test]
fn only_the_last_line_of_a_question_folds() {
    let mut cli = build_tool();
    cli.add(confirmation("This deletes:\n  logs\nGo on"));
    assert_eq!(
        with_keys("maybe\n\x15y\n").run(cli).stderr(),
        "This deletes:\n  logs\n* Go on: yes\n"
    );
}

#[test]
fn going_back_asks_what_was_excluded_and_computes_a_lazy_default_once() {
    let (mut cli, calls) = (build_tool(), CallCounter::default());
    let remote = cli.add(flag("--remote").prompt("remote"));
    let host = cli.add(declare_text("--host"));
    cli.constrain(when(!is_set(remote)).then(accept_none()), host);
    cli.add(declare_text("--user").default_with(calls.wrap_default("ann".to_owned())));
    cli.add(declare_text("--note"));
    let runner = with_keys("n\n\n").press([Escape, Escape, Backspace]).typing("y\nh\n\n\n");
    assert_eq!(runner.run(cli).stderr(), "* remote: yes\n* host: h\n* user: ann\n* note: (none)\n");
    assert_eq!(calls.count(), 1);
}

fn build_listing() -> (Command, types::Chosen<String>) {
    let mut cli = build_tool();
    let chosen = cli.alternatives([
        alternative(|cli| cli.add(declare_text("--since").required())),
        alternative(|cli| cli.add(declare_text("--limit").default("20"))),
        alternative(|cli| {
            cli.add(flag("--all").prompt("everything"));
            yields(|_| "all".to_owned())
        }),
        alternative(|cli| cli.add(option::<String>("--unasked").required())),
    ]);
    (cli, chosen)
}

#[test]
fn alternatives_that_can_be_answered_are_a_menu_that_starts_on_the_default() {
    assert!(
        get_last_screen(with_keys(""), build_listing().0)
            .starts_with("? Choose one:\n  since\n> limit\n  everything\n  Up")
    );
    for (typed, value) in [("\n\n", "20"), ("si\nmay\n", "may"), ("ev\n", "all")] {
        let (cli, chosen) = build_listing();
        assert_eq!(with_keys(typed).parse(cli).into_value().take(chosen), value);
    }
    assert_eq!(with_args("--unasked x").press([]).run(build_listing().0).screens(), [""; 0]);
}

#[test]
fn exclusive_options_may_all_be_left_out() {
    let cli = || {
        let mut cli = build_tool();
        let mut group = cli.group("Pricing");
        group.constraint(mutually_exclusive());
        group.add(flag("--spot").prompt("Spot"));
        group.add(declare_text("--term"));
        cli
    };
    assert_eq!(with_keys("\n").run(cli()).stderr(), "* Pricing: (none)\n");
    assert_eq!(with_keys("t\n1y\n").run(cli()).stderr(), "* Pricing: term\n* term: 1y\n");
}

#[test]
fn handlers_questions_use_the_script_too() {
    let mut cli = build_tool();
    cli.handler(|args| {
        args.ask(question::<String>("Kind").choices(["a", "b"]).required())?;
        args.ask(confirmation("Sure"))?;
        Ok(())
    });
    let output = Runner::new().press([Down, Enter, Escape]).typing("y\n").run(cli);
    assert_eq!(output.stderr(), "* Kind: b\n* Sure: yes\n");
}

#[test]
fn declined_answer_has_no_value_is_left_out_of_the_replay_and_obeys_the_constraints() {
    let declare = || {
        let mut cli = build_tool();
        let local = cli.add(flag("--local"));
        let port =
            cli.add(declare_text("--port").choices(["80", "81"]).default_if(!is_set(local), "80"));
        (cli, port)
    };
    let (cli, port) = declare();
    let args = with_keys("").press([Ctrl('x')]).parse(cli).into_value();
    assert_eq!((&args[port], args.source(port)), (&None, Source::Prompt));
    assert_eq!(args.replay().unwrap().omitted().collect::<Vec<_>>(), ["--port"]);

    let (mut cli, port) = declare();
    cli.add(option::<String>("--url").default_text_from(port, Option::clone));
    assert!(
        get_last_screen(with_keys("").press([Ctrl('x')]), cli).contains("an answer is needed.")
    );

    let required = declare_text("--name").default("Ada");
    assert_eq!(with_keys("").press([Ctrl('x'), Enter]).parse_one(required), Ok("Ada".into()));
}

#[test]
fn error_names_the_questions_and_the_options_that_were_typed() {
    let mut cli = build_tool();
    let cloud = cli.add(option::<String>("--cloud").prompt("Provider").required());
    let position = cli.add(flag("--spot"));
    cli.constrain(when(equals(cloud, "gce")).then(accept_none()), position);
    let shown = get_last_screen(with_args("--spot").typing("gce\n"), cli);
    assert!(
        shown.contains("Provider") && shown.contains("--spot") && !shown.contains("--cloud"),
        "{shown}"
    );
}

#[test]
fn confirmed_answer_that_is_kept_is_not_repeated() {
    let mut cli = build_tool();
    let pin = cli.add(declare_text("--pin").mask('*').confirm().required());
    let note = cli.add(declare_text("--note"));
    let args = with_keys("12\n12\n").press([Escape, Enter]).typing("n\n").parse(cli).into_value();
    assert_eq!((args[pin].as_str(), args[note].as_deref()), ("12", Some("n")));
}

#[test]
fn controlling_terminal_of_a_runner_is_its_script() {
    let declare = || {
        let mut cli = build_tool();
        cli.settings().prompt_mode(PromptMode::Tty);
        cli.add(declare_text("--name").required());
        cli
    };
    assert_eq!(with_keys("Ada\n").stdin("row\n").run(declare()).stderr(), "* name: Ada\n");
    assert_eq!(Runner::new().stdin("row\n").get_errors(declare()), "missing option '--name'.");
}

#[test]
fn derive_has_a_key_for_each_way_to_answer() {
    use argloom::derive::{Parser, ValueEnum};

    #[derive(Clone, Debug, PartialEq, ValueEnum)]
    enum Cloud {
        Ec2,
        #[value(label = "Google")]
        Gce,
    }

    #[derive(Parser)]
    #[command(prompt_mode = PromptMode::Tty)]
    struct Launch {
        #[arg(long, prompt = "Cloud")]
        cloud: Cloud,
        #[arg(long, prompt = "PIN", mask = '#')]
        pin: u16,
        #[arg(long, prompt = "Notes", editor)]
        notes: String,
    }

    let parsed = with_keys("goo\n123\nnone\t\n").parse_as::<Launch>();
    let screens = parsed.screens().concat();
    assert!(screens.contains("? PIN: ###\n") && screens.contains("no editor is set"), "{screens}");
    let Launch { cloud, pin, notes } = parsed.into_value();
    assert_eq!((cloud, pin, notes.as_str()), (Cloud::Gce, 123, "none"));
}

/// A type that lists a choice, and accepts any other text too.
#[derive(Clone, Debug, PartialEq)]
struct Label(String);

impl std::str::FromStr for Label {
    type Err = InvalidChoice;

    fn from_str(text: &str) -> Result<Self, InvalidChoice> {
        match text.starts_with(char::is_alphabetic) {
            true => Ok(Label(text.into())),
            false => Err(InvalidChoice::new(["bug"])),
        }
    }
}

#[test]
fn text_that_matches_no_row_is_added_to_the_checked_rows() {
    let labels = option::<Label>("--label").multiple().prompt("Labels");
    let expected = ["bug", "urgent"].map(|text| Label(text.into()));
    assert_eq!(with_keys(" urgent\n").parse_one(labels), Ok(expected.into()));

    let tags = || declare_text("--tag").choices(["a", "b", "c"]).multiple();
    let expected = Ok(vec!["a".into(), "c".into()]);
    assert_eq!(with_keys(" c,a\n").parse_one(tags()), expected);
    assert_eq!(with_keys("a,c\n").parse_one(tags().default(["b"])), expected);
}

#[test]
fn filter_that_is_not_utf8_is_rejected() {
    let mut cli = build_tool();
    cli.add(option::<Label>("--label").prompt("Label").required());
    let screen = get_last_screen(Runner::new().typing(b"Zo\xEB\n"), cli);
    assert!(screen.contains("UTF-8"), "{screen}");
}
