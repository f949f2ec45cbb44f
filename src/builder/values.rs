//! The values that a parameter accepts: choices, ranges, validators, paths, tuples and maps.

use std::ffi::OsString;
use std::fmt::Display;
use std::ops::{Bound, RangeBounds};
use std::path::PathBuf;
use std::slice::from_ref;

use super::Param;
use crate::value::{
    Choice, FromArg, InvalidReason, InvalidValue, ItemParser, Map, PathKind, RangeDescription,
    Shape, ValueKind, ValueRange, ValueReader, check_entries, describe_range_error,
};

impl<T: 'static, V> Param<T, V> {
    /// Accepts only these choices. The one that matches is then parsed as a `T`. An empty list
    /// rejects every value.
    ///
    /// ```
    /// use argloom::option;
    ///
    /// let format = option::<String>("--format").choices(["json", "csv"]);
    /// let level = option::<u8>("--level").choices([("1", "Fastest."), ("9", "Smallest.")]);
    /// ```
    #[doc(alias = "possible_values")]
    pub fn choices(mut self, choices: impl IntoIterator<Item: Into<Choice>>) -> Self {
        set_choices(&mut self.spec.value.reader, choices.into_iter().map(Into::into).collect());
        self
    }

    /// Matches choices case-insensitively.
    #[doc(alias = "case_sensitive")]
    pub fn ignore_case(mut self) -> Self {
        *self.spec.value.reader.normalize = Some(std::rc::Rc::new(str::to_lowercase));
        self
    }

    /// Accepts only values in `range`, which help shows.
    #[doc(alias("IntRange", "FloatRange"))]
    pub fn range(mut self, range: impl RangeBounds<T> + 'static) -> Self
    where
        T: PartialOrd + Display,
    {
        let describe = |range: &_| {
            let format = |bound: Bound<&T>| bound.map(T::to_string);
            let (low, high) = (RangeBounds::start_bound(range), RangeBounds::end_bound(range));
            RangeDescription::new(format(low), format(high))
        };
        set_bounds(&mut self.spec.value.reader, describe(&range));
        self.add_check(move |item| match range.contains(item) {
            true => Ok(()),
            false => Err(describe_range_error(describe(&range))),
        })
    }

    /// Accepts only values that pass `test`. Its error is shown as the reason, unless the value is
    /// secret and the error contains it.
    ///
    /// ```
    /// use argloom::option;
    ///
    /// let user = option::<String>("--user")
    ///     .validate(|name| if name.is_ascii() { Ok(()) } else { Err("use ASCII letters only.") });
    /// ```
    pub fn validate<E: Display>(mut self, test: impl Fn(&T) -> Result<(), E> + 'static) -> Self {
        self.spec.value.reader.has_validator = true;
        self.add_check(move |item| test(item).map_err(|e| InvalidReason::Validator(e.to_string())))
    }

    fn add_check(mut self, test: impl Fn(&T) -> Result<(), InvalidReason> + 'static) -> Self {
        let reader = &mut self.spec.value.reader;
        reader.has_checks = true;
        reader.checks.push(Box::new(move |item| item.downcast_ref().map_or(Ok(()), &test)));
        self
    }

    /// Splits each value of a list or a fixed tuple at `delimiter`, as in `--tags a,b`.
    #[doc(alias = "value_delimiter")]
    pub fn delimiter(mut self, delimiter: char) -> Self {
        self.spec.value.delimiter = Some(delimiter);
        self
    }
}

fn set_choices(reader: &mut ValueReader, choices: Vec<Choice>) {
    reader.has_empty_choices = choices.is_empty();
    (reader.accepts_unlisted, reader.has_checks) = (false, true);
    *reader.choices = choices;
}

fn set_bounds(reader: &mut ValueReader, bounds: Option<RangeDescription>) {
    // An earlier range still applies, but is no longer described.
    reader.has_validator |= reader.bounds.is_some();
    *reader.bounds = bounds.map(Box::new);
}

impl<V> Param<PathBuf, V> {
    /// Accepts only a path that exists.
    pub fn exists(mut self) -> Self {
        self.spec.value.reader.path.must_exist = true;
        self.enable_path_checks()
    }

    /// Rejects a directory, and shows `FILE` in help. Add [`exists`](Self::exists) for an input
    /// file.
    #[doc(alias = "dir_okay")]
    pub fn file(mut self) -> Self {
        self.spec.value.reader.path.kind = PathKind::File;
        self.enable_path_checks()
    }

    /// Rejects a path that exists and is not a directory. Help shows `DIRECTORY`, and completion
    /// lists only directories.
    #[doc(alias = "file_okay")]
    pub fn directory(mut self) -> Self {
        self.spec.value.reader.path.kind = PathKind::Directory;
        self.enable_path_checks()
    }

    /// Exempts `-` from the path checks, for a program that uses it to mean stdin or stdout.
    pub fn allow_dash(mut self) -> Self {
        self.spec.value.reader.path.allow_dash = true;
        self
    }

    fn enable_path_checks(mut self) -> Self {
        self.spec.value.reader.has_checks = true;
        self.spec.value.reader.path.check = Some(|requirements, item| {
            item.downcast_ref::<PathBuf>().map_or(Ok(()), |path| requirements.apply(path))
        });
        self
    }
}

