//! Decides whether the shell or the program lists paths. The shell is preferred, but cannot locate
//! the path in `-ofi` or `a.txt,b`.

use std::path::PathBuf;

use super::shell_line::ShellLine;
use crate::completion::candidates::{Completions, PathCompletion};
use crate::completion::files;
use crate::completion::shell::Shell;
use crate::host::Host;

/// Whether the script for `shell` can delegate the path completion in `completions` to the shell.
pub(super) fn can_shell_complete(shell: Shell, completions: &Completions) -> bool {
    let any_file = completions.head.is_empty() && completions.paths == Some(PathCompletion::Files);
    match shell {
        Shell::Bash | Shell::Zsh => true,
        Shell::Fish => completions.head.is_empty() || completions.head.ends_with('='),
        Shell::Elvish => any_file,
        // Nushell and PowerShell fall back to paths only when there are no candidates.
        Shell::Nushell | Shell::PowerShell => any_file && completions.candidates.is_empty(),
    }
}

/// Replaces the path completion in `completions` by explicit candidates, unless only the shell can
/// resolve the token's directory.
pub(super) fn add_candidates(
    completions: &mut Completions,
    input: &ShellLine,
    shell: Shell,
    host: &Host,
) {
    if completions.paths.is_none() {
        return;
    }
    let path = &input.token[completions.head.len()..];
    let (parent, name_prefix) = files::split_path(path);
    let directory = match parent {
        _ if input.has_expansion => match (shell, expand_env_variable(parent, host)) {
            (Shell::Bash | Shell::Zsh | Shell::Fish, Some(directory))
                if !has_expansion(name_prefix) =>
            {
                directory
            }
            _ => return,
        },
        "" => PathBuf::from("."),
        // A shell expands a tilde only at the start of a token.
        _ if completions.head.is_empty() => host.expand_home(parent),
        _ => PathBuf::from(parent),
    };
    let typed_parent = completions.head.clone() + parent;
    files::add_directory_entries(&directory, &typed_parent, name_prefix, completions);
    completions.paths = None;

    // Bash lists what follows the head. Zsh quotes all that follows it, a tilde or a variable too.
    let head_suffix = match shell {
        Shell::Bash => parent,
        Shell::Zsh if directory.as_os_str() != parent => {
            parent.split_inclusive('/').next().unwrap_or("")
        }
        _ => "",
    };
    let head = completions.head.clone() + head_suffix;
    if completions.candidates.iter().all(|candidate| candidate.value().starts_with(&*head)) {
        completions.head = head;
    }
}

fn has_expansion(text: &str) -> bool {
    text.contains(['$', '`', '('])
}

/// The directory that `$NAME/rest` expands to, if that environment variable is exported.
fn expand_env_variable(parent: &str, host: &Host) -> Option<PathBuf> {
    let (name, rest) = parent.strip_prefix('$')?.split_once('/')?;
    let is_name = name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    let mut directory = host.read_env(name).filter(|_| is_name && !has_expansion(rest))?;
    directory.push(format!("/{rest}"));
    Some(directory.into())
}

/// Moves the `~/` of a completer's candidates into the head, since zsh quotes all that follows the
/// head, and the program would receive the tilde unexpanded.
pub(super) fn keep_tilde_unquoted(completions: &mut Completions, input: &ShellLine) {
    let Completions { head, paths, candidates, .. } = completions;
    let mut texts = candidates.iter().map(|it| it.value()).chain([&*input.token]);
    if head.is_empty() && paths.is_none() && texts.all(|text| text.starts_with("~/")) {
        head.push_str("~/");
    }
}
