//! Secrets that are read from files. A file is opened only if its candidate is selected.

use std::cell::OnceCell;
use std::ffi::OsString;
use std::path::Path;
use std::rc::Rc;

use super::record::{CandidateContent, Provenance, SecretFile, ValueCandidate};
use super::{Purpose, Resolver};
use crate::error::{Fault, FaultKind, Source};
use crate::host::{Host, HostStdin};
use crate::i18n::{Message, messages};
use crate::key::index::ParamIndex;
use crate::model::hooks::{Hook, HookId};
use crate::model::{ParamSpec, StdinReader, is_certain_path, names_stdin};
use crate::text::ansi;
use crate::text::file::{is_blank, read_all, read_text, split_lines, trim_trailing_lines};
use crate::value::{Arity, Slot, Tokens, Truth};

const MAX_SECRET_BYTES: usize = 1 << 20;

/// The code behind an option such as `--token-file`.
pub(crate) struct SecretFilesHook {
    pub(super) pass_on: fn(&mut Resolver<'_>, ParamIndex, ValueCandidate),
    pub(super) read: fn(&mut Resolver<'_>, ParamIndex, &SecretFile) -> Option<Tokens>,
}

impl Hook for SecretFilesHook {
    const ID: HookId = HookId::SecretFiles;
}

pub(crate) const SECRET_FILES: SecretFilesHook = SecretFilesHook { pass_on, read };

/// Forwards `candidate` from the file option at `index` to the option's secret.
fn pass_on(resolver: &mut Resolver<'_>, index: ParamIndex, mut candidate: ValueCandidate) {
    let stack = resolver.stack;
    let secret = stack.recipient(index);
    if let Some(name) = candidate.content.tokens().and_then(|tokens| tokens.first()).cloned() {
        let existing = resolver.record[secret].find_equal_precedence(&candidate);
        if let Some(existing) = existing.filter(|existing| existing.content.tokens().is_some()) {
            let describe = |from: &Provenance, index| {
                from.describe().unwrap_or_else(|| messages::quoted(&stack.param(index).label()))
            };
            let other = describe(&candidate.provenance, index);
            let message =
                messages::secret_and_its_file(&describe(&existing.provenance, secret), &other);
            let error = Fault::new(FaultKind::Constraint, message)
                .with_param(stack.param(secret).to_label())
                .with_param(stack.param(index).to_label())
                .with_source(candidate.provenance.source());
            existing.content = CandidateContent::Invalid(Box::new(error).into());
            return;
        }
        let origin = describe_file(&name, &candidate.provenance, resolver.host);
        candidate.content =
            CandidateContent::InFile(Rc::new(SecretFile { name, origin, text: OnceCell::new() }));
    }
    resolver.add_candidate(secret, candidate);
}

fn describe_file(name: &OsString, from: &Provenance, host: &Host) -> Message {
    let path = Path::new(name);
    // A config file's value is joined to that file's directory, which proves nothing.
    let is_path =
        if from.source() == Source::Config { path.exists() } else { is_certain_path(path) };
    let file = if names_stdin(path, host) {
        messages::from_standard_input()
    } else if is_path {
        messages::from_secret_file(&ansi::escape_input(name))
    } else {
        messages::from_hidden_secret_file()
    };
    match from.describe() {
        Some(setting) => messages::named_by(&file, &setting),
        None => file,
    }
}

/// Reads the tokens in `file` for the secret at `index`. A read error is stored in the slot.
fn read(resolver: &mut Resolver<'_>, index: ParamIndex, file: &SecretFile) -> Option<Tokens> {
    let (stack, host) = (resolver.stack, resolver.host);
    let is_stdin = names_stdin(file.name.as_ref(), host);
    // An existing error is reported without waiting for stdin.
    let would_block = is_stdin && stack.stdin.get_consumer().is_none();
    if resolver.purpose == Purpose::Lenient || (would_block && resolver.has_failed()) {
        return None;
    }
    let secret = stack.param(index);
    let text = file.text.get_or_init(|| {
        let text = if is_stdin {
            stack.stdin.acquire(StdinReader::File(secret.label()))?;
            read_all(&mut HostStdin(host.clone()), MAX_SECRET_BYTES)
        } else {
            read_text(Path::new(&file.name), MAX_SECRET_BYTES)
        };
        match trim_trailing_lines(&text.map_err(|error| messages::unreadable(&error))?) {
            "" => Err(messages::file_is_empty()),
            text => Ok(text.to_owned()),
        }
    });
    match text {
        Ok(text) => Some(split_secret(secret, text)),
        Err(reason) => {
            let source = resolver.record[index].provenance()?.source();
            let origin = Some(Box::new(file.origin.clone()));
            resolver.values.slots[index] =
                Slot { source, set: Truth::Yes, has_value: Truth::Yes, origin, ..Slot::UNKNOWN };
            let message = messages::secret_file_unreadable(&secret.label(), &file.origin, reason);
            let fault = Fault::new(FaultKind::SourceFailed, message).with_param(secret.to_label());
            resolver.store_error(index, fault.with_source(source).into());
            None
        }
    }
}

/// Splits the `text` of a secret's file into tokens. Each non-blank line is one item of a list. The
/// parts of a tuple are on one line, or on a line each.
fn split_secret(secret: &ParamSpec, text: &str) -> Tokens {
    if !secret.is_multi_token() {
        return Tokens::one(text);
    }
    let lines: Vec<&str> = split_lines(text).filter(|line| !is_blank(line)).collect();
    let is_tuple_per_line = secret.is_tuple()
        && secret.value.delimiter.is_none()
        && (secret.value.arity == Arity::Many || lines.len() == 1);
    Tokens::Many(if is_tuple_per_line {
        lines.iter().flat_map(|line| line.split_ascii_whitespace()).map(OsString::from).collect()
    } else {
        lines.iter().map(OsString::from).collect()
    })
}
