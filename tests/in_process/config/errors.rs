//! Errors and warnings for an invalid config file.

use std::path::PathBuf;

use argloom::*;

use support::RunnerExt;
use support::config::{USER, build_tool, with_project_file};

fn build_command() -> Command {
    let mut cli = build_tool();
    cli.add(option::<u16>("--port"));
    cli.add(flag("--dry-run / --no-dry-run"));
    cli.add(option::<PathBuf>("--out"));
    cli.add(option::<String>("--name"));
    cli.add(option::<String>("--tag").multiple());
    cli.add(flag("--internal").hidden());
    cli.subcommand_optional(true);
    cli.add(subcommand("serve").alias("up").define(|cmd| {
        cmd.add(option::<u8>("--jobs"));
    }));
    cli
}

fn get_error(text: impl AsRef<[u8]>) -> String {
    with_project_file(text).runner("serve").get_errors(build_command())
}

fn list_warnings(text: &str) -> Vec<String> {
    with_project_file(text)
        .runner("serve")
        .parse(build_command())
        .into_value()
        .warnings()
        .map(String::from)
        .collect()
}

#[test]
fn invalid_value_names_the_file_the_line_and_the_key() {
    assert_eq!(
        get_error("# mine\nport = 'http'\ntag = [[1]]\n[serve]\njobs = { a = 1 }"),
        "invalid value 'http' for '--port' (from key 'port' in tool.toml:2): it is not a whole number.\n\
         invalid value for '--tag' (from key 'tag' in tool.toml:3): expected a value or an array of values.\n\
         invalid value for '--jobs' (from key 'serve.jobs' in tool.toml:5): expected one value, not an array or a table."
    );
}

#[test]
fn value_that_is_overridden_is_not_checked() {
    assert_eq!(
        with_project_file("port = 1")
            .with(USER, "port = [true]")
            .runner("")
            .get_errors(build_command()),
        ""
    );
}

#[test]
fn option_given_twice_is_an_error_under_any_name() {
    for second in ["dry_run", "no-dry-run"] {
        assert_eq!(
            get_error(format!("dry-run = true\n{second} = true")),
            format!(
                "tool.toml:2: '{second}' sets the same option as 'dry-run' on line 1. Keep one."
            )
        );
    }
}

