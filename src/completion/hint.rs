//! The candidates that each value hint adds.

use super::candidates::{Candidate, Completions, PathCompletion};
use super::system;
use crate::code_size::sorting;
use crate::host::Host;
use crate::model::ValueHint;

/// The position of a value within another program's command line.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum TokenPosition {
    First,
    AfterProgram,
}

/// Adds the candidates and path filters of `hints`, for a value that starts with `prefix`.
pub(super) fn add_hint_candidates(
    hints: &[ValueHint],
    position: TokenPosition,
    prefix: &str,
    host: &Host,
    completions: &mut Completions,
) {
    let (mut any_file, mut directories) = (false, false);
    let is_program_name =
        position == TokenPosition::First && !prefix.contains(std::path::is_separator);
    for hint in hints {
        let (kept, mut names) = match hint {
            _ if hint.is_for_commands() && is_program_name => (0, system::list_commands(host)),
            ValueHint::Username => (0, system::list_users(host)),
            ValueHint::Hostname => {
                (prefix.rfind('@').map_or(0, |index| index + 1), system::list_hosts(host))
            }
            ValueHint::FilesMatching(pattern) => {
                completions.patterns.push(pattern.to_string());
                continue;
            }
            ValueHint::DirPath => {
                directories = true;
                continue;
            }
            _ => {
                any_file |= hint.is_for_paths() || hint.is_for_commands();
                continue;
            }
        };
        let (kept, name_prefix) = prefix.split_at(kept);
        sorting::sort(&mut names);
        for name in names.iter().filter(|name| name.starts_with(name_prefix)) {
            completions
                .candidates
                .push(Candidate::new(format!("{}{kept}{name}", completions.head)));
        }
    }
    if any_file {
        completions.patterns.clear();
    }
    if any_file || !completions.patterns.is_empty() {
        completions.paths = Some(PathCompletion::Files);
    } else if directories {
        completions.paths = Some(PathCompletion::Directories);
    }
}
