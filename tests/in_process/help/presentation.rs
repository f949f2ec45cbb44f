//! What an author declares for help alone: headings, order, full and verbatim texts, templates and
//! help flags. Manuals and completion follow them.

use argloom::*;
use support::snapshot::assert_snapshot;
use support::{build_tool, render_help, with_args};

fn render_brief(cli: Command) -> String {
    with_args("-h").run(cli).stdout().to_owned()
}

fn render_man(cli: Command) -> String {
    cli.man_pages(ManSettings::new("2026-01-15")).unwrap()[0].text().to_owned()
}

/// The first word of each line after the usage line.
fn list_first_words(page: &str) -> String {
    let lines = page.lines().skip_while(|line| !line.starts_with("Usage")).skip(1);
    lines.filter_map(|line| line.split_whitespace().next()).collect::<Vec<_>>().join(" ")
}

fn list_candidates(cli: Command, word: &str) -> Vec<String> {
    let found = cli.complete([word]).unwrap();
    let shown = |one: &Candidate| format!("{}:{}", one.value(), one.description());
    found.candidates().iter().map(shown).collect()
}

#[test]
fn heading_moves_a_row_and_binds_no_constraint() {
    let cli = || {
        let mut cli = build_tool();
        cli.add(flag("--a").heading("Net"));
        cli.next_heading("Disk");
        cli.add(flag("--b"));
        cli.add(flag("--c").heading(""));
        cli.add(flag("--d").heading("Net"));
        cli.add(argument::<String>("FILE"));
        cli.group("Format").constraint(mutually_exclusive()).add(flag("--e"));
        cli.next_heading("");
        cli.add(flag("--f"));
        cli.add(flag("--g").heading("Options"));
        cli
    };
    assert_eq!(
        list_first_words(&render_help(cli(), "")),
        "Options: --c --f --g -h, Net: --a --d Disk: --b [FILE] Format: --e"
    );
    assert!(render_man(cli()).contains(".SS \"Net\"\n.TP\n\\fB\\-\\-a"));
    assert!(cli().markdown().unwrap().contains("## Disk\n\n- `--b`"));
}

#[test]
fn global_option_keeps_its_heading_under_a_subcommand() {
    let mut cli = build_tool();
    cli.add(flag("--offline").global().heading("Cache"));
    cli.add(flag("--quiet").global());
    cli.add(flag("--local").heading("Cache"));
    cli.add(subcommand("sync").define(|cmd| {
        cmd.add(flag("--refresh").heading("Cache"));
    }));
    let page = render_help(cli, "sync");
    assert_eq!(list_first_words(&page), "Options: -h, Cache: --offline --refresh Global --quiet");
}

#[test]
fn display_order_sorts_options_and_subcommands_but_not_arguments() {
    let cli = || {
        let mut cli = build_tool();
        cli.settings().help_subcommand(false).help_option_names("--help");
        cli.add(flag("--x1").display_order(9));
        cli.add(flag("--x2"));
        cli.add(flag("--x3").display_order(1));
        cli.add(argument::<String>("A").required().help("A.").display_order(99));
        cli.add(argument::<String>("B").required().help("B."));
        cli.add(subcommand("go1").display_order(5));
        cli.add(subcommand("go2"));
        cli
    };
    assert_eq!(
        list_first_words(&render_help(cli(), "")),
        "Commands: go2 go1 Arguments: <A> <B> Options: --x3 --x2 --x1 --help"
    );
    assert_eq!(list_candidates(cli(), "--x"), ["--x3:", "--x2:", "--x1:"]);
    let offered = cli().complete(["a", "b", "go"]).unwrap();
    assert_eq!(offered.candidates(), ["go2".into(), "go1".into()]);
}

#[test]
fn full_help_is_for_the_full_page_and_manuals() {
    let cli = || {
        let mut cli = build_tool();
        cli.help("Short.\n\nStill short.").full_help("Long about.");
        cli.add(flag("--both").help("Brief row.").full_help("Full row."));
        cli.add(flag("--only").full_help("Opening.\n\nDetail."));
        cli.add(subcommand("sub").help("Listed.").full_help("Its own page."));
        cli
    };
    let page = render_brief(cli());
    for (text, shown) in [("Still short", true), ("Brief row", true), ("Opening", true)]
        .into_iter()
        .chain([("Long about", false), ("Full row", false), ("Detail", false)])
    {
        assert_eq!(page.contains(text), shown, "{text}\n{page}");
    }
    for page in [render_help(cli(), ""), render_man(cli()), cli().markdown().unwrap()] {
        assert!(
            ["Long about", "Full row", "Detail", "Listed"].iter().all(|text| page.contains(text))
        );
        assert!(!page.contains("Brief row") && !page.contains("Still short"), "{page}");
    }
    assert!(render_help(cli(), "sub").starts_with("Its own page.\n"));
    assert_eq!(list_candidates(cli(), "--o"), ["--only:Opening."]);
    assert_eq!(list_candidates(cli(), "--b"), ["--both:Brief row."]);
}

