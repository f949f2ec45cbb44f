//! Files that Cargo builds. Their paths come from Cargo's JSON messages, so no test depends on the
//! layout of the target directory.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::process::Command;
use std::sync::LazyLock;

#[derive(Default)]
pub struct Artifacts {
    /// Paths by target name.
    pub executables: BTreeMap<String, PathBuf>,
    /// The crate name and the path of each file of a library or a proc macro.
    pub libraries: Vec<(String, PathBuf)>,
}

/// The examples and their dependencies. `cargo test --all-features` has already built these, so
/// under that command nothing is recompiled.
pub static EXAMPLES: LazyLock<Artifacts> =
    LazyLock::new(|| build_artifacts(create_cargo("build").args(["--examples", "--all-features"])));

/// A `cargo SUBCOMMAND` that runs in the root of the repository.
pub fn create_cargo(subcommand: &str) -> Command {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args([subcommand, "--quiet"]).current_dir(crate::get_repository_root());
    cargo
}

/// Runs `cargo`, which must succeed, and returns the artifacts that it reports.
pub fn build_artifacts(cargo: &mut Command) -> Artifacts {
    let messages = crate::programs::run(cargo.arg("--message-format=json-render-diagnostics"));
    let mut artifacts = Artifacts::default();
    for line in messages.lines() {
        let message: serde_json::Value = serde_json::from_str(line).unwrap();
        let Some(name) = message["target"]["name"].as_str() else { continue };
        if let Some(path) = message["executable"].as_str() {
            artifacts.executables.insert(name.into(), path.into());
        } else if message["target"]["kind"][0] != "custom-build" {
            for path in message["filenames"].as_array().into_iter().flatten() {
                artifacts.libraries.push((name.into(), path.as_str().unwrap().into()));
            }
        }
    }
    artifacts
}
