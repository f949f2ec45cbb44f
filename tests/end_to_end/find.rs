//! The `find` example, run on a real directory.
#![cfg(unix)]

use std::fs;
use std::process::Command;

/// Runs the example in a new directory. Returns stdout on one line, or else stderr.
fn run_find(directory: &str, arguments: &str) -> Result<String, String> {
    let directory = support::create_temp_dir(&format!("find-{directory}"));
    fs::create_dir(directory.join("notes")).unwrap();
    for file in ["Notes.md", "main.rs", ".notes", "notes/old.md"] {
        fs::write(directory.join(file), "").unwrap();
    }
    let mut find = Command::new(support::get_example_path("find"));
    let output = find.args(arguments.split(' ')).current_dir(directory).output().unwrap();
    let [stdout, stderr] =
        [output.stdout, output.stderr].map(|text| String::from_utf8(text).unwrap());
    if output.status.success() { Ok(stdout.trim_end().replace('\n', " | ")) } else { Err(stderr) }
}

#[test]
fn filters_take_choices_by_their_aliases() {
    let find = |arguments| run_find("filters", arguments).unwrap();
    assert_eq!(find("-t d"), "./notes");
    assert_eq!(find("-tf -e md"), "./Notes.md | ./notes/old.md");
    assert_eq!(find("--type file -e md --maxdepth 1"), "./Notes.md");
    assert_eq!(find("old notes"), "notes/old.md");
}

#[test]
fn later_flag_overrides_an_earlier_one() {
    let find = |arguments| run_find("flags", arguments).unwrap();
    assert_eq!(find("-si notes"), "./Notes.md | ./notes");
    assert_eq!(find("-is notes"), "./notes");
    assert_eq!(find("-sH notes"), "./.notes | ./notes");
    assert_eq!(find("-sH notes --no-hidden"), "./notes");
}

#[test]
fn command_keeps_its_own_options_up_to_the_terminator() {
    let find = |arguments| run_find("exec", arguments).unwrap();
    assert_eq!(find("Notes -X echo rm -i"), "rm -i ./Notes.md");
    assert_eq!(find("Notes -X echo rm ; -i"), "rm ./Notes.md ./notes");
    assert_eq!(find("-x echo {} --help ; -x echo b ; main"), "./main.rs --help | b ./main.rs");
}

#[test]
fn failures_are_reported() {
    let find = |arguments| run_find("failures", arguments).unwrap_err();
    assert!(find("main -x ./missing").starts_with("find: cannot run \"./missing\": "));
    assert_eq!(find("main -x false"), "");
    let conflict = find("-0 -x echo");
    assert!(conflict.contains("--print0") && conflict.contains("--exec"), "{conflict}");
}
