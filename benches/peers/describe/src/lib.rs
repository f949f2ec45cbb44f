//! Describes a program once, and writes its source for each parser.
//!
//! `model` is the description. `vocabulary` holds the words of the large program, and `tree`
//! composes them into a description. `source` lays one out as a struct for each command and an
//! enum for each set of subcommands. A [`Dialect`] supplies one parser's annotations and nothing
//! else, so that the programs cannot drift apart.

mod dialect;
pub mod model;
mod source;
mod tree;
mod vocabulary;

use std::path::Path;
use std::{env, fs, io};

pub use dialect::*;
pub use source::program;

/// Writes the large program to `$OUT_DIR/main.rs`. Call it from a build script.
///
/// `compare` edits the program by setting `PEERS_EDIT`, whose text is added to the help of one
/// option.
pub fn generate(dialect: &dyn Dialect) -> io::Result<()> {
    println!("cargo::rerun-if-env-changed=PEERS_EDIT");
    let directory = env::var_os("OUT_DIR").ok_or_else(|| io::Error::other("OUT_DIR is not set"))?;
    let mut root = tree::root();
    root.fields[0].help += &env::var("PEERS_EDIT").unwrap_or_default();
    fs::write(
        Path::new(&directory).join("main.rs"),
        program(root, dialect),
    )
}
