//! Code that the test programs, the fuzz targets and the comparison with clap share.

pub mod cargo;
pub mod config;
pub mod invariants;
pub mod package;
pub mod programs;
#[cfg(unix)]
pub mod pty;
pub mod random;
mod runner;
pub mod rustc;
#[cfg(unix)]
pub mod screen;
pub mod seeds;
pub mod snapshot;

use std::path::{Path, PathBuf};

pub use runner::*;

/// The directory of argloom's manifest.
pub fn get_repository_root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).unwrap()
}

/// The parent of all temporary directories. Cargo defines `CARGO_TARGET_TMPDIR` only for test
/// programs, so this library cannot use it.
fn get_temp_root() -> PathBuf {
    get_repository_root().join("target").join("scratch")
}

/// The executable of the example `name`, freshly built.
pub fn get_example_path(name: &str) -> PathBuf {
    cargo::EXAMPLES.executables[name].clone()
}

/// Creates the empty temporary directory `name`, which must be unique among the tests.
pub fn create_temp_dir(name: &str) -> PathBuf {
    let directory = get_temp_root().join(name);
    let _ = std::fs::remove_dir_all(&directory);
    std::fs::create_dir_all(&directory).unwrap();
    directory
}
