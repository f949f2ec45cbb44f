//! Flags with clap's `SetFalse` action.
//!
//! The parameter's value says whether the flag is on, as for any flag, and the field is its
//! negation. So config keys, automatic environment variables and origins, which are named after the
//! flag, need no special case. The defaults declared for the field are negated here.

use std::rc::Rc;

use crate::model::{Computed, ParamSpec, Relation, StaticDefault, to_env_name};
use crate::text::Text;
use crate::value::{Literal, Tokens, Value};

/// Whether the environment variable `name` holds the field's value, as in clap, rather than the
/// flag's. It does unless it is automatic or, like `APP_NO_VERIFY`, is named after the flag.
pub(crate) fn is_field_env(param: &ParamSpec, name: &str) -> bool {
    if !param.value.stores_false || !param.sources.env.iter().any(|declared| declared == name) {
        return false;
    }
    let flag = to_env_name(param.primary_name().trim_start_matches('-'));
    let field = to_env_name(&param.string_id);
    let ends_with = |suffix: &str| format!("_{name}").ends_with(&format!("_{suffix}"));
    // Of `NO_VERIFY` and `VERIFY`, the longer match decides.
    !ends_with(&flag) || (ends_with(&field) && field.len() >= flag.len())
}

fn negate_literal(literal: Literal) -> Literal {
    literal.downcast_ref::<bool>().map(|on| Literal::new(!on)).unwrap_or(literal)
}

fn negate_value(mut value: Value) -> Value {
    if let Some(on) = value.downcast_mut::<bool>() {
        *on = !*on;
    }
    value
}

/// Converts each default of the field to a default of the flag.
pub(crate) fn negate_defaults(param: &mut ParamSpec) {
    *param.sources.default = param.sources.default.take().map(|default| match default {
        StaticDefault::Literal(literal) => StaticDefault::Literal(negate_literal(literal)),
        StaticDefault::Text(text) => StaticDefault::Text(negate_text(param, text)),
        StaticDefault::Lazy(compute) => {
            StaticDefault::Lazy(Rc::new(move |param| Some(compute(param)?.map(negate_value))))
        }
    });
    param.remove_false_default();
    let mut relations = std::mem::take(&mut *param.constraints.relations);
    for relation in &mut relations {
        if let Relation::DefaultIf { default, .. } = relation {
            *default = default.take().map(|text| negate_text(param, text));
        }
    }
    *param.constraints.relations = relations;
    let Some(dependencies) = &mut *param.sources.dependencies else { return };
    for (_, literal) in &mut dependencies.conditional {
        *literal = negate_literal(literal.clone());
    }
    for derived in &mut dependencies.derived {
        let compute = Rc::clone(&derived.compute);
        derived.compute = Rc::new(move |values| {
            Some(match compute(values)? {
                Computed::Value(value) => Computed::Value(negate_value(value)),
                Computed::Text(text) => match crate::FromArg::from_arg(text.as_ref()) {
                    Ok::<bool, _>(on) => Computed::Value(Box::new(!on)),
                    Err(_) => Computed::Text(text),
                },
            })
        });
    }
}

/// Invalid text is returned unchanged, so that its error quotes the original text.
fn negate_text(param: &ParamSpec, text: Text) -> Text {
    match param.parse_bool(Tokens::one(&text)) {
        Some(on) => Text::Borrowed(if on { "false" } else { "true" }),
        None => text,
    }
}
