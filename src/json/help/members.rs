//! Writes the members of an object, and omits those that are null, false or empty.

use serde_json::{Map, Value};

use crate::schema::DocumentWriter;

fn is_informative(value: &Value) -> bool {
    match value {
        Value::Null | Value::Bool(false) => false,
        Value::String(text) => !text.is_empty(),
        Value::Array(items) => !items.is_empty(),
        _ => true,
    }
}

/// An object with those of `members` that are informative.
pub(super) fn build_object<const N: usize>(members: [(&str, Value); N]) -> Value {
    let members = members.into_iter().filter(|member| is_informative(&member.1));
    Map::from_iter(members.map(|(name, value)| (name.to_owned(), value))).into()
}

impl DocumentWriter {
    pub(super) fn add_text<'a>(&mut self, name: &str, text: impl Into<Option<&'a str>>) {
        if let Some(text) = text.into().filter(|text| !text.is_empty()) {
            self.begin_member(name).write_text(text);
        }
    }

    pub(super) fn add_flag(&mut self, name: &str, on: bool) {
        if on {
            self.begin_member(name).write_value(&Value::Bool(true));
        }
    }

    pub(super) fn add_value(&mut self, name: &str, value: &Value) {
        if is_informative(value) {
            self.begin_member(name).write_value(value);
        }
    }

    pub(super) fn add_texts<'a>(&mut self, name: &str, texts: impl Iterator<Item = &'a str>) {
        self.add_array(name, texts, Self::write_text);
    }

    /// Adds an array with an object for each of `items`.
    pub(super) fn add_objects<T>(
        &mut self,
        name: &str,
        items: impl Iterator<Item = T>,
        add_members: impl Fn(&mut Self, T),
    ) {
        self.add_array(name, items, |out, item| {
            out.open_object();
            add_members(out, item);
            out.close_object();
        });
    }

    pub(super) fn add_array<T>(
        &mut self,
        name: &str,
        items: impl Iterator<Item = T>,
        write_item: impl Fn(&mut Self, T),
    ) {
        let mut items = items.peekable();
        if items.peek().is_some() {
            self.begin_member(name).open_array();
            items.for_each(|item| write_item(self.begin_item(), item));
            self.close_array();
        }
    }
}
