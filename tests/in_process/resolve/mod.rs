//! Value sources, defaults, precedence and origins.

mod defaults;
mod environment_variables;
mod masked_values;
mod negatable_flags;
mod origins;
mod secret_choices;
mod secret_files;
mod shared_globals;
mod source_conflicts;
mod sources;
mod warnings;
