//! A secret that comes from a file.

use std::fs;
use std::path::PathBuf;

use argloom::testing::Runner;
use argloom::*;
use support::{RunnerExt, build_tool, into_result, render_help, with_args};

/// A file of this test's own that holds `bytes`.
fn write_file(name: &str, bytes: impl AsRef<[u8]>) -> PathBuf {
    let path = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(format!("secret-{name}"));
    fs::write(&path, bytes).unwrap();
    path
}

fn with_token_file(name: &str, bytes: impl AsRef<[u8]>) -> Runner {
    with_args("--token-file").args([write_file(name, bytes)])
}

fn declare_token() -> Param<String> {
    option("-t, --token").env("TOKEN").or_file()
}

#[test]
fn value_is_the_text_less_trailing_line_breaks_and_blank_lines() {
    for (text, expected) in [
        ("hunter2", "hunter2"),
        ("hunter2\n", "hunter2"),
        ("hunter2\r\n", "hunter2"),
        ("hunter2\r", "hunter2"),
        ("hunter2\r\r\n", "hunter2"),
        (" two words \n\n", " two words "),
        ("hunter2\r\n \t\r\n\r\n  ", "hunter2"),
        ("a\n\nb\n", "a\n\nb"),
        ("a\r\nb\r\n", "a\r\nb"),
    ] {
        assert_eq!(
            with_token_file("breaks", text).parse_one(declare_token().required()),
            Ok(expected.into())
        );
    }
}

#[test]
fn file_as_people_save_it_gives_the_same_secret_or_says_why_not() {
    let text = "\u{feff}pässword\r\n";
    let utf16 = |bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<_>>();
    for bytes in [text.as_bytes().to_vec(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)] {
        assert_eq!(
            with_token_file("encodings", bytes).parse_one(declare_token()),
            Ok(Some("pässword".into()))
        );
    }
    for bytes in [&b"p\xe4ssword"[..], &utf16(u16::to_le_bytes)[2..]] {
        let error = with_token_file("encodings", bytes).parse_one(declare_token()).unwrap_err();
        assert!(error.ends_with(" as UTF-8.") && error.contains("secret-encodings"), "{error}");
    }
}

#[test]
fn dash_is_standard_input() {
    assert_eq!(
        with_args("--token-file -").stdin("hunter2\n").parse_one(declare_token()),
        Ok(Some("hunter2".into()))
    );
    assert_eq!(
        with_args("--token-file -").parse_one(declare_token()).unwrap_err(),
        "cannot read '--token' from standard input: it is empty."
    );
}

#[test]
fn second_secret_from_standard_input_names_the_first() {
    let mut cli = build_tool();
    cli.add(declare_token());
    cli.add(option::<Secret>("--key").or_file());
    assert_eq!(
        with_args("--token-file - --key-file -").stdin("one\ntwo\n").get_errors(cli),
        "cannot read '--key' from standard input: '--token' has already read standard input, \
         which can be read only once."
    );
}

#[test]
fn missing_empty_or_oversized_file_is_the_only_error_and_is_named() {
    for (path, reason) in [
        (write_file("there", "").with_file_name("secret-not-there"), "it does not exist."),
        (env!("CARGO_TARGET_TMPDIR").into(), "it is a directory, not a file."),
        (write_file("empty", ""), "it is empty."),
        (write_file("blank", "\u{feff}\r\n"), "it is empty."),
        (write_file("spaces", " \n\t\n"), "it is empty."),
        (write_file("large", vec![b'x'; (1 << 20) + 1]), "it is larger than 1048576 bytes."),
    ] {
        let shown = path.display();
        assert_eq!(
            with_args("--token-file")
                .args([&path])
                .parse_one(declare_token().required())
                .unwrap_err(),
            format!("cannot read '--token' from the file '{shown}': {reason}")
        );
        let error = with_args("")
            .env("TOKEN_FILE", &path)
            .parse_one(declare_token().required())
            .unwrap_err();
        assert!(error.contains("TOKEN_FILE") && error.ends_with(reason), "{error}");
    }
}

#[test]
fn invalid_content_names_the_file_and_is_not_shown() {
    let pin = option::<u16>("--token").or_file();
    let error = with_token_file("invalid", "hunter2").parse_one(pin).unwrap_err();
    assert!(error.contains("secret-invalid") && !error.contains("hunter2"), "{error}");
}

