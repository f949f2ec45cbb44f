//! One module for each parser, holding the attributes that it requires.
//!
//! The argloom dialect covers all of a description. The others cover what the large program uses.

mod argh;
mod argloom;
mod clap;
mod usage;

pub use argh::Argh;
pub use argloom::Argloom;
pub use clap::Clap;
pub use usage::Usage;

use crate::model::{Choice, Command, Field};

/// The syntax of one parser. Attributes include the item's doc comment.
pub trait Dialect {
    /// Takes out of one command what this parser cannot declare.
    fn adapt(&self, _: &mut Command) {}

    /// The expression that parses the process's arguments into a `Root`.
    fn parse(&self) -> &'static str;

    /// The attributes of the `Root` struct.
    fn root(&self, root: &Command) -> String;

    /// The attributes of a subcommand's struct.
    fn subcommand(&self, command: &Command) -> String;

    /// The attributes of an option or an argument of `command`.
    fn field(&self, field: &Field, command: &Command) -> String;

    /// The attributes of the field that holds the chosen subcommand.
    fn subcommand_field(&self) -> &'static str;

    /// The attributes of an enum of subcommands.
    fn subcommand_enum(&self) -> String;

    /// The attributes of the variant that wraps a subcommand's struct.
    fn variant(&self, command: &Command) -> String;

    /// An enum of choices, up to its opening brace.
    fn choice_enum(&self, name: &str) -> String;

    /// One variant of an enum of choices.
    fn choice(&self, variant: &str, choice: &Choice) -> String;

    /// What follows the type of a field, which is `None` for the one that holds the subcommand.
    fn after_field(&self, _: Option<&Field>) -> String {
        String::new()
    }

    /// What follows a command's struct.
    fn after_struct(&self, _: &Command, _is_root: bool) -> String {
        String::new()
    }

    /// What follows the name of an enum of subcommands.
    fn after_enum(&self) -> &'static str {
        ""
    }

    /// What follows a variant.
    fn after_variant(&self, _: &Command) -> String {
        String::new()
    }

    /// The declarations of one command's types, as they stand in the program.
    fn enclose(&self, declarations: String) -> String {
        declarations
    }
}

/// `long = "x"` and `short = 'x'`, which the three derives write alike.
fn name_settings(field: &Field) -> Vec<String> {
    let long = field.long.as_ref().map(|long| format!("long = {long:?}"));
    let short = field.short.map(|short| format!("short = {short:?}"));
    long.into_iter().chain(short).collect()
}

/// `#[name(settings)]`, or nothing if there are no settings.
fn attribute(name: &str, settings: &[String]) -> String {
    if settings.is_empty() {
        return String::new();
    }
    format!("#[{name}({})]", settings.join(", "))
}