impl<K: 'static, S: Shape<K>> Param<K, S> {
    /// Collects `KEY=VALUE` arguments into a `BTreeMap` or a `HashMap`. The last value of a key
    /// wins.
    ///
    /// Choices and validators declared before this call apply to the keys, and `required` makes an
    /// empty map an error. Later validators get a `(key, value)` pair, and a
    /// [`delimiter`](Self::delimiter) replaces `=`.
    ///
    /// An environment variable can hold several entries: a comma that `KEY=` follows starts the
    /// next. In a prompt's answer or a default's text, white space does too. In a TOML file the map
    /// is a table. As with a list, the source with the highest precedence gives all the entries.
    ///
    /// ```
    /// use argloom::{Command, option};
    /// use std::collections::BTreeMap;
    ///
    /// let mut cli = Command::new("run");
    /// let limits = cli.add(option("--limit").entries::<BTreeMap<String, u32>>());
    ///
    /// let args = cli.try_parse_from(["--limit", "cpu=4", "--limit", "files=64"])?;
    /// assert_eq!(args[limits]["files"], 64);
    /// # Ok::<(), argloom::Exit>(())
    /// ```
    ///
    /// # Panics
    ///
    /// If a default or an implied value was given first, or the parameter is a tuple.
    #[track_caller]
    #[doc(alias("map", "key_value"))]
    pub fn entries<M: Map<Key = K>>(self) -> Param<(K, M::Value), M> {
        self.assert_no_values("entries");
        let mut spec = Param::<K>::from_spec(self.spec).pair::<M::Value>().spec;
        spec.value.delimiter.get_or_insert('=');
        spec.value.reader.check_entries = Some(check_entries::<M>);
        Param::from_spec(spec)
    }
}

/// Fixed tuples. Choices, a range or a validator declared before one of these methods apply to each
/// value of a list or array, and to the first value of a mixed tuple.
///
/// # Panics
///
/// If a default or an implied value was given first, if the parameter is a tuple already, or for a
/// length of zero.
impl<T: 'static> Param<T, Option<T>> {
    /// Takes `N` values per occurrence, as in `--size 640 480`.
    #[track_caller]
    pub fn array<const N: usize>(self) -> Param<[T; N]> {
        let parse = |reader: &ValueReader, tokens: &mut [OsString]| {
            let items = parse_each_token::<T>(reader, tokens)?.try_into();
            Ok(items.unwrap_or_else(|_| unreachable!("the reader received other than `N` tokens")))
        };
        self.widen("array", ValueRange::exactly(N), |items: &[T; N]| items, parse)
    }

    /// Takes `n` values per occurrence, where `n` is known only at run time.
    #[track_caller]
    pub fn nargs(self, n: usize) -> Param<Vec<T>> {
        self.widen("nargs", ValueRange::exactly(n), Vec::as_slice, parse_each_token)
    }

    /// Takes two values of different types, as in `--limit cpu 4`.
    ///
    /// ```
    /// use argloom::{Command, option};
    ///
    /// let mut cli = Command::new("run");
    /// let limits = cli.add(option::<String>("--limit").pair::<u32>().delimiter('=').multiple());
    /// assert_eq!(cli.try_parse_from(["--limit", "cpu=4"])?[limits], [("cpu".into(), 4)]);
    /// # Ok::<(), argloom::Exit>(())
    /// ```
    #[track_caller]
    pub fn pair<B: FromArg>(self) -> Param<(T, B)> {
        let second = ValueReader::new(ItemParser::for_type::<B>());
        let rest = vec![second.kind];
        let parse = move |first: &ValueReader, tokens: &mut [OsString]| {
            Ok((first.read(&mut tokens[..1])?, second.read(&mut tokens[1..])?))
        };
        self.widen("pair", ValueRange::exactly(2), |pair: &(T, B)| from_ref(&pair.0), parse)
            .with_tuple_kinds(rest)
    }

    /// Takes three values of different types.
    #[track_caller]
    pub fn triple<B: FromArg, C: FromArg>(self) -> Param<(T, B, C)> {
        let second = ValueReader::new(ItemParser::for_type::<B>());
        let third = ValueReader::new(ItemParser::for_type::<C>());
        let rest = vec![second.kind, third.kind];
        let parse = move |first: &ValueReader, tokens: &mut [OsString]| {
            let (a, b) = (first.read(&mut tokens[..1])?, second.read(&mut tokens[1..2])?);
            Ok((a, b, third.read(&mut tokens[2..])?))
        };
        self.widen("triple", ValueRange::exactly(3), |items: &(T, B, C)| from_ref(&items.0), parse)
            .with_tuple_kinds(rest)
    }

    fn with_tuple_kinds(mut self, rest: Vec<ValueKind>) -> Self {
        self.spec.secret |= rest.contains(&ValueKind::Secret);
        *self.spec.value.reader.tuple_kinds = rest;
        self
    }

    #[track_caller]
    pub(super) fn widen<U: 'static>(
        self,
        method: &str,
        tokens: ValueRange,
        parts: fn(&U) -> &[T],
        build: impl Fn(&ValueReader, &mut [OsString]) -> Result<U, Box<InvalidValue>> + 'static,
    ) -> Param<U> {
        self.assert_no_values(method);
        assert!(tokens.max > 0, "`{method}` must take at least one value");
        assert!(!self.spec.value.reader.is_compound(), "`{method}` cannot be applied to a tuple");
        let mut spec = self.spec.into_box();
        spec.value.reader = spec.value.reader.widen(tokens, parts, build);
        Param::from_spec(spec.into())
    }
}

pub(super) fn parse_each_token<T: 'static>(
    reader: &ValueReader,
    tokens: &mut [OsString],
) -> Result<Vec<T>, Box<InvalidValue>> {
    tokens.chunks_mut(1).map(|token| reader.read(token)).collect()
}
