//! How an answer is read, what is offered, and when a needed prompt is asked.

use argloom::testing::Runner;
use argloom::*;
use support::{CallCounter, RunnerExt, build_piped_tool, into_result, with_args};

use super::list_prompts;

fn with_piped(answers: &str) -> Runner {
    Runner::new().stdin(answers)
}

fn declare_text(name: &'static str) -> Param<String> {
    option(name).prompt(name.trim_start_matches('-'))
}

fn declare_needed(name: &'static str) -> Param<String> {
    option(name).prompt_if_needed(name.trim_start_matches('-'))
}

#[test]
fn single_value_and_retyped_default_are_not_split() {
    let list = declare_text("--tag").multiple().default(["San José"]);
    assert_eq!(with_piped("San José").prompt_one(list).unwrap(), ["San José"]);
    assert_eq!(with_piped("a, b").prompt_one(declare_text("--one")), Ok(Some("a, b".into())));
}

#[test]
fn numbers_and_choices_also_split_at_a_bare_comma() {
    let size = option::<u8>("--size").prompt("Size").array::<3>();
    assert_eq!(with_piped("3,4, 5").prompt_one(size), Ok(Some([3, 4, 5])));
    let on = || declare_text("--on").choices(["cdn", "e mail"]).multiple();
    assert_eq!(with_piped("cdn,e mail").prompt_one(on()).unwrap(), ["cdn", "e mail"]);
    assert_eq!(with_piped("e mail").prompt_one(on()).unwrap(), ["e mail"]);
}

#[test]
fn pairs_split_with_or_without_their_delimiter() {
    let pairs = || declare_text("--set").pair::<u8>().multiple().delimiter('=');
    for answer in ["a=1, b = 2", "a, 1, b, 2"] {
        assert_eq!(
            with_piped(answer).prompt_one(pairs()).unwrap(),
            [("a".into(), 1), ("b".into(), 2)]
        );
    }
}

#[test]
fn answer_with_an_escape_sequence_is_rejected() {
    let reason = with_piped("ab\x1b[Dc\n").prompt_one(declare_text("--name")).unwrap_err();
    assert!(
        reason.starts_with("cannot read an answer for '--name': it contains an escape"),
        "{reason}"
    );
    assert_eq!(
        with_piped("\x1b[A\nabc\n").terminal(true).prompt_one(declare_text("--name")),
        Ok(Some("abc".into()))
    );
}

#[test]
fn repeated_answer_is_compared_by_its_meaning() {
    let list = || declare_text("--tag").multiple().confirm();
    assert_eq!(with_piped("a,b\na, b\n").prompt_one(list()), Ok(vec!["a".into(), "b".into()]));
    assert!(with_piped("a,b\nb,a\n").prompt_one(list()).unwrap_err().contains("differ"));
    assert_eq!(with_piped("y\nyes\n").prompt_one(flag("--git").prompt("Git").confirm()), Ok(true));
}

#[test]
fn long_list_of_choices_wraps() {
    let mut cli = build_piped_tool();
    cli.add(
        declare_text("--month")
            .choices(["January", "February", "March", "April", "May"])
            .default("May"),
    );
    assert_eq!(
        list_prompts(with_piped("\n").columns(32), cli),
        "month (January, February,\n  March, April, May) [May]: \n"
    );
}

#[test]
fn yes_and_no_are_understood_in_the_catalogues_language() {
    struct German;
    impl Catalogue for German {
        fn translate(&self, message: &MessageRequest<'_>) -> Option<String> {
            (message.id() == "answer_yes").then(|| "ja".into())
        }
    }
    for (answer, expected) in [("J", true), ("ja", true), ("yes", true), ("n", false)] {
        let mut cli = build_piped_tool();
        cli.settings().catalogue(German);
        let sure = cli.add(confirmation("Sicher"));
        assert_eq!(with_piped(answer).parse(cli).into_value()[sure], expected);
    }
}

