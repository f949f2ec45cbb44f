//! Formats candidates for readline, which neither filters nor quotes them.
//!
//! Readline replaces only a *piece* of the token: the text after an open quote or a character of
//! `COMP_WORDBREAKS`, such as `=` or `:`. It inserts a reply verbatim, so the reply must be quoted.

use std::ffi::OsString;

use super::reply::{Reply, is_stem};
use super::shell_line::{self, Quote, ShellLine};
use crate::completion::candidates::{Candidate, Completions};
use crate::completion::shell::Shell;
use crate::text::ansi;

/// The values of `COMP_TYPE` that do not insert the common prefix of the replies.
const LIST: &str = "63";
const MENU: &str = "37";
const INSERT_ALL: &str = "42";

/// The fields that bash's script adds to a request.
pub(super) struct BashFields<'a> {
    piece: &'a str,
    comp_type: &'a str,
    /// `COMP_WORDBREAKS`, if `piece` did not come from readline and must be computed.
    breaks: Option<&'a str>,
    /// Bash 3.2 has no `compopt`, so its script can neither add a space nor ask for paths.
    has_compopt: bool,
}

impl<'a> BashFields<'a> {
    pub(super) fn parse(fields: &'a [OsString]) -> Option<Self> {
        let get_field = |name| super::find_field(fields, name);
        Some(BashFields {
            piece: get_field("piece")?,
            comp_type: get_field("type").unwrap_or_default(),
            breaks: get_field("breaks"),
            has_compopt: get_field("compopt") != Some("no"),
        })
    }
}

pub(super) struct Readline<'a> {
    input: &'a ShellLine,
    /// The raw text of the piece, including quotes.
    piece: &'a str,
    /// The line before the piece, tokenized.
    before_piece: ShellLine,
    comp_type: &'a str,
    has_compopt: bool,
}

impl<'a> Readline<'a> {
    /// Returns `None` if `line` does not end in the piece, since a reply's effect would be unknown.
    pub(super) fn new(
        line: &'a str,
        input: &'a ShellLine,
        fields: &BashFields<'a>,
    ) -> Option<Self> {
        let piece = match fields.breaks {
            Some(breaks) => find_last_piece(line, breaks),
            None if is_word_break(line, fields.piece) => "",
            None => fields.piece,
        };
        let before_piece = shell_line::tokenize_line(line.strip_suffix(piece)?, Shell::Bash);
        let BashFields { comp_type, has_compopt, .. } = *fields;
        Some(Readline { input, piece, before_piece, comp_type, has_compopt })
    }

    /// Whether readline can complete the paths. It treats the piece as a path, and only if the
    /// reply is empty.
    pub(super) fn completes_paths(&self, completions: &Completions) -> bool {
        self.has_compopt
            && completions.candidates.is_empty()
            && self.before_piece.token == completions.head
    }

    pub(super) fn write_reply(&self, completions: &Completions, reply: &mut Reply) {
        // When listing after a failed completion, readline inserts a single reply instead.
        let rows = if self.comp_type == LIST { format_rows(completions) } else { Vec::new() };
        if rows.iter().any(|row| *row != rows[0]) {
            return rows.iter().for_each(|row| reply.push_record(&["word", row]));
        }
        let candidates = completions.candidates.iter();
        let replacements: Vec<_> = candidates
            .filter_map(|candidate| Some((candidate, self.build_replacement(candidate.value())?)))
            .collect();
        if replacements.len() > 1 && !matches!(self.comp_type, MENU | INSERT_ALL) {
            let prefix =
                find_common_prefix(replacements.iter().map(|(candidate, _)| candidate.value()));
            let grows = prefix.chars().count() >= self.input.token.chars().count();
            let safe = self.build_replacement(prefix).filter(|_| grows);
            let safe = safe.as_deref().unwrap_or(self.piece);
            // The common prefix of the replacements may end inside an escape, or be shorter than
            // the typed text. Two replies whose common prefix is `safe` make readline insert
            // `safe`.
            if safe != find_common_prefix(replacements.iter().map(|(_, text)| text.as_str())) {
                reply.push_record(&["word", safe]);
                return reply.push_record(&["word", &format!("{safe} ")]);
            }
        }
        let is_final = replacements.len() == 1 || self.comp_type == MENU;
        for (candidate, text) in &replacements {
            let end = match self.input.quote {
                _ if !is_final => "",
                Quote::None if !self.has_compopt && !is_stem(candidate) => " ",
                // Readline would close the quote too, but not after a text that ends in an escaped one.
                quote => get_quote_mark(quote),
            };
            reply.push_record(&[Reply::get_record_kind(candidate), &format!("{text}{end}")]);
        }
    }

