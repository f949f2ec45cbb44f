//! Definitions that affect only help and version output.

use super::{BuiltinOption, Command, CommandStack, Name, ParamSpec, SubcommandMetadata};
use crate::key::index::ParamIndex;
use crate::text::Text;
use crate::value::Choice;

/// Text that a program prints instead of running, for [`Param::prints`](crate::Param::prints) and
/// [`Command::printout`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Printout {
    /// The brief page for a short name such as `-h`, and otherwise the full one.
    Help,
    /// The [brief](crate::Settings::brief_help) page, or the full one if there is no other.
    BriefHelp,
    /// The full page.
    FullHelp,
    /// The version for a short name such as `-V`, and otherwise the
    /// [full one](Command::full_version).
    Version,
}

/// The rarely used help texts of a command.
#[derive(Clone, Default)]
pub(crate) struct Presentation {
    pub author: Option<Text>,
    pub prolog: Option<Text>,
    pub display_name: Option<Text>,
    /// The command's name, if the derive's `bin_name` has replaced it.
    #[cfg(feature = "derive")]
    pub name_before_bin_name: Option<Text>,
    /// Custom usage lines, including the command's name.
    pub usage: Option<Text>,
    /// The usage line's placeholder for a subcommand.
    pub subcommand_placeholder: Option<Text>,
}

/// The sort key of a help row; the lowest is listed first.
pub(crate) type Rank = (usize, bool);

/// On a tie, a row with an explicit `display_order` comes first.
pub(super) fn compute_rank(display_order: Option<usize>, declaration_index: usize) -> Rank {
    (display_order.unwrap_or(declaration_index), display_order.is_none())
}

impl SubcommandMetadata {
    pub(crate) fn rank(&self, declaration_index: usize) -> Rank {
        compute_rank(self.display_order, declaration_index)
    }

    /// `help`, or `full_help` if `help` is empty.
    pub(crate) fn any_help(&self) -> &str {
        self.full_help.as_ref().filter(|_| self.help.is_empty()).unwrap_or(&self.help)
    }
}

impl Command {
    /// The heading that replaces the default section of `param`, if any.
    pub(crate) fn heading_of<'a>(&'a self, param: &'a ParamSpec) -> Option<&'a str> {
        let current_heading = || {
            let mut headings = self.headings.iter().rev();
            let last = headings.find(|(first, _)| *first <= param.recipient().index as usize);
            last.map(|(_, heading)| heading).filter(|_| param.group.is_none())
        };
        let heading: &str = param.help.heading.as_ref().or_else(current_heading)?;
        (!heading.is_empty()).then_some(heading)
    }
}

/// The choices of `param` that help lists.
pub(crate) fn list_shown_choices<'a>(
    stack: &CommandStack,
    param: &'a ParamSpec,
) -> Vec<&'a Choice> {
    let depth = stack.depth_of_command(param.id.command);
    let setting = stack.settings(depth).get(|settings| settings.show_choices);
    let is_shown = !param.secret && param.help.show_choices.or(setting) != Some(false);
    param.value.reader.visible_choices().filter(|_| is_shown).collect()
}

/// The names of the declared flags that print the help of the command at `depth`.
pub(crate) fn list_declared_help_names(stack: &CommandStack, depth: usize) -> Vec<&Name> {
    let prints_help = |&index: &ParamIndex| {
        stack.param(index).action.prints.is_some_and(|printout| printout != Printout::Version)
            && !stack.is_param_hidden(index)
    };
    let flags = stack.frames[depth].indices_from_root().filter(prints_help);
    flags.flat_map(|index| stack.visible_names(depth, index)).filter(|it| !it.negated).collect()
}

/// The help option that an error tells the user to try.
pub(crate) fn find_help_option_name(stack: &CommandStack, depth: usize) -> Option<&Name> {
    let (declared, builtin) =
        (list_declared_help_names(stack, depth), BuiltinOption::Help.list_names(stack, depth));
    declared.iter().rev().chain(&builtin).max_by_key(|name| name.text.len()).copied()
}
