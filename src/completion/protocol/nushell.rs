//! Formats candidates for Nushell, which replaces the whole token with a reply and quotes nothing.

use std::path::is_separator;

use super::reply::Reply;
use super::shell_line::{Quote, ShellLine};
use crate::completion::candidates::Completions;
use crate::completion::shell::Shell;
use crate::host::Host;

/// Removes the directory of `program` from the start of `line`. Nushell 0.118 sends that path without
/// its quotes, so a space in it would start an argument.
pub(super) fn strip_program_directory<'a>(line: &'a str, program: &str) -> &'a str {
    let starts_with_program = |text: &&str| {
        text.strip_prefix(program).is_some_and(|rest| rest.trim_prefix(".exe").starts_with(' '))
    };
    if line.starts_with(['\'', '"', '`']) {
        return line;
    }
    let suffixes = line.match_indices(is_separator).map(|(index, _)| &line[index + 1..]);
    [line].into_iter().chain(suffixes).find(starts_with_program).unwrap_or(line)
}

pub(super) fn write_reply(
    completions: &Completions,
    input: &ShellLine,
    host: &Host,
    reply: &mut Reply,
) {
    for candidate in &completions.candidates {
        let value = candidate.value();
        // A typed tilde means the home directory, but Nushell does not expand it inside quotes.
        let in_home = value.strip_prefix("~/").filter(|_| input.token.starts_with("~/"));
        let expanded = match in_home {
            Some(_) => {
                String::from_utf8_lossy(host.expand_home(value).as_os_str().as_encoded_bytes())
                    .into_owned()
            }
            None => value.into(),
        };
        // Nushell inserts the candidates' common prefix only if it extends the typed text, so an
        // open quote is kept where possible.
        let text = match input.quote {
            Quote::None if is_bare(in_home.unwrap_or(value)) => value.into(),
            Quote::Single if !expanded.contains('\'') => format!("'{expanded}'"),
            _ => Shell::Nushell.quote(&expanded),
        };
        let label = &value[completions.head.len()..];
        reply.push_record(&[
            Reply::get_record_kind(candidate),
            &text,
            candidate.description(),
            label,
        ]);
    }
}

/// Whether `token` is literal without quotes. Three dots would expand to `../..`.
fn is_bare(token: &str) -> bool {
    !token.contains("...") && token.chars().all(|c| c.is_alphanumeric() || "-_./:=,+@%".contains(c))
}
