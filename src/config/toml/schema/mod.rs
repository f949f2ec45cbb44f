//! A JSON Schema, draft 7, from which an editor completes and checks a config file.
//!
//! Alternative and hidden keys are patterns, which editors accept but do not suggest.

mod values;

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use serde_json::{Map, Value, json};

use super::names::{KeyIndex, KeyName, is_under_subcommand, normalize_key};
use super::profiles::list_selectors;
use super::template::{is_settable, plain_lines, walk};
use crate::error::Error;
use crate::key::index::ParamIndex;
use crate::model::{Command, CommandStack};
use crate::schema::{any_of, format_document, to_literal};

/// The schema of one key. It has both a value and a table if an option and a subcommand share a
/// name.
#[derive(Default)]
struct Node {
    value: Option<Value>,
    table: Option<BTreeMap<String, Node>>,
    /// For a table of profiles, the schema of each profile.
    profile: Option<Box<Node>>,
    description: String,
    /// Whether editors should suggest the key.
    is_suggested: bool,
}

pub(crate) fn render_schema(root: Command) -> Result<String, Error> {
    let mut root_node = Node::default();
    let title = root.metadata.name.to_string();
    walk(root, &mut |stack| describe_command(stack, &mut root_node))?;
    let link = Node { value: Some(json!({"type": "string"})), ..Node::default() };
    root_node.table.get_or_insert_default().insert("$schema".into(), link);
    let mut schema = root_node.into_json();
    schema["$schema"] = "http://json-schema.org/draft-07/schema#".into();
    schema["title"] = title.into();
    Ok(format_document(&schema))
}

/// Describes the last command's table, and its counterpart in each kind of profile.
fn describe_command(stack: &CommandStack, root_node: &mut Node) {
    describe_table(stack, root_node.descend(stack, 1..=stack.depth()), &[]);
    let selectors = list_selectors(stack);
    let excluded: Vec<ParamIndex> = selectors.iter().map(|selector| selector.index).collect();
    for selector in selectors {
        let is_suggested =
            is_command_visible(stack, selector.depth) && !stack.is_param_hidden(selector.index);
        let profiles =
            root_node.descend(stack, 1..=selector.depth).child(selector.key, is_suggested);
        profiles.table.get_or_insert_default();
        let profile = profiles.profile.get_or_insert_default();
        describe_table(
            stack,
            profile.descend(stack, selector.depth + 1..=stack.depth()),
            &excluded,
        );
    }
}

/// Whether neither the command at `depth` nor an ancestor is hidden.
fn is_command_visible(stack: &CommandStack, depth: usize) -> bool {
    (1..=depth).all(|depth| stack.subcommand_entry(depth).is_some_and(|entry| !entry.hidden))
}

/// Adds the last command's keys to `node`, except those of the `excluded` parameters.
fn describe_table(stack: &CommandStack, node: &mut Node, excluded: &[ParamIndex]) {
    let is_suggested = is_command_visible(stack, stack.depth());
    node.table.get_or_insert_default();
    if is_suggested {
        node.description = plain_lines(&stack.last().metadata.help).join("\n");
    }
    let key_index = KeyIndex::new(stack, stack.depth());
    let is_included =
        |index| is_settable(stack, index) && !excluded.contains(&stack.primary_index(index));
    for name in key_index.names().filter(|name| is_included(name.index)) {
        let is_suggested = is_suggested && !name.hidden;
        let needs_quotes = key_index.requires_quotes(stack.last(), name.text);
        if name.text.contains('.') {
            let is_suggested = is_suggested && needs_quotes;
            node.child(name.text, is_suggested).value =
                Some(describe_key(stack, name, is_suggested));
        }
        if !is_under_subcommand(stack.last(), name.text) {
            let leaf =
                name.text.split('.').fold(&mut *node, |node, key| node.child(key, is_suggested));
            leaf.value = Some(describe_key(stack, name, is_suggested));
        }
    }
}

impl Node {
    fn child(&mut self, key: &str, is_suggested: bool) -> &mut Node {
        let child = self.table.get_or_insert_default().entry(key.to_owned()).or_default();
        child.is_suggested |= is_suggested;
        child
    }

    /// The table that the names of the commands at `depths` lead to.
    fn descend(&mut self, stack: &CommandStack, depths: RangeInclusive<usize>) -> &mut Node {
        depths.fold(self, |node, depth| {
            node.child(&stack.command(depth).metadata.name, is_command_visible(stack, depth))
        })
    }

    fn into_json(self) -> Value {
        let Some(children) = self.table else { return self.value.unwrap_or(Value::Bool(true)) };
        let (mut properties, mut patterns) = (Map::new(), Map::new());
        for (key, child) in children {
            let is_suggested = child.is_suggested;
            let schema = child.into_json();
            if !is_suggested || normalize_key(&key).contains('-') {
                let mut unannotated = schema.clone();
                if let Some(keywords) = unannotated.as_object_mut() {
                    keywords.retain(|keyword, _| keyword != "description" && keyword != "default");
                }
                patterns.insert(to_pattern(&key), unannotated);
            }
            if is_suggested {
                properties.insert(key, schema);
            }
        }
        let profile = self.profile.map_or(Value::Bool(false), |profile| profile.into_json());
        let mut table = json!({"type": "object", "additionalProperties": profile});
        table["properties"] = properties.into();
        table["patternProperties"] = patterns.into();
        if !self.description.is_empty() {
            table["description"] = self.description.into();
        }
        any_of(self.value.into_iter().chain([table]).collect())
    }
}

/// A regular expression for `key`, with dashes or underscores.
fn to_pattern(key: &str) -> String {
    format!("^{}$", escape_pattern(key).replace(['-', '_'], "[-_]"))
}

/// A regular expression that matches `text` literally.
fn escape_pattern(text: &str) -> String {
    let escape = |character| r"\^$.|?*+()[]{}".contains(character).then_some('\\');
    text.chars().flat_map(|character| escape(character).into_iter().chain([character])).collect()
}

fn describe_key(stack: &CommandStack, name: &KeyName<'_>, is_suggested: bool) -> Value {
    let param = stack.param(name.index);
    let mut alternatives = Vec::new();
    for schema in stack.namesakes(name.index).map(|at| values::describe_value(stack.param(at))) {
        if !alternatives.contains(&schema) {
            alternatives.push(schema);
        }
    }
    let mut schema = any_of(alternatives);
    let help = plain_lines(&stack.param_help(name.index)).join("\n");
    if is_suggested && !help.is_empty() {
        schema["description"] = help.into();
    }
    let is_fixed = is_suggested && !name.negated && param.dependencies().is_none();
    let to_value = |token: &String| to_literal(token, param.value.reader.kind);
    match param.list_default_tokens().filter(|_| is_fixed) {
        Some(tokens) if !param.is_multi_token() => schema["default"] = to_value(&tokens[0]),
        Some(tokens) if param.value.reader.token_count.max == 1 => {
            schema["default"] = tokens.iter().map(to_value).collect();
        }
        _ => {}
    }
    if param.help.deprecated.is_some() {
        schema["deprecated"] = true.into();
    }
    schema
}
