//! Definitions that must not compile.
//!
//! The compiler's output for each file in `compile_fail/` is compared with its `.stderr` snapshot,
//! which `ARGLOOM_BLESS=1` rewrites. Each case is a module that marks one line with
//! `// error: TEXT`, so that a rewritten snapshot cannot hide a lost, extra or misplaced error.
#![cfg(unix)]

use std::fs;
use std::path::Path;
use support::get_repository_root;
use support::rustc::create_rustc;
use support::snapshot::compare_with_file;

#[test]
fn each_invalid_definition_is_one_error_at_its_line() {
    let output_directory = support::create_temp_dir("compile-fail");
    let mut diffs = Vec::new();
    for entry in fs::read_dir(get_repository_root().join("tests/compile_fail")).unwrap() {
        let path = entry.unwrap().path();
        if path.extension().is_some_and(|extension| extension == "rs") {
            let stderr = collect_diagnostics(&path, &output_directory);
            assert_errors_match_markers(&path, &stderr);
            diffs.extend(compare_with_file(&stderr, &path.with_extension("stderr")).err());
        }
    }
    assert!(diffs.is_empty(), "{}", diffs.join("\n"));
}

/// The compiler's diagnostics for `source_path`, without the summary at their end.
fn collect_diagnostics(source_path: &Path, output_directory: &Path) -> String {
    let root = get_repository_root();
    let mut rustc = create_rustc(source_path.strip_prefix(root).unwrap(), output_directory);
    rustc.args(["--emit=metadata", "--verbose", "--diagnostic-width=140", "-Adead-code"]);
    let stderr = String::from_utf8(rustc.output().unwrap().stderr).unwrap();
    let stderr = stderr.replace(&format!("{}/", root.display()), "");
    let (diagnostics, _) = stderr.split_once("\nerror: aborting due to").expect(&stderr);
    diagnostics.lines().map(|line| remove_line_numbers(line).to_owned() + "\n").collect()
}

/// Removes the gutter, and the position after a file of the library, so that an edit of that file
/// does not change the snapshots.
fn remove_line_numbers(line: &str) -> &str {
    let line = line.trim_start_matches(|c: char| c == ' ' || c.is_ascii_digit());
    match line.starts_with("--> src/") || line.starts_with("::: src/") {
        true => line.trim_end_matches(|c: char| c == ':' || c.is_ascii_digit()),
        false => line,
    }
}

/// Asserts that `stderr` has one error for each marker in `source_path`, and no other error.
fn assert_errors_match_markers(source_path: &Path, stderr: &str) {
    let file_name = source_path.file_name().unwrap().to_str().unwrap();
    let source = fs::read_to_string(source_path).unwrap();
    let mut markers: Vec<_> = (1..)
        .zip(source.lines())
        .filter_map(|(number, line)| Some((number, line.split_once("// error: ")?.1)))
        .collect();

    for error in format!("\n{stderr}").split("\nerror").skip(1) {
        let (message, line_number) = parse_error(error, file_name)
            .unwrap_or_else(|| panic!("the primary span is not one line of {file_name}:\n{error}"));
        let index = markers
            .iter()
            .position(|&(number, text)| number == line_number && message.contains(text))
            .unwrap_or_else(|| panic!("no marker in {file_name} expects this error:\n{error}"));
        markers.remove(index);
    }
    assert_eq!(markers, [], "these markers in {file_name} have no error");
}

/// The message and the line number of a rendered `error` whose primary span is one line of `file_name`.
fn parse_error<'a>(error: &'a str, file_name: &str) -> Option<(&'a str, usize)> {
    let (message, rest) = error.split_once("--> ")?;
    let location = rest.strip_prefix(&format!("tests/compile_fail/{file_name}:"))?;
    let line_number = location.split_once(':')?.0.parse().ok()?;
    // The first caret is the primary span's. That of a multi-line span follows an underscore.
    let is_multiline = rest.split_once('^')?.0.ends_with('_');
    (!is_multiline).then_some((message, line_number))
}
