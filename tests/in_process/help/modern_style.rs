//! The modern page: its usage line, rows and notes, and its brief and full forms.

use argloom::*;
use support::snapshot::assert_snapshot;
use support::{build_tool, render_help, with_args};

fn build_modern() -> Command {
    let mut cli = build_tool();
    cli.settings().help_style(HelpStyle::modern());
    cli
}

/// The row of a command's only parameter, on one line with single spaces.
fn render_row<T: 'static, V: types::Shape<T>>(param: Param<T, V>) -> String {
    let mut cli = build_modern();
    cli.settings().help_option_names("--help").formatter(FormatterSettings::new().width(200));
    cli.add(param);
    let page = render_help(cli, "");
    let rows = page.split_once(":\n").unwrap().1.split("--help ").next().unwrap();
    rows.trim_end().trim_end_matches("Options:").split_whitespace().collect::<Vec<_>>().join(" ")
}

fn render_usage(cli: Command, arguments: &str) -> String {
    let page = render_help(cli, arguments);
    page.split_once("Usage: ").unwrap().1.split("\n\n").next().unwrap().to_owned()
}

#[test]
fn page_has_claps_order_and_aligns_long_names() {
    let mut cli = build_modern();
    cli.help("Keep notes.").epilog("See the manual.").version("1.0");
    cli.add(argument::<String>("book").required().help("Which one."));
    cli.add(option::<u8>("-j, --jobs").default(4).env("JOBS").help("How many."));
    cli.add(flag("--dry-run").help("Change nothing."));
    cli.add(subcommand("add").alias("a").help("Add a note. It is saved at once.\n\nMore."));
    assert_snapshot(
        "modern_help/page_has_claps_order_and_aligns_long_names.txt",
        render_help(cli, ""),
    );
}

#[test]
fn list_default_is_shown_as_it_must_be_typed() {
    let items = || vec!["a".to_owned(), "b".to_owned()];
    let list = || option::<String>("--x").multiple();
    assert_eq!(
        render_row(list().default_text("a b")),
        "--x <X> [default: --x a --x b] [repeatable]"
    );
    assert_eq!(
        render_row(list().delimiter(',').default(items())),
        "--x <X,...> [default: a,b] [repeatable]"
    );
    assert_eq!(
        render_row(option::<String>("--x").words(1..).default(items())),
        "--x <X>... [default: a b]"
    );
    assert_eq!(
        render_row(argument::<String>("x").multiple().default(items())),
        "[X]... [default: a b]"
    );
}

#[test]
fn usage_line_with_a_list_option_parses_in_its_order() {
    let check = |define: fn(&mut Command), expected: &str, args: &str| {
        let build = || {
            let mut cli = build_modern();
            cli.add(option::<String>("--serial").words(1..).required());
            define(&mut cli);
            cli
        };
        assert_eq!(render_usage(build(), ""), expected);
        assert_eq!(with_args(args).run(build()).stderr(), "");
    };
    check(
        |cli| _ = cli.add(argument::<String>("input").required()),
        "tool [OPTIONS] <INPUT> --serial <SERIAL>...",
        "in --serial a b",
    );
    check(
        |cli| _ = cli.add(argument::<String>("rest").multiple().after_dashes()),
        "tool [OPTIONS] --serial <SERIAL>... [-- <REST>...]",
        "--serial a b -- c",
    );
    check(
        |cli| cli.add(subcommand("run")),
        "tool [OPTIONS] --serial=<SERIAL> <COMMAND>",
        "--serial=a run",
    );
}

#[test]
fn summary_does_not_end_at_an_abbreviation() {
    let mut cli = support::build_cloup_tool();
    cli.add(subcommand("run").help("Run a tool, e.g. Git (i.e. `git`). More."));
    let page = render_help(cli, "");
    assert!(page.ends_with("  run  Run a tool, e.g. Git (i.e. `git`).\n"), "{page}");
}

#[test]
fn placeholders_show_how_a_value_is_written() {
    let text = option::<String>;
    assert_eq!(render_row(text("--key-name")), "--key-name <KEY_NAME>");
    assert_eq!(render_row(option::<u8>("-n")), "-n <INTEGER>");
    assert_eq!(render_row(text("--at").metavar("<HOST>:<PORT>")), "--at <HOST>:<PORT>");
    assert_eq!(render_row(text("--tag").multiple().delimiter(',')), "--tag <TAG,...> [repeatable]");
    assert_eq!(render_row(text("--set").array::<2>().delimiter('=')), "--set <KEY=VALUE>");
    assert_eq!(render_row(text("--at").array::<2>().metavar("X Y")), "--at <X> <Y>");
    assert_eq!(render_row(text("--at").array::<2>().delimiter(',').metavar("X Y")), "--at <X,Y>");
    assert_eq!(render_row(counter::<u8>("-v")), "-v [repeatable]");
}

