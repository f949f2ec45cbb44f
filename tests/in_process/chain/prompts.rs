//! Prompts in the parent and in links, and their replay.

use argloom::testing::Runner;
use argloom::*;
use support::{CallCounter, build_tool, with_args};

use super::{Define, IMAGE_LINKS, add_chain, parse_chain, with_param};

const LINKS: &[(&str, Define)] = &[
    ("caption", with_param!(option::<String>("--text").required().prompt("Text"))),
    ("open", with_param!(argument::<String>("FILE").prompt("File"))),
    ("glob", with_param!(argument::<String>("FILE").multiple().prompt("Files"))),
    ("login", with_param!(option::<String>("--pin").prompt("PIN").secret())),
    IMAGE_LINKS[0],
    IMAGE_LINKS[1],
];

fn with_answers(args: &str, answers: &str) -> Runner {
    with_args(args).terminal(true).stdin(answers)
}

fn build_prompting_tool() -> Command {
    let mut cli = build_tool();
    cli.add(option::<String>("--user").prompt("User").global());
    cli
}

fn build_replay(mut cli: Command, args: &str, answers: &str) -> (String, Vec<String>) {
    add_chain(&mut cli, LINKS);
    let replay = with_answers(args, answers).parse(cli).into_value().replay().unwrap();
    (replay.to_string(), replay.omitted().map(String::from).collect())
}

#[test]
fn parent_is_asked_once_and_then_each_link_under_its_heading() {
    let mut cli = build_prompting_tool();
    let chain = add_chain(&mut cli, LINKS);
    let parsed = with_answers("caption blur caption", "ann\na\nb\n").parse(cli);
    assert_eq!(
        parsed.stderr(),
        "User: ann\ncaption (command 1 of 3)\nText: a\ncaption (command 3 of 3)\nText: b\n"
    );
    assert_eq!(parsed.into_value().take(chain), ["caption \"a\"", "blur 1", "caption \"b\""]);
}

#[test]
fn nothing_is_asked_before_a_later_error_that_is_certain() {
    let has_constraint: Define = |cmd| {
        let flags = (cmd.add(flag("-a")), cmd.add(flag("-b")));
        cmd.constrain(require_one(), flags);
        Box::new(|_| String::new())
    };
    for rest in ["resize", "blur -r x", "blur --bad", "blurr", "pick", "pick -a -b"] {
        let mut cli = build_prompting_tool();
        add_chain(&mut cli, &[LINKS, &[("pick", has_constraint)]].concat());
        let output = with_answers(&format!("caption {rest}"), "ann\na\n").run(cli);
        assert!(output.stderr().starts_with("error: "), "{rest}: {}", output.stderr());
    }
}

#[test]
fn link_sees_the_parents_answer() {
    let run = |args, answers| {
        let mut cli = build_tool();
        let format = cli.add(option::<String>("--format").required().prompt("Format"));
        let chain = cli.chain(move |cli| {
            cli.subcommands([subcommand("save").define(move |cmd| {
                let quality = cmd.add(option::<u8>("--quality").prompt_if_needed("Quality"));
                let is_lossy = equals(format, "jpeg");
                cmd.constrain(when(is_lossy).then(require_all()).otherwise(accept_none()), quality);
                let file = cmd
                    .add(option::<String>("--file").default_from(format, |it| format!("a.{it}")));
                yields(move |args| format!("{:?} {:?}", args[file], args[quality]))
            })])
        });
        let parsed = with_answers(args, answers).parse(cli);
        let stderr = parsed.stderr().to_owned();
        (stderr, parsed.value().is_some().then(|| parsed.into_value().take(chain).join("; ")))
    };
    assert_eq!(run("save", "png\n"), ("Format: png\n".into(), Some("\"a.png\" None".into())));
    let values = run("save --quality 9 save", "jpeg\n5\n").1;
    assert_eq!(values.unwrap(), "\"a.jpeg\" Some(9); \"a.jpeg\" Some(5)");
    let (stderr, values) = run("save save --quality 9", "png\n");
    assert!(values.is_none() && stderr.starts_with("Format: png\nerror: in command 2"), "{stderr}");
}

