//! The [`Args`] trait: a type that declares its own parameters.

use std::ffi::OsString;

use super::{Nested, Optional, Subcommand, flatten};
use crate::error::Exit;
use crate::model::Command;
use crate::runtime::context::Context;

/// A type that declares its own parameters and is built from their values.
///
/// The derive and [`args!`](crate::args) implement it. To do so by hand, write `declare` and `take`:
///
/// ```
/// use argloom::{Args, Command, Context, Key, option};
///
/// struct Jobs(usize);
///
/// impl Args for Jobs {
///     type Keys = Key<usize>;
///
///     fn declare(command: &mut Command) -> Self::Keys {
///         command.add(option("-j, --jobs").default(1))
///     }
///
///     fn take(key: Self::Keys, context: &mut Context) -> Self {
///         Jobs(context[key])
///     }
/// }
///
/// assert_eq!(Jobs::try_parse_from(["-j4"])?.0, 4);
/// # Ok::<(), argloom::Exit>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not declare any parameters",
    note = "write `#[derive(Args)]` on it, or declare it inside `argloom::args!`",
    note = "a plain value is a named field, or an `option` or `argument`"
)]
pub trait Args: Sized + 'static {
    /// The handles to its parameters. For a struct from the macro, they are fields of the same names.
    type Keys: Copy + 'static;

    /// The program's name, when this type is the whole program. The macro takes it from Cargo.
    const NAME: &'static str = "program";

    /// The help text, when this type is a whole command.
    const HELP: &'static str = "";

    /// Adds the type's parameters, constraints and subcommands to `command`.
    fn declare(command: &mut Command) -> Self::Keys;

    /// Builds the value from the parsed arguments.
    fn take(keys: Self::Keys, context: &mut Context) -> Self;

    /// Adds the metadata, such as aliases, that a parent lists for a subcommand that holds this
    /// type.
    #[doc(hidden)]
    const METADATA: Option<fn(Subcommand) -> Subcommand> = None;

    /// Sets the description of a derived command that flattens this type and has none of its own.
    #[doc(hidden)]
    const DESCRIBE: Option<fn(Subcommand) -> Subcommand> = None;

    /// Builds the command for this type, for [`verify`](Command::verify) and manuals.
    #[doc(alias = "CommandFactory")]
    fn command() -> Command {
        Self::command_with_key().0
    }

    /// Builds the command, and the handle to [take](Context::take) this type's value with.
    ///
    /// Use it to change the command at run time, or to keep the [`Context`] for a value's source, a
    /// later prompt or a usage error.
    ///
    /// ```
    /// use argloom::{Args, Source};
    ///
    /// argloom::args! {
    ///     struct Serve {
    ///         port: u16 = option("--port").default(80),
    ///     }
    /// }
    ///
    /// let (cli, key) = Serve::command_with_key();
    /// let mut context = cli.try_parse_from(["--port=80"])?;
    /// let serve: Serve = context.take(key);
    /// assert_eq!((serve.port, context.source(key.port)), (80, Source::CommandLine));
    /// # Ok::<(), argloom::Exit>(())
    /// ```
    fn command_with_key() -> (Command, Nested<Self>) {
        let mut command = Command::new(Self::NAME);
        let key = command.help(Self::HELP).add(flatten());
        (command, key)
    }

    /// Parses the process's arguments, as [`Command::parse`] does.
    fn parse() -> Self {
        let (command, key) = Self::command_with_key();
        command.parse().take(key)
    }

    /// Like [`parse`](Self::parse), and also returns the context, for a later
    /// [prompt](Context::ask) or [usage error](Context::usage_error).
    fn parse_with_context() -> (Self, Context) {
        let (command, key) = Self::command_with_key();
        let mut context = command.parse();
        (context.take(key), context)
    }

    /// Parses the process's arguments, as [`Command::try_parse`] does, and prints the warnings.
    fn try_parse() -> Result<Self, Exit> {
        let (command, key) = Self::command_with_key();
        let args = command.read_process_args();
        Ok(command.try_parse_and_warn(args)?.take(key))
    }

    /// Like [`try_parse`](Self::try_parse), on `args`, which do not include the program's name.
    fn try_parse_from(args: impl IntoIterator<Item: Into<OsString>>) -> Result<Self, Exit> {
        let (command, key) = Self::command_with_key();
        Ok(command.try_parse_and_warn(args.into_iter().map(Into::into).collect())?.take(key))
    }

    /// Like [`try_parse_from`](Self::try_parse_from), with the values in the JSON object `input`.
    /// See [`Command::json_input`].
    #[cfg(feature = "json")]
    fn json_input(
        args: impl IntoIterator<Item: Into<OsString>>,
        input: &str,
    ) -> Result<Self, Exit> {
        let (command, key) = Self::command_with_key();
        let args = args.into_iter().map(Into::into).collect();
        Ok(command.with_json_input(input).try_parse_and_warn(args)?.take(key))
    }
}

/// `None` when the user gives none of `T`'s parameters. See [`Command::optional`].
impl<T: Args> Args for Option<T> {
    type Keys = Optional<T::Keys>;
    const NAME: &'static str = T::NAME;
    const HELP: &'static str = T::HELP;
    const METADATA: Option<fn(Subcommand) -> Subcommand> = T::METADATA;
    const DESCRIBE: Option<fn(Subcommand) -> Subcommand> = T::DESCRIBE;

    fn declare(command: &mut Command) -> Self::Keys {
        command.optional(T::declare)
    }

    fn take(keys: Self::Keys, context: &mut Context) -> Self {
        keys.take_with(context, T::take)
    }
}

/// The same parameters, for a large variant of an enum.
impl<T: Args> Args for Box<T> {
    type Keys = T::Keys;
    const NAME: &'static str = T::NAME;
    const HELP: &'static str = T::HELP;
    const METADATA: Option<fn(Subcommand) -> Subcommand> = T::METADATA;
    const DESCRIBE: Option<fn(Subcommand) -> Subcommand> = T::DESCRIBE;

    fn declare(command: &mut Command) -> Self::Keys {
        T::declare(command)
    }

    fn take(keys: Self::Keys, context: &mut Context) -> Self {
        Box::new(T::take(keys, context))
    }
}