#[test]
fn common_syntax_errors_are_named() {
    for (line, reason) in [
        ("port = ", "cannot read 'port': expected a value after '='."),
        ("name = ann", "cannot read 'name': text must be in quotes."),
        ("name = fred", "text must be in quotes."),
        ("name = 1.2.3", "text must be in quotes."),
        ("name = 2024_01_backup", "cannot read 'name': text must be in quotes."),
        ("name = 2024_q1", "text must be in quotes."),
        ("name = [{ a = 1_0-2 }]", "text must be in quotes."),
        ("name = 0x", "text must be in quotes."),
        ("name = \"ann", "the closing quote is missing."),
        ("name = “ann”", "these quotes are typographic. Use straight ones."),
        ("dry-run = True", "write true or false in lower case."),
        ("port: 80", "expected a line such as key = \"value\"."),
        ("; note", "a comment must start with '#'."),
        ("port\u{A0}= 80", "the line has a no-break or invisible space. Use a plain one."),
        ("port = 1\rname = 'x'", "a line ends with CR alone. Save the file with LF or CRLF."),
        ("tag = 'b'", "cannot read 'tag': this key or table is given twice."),
        (r#"out = "C:\Users\ann""#, "Put a Windows path in single quotes."),
        (r#"out = "C:\dir\""#, "Put a Windows path in single quotes."),
        ("[serve", "a comma or a closing bracket is missing."),
        ("port = 080", "a number cannot start with 0. Remove it, or put the value in quotes."),
        ("port = 1,5", "Write a list as [1, 2], and a fraction as 1.5."),
        ("größe = 1", "must be in quotes."),
        ("name = 2026-13-01", "this is not valid TOML, from column 8 on."),
    ] {
        let error = get_error(format!("tag = 'a'\n{line}\n"));
        assert!(error.starts_with("tool.toml:2: ") && error.ends_with(reason), "{line}: {error}");
    }
}

#[test]
fn windows_path_whose_escapes_are_valid_is_not_misread() {
    for line in [
        r#"out = "build\new""#,
        r#"out = """build\new""""#,
        r#"out = "ext\xdebug""#,
        r#"out = "bin\x64""#,
        r#"name = "C:\temp""#,
        r#"name = "C:\xdebug""#,
        r#"name = "target\x86_64""#,
    ] {
        assert!(get_error(line).ends_with("Put a Windows path in single quotes."), "{line}");
    }
    assert_eq!(get_error(r#"name = "two\nlines""#), "");
    assert_eq!(get_error(r#"out = "C:\\temp""#), "");
}

#[test]
fn other_encodings_are_named() {
    assert!(
        get_error(b"port = 1\nname = 'Zo\xEB'").contains("line 2 is not UTF-8"),
        "{}",
        get_error(b"\n\xEB")
    );
    assert!(get_error(b"p\0o\0r\0t\0").contains("UTF-16"));
    assert!(get_error(b"\xFF\xFE\0\0p\0\0\0").contains("UTF-32"));
}

#[test]
fn secret_is_never_quoted() {
    for text in [
        "pin = 'hunter2'",
        "pin = \"hunter2",
        "pin = hunter2",
        "pin = ['hunter2', 1]",
        "pin = { hunter2 = 1 }",
        "pin = \"hunter2\\q\"",
        "pin = \"first line\nhunter2=\n\"",
        "pin = '''\nhunter2=\u{1}\n'''",
        "pni = 'hunter2'\nport = ''",
    ] {
        for arguments in ["", "--show-origins"] {
            let mut cli = build_command();
            cli.add(option::<u32>("--pin").secret().project_config());
            cli.add(origins_flag());
            let output = with_project_file(text).runner(arguments).run(cli);
            let printed = format!("{}{}", output.stdout(), output.stderr());
            assert!(printed.contains("tool.toml:") && !printed.contains("hunter2"), "{printed}");
        }
    }
}

#[test]
fn unknown_key_is_a_warning_with_a_suggestion() {
    let text = "'$schema' = 'x'\nprot = 1\nPORT = 1\ninternl = 1\njobs = 1\n\"\\u001b[2J\" = 1\n[srve]\n[up]\n[serve]\nport = 1";
    assert_eq!(
        list_warnings(text),
        [
            "tool.toml:2: unknown config key 'prot'. Did you mean 'port'?",
            "tool.toml:3: unknown config key 'PORT'. Did you mean 'port'?",
            "tool.toml:4: unknown config key 'internl'.",
            "tool.toml:5: unknown config key 'jobs'. It belongs in the table [serve].",
            "tool.toml:6: unknown config key '\\u{1b}[2J'.",
            "tool.toml:7: unknown config table 'srve'. Did you mean 'serve'?",
            "tool.toml:8: unknown config table 'up'. Did you mean 'serve'?",
            "tool.toml:10: unknown config key 'serve.port'. It belongs above the first table.",
        ]
    );
    assert_eq!(
        list_warnings("serve = 1"),
        ["tool.toml:1: 'serve' is a command, so it must be a table: [serve]."]
    );
}

#[test]
fn setting_makes_an_unknown_key_an_error() {
    let mut cli = build_command();
    cli.settings().unknown_config_keys(UnknownKeys::Refuse);
    let parsed = with_project_file("prot = 1").runner("").parse(cli);
    assert_eq!(
        (parsed.exit_code(), parsed.error().unwrap().faults()[0].kind()),
        (2, FaultKind::UnknownKey)
    );
}

#[test]
fn warning_is_shown_above_the_error_that_it_explains() {
    let mut cli = build_tool();
    cli.add(option::<u16>("--port").required());
    let output = with_project_file("prot = 1").runner("").run(cli);
    assert!(
        output.stderr().starts_with("warning: tool.toml:1: unknown config key 'prot'."),
        "{output:?}"
    );
    assert!(output.stderr().contains("\nerror: missing option '--port'.\n\nUsage:"), "{output:?}");
}

#[test]
fn broken_file_blocks_neither_help_nor_completion_and_asks_nothing() {
    let tree = with_project_file("port = ");
    let help = tree.runner("--help").run(build_command());
    assert_eq!((help.exit_code(), help.stderr()), (0, ""));
    assert_eq!(tree.runner("--po").complete(build_command()).unwrap().candidates().len(), 1);

    let mut cli = build_command();
    cli.add(option::<String>("--user").prompt("User"));
    assert!(tree.runner("").terminal(true).run(cli).stderr().starts_with("error:"));
}

#[test]
fn table_under_an_options_key_is_reported_even_if_it_is_overridden() {
    let args = with_project_file("[name.dev]\nport = 1")
        .runner("--name dev")
        .parse(build_command())
        .into_value();
    let warning = "tool.toml:1: 'name' is an option, so the keys in its table set nothing.";
    assert_eq!(args.warnings().collect::<Vec<_>>(), [warning]);
}

#[test]
#[cfg(unix)]
fn dangling_link_is_reported() {
    use std::os::unix::fs::symlink;
    let tree = support::config::ConfigTree::new().with("home/.config/other", "");
    symlink("gone", tree.path("home/.config/tool")).unwrap();
    symlink("tool.toml", tree.path(support::config::PROJECT)).unwrap();
    let error = |file| {
        format!("cannot read the config file '{file}': its path has a dangling symbolic link.")
    };
    assert_eq!(
        tree.runner("").parse(build_command()).into_value().warnings().collect::<Vec<_>>(),
        ["~/.config/tool/config.toml", "tool.toml"].map(error)
    );
    let named = tree.runner("--config").args([tree.path(USER)]).get_errors(build_command());
    assert!(named.ends_with("dangling symbolic link."), "{named}");
}

#[test]
fn table_that_is_named_after_a_prefix_is_told_its_key() {
    assert_eq!(
        list_warnings("[dry]\nrun = true"),
        [
            "tool.toml:1: unknown config table 'dry'. Put its name before each key instead, as in 'dry-run'."
        ]
    );
}
