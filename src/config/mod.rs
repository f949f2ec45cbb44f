//! Config sources: the application's own, and TOML files. Keys are checked against the definition.

mod keys;
mod lookup;
mod project_policy;
mod source;
#[cfg(feature = "toml")]
pub(crate) mod toml;

pub(crate) use keys::{ConfigDiagnostics, check_listed_keys};
pub(crate) use lookup::{
    ConfigScope, ConfigSources, FileKey, SkipPolicy, SourceValue, declared_config_scope,
    find_config_value, has_sources, has_toml_files, names_config_file, query_config_sources,
};
pub(crate) use project_policy::{ProjectRestriction, get_project_restrictions};
pub use source::{ConfigKey, ConfigRequest, ConfigSource, ConfigValue, DefaultMap, UnknownKeys};
#[cfg(feature = "toml")]
pub use toml::file::TomlFile;
#[cfg(feature = "toml")]
pub(crate) use {
    lookup::{FileContent, FileName, FileValue},
    toml::file::FileLocation,
};
