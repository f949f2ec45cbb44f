//! Function pointers to code that a program links only if it uses the feature.
//!
//! The module that calls a hook defines its type. The builder method that enables the feature
//! installs it, and nothing else names the code behind it, so the linker drops that code from every
//! other program. A subcommand starts with a copy of its parent's hooks, so the hooks of the last
//! command cover the whole stack.
//!
//! A feature has a hook only if that saves a program without the feature at least 30 KiB.

use std::any::Any;
use std::fs::File;

use crate::host::Host;
use crate::i18n::Message;

/// The slot of each hook, in the order in which a parse calls them.
#[derive(Clone, Copy)]
pub(crate) enum HookId {
    Completion,
    ChainDefinition,
    Relations,
    Conditions,
    ResponseFiles,
    Wizard,
    #[cfg(feature = "json")]
    Json,
    Links,
    Color,
    ConstraintHelp,
    ConditionHelp,
    Chain,
    Origins,
    SecretFiles,
    Config,
    #[cfg(feature = "toml")]
    TomlFiles,
    #[cfg(feature = "toml")]
    Profiles,
    Constraints,
    Prompts,
    #[cfg(feature = "prompt")]
    Confirmations,
    Replay,
}

/// A struct of function pointers that occupies one slot of [`Hooks`].
pub(crate) trait Hook: Any {
    const ID: HookId;
}

/// The hooks of one command. Their types are erased, because they belong to later modules.
#[derive(Clone, Copy, Default)]
pub(crate) struct Hooks([Option<&'static dyn Any>; HookId::Replay as usize + 1]);

/// Installs the hooks of one feature.
pub(crate) type Installer = fn(&mut Hooks);

impl Hooks {
    pub(crate) fn install<H: Hook>(&mut self, hook: &'static H) {
        self.0[H::ID as usize] = Some(hook);
    }

    /// Runs the installers of a parameter or of a command's settings.
    pub(crate) fn install_all(&mut self, installers: &[Installer]) {
        installers.iter().for_each(|install| install(self));
    }

    pub(crate) fn get<H: Hook>(&self) -> Option<&'static H> {
        self.0[H::ID as usize]?.downcast_ref()
    }

    pub(crate) fn contains(&self, id: HookId) -> bool {
        self.0[id as usize].is_some()
    }
}

/// Opens a text in the user's editor, and returns the saved bytes. The files are the controlling
/// terminal's input and output, if the editor cannot use the standard streams.
pub(crate) type Compose = fn(&Host, Option<(&File, &File)>, &str) -> Result<Vec<u8>, Message>;
