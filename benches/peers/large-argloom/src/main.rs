//! The large program, with argloom. `build.rs` generates it.

include!(concat!(env!("OUT_DIR"), "/main.rs"));
