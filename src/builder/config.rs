//! Config sources, and which parameters config may set.

use std::borrow::Cow;
use std::cell::{Cell, OnceCell};
use std::rc::Rc;

use super::{Param, flag, hooks};
use crate::config::{
    ConfigKey, ConfigRequest, ConfigSource, ConfigSources, ConfigValue, DefaultMap, SkipPolicy,
    UnknownKeys,
};
use crate::error::BoxError;
use crate::i18n::messages;
use crate::key::Key;
use crate::model::{Command, ConfigAccess, LoadConfig, Settings};

/// A global `--no-config` flag, which skips the config that the user did not name: the default
/// files, and each [source](Settings::config) except a [`default_map`](Settings::default_map). An
/// error in such config then suggests the flag.
///
/// ```
/// use argloom::{Command, DefaultMap, no_config_flag, option};
///
/// let mut cli = Command::new("serve");
/// let port = cli.add(option::<u16>("--port").default(80));
/// cli.add(no_config_flag().env("SERVE_NO_CONFIG"));
/// cli.settings().config(DefaultMap::new().value("port", "http"));
///
/// assert_eq!(cli.try_parse_from(["--no-config"])?[port], 80);
/// # Ok::<(), argloom::Exit>(())
/// ```
pub fn no_config_flag() -> Param<bool, bool> {
    let mut flag = flag("--no-config").global().no_config();
    flag.spec.help.builtin_text = Some(|_| messages::no_config_help());
    flag.spec.action.skips_config = true;
    flag
}

/// A config source that is empty until its loader has run.
struct DeferredSource<S>(Rc<OnceCell<S>>);

impl<S: ConfigSource> ConfigSource for DeferredSource<S> {
    fn get(&self, request: &ConfigRequest<'_>) -> Result<Option<ConfigValue>, BoxError> {
        self.0.get().map_or(Ok(None), |source| source.get(request))
    }

    fn list_keys(&self) -> Vec<ConfigKey> {
        self.0.get().map_or_else(Vec::new, S::list_keys)
    }
}

impl Command {
    /// Adds a [config source](crate::Settings::config) that is loaded from the value of `key`, such
    /// as a `--config` option.
    ///
    /// That parameter is resolved first, wherever it was declared, so it can have neither a prompt
    /// nor a value that depends on others. `load` is called once, and not for help or completion.
    ///
    /// ```
    /// use argloom::{Command, DefaultMap, option};
    ///
    /// let mut cli = Command::new("serve");
    /// let port = cli.add(option::<u16>("--port").required());
    /// let profile = cli.add(option::<String>("--profile").default("dev"));
    /// cli.config_from(profile, |profile| match profile.as_str() {
    ///     "dev" => Ok(DefaultMap::new().value("port", "8080")),
    ///     _ => Err("there is no such profile.".into()),
    /// });
    ///
    /// assert_eq!(cli.try_parse_from([""; 0])?[port], 8080);
    /// # Ok::<(), argloom::Exit>(())
    /// ```
    pub fn config_from<V: 'static, S: ConfigSource>(
        &mut self,
        key: Key<V>,
        load: impl FnOnce(&V) -> Result<S, Box<dyn std::error::Error + Send + Sync>> + 'static,
    ) -> &mut Self {
        let cell = Rc::new(OnceCell::new());
        self.settings().add_source(Box::new(DeferredSource(Rc::clone(&cell))), SkipPolicy::Always);
        let load: LoadConfig = Box::new(move |values| {
            Some(load(values.get(key)?).map(|source| drop(cell.set(source))))
        });
        self.config_loaders.push((key.id, Cell::new(Some(load))));
        self
    }
}

impl Settings {
    /// Adds a source of values, with lower precedence than the environment and higher than prompts.
    ///
    /// Sources are queried in the order they were added, a subcommand's before its parent's.
    pub fn config(&mut self, source: impl ConfigSource) -> &mut Self {
        self.add_source(Box::new(source), SkipPolicy::Skippable)
    }

    fn add_source(&mut self, source: Box<dyn ConfigSource>, skip_policy: SkipPolicy) -> &mut Self {
        self.extensions.get_or_default::<ConfigSources>().push((source, skip_policy));
        self.installers.push(hooks::config_sources);
        self
    }

    /// Adds values held in memory as a [`config`](Self::config) source. They are the program's own,
    /// so neither [`--no-config`](no_config_flag) nor [`reads_config`](Self::reads_config) skips them.
    pub fn default_map(&mut self, map: DefaultMap) -> &mut Self {
        self.add_source(Box::new(map), SkipPolicy::Always)
    }

    /// Sets how to report a key that matches no parameter, in a TOML file or in a source that
    /// [lists its keys](ConfigSource::list_keys). The default is a warning.
    pub fn unknown_config_keys(&mut self, policy: UnknownKeys) -> &mut Self {
        self.extensions.insert(policy);
        self
    }
}

impl<T, V> Param<T, V> {
    /// Sets the parameter's key in a [config source](crate::ConfigSource) and in an [automatic
    /// environment variable](crate::Settings::auto_envvar_prefix). The default is its first long
    /// name in lower case, with underscores: `dry_run`.
    pub fn config_key(mut self, key: impl Into<Cow<'static, str>>) -> Self {
        self.spec.sources.config_key = Some(key.into());
        self
    }

    /// Prevents every config source and file from setting this parameter. Its key is reported like
    /// an [unknown one](Settings::unknown_config_keys).
    pub fn no_config(mut self) -> Self {
        self.spec.sources.config_access = ConfigAccess::Never;
        self
    }

    /// Lets a project's TOML file set this parameter to any value.
    ///
    /// Such a file comes with a repository that someone else may have written. By default it sets
    /// no secret, no flag that has a prompt, no [program](crate::ValueHint::commands), and no path
    /// outside its own directory. In a command that accepts a secret, it sets nothing.
    ///
    /// ```
    /// use argloom::{Command, Secret, option};
    ///
    /// let mut cli = Command::new("upload");
    /// cli.add(option::<Secret>("--token").env("TOKEN"));
    /// cli.add(option::<String>("--url")); // It decides where the token is sent.
    /// cli.add(option::<u8>("--retries").project_config());
    /// ```
    pub fn project_config(mut self) -> Self {
        if self.spec.is_configurable() {
            self.spec.sources.config_access = ConfigAccess::AlsoInProject;
        }
        self
    }

    /// Prevents a project's TOML file from setting this parameter, or any that its value depends
    /// on. The user's own files still can, and so can a file that the user names.
    ///
    /// Use it where the [default restrictions](Self::project_config) cannot detect the risk, as for
    /// a flag that turns a check off.
    pub fn no_project_config(mut self) -> Self {
        if self.spec.is_configurable() {
            self.spec.sources.config_access = ConfigAccess::NotInProject;
        }
        self
    }
}
