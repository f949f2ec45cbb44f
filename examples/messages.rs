//! Lists every built-in message for a translator, as a Fluent file in English: its id, its
//! arguments and its text.
//!
//! ```text
//! cargo run --example messages > fr.ftl
//! ```

use std::io::{self, Write};

use argloom::MessageTemplate;

fn main() -> io::Result<()> {
    io::stdout().write_all(listing().as_bytes())
}

pub fn listing() -> String {
    MessageTemplate::all().map(format_entry).collect::<Vec<_>>().join("\n")
}

fn format_entry(message: &MessageTemplate) -> String {
    let mut entry: String =
        message.note().lines().map(|line| format!("# {}\n", line.trim())).collect();
    for name in message.args() {
        entry +=
            &format!("# ${name}: {}\n", if message.is_number(name) { "a number" } else { "text" });
    }
    let pattern = |english: &str| english.replace('{', "{ $").replace('}', " }");
    let (id, other) = (message.id(), pattern(message.english()));
    entry
        + &match message.english_singular().map(pattern) {
            Some(one) => format!(
                "{id} =\n    {{ $count ->\n        [one] {one}\n       *[other] {other}\n    }}\n"
            ),
            None => format!("{id} = {other}\n"),
        }
}
