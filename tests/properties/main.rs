//! Properties that hold for every input, checked on seeded random cases.
//!
//! `generator` creates a command and a process for each seed, and `search` shrinks a failing case and
//! prints it with its seed. `help`, `prompt_session`, `solver` and `toml_values` have their own generators.
//!
//! By default each property runs a tenth of its seeds. `ARGLOOM_FULL=1` runs them all, and checks how
//! many reach the assertion.
//! `ARGLOOM_SEEDS=10000` runs that many seeds, and longer malformed command lines; `17..18` runs one.

mod chain;
mod color;
mod completion;
mod config;
mod confirmations;
mod generator;
mod help;
mod lost_values;
mod malformed_input;
mod multicall;
mod origins;
mod outcome;
mod piped_stdin;
mod prompt_session;
mod replay;
mod search;
mod secrets;
mod shared_globals;
mod solver;
mod toml_values;
mod wizard;