#[test]
fn placeholders_show_the_whole_grammar() {
    let text = option::<String>;
    assert_eq!(render_row(text("--pane").words(1..)), "--pane <PANE>...");
    assert_eq!(render_row(text("--pane").words(0..)), "--pane [<PANE>...]");
    assert_eq!(render_row(text("--pane").words(2..=3)), "--pane <PANE> <PANE>... [2 to 3 values]");
    assert_eq!(render_row(text("--exec").words(1..).until(";")), "--exec <EXEC>... ;");
    assert_eq!(render_row(text("--on").bare_value("all")), "--on[=<ON>] [without a value: all]");
    assert_eq!(
        render_row(text("--on").bare_value("a").detached()),
        "--on [<ON>] [without a value: a]"
    );
    assert_eq!(render_row(text("--new").hidden_names("--old")), "--new <NEW>");
    let rest = argument::<String>("args").multiple().after_dashes().help("Passed on.");
    assert_eq!(render_row(rest), "[-- <ARGS>...] Passed on.");
    assert_eq!(render_row(flag("--list").alone()), "--list [only by itself]");
}

#[test]
fn choices_are_noted_in_their_declared_case_without_the_hidden_ones() {
    let choices = [Choice::new("MD5").alias("m"), Choice::new("SHA1"), Choice::new("crc").hidden()];
    let sum = option::<String>("--sum").choices(choices).ignore_case();
    assert_eq!(render_row(sum), "--sum <SUM> [choices: MD5, SHA1]");
}

#[test]
fn defaults_that_say_nothing_are_left_out() {
    assert_eq!(render_row(option::<u8>("--skip").default(0)), "--skip <SKIP>");
    assert_eq!(render_row(option::<bool>("--on").default(false)), "--on <ON>");
    assert_eq!(render_row(flag("--tls / --no-tls")), "--tls / --no-tls");
    assert_eq!(
        render_row(flag("--tls / --no-tls").default(true)),
        "--tls / --no-tls [default: --tls]"
    );
    assert_eq!(render_row(option::<u8>("--n").default(3).show_default(false)), "--n <N>");
    assert_eq!(
        render_row(option::<String>("--key").secret().default("k3y")),
        "--key <KEY> [default: (hidden)]"
    );
}

#[test]
fn notes_never_land_on_a_list_item() {
    let mut cli = build_modern();
    cli.add(option::<u8>("--mode").default(1).help("One of:\n- fast\n- slow"));
    assert!(render_help(cli, "").contains("- slow\n\n          [default: 1]\n"));
}

#[test]
fn usage_draws_required_options_and_simple_groups() {
    let mut cli = build_modern();
    cli.add(option::<String>("--name").required());
    let sources = ["--file", "--stream"].map(|name| cli.add(flag(name)));
    cli.constrain(mutually_exclusive(), sources);
    let [count, min, max] =
        ["--count", "--min", "--max"].map(|name| cli.add(option::<u8>(name).metavar("N")));
    cli.constrain(require_one(), (count, require_all().of((min, max))));
    cli.add(argument::<String>("path").multiple());
    assert_eq!(
        render_usage(cli, ""),
        "tool [OPTIONS] --name <NAME> [--file | --stream]
            (--count <N> | --min <N> --max <N>) [PATH]..."
    );
}

#[test]
fn usage_leaves_out_groups_that_overlap_or_are_hidden() {
    let mut cli = build_modern();
    let [a, b, c, d, e] = ["-a", "-b", "-c", "-d", "-e"].map(|name| cli.add(flag(name)));
    cli.constrain(mutually_exclusive(), (a, b));
    cli.constrain(mutually_exclusive(), (b, c));
    cli.constrain(mutually_exclusive().hidden(), (d, e));
    assert_eq!(render_usage(cli, ""), "tool [OPTIONS]");
}

