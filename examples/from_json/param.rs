//! Parameters from their description.
//!
//! A key's type depends on the description, so each key goes behind a [`Handle`].

use std::any::Any;
use std::fmt::Display;
use std::marker::PhantomData;
use std::ops::Bound;
use std::path::PathBuf;

use argloom::types::{Shape, ShowValue};
use argloom::{
    Choice, Command, Context, FromArg, Key, Operand, Param, Predicate, Source, argument, counter,
    equals, flag, option,
};
use serde_json::Value;

use crate::command::{Scope, as_list, as_str, to_number, to_text};
use crate::rule;

pub struct Named {
    pub id: &'static str,
    pub spec: &'static Value,
    pub handle: Box<dyn Handle>,
}

impl Named {
    /// Whether an error may call the parameter `label`.
    pub fn has_label(&self, label: &str) -> bool {
        as_list(&self.spec["names"]).iter().any(|name| name == label)
            || self.id.to_uppercase() == label
    }
}

pub fn join_names(names: &Value) -> String {
    as_list(names).iter().map(as_str).collect::<Vec<_>>().join(", ")
}

pub fn add(cli: &mut Command, spec: &'static Value) -> Named {
    let handle = match (spec["kind"].as_str(), spec["type"].as_str()) {
        (Some("flag"), _) => {
            let names =
                format!("{} / {}", join_names(&spec["names"]), join_names(&spec["off_names"]));
            add_switch(cli, flag(names), spec)
        }
        (Some("count"), _) => add_switch(cli, counter::<u32>(join_names(&spec["names"])), spec),
        (_, Some("int")) => apply_arity(cli, apply_range(build_valued::<i64>(spec), spec), spec),
        (_, Some("float")) => apply_arity(cli, apply_range(build_valued::<f64>(spec), spec), spec),
        (_, Some("bool")) => apply_arity(cli, build_valued::<bool>(spec), spec),
        (_, Some("path")) => apply_arity(cli, build_valued::<PathBuf>(spec), spec),
        _ => apply_arity(cli, build_valued::<String>(spec), spec),
    };
    Named { id: as_str(&spec["id"]), spec, handle }
}

fn build_valued<T: FromArg>(spec: &Value) -> Param<T> {
    let mut param = if spec["kind"] == "argument" {
        argument(to_text(&spec["id"]))
    } else {
        option(join_names(&spec["names"]))
    };
    let choice = |name: &Value| {
        let aliases = spec["choice_aliases"].as_object().into_iter().flatten();
        let aliases = aliases.filter(|(_, choice)| *choice == name).map(|(alias, _)| alias.clone());
        aliases.fold(Choice::new(to_text(name)), Choice::alias)
    };
    if let Some(choices) = spec["choices"].as_array() {
        param = param.choices(choices.iter().map(choice));
    }
    if spec["ignore_case"] == true { param.ignore_case() } else { param }
}

fn apply_range<T: Json + PartialOrd + Display>(param: Param<T>, spec: &Value) -> Param<T> {
    let end = |end: &Value| {
        if end.is_null() { Bound::Unbounded } else { Bound::Included(T::from_json(end)) }
    };
    param.range((end(&spec["range"][0]), end(&spec["range"][1])))
}

fn apply_arity<T, A: 'static, B: 'static, C: 'static>(
    cli: &mut Command,
    param: Param<T>,
    spec: &'static Value,
) -> Box<dyn Handle>
where
    T: Json + ShowValue<A>,
    Option<T>: ShowValue<B>,
    Vec<T>: ShowValue<B>,
    Option<Vec<T>>: ShowValue<C>,
    Vec<Vec<T>>: ShowValue<C>,
{
    match (spec.get("nargs").map(to_number), as_list(&spec["words"])) {
        (_, [min, Value::Null]) => apply_shape(cli, param.words(to_number(min)..), spec),
        (_, [min, max]) => apply_shape(cli, param.words(to_number(min)..=to_number(max)), spec),
        (Some(n @ 2..), _) => apply_shape(cli, param.nargs(n), spec),
        _ => apply_shape(cli, param, spec),
    }
}

fn apply_shape<T, A: 'static, B: 'static>(
    cli: &mut Command,
    param: Param<T>,
    spec: &'static Value,
) -> Box<dyn Handle>
where
    T: Json + ShowValue<A>,
    Option<T>: ShowValue<B>,
    Vec<T>: ShowValue<B>,
{
    let required = spec["required"] == true;
    match (spec["multiple"] == true, &spec["default"]) {
        (true, default) => {
            let mut param = param.multiple();
            if !default.is_null() {
                param = param.default(Vec::<T>::from_json(default));
            }
            finish(cli, if required { param.required() } else { param }, spec)
        }
        (false, Value::Null) if required => finish(cli, param.required(), spec),
        (false, Value::Null) => finish(cli, param, spec),
        (false, default) => finish(cli, param.default(T::from_json(default)), spec),
    }
}

/// A flag or a counter.
fn add_switch<T: Json + ShowValue<How>, How: 'static>(
    cli: &mut Command,
    param: Param<T, T>,
    spec: &'static Value,
) -> Box<dyn Handle> {
    match &spec["default"] {
        Value::Null => finish(cli, param, spec),
        default => finish(cli, param.default(T::from_json(default)), spec),
    }
}

/// Whether the first long name in `spec` already gives the parameter `id` as its config key.
fn is_named_by(spec: &Value, id: &str) -> bool {
    let normalize = |c: char| if c == '-' { '_' } else { c.to_ascii_lowercase() };
    let mut long_names =
        as_list(&spec["names"]).iter().filter_map(|it| as_str(it).strip_prefix("--"));
    long_names.next().is_some_and(|name| name.chars().map(normalize).eq(id.chars()))
}

