//! Reads a JSON object, and records each member as an occurrence of its parameter.

mod document;
mod tokens;

use std::ffi::{OsStr, OsString};

use serde_json::value::RawValue;

use super::keys::Keys;
use super::shape::stores_empty_value;
use crate::error::{Error, ErrorKind, Fault, FaultKind, ParamLabel, Source};
use crate::host::{Host, HostStdin};
use crate::i18n::{Message, messages};
use crate::key::index::{ParamIndex, PerParam};
use crate::model::{CommandStack, StdinReader, names_stdin};
use crate::parser::{
    Occurrence, OccurrenceStatus, ParsedArgs, Secrecy, measure_safe_prefix, redact_token,
};
use crate::text::ansi;
use crate::text::file::{ReadError, read_all, read_text};
use crate::text::similar::Suggester;
use document::Node;
use tokens::Converted;

const MAX_INPUT_BYTES: usize = 4 << 20;

/// Limits the errors of one input, because each unknown key costs a search for similar ones.
const MAX_ERRORS: usize = 20;

pub(crate) enum InputSource {
    File(OsString),
    Text(String),
}

impl InputSource {
    pub(super) fn read(self, stack: &CommandStack, host: &Host) -> Result<String, Error> {
        match self {
            InputSource::File(file) => read_file(&file, stack, host),
            InputSource::Text(text) => Ok(text),
        }
    }
}

fn read_file(file: &OsStr, stack: &CommandStack, host: &Host) -> Result<String, Error> {
    let describe = |error| messages::unreadable(&error);
    let (origin, text) = if names_stdin(file.as_ref(), host) {
        let claim = stack.stdin.acquire(StdinReader::File("--json-input".into()));
        let read = |()| read_all(&mut HostStdin(host.clone()), MAX_INPUT_BYTES).map_err(describe);
        (messages::from_standard_input(), claim.and_then(read))
    } else if resembles_json(file) {
        // The argument may be the object itself, with a secret in it, so no error quotes it.
        let text = read_text(file.as_ref(), MAX_INPUT_BYTES);
        return text.map_err(|_| create_document_error(messages::json_input_needs_file()));
    } else {
        let text = read_text(file.as_ref(), MAX_INPUT_BYTES).map_err(describe);
        (messages::from_secret_file(&ansi::escape_input(file)), text)
    };
    text.map_err(|reason| create_document_error(messages::json_unreadable(&origin, &reason)))
}

/// Whether `argument` starts an object, perhaps in an array or in quotes that the shell kept.
fn resembles_json(argument: &OsStr) -> bool {
    let is_prefix = |byte: &&u8| byte.is_ascii_whitespace() || b"'\"[".contains(byte);
    argument.as_encoded_bytes().iter().find(|byte| !is_prefix(byte)) == Some(&b'{')
}

fn create_document_error(message: Message) -> Error {
    Error::new(ErrorKind::Usage, vec![Fault::new(FaultKind::SourceFailed, message)])
}

/// Adds the members of the object in `text` to `parsed`, with an error for each invalid one. If the
/// last command is a link of a chain, its members go to `link_args`. Fails if `text` is not an object.
pub(super) fn add_occurrences(
    text: &str,
    stack: &CommandStack,
    parsed: &mut ParsedArgs,
    link_args: Option<&mut ParsedArgs>,
    host: &Host,
) -> Result<(), Error> {
    let members = match text.len() {
        ..=MAX_INPUT_BYTES => {
            serde_json::from_str(text).map_err(|it| Message::text(&it.to_string()))
        }
        _ => Err(messages::unreadable(&ReadError::TooLarge { limit: MAX_INPUT_BYTES })),
    };
    let members = members.and_then(|raw| match Node::parse(raw)? {
        Node::Object(members) => Ok(members),
        _ => Err(messages::json_expected_object()),
    });
    let members =
        members.map_err(|reason| create_document_error(messages::json_invalid(&reason)))?;
    let mut states = stack.new_table(|| KeyState::Free);
    let typed = link_args.iter().flat_map(|args| &args.occurrences).chain(&parsed.occurrences);
    for index in typed.filter_map(|occurrence| occurrence.param) {
        states[stack.primary_index(index)] = KeyState::Typed;
    }
    let mut binder = Binder { stack, host, parsed, link_args, keys: Keys::new(stack), states };
    members.iter().for_each(|(key, value)| binder.add_member(key, value));
    Ok(())
}

