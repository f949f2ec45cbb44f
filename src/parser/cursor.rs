//! Classifies the incomplete token at the cursor for completion, using the real matcher.

use std::ffi::OsString;

use super::lookup::NameLookup;
use super::matcher::{InputEnd, MatchMode, Matcher};
use super::parsed_args::{ExpectedValue, OutputRequest, ParsedArgs};
use super::tokenizer::{LexState, Tokenizer};
use crate::error::Error;
use crate::key::index::ParamIndex;
use crate::model::CommandStack;

#[derive(Clone, Copy)]
pub(crate) enum CursorContext {
    /// After an unknown subcommand.
    UnknownSubcommand,
    /// Among the arguments of an external subcommand.
    External,
    OptionName {
        /// Whether a subcommand whose name starts with a dash is allowed here.
        subcommands: bool,
        /// Whether an unknown option name would be the value of a positional argument.
        claimed: bool,
    },
    Positional {
        /// The next positional argument to fill, and the token's index within its item.
        argument: Option<(ParamIndex, usize)>,
        subcommands: bool,
        /// Whether a token that looks like an option would be a value.
        literal: bool,
        after_dashes: bool,
    },
    /// An option's value, which starts at byte `start` of the token.
    Value { awaiting: ExpectedValue, start: usize, literal: bool },
}

/// Matches `tokens`, then classifies the `token` that follows them. The flags before the value in a
/// cluster, such as the `-v` of `-vcnever`, are recorded as occurrences, and so are the options among
/// the `following` tokens.
pub(crate) fn match_to_cursor(
    stack: &mut CommandStack,
    tokens: Vec<OsString>,
    token: &str,
    following: &[OsString],
) -> Result<(ParsedArgs, CursorContext), Error> {
    let mut matcher = Matcher::new(stack, tokens, MatchMode::Partial);
    matcher.match_all()?;
    let context = matcher.classify_cursor(token);
    if matcher.allows_options_after(context) {
        matcher.match_following_options(following);
    }
    Ok((matcher.finish(), context))
}

impl Matcher<'_> {
    /// Whether a token after the cursor can be an option of the current command.
    fn allows_options_after(&self, context: CursorContext) -> bool {
        let allows_options = match context {
            CursorContext::UnknownSubcommand | CursorContext::External => false,
            CursorContext::Positional { argument: Some((index, _)), literal, .. } => {
                !literal
                    && self.syntax.allow_interspersed_args
                    && !self.stack.param(index).is_trailing()
            }
            CursorContext::Value { awaiting: ExpectedValue::Value { index, part }, .. } => {
                let param = self.stack.param(index);
                !param.takes_dashes(self.syntax) || part + 1 >= param.tokens_per_occurrence().max
            }
            _ => !self.input_end.in_help,
        };
        allows_options && self.tokens.state == LexState::Options
    }

    /// Matches the options in `following`, up to a token that may end the current command's options.
    /// Positional tokens are skipped, because their assignment depends on the token at the cursor.
    fn match_following_options(&mut self, following: &[OsString]) {
        self.tokens = Tokenizer::new(following.to_vec());
        while let Some(token) = self.tokens.next().filter(|token| token != "--") {
            if matches!(self.lookup().find_subcommand(token.as_encoded_bytes()), Ok(Some(_))) {
                break;
            } else if self.lookup().looks_like_option(&token) {
                self.match_option(&token);
            } else if self.capacity.trailing || !self.syntax.allow_interspersed_args {
                break;
            }
        }
    }

    fn classify_cursor(&mut self, token: &str) -> CursorContext {
        let dashed = token == "-" || self.lookup().looks_like_option(token.as_ref());
        match self.input_end.awaiting {
            _ if self.is_aborted => return CursorContext::UnknownSubcommand,
            _ if self.stack.is_external() => return CursorContext::External,
            _ if self.input_end.in_help => {
                return CursorContext::Positional {
                    argument: None,
                    subcommands: !self.stack.last().subcommands.is_empty(),
                    literal: false,
                    after_dashes: false,
                };
            }
            Some(awaiting @ ExpectedValue::Value { index, .. }) => {
                let param = self.stack.param(index);
                let literal = param.takes_dashes(self.syntax);
                if literal || !dashed || param.claims_number(token.as_ref()) {
                    return CursorContext::Value { awaiting, start: 0, literal };
                }
            }
            Some(awaiting) => return CursorContext::Value { awaiting, start: 0, literal: true },
            None => {}
        }
        let state = self.tokens.state;
        if dashed && state == LexState::Options && !self.argument_claims_number(token.as_ref()) {
            return self.classify_cursor_in_option(token);
        }
        let has_capacity = self.positionals.count < self.capacity.max;
        let inside_list = has_capacity && self.input_end.inside_list;
        let last = self.capacity.after_dashes.filter(|_| state == LexState::AfterDashes);
        let part = |index| {
            self.positionals.after_dashes % self.stack.param(index).tokens_per_occurrence().max
        };
        CursorContext::Positional {
            argument: last.map(|index| (index, part(index))).or_else(|| self.next_argument()),
            subcommands: match state {
                _ if self.excludes_subcommands() => false,
                LexState::Trailing => false,
                LexState::AfterDashes => !has_capacity && last.is_none(),
                _ if !self.syntax.subcommands_end_lists && inside_list => false,
                LexState::Options | LexState::OptionsEnded => {
                    self.positionals.count >= self.capacity.required_count
                }
            },
            literal: state != LexState::Options || self.argument_accepts_dashes(),
            after_dashes: state == LexState::AfterDashes,
        }
    }

    /// `--color=ne`, `-cne` and `-vc` end in a value. A prefix of a name, such as `-c` or the `-fi`
    /// of `-file`, does not.
    fn classify_cursor_in_option(&mut self, token: &str) -> CursorContext {
        let stack = &*self.stack;
        let subcommands = !self.excludes_subcommands();
        let claimed = self.argument_accepts_dashes();
        let starts_name = || {
            let names = NameLookup(stack).option_names(stack.depth());
            names.iter().any(|it| it.visible && NameLookup(stack).name_starts_with(it.text, token))
        };
        if (token.starts_with("--") && !token.contains('=')) || starts_name() {
            return CursorContext::OptionName { subcommands, claimed };
        }
        let before = self.parsed.occurrences.len();
        (self.input_end, self.parsed.request) = (InputEnd::default(), None);
        self.match_option(token.as_ref());
        let last = self.parsed.occurrences[before..].last().and_then(|occurrence| occurrence.param);
        let takes_value =
            |&index: &ParamIndex| self.stack.param(index).tokens_per_occurrence().max > 0;
        let awaiting = match (&self.parsed.request, last.filter(takes_value)) {
            (Some(OutputRequest::Script(_)), _) => ExpectedValue::Shell,
            (_, Some(index))
                if self.input_end.attached_at.is_some()
                    || !self.stack.param(index).syntax.equals_only =>
            {
                self.parsed.mark_indeterminate(index);
                ExpectedValue::Value { index, part: 0 }
            }
            _ => {
                self.parsed.occurrences.truncate(before);
                return CursorContext::OptionName { subcommands, claimed };
            }
        };
        let start = self.input_end.attached_at.unwrap_or(token.len());
        CursorContext::Value { awaiting, start, literal: true }
    }
}
