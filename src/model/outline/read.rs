//! Builds an [`Outline`] from a command tree.

use std::ops;

use super::{ChoiceOutline, GroupOutline, Name, Outline, ParamOutline, RuleOutline, ValueType};
use crate::constraint::{Bound, ConstraintNode, ParamLookup, Term};
use crate::error::{Error, ErrorKind, Fault};
use crate::key::index::ParamIndex;
use crate::model::{self, Command, CommandStack, SubcommandKind, walk_commands};
use crate::text::{Text, prose};
use crate::value::{Arity, Choice, ValueKind};

pub(crate) fn outline(root: Command) -> Result<Outline, Error> {
    // The commands from the root to the last one visited.
    let mut ancestors: Vec<Outline> = Vec::new();
    let errors = walk_commands(root, true, &mut |stack| {
        close_from(&mut ancestors, stack.depth());
        ancestors.push(outline_command(stack));
        true
    });
    close_from(&mut ancestors, 1);
    let faults: Vec<Fault> = errors.into_iter().flat_map(Error::into_faults).collect();
    ancestors.pop().filter(|_| faults.is_empty()).ok_or(Error::new(ErrorKind::Definition, faults))
}

/// Moves the outlines at `depth` and deeper into their parents.
fn close_from(ancestors: &mut Vec<Outline>, depth: usize) {
    for parent in (depth.max(1) - 1..ancestors.len().saturating_sub(1)).rev() {
        let child = ancestors.pop();
        ancestors[parent].subcommands.extend(child);
    }
}

/// The last command on `stack`, without its subcommands.
fn outline_command(stack: &CommandStack) -> Outline {
    let command = stack.last();
    Outline {
        params: stack.last_frame().indices().map(|index| outline_param(stack, index)).collect(),
        groups: (0..command.groups.len()).map(|index| outline_group(stack, index)).collect(),
        rules: command.constraints().iter().map(|bound| outline_rule(stack, bound)).collect(),
        ..outline_metadata(stack)
    }
}

/// The last command on `stack`, without its parameters, groups, constraints and subcommands.
pub(crate) fn outline_metadata(stack: &CommandStack) -> Outline {
    let (command, entry) = (stack.last(), stack.subcommand_entry(stack.depth()));
    let metadata = &command.metadata;
    let kind = entry.map_or(SubcommandKind::Named, |entry| entry.kind);
    let used = command.subcommands.iter().filter_map(|entry| entry.metadata.section.as_ref());
    let mut sections: Vec<String> = Vec::new();
    for section in command.sections.iter().chain(used) {
        if !sections.iter().any(|title| *title == section.title) {
            sections.push(section.title.to_string());
        }
    }
    Outline {
        name: metadata.name.to_string(),
        aliases: metadata.aliases.iter().map(outline_name).collect(),
        help: prose::dedent(metadata.any_help()),
        short_help: to_owned_text(&metadata.short_help),
        epilog: prose::dedent(&command.epilog),
        version: to_owned_text(&command.version),
        section: metadata.section.as_ref().map(|section| section.title.to_string()),
        deprecation: to_owned_text(&metadata.deprecated),
        is_hidden: entry.is_some_and(|entry| entry.hidden),
        is_default: kind == SubcommandKind::Default,
        is_external: kind == SubcommandKind::External,
        needs_subcommand: !command.subcommands.is_empty() && !command.is_subcommand_optional(),
        is_chain: command.chain.is_some(),
        params: Vec::new(),
        groups: Vec::new(),
        rules: Vec::new(),
        sections,
        subcommands: Vec::new(),
    }
}

