//! Matches one option-like token: a long option or a cluster of short options.

use std::ffi::OsStr;

use super::lookup::{NameTarget, OptionMatch};
use super::matcher::{AfterOption, Matcher};
use super::parsed_args::{ExpectedValue, NameLength, OutputRequest};
use super::secrecy::{Secrecy, find_secret_option_in};
use super::tokenizer::{
    AttachedValue, get_char_at, get_option_name, get_utf8_len, strip_typographic_dashes,
    write_short_name,
};
use crate::error::{Fault, FaultKind, ParamLabel};
use crate::i18n::{Message, messages};
use crate::model::{BuiltinOption, CommandStack, ParamKind, Printout};
use crate::text::ansi;
use crate::value::MAX_TOKENS;

impl NameLength {
    pub(super) fn from_name(name: &[u8]) -> Self {
        let is_short = name.get(1).is_some_and(|&first| name.len() == 1 + get_utf8_len(first));
        if is_short { NameLength::Short } else { NameLength::Long }
    }
}

impl OutputRequest {
    /// The request for a `printout` of the current command, made by a name of `name_length`.
    pub(crate) fn from_printout(
        printout: Printout,
        stack: &CommandStack,
        name_length: NameLength,
    ) -> Self {
        let depth = stack.depth();
        match printout {
            Printout::Help => OutputRequest::Help(depth, name_length),
            Printout::BriefHelp => OutputRequest::Help(depth, NameLength::Short),
            Printout::FullHelp => OutputRequest::Help(depth, NameLength::Long),
            Printout::Version => {
                let versioned = (0..=depth).rfind(|&it| stack.command(it).version.is_some());
                OutputRequest::Version(versioned.unwrap_or(0), name_length)
            }
        }
    }
}

