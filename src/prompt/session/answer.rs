//! Parses the text of an answer into a parameter's tokens.

use std::ffi::OsString;

use super::list::{self, SEPARATOR};
use super::question::{AnswerKind, DisplayedDefault, QuestionPlan};
use crate::i18n::{Message, messages};
use crate::model::ParamSpec;
use crate::prompt::PromptIo;
use crate::text::ansi;
use crate::value::{Arity, Tokens, ValueKind};

/// The result of asking one question.
pub(super) enum Response {
    Tokens(Tokens),
    /// Accept the default, or omit the parameter if it has none.
    Empty,
    /// Omit the parameter although it has a default.
    Declined,
    Back,
    /// Piped input has no more lines.
    EndOfInput,
    Aborted,
    Rejected(Message),
    /// The input cannot be read as text, so asking again would not help.
    Unreadable(Message),
}

impl QuestionPlan<'_> {
    pub(super) fn parse_response(&self, text: &str, io: &PromptIo<'_>) -> Response {
        if text.is_empty() {
            return Response::Empty;
        }
        let reject =
            |reason| Response::Rejected(messages::unreadable_answer(&self.param.label(), &reason));
        let is_off = |tokens: &Tokens| {
            self.param.parse_tokens(tokens.clone()).is_ok_and(|it| !self.param.counts_as_set(&*it))
        };
        match self.parse_answer(text, io) {
            Ok(tokens) if self.is_off_by_omission && is_off(&tokens) => Response::Empty,
            parsed => parsed.map_or_else(reject, Response::Tokens),
        }
    }

    /// Whether both texts have the same meaning, as `y` and `yes` do.
    pub(super) fn is_same_answer(&self, first: &str, second: &str, io: &PromptIo<'_>) -> bool {
        let parse = |text| self.parse_answer(text, io).ok().map(Tokens::into_vec);
        first == second || parse(first).is_some_and(|tokens| Some(tokens) == parse(second))
    }

    fn parse_answer(&self, answer: &str, io: &PromptIo<'_>) -> Result<Tokens, Message> {
        let param = self.param;
        if let AnswerKind::YesOrNo(_) = self.kind {
            let meaning = parse_yes_or_no(answer, io).map(|yes| if yes { "yes" } else { "no" });
            return Ok(Tokens::one(meaning.unwrap_or(answer)));
        }
        let mut tokens =
            if param.is_multi_token() { self.parse_list(answer)? } else { Tokens::one(answer) };
        // No shell expands `~` in an answer.
        if io.terminal {
            param.expand_home_in_all(&mut tokens, io.host);
        }
        Ok(tokens)
    }

    /// Parses the answer for a list, a tuple or a map. A line break always ends an item.
    fn parse_list(&self, answer: &str) -> Result<Tokens, Message> {
        let is_retyped_default =
            |default: &&DisplayedDefault| default.text == answer && !default.parts.is_empty();
        if let Some(default) = self.default.as_ref().filter(is_retyped_default) {
            return Ok(self.param.tokens_from_parts(default.parts.clone()));
        }
        let mut tokens = Vec::new();
        for line in answer.lines().map(str::trim).filter(|line| !line.is_empty()) {
            tokens.append(&mut self.parse_line(line)?.into_vec());
        }
        Ok(Tokens::Many(tokens))
    }

    fn parse_line(&self, line: &str) -> Result<Tokens, Message> {
        let param = self.param;
        let parts = match param.part_delimiter() {
            _ if param.value.reader.is_map() => return Ok(param.split_text(line.into())),
            _ if self.is_choice(line) => vec![line.to_owned()],
            Some(_) if !param.is_tuple() => split_at_delimiter(param, line),
            // The delimiter separates the parts of one tuple, as in `a=1, b=2`.
            Some(delimiter) if line.contains(delimiter) => {
                let tuples = match param.value.arity == Arity::Many && delimiter != ',' {
                    true => split_at(line, is_comma)?.into_iter().map(list::unquote_item).collect(),
                    false => vec![line.to_owned()],
                };
                let trim_parts = |tuple: &String| {
                    split_at_delimiter(param, tuple).join(&delimiter.to_string()).into()
                };
                return Ok(Tokens::Many(tuples.iter().map(trim_parts).collect()));
            }
            _ => self.split_at_commas(line)?,
        };
        Ok(param.tokens_from_parts(parts))
    }

    /// The unquoted items of `line`, for a parameter whose delimiter does not apply.
    fn split_at_commas(&self, line: &str) -> Result<Vec<String>, Message> {
        let is_ambiguous = |token: &&str| self.is_numeric() && list::has_digit_grouping(token);
        if let Some(token) = line.split_whitespace().find(is_ambiguous) {
            return Err(messages::answer_is_ambiguous(&match self.param.secret {
                true => messages::hidden_value(),
                false => messages::quoted(&ansi::escape_input(token.as_ref())),
            }));
        }
        let items = split_at(line, is_comma)?;
        // One item cannot fill a tuple, so `a 1` is two.
        let splits_at_spaces =
            self.splits_at_spaces() || (self.param.is_tuple() && items.len() == 1);
        let mut parts = Vec::new();
        for item in items {
            if splits_at_spaces && !self.is_choice(item) {
                parts.append(&mut split_at(item, char::is_whitespace)?);
            } else {
                parts.push(item);
            }
        }
        Ok(parts.into_iter().map(list::unquote_item).collect())
    }

    /// The list items that the parameter will parse from `tokens`.
    pub(super) fn list_items(&self, tokens: &Tokens) -> Vec<String> {
        let split = |token: &OsString| match self.param.is_tuple() {
            true => vec![token.clone()],
            false => self.param.split_token(token),
        };
        tokens.iter().flat_map(split).map(|part| part.to_string_lossy().into_owned()).collect()
    }

    /// Whether `text` is the name or an alias of one choice, in any letter case.
    fn is_choice(&self, text: &str) -> bool {
        self.choices.iter().any(|choice| {
            choice.name().eq_ignore_ascii_case(text)
                || choice.aliases.iter().any(|alias| alias.eq_ignore_ascii_case(text))
        })
    }

    fn is_numeric(&self) -> bool {
        is_number(&self.param.value.reader.kind)
            && self.param.value.reader.tuple_kinds.iter().all(is_number)
    }

    /// Whether white space separates items too, because each item is a number or a fixed choice.
    pub(super) fn splits_at_spaces(&self) -> bool {
        let reader = &self.param.value.reader;
        let has_fixed_choices = reader.kind == ValueKind::Boolean
            || (!self.choices.is_empty() && !reader.accepts_unlisted);
        (is_number(&reader.kind) || has_fixed_choices) && reader.tuple_kinds.iter().all(is_number)
    }

    /// The byte index at which the last item of `text` begins, for completing that item.
    pub(super) fn last_item_start(&self, text: &str) -> usize {
        let param = self.param;
        let find_start = |is_separator| {
            list::scan_items(text, is_separator).items.last().map_or(0, |item| item.start)
        };
        let start = match param.part_delimiter() {
            _ if !param.is_multi_token() => 0,
            _ if param.value.reader.is_map() => find_start(is_comma_or_space),
            Some(delimiter) if !param.is_tuple() || text.contains(delimiter) => {
                text.rfind(delimiter).map_or(0, |index| index + delimiter.len_utf8())
            }
            _ if self.splits_at_spaces() => find_start(is_comma_or_space),
            _ => find_start(is_comma),
        };
        text.len() - text[start..].trim_start().len()
    }
}

