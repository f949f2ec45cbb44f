//! The matcher's state, and its main loop over the tokens of one command.

use std::ffi::{OsStr, OsString};
use std::path::PathBuf;

use super::lookup::NameLookup;
use super::parsed_args::{
    ExpectedValue, FileLine, Occurrence, OccurrenceStatus, OutputRequest, ParsedArgs, Position,
    TokenRole,
};
use super::secrecy::{Secrecy, find_secret_option_in, resembles_secret_name};
use super::tokenizer::{LexState, Tokenizer, is_plain_token};
use crate::code_size::drops::SharedDrop;
use crate::error::{Error, Fault};
use crate::host::Host;
use crate::i18n::Message;
use crate::key::index::ParamIndex;
use crate::model::hooks::{Hook, HookId};
use crate::model::{CommandStack, Completeness, RegistryTarget, SubcommandYield, Syntax};
use crate::value::Tokens;

/// Replaces an `@file` token with the file's lines.
pub(crate) struct ResponseFilesHook(pub fn(&mut Matcher<'_>, &OsStr));

impl Hook for ResponseFilesHook {
    const ID: HookId = HookId::ResponseFiles;
}

/// The code behind the options of `json_interface`.
#[cfg(feature = "json")]
pub(crate) struct JsonHook {
    /// Whether the matched or the upcoming arguments ask for JSON help, a schema or input.
    pub is_requested: fn(&CommandStack, &ParsedArgs, &[OsString]) -> bool,
    /// Returns the document that was asked for, or adds the values of the input to the arguments.
    pub apply_request: fn(&mut CommandStack, &mut ParsedArgs, &Host) -> Result<(), crate::Exit>,
}

#[cfg(feature = "json")]
impl Hook for JsonHook {
    const ID: HookId = HookId::Json;
}

/// Limits the errors of one parse, because each one costs a search for similar names.
const MAX_ERRORS: usize = 20;

/// Limits the preallocated occurrences. Most command lines fit without reallocation.
const MAX_PREALLOCATED_OCCURRENCES: usize = 64;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum MatchMode {
    Whole,
    /// A complete command line, read for its values only: no errors are recorded.
    Lenient,
    /// The tokens before a cursor. More tokens may follow.
    Partial,
}

/// How the preceding option affects the next positional token.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum AfterOption {
    #[default]
    Nothing,
    /// The option was unknown, so the token may be its value.
    Unknown,
    /// The option was unknown and resembled a secret option, so the token is never echoed, even if
    /// it looks like an option.
    MistypedSecret,
    /// The option was secret, so the token may be part of the secret.
    Secret,
    /// The option was secret with an attached value, so the token is probably not secret.
    AttachedSecret,
}

impl AfterOption {
    pub(super) fn unknown_if(may_take_next: bool) -> Self {
        if may_take_next { Self::Unknown } else { Self::Nothing }
    }

    /// Secrecy of the next positional token.
    pub(super) fn secrecy(self) -> Secrecy {
        match self {
            Self::Nothing => Secrecy::Public,
            Self::AttachedSecret => Secrecy::BesideSecret,
            Self::Unknown | Self::MistypedSecret | Self::Secret => Secrecy::Secret,
        }
    }

    pub(super) fn is_secret(self) -> bool {
        matches!(self, AfterOption::Secret | AfterOption::AttachedSecret)
    }
}

/// The current command's positional tokens: those that are neither options nor option values.
#[derive(Default)]
pub(super) struct PositionalTokens {
    /// The index of the command's first occurrence.
    pub start: usize,
    /// The number of tokens not yet assigned to a positional argument.
    pub count: usize,
    /// The number of tokens given to the argument that follows `--`.
    pub after_dashes: usize,
    /// A list has consumed the remaining tokens, and needs none of the unassigned ones.
    pub is_list_filled: bool,
    /// One of the tokens may be the value of an unknown option.
    pub is_indeterminate: bool,
}

/// How many tokens the current command's positional arguments accept.
#[derive(Clone, Copy, Default)]
pub(super) struct PositionalCapacity {
    /// The number of tokens that the required arguments need.
    pub required_count: usize,
    pub max: usize,
    /// The number of tokens that precede the list argument, if there is one.
    pub before_list: Option<usize>,
    /// Whether the list argument is trailing.
    pub trailing: bool,
    pub list_is_last: bool,
    /// The list argument, if it is last and unbounded.
    pub open_list: Option<ParamIndex>,
    /// The argument that takes the tokens after `--`.
    pub after_dashes: Option<ParamIndex>,
    /// Whether any argument accepts option-like tokens.
    pub dash_values: bool,
    /// Whether any argument has `allow_negative_numbers`.
    pub negative_numbers: bool,
}

/// The state at the end of the input, from which completion continues.
#[derive(Clone, Copy, Default)]
pub(super) struct InputEnd {
    pub awaiting: Option<ExpectedValue>,
    /// The byte offset of the attached value in the last token.
    pub attached_at: Option<usize>,
    /// The last token was an item of a list argument.
    pub inside_list: bool,
    /// The tokens name the topic of the `help` subcommand.
    pub in_help: bool,
}

/// An unknown option. Its error is built once all subcommands have been entered.
pub(super) struct UnknownOption {
    /// The index of its error in [`ParsedArgs::faults`].
    pub error_index: usize,
    pub depth: usize,
    pub name: Vec<u8>,
    /// The token that contains the option, up to any `=`.
    pub whole: Vec<u8>,
    /// Suggests the similar names. Empty if there are none.
    pub suggestion: Message,
    /// The parameter whose name is the most similar.
    pub similar_param: Option<ParamIndex>,
    pub file_line: Option<FileLine>,
}

/// Consumes a positional token, or returns the index of the subcommand to enter.
type TakePositional<'a> = fn(&mut Matcher<'a>, OsString) -> Option<usize>;

