//! Type-erased definitions of commands and parameters, and what follows from them alone: the
//! command stack, the option registry, shared globals and the dependency order.
//!
//! The typed API that fills these structures is in `builder`.

mod builtin_option;
mod chain;
mod command;
mod conditional;
mod dependencies;
pub(crate) mod env;
mod extensions;
mod formatter_settings;
mod help_style;
pub(crate) mod hooks;
pub(crate) mod macros;
mod names;
mod negation;
pub mod outline;
mod overrides;
mod param;
mod presentation;
mod reentry;
mod registry;
mod relations;
mod secret_files;
mod settings;
mod shared_globals;
mod stack;
mod stdin;
mod syntax;
mod validation;
mod value_hint;
mod walk;

pub(crate) use builtin_option::BuiltinOption;
pub(crate) use chain::{ChainDefinitionHook, ChainSpec, finish_chain_definition};
pub(crate) use command::{
    CALLBACK_OPTION, CompletionOption, GroupSpec, LoadConfig, Original, SubcommandEntry,
    SubcommandKind, SubcommandMetadata, SubcommandYield,
};
pub use command::{Command, Section};
pub(crate) use conditional::{ConditionalPart, ConditionsHook, link_conditional_params};
pub(crate) use dependencies::validate_and_sort_params;
pub(crate) use dependencies::{
    Computed, ComputedChoices, ComputedText, Dependencies, Derived, list_prerequisites,
};
pub(crate) use env::{list_auto_env_names, list_env_names, to_env_name};
pub(crate) use extensions::{ErrorFormat, Extensions};
pub use formatter_settings::{FormatterSettings, RowSep};
pub use help_style::HelpStyle;
pub(crate) use names::{Name, parse_names};
pub(crate) use negation::{add_negated_names, has_unlisted_negations};
pub(crate) use overrides::collect_override_groups;
pub(crate) use param::set_false::is_field_env;
pub(crate) use param::{
    ConfigAccess, DisplayedDefaults, ParamKind, ParamSpec, StaticDefault, Zero,
};
pub(crate) use presentation::Presentation;
pub use presentation::Printout;
pub(crate) use presentation::{
    find_help_option_name, list_declared_help_names, list_shown_choices,
};
#[cfg(feature = "derive")]
pub(crate) use reentry::Revision;
pub(crate) use registry::{Registry, RegistryTarget};
pub use relations::ids::Id;
pub(crate) use relations::ids::IdGroup;
pub(crate) use relations::struct_operands::{
    AtomicOperand, expand_struct_operand, expand_struct_operands,
};
pub(crate) use relations::{Relation, lower_relations};
pub(crate) use secret_files::{SecretFileRole, add_file_options, is_certain_path};
pub use settings::{PromptMode, Settings};
#[cfg(feature = "derive")]
pub(crate) use shared_globals::FromGlobal;
pub(crate) use stack::{CommandStack, Completeness, Frame, RelationsHook};
pub(crate) use stdin::{StdinClaim, StdinReader, names_stdin};
pub(crate) use syntax::{ParamSyntax, Syntax, SyntaxSettings};
pub use value_hint::ValueHint;
pub(crate) use walk::walk_commands;
#[cfg(feature = "json")]
pub(crate) use {param::JsonOption, walk::walk_stack};

pub use crate::value::ColorMode;
