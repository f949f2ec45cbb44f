//! Entry points that inspect the whole definition: `verify`, manuals and completions.

use std::ffi::OsString;
use std::fmt::Display;

#[cfg(feature = "completion")]
use crate::completion::{self, Completions};
#[cfg(feature = "docgen")]
use crate::docgen::{ManPage, ManSettings};
use crate::error::{Error, ErrorKind, Exit};
use crate::host::Host;
use crate::lint::Report;
use crate::model::outline::{self, Outline};
use crate::model::{Command, CommandStack, Printout};
use crate::parser::{NameLength, OutputRequest};

impl CommandStack {
    pub(crate) fn render_printout(&mut self, printout: Printout, length: NameLength) -> Exit {
        let request = OutputRequest::from_printout(printout, self, length);
        super::render_request(self, &Host::Process, request)
    }

    pub(crate) fn render_usage_error(&self, message: &dyn Display) -> Error {
        let error = Error::custom(ErrorKind::Usage, message);
        super::output::render_error(error, self, 0, &Host::Process)
    }
}

impl Command {
    /// Defines every subcommand and looks for definition errors: invalid or duplicate names,
    /// contradictory constraints, unusable parameters, cycles and invalid defaults.
    ///
    /// No handler, prompt or computed default runs. Call this from a test:
    /// `cli().verify().assert_ok()`.
    ///
    /// ```
    /// use argloom::{Command, FaultKind, flag, mutually_exclusive, require_all};
    ///
    /// let mut cli = Command::new("tool");
    /// let (a, b) = (cli.add(flag("--a")), cli.add(flag("--b")));
    /// cli.constrain(mutually_exclusive(), (a, b));
    /// cli.constrain(require_all(), a);
    ///
    /// let report = cli.verify();
    /// assert_eq!(report.findings()[0].kind(), FaultKind::Unusable);
    /// assert!(report.findings()[0].params().eq(["--b"]));
    /// ```
    pub fn verify(self) -> Report {
        Report::from_command(self)
    }

    /// Renders the help or version for stdout, without a parse. The result is an error only if the
    /// definition is invalid.
    ///
    /// ```
    /// use argloom::{Command, Printout};
    ///
    /// let help = Command::new("tool").printout(Printout::Help);
    /// assert!(help.to_string().contains("[OPTIONS]"));
    /// help.print()?;
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn printout(self, printout: Printout) -> Exit {
        CommandStack::new(self)
            .map_or_else(Exit::Error, |mut stack| stack.render_printout(printout, NameLength::Long))
    }

    /// As [`Context::usage_error`](crate::Context::usage_error), without a parse.
    ///
    /// ```
    /// let error = argloom::Command::new("tool").usage_error("--from is above --to.");
    /// assert_eq!(error.exit_code(), 2);
    /// ```
    #[doc(alias = "error")]
    pub fn usage_error(self, message: impl Display) -> Error {
        match CommandStack::new(self) {
            Ok(stack) => stack.render_usage_error(&message),
            Err(error) => error,
        }
    }

    /// Defines every subcommand and describes the whole tree, hidden items included.
    ///
    /// No environment variable or config is read, and no handler, prompt or computed default runs.
    /// Fails only on a definition error.
    ///
    /// ```
    /// use argloom::{Command, flag, subcommand};
    ///
    /// let mut cli = Command::new("vcs");
    /// cli.add(subcommand("log").define(|cmd| {
    ///     cmd.add(flag("-p, --patch").help("Show diffs."));
    /// }));
    ///
    /// let outline = cli.outline()?;
    /// let patch = &outline.subcommands()[0].params()[0];
    /// assert_eq!((patch.label(), patch.help()), ("--patch", "Show diffs."));
    /// # Ok::<(), argloom::Error>(())
    /// ```
    pub fn outline(self) -> Result<Outline, Error> {
        outline::outline(self)
    }

    /// A man page for the program and one for each subcommand at any depth, parents first.
    ///
    /// The pages have the same content as help, with the declared defaults: no environment variable
    /// or config is read, and [`format_help`](Self::format_help) is not called. Hidden items are
    /// omitted. Fails only on a definition error.
    ///
    /// ```
    /// use argloom::{Command, ManSettings, subcommand};
    ///
    /// let mut cli = Command::new("vcs");
    /// cli.add(subcommand("log").help("Show the history."));
    ///
    /// let pages = cli.man_pages(ManSettings::new("2026-01-15"))?;
    /// // In a program: `std::fs::write(directory.join(page.file_name()), page.text())?` for each.
    /// assert_eq!(pages[1].file_name(), "vcs-log.1");
    /// assert!(pages[1].text().contains(r"vcs\-log \- Show the history."));
    /// # Ok::<(), argloom::Error>(())
    /// ```
    #[cfg(feature = "docgen")]
    pub fn man_pages(self, settings: ManSettings) -> Result<Vec<ManPage>, Error> {
        crate::docgen::render_man_pages(self, settings)
    }

    /// One Markdown document for the program and every subcommand, parents first.
    ///
    /// The content is that of [`man_pages`](Self::man_pages). In the modern style, help text keeps
    /// its markup. In Cloup's style it is not Markdown: paragraphs, lists and verbatim blocks are
    /// kept, and other punctuation is escaped. Fails only on a definition error.
    ///
    /// ```
    /// use argloom::{Command, flag};
    ///
    /// let mut cli = Command::new("tidy");
    /// cli.add(flag("-a, --all").help("Remove *.bak too."));
    ///
    /// let text = cli.markdown()?;
    /// assert!(text.starts_with("# tidy\n"));
    /// assert!(text.contains(r"- `-a, --all`: Remove \*.bak too."));
    /// # Ok::<(), argloom::Error>(())
    /// ```
    #[cfg(feature = "docgen")]
    pub fn markdown(self) -> Result<String, Error> {
        crate::docgen::render_markdown(self)
    }

    /// The completions of the last of `args`, which exclude the program's name. An empty last
    /// argument starts a new one.
    ///
    /// Omits hidden items, options that cannot repeat, a secret's values and whatever the
    /// constraints exclude. Use this in tests, or for a shell of your own. Fails only on a
    /// definition error.
    ///
    /// ```
    /// use argloom::{Command, flag, mutually_exclusive};
    ///
    /// let mut cli = Command::new("report");
    /// let formats = (cli.add(flag("--csv")), cli.add(flag("--chart")));
    /// cli.constrain(mutually_exclusive(), formats);
    /// cli.add(flag("--compact"));
    ///
    /// let completions = cli.complete(["--csv", "--c"])?;
    /// assert_eq!(completions.candidates(), ["--compact".into()]);
    /// # Ok::<(), argloom::Error>(())
    /// ```
    #[cfg(feature = "completion")]
    pub fn complete(
        self,
        args: impl IntoIterator<Item: Into<OsString>>,
    ) -> Result<Completions, Error> {
        completion::complete(self, &Host::Process, args.into_iter().map(Into::into).collect())
    }
}
