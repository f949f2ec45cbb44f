//! Writing completion scripts. Each is [`Shell::script`].

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use crate::i18n::messages;
use crate::{Command, Error, ErrorKind};
pub use crate::{Shell, ValueHint};

/// A shell, as a [`Shell`] or as a unit struct such as [`Bash`].
pub trait Generator {
    /// The file name of the script for the executable `bin_name`.
    fn file_name(&self, bin_name: &str) -> String;

    /// Writes the script for `command` to `out`. Fails if the command does not have
    /// [completion](Command::completion) enabled, since it would not answer the script.
    fn try_generate(&self, command: &Command, out: &mut dyn Write) -> io::Result<()>;

    /// Like [`try_generate`](Self::try_generate), but panics on any error except a closed pipe.
    #[track_caller]
    fn generate(&self, command: &Command, out: &mut dyn Write) {
        if let Err(error) = self.try_generate(command, out)
            && error.kind() != io::ErrorKind::BrokenPipe
        {
            panic!("cannot write the completion script: {error}");
        }
    }
}

impl Generator for Shell {
    fn file_name(&self, bin_name: &str) -> String {
        // Packaging scripts expect clap's name, which starts with an underscore.
        let prefix = if *self == Shell::PowerShell { "_" } else { "" };
        format!("{prefix}{}", Shell::file_name(*self, bin_name))
    }

    fn try_generate(&self, command: &Command, out: &mut dyn Write) -> io::Result<()> {
        let name = &command.metadata.name;
        if command.completion.is_none() {
            let message = messages::completion_not_enabled(name);
            return Err(io::Error::other(Error::from_message(ErrorKind::Definition, message)));
        }
        out.write_all(self.script(name).as_bytes())
    }
}

macro_rules! define_generators {
    ($($Name:ident)*) => {$(
        #[doc = concat!("[`Shell::", stringify!($Name), "`] as a type.")]
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub struct $Name;

        impl Generator for $Name {
            fn file_name(&self, bin_name: &str) -> String {
                Generator::file_name(&Shell::$Name, bin_name)
            }

            fn try_generate(&self, command: &Command, out: &mut dyn Write) -> io::Result<()> {
                Shell::$Name.try_generate(command, out)
            }
        }
    )*};
}

define_generators!(Bash Elvish Fish Nushell PowerShell Zsh);

/// Sets the command's [`bin_name`](Command::set_bin_name), and writes its script to `out`.
///
/// # Panics
///
/// If `command` does not have [completion](Command::completion) enabled, or if writing fails for any
/// reason but a closed pipe.
#[track_caller]
pub fn generate<G: Generator, S: Into<String>>(
    generator: G,
    command: &mut Command,
    bin_name: S,
    out: &mut dyn Write,
) {
    command.set_bin_name(bin_name.into());
    generator.generate(command, out);
}

/// Like [`generate`], but writes a file in `output_directory` and returns its path, or the error.
pub fn generate_to<G: Generator, S: Into<String>, T: Into<OsString>>(
    generator: G,
    command: &mut Command,
    bin_name: S,
    output_directory: T,
) -> io::Result<PathBuf> {
    let bin_name = bin_name.into();
    let path = Path::new(&output_directory.into()).join(generator.file_name(&bin_name));
    command.set_bin_name(bin_name);
    let mut script = Vec::new();
    generator.try_generate(command, &mut script)?;
    std::fs::write(&path, script)?;
    Ok(path)
}
