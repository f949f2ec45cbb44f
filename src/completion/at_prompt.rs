//! Tab completion at a prompt, where there is no shell to list paths.

use super::Completer;
use super::candidates::{CompletionRequest, Completions, PathCompletion};
use super::files;
use super::hint::{self, TokenPosition};
use crate::host::Host;
use crate::model::{CommandStack, ParamSpec};
use crate::value::{PathKind, ValueKind, Values};

/// Returns each value that starts with `prefix`, with its description.
pub(crate) fn complete_at_prompt(
    stack: &CommandStack,
    param: &ParamSpec,
    values: &Values,
    prefix: &str,
    host: &Host,
) -> Vec<(String, String)> {
    let mut completions = Completions::default();
    if let Some(Completer(completer)) = Completer::from_param(param) {
        completions.candidates = completer(&CompletionRequest { prefix, values, stack });
        completions.candidates.retain(|candidate| candidate.value.starts_with(prefix));
    } else if param.value.reader.kind == ValueKind::Path {
        completions.paths = Some(match param.value.reader.path.kind {
            PathKind::Directory => PathCompletion::Directories,
            _ => PathCompletion::Files,
        });
    }
    hint::add_hint_candidates(
        &param.completion.hints,
        TokenPosition::First,
        prefix,
        host,
        &mut completions,
    );
    if completions.paths.is_some() {
        let (parent, name_prefix) = files::split_path(prefix);
        let directory = host.expand_home(if parent.is_empty() { "." } else { parent });
        files::add_directory_entries(&directory, parent, name_prefix, &mut completions);
    }
    completions.candidates.dedup();
    completions
        .candidates
        .into_iter()
        .map(|candidate| (candidate.value, candidate.description))
        .collect()
}