#[test]
fn usage_puts_a_lone_argument_in_its_group() {
    let mut cli = build_modern();
    let (name, all) = (cli.add(argument::<String>("name")), cli.add(flag("--all")));
    cli.constrain(require_one(), (all, name));
    assert_eq!(render_usage(cli, ""), "tool [OPTIONS] (--all | <NAME>)");
}

#[test]
fn replaced_usage_is_in_help_errors_and_manuals() {
    for style in [HelpStyle::cloup(), HelpStyle::modern()] {
        let cli = || {
            let mut cli = build_tool();
            cli.usage_args("SOURCE DEST\n--list").settings().help_style(style);
            cli
        };
        let forms = "Usage: tool SOURCE DEST\n       tool --list\n";
        assert!(render_help(cli(), "").starts_with(forms));
        assert!(with_args("--wrong").run(cli()).stderr().contains(forms));
        assert!(cli().markdown().unwrap().contains("tool SOURCE DEST\ntool --list\n"));
        let man = cli().man_pages(ManSettings::new("2026-01-15")).unwrap();
        assert!(man[0].text().contains("\\fBtool\\fR SOURCE DEST\n.br\n\\fBtool\\fR \\-\\-list\n"));
    }
}

fn build_task_runner() -> Command {
    let mut cli = build_tool();
    cli.add(argument::<String>("task"));
    cli.add(option::<String>("-E, --env").global().help("Which environment."));
    cli.add(subcommand("use").help("Use a tool.").define(|cmd| {
        cmd.add(flag("--env").help("Write the environment."));
    }));
    cli
}

#[test]
fn claps_conventions_leave_out_a_parents_optional_arguments_and_shadowed_names() {
    assert_eq!(render_usage(build_task_runner(), "use"), "tool use [OPTIONS]");
    assert!(
        render_help(build_task_runner(), "use")
            .ends_with("Global options:\n  -E <ENV>    Which environment.\n")
    );
    assert!(render_help(build_task_runner(), "").contains("  help  Show the help of a command.\n"));
}

#[test]
fn default_style_has_claps_colours_unless_a_theme_is_set() {
    let page = with_args("-h").color(true).run(build_task_runner());
    assert!(page.stdout().starts_with("\x1b[1m\x1b[4mUsage:\x1b[0m \x1b[1mtool\x1b[0m"));
    let mut cli = build_tool();
    cli.settings().theme(Theme::plain());
    assert!(!with_args("-h").color(true).run(cli).stdout().contains('\x1b'));
}

#[test]
fn default_and_external_subcommands_have_rows_in_both_styles() {
    let rows = [
        (HelpStyle::cloup(), "  run      Run it. [default]\n  COMMAND  Run an external command.\n"),
        (
            HelpStyle::modern(),
            "  run        Run it. [default]\n  help       Show the help of a command.\n  <COMMAND>  Run an external command.\n",
        ),
    ];
    for (style, rows) in rows {
        let mut cli = build_tool();
        cli.settings().help_style(style);
        cli.add(subcommand("run").help("Run it.").default());
        let page = render_help(cli, "");
        assert!(page.contains("Run it. [default]\n") && page.contains("[COMMAND]"), "{page}");

        let mut cli = build_tool();
        cli.settings().help_style(style);
        cli.add(subcommand("run").help("Run it."));
        cli.add(external_subcommand());
        let page = render_help(cli, "");
        assert!(page.contains(&rows.replace(" [default]", "")), "{page}");
    }
}

fn build_two_pages(style: HelpStyle) -> Command {
    let mut cli = build_tool();
    cli.settings().help_style(style).help_option_names("-h, --help").brief_help(true);
    cli.help("Find files.\n\nIt walks the tree.").full_epilog("Exit codes follow.");
    cli.add(option::<String>("--kind").choices([("file", "Not a folder.")]).help("What.\n\nMore."));
    cli.add(flag("--trace").full_help_only());
    cli
}

#[test]
fn brief_page_has_first_paragraphs_and_each_page_points_to_the_other() {
    for style in [HelpStyle::cloup(), HelpStyle::modern()] {
        let (brief, full) =
            (with_args("-h").run(build_two_pages(style)), render_help(build_two_pages(style), ""));
        for detail in ["It walks", "Exit codes", "Not a folder.", "More.", "--trace"] {
            assert!(full.contains(detail) && !brief.stdout().contains(detail), "{detail}");
        }
        for summary in ["Find files.", "What.", "file", "'--help' shows more."] {
            assert!(brief.stdout().contains(summary), "{summary}");
        }
        assert!(full.contains("'-h' shows a summary."));
    }
}

