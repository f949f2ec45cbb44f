//! The values of the key `add`, which calls [`Param::complete_with`](crate::Param::complete_with).

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf, is_separator};

use crate::completion::list_paths;
use crate::derive::builder::StyledStr;
use crate::model::macros::impl_opaque_debug;
use crate::{Candidate, CompletionRequest};

/// A candidate that a completer returns.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[must_use]
pub struct CompletionCandidate {
    value: OsString,
    help: Option<StyledStr>,
    display_order: Option<usize>,
    is_hidden: bool,
}

impl CompletionCandidate {
    /// A candidate with no description. One whose `value` is not UTF-8 is never offered.
    pub fn new(value: impl Into<OsString>) -> Self {
        CompletionCandidate { value: value.into(), ..Self::default() }
    }

    /// Sets the description, for shells that show one.
    pub fn help(self, help: Option<StyledStr>) -> Self {
        CompletionCandidate { help, ..self }
    }

    /// Sets the sort key. Candidates without one come first, and ties keep their order.
    pub fn display_order(self, display_order: Option<usize>) -> Self {
        CompletionCandidate { display_order, ..self }
    }

    /// Whether the candidate is offered only when no visible one matches.
    pub fn hide(self, is_hidden: bool) -> Self {
        CompletionCandidate { is_hidden, ..self }
    }

    /// Prepends `prefix` to the value.
    pub fn add_prefix(self, prefix: impl Into<OsString>) -> Self {
        CompletionCandidate { value: OsString::from_iter([prefix.into(), self.value]), ..self }
    }

    /// The text that completes the argument.
    pub fn get_value(&self) -> &OsStr {
        &self.value
    }

    /// The description.
    pub fn get_help(&self) -> Option<&StyledStr> {
        self.help.as_ref()
    }

    /// Whether the candidate is [hidden](Self::hide).
    pub fn is_hide_set(&self) -> bool {
        self.is_hidden
    }
}

impl<S: Into<OsString>> From<S> for CompletionCandidate {
    fn from(value: S) -> Self {
        CompletionCandidate::new(value)
    }
}

/// What [`ArgValueCompleter::new`] takes: a [`PathCompleter`], or a function of the same signature
/// as [`complete`](Self::complete).
pub trait ValueCompleter {
    /// The candidates for a value that starts with `prefix`. Those that do not are dropped.
    fn complete(&self, prefix: &OsStr) -> Vec<CompletionCandidate>;
}

impl<F: Fn(&OsStr) -> Vec<CompletionCandidate>> ValueCompleter for F {
    fn complete(&self, prefix: &OsStr) -> Vec<CompletionCandidate> {
        self(prefix)
    }
}

/// What [`ArgValueCandidates::new`] takes, usually a function without arguments.
pub trait ValueCandidates {
    /// All the candidates, whatever has been typed.
    fn candidates(&self) -> Vec<CompletionCandidate>;
}

impl<F: Fn() -> Vec<CompletionCandidate>> ValueCandidates for F {
    fn candidates(&self) -> Vec<CompletionCandidate> {
        self()
    }
}

/// Completes a value from what has been typed, for `#[arg(add = ..)]`.
#[allow(clippy::type_complexity)]
pub struct ArgValueCompleter(Box<dyn Fn(&CompletionRequest<'_>) -> Vec<CompletionCandidate>>);

impl ArgValueCompleter {
    /// `completer` receives the part of the value before the cursor.
    pub fn new(completer: impl ValueCompleter + 'static) -> Self {
        Self::with_request(move |request| completer.complete(request.prefix().as_ref()))
    }

    /// `completer` receives the whole request, whose [`get_one`](CompletionRequest::get_one) reads
    /// the other values typed so far.
    pub fn with_request(
        completer: impl Fn(&CompletionRequest<'_>) -> Vec<CompletionCandidate> + 'static,
    ) -> Self {
        ArgValueCompleter(Box::new(completer))
    }

    pub(in crate::derive) fn list_candidates(
        &self,
        request: &CompletionRequest<'_>,
    ) -> Vec<Candidate> {
        let mut candidates = self.0(request);
        let has_visible_match = candidates.iter().any(|candidate| {
            !candidate.is_hidden
                && candidate.value.to_str().is_some_and(|it| it.starts_with(request.prefix()))
        });
        candidates.retain(|candidate| !(candidate.is_hidden && has_visible_match));
        candidates.sort_by_key(|candidate| candidate.display_order);
        let convert = |CompletionCandidate { value, help, .. }| {
            Some(Candidate::from((value.into_string().ok()?, help.unwrap_or_default())))
        };
        candidates.into_iter().filter_map(convert).collect()
    }
}

/// Completes a value from a list that is computed on each Tab, for `#[arg(add = ..)]`.
pub struct ArgValueCandidates(Box<dyn ValueCandidates>);

impl ArgValueCandidates {
    /// `source` returns every candidate. Only those that start with the typed prefix are offered.
    pub fn new(source: impl ValueCandidates + 'static) -> Self {
        ArgValueCandidates(Box::new(source))
    }
}

impl From<ArgValueCandidates> for ArgValueCompleter {
    fn from(ArgValueCandidates(source): ArgValueCandidates) -> Self {
        Self::with_request(move |_| source.candidates())
    }
}

/// Completes the paths that pass a filter. Directories are always offered, since they may lead to
/// such a path.
#[derive(Default)]
#[must_use]
pub struct PathCompleter {
    base_directory: PathBuf,
    #[allow(clippy::type_complexity)]
    filter: Option<Box<dyn Fn(&Path) -> bool>>,
    offers_dash: bool,
}

impl PathCompleter {
    /// Completes any path.
    pub fn any() -> Self {
        Self::default()
    }

    /// Completes regular files.
    pub fn file() -> Self {
        Self::any().filter(Path::is_file)
    }

    /// Completes directories.
    pub fn dir() -> Self {
        Self::any().filter(Path::is_dir)
    }

    /// Also offers `-`, for stdin or stdout.
    pub fn stdio(self) -> Self {
        PathCompleter { offers_dash: true, ..self }
    }

    /// Replaces the filter.
    pub fn filter(self, filter: impl Fn(&Path) -> bool + 'static) -> Self {
        PathCompleter { filter: Some(Box::new(filter)), ..self }
    }

    /// Resolves a relative path against `directory` instead of the working directory.
    pub fn current_dir(self, directory: impl Into<PathBuf>) -> Self {
        PathCompleter { base_directory: directory.into(), ..self }
    }
}

impl ValueCompleter for PathCompleter {
    fn complete(&self, prefix: &OsStr) -> Vec<CompletionCandidate> {
        let mut paths = list_paths(&self.base_directory, &prefix.to_string_lossy());
        if let Some(filter) = &self.filter {
            paths.retain(|(value, path)| value.ends_with(is_separator) || filter(path));
        }
        let dash = (self.offers_dash && prefix.is_empty()).then(|| "-".to_owned());
        paths.into_iter().map(|(value, _)| value).chain(dash).map(Into::into).collect()
    }
}

impl_opaque_debug!(ArgValueCompleter);
impl_opaque_debug!(ArgValueCandidates);
impl_opaque_debug!(PathCompleter);