#[test]
fn higher_source_wins_and_the_lower_file_is_not_opened() {
    let path = write_file("strength", "filed");
    for (runner, expected, source) in [
        (with_args("").env("TOKEN_FILE", &path), "filed", Source::Env),
        (with_args("").env("APP_TOKEN_FILE", &path), "filed", Source::Env),
        (with_args("-t typed").env("TOKEN_FILE", "missing"), "typed", Source::CommandLine),
        (with_args("--token-file").args([&path]).env("TOKEN", "x"), "filed", Source::CommandLine),
        (
            with_args("-t typed").env("TOKEN", "x").env("TOKEN_FILE", &path),
            "typed",
            Source::CommandLine,
        ),
    ] {
        let mut cli = build_tool();
        cli.settings().auto_envvar_prefix("APP");
        let key = cli.add(declare_token().required());
        let args = runner.parse(cli).into_value();
        assert_eq!((&*args[key], args.source(key)), (expected, source));
    }
}

#[test]
fn both_forms_from_one_source_are_an_error() {
    assert_eq!(
        with_args("--token-file f -t hunter2").parse_one(declare_token()).unwrap_err(),
        "'--token' and '--token-file' cannot both be given."
    );
    assert_eq!(
        with_args("")
            .env("TOKEN", "hunter2")
            .env("TOKEN_FILE", "f")
            .parse_one(declare_token())
            .unwrap_err(),
        "environment variable TOKEN and environment variable TOKEN_FILE cannot both be given."
    );
}

#[test]
fn start_of_the_secrets_name_is_not_ambiguous_with_its_file() {
    for arguments in ["--tok hunter2", "--token-f -"] {
        let mut cli = build_tool();
        cli.settings().match_prefixes(true);
        let key = cli.add(declare_token().required());
        assert_eq!(with_args(arguments).stdin("hunter2").parse(cli).into_value()[key], "hunter2");
    }
}

#[test]
fn missing_secret_mentions_the_file() {
    assert_eq!(
        with_args("").parse_one(declare_token().required()).unwrap_err(),
        "missing option '--token'. It can also be set with TOKEN. \
         To read it from a file, use '--token-file'."
    );
}

fn build_login(rule: Constraint) -> (Command, Key<Option<String>>) {
    let mut cli = build_tool();
    let mut group = cli.group("Login");
    let token = group.constraint(rule).add(declare_token());
    group.add(flag("--anonymous"));
    (cli, token)
}

#[test]
fn constraints_count_the_file_as_the_secret() {
    let runner = || with_token_file("rules", "hunter2");
    assert_eq!(runner().get_errors(build_login(require_one()).0), "");
    assert_eq!(runner().args(["--anonymous"]).get_errors(build_login(require_all()).0), "");
    let errors = runner().args(["--anonymous"]).get_errors(build_login(require_one()).0);
    assert!(errors.contains("--token (from the file"), "{errors}");
    let lower = with_args("--anonymous").env("TOKEN_FILE", "missing");
    assert_eq!(lower.get_errors(build_login(require_one()).0), "");
    build_login(require_one()).0.verify().assert_ok();
}

#[test]
fn last_wins_overrides_the_file_and_is_overridden_by_it() {
    let (cli, key) = build_login(last_wins());
    let runner = with_args("--token-file missing --anonymous").env("TOKEN", "x");
    assert_eq!(runner.parse(cli).into_value()[key], None);

    let (cli, key) = build_login(last_wins());
    let runner = with_args("--anonymous --token-file -").stdin("hunter2");
    assert_eq!(runner.parse(cli).into_value()[key].as_deref(), Some("hunter2"));
}

