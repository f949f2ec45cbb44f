//! The matcher's output: every occurrence in order, and the raw values of each parameter.

use std::ffi::{OsStr, OsString};

use super::Secrecy;
use crate::code_size::drops::SharedDrop;
use crate::error::Fault;
use crate::host::Host;
use crate::i18n::messages;
use crate::key::index::{ParamIndex, PerParam};
use crate::model::hooks::HookId;
use crate::model::{CommandStack, Completeness, ParamKind, ParamSpec};
use crate::value::Tokens;

/// One use of an option, or one token of a positional argument. A list that ends the command line
/// may hold all of its tokens in one occurrence.
#[derive(Clone)]
pub(crate) struct Occurrence {
    /// `None` for a positional token that is assigned to no argument.
    pub param: Option<ParamIndex>,
    /// Empty for a flag, and for an option given without its optional value.
    pub tokens: Tokens,
    /// The depth of the command in whose arguments the occurrence appears.
    pub depth: u8,
    /// The flag was given by its negated name.
    pub negated: bool,
    /// The option would have consumed more tokens, had there been any.
    pub accepts_more: bool,
    /// The first value is attached to the option's name.
    pub has_attached_value: bool,
    /// The occurrence is a member of JSON input, so `tokens` is the whole value, split into items.
    pub is_json: bool,
    pub secrecy: Secrecy,
    /// The position of the first token.
    pub position: Position,
    pub status: OccurrenceStatus,
    /// The location of the first token, if it came from a response file.
    pub file_line: Option<FileLine>,
}

impl Occurrence {
    /// The tokens that `param` would have if this were its only occurrence.
    pub(crate) fn to_raw_tokens(&self, param: &ParamSpec) -> Tokens {
        let mut raw_values = RawValues::default();
        raw_values.add(param, self.tokens.clone());
        raw_values.tokens
    }
}

/// An index into [`ParsedArgs::typed`].
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Position(pub(super) u32);

