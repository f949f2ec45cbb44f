//! The large program, with argloom and its completion. `build.rs` generates it.

include!(concat!(env!("OUT_DIR"), "/main.rs"));
