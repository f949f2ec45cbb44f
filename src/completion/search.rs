//! Finds the candidates at the cursor that can still lead to a valid command line.

use std::ffi::OsString;

use super::candidates::{Candidate, Completions, PathCompletion};
use super::feasibility::{Feasibility, FixedValues};
use crate::code_size::sorting;
use crate::error::Error;
use crate::host::Host;
use crate::key::index::{ParamIndex, PerParam};
use crate::model::{Command, CommandStack, ParamSpec, SubcommandKind};
use crate::parser::{
    CursorContext, ExpectedValue, NameLookup, ParsedArgs, RawValues, is_option_for_default,
    match_to_cursor,
};
use crate::resolve::Resolver;
use crate::text::prose::first_paragraph;

/// Completes the last of `args`.
pub(crate) fn complete(
    command: Command,
    host: &Host,
    args: Vec<OsString>,
) -> Result<Completions, Error> {
    complete_before(command, host, args, &[])
}

/// Completes the last of `args`, on a command line that continues with `following`.
pub(super) fn complete_before(
    command: Command,
    host: &Host,
    mut args: Vec<OsString>,
    following: &[OsString],
) -> Result<Completions, Error> {
    let mut stack = CommandStack::new(command)?;
    let token = args.pop().unwrap_or_default();
    let token = &*token.to_string_lossy();
    let (mut parsed, cursor) = match_to_cursor(&mut stack, args, token, following)?;
    let mut raw_values = parsed.collect_raw_values(&stack);

    // The token may also be the first argument of the default subcommand, unless a positional
    // argument of the parent takes it.
    let may_fall_back = matches!(
        cursor,
        CursorContext::OptionName { claimed: false, .. }
            | CursorContext::Positional { argument: None, subcommands: true, .. }
    );
    let default = stack.last().find_subcommand_by_kind(SubcommandKind::Default);
    let Some(default) = default.filter(|_| may_fall_back) else {
        return search_command(&stack, host, raw_values, cursor, token);
    };
    let mut completions = search_command(&stack, host, raw_values.clone(), cursor, token)?;

    let parent_depth = stack.depth();
    stack.enter_subcommand(default)?;
    let after_dashes = matches!(cursor, CursorContext::Positional { after_dashes: true, .. });
    let preceding = if after_dashes { vec!["--".into()] } else { Vec::new() };
    let (mut parsed, cursor) = match_to_cursor(&mut stack, preceding, token, following)?;
    let mut own_values = parsed.collect_raw_values(&stack);
    raw_values.grow_to(stack.end(), RawValues::default);
    for index in stack.last_frame().indices() {
        raw_values[index] = std::mem::take(&mut own_values[index]);
    }
    let mut fallback = search_command(&stack, host, raw_values, cursor, token)?;
    if !after_dashes {
        while stack.depth() > parent_depth {
            stack.leave_subcommand(Ok(()));
        }
        remove_parent_options(&mut stack, &mut fallback);
    }
    merge_fallback(&mut completions, fallback);
    Ok(completions)
}

/// Removes from `fallback`, the completions of the last command's default subcommand, each token
/// that an option of the last command claims.
fn remove_parent_options(stack: &mut CommandStack, fallback: &mut Completions) {
    let mut is_claimed = |token: &str| {
        NameLookup(stack).looks_like_option(token.as_ref())
            && !is_option_for_default(stack, token.as_ref())
    };
    fallback.candidates.retain(|candidate| !is_claimed(candidate.value()));
    // After `=`, the rest of the token cannot change which command claims it.
    if fallback.head.contains('=') && is_claimed(&fallback.head) {
        *fallback = Completions::default();
    }
}

/// Adds `fallback` to `completions`, unless their candidates replace different parts of the token.
fn merge_fallback(completions: &mut Completions, mut fallback: Completions) {
    if fallback.head == completions.head || completions.candidates.is_empty() {
        completions.candidates.append(&mut fallback.candidates);
        remove_duplicates(&mut completions.candidates);
        if completions.paths.is_none() {
            (completions.paths, completions.patterns) = (fallback.paths, fallback.patterns);
        }
        completions.head = fallback.head;
    }
}

fn remove_duplicates(candidates: &mut Vec<Candidate>) {
    sorting::remove_duplicates(candidates, |a, b| a.value().cmp(b.value()));
}

/// Completes `token` in the last command of `stack`.
fn search_command(
    stack: &CommandStack,
    host: &Host,
    raw_values: PerParam<RawValues>,
    cursor: CursorContext,
    token: &str,
) -> Result<Completions, Error> {
    let mut search = CandidateSearch {
        stack,
        host,
        token,
        cursor,
        is_on_command_line: mark_command_line_params(stack, &raw_values, cursor),
        completions: Completions::default(),
        receivers: Vec::new(),
        value_param: None,
    };
    let mut fixed = FixedValues::new(stack, &raw_values, &search.is_on_command_line);
    let mut values =
        Resolver::new(stack, host, ParsedArgs::default()).resolve_leniently(raw_values);
    fixed.swap_with(&mut values);
    let mut subcommands = search.add_feasible(&mut Feasibility::new(stack, &fixed, &values)?);
    fixed.swap_with(&mut values);

    // The order is declared values, subcommands, then computed values.
    search.remove_unlisted_values(0, &mut values);
    search.completions.candidates.append(&mut subcommands);
    let computed_start = search.completions.candidates.len();
    search.add_computed_values(&values);
    search.remove_unlisted_values(computed_start, &mut values);
    search.remove_option_lookalikes();
    // The registry keeps names unique, but values have several sources.
    if search.get_receiver().is_some() {
        remove_duplicates(&mut search.completions.candidates);
    }
    Ok(search.completions)
}

