//! The groups of global options on a subcommand's page, and the notes of conditional options.

use argloom::*;
use support::{build_cloup_tool, build_tool, render_help};

fn add_output_group(cli: &mut Command) {
    let mut output = cli.group("Output");
    output.help("The default is a table.").constraint(require_one());
    output.add(flag("--json").global());
    output.add(flag("--csv").global());
    cli.add(flag("--quiet").global());
    cli.add(subcommand("run"));
}

/// The lines of `page` from the one that starts with `heading` up to the next blank line.
#[track_caller]
fn get_section<'a>(page: &'a str, heading: &str) -> &'a str {
    let start = page.find(&format!("\n{heading}")).unwrap_or_else(|| panic!("{page}"));
    page[start + 1..].split("\n\n").next().unwrap().trim_end()
}

#[test]
fn subcommand_page_has_the_title_help_and_constraint_of_a_global_group() {
    for build in [build_tool, build_cloup_tool] {
        let [root, run] = ["", "run"].map(|args| {
            let mut cli = build();
            add_output_group(&mut cli);
            render_help(cli, args)
        });
        let section = get_section(&run, "Output:");
        assert_eq!(section, get_section(&root, "Output:"));
        assert!(
            section.contains("exactly") && section.contains("table.") && section.contains("--csv")
        );
        assert_eq!(run.matches("exactly").count(), 1, "{run}");
        assert!(get_section(&run, "Global options:").contains("--quiet"));
    }
}

#[test]
fn constraint_of_a_partly_global_group_is_omitted_from_a_subcommand_page() {
    for mut cli in [build_tool(), build_cloup_tool()] {
        let mut output = cli.group("Output");
        output.constraint(require_one()).add(flag("--json").global());
        output.add(flag("--csv"));
        cli.add(subcommand("run"));
        let page = render_help(cli, "run");
        assert!(get_section(&page, "Output:").contains("--json"));
        assert!(!page.contains("--csv") && !page.contains("exactly"), "{page}");
    }
}

#[test]
fn global_group_joins_a_subcommand_group_of_the_same_title() {
    let mut cli = build_tool();
    cli.group("Output").add(flag("--json").global());
    cli.add(subcommand("run").define(|cli| _ = cli.group("Output").add(flag("--wide"))));
    assert_eq!(
        get_section(&render_help(cli, "run"), "Output:"),
        "Output:\n      --json\n      --wide"
    );
}

#[test]
fn conditional_global_part_keeps_its_heading_unless_it_is_always_enabled() {
    let build = || {
        let mut cli = build_tool();
        let (remote, is_run) = (cli.add(flag("--remote").global()), cli.subcommand_is("run"));
        cli.enabled_if(is_set(remote), |cli| cli.add(option::<String>("--host").global()));
        cli.enabled_if(is_run, |cli| cli.add(option::<u8>("--jobs").global()));
        cli.add(subcommand("run"));
        cli
    };
    let page = render_help(build(), "run");
    assert_eq!(get_section(&page, "Options with"), "Options with --remote:\n      --host <HOST>");
    assert!(get_section(&page, "Global options:").contains("--jobs"));
}

#[test]
fn required_conditional_option_has_one_note() {
    for mut cli in [build_tool(), build_cloup_tool()] {
        let remote = cli.add(flag("--remote"));
        let build_required = |name| option::<String>(name).required().optional();
        cli.add(build_required("--host").enabled_if(is_set(remote)));
        cli.add(build_required("--path").enabled_if(!is_set(remote)));
        cli.add(option::<u16>("--port").enabled_if(is_set(remote)));
        let page = render_help(cli, "");
        let notes =
            page.lines().filter(|line| line.starts_with(' ')).filter_map(|it| it.split_once('['));
        assert_eq!(
            Vec::from_iter(notes.map(|(_, note)| note)),
            ["required with --remote]", "required unless --remote is set]", "only with --remote]"]
        );
    }
}
