//! The baseline: collects its arguments and parses nothing.

use std::ffi::OsString;

fn main() {
    let args: Vec<OsString> = std::env::args_os().collect();
    outcome::finish(&args, |args| outcome::show(&[args]));
}
