//! Completion candidates, the shell protocol and scripts.

mod accepted_candidates;
mod candidates;
mod hints;
mod scripts;
mod shell_protocol;
