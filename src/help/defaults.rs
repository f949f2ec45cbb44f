//! Describes a parameter's defaults and implied values, without computing any of them.

use std::ffi::OsString;

use super::names::PageNames;
use super::row::NoteKind;
use super::{ConstraintHelp, HelpRow, PageRequest};
use crate::config;
use crate::constraint::describe::visibility::VisibleCondition;
use crate::constraint::{ParamLookup, Predicate, describe};
use crate::i18n::{Message, messages};
use crate::key::index::ParamIndex;
use crate::model::{Dependencies, DisplayedDefaults, ParamKind, ParamSpec, StaticDefault};
use crate::text::{ansi, push_separated};
use crate::value::{Literal, Value};

/// Adds the `default: ..` and `implied: ..` notes of the parameter at `index`. An unconditional
/// default is passed through `simplify`, and omitted if the result is empty.
pub(super) fn add_notes(
    request: &PageRequest<'_>,
    index: ParamIndex,
    simplify: &dyn Fn(String) -> String,
    row: &mut HelpRow,
) {
    let (stack, param) = (request.stack, request.stack.param(index));
    let (dependent, implied) = match (param.dependencies(), stack.hooks().get::<ConstraintHelp>()) {
        (Some(found), Some(hook)) => (hook.describe_dependent_values)(request, param, found),
        _ => Default::default(),
    };
    let values = ValueFormatter::new(request, param);
    let default = match values.format_override(request, index).ok_or_else(|| values.format_static())
    {
        Err(fallback) if fallback.is_empty() => dependent,
        Err(fallback) if !dependent.is_empty() => messages::otherwise(&dependent, &fallback),
        Ok(default) | Err(default) => Message::text(&simplify(stack.format_message(&default))),
    };
    if !default.is_empty() {
        row.add_note(stack, NoteKind::Default, &messages::default_note(&default));
    }
    if !implied.is_empty() {
        row.add_note(stack, NoteKind::Default, &messages::implied_note(&implied));
    }
}

/// Describes the dependent defaults, as in `443 if --tls is set`, and the implied values. A value
/// that depends on a hidden parameter is omitted.
pub(super) fn describe_dependent_values(
    request: &PageRequest<'_>,
    param: &ParamSpec,
    dependencies: &Dependencies,
) -> (Message, Message) {
    let names = PageNames { stack: request.stack, depth: request.depth };
    let values = ValueFormatter::new(request, param);
    let mut defaults = values.format_cases(&dependencies.conditional, &names);
    for derived in &dependencies.derived {
        let inputs = describe::join_visible_labels(&derived.inputs, messages::list_and, &names);
        defaults.push(match inputs.is_empty() {
            true => messages::dynamic_value(),
            false => messages::computed_from(&inputs),
        });
    }
    let implied = values.format_cases(&dependencies.implied, &names);
    (
        messages::join_chain(&defaults, messages::otherwise),
        messages::join_chain(&implied, messages::otherwise),
    )
}

/// Formats the values of one parameter.
struct ValueFormatter<'a> {
    param: &'a ParamSpec,
    is_modern: bool,
}

impl<'a> ValueFormatter<'a> {
    fn new(request: &PageRequest<'_>, param: &'a ParamSpec) -> Self {
        ValueFormatter {
            param,
            is_modern: request.stack.settings(request.depth).has_modern_style(),
        }
    }

    /// The author's label or a config value, either of which replaces all declared defaults.
    fn format_override(&self, request: &PageRequest<'_>, index: ParamIndex) -> Option<Message> {
        if let Some(label) = &self.param.help.default_label {
            return Some(Message::text(&["(", label, ")"].concat()));
        } else if request.defaults != DisplayedDefaults::AsConfigured {
            return None;
        }
        let configured = config::find_config_value(request.stack, index).ok()??;
        if self.param.kind == ParamKind::Flag {
            return Some(self.format_value(self.param.parse_tokens(configured.tokens).ok()));
        }
        Some(self.format_tokens(&configured.tokens))
    }

