//! Subcommands, which are defined lazily, when the parser enters them.

use std::borrow::Cow;
use std::fmt;
use std::marker::PhantomData;

use super::sealed::Sealed;
use super::take::erase_key;
use super::{Chosen, Declare, Take};
use crate::code_size::drops::Boxed;
use crate::constraint::Predicate;
use crate::model::{Command, Name, Section, SubcommandEntry, SubcommandKind, SubcommandMetadata};

/// The builder of a subcommand. It yields a `T`; one that only has a handler yields `()`.
#[must_use = "a subcommand does nothing until it is passed to `Command::add` or `Command::subcommands`"]
pub struct Subcommand<T = ()> {
    pub(crate) entry: Boxed<SubcommandEntry>,
    yields: PhantomData<fn() -> T>,
}

/// Creates a subcommand.
///
/// Set what the parent's help shows on this builder. The rest goes in
/// [`define`](Subcommand::define), which runs if the user chooses this subcommand. The error for an
/// unknown command may also run it, to suggest a nested subcommand.
///
/// ```
/// use argloom::{Command, argument, flag, subcommand, testing::Runner};
/// use std::io::Write;
///
/// let mut cli = Command::new("pkg");
/// let dry_run = cli.add(flag("--dry-run").global());
/// cli.add(subcommand("install").alias("i").help("Install a package.").define(move |cmd| {
///     let name = cmd.add(argument::<String>("NAME").required());
///     cmd.handler(move |args| {
///         let verb = if args[dry_run] { "would install" } else { "installing" };
///         writeln!(args.stdout(), "{verb} {}", args[name])?;
///         Ok(())
///     });
/// }));
///
/// // In a program: `cli.run()`
/// let output = Runner::new().args(["i", "jq", "--dry-run"]).run(cli);
/// assert_eq!(output.stdout(), "would install jq\n");
/// ```
#[inline(never)]
pub fn subcommand(name: impl Into<Cow<'static, str>>) -> Subcommand {
    let metadata = SubcommandMetadata { name: name.into(), ..SubcommandMetadata::default() };
    let entry = SubcommandEntry { metadata, ..SubcommandEntry::default() };
    Subcommand { entry: Box::new(entry).into(), yields: PhantomData }
}

impl Subcommand {
    /// Declares the subcommand's parameters, constraints, handler and subcommands, lazily.
    ///
    /// What `define` returns is what the subcommand yields: nothing, or anything that can be
    /// [taken](Take) from the context, such as [`yields`](crate::yields).
    pub fn define<K: Take>(
        self,
        define: impl FnOnce(&mut Command) -> K + 'static,
    ) -> Subcommand<K::Value> {
        self.with_definition(Box::new(move |command| {
            let key = define(command);
            command.extensions.insert(erase_key(key));
        }))
    }

    #[inline(never)]
    fn with_definition<T>(mut self, define: Box<dyn FnOnce(&mut Command)>) -> Subcommand<T> {
        self.entry.define = Some(define);
        Subcommand { entry: self.entry, yields: PhantomData }
    }
}

impl<T> Subcommand<T> {
    /// Sets the subcommand's description. The parent's help shows the first sentence, or as much as
    /// fits.
    #[inline(never)]
    #[doc(alias = "about")]
    pub fn help(mut self, help: impl Into<Cow<'static, str>>) -> Self {
        self.entry.metadata.help = help.into();
        self
    }

    /// Sets the summary in the parent's help, which is never truncated.
    pub fn short_help(mut self, help: impl Into<Cow<'static, str>>) -> Self {
        self.entry.metadata.short_help = Some(help.into());
        self
    }

    /// Adds an alias, which help shows.
    #[inline(never)]
    #[doc(alias = "visible_alias")]
    pub fn alias(mut self, alias: impl Into<Cow<'static, str>>) -> Self {
        self.entry.metadata.aliases.push(Name::visible(alias.into()));
        self
    }

    /// Adds an alias that is accepted but never shown or completed.
    #[inline(never)]
    pub fn hidden_alias(mut self, alias: impl Into<Cow<'static, str>>) -> Self {
        self.entry.metadata.aliases.push(Name { hidden: true, ..Name::visible(alias.into()) });
        self
    }

    /// Makes this the default subcommand, which runs when the command line names none. It gets the
    /// arguments from the first that its parent does not accept. A `--help` before that is the
    /// parent's.
    ///
    /// ```
    /// use argloom::{Command, argument, subcommand};
    ///
    /// let mut cli = Command::new("task");
    /// cli.add(subcommand("list"));
    /// cli.add(subcommand("run").default().define(|cmd| {
    ///     cmd.add(argument::<String>("NAME"));
    /// }));
    /// assert!(cli.try_parse_from(["build"])?.subcommand_path().eq(["run"]));
    /// # Ok::<(), argloom::Exit>(())
    /// ```
    pub fn default(mut self) -> Self {
        if self.entry.kind == SubcommandKind::Named {
            self.entry.kind = SubcommandKind::Default;
        }
        self
    }

    /// Lists the subcommand under `section`, a [`Section`] or just a title. Sections appear in the
    /// order of their first subcommands, unless [`Command::section`] sets another order.
    /// Subcommands with no section come last. Cloup's style sorts those by name.
    #[inline(never)]
    pub fn section(mut self, section: impl Into<Section>) -> Self {
        self.entry.metadata.section = Some(section.into());
        self
    }

