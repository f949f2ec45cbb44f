//! Response files: `@file` expands to the file's lines, one argument per line.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use super::matcher::Matcher;
use crate::error::{Fault, FaultKind};
use crate::host::{HostStdin, is_stdin_alias};
use crate::i18n::{Message, messages};
use crate::model::StdinReader;
use crate::text::file::{ReadError, is_blank, read_all, read_text, split_lines};
use crate::text::{ansi, os};
use crate::value::MAX_TOKENS;

/// The total size limit for the response files of one parse. Files can include each other
/// repeatedly, so a limit per file would not be enough.
const MAX_BYTES: usize = 16 << 20;

/// The maximum number of response files that one parse reads.
const MAX_FILES: usize = 1000;

/// Inserts the lines of the file that `token` names before the remaining tokens.
pub(crate) fn expand_response_file(matcher: &mut Matcher<'_>, token: &OsStr) {
    let file = PathBuf::from(os::slice(token, 1..token.len()));
    let name = ansi::escape_input(file.as_ref());
    match matcher.read_file(&file) {
        Ok(lines) => {
            matcher.tokens.insert(matcher.parsed.files.len() as u32, lines);
            matcher.parsed.files.push(name);
        }
        // The token may be the secret value of an option that already has an error.
        Err(_) if matcher.follows_unknown() => matcher.skip_remaining_tokens(),
        Err(_) if matcher.after_option.is_secret() || matcher.has_secret_positional() => {
            let message = messages::unexpected_secret();
            matcher.abort_matching(Fault::new(FaultKind::UnexpectedArgument, message));
        }
        Err(reason) => {
            let message = messages::response_file_unreadable(&name, &reason);
            matcher.abort_matching(Fault::new(FaultKind::SourceFailed, message).with_token(token));
        }
    }
}

impl Matcher<'_> {
    /// Each letter of a cluster counts as a token, since one line could hold millions.
    #[cold]
    pub(super) fn reject_too_many_tokens(&mut self) {
        let message = messages::too_many_response_words(MAX_TOKENS);
        self.abort_matching(Fault::new(FaultKind::SourceFailed, message));
    }

    fn abort_matching(&mut self, error: Fault) {
        self.report(|_| error);
        self.skip_remaining_tokens();
    }

    /// The unread input could set any parameter, so all become indeterminate.
    fn skip_remaining_tokens(&mut self) {
        if !self.is_aborted {
            self.parsed.indeterminate.extend(self.stack.indices());
        }
        self.is_aborted = true;
    }

    fn read_file(&mut self, file: &Path) -> Result<Vec<OsString>, Message> {
        let (files, remaining) = (&mut *self.files, self.tokens.remaining());
        files.count += 1;
        if files.count > MAX_FILES {
            return Err(messages::too_many_response_files(MAX_FILES));
        }
        // A file stays open until a token after its contents has been read.
        files.open.retain(|&(_, following)| following <= remaining);
        let identity = file.canonicalize().unwrap_or_else(|_| file.to_owned());
        if files.open.iter().any(|(open, _)| *open == identity) {
            return Err(messages::includes_itself());
        }
        let limit = MAX_BYTES.saturating_sub(files.bytes);
        let text = match self.host {
            Some(host) if host.is_stdin(file) => {
                let label = format!("@{}", ansi::escape_input(file.as_ref()));
                self.stack.stdin.acquire(StdinReader::File(label))?;
                read_all(&mut HostStdin(host.clone()), limit)
            }
            // Completion and `peek` must not block on a stream, or consume it before the real parse.
            None if !file.is_file() || is_stdin_alias(file) => {
                return Err(messages::not_a_regular_file());
            }
            _ => read_text(file, limit),
        };
        let text = text.map_err(|unreadable| {
            if let ReadError::TooLarge { .. } = unreadable {
                files.bytes = MAX_BYTES;
                return messages::response_files_too_large(MAX_BYTES >> 20);
            }
            messages::unreadable(&unreadable)
        })?;
        files.bytes += text.len();
        let mut lines = Vec::new();
        for line in split_lines(&text) {
            files.lines += 1;
            if files.lines > MAX_TOKENS {
                return Err(messages::too_many_response_words(MAX_TOKENS));
            }
            lines.push(if is_blank(line) { OsString::new() } else { line.into() });
        }
        files.open.push((identity, remaining));
        Ok(lines)
    }
}
