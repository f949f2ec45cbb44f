//! Invariants of help, whatever its text and width. The property tests and the fuzzer check them.

use argloom::testing::Runner;
use argloom::{Command, FormatterSettings, HelpStyle, RowSep, Theme, argument, flag, subcommand};
use unicode_width::UnicodeWidthStr;

use super::markup::remove_markup;
use super::screen::is_unsafe;

/// Marks the positions of the text under test.
const PLACEHOLDER: &str = "§";
const RULE: char = '┄';
const MARKS: [char; 6] = ['`', '*', '_', '#', '-', '='];

/// Line prefixes that never wrap: headings and first-column terms.
const UNBREAKABLE: [&str; 13] = [
    "Usage: tool",
    "Positional arguments:",
    "Arguments:",
    "Other options:",
    "Commands:",
    "Group:",
    "[名前]",
    "-s, --short",
    "--a-term-that-is-too-wide-for-the-first-column",
    "--help",
    "help",
    "listed",
    "summed",
];

#[derive(Clone, Copy, Debug)]
pub struct Layout {
    pub width: usize,
    pub indent: usize,
    pub col2_min_width: usize,
    pub ruled: bool,
    pub modern: bool,
}

fn render(mut cli: Command, layout: Layout, color: bool) -> String {
    let mut formatter = FormatterSettings::new()
        .width(layout.width)
        .indent_increment(layout.indent)
        .col2_min_width(layout.col2_min_width);
    if layout.ruled {
        formatter = formatter.row_sep(RowSep::line(RULE.to_string()));
    }
    cli.settings().formatter(formatter).theme(if color { Theme::dark() } else { Theme::plain() });
    cli.settings().help_style(if layout.modern { HelpStyle::modern() } else { HelpStyle::cloup() });
    // With `-h` too, the help option's own row would depend on the text.
    cli.settings().help_option_names("--help");
    let output = Runner::new().args(["--help"]).color(color).run(cli);
    assert_eq!((output.exit_code(), output.stderr()), (0, ""));
    output.stdout().to_owned()
}

/// A page with `text` in every position that shows a text in full.
pub fn render_page(text: &str, layout: Layout, color: bool) -> String {
    let text = || text.to_owned();
    let mut cli = Command::new("tool");
    cli.help(text()).epilog(text());
    cli.add(argument::<String>("名前").help(text()));
    let mut group = cli.group("Group");
    group.help(text()).add(flag("-s, --short").help(text()));
    group.add(flag("--a-term-that-is-too-wide-for-the-first-column").help(text()));
    cli.add(subcommand("listed").short_help(text()));
    render(cli, layout, color)
}

/// A page that shows only the start of `text`, as a subcommand's summary.
pub fn render_summary(text: &str, layout: Layout) -> String {
    let mut cli = Command::new("tool");
    cli.add(subcommand("summed").help(text.to_owned()));
    render(cli, layout, false)
}

/// Checks the page for `text`. Returns whether the check for lost characters was reached.
pub fn check(text: &str, layout: Layout) -> bool {
    let plain = render_page(text, layout, false);
    let summary = render_summary(text, layout);
    let case = format!("{text:?} at {layout:?}:\n{plain}\n{summary}");
    assert!(!plain.contains(is_unsafe) && !summary.contains(is_unsafe), "a raw control: {case}");
    assert_eq!(strip_styles(&render_page(text, layout, true)), plain, "colour changes {case}");

    // Other control characters are escaped, in a notation that this check does not model.
    let Some(mut source) = ExpectedText::parse(text) else { return false };
    let frame = strip_layout(&render_page(PLACEHOLDER, layout, false));
    let strip_marks =
        |text: &str| if layout.modern { text.replace(MARKS, "") } else { text.to_owned() };
    if layout.modern {
        let visible_lines = text.split('\x0c').take(1).flat_map(str::lines);
        let visible: Vec<_> =
            visible_lines.map(|line| strip_styles(line.trim_ascii_end())).collect();
        let required = strip_layout(&remove_markup(&visible.join("\n")).replace('\r', ""));
        // With no text, the page omits parts of the frame.
        let is_complete =
            required.is_empty() || is_subsequence(&frame.replace(PLACEHOLDER, &required), &plain);
        assert!(is_complete, "lost a character of {required:?}: {case}");

        // The remaining checks do not model the characters and columns that links, tables and
        // quotes add.
        if text.contains(['{', '~', '|', '<', '>']) || strip_styles(text).contains('[') {
            return !required.is_empty();
        }
        let indented = text.lines().filter(|line| line.starts_with([' ', '\t']));
        source.verbatim.extend(indented.map(|line| strip_layout(&strip_styles(line.trim_ascii()))));
    }
    if !source.shown.is_empty() {
        let expected = frame.replace(PLACEHOLDER, &source.shown);
        assert_eq!(strip_marks(&strip_layout(&plain)), strip_marks(&expected), "lost: {case}");
    }
    for line in plain.lines().chain(summary.lines()).filter(|line| line.width() > layout.width) {
        assert!(source.is_unbreakable(line), "{line:?} is too wide: {case}");
    }
    !source.shown.is_empty()
}

