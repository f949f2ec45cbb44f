//! Any bytes as a command line. The first picks the command, and NULs separate arguments.
#![no_main]

use support::invariants::line::{self, SHAPES};
use support::invariants::screen::split_arguments;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    if let [shape, line @ ..] = data {
        line::check(SHAPES[usize::from(*shape) % SHAPES.len()], &split_arguments(line));
    }
});
