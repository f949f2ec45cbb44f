//! Constraints, option groups and `verify`.

mod conditional;
mod constant_flags;
mod evaluation;
mod global_operands;
mod group_prefixes;
mod groups;
mod missing_sources;
mod relations;
mod struct_operands;
mod verify;
