//! Help text as Markdown, in the modern style: on a terminal and in manuals.

use argloom::*;

fn render_at(width: usize, text: &str) -> String {
    let settings = FormatterSettings::new().width(width);
    let mut out = HelpFormatter::new(settings).with_style(HelpStyle::modern());
    out.write_text(text);
    out.finish().trim_end().to_owned()
}

fn render_plain(text: &str) -> String {
    render_at(60, text)
}

fn render_styled(width: usize, text: &str) -> String {
    let out = HelpFormatter::new(FormatterSettings::new().width(width));
    let mut out = out.with_style(HelpStyle::modern()).with_theme(Theme::plain());
    out.write_text(text);
    out.finish().trim_end().replace('\x1b', "␛")
}

#[test]
fn code_keeps_its_lines() {
    let shown = "Examples:\n\n  tool a\n  tool *b*\n\nMore.";
    assert_eq!(render_plain("Examples:\n\n    tool a\n    tool *b*\n\nMore."), shown);
    assert_eq!(render_plain(" Examples:\n\n     tool a\n     tool *b*\n\n More."), shown);
    assert_eq!(render_plain("Examples:\n\n```sh\ntool a\ntool *b*\n```\n\nMore."), shown);
    assert_eq!(render_plain("Examples:\n  tool a\n  tool b"), "Examples:\n  tool a\n  tool b");
    assert_eq!(render_plain("- Run:\n\n      tool a\n- Stop"), "- Run:\n\n    tool a\n- Stop");
}

#[test]
fn only_lines_that_are_set_in_under_a_paragraph_are_wrapped() {
    assert_eq!(render_at(12, "Units:\n  k: one two three"), "Units:\nk: one two\n  three");
    assert_eq!(render_at(12, "Run:\n\n    tool one two three"), "Run:\n\ntool one two three");
}

#[test]
fn soft_breaks_are_joined_and_hard_ones_kept() {
    assert_eq!(render_plain("a\nb  \nc\\\nd"), "a b\nc\\\nd");
    assert_eq!(render_plain("- a\n  b\\\n  c\n  1. d"), "- a b\\\n  c\n  1. d");
    assert_eq!(render_plain("a{n}b, {n} times, `{n}`"), "a\nb, {n} times, `{n}`");
    assert_eq!(render_plain("設定を\n読む"), "設定を読む");
    assert_eq!(render_at(12, "> one two three\n> four"), "> one two\n> three\n> four");
}

#[test]
fn table_is_aligned_then_wrapped_then_listed_as_the_page_narrows() {
    let table = "| Key | Use |\n|---|:-:|\n| `a\\|b` | the first of several long words |";
    assert_eq!(render_at(60, table), "Key     Use\n`a\\|b`  the first of several long words");
    assert_eq!(
        render_at(28, table),
        "Key     Use\n`a\\|b`  the first of several\n        long words"
    );
    assert_eq!(render_at(20, table), "Key\n  Use\n`a\\|b`\n  the first of\n  several long words");
}

#[test]
fn emphasis_code_and_headings_are_styled() {
    assert_eq!(render_styled(60, "**a** _b_ `c`"), "␛[1ma␛[0m ␛[3m_b_␛[0m ␛[1m`c`␛[0m");
    assert_eq!(render_styled(60, "# Notes"), "␛[1mNotes␛[0m");
    assert_eq!(render_styled(4, "*one two*"), "␛[3m*one␛[0m\n␛[3mtwo*␛[0m");
}

#[test]
fn globs_names_and_brackets_are_text() {
    for text in [
        "'*.o' or '*.a', **/target and 2 * 3 * 4",
        "snake_case_name, __init__.py and _private",
        "__pycache__ or __main_loop__.",
        "<FILE> [default: 4] [a-z][0-9] list[0](x) \\.rs$ `open",
        "[default]: none",
    ] {
        assert_eq!(render_plain(text), text);
    }
}

#[test]
fn backslashes_and_single_emphasis_marks_are_shown() {
    for text in [
        r"C:\logs\*.txt or \\host\share",
        r"^\[a\]$ or *tmp*",
        "_a_ and *b*",
        r"\**a** \[b](c/d)",
        "C:\\logs\\\nD:\\",
    ] {
        assert_eq!(render_plain(text), text);
    }
}