/// Whether double quotes are syntax in an answer for `param`. A delimiter cannot be quoted.
pub(super) fn accepts_quotes(param: &ParamSpec) -> bool {
    param.is_multi_token() && param.part_delimiter().is_none()
}

/// Formats `parts` in the syntax of an answer for `param`, so that an edited default splits the same.
pub(super) fn format_answer(param: &ParamSpec, parts: &[String]) -> String {
    match param.part_delimiter() {
        Some(delimiter) if delimiter != ',' && !param.is_tuple() => {
            parts.join(&delimiter.to_string())
        }
        _ if accepts_quotes(param) => {
            parts.iter().map(|part| list::quote_item(part)).collect::<Vec<_>>().join(SEPARATOR)
        }
        _ => param.join_parts(parts),
    }
}

fn is_number(kind: &ValueKind) -> bool {
    matches!(kind, ValueKind::Integer(_) | ValueKind::Float)
}

fn is_comma(character: char) -> bool {
    character == ','
}

fn is_comma_or_space(character: char) -> bool {
    character == ',' || character.is_whitespace()
}

fn split_at(text: &str, is_separator: fn(char) -> bool) -> Result<Vec<&str>, Message> {
    list::split_items(text, is_separator).ok_or_else(messages::answer_has_unclosed_quote)
}

/// The trimmed parts of `text` between the parameter's delimiters.
fn split_at_delimiter(param: &ParamSpec, text: &str) -> Vec<String> {
    let parts = param.split_token(text.as_ref());
    parts.iter().map(|part| part.to_string_lossy().trim().to_owned()).collect()
}

/// Matches `answer` against the catalog's yes and no, or an unambiguous first letter.
pub(super) fn parse_yes_or_no(answer: &str, io: &PromptIo<'_>) -> Option<bool> {
    let answer = answer.to_lowercase();
    let [yes, no] = [messages::answer_yes(), messages::answer_no()].map(|token| {
        let token = io.format_message(&token).to_lowercase();
        token == answer || (answer.chars().count() == 1 && token.starts_with(&answer))
    });
    (yes != no).then_some(yes)
}
