//! A generated Cargo package whose binaries depend on argloom as a user's do.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::cargo::create_cargo;
use crate::{get_repository_root, get_temp_root, programs};

pub struct Package {
    directory: PathBuf,
    /// The repository's target directory, in which the registry dependencies are already built.
    target_directory: String,
}

impl Package {
    /// Writes the package `name`, with one binary for each entry of `sources`. `tables` is the part
    /// of the manifest after `[package]`. Unchanged files keep their timestamps, so Cargo does not
    /// rebuild them.
    pub fn generate(name: &str, tables: &str, sources: &BTreeMap<String, String>) -> Self {
        let directory = get_temp_root().join(format!("package-{name}"));
        fs::create_dir_all(directory.join("bin")).unwrap();

        let mut manifest = format!(
            "[workspace]\n[package]\nname = '{name}'\nversion = '1.0.0'\nedition = '2024'\n{tables}\n"
        );
        for (binary, source) in sources {
            let path = format!("bin/{binary}.rs");
            manifest += &format!("[[bin]]\nname = '{binary}'\npath = '{path}'\n");
            write_if_changed(&directory.join(path), source);
        }
        write_if_changed(&directory.join("Cargo.toml"), &manifest);
        fs::copy(get_repository_root().join("Cargo.lock"), directory.join("Cargo.lock")).unwrap();

        let metadata =
            programs::run(create_cargo("metadata").args(["--no-deps", "--format-version=1"]));
        let metadata: serde_json::Value = serde_json::from_str(&metadata).unwrap();
        let target_directory = metadata["target_directory"].as_str().unwrap().to_owned();
        Package { directory, target_directory }
    }

    /// A `cargo SUBCOMMAND` for this package.
    pub fn create_cargo(&self, subcommand: &str) -> Command {
        let mut cargo = create_cargo(subcommand);
        cargo.args(["--offline", "--target-dir", &self.target_directory]);
        cargo.arg("--manifest-path").arg(self.directory.join("Cargo.toml"));
        cargo
    }
}

fn write_if_changed(path: &Path, contents: &str) {
    if !fs::read_to_string(path).is_ok_and(|existing| existing == contents) {
        fs::write(path, contents).unwrap();
    }
}
