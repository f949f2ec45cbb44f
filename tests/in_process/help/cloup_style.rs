//! Cloup's help page, themes and the formatter. The `help` conformance suite pins the layout arithmetic.

use std::path::PathBuf;

use argloom::anstyle::Style;
use argloom::testing::Runner;
use argloom::*;
use support::snapshot::assert_snapshot;
use support::{build_cloup_tool, render_help, with_args};

/// A page with every part.
fn build_full(configure: impl FnOnce(&mut Settings)) -> Command {
    let mut cli = build_cloup_tool();
    configure(cli.settings().show_constraints(true));
    let quiet = cli.add(flag("-q, --quiet").global().help("Say less."));
    cli.add(subcommand("db").alias("d").help("Manage a database.").define(move |cmd| {
        cmd.epilog("See the manual.").section("First").section(Section::new("Sorted").sorted());
        cmd.add(argument::<String>("name").required().help("Which one."));
        let mut output = cmd.group("Output");
        output.help("How to print.").constraint(mutually_exclusive());
        let json = output.add(flag("--json").help("As JSON."));
        output.add(flag("--csv").deprecated("Use --json."));
        cmd.constrain(accept_at_most(1), (quiet, json));
        cmd.add(subcommand("z").section("Sorted").help("Last. Not this."));
        cmd.add(subcommand("y").section("Sorted").help("Long.").short_help("Short."));
        cmd.add(subcommand("x").section("First"));
        cmd.add(subcommand("w").deprecated(""));
    }));
    cli
}

#[test]
fn page_has_its_parts_in_order() {
    assert_snapshot("help/page_has_its_parts_in_order.txt", render_help(build_full(|_| {}), "d"));
}

/// The rows of the first list on the page, with runs of spaces made one.
fn list_rows(mut cli: Command) -> Vec<String> {
    cli.settings().formatter(FormatterSettings::new().width(200).col1_max_width(60));
    let page = render_help(cli, "");
    let rows = page.lines().skip(3).take_while(|row| !row.contains("--help"));
    rows.map(|row| Vec::from_iter(row.split_whitespace()).join(" ")).collect()
}

#[test]
fn row_shows_what_the_option_takes() {
    let mut cli = build_cloup_tool();
    cli.add(option::<u8>("--n, -n").range(1..=9).required());
    cli.add(option::<PathBuf>("--in").file().env("IN").show_env(true));
    cli.add(option::<PathBuf>("--dir").directory());
    cli.add(option::<String>("--limit").pair::<f32>());
    cli.add(option::<String>("--color").choices(["on", "off"]).bare_value("on"));
    cli.add(option::<String>("--id").metavar("<id>"));
    cli.add(flag("--fast, -f / --slow, -F").default(true).show_default(true));
    assert_eq!(
        list_rows(cli),
        [
            "-n, --n INTEGER RANGE [1<=x<=9; required]",
            "--in FILE [env var: IN]",
            "--dir DIRECTORY",
            "--limit <TEXT FLOAT>...",
            "--color[=on|off]",
            "--id <id>",
            "-f, --fast / -F, --slow [default: fast]",
        ]
    );
}

#[test]
fn defaults_are_described_without_being_computed() {
    let mut cli = build_cloup_tool();
    cli.settings().show_default(true).default_map(DefaultMap::new().value("g", "9"));
    let on = cli.add(flag("--on"));
    let a = cli.add(option::<u8>("-a").default_with(|| unreachable!()));
    cli.add(option::<u8>("-b").default_from(a, |_| unreachable!()));
    cli.add(option::<u8>("-c").default_if(is_set(on), 1).default(2));
    cli.add(option::<u8>("-d").set_if(is_set(on), 1));
    cli.add(option::<u8>("-e").default_with(|| unreachable!()).show_default_as("the cores"));
    cli.add(option::<u8>("-f").default(1).show_default(false));
    cli.add(option::<u8>("-g").default(1));
    assert_eq!(
        list_rows(cli)[1..],
        [
            "-a INTEGER [default: (dynamic)]",
            "-b INTEGER [default: (from -a)]",
            "-c INTEGER [default: 1 if --on is set, otherwise 2]",
            "-d INTEGER [implied: 1 if --on is set]",
            "-e INTEGER [default: (the cores)]",
            "-f INTEGER",
            "-g INTEGER [default: 9]",
        ]
    );
}