#[test]
fn verbatim_text_keeps_its_lines_and_marks_in_both_styles_and_in_manuals() {
    let cli = |style| {
        let mut cli = build_tool();
        cli.settings().help_style(style).formatter(FormatterSettings::new().width(60));
        cli.help(verbatim("Match *this*\nand that."));
        cli.add(option::<u8>("--n").default(3).show_default(true).help(verbatim("One\n  # two")));
        cli.epilog(verbatim(format!("  in  columns\n    {}", "word ".repeat(14))));
        cli
    };
    for style in [HelpStyle::cloup(), HelpStyle::modern()] {
        let page = render_help(cli(style), "");
        let lines: Vec<&str> = page.lines().map(str::trim_start).collect();
        assert!(lines.windows(2).any(|pair| pair == ["Match *this*", "and that."]), "{page}");
        assert!(
            lines.iter().any(|line| line.starts_with("# two ") && line.ends_with("3]")),
            "{page}"
        );
        assert!(
            page.contains("\n  in  columns\n    word ") && page.ends_with("\n    word word word\n")
        );
        let (man, markdown) = (render_man(cli(style)), cli(style).markdown().unwrap());
        assert!(man.contains("Match *this*\n.br\nand that.\n"), "{man}");
        assert!(man.contains(".nf\n  in  columns\n"), "{man}");
        assert!(markdown.contains("Match \\*this\\*\\\nand that.\n"), "{markdown}");
        assert!(markdown.contains("default: 3"), "{markdown}");
        let outline = cli(style).outline().unwrap();
        assert_eq!(outline.help(), "Match *this*\nand that.");
        assert!(page.is_ascii() && markdown.is_ascii() && !man.contains("FDD1"));
    }
    assert_eq!(list_candidates(cli(HelpStyle::modern()), "--n"), ["--n:One # two"]);
}

#[test]
fn only_a_summary_loses_its_full_stop() {
    let cli = || {
        let mut cli = build_tool();
        cli.settings().summary_full_stop(false);
        cli.add(flag("--one").help(" One line."));
        cli.add(flag("--two").help(" First.\n\n Second."));
        cli.add(flag("--dots").help("And so on..."));
        cli.add(flag("--kept").help(verbatim("As it is.")));
        cli.add(option::<String>("--mode").choices([("fast", "Be quick.")]));
        cli.add(subcommand("sub").help("Do it.\n\nNow."));
        cli
    };
    let (short, long) = (render_brief(cli()), render_help(cli(), ""));
    for ending in ["One line\n", "First\n", "so on...\n", "As it is.\n", "Do it\n"] {
        assert!(short.contains(ending), "{ending}{short}");
    }
    for ending in ["One line\n", "First.\n", "Second.\n", "Be quick\n", "Do it\n"] {
        assert!(long.contains(ending), "{ending}{long}");
    }
    assert_eq!(list_candidates(cli(), "--t"), ["--two:First"]);
    assert!(render_man(cli()).contains("\nOne line\n"));
}

#[test]
fn choices_that_are_not_shown_are_still_checked_and_completed() {
    for style in [HelpStyle::cloup(), HelpStyle::modern()] {
        let cli = || {
            let mut cli = build_tool();
            cli.settings().help_style(style);
            cli.add(argument::<String>("MODE").choices([("fast", "Quick.")]).show_choices(false));
            cli
        };
        assert!(!render_help(cli(), "").contains("fast") && !render_man(cli()).contains("fast"));
        assert!(with_args("slow").run(cli()).stderr().contains("fast"));
        assert_eq!(list_candidates(cli(), "f"), ["fast:Quick."]);

        let mut cli = build_tool();
        cli.settings().help_style(style).show_choices(false);
        cli.add(option::<String>("--a").choices(["unlisted"]));
        cli.add(option::<String>("--b").choices(["kept"]).show_choices(true));
        let page = render_help(cli, "");
        assert!(page.contains("kept") && !page.contains("unlisted"), "{page}");
    }
}

fn build_described() -> Command {
    let mut cli = build_tool();
    cli.version("1.2").display_name("Tool Kit").author("Ada <ada@example.test>");
    cli.help("About.").prolog("Before.").epilog("After.");
    cli.add(argument::<String>("FILE").required().help("A file."));
    cli.add(flag("-q").help("Quiet.").heading("Noise"));
    cli.add(subcommand("sub").help("A part."));
    cli.settings().help_subcommand(false);
    cli
}

#[test]
fn author_prolog_and_display_name_each_have_their_position() {
    let page = render_help(build_described(), "");
    assert!(page.starts_with("Before.\n\nAbout.\n\nUsage: tool ") && !page.contains("Ada"));
    assert_eq!(with_args("-V").run(build_described()).stdout(), "Tool Kit 1.2\n");
    let pages = build_described().man_pages(ManSettings::new("2026-01-15")).unwrap();
    assert!(
        pages[0].text().contains("\"Tool Kit 1.2\"")
            && pages[0].text().contains("Before.\n.PP\nAbout.")
    );
    assert!(
        pages.iter().all(|page| page.text().contains(".SH \"AUTHORS\"\nAda <ada@example.test>\n"))
    );
    assert_eq!(build_described().markdown().unwrap().matches("Ada").count(), 1);
}

