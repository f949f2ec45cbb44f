//! The public completion types: candidates, results, and the request that a completer receives.

use crate::model::{CommandStack, ParamSpec};
use crate::text::{prose, wrap};
use crate::value::Values;

/// The maximum display width of a description.
const MAX_DESCRIPTION_WIDTH: usize = 72;

/// A completion candidate for the argument at the cursor. A string converts into it, and so does a
/// `(value, description)` pair.
#[derive(Clone, Debug, PartialEq, Eq)]
#[doc(alias = "CompletionCandidate", alias = "CompletionItem")]
pub struct Candidate {
    pub(super) value: String,
    pub(super) description: String,
    /// The candidate is only the start of an argument, such as the `KEY=` of a map entry.
    pub(super) is_partial: bool,
}

impl Candidate {
    /// A candidate with no description.
    pub fn new(value: impl Into<String>) -> Self {
        Candidate { value: value.into(), description: String::new(), is_partial: false }
    }

    /// Sets the description, for shells that show one. Only the first sentence is kept.
    #[must_use]
    pub fn with_description(mut self, description: impl AsRef<str>) -> Self {
        self.description =
            wrap::summarize(&prose::extract_summary(description.as_ref()), MAX_DESCRIPTION_WIDTH);
        self
    }

    /// The whole argument, unquoted.
    pub fn value(&self) -> &str {
        &self.value
    }

    /// One line of plain text, which may be empty.
    pub fn description(&self) -> &str {
        &self.description
    }
}

impl From<String> for Candidate {
    fn from(value: String) -> Self {
        Candidate::new(value)
    }
}

impl From<&str> for Candidate {
    fn from(value: &str) -> Self {
        Candidate::new(value)
    }
}

impl<V: Into<String>, D: AsRef<str>> From<(V, D)> for Candidate {
    fn from((value, description): (V, D)) -> Self {
        Candidate::new(value).with_description(description)
    }
}

/// Which paths the shell should add to the candidates.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PathCompletion {
    /// Files, and the directories that lead to them.
    Files,
    /// Directories only.
    Directories,
}

/// The completions for one argument, returned by [`Command::complete`](crate::Command::complete).
#[derive(Clone, Debug, Default)]
pub struct Completions {
    pub(super) candidates: Vec<Candidate>,
    pub(super) paths: Option<PathCompletion>,
    pub(super) patterns: Vec<String>,
    /// The part of the token before the value at the cursor: `--name=`, `-n`, or a list's `a,b,`.
    /// Every candidate starts with this prefix, and a path follows it.
    pub(super) head: String,
}

impl Completions {
    /// The candidates that start with the argument, in declaration order.
    pub fn candidates(&self) -> &[Candidate] {
        &self.candidates
    }

    /// The kind of path that the shell should complete, if the argument is a path.
    pub fn paths(&self) -> Option<PathCompletion> {
        self.paths
    }

    /// The [patterns](crate::ValueHint::files_matching) that filter file names: a name must match
    /// at least one. If there are none, every file matches.
    pub fn file_patterns(&self) -> &[String] {
        &self.patterns
    }
}

/// The input of a [completer](crate::Param::complete_with).
pub struct CompletionRequest<'a> {
    pub(super) prefix: &'a str,
    pub(super) values: &'a Values,
    pub(super) stack: &'a CommandStack,
}

impl std::fmt::Debug for CompletionRequest<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let mut fields = f.debug_struct("CompletionRequest");
        fields.field("prefix", &self.prefix).field("values", self.values).finish_non_exhaustive()
    }
}

impl<'a> CompletionRequest<'a> {
    /// The part of the value before the cursor.
    pub fn prefix(&self) -> &'a str {
        self.prefix
    }

    /// The values typed so far, with those from the environment, the config and fixed defaults.
    pub fn values(&self) -> &'a Values {
        self.values
    }
}

/// The author's closure that completes a parameter's value.
#[allow(clippy::type_complexity)]
pub(crate) struct Completer(pub Box<dyn Fn(&CompletionRequest<'_>) -> Vec<Candidate>>);

impl Completer {
    pub(super) fn from_param(param: &ParamSpec) -> Option<&Completer> {
        param.completion.completer.as_ref()?.downcast_ref()
    }
}
