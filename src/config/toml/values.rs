//! Converts a TOML value to the equivalent command-line tokens for a parameter.

use std::ffi::{OsStr, OsString};
use std::path::Path;

use super::directories::expand_home;
use super::document::{Scalar, ScalarForm, TomlTable, TomlValue};
use crate::ValueHint;
use crate::config::FileContent;
use crate::i18n::{Message, messages};
use crate::model::{ParamKind, ParamSpec};
use crate::schema::{
    accepts_bare_true, check_item_length, is_array, list_bare_tokens, to_integer_text, token_range,
};
use crate::value::{Arity, FromArg, TokenGroups, Tokens, ValueKind, ValueRange};

/// Converts the values in one file for one parameter.
pub(super) struct Converter<'a> {
    pub param: &'a ParamSpec,
    /// The key is a flag's negated name.
    pub negated: bool,
    /// The base of relative paths.
    pub directory: &'a Path,
    pub home: Option<&'a Path>,
}

/// Whether `text` is a location outside the file system: a URL, `[user@]host:path`, or `:memory:`.
/// As for `scp`, the colon comes before any slash. A drive letter or a time of day is not a host.
pub(super) fn is_remote(text: &str) -> bool {
    let Some((host, rest)) = text.split_once(':') else { return false };
    let is_host_character = |c: char| c.is_alphanumeric() || "+-._@[".contains(c);
    let is_digit = |c: char| c.is_ascii_digit();
    let is_drive = matches!(host.as_bytes(), [letter] if letter.is_ascii_alphabetic());
    let is_time = host.ends_with(is_digit) && rest.starts_with(is_digit);
    host.chars().all(is_host_character) && !is_drive && (!is_time || host.contains(['@', '[']))
}

/// Whether the token at `index` of `param` is a path, by its type or its hint.
pub(super) fn is_path_at(param: &ParamSpec, index: usize) -> bool {
    param.value.reader.kind_at(index) == ValueKind::Path
        || param.completion.hints.iter().any(ValueHint::is_for_paths)
}

/// Whether an unquoted `false` clears the parameter. It does unless `false` is a valid value, which
/// it is for text but never for a path.
pub(super) fn is_cleared_by_false(param: &ParamSpec) -> bool {
    let converter = Converter { param, negated: false, directory: Path::new(""), home: None };
    let bare = TomlValue::Scalar(Scalar::new("false".into(), ScalarForm::Boolean(false)));
    let Ok(mut tokens) = converter.to_tokens(&bare) else { return true };
    match param.value.reader.kind {
        _ if param.kind == ParamKind::Flag => false,
        ValueKind::Boolean => false,
        ValueKind::Text | ValueKind::Secret if param.value.reader.choices.is_empty() => false,
        ValueKind::Path if param.value.reader.choices.is_empty() => true,
        _ => param.parse_items(&mut tokens).is_err(),
    }
}

