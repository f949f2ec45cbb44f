//! Compares what help pages contain. Their wording and layout are argloom's own.

use std::panic::catch_unwind;

use clap::Command;
use differential::Program;

/// Describes each page whose description or positional arguments differ from clap's.
pub fn compare_pages(program: &Program, command: &Command) -> Vec<String> {
    let mut differences = Vec::new();
    if !command.is_multicall_set() {
        compare_page(program, command, &["tool".into()], &mut differences);
    }
    differences
}

fn compare_page(program: &Program, command: &Command, path: &[String], found: &mut Vec<String>) {
    let render = || (program.argloom_help)(&[path, &["--help".into()]].concat());
    let Ok(page) = catch_unwind(render) else { return found.push(format!("{path:?} panics\n")) };
    // The program may have no `--help`, or a definition error.
    let Some((description, body)) = page.split_once("Usage:") else { return };
    let expected = command.get_about().map_or_default(ToString::to_string);
    let has_positionals = command.get_positionals().next().is_some();
    if description.trim() != expected || body.contains("\nArguments:\n") != has_positionals {
        found.push(format!("{path:?} has the description {expected:?} in clap\n{page}"));
    }
    // A positional argument could consume a subcommand's name.
    let children = command.get_subcommands().filter(|it| it.get_name() != "help");
    for child in children.filter(|_| !has_positionals) {
        compare_page(program, child, &[path, &[child.get_name().into()]].concat(), found);
    }
}
