//! Tests that call the library through `testing::Runner`. They start no process, so
//! `.ci/platforms` also runs them for Windows under Wine.

mod args_macro;
mod chain;
mod completion;
mod config;
mod constraints;
mod derive;
mod errors;
mod front_end_parity;
mod handlers;
mod help;
mod i18n;
mod json;
mod outline;
mod parser;
mod prompt;
mod resolve;
mod values;
