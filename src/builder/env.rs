//! Environment variables: a parameter's own, and the automatic ones.

use std::borrow::Cow;

use super::Param;
use crate::model::Settings;

impl<T, V> Param<T, V> {
    /// Reads the environment variable `name` when the command line gives no value. If there are
    /// several, the first that is set wins. By default, an empty variable is
    /// [unset](Self::allow_empty_env), and a list's variable is [one item](Self::env_delimiter).
    #[inline(never)]
    #[doc(alias = "envvar")]
    pub fn env(mut self, name: impl Into<Cow<'static, str>>) -> Self {
        self.spec.sources.env.push(name.into());
        self
    }

    /// Reads an empty environment variable as the empty value, as `--name=` is read. By default it
    /// is unset, so that `APP_TOKEN=` does not replace a configured token.
    ///
    /// ```
    /// use argloom::{Command, option, testing::Runner};
    ///
    /// let mut cli = Command::new("log");
    /// let pager = cli.add(option::<String>("--pager").env("PAGER").allow_empty_env().default("less"));
    /// assert_eq!(Runner::new().env("PAGER", "").parse(cli).into_value()[pager], "");
    /// ```
    pub fn allow_empty_env(mut self) -> Self {
        self.spec.syntax.allow_empty_env = true;
        self
    }

    /// Splits the environment variable of a list, a tuple or a map at `delimiter`, and skips empty
    /// items. A space matches tabs and line breaks too. The command line is not affected.
    ///
    /// By default a list's variable is split only at its [`delimiter`](Self::delimiter), and a map's
    /// at a comma that `KEY=` follows.
    ///
    /// ```
    /// use argloom::{Command, option, testing::Runner};
    ///
    /// let mut cli = Command::new("cc");
    /// let include = cli.add(option::<String>("-I").multiple().env("CPATH").env_delimiter(':'));
    /// let args = Runner::new().env("CPATH", "/opt/my lib:/usr").parse(cli).into_value();
    /// assert_eq!(args[include], ["/opt/my lib", "/usr"]);
    /// ```
    pub fn env_delimiter(mut self, delimiter: char) -> Self {
        self.spec.syntax.env_delimiter = Some(delimiter);
        self
    }

    /// Whether help shows the parameter's environment variables. Overrides
    /// [`Settings::show_env`](crate::Settings::show_env).
    #[doc(alias("hide_env", "show_envvar"))]
    pub fn show_env(mut self, show: bool) -> Self {
        self.spec.help.show_env = Some(show);
        self
    }

    /// Whether origins and errors mask a value from an environment variable, and any default that is
    /// computed from it. Help never shows such a value. To mask every source, use
    /// [`secret`](Self::secret).
    pub fn hide_env_values(mut self, hide: bool) -> Self {
        self.spec.sources.masks_env = hide;
        self
    }
}

impl Settings {
    /// Gives every option an environment variable named `PREFIX_SUBCOMMAND_OPTION`, read after its
    /// own [`env`](crate::Param::env).
    ///
    /// Punctuation in a name becomes `_`. If two options would get the same variable, as `-r` and
    /// `-R` would, the lower-case one gets it.
    pub fn auto_envvar_prefix(&mut self, prefix: impl Into<Cow<'static, str>>) -> &mut Self {
        self.auto_env = Some(prefix.into());
        self
    }
}
