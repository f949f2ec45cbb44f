//! TOML config files, and the template and JSON Schema that describe them.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use super::{Param, hooks, option};
use crate::config::{self, TomlFile};
use crate::error::Error;
use crate::i18n::messages;
use crate::model::Command;
use crate::value::PathKind;

/// With the Cargo feature `toml`.
impl Command {
    /// Reads the standard TOML files of the application `app`, and adds a global `--config` option.
    /// From the lowest precedence to the highest, they are:
    ///
    /// | Layer | On Linux and macOS |
    /// |---|---|
    /// | [system](TomlFile::system) | `/etc/APP/config.toml` |
    /// | [user](TomlFile::user) | `~/.config/APP/config.toml` |
    /// | [project](TomlFile::project) | the nearest `APP.toml`, from the working directory up |
    /// | [named](TomlFile::named_by) | `--config FILE` |
    ///
    /// A key is an option's long name, and a subcommand is a table. For other files or another
    /// option, use [`toml_file`](Self::toml_file).
    ///
    /// ```
    /// use argloom::{Command, option};
    ///
    /// let mut cli = Command::new("serve");
    /// let port = cli.add(option::<u16>("--port").default(80));
    /// cli.toml_config("serve");
    /// ```
    pub fn toml_config(&mut self, app: &str) -> &mut Self {
        let mut config_option = option::<PathBuf>("--config").global();
        // `PathKind::File` only sets the placeholder. Loading reports an unreadable file.
        config_option.spec.value.reader.path.kind = PathKind::File;
        config_option.spec.help.builtin_text = Some(|_| messages::config_option_help());
        let (config_option, relative_path) =
            (self.add(config_option), Path::new(app).join("config.toml"));
        self.toml_file(TomlFile::system(&relative_path))
            .toml_file(TomlFile::user(&relative_path))
            .toml_file(TomlFile::project(format!("{app}.toml")))
            .toml_file(TomlFile::named_by(config_option))
    }

    /// Adds a TOML file with higher precedence than those added before it, here or in a parent
    /// command. A file that [a parameter names](TomlFile::named_by) has the highest precedence.
    ///
    /// Files have lower precedence than the environment, and higher than any other [config
    /// source](crate::Settings::config). The file's root table is this command's table.
    pub fn toml_file(&mut self, file: TomlFile) -> &mut Self {
        // Inserting the list again makes it the last extension, by which `clone` detects a change.
        let mut files = self.extensions.remove::<Vec<TomlFile>>().unwrap_or_default();
        files.push(file);
        self.extensions.insert(files);
        hooks::toml_files(&mut self.hooks);
        self
    }

    /// Generates a starter config file: every setting with its help, commented out.
    ///
    /// A line after `#` holds the default, and changes nothing when it is uncommented. A line after
    /// `##` is an example. Hidden and deprecated options are omitted, and so is a secret's default.
    /// It fails only on a definition error.
    ///
    /// ```
    /// use argloom::{Command, option};
    ///
    /// let mut cli = Command::new("serve");
    /// cli.add(option::<u16>("--port").default(80).help("Where to listen."));
    /// assert!(cli.toml_template()?.ends_with("## Where to listen.\n# port = 80\n"));
    /// # Ok::<(), argloom::Error>(())
    /// ```
    pub fn toml_template(self) -> Result<String, Error> {
        config::toml::render_template(self)
    }

    /// Generates a JSON Schema (draft 7) of the program's table, with which editors complete and
    /// validate a config file. It fails only on a definition error.
    ///
    /// ```
    /// use argloom::{Command, option};
    ///
    /// let mut cli = Command::new("serve");
    /// cli.add(option::<u16>("--port").range(1..));
    /// assert!(cli.toml_schema()?.contains(r#""minimum": 1"#));
    /// # Ok::<(), argloom::Error>(())
    /// ```
    pub fn toml_schema(self) -> Result<String, Error> {
        config::toml::render_schema(self)
    }
}

/// With the Cargo feature `toml`.
impl<V> Param<String, V> {
    /// Makes the value select a profile: in each [TOML file](Command::toml_config), the table
    /// `[table.VALUE]` overrides the rest of that file.
    ///
    /// A name that no file defines is an error, unless it is the parameter's default. Any source
    /// but a profile can set the parameter. It is resolved first, so it can have neither a prompt
    /// nor a value that depends on others.
    ///
    /// ```
    /// use argloom::{Command, option, testing::Runner};
    ///
    /// let mut cli = Command::new("serve");
    /// cli.toml_config("serve").add(option::<String>("--profile").config_profile("profiles"));
    /// let port = cli.add(option::<u16>("--port").required());
    ///
    /// let runner = Runner::new().stdin("port = 80\n[profiles.dev]\nport = 8080");
    /// assert_eq!(runner.args(["--config=-", "--profile=dev"]).parse(cli).into_value()[port], 8080);
    /// ```
    pub fn config_profile(mut self, table: impl Into<Cow<'static, str>>) -> Self {
        self.spec.set_profile_selector(table.into(), config::toml::profiles::check_selector);
        self.spec.installers.push(hooks::profiles);
        self
    }
}
