//! Everything that valid input satisfies, besides the types of its values.

use serde_json::json;

use super::cases::{Bit, Case, CaseValue};
use super::encoding::Encoder;
use super::formula::Formula;
use super::properties;
use crate::constraint::logic::Logic;
use crate::constraint::{ParamLookup, describe};
use crate::help::PageNames;
use crate::i18n::{Message, messages};
use crate::json::keys::Keys;
use crate::key::index::ParamIndex;
use crate::model::CommandStack;
use crate::text::ansi;

pub(super) struct Requirement {
    pub holds: Bit,
    /// Empty if it would have to name a hidden parameter.
    pub description: Message,
}

pub(super) fn list_requirements(encoder: &mut Encoder<'_>, keys: &Keys) -> Vec<Requirement> {
    let (stack, mut requirements) = (encoder.stack, Vec::new());
    let mut require = |holds: Bit, describe: &dyn Fn() -> Message| {
        if holds.certain != Formula::TRUE {
            requirements.push(Requirement { holds, description: describe() });
        }
    };
    let is_complete = stack.last().subcommands.is_empty() || stack.last().subcommand_optional;
    require(is_complete.into(), &messages::json_schema_needs_subcommand);
    for index in stack.indices() {
        let about = |message| move || describe_param(stack, keys, index, message);
        require(encoder.meets_requirement(index), &about(messages::json_schema_required));
        if !stack.is_primary(index) {
            continue;
        }
        require(encoder.is_input_enabled(index), &about(messages::json_schema_conditional));
        require(encoder.has_namesake_type(index), &about(messages::json_schema_valid));
        require(encoder.agrees_with_implied_value(index), &about(messages::json_schema_implied));
        require(encoder.has_one_secret_source(index), &about(messages::json_schema_secret_or_file));
        require(encoder.is_confirmed(index), &about(messages::json_schema_confirmation));
    }
    let names = PageNames { stack, depth: stack.depth() };
    for bound in stack.commands().flat_map(|command| command.constraints()) {
        let describe = || describe::describe_bound(bound, &|id| names.is_hidden(id), &names);
        require(encoder.holds(bound), &describe);
    }
    requirements
}

/// `message` about the parameter at `index`. Empty if that is hidden.
pub(super) fn describe_param(
    stack: &CommandStack,
    keys: &Keys,
    index: ParamIndex,
    message: fn(&str) -> Message,
) -> Message {
    match stack.is_param_hidden(stack.primary_index(index)) {
        true => Message::default(),
        false => message(&ansi::escape(&keys.format_reference(stack, index))),
    }
}

impl<'a> Encoder<'a> {
    /// Whether `holds`, or the declaration at `index` is disabled or in an omitted optional group.
    fn holds_while_active(&mut self, index: ParamIndex, holds: Bit) -> Bit {
        let guard = self.stack.param(index).guard();
        let both =
            [self.is_enabled(index), guard.map_or(Bit::TRUE, |it| self.evaluate_predicate(it))];
        let is_active = self.all(&both);
        self.any(&[!is_active, holds])
    }

    /// Whether the declaration at `index` has a value if it needs one.
    fn meets_requirement(&mut self, index: ParamIndex) -> Bit {
        let param = self.stack.param(index);
        let lacks_empty_value = param.has_default() && param.empty_value().is_none();
        if !param.needs_value() && !lacks_empty_value {
            return Bit::TRUE;
        }
        let is_present = self.is_present(param.id);
        self.holds_while_active(index, is_present)
    }

    /// Whether the flag at `index` is on if it has `abort_on_decline`, as nobody can be asked.
    fn is_confirmed(&mut self, index: ParamIndex) -> Bit {
        let param = self.stack.param(index);
        let is_on =
            if param.action.aborts_on_decline { self.has_value(param.id) } else { Bit::TRUE };
        self.holds_while_active(index, is_on)
    }

    /// Whether a declaration of the parameter at `index` is enabled if the input gives it a value.
    fn is_input_enabled(&mut self, index: ParamIndex) -> Bit {
        let enabled: Vec<_> = self.stack.namesakes(index).map(|it| self.is_enabled(it)).collect();
        let either = [self.test_input(index, &|_, _| Bit::FALSE, Bit::TRUE), self.any(&enabled)];
        self.any(&either)
    }

    /// Whether the input has the type of the declaration at `index` while that is enabled. The
    /// property's own schema accepts the types of all namesakes.
    fn has_namesake_type(&mut self, index: ParamIndex) -> Bit {
        if !self.stack.param(index).has_namesakes()
            || properties::list_types(self.stack, index).len() == 1
        {
            return Bit::TRUE;
        }
        let other_types = json!({"not": properties::describe_value(self.stack.param(index))});
        let both = [self.is_enabled(index), self.has_member(index, Some(other_types))];
        !self.all(&both)
    }

    /// Whether the input agrees with the value that is implied for the parameter at `index`.
    fn agrees_with_implied_value(&mut self, index: ParamIndex) -> Bit {
        let implied =
            self.stack.param(index).dependencies().map_or(&[][..], |found| &found.implied);
        let agrees = implied.iter().rfold(Bit::TRUE, |otherwise, (condition, literal)| {
            // `literal` has the key type of one of a shared global's declarations.
            let matches_any = |encoder: &mut Self, case: &Case<'a>| {
                let declarations = encoder.stack.declarations(index);
                let matches: Vec<_> =
                    declarations.map(|it| encoder.matches_literal(it, case, literal)).collect();
                encoder.any(&matches)
            };
            let applies = self.evaluate_predicate(condition);
            let agrees = self.test_input(index, &matches_any, Bit::TRUE);
            self.select(applies, agrees, otherwise)
        });
        let is_enabled = self.is_enabled(index);
        self.any(&[!is_enabled, agrees])
    }

    /// Whether the input lacks either the secret at `index` or its file option.
    fn has_one_secret_source(&mut self, index: ParamIndex) -> Bit {
        let Some(file) = self.find_file_option(index) else { return Bit::TRUE };
        let is_direct =
            |_: &mut Self, case: &Case<'a>| (!matches!(case.value, CaseValue::File)).into();
        let both = [self.test_input(index, &is_direct, Bit::FALSE), self.has_member(file, None)];
        !self.all(&both)
    }
}
