//! Copying a command's names and texts, to restore them later or to give them to a clone.

use crate::model::{Command, Presentation, SubcommandMetadata};
use crate::text::Text;

/// The names and texts of a command.
pub(crate) struct CommandTexts {
    metadata: SubcommandMetadata,
    presentation: Presentation,
    epilog: Text,
    full_epilog: Option<Text>,
    version: Option<Text>,
    full_version: Option<Text>,
    usage_args: Option<Text>,
}

impl Command {
    pub(crate) fn copy_texts(&self) -> CommandTexts {
        CommandTexts {
            metadata: self.metadata.clone(),
            presentation: (*self.presentation).clone(),
            epilog: self.epilog.clone(),
            full_epilog: self.full_epilog.clone(),
            version: self.version.clone(),
            full_version: self.full_version.clone(),
            usage_args: self.usage_args.clone(),
        }
    }

    pub(crate) fn set_texts(&mut self, texts: CommandTexts) {
        self.metadata = texts.metadata;
        *self.presentation = texts.presentation;
        self.epilog = texts.epilog;
        self.full_epilog = texts.full_epilog;
        self.version = texts.version;
        self.full_version = texts.full_version;
        self.usage_args = texts.usage_args;
    }
}
