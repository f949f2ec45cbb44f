//! Shell completion: candidates for the token at the cursor, and the scripts that request them.
//!
//! A [script](shell) sends the command line to the program, following the [protocol]. The program
//! tokenizes the line, [searches](search) for [candidates], and formats them for that shell.
//! Completion never prompts, runs a handler or computes a default.

mod at_prompt;
mod candidates;
mod computed_choices;
mod entry_points;
mod feasibility;
mod files;
mod hint;
mod named_values;
mod names;
mod protocol;
mod search;
mod shell;
mod system;
mod values;

pub(crate) use at_prompt::complete_at_prompt;
pub(crate) use candidates::Completer;
pub use candidates::{Candidate, CompletionRequest, Completions, PathCompletion};
pub(crate) use entry_points::{DEFAULT_OPTION_NAME, render_script, reply_if_requested};
pub(crate) use search::complete;
pub use shell::Shell;
#[cfg(feature = "derive")]
pub(crate) use {entry_points::parse_shell, files::list_paths};
