//! Invariants of every reply to a shell. The property tests and the fuzzer check them.

use std::ffi::OsString;
use std::path::PathBuf;

use argloom::testing::Runner;
use argloom::*;

pub const SHELLS: [&str; 6] = ["bash", "zsh", "fish", "nushell", "elvish", "powershell"];

/// Occurs in every name and value that must never be a candidate.
const HIDDEN_MARKER: char = '☠';

fn build_tool() -> Command {
    let mut cli = Command::new("tool");
    cli.completion();
    cli.add(counter::<u8>("-v, --verbose").global().help("Say\tmore.\x1b[1m\nOr\x07 less."));
    let colors = ["auto", "ÉTÉ", "İstanbul", "it's", "a b", "a:b", "$x!\"\\"];
    cli.add(option::<String>("-c, --color").choices(colors).ignore_case().global());
    cli.add(option::<String>("-é, --tags").multiple().delimiter(',').complete_with(|request| {
        let echo = request.prefix().to_owned() + "+";
        ["tab\tbed", "new\nline", "設定", "設計", &echo]
            .map(|value| Candidate::from((value, value)))
    }));
    cli.add(option::<PathBuf>("-o, --out"));
    cli.add(option::<String>("--like").value_hint(ValueHint::files_matching("*.t?ml")));
    cli.add(option::<u8>("--point").pair::<bool>());
    cli.add(option::<String>("--token").secret().choices(["☠"]).prompt("Token"));
    cli.add(option::<u8>("--lazy").default_with(|| panic!("a default was computed")));
    cli.add(flag("--x☠").hidden());
    let formats = (cli.add(flag("--csv / --no-csv")), cli.add(flag("-file")));
    cli.constrain(mutually_exclusive(), formats);
    cli.add(subcommand("s☠").hidden());
    cli.add(subcommand("sub").alias("other").define(|cmd| {
        cmd.settings().normalize_tokens(str::to_lowercase);
        cmd.add(argument::<String>("NAME").choices(["-1", "-x", "name"]).multiple());
    }));
    cli.handler(|_| panic!("a handler ran"));
    cli
}

/// Asserts that the reply to `request` has only well-formed records, and returns them.
pub fn check_request(request: &[OsString]) -> Vec<Vec<String>> {
    let output = Runner::new().args(["--argloom-complete"]).args(request).run(build_tool());
    let (reply, case) = (output.stdout(), format!("{request:?}: {output:?}"));
    assert_eq!((output.exit_code(), output.stderr()), (0, ""), "{case}");
    assert!(reply.is_empty() || reply.ends_with('\n'), "{case}");
    let typed = request.iter().any(|arg| arg.to_string_lossy().contains(HIDDEN_MARKER));
    assert!(typed || !reply.contains(HIDDEN_MARKER), "{case}");
    let records = reply.split_terminator('\n').enumerate().map(|(index, record)| {
        let fields: Vec<&str> = record.split('\t').collect();
        assert!(!fields.concat().contains(char::is_control), "{case}");
        match fields[..] {
            ["word" | "stem", _] | ["word" | "stem", _, _] | ["files" | "directories"] => {}
            ["word" | "stem", _, _, _] if request[1] == "nushell" => {}
            ["word" | "stem", text, tip, label] if request[1] == "powershell" => {
                assert!(record.is_ascii() && ![text, tip, label].contains(&""), "{case}");
            }
            ["head", _] if index == 0 && request[1] == "zsh" => {}
            ["loose"] if request[1] == "zsh" => {}
            _ => panic!("a malformed record: {case}"),
        }
        fields.into_iter().map(String::from).collect()
    });
    records.collect()
}

/// Sends the request that the script for `shell` would. Only bash reads `piece` and `comp_type`.
pub fn check_line(shell: &str, line: &str, piece: &str, comp_type: u8) -> Vec<Vec<String>> {
    let (piece, comp_type) = (format!("piece={piece}"), format!("type={comp_type}"));
    check_request(&["1", shell, line, &piece, &comp_type].map(OsString::from))
}

/// Quoted for zsh, fish or Elvish, `args` get the candidates that they get without a shell.
pub fn check_quoted(args: &[String]) {
    let direct = build_tool().complete(args).unwrap();
    // The reply may list a directory, and omits candidates that are not printable.
    let is_unprintable = |c| super::screen::is_unsafe(c) || c == '\n' || c == '\u{fffd}';
    if direct.paths().is_some() || args.last().is_none_or(|arg| arg.contains(is_unprintable)) {
        return;
    }
    let values = direct.candidates().iter().map(Candidate::value);
    let expected: Vec<&str> = values.filter(|value| !value.contains(is_unprintable)).collect();
    let quoting = [("zsh", r"\", r"'\''"), ("fish", r"\\", r"\'"), ("elvish", r"\", "''")];
    for (shell, backslash, quote) in quoting {
        let quoted = |arg: &String| arg.replace('\\', backslash).replace('\'', quote);
        let line = args.iter().fold("tool".to_owned(), |line, w| format!("{line} '{}'", quoted(w)));
        let records = check_line(shell, &line, "", 0);
        let head = records.iter().find(|record| record[0] == "head").map_or("", |head| &head[1]);
        let texts = records.iter().filter(|record| matches!(&*record[0], "word" | "stem"));
        let actual: Vec<String> = texts.map(|record| head.to_owned() + &record[1]).collect();
        assert_eq!(actual, expected, "{shell}: {line}");
    }
}
