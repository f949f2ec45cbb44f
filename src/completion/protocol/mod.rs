//! The callback protocol: a script's request, and the program's reply.
//!
//! Scripts are saved, and outlive the release that printed them, so every release must answer every
//! version that was ever released.
//!
//! # The request, version 1
//!
//! ```text
//! PROGRAM --argloom-complete 1 SHELL LINE [NAME=VALUE]...
//! ```
//!
//! `SHELL` is `bash`, `zsh`, `fish`, `nushell`, `elvish` or `powershell`. `LINE` is one argument: the
//! command's tokens from the program's name up to the cursor, still quoted as that shell quotes them.
//! Only bash's `piece` is a required field.
//!
//! | Field | Value |
//! |---|---|
//! | `after` | the text after the cursor, whose options count as typed |
//! | `span` | PowerShell only: `yes` if the script can apply a `span` record |
//! | `piece` | this and the following, bash only: the end of `LINE` that readline will replace; the completion function's `$2` |
//! | `type` | `COMP_TYPE`, which says whether the reply is to be inserted or listed |
//! | `breaks` | `COMP_WORDBREAKS`, if another function made the call and `piece` may be wrong |
//! | `compopt` | `no` in bash 3.2: the reply must hold the paths, and the space after a token |
//!
//! # The reply
//!
//! UTF-8 on stdout, one record a line: a kind, then its fields, each after a tab. No field holds a
//! control character; a candidate that does is left out. A process opens a reply with a line feed,
//! which ends any line that the program printed before it parsed.
//!
//! | Kind | Fields | Meaning |
//! |---|---|---|
//! | `word` | text, description | a candidate; the description may be missing |
//! | `stem` | text, description | a candidate that no space should follow, such as `src/` |
//! | `files`, `directories` | | the shell adds such paths by itself |
//! | `head` | text | zsh only, and first: this start of the token stays, and the rest is completed |
//! | `loose` | | zsh only: the candidates match, though not letter for letter |
//! | `span` | length | PowerShell only: a text replaces this many UTF-16 units before the cursor, and PowerShell adds no paths |
//!
//! For fish and Elvish, a text is the whole token, and for zsh what follows the head; all three quote
//! it themselves. For bash it is an element of `COMPREPLY`: quoted already, and in place of the piece.
//! For Nushell and PowerShell it is quoted already too, and a third field is the label to show.
//! PowerShell's line and fields are percent-encoded.
//!
//! # Extending the protocol
//!
//! The program ignores a field that it does not know. A script ignores a kind that it does not know,
//! and any further fields of one that it does. Only what cannot be added in those ways needs a new
//! version.
//!
//! For an unknown version or shell, a malformed request or a definition error, the reply is empty.
//! The exit code is 0, and nothing goes to stderr.

mod bash;
mod nushell;
mod paths;
mod powershell;
mod reply;
mod shell_line;

use std::ffi::OsString;

use super::candidates::{Candidate, Completions, PathCompletion};
use super::search;
use super::shell::Shell;
use crate::error::Exit;
use crate::host::Host;
use crate::model::Command;
use crate::text::ansi;
use bash::Readline;
use reply::Reply;
use shell_line::ShellLine;

/// Replies to `request`, the arguments after [`CALLBACK_OPTION`](crate::model::CALLBACK_OPTION).
pub(super) fn handle_request(command: Command, host: &Host, request: &[OsString]) -> Exit {
    let reply = match request {
        [version, rest @ ..] if version == "1" => handle_version_1(command, host, rest),
        _ => None,
    };
    let text = reply.unwrap_or_default().into_text();
    // Nothing can have been written to a fake process's stdout.
    let line_feed = if !text.is_empty() && matches!(host, Host::Process) { "\n" } else { "" };
    Exit::Completion { text: format!("{line_feed}{text}") }
}

