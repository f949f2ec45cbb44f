//! Catalogues: the list for translators, the German one, and that every text goes through one.

#[path = "../../../examples/german/fluent.rs"]
mod fluent;
#[path = "../../../examples/messages.rs"]
#[allow(dead_code)]
mod messages;
mod pseudolocalization;
mod released;

use std::collections::BTreeSet;

use argloom::testing::Runner;
use argloom::*;
use fluent::Fluent;
use fluent_bundle::FluentArgs;
use support::{RunnerExt, build_tool, with_args};

const GERMAN: &str = include_str!("../../../examples/german/de.ftl");

fn build_german() -> Command {
    let mut cli = build_tool();
    cli.settings().catalogue(Fluent::new("de", GERMAN).unwrap());
    cli
}

/// What an argument is given: `count`, or another number, or its own name in braces.
fn get_sample(message: &MessageTemplate, name: &str, count: usize) -> String {
    match name {
        "count" => count.to_string(),
        _ if message.is_number(name) => {
            (1000 + name.bytes().map(usize::from).sum::<usize>()).to_string()
        }
        _ => format!("{{{name}}}"),
    }
}

fn format_message(catalogue: &Fluent, message: &MessageTemplate, count: usize) -> Option<String> {
    let mut args = FluentArgs::new();
    for name in message.args() {
        let sample = get_sample(message, name, count);
        match sample.parse::<usize>() {
            Ok(number) => args.set(name, number),
            Err(_) => args.set(name, sample),
        }
    }
    let (pattern, mut errors) = (catalogue.0.get_message(message.id())?.value()?, Vec::new());
    let text = catalogue.0.format_pattern(pattern, Some(&args), &mut errors).into_owned();
    assert_eq!(errors, [], "{}", message.id());
    Some(text)
}

#[test]
fn listing_is_a_fluent_file_that_gives_the_english() {
    let source = messages::listing();
    assert!(source.contains(
        "# $name: text\n# $count: a number\nneeds_values = '{ $name }' needs { $count } values.\n"
    ));
    let listed = Fluent::new("en", &source).unwrap();
    for message in MessageTemplate::all() {
        for (count, english) in
            [(1, message.english_singular().unwrap_or(message.english())), (77, message.english())]
        {
            let filled = message.args().fold(english.to_owned(), |text, name| {
                text.replace(&format!("{{{name}}}"), &get_sample(message, name, count))
            });
            assert_eq!(format_message(&listed, message, count), Some(filled));
        }
    }
}

#[test]
fn german_has_every_message_and_no_other() {
    let entries = GERMAN.lines().filter(|line| line.starts_with(char::is_alphabetic));
    let translated: BTreeSet<&str> = entries.filter_map(|line| line.split(' ').next()).collect();
    let expected: BTreeSet<&str> = MessageTemplate::all().map(MessageTemplate::id).collect();
    let differing: Vec<_> = expected.symmetric_difference(&translated).collect();
    assert!(differing.is_empty(), "add to de.ftl, or remove from it: {differing:?}");
}

#[test]
fn german_shows_every_argument_that_the_english_does() {
    let german = Fluent::new("de", GERMAN).unwrap();
    for message in MessageTemplate::all() {
        let Some(text) = format_message(&german, message, 77) else { continue };
        for name in message.args().filter(|name| message.english().contains(&format!("{{{name}}}")))
        {
            assert!(
                text.contains(&get_sample(message, name, 77)),
                "{}: no {name} in {text}",
                message.id()
            );
        }
    }
}

#[test]
fn number_chooses_the_plural_and_inner_messages_are_translated() {
    assert_eq!(with_args("a").get_errors(build_german()), "unerwartetes Argument „a“.");
    assert!(with_args("a b").get_errors(build_german()).starts_with("unerwartete Argumente „a“"));
    let mut cli = build_german();
    cli.add(option::<u8>("--zahl").env("ZAHL"));
    assert_eq!(
        Runner::new().env("ZAHL", "x").get_errors(cli),
        "ungültiger Wert „x“ für „--zahl“ (Quelle: Umgebungsvariable ZAHL): das ist keine ganze Zahl."
    );
}

#[test]
fn message_that_a_catalogue_lacks_or_gets_wrong_is_in_english() {
    let mut cli = build_tool();
    let partial = "error_label = Fehler:\nunknown_option = { $typo }";
    cli.settings().catalogue(Fluent::new("de", partial).unwrap());
    assert!(with_args("--x").run(cli).stderr().starts_with("Fehler: no such option '--x'.\n"));
}

#[test]
fn yes_and_no_are_answered_in_the_catalogues_language() {
    for (answer, meant) in [("j", true), ("JA", true), ("n", false), ("Nein", false), ("y", true)] {
        for terminal in [false, true] {
            let mut cli = build_german();
            cli.settings().prompt_mode(argloom::PromptMode::Always);
            let go = cli.add(flag("--weiter").default(!meant).prompt("Weiter"));
            let parsed = Runner::new().stdin(format!("{answer}\n")).terminal(terminal).parse(cli);
            assert!(parsed.stderr().starts_with(if meant {
                "Weiter [j/N]"
            } else {
                "Weiter [J/n]"
            }));
            assert_eq!(parsed.into_value()[go], meant, "{answer}");
        }
    }
}

#[test]
fn catalogues_answer_wins_over_an_english_letter() {
    let mut cli = build_tool();
    // Greek, as it is written in Latin letters.
    cli.settings().catalogue(Fluent::new("el", "answer_yes = nai\nanswer_no = ochi").unwrap());
    let go = cli.add(confirmation("Synecheia"));
    assert!(Runner::new().terminal(true).stdin("n\n").parse(cli).into_value()[go]);
}