    /// Hides the subcommand from help, suggestions and completion.
    #[doc(alias = "hide")]
    pub fn hidden(mut self) -> Self {
        self.entry.hidden = true;
        self
    }

    /// Marks the subcommand as deprecated in help, and prints a warning to stderr when it is used.
    /// `note` may be empty.
    pub fn deprecated(mut self, note: impl Into<Cow<'static, str>>) -> Self {
        self.entry.metadata.deprecated = Some(note.into());
        self
    }
}

impl Sealed for Subcommand {}

impl Declare for Subcommand {
    type Key = ();

    fn declare(self, command: &mut Command, _: &'static str) {
        command.push_entry(self.entry);
    }
}

impl Command {
    /// Appends `section` to the order of sections in help, whenever its subcommands are added.
    pub fn section(&mut self, section: impl Into<Section>) -> &mut Self {
        self.sections.push(section.into());
        self
    }

    /// A condition that holds when the user chose this command's subcommand `name`, by any of its
    /// names or as the default. It is a definition error if there is no such subcommand.
    ///
    /// ```
    /// use argloom::{Command, option, require_all, subcommand, when};
    ///
    /// let mut cli = Command::new("notes");
    /// let file = cli.add(option::<String>("--file"));
    /// cli.add(subcommand("init"));
    /// cli.add(subcommand("list"));
    /// cli.constrain(when(!cli.subcommand_is("init")).then(require_all()), file);
    ///
    /// let error = cli.try_parse_from(["list"]).unwrap_err();
    /// assert_eq!(error.to_string(), "--file is required unless the command is 'init'.");
    /// ```
    pub fn subcommand_is(&self, name: impl Into<Cow<'static, str>>) -> Predicate {
        Predicate::subcommand(self.id, Some(name.into()))
    }

    /// A condition that holds when the user chose any subcommand of this command.
    pub fn has_subcommand(&self) -> Predicate {
        Predicate::subcommand(self.id, None)
    }

    /// Adds subcommands that yield a value, and returns the handle to the chosen one's.
    ///
    /// A command has one such set. Wrap the call in [`optional`](Self::optional) to let the user
    /// pick none, or to add subcommands with handlers beside it.
    ///
    /// ```
    /// use argloom::{Command, option, subcommand, yields};
    ///
    /// #[derive(Debug, PartialEq)]
    /// enum Action {
    ///     Start { port: u16 },
    ///     Stop,
    /// }
    ///
    /// let mut cli = Command::new("service");
    /// let action = cli.subcommands([
    ///     subcommand("start").define(|cmd| {
    ///         let port = cmd.add(option::<u16>("--port").default(80));
    ///         yields(move |args| Action::Start { port: args[port] })
    ///     }),
    ///     subcommand("stop").define(|_| yields(|_| Action::Stop)),
    /// ]);
    ///
    /// let mut args = cli.try_parse_from(["start"])?;
    /// assert_eq!(args.take(action), Action::Start { port: 80 });
    /// # Ok::<(), argloom::Exit>(())
    /// ```
    ///
    /// # Panics
    ///
    /// If the command has such a set already.
    #[track_caller]
    pub fn subcommands<T>(
        &mut self,
        subcommands: impl IntoIterator<Item = Subcommand<T>>,
    ) -> Chosen<T> {
        let subcommands = subcommands.into_iter();
        let chosen = self.expect_subcommands(subcommands.size_hint().0);
        subcommands.for_each(|subcommand| self.add_yielding(subcommand, ""));
        chosen
    }

    /// Begins a set of about `count` subcommands that yield a value.
    #[track_caller]
    pub(crate) fn expect_subcommands<T>(&mut self, count: usize) -> Chosen<T> {
        self.begin_yielding_set(count);
        Chosen::subcommand(self.id)
    }

    #[inline(never)]
    #[track_caller]
    fn begin_yielding_set(&mut self, count: usize) {
        assert!(
            self.yielded.is_none(),
            "a command can have only one set of subcommands that yield a value"
        );
        self.yielded = Some(crate::model::SubcommandYield::Required);
        self.subcommands.reserve(count);
    }

    /// Adds to the set that [`subcommands`](Self::subcommands) began. `doc` is the help, unless the
    /// subcommand has its own.
    pub(crate) fn add_yielding<T>(&mut self, subcommand: Subcommand<T>, doc: &'static str) {
        self.add_yielding_entry(subcommand.entry, doc);
    }

    #[inline(never)]
    fn add_yielding_entry(&mut self, mut entry: Boxed<SubcommandEntry>, doc: &'static str) {
        if entry.metadata.help.is_empty() {
            entry.metadata.help = Cow::Borrowed(doc);
        }
        entry.yields = true;
        self.push_entry(entry);
    }

    fn push_entry(&mut self, mut entry: Boxed<SubcommandEntry>) {
        self.assign_display_order(&mut entry.metadata.display_order);
        self.name_count += 1 + entry.metadata.aliases.len();
        self.subcommands.push(entry);
    }
}

impl<T> fmt::Debug for Subcommand<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Subcommand")
            .field("name", &self.entry.metadata.name)
            .finish_non_exhaustive()
    }
}