pub(crate) struct Matcher<'a> {
    pub(super) stack: &'a mut CommandStack,
    pub(super) tokens: Tokenizer,
    pub(super) parsed: ParsedArgs,
    pub(super) mode: MatchMode,
    /// The syntax settings of the current command.
    pub(super) syntax: Syntax,
    pub(super) capacity: PositionalCapacity,
    pub(super) positionals: PositionalTokens,
    pub(super) after_option: AfterOption,
    /// A secret got no value, so any later token that is rejected may be that value.
    pub(super) is_secret_missing: bool,
    /// The position of the token being matched. An option's values follow it.
    pub(super) position: Position,
    pub(super) input_end: InputEnd,
    /// A subcommand or response file was not found, so the remaining tokens cannot be matched.
    pub(super) is_aborted: bool,
    pub(super) unknown_options: SharedDrop<Vec<UnknownOption>>,
    pub(super) files: SharedDrop<ResponseFiles>,
    /// The host whose stdin a response file may name. Set only in [`MatchMode::Whole`].
    pub(super) host: Option<&'a Host>,
}

/// The response files that have been read.
#[derive(Default)]
pub(super) struct ResponseFiles {
    /// The files still being read, each with the number of tokens that follow its contents.
    pub open: Vec<(PathBuf, usize)>,
    pub count: usize,
    pub bytes: usize,
    pub lines: usize,
}

/// Matches `tokens` against the command on `stack`, and pushes the subcommands that they name.
pub(crate) fn match_args(
    stack: &mut CommandStack,
    tokens: Vec<OsString>,
    mode: MatchMode,
    host: &Host,
) -> Result<ParsedArgs, Error> {
    let mut matcher = Matcher::new(stack, tokens, mode);
    matcher.host = (mode == MatchMode::Whole).then_some(host);
    matcher.match_all()?;
    let mut parsed = matcher.finish();
    parsed.expand_home(stack, host);
    Ok(parsed)
}

impl<'a> Matcher<'a> {
    pub(crate) const RESPONSE_FILES: ResponseFilesHook =
        ResponseFilesHook(super::expand_response_file);

    pub(super) fn new(stack: &'a mut CommandStack, tokens: Vec<OsString>, mode: MatchMode) -> Self {
        let occurrences = Vec::with_capacity(tokens.len().min(MAX_PREALLOCATED_OCCURRENCES));
        Matcher {
            parsed: ParsedArgs { occurrences: occurrences.into(), ..ParsedArgs::default() },
            tokens: Tokenizer::new(tokens),
            mode,
            syntax: Syntax::DEFAULT,
            capacity: PositionalCapacity::default(),
            positionals: PositionalTokens::default(),
            after_option: AfterOption::Nothing,
            is_secret_missing: false,
            position: Position::default(),
            input_end: InputEnd::default(),
            is_aborted: false,
            unknown_options: SharedDrop::default(),
            files: SharedDrop::default(),
            host: None,
            stack,
        }
    }

