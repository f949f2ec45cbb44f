//! Operations on `Param` for the keys of `#[arg]`.
//!
//! The longer operations are free functions on `ParamSpec`, so they are compiled once for all types.

use std::any::TypeId;
use std::borrow::Cow;
use std::ffi::{OsStr, OsString};
use std::rc::Rc;

use crate::builder::help::set_printout;
use crate::builder::{Param, counter, flag};
use crate::model::{Name, ParamKind, ParamSpec, Printout, StaticDefault};
use crate::text::{Text, ansi};
use crate::value::{
    Arity, Choice, FromArg, InvalidValue, ItemParser, Literal, Shape, Tokens, ValueRange,
};

pub(crate) type OsText = Cow<'static, OsStr>;

impl<T: 'static> Param<T> {
    /// [`option_with`](crate::option_with), for a parser that also accepts invalid UTF-8.
    pub(crate) fn option_with_os_parser(
        names: Text,
        parse: impl Fn(&OsStr) -> Result<T, Box<InvalidValue>> + 'static,
    ) -> Self {
        let parser = ItemParser::from_os_fn(parse);
        Param::from_spec(ParamSpec::new(ParamKind::Option, names, parser, Arity::Optional))
    }

    /// Turns an option into a positional argument, whose name is the option's list of names.
    pub(crate) fn into_positional(mut self) -> Self {
        self.spec.kind = ParamKind::Argument;
        self.spec.names.clear();
        self
    }

    /// Like `choices`, but an unlisted value is still passed to the parser.
    pub(crate) fn suggest_choices(self, choices: Vec<Choice>) -> Self {
        let mut param = self.choices(choices);
        let reader = &mut param.spec.value.reader;
        (reader.accepts_unlisted, reader.has_empty_choices) = (true, false);
        param
    }

    /// Turns an option into a counter that keeps the option's parser.
    pub(crate) fn into_counter(mut self) -> Param<T, T>
    where
        T: FromArg + Default + PartialEq,
    {
        self.spec.kind = ParamKind::Counter;
        self.spec.value.zero = counter::<T>("").spec.value.zero;
        self.retype()
    }

    /// Parses and validates one `token`, outside any command.
    pub(crate) fn parse_token(&self, token: &OsStr) -> Result<T, String> {
        let parsed = self.spec.value.reader.read(&mut [token.to_owned()]);
        parsed.map_err(|invalid| invalid.reason.explain(token, false).to_string())
    }
}

