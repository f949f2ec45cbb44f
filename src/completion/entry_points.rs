//! The entry points of completion: the option that prints a script, and the script's callback.

use std::ffi::{OsStr, OsString};

use super::protocol;
use super::shell::Shell;
use crate::error::{Error, ErrorKind, Exit, Fault, FaultKind, ParamLabel, Source};
use crate::host::Host;
use crate::i18n::messages;
use crate::model::{CALLBACK_OPTION, Command, CommandStack};
use crate::text::ansi;

pub(crate) const DEFAULT_OPTION_NAME: &str = "--completion";

/// Replies to `args` if they are a script's request, and otherwise returns the inputs unchanged.
pub(crate) fn reply_if_requested(
    command: Command,
    host: &Host,
    args: Vec<OsString>,
) -> Result<(Command, Vec<OsString>), Exit> {
    match &args[..] {
        [first, request @ ..] if first == CALLBACK_OPTION => {
            Err(protocol::handle_request(command, host, request))
        }
        _ => Ok((command, args)),
    }
}

pub(crate) fn render_script(stack: &CommandStack, shell: &OsStr) -> Result<String, Error> {
    let root = stack.command(0);
    let Some(option) = &*root.completion else {
        return Err(
            stack.definition_error(FaultKind::BadDeclaration, messages::completion_not_at_root())
        );
    };
    let longest = option.names.iter().max_by_key(|name| name.text.len());
    let shell = parse_shell(longest.map_or(DEFAULT_OPTION_NAME, |name| &name.text), shell)?;
    Ok(shell.script(&root.metadata.name))
}

/// Parses the value of the option or environment variable `label`.
pub(crate) fn parse_shell(label: &str, name: &OsStr) -> Result<Shell, Error> {
    let shell = name.to_str().and_then(Shell::from_name_or_alias);
    shell.ok_or_else(|| build_unknown_shell_error(label, name))
}

fn build_unknown_shell_error(option: &str, name: &OsStr) -> Error {
    let shells = Shell::ALL.iter().map(|shell| shell.name()).collect::<Vec<_>>().join(", ");
    let reason = messages::not_a_choice(&shells);
    let message =
        messages::invalid_value(&ansi::escape_input(name), &messages::quoted(option), &reason);
    let fault = Fault::new(FaultKind::InvalidValue, message)
        .with_param(ParamLabel { id: None, label: option.into() })
        .with_token(name)
        .with_source(Source::CommandLine);
    Error::new(ErrorKind::Usage, vec![fault])
}
