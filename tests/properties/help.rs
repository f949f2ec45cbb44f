//! Help for random texts, at every width. `ARGLOOM_SEEDS` sets the number of cases.

use argloom::anstyle::Style;
use argloom::testing::Runner;
use argloom::{Command, HelpStyle, ManSettings, TextStyle, Theme};
use support::invariants;
use support::invariants::page::{self, Layout, strip_styles};
use support::random::Random;
use support::seeds::{assert_reached_share, select_seeds};

const FULL_SEED_COUNT: u64 = 800;

const WORDS: [&str; 28] = [
    "a",
    "of",
    "file",
    "Ends.",
    "e.g.",
    "well-known",
    "--option=value",
    "https://example.org/a/path/that/is/longer/than/a/narrow/column",
    "`code`",
    "(aside)",
    "**strong words**",
    "_stress_",
    "*tmp*",
    r"C:\logs\*.txt",
    r"\\host\share\",
    r"^\[a\]$",
    "<FILE>",
    "a|b",
    "設定",
    "設定ファイルを読み込みます。",
    "「引用」、次",
    "한국어",
    "🎉",
    "👩‍👩‍👧",
    "🇳🇴",
    "❤️",
    "cafe\u{301}",
    "no\u{a0}break",
];

fn generate_sentence(random: &mut Random, styled: bool) -> String {
    let words = (0..=random.below(7)).map(|_| match (random.pick(&WORDS), random.below(8)) {
        (word, 0) if styled => format!("\x1b[1;31m{word}\x1b[0m"),
        (word, 1) if styled => format!("\x1b]8;;https://example.org\x1b\\{word}\x1b]8;;\x1b\\"),
        (word, _) => word.to_owned(),
    });
    words.collect::<Vec<_>>().join(" ")
}

/// A seed gives the same words whether or not they are `styled`.
fn generate_text(seed: u64, styled: bool) -> String {
    let mut random = Random::new(seed);
    let mut text = String::new();
    for _ in 0..=random.below(3) {
        let (a, b) =
            (generate_sentence(&mut random, styled), generate_sentence(&mut random, styled));
        text += &match random.below(8) {
            0 => format!("- {a}\n  * {b}"),
            1 => format!("9. {a}\n10. {b}"),
            2 => format!("```sh\n{a}\n\n    {b}\n```"),
            3 => format!("\x08\n{a}\t{b}\n"),
            4 => format!("- {a}\n  {b}"),
            _ => format!("{a}\n{b}"),
        };
        text += random.pick(&["\n", "\n\n", "\r\n"]);
    }
    text
}

/// Each seed has its own text, and the seeds take the widths from 1 to 200 in turn, in both styles.
fn generate_cases() -> impl Iterator<Item = (u64, Layout)> {
    select_seeds(FULL_SEED_COUNT).map(|seed| {
        let mut random = Random::new(!seed);
        let layout = Layout {
            width: seed as usize % 200 + 1,
            indent: random.pick(&[2, 2, 0, 4]),
            col2_min_width: random.pick(&[35, 35, 0, 10]),
            ruled: random.percent(20),
            modern: (seed + seed / 200) % 2 == 1,
        };
        (seed, layout)
    })
}

#[test]
fn help_keeps_all_its_text_within_the_width_with_or_without_colour() {
    let reached =
        generate_cases().filter(|&(seed, layout)| page::check(&generate_text(seed, true), layout));
    assert_reached_share(reached.count() as u64, FULL_SEED_COUNT, 98);
}

#[test]
fn authors_styles_and_links_do_not_change_the_layout() {
    for (seed, layout) in generate_cases() {
        let (styled, plain) = (generate_text(seed, true), generate_text(seed, false));
        let shown = strip_styles(&page::render_page(&styled, layout, true));
        assert_eq!(shown, page::render_page(&plain, layout, false), "{styled:?} at {layout:?}");
    }
}

#[test]
fn authors_styles_and_links_do_not_change_a_summary() {
    for (seed, layout) in generate_cases() {
        let (styled, plain) = (generate_text(seed, true), generate_text(seed, false));
        let shown = page::render_summary(&styled, layout);
        assert_eq!(shown, page::render_summary(&plain, layout), "{styled:?} at {layout:?}");
    }
}

#[test]
fn text_transform_leaves_styles_and_links_intact() {
    let mut cli = Command::new("tool");
    cli.help("\x1b[1mbold\x1b[0m \x1b]8;;https://example.org/a\x07link\x1b]8;;\x07");
    let uppercase = TextStyle::new(Style::new()).transform(str::to_uppercase);
    cli.settings().theme(Theme::plain().command_help(uppercase));
    let help = Runner::new().args(["--help"]).color(true).run(cli);
    let expected = "\x1b[1mBOLD\x1b[0m \x1b]8;;https://example.org/a\x07LINK\x1b]8;;\x07";
    assert!(help.stdout().contains(expected), "{help:?}");
}

#[test]
fn random_markdown_gives_a_safe_page_and_manuals() {
    const FRAGMENTS: [&str; 43] = [
        "\n",
        "\n",
        "\n\n",
        " ",
        " ",
        "  ",
        "    ",
        "\t",
        "- ",
        "1. ",
        "• ",
        "> ",
        "# ",
        "|",
        "|---|",
        "---",
        "```",
        "~~~",
        "`",
        "*",
        "**",
        "_",
        "[",
        "]",
        "](",
        ")",
        "[a]: ",
        "[a]",
        "[a](b)",
        "\n[b]: b/c\n",
        "http://a.b",
        "<",
        ">",
        "\\",
        "{n}",
        ":",
        "a",
        "é",
        "設",
        "\x08",
        "\r",
        "\x1b[1m",
        "\x1b]8;;a\x1b\\",
    ];
    let mut reached_count = 0;
    for (seed, layout) in generate_cases() {
        let mut random = Random::new(seed);
        let text: String = (0..random.below(40)).map(|_| random.pick(&FRAGMENTS)).collect();
        reached_count += u64::from(page::check(&text, Layout { modern: true, ..layout }));
        page::check(&text, Layout { modern: false, ..layout });
        let cli = || {
            let mut cli = Command::new("tool");
            cli.help(text.clone()).settings().help_style(HelpStyle::modern());
            cli.add(argloom::option::<u8>("--n").default(1).help(text.clone()));
            cli
        };
        let man = cli().man_pages(ManSettings::new("2026-01-15")).unwrap();
        for manual in [man[0].text(), &cli().markdown().unwrap()] {
            assert!(!manual.contains(invariants::screen::is_unsafe), "{text:?} gives {manual:?}");
        }
    }
    assert_reached_share(reached_count, FULL_SEED_COUNT, 35);
}