/// Whether a parameter has been given a value.
#[derive(Clone, Copy)]
enum KeyState {
    Free,
    Typed,
    InInput,
}

struct Binder<'a> {
    stack: &'a CommandStack,
    host: &'a Host,
    parsed: &'a mut ParsedArgs,
    link_args: Option<&'a mut ParsedArgs>,
    keys: Keys,
    states: PerParam<KeyState>,
}

impl Binder<'_> {
    /// The arguments from which the parameter at `index` is resolved.
    fn get_args(&mut self, index: ParamIndex) -> &mut ParsedArgs {
        match &mut self.link_args {
            Some(link_args) if index >= self.stack.last_frame().start => link_args,
            _ => self.parsed,
        }
    }

    fn add_member(&mut self, key: &str, value: &RawValue) {
        let Some(index) = self.keys.find(key) else { return self.reject_unknown_key(key) };
        let (stack, shown) = (self.stack, ansi::escape(key));
        let param = stack.param(index);
        let message = match std::mem::replace(&mut self.states[index], KeyState::InInput) {
            KeyState::Typed => messages::json_key_typed(&shown, &param.label()),
            KeyState::InInput => messages::json_key_repeated(&shown),
            KeyState::Free => {
                return stack
                    .namesakes(index)
                    .for_each(|it| self.push_occurrence(it, &shown, value));
            }
        };
        if self.parsed.faults.len() < MAX_ERRORS {
            let fault = Fault::new(FaultKind::Repeated, message).with_param(param.to_label());
            self.parsed.faults.push(fault.with_source(Source::CommandLine));
        }
        self.get_args(index).mark_indeterminate(index);
    }

    /// Gives `value` to the declaration at `index`. An invalid value is an error only if that
    /// declaration is enabled, so resolution reports it.
    fn push_occurrence(&mut self, index: ParamIndex, key: &str, value: &RawValue) {
        let param = self.stack.param(index);
        let Converted { mut tokens, is_empty } =
            tokens::convert(param, value).unwrap_or_else(|rejection| {
                let fault = rejection.into_fault(param, key).with_source(Source::CommandLine);
                self.get_args(index).invalid_json_values.push((index, fault));
                Converted::default()
            });
        for (position, token) in tokens.iter_mut().enumerate() {
            param.expand_home_in_part(token, position, self.host);
        }
        let status = match is_empty && !stores_empty_value(self.stack, index) {
            true => OccurrenceStatus::Overridden { by: index },
            false => OccurrenceStatus::Kept,
        };
        let depth = self.stack.depth_of(index) as u8;
        self.get_args(index).occurrences.push(Occurrence {
            param: Some(index),
            tokens,
            is_json: true,
            depth,
            negated: false,
            accepts_more: false,
            has_attached_value: false,
            secrecy: Secrecy::secret_if(param.secret),
            position: Default::default(),
            status,
            file_line: None,
        });
    }

    fn reject_unknown_key(&mut self, key: &str) {
        if self.parsed.faults.len() >= MAX_ERRORS {
            return;
        }
        let mut suggester = Suggester::new(key.as_bytes());
        self.keys.iter().for_each(|(_, known)| _ = suggester.consider(known));
        let label = redact_token(self.stack, key.as_bytes());
        let message =
            messages::json_unknown_key(&label).then(&messages::format_suggestion(&suggester));
        let mut fault = Fault::new(FaultKind::UnknownKey, message);
        if measure_safe_prefix(self.stack, key.as_bytes()) == key.len() {
            fault = fault.with_token(key.as_ref());
        }
        let fault = fault.with_param(ParamLabel { id: None, label });
        self.parsed.faults.push(fault.with_source(Source::CommandLine));
    }
}
