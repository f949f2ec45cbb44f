//! The large program, with argh. `build.rs` generates it.

include!(concat!(env!("OUT_DIR"), "/main.rs"));
