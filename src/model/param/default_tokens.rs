//! A default as text, for the documents that describe a definition.

use crate::model::{ParamKind, ParamSpec, StaticDefault};
use crate::value::Arity;

impl ParamSpec {
    /// The tokens of the static default, unless it is masked or its items cannot be told apart.
    pub(crate) fn list_default_tokens(&self) -> Option<Vec<String>> {
        let is_single = self.value.arity == Arity::One;
        let tokens = match &*self.sources.default {
            _ if self.has_masked_default() => return None,
            Some(StaticDefault::Literal(literal)) => {
                self.value.format?(&*self.convert_literal(literal)?)
            }
            Some(StaticDefault::Text(text)) => self.split_into_parts(text),
            None if is_single && self.kind == ParamKind::Flag => vec!["false".into()],
            None if is_single && self.kind == ParamKind::Counter => vec!["0".into()],
            _ => return None,
        };
        // Formatting a list of lists loses the boundaries of the inner lists.
        let is_ambiguous =
            self.value.reader.token_count.varies() && self.value.arity == Arity::Many;
        let is_whole = tokens.len() == 1 || self.is_multi_token();
        (is_whole && !is_ambiguous).then_some(tokens)
    }
}
