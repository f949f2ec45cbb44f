//! Selects and enters subcommands: named, default and external.

use std::ffi::{OsStr, OsString};

use super::lookup::{NameLookup, NameTarget, OptionMatch};
use super::matcher::{AfterOption, MatchMode, Matcher};
use super::parsed_args::{NameLength, OutputRequest, TokenRole};
use super::secrecy::Secrecy;
use super::suggestions::suggest_other_level;
use super::tokenizer::{LexState, get_char_at, get_option_name};
use crate::error::{Error, Fault, FaultKind};
use crate::i18n::{Message, messages};
use crate::model::hooks::HookId;
use crate::model::{BuiltinOption, Command, CommandStack, Completeness, ParamKind, SubcommandKind};
use crate::text::ansi;

/// The maximum number of subcommands that an error lists. A longer list belongs in help.
const MAX_LISTED_SUBCOMMANDS: usize = 12;

/// Matches the tokens of each command in turn, entering the subcommands that they select.
pub(crate) fn match_subcommands(matcher: &mut Matcher<'_>) -> Result<(), Error> {
    matcher.match_nested_commands()?;
    matcher.describe_unknown_options();
    Ok(())
}

impl Matcher<'_> {
    fn match_nested_commands(&mut self) -> Result<(), Error> {
        while !self.stack.last().subcommands.is_empty() {
            let chosen =
                self.match_command(Matcher::take_parent_positional, Matcher::claim_for_default);
            let may_default = self.mode != MatchMode::Partial && !self.is_aborted;
            // The first help request wins, so deeper subcommands are defined only if a colour
            // option may follow their names.
            if self.mode == MatchMode::Whole
                && !(chosen.is_some() && self.stack.hooks().contains(HookId::Color))
                && matches!(self.parsed.request, Some(OutputRequest::Help(..)))
            {
                return Ok(());
            } else if self.input_end.in_help {
                return self.follow_help_topic();
            }
            let default = || self.find_fallback(SubcommandKind::Default).filter(|_| may_default);
            let Some(index) = chosen.or_else(default) else {
                self.end_without_subcommand();
                return Ok(());
            };
            if let Some(super::LinksHook(match_links)) = self.stack.hooks().get() {
                return match_links(self, index);
            }
            self.stack.enter_subcommand(index)?;
            if self.stack.is_external() {
                self.take_external_args();
                self.parsed.completeness = Completeness::Complete;
                return Ok(());
            }
        }
        self.match_leaf();
        Ok(())
    }

    pub(super) fn take_external_args(&mut self) {
        let parent = self.stack.depth() - 1;
        while let Some(token) = self.tokens.next() {
            self.position = self.tokens.position();
            self.push_occurrence(None);
            self.push_token(token.clone(), Secrecy::Public);
            if self.stack.syntax(parent).unicode_external && token.to_str().is_none() {
                // The token is not echoed, because it may be the external program's secret.
                self.report(|matcher| {
                    let name = messages::quoted(&matcher.stack.command_path(parent));
                    let message = messages::invalid_unshown(&name, &messages::not_unicode());
                    Fault::new(FaultKind::InvalidValue, message)
                });
            }
            self.parsed.external.push(token);
        }
    }

    fn end_without_subcommand(&mut self) {
        if self.is_aborted || self.positionals.is_indeterminate {
            self.parsed.completeness = Completeness::Open;
        } else if self.stack.last().subcommand_optional {
            self.parsed.completeness = Completeness::Complete;
        } else {
            self.report(|matcher| {
                let message =
                    messages::missing_command().then(&format_subcommand_list(matcher.stack.last()));
                Fault::new(FaultKind::MissingCommand, message)
            });
        }
    }

    fn find_fallback(&self, kind: SubcommandKind) -> Option<usize> {
        self.stack.subcommand_owner().find_subcommand_by_kind(kind)
    }

    /// Consumes a positional token of a command with subcommands or of a link, or returns the index
    /// of the subcommand that the token selects.
    pub(super) fn take_parent_positional(&mut self, token: OsString) -> Option<usize> {
        if self.is_aborted {
            return None;
        }
        let has_capacity = self.positionals.count < self.capacity.max;
        let external = self.find_fallback(SubcommandKind::External);
        let fallback = external.or(self.find_fallback(SubcommandKind::Default));
        let in_list = has_capacity && self.is_inside_list();
        let may_name = match self.tokens.state {
            LexState::Trailing => false,
            LexState::AfterDashes => !has_capacity && fallback.is_none(),
            LexState::Options if self.is_dash_subcommand(&token) => true,
            _ if (has_capacity || external.is_some()) && self.excludes_subcommands() => false,
            _ if !self.syntax.subcommands_end_lists && in_list => false,
            LexState::Options | LexState::OptionsEnded => {
                self.positionals.count >= self.capacity.required_count
                    || self.would_lack_subcommand()
                    || self.is_json_requested()
            }
        };
        let name = token.as_encoded_bytes();
        let found = if may_name { self.lookup().find_subcommand(name) } else { Ok(None) };
        let fallback = match found {
            Ok(None) => fallback.filter(|_| !has_capacity),
            _ => self.claim_name_for_default(&token),
        };
        match found {
            _ if fallback.is_some() => {
                self.tokens.put_back(token);
                // The token starts another command, so it is part of a secret only if mistyped.
                if self.after_option == AfterOption::Secret {
                    self.after_option = AfterOption::AttachedSecret;
                }
                if self.tokens.state != LexState::AfterDashes {
                    self.tokens.state = LexState::Options;
                }
                return fallback;
            }
            Ok(Some(found)) => {
                if self.excludes_subcommands() {
                    self.report(|matcher| {
                        let name = matcher.redact(&token);
                        let message = messages::command_must_be_first(&name);
                        matcher.create_error(FaultKind::Constraint, message, &token)
                    });
                }
                return Some(self.select_subcommand(found));
            }
            _ if has_capacity => self.push_positional(token),
            _ if self.syntax.allow_extra_args && !self.needs_subcommand() => {
                self.push_positional(token);
            }
            _ if self.may_be_value_of_unknown(&token) => self.positionals.is_indeterminate = true,
            found => self.reject_subcommand(&token, found.err()),
        }
        None
    }

    /// Records that the last token named the subcommand `found`, and returns its index.
    fn select_subcommand(&mut self, found: NameTarget) -> usize {
        let depth = self.stack.subcommand_owner_depth(self.stack.depth()) + 1;
        self.tokens.state = LexState::Options;
        self.tokens.set_role(TokenRole::Command(depth as u8));
        self.after_option = AfterOption::Nothing;
        self.input_end.in_help = found == NameTarget::HelpCommand;
        self.parsed.named_depth = depth;
        if let NameTarget::Subcommand(index) = found { index } else { 0 }
    }

    /// Returns the index of the subcommand that the name of a multicall program selects. The user
    /// did not type that name as an argument, so it is never an option or a value.
    pub(super) fn match_program_name(&mut self) -> Option<usize> {
        let name = self.tokens.next()?;
        match self.lookup().find_subcommand(name.as_encoded_bytes()) {
            Ok(Some(found)) => Some(self.select_subcommand(found)),
            Ok(None) if let Some(external) = self.find_fallback(SubcommandKind::External) => {
                self.tokens.put_back(name);
                Some(external)
            }
            found => {
                self.reject_subcommand(&name, found.err());
                None
            }
        }
    }

    fn needs_subcommand(&self) -> bool {
        let command = self.stack.last();
        !command.subcommand_optional && !command.subcommands.is_empty()
    }

    /// Whether the current command has a secret positional argument, of which a stray token may be part.
    pub(super) fn has_secret_positional(&self) -> bool {
        let mut params = self.stack.last().params.iter();
        params.any(|param| param.secret && param.kind == ParamKind::Argument)
    }

    /// Whether the unassigned `token` may be an unknown option's value, and therefore a secret.
    /// After the first such token, one that resembles a subcommand name is taken to mean that
    /// subcommand.
    fn may_be_value_of_unknown(&self, token: &OsStr) -> bool {
        let depths = self.parsed.named_depth..self.stack.depth() + 1;
        self.follows_unknown()
            && (!self.positionals.is_indeterminate
                || self.after_option == AfterOption::MistypedSecret
                || self.suggest_subcommand(depths, token).is_empty())
    }

    /// Whether `args_exclude_subcommands` is set and the command has already received an argument.
    pub(super) fn excludes_subcommands(&self) -> bool {
        let is_wizard_flag = |index| self.stack.param(index).action.starts_wizard;
        let mut own = self.parsed.occurrences.iter().skip(self.positionals.start);
        self.syntax.args_exclude_subcommands && own.any(|it| !it.param.is_some_and(is_wizard_flag))
    }

    /// Whether a required subcommand would be missing if the current token went to a required
    /// argument. If so, a token that names a subcommand selects it, and the argument is reported
    /// missing.
    fn would_lack_subcommand(&self) -> bool {
        let command = self.stack.last();
        let names_one = |token: &OsString| {
            matches!(self.lookup().find_subcommand(token.as_encoded_bytes()), Ok(Some(_)))
        };
        // Partial input may still get its subcommand, unless a later option needs one already.
        let is_unknown_option = |token: &OsString| {
            self.lookup().looks_like_option(token)
                && self.lookup().classify_option(token) == OptionMatch::Unknown
        };
        let mut options = self.tokens.upcoming().iter().take_while(|token| *token != "--");
        self.needs_subcommand()
            && (self.mode != MatchMode::Partial || options.any(is_unknown_option))
            && command.subcommands.iter().all(|entry| entry.kind == SubcommandKind::Named)
            && !self.tokens.upcoming().iter().any(names_one)
    }

    /// Enters the subcommands named after `help`, and requests the last one's help page.
    pub(super) fn follow_help_topic(&mut self) -> Result<(), Error> {
        while let Some(token) = self.tokens.next() {
            match self.lookup().find_subcommand(token.as_encoded_bytes()) {
                // The first link of a chain is the topic.
                Ok(Some(_)) if self.stack.last().subcommands.is_empty() => {}
                Ok(Some(NameTarget::Subcommand(index))) => self.stack.enter_subcommand(index)?,
                Ok(Some(_)) => {}
                _ if self.lookup().find_option(token.as_encoded_bytes())
                    == Some(NameTarget::Builtin(BuiltinOption::Help)) => {}
                _ if self.match_color_option(&token) => {}
                found => {
                    self.reject_subcommand(&token, found.err());
                    // The user asked for help, so missing parameters are not reported.
                    self.parsed.indeterminate.extend(self.stack.indices());
                    if token != "--" {
                        self.match_remaining_color_options();
                    }
                    return Ok(());
                }
            }
        }
        self.request_output(OutputRequest::Help(self.stack.depth(), NameLength::Long));
        Ok(())
    }

    /// Skips the remaining tokens, except the `ColorMode` options before any `--`.
    pub(super) fn match_remaining_color_options(&mut self) {
        while let Some(token) = self.tokens.next().filter(|token| token != "--") {
            self.match_color_option(&token);
        }
    }

    /// Matches `token` if it names a `ColorMode` option, which may follow the `help` subcommand.
    fn match_color_option(&mut self, token: &OsStr) -> bool {
        let (name, lookup) = (get_option_name(token), self.lookup());
        let found = match name {
            [b'-', b'-', ..] => lookup.find_long(name).unwrap_or_default(),
            [b'-', ..] => lookup
                .find_option(name)
                .or_else(|| lookup.find_short_option(get_char_at(token, 1)?)),
            _ => None,
        };
        let is_color = matches!(found, Some(NameTarget::Param { index, .. }) if self.stack.param(index).action.sets_color);
        if is_color {
            self.match_option(token);
        }
        is_color
    }

    /// Reports `token`, which is an unknown subcommand or an `ambiguous` prefix.
    #[cold]
    fn reject_subcommand(&mut self, token: &OsStr, ambiguous: Option<Message>) {
        if self.is_recording_errors() {
            let error = match ambiguous {
                _ if self.after_option.is_secret()
                    || self.is_secret_missing
                    || self.has_secret_positional() =>
                {
                    Fault::new(FaultKind::UnknownCommand, messages::unexpected_secret())
                }
                Some(message) => Fault::new(FaultKind::Ambiguous, message).with_token(token),
                None => self.create_unknown_command_error(token),
            };
            self.push_error(error, self.tokens.file_line());
        }
        self.is_aborted = true;
    }

    fn create_unknown_command_error(&mut self, token: &OsStr) -> Fault {
        let depth = self.stack.depth();
        let from = if self.input_end.in_help { depth } else { self.parsed.named_depth };
        let previous =
            self.parsed.occurrences.len().checked_sub(1).filter(|&at| at >= self.positionals.start);
        let mut hint = self.suggest_subcommand(from..depth + 1, token);
        if hint.is_empty() && previous.is_some_and(|at| self.is_forwarded_option(at)) {
            // The token may be that option's value, and so a secret.
            let list = format_subcommand_list(self.stack.subcommand_owner());
            return Fault::new(FaultKind::UnknownCommand, messages::missing_command().then(&list));
        } else if hint.is_empty() {
            hint = self.format_positional_hint(token, previous);
        }
        if hint.is_empty() {
            hint = suggest_other_level(self.stack, token);
        }
        if hint.is_empty() {
            hint = format_subcommand_list(self.stack.subcommand_owner());
        }
        let message = messages::unknown_command(&self.redact(token)).then(&hint);
        self.create_error(FaultKind::UnknownCommand, message, token)
    }

    /// Whether the occurrence at `position` is an ignored unknown option without an attached value.
    fn is_forwarded_option(&self, position: usize) -> bool {
        let occurrence = &self.parsed.occurrences[position];
        let is_bare_option = |token: &OsString| {
            self.lookup().looks_like_option(token) && get_option_name(token).len() == token.len()
        };
        self.syntax.ignore_unknown_options
            && occurrence.param.is_none()
            && occurrence.tokens.iter().any(is_bare_option)
    }

    /// The index of the default subcommand, if the option-like `token` belongs to that subcommand.
    fn claim_for_default(&mut self, token: &OsStr) -> Option<usize> {
        let default = self.find_fallback(SubcommandKind::Default).filter(|_| !self.is_aborted)?;
        is_option_for_default(self.stack, token).then_some(default)
    }

    /// The index of the default subcommand, if `token` is the exact name of one of its subcommands
    /// and of none of the current command's.
    fn claim_name_for_default(&mut self, token: &OsStr) -> Option<usize> {
        let default = self.find_fallback(SubcommandKind::Default)?;
        let has_name = |stack: &CommandStack| {
            NameLookup(stack).find_exact_subcommand(token.as_encoded_bytes()).is_some()
        };
        (!has_name(self.stack) && any_default_subcommand(self.stack, &has_name)).then_some(default)
    }

    /// Requests a parent's version if `name` is its version option and only default subcommands
    /// have been entered since. Returns whether a request was made.
    pub(super) fn request_parent_version(&mut self, name: &[u8]) -> bool {
        let stack = &*self.stack;
        let parent = (self.parsed.named_depth..stack.depth()).rfind(|&depth| {
            let names = BuiltinOption::Version.list_names(stack, depth);
            names.iter().any(|known| known.text.as_bytes() == name)
        });
        let Some(depth) = parent else { return false };
        self.request_output(OutputRequest::Version(depth, NameLength::from_name(name)));
        true
    }
}

