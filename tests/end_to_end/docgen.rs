//! Man pages and Markdown.

use std::path::Path;
use std::process;
use support::programs;
use support::snapshot::assert_snapshot;

use argloom::{
    Command, DefaultMap, ErrorKind, HelpStyle, ManPage, ManSettings, Section, argument, flag,
    mutually_exclusive, option, require_all, subcommand,
};

const MARKUP_TEXTS: [&str; 9] = [
    ".so /dev/null",
    "'br is a request too",
    r"back\slash \fB \*(lq \",
    r#"a | b <i>c</i> *d* _e_ `f` [g](h) &amp; "i" ~j^"#,
    "# not a heading",
    "---",
    "2024) A year",
    "日本語 café",
    r#".\" no comment"#,
];

/// A command in Cloup's style, whose help texts are not Markdown.
fn create_cloup_command(name: &'static str) -> Command {
    let mut cli = Command::new(name);
    cli.settings().help_style(HelpStyle::cloup());
    cli
}

fn build_vcs() -> Command {
    let mut cli = create_cloup_command("vcs");
    cli.version("1.2").epilog("See the guide.").help(
        "Track changes. Quickly.

        - one
          1. nested
        - two

        ```
        $ vcs log

          indented
        ```",
    );
    cli.settings().show_constraints(true).show_default(true);
    let mut output = cli.group("Output");
    output.help("How to print.").constraint(mutually_exclusive());
    let json = output.add(flag("--json").help("As JSON."));
    output.add(option::<String>("--color").choices([("on", "Always."), ("off", "Never.")]));
    let user = cli.add(option::<String>("--user").default("ann"));
    cli.constrain(require_all(), (json, user));
    cli.add(flag("--covert").hidden());
    cli.add(subcommand("covert").hidden().define(|cmd| {
        cmd.add(subcommand("below"));
    }));
    let remote = subcommand("remote").alias("r").help("Manage remotes. All of them.");
    cli.add(remote.section(Section::new("Sharing")).define(|cmd| {
        cmd.add(subcommand("add").define(|cmd| {
            cmd.add(argument::<String>("URL").required().help("Where it is."));
        }));
    }));
    cli
}

/// A command with `text` in every position that takes a text.
fn build_with_text(text: &'static str) -> Command {
    let mut cli = create_cloup_command(text);
    cli.version(text).epilog(text).help(format!("{text}\n\n- {text}\n\n```\n{text}\n```"));
    cli.add(flag("--y").help(format!("```\n{text}\n```")));
    cli.group(text).help(text).add(option::<String>("--x").metavar(text).help(text));
    cli.add(subcommand(format!(".{text}")).alias(format!("'{text}")).section(text).help(text));
    cli
}

fn generate_pages(cli: Command) -> Vec<ManPage> {
    cli.man_pages(ManSettings::new("2026-01-15")).unwrap()
}

/// Renders the page, and asserts that the formatter reports no warning.
#[track_caller]
fn render_page(file: &Path) -> String {
    let mandoc =
        |options: &[&str]| programs::run(process::Command::new("mandoc").args(options).arg(file));
    assert_eq!(mandoc(&["-T", "lint", "-W", "warning"]), "");
    let mut text = String::new();
    // Bold is a letter, a backspace and the letter again.
    for c in mandoc(&["-T", "utf8", "-O", "width=200"]).chars() {
        match c {
            '\x08' => drop(text.pop()),
            c => text.push(c),
        }
    }
    text
}

#[track_caller]
fn render_all(cli: Command, directory: &str) -> Vec<String> {
    let directory = support::create_temp_dir(directory);
    let render = |page: &ManPage| {
        std::fs::write(directory.join(page.file_name()), page.text()).unwrap();
        render_page(&directory.join(page.file_name()))
    };
    generate_pages(cli).iter().map(render).collect()
}

#[test]
fn deploy_writes_pages_that_cause_no_warning() {
    let directory = support::create_temp_dir("manual-deploy");
    programs::run(
        process::Command::new(support::get_example_path("deploy")).arg("man").arg(&directory),
    );
    assert_eq!(directory.read_dir().unwrap().count(), 8);
    if programs::is_installed("mandoc") {
        for file in directory.read_dir().unwrap() {
            assert!(render_page(&file.unwrap().path()).contains("SEE ALSO"));
        }
    }
}

#[test]
fn man_page_has_groups_sections_constraints_lists_and_verbatim_blocks() {
    assert_snapshot(
        "manual/man_page_has_groups_sections_constraints_lists_and_verbatim_blocks.1",
        generate_pages(build_vcs())[0].text(),
    );
    if programs::is_installed("mandoc") {
        render_all(build_vcs(), "manual-vcs");
    }
}

