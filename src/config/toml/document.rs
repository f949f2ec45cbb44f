//! A parsed TOML file, with the line number of each key. This module knows no parameters.

use std::rc::Rc;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::limits::{self, MAX_QUALIFIED_KEY_BYTES};
use super::syntax;
use crate::code_size::sorting;
use crate::i18n::{Message, messages};

/// The entries of a table, in source order.
#[derive(Clone)]
pub(super) struct TomlTable(Rc<Vec<TableEntry>>);

pub(super) struct TableEntry {
    pub key: String,
    pub line: usize,
    pub item: TomlValue,
}

pub(super) enum TomlValue {
    Scalar(Scalar),
    Array(Vec<TomlValue>),
    Table(TomlTable),
}

#[derive(Clone)]
pub(super) struct Scalar {
    /// The equivalent command-line text.
    pub text: String,
    /// The source text of a number or a date, if it differs from `text`: `1_000` for `1000`.
    pub raw_text: Option<Box<str>>,
    pub form: ScalarForm,
}

/// The syntax of a scalar, where it affects conversion.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum ScalarForm {
    Plain,
    /// `true` or `false`, without quotes.
    Boolean(bool),
    /// An integer in base 2, 8 or 16, with its value.
    Radix(u128),
    /// A number with a fraction or an exponent. As in JSON Schema, `2.0` is also an integer.
    Float,
    /// A string with a backslash before a letter, as in `"logs\new"`. In a path, this is an error.
    Escaped,
    /// An escaped string that is evidently a Windows path: `"C:\temp"`, `"bin\x64"`.
    WindowsPath,
}

/// A syntax error, or an exceeded limit.
pub(super) struct Malformed {
    pub line: usize,
    /// The text before `=` on the line. The line may be inside a secret, so this text is safe to
    /// show only if it is a parameter's key.
    pub key: Option<String>,
    pub reason: Message,
}

/// The offset of a token such as `2024_01_backup`. The parser classifies it as an integer without
/// checking its digits.
struct Unquoted(usize);

impl TomlTable {
    pub(super) fn parse(text: &str) -> Result<TomlTable, Malformed> {
        // The parser would keep the CR inside a multi-line string.
        let text = text.replace("\r\n", "\n");
        let lines = LineIndex::new(&text);
        let malformed = |offset: usize, reason: Message| {
            let (line, _) = lines.get_line(offset);
            let key = line.split_once('=').map(|(key, _)| key.trim().to_owned());
            Malformed { line: lines.get_line_number(offset), key, reason }
        };
        if let Some((reason, offset)) = limits::find_exceeded_limit(&text) {
            return Err(malformed(offset, reason));
        }
        let parsed = DeTable::parse(&text).map_err(|error| {
            let offset = error.span().map_or(0, |span| span.start);
            let (line, column) = lines.get_line(offset);
            malformed(offset, syntax::explain_syntax_error(error.message(), line, column))
        })?;
        let table = TomlTable::from_parsed(parsed.into_inner(), &lines)
            .map_err(|Unquoted(offset)| malformed(offset, messages::toml_unquoted()))?;
        table.check_key_lengths(0, &mut 0).map(|()| table)
    }

    fn from_parsed(table: DeTable<'_>, lines: &LineIndex<'_>) -> Result<TomlTable, Unquoted> {
        let mut parsed = Vec::from_iter(table);
        sorting::sort_by_key(&mut parsed, |(key, _)| key.span().start);
        let mut entries = Vec::with_capacity(parsed.len());
        for (key, value) in parsed {
            let line = lines.get_line_number(key.span().start);
            let item = TomlValue::from_parsed(value, lines)?;
            entries.push(TableEntry { key: key.into_inner().into_owned(), line, item });
        }
        Ok(TomlTable(entries.into()))
    }

    /// Adds the length of each key, qualified by `prefix_length` bytes, to `total`, and fails once
    /// that exceeds [`MAX_QUALIFIED_KEY_BYTES`].
    fn check_key_lengths(&self, prefix_length: usize, total: &mut usize) -> Result<(), Malformed> {
        for entry in self.entries() {
            let length = prefix_length + entry.key.len();
            *total += length;
            if *total > MAX_QUALIFIED_KEY_BYTES {
                let reason = messages::toml_keys_too_long(MAX_QUALIFIED_KEY_BYTES >> 20);
                return Err(Malformed { line: entry.line, key: None, reason });
            } else if let Some(table) = entry.table() {
                table.check_key_lengths(length + ".".len(), total)?;
            }
        }
        Ok(())
    }