#[test]
fn pages_that_are_the_same_do_not_point_to_each_other() {
    let page = with_args("-h").run(build_task_runner());
    assert_eq!(page.stdout(), render_help(build_task_runner(), ""));
    assert!(page.stdout().contains("Show this message and exit."));
}

#[test]
fn short_name_gives_the_full_page_if_it_is_the_only_one_or_brief_pages_are_off() {
    let (mut alone, mut off) =
        (build_two_pages(HelpStyle::modern()), build_two_pages(HelpStyle::modern()));
    alone.settings().help_option_names("-h");
    off.settings().brief_help(false);
    for cli in [alone, off] {
        assert!(with_args("-h").run(cli).stdout().contains("It walks"));
    }
}

#[test]
fn version_has_a_brief_and_a_full_form() {
    let version = |name: &str| {
        let mut cli = build_tool();
        cli.version("1.0").full_version("1.0\ncommit 4f2a");
        with_args(name).run(cli).stdout().to_owned()
    };
    assert_eq!([version("-V"), version("--version")], ["tool 1.0\n", "tool 1.0\ncommit 4f2a\n"]);
}

#[test]
fn commands_with_no_section_keep_their_declared_order() {
    let mut cli = build_modern();
    cli.add(subcommand("start"));
    cli.add(subcommand("logs"));
    assert!(render_help(cli, "").contains("Commands:\n  start\n  logs\n"));
}

#[test]
fn usage_of_a_short_command_stays_beside_it_on_a_narrow_page() {
    let mut cli = Command::new("fd");
    cli.settings().help_style(HelpStyle::modern()).formatter(FormatterSettings::new().width(39));
    cli.add(option::<String>("--name").required());
    cli.add(option::<String>("--region").required());
    assert_eq!(render_usage(cli, ""), "fd [OPTIONS] --name <NAME>\n          --region <REGION>");
}

#[test]
fn config_option_takes_a_file() {
    let mut cli = build_modern();
    cli.toml_config("tool");
    assert!(render_help(cli, "").contains("--config <FILE>"));
}

#[test]
fn help_and_version_have_short_names_where_those_are_free() {
    let versioned = || {
        let mut cli = build_modern();
        cli.version("1.0");
        cli
    };
    assert!(with_args("-h").run(versioned()).stdout().contains("-h, --help"));
    assert_eq!(with_args("-V").run(versioned()).stdout(), "tool 1.0\n");

    let mut cli = versioned();
    let host = cli.add(option::<String>("-h, --host").required());
    assert_eq!(with_args("-h db").parse(cli).into_value()[host], "db");

    let mut cli = versioned();
    cli.settings().help_option_names("--help");
    assert_eq!(with_args("-h").run(cli).exit_code(), 2);
}

#[test]
fn range_with_one_end_is_in_words() {
    use std::ops::Bound::{Excluded, Unbounded};
    let jobs = || option::<u8>("--jobs");
    assert_eq!(render_row(jobs().range(1..)), "--jobs <JOBS> [at least 1]");
    assert_eq!(render_row(jobs().range((Excluded(1), Unbounded))), "--jobs <JOBS> [more than 1]");
    assert_eq!(render_row(jobs().range(..=9)), "--jobs <JOBS> [at most 9]");
    assert_eq!(render_row(jobs().range(..9)), "--jobs <JOBS> [less than 9]");
}

