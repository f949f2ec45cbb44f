//! The parts that a page of one's own is made of, colour variables, and Thai.

use std::cell::RefCell;
use std::rc::Rc;

use argloom::anstyle::{AnsiColor, Style};
use argloom::*;
use support::{build_tool, render_help, with_args};

fn render_with(width: usize, write: impl FnOnce(&mut HelpFormatter)) -> String {
    let mut out = HelpFormatter::new(FormatterSettings::new().width(width));
    write(&mut out);
    out.finish()
}

#[test]
fn rows_are_written_without_a_heading_in_either_layout() {
    let rows = [HelpRow::new("a", "The first."), HelpRow::new("bcd", "The rest.")];
    let (table, linear) =
        ("a    The first.\nbcd  The rest.\n", "a\n   The first.\n\nbcd\n   The rest.\n");
    assert_eq!(render_with(60, |out| out.write_rows(&rows)), table);
    assert_eq!(render_with(20, |out| out.write_rows(&rows)), linear);
    assert_eq!(render_with(60, |out| out.write_linear_rows(&rows)), linear);
    assert_eq!(render_with(20, |out| out.write_tabular_rows(&rows, out.col1_width(&rows))), table);
    assert_eq!(render_with(60, |out| out.write_rows_aligned(&rows[..1], 4)), "a     The first.\n");
    let section = HelpSection::new("Keys").with_rows(rows[..1].to_vec());
    assert_eq!(
        render_with(60, |out| out.write_section_aligned(&section, 4)),
        "Keys:\n  a     The first.\n"
    );
}

#[test]
fn page_is_written_from_its_parts() {
    let page = render_with(60, |out| {
        out.write_usage_with_prefix("Call:", "tool", "FILE");
        out.write_aliases(["t", "tl"]);
        out.write_description("Does things.");
        out.write_epilog("The end.");
        out.write_raw("\x1b[1mraw\x1b[0m  ");
    });
    assert_eq!(page, "Call: tool FILE\nAliases: t, tl\n\nDoes things.\n\nThe end.\nraw  ");
}

#[test]
fn text_takes_a_style_from_the_theme() {
    let theme = Theme::plain().note(Style::new().italic());
    let mut out = HelpFormatter::new(FormatterSettings::new()).with_theme(theme);
    out.write_styled_text("a \x1b[1mb\x1b[0m c", out.theme().get(ThemePart::Note));
    assert_eq!(out.finish(), "\x1b[3ma \x1b[1mb\x1b[0m\x1b[3m c\x1b[0m\n");
}

#[test]
fn custom_page_can_read_every_part_of_a_row() {
    for style in [HelpStyle::cloup(), HelpStyle::modern()] {
        let mut cli = build_tool();
        cli.settings().help_style(style).show_default(true).show_subcommand_aliases(true);
        cli.add(
            option::<String>("--mode").choices([("fast", "Hurry.")]).default("fast").help("How."),
        );
        cli.add(subcommand("remove").alias("rm"));
        let seen = Rc::new(RefCell::new(None));
        let keep = Rc::clone(&seen);
        cli.format_help(move |page, _| *keep.borrow_mut() = Some(page.clone()));
        render_help(cli, "");
        let page = seen.take().unwrap();
        let row = &page.parameters()[0].rows()[0];
        assert_eq!((row.help(), row.notes().collect()), ("How.", vec!["default: fast"]));
        assert_eq!((row.choices()[0].name(), row.choices()[0].help_text()), ("fast", "Hurry."));
        assert!(row.text().contains("default: fast") && row.text().contains("Hurry."));
        assert!(page.subcommands()[0].rows()[0].aliases().eq(["rm"]));
    }
}

#[test]
fn constraint_never_has_the_colour_of_an_error() {
    for theme in [Theme::dark(), Theme::light(), Theme::clap()] {
        let color = |part| theme.get(part).style().get_fg_color();
        assert_ne!(color(ThemePart::Constraint), color(ThemePart::Error));
    }
}

#[test]
fn modern_page_styles_placeholders_defaults_and_notes() {
    let [red, green, blue] =
        [AnsiColor::Red, AnsiColor::Green, AnsiColor::Blue].map(AnsiColor::on_default);
    let mut cli = build_tool();
    let theme = Theme::plain().placeholder(red).default_value(green).note(blue);
    cli.settings().help_style(HelpStyle::modern()).theme(theme);
    cli.add(option::<u8>("--n").default(1).env("N"));
    let page = with_args("--help").color(true).run(cli);
    let row = "--n \x1b[31m<N>\x1b[0m  \x1b[32m[default: 1]\x1b[0m \x1b[34m[env: N]\x1b[0m";
    assert!(page.stdout().contains(row), "{page:?}");
}

#[test]
fn force_color_turns_colour_on_unless_it_is_zero_or_no_color_is_set() {
    let has_color = |env_vars: &[(&str, &str)]| {
        let mut cli = build_tool();
        cli.settings().theme(Theme::dark());
        let runner = env_vars
            .iter()
            .fold(with_args("--help"), |runner, (name, value)| runner.env(*name, *value));
        runner.run(cli).stdout().contains('\x1b')
    };
    assert!(
        has_color(&[("FORCE_COLOR", "1")]) && has_color(&[("FORCE_COLOR", "3"), ("TERM", "dumb")])
    );
    assert!(!has_color(&[("FORCE_COLOR", "0")]) && !has_color(&[("FORCE_COLOR", "")]));
    assert!(!has_color(&[("FORCE_COLOR", "1"), ("NO_COLOR", "1")]));
}

#[test]
fn unspaced_thai_wraps_between_syllables() {
    let text = "แสดงรายการไฟล์ทั้งหมดในโฟลเดอร์ปัจจุบันและโฟลเดอร์ย่อย";
    let wrapped = render_with(20, |out| out.write_text(text));
    assert_eq!(wrapped, "แสดงรายการไฟล์ทั้งหมดใน\nโฟลเดอร์ปัจจุบันและโฟล\nเดอร์ย่อย\n");
    for width in 4..40 {
        let wrapped = render_with(width, |out| out.write_text(&"สวัสดีครับ".repeat(9)));
        for line in wrapped.lines() {
            assert!(unicode_width::UnicodeWidthStr::width(line) <= width, "{line} at {width}");
            assert!(line.starts_with(|c| ('ก'..='ฮ').contains(&c)), "{line} at {width}");
        }
    }
}