    /// The replacement for the piece that makes the token equal `value`. An open quote stays open.
    fn build_replacement(&self, value: &str) -> Option<String> {
        let quote = Some(self.before_piece.quote).filter(|&quote| quote == self.input.quote)?;
        let mut rest = value.chars();
        self.before_piece.token.chars().for_each(|_| _ = rest.next());
        let rest = rest.as_str();
        // A tilde or a variable that the user left unquoted keeps its meaning.
        let expansion = match self.piece.find('$') {
            Some(index) if self.input.has_expansion => {
                &self.piece[..index + self.piece[index..].find('/')? + 1]
            }
            _ if self.piece.starts_with("~/") && rest.starts_with("~/") => "~/",
            _ => "",
        };
        let text = String::from(expansion) + &escape(rest.strip_prefix(expansion)?, quote);
        // Readline treats a leading quote in the text as the one that is already on the line.
        let mark = get_quote_mark(quote);
        Some(if text.starts_with(mark) { String::from(mark) + &text } else { text })
    }
}

/// Whether `piece` is the `=` or `:` that ends a token. Readline would have given an empty piece, but
/// after `sudo` a script that does not send `breaks` gives this one.
fn is_word_break(line: &str, piece: &str) -> bool {
    let in_word = |c: char| c.is_alphanumeric() || "-_./".contains(c);
    piece.chars().all(|c| matches!(c, '=' | ':'))
        && line.strip_suffix(piece).is_some_and(|before| before.ends_with(in_word))
}

/// The piece of `line`, by readline's algorithm: what follows an open quote, or else the last of `breaks`
/// that is not quoted. An `@` that breaks the token stays in the piece.
fn find_last_piece<'a>(line: &'a str, breaks: &str) -> &'a str {
    let (mut start, mut open) = (0, None);
    let mut chars = line.char_indices();
    while let Some((index, c)) = chars.next() {
        match (open, c) {
            (Some(('\'', _)), '\\') => {}
            (_, '\\') => _ = chars.next(),
            (Some((quote, _)), _) if c == quote => open = None,
            (None, '\'' | '"') => open = Some((c, index + 1)),
            (None, '@') if breaks.contains(c) => start = index,
            (None, _) if breaks.contains(c) => start = index + c.len_utf8(),
            _ => {}
        }
    }
    &line[open.map_or(start, |(_, inside)| inside)..]
}

/// Formats the candidates for display, with aligned descriptions.
fn format_rows(completions: &Completions) -> Vec<String> {
    let get_label = |candidate| &Candidate::value(candidate)[completions.head.len()..];
    let width = completions
        .candidates
        .iter()
        .map(|candidate| ansi::display_width(get_label(candidate)))
        .max()
        .unwrap_or(0);
    let mut rows = Vec::new();
    for candidate in &completions.candidates {
        let mut row = String::from(get_label(candidate));
        if !candidate.description().is_empty() {
            row.push_str(&" ".repeat(width - ansi::display_width(&row)));
            row = row + "  -- " + candidate.description();
        }
        if !row.contains(char::is_control) {
            rows.push(row);
        }
    }
    rows
}

fn get_quote_mark(quote: Quote) -> &'static str {
    match quote {
        Quote::None | Quote::Backtick => "",
        Quote::Single | Quote::Dollar => "'",
        Quote::Double => "\"",
    }
}

/// Escapes `text` so that it is literal inside `quote`.
fn escape(text: &str, quote: Quote) -> String {
    let mut escaped = String::new();
    for c in text.chars() {
        let plain = !c.is_ascii() || c.is_ascii_alphanumeric() || "-_./:=,+@%".contains(c);
        match (quote, c) {
            (Quote::Single, '\'') => escaped.push_str(r"'\''"),
            // Between double quotes, a backslash stops history expansion but stays in the token.
            (Quote::Double, '!') => escaped.push_str(r#""\!""#),
            (Quote::Double, '"' | '\\' | '$' | '`') | (Quote::Dollar, '\'' | '\\') => {
                escaped.push_str(&format!("\\{c}"));
            }
            (Quote::None, _) if !plain => escaped.push_str(&format!("\\{c}")),
            _ => escaped.push(c),
        }
    }
    escaped
}

fn find_common_prefix<'a>(texts: impl Iterator<Item = &'a str>) -> &'a str {
    let prefix = texts.reduce(|prefix, text| {
        let same = prefix.chars().zip(text.chars()).take_while(|(a, b)| a == b);
        &prefix[..same.map(|(c, _)| c.len_utf8()).sum()]
    });
    prefix.unwrap_or_default()
}