#[test]
fn choices_show_their_help() {
    let mut cli = build_cloup_tool();
    cli.add(option::<u8>("-l").choices([("1", "Fastest."), ("9", "Smallest.")]).help("Level."));
    assert_eq!(list_rows(cli), ["-l [1|9] Level.", "", "- 1: Fastest.", "- 9: Smallest."]);
}

/// The description of a page that is `width` wide.
fn render_description(text: &'static str, width: usize) -> String {
    let mut cli = build_cloup_tool();
    cli.help(text).settings().formatter(FormatterSettings::new().width(width));
    let page = render_help(cli, "");
    page[page.find("\n\n").unwrap() + 2..page.find("\nOptions:").unwrap()].to_owned()
}

#[test]
fn word_is_never_split_but_cjk_text_is() {
    assert_eq!(render_description("a well-known-long-word", 12), "  a\n  well-known-long-word\n");
    assert_eq!(render_description("日本語日本語日本", 12), "  日本語日本\n  語日本\n");
}

#[test]
fn list_items_hang_and_blocks_are_verbatim() {
    assert_eq!(
        render_description("Do:\n- one two three\n- four", 12),
        "  Do:\n  - one two\n    three\n  - four\n"
    );
    assert_eq!(render_description("\x08\na    b c d e f\n c", 12), "  a    b c d e f\n   c\n");
    assert!(render_description("```\na    b c d e f\n```", 12).contains("  a    b c d e f\n"));
}

#[test]
fn authors_escape_sequences_have_no_width_and_go_with_colour() {
    let text = "\x1b[1mbold\x1b[0m \x1b]8;;https://a.test\x1b\\link\x1b]8;;\x1b\\";
    assert_eq!(render_description(text, 12), "  bold link\n");
    let mut cli = build_cloup_tool();
    cli.help(text).settings().formatter(FormatterSettings::new().width(12));
    assert!(with_args("--help").color(true).run(cli).stdout().contains(text));
}

#[test]
fn width_is_one_less_than_the_terminal_up_to_the_maximum() {
    let runner = || with_args("--help");
    for (runner, expected) in [
        (runner(), 79),
        (runner().columns(50), 49),
        (runner().columns(200), 80),
        (runner().columns(200).env("COLUMNS", "40"), 39),
        (runner().columns(50).env("COLUMNS", "wide"), 49),
    ] {
        let mut cli = build_cloup_tool();
        cli.format_help(|_, out| out.write_text(&out.available_width().to_string()));
        assert_eq!(runner.run(cli).stdout(), format!("{expected}\n"));
    }
}

#[test]
fn narrow_list_takes_the_linear_layout() {
    let page = with_args("--help").columns(40).run(build_cloup_tool());
    assert!(page.stdout().ends_with("Options:\n  --help\n     Show this message and exit.\n"));
}

#[test]
fn colour_follows_the_mode_the_env_vars_and_the_terminal() {
    use ColorMode::*;
    for (mode, terminal, env_vars, expected) in [
        (Auto, true, "", true),
        (Auto, false, "", false),
        (Auto, false, "CLICOLOR_FORCE=1", true),
        (Auto, true, "CLICOLOR_FORCE=1 NO_COLOR=1", false),
        (Auto, true, "NO_COLOR=", true),
        (Auto, true, "TERM=dumb", false),
        (Always, false, "", true),
        (Never, true, "CLICOLOR_FORCE=1", false),
    ] {
        let env_vars = env_vars.split(' ').filter_map(|pair| pair.split_once('='));
        let runner = env_vars.fold(with_args("--help").color(terminal), |runner, (name, value)| {
            runner.env(name, value)
        });
        let page =
            runner.run(build_full(|settings| _ = settings.color(mode).theme(Theme::light())));
        assert_eq!(page.stdout().contains('\x1b'), expected, "{mode:?} {terminal}");
    }
}

