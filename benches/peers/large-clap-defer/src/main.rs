//! The large program, with clap's derive and deferred subcommands. `build.rs` generates it.

include!(concat!(env!("OUT_DIR"), "/main.rs"));
