//! The builder methods of [`Command`]: its texts, parameters, constraints and handler.

use std::borrow::Cow;
use std::fmt::Display;

use super::sealed::Sealed;
use super::{Param, hooks};
use crate::code_size::drops::Boxed;
use crate::constraint::{Bound, Constraint, OnValues, Operands, Term, into_terms};
use crate::help::{FormatHelp, HelpFormatter, HelpPage};
use crate::key::{Key, ParamId, ParamRange};
use crate::model::hooks::Hooks;
use crate::model::macros::switches;
use crate::model::{Command, ParamSpec, Settings, SubcommandMetadata};
use crate::runtime::context::{Context, Handler};
use crate::value::{ColorMode, Inputs, Shape, Values, container};

/// The initial capacity of a command's parameter list, so that most commands never reallocate it.
const INITIAL_PARAM_CAPACITY: usize = 24;

/// What [`Command::add`] takes: a [`Param`], a [`Subcommand`](crate::Subcommand), or a nested
/// struct or enum from [`group`](crate::group), [`flatten`](crate::flatten) or
/// [`subcommands`](crate::subcommands).
///
/// This trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be added to a command",
    note = "start from `option`, `flag`, `counter`, `argument`, `subcommand`, `group` or `flatten`",
    note = "subcommands that yield a value go through `Command::subcommands`"
)]
pub trait Declare: Sealed {
    /// The handle that [`Command::add`] returns.
    type Key;

    /// Adds the item to `command`. `doc` is the help text, unless the item has its own.
    #[doc(hidden)]
    fn declare(self, command: &mut Command, doc: &'static str) -> Self::Key;
}

impl<T, V> Sealed for Param<T, V> {}

impl<T: 'static, V: Shape<T>> Declare for Param<T, V> {
    type Key = Key<V>;

    #[inline(never)]
    fn declare(mut self, command: &mut Command, doc: &'static str) -> Key<V> {
        self.spec.set_container(container::<T, V>());
        if ColorMode::is_item_type::<T>() {
            self.spec.action.sets_color = true;
            hooks::color(&mut command.hooks);
        }
        Key::new(command.add_param(self.spec, doc))
    }
}

impl Command {
    /// Creates a command with no parameters. `name` is shown in help and errors.
    pub fn new(name: impl Into<Cow<'static, str>>) -> Self {
        let metadata = SubcommandMetadata { name: name.into(), ..SubcommandMetadata::default() };
        Command::from_metadata(metadata, Hooks::default())
    }

    /// Renames the program in help and errors. A subcommand keeps the name that invokes it.
    pub fn name(&mut self, name: impl Into<Cow<'static, str>>) -> &mut Self {
        self.metadata.name = name.into();
        self
    }

    /// Sets the description at the top of the help page.
    ///
    /// Paragraphs are wrapped. List items keep their own lines, and a fenced block is verbatim.
    #[doc(alias = "about")]
    pub fn help(&mut self, help: impl Into<Cow<'static, str>>) -> &mut Self {
        self.metadata.help = help.into();
        self
    }

    /// Sets the text at the end of the help page.
    #[doc(alias = "after_help")]
    pub fn epilog(&mut self, epilog: impl Into<Cow<'static, str>>) -> &mut Self {
        self.epilog = epilog.into();
        self
    }

    /// Adds a `--version` option, which prints the command's name and `version`. In the default
    /// help style, `-V` does too.
    pub fn version(&mut self, version: impl Into<Cow<'static, str>>) -> &mut Self {
        self.version = Some(version.into());
        self
    }

    /// Marks the command as deprecated in help, and prints a warning to stderr when it is used.
    /// `note` may be empty.
    pub fn deprecated(&mut self, note: impl Into<Cow<'static, str>>) -> &mut Self {
        self.metadata.deprecated = Some(note.into());
        self
    }

    /// Adds a parameter and returns its [`Key`]. Also adds a subcommand, or a nested struct.
    pub fn add<D: Declare>(&mut self, item: D) -> D::Key {
        item.declare(self, "")
    }

    /// Binds `constraint` to `operands`: keys of this command or its ancestors, and nested
    /// constraints. Each constraint must hold by itself.
    #[doc(alias("conflicts_with", "requires"))]
    pub fn constrain(
        &mut self,
        constraint: impl Into<Constraint>,
        operands: impl Operands,
    ) -> &mut Self {
        self.add_constraint(Bound::new(constraint.into(), into_terms(operands)));
        self
    }

