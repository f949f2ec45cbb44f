//! Path completion from the entries of a directory.

use std::path::{Path, is_separator};

use super::candidates::{Candidate, Completions, PathCompletion};
use crate::code_size::sorting;

/// Splits `path` after its last separator.
pub(super) fn split_path(path: &str) -> (&str, &str) {
    path.split_at(path.rfind(is_separator).map_or(0, |index| index + 1))
}

/// Adds the entries of `directory` that start with `name_prefix` and pass the filters of
/// `completions`, sorted. Each candidate starts with `parent`.
pub(super) fn add_directory_entries(
    directory: &Path,
    parent: &str,
    name_prefix: &str,
    completions: &mut Completions,
) {
    let Ok(entries) = directory.read_dir() else { return };
    let Completions { candidates, patterns, paths, .. } = completions;
    let first = candidates.len();
    let separator = parent.chars().next_back().filter(|&c| is_separator(c)).unwrap_or('/');
    for name in entries.flatten().filter_map(|entry| entry.file_name().into_string().ok()) {
        if !name.starts_with(name_prefix) || (name.starts_with('.') && name_prefix.is_empty()) {
            continue;
        } else if directory.join(&name).is_dir() {
            candidates.push(Candidate::new(format!("{parent}{name}{separator}")));
        } else if *paths == Some(PathCompletion::Files)
            && (patterns.is_empty() || patterns.iter().any(|pattern| matches_glob(pattern, &name)))
        {
            candidates.push(Candidate::new(format!("{parent}{name}")));
        }
    }
    sorting::sort_by(&mut candidates[first..], |a, b| a.value().cmp(b.value()));
}

/// Lists the paths that start with `prefix`, each as it is typed and as it is opened. A relative
/// `prefix` starts at `base_directory`.
#[cfg(feature = "derive")]
pub(crate) fn list_paths(base_directory: &Path, prefix: &str) -> Vec<(String, std::path::PathBuf)> {
    let resolve = |typed: &str| base_directory.join(crate::host::Host::Process.expand_home(typed));
    let (parent, name_prefix) = split_path(prefix);
    let directory = resolve(if parent.is_empty() { "." } else { parent });
    let mut found = Completions { paths: Some(PathCompletion::Files), ..Completions::default() };
    add_directory_entries(&directory, parent, name_prefix, &mut found);
    found.candidates.iter().map(|it| (it.value.clone(), resolve(&it.value))).collect()
}

/// Whether `name` matches `pattern`, in which `*` is any text and `?` any character.
fn matches_glob(pattern: &str, name: &str) -> bool {
    let (mut pattern, mut name) = (pattern.chars(), name.chars());
    // The backtracking point: the pattern after the last `*`, and the rest of the name to try it
    // on.
    let mut after_star = None;
    loop {
        let expected = pattern.next();
        if expected == Some('*') {
            after_star = Some((pattern.clone(), name.clone()));
            continue;
        }
        match (expected, name.next(), &mut after_star) {
            (None, None, _) => return true,
            (Some(expected), Some(c), _)
                if expected == '?' || expected.eq_ignore_ascii_case(&c) => {}
            (_, Some(_), Some((rest, remaining_name))) => {
                remaining_name.next();
                (pattern, name) = (rest.clone(), remaining_name.clone());
            }
            _ => return false,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::matches_glob;

    #[test]
    fn star_backtracks_until_the_rest_matches() {
        for (pattern, name, expected) in [
            ("*.tar.*", "a.tar.TAR.gz", true),
            ("*ab", "aab", true),
            ("*ab", "aba", false),
            ("a**", "a", true),
            ("?*?", "é", false),
            ("?.rs", "é.rs", true),
            ("", "a", false),
        ] {
            assert_eq!(matches_glob(pattern, name), expected, "{pattern} {name}");
        }
    }
}
