//! Random programs, each compiled with clap's derive and with argloom's. `generate` writes them,
//! and `tests/derive` compares the two.

// The generator repeats attribute keys on purpose.
#![allow(clippy::duplicated_attributes)]

use std::fmt::Debug;

use argloom::{Exit, FaultKind};
use clap::error::ErrorKind;

pub struct Program {
    pub seed: u64,
    pub source: &'static str,
    /// What clap makes of the definition.
    pub command: fn() -> clap::Command,
    /// These take the program's name first.
    pub clap: fn(&[String]) -> Outcome<ErrorKind>,
    pub argloom: fn(&[String]) -> Outcome<Rejection>,
    /// The help page that argloom prints for these arguments.
    pub argloom_help: fn(&[String]) -> String,
}

/// The kinds of argloom's error.
#[derive(Debug, PartialEq)]
pub struct Rejection {
    pub kind: argloom::derive::error::ErrorKind,
    pub faults: Vec<FaultKind>,
}

#[derive(Debug, PartialEq)]
pub enum Outcome<Why> {
    /// With the `Debug` text of the struct.
    Accepted(String),
    Rejected(Why, String),
    Help,
    Version,
    /// The definition is invalid.
    Broken(String),
}

macro_rules! program {
    ($seed:literal, $module:ident, $source:literal) => {
        Program {
            seed: $seed,
            source: $source,
            command: <with_clap::$module::Cli as clap::CommandFactory>::command,
            clap: parse_with_clap::<with_clap::$module::Cli>,
            argloom: parse_with_argloom::<with_argloom::$module::Cli>,
            argloom_help: render_help::<with_argloom::$module::Cli>,
        }
    };
}

pub const PROGRAMS: &[Program] = include!(concat!(env!("OUT_DIR"), "/list.rs"));

#[allow(dead_code, deprecated, unused_imports)]
mod with_clap {
    use clap as parser;
    include!("shared.rs");
    include!(concat!(env!("OUT_DIR"), "/modules.rs"));
}

#[allow(dead_code, unused_imports)]
mod with_argloom {
    use argloom::derive as parser;
    include!("shared.rs");
    include!(concat!(env!("OUT_DIR"), "/modules.rs"));
}

fn parse_with_clap<T: clap::Parser + Debug>(words: &[String]) -> Outcome<ErrorKind> {
    T::try_parse_from(words).map_or_else(convert_clap_error, accepted)
}

fn parse_with_argloom<T: argloom::derive::Parser + Debug>(words: &[String]) -> Outcome<Rejection> {
    T::try_parse_from(words).map_or_else(convert_exit, accepted)
}

fn render_help<T: argloom::derive::Parser>(words: &[String]) -> String {
    T::try_parse_from(words).err().map_or_default(|exit| exit.to_string())
}

fn accepted<Why>(values: impl Debug) -> Outcome<Why> {
    Outcome::Accepted(format!("{values:?}"))
}

fn convert_clap_error(error: clap::Error) -> Outcome<ErrorKind> {
    match error.kind() {
        ErrorKind::DisplayHelp => Outcome::Help,
        ErrorKind::DisplayVersion => Outcome::Version,
        kind => {
            let text = error.to_string();
            Outcome::Rejected(kind, text.split("\n\n").next().unwrap_or_default().into())
        }
    }
}

fn convert_exit(exit: Exit) -> Outcome<Rejection> {
    let kind = exit.kind();
    match exit {
        Exit::Error(error) if error.kind() == argloom::ErrorKind::Usage => {
            let faults = error.faults().iter().map(|fault| fault.kind()).collect();
            Outcome::Rejected(Rejection { kind, faults }, error.to_string())
        }
        Exit::Error(error) => Outcome::Broken(error.to_string()),
        Exit::Version { .. } => Outcome::Version,
        _ => Outcome::Help,
    }
}
