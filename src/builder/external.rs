//! External subcommands, which the program does not declare and passes on to another program.

use std::ffi::{OsStr, OsString};

use super::{Args, Subcommand, subcommand};
use crate::model::{Command, SubcommandKind};
use crate::runtime::context::{Context, panic_on_missing_value};

/// Accepts any unknown name as a subcommand, as `cargo` and `git` do for their plugins.
///
/// The name is the first non-option argument that matches no subcommand and that no positional
/// parameter can take. It and all later arguments are kept verbatim, in an [`ExternalCommand`].
///
/// ```
/// use argloom::{Args, ExternalCommand};
///
/// argloom::args! {
///     enum Action: subcommands {
///         Status = subcommand("status"),
///         Plugin(ExternalCommand) = external_subcommand(),
///     }
/// }
///
/// let Action::Plugin(plugin) = Action::try_parse_from(["lint", "--fix"])? else { panic!() };
/// assert!(plugin.name() == "lint" && plugin.args() == ["--fix"]);
/// # Ok::<(), argloom::Exit>(())
/// ```
///
/// With the builder, add it like any subcommand and read [`Context::external_command`].
#[doc(alias = "allow_external_subcommands")]
pub fn external_subcommand() -> Subcommand {
    let mut external = subcommand("").hidden();
    external.entry.kind = SubcommandKind::External;
    external
}

/// The name and arguments of an [external subcommand](external_subcommand), verbatim.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ExternalCommand {
    /// The name, then the arguments.
    tokens: Vec<OsString>,
}

impl ExternalCommand {
    /// The subcommand's name.
    pub fn name(&self) -> &OsStr {
        &self.tokens[0]
    }

    /// The arguments after the name.
    pub fn args(&self) -> &[OsString] {
        &self.tokens[1..]
    }
}

impl Context {
    /// The [external subcommand](external_subcommand) that the user chose, if they chose one.
    pub fn external_command(&self) -> Option<ExternalCommand> {
        let tokens = &self.record.args.external;
        (!tokens.is_empty()).then(|| ExternalCommand { tokens: tokens.to_vec() })
    }
}

/// The payload of an enum's [`external_subcommand`] variant.
///
/// # Panics
///
/// When it is taken, if it is the payload of any other subcommand.
impl Args for ExternalCommand {
    type Keys = ();

    fn declare(_: &mut Command) {}

    fn take((): (), context: &mut Context) -> Self {
        context.external_command().unwrap_or_else(|| panic_on_missing_value())
    }
}
