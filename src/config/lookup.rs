//! The config values of a parameter, and the lookup in the application's own sources.

use std::path::PathBuf;
use std::rc::Rc;

use super::source::ConfigText;
use super::{ConfigRequest, ConfigSource};
use crate::constraint::precedence::Layer;
use crate::error::Fault;
use crate::i18n::{Message, messages};
use crate::key::ParamId;
use crate::key::index::ParamIndex;
use crate::model::{CommandStack, Settings};
use crate::text::ansi;
use crate::value::{Arity, Tokens};

/// Which config a parse reads, in addition to the program's `default_map`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum ConfigScope {
    All,
    /// Only the config that the user named.
    Named,
    Nothing,
}

/// A parameter's value in one TOML file.
#[cfg(feature = "toml")]
pub(crate) struct FileValue {
    pub content: FileContent,
    pub key: FileKey,
}

#[cfg(feature = "toml")]
pub(crate) enum FileContent {
    Items(Tokens),
    /// `false`, which clears the values of lower-precedence config.
    Nothing,
    /// The reason why the value cannot be converted to items.
    WrongShape(Message),
}

/// A key in a TOML file.
#[derive(Clone)]
pub(crate) struct FileKey {
    /// Fully qualified and escaped: `serve.jobs`.
    pub name: String,
    pub line: usize,
    pub file: Rc<FileName>,
    /// Increases with each file, and with each deeper table in a file.
    pub layer: Layer,
}

impl FileKey {
    /// `user.toml:2`.
    pub(crate) fn location(&self) -> String {
        self.file.location(self.line)
    }
}

pub(crate) struct FileName {
    pub path: PathBuf,
    pub display_name: String,
    /// The file was found through the working directory, so anyone may have written it.
    pub in_project: bool,
    /// The user named the file.
    pub is_named: bool,
    /// The escaped name of the profile, for the keys inside one.
    pub profile: Option<String>,
    /// The hint that follows a key which a project's file may not set.
    #[cfg_attr(not(feature = "toml"), allow(dead_code))]
    pub trust_hint: Message,
}

impl FileName {
    /// `user.toml:2`.
    pub(crate) fn location(&self, line: usize) -> String {
        format!("{}:{line}", self.display_name)
    }
}

/// A parameter's tokens from a config source.
pub(crate) struct SourceValue {
    pub tokens: Tokens,
    pub origin: Message,
}

/// A config source's value for a parameter, or the source's error.
type LookupResult = Result<Option<SourceValue>, Box<Fault>>;

/// Whether `--no-config`, or a command that reads no config, skips a source.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum SkipPolicy {
    Skippable,
    /// The source holds the program's own values, or is empty until it is loaded.
    Always,
}

/// The config sources of one command.
pub(crate) type ConfigSources = Vec<(Box<dyn ConfigSource>, SkipPolicy)>;

/// The sources of `settings` that a parse reads under `scope`.
pub(crate) fn list_sources(
    settings: &Settings,
    scope: ConfigScope,
) -> impl Iterator<Item = &(Box<dyn ConfigSource>, SkipPolicy)> {
    let sources = settings.extensions.get::<ConfigSources>().into_iter().flatten();
    sources.filter(move |source| scope == ConfigScope::All || source.1 == SkipPolicy::Always)
}

/// Whether the command at `depth` has or inherits a config source.
pub(crate) fn has_sources(stack: &CommandStack, depth: usize) -> bool {
    stack
        .settings(depth)
        .iter()
        .any(|(_, settings)| settings.extensions.get::<ConfigSources>().is_some())
}

/// Queries `source`, which was added at `source_depth`, for the parameter at `index`.
fn query_source(
    source: &dyn ConfigSource,
    stack: &CommandStack,
    source_depth: usize,
    index: ParamIndex,
) -> LookupResult {
    let param = stack.param(index);
    if !param.is_configurable() {
        return Ok(None);
    }
    let below = source_depth + 1..=stack.depth_of(index);
    let commands: Vec<&str> = below.map(|depth| &*stack.command(depth).metadata.name).collect();
    let key = param.config_name();
    let found = source.get(&ConfigRequest { commands: &commands, key: &key });
    let failed = |cause| Fault::source_failed(param.to_label(), cause, messages::config_failed);
    let Some(found) = found.map_err(failed)? else { return Ok(None) };
    let min_count = param.tokens_per_occurrence().min.max(param.value.reader.token_count.min);
    let tokens = match found.text {
        ConfigText::One(text) if min_count > 1 => param.split_text(text),
        ConfigText::One(text) => Tokens::One(text),
        ConfigText::List(tokens) if tokens.is_empty() && param.value.arity != Arity::Many => {
            return Ok(None);
        }
        ConfigText::List(tokens) => Tokens::Many(tokens),
    };
    let qualified_key = [&commands[..], &[&key]].concat().join(".");
    let origin = match found.origin {
        Some(origin) => Message::text(&ansi::escape(&origin)),
        None => messages::from_config(&ansi::escape(&qualified_key)),
    };
    Ok(Some(SourceValue { tokens, origin }))
}

/// Whether any command on `stack` reads TOML files.
#[cfg_attr(not(feature = "toml"), expect(unused_variables))]
pub(crate) fn has_toml_files(stack: &CommandStack) -> bool {
    #[cfg(feature = "toml")]
    return stack.hooks().contains(crate::model::hooks::HookId::TomlFiles);
    #[cfg(not(feature = "toml"))]
    false
}

/// Whether the parameter `id` names a TOML file, or selects a source of `config_from`.
pub(crate) fn names_config_file(stack: &CommandStack, id: ParamId) -> bool {
    stack.frames.iter().any(|frame| {
        #[cfg(feature = "toml")]
        for file in super::TomlFile::list_declared(&frame.command) {
            if matches!(file.location, super::FileLocation::NamedBy(naming) if naming == id) {
                return true;
            }
        }
        frame.command.config_loaders.iter().any(|loader| loader.0 == id)
    })
}

/// Which config the last command reads, unless the user passes `--no-config`.
pub(crate) fn declared_config_scope(stack: &CommandStack) -> ConfigScope {
    match stack.settings(stack.depth()).get(|settings| settings.reads_config) {
        Some(false) => ConfigScope::Nothing,
        _ => ConfigScope::All,
    }
}

/// Queries each config source for the parameter at `index`, the nearest command's first.
pub(crate) fn query_config_sources(
    stack: &CommandStack,
    index: ParamIndex,
    scope: ConfigScope,
) -> impl Iterator<Item = (LookupResult, SkipPolicy)> {
    let is_configurable = stack.param(index).is_configurable();
    stack.declarations(index).filter(move |_| is_configurable).flat_map(move |index| {
        stack.settings(stack.depth_of(index)).iter().flat_map(move |(source_depth, settings)| {
            list_sources(settings, scope).map(move |(source, skip_policy)| {
                (query_source(&**source, stack, source_depth, index), *skip_policy)
            })
        })
    })
}

/// The first result of [`query_config_sources`] that is a value or an error.
pub(crate) fn find_config_value(stack: &CommandStack, index: ParamIndex) -> LookupResult {
    query_config_sources(stack, index, declared_config_scope(stack))
        .find_map(|found| found.0.transpose())
        .transpose()
}
