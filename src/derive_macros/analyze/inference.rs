//! Inferring a parameter's kind and the shape of its `Key` from the field's type.

use quote::{ToTokens, quote};
use syn::Type;

use crate::attributes::Key;
use crate::keys::{self, Target};
use crate::model::{Call, Conversion, KeyShape, Kind, Param, ParserChoice};
use crate::shape::{self, Parts, Wrapper};

/// Types whose only parser is `FromStr`, so that no parser inference is generated for them.
const STANDARD_TYPES: &str =
    "String PathBuf OsString u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize f32 f64";

/// The `action` key, classified by its source text.
#[derive(Clone, Copy, PartialEq)]
enum Action {
    Absent,
    Set,
    Append,
    Count,
    Flag,
    /// Known only at run time.
    Computed,
}

/// The `num_args` key, classified by its source text.
#[derive(Clone, Copy, PartialEq)]
enum NumArgs {
    Absent,
    One,
    AtMostOne,
    /// `0..` or `1..`.
    Unbounded,
    Other,
}

fn classify_action(key: Option<&Key>) -> Action {
    let Some(source_text) = key.map(Key::source_text) else { return Action::Absent };
    match source_text.rsplit("::").next().unwrap_or_default() {
        "Set" => Action::Set,
        "Append" => Action::Append,
        "Count" => Action::Count,
        "SetTrue" | "SetFalse" | "Help" | "HelpShort" | "HelpLong" | "Version" => Action::Flag,
        _ => Action::Computed,
    }
}

fn classify_num_args(key: Option<&Key>) -> NumArgs {
    match key.map(Key::source_text).as_deref() {
        None => NumArgs::Absent,
        Some("1" | "1..=1" | "1..2") => NumArgs::One,
        Some("0" | "0..=1" | "..=1" | "0..2" | "..2" | "0..1") => NumArgs::AtMostOne,
        Some("1.." | "0.." | "..") => NumArgs::Unbounded,
        Some(_) => NumArgs::Other,
    }
}