/// Whether every character of `expected` is in `actual`, in the same order.
fn is_subsequence(expected: &str, actual: &str) -> bool {
    let mut remaining = actual.chars();
    expected.chars().all(|character| remaining.any(|other| other == character))
}

/// What a reader expects to see of an author's text.
struct ExpectedText {
    /// The whole text, without layout characters.
    shown: String,
    /// Each verbatim line, without layout characters.
    verbatim: Vec<String>,
}

impl ExpectedText {
    fn parse(text: &str) -> Option<Self> {
        let mut source = ExpectedText { shown: String::new(), verbatim: Vec::new() };
        let (mut fence, mut marked) = (None, false);
        for raw_line in text.split('\x0c').next()?.lines() {
            let line = raw_line.trim_ascii();
            let after_ticks = line.trim_start_matches('`');
            let ticks = line.len() - after_ticks.len();
            match fence {
                Some(length) if ticks >= length && after_ticks.is_empty() => fence = None,
                None if line.is_empty() => marked = false,
                None if !marked && ticks >= 3 && !after_ticks.contains('`') => fence = Some(ticks),
                None if !marked && line == "\x08" => marked = true,
                _ => {
                    let line = strip_layout(&strip_styles(raw_line.trim_ascii_end()));
                    source.shown += &line;
                    source.verbatim.extend((marked || fence.is_some()).then_some(line));
                }
            }
        }
        (!source.shown.contains(is_unsafe)).then_some(source)
    }

    fn is_unbreakable(&self, line: &str) -> bool {
        let line = line.trim_ascii();
        let after_term = UNBREAKABLE.iter().find_map(|term| line.strip_prefix(term));
        [line, after_term.unwrap_or(line).trim_ascii()].into_iter().any(|text| {
            self.verbatim.contains(&strip_layout(text)) || is_one_word(strip_list_marker(text))
        })
    }
}

fn strip_list_marker(line: &str) -> &str {
    let is_number = |marker: &str| {
        marker.strip_suffix(['.', ')']).is_some_and(|digits| digits.parse::<u8>().is_ok())
    };
    match line.split_once(' ') {
        Some((marker, rest)) if ["-", "*", "+", "•"].contains(&marker) || is_number(marker) => {
            rest
        }
        _ => line,
    }
}

fn is_one_word(text: &str) -> bool {
    let is_han = |c: char| ('\u{4e00}'..='\u{9fff}').contains(&c);
    let mut pairs = text.chars().zip(text.chars().skip(1));
    !text.trim_ascii().contains(' ') && !pairs.any(|(a, b)| is_han(a) && is_han(b))
}

/// `text` without what layout adds and removes.
fn strip_layout(text: &str) -> String {
    text.replace([' ', '\t', '\n', RULE], "")
}

/// `text` without its well-formed styles and links.
pub fn strip_styles(text: &str) -> String {
    let mut plain = String::new();
    let mut rest = text;
    while let Some(c) = rest.chars().next() {
        rest = strip_style_prefix(rest).or_else(|| strip_link_prefix(rest)).unwrap_or_else(|| {
            plain.push(c);
            &rest[c.len_utf8()..]
        });
    }
    plain
}

fn strip_style_prefix(text: &str) -> Option<&str> {
    text.strip_prefix("\x1b[")?.trim_start_matches(|c| matches!(c, '0'..=';')).strip_prefix('m')
}

fn strip_link_prefix(text: &str) -> Option<&str> {
    let end = text.strip_prefix("\x1b]8;")?.trim_start_matches(|c: char| !c.is_control());
    end.strip_prefix('\x07').or_else(|| end.strip_prefix("\x1b\\"))
}