#[test]
fn theme_styles_each_part_and_never_changes_the_layout() {
    type Part = fn(Theme, Style) -> Theme;
    let parts: [(Part, &str); 9] = [
        (Theme::invoked_command, "tool db"),
        (Theme::command_help, "Manage a database."),
        (Theme::heading, "Output:"),
        (Theme::constraint, "[mutually exclusive]"),
        (Theme::section_help, "How to print."),
        (Theme::col1, "--json"),
        (Theme::col2, "As JSON."),
        (Theme::alias, "d"),
        (Theme::epilog, "See the manual."),
    ];
    for (part, text) in parts {
        let cli =
            build_full(|settings| _ = settings.theme(part(Theme::plain(), Style::new().bold())));
        let page = Runner::new().args(["db", "--help"]).color(true).run(cli).stdout().to_owned();
        assert!(page.contains(&format!("\x1b[1m{text}\x1b[0m")), "{text}: {page:?}");
        assert_eq!(
            page.replace("\x1b[1m", "").replace("\x1b[0m", ""),
            render_help(build_full(|_| {}), "db")
        );
    }
}

#[test]
fn transform_applies_without_colour_and_is_measured() {
    let mut cli = build_cloup_tool();
    let quoted = TextStyle::new(Style::new().bold()).transform(|text| format!("<{text}>"));
    cli.settings().theme(Theme::plain().col1(quoted));
    cli.add(flag("-a").help("All."));
    assert!(
        render_help(cli, "")
            .ends_with("  <-a>      All.\n  <--help>  Show this message and exit.\n")
    );
}

#[test]
fn custom_page_reads_the_model_and_is_inherited() {
    let mut cli = build_full(|_| {});
    cli.format_help(|page, out| {
        let (group, aliases) = (&page.parameters()[1], Vec::from_iter(page.aliases()));
        let row = &group.rows()[0];
        out.write_usage(page.command(), page.usage_args());
        out.write_heading(group.heading());
        out.indented(|out| {
            for text in [aliases[0], page.description(), group.constraint(), group.description()] {
                out.write_text(text);
            }
            out.write_text(&[row.term(), row.text(), page.epilog()].join("|"));
            out.write_text(
                &[page.constraints().unwrap().heading(), page.subcommands()[0].heading()].join("|"),
            );
        });
    });
    assert_snapshot(
        "help/custom_page_reads_the_model_and_is_inherited.txt",
        render_help(cli, "db"),
    );
}

#[test]
fn formatter_takes_a_theme() {
    let theme = Theme::plain().heading(Style::new().bold());
    let mut out = HelpFormatter::new(FormatterSettings::new()).with_theme(theme);
    out.write_heading("One");
    out.write_blank_line();
    out.write_section(&HelpSection::new("Two").row("a", "A."));
    assert_eq!(out.finish(), "\x1b[1mOne:\x1b[0m\n\n\x1b[1mTwo:\x1b[0m\n  a  A.\n");
}

#[test]
fn formatter_works_alone() {
    let sections = [
        HelpSection::new("One")
            .with_constraint("rule")
            .with_description("About.")
            .row("a", "A.")
            .row("b", "B."),
        HelpSection::new("Two").row("long", "C."),
    ];
    let write = |aligned, row_sep| {
        let layout = FormatterSettings::new().width(12).col2_min_width(1).row_sep(row_sep);
        let mut out = HelpFormatter::new(layout);
        out.write_sections(&sections, aligned);
        out.finish()
    };
    assert_eq!(
        write(true, RowSep::line("-")),
        "One: [rule]\n  About.\n  a     A.\n  ----------\n  b     B.\n\nTwo:\n  long  C.\n"
    );
    assert_eq!(
        write(false, RowSep::blank().if_multiline_rows(1)),
        "One: [rule]\n  About.\n  a  A.\n  b  B.\n\nTwo:\n  long  C.\n"
    );
}
