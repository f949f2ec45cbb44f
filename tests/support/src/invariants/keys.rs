//! Invariants of any keys at any question. The property tests and the fuzzer check them.

use std::path::PathBuf;

use argloom::testing::{Output, Runner};
use argloom::*;
use unicode_width::UnicodeWidthStr;

use super::screen::is_unsafe;

/// The height of the runner's terminal.
const ROWS: usize = 24;

/// Every screen fits the terminal and holds only text, and stdout gets nothing.
pub fn check_screens(parsed: &Output, columns: usize) {
    for screen in parsed.screens() {
        assert!(!screen.contains(is_unsafe), "{screen:?}");
        // No row can be narrower than a wide character.
        assert!(screen.lines().all(|row| row.width() <= columns.max(3)), "{columns}:\n{screen}");
        let question = screen.lines().rev().position(|row| row.starts_with("? "));
        assert!(columns < 20 || question.is_none_or(|from_end| from_end < ROWS), "{screen}");
    }
    assert!(!parsed.stderr().contains(is_unsafe), "{:?}", parsed.stderr());
    assert!(parsed.screens().is_empty() || parsed.stdout().is_empty());
}

/// A command with every kind of prompt.
pub fn build_all_prompts(first_question: usize) -> Command {
    let mut cli = Command::new("tool");
    let mut declarations: [fn(&mut Command); 7] = [
        |cli| _ = cli.add(option::<String>("--name").prompt("Two\nlines").default("日本\t語")),
        |cli| {
            let names = (0..30).map(|n| (format!("é{n} x"), "Help that goes on for a long while."));
            cli.add(option::<String>("--one").choices(names).prompt("One"));
        },
        |cli| {
            let many = option::<String>("--many").choices(["a", "ab", "İ"]).multiple();
            cli.add(many.prompt("Many").default(["ab"]).confirm());
        },
        |cli| {
            let token = cli.add(option::<Secret>("--token").prompt("Token").confirm());
            let [user, anon] = [
                Operand::from(cli.add(option::<u8>("--user").prompt("User"))),
                cli.add(flag("--anon").prompt("Anonymous")).into(),
            ];
            cli.constrain(require_one(), [token.into(), user, anon]);
        },
        |cli| {
            let paths = option::<PathBuf>("--paths").multiple().prompt("Paths").default(["a"]);
            cli.add(paths.complete_with(|_| ["aé", "aè", "a\x1b[2J", "b, c"]));
        },
        |cli| {
            _ = cli
                .add(option::<u8>("--pair").pair::<u8>().multiple().delimiter('=').prompt("Pairs"))
        },
        |cli| _ = cli.add(confirmation("Sure")),
    ];
    let count = declarations.len();
    declarations.rotate_left(first_question % count);
    declarations.iter().for_each(|declare| declare(&mut cli));
    cli
}

/// Types each of `bursts`, with a pause after it, into [`build_all_prompts`].
pub fn check(columns: usize, first_question: usize, bursts: &[&[u8]]) {
    let cli = build_all_prompts(first_question);
    let runner = Runner::new().columns(columns).press([]);
    let parsed = bursts.iter().fold(runner, |runner, burst| runner.typing(*burst)).parse(cli);
    check_screens(&parsed, columns);
    match parsed.value() {
        Some(args) => assert!(!args.replay().unwrap().to_string().contains(is_unsafe)),
        None => {
            assert_eq!(parsed.error().unwrap().kind(), ErrorKind::Aborted, "{}", parsed.stderr())
        }
    }
}

/// Complete key sequences and pastes. `below` returns a random number less than its argument.
pub fn generate_keys(below: &mut dyn FnMut(usize) -> usize) -> Vec<Vec<u8>> {
    const KEYS: [&str; 33] = [
        "\r",
        "\r",
        "\r",
        "\r",
        "\r",
        "\x1bOM",
        "\x1b",
        "\t",
        "\x1b[Z",
        " ",
        "a",
        "b",
        "y",
        "1",
        "=",
        ", ",
        "\x7f",
        "\x1b[A",
        "\x1b[B",
        "\x1b[C",
        "\x1b[D",
        "\x1b\x1b[D",
        "\x1b[6~",
        "\x01",
        "\x15",
        "\x17",
        "\x18",
        "\x1bb",
        "日",
        "\u{301}",
        "\u{202e}",
        "\x1b[9;9R",
        "1=2",
    ];
    let mut keys = Vec::new();
    for _ in 0..below(60) {
        let is_paste = below(12) == 0;
        let count = if is_paste { below(6) } else { 1 };
        let text: String = (0..count).map(|_| KEYS[below(KEYS.len())]).collect();
        keys.push(if is_paste { format!("\x1b[200~{text}\x1b[201~") } else { text }.into_bytes());
    }
    keys
}

/// Splits `bytes` into chunks with an average length of `spacing`.
pub fn split(bytes: &[u8], spacing: usize, below: &mut dyn FnMut(usize) -> usize) -> Vec<Vec<u8>> {
    bytes.split_inclusive(|_| below(spacing) == 0).map(<[u8]>::to_vec).collect()
}

/// Mostly valid key sequences, some split into chunks, so that runs reach later prompts; otherwise
/// random bytes.
pub fn generate_bursts(below: &mut dyn FnMut(usize) -> usize) -> Vec<Vec<u8>> {
    let mut bursts = Vec::new();
    for key in generate_keys(below) {
        match below(15) {
            0 => bursts.push((0..below(6)).map(|_| below(256) as u8).collect()),
            _ => bursts.append(&mut split(&key, 6, below)),
        }
    }
    bursts
}
