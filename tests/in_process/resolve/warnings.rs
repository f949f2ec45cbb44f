//! Warnings are printed once, and before any prompt.

use argloom::*;
use support::{build_tool, with_args};

const WARNING: &str = "warning: ";

fn build_command() -> Command {
    let mut cli = build_tool();
    cli.add(flag("--old").deprecated("Use --new."));
    cli.add(option::<u8>("--age").prompt("Age").required());
    cli
}

#[test]
fn warning_precedes_the_first_prompt_and_is_not_repeated() {
    for (answers, exit_code) in [("7\n", 0), ("x\n7\n", 0), ("", 1)] {
        let output = with_args("--old").terminal(true).stdin(answers).run(build_command());
        let stderr = output.stderr();
        assert!(stderr.starts_with(WARNING) && stderr.contains("Use --new.\nAge: "), "{stderr}");
        assert_eq!((stderr.matches(WARNING).count(), output.exit_code()), (1, exit_code));
    }
}

#[test]
fn context_lists_a_warning_that_preceded_a_prompt_once() {
    let args = with_args("--old").terminal(true).stdin("7\n").parse(build_command()).into_value();
    assert_eq!(args.warnings().len(), 1);
}

#[test]
fn config_warning_precedes_the_first_prompt() {
    let directory = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("warning-before-prompt");
    std::fs::create_dir_all(&directory).unwrap();
    let path = directory.join("config.toml");
    std::fs::write(&path, "aeg = 7\n").unwrap();

    let mut cli = build_command();
    cli.toml_config("tool");
    let output = with_args("--config").args([path]).terminal(true).stdin("7\n").run(cli);
    let stderr = output.stderr();
    assert!(stderr.starts_with(WARNING) && stderr.ends_with("'age'?\nAge: 7\n"), "{stderr}");
}