#[test]
fn value_that_is_not_one_word_is_quoted() {
    let text = || option::<String>("--x");
    assert_eq!(render_row(text().default("")), r#"--x <X> [default: ""]"#);
    assert_eq!(render_row(text().default_text("a b")), r#"--x <X> [default: "a b"]"#);
    assert_eq!(
        render_row(text().multiple().default(vec!["a b".to_owned(), "c".to_owned()])),
        r#"--x <X> [default: --x "a b" --x c] [repeatable]"#
    );
    assert_eq!(render_row(text().choices(["a b", "c"])), r#"--x <X> [choices: "a b", c]"#);
}

#[test]
fn zero_is_shown_when_the_author_asks() {
    assert_eq!(render_row(option::<u8>("--x").default(0)), "--x <X>");
    assert_eq!(
        render_row(option::<u8>("--x").default(0).show_default(true)),
        "--x <X> [default: 0]"
    );
    let mut cli = build_modern();
    cli.settings().show_default(true);
    cli.add(option::<u8>("--x").default(0));
    cli.add(counter::<u8>("-v"));
    assert_eq!(render_help(cli, "").matches("[default: 0]").count(), 1);
}

#[test]
fn range_reads_the_same_in_an_error_as_on_its_row() {
    let x = || option::<u8>("--x");
    for (param, note, error) in [
        (&(|| x().range(1..=50)) as &dyn Fn() -> _, "1 to 50", "it is not in the range 1 to 50."),
        (&|| x().range(1..), "at least 1", "it must be at least 1."),
        (&|| x().range(1..9), "at least 1 and less than 9", "be at least 1 and less than 9."),
    ] {
        assert_eq!(render_row(param()), format!("--x <X> [{note}]"));
        let (mut cli, mut cloup) = (build_modern(), support::build_cloup_tool());
        cli.add(param());
        cloup.add(param());
        assert!(with_args("--x 0").run(cli).stderr().contains(&format!("{error}\n")));
        assert!(with_args("--x 0").run(cloup).stderr().contains(if note == "at least 1" {
            "x>=1"
        } else {
            "1<=x"
        }));
    }
}

#[test]
fn parts_that_are_typed_as_one_word_are_shown_as_one() {
    for (style, pair, point) in [
        (HelpStyle::cloup(), "--set KEY=VALUE", "--at INTEGER,INTEGER"),
        (HelpStyle::modern(), "--set <KEY=VALUE>", "--at <AT,AT>"),
    ] {
        let mut cli = build_tool();
        cli.settings().help_style(style);
        cli.add(option::<String>("--set").pair::<u8>().delimiter('='));
        cli.add(option::<u8>("--at").array::<2>().delimiter(','));
        let page = render_help(cli, "");
        assert!(
            page.contains(&format!("{pair}\n")) && page.contains(&format!("{point}\n")),
            "{page}"
        );
    }
}

#[test]
fn ungrouped_options_come_first_unless_the_style_disables_it() {
    let list_headings = |style: HelpStyle| {
        let mut cli = build_tool();
        cli.settings().help_style(style);
        cli.group("TLS").add(flag("--cert"));
        cli.add(flag("--all"));
        render_help(cli, "")
            .lines()
            .filter(|line| line.ends_with(':'))
            .collect::<Vec<_>>()
            .join(" ")
    };
    assert_eq!(list_headings(HelpStyle::default()), "Options: TLS:");
    assert_eq!(list_headings(HelpStyle::modern().options_first(false)), "TLS: Other options:");
    assert_eq!(list_headings(HelpStyle::cloup()), "TLS: Other options:");
    assert_eq!(list_headings(HelpStyle::cloup().options_first(true)), "Options: TLS:");
}

#[test]
fn crowded_brief_page_leaves_conflicts_to_the_full_one() {
    let page = |others: usize, arguments| {
        let mut cli = build_modern();
        let [a, b, c] = ["-a", "-b", "-c"].map(|name| cli.add(flag(name)));
        (0..others).for_each(|number| _ = cli.add(flag(format!("--x{number}"))));
        cli.constrain(mutually_exclusive(), (a, b));
        cli.constrain(when(!(is_set(a) | is_set(b))).then(require_all()), c);
        with_args(arguments).run(cli).stdout().to_owned()
    };
    assert!(
        page(9, "-h").contains("[not with -b]") && page(10, "--help").contains("[not with -b]")
    );
    let crowded = page(10, "-h");
    assert!(!crowded.contains("not with") && crowded.contains("'--help' shows more"));
    assert!(crowded.contains("[required unless either -a or -b is set]"), "{crowded}");
}

#[test]
fn long_brief_page_widens_its_first_column_only_to_save_lines() {
    let is_beside = |help: &'static str, layout: FormatterSettings| {
        let mut cli = build_modern();
        cli.settings().formatter(layout.width(100));
        cli.add(option::<String>("--watch-non-recursive").metavar("FOLDER").help("Watch."));
        for number in 0..12 {
            cli.add(flag(format!("--x{number}")).help(help));
        }
        with_args("-h").run(cli).stdout().contains("<FOLDER>  Watch.")
    };
    let wide = "This text fits beside a narrow column, and would wrap beside a wide one.";
    assert!(is_beside("Short.", FormatterSettings::new()));
    assert!(!is_beside(wide, FormatterSettings::new()));
    assert!(!is_beside("Short.", FormatterSettings::new().col1_max_width(30)));
}