#[test]
fn lazy_default_survives_the_check_before_the_prompts() {
    let calls = CallCounter::default();
    let mut cli = build_tool();
    let user = cli.add(option::<u8>("--user").default_with(calls.wrap_default(7)).prompt("User"));
    add_chain(&mut cli, LINKS);
    let args = with_answers("caption", "\na\n").parse(cli).into_value();
    assert_eq!((args[user], calls.count()), (7, 1));
}

#[test]
fn without_a_terminal_a_missing_answer_is_an_error() {
    let messages = parse_chain(&with_args("blur caption"), build_tool(), LINKS);
    assert_eq!(messages, "in command 2 ('caption'): missing option '--text'.");
}

#[test]
fn replay_inserts_each_answer_into_its_link() {
    let (line, omitted) =
        build_replay(build_prompting_tool(), "caption blur -r 2 caption", "ann\na\nb\n");
    assert_eq!(
        (&*line, omitted.len()),
        ("tool --user=ann caption --text=a blur -r 2 caption --text=b", 0)
    );
    let (line, _) = build_replay(build_prompting_tool(), "blur --user ann caption", "a\n");
    assert_eq!(line, "tool blur --user ann caption --text=a");
}

#[test]
fn replay_keeps_an_answer_from_starting_a_link() {
    // PowerShell would consume an unquoted `--`.
    let dashes = if cfg!(windows) { r#""--""# } else { "--" };
    let get_line = |args| build_replay(build_tool(), args, "blur\n").0;
    assert_eq!(get_line("open blur"), format!("tool open {dashes} blur blur"));
    assert_eq!(get_line("glob"), format!("tool glob {dashes} blur"));
    // After `--`, the list would also take the next link.
    let replay = build_replay(build_tool(), "glob blur", "blur\n");
    assert_eq!(replay, ("tool glob blur".into(), vec!["FILE".into()]));
}

#[test]
fn replay_omits_the_secrets_of_every_link() {
    let replay = build_replay(build_tool(), "login --pin hunter2 login", "hunter3\n");
    assert_eq!(replay, ("tool login login".into(), vec!["--pin".into()]));
}

#[test]
fn replay_passes_no_input_for_a_links_empty_answer() {
    let mut cli = build_tool();
    cli.add(no_input_flag());
    assert_eq!(
        build_replay(cli, "open caption", "\na\n").0,
        "tool --no-input open caption --text=a"
    );
}

#[test]
fn replay_omits_a_parents_answer_that_a_link_would_reject_as_an_argument() {
    let mut cli = build_tool();
    let mode = cli.add(option::<String>("--mode").default("fast").prompt("Mode"));
    let size = cli.add(option::<u8>("--size").default(1).prompt("Size"));
    let yes = cli.add(flag("--yes").prompt("Run").abort_on_decline());
    cli.chain(move |cli| {
        cli.add(subcommand("save").define(move |cmd| {
            let raw = cmd.add(flag("--raw"));
            cmd.constrain(mutually_exclusive(), (raw, mode, yes));
            cmd.constrain(when(equals(size, 0)).then(accept_none()), raw);
        }));
    });
    let replay = with_answers("save --raw", "\n\ny\n").parse(cli).into_value().replay().unwrap();
    assert_eq!(replay.to_string(), "tool --size=1 save --raw");
    assert!(replay.omitted().eq(["--mode", "--yes"]));
}

#[test]
fn only_one_link_reads_stdin() {
    let links: &[(&str, Define)] = &[
        ("login", with_param!(option::<String>("--pin").secret().or_file())),
        ("read", with_param!(argument::<std::path::PathBuf>("FILE").required().exists())),
    ];
    let parse = |args| parse_chain(&with_args(args).stdin("7\n"), build_tool(), links);
    assert_eq!(parse("login login --pin-file -"), "login None; login Some(\"7\")");
    assert!(parse("login --pin-file - login --pin-file -").starts_with("in command 2 ('login'): "));
    assert!(parse("read - login --pin-file -").starts_with("in command 1 ('read'): "));
}
