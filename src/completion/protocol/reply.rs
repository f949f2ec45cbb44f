//! The records of a reply to a shell's script.

use std::path::is_separator;

use crate::completion::candidates::{Candidate, Completions};

/// Whether `candidate` is incomplete, so that no space should follow it.
pub(super) fn is_stem(candidate: &Candidate) -> bool {
    candidate.is_partial || candidate.value().ends_with(is_separator)
}

#[derive(Default)]
pub(super) struct Reply(String);

impl Reply {
    pub(super) fn into_text(self) -> String {
        self.0
    }

    pub(super) fn get_record_kind(candidate: &Candidate) -> &'static str {
        if is_stem(candidate) { "stem" } else { "word" }
    }

    /// Appends a record, unless a field contains a control character, which could inject another
    /// record.
    pub(super) fn push_record(&mut self, fields: &[&str]) {
        if !fields.iter().any(|field| field.contains(char::is_control)) {
            self.0.push_str(&fields.join("\t"));
            self.0.push('\n');
        }
    }

    pub(super) fn push_zsh_candidates(&mut self, completions: &Completions, token: &str) {
        if !completions.head.is_empty() {
            self.push_record(&["head", &completions.head]);
        }
        if completions.candidates.iter().any(|candidate| !candidate.value().starts_with(token)) {
            self.push_record(&["loose"]);
        }
        self.push_candidates(completions, completions.head.len());
    }

    /// Adds the candidates, each from byte `start` on.
    pub(super) fn push_candidates(&mut self, completions: &Completions, start: usize) {
        for candidate in &completions.candidates {
            let (kind, text) = (Reply::get_record_kind(candidate), &candidate.value()[start..]);
            match candidate.description() {
                "" => self.push_record(&[kind, text]),
                description => self.push_record(&[kind, text, description]),
            }
        }
    }
}
