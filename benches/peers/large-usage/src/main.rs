//! The large program, with usage-rs. `build.rs` generates it.

include!(concat!(env!("OUT_DIR"), "/main.rs"));
