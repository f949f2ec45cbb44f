//! Man pages under the names of `clap_mangen`. The pages are those of [`Command::man_pages`].

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use crate::docgen::{ManPage, Manual};
use crate::{Command, ManSettings};

/// The man page of one command. For those of its subcommands too, call [`generate_to`].
#[must_use]
pub struct Man(Manual);

crate::model::macros::impl_opaque_debug!(Man);

impl Man {
    /// The page of `command`, in section 1 and without a date.
    ///
    /// # Panics
    ///
    /// If `command` has a definition error.
    #[track_caller]
    pub fn new(command: Command) -> Self {
        match Manual::new(command, ManSettings::new("")) {
            Ok(manual) => Man(manual),
            Err(error) => panic!("{error}"),
        }
    }

    /// Sets the title in the page's header. The default is the command's name in upper case.
    pub fn title(mut self, title: impl Into<String>) -> Self {
        self.0.header_title = Some(title.into());
        self
    }

    /// Sets the section of the manual, such as `8`.
    pub fn section(mut self, section: impl Into<String>) -> Self {
        self.0.settings = self.0.settings.section(section.into());
        self
    }

    /// Sets the date in the footer, as `YYYY-MM-DD`.
    pub fn date(mut self, date: impl Into<String>) -> Self {
        self.0.settings.date = date.into().into();
        self
    }

    /// Sets the source in the footer. The default is the program's name and version.
    pub fn source(mut self, source: impl Into<String>) -> Self {
        self.0.source = source.into();
        self
    }

    /// Sets the name of the manual, in the centre of the header.
    pub fn manual(mut self, manual: impl Into<String>) -> Self {
        self.0.name = Some(manual.into());
        self
    }

    /// The page's file name, such as `tool.1`.
    pub fn get_filename(&self) -> String {
        self.0.render_page(0).file_name().to_owned()
    }

    /// Writes the page's roff source to `out`.
    pub fn render(&self, out: &mut dyn Write) -> io::Result<()> {
        out.write_all(self.0.render_page(0).text().as_bytes())
    }

    /// Writes the page to a file in `output_directory`, and returns the file's path.
    pub fn generate_to(&self, output_directory: impl AsRef<Path>) -> io::Result<PathBuf> {
        write_page(&self.0.render_page(0), output_directory.as_ref())
    }
}

/// Writes a page for `command` and for each visible subcommand, at any depth, to
/// `output_directory`. Also fails on a definition error.
pub fn generate_to(command: Command, output_directory: impl AsRef<Path>) -> io::Result<()> {
    for page in command.man_pages(ManSettings::new("")).map_err(io::Error::other)? {
        write_page(&page, output_directory.as_ref())?;
    }
    Ok(())
}

fn write_page(page: &ManPage, output_directory: &Path) -> io::Result<PathBuf> {
    let path = output_directory.join(page.file_name());
    std::fs::write(&path, page.text())?;
    Ok(path)
}
