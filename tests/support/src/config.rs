//! Directory trees of config files, and commands that read them.

use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};

use argloom::testing::Runner;
use argloom::types::Shape;
use argloom::{Command, Param, TomlFile};

/// A temporary directory with a system, a home and a project directory.
pub struct ConfigTree(PathBuf);

pub const SYSTEM: &str = "etc/tool/config.toml";
pub const USER: &str = "home/.config/tool/config.toml";
pub const PROJECT: &str = "work/tool.toml";

impl ConfigTree {
    #[expect(clippy::new_without_default, reason = "it creates directories")]
    pub fn new() -> Self {
        static NEXT_ID: AtomicUsize = AtomicUsize::new(0);
        let name =
            format!("toml-{}-{}", std::process::id(), NEXT_ID.fetch_add(1, Ordering::Relaxed));
        let root = std::path::absolute(crate::get_temp_root().join(name)).unwrap();
        std::fs::create_dir_all(root.join("work/src")).unwrap();
        ConfigTree(root)
    }

    pub fn with(self, file: &str, contents: impl AsRef<[u8]>) -> Self {
        std::fs::create_dir_all(self.path(file).parent().unwrap()).unwrap();
        std::fs::write(self.path(file), contents).unwrap();
        self
    }

    pub fn path(&self, file: &str) -> PathBuf {
        self.0.join(file)
    }

    /// A runner whose working directory is the project directory.
    pub fn runner(&self, args: &str) -> Runner {
        crate::with_args(args)
            .env("XDG_CONFIG_DIRS", self.path("etc"))
            .env(if cfg!(windows) { "USERPROFILE" } else { "HOME" }, self.path("home"))
            .env("PWD", self.path("work"))
    }

    /// The value of a command's only parameter, or the error's messages.
    pub fn parse_one<T: 'static, V: Shape<T>>(&self, param: Param<T, V>) -> Result<V, String> {
        let mut cli = build_tool();
        let key = cli.add(param);
        crate::into_result(self.runner("").parse(cli)).map(|mut args| args.take(key))
    }
}

impl Drop for ConfigTree {
    fn drop(&mut self) {
        let _ = std::fs::remove_dir_all(&self.0);
    }
}

/// A tree with only the project file, which messages call `tool.toml`.
pub fn with_project_file(contents: impl AsRef<[u8]>) -> ConfigTree {
    ConfigTree::new().with(PROJECT, contents)
}

/// A command with the standard config layers.
pub fn build_tool() -> Command {
    let mut cli = Command::new("tool");
    cli.toml_config("tool");
    cli
}

/// A command that reads `file` alone.
pub fn build_file_tool(file: TomlFile) -> Command {
    let mut cli = Command::new("tool");
    cli.toml_file(file);
    cli
}
