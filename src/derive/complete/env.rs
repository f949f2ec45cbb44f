//! Printing the script when an environment variable names a shell.

use std::ffi::{OsStr, OsString};

use crate::completion::{parse_shell, reply_if_requested};
use crate::host::Host;
use crate::i18n::messages;
use crate::model::CALLBACK_OPTION;
use crate::{Command, Error, ErrorKind, Exit};

/// Completion for a program whose users run `source <(COMPLETE=bash tool)`. It also answers the
/// script's requests, so the command needs no `completion` key.
#[derive(Debug)]
#[must_use]
pub struct CompleteEnv<F> {
    factory: F,
    env_name: &'static str,
    bin_name: Option<String>,
}

impl<F: Fn() -> Command> CompleteEnv<F> {
    /// `factory` builds the program's command. It is called only for completion.
    pub fn with_factory(factory: F) -> Self {
        CompleteEnv { factory, env_name: "COMPLETE", bin_name: None }
    }

    /// Sets the name of the environment variable. The default is `COMPLETE`.
    pub fn var(mut self, env_name: &'static str) -> Self {
        self.env_name = env_name;
        self
    }

    /// Sets the executable that the script completes. The default is the command's name.
    pub fn bin(mut self, bin_name: impl Into<String>) -> Self {
        self.bin_name = Some(bin_name.into());
        self
    }

    /// Prints the script or the candidates and exits, if the process was started for either.
    /// Otherwise does nothing. Call it first in `main`.
    pub fn complete(self) {
        let args: Vec<OsString> = std::env::args_os().skip(1).collect();
        if args.first().is_some_and(|first| first == CALLBACK_OPTION) {
            if let Err(reply) = reply_if_requested(self.build_command(), &Host::Process, args) {
                reply.exit();
            }
        } else if let Some(shell) = Host::Process.read_env(self.env_name).filter(|it| it != "0") {
            let script = self.render_script(&shell, &args);
            script.map_or_else(Exit::Error, |text| Exit::Completion { text }).exit();
        }
    }

    fn render_script(&self, shell: &OsStr, args: &[OsString]) -> Result<String, Error> {
        // A script from clap passes the command line after `--`, and would offer each line of output.
        if args.iter().any(|arg| arg == "--") {
            let message = messages::script_from_clap(self.env_name);
            return Err(Error::from_message(ErrorKind::Failed, message));
        }
        // The value may be a path, as in `COMPLETE=$SHELL`.
        let name = std::path::Path::new(shell).file_stem().unwrap_or(shell);
        Ok(parse_shell(self.env_name, name)?.script(&self.build_command().metadata.name))
    }

    fn build_command(&self) -> Command {
        let mut command = (self.factory)();
        // A multicall program completes the subcommand that its name selects.
        if let Some((dispatch, path)) = command.multicall.zip(std::env::args_os().next()) {
            dispatch(&mut command, &mut vec![path, CALLBACK_OPTION.into()]);
        }
        if let Some(bin_name) = &self.bin_name {
            command.set_bin_name(bin_name.clone());
        }
        command
    }
}