#[test]
fn template_fills_every_tag_and_keeps_the_rest() {
    let page = |template: &'static str, arguments| {
        let mut cli = build_described();
        cli.help_template(template);
        render_help(cli, arguments)
    };
    let usual =
        "{before-help}{about-with-newline}\n{usage-heading} {usage}\n\n{all-args}{after-help}";
    assert_eq!(page(usual, ""), render_help(build_described(), ""));
    assert_eq!(
        page("\n{name}|{bin}|{version}|{x}|{ {tab}|\n{author-section}{about}{\n\n", ""),
        "Tool Kit|tool|1.2|{x}|{   |\nAda <ada@example.test>\n\nAbout.{\n"
    );
    assert_eq!(
        page("A:\n{positionals}\nO:\n{options}\nC:\n{subcommands}", ""),
        "A:
  <FILE>  A file.
O:
  -V, --version  Show the version and exit.
  -h, --help     Show this message and exit.
  -q             Quiet.
C:
  sub  A part.
"
    );
    assert_eq!(page("{bin}", "x sub"), render_help(build_described(), "x sub"));
}

#[test]
fn whole_usage_is_in_help_errors_templates_and_manuals() {
    let cli = || {
        let mut cli = build_tool();
        cli.usage("cargo tool <A>\n       cargo-tool --list");
        cli
    };
    let forms = "Usage: cargo tool <A>\n       cargo-tool --list\n";
    assert!(render_help(cli(), "").starts_with(forms));
    assert!(
        with_args("--x").run(cli()).stderr().contains(&format!("\n\n{forms}Try 'tool --help'"))
    );
    assert!(
        render_man(cli())
            .contains("\\fBcargo\\fR tool <A>\n.br\n\\fBcargo\\-tool\\fR \\-\\-list\n")
    );
    assert!(cli().markdown().unwrap().contains("\ncargo tool <A>\ncargo-tool --list\n"));
    let mut cli = cli();
    cli.help_template("Use {usage}");
    assert_eq!(render_help(cli, ""), "Use cargo tool <A>\n    cargo-tool --list\n");
}

#[test]
fn declared_flags_answer_as_the_built_in_ones_do() {
    let cli = || {
        let mut cli = build_tool();
        cli.settings().help_option_names("").version_option_names("");
        cli.help("Short.\n\nLong.").version("1").full_version("1 (abc)");
        cli.add(flag("-?, --explain").global().prints(Printout::Help));
        cli.add(flag("--summary").prints(Printout::BriefHelp));
        cli.add(flag("-H").prints(Printout::FullHelp));
        cli.add(flag("-v, --release").global().prints(Printout::Version));
        cli.add(option::<u8>("--needed").required());
        cli.add(subcommand("sub"));
        cli
    };
    let shown = |arguments| with_args(arguments).run(cli()).stdout().to_owned();
    for (arguments, is_full) in
        [("-?", false), ("--explain", true), ("--summary", false), ("-H", true)]
    {
        assert!(shown(arguments).starts_with("Short."), "{arguments}");
        assert_eq!(shown(arguments).contains("Long."), is_full, "{arguments}");
    }
    assert!(shown("--oops -v sub -?").starts_with("Usage: tool sub"));
    assert_eq!((shown("-v"), shown("sub --release")), ("tool 1\n".into(), "tool 1 (abc)\n".into()));
    assert!(with_args("--x").run(cli()).stderr().contains("Try 'tool --explain'"));
}

#[test]
fn help_version_and_usage_errors_need_no_parse() {
    assert!(build_described().printout(Printout::FullHelp).to_string().contains("About."));
    assert_eq!(build_described().printout(Printout::Version).to_string(), "Tool Kit 1.2\n");
    let error = build_described().usage_error("too late.");
    assert_eq!((error.kind(), error.to_string().as_str()), (ErrorKind::Usage, "too late."));

    let mut wrong = build_tool();
    wrong.add(flag("no-dashes"));
    assert_eq!(wrong.printout(Printout::Help).exit_code(), 70);
}

#[test]
fn flattened_page_describes_each_visible_subcommand() {
    let mut cli = build_tool();
    cli.flatten_help(true).subcommand_optional(true).add(flag("-q").global().help("Quiet."));
    cli.add(subcommand("secret").hidden());
    cli.add(subcommand("pop").help("Take one.").define(|cmd| {
        cmd.add(argument::<String>("NAME").help("Which."));
    }));
    cli.add(subcommand("tag").define(|cmd| {
        cmd.flatten_help(true).add(subcommand("add").define(|cmd| {
            cmd.add(flag("-f").help("Force."));
        }));
    }));
    assert_snapshot(
        "presentation/flattened_page_describes_each_visible_subcommand.txt",
        render_help(cli, ""),
    );
}
