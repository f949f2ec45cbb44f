//! Errors for unknown options and unexpected arguments, with suggestions.

use std::cell::Cell;
use std::ffi::OsStr;
use std::ops::Range;

use super::lookup::{NameLookup, NameTarget};
use super::matcher::{AfterOption, Matcher, UnknownOption};
use super::options::create_token_error;
use super::secrecy::{measure_safe_prefix, redact_token};
use crate::error::{Fault, FaultKind, ParamLabel};
use crate::i18n::{Message, messages};
use crate::key::index::ParamIndex;
use crate::model::{BuiltinOption, CommandStack, SubcommandKind};
use crate::text::similar::Suggester;
use crate::text::{ansi, push_separated};
use crate::value::ValueKind;

/// The maximum number of subcommands that are defined to find a nested subcommand for a suggestion.
const MAX_PROBED_SUBCOMMANDS: usize = 32;

impl UnknownOption {
    /// The name up to any white space, since it may have come in one pair of quotes with its value.
    fn bare_name(&self) -> &[u8] {
        self.name.split(u8::is_ascii_whitespace).next().unwrap_or_default()
    }

    /// Whether only white space follows the name, as it may on a line of a response file.
    fn has_trailing_space(&self) -> bool {
        self.name != self.bare_name() && self.name.trim_ascii_end() == self.bare_name()
    }

    /// The nearest command on `stack` that has a visible option of this name, and that option.
    fn find_owner(&self, stack: &CommandStack) -> Option<(usize, ParamIndex)> {
        let mut depths = (self.depth..stack.frames.len()).chain((0..self.depth).rev());
        depths.find_map(|depth| {
            let (index, _) = stack.find_declared_option(depth, self.bare_name())?;
            (!stack.is_param_hidden(index)).then_some((depth, index))
        })
    }

    /// The parameter that the user probably meant.
    fn find_intended(&self, stack: &CommandStack) -> Option<ParamIndex> {
        self.find_owner(stack).map(|(_, index)| index).or(self.similar_param)
    }
}

