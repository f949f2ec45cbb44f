//! A JSON value, parsed one level at a time.
//!
//! `serde_json::Value` would drop a repeated key, and round an integer beyond 64 bits.

use std::fmt;

use serde_core::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use crate::i18n::Message;

type Members<'a> = Vec<(String, &'a RawValue)>;

pub(super) enum Node<'a> {
    Null,
    Boolean(bool),
    /// The number as it is written.
    Number(&'a str),
    String(String),
    Array(Vec<&'a RawValue>),
    Object(Members<'a>),
}

impl<'a> Node<'a> {
    /// Fails only on a string with an unpaired surrogate. The error never quotes `value`.
    pub(super) fn parse(value: &'a RawValue) -> Result<Self, Message> {
        let text = value.get();
        let node = match text.as_bytes() {
            b"null" => Ok(Node::Null),
            b"true" | b"false" => Ok(Node::Boolean(text == "true")),
            [b'"', ..] => serde_json::from_str(text).map(Node::String),
            [b'[', ..] => serde_json::from_str(text).map(Node::Array),
            [b'{', ..] => value.deserialize_map(MembersVisitor).map(Node::Object),
            _ => Ok(Node::Number(text)),
        };
        node.map_err(|_| crate::i18n::messages::not_unicode())
    }
}

struct MembersVisitor;

impl<'a> Visitor<'a> for MembersVisitor {
    type Value = Members<'a>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<M: MapAccess<'a>>(self, mut map: M) -> Result<Members<'a>, M::Error> {
        std::iter::from_fn(|| map.next_entry().transpose()).collect()
    }
}