fn handle_version_1(command: Command, host: &Host, request: &[OsString]) -> Option<Reply> {
    let [shell, line, fields @ ..] = request else { return None };
    let shell = Shell::from_protocol_name(shell)?;
    let decode = |text: &str| match shell {
        Shell::PowerShell => powershell::percent_decode(text),
        _ => text.to_owned(),
    };
    let line = decode(&String::from_utf8_lossy(line.as_encoded_bytes()));
    let line = match shell {
        Shell::Nushell => nushell::strip_program_directory(&line, &command.metadata.name).into(),
        _ => line,
    };
    let input = shell_line::tokenize_line(&line, shell);
    let after = decode(find_field(fields, "after").unwrap_or_default());
    let following = shell_line::tokenize_following(&line, &input, &after, shell);
    let readline = match shell {
        Shell::Bash => Some(Readline::new(&line, &input, &bash::BashFields::parse(fields)?)?),
        _ => None,
    };

    let mut completions = find_completions(command, host, &input, &following)?;
    // After an unescaped `$`, the shell would execute the rest of a candidate such as `$(date)`.
    if input.has_expansion {
        completions.candidates.clear();
    }
    let shell_completes_paths = match &readline {
        Some(readline) => readline.completes_paths(&completions),
        None if shell == Shell::PowerShell && powershell::is_split(&line, &input) => false,
        None => paths::can_shell_complete(shell, &completions),
    };
    // The protocol does not send patterns, so if only the shell can locate the directory, it lists
    // every file.
    if !shell_completes_paths || !completions.patterns.is_empty() {
        paths::add_candidates(&mut completions, &input, shell, host);
        completions.paths = completions.paths.filter(|_| shell_completes_paths);
    }
    if shell == Shell::Zsh {
        paths::keep_tilde_unquoted(&mut completions, &input);
    }
    // A head that was not UTF-8 cannot be reproduced as it was typed.
    let is_utf8 = !completions.head.contains(char::REPLACEMENT_CHARACTER);
    let head_length = completions.head.len();
    completions.candidates.retain(|Candidate { value, .. }| {
        is_utf8 && value.len() > head_length && ansi::escape(value) == *value
    });

    let mut reply = Reply::default();
    match (readline, shell) {
        (Some(readline), _) => readline.write_reply(&completions, &mut reply),
        (_, Shell::Zsh) => reply.push_zsh_candidates(&completions, &input.token),
        (_, Shell::Nushell) => nushell::write_reply(&completions, &input, host, &mut reply),
        (_, Shell::PowerShell) => {
            let has_span = find_field(fields, "span") == Some("yes");
            powershell::write_reply(&completions, &line, &input, has_span, host, &mut reply)
        }
        _ => reply.push_candidates(&completions, 0),
    }
    match completions.paths {
        Some(PathCompletion::Files) => reply.push_record(&["files"]),
        Some(PathCompletion::Directories) => reply.push_record(&["directories"]),
        None => {}
    }
    Some(reply)
}

/// The value of the request's field `name`.
fn find_field<'a>(fields: &'a [OsString], name: &str) -> Option<&'a str> {
    fields.iter().find_map(|field| field.to_str()?.strip_prefix(name)?.strip_prefix('='))
}

fn find_completions(
    command: Command,
    host: &Host,
    input: &ShellLine,
    following: &[String],
) -> Option<Completions> {
    if input.is_redirection_target {
        return Some(Completions { paths: Some(PathCompletion::Files), ..Completions::default() });
    }
    // A completer may want to open the `--config ~/tool.toml` that came before.
    let expand = |token: &String| host.expand_home(token).into_os_string();
    // In a multicall program, the root has the name of the subcommand that the script is for.
    let subcommand = command.multicall.map(|_| OsString::from(&*command.metadata.name));
    let typed = input.args.iter().map(expand).chain([OsString::from(&input.token)]);
    let args = subcommand.into_iter().chain(typed).collect();
    let following: Vec<OsString> = following.iter().map(expand).collect();
    search::complete_before(command, host, args, &following).ok()
}