    /// The default that depends on no other parameter. No closure is called.
    fn format_static(&self) -> Message {
        match &*self.param.sources.default {
            Some(StaticDefault::Literal(literal)) => {
                self.format_value(self.param.convert_literal(literal))
            }
            Some(StaticDefault::Text(text)) => self.format_text(text),
            Some(StaticDefault::Lazy(_)) => messages::dynamic_value(),
            None if self.param.kind == ParamKind::Counter => Message::text("0"),
            None => self.format_value(self.param.empty_value()),
        }
    }

    /// Each value with its condition, up to the first value that always applies.
    fn format_cases(
        &self,
        cases: &[(Predicate, Literal)],
        names: &dyn ParamLookup,
    ) -> Vec<Message> {
        let mut texts = Vec::new();
        for (condition, literal) in cases {
            let mut value = match literal.as_raw().map(|raw| &raw.text) {
                Some(Some(text)) => self.format_text(text),
                Some(None) => messages::no_default(),
                None => self.format_value(self.param.convert_literal(literal)),
            };
            if value.is_empty() {
                value = self.format_parts(&[literal.text().to_string()]);
            }
            match names.simplify_for_display(condition) {
                VisibleCondition::Open(test) => {
                    texts.push(names.vocabulary().describe_value_if(&value, &test, names));
                }
                VisibleCondition::Constant(true) => {
                    texts.push(value);
                    break;
                }
                VisibleCondition::Constant(false) | VisibleCondition::Undisclosable => {}
            }
        }
        texts
    }

    /// Returns an empty message for no value. A flag with a negated name shows the name that applies,
    /// and any other flag shows nothing when false.
    fn format_value(&self, value: Option<Value>) -> Message {
        let param = self.param;
        let Some(value) = value.as_deref().filter(|value| param.is_present(*value)) else {
            return Message::default();
        };
        if param.kind != ParamKind::Flag {
            return self.format_parts(&param.value.format.map_or_default(|format| format(value)));
        }
        let is_on = param.counts_as_set(value);
        Message::text(match param.visible_names().find(|name| name.negated != is_on) {
            Some(name) if param.visible_names().any(|name| name.negated) => name.without_dashes(),
            _ if is_on => "true",
            _ => "",
        })
    }

    /// Formats a default that is declared as unparsed text.
    fn format_text(&self, text: &str) -> Message {
        match self.is_modern {
            true => self.format_tokens(&self.param.split_text(text.into())),
            false => self.format_parts(&[text.into()]),
        }
    }

    fn format_tokens(&self, tokens: &[OsString]) -> Message {
        let mut parts = Vec::new();
        for token in tokens {
            parts.extend(
                self.param.split_token(token).iter().map(|part| part.display().to_string()),
            );
        }
        self.format_parts(&parts)
    }

    /// Formats the `parts` of one value: its items, or the elements of its tuples.
    fn format_parts(&self, parts: &[String]) -> Message {
        if self.param.secret {
            return messages::hidden_value();
        }
        let text = match self.is_modern {
            true => self.format_as_arguments(parts),
            false => ansi::escape(&self.param.join_parts(parts)),
        };
        Message::text(if text.is_empty() { "\"\"" } else { &text })
    }

    /// Formats `parts` as they must be typed: `a,b`, `a b`, or `--tag a --tag b`.
    fn format_as_arguments(&self, parts: &[String]) -> String {
        let param = self.param;
        let (delimiter, parts_per_token) = match param.value.delimiter {
            Some(delimiter) if param.is_tuple() => (delimiter, param.value.reader.token_count.max),
            Some(delimiter) => (delimiter, usize::MAX),
            None => (' ', 1),
        };
        let tokens = parts.chunks(parts_per_token);
        let max_tokens = param.tokens_per_occurrence().max;
        let repeats_name = param.kind == ParamKind::Option && tokens.len() > max_tokens;
        let attaches_value = param.syntax.equals_only || param.value_is_optional();
        let mut text = String::new();
        for (index, token) in tokens.enumerate() {
            let mut separator = " ";
            if repeats_name && index.is_multiple_of(max_tokens) {
                push_separated(&mut text, " ", &param.label());
                separator = if attaches_value { "=" } else { " " };
            }
            let token = token.join(delimiter.encode_utf8(&mut [0; 4]));
            push_separated(&mut text, separator, &ansi::escape_and_quote(&token));
        }
        text
    }
}