fn finish<T: 'static, V: Shape<T> + Json + ShowValue<How>, How: 'static>(
    cli: &mut Command,
    mut param: Param<T, V>,
    spec: &'static Value,
) -> Box<dyn Handle> {
    for (field, value) in spec.as_object().into_iter().flatten() {
        param = match (field.as_str(), value) {
            ("show_default", _) => param.show_default(*value == true),
            (_, Value::Null | Value::Bool(false)) => param,
            ("id", _) if !is_named_by(spec, as_str(value)) => param.config_key(as_str(value)),
            ("help", _) => param.help(as_str(value)),
            ("metavar", _) => param.metavar(as_str(value)),
            ("env", _) => param.env(to_text(value)),
            ("bare_value", _) => param.bare_value(to_text(value)),
            ("hidden_names", _) => param.hidden_names(join_names(value)),
            ("delimiter", _) => {
                param.delimiter(to_text(value).chars().next().expect("a character"))
            }
            ("until", _) => param.until(to_text(value)),
            ("dash_values", _) => param.dash_values(),
            ("detached", _) => param.detached(),
            ("equals_only", _) => param.equals_only(),
            ("trailing", _) => param.trailing(),
            ("after_dashes", _) => param.after_dashes(),
            ("global", _) => param.global(),
            ("hidden", _) => param.hidden(),
            ("deprecated", _) => param.deprecated(""),
            ("secret", _) => param.secret(),
            ("show_env", _) => param.show_env(true),
            ("confirm", _) => param.confirm(),
            ("prompt", _) if spec["prompt_when"] == "needed" => {
                param.prompt_if_needed(to_text(value))
            }
            ("prompt", _) => param.prompt(to_text(value)),
            _ => param,
        };
    }
    Box::new(Typed(cli.add(param), PhantomData))
}

/// A key of any type.
pub trait Handle {
    fn operand(&self) -> Operand;
    fn key(&self) -> &dyn Any;
    fn equals(&self, value: &Value) -> Predicate;
    fn read(&self, args: &Context) -> (Value, Source);
    /// Attaches what names other parameters, once they all have keys.
    fn add_dependencies(&self, cli: &mut Command, spec: &Value, scope: &Scope);
}

struct Typed<V, How>(Key<V>, PhantomData<How>);

impl<V: Json + ShowValue<How>, How> Handle for Typed<V, How> {
    fn operand(&self) -> Operand {
        self.0.into()
    }

    fn key(&self) -> &dyn Any {
        &self.0
    }

    fn equals(&self, value: &Value) -> Predicate {
        equals(self.0, V::from_json(value))
    }

    fn read(&self, args: &Context) -> (Value, Source) {
        (args[self.0].to_json(), args.source(self.0))
    }

    fn add_dependencies(&self, cli: &mut Command, spec: &Value, scope: &Scope) {
        for case in as_list(&spec["default_if"]) {
            cli.default_if(
                self.0,
                rule::predicate(&case["if"], cli, scope),
                V::from_json(&case["value"]),
            );
        }
        for case in as_list(&spec["set_if"]) {
            cli.set_if(
                self.0,
                rule::predicate(&case["if"], cli, scope),
                V::from_json(&case["value"]),
            );
        }
        let Some(derived) = spec.get("default_from") else { return };
        let (input, format) = (scope.find(&derived["param"]).key(), to_text(&derived["format"]));
        let fill =
            move |value: Value| (!value.is_null()).then(|| format.replace("{}", &to_text(&value)));
        macro_rules! from_any_of {
            ($($Input:ty),*) => {$(
                if let Some(&input) = input.downcast_ref::<Key<$Input>>() {
                    cli.default_text_from(self.0, input, move |value| fill(value.to_json()));
                    return;
                }
            )*};
        }
        from_any_of!(String, i64, u32, f64, bool, PathBuf);
        from_any_of!(Option<String>, Option<i64>, Option<f64>, Option<bool>, Option<PathBuf>);
        panic!("default_from reads a single value");
    }
}

trait Json: Clone + PartialEq + 'static {
    fn from_json(value: &Value) -> Self;
    fn to_json(&self) -> Value;
}

macro_rules! scalars {
    ($($Scalar:ty => |$value:ident| $json:expr,)*) => {$(
        impl Json for $Scalar {
            fn from_json(value: &Value) -> Self {
                Self::from_arg(to_text(value).as_ref()).expect("a value of the parameter's type")
            }

            fn to_json(&self) -> Value {
                let $value = self;
                $json.into()
            }
        }
    )*};
}

scalars! {
    String => |text| text.as_str(),
    i64 => |number| *number,
    u32 => |count| *count,
    f64 => |number| *number,
    bool => |truth| *truth,
    PathBuf => |path| path.to_string_lossy(),
}

impl<T: Json> Json for Option<T> {
    fn from_json(value: &Value) -> Self {
        (!value.is_null()).then(|| T::from_json(value))
    }

    fn to_json(&self) -> Value {
        self.as_ref().map_or(Value::Null, T::to_json)
    }
}

impl<T: Json> Json for Vec<T> {
    fn from_json(value: &Value) -> Self {
        value
            .as_array()
            .map_or(std::slice::from_ref(value), Vec::as_slice)
            .iter()
            .map(T::from_json)
            .collect()
    }

    fn to_json(&self) -> Value {
        self.iter().map(T::to_json).collect()
    }
}