impl Position {
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// One token as it was read. The lines of a response file replace its `@file` token.
#[derive(Clone)]
pub(crate) struct TypedToken {
    pub token: OsString,
    pub role: TokenRole,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum TokenRole {
    /// Part of an occurrence.
    Matched,
    /// The `--` that ends the options of the command at this depth.
    Dashes(u8),
    /// The name of the command at this depth.
    Command(u8),
}

/// A line of a response file, formatted by [`ParsedArgs::format_file_line`].
#[derive(Clone, Copy)]
pub(crate) struct FileLine {
    /// An index into [`ParsedArgs::files`].
    pub file: u32,
    /// Counted from 1.
    pub line: u32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum OccurrenceStatus {
    Kept,
    /// Replaced by a later occurrence of the same option.
    Replaced,
    /// Overridden under `last_wins` by a later occurrence of the parameter `by`.
    Overridden {
        by: ParamIndex,
    },
}

/// The combined occurrences of one parameter.
#[derive(Clone, Default)]
pub(crate) struct RawValues {
    /// The tokens of every kept occurrence.
    pub tokens: Tokens,
    /// The number of kept occurrences.
    pub count: usize,
    /// The declaration that matched the last kept occurrence.
    pub declaration: Option<ParamIndex>,
    /// The flag was last given by its negated name.
    pub negated: bool,
    /// An error left the intended value unknown, so follow-on errors are suppressed.
    pub indeterminate: bool,
    pub secrecy: Secrecy,
    /// The parameter that overrode the last overridden occurrence.
    pub overridden_by: Option<ParamIndex>,
    /// The tokens are those of a [JSON occurrence](Occurrence::is_json).
    pub is_json: bool,
}

/// Output that the user requested instead of a parse. Each `usize` is a command's depth.
#[derive(Clone)]
pub(crate) enum OutputRequest {
    Help(usize, NameLength),
    /// The command received no arguments, and shows help in that case.
    HelpForNoArgs(usize),
    Version(usize, NameLength),
    /// A completion script, for the shell with this name.
    Script(OsString),
}

impl OutputRequest {
    /// Whether this is the help for no arguments, and an environment variable counts as an argument.
    pub(crate) fn is_satisfied_by_env(&self, stack: &CommandStack, host: &Host) -> bool {
        let &OutputRequest::HelpForNoArgs(depth) = self else { return false };
        let frame = &stack.frames[depth];
        let is_set = |index: ParamIndex| {
            let param = stack.param(index);
            (index >= frame.start || param.scope.global)
                && param.sources.env.iter().any(|name| param.read_env(host, name).is_some())
        };
        frame.syntax.variables_are_args
            && (frame.command.subcommands.is_empty() || frame.command.subcommand_optional)
            && frame.indices_from_root().any(is_set)
    }
}

/// Whether output was requested by a short name (`-h`) or a long one (`--help`, `help`).
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum NameLength {
    Short,
    Long,
}

/// The value that a token after the end of the input would supply.
#[derive(Clone, Copy)]
pub(crate) enum ExpectedValue {
    /// Token number `part` of the value of the parameter at `index`.
    Value {
        index: ParamIndex,
        part: usize,
    },
    Shell,
}

#[derive(Clone, Default)]
pub(crate) struct ParsedArgs {
    pub occurrences: SharedDrop<Vec<Occurrence>>,
    /// Every token, kept only if a prompt may need a replay.
    pub typed: SharedDrop<Vec<TypedToken>>,
    /// The number of positional tokens in the last occurrence beyond its first.
    pub extra_token_count: usize,
    /// The parameters that are [indeterminate](RawValues::indeterminate).
    pub indeterminate: Vec<ParamIndex>,
    /// The tokens that no argument consumed, under `allow_extra_args`.
    pub extra: SharedDrop<Vec<OsString>>,
    /// An external subcommand and its arguments.
    pub external: SharedDrop<Vec<OsString>>,
    pub faults: SharedDrop<Vec<Fault>>,
    /// The error of each JSON occurrence that has the wrong shape for its parameter.
    #[cfg(feature = "json")]
    pub invalid_json_values: SharedDrop<Vec<(ParamIndex, Fault)>>,
    pub request: Option<OutputRequest>,
    pub completeness: Completeness,
    /// The depth of the last explicitly named command. Deeper commands are default subcommands.
    pub named_depth: usize,
    /// The depth at which the wizard started, if it ran. It selected the deeper commands.
    pub wizard_depth: Option<usize>,
    /// The names of the response files that were read, escaped.
    pub files: Vec<String>,
}

impl ParsedArgs {
    /// Moves the tokens of kept occurrences to their parameters, and marks replaced occurrences.
    pub(crate) fn collect_raw_values(&mut self, stack: &CommandStack) -> PerParam<RawValues> {
        let mut all = stack.new_table(RawValues::default);
        for &index in &self.indeterminate {
            all[stack.primary_index(index)].indeterminate = true;
        }
        // The last occurrence of a single-valued option wins, so the scan runs backward.
        for occurrence in self.occurrences.iter_mut().rev() {
            let Some(index) = occurrence.param else { continue };
            let values = &mut all[stack.primary_index(index)];
            // Occurrences of two declarations of a shared global add up only in a list or a count.
            let accumulates = |last: ParamIndex| match last == index {
                true => stack.param(index).accumulates(),
                false => stack.declarations(index).any(|at| stack.param(at).is_list_or_count()),
            };
            if let OccurrenceStatus::Overridden { by } = occurrence.status {
                values.overridden_by.get_or_insert(by);
            } else if values.declaration.is_some_and(|last| !accumulates(last)) {
                occurrence.status = OccurrenceStatus::Replaced;
            } else {
                values.count += 1;
                values.declaration.get_or_insert(index);
                values.negated = occurrence.negated;
                values.secrecy = values.secrecy.max(occurrence.secrecy);
            }
        }
        for occurrence in self.occurrences.iter_mut() {
            if let (Some(index), OccurrenceStatus::Kept) = (occurrence.param, occurrence.status) {
                // `find_file_line` needs the tokens to locate an error in a response file.
                let tokens = match self.files.is_empty() {
                    true => std::mem::take(&mut occurrence.tokens),
                    false => occurrence.tokens.clone(),
                };
                let values = &mut all[stack.primary_index(index)];
                if occurrence.is_json {
                    (values.tokens, values.is_json) = (tokens, true);
                } else {
                    values.add(stack.param(index), tokens);
                }
            }
        }
        if stack.hooks().contains(HookId::Conditions) {
            for index in stack.indices().filter(|&index| stack.first_namesake(index) != index) {
                // JSON input has an occurrence for each namesake.
                if !all[index].is_json {
                    all[index] = all[stack.first_namesake(index)].clone();
                }
            }
        }
        all
    }