/// Marks each parameter that the command line gives, except the one whose value is at the `cursor`.
fn mark_command_line_params(
    stack: &CommandStack,
    raw_values: &PerParam<RawValues>,
    cursor: CursorContext,
) -> PerParam<bool> {
    let mut is_given = stack.new_table(|| false);
    for (index, _) in raw_values.entries().filter(|(_, raw)| raw.count > 0) {
        stack.declarations(index).for_each(|other| is_given[other] = true);
    }
    if let CursorContext::Value { awaiting: ExpectedValue::Value { index, .. }, .. } = cursor {
        stack.declarations(index).for_each(|other| is_given[other] = false);
        stack.namesakes(index).for_each(|other| is_given[other] = false);
    }
    is_given
}

/// The state of one search. [`names`](super::names) and [`values`](super::values) add its candidates.
pub(super) struct CandidateSearch<'a> {
    pub stack: &'a CommandStack,
    pub host: &'a Host,
    pub token: &'a str,
    pub cursor: CursorContext,
    pub is_on_command_line: PerParam<bool>,
    pub completions: Completions,
    /// The declarations that may convert the value at the cursor.
    pub receivers: Vec<ParamIndex>,
    /// The declaration whose completer and hints apply to the value at the cursor.
    pub value_param: Option<&'a ParamSpec>,
}

impl<'a> CandidateSearch<'a> {
    /// Adds the declared options and values that the constraints allow, and returns the subcommands.
    fn add_feasible(&mut self, feasibility: &mut Feasibility<'_>) -> Vec<Candidate> {
        let stack = self.stack;
        match self.cursor {
            CursorContext::UnknownSubcommand => {}
            CursorContext::External => self.completions.paths = Some(PathCompletion::Files),
            CursorContext::OptionName { subcommands, .. } => {
                self.add_options(feasibility);
                if subcommands {
                    return self.list_subcommands(feasibility);
                }
            }
            CursorContext::Positional { argument, subcommands, after_dashes, .. } => {
                if let Some((index, part)) = argument.filter(|it| !stack.is_param_hidden(it.0)) {
                    self.receivers.push(index);
                    self.add_values(feasibility, index, part, 0);
                }
                // After `--`, a default or external subcommand receives even a subcommand's name.
                let entries = &stack.subcommand_owner().subcommands;
                let is_claimed =
                    after_dashes && entries.iter().any(|it| it.kind != SubcommandKind::Named);
                if subcommands && !is_claimed && self.completions.head.is_empty() {
                    return self.list_subcommands(feasibility);
                }
            }
            CursorContext::Value { awaiting: ExpectedValue::Shell, start, .. } => {
                self.add_shells(start)
            }
            CursorContext::Value {
                awaiting: ExpectedValue::Value { index, part }, start, ..
            } => {
                for namesake in stack.namesakes(index) {
                    self.add_values(feasibility, namesake, part, start);
                    if feasibility.allows(namesake, |lits| lits.enabled) {
                        self.receivers.push(namesake);
                    }
                }
            }
        }
        Vec::new()
    }

    /// The parameter to which the matcher assigns the token.
    pub(super) fn get_receiver(&self) -> Option<ParamIndex> {
        match self.cursor {
            CursorContext::Positional { argument: Some((index, _)), .. }
            | CursorContext::Value { awaiting: ExpectedValue::Value { index, .. }, .. } => {
                Some(index)
            }
            _ => None,
        }
    }

    /// Removes each value that the parser would read as an option.
    fn remove_option_lookalikes(&mut self) {
        let (stack, receiver) = (self.stack, self.get_receiver());
        if let CursorContext::Positional { literal: false, .. }
        | CursorContext::Value { literal: false, .. } = self.cursor
        {
            self.completions.candidates.retain(|candidate| {
                let token = candidate.value().as_ref();
                !NameLookup(stack).looks_like_option(token)
                    || receiver.is_some_and(|index| stack.param(index).claims_number(token))
            });
        }
    }

    /// A candidate for one part of the token. `suffix` is the delimiter if more parts are required.
    pub(super) fn create_candidate(&self, value: &str, suffix: &str, help: &str) -> Candidate {
        let mut candidate = Candidate::new([&self.completions.head, value, suffix].concat());
        candidate.is_partial = !suffix.is_empty();
        if help.is_empty() {
            return candidate;
        }
        let settings = self.stack.settings(self.stack.depth());
        candidate.with_description(settings.format_summary(first_paragraph(help)))
    }

    pub(super) fn add_candidate(&mut self, value: &str, suffix: &str, help: &str) {
        self.completions.candidates.push(self.create_candidate(value, suffix, help));
    }
}