/// A sentence that lists the subcommands of `command`. Empty if there are none, or too many.
fn format_subcommand_list(command: &Command) -> Message {
    let names: Vec<&str> =
        command.visible_subcommands().map(|entry| &*entry.metadata.name).collect();
    if !(1..=MAX_LISTED_SUBCOMMANDS).contains(&names.len()) {
        return Message::default();
    }
    messages::choose_from(&ansi::escape(&names.join(", ")))
}

/// Whether `test` holds in the default subcommand, or in a default subcommand nested in it.
fn any_default_subcommand(stack: &mut CommandStack, test: &dyn Fn(&CommandStack) -> bool) -> bool {
    stack.last().find_subcommand_by_kind(SubcommandKind::Default).is_some_and(|default| {
        stack.probe_subcommand(default, &|stack| test(stack) || any_default_subcommand(stack, test))
    })
}

fn accepts_unknown_options(stack: &CommandStack) -> bool {
    let mut params = stack.last().params.iter();
    stack.syntax(stack.depth()).ignore_unknown_options
        || params.any(|param| param.kind == ParamKind::Argument && param.syntax.dash_values)
}

/// Whether the last command leaves the option-like `token` to its default subcommand.
pub(crate) fn is_option_for_default(stack: &mut CommandStack, token: &OsStr) -> bool {
    let name = get_option_name(token);
    let is_exact = |stack: &CommandStack| NameLookup(stack).find_option(name).is_some();
    let is_unknown =
        |stack: &CommandStack| NameLookup(stack).classify_option(token) == OptionMatch::Unknown;
    let accepts = |stack: &CommandStack| !is_unknown(stack) || accepts_unknown_options(stack);
    match name.starts_with(b"--").then(|| NameLookup(stack).find_long(name)) {
        None => is_unknown(stack),
        Some(Ok(None)) => true,
        Some(Ok(Some(_))) => !is_exact(stack) && any_default_subcommand(stack, &is_exact),
        // Otherwise the parent reports the ambiguous prefix.
        Some(Err(_)) => any_default_subcommand(stack, &accepts),
    }
}
