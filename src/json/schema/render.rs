//! Writes formulas as JSON Schema, in the form that a person would choose for the usual cases.

use std::collections::HashMap;

use serde_json::{Map, Value, json};

use super::formula::{
    Formula, Formulas, MAX_COMBINED_OPERANDS, Node, list_combinations, negate_each, negate_test,
};

/// A subformula of more nodes is written once, under `$defs`, if it is used more than once.
const MAX_REPEATED_SIZE: usize = 8;

/// A subformula that is nested more deeply goes under `$defs`, which bounds the recursion.
const MAX_NESTING: usize = 12;

/// What the choice of a form depends on, for one node.
#[derive(Clone, Copy, Default)]
struct NodeTraits {
    size: usize,
    use_count: usize,
    /// Whether the node, and whether its negation, only asks for members to be present.
    is_positive: [bool; 2],
}

pub(super) struct Renderer<'a> {
    formulas: &'a Formulas,
    traits: Vec<NodeTraits>,
    /// The formulas under `$defs`, in the order of their numbers.
    definitions: Vec<Formula>,
    numbers: HashMap<Formula, usize>,
}

impl<'a> Renderer<'a> {
    /// A renderer for `roots`, and for their subformulas.
    pub(super) fn new(formulas: &'a Formulas, roots: impl Iterator<Item = Formula>) -> Self {
        let mut traits: Vec<NodeTraits> = Vec::new();
        for node in &formulas.nodes {
            let operands = node.operands();
            let size = operands.iter().fold(1, |sum, it| traits[it.index].size.saturating_add(sum));
            let are_all_positive = |is_negated: bool| {
                operands.iter().all(|it| {
                    traits[it.index].is_positive[usize::from(it.is_negated != is_negated)]
                })
            };
            let is_positive = match node {
                Node::Member(_, test) => {
                    [test.as_ref().is_none_or(|it| it["not"].is_null()), false]
                }
                Node::All(_) | Node::AtLeastTwo(_) => [false, true].map(are_all_positive),
                Node::ExactlyOne(_) | Node::If(_) => [true, false],
            };
            traits.push(NodeTraits { size, use_count: 0, is_positive });
        }
        roots.for_each(|root| traits[root.index].use_count += 1);
        for (index, node) in formulas.nodes.iter().enumerate().rev() {
            // Some forms of a count repeat each operand.
            let weight = usize::from(traits[index].use_count > 0)
                * if matches!(node, Node::AtLeastTwo(_) | Node::ExactlyOne(_)) { 2 } else { 1 };
            node.operands().iter().for_each(|operand| traits[operand.index].use_count += weight);
        }
        Renderer { formulas, traits, definitions: Vec::new(), numbers: HashMap::new() }
    }

    /// The schema of the objects for which all of `conjuncts` hold.
    pub(super) fn render_all(&mut self, conjuncts: &[Formula], nesting: usize) -> Value {
        let mut schema = json!({});
        conjuncts.iter().for_each(|&it| merge_schema(&mut schema, self.render(it, nesting)));
        schema
    }

    /// The members of `$defs` that the rendered schemas refer to.
    pub(super) fn render_definitions(mut self) -> Map<String, Value> {
        let mut rendered = Map::new();
        while let Some(&formula) = self.definitions.get(rendered.len()) {
            rendered.insert(format!("rule{}", rendered.len() + 1), self.render_node(formula, 0));
        }
        rendered
    }

    fn render(&mut self, formula: Formula, nesting: usize) -> Value {
        let NodeTraits { size, use_count, .. } = self.traits[formula.index];
        if size <= MAX_REPEATED_SIZE || (use_count == 1 && nesting < MAX_NESTING) {
            return self.render_node(formula, nesting + 1);
        }
        let number = *self.numbers.entry(formula).or_insert_with(|| {
            self.definitions.push(formula);
            self.definitions.len()
        });
        json!({"$ref": format!("#/$defs/rule{number}")})
    }

    fn render_each(&mut self, formulas: &[Formula], nesting: usize) -> Vec<Value> {
        formulas.iter().map(|&formula| self.render(formula, nesting)).collect()
    }