impl<T: 'static, V> Param<T, V> {
    /// Changes the type of the parameter's `Key`, and nothing else.
    pub(crate) fn retype<W: Shape<T>>(self) -> Param<T, W> {
        Param::from_spec(self.spec)
    }

    /// Like `required`, but keeps the type of the `Key`.
    pub(crate) fn set_required(mut self, on: bool) -> Self {
        self.spec.required = on;
        self
    }

    /// Sets whether the parameter's help section puts each text under its term.
    pub(crate) fn set_linear_layout(mut self, on: bool) -> Self {
        self.spec.help.is_linear = on;
        self
    }

    /// Removes the delimiter.
    pub(crate) fn clear_delimiter(mut self) -> Self {
        self.spec.value.delimiter = None;
        self
    }

    /// Like `delimiter`, unless the parameter already has one.
    pub(crate) fn delimiter_unless_set(self, delimiter: char) -> Self {
        if self.spec.value.delimiter.is_none() { self.delimiter(delimiter) } else { self }
    }

    /// Adds one name, which is not parsed as a list of names.
    pub(crate) fn add_name(mut self, name: Text, hidden: bool) -> Self {
        add_name(&mut self.spec.names, name, hidden);
        self
    }

    /// Adds a name that turns a flag off.
    pub(crate) fn add_negated_name(mut self, name: Text) -> Self {
        self.spec.names.push(Name { negated: true, ..Name::visible(name) });
        self
    }

    /// Turns an option that has no names into a prompt-only parameter.
    pub(crate) fn into_question(mut self, question: Text) -> Self {
        (self.spec.kind, self.spec.name) = (ParamKind::Question, question);
        self
    }

    /// Marks the derive's field as the negation of this flag, for `ArgAction::SetFalse`.
    pub(crate) fn store_false(mut self) -> Self {
        self.spec.value.stores_false = self.spec.value.arity == Arity::One;
        self
    }

    /// [`prints`](Param::prints), for a parameter that is not statically known to be a flag.
    pub(crate) fn set_printout(mut self, printout: Printout) -> Self {
        set_printout(&mut self.spec, printout);
        self
    }

    /// Makes the parameter a flag or a counter, according to `kind`, unless it is already either.
    /// Panics if the field is not a `bool` or a `u8`, respectively.
    #[track_caller]
    pub(crate) fn coerce_to(mut self, kind: ParamKind) -> Self {
        coerce_kind(&mut self.spec, kind, TypeId::of::<T>());
        self
    }

    /// Sets the number of values per occurrence. An option that is given without a value gets the
    /// `missing` values.
    pub(crate) fn set_value_count(
        mut self,
        range: ValueRange,
        missing: Option<Vec<OsText>>,
    ) -> Self {
        set_value_count(&mut self.spec, range, missing);
        self
    }

    /// Raises the minimum number of values per occurrence to one.
    pub(crate) fn reject_empty_occurrences(mut self) -> Self {
        if let Some(range) = &mut self.spec.syntax.token_count {
            range.min = range.min.max(1);
        }
        self
    }

    /// Sets a default that is parsed like one command-line argument. `None` changes nothing.
    pub(crate) fn default_raw(mut self, value: Option<OsText>) -> Self {
        set_raw_default(&mut self.spec, value);
        self
    }

    /// Sets a default that is parsed like several command-line arguments.
    pub(crate) fn default_raw_list(mut self, values: Vec<OsText>) -> Self {
        set_raw_defaults(&mut self.spec, values);
        self
    }

    /// Like `default`, for a type-erased value. Keeps the type of the `Key`.
    pub(crate) fn default_literal(mut self, literal: Literal) -> Self {
        self.spec.value.format = Some(literal.show);
        set_default(&mut self.spec, StaticDefault::Literal(literal));
        self
    }
}

fn add_name(names: &mut Vec<Name>, name: Text, hidden: bool) {
    // clap lets an alias repeat a name of the same option. A visible duplicate wins.
    match names.iter_mut().find(|known| known.text == name && !known.negated) {
        Some(known) => known.hidden &= hidden,
        None => names.push(Name { hidden, ..Name::visible(name) }),
    }
}

#[track_caller]
fn coerce_kind(spec: &mut ParamSpec, kind: ParamKind, item_type: TypeId) {
    let (mut template, expected_type) = match (spec.kind, kind) {
        (ParamKind::Flag | ParamKind::Counter, _) => return,
        (_, ParamKind::Counter) => (counter::<u8>("").spec, TypeId::of::<u8>()),
        _ => (flag("").spec, TypeId::of::<bool>()),
    };
    assert!(
        item_type == expected_type && spec.value.arity == Arity::One,
        "the field of `{}` must be a `u8` to be counted, or a `bool` to be a flag",
        spec.string_id
    );
    std::mem::swap(&mut spec.value.reader, &mut template.value.reader);
    (spec.kind, spec.value.zero, spec.required) = (kind, template.value.zero, false);
}

fn set_value_count(
    spec: &mut ParamSpec,
    ValueRange { mut min, max }: ValueRange,
    missing: Option<Vec<OsText>>,
) {
    let mut missing = missing.filter(|values| min == 0 && !values.is_empty());
    match spec.kind {
        ParamKind::Flag if max > 0 => {
            spec.kind = ParamKind::Option;
            missing.get_or_insert_with(|| vec![OsStr::new("true").into()]);
        }
        ParamKind::Option => {}
        ParamKind::Argument => (min, missing) = (min.max(1), None),
        ParamKind::Flag | ParamKind::Counter => return set_flag_value(spec, missing),
        ParamKind::Question => return,
    }
    let bare = missing.map(|values| set_bare_tokens(spec, values));
    let syntax = &mut spec.syntax;
    syntax.customized = true;
    if bare.is_some() || syntax.optional_value && min == 0 {
        // An option that takes no values behaves as much like a flag as possible.
        syntax.equals_only |= max == 0;
        syntax.detached = !syntax.equals_only;
        (syntax.bare_value, min) = (bare, 1);
    }
    let is_list = spec.value.arity == Arity::Many && spec.kind == ParamKind::Option;
    if syntax.token_count.is_some() || is_list && (min, max.max(1)) != (1, 1) {
        syntax.token_count = Some(ValueRange { min, max: max.max(1) });
    }
}