#[test]
fn only_what_the_constraints_allow_is_offered() {
    for count in [3, 1000] {
        let mut cli = build_piped_tool();
        let fast = cli.add(flag("--fast"));
        let sizes = (0..count).map(|size| size.to_string());
        let size = cli.add(declare_text("--size").choices(sizes).default("0"));
        let allowed = equals(size, "1") | equals(size, "2");
        cli.constrain(when(!allowed).then(accept_none()), fast);
        assert_eq!(list_prompts(with_args("--fast").stdin("2\n"), cli), "size (1, 2): \n");
    }
}

#[test]
fn closure_and_hidden_choices_narrow_the_menu_too() {
    let mut cli = build_piped_tool();
    let choices = ["a", "bb", "c"].map(Choice::new).into_iter().chain([Choice::new("d").hidden()]);
    let size = cli.add(declare_text("--size").choices(choices).required());
    cli.constrain(when(predicate(size, "long", |size| size.len() > 1)).then(accept_none()), size);
    assert_eq!(list_prompts(with_piped("d\n"), cli), "size (a, c): \n");
}

fn build_trip(calls: &CallCounter) -> (Command, Key<String>) {
    let (mut cli, calls) = (build_piped_tool(), calls.clone());
    let land = cli.add(declare_text("--land").required());
    let city = declare_text("--city").env("CITY").choices_from(land, move |land| {
        calls.wrap_default(())().unwrap();
        match land.as_str() {
            "fr" => vec!["paris", "lyon"],
            _ => vec![],
        }
    });
    let city = cli.add(city.required());
    (cli, city)
}

#[test]
fn computed_choices_are_offered_and_computed_once() {
    let calls = CallCounter::default();
    let shown = list_prompts(with_piped("fr\nlion\nlyon\n").terminal(true), build_trip(&calls).0);
    assert_eq!(
        shown,
        "land: fr\ncity (paris, lyon): lion\nerror: invalid answer 'lion': choose from \
         paris, lyon. Did you mean 'lyon'?\ncity (paris, lyon): lyon\n"
    );
    assert_eq!(calls.count(), 1);
}

#[test]
fn computed_choices_bind_every_source() {
    let errors = |runner: Runner| runner.get_errors(build_trip(&CallCounter::default()).0);
    assert_eq!(errors(with_args("--land fr --city lyon")), "");
    assert!(
        errors(with_args("--city bonn --land fr")).starts_with("invalid value 'bonn' for '--city'")
    );
    assert!(errors(with_args("--land fr").env("CITY", "bonn")).contains("CITY"));
    let numbers = |arguments| {
        let mut cli = build_piped_tool();
        let base = cli.add(option::<u16>("--base").default(80));
        let ports = option::<u16>("--port").choices_from(base, |base| [format!("0{base}")]);
        cli.add(ports.multiple());
        with_args(arguments).get_errors(cli)
    };
    assert_eq!(numbers("--port 080"), "");
    assert!(numbers("--port 080 --port 81").starts_with("invalid value '81'"));
}

#[test]
fn answer_that_leaves_no_choices_is_rejected() {
    let (cli, city) = build_trip(&CallCounter::default());
    let parsed = with_piped("de\nfr\nlyon\n").terminal(true).parse(cli);
    assert!(
        parsed.stderr().starts_with("land: de\nerror: there are no choices for '--city'.\nland:")
    );
    assert_eq!(parsed.into_value()[city], "lyon");
}

#[test]
fn answer_after_which_the_constraints_leave_no_choice_is_rejected() {
    let mut cli = build_piped_tool();
    let land = cli.add(declare_text("--land").required());
    let city =
        cli.add(declare_text("--city").choices_from(land, |land| [land.to_uppercase()]).required());
    cli.constrain(when(equals(city, "DE")).then(accept_none()), city);
    assert_eq!(
        list_prompts(with_piped("de\nfr\nFR\n").terminal(true), cli),
        "land: de\nerror: there are no choices for 'city'.\nland: fr\ncity (FR): FR\n"
    );
}

