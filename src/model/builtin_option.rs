//! The options that every command may have without declaring them.

use super::{CommandStack, Name};
use crate::i18n::{Message, messages};
use crate::text::Text;

const HELP_NAMES: &[Name] =
    &[Name::visible(Text::Borrowed("-h")), Name::visible(Text::Borrowed("--help"))];
const VERSION_NAMES: &[Name] =
    &[Name::visible(Text::Borrowed("-V")), Name::visible(Text::Borrowed("--version"))];

/// An option that argloom handles itself. A parameter with the same name takes precedence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BuiltinOption {
    Completion,
    Version,
    Help,
}

impl BuiltinOption {
    /// In display order.
    pub(crate) const ALL: [BuiltinOption; 3] =
        [BuiltinOption::Completion, BuiltinOption::Version, BuiltinOption::Help];

    pub(crate) fn help(self) -> Message {
        match self {
            BuiltinOption::Completion => messages::completion_option_help(),
            BuiltinOption::Version => messages::version_option_help(),
            BuiltinOption::Help => messages::help_option_help(),
        }
    }

    /// The option's names at `depth` that no parameter has taken.
    #[inline(never)]
    pub(crate) fn list_names(self, stack: &CommandStack, depth: usize) -> Vec<&Name> {
        let is_free =
            |name: &&Name| stack.find_declared_option(depth, name.text.as_bytes()).is_none();
        self.declared_names(stack, depth).iter().filter(is_free).collect()
    }

    /// The option's names at `depth`, including those that a parameter has taken.
    pub(crate) fn declared_names(self, stack: &CommandStack, depth: usize) -> &[Name] {
        let (command, settings) = (stack.command(depth), stack.settings(depth));
        let (custom_names, default_names) = match self {
            BuiltinOption::Help => (settings.get(|it| it.help_option_names.as_deref()), HELP_NAMES),
            BuiltinOption::Version if command.version.is_none() => return &[],
            BuiltinOption::Version => {
                (settings.get(|it| it.version_option_names.as_deref()), VERSION_NAMES)
            }
            BuiltinOption::Completion => {
                return command.completion.as_ref().map_or(&[], |it| &it.names);
            }
        };
        // Cloup's style has no short names.
        custom_names.unwrap_or_else(|| &default_names[usize::from(!settings.has_modern_style())..])
    }
}