    /// The response file line, if any, that gave `text` to the parameter at `index`.
    #[cold]
    pub(crate) fn find_file_line(&self, index: ParamIndex, text: &OsStr) -> Option<FileLine> {
        let text = text.as_encoded_bytes();
        let is_equal = |token: &OsString| token.as_encoded_bytes() == text;
        let contains_text = |token: &OsString| {
            let mut parts = token.as_encoded_bytes().split(|byte| !byte.is_ascii_alphanumeric());
            parts.any(|part| part == text)
        };
        let is_own =
            |it: &&Occurrence| it.param == Some(index) && it.status == OccurrenceStatus::Kept;
        let own = || self.occurrences.iter().filter(is_own);
        let find = |test: &dyn Fn(&OsString) -> bool| own().find(|it| it.tokens.iter().any(test));
        let only = own().next().filter(|_| own().count() == 1);
        find(&is_equal).or_else(|| find(&contains_text)).or(only)?.file_line
    }

    /// The index of the first typed token, other than `--`, of the command at `depth` or deeper.
    pub(crate) fn first_token_index(&self, depth: usize) -> Option<usize> {
        let is_name = |typed: &TypedToken| matches!(typed.role, TokenRole::Command(at) if usize::from(at) >= depth);
        let first = self.occurrences.iter().find(|it| usize::from(it.depth) >= depth);
        let name = self.typed.iter().position(is_name);
        first.map(|occurrence| occurrence.position.index()).into_iter().chain(name).min()
    }

    /// `build.args:2`.
    pub(crate) fn format_file_line(&self, file_line: FileLine) -> String {
        format!("{}:{}", self.files[file_line.file as usize], file_line.line)
    }

    /// Prefixes the message of `error` with `file_line`, if there is one.
    #[cold]
    pub(crate) fn prepend_file_line(&self, mut error: Fault, file_line: Option<FileLine>) -> Fault {
        if let Some(file_line) = file_line {
            error.message = messages::in_place(&self.format_file_line(file_line), &error.message);
        }
        error
    }

    /// Marks the parameter at `index` as [indeterminate](RawValues::indeterminate).
    #[cold]
    pub(crate) fn mark_indeterminate(&mut self, index: ParamIndex) {
        if !self.indeterminate.contains(&index) {
            self.indeterminate.push(index);
        }
    }

    /// Expands the paths that are attached to an option's name, follow a delimiter, come from a
    /// response file or are a bare value.
    pub(super) fn expand_home(&mut self, stack: &CommandStack, host: &Host) {
        // Each token of a positional tuple is a separate occurrence.
        let (mut positional, mut next_index) = (None, 0);
        for occurrence in self.occurrences.iter_mut() {
            let param = occurrence.param.map(|index| stack.param(index));
            let Some(param) = param.filter(|param| param.has_paths()) else { continue };
            let mut first_index = 0;
            if param.kind == ParamKind::Argument {
                first_index = if positional == occurrence.param { next_index } else { 0 };
                (positional, next_index) =
                    (occurrence.param, first_index + occurrence.tokens.len());
            }
            if occurrence.tokens.is_empty()
                && let Some(bare) = param.list_bare_tokens()
            {
                occurrence.tokens = bare;
                param.expand_home_in_all(&mut occurrence.tokens, host);
                continue;
            }
            for (offset, token) in occurrence.tokens.iter_mut().enumerate() {
                let is_attached = offset == 0 && occurrence.has_attached_value;
                let is_from_shell = occurrence.file_line.is_none() && !is_attached;
                param.expand_home(token, first_index + offset, is_from_shell, host);
            }
        }
    }
}

impl RawValues {
    /// Appends the tokens of one occurrence.
    pub(crate) fn add(&mut self, param: &ParamSpec, mut tokens: Tokens) {
        // A positional argument's tokens arrive one at a time, and are never grouped by occurrence.
        let is_grouped = param.value.is_grouped && param.kind != ParamKind::Argument;
        if matches!(param.kind, ParamKind::Flag | ParamKind::Counter) && tokens.is_empty() {
            return;
        }
        if tokens.is_empty()
            && let Some(bare) = param.list_bare_tokens()
        {
            tokens = bare;
        }
        if is_grouped {
            self.tokens.push_item(tokens);
        } else if self.tokens.is_empty() {
            self.tokens = tokens;
        } else {
            tokens.iter_mut().for_each(|token| self.tokens.push(std::mem::take(token)));
        }
    }
}