#[test]
fn link_syntax_without_a_link_is_shown() {
    for text in ["[y](es) or [a](#b)", "See the guide.\n\n[guide]: https://a.example\n[faq]: b/c"] {
        assert_eq!(render_plain(text), text);
    }
    assert_eq!(render_plain("[a]: b/c\n[d]: e/f\n\nSee [a]."), "[d]: e/f\n\nSee a (b/c).");
}

#[test]
fn indented_paragraphs_of_a_string_literal_are_not_code() {
    let expected = "Summary.\n\nOne paragraph on two lines.\n\n  tool --flag";
    for margin in ["    ", "            "] {
        let text =
            "Summary.\n\n^One paragraph\n^on two lines.\n\n^    tool --flag".replace('^', margin);
        assert_eq!(render_plain(&text), expected);
    }
    assert_eq!(
        render_plain("Summary.\n\n    tool a\n    tool b"),
        "Summary.\n\n  tool a\n  tool b"
    );
    assert_eq!(
        render_plain("Run:\n\n        tool a\n        tool b"),
        "Run:\n\n  tool a\n  tool b"
    );
}

#[test]
fn korean_wraps_only_at_spaces() {
    assert_eq!(render_at(13, "설정 파일을 읽습니다"), "설정 파일을\n읽습니다");
    assert_eq!(render_at(8, "설정 파일을"), "설정\n파일을");
}

#[test]
fn default_value_is_not_markdown() {
    for value in [r"\\host\*", "**a**", "a,__b_c__", "[a](b/c)", "``a``", "[a][`b`]", r"\[a]"] {
        let mut cli = support::build_tool();
        cli.settings().help_style(HelpStyle::modern());
        cli.add(option::<String>("--glob").default(value).help("An **open mark"));
        let page = support::render_help(cli, "");
        assert!(page.contains(&format!("An **open mark [default: {value}]")), "{page}");
    }
}

#[test]
fn link_shows_its_address_and_is_a_terminal_link_with_colour() {
    assert_eq!(
        render_plain("[guide](https://a.example/x_(y)) <https://b.example>"),
        "guide (https://a.example/x_(y)) https://b.example"
    );
    assert_eq!(
        render_plain("[`Config`], [it](crate::Config), [faq]\n\n[faq]: https://a.example"),
        "`Config`, it, faq (https://a.example)"
    );
    assert_eq!(
        render_styled(60, "[a](https://a.example)"),
        "␛]8;;https://a.example␛\\a␛]8;;␛\\ (https://a.example)"
    );
}

#[test]
fn closing_mark_is_looked_for_only_nearby_so_reading_takes_linear_time() {
    assert!(!render_plain(&format!("**{}b**", "a ".repeat(900))).contains('*'));
    assert!(render_plain(&format!("**{}b**", "a ".repeat(1100))).contains('*'));
}

args! {
    /// Copy **all** of `a*`; see [the guide](https://example.com/g).
    ///
    ///     copy --from a
    ///     copy --from b
    ///
    /// | Key | Use |
    /// |---|---|
    /// | a | first |
    struct Copy {
        /// How *fast*.{n}Really.
        speed: u8 = option("--speed").default(3),
    } => |cli| {
        cli.settings().help_style(HelpStyle::modern());
    }
}

#[test]
fn doc_comments_are_markdown() {
    let page = support::render_help(Copy::command(), "");
    let description = "Copy all of `a*`; see the guide (https://example.com/g).

  copy --from a
  copy --from b

Key  Use
a    first
";
    assert!(page.starts_with(description), "{page}");
}

#[test]
fn manuals_keep_the_markup() {
    let markdown = Copy::command().markdown().unwrap();
    for part in [
        "Copy **all** of `a*`; see [the guide](<https://example.com/g>).",
        "```text\ncopy --from a\ncopy --from b\n```",
        "| Key | Use |\n|---|---|\n| a | first |",
        "- `--speed <SPEED>`: How *\\*fast\\**.\\\n  Really.",
        r"\[default: 3\]",
    ] {
        assert!(markdown.contains(part), "{part} is not in {markdown}");
    }
    let pages = Copy::command().man_pages(ManSettings::new("2026-01-15")).unwrap();
    for part in [
        r" \- Copy all of a*; see the guide.",
        r"Copy \fBall\fR of \fBa*\fR; see the guide <https://example.com/g>.",
        "Key  Use\na    first\n",
        "How \\fI*fast*\\fR.\n.br\nReally.",
    ] {
        assert!(pages[0].text().contains(part), "{part} is not in {}", pages[0].text());
    }
}