    pub(super) fn lookup(&self) -> NameLookup<'_> {
        NameLookup(self.stack)
    }

    pub(super) fn match_all(&mut self) -> Result<(), Error> {
        if !self.stack.command(0).subcommands.is_empty() {
            return super::match_subcommands(self);
        }
        self.match_leaf();
        Ok(())
    }

    pub(super) fn finish(mut self) -> ParsedArgs {
        self.resolve_overrides();
        if self.stack.has_secrets() {
            self.parsed.mark_misplaced_secrets(self.stack, &|index| self.stack.param(index));
        }
        let hooks = self.stack.hooks();
        if hooks.contains(HookId::Prompts) || hooks.contains(HookId::Links) {
            self.parsed.typed = self.tokens.kept;
        }
        self.parsed
    }

    /// Matches the tokens of a command that has no subcommands.
    pub(super) fn match_leaf(&mut self) {
        let take: TakePositional<'a> = |matcher, token| {
            let token = matcher.fill_list_at_once(token)?;
            matcher.push_positional(token);
            None
        };
        self.match_command(take, |_, _| None);
        self.parsed.completeness = Completeness::Complete;
    }

    /// Matches the current command's tokens until one selects a subcommand, and returns its index.
    ///
    /// `take_positional` receives each positional token. `claim` can redirect an option to a
    /// subcommand before the option is matched.
    pub(super) fn match_command(
        &mut self,
        take_positional: TakePositional<'a>,
        claim: fn(&mut Self, &OsStr) -> Option<usize>,
    ) -> Option<usize> {
        self.syntax = self.stack.syntax(self.stack.depth());
        self.capacity = self.measure_capacity();
        let start = self.parsed.occurrences.len();
        self.positionals = PositionalTokens { start, ..PositionalTokens::default() };
        // A subcommand that is not defined yet may have a prompt.
        self.tokens.keeps_tokens = self.stack.hooks().contains(HookId::Prompts)
            || !self.stack.subcommand_owner().subcommands.is_empty();
        if self.has_no_arguments()
            && self.stack.shows_help_without_args()
            && !self.is_json_requested()
        {
            self.parsed.request.get_or_insert(OutputRequest::HelpForNoArgs(self.stack.depth()));
        }
        let mut chosen =
            if self.stack.last().has_program_name { self.match_program_name() } else { None };
        while chosen.is_none() {
            let Some(token) = self.tokens.next() else { break };
            self.position = self.tokens.position();
            if token == "--" && self.is_double_dash_special() {
                self.tokens.set_role(TokenRole::Dashes(self.stack.depth() as u8));
                self.tokens.state = LexState::AfterDashes;
                continue;
            } else if self.tokens.state == LexState::Options && !is_plain_token(&token) {
                if self.read_response_file(&token) {
                    continue;
                } else if self.argument_claims(&token) || self.is_dash_subcommand(&token) {
                    // The token is positional, although it looks like an option.
                } else if self.lookup().looks_like_option(&token) {
                    chosen = claim(self, &token);
                    match chosen {
                        Some(_) => self.tokens.put_back(token),
                        None if self.report_typographic_dash(&token) => {}
                        None => self.match_option(&token),
                    }
                    continue;
                } else if self.report_typographic_dash(&token) {
                    continue;
                }
            }
            self.detect_secret(&token);
            if self.after_option == AfterOption::Nothing && self.resembles_secret(&token) {
                self.after_option = AfterOption::AttachedSecret;
            }
            let is_after_dashes = self.tokens.state == LexState::AfterDashes;
            match self.capacity.after_dashes.filter(|_| is_after_dashes) {
                Some(index) => self.push_after_dashes(index, token),
                None => chosen = take_positional(self, token),
            }
            let ends_options = !self.syntax.allow_interspersed_args && chosen.is_none();
            if ends_options && self.tokens.state == LexState::Options {
                self.tokens.state = LexState::OptionsEnded;
            }
        }
        self.input_end.inside_list = self.is_inside_list();
        self.distribute_positionals();
        chosen
    }

    /// Whether `token` starts with a dash and names a subcommand. A link's own option takes
    /// precedence.
    pub(super) fn is_dash_subcommand(&self, token: &OsStr) -> bool {
        let (stack, name) = (&*self.stack, token.as_encoded_bytes());
        let frames = &stack.frames[stack.subcommand_owner_depth(stack.depth())..];
        let find_target = || frames.iter().rev().find_map(|it| it.registry.find(&it.command, name));
        name.starts_with(b"-") && matches!(find_target(), Some(RegistryTarget::Subcommand(_)))
    }

    /// Whether `--` would end the options, or start the argument that follows `--`.
    fn is_double_dash_special(&self) -> bool {
        match self.tokens.state {
            LexState::Options => true,
            LexState::OptionsEnded | LexState::Trailing => self.capacity.after_dashes.is_some(),
            LexState::AfterDashes => false,
        }
    }

    /// Whether the current command gets no arguments. As in clap, a lone `--` is no argument for
    /// `arg_required_else_help`, which a required enum of subcommands implies.
    fn has_no_arguments(&self) -> bool {
        let ignores_dashes = self.syntax.variables_are_args
            || self.stack.last().yielded == Some(SubcommandYield::Required);
        match self.tokens.remaining() {
            1 if ignores_dashes && self.tokens.state == LexState::Options => {
                self.tokens.peek().is_some_and(|token| token == "--")
            }
            count => count == 0,
        }
    }

    /// Whether the values come from JSON, so that the command line need not have any.
    pub(super) fn is_json_requested(&self) -> bool {
        #[cfg(feature = "json")]
        if let Some(json) = self.stack.hooks().get::<JsonHook>() {
            return (json.is_requested)(self.stack, &self.parsed, self.tokens.upcoming());
        }
        false
    }

    fn read_response_file(&mut self, token: &OsStr) -> bool {
        let is_file = self.syntax.response_files && token.as_encoded_bytes().starts_with(b"@");
        if is_file && let Some(ResponseFilesHook(expand)) = self.stack.hooks().get() {
            expand(self, token);
            return true;
        }
        false
    }

    /// Appends an occurrence of the parameter at `index`, or of an unassigned token for `None`.
    #[inline(never)]
    pub(super) fn push_occurrence(&mut self, index: Option<ParamIndex>) -> &mut Occurrence {
        self.parsed.occurrences.push_mut(Occurrence {
            param: index,
            tokens: Tokens::default(),
            depth: self.stack.depth() as u8,
            negated: false,
            accepts_more: false,
            has_attached_value: false,
            is_json: false,
            secrecy: Secrecy::Public,
            position: self.position,
            status: OccurrenceStatus::Kept,
            file_line: self.tokens.file_line(),
        })
    }

    /// Appends `token` to the last occurrence.
    #[inline(never)]
    pub(super) fn push_token(&mut self, token: OsString, secrecy: Secrecy) {
        if let Some(occurrence) = self.parsed.occurrences.last_mut() {
            occurrence.secrecy = occurrence.secrecy.max(secrecy);
            occurrence.tokens.push(token);
        }
    }

    /// Records `token` for later assignment to a positional argument.
    #[inline(never)]
    pub(super) fn push_positional(&mut self, token: OsString) {
        self.positionals.count += 1;
        self.positionals.is_indeterminate |= self.follows_unknown();
        self.push_occurrence(None);
        let min = if self.is_secret_missing { Secrecy::BesideSecret } else { Secrecy::Public };
        self.push_token(token, self.after_option.secrecy().max(min));
        if self.capacity.trailing && self.has_list_started() {
            self.tokens.state = LexState::Trailing;
        }
    }

    pub(super) fn has_list_started(&self) -> bool {
        self.capacity.before_list.is_some_and(|before| self.positionals.count > before)
    }

    pub(super) fn follows_unknown(&self) -> bool {
        matches!(self.after_option, AfterOption::Unknown | AfterOption::MistypedSecret)
    }

    /// The secrecy of a `token` consumed as a value. After `--`, or as another option's value, a
    /// secret option's name still contains or precedes a secret.
    #[inline(never)]
    pub(super) fn detect_secret(&mut self, token: &OsStr) -> Secrecy {
        if !self.stack.has_secrets() {
            return Secrecy::Public;
        }
        let Some((_, end)) = find_secret_option_in(self.stack, token.as_encoded_bytes()) else {
            // A JSON object may contain a secret, and the shell splits an unquoted one.
            if self.after_option == AfterOption::Nothing
                && token.as_encoded_bytes().starts_with(b"{")
            {
                self.after_option = AfterOption::AttachedSecret;
            }
            return Secrecy::Public;
        };
        self.after_option =
            if end == token.len() { AfterOption::Secret } else { AfterOption::AttachedSecret };
        Secrecy::Secret
    }

    pub(super) fn resembles_secret(&self, token: &OsStr) -> bool {
        self.stack.has_secrets() && resembles_secret_name(self.stack, token.as_encoded_bytes())
    }

    /// Records the error that `make` builds, unless errors are currently suppressed.
    #[cold]
    pub(super) fn report(&mut self, make: impl FnOnce(&Self) -> Fault) {
        self.report_at(self.tokens.file_line(), make);
    }

    /// Like [`report`](Self::report), for an error in a token other than the last one read.
    #[cold]
    pub(super) fn report_at(&mut self, line: Option<FileLine>, make: impl FnOnce(&Self) -> Fault) {
        if self.is_recording_errors() {
            self.push_error(make(self), line);
        }
    }

    #[inline(never)]
    pub(super) fn is_recording_errors(&self) -> bool {
        !self.is_aborted && self.mode == MatchMode::Whole && self.parsed.faults.len() < MAX_ERRORS
    }

    #[inline(never)]
    pub(super) fn push_error(&mut self, mut error: Fault, file_line: Option<FileLine>) {
        error.depth = error.depth.or(Some(self.stack.depth()));
        let error = self.parsed.prepend_file_line(error, file_line);
        self.parsed.faults.push(error);
    }
}