#[test]
fn markdown_has_groups_sections_constraints_lists_and_verbatim_blocks() {
    assert_snapshot(
        "manual/markdown_has_groups_sections_constraints_lists_and_verbatim_blocks.md",
        build_vcs().markdown().unwrap(),
    );
}

#[test]
fn every_visible_command_has_a_page_in_the_chosen_section() {
    let pages = build_vcs().man_pages(ManSettings::new("2026-01-15").section("8")).unwrap();
    let names: Vec<&str> = pages.iter().map(ManPage::file_name).collect();
    assert_eq!(names, ["vcs.8", "vcs-remote.8", "vcs-remote-add.8"]);
    assert!(pages[1].text().ends_with("\\fBvcs\\fR(8),\n\\fBvcs\\-remote\\-add\\fR(8)\n"));
    assert!(pages.iter().all(|page| !page.text().contains("covert")));
}

#[test]
fn manual_is_the_same_whatever_the_config() {
    let configured = || {
        let mut cli = build_vcs();
        cli.settings().default_map(DefaultMap::new().value("user", "bob"));
        cli
    };
    assert_eq!(generate_pages(configured()), generate_pages(build_vcs()));
    assert_eq!(configured().markdown().unwrap(), build_vcs().markdown().unwrap());
}

#[test]
fn markup_like_text_stays_text_in_a_man_page() {
    if programs::is_installed("mandoc") {
        for text in MARKUP_TEXTS {
            let page = &render_all(build_with_text(text), "manual-hostile")[0];
            let body = &page[page.find("DESCRIPTION").unwrap()..page.find("SEE ALSO").unwrap()];
            // Three in the description, five under the options, three in the section, and the epilog.
            assert_eq!(body.matches(text).count(), 12, "{page}");
        }
    }
}

#[test]
fn markup_like_text_stays_text_in_markdown() {
    let paragraph = |text: &'static str| {
        let mut cli = create_cloup_command("tool");
        cli.help(text);
        cli.markdown().unwrap().lines().nth(6).unwrap().to_owned()
    };
    assert_eq!(
        paragraph(r"a | <i> *d* _e_ `f` [g](h) &amp; \"),
        r"a \| \<i\> \*d\* \_e\_ \`f\` \[g\](h) \&amp; \\"
    );
    assert_eq!(paragraph("# no"), r"\# no");
    assert_eq!(paragraph("---"), r"\---");
    assert_eq!(paragraph("2024. A year"), r"2024\. A year");

    let mut cli = create_cloup_command("tool");
    cli.help("\x08\n```\n<b>").add(option::<String>("--x").metavar("`A`"));
    let text = cli.markdown().unwrap();
    assert!(text.contains("\n````text\n```\n<b>\n````\n"), "{text}");
    assert!(text.contains("\n- `` --x `A` ``\n"), "{text}");
}

#[test]
fn styles_are_dropped_and_control_characters_are_escaped() {
    let text =
        "\x1b[1mbold\x1b[0m \x1b]8;;https://example.com\x07link\x1b]8;;\x07 \x1b[2J\x07\r\n.x";
    let mut outputs = Vec::from_iter(
        generate_pages(build_with_text(text)).iter().map(|page| page.text().to_owned()),
    );
    outputs.push(build_with_text(text).markdown().unwrap());
    for output in outputs {
        assert!(output.contains("bold link"), "{output}");
        assert!(!output.contains(|c: char| c.is_control() && c != '\n'), "{output:?}");
    }
    assert!(!generate_pages(build_with_text(text))[0].text().contains("\n.x"));
    if programs::is_installed("mandoc") {
        render_all(build_with_text(text), "manual-styled");
        render_all(Command::new("bare"), "manual-bare");
    }
}

#[test]
fn file_names_stay_in_their_directory_and_are_distinct() {
    let mut cli = Command::new("../t");
    for name in ["a/b", r"a\b", "A:b", ".."] {
        cli.add(subcommand(name));
    }
    let pages = cli.man_pages(ManSettings::new("2026-01-15").section("/1")).unwrap();
    let names: Vec<&str> = pages.iter().map(ManPage::file_name).collect();
    assert_eq!(names, ["_._t._1", "_._t-a_b._1", "_._t-a_b-2._1", "_._t-A_b-3._1", "_._t-..._1"]);
}

#[test]
fn invalid_definition_at_any_depth_is_an_error() {
    let broken = || {
        let mut cli = build_vcs();
        cli.add(subcommand("broken").define(|cmd| {
            cmd.add(flag("no-dash"));
        }));
        cli
    };
    let error = broken().man_pages(ManSettings::new("2026-01-15")).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Definition);
    assert!(broken().markdown().unwrap_err().to_string().contains("vcs broken"));
}
