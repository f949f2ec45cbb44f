//! Compiles a single-file program against the libraries that were built for the tests. A Cargo
//! package outside the workspace would build argloom a second time.

use std::env;
use std::path::Path;
use std::process::Command;

use crate::cargo::EXAMPLES;

/// The crates that a program can name: argloom, and the dev-dependencies that the manual uses.
const DEPENDENCIES: [&str; 6] =
    ["argloom", "anyhow", "bytesize", "humantime", "serde_json", "tokio"];

/// The variables that Cargo would set for the program's package, which the macros read.
const PACKAGE_VARIABLES: [(&str, &str); 4] = [
    ("CARGO_PKG_NAME", "manual"),
    ("CARGO_PKG_VERSION", "1.0.0"),
    ("CARGO_PKG_AUTHORS", ""),
    ("CARGO_PKG_DESCRIPTION", ""),
];

/// A `rustc` for the binary that is named after `source_path`, which may be relative to the root
/// of the repository.
pub fn create_rustc(source_path: &Path, output_directory: &Path) -> Command {
    let mut rustc = Command::new(env::var_os("RUSTC").unwrap_or("rustc".into()));
    rustc.current_dir(crate::get_repository_root());
    rustc.envs(PACKAGE_VARIABLES).env("CARGO_BIN_NAME", source_path.file_stem().unwrap());
    rustc.arg(source_path).arg("--edition=2024").arg("--out-dir").arg(output_directory);
    // As Cargo does without debugging information; copying the standard library's slows each link.
    rustc.arg("-Cstrip=debuginfo");
    for (name, path) in &EXAMPLES.libraries {
        rustc.arg(format!("-Ldependency={}", path.parent().unwrap().display()));
        if DEPENDENCIES.contains(&name.as_str()) {
            rustc.arg(format!("--extern={name}={}", path.display()));
        }
    }
    rustc
}
