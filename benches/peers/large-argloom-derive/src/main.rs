//! The large program, with argloom's derive. `build.rs` generates the source that clap's has.

use argloom::derive as clap;

include!(concat!(env!("OUT_DIR"), "/main.rs"));
