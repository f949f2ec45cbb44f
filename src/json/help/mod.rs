//! The visible part of a command tree, as JSON. Members that are empty or false are omitted.

mod constraints;
mod members;

use std::ops::Bound;

use serde_json::Value;

use super::keys::Keys;
use super::shape::to_json;
use super::{strip_markers, to_plain_text};
use crate::error::{Error, ErrorKind};
use crate::key::index::ParamIndex;
use crate::model::outline::{self, Name, ParamOutline, ValueType};
use crate::model::{CommandStack, ParamKind, SubcommandKind, walk_stack};
use crate::schema::{DocumentWriter, to_literal};
use crate::value::ValueKind;
use constraints::ConstraintDescriber;

/// Incremented when a member is removed or changes its meaning.
const FORMAT_VERSION: u32 = 1;

/// Describes the tree from the root of `stack`, and leaves `stack` empty.
pub(crate) fn render_help(stack: &mut CommandStack) -> Result<String, Error> {
    while stack.depth() > 0 {
        stack.last_frame_mut().command.restore_link_definitions();
        stack.leave_subcommand(Ok(()));
    }
    stack.last_frame_mut().command.restore_link_definitions();
    let mut tree = TreeWriter::default();
    let errors = walk_stack(stack, false, &mut |stack| {
        if !stack.is_external() {
            describe_command(tree.open_command(stack.depth()), stack);
        }
        true
    });
    if !errors.is_empty() {
        let faults = errors.into_iter().flat_map(Error::into_faults);
        return Err(Error::new(ErrorKind::Definition, faults.collect()));
    }
    tree.close_from(0);
    Ok(tree.out.finish())
}

/// Nests the commands of a preorder traversal.
#[derive(Default)]
struct TreeWriter {
    out: DocumentWriter,
    /// For each open command from the root down, whether its array `commands` is open.
    has_subcommands: Vec<bool>,
}

impl TreeWriter {
    fn open_command(&mut self, depth: usize) -> &mut DocumentWriter {
        self.close_from(depth);
        if let Some(has_subcommands) = self.has_subcommands.last_mut() {
            if !std::mem::replace(has_subcommands, true) {
                self.out.begin_member("commands").open_array();
            }
            self.out.begin_item();
        }
        self.has_subcommands.push(false);
        self.out.open_object();
        &mut self.out
    }

    /// Closes the commands at `depth` and deeper.
    fn close_from(&mut self, depth: usize) {
        for has_subcommands in self.has_subcommands.drain(depth..).rev() {
            if has_subcommands {
                self.out.close_array();
            }
            self.out.close_object();
        }
    }
}

fn list_names(names: &[Name], is_off: bool) -> impl Iterator<Item = &str> {
    names.iter().filter(move |name| !name.is_hidden() && name.is_off() == is_off).map(Name::text)
}

fn describe_command(out: &mut DocumentWriter, stack: &CommandStack) {
    let (command, outline) = (stack.last(), outline::outline_metadata(stack));
    let keys = Keys::from_depth(stack, stack.depth());
    let describer = ConstraintDescriber::new(stack, &keys);
    out.add_value("format_version", &(stack.depth() == 0).then_some(FORMAT_VERSION).into());
    out.add_text("name", outline.name());
    out.add_texts("aliases", list_names(outline.aliases(), false));
    out.add_text("help", &*strip_markers(outline.help()));
    out.add_text("full_help", command.metadata.full_help.as_deref().map(to_plain_text).as_deref());
    out.add_text("short_help", outline.short_help().map(to_plain_text).as_deref());
    out.add_text("epilog", &*strip_markers(outline.epilog()));
    out.add_text("version", outline.version());
    out.add_text("section", outline.section());
    out.add_flag("deprecated", outline.deprecation().is_some());
    out.add_text("deprecation_note", outline.deprecation());
    out.add_flag("default", outline.is_default());
    out.add_flag("chain", outline.is_chain());
    out.add_flag("needs_subcommand", outline.needs_subcommand());
    let external = command.find_subcommand_by_kind(SubcommandKind::External);
    out.add_flag("external_subcommands", external.is_some());
    describe_groups(out, stack, &describer);
    let constraints = command.constraints().iter().filter_map(|it| describer.describe_bound(it));
    out.add_array("constraints", constraints, |out, constraint| out.write_value(&constraint));
    let is_used = |title: &&str| {
        let mut sections = command.visible_subcommands().flat_map(|it| &it.metadata.section);
        sections.any(|section| section.title == *title)
    };
    out.add_texts("sections", outline.sections().iter().map(String::as_str).filter(is_used));
    let is_listed = |&index: &ParamIndex| {
        !stack.is_param_hidden(index) && stack.param(index).scope.from_global.is_none()
    };
    out.add_objects("parameters", stack.last_frame().indices().filter(is_listed), |out, index| {
        out.add_text("key", keys.get_name(index));
        describe_param(out, stack, index, &describer);
    });
}