#[test]
fn completion_follows_the_constraints_offers_files_and_opens_none() {
    let offered = |arguments: &str| {
        let found = with_args(arguments).complete(build_login(require_one()).0).unwrap();
        found.candidates().iter().map(Candidate::value).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(offered("--"), "--token --token-file --anonymous --help");
    for arguments in ["--anonymous --", "--token x --", "--token-file missing --"] {
        assert_eq!(offered(arguments), "--help", "{arguments}");
    }
    let value =
        with_args("--token-file").args([""]).complete(build_login(require_one()).0).unwrap();
    assert_eq!(value.paths(), Some(PathCompletion::Files));
}

#[test]
fn help_lists_the_file_right_after_its_secret() {
    for style in [HelpStyle::cloup(), HelpStyle::modern()] {
        let mut cli = build_login(require_one()).0;
        cli.settings().help_style(style).show_env(true);
        let page = render_help(cli, "");
        let rows = ["-t, --token ", "--token-file", "TOKEN_FILE", "--anonymous"];
        assert!(rows.map(|row| page.rfind(row).unwrap()).is_sorted(), "{page}");
    }
}

#[test]
fn file_answers_the_prompt_and_stays_in_the_replay() {
    let mut cli = build_tool();
    cli.add(declare_token().prompt("Token").required());
    cli.add(option::<String>("--user").prompt("User"));
    let path = write_file("replay", "hunter2");
    let args = with_args("--token-file")
        .args([&path])
        .terminal(true)
        .stdin("ada\n")
        .parse(cli)
        .into_value();
    let replay = args.replay().unwrap();
    assert!(replay.args()[..2] == ["--token-file".as_ref(), path.as_os_str()], "{replay}");
    assert_eq!(replay.omitted().len(), 0);
}

#[test]
fn name_of_the_file_option_is_no_secret_among_arguments_that_are_passed_on() {
    let mut cli = build_tool();
    cli.allow_extra_args(true).add(declare_token());
    cli.add(option::<String>("--user").prompt("User"));
    let args = with_args("-- --token-file f").terminal(true).stdin("ada\n").parse(cli).into_value();
    assert!(args.replay().unwrap().args().ends_with(&["--", "--token-file", "f"].map(Into::into)));
}

#[test]
fn origins_name_the_file_and_mask_its_text() {
    let path = write_file("origins", "hunter2");
    for runner in [with_args("--token-file").args([&path]), with_args("").env("TOKEN_FILE", &path)]
    {
        let mut cli = build_tool();
        cli.add(declare_token());
        cli.add(origins_flag());
        let output = runner.args(["--show-origins"]).columns(400).run(cli);
        let table = output.stdout();
        assert!(table.contains("secret-origins") && !table.contains("hunter2"), "{table}");
    }
}

#[test]
fn works_under_a_prefix_in_an_optional_struct_and_after_a_subcommand() {
    argloom::args! {
        struct Account {
            user: String = option("--user").required().global(),
            key: Secret = option("--key").env("KEY").or_file().required().global(),
        }

        struct Mirror {
            from: Option<Account> = flatten().prefix("src"),
            to: Option<Account> = flatten().prefix("dest"),
        } => |cli| {
            cli.add(subcommand("run"));
        }
    }
    let runner = with_args("run --src-user a --src-key-file - --dest-user b").stdin("one");
    let Mirror { from, to } =
        into_result(runner.env("DEST_KEY_FILE", write_file("prefix", "two")).parse_as()).unwrap();
    let accounts = [from, to].map(|account| account.map(|it| it.user + it.key.expose()));
    assert_eq!(accounts, [Some("aone".into()), Some("btwo".into())]);
}

#[test]
fn each_line_is_one_item_of_a_list() {
    let keys = option::<String>("--token").multiple().or_file();
    let expected = vec!["a b".into(), "c,d:e".into()];
    assert_eq!(with_token_file("list", "a b\r\n \r\nc,d:e\r\n\r\n").parse_one(keys), Ok(expected));
}

#[test]
fn parts_of_a_tuple_are_on_one_line_or_on_a_line_each() {
    for (text, password) in [("ann hunter2\n", "hunter2"), ("ann\ntwo words\n", "two words")] {
        let login = option::<String>("--token").pair::<String>().or_file();
        assert_eq!(
            with_token_file("tuple", text).parse_one(login),
            Ok(Some(("ann".into(), password.into())))
        );
    }
}

#[test]
fn only_an_option_with_a_long_name_and_a_value_can_have_one() {
    for declare in [
        |cli: &mut Command| _ = cli.add(option::<String>("-t").or_file()),
        |cli: &mut Command| _ = cli.add(argument::<String>("TOKEN").or_file()),
        |cli: &mut Command| _ = cli.add(flag("--token").or_file()),
        |cli: &mut Command| _ = (cli.add(declare_token()), cli.add(flag("--token-file"))),
    ] {
        let mut cli = build_tool();
        declare(&mut cli);
        assert_eq!(with_args("").run(cli).exit_code(), 70);
    }
}