impl Matcher<'_> {
    /// Reports the unknown option `name`. `whole` is the token that contains it, up to any `=`.
    #[cold]
    pub(super) fn report_unknown_option(&mut self, name: &[u8], whole: &[u8], may_take_next: bool) {
        if may_take_next && self.request_parent_version(name) {
            return;
        }
        let before = self.after_option;
        self.after_option = AfterOption::unknown_if(may_take_next);
        if before == AfterOption::MistypedSecret || !self.is_recording_errors() {
            return;
        }
        let (error_index, depth) = (self.parsed.faults.len(), self.stack.depth());
        let file_line = self.tokens.file_line();
        let (suggestion, similar_param) = self.suggest_option(whole);
        let (name, whole) = (name.to_vec(), whole.to_vec());
        let unknown =
            UnknownOption { error_index, depth, name, whole, suggestion, similar_param, file_line };
        let intended = unknown.find_intended(self.stack);
        // The placeholder keeps the errors in the order of their tokens.
        self.report(|_| Fault::new(FaultKind::UnknownOption, Message::default()));
        self.unknown_options.push(unknown);
        if self.stack.command(0).subcommands.is_empty() {
            self.describe_unknown_options();
        }
        if let Some(index) = intended {
            self.mark_indeterminate_if_absent(index);
            if self.stack.param(index).secret {
                self.after_option = match may_take_next {
                    true => AfterOption::MistypedSecret,
                    false => AfterOption::AttachedSecret,
                };
            }
        }
    }

    /// Keeps the suggested option at `index` from also being reported as missing.
    fn mark_indeterminate_if_absent(&mut self, index: ParamIndex) {
        if !self.parsed.occurrences.iter().any(|found| found.param == Some(index)) {
            self.parsed.mark_indeterminate(index);
        }
    }

    /// Builds the error of each unknown option. It waits for the subcommands, which may own one.
    pub(super) fn describe_unknown_options(&mut self) {
        for unknown in std::mem::take(&mut *self.unknown_options) {
            let (intended, position) = (unknown.find_intended(self.stack), unknown.error_index);
            let error = self.create_unknown_option_error(&unknown);
            self.parsed.faults[position] = self.parsed.prepend_file_line(error, unknown.file_line);
            intended.into_iter().for_each(|index| self.mark_indeterminate_if_absent(index));
        }
    }

    /// Suggests the current command's names that resemble `token`. Also returns the parameter that
    /// has the most similar one.
    fn suggest_option(&self, token: &[u8]) -> (Message, Option<ParamIndex>) {
        let mut suggester = Suggester::new(token);
        let mut similar_param = None;
        for known in self.lookup().option_names(self.stack.depth()) {
            if known.visible && suggester.consider(known.text) {
                similar_param = match known.target {
                    NameTarget::Param { index, .. } => Some(index),
                    _ => None,
                };
            }
        }
        for known in &self.lookup().subcommand_names() {
            if known.visible && known.text.starts_with('-') && suggester.consider(known.text) {
                similar_param = None;
            }
        }
        (messages::format_suggestion(&suggester), similar_param)
    }

    fn create_unknown_option_error(&self, unknown: &UnknownOption) -> Fault {
        let stack = &*self.stack;
        let (owner, suggestion) = (unknown.find_owner(stack), &unknown.suggestion);
        let could_be_positional = unknown.depth == stack.depth()
            && self.positionals.count < self.capacity.max
            && stack.settings(unknown.depth).has_modern_style();
        let hint = match owner {
            None => match self.capacity.after_dashes {
                // An option that resembles no known one may be meant for the program after `--`.
                Some(index) if suggestion.is_empty() && unknown.depth == stack.depth() => {
                    messages::goes_after_dashes(&stack.param(index).label())
                }
                None if suggestion.is_empty() && could_be_positional => {
                    messages::pass_after_dashes()
                }
                _ => suggestion.clone(),
            },
            Some(_) if unknown.has_trailing_space() => messages::remove_trailing_space(),
            Some((depth, _)) if depth == unknown.depth => {
                messages::split_word(&ansi::escape_input_bytes(unknown.bare_name()))
            }
            Some((depth, _)) if depth < unknown.depth => {
                messages::belongs_to_parent(&stack.command_path(depth))
            }
            Some((depth, _)) => {
                messages::belongs_to_subcommand(&stack.command(depth).metadata.name)
            }
        };
        // `-verbose` is more likely one long name than a cluster with one bad letter.
        let name =
            if owner.is_some() || suggestion.is_empty() { &unknown.name } else { &unknown.whole };
        let shown = redact_token(stack, name);
        let message = messages::unknown_option(&shown).then(&hint);
        let safe_name = &name[..measure_safe_prefix(stack, name)];
        let mut error = create_token_error(FaultKind::UnknownOption, message, safe_name);
        error.depth = Some(unknown.depth);
        error.with_param(ParamLabel { id: None, label: shown })
    }

    /// A hint for the unassigned `token` after occurrence `previous`. The token may be an optional
    /// value that must be attached, or a built-in option without its dashes.
    pub(super) fn format_positional_hint(&self, token: &OsStr, previous: Option<usize>) -> Message {
        let bare =
            previous.map(|at| &self.parsed.occurrences[at]).filter(|found| found.tokens.is_empty());
        let option = bare.and_then(|found| found.param).map(|index| self.stack.param(index));
        if let Some(option) = option.filter(|param| param.value_is_optional()) {
            let value = self.redact(token);
            return messages::attach_this_value(&option.label(), &value);
        }
        for builtin in BuiltinOption::ALL {
            for name in builtin.list_names(self.stack, self.stack.depth()).iter() {
                if !name.hidden && !name.is_short() && token == name.without_dashes() {
                    return messages::did_you_mean(&messages::quoted(&ansi::escape(&name.text)));
                }
            }
        }
        Message::default()
    }

    /// A hint to quote the value of the text option that precedes the positional tokens up to
    /// occurrence `end`. It does not show that value.
    pub(super) fn format_quoting_hint(&self, end: usize) -> Message {
        let mut preceding = self.parsed.occurrences[self.positionals.start..end].iter().rev();
        let option = preceding.find_map(|occurrence| {
            let param = self.stack.param(occurrence.param?);
            param.is_option().then_some((param, occurrence.tokens.len()))
        });
        match option {
            Some((param, 1))
                if matches!(param.value.reader.kind, ValueKind::Text | ValueKind::Path)
                    && param.value.reader.choices.is_empty() =>
            {
                messages::quote_value(&param.label())
            }
            _ => Message::default(),
        }
    }

    /// An error about `token`, which is attached only if all of it is safe to show.
    pub(super) fn create_error(&self, kind: FaultKind, message: Message, token: &OsStr) -> Fault {
        let error = Fault::new(kind, message);
        let is_safe = measure_safe_prefix(self.stack, token.as_encoded_bytes()) == token.len();
        if is_safe { error.with_token(token) } else { error }
    }

    /// Escapes `token` for an error message, and masks any secret in it.
    pub(super) fn redact(&self, token: &OsStr) -> String {
        redact_token(self.stack, token.as_encoded_bytes())
    }

    /// Suggests the subcommands that resemble `token`, from the commands at `depths`.
    pub(super) fn suggest_subcommand(&self, depths: Range<usize>, token: &OsStr) -> Message {
        let mut suggester = Suggester::new(token.as_encoded_bytes());
        for depth in depths {
            for name in &self.lookup().subcommand_names_at(depth) {
                // Inside a default subcommand, a parent's exact name is misplaced, not mistyped.
                if name.visible && (depth == self.stack.depth() || token != name.text) {
                    suggester.consider(name.text);
                }
            }
        }
        messages::format_suggestion(&suggester)
    }
}

/// Suggests the command named exactly `token` among the subcommands of the ancestors, and
/// among those of the last command's subcommands, which it has to define.
pub(super) fn suggest_other_level(stack: &mut CommandStack, token: &OsStr) -> Message {
    let paths = Cell::new(Vec::new());
    let search = |stack: &CommandStack, depth| {
        for name in &NameLookup(stack).subcommand_names_at(depth) {
            if name.visible && name.target != NameTarget::HelpCommand && token == name.text {
                let (mut path, mut found) = (stack.command_path(depth), paths.take());
                push_separated(&mut path, " ", name.text);
                found.push(messages::quoted(&ansi::escape(&path)));
                paths.set(found);
            }
        }
    };
    (0..stack.subcommand_owner_depth(stack.depth())).for_each(|depth| search(stack, depth));
    let count = stack.last().subcommands.len();
    // A link of a chain has no subcommands.
    if count <= MAX_PROBED_SUBCOMMANDS && stack.last().chain.is_none() {
        for index in 0..count {
            let entry = &stack.last().subcommands[index];
            if !entry.hidden && entry.kind != SubcommandKind::External {
                stack.probe_subcommand(index, &|stack| {
                    search(stack, stack.depth());
                    true
                });
            }
        }
    }
    match &paths.take()[..] {
        [] => Message::default(),
        paths => messages::did_you_mean(&messages::join_series(paths, messages::list_or)),
    }
}