impl Matcher<'_> {
    pub(super) fn match_option(&mut self, token: &OsStr) {
        // No name contains `=`, so an exact match avoids searching the token for one.
        let whole = token.as_encoded_bytes();
        if let Some((index, negated)) = self.stack.find_declared_option(self.stack.depth(), whole) {
            return self.match_occurrence(NameTarget::Param { index, negated }, whole, None);
        }
        let name = get_option_name(token);
        let found = if name.starts_with(b"--") {
            self.lookup().find_long(name)
        } else {
            Ok(self.lookup().find_single_dash_long(token))
        };
        match found {
            Ok(Some(found)) => {
                let value =
                    (name.len() < token.len()).then(|| self.attach_value(token, name.len() + 1));
                self.match_occurrence(found, name, value);
            }
            _ if self.syntax.ignore_unknown_options
                && self.lookup().classify_option(token) == OptionMatch::Unknown =>
            {
                self.forward_unknown_option(token);
            }
            _ if !name.starts_with(b"--") => {
                self.match_cluster(token);
                // `-token x` is read as `-t oken x`, but `x` is the secret.
                if self.after_option.secrecy() < Secrecy::Secret && self.resembles_secret(token) {
                    self.after_option = AfterOption::Secret;
                }
            }
            Ok(None) => {
                self.report_unknown_option(name, name, name.len() == token.len());
                // The value of `--name= x` is the next token.
                if name.len() + 1 == token.len() {
                    self.after_option = AfterOption::Unknown;
                }
            }
            Err(ambiguous) => {
                self.after_option = AfterOption::unknown_if(name.len() == token.len());
                self.report(|_| create_token_error(FaultKind::Ambiguous, ambiguous, name));
            }
        }
    }

    /// The value that starts at byte `start` of `token`.
    fn attach_value<'t>(&mut self, token: &'t OsStr, start: usize) -> AttachedValue<'t> {
        self.input_end.attached_at = Some(start);
        AttachedValue { token, start }
    }

    /// Records `token`, an unknown long option or a cluster with an unknown letter, as a positional
    /// argument.
    fn forward_unknown_option(&mut self, token: &OsStr) {
        self.detect_secret(token);
        // Any letter of a cluster may name a secret option, whose value is then the remainder.
        if self.stack.has_secrets() && !token.as_encoded_bytes().starts_with(b"--") {
            let mut offset = 1;
            while let Some(letter) = get_char_at(token, offset) {
                offset += letter.len();
                let mut buffer = [0; 5];
                let name = write_short_name(letter, &mut buffer);
                if offset > MAX_TOKENS || find_secret_option_in(self.stack, name).is_some() {
                    self.after_option = AfterOption::Secret;
                    break;
                }
            }
        }
        self.push_positional(token.to_owned());
    }

    /// Matches a cluster of short options: `-abc`, `-ovalue` or `-abo=value`.
    fn match_cluster(&mut self, token: &OsStr) {
        let mut offset = 1;
        while offset < token.len() {
            // In a response file, each letter after the first counts as one more argument.
            if self.tokens.file_line().is_some() {
                self.files.lines += usize::from(offset > 1);
                if self.files.lines > MAX_TOKENS {
                    return self.reject_too_many_tokens();
                }
            }
            let Some(letter) = get_char_at(token, offset) else {
                self.report_unknown_option("-\u{fffd}".as_bytes(), b"", false);
                break;
            };
            offset += letter.len();
            let mut buffer = [0; 5];
            let name = write_short_name(letter, &mut buffer);
            let Some(found) = self.lookup().find_option(name) else {
                let whole = get_option_name(token);
                self.report_unknown_option(name, whole, whole.len() == token.len());
                // The rest may be the unknown option's value, and so a secret.
                if self.is_rest_all_flags(token, offset) {
                    continue;
                }
                break;
            };
            let rest = &token.as_encoded_bytes()[offset..];
            let start = self.find_value_start(found, rest);
            if start == Some(0) && self.is_value_on_same_line(rest) {
                return self.reject_value_on_same_line(found, name);
            }
            let value = start.map(|start| self.attach_value(token, offset + start));
            self.match_occurrence(found, name, value);
            if start.is_some() {
                break;
            }
        }
    }

    /// The offset of the short option's value in the `rest` of its cluster, if it has a value.
    fn find_value_start(&self, found: NameTarget, rest: &[u8]) -> Option<usize> {
        let takes_value = self.lookup().takes_value(found);
        let equals_only = self.lookup().needs_equals(found);
        match rest {
            [] => None,
            [b'=', ..] => Some(1),
            _ => (takes_value && !equals_only).then_some(0),
        }
    }

    /// Whether a short option and the `rest` of its token form a response file line such as `-o
    /// out`. The file's author meant two arguments, not a value that starts with a space.
    fn is_value_on_same_line(&self, rest: &[u8]) -> bool {
        self.tokens.file_line().is_some()
            && rest.first().is_some_and(u8::is_ascii_whitespace)
            && !rest.trim_ascii().is_empty()
    }

    #[cold]
    fn reject_value_on_same_line(&mut self, found: NameTarget, name: &[u8]) {
        let message = messages::value_on_same_line(&ansi::escape_input_bytes(name));
        self.after_option = AfterOption::Nothing;
        self.reject_occurrence(found, FaultKind::MissingValue, name, message);
    }

    fn is_rest_all_flags(&self, token: &OsStr, mut offset: usize) -> bool {
        while offset <= MAX_TOKENS
            && let Some(letter) = get_char_at(token, offset)
            && let Some(found) = self.lookup().find_short_option(letter)
            && !self.lookup().takes_value(found)
        {
            offset += letter.len();
        }
        offset == token.len()
    }

    /// Records one occurrence of an option, typed as `name`, and consumes its values.
    fn match_occurrence(
        &mut self,
        found: NameTarget,
        name: &[u8],
        attached: Option<AttachedValue<'_>>,
    ) {
        self.after_option = AfterOption::Nothing;
        if attached.is_some() && !self.lookup().takes_value(found) {
            self.input_end.attached_at = None;
            let message = messages::takes_no_value(&ansi::escape_input_bytes(name));
            return self.reject_occurrence(found, FaultKind::UnexpectedValue, name, message);
        }
        if let NameTarget::Param { index, negated: false } = found
            && let Some(printout) = self.stack.param(index).action.prints
        {
            let name_length = NameLength::from_name(name);
            self.request_output(OutputRequest::from_printout(printout, self.stack, name_length));
        }
        match found {
            NameTarget::Param { index, negated } => match self.stack.param(index) {
                param if self.is_aborted && !param.scope.global => {}
                param if param.kind == ParamKind::Option => self.take_values(index, name, attached),
                _ => self.push_occurrence(Some(index)).negated = negated,
            },
            NameTarget::Builtin(builtin) => self.match_builtin(builtin, name, attached),
            NameTarget::Subcommand(_) | NameTarget::HelpCommand => {}
        }
    }

    #[cold]
    fn match_builtin(
        &mut self,
        builtin: BuiltinOption,
        name: &[u8],
        attached: Option<AttachedValue<'_>>,
    ) {
        let depth = self.stack.depth();
        let name_length = NameLength::from_name(name);
        let request = match builtin {
            BuiltinOption::Help => OutputRequest::Help(depth, name_length),
            BuiltinOption::Version => OutputRequest::Version(depth, name_length),
            BuiltinOption::Completion => {
                self.input_end.awaiting = (self.tokens.remaining() == 0 && attached.is_none())
                    .then_some(ExpectedValue::Shell);
                let is_value = |token| !self.lookup().looks_like_option(token);
                let shell = match attached {
                    None if self.tokens.peek().is_some_and(is_value) => self.tokens.next(),
                    _ => attached.map(AttachedValue::value),
                };
                let Some(shell) = shell else {
                    let message = messages::needs_value(&ansi::escape_input_bytes(name));
                    let target = NameTarget::Builtin(builtin);
                    return self.reject_occurrence(target, FaultKind::MissingValue, name, message);
                };
                OutputRequest::Script(shell)
            }
        };
        self.request_output(request);
    }

    /// Records `request`. The first request wins, except that help overrides any other kind.
    pub(super) fn request_output(&mut self, request: OutputRequest) {
        match (&self.parsed.request, &request) {
            (Some(OutputRequest::Help(..)), _) => {}
            (None, _) | (_, OutputRequest::Help(..)) => self.parsed.request = Some(request),
            _ => {}
        }
    }

    /// Reports an error in an occurrence, and marks the option's value as indeterminate.
    #[cold]
    pub(super) fn reject_occurrence(
        &mut self,
        found: NameTarget,
        kind: FaultKind,
        name: &[u8],
        message: Message,
    ) {
        let subject = match found {
            NameTarget::Param { index, .. } => {
                self.parsed.mark_indeterminate(index);
                self.stack.param(index).to_label()
            }
            _ => ParamLabel { id: None, label: ansi::escape_input_bytes(name) },
        };
        self.report(|_| create_token_error(kind, message, name).with_param(subject));
    }

    /// Reports an option name written with a typographic dash. Returns whether `token` is one.
    pub(super) fn report_typographic_dash(&mut self, token: &OsStr) -> bool {
        strip_typographic_dashes(token.as_encoded_bytes()).is_some()
            && self.report_dashed_option(token)
    }

    #[cold]
    fn report_dashed_option(&mut self, token: &OsStr) -> bool {
        let typed = get_option_name(token);
        let rest = strip_typographic_dashes(typed).unwrap_or_default();
        let long = format!("--{}", String::from_utf8_lossy(rest));
        for intended in [long.as_bytes(), &long.as_bytes()[1..]] {
            if let Some(found) = self.lookup().find_option(intended) {
                let [shown, intended] = [typed, intended].map(ansi::escape_input_bytes);
                let message = messages::typographic_dash(&shown, &intended);
                self.reject_occurrence(found, FaultKind::UnknownOption, typed, message);
                self.after_option = AfterOption::unknown_if(self.lookup().takes_value(found));
                return true;
            }
        }
        false
    }
}

/// An error about `token`, which must contain no secret.
#[inline(never)]
pub(super) fn create_token_error(kind: FaultKind, message: Message, token: &[u8]) -> Fault {
    Fault::new(kind, message).with_token(OsStr::new(&*String::from_utf8_lossy(token)))
}
