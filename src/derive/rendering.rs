//! clap's methods that read a [`Command`], or render its help without consuming it.

use std::borrow::Cow;
use std::io;

use super::builder::StyledStr;
use crate::help;
use crate::host::{Host, Stream};
use crate::model::Printout;
use crate::parser::NameLength;
use crate::text::ansi;
use crate::{Command, Error, Exit};

/// clap's getters.
impl Command {
    /// The command's name, ignoring any [`bin_name`](Self::set_bin_name).
    pub fn get_name(&self) -> &str {
        self.presentation.name_before_bin_name.as_ref().unwrap_or(&self.metadata.name)
    }

    /// The name that the key `bin_name` or [`set_bin_name`](Self::set_bin_name) set.
    pub fn get_bin_name(&self) -> Option<&str> {
        self.presentation.name_before_bin_name.as_ref().map(|_| &*self.metadata.name)
    }

    /// Sets the name in usage lines and completion scripts. Unlike [`name`](Self::name), it leaves
    /// [`get_name`](Self::get_name) unchanged.
    pub fn set_bin_name(&mut self, name: impl Into<Cow<'static, str>>) {
        let previous = std::mem::replace(&mut self.metadata.name, name.into());
        self.presentation.name_before_bin_name.get_or_insert(previous);
    }

    /// The command's [version](Self::version).
    pub fn get_version(&self) -> Option<&str> {
        self.version.as_deref()
    }
}

/// clap's methods for help and the version. Each can be called repeatedly, and before a parse. A
/// parameter, subcommand, constraint or setting that is added after one is a definition error.
///
/// The `render_` methods return text without styles, and panic on a definition error.
impl Command {
    /// Renders the page that `-h` prints.
    #[track_caller]
    pub fn render_help(&mut self) -> StyledStr {
        to_plain_text(self.render_printout(Printout::Help, NameLength::Short))
    }

    /// Renders the page that `--help` prints.
    #[track_caller]
    pub fn render_long_help(&mut self) -> StyledStr {
        to_plain_text(self.render_printout(Printout::Help, NameLength::Long))
    }

    /// Renders the line that `-V` prints.
    #[track_caller]
    pub fn render_version(&mut self) -> String {
        to_plain_text(self.render_printout(Printout::Version, NameLength::Short))
    }

    /// Renders the text that `--version` prints.
    #[track_caller]
    pub fn render_long_version(&mut self) -> String {
        to_plain_text(self.render_printout(Printout::Version, NameLength::Long))
    }

    /// Renders the usage line, with its heading and without a final line break.
    #[track_caller]
    pub fn render_usage(&mut self) -> StyledStr {
        let usage = self.visit_cloneable(|stack| {
            let mut out = help::new_formatter(stack, 0, &Host::Process, Stream::Out);
            help::write_usage(stack, 0, &mut out);
            out.finish()
        });
        to_plain_text(usage).trim_ascii_end().to_owned()
    }

    /// Prints the page that `-h` prints, to stdout.
    pub fn print_help(&mut self) -> io::Result<()> {
        self.render_printout(Printout::Help, NameLength::Short).map_err(io::Error::other)?.print()
    }

    /// Prints the page that `--help` prints, to stdout.
    pub fn print_long_help(&mut self) -> io::Result<()> {
        self.render_printout(Printout::Help, NameLength::Long).map_err(io::Error::other)?.print()
    }

    fn render_printout(&mut self, printout: Printout, length: NameLength) -> Result<Exit, Error> {
        self.visit_cloneable(|stack| stack.render_printout(printout, length))
    }
}

#[track_caller]
fn to_plain_text(rendered: Result<impl ToString, Error>) -> String {
    match rendered {
        Ok(text) => ansi::strip_styles(&text.to_string()),
        Err(error) => panic!("{error}"),
    }
}