/// An error message, to report at the field's type or at the field's name.
pub enum Mismatch {
    Type(&'static str),
    Name(&'static str),
}

pub fn infer_from_type(
    param: &mut Param,
    ty: Option<&Type>,
    num_args: Option<&Key>,
) -> Result<(), Mismatch> {
    let count = classify_num_args(num_args);
    let (wrapper, value) = ty.map(shape::split_wrapper).unzip();
    let wrapper = wrapper.unwrap_or(Wrapper::Plain);
    let name = value.map_or(Some("bool".to_owned()), shape::simple_name);
    let is_bool = name.as_deref() == Some("bool");
    let is_unit = ty.is_some_and(shape::is_unit);
    let action = match classify_action(param.action.as_ref()) {
        Action::Absent if is_bool && (wrapper == Wrapper::Plain || param.has("off")) => {
            Action::Flag
        }
        Action::Computed if is_unit => Action::Flag,
        action => action,
    };
    if let (Action::Flag | Action::Count, _) | (_, None) = (action, value) {
        return infer_flag_or_counter(param, action, wrapper, value.filter(|_| !is_unit));
    }
    let Some(value) = value.filter(|_| !is_unit) else {
        param.value = quote!(::std::ffi::OsString);
        param.token_type = param.value.clone();
        param.key_shape = KeyShape::Wrapped(Wrapper::Optional);
        param.conversion = Conversion::Drop;
        return Ok(());
    };
    let is_list = matches!(wrapper, Wrapper::List | Wrapper::OptionalList);
    let is_inferring = |key: &Key| key.source_text().contains("value_parser!");
    let (parts, token_type) =
        match (&param.parser, shape::type_argument(value, "Vec").filter(|_| is_list)) {
            (ParserChoice::Standard, Some(ty)) => (Parts::Occurrence, ty),
            (ParserChoice::Explicit(key), Some(ty)) if is_inferring(key) => (Parts::Occurrence, ty),
            (ParserChoice::Standard, None) => shape::split_parts(value),
            _ => (Parts::One, value),
        };
    (param.value, param.token_type, param.parts) = (quote!(#value), quote!(#token_type), parts);
    let is_standard = shape::simple_name(token_type)
        .is_some_and(|name| keys::contains_name(STANDARD_TYPES, &name));
    if matches!(param.parser, ParserChoice::Standard) && !is_standard {
        param.parser = ParserChoice::Inferred;
    }
    (param.key_shape, param.conversion) = match param.parts {
        Parts::One => select_key_shape(param, wrapper, action, count)?,
        Parts::Occurrence => (KeyShape::Wrapped(wrapper), Conversion::Same),
        _ if count != NumArgs::Absent => {
            return Err(Mismatch::Name(
                "remove `num_args`: the field's type gives the number of values",
            ));
        }
        Parts::Entries if wrapper == Wrapper::Plain => (KeyShape::Native, Conversion::Same),
        Parts::Entries if wrapper == Wrapper::Optional => {
            (KeyShape::Native, Conversion::UnlessEmpty)
        }
        Parts::Entries => return Err(Mismatch::Type("write the map alone: it holds every entry")),
        _ => (KeyShape::Wrapped(wrapper), Conversion::Same),
    };
    if !matches!(param.parts, Parts::One | Parts::Occurrence) {
        let validators = param.calls.iter_mut().filter(|call| call.key.name == "validate");
        validators.for_each(|call| call.target = Target::Shaped);
    }
    Ok(())
}

/// Infers a flag or a counter. `value` is `None` if the field stores no value.
fn infer_flag_or_counter(
    param: &mut Param,
    action: Action,
    wrapper: Wrapper,
    value: Option<&Type>,
) -> Result<(), Mismatch> {
    let Kind::Option(names) = &mut param.kind else {
        return Err(Mismatch::Name(match action {
            Action::Count => "write `#[arg(short)]` or `#[arg(long)]`: a counter needs a name",
            _ => {
                "write `#[arg(long)]` for a flag, or `#[arg(action = ArgAction::Set)]` for a value"
            }
        }));
    };
    let names = std::mem::take(names);
    let name = value.and_then(shape::simple_name).unwrap_or_default();
    let is_standard = keys::contains_name(STANDARD_TYPES, &name);
    let source_text = param.action.as_ref().map(Key::source_text).unwrap_or_default();
    let action_name = source_text.rsplit("::").next().unwrap_or_default();
    let prints = keys::contains_name("Help HelpShort HelpLong Version", action_name);
    if prints && value.is_some() && (name != "bool" || wrapper != Wrapper::Plain) {
        // The flag ends the parse, so no value is ever parsed for the field.
        (param.kind, param.parser, param.default) =
            (Kind::Flag(names), ParserChoice::Standard, None);
        (param.key_shape, param.conversion) = (KeyShape::Native, Conversion::Default);
        return Ok(());
    } else if action == Action::Count {
        if name == "bool" || is_standard && !name.starts_with(['u', 'i']) {
            return Err(Mismatch::Type("write an integer type such as `u8`: the field is a count"));
        }
        param.kind = Kind::Counter(names);
        param.value = value.map_or(quote!(u8), ToTokens::to_token_stream);
        param.token_type = param.value.clone();
    } else if is_standard {
        return Err(Mismatch::Type("write `bool`: with this action the field is a flag"));
    } else {
        param.kind = Kind::Flag(names);
    }
    (param.key_shape, param.conversion) = match wrapper {
        _ if value.is_none() => (KeyShape::Native, Conversion::Drop),
        Wrapper::Plain => (KeyShape::Native, Conversion::Same),
        Wrapper::Optional if param.has("off") => (KeyShape::Wrapped(wrapper), Conversion::Same),
        Wrapper::Optional => (KeyShape::Native, Conversion::Some),
        _ => return Err(Mismatch::Type("write `bool` for a flag, or `u8` for a count")),
    };
    Ok(())
}

/// Selects the `Key`'s shape and the conversion for single-token values.
fn select_key_shape(
    param: &Param,
    wrapper: Wrapper,
    action: Action,
    count: NumArgs,
) -> Result<(KeyShape, Conversion), Mismatch> {
    let is_option = matches!(param.kind, Kind::Option(_));
    let has_missing = param.missing_values.is_some();
    let splits = |call: &Call| {
        call.key.name.ends_with("value_delimiter") && call.key.source_text() != "false"
    };
    let takes_several = param.calls.iter().any(splits)
        || matches!(count, NumArgs::Unbounded | NumArgs::Other) && !has_missing;
    let occurs_once = match is_option {
        true => action == Action::Set,
        false => matches!(count, NumArgs::Other | NumArgs::AtMostOne),
    };
    Ok(match wrapper {
        Wrapper::Plain if action == Action::Append => {
            return Err(Mismatch::Type(
                "write a `Vec` of this type, to hold each value that is appended",
            ));
        }
        Wrapper::Plain if takes_several => (KeyShape::RequiredValues, Conversion::RequiredFirst),
        Wrapper::Optional if action == Action::Append => {
            (KeyShape::Wrapped(Wrapper::OptionalList), Conversion::First)
        }
        Wrapper::Optional if takes_several => (KeyShape::OptionalValues, Conversion::First),
        Wrapper::Optional if count == NumArgs::AtMostOne && is_option && !has_missing => {
            (KeyShape::Wrapped(Wrapper::OptionalValue), Conversion::Flatten)
        }
        Wrapper::OptionalValue if has_missing || count == NumArgs::One || !is_option => {
            (KeyShape::Wrapped(Wrapper::Optional), Conversion::EachSome)
        }
        Wrapper::List if occurs_once => (KeyShape::OptionalValues, Conversion::OrEmpty),
        Wrapper::OptionalList if occurs_once => (KeyShape::OptionalValues, Conversion::Same),
        _ => (KeyShape::Wrapped(wrapper), Conversion::Same),
    })
}