/// Sets the value that a flag or a counter has if it is given.
fn set_flag_value(spec: &mut ParamSpec, missing: Option<Vec<OsText>>) {
    let Some(value) = missing.and_then(|values| values.into_iter().next()) else { return };
    let is_on = bool::from_arg(&value).map(|on| on != spec.value.stores_false);
    match is_on.ok().filter(|_| spec.kind == ParamKind::Flag) {
        Some(true) => {}
        Some(false) => spec.syntax.bare_tokens.push("false".into()),
        None => spec.syntax.bare_tokens.push(value.into_owned()),
    }
}

/// Makes `values` the tokens of an occurrence without a value, and returns their text for help.
fn set_bare_tokens(spec: &mut ParamSpec, mut values: Vec<OsText>) -> Text {
    if !spec.is_multi_token() {
        values.truncate(1);
    }
    let text = join_values(spec, &values);
    // clap has no tuples or maps, so one string still holds all of their tokens.
    if values.len() > 1 || !spec.is_tuple() {
        *spec.syntax.bare_tokens = values.into_iter().map(Cow::into_owned).collect();
    }
    text
}

/// Joins `values` into one string that splits into them again, unless a value contains the
/// separator.
fn join_values(spec: &ParamSpec, values: &[OsText]) -> Text {
    if let [Cow::Borrowed(value)] = values {
        return value.to_string_lossy();
    }
    let values: Vec<Cow<'_, str>> = values.iter().map(|value| value.to_string_lossy()).collect();
    let separator = match spec.value.delimiter {
        Some(delimiter) if !spec.has_entries() => delimiter,
        _ => spec.token_separator(),
    };
    values.join(separator.encode_utf8(&mut [0; 4])).into()
}

fn set_raw_default(spec: &mut ParamSpec, value: Option<OsText>) {
    let text = match &value {
        Some(Cow::Borrowed(value)) => value.to_str().map(Text::Borrowed),
        Some(Cow::Owned(value)) => value.to_str().map(|text| text.to_owned().into()),
        None => return,
    };
    match text {
        Some(text) if !spec.is_multi_token() || spec.value.reader.is_map() => {
            set_default(spec, StaticDefault::Text(text))
        }
        _ => set_raw_defaults(spec, value.into_iter().collect()),
    }
}

/// Prefers a text default, which help, prompts and `verify` can read. Falls back to a lazy
/// default if no text splits into `values`.
fn set_raw_defaults(spec: &mut ParamSpec, values: Vec<OsText>) {
    if values.is_empty() {
        return;
    }
    let text = join_values(spec, &values);
    let values: Vec<OsString> = values.into_iter().map(Cow::into_owned).collect();
    if spec.split_tokens(&spec.split_text((*text).into())) == spec.split_tokens(&values) {
        return set_default(spec, StaticDefault::Text(text));
    }
    let quoted = values.iter().map(|value| ansi::escape_and_quote(&value.to_string_lossy()));
    spec.help.default_label.get_or_insert(quoted.collect::<Vec<_>>().join(" ").into());
    let parse = move |param: &ParamSpec| {
        let parsed = param.parse_tokens(Tokens::Many(values.clone()));
        Some(parsed.map_err(|invalid| param.invalid_default_error(&invalid, false)))
    };
    set_default(spec, StaticDefault::Lazy(Rc::new(parse)));
}

fn set_default(spec: &mut ParamSpec, default: StaticDefault) {
    *spec.sources.default = Some(default);
    if !spec.value.stores_false {
        spec.remove_false_default();
    }
}
