//! The traits that the derives implement.

use std::ffi::OsString;
use std::path::Path;

use crate::types::Chosen;
use crate::{Command, Context, Exit};

/// A type that represents a program's whole command line.
///
/// As in clap, the `_from` methods expect the program name as the first argument. Usage lines show
/// that name unless the type has a `bin_name`.
pub trait Parser: CommandFactory {
    /// Parses the process's arguments. On help, the version or an error, prints the text and exits.
    fn parse() -> Self {
        Self::parse_from(std::env::args_os())
    }

    /// Parses the process's arguments without exiting. Prints only warnings and prompts.
    fn try_parse() -> Result<Self, Exit> {
        Self::try_parse_from(std::env::args_os())
    }

    /// Like [`parse`](Self::parse), for the given `args`.
    fn parse_from<I: IntoIterator<Item = T>, T: Into<OsString>>(args: I) -> Self {
        let (command, args, extract) =
            prepare_parse::<Self>(args.into_iter().map(Into::into).collect());
        extract(&mut command.parse_or_exit(args))
    }

    /// Like [`try_parse`](Self::try_parse), for the given `args`.
    fn try_parse_from<I: IntoIterator<Item = T>, T: Into<OsString>>(args: I) -> Result<Self, Exit> {
        let (command, args, extract) =
            prepare_parse::<Self>(args.into_iter().map(Into::into).collect());
        Ok(extract(&mut command.try_parse_and_warn(args)?))
    }

    /// Like [`parse`](Self::parse), and also returns the context, for a [usage
    /// error](Context::usage_error) or a later [prompt](Context::ask).
    fn parse_with_context() -> (Self, Context) {
        let (command, args, extract) = prepare_parse::<Self>(std::env::args_os().collect());
        let mut context = command.parse_or_exit(args);
        (extract(&mut context), context)
    }

    /// Parses the values in the JSON object `input`. `args` names the subcommand, and does not start
    /// with the program's name. See [`Command::json_input`].
    #[cfg(feature = "json")]
    fn json_input(
        args: impl IntoIterator<Item: Into<OsString>>,
        input: &str,
    ) -> Result<Self, Exit> {
        let (command, extract) = Self::command_with_extractor();
        let args = args.into_iter().map(Into::into).collect();
        Ok(extract(&mut command.with_json_input(input).try_parse_and_warn(args)?))
    }

    #[doc(hidden)]
    fn command_with_extractor() -> (Command, Extractor<Self>);

    #[doc(hidden)]
    fn argv0_role() -> Argv0Role {
        Argv0Role::Program
    }
}

/// Builds the value from the result of a parse.
pub type Extractor<T> = Box<dyn FnOnce(&mut Context) -> T>;

/// How `argv[0]` is interpreted.
#[derive(Clone, Copy, Debug)]
pub enum Argv0Role {
    /// Usage lines show `argv[0]`.
    Program,
    /// The type has a `bin_name`.
    Unused,
    /// The type has `no_binary_name`, so `argv[0]` is an ordinary argument.
    Ordinary,
}

fn prepare_parse<P: Parser>(mut args: Vec<OsString>) -> (Command, Vec<OsString>, Extractor<P>) {
    let (mut command, extract) = P::command_with_extractor();
    apply_argv0(&mut command, &mut args, P::argv0_role());
    (command, args, extract)
}

fn apply_argv0(command: &mut Command, args: &mut Vec<OsString>, role: Argv0Role) {
    if args.is_empty() || matches!(role, Argv0Role::Ordinary) || command.multicall.is_some() {
        return;
    }
    let argv0 = args.remove(0);
    let file = Path::new(&argv0).file_name().and_then(|name| name.to_str());
    let name = file.map(|file| file.trim_suffix(std::env::consts::EXE_SUFFIX));
    // The caller controls `argv[0]`, and the name appears in help and completion scripts.
    if let (Argv0Role::Program, Some(name)) = (role, name)
        && name != command.metadata.name
        && is_safe_name(name)
    {
        command.name(name.to_owned());
    }
}

fn is_safe_name(name: &str) -> bool {
    name.starts_with(char::is_alphanumeric)
        && name.chars().all(|c| c.is_alphanumeric() || matches!(c, '-' | '_' | '.' | '+'))
}

/// A type that defines a whole program.
pub trait CommandFactory: Sized {
    /// Builds the type's command, for [`debug_assert`](Command::debug_assert), help or man pages.
    fn command() -> Command;
}

impl Command {
    /// clap's name for `verify().assert_ok()`.
    ///
    /// # Panics
    ///
    /// If [`verify`](Self::verify) finds a definition error.
    #[track_caller]
    pub fn debug_assert(self) {
        self.verify().assert_ok();
    }
}

/// A type that can be flattened into a command: any [`argloom::Args`](crate::Args).
///
/// This is a separate trait so that importing it together with [`Parser`] does not make `parse`
/// ambiguous.
pub trait Args: crate::Args {}

impl<T: crate::Args> Args for T {}

/// An enum of subcommands, from the derive or from [`args!`](crate::args).
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an enum of subcommands",
    note = "write `#[derive(Subcommand)]` on an enum; for a struct, write `#[command(flatten)]`"
)]
pub trait Subcommand: crate::Args<Keys = Chosen<Self>> {}

#[diagnostic::do_not_recommend]
impl<T: crate::Args<Keys = Chosen<T>>> Subcommand for T {}
