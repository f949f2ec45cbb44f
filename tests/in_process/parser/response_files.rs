//! `@file` on the command line.

use std::fs;
use std::path::Path;

use argloom::testing::Runner;
use argloom::*;

/// The expansion of the arguments, where `@name` is a file in `directory`.
fn expand(directory: &Path, arguments: &str) -> Result<Vec<String>, String> {
    let mut cli = support::build_tool();
    cli.settings().response_files(true);
    let name = cli.add(option::<String>("--name").multiple());
    let rest = cli.add(argument::<String>("REST").multiple().required());
    let arguments = arguments.split(' ').map(|arg| resolve_paths(directory, arg));
    let args = support::into_result(Runner::new().args(arguments).parse(cli))?;
    Ok([&args[name][..], &args[rest]].concat())
}

fn resolve_paths(directory: &Path, text: &str) -> String {
    text.replace('@', &format!("@{}/", directory.display()))
}

#[test]
fn file_as_people_save_it_gives_the_same_arguments() {
    let directory = support::create_temp_dir("response-encodings");
    let text = "--name\r\ntwo wörds\r\n\r\n last ";
    let utf16 = |bytes: fn(u16) -> [u8; 2]| -> Vec<u8> {
        format!("\u{feff}{text}").encode_utf16().flat_map(bytes).collect()
    };
    for bytes in [
        text.replace('\r', "").into_bytes(),
        text.replace('\n', "").into_bytes(),
        format!("\u{feff}{text}\r\n").into_bytes(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
    ] {
        fs::write(directory.join("a"), bytes).unwrap();
        assert_eq!(expand(&directory, "@a").unwrap(), ["two wörds", " last "]);
    }
    fs::write(directory.join("a"), b"ok\nw\xf6rd").unwrap();
    assert!(
        expand(&directory, "@a")
            .unwrap_err()
            .ends_with("line 2 is not UTF-8. Save the file as UTF-8.")
    );
}

#[test]
fn files_nest_and_repeat_but_are_not_values() {
    let directory = support::create_temp_dir("response-nesting");
    fs::write(directory.join("a"), resolve_paths(&directory, "x\n@b\n@b")).unwrap();
    fs::write(directory.join("b"), "y").unwrap();
    assert_eq!(expand(&directory, "@a @a").unwrap().concat(), "xyyxyy");
    let kept = expand(&directory, "--name @a -- @b").unwrap();
    assert_eq!(kept, [resolve_paths(&directory, "@a"), resolve_paths(&directory, "@b")]);
}

#[test]
fn missing_file_or_cycle_is_the_only_error_and_names_the_file() {
    let directory = support::create_temp_dir("response-cycle");
    fs::write(directory.join("a"), resolve_paths(&directory, "@b")).unwrap();
    fs::write(directory.join("b"), resolve_paths(&directory, "@./a")).unwrap();
    for (arguments, end) in
        [("@a", "a': it includes itself."), ("@none", "none': it does not exist.")]
    {
        let errors = expand(&directory, arguments).unwrap_err();
        assert!(errors.ends_with(end) && errors.lines().count() == 1, "{errors}");
    }
}

#[test]
fn files_that_multiply_or_never_end_are_rejected() {
    let directory = support::create_temp_dir("response-limits");
    for level in 0..40 {
        let next = format!("@{}\n", level + 1);
        fs::write(directory.join(level.to_string()), resolve_paths(&directory, &next.repeat(2)))
            .unwrap();
    }
    fs::write(directory.join("40"), "x").unwrap();
    assert!(expand(&directory, "@0").unwrap_err().ends_with("at most 1000 response files."));

    fs::write(directory.join("large"), vec![b'x'; 9 << 20]).unwrap();
    assert!(expand(&directory, "@large").is_ok());
    assert!(expand(&directory, "@large @large").unwrap_err().ends_with("at most 16 MiB."));
    #[cfg(unix)]
    assert!(expand(Path::new("/dev"), "@zero").unwrap_err().ends_with("at most 16 MiB."));
}

#[test]
fn blank_line_is_the_empty_value_where_one_is_due() {
    let directory = support::create_temp_dir("response-blank");
    fs::write(directory.join("a"), "\n--name\n\nx\n\ny\n").unwrap();
    assert_eq!(expand(&directory, "@a").unwrap(), ["", "x", "y"]);
}

#[test]
fn line_of_white_space_is_a_blank_line() {
    let directory = support::create_temp_dir("response-white-space");
    for blank in ["   ", "\t", " \r", "\u{a0}", "\u{feff}"] {
        let text = format!("{blank}\n--name\n{blank}\n--name= \n x \n{blank}");
        fs::write(directory.join("a"), text).unwrap();
        assert_eq!(expand(&directory, "@a").unwrap(), ["", " ", " x "], "{blank:?}");
    }
}

#[test]
fn every_letter_of_a_cluster_counts_towards_the_limit() {
    let directory = support::create_temp_dir("response-cluster");
    let run = |text: String| {
        fs::write(directory.join("a"), text).unwrap();
        let mut cli = support::build_tool();
        cli.version("1.0").settings().response_files(true);
        Runner::new().args([resolve_paths(&directory, "@a")]).run(cli).stdout().to_owned()
    };
    // Help wins over the version, so the output shows whether the matcher reached the last letter.
    assert!(run(format!("-{}h", "V".repeat(499_999))).contains("Usage:"));
    assert_eq!(run(format!("-{}h", "V".repeat(2_000_000))), "tool 1.0\n");
    assert_eq!(run(format!("-{}\n", "V".repeat(1000)).repeat(600) + "-Vh"), "tool 1.0\n");
}

#[test]
fn error_names_the_file_and_line_of_its_argument() {
    let directory = support::create_temp_dir("response-lines");
    fs::write(directory.join("outer"), resolve_paths(&directory, "x\n@inner\n\n--last")).unwrap();
    fs::write(directory.join("inner"), "\r\n\r\n--first\r\n").unwrap();
    let errors = expand(&directory, "@outer").unwrap_err();
    assert!(errors.contains("inner:3: no such option '--first'"), "{errors}");
    assert!(errors.contains("outer:4: no such option '--last'"), "{errors}");

    fs::write(directory.join("a"), "--jobs\n1\n\n--jobs\nmany").unwrap();
    let mut cli = support::build_tool();
    cli.settings().response_files(true);
    cli.add(option::<u8>("--jobs").multiple());
    let errors =
        support::into_result(Runner::new().args([resolve_paths(&directory, "@a")]).parse(cli));
    let errors = errors.unwrap_err();
    assert!(errors.contains("'many'") && errors.contains("a:4"), "{errors}");
}
