//! The `args!` macro.

mod clap_syntax;
mod syntax;