    /// Validates the values of `keys` with `test`, for a condition that no built-in constraint
    /// expresses. Its error is shown verbatim.
    ///
    /// Help does not describe the validator, and it is opaque to the solver.
    ///
    /// ```
    /// use argloom::{Command, option};
    ///
    /// let mut cli = Command::new("span");
    /// let from = cli.add(option::<u32>("--from").default(0));
    /// let to = cli.add(option::<u32>("--to").required());
    /// cli.validate((from, to), |(from, to)| if from <= to { Ok(()) } else { Err("--from is above --to.") });
    ///
    /// let error = cli.try_parse_from(["--from=5", "--to=2"]).unwrap_err();
    /// assert_eq!(error.to_string(), "--from is above --to.");
    /// ```
    pub fn validate<K: Inputs, E: Display>(
        &mut self,
        keys: K,
        test: impl Fn(K::Refs<'_>) -> Result<(), E> + 'static,
    ) -> &mut Self {
        let check = move |values: &Values| {
            keys.read(values).map_or(Ok(()), &test).map_err(|error| error.to_string())
        };
        let operands = keys.ids().0.into_iter().map(Term::Param).collect();
        self.add_constraint(Bound::new(Constraint::custom(OnValues(check)), operands));
        self
    }

    /// Stores the application's state, for handlers to read with
    /// [`Context::state`](crate::Context::state). There is one value for each type.
    pub fn state<S: 'static>(&mut self, state: S) -> &mut Self {
        self.state.push(Box::new(state));
        self
    }

    /// The settings, which subcommands inherit.
    #[doc(alias = "context_settings")]
    pub fn settings(&mut self) -> &mut Settings {
        self.settings_access_count += 1;
        self.settings.get_or_insert_with(Settings::new_unset)
    }

    /// Sets the function that [`run`](Self::run) calls for this command, once the whole command
    /// line is valid. It replaces an earlier handler. A command without one does nothing.
    ///
    /// Handlers run from the root command down to the chosen subcommand, so a parent can prepare
    /// [state](Context::set_state) for its subcommands. The first to fail ends the run: its error
    /// is printed, and the exit code is 1 unless it is an [`Error`](crate::Error) with another
    /// code.
    #[doc(alias = "callback")]
    pub fn handler(
        &mut self,
        handler: impl FnOnce(&mut Context) -> Result<(), Box<dyn std::error::Error>> + 'static,
    ) {
        self.extensions.insert::<Handler>(Box::new(handler));
    }

    /// Replaces the help renderer, for this command and its subcommands.
    ///
    /// ```
    /// use argloom::{Command, HelpSection};
    ///
    /// let mut cli = Command::new("tool");
    /// cli.format_help(|page, out| {
    ///     out.write_page(page);
    ///     out.write_section(&HelpSection::new("Exit codes").row("3", "The server is down."));
    /// });
    ///
    /// let help = argloom::testing::Runner::new().args(["--help"]).run(cli);
    /// assert!(help.stdout().ends_with("Exit codes:\n  3  The server is down.\n"));
    /// ```
    pub fn format_help(
        &mut self,
        format: impl Fn(&HelpPage, &mut HelpFormatter) + 'static,
    ) -> &mut Self {
        self.extensions.insert(FormatHelp(Box::new(format)));
        self
    }

    /// Whether the command may be run without one of its subcommands. Off by default.
    #[doc(alias("subcommand_required", "invoke_without_command"))]
    pub fn subcommand_optional(&mut self, on: bool) -> &mut Self {
        self.subcommand_optional = on;
        self
    }

    switches! {
        /// Whether the command prints its help to stderr and exits with 2 when it gets no arguments. By
        /// default, only a command that requires a subcommand does, and none does in Cloup's style.
        #[doc(alias = "arg_required_else_help")]
        pub no_args_is_help => no_args_is_help,
        /// Whether surplus positional arguments go to
        /// [`Context::extra_args`](crate::Context::extra_args) instead of being an error. Off by
        /// default.
        pub allow_extra_args => syntax.allow_extra_args,
        /// Whether options may follow a positional argument. On by default. When off, everything
        /// from the first positional argument on is positional, as for a program that runs another.
        pub allow_interspersed_args => syntax.allow_interspersed_args,
        /// Whether an unknown option is treated as a positional argument instead of being an error.
        /// Off by default.
        ///
        /// A cluster with an unknown letter, such as `-upgrade`, is passed on whole. To pass on every
        /// argument after the first, use [`dash_values`](Param::dash_values) on a list.
        pub ignore_unknown_options => syntax.ignore_unknown_options,
    }

    #[inline(never)]
    fn add_param(&mut self, mut param: Boxed<ParamSpec>, doc: &'static str) -> ParamId {
        if param.help.text.is_empty() {
            param.help.text = Cow::Borrowed(doc);
        }
        param.install_hooks(&mut self.hooks);
        let id = self.param_id(self.params.len());
        param.id = id;
        if param.is_option() {
            self.assign_display_order(&mut param.help.display_order);
        }
        self.name_count += param.names.len();
        if self.params.is_empty() {
            self.params.reserve(INITIAL_PARAM_CAPACITY);
        }
        self.params.push(param.into_box());
        id
    }

    pub(super) fn assign_display_order(&mut self, display_order: &mut Option<usize>) {
        if let Some(next) = &mut self.next_order {
            display_order.get_or_insert(*next);
            *next = next.saturating_add(1);
        }
    }

    /// Returns the constraint's index.
    pub(super) fn add_constraint(&mut self, bound: Bound) -> usize {
        hooks::constraints(&mut self.hooks);

        self.constraints.bounds.push(bound);
        self.constraints.bounds.len() - 1
    }

    /// The parameters from index `first` to the last one added.
    pub(super) fn span_from(&self, first: usize) -> ParamRange {
        ParamRange { first: self.param_id(first), end: self.params.len() as u32 }
    }
}
