//! Resolves option and subcommand names, for both the matcher and completion.
//!
//! An exact name takes precedence over a normalized name, and a normalized name over a prefix.
//! Among options the nearest declaration wins, and a declared name shadows a built-in one.

use std::ffi::OsStr;

use super::tokenizer::{get_char_at, get_option_name, write_short_name};
use crate::i18n::{Message, messages};
use crate::key::index::ParamIndex;
use crate::model::{BuiltinOption, CommandStack, ParamKind, RegistryTarget, SubcommandKind};
use crate::text::ansi;
use crate::value::MAX_TOKENS;

/// The name of the subcommand that `help_subcommand` adds.
pub(crate) const HELP_COMMAND: &str = "help";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum NameTarget {
    Param { index: ParamIndex, negated: bool },
    Builtin(BuiltinOption),
    Subcommand(usize),
    HelpCommand,
}

/// A name that a command accepts.
#[derive(Clone, Copy)]
pub(crate) struct AcceptedName<'a> {
    pub text: &'a str,
    pub target: NameTarget,
    /// Whether suggestions and completion may show the name.
    pub visible: bool,
}

/// How an option-like token matches the known options. The examples have a flag `-q` and an option
/// `-j`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum OptionMatch {
    /// `-qj`, or a long name with or without a value.
    Names,
    /// `-qj4`.
    NamesAndValue,
    /// `-q=4`.
    FlagWithValue,
    /// `-qz`.
    Unknown,
}

/// The target of a name, if any. The error describes an ambiguous prefix.
pub(super) type LookupResult = Result<Option<NameTarget>, Message>;

/// Looks up names in the commands of a stack.
#[derive(Clone, Copy)]
pub(crate) struct NameLookup<'a>(pub &'a CommandStack);

