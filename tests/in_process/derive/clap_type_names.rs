//! clap's type names are re-exports of the builder's types, so each works in both front ends.

use argloom::derive::builder::{PossibleValue, ValueRange};
use argloom::derive::{ColorChoice, CommandFactory, Parser, ValueEnum, ValueHint};
use argloom::{Choice, ColorMode, Command, PathCompletion, option};

use super::create_runner;

#[test]
fn color_choice_is_a_field_type_and_a_setting() {
    #[derive(Parser)]
    #[command(color = ColorChoice::Always)]
    struct Cli {
        #[arg(long, default_value_t)]
        color: ColorChoice,
    }
    let parse_color = |line| create_runner(line).parse_as::<Cli>().into_value().color;
    assert_eq!(parse_color(""), ColorMode::Auto);
    assert_eq!(parse_color("--color never"), ColorMode::Never);
    assert!(create_runner("--help").parse_as::<Cli>().stdout().contains('\x1b'));
}

#[test]
fn color_mode_round_trips_through_its_name() {
    for &mode in ColorMode::value_variants() {
        // The match is exhaustive, as it may be in a program written for clap.
        let expected = match mode {
            ColorChoice::Auto => "auto",
            ColorChoice::Always => "always",
            ColorChoice::Never => "never",
        };
        assert_eq!(mode.to_string(), expected);
        assert_eq!(mode.to_possible_value(), Some(Choice::new(expected)));
        assert_eq!(expected.parse(), Ok::<_, String>(mode));
    }
    assert!("red".parse::<ColorMode>().unwrap_err().contains("auto, always, never"));
}

#[test]
fn color_mode_has_choices_in_the_builder() {
    let mut cli = Command::new("tool");
    cli.add(option::<ColorMode>("--color"));
    assert!(create_runner("--help").run(cli).stdout().contains("[choices: auto, always, never]"));
}

#[test]
fn value_hint_variants_work_in_the_builder() {
    let cases = [
        (ValueHint::Unknown, Some(PathCompletion::Files)),
        (ValueHint::AnyPath, Some(PathCompletion::Files)),
        (ValueHint::ExecutablePath, Some(PathCompletion::Files)),
        (ValueHint::DirPath, Some(PathCompletion::Directories)),
        (ValueHint::Other, None),
        (ValueHint::Url, None),
        (ValueHint::EmailAddress, None),
    ];
    for (hint, expected) in cases {
        let mut cli = Command::new("tool");
        cli.add(option::<std::path::PathBuf>("--path").value_hint(hint));
        assert_eq!(cli.complete(["--path", ""]).unwrap().paths(), expected, "{hint:?}");
    }
}

#[test]
fn a_hint_without_candidates_keeps_the_completer() {
    #[derive(Parser)]
    struct Cli {
        #[arg(long, complete_with = |_| ["origin"], value_hint = ValueHint::Url)]
        _remote: String,
    }
    let completions = Cli::command().complete(["--remote", ""]).unwrap();
    assert_eq!(completions.candidates(), ["origin".into()]);
}

#[test]
fn possible_value_accepts_the_help_types_of_clap() {
    let help = String::from("Go fast.");
    assert_eq!(PossibleValue::new("fast").help(&help), Choice::new("fast").help("Go fast."));
    assert_eq!(PossibleValue::new("fast").help(None).get_help(), None);
    assert_eq!(PossibleValue::new("fast").hide(true), Choice::new("fast").hidden());
}

#[test]
fn value_range_converts_from_counts_and_ranges() {
    assert_eq!(ValueRange::new(0), ValueRange::EMPTY);
    assert_eq!(ValueRange::new(1..2), ValueRange::SINGLE);
    assert_eq!(ValueRange::new(..=3), ValueRange::new(0..4));
}
