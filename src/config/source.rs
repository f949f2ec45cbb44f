//! The public interface for an application's own config sources.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::fmt;

use crate::error::BoxError;

/// A source of values that the application plugs in with
/// [`Settings::config`](crate::Settings::config), such as a file.
///
/// ```
/// use argloom::{Command, ConfigRequest, ConfigSource, ConfigValue, Source, option};
///
/// struct Ini(&'static str);
///
/// impl ConfigSource for Ini {
///     fn get(
///         &self,
///         request: &ConfigRequest<'_>,
///     ) -> Result<Option<ConfigValue>, Box<dyn std::error::Error + Send + Sync>> {
///         let mut entries = self.0.lines().filter_map(|line| line.split_once('='));
///         let found = entries.find(|(key, _)| *key == request.key());
///         Ok(found.map(|(key, text)| ConfigValue::new(text).origin(format!("{key} in app.ini"))))
///     }
/// }
///
/// let mut cli = Command::new("serve");
/// let port = cli.add(option::<u16>("--port").required());
/// cli.settings().config(Ini("port=8080"));
///
/// let args = cli.try_parse_from([""; 0])?;
/// assert_eq!((args[port], args.source(port)), (8080, Source::Config));
/// # Ok::<(), argloom::Exit>(())
/// ```
pub trait ConfigSource: 'static {
    /// The value of a parameter that neither the command line nor the environment set.
    ///
    /// Help also calls this method to show a default, and ignores an error. With
    /// `--interactive`, one parse may request the same key several times.
    fn get(
        &self,
        request: &ConfigRequest<'_>,
    ) -> Result<Option<ConfigValue>, Box<dyn std::error::Error + Send + Sync>>;

    /// Every key in the source, so that a key that matches no parameter is
    /// [reported](crate::Settings::unknown_config_keys) with a suggestion. Empty by default.
    fn list_keys(&self) -> Vec<ConfigKey> {
        Vec::new()
    }
}

/// `None` has no values.
impl<S: ConfigSource> ConfigSource for Option<S> {
    fn get(&self, request: &ConfigRequest<'_>) -> Result<Option<ConfigValue>, BoxError> {
        self.as_ref().map_or(Ok(None), |source| source.get(request))
    }

    fn list_keys(&self) -> Vec<ConfigKey> {
        self.as_ref().map_or_else(Vec::new, S::list_keys)
    }
}

impl<S: ConfigSource + ?Sized> ConfigSource for Box<S> {
    fn get(&self, request: &ConfigRequest<'_>) -> Result<Option<ConfigValue>, BoxError> {
        S::get(self, request)
    }

    fn list_keys(&self) -> Vec<ConfigKey> {
        S::list_keys(self)
    }
}

/// A key in a [`ConfigSource`], in the form that a [`ConfigRequest`] uses.
///
/// ```
/// use argloom::ConfigKey;
///
/// let key = ConfigKey::new("port").under(["serve"]).origin("app.ini:3");
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct ConfigKey {
    pub(crate) commands: Vec<String>,
    pub(crate) key: String,
    pub(crate) origin: Option<String>,
}

impl ConfigKey {
    /// A key of the command that has the source.
    pub fn new(key: impl Into<String>) -> Self {
        ConfigKey { commands: Vec::new(), key: key.into(), origin: None }
    }

    /// Assigns the key to the subcommand that `commands` lead to.
    pub fn under(mut self, commands: impl IntoIterator<Item: Into<String>>) -> Self {
        self.commands = commands.into_iter().map(Into::into).collect();
        self
    }

    /// Sets the key's location, which prefixes a warning.
    pub fn origin(mut self, origin: impl Into<String>) -> Self {
        self.origin = Some(origin.into());
        self
    }
}

/// How to treat a config key that sets nothing, for
/// [`Settings::unknown_config_keys`](crate::Settings::unknown_config_keys).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum UnknownKeys {
    /// Report the key as one of the [warnings](crate::Context::warnings).
    #[default]
    Warn,
    /// Report the key as an error.
    Refuse,
    /// Do not report the key.
    Ignore,
}

/// The parameter that a [`ConfigSource`] is asked for.
#[derive(Debug)]
pub struct ConfigRequest<'a> {
    pub(crate) commands: &'a [&'a str],
    pub(crate) key: &'a str,
}

impl<'a> ConfigRequest<'a> {
    /// The subcommands that lead from the command with the source to the parameter's command.
    pub fn commands(&self) -> &'a [&'a str] {
        self.commands
    }

    /// The parameter's [`config_key`](crate::Param::config_key): `dry_run` for `--dry-run`.
    pub fn key(&self) -> &'a str {
        self.key
    }
}

