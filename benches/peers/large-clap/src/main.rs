//! The large program, with clap's derive. `build.rs` generates it.

include!(concat!(env!("OUT_DIR"), "/main.rs"));
