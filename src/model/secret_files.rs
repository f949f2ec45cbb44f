//! The options that `or_file` adds: `--token-file` for `--token`.
//!
//! Each is added once its command is defined, so that no group or constraint counts it and any
//! prefix is already applied. It never has a value: its candidates are forwarded to its secret.

use std::path::Path;

use std::path::PathBuf;

use super::{Command, ConfigAccess, Name, ParamKind, ParamSpec};
use crate::code_size::drops::Boxed;
use crate::i18n::{Message, messages};
use crate::key::ParamId;
use crate::value::{Arity, ItemParser, PathKind, container};

/// A parameter's role in `or_file`.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum SecretFileRole {
    #[default]
    None,
    /// `--token`, while its command is being defined.
    WantsOption,
    /// `--token`, with the id of `--token-file`.
    HasOption(ParamId),
    /// `--token-file`, with the id of `--token`.
    NamesFileOf(ParamId),
}

/// Whether `name`, a value of `--token-file`, is certainly a path. If it is not, the user may have
/// given the secret itself. A secret in Base64 can contain slashes, so a directory must exist too.
pub(crate) fn is_certain_path(name: &Path) -> bool {
    let has_directory = name.parent().is_some_and(|it| it.parent().is_some() && it.is_dir());
    name == "-" || has_directory || name.symlink_metadata().is_ok()
}

/// Adds a file option for each secret of `command` that has `or_file`.
pub(crate) fn add_file_options(command: &mut Command) -> Result<(), Message> {
    for offset in 0..command.params.len() {
        let id = command.param_id(command.params.len());
        let secret = &mut command.params[offset];
        if secret.sources.file_role != SecretFileRole::WantsOption {
            continue;
        } else if secret.kind != ParamKind::Option || secret.visible_names().all(Name::is_short) {
            return Err(messages::file_needs_long_option(&secret.name));
        }
        secret.sources.file_role = SecretFileRole::HasOption(id);
        let mut option = build_file_option(secret);
        option.id = id;
        command.name_count += option.names.len();
        command.params.push(option.into_box());
    }
    Ok(())
}

fn build_file_option(secret: &ParamSpec) -> Boxed<ParamSpec> {
    let name = format!("{}-file", secret.primary_name());
    let parser = ItemParser::for_type::<PathBuf>();
    let mut option = ParamSpec::new(ParamKind::Option, name.into(), parser, Arity::Optional);
    option.set_container(container::<PathBuf, Option<PathBuf>>());
    option.sources.file_role = SecretFileRole::NamesFileOf(secret.id);
    option.value.reader.path.kind = PathKind::File;
    option.help.builtin_text =
        Some(|option| messages::secret_file_help(option.label().trim_suffix("-file")));

    option.names.clear();
    for name in secret.names.iter().filter(|name| !name.is_short()) {
        option.names.push(Name { text: format!("{}-file", name.text).into(), ..name.clone() });
    }
    for env_name in &secret.sources.env {
        option.sources.env.push(format!("{env_name}_FILE").into());
    }
    option.sources.config_key =
        secret.sources.config_key.as_ref().map(|key| format!("{key}_file").into());
    // An untrusted repository must not choose which of the user's files is sent as a password.
    option.sources.config_access = match secret.sources.config_access {
        ConfigAccess::Never => ConfigAccess::Never,
        _ => ConfigAccess::NotInProject,
    };

    option.scope.global = secret.scope.global;
    option.group = secret.group;
    if let Some(condition) = secret.enabling_condition() {
        option.sources.dependencies.get_or_insert_default().enabled = Some(condition.clone());
    }
    option.help.heading.clone_from(&secret.help.heading);
    option.help.display_order = secret.help.display_order;
    option.help.hidden = secret.help.hidden;
    option.help.long_help_only = secret.help.long_help_only;
    option.help.deprecated.clone_from(&secret.help.deprecated);
    option.help.show_env = secret.help.show_env;
    option.syntax.allow_repeats = secret.syntax.allow_repeats;
    option
}
