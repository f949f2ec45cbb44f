//! Formats and styles a question, its notes and its key hints.

use super::layout::{truncate_row, wrap_paragraph};
use crate::host::Host;
use crate::i18n::Message;
use crate::prompt::graphemes::count_columns;
use crate::prompt::{PromptIo, Question};
use crate::text::ansi;

pub(crate) struct Symbols {
    done: &'static str,
    pub pointer: &'static str,
    pub ellipsis: &'static str,
    hint_separator: &'static str,
}

const UNICODE: Symbols =
    Symbols { done: "✓", pointer: "❯", ellipsis: "…", hint_separator: " · " };
const ASCII: Symbols = Symbols { done: "*", pointer: ">", ellipsis: "...", hint_separator: ", " };

pub(crate) struct PromptStyle<'a> {
    pub io: &'a PromptIo<'a>,
    pub symbols: &'static Symbols,
}

impl<'a> PromptStyle<'a> {
    pub(super) fn new(io: &'a PromptIo<'a>) -> Self {
        PromptStyle { io, symbols: if supports_unicode(io.host) { &UNICODE } else { &ASCII } }
    }

    pub(super) fn truncate(&self, row: &str, width: usize) -> String {
        truncate_row(row, width, self.symbols.ellipsis)
    }

    /// `? Name [default]:`
    pub(super) fn format_heading(&self, question: &Question) -> String {
        let theme = self.io.theme;
        let (mark, text) =
            (theme.prompt_hint.paint("?"), theme.prompt.apply(&question.last_line()));
        let separator = if question.hint.is_empty() { "" } else { " " };
        let hint = theme.prompt_hint.apply(&question.hint);
        format!("{mark} {text}{separator}{hint}{}", question.colon())
    }

    /// `* Name: answer`, in one row.
    pub(super) fn format_answered(
        &self,
        question: &Question,
        answer: &str,
        width: usize,
    ) -> String {
        let (theme, Symbols { done, ellipsis, .. }) = (self.io.theme, self.symbols);
        let answer = theme.prompt_answer.apply(&ansi::escape(answer));
        // The question and the answer each get half of the row, plus what the other does not use.
        let available = width.saturating_sub(count_columns(&answer) + "* : ".len()).max(width / 2);
        let text = truncate_row(&theme.prompt.apply(&question.last_line()), available, ellipsis);
        let row =
            format!("{} {text}{} {answer}", theme.prompt_answer.paint(done), question.colon());
        truncate_row(&row, width, ellipsis)
    }

    /// Wraps a note that is displayed below a question.
    pub(super) fn format_note(&self, text: &str, width: usize) -> Vec<String> {
        let style = &self.io.theme.note;
        let rows = wrap_indented(&style.transform_text(text), width);
        rows.iter().map(|row| style.paint(row).to_string()).collect()
    }

    /// Packs as many hints into each row as fit.
    pub(super) fn format_key_hints(&self, key_hints: &[Message], width: usize) -> Vec<String> {
        let mut rows: Vec<String> = Vec::new();
        for hint in key_hints {
            let hint = self.io.theme.note.transform_text(&self.io.format_message(hint));
            let joined =
                rows.last().map(|row| format!("{row}{}{hint}", self.symbols.hint_separator));
            match (rows.last_mut(), joined) {
                (Some(row), Some(joined)) if count_columns(&joined) <= width => *row = joined,
                _ => rows.push(self.truncate(&format!("  {hint}"), width)),
            }
        }
        rows.iter().map(|row| self.io.theme.note.paint(row).to_string()).collect()
    }
}

/// Wraps `text`, aligned with a question's text after its `?`.
pub(super) fn wrap_indented(text: &str, width: usize) -> Vec<String> {
    let indent = if width > 10 { "  " } else { "" };
    wrap_paragraph(text, width - indent.len()).iter().map(|row| format!("{indent}{row}")).collect()
}

/// Whether the terminal can probably display `UNICODE`: the locale is UTF-8, and it is not the
/// Linux console or the legacy Windows console, whose fonts lack the glyphs.
fn supports_unicode(host: &Host) -> bool {
    if cfg!(windows) {
        return host.read_env("WT_SESSION").or_else(|| host.read_env("TERM_PROGRAM")).is_some();
    }
    let locale = ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().find_map(|name| host.read_env(name));
    let locale = locale.unwrap_or_default().to_string_lossy().to_ascii_lowercase();
    (locale.contains("utf-8") || locale.contains("utf8"))
        && host.read_env("TERM").is_none_or(|name| name != "linux")
}
