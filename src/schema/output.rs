//! Formats a JSON document with its members in reading order.
//!
//! `serde_json` sorts members by name, which puts `else` before `if`. Its feature `preserve_order`
//! would change every other use of that crate in the program.

use std::io;

use serde_json::Value;
use serde_json::ser::{Formatter, PrettyFormatter};

use crate::code_size::sorting;

/// The members that come first, in this order. The others follow by name.
fn get_rank(name: &str) -> u8 {
    match name {
        "$schema" => 0,
        "title" | "name" | "key" => 1,
        "kind" | "names" => 2,
        "description" | "help" => 3,
        "type" | "if" | "condition" => 4,
        "then" | "min" | "minimum" | "exclusiveMinimum" | "minItems" | "rule" => 5,
        "properties" | "parameters" | "max" | "maximum" | "exclusiveMaximum" | "maxItems" => 6,
        "required" | "dependentRequired" => 7,
        "$defs" => 9,
        _ => 8,
    }
}

/// `document`, indented and with a final line feed.
pub(crate) fn format_document(document: &Value) -> String {
    let mut writer = DocumentWriter::default();
    writer.write_value(document);
    writer.finish()
}

/// Streams a document through `serde_json`'s formatter, so that a large one needs no tree.
#[derive(Default)]
pub(crate) struct DocumentWriter {
    output: Vec<u8>,
    formatter: PrettyFormatter<'static>,
    /// Whether the innermost open object or array is still empty.
    is_empty: bool,
}

fn assert_written(result: io::Result<()>) {
    result.expect("a Vec accepts every write");
}

impl DocumentWriter {
    pub(crate) fn open_object(&mut self) {
        assert_written(self.formatter.begin_object(&mut self.output));
        self.is_empty = true;
    }

    /// Writes the `name` of a member. The caller writes its value next.
    pub(crate) fn begin_member(&mut self, name: &str) -> &mut Self {
        let is_first = std::mem::take(&mut self.is_empty);
        assert_written(self.formatter.begin_object_key(&mut self.output, is_first));
        self.write_text(name);
        assert_written(self.formatter.begin_object_value(&mut self.output));
        self
    }

    pub(crate) fn close_object(&mut self) {
        if !std::mem::take(&mut self.is_empty) {
            assert_written(self.formatter.end_object_value(&mut self.output));
        }
        assert_written(self.formatter.end_object(&mut self.output));
    }

    pub(crate) fn open_array(&mut self) {
        assert_written(self.formatter.begin_array(&mut self.output));
        self.is_empty = true;
    }

    /// Starts an item of an array. The caller writes its value next.
    pub(crate) fn begin_item(&mut self) -> &mut Self {
        let is_first = std::mem::take(&mut self.is_empty);
        assert_written(self.formatter.begin_array_value(&mut self.output, is_first));
        self
    }

    pub(crate) fn close_array(&mut self) {
        if !std::mem::take(&mut self.is_empty) {
            assert_written(self.formatter.end_array_value(&mut self.output));
        }
        assert_written(self.formatter.end_array(&mut self.output));
    }

    pub(crate) fn write_text(&mut self, text: &str) {
        assert_written(serde_json::to_writer(&mut self.output, text).map_err(Into::into));
    }

    pub(crate) fn write_value(&mut self, value: &Value) {
        match value {
            Value::Array(items) => {
                self.open_array();
                items.iter().for_each(|item| self.begin_item().write_value(item));
                self.close_array();
            }
            Value::Object(members) => {
                let mut members: Vec<_> = members.iter().map(|it| (get_rank(it.0), it)).collect();
                sorting::sort_by_key(&mut members, |&(rank, (name, _))| (rank, name));
                self.open_object();
                for (_, (name, value)) in members {
                    self.begin_member(name).write_value(value);
                }
                self.close_object();
            }
            scalar => {
                assert_written(serde_json::to_writer(&mut self.output, scalar).map_err(Into::into))
            }
        }
    }

    /// The document, with a final line feed.
    pub(crate) fn finish(self) -> String {
        String::from_utf8(self.output).expect("JSON is UTF-8") + "\n"
    }
}
