//! A command-line argument parser in which a constraint among options is declared once, as data.
//! That declaration validates the command line, documents itself in help, decides which prompts are
//! shown, prunes shell completion, and can be proved satisfiable.
//!
//! ```
//! use argloom::{Command, Source, option, require_all, require_one};
//!
//! let mut cli = Command::new("login");
//!
//! let mut auth = cli.group("Credentials");
//! let token = auth.add(option::<String>("--token").env("APP_TOKEN").secret());
//! let user = auth.add(option::<String>("-u, --username").prompt("Username"));
//! let password = auth.add(option::<String>("--password").prompt("Password").secret());
//! cli.constrain(require_one(), (token, require_all().of((user, password))));
//!
//! let host = cli.add(option::<String>("--host").default("localhost"));
//! let url = cli.add(option::<String>("--url").default_from(host, |host| format!("https://{host}")));
//!
//! // In a program: `let args = cli.parse();`
//! let args = cli.try_parse_from(["--token", "t0k3n"])?;
//! assert_eq!(args[url], "https://localhost");
//! assert_eq!(args.source(url), Source::Default);
//! # Ok::<(), argloom::Exit>(())
//! ```
//!
//! # Where to look
//!
//! | To | Start at |
//! |---|---|
//! | parse into a struct or an enum | `derive`, behind the feature of that name; or [`args!`] |
//! | use the builder API | [`Command`], [`option`], [`flag`], [`argument`], [`Param`] |
//! | add subcommands | [`subcommand`], [`Command::subcommands`] |
//! | declare constraints | [`Constraint`], [`Predicate`], [`Command::group`], [`Command::verify`] |
//! | add defaults, environment variables, config and prompts | [`Param::default_from`], [`Param::env`], [`ConfigSource`], [`Param::prompt`] |
//! | read the values | [`Context`] |
//! | customize help | [`Settings`], [`Theme`], [`HelpFormatter`] |
//! | add shell completion | [`Command::completion`], [`Param::complete_with`], [`ValueHint`] |
//! | inspect the command tree | [`outline`] |
//! | test | [`testing`] |

#![forbid(unsafe_code)]
#![deny(missing_docs)]
// The compiler may export a `pub` method even of a private type, and each costs a relocation.
#![warn(unreachable_pub)]
// Earlier modules have items that only an optional module uses. The full build checks for dead code.
#![cfg_attr(
    not(all(feature = "prompt", feature = "completion", feature = "docgen")),
    allow(dead_code, unused_imports)
)]

// Each module imports only from those above it. docs/design.md describes them.

mod code_size;

mod text;

mod host;

mod i18n;

mod key;

mod error;

mod value;

mod constraint;

mod model;

#[cfg(any(feature = "toml", feature = "json"))]
mod schema;

mod config;

mod solver;

mod parser;

mod resolve;

mod lint;

mod help;

#[cfg(feature = "docgen")]
mod docgen;

#[cfg(feature = "completion")]
mod completion;

#[cfg(feature = "json")]
mod json;

mod runtime;

#[cfg(feature = "prompt")]
mod prompt;

mod builder;

#[cfg(feature = "derive")]
pub mod derive;

pub mod testing;

pub use anstyle;

pub use model::outline;

pub use builder::{
    Args, ExternalCommand, Group, Param, Subcommand, alternative, argument, argument_with, counter,
    external_subcommand, flag, flag_with, flatten, group, no_config_flag, no_input_flag, option,
    option_with, origins_flag, subcommand, subcommands, variant, yields,
};
#[cfg(feature = "prompt")]
pub use builder::{confirmation, interactive_flag, question};
#[cfg(feature = "completion")]
pub use completion::{Candidate, CompletionRequest, Completions, PathCompletion, Shell};
#[cfg(feature = "toml")]
pub use config::TomlFile;
pub use config::{ConfigKey, ConfigRequest, ConfigSource, ConfigValue, DefaultMap, UnknownKeys};
pub use constraint::{
    Constraint, CustomConstraint, CustomPredicate, DeclaredOperand, Operand, OperandState,
    Predicate, Violation, accept_at_most, accept_between, accept_none, all_or_none, all_set,
    any_set, equals, has_value, is_set, last_wins, mutually_exclusive, predicate, require_all,
    require_any, require_at_least, require_exactly, require_one, when,
};
#[cfg(feature = "docgen")]
pub use docgen::{ManPage, ManSettings};
pub use error::{BrokenRule, Error, ErrorKind, Exit, Fault, FaultKind, Source};
pub use help::{HelpFormatter, HelpPage, HelpRow, HelpSection};
pub use i18n::{Catalogue, MessageRequest, MessageTemplate};
pub use key::Key;
pub use lint::Report;
pub use model::{
    ColorMode, Command, FormatterSettings, HelpStyle, Printout, PromptMode, RowSep, Section,
    Settings, ValueHint,
};
#[cfg(feature = "prompt")]
pub use prompt::replay::Replay;
pub use resolve::origins::{Origin, OriginStatus};
pub use runtime::context::Context;
pub use text::prose::verbatim;
pub use text::theme::{TextStyle, Theme, ThemePart};
pub use value::{Choice, FromArg, InvalidChoice, Secret, Values};

/// The types in the builder's signatures: handles, intermediate builders, and sealed traits. A
/// program seldom needs to name them.
pub mod types {
    pub use super::builder::{
        Alternative, Chain, Chosen, Declare, Nest, Nested, Optional, Tagged, Take, Variant, Yield,
    };
    pub use super::constraint::{Bound, Conditional, Operands, When};
    pub use super::model::Id;
    pub use super::value::{Inputs, IntoText, IntoValue, Map, Shape, ShowValue};
}

#[doc(hidden)]
pub use builder::macros::support as __private;
