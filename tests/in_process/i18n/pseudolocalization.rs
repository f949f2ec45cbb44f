//! No English is left in a page, an error or a prompt once a catalogue has replaced every message.
//!
//! The author's texts and the user's input here are all Greek, and the catalogue answers with only
//! its arguments in brackets. So any word in Latin letters has gone past the catalogue.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::path::PathBuf;
use std::rc::Rc;

use argloom::testing::{Output, Runner};
use argloom::*;

use support::with_args;

/// What users type in every language: the built-in names, and the values of a flag.
const LITERAL: [&str; 10] =
    ["help", "version", "completion", "config", "no", "input", "show", "origins", "true", "false"];

/// Notes the ids that it is asked for.
#[derive(Clone, Default)]
struct MarkingCatalog(Rc<RefCell<BTreeSet<&'static str>>>);

impl Catalogue for MarkingCatalog {
    fn translate(&self, message: &MessageRequest<'_>) -> Option<String> {
        self.0.borrow_mut().insert(message.id());
        Some(format!("⟨{}⟩", message.args().map(|(_, text)| text).collect::<Vec<_>>().join(" ")))
    }
}

impl MarkingCatalog {
    fn command(&self, style: HelpStyle) -> Command {
        let mut cli = Command::new("εργαλείο");
        cli.settings().catalogue(self.clone()).help_style(style);
        cli.settings().show_default(true).show_env(true).show_constraints(true);
        cli
    }

    /// Makes sure that the test would have seen each of these, had it been English.
    #[track_caller]
    fn assert_reached(&self, ids: &str) {
        let missed: Vec<&str> = ids.split(' ').filter(|id| !self.0.borrow().contains(id)).collect();
        assert_eq!(missed, [""; 0]);
    }
}

fn list_styles() -> [HelpStyle; 2] {
    [HelpStyle::cloup(), HelpStyle::modern()]
}

#[track_caller]
fn assert_marked(text: &str) {
    let arguments = text.split(|c: char| !c.is_ascii_alphabetic()).filter(|word| word.len() > 1);
    let english: BTreeSet<&str> = arguments.filter(|word| !LITERAL.contains(word)).collect();
    assert!(english.is_empty(), "{english:?} in:\n{text}");
}

#[track_caller]
fn check(output: &Output) {
    assert_ne!(output.exit_code(), 70, "{output:?}");
    assert_marked(output.stdout());
    assert_marked(output.stderr());
    assert_marked(&output.screens().join("\n"));
}

/// A command with every kind of parameter, note and subcommand.
fn build_large(marking: &MarkingCatalog, style: HelpStyle) -> Command {
    let mut cli = marking.command(style);
    cli.help("Κάνει πολλά.\n\nΚαι άλλα.").version("1.0").completion().add(no_input_flag());
    cli.add(origins_flag());
    cli.settings()
        .help_option_names("-h, --help")
        .help_subcommand(true)
        .brief_help(true)
        .match_prefixes(true)
        .response_files(true);
    cli.settings().default_map(DefaultMap::new().value("λόγος", "1"));
    let fast = cli.add(flag("--γρήγορα / --αργά").project_config().env("ΓΡΗΓΟΡΑ").global());
    let mut group = cli.group("Τιμές");
    let size = group.add(
        option::<u8>("--μέγεθος")
            .project_config()
            .range(1..=9)
            .env("ΜΕΓΕΘΟΣ")
            .default_if(is_set(fast), 1)
            .default(2),
    );
    group.add(option::<f64>("--λόγος").range(0.0..).deprecated(""));
    group.add(option::<bool>("--αλήθεια").deprecated("Όχι πια.").set_if(equals(size, 9), true));
    cli.add(
        option::<std::num::NonZeroU8>("--πλήθος").default_with(|| Ok(std::num::NonZeroU8::MIN)),
    );
    cli.add(option::<i8>("--βήμα").default_from(size, |_| 1));
    cli.add(
        option::<String>("--χρώμα")
            .project_config()
            .choices([("μπλε", "Κρύο."), ("ροζ", "")])
            .bare_value("ροζ"),
    );
    cli.add(option::<Secret>("--μυστικό").default("κρυφό").validate(|_| Ok::<(), String>(())));
    cli.add(option::<u8>("--κωδικός").secret());
    cli.add(option::<PathBuf>("--αρχείο").file().exists());
    cli.add(option::<PathBuf>("--φάκελος").directory());
    cli.add(option::<PathBuf>("--δρόμος").project_config().multiple().delimiter(','));
    cli.add(option::<String>("--ζεύγος").pair::<u8>().delimiter('='));
    cli.add(option::<u8>("--δύο").project_config().array::<2>());
    cli.add(option::<String>("--λέξεις").words(2..).until(";"));
    cli.add(option::<String>("--λίγες").words(0..=2));
    cli.add(option::<String>("--μερικές").words(2..=3));
    cli.add(option_with("--άλλο", |_| Err::<(), _>("όχι")));
    cli.add(counter::<u8>("-φ"));
    cli.add(flag("--μόνο").alone());
    cli.add(subcommand("τρέξε").alias("τρ").section("Κύρια").help("Τρέχει.").define(|cmd| {
        cmd.add(argument::<String>("ΟΝΟΜΑ").required().help("Ποιο."));
        cmd.add(argument::<String>("ΛΟΙΠΑ").multiple().after_dashes());
        cmd.add(flag("--ναι / --όχι").optional().required());
        cmd.add(option::<String>("--είδος").choices(["α", "β"]).env("ΕΙΔΟΣ").required());
    }));
    cli.add(subcommand("παλιό").deprecated(""));
    cli.add(subcommand("άδειο").define(|cmd| {
        cmd.no_args_is_help(true).add(subcommand("μέσα").default());
        cmd.add(external_subcommand());
    }));
    cli.add(subcommand("χάλασε").define(|cmd| {
        cmd.add(option::<u8>("--αργό").default_with(|| Err("βλάβη".into())));
    }));
    cli.add(subcommand("απότυχε").define(|cmd| {
        cmd.handler(|_| Err("βλάβη".into()));
    }));
    cli
}

#[test]
fn pages_are_translated() {
    let marking = MarkingCatalog::default();
    for style in list_styles() {
        for arguments in
            ["--help", "-h", "τρέξε --help", "help παλιό", "άδειο", "--version", "--show-origins"]
        {
            for columns in [120, 40] {
                check(&with_args(arguments).columns(columns).run(build_large(&marking, style)));
            }
        }
        let explained = with_args("--γρήγορα --μέγεθος 9 τρέξε --show-origins").env("ΜΕΓΕΘΟΣ", "3");
        check(&explained.run(build_large(&marking, style)));
        let markdown = build_large(&marking, style).markdown().unwrap();
        assert_marked(&markdown.replace("```text", "").replace("<a id=", ""));
        for page in build_large(&marking, style).man_pages(ManSettings::new("2026-01-15")).unwrap()
        {
            assert_marked(&strip_roff(page.text()));
        }
        for arguments in ["--", "τρέξε --", "άδειο "] {
            let completions = Runner::new()
                .args(arguments.split(' '))
                .complete(build_large(&marking, style))
                .unwrap();
            assert_marked(
                &completions
                    .candidates()
                    .iter()
                    .map(|found| found.description())
                    .collect::<String>(),
            );
        }
    }
    marking.assert_reached(
        "usage_heading hidden_value repeatable_note man_synopsis origin_overridden",
    );
}

/// The text of a man page, without its requests and escapes.
fn strip_roff(page: &str) -> String {
    let lines = page.lines().filter(|line| {
        !line.starts_with(".\\\"")
            && !line.starts_with("'\\\"")
            && !line.starts_with(".i")
            && !line.starts_with(".el")
    });
    let text = lines.map(|line| {
        line.strip_prefix('.').map_or(line, |request| request.split_once(' ').unwrap_or_default().1)
    });
    let text = text.collect::<Vec<_>>().join("\n");
    let after_escapes =
        text.split('\\').enumerate().map(|(index, part)| match part.chars().next() {
            _ if index == 0 => part,
            Some('[') => part.split_once(']').unwrap().1,
            Some('(' | '*') => &part[3..],
            Some('f') => &part[2..],
            _ => part,
        });
    after_escapes.collect::<Vec<_>>().join(" ")
}

#[test]
fn usage_errors_are_translated() {
    let marking = MarkingCatalog::default();
    let many = "--ξ ".repeat(25);
    let lines = "|--ξένο|--μέγεθο1|τρέξι|–γρήγορα|--μ|--είδος α τρέξε|τρέξε --χρώμα|τρέξε α β γ|παλιό α|help ξένο\
        |--μέγεθος|--μέγεθος --γρήγορα|--μέγεθος 1 --μέγεθος 2|--γρήγορα=1|--χρώμα ροζ|--δύο 1|--δύο=1|--λέξεις α\
        |--μέγεθος α|--μέγεθος 0|--μέγεθος 999|--μέγεθος=-1|--βήμα=-999|--πλήθος 0|--λόγος α|--αλήθεια α\
        |--χρώμα=μπλ|--κωδικός α|--κωδικός 1 β|--αρχείο=|--αρχείο λείπει|--αρχείο .|--ζεύγος α|--άλλο α\
        |--μέγεθος 9 --αλήθεια 0|--μόνο -φ|@λείπει|@.|--completion ξένο|χάλασε|απότυχε|--λόγος 1 --αλήθεια 1 παλιό";
    for style in list_styles() {
        for arguments in lines.split('|').chain([&*many]) {
            let output = with_args(arguments).run(build_large(&marking, style));
            assert!(!output.stderr().is_empty(), "{arguments}");
            // The names of the shells are what a user types.
            if !arguments.starts_with("--completion") {
                check(&output);
            }
        }
        check(&with_args("παλιό").env("ΜΕΓΕΘΟΣ", "α").run(build_large(&marking, style)));
        check(&with_args("").args(["--μέγεθος 1"]).run(build_large(&marking, style)));
    }
    marking.assert_reached(
        "unknown_option did_you_mean not_integer missing_pair default_failed deprecated_item",
    );
}

#[test]
fn constraints_in_help_and_in_errors_are_translated() {
    let marking = MarkingCatalog::default();
    let constraints = || {
        let counts = [
            require_all(),
            accept_none(),
            all_or_none(),
            mutually_exclusive(),
            require_any(),
            require_one(),
        ];
        let more =
            [require_at_least(2), accept_at_most(2), require_exactly(2), accept_between(1, 2)];
        counts.into_iter().chain(more).chain([
            require_all() | accept_none(),
            require_any() & accept_at_most(1),
            last_wins(),
        ])
    };
    let build = |style, rule: &Constraint, case: usize, operands: usize| {
        let mut cli = marking.command(style);
        cli.settings().check_constraints_consistency(false);
        let [x, y, z] = ["--χ", "--ψ", "--ω"].map(|name| cli.add(flag(name)));
        let (mode, pair) = (cli.add(option::<String>("--τρόπος")), cli.add(flag("--ναι / --όχι")));
        let keys = ["--α", "--β", "--γ"].map(|name| Operand::from(cli.add(flag(name).env("Μ"))));
        cli.subcommand_optional(true).add(subcommand("μέσα"));
        let conditions = [
            is_set(x),
            has_value(mode),
            equals(mode, "ένα"),
            equals(pair, false),
            all_set((x, y)),
            all_set((x, y, z)),
            any_set((x, y)),
            any_set((x, y, z)),
            is_set(x) & equals(mode, "ένα"),
            is_set(x) | !is_set(y),
            cli.subcommand_is("μέσα"),
            cli.has_subcommand(),
            predicate(x, "ισχύει", |on| *on),
        ];
        let keys = keys[..operands].to_vec();
        match conditions.get(case / 3).cloned() {
            Some(condition) if case.is_multiple_of(3) => {
                cli.constrain(when(condition).then(rule.clone()), keys)
            }
            Some(condition) if case % 3 == 1 => {
                cli.constrain(when(!condition).then(rule.clone()), keys)
            }
            Some(condition) => {
                cli.constrain(when(condition).then(rule.clone()).otherwise(accept_none()), keys)
            }
            None if case.is_multiple_of(3) => cli.constrain(rule.clone(), keys),
            None if case % 3 == 1 => cli.constrain(require_one(), (x, rule.of(keys))),
            None => {
                cli.group("Ομάδα").include(keys).constraint(rule.clone());
                &mut cli
            }
        };
        cli
    };
    for style in list_styles() {
        for (index, rule) in constraints().enumerate() {
            // Only the first two constraints have a wording for each condition, and the last allows none.
            let cases = if index < 2 {
                0..42
            } else if index < 12 {
                36..42
            } else {
                39..40
            };
            for (case, operands) in cases.flat_map(|case| [(case, 1), (case, 3)]) {
                for arguments in [
                    "--help",
                    "",
                    "--α",
                    "--α --β --γ",
                    "--χ --ψ --ω --τρόπος ένα --όχι μέσα",
                    "--α --χ --ψ --ω --τρόπος ένα --ναι μέσα",
                ] {
                    check(&with_args(arguments).run(build(style, &rule, case, operands)));
                }
                check(&with_args("").env("Μ", "1").run(build(style, &rule, case, operands)));
            }
        }
    }
    marking.assert_reached(
        "exclusive_list when neither_set note_required_with is_required_unless these_between",
    );
}

fn build_wizard(marking: &MarkingCatalog) -> Command {
    let mut cli = marking.command(HelpStyle::cloup());
    cli.show_replay().settings().prompt_mode(PromptMode::Always);
    cli.add(option::<u8>("--ηλικία").prompt("Ηλικία").required());
    cli.add(option::<PathBuf>("--δρόμος").prompt("Δρόμος").default("εδώ"));
    cli.add(
        option::<String>("--νησί").choices((0..30).map(|n| format!("νησί-{n}"))).prompt("Νησί"),
    );
    cli.add(option::<String>("--χρώμα").choices(["μπλε", "ροζ"]).multiple().prompt("Χρώματα"));
    cli.add(flag("--βέβαιο").prompt("Βέβαιο"));
    cli.add(option::<Secret>("--μυστικό").prompt("Μυστικό").confirm().default("κρυφό"));
    let (first, second) = (
        cli.add(option::<String>("--α").prompt("Α")),
        cli.add(option::<String>("--β").prompt("Β")),
    );
    cli.constrain(require_one(), (first, second));
    cli.handler(|args| Ok(args.ask(confirmation("Τέλος").default(true)).map(drop)?));
    cli
}

#[test]
fn prompts_are_translated() {
    let marking = MarkingCatalog::default();
    let long = "α".repeat(40_000);
    let inputs: [&[u8]; 7] = [
        b"",
        "\nα\n7\n\nξ\n\n\nίσως\n\nένα\nδύο\nένα\nένα\n\n\nβ\n\n".as_bytes(),
        "7\n\n\n\n\nένα\n".as_bytes(),
        b"\xFF\xFE7\0\n\0",
        b"\xE9\n",
        b"7\r8\r",
        long.as_bytes(),
    ];
    for input in inputs {
        for terminal in [false, true] {
            let output = Runner::new().stdin(input).terminal(terminal).run(build_wizard(&marking));
            check(&output);
        }
    }
    {
        use argloom::testing::Keystroke::*;
        let runner = Runner::new()
            .press([Enter])
            .typing("α")
            .press([Enter, Backspace])
            .typing("7")
            .press([Enter, Enter]);
        let runner = runner
            .typing("ξ")
            .press([Enter, Backspace, Down, Enter, Escape, Enter, Space, Enter, Enter]);
        let runner = runner
            .typing("ένα")
            .press([Enter])
            .typing("ένα")
            .press([Enter, Enter])
            .typing("α")
            .press([Enter, Enter]);
        check(&runner.run(build_wizard(&marking)));
        marking.assert_reached("tip_back tip_tick no_match choose_one");
    }
    marking.assert_reached("default_no answer_needed answers_differ repeat_prompt aborted");
}

#[test]
fn config_files_are_translated() {
    let marking = MarkingCatalog::default();
    let directory = std::path::absolute(env!("CARGO_TARGET_TMPDIR")).unwrap().join("marking");
    std::fs::create_dir_all(&directory).unwrap();
    let cli = || {
        let mut cli = build_large(&marking, HelpStyle::modern());
        cli.add(flag("--εκτέλεση").no_project_config());
        cli.toml_file(TomlFile::project("ρυθμίσεις"));
        cli
    };
    let files = "'μέγεθος' = 'α'|'μέγεθος' = [1]|'δρόμος' = [[1]]|'δύο' = [1]|'χρώμα' = false|'μέγεθοσ' = 1|['ξένο']\
        |'τρέξε' = 1|'είδος' = 'α'|['τρέξε']\n'μέγεθος' = 1|'εκτέλεση' = true|'γρήγορα' = true\n'αργά' = true\
        |['τρέξε']\n'είδος' = 'α'\
        |'α' =|'α' = β|'α' = \"β|'α' = “β”|'α' = \"\\β\"|'α' = 1\n'α' = 1|; α|'α'|'α' = 1\r1|\0|['α'|'α' = [1 2]|'α' = 08|α = 1|'α' = 1 2";
    for text in files.split('|') {
        std::fs::write(directory.join("ρυθμίσεις"), text).unwrap();
        for arguments in ["τρέξε α --ναι --είδος α", "τρέξε α --ναι --είδος α --show-origins"]
        {
            check(&with_args(arguments).env("PWD", &directory).run(cli()));
        }
    }
    assert_marked(&cli().toml_template().unwrap());
    marking.assert_reached("from_file unknown_key toml_backslash key_given_twice template_legend");
    marking.assert_reached("key_barred_in_project project_command_accepts_secret");
}

/// Reasons that pass through a type's own parser, a default or a source on their way to the user.
#[test]
fn reasons_from_parsers_defaults_and_sources_are_translated() {
    args! {
        #[derive(Debug, Clone, Copy, PartialEq)]
        enum Side: choices {
            Left = "αριστερά",
        }
    }

    struct Open;

    impl std::str::FromStr for Open {
        type Err = InvalidChoice;

        fn from_str(_: &str) -> Result<Self, InvalidChoice> {
            Err(InvalidChoice::new(["ανοιχτό"]))
        }
    }

    let marking = MarkingCatalog::default();
    let cli = |style| {
        let mut cli = marking.command(style);
        cli.add(origins_flag());
        cli.add(option::<Side>("--πλευρά"));
        cli.add(option::<Open>("--ανοιχτό"));
        cli.add(option::<u8>("--τριάδα").triple::<Side, bool>());
        cli.add(option::<u8>("--δυάδα").pair::<Open>());
        cli.add(
            option::<String>("--λογαριασμός")
                .pair::<Secret>()
                .default(("α".into(), Secret::from("β"))),
        );
        cli.add(option::<Open>("--κρυφό").secret());
        cli.add(option::<u8>("--λέξεις").words(2..=3).env("ΛΕΞΕΙΣ"));
        let (bad, worse) = (cli.add(flag("--κακό")), cli.add(flag("--χειρότερο").env("Χ")));
        cli.add(
            option::<u8>("--όριο").range(1..).default_if(is_set(bad), 0).set_if(is_set(worse), 0),
        );
        cli.constrain(last_wins(), (bad, worse));
        let profile = cli.add(option::<String>("--προφίλ"));
        cli.config_from(profile, |name| {
            name.clone().map_or(Ok(DefaultMap::new()), |name| Err(name.into()))
        });
        cli
    };
    let lines = "--help|--πλευρά α|--ανοιχτό α|--τριάδα 1 α β|--τριάδα 1 αριστερά β|--δυάδα 1 α|--κρυφό α|--κακό|--χειρότερο\
        |--προφίλ α|--κακό --χειρότερο --show-origins|--κακό --show-origins";
    for style in list_styles() {
        lines.split('|').for_each(|arguments| check(&with_args(arguments).run(cli(style))));
        for arguments in ["1", "1 2 3 4"] {
            check(
                &with_args("--κακό --show-origins")
                    .env("ΛΕΞΕΙΣ", arguments)
                    .env("Χ", "1")
                    .run(cli(style)),
            );
        }
    }
    marking
        .assert_reached("from_default implied_by config_unreadable origin_erased too_many_values");
}
