//! Runs external programs, and skips a test whose tool is not installed.

use std::io::Write;
use std::process::Command;
#[cfg(unix)]
use std::{
    path::{Path, PathBuf},
    sync::LazyLock,
};

#[cfg(unix)]
use crate::cargo;

/// Whether `tool` is on the `PATH`. If not, says that the test is skipped, or fails it when
/// `ARGLOOM_REQUIRE_TOOLS` is set.
pub fn is_installed(tool: &str) -> bool {
    let directories = std::env::var_os("PATH").unwrap_or_default();
    check_installed(
        tool,
        std::env::split_paths(&directories).any(|directory| directory.join(tool).is_file()),
    )
}

/// Like [`is_installed`], for a `tool` that the caller has looked for.
pub fn check_installed(tool: &str, found: bool) -> bool {
    if !found {
        assert!(std::env::var_os("ARGLOOM_REQUIRE_TOOLS").is_none(), "{tool} is not installed");
        report_skip(&format!("{tool} is not installed"));
    }
    found
}

/// Prints that the current test is skipped because of `reason`.
pub fn report_skip(reason: &str) {
    let thread = std::thread::current();
    let note = format!("skipped {}: {reason}\n", thread.name().unwrap_or("a test"));
    // libtest captures `eprintln!` and shows it only on failure, but not a direct write.
    std::io::stderr().write_all(note.as_bytes()).unwrap();
}

/// A directory that contains each example under its target name.
#[cfg(unix)]
pub fn get_example_directory() -> &'static Path {
    static DIRECTORY: LazyLock<PathBuf> = LazyLock::new(|| {
        let directory = crate::create_temp_dir("example-links");
        for (name, path) in &cargo::EXAMPLES.executables {
            std::os::unix::fs::symlink(path, directory.join(name)).unwrap();
        }
        directory
    });
    &DIRECTORY
}

/// Runs `command`, which must succeed, and returns its stdout.
#[track_caller]
pub fn run(command: &mut Command) -> String {
    let output = command.output().unwrap();
    let stdout = String::from_utf8_lossy(&output.stdout).into_owned();
    assert!(output.status.success(), "{stdout}{}", String::from_utf8_lossy(&output.stderr));
    stdout
}