impl Converter<'_> {
    pub(super) fn to_content(&self, value: &TomlValue) -> FileContent {
        let is_false =
            matches!(value, TomlValue::Scalar(Scalar { form: ScalarForm::Boolean(false), .. }));
        if is_false && is_cleared_by_false(self.param) {
            return FileContent::Nothing;
        }
        self.to_tokens(value).map_or_else(FileContent::WrongShape, FileContent::Items)
    }

    /// The tokens of `value`, already split into items.
    pub(super) fn to_tokens(&self, value: &TomlValue) -> Result<Tokens, Message> {
        let mut groups = TokenGroups::default();
        self.add_occurrences(value, &mut groups)?;
        let varies = self.param.value.reader.token_count.varies();
        Ok(if varies { groups.into() } else { Tokens::Many(groups.tokens) })
    }

    fn add_occurrences(&self, value: &TomlValue, groups: &mut TokenGroups) -> Result<(), Message> {
        let (param, is_array) = (self.param, is_array(self.param));
        // With a delimiter, one string holds a whole tuple, as in `["cpu=4", "memory=2"]`.
        let is_packed = param.value.delimiter.is_some() && !param.value.reader.token_count.varies();
        let is_flat = |items: &[TomlValue]| {
            !items.is_empty() && items.iter().all(|item| matches!(item, TomlValue::Scalar(_)))
        };
        match value {
            _ if param.value.arity != Arity::Many => groups.push(self.convert_occurrence(value)?),
            TomlValue::Table(table) if param.has_entries() => self.add_pairs("", table, groups)?,
            TomlValue::Array(items) if !is_array || is_packed || !is_flat(items) => {
                for item in items {
                    groups.push(self.convert_occurrence(item)?);
                }
            }
            TomlValue::Scalar(scalar) if !is_array && param.value.delimiter.is_some() => {
                for part in self.split(scalar) {
                    groups.push(vec![self.to_token(&part, 0)?]);
                }
            }
            _ => groups.push(self.convert_occurrence(value)?),
        }
        Ok(())
    }

    /// Adds the entries of a table whose keys start with `prefix`. `a.b = 1` has the key `a.b`.
    fn add_pairs(
        &self,
        prefix: &str,
        table: &TomlTable,
        groups: &mut TokenGroups,
    ) -> Result<(), Message> {
        for entry in table.entries() {
            let key = format!("{prefix}{}", entry.key);
            match &entry.item {
                TomlValue::Table(inner) => self.add_pairs(&(key + "."), inner, groups)?,
                TomlValue::Array(_) => return Err(messages::toml_expected_one()),
                TomlValue::Scalar(value) => {
                    let key = self.to_token(&Scalar::new(key, ScalarForm::Plain), 0)?;
                    groups.push(vec![key, self.to_token(value, 1)?]);
                }
            }
        }
        Ok(())
    }

    /// The tokens of one occurrence, or the reason why `value` has the wrong shape.
    fn convert_occurrence(&self, value: &TomlValue) -> Result<Vec<OsString>, Message> {
        let is_array = is_array(self.param);
        let parts = match value {
            TomlValue::Scalar(Scalar { form: ScalarForm::Boolean(on), .. })
                if accepts_bare_true(self.param) =>
            {
                return on
                    .then(|| list_bare_tokens(self.param))
                    .ok_or_else(messages::toml_expected_true);
            }
            TomlValue::Scalar(scalar) if is_array => self.split(scalar),
            TomlValue::Scalar(scalar) => vec![scalar.clone()],
            TomlValue::Array(items) if is_array => {
                let to_scalar = |item: &TomlValue| match item {
                    TomlValue::Scalar(scalar) => Ok(scalar.clone()),
                    _ => Err(self.describe_expected_shape(is_array)),
                };
                items.iter().map(to_scalar).collect::<Result<_, _>>()?
            }
            _ => return Err(self.describe_expected_shape(is_array)),
        };
        check_item_length(parts.len(), token_range(self.param))?;
        parts.iter().enumerate().map(|(index, part)| self.to_token(part, index)).collect()
    }

    fn describe_expected_shape(&self, is_array: bool) -> Message {
        match (self.param.value.arity == Arity::Many, is_array) {
            (false, false) => messages::toml_expected_one(),
            (true, true) => messages::toml_expected_arrays(),
            _ => messages::toml_expected_array(),
        }
    }

    fn split(&self, scalar: &Scalar) -> Vec<Scalar> {
        let parts = self.param.split_token(self.select_text(scalar, 0).as_ref());
        parts.iter().map(|part| Scalar::new(part.to_string_lossy().into(), scalar.form)).collect()
    }

    /// The text of `scalar` at `position` in an occurrence. A number or a date keeps its raw text,
    /// unless the parameter's type needs the normal form.
    fn select_text<'s>(&self, scalar: &'s Scalar, position: usize) -> &'s str {
        let Some(raw_text) = scalar.raw_text.as_deref() else { return &scalar.text };
        let accepts_raw_text = match self.param.value.reader.kind_at(position) {
            ValueKind::Text | ValueKind::Secret | ValueKind::Path => true,
            ValueKind::Integer(_) | ValueKind::Float | ValueKind::Boolean => false,
            ValueKind::Other => {
                self.param.value.reader.token_count == ValueRange::SINGLE
                    && self.param.parse_items(&mut Tokens::one(raw_text)).is_ok()
            }
        };
        if accepts_raw_text { raw_text } else { &scalar.text }
    }

    /// The token at `position` in an occurrence.
    fn to_token(&self, scalar: &Scalar, position: usize) -> Result<OsString, Message> {
        let (text, form) = (self.select_text(scalar, position), scalar.form);
        let (reader, kind) = (&self.param.value.reader, self.param.value.reader.kind_at(position));
        let is_choice =
            (position == 0 || reader.tuple_kinds.is_empty()) && !reader.choices.is_empty();
        let is_path = is_path_at(self.param, position);
        Ok(match (kind, form) {
            // `"logs\new"` is valid TOML, but it holds a line feed.
            (_, ScalarForm::Escaped) if is_path => return Err(messages::toml_backslash()),
            (_, ScalarForm::WindowsPath) => return Err(messages::toml_backslash()),
            (ValueKind::Integer(_) | ValueKind::Float, ScalarForm::Radix(value)) => {
                value.to_string().into()
            }
            (ValueKind::Integer(_), ScalarForm::Float)
                if let Some(integer) = to_integer_text(text) =>
            {
                integer.into()
            }
            (ValueKind::Path, _) if !is_choice => self.resolve_path(text),
            _ if self.negated
                && let Ok(on) = bool::from_arg(OsStr::new(text)) =>
            {
                (!on).to_string().into()
            }
            _ => text.into(),
        })
    }

    /// Resolves `path` against the file's directory. `-`, a remote location and the name of a
    /// program on the `PATH` are unchanged.
    fn resolve_path(&self, path: &str) -> OsString {
        let is_program = self.param.completion.hints.iter().any(ValueHint::is_for_commands)
            && !path.contains(std::path::is_separator);
        if matches!(path, "" | "-") || is_remote(path) || is_program {
            return path.into();
        }
        expand_home(path.as_ref(), self.home).unwrap_or_else(|| self.directory.join(path)).into()
    }
}