#[test]
fn optional_question_with_no_choices_is_not_asked() {
    let mut cli = build_piped_tool();
    let land = cli.add(declare_text("--land").required());
    cli.add(declare_text("--city").choices_from(land, |_| Vec::<String>::new()));
    assert_eq!(list_prompts(with_piped("de\n"), cli), "land: \n");
}

#[test]
fn needed_prompt_is_asked_before_what_reads_it() {
    for terminal in [false, true] {
        let mut cli = build_piped_tool();
        let a = cli.add(option::<String>("--a"));
        let b = cli.add(declare_needed("--b").maybe_default_from(a, Option::clone).required());
        let c = cli.add(declare_text("--c").default_from(b, |b| format!("{b}!")));
        assert_eq!(with_piped("x\n\n").terminal(terminal).parse(cli).into_value()[c], "x!");
    }
}

#[test]
fn needed_prompts_keep_their_position_in_the_order() {
    let mut cli = build_piped_tool();
    cli.add(declare_needed("--home").default_with(|| Err("there is none".into())));
    let ways = [cli.add(declare_needed("--tag")), cli.add(declare_needed("--commit"))];
    cli.constrain(require_any(), ways);
    cli.add(declare_text("--note"));
    assert_eq!(list_prompts(with_piped("h\n\nc\nn\n"), cli), "home: \ntag: \ncommit: \nnote: \n");
}

#[test]
fn parents_prompt_does_not_take_the_answer_for_a_same_named_child() {
    let mut cli = build_piped_tool();
    let parents = cli.add(option::<String>("--name").prompt_if_needed("Parent"));
    let childs = cli.subcommands([subcommand("add").define(|cmd| {
        let name = option::<String>("--name").prompt_if_needed("Child");
        let name =
            cmd.add(name.validate(|name| if name.len() > 1 { Ok(()) } else { Err("short") }));
        let checked = cmd.add(flag("--checked"));
        cmd.constrain(
            when(predicate(name, "absent", Option::is_none)).then(require_all()),
            checked,
        );
        name
    })]);
    let parsed = with_args("add").stdin("ann\n").parse(cli);
    assert_eq!(parsed.stderr(), "Child: \n");
    let mut args = into_result(parsed).unwrap();
    assert_eq!((args.take(parents), args.take(childs)), (None, Some("ann".into())));
}

fn build_launch(provider: Param<String>) -> Command {
    let mut cli = build_piped_tool();
    let provider = cli.add(provider.required());
    let [key, project] = ["--key-name", "--project"].map(|name| cli.add(option::<String>(name)));
    cli.constrain(when(equals(provider, "ec2")).then(require_all()), key);
    cli.constrain(when(!equals(provider, "ec2")).then(require_all()), project);
    let ways = [cli.add(declare_text("--tag")), cli.add(declare_text("--commit"))];
    cli.constrain(require_one(), ways);
    cli
}

#[test]
fn obstacle_that_no_answer_removes_is_named_and_what_answers_could_give_is_not() {
    let typed = with_piped("ec2\n").terminal(true);
    let errors = typed.get_errors(build_launch(declare_text("--provider").choices(["ec2", "gce"])));
    let lines: Vec<&str> = errors.lines().collect();
    assert!(
        matches!(lines[..], [key, project] if key.starts_with("--key-name is required") && project.starts_with("--project is required")),
        "{errors}"
    );

    let errors = typed.get_errors(build_launch(declare_text("--provider")));
    assert!(errors.starts_with("no answers could satisfy these constraints:"), "{errors}");
    assert!(errors.contains("--key-name") && errors.contains("--project"), "{errors}");
    assert!(!errors.contains("missing") && !errors.contains("--tag"), "{errors}");
}

#[test]
fn rejected_answer_does_not_suggest_the_environment_variable() {
    let mut cli = build_piped_tool();
    let level = cli.add(counter::<u8>("--level").env("LEVEL").prompt("Level"));
    cli.constrain(require_all(), level);
    let output = with_args("").stdin("0\n1\n").run(cli);
    let stderr = output.stderr();
    assert!(stderr.contains("is required") && !stderr.contains("LEVEL"), "{stderr}");
}
