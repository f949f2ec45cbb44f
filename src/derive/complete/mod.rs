//! Shell completion under the names of `clap_complete`.
//!
//! A script calls the program on each Tab, so the command needs the key `completion`, or
//! `completion_option_names = ""` if the program prints the script itself:
//!
//! ```
//! use argloom::derive::complete::{ArgValueCandidates, Shell, generate};
//! use argloom::derive::{CommandFactory, Parser};
//!
//! #[derive(Parser)]
//! #[command(completion_option_names = "")]
//! struct Ship {
//!     #[arg(long, add = ArgValueCandidates::new(|| vec!["lisbon".into(), "oslo".into()]))]
//!     to: String,
//! }
//!
//! let mut script = Vec::new();
//! generate(Shell::Zsh, &mut Ship::command(), "ship", &mut script);
//! assert!(script.starts_with(b"#compdef ship\n"));
//! ```

pub mod aot;
pub mod engine;
pub mod env;

pub use aot::{self as generator, self as shells};
pub use aot::{Generator, Nushell, Shell, ValueHint, generate, generate_to};
pub use engine::{ArgValueCandidates, ArgValueCompleter, CompletionCandidate, PathCompleter};
pub use env::CompleteEnv;
