//! Tests that start a process: an example, a shell, the compiler or another tool.

mod compile_fail;
mod config_limits;
mod conformance;
mod controlling_terminal;
mod docgen;
mod docgen_renderers;
mod docs;
mod editor;
mod entry_points;
mod examples;
mod find;
mod limits;
mod linking;
mod shells;
mod streams;
mod terminal;
