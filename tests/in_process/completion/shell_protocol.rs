//! The program's side of the protocol for the shells whose quoting it does: what each script sends,
//! and what it must get. Saved scripts depend on these; add to them, and never change them.

use std::path::PathBuf;

use argloom::testing::Runner;
use argloom::{Command, argument, option, subcommand};

const NAMES: [&str; 9] = ["a b", "it's", "j’y", "$x", "café", "100%", "@all", "q\"\\", "src/"];

fn build_tool() -> Command {
    let mut cli = Command::new("tool");
    cli.completion();
    cli.add(option::<String>("-n, --name").complete_with(|_| NAMES));
    cli.add(option::<String>("--tags").multiple().delimiter(',').choices(["red", "green"]));
    cli.add(option::<PathBuf>("--file"));
    cli.add(option::<PathBuf>("--into").directory());
    cli.add(subcommand("start").help("Démarrer."));
    cli.add(subcommand("echo").define(|cmd| {
        let first = cmd.add(argument::<String>("FIRST").required());
        cmd.add(
            argument::<String>("SECOND")
                .complete_with(move |request| request.values().get(first).cloned()),
        );
    }));
    cli
}

#[track_caller]
fn get_reply_in(home: &str, request: &[&str]) -> Vec<Vec<String>> {
    let output = Runner::new()
        .env("HOME", home)
        .args(["--argloom-complete", "1"])
        .args(request)
        .run(build_tool());
    assert_eq!((output.exit_code(), output.stderr()), (0, ""));
    output.stdout().lines().map(|record| record.split('\t').map(String::from).collect()).collect()
}

#[track_caller]
fn get_reply(request: &[&str]) -> Vec<Vec<String>> {
    get_reply_in("/home/ann", request)
}

/// `line` as `[Uri]::EscapeDataString` gives it.
fn percent_encode(line: &str) -> String {
    let escape = |byte: u8| match byte.is_ascii_alphanumeric() || b"-_.~".contains(&byte) {
        true => char::from(byte).to_string(),
        false => format!("%{byte:02X}"),
    };
    line.bytes().map(escape).collect()
}

fn ask_powershell(line: &str) -> Vec<Vec<String>> {
    get_reply(&["powershell", &percent_encode(line)])
}

/// The field of each record that goes on the line.
fn list_texts(records: Vec<Vec<String>>) -> Vec<String> {
    records.into_iter().map(|mut record| record.remove(1)).collect()
}

#[test]
fn powershell_gets_ascii_with_a_tip_and_a_label() {
    assert_eq!(ask_powershell("tool st"), [["word", "start", "D%C3%A9marrer.", "start"]]);
    assert_eq!(ask_powershell("tool --name=s"), [["stem", "--name=src/", "src/", "src/"]]);
}

#[test]
fn powershell_gets_each_candidate_quoted() {
    let quoted = [
        "'a b'",
        "'it''s'",
        "'j%E2%80%99%E2%80%99y'",
        "'$x'",
        "'caf%C3%A9'",
        "'100%25'",
        "'@all'",
        "'q\"\\'",
        "src/",
    ];
    assert_eq!(list_texts(ask_powershell("tool --name ")), quoted);
    assert_eq!(list_texts(ask_powershell("tool --name=a")), ["'--name=a b'"]);
    assert_eq!(list_texts(ask_powershell("tool --name \"a")), ["'a b'"]);
    assert_eq!(list_texts(ask_powershell("tool --name '$")), ["'$x'"]);
    assert!(ask_powershell("tool --name $").is_empty());
}