pub(crate) fn outline_param(stack: &CommandStack, index: ParamIndex) -> ParamOutline {
    let param = stack.param(index);
    let token_count = param.tokens_per_occurrence();
    // A secret's choices are its possible values.
    let choices = param.value.reader.choices.iter().filter(|_| !param.secret);
    let reader = &param.value.reader;
    let to_bound = |end: usize| match reader.bounds.as_ref().and_then(|it| it.limits[end].clone()) {
        Some((text, true)) => ops::Bound::Excluded(text),
        Some((text, false)) => ops::Bound::Included(text),
        None => ops::Bound::Unbounded,
    };
    ParamOutline {
        label: param.label(),
        kind: param.kind,
        names: param.names.iter().map(outline_name).collect(),
        help: prose::dedent(&stack.param_help(index)),
        metavar: to_owned_text(&param.help.metavar),
        min_words: if param.value_is_optional() { 0 } else { token_count.min },
        max_words: Some(token_count.max).filter(|&max| max != usize::MAX),
        is_multiple: param.value.arity == Arity::Many,
        is_required: param.needs_value() && !param.has_default() && !param.is_conditional(),
        is_global: param.scope.global,
        is_hidden: stack.is_param_hidden(index),
        is_secret: param.secret,
        deprecation: to_owned_text(&param.help.deprecated),
        choices: choices.map(outline_choice).collect(),
        value_types: [&reader.kind].into_iter().chain(&reader.tuple_kinds).map(to_type).collect(),
        min_value: to_bound(0),
        max_value: to_bound(1),
        default: param.list_default_tokens(),
        env_names: model::list_env_names(stack, index),
    }
}

fn to_type(kind: &ValueKind) -> ValueType {
    match kind {
        ValueKind::Text | ValueKind::Secret => ValueType::Text,
        ValueKind::Integer(_) => ValueType::Integer,
        ValueKind::Float => ValueType::Float,
        ValueKind::Boolean => ValueType::Boolean,
        ValueKind::Path => ValueType::Path,
        ValueKind::Other => ValueType::Other,
    }
}

fn outline_choice(choice: &Choice) -> ChoiceOutline {
    let alias = |alias: &Text| Name { text: alias.to_string(), is_hidden: true, is_off: false };
    ChoiceOutline {
        name: choice.name.to_string(),
        aliases: choice.aliases.iter().map(alias).collect(),
        help: prose::dedent(&choice.help),
        is_hidden: choice.hidden,
    }
}

fn outline_group(stack: &CommandStack, index: usize) -> GroupOutline {
    let command = stack.last();
    let group = &command.groups[index];
    let members = command.params.iter().filter(|param| param.group == Some(index));
    GroupOutline {
        title: group.title.to_string(),
        help: prose::dedent(&group.help),
        is_hidden: group.hidden,
        params: members.map(|param| param.label()).collect(),
        rule: group.constraint.map(|shown| outline_rule(stack, &command.constraints()[shown])),
    }
}

fn outline_rule(stack: &CommandStack, bound: &Bound) -> RuleOutline {
    let vocabulary = stack.settings(stack.depth()).constraint_vocabulary();
    let mut shown = &bound.constraint;
    let is_hidden = vocabulary.describe_constraint(shown, stack).is_empty();
    // A hidden constraint is wrapped in a `Help` node with empty text.
    while vocabulary.describe_constraint(shown, stack).is_empty() {
        let ConstraintNode::Help(inner, _) = &*shown.node else { break };
        shown = inner;
    }
    let nested = bound.terms.iter().filter_map(|term| match term {
        Term::Nested(inner) => Some(outline_rule(stack, inner)),
        _ => None,
    });
    let members = Term::list_params(bound.named_terms());
    RuleOutline {
        description: stack.format_message(&vocabulary.describe_constraint(shown, stack)),
        params: members.into_iter().map(|id| stack.label(id)).collect(),
        is_hidden,
        nested: nested.collect(),
    }
}

fn outline_name(name: &model::Name) -> Name {
    let is_hidden = name.hidden || name.automatic;
    Name { text: name.text.to_string(), is_hidden, is_off: name.negated }
}

fn to_owned_text(text: &Option<Text>) -> Option<String> {
    text.as_deref().map(str::to_owned)
}