    fn render_node(&mut self, formula: Formula, nesting: usize) -> Value {
        let formulas = self.formulas;
        match (&formulas.nodes[formula.index], formula.is_negated) {
            (Node::Member(key, None), false) => json!({"required": [key]}),
            (Node::Member(key, None), true) => json!({"properties": {key: false}}),
            (Node::Member(key, Some(test)), false) => {
                json!({"properties": {key: test}, "required": [key]})
            }
            (Node::Member(key, Some(test)), true) => {
                json!({"properties": {key: negate_test(test)}})
            }
            (Node::All(operands), false) => self.render_all(operands, nesting),
            (Node::All(operands), true) => self.render_not_all(operands, nesting),
            (Node::AtLeastTwo(operands), true) => {
                let mut alternatives = self.render_each(operands, nesting);
                alternatives.push(build_schema("not", build_schema("anyOf", alternatives.clone())));
                build_schema("oneOf", alternatives)
            }
            (Node::AtLeastTwo(operands), false) if operands.len() <= MAX_COMBINED_OPERANDS => {
                let pairs = list_combinations(operands, 2);
                build_schema("anyOf", Vec::from_iter(pairs.map(|it| self.render_all(&it, nesting))))
            }
            (Node::ExactlyOne(operands), false) => {
                build_schema("oneOf", self.render_each(operands, nesting))
            }
            // Both or neither.
            (Node::ExactlyOne(operands), true) if operands.len() == 2 => {
                let mut schema =
                    build_schema("if", build_schema("anyOf", self.render_each(operands, nesting)));
                schema["then"] = self.render_all(operands, nesting);
                schema
            }
            (Node::AtLeastTwo(_), false) | (Node::ExactlyOne(_), true) => {
                build_schema("not", self.render_node(!formula, nesting))
            }
            (&Node::If([condition, then, otherwise]), is_negated) => {
                let mut schema = build_schema("if", self.render(condition, nesting));
                for (keyword, branch) in [("then", then), ("else", otherwise)] {
                    schema[keyword] =
                        self.render(if is_negated { !branch } else { branch }, nesting);
                }
                schema
            }
        }
    }

    /// The schema of the objects for which one of `operands` does not hold.
    fn render_not_all(&mut self, operands: &[Formula], nesting: usize) -> Value {
        let is_present = |&it: &Formula| !it.is_negated && self.formulas.as_member(it).is_some();
        match operands {
            [first, ..] if self.traits[first.index].is_positive[usize::from(!first.is_negated)] => {
                build_schema("anyOf", self.render_each(&negate_each(operands), nesting))
            }
            [conditions @ .., last] if !operands.iter().all(is_present) => {
                let mut schema = build_schema("if", self.render_all(conditions, nesting));
                schema["then"] = self.render(!*last, nesting);
                schema
            }
            _ => build_schema("not", self.render_all(operands, nesting)),
        }
    }
}

/// Unlike `json!`, this does not copy `value`.
fn build_schema(keyword: &str, value: impl Into<Value>) -> Value {
    Map::from_iter([(keyword.to_owned(), value.into())]).into()
}

/// Makes `target` require `schema` too: beside its own keywords, or else under `allOf`.
pub(super) fn merge_schema(target: &mut Value, schema: Value) {
    let Value::Object(keywords) = schema else { return };
    let fits = |(keyword, value): (&String, &Value)| match (&target[keyword], value) {
        (Value::Null, _) => true,
        (Value::Object(own), Value::Object(more)) if keyword == "properties" => {
            more.keys().all(|key| !own.contains_key(key))
        }
        _ => keyword == "required" || keyword == "allOf",
    };
    if !keywords.iter().all(fits) {
        return push_item(&mut target["allOf"], keywords.into());
    }
    for (keyword, value) in keywords {
        match (&mut target[keyword], value) {
            (Value::Object(own), Value::Object(more)) => own.extend(more),
            (own @ Value::Array(_), Value::Array(more)) => {
                more.into_iter().for_each(|item| push_item(own, item));
            }
            (own, value) => *own = value,
        }
    }
}

/// Appends `item` to `array`, which may be null. A key is listed only once, as `required` demands.
pub(super) fn push_item(array: &mut Value, item: Value) {
    match array {
        Value::Array(items) if item.is_string() && items.contains(&item) => {}
        Value::Array(items) => items.push(item),
        _ => *array = vec![item].into(),
    }
}