#[test]
fn powershell_line_is_split_by_its_own_rules() {
    let seen = |arg: &str| {
        ask_powershell(&format!(r"& 'C:\my tools\tool.exe' echo {arg} ")).remove(0).remove(3)
    };
    assert_eq!(seen(r"C:\a\b\"), r"C:\a\b\");
    assert_eq!(seen("'it''s `n'"), "it's `n");
    assert_eq!(seen(r#""a""b`"c\""#), r#"a"b"c\"#);
    assert_eq!(seen("a` b"), "a b");
    assert_eq!(seen("‘a b’"), "a b");
    assert_eq!(seen("(Get-Date -Format o)"), "(Get-Date -Format o)");
    assert_eq!(seen("2>$null *>> log `\r\n a"), "a");
}

#[test]
fn powershell_replaces_only_the_last_item_of_an_array() {
    assert_eq!(list_texts(ask_powershell("tool --tags red,g")), ["green"]);
    assert_eq!(list_texts(ask_powershell("tool --tags 'red,g")), ["'red,green'"]);
}

#[test]
fn powershell_finds_files_but_is_given_directories() {
    assert_eq!(ask_powershell("tool --file a"), [["files"]]);
    let home = support::create_temp_dir("replies-home");
    std::fs::create_dir(home.join("my notes")).unwrap();
    std::fs::write(home.join("memo"), "").unwrap();
    let records =
        get_reply_in(home.to_str().unwrap(), &["powershell", &percent_encode("tool --into ~/m")]);
    assert_eq!(records.len(), 1);
    assert!(records[0][1].starts_with('\'') && !records[0][1].contains('~'), "{records:?}");
    assert!(records[0][1].ends_with("replies-home/my notes/'"), "{records:?}");
}

#[cfg(windows)]
#[test]
fn backslash_separates_a_path_on_windows() {
    let directory = support::create_temp_dir("replies-backslash");
    std::fs::create_dir(directory.join("sub")).unwrap();
    let records = ask_powershell(&format!(r"tool --into '{}\s", directory.display()));
    assert_eq!(records[0][0], "stem");
    assert!(records[0][3].ends_with(r"replies-backslash\sub\"), "{records:?}");
}

#[test]
fn broken_percent_encoding_is_read_as_text() {
    for line in ["tool%20st%", "tool%20%FF%2", "%", "tool%20%zz"] {
        assert!(get_reply(&["powershell", line]).is_empty(), "{line}");
    }
}

#[test]
fn nushell_gets_each_candidate_quoted() {
    let quoted =
        ["\"a b\"", "\"it's\"", "\"j’y\"", "\"$x\"", "café", "100%", "@all", r#""q\"\\""#, "src/"];
    assert_eq!(list_texts(get_reply(&["nushell", "tool --name "])), quoted);
    assert_eq!(get_reply(&["nushell", "tool --name='a"]), [["word", "'--name=a b'", "", "a b"]]);
    assert_eq!(get_reply(&["nushell", "tool --file a"]), [["files"]]);
}

#[test]
fn nushell_may_send_the_program_path_without_quotes() {
    for line in ["./my dir/tool st", "my dir/tool.exe st", "tool --file a/tool st"] {
        assert_eq!(list_texts(get_reply(&["nushell", line])), ["start"], "{line}");
    }
}

#[test]
fn elvish_gets_whole_arguments() {
    assert_eq!(get_reply(&["elvish", "'tool' 'st'"]), [["word", "start", "Démarrer."]]);
    assert_eq!(get_reply(&["elvish", r"'tool' 'echo' 'it''s \$' ''"]), [["word", r"it's \$"]]);
    assert_eq!(get_reply(&["elvish", "'tool' '--file' ''"]), [["files"]]);
}

#[test]
fn bash_without_compopt_gets_the_space_after_an_argument() {
    let old = |line: &str, piece: &str| {
        get_reply(&["bash", line, &format!("piece={piece}"), "type=", "compopt=no"])
    };
    assert_eq!(old("tool st", "st"), [["word", "start "]]);
    assert_eq!(old("tool --name s", "s"), [["stem", "src/"]]);
    assert_eq!(old("tool --tags ", ""), [["word", "red"], ["word", "green"]]);
}

#[test]
fn bash_that_sends_its_breaks_has_the_piece_computed() {
    let wrapped = |line: &str, breaks: &str| {
        list_texts(get_reply(&["bash", line, "piece=?", "type=9", &format!("breaks={breaks}")]))
    };
    assert_eq!(wrapped("tool --tags=g", " ="), ["green"]);
    assert_eq!(wrapped("tool --tags=g", " "), ["--tags=green"]);
    assert_eq!(wrapped("tool --name='a ", " ='"), ["a b'"]);
}

#[test]
fn lone_match_for_a_list_can_be_inserted() {
    assert_eq!(get_reply(&["bash", "tool st", "piece=st", "type=63"]), [["word", "start"]]);
    assert_eq!(get_reply(&["bash", r"tool -n \$", r"piece=\$", "type=63"]), [["word", r"\$x"]]);
}