    pub(super) fn entries(&self) -> &[TableEntry] {
        &self.0
    }

    /// The table that `keys` lead to.
    pub(super) fn find_table(&self, keys: &[String]) -> Option<&TomlTable> {
        keys.iter().try_fold(self, |table, key| table.0.iter().find(|e| e.key == *key)?.table())
    }
}

impl TableEntry {
    pub(super) fn table(&self) -> Option<&TomlTable> {
        match &self.item {
            TomlValue::Table(table) => Some(table),
            _ => None,
        }
    }
}

impl TomlValue {
    fn from_parsed(value: Spanned<DeValue<'_>>, lines: &LineIndex<'_>) -> Result<Self, Unquoted> {
        let span = value.span();
        let source = lines.text.get(span.clone()).unwrap_or_default();
        let (text, form) = match value.into_inner() {
            DeValue::Table(table) => return TomlTable::from_parsed(table, lines).map(Self::Table),
            DeValue::Array(items) => {
                let items = items.into_iter().map(|item| TomlValue::from_parsed(item, lines));
                return items.collect::<Result<_, _>>().map(TomlValue::Array);
            }
            DeValue::String(text) => {
                let form = ScalarForm::from_string_literal(source);
                return Ok(TomlValue::Scalar(Scalar::new(text.into_owned(), form)));
            }
            DeValue::Integer(integer) => {
                let digits = integer.as_str().trim_start_matches(['+', '-']);
                if digits.is_empty() || !digits.chars().all(|c| c.is_digit(integer.radix())) {
                    return Err(Unquoted(span.start));
                }
                let value = u128::from_str_radix(integer.as_str(), integer.radix());
                let form = value.ok().filter(|_| integer.radix() != 10).map(ScalarForm::Radix);
                (integer.to_string(), form.unwrap_or(ScalarForm::Plain))
            }
            DeValue::Float(float) => (float.to_string(), ScalarForm::Float),
            DeValue::Boolean(value) => (value.to_string(), ScalarForm::Boolean(value)),
            DeValue::Datetime(datetime) => (datetime.to_string(), ScalarForm::Plain),
        };
        let raw_text = (source != text).then(|| source.into());
        Ok(TomlValue::Scalar(Scalar { text, raw_text, form }))
    }
}

impl Scalar {
    pub(super) fn new(text: String, form: ScalarForm) -> Self {
        Scalar { text, raw_text: None, form }
    }
}

impl ScalarForm {
    /// Classifies a string literal by its `source` text, including the quotes.
    fn from_string_literal(source: &str) -> ScalarForm {
        let Some(inside) = source.strip_prefix('"') else { return ScalarForm::Plain };
        let has_drive = matches!(inside.as_bytes(), [b'A'..=b'Z' | b'a'..=b'z', b':', b'\\', ..]);
        let (mut form, mut rest) = (ScalarForm::Plain, inside.as_bytes());
        while let Some(offset) = rest.iter().position(|&byte| byte == b'\\') {
            match rest[offset + 1..] {
                // These are directories of Windows builds; nobody writes `d` as `\x64`.
                [b'x', b'6', b'4', ..] | [b'x', b'8', b'6', ..] if offset > 0 => {
                    return ScalarForm::WindowsPath;
                }
                [b'b' | b'e' | b'f' | b'n' | b'r' | b't' | b'x', ..] => form = ScalarForm::Escaped,
                _ => {}
            }
            rest = rest.get(offset + 2..).unwrap_or_default();
        }
        if has_drive && form == ScalarForm::Escaped { ScalarForm::WindowsPath } else { form }
    }
}

/// Maps byte offsets to lines by binary search.
struct LineIndex<'a> {
    text: &'a str,
    starts: Vec<usize>,
}

impl<'a> LineIndex<'a> {
    fn new(text: &'a str) -> Self {
        let starts = text.match_indices('\n').map(|(offset, _)| offset + 1);
        LineIndex { text, starts: std::iter::once(0).chain(starts).collect() }
    }

    /// The 1-based number of the line that contains `offset`.
    fn get_line_number(&self, offset: usize) -> usize {
        self.starts.partition_point(|&start| start <= offset)
    }

    /// The line that contains `offset`, and the offset within that line.
    fn get_line(&self, offset: usize) -> (&'a str, usize) {
        let start = self.starts[self.get_line_number(offset) - 1];
        (self.text[start..].split('\n').next().unwrap_or_default(), offset - start)
    }
}
