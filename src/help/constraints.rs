//! The code that describes constraints on a help page. A program without any does not link it.

use super::{HelpPage, PageRequest, defaults, modern};
use crate::i18n::Message;
use crate::model::hooks::{Hook, HookId};
use crate::model::{CommandStack, Dependencies, ParamSpec};

/// The hook through which a page describes constraints and dependent defaults.
pub(crate) struct ConstraintHelp {
    /// Adds the modern page's parameter sections, with notes on their constraints.
    pub(super) add_parameters: fn(&PageRequest<'_>, &mut HelpPage),
    /// Formats the modern usage line's arguments, with its groups of options.
    pub(super) format_usage_args: fn(&CommandStack, usize) -> String,
    pub(super) describe_dependent_values:
        fn(&PageRequest<'_>, &ParamSpec, &Dependencies) -> (Message, Message),
}

impl Hook for ConstraintHelp {
    const ID: HookId = HookId::ConstraintHelp;
}

pub(crate) const CONSTRAINT_HELP: ConstraintHelp = ConstraintHelp {
    add_parameters: modern::add_constrained_parameters,
    format_usage_args: modern::format_grouped_args,
    describe_dependent_values: defaults::describe_dependent_values,
};