impl<'a> NameLookup<'a> {
    /// Every option name that the command at `depth` accepts: its own, the inherited globals that
    /// it does not shadow, then the built-in ones.
    pub(crate) fn option_names(self, depth: usize) -> Vec<AcceptedName<'a>> {
        let mut names = Vec::with_capacity(16);
        for (frame_depth, frame) in self.0.frames[..=depth].iter().enumerate().rev() {
            let is_own = frame_depth == depth;
            for (index, param) in frame.params().filter(|(_, it)| is_own || it.scope.global) {
                for name in &param.names {
                    // Only a subcommand's option or a namesake can shadow a name.
                    if (is_own && !param.is_conditional())
                        || self.0.find_declared_option(depth, name.text.as_bytes())
                            == Some((index, name.negated))
                    {
                        let visible = !name.hidden && !frame.command.is_param_hidden(param);
                        let target = NameTarget::Param { index, negated: name.negated };
                        names.push(AcceptedName { text: &name.text, target, visible });
                    }
                }
            }
        }
        for builtin in BuiltinOption::ALL {
            for name in builtin.list_names(self.0, depth).iter() {
                let target = NameTarget::Builtin(builtin);
                names.push(AcceptedName { text: &name.text, target, visible: !name.hidden });
            }
        }
        names
    }

    /// Every subcommand name that may follow the current command's arguments: in a link, those of
    /// its chain. A name precedes its aliases.
    pub(crate) fn subcommand_names(self) -> Vec<AcceptedName<'a>> {
        self.subcommand_names_at(self.0.depth())
    }

    pub(crate) fn subcommand_names_at(self, depth: usize) -> Vec<AcceptedName<'a>> {
        let (mut names, depth) = (Vec::new(), self.0.subcommand_owner_depth(depth));
        for (index, entry) in self.0.command(depth).subcommands.iter().enumerate() {
            if entry.kind != SubcommandKind::External {
                let (target, visible) = (NameTarget::Subcommand(index), !entry.hidden);
                names.push(AcceptedName { text: &entry.metadata.name, target, visible });
                for alias in entry.metadata.aliases.iter() {
                    let visible = visible && !alias.hidden;
                    names.push(AcceptedName { text: &alias.text, target, visible });
                }
            }
        }
        if self.has_help_command(depth) {
            let target = NameTarget::HelpCommand;
            names.push(AcceptedName { text: HELP_COMMAND, target, visible: true });
        }
        names
    }

    /// Whether the command at `depth` has the built-in `help` subcommand.
    pub(crate) fn has_help_command(self, depth: usize) -> bool {
        let frame = &self.0.frames[depth];
        let is_enabled = self.0.settings(depth).get(|settings| settings.help_subcommand);
        is_enabled.unwrap_or_else(|| self.0.settings(depth).has_modern_style())
            && frame.command.subcommands.iter().any(|entry| entry.kind != SubcommandKind::External)
            && frame.registry.find(&frame.command, HELP_COMMAND.as_bytes()).is_none()
    }

    /// Finds an option of the current command by its full `name`.
    pub(super) fn find_option(self, name: &[u8]) -> Option<NameTarget> {
        let depth = self.0.depth();
        if let Some((index, negated)) = self.0.find_declared_option(depth, name) {
            return Some(NameTarget::Param { index, negated });
        }
        let named = |&builtin: &BuiltinOption| {
            let declared = builtin.declared_names(self.0, depth);
            declared.iter().any(|known| known.text.as_bytes() == name)
        };
        let builtin = BuiltinOption::ALL.into_iter().find(named).map(NameTarget::Builtin);
        builtin.or_else(|| {
            self.normalizer()?;
            self.find_normalized(name, &self.option_names(depth))
        })
    }

    pub(super) fn find_short_option(self, letter: &str) -> Option<NameTarget> {
        self.find_option(write_short_name(letter, &mut [0; 5]))
    }

    /// Finds the option whose name is all of `token` up to any `=`, if that has several letters.
    pub(super) fn find_single_dash_long(self, token: &OsStr) -> Option<NameTarget> {
        let name = get_option_name(token);
        let is_long = name.len() > 1 + get_char_at(token, 1).map_or(0, str::len);
        is_long.then(|| self.find_option(name))?
    }

    /// Finds a long option of the current command by its `name`, or by a prefix if enabled.
    pub(super) fn find_long(self, name: &[u8]) -> LookupResult {
        match self.find_option(name) {
            None => self.find_by_prefix(name),
            found => Ok(found),
        }
    }

    /// Finds a subcommand of the current command by its `name`, or by a prefix if enabled.
    pub(super) fn find_subcommand(self, name: &[u8]) -> LookupResult {
        match self.find_exact_subcommand(name) {
            None if !name.starts_with(b"-") => self.find_by_prefix(name),
            found => Ok(found),
        }
    }

    /// Finds a subcommand of the current command by its full `name`.
    pub(super) fn find_exact_subcommand(self, name: &[u8]) -> Option<NameTarget> {
        let depth = self.0.subcommand_owner_depth(self.0.depth());
        let frame = &self.0.frames[depth];
        if let Some(RegistryTarget::Subcommand(index)) = frame.registry.find(&frame.command, name) {
            return Some(NameTarget::Subcommand(index));
        } else if name == HELP_COMMAND.as_bytes() && self.has_help_command(depth) {
            return Some(NameTarget::HelpCommand);
        }
        self.normalizer().and_then(|_| self.find_normalized(name, &self.subcommand_names()))
    }

    fn normalizer(self) -> Option<&'a dyn Fn(&str) -> String> {
        self.0.settings(self.0.depth()).get(|settings| settings.normalize.as_deref())
    }

    #[inline(never)]
    fn find_normalized(self, name: &[u8], among: &[AcceptedName<'_>]) -> Option<NameTarget> {
        let normalize = self.normalizer()?;
        let typed = normalize(std::str::from_utf8(name).ok()?);
        among.iter().find(|known| normalize(known.text) == typed).map(|known| known.target)
    }

    /// Finds the only long option or subcommand whose name starts with `prefix`, if enabled.
    fn find_by_prefix(self, prefix: &[u8]) -> LookupResult {
        let syntax = self.0.syntax(self.0.depth());
        let is_long = prefix.starts_with(b"--");
        let is_enabled = if is_long { syntax.long_prefixes } else { syntax.subcommand_prefixes };
        let (prefix, mut names) = match str::from_utf8(prefix) {
            _ if !is_enabled && !syntax.match_prefixes => return Ok(None),
            Ok("" | "--") | Err(_) => return Ok(None),
            Ok(prefix) if is_long => (prefix, self.option_names(self.0.depth())),
            Ok(prefix) => (prefix, self.subcommand_names()),
        };
        names.retain(|name| self.name_starts_with(name.text, prefix));
        let Some(first) = names.first().map(|name| name.target) else { return Ok(None) };
        // `--token-file` is declared after `--token`, and does not make its prefixes ambiguous.
        let is_secret_file = |target: NameTarget| match (first, target) {
            (NameTarget::Param { index: secret, .. }, NameTarget::Param { index, .. }) => {
                self.0.recipient(index) == self.0.primary_index(secret)
            }
            _ => false,
        };
        if names.iter().all(|name| name.target == first || is_secret_file(name.target)) {
            return Ok(Some(first));
        }
        // The names of one target are adjacent, and the first visible one represents it.
        names.retain(|name| name.visible);
        names.dedup_by_key(|name| name.target);
        let mut error = messages::ambiguous_prefix(&ansi::escape_input(prefix.as_ref()));
        if !names.is_empty() {
            let quoted: Vec<_> =
                names.iter().map(|name| messages::quoted(&ansi::escape(name.text))).collect();
            let series = messages::join_series(&quoted, messages::list_or);
            error = error.then(&messages::did_you_mean(&series));
        }
        Err(error)
    }

    /// Whether `name` starts with `typed`, either exactly or after normalization.
    pub(crate) fn name_starts_with(self, name: &str, typed: &str) -> bool {
        let matches =
            |normalize: &dyn Fn(&str) -> String| normalize(name).starts_with(&normalize(typed));
        name.starts_with(typed) || self.normalizer().is_some_and(matches)
    }

    /// Whether `typed` is the long option `name` after normalization, or an abbreviation of it where
    /// any command on the stack accepts those.
    pub(super) fn may_denote(self, typed: &[u8], name: &str) -> bool {
        let matches_prefixes = |depth| {
            let syntax = self.0.syntax(depth);
            syntax.long_prefixes || syntax.match_prefixes
        };
        matches!(typed, [b'-', b'-', _, ..])
            && (typed.len() == name.len() || (0..=self.0.depth()).any(matches_prefixes))
            && str::from_utf8(typed).is_ok_and(|typed| self.name_starts_with(name, typed))
    }

    pub(super) fn takes_value(self, found: NameTarget) -> bool {
        match found {
            NameTarget::Param { index, .. } => self.0.param(index).kind == ParamKind::Option,
            found => found == NameTarget::Builtin(BuiltinOption::Completion),
        }
    }

    /// Whether `token` starts with a dash and is neither `-` nor a negative number. `-1` and `-.5`
    /// are options only if the current command has such an option or disables `negative_numbers`.
    #[inline(never)]
    pub(crate) fn looks_like_option(self, token: &OsStr) -> bool {
        match token.as_encoded_bytes() {
            [b'-', b'0'..=b'9', ..] | [b'-', b'.', b'0'..=b'9', ..] => {
                !self.0.syntax(self.0.depth()).negative_numbers
                    || get_char_at(token, 1).and_then(|it| self.find_short_option(it)).is_some()
                    || self.find_option(get_option_name(token)).is_some()
            }
            [b'-', _, ..] => true,
            _ => false,
        }
    }

    /// Classifies the option-like `token` against the current command's options.
    pub(super) fn classify_option(self, token: &OsStr) -> OptionMatch {
        let name = get_option_name(token);
        if name.starts_with(b"--") {
            let is_known = matches!(self.find_long(name), Ok(Some(_)));
            return if is_known { OptionMatch::Names } else { OptionMatch::Unknown };
        } else if self.find_single_dash_long(token).is_some() {
            return OptionMatch::Names;
        }
        let mut at = 1;
        while let Some(letter) = get_char_at(token, at) {
            let Some(found) = self.find_short_option(letter) else { break };
            at += letter.len();
            let before_equals = at == name.len();
            // A cluster beyond the limit is not scanned to its end, since the matcher rejects it.
            if at == token.len() || at > MAX_TOKENS + 1 {
                return OptionMatch::Names;
            } else if self.takes_value(found) && (before_equals || !self.needs_equals(found)) {
                return OptionMatch::NamesAndValue;
            } else if before_equals {
                return OptionMatch::FlagWithValue;
            }
        }
        OptionMatch::Unknown
    }

    pub(super) fn needs_equals(self, found: NameTarget) -> bool {
        matches!(found, NameTarget::Param { index, .. } if self.0.param(index).syntax.equals_only)
    }
}