fn describe_groups(
    out: &mut DocumentWriter,
    stack: &CommandStack,
    describer: &ConstraintDescriber<'_>,
) {
    let command = stack.last();
    let mut members = vec![Vec::new(); command.groups.len()];
    for (index, param) in stack.last_frame().params() {
        if let Some(group) = param.group.filter(|_| !stack.is_param_hidden(index)) {
            members[group].push(describer.format_key(index));
        }
    }
    let groups = command.groups.iter().zip(members).filter(|(_, members)| !members.is_empty());
    out.add_objects("groups", groups, |out, (group, members)| {
        let bound = group.constraint.map(|index| &command.constraints()[index]);
        out.add_text("title", &*group.title);
        out.add_text("help", &*to_plain_text(&group.help));
        out.add_texts("parameters", members.iter().map(String::as_str));
        out.add_value("constraint", &bound.and_then(|it| describer.describe_bound(it)).into());
    });
}

fn describe_param(
    out: &mut DocumentWriter,
    stack: &CommandStack,
    index: ParamIndex,
    describer: &ConstraintDescriber<'_>,
) {
    let (param, outline) = (stack.param(index), outline::outline_param(stack, index));
    out.add_text("kind", get_kind_name(outline.kind()));
    out.add_text("label", outline.label());
    out.add_texts("names", list_names(outline.names(), false));
    out.add_texts("negated_names", list_names(outline.names(), true));
    out.add_text("help", &*strip_markers(outline.help()));
    out.add_text("full_help", param.help.long_text.as_deref().map(to_plain_text).as_deref());
    out.add_text("heading", stack.last().heading_of(param));
    out.add_text("metavar", outline.metavar());
    match outline.value_types() {
        [only] => out.add_text("type", get_type_name(only)),
        types => out.add_texts("type", types.iter().map(get_type_name)),
    }
    out.add_flag("multiple", outline.is_multiple());
    out.add_flag("map", param.value.reader.is_map());
    out.add_flag("required", outline.is_required());
    out.add_flag("global", outline.is_global());
    out.add_flag("secret", outline.is_secret());
    out.add_flag("deprecated", outline.deprecation().is_some());
    out.add_text("deprecation_note", outline.deprecation());
    let choices = outline.choices().iter().filter(|choice| !choice.is_hidden());
    out.add_objects("choices", choices, |out, choice| {
        out.add_text("name", choice.name());
        out.add_text("help", &*strip_markers(choice.help()));
    });
    out.add_value("range", &describe_range(&outline, param.value.reader.kind));
    out.add_flag("confirmation", param.action.aborts_on_decline);
    let (default_if, set_if) = describer.describe_dependent_values(param);
    out.add_value("default_if", &default_if);
    out.add_value("set_if", &set_if);
    if param.help.show_env != Some(false) {
        out.add_texts("env", outline.env_names().iter().map(String::as_str));
    }
    out.begin_member("arity").open_object();
    out.begin_member("min").write_value(&outline.min_words().into());
    out.begin_member("max").write_value(&outline.max_words().into());
    out.close_object();
    if let Some(condition) = param.enabling_condition() {
        let is_required = param.needs_value() && !param.has_default();
        out.begin_member("enabled_if").write_value(&describer.describe_condition(condition));
        out.begin_member("required_if_enabled").write_value(&is_required.into());
    }
    if let Some(default) = outline.default().and_then(|tokens| to_json(param, tokens)) {
        out.begin_member("default").write_value(&default);
    }
}

fn get_kind_name(kind: ParamKind) -> &'static str {
    match kind {
        ParamKind::Option => "option",
        ParamKind::Flag => "flag",
        ParamKind::Counter => "counter",
        ParamKind::Argument => "argument",
        ParamKind::Question => "question",
    }
}

fn get_type_name(value_type: &ValueType) -> &'static str {
    match value_type {
        ValueType::Text => "string",
        ValueType::Integer => "integer",
        ValueType::Float => "number",
        ValueType::Boolean => "boolean",
        ValueType::Path => "path",
        ValueType::Other => "other",
    }
}

fn describe_range(outline: &ParamOutline, kind: ValueKind) -> Value {
    let mut range = Value::Null;
    for (bound, name) in [(outline.min_value(), "min"), (outline.max_value(), "max")] {
        match bound {
            Bound::Included(text) => range[name] = to_literal(text, kind),
            Bound::Excluded(text) => range[format!("exclusive_{name}")] = to_literal(text, kind),
            Bound::Unbounded => {}
        }
    }
    range
}