/// A parameter's text in a [`ConfigSource`]. It is parsed and validated like an argument.
#[derive(Clone)]
#[must_use]
pub struct ConfigValue {
    pub(crate) text: ConfigText,
    pub(crate) origin: Option<String>,
}

#[derive(Clone)]
pub(crate) enum ConfigText {
    One(OsString),
    List(Vec<OsString>),
}

impl ConfigValue {
    /// One value. For a fixed tuple, its parts are separated by white space.
    pub fn new(text: impl Into<OsString>) -> Self {
        ConfigValue { text: ConfigText::One(text.into()), origin: None }
    }

    /// The items of a multiple parameter, or the parts of a fixed tuple.
    pub fn list(items: impl IntoIterator<Item: Into<OsString>>) -> Self {
        let text = ConfigText::List(items.into_iter().map(Into::into).collect());
        ConfigValue { text, origin: None }
    }

    /// Sets the location that an error shows after "from". The default is `config key 'a.b'`.
    pub fn origin(mut self, origin: impl Into<String>) -> Self {
        self.origin = Some(origin.into());
        self
    }
}

/// Omits the text, which may be a secret.
impl fmt::Debug for ConfigValue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ConfigValue").field("origin", &self.origin).finish_non_exhaustive()
    }
}

/// Config values in memory, by [`config_key`](crate::Param::config_key) and nested by subcommand.
///
/// ```
/// use argloom::{Command, DefaultMap};
///
/// let serve = DefaultMap::new().value("port", "8080").list("allow", ["a.test", "b.test"]);
/// Command::new("tool").settings().default_map(DefaultMap::new().subcommand("serve", serve));
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct DefaultMap {
    values: BTreeMap<String, ConfigValue>,
    subcommands: BTreeMap<String, DefaultMap>,
    lists_keys: bool,
}

impl DefaultMap {
    /// An empty map.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the text of a parameter.
    pub fn value(mut self, key: impl Into<String>, text: impl Into<OsString>) -> Self {
        self.values.insert(key.into(), ConfigValue::new(text));
        self
    }

    /// Sets the items of a multiple parameter, or the parts of a fixed tuple.
    pub fn list(
        mut self,
        key: impl Into<String>,
        items: impl IntoIterator<Item: Into<OsString>>,
    ) -> Self {
        self.values.insert(key.into(), ConfigValue::list(items));
        self
    }

    /// Sets the values of a subcommand.
    pub fn subcommand(mut self, name: impl Into<String>, map: DefaultMap) -> Self {
        self.subcommands.insert(name.into(), map);
        self
    }

    /// [Reports](crate::Settings::unknown_config_keys) each key that matches no parameter, in this
    /// map and the maps of its subcommands.
    pub fn check_keys(mut self) -> Self {
        self.lists_keys = true;
        self
    }
}

/// From pairs of a key and its text.
impl<K: Into<String>, T: Into<OsString>> FromIterator<(K, T)> for DefaultMap {
    fn from_iter<I: IntoIterator<Item = (K, T)>>(pairs: I) -> Self {
        pairs.into_iter().fold(DefaultMap::new(), |map, (key, text)| map.value(key, text))
    }
}

impl ConfigSource for DefaultMap {
    fn get(&self, request: &ConfigRequest<'_>) -> Result<Option<ConfigValue>, BoxError> {
        let map = request.commands.iter().try_fold(self, |map, name| map.subcommands.get(*name));
        Ok(map.and_then(|map| map.values.get(request.key)).cloned())
    }

    fn list_keys(&self) -> Vec<ConfigKey> {
        let mut keys = Vec::new();
        let mut pending = Vec::from_iter(self.lists_keys.then_some((Vec::<&str>::new(), self)));
        while let Some((commands, map)) = pending.pop() {
            keys.extend(map.values.keys().map(|key| ConfigKey::new(key).under(commands.clone())));
            for (name, inner) in map.subcommands.iter().rev() {
                pending.push(([&commands[..], &[name.as_str()]].concat(), inner));
            }
        }
        keys
    }
}

/// Drops nested maps iteratively, so that deep nesting cannot overflow the stack.
impl Drop for DefaultMap {
    fn drop(&mut self) {
        let mut pending = vec![std::mem::take(&mut self.subcommands)];
        while let Some(maps) = pending.pop() {
            pending.extend(maps.into_values().map(|mut map| std::mem::take(&mut map.subcommands)));
        }
    }
}
