//! The typed API over `model`: everything that an author calls to define a command.
//!
//! A generic method here does little more than erase a type, so each option adds little code to a
//! program. A method that enables constraints or prompts also links their code.

mod alternatives;
mod args;
#[cfg(feature = "prompt")]
mod ask;
mod chain;
#[cfg(feature = "derive")]
mod clap_keys;
mod command;
#[cfg(feature = "completion")]
mod completion;
mod computed_choices;
mod conditional;
mod config;
mod defaults;
pub(crate) mod disabled_features;
mod env;
mod external;
mod group;
mod help;
pub(crate) mod hooks;
#[cfg(feature = "json")]
mod json;
pub(crate) mod macros;
mod multicall;
mod nest;
mod optional;
mod origins;
mod param;
mod prefix;
#[cfg(feature = "prompt")]
mod prompts;
mod relations;
mod settings;
mod subcommand;
mod syntax;
mod tagged;
mod take;
mod texts;
#[cfg(feature = "toml")]
mod toml;
mod values;

pub use alternatives::{Alternative, alternative};
pub use args::Args;
pub use chain::Chain;
#[cfg(feature = "derive")]
pub use clap_keys::ArgGroup;
#[cfg(feature = "derive")]
pub(crate) use clap_keys::OsText;
pub use command::Declare;
#[cfg(feature = "derive")]
pub(crate) use conditional::DeclaredPart;
pub use config::no_config_flag;
pub use external::{ExternalCommand, external_subcommand};
pub use group::Group;
#[cfg(feature = "derive")]
pub(crate) use nest::DeclarationMark;
pub use nest::{Nest, Nested, flatten, group, subcommands};
pub use optional::Optional;
pub use origins::origins_flag;
pub use param::{
    Param, argument, argument_with, counter, flag, flag_with, no_input_flag, option, option_with,
};
#[cfg(feature = "prompt")]
pub use prompts::{confirmation, interactive_flag, question};
pub use subcommand::{Subcommand, subcommand};
pub use tagged::{Tagged, Variant, variant};
pub use take::{Chosen, Take, Yield, yields};

/// Prevents other crates from implementing the builder's traits.
pub(crate) mod sealed {
    pub trait Sealed {}
}
