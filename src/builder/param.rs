//! [`Param`] and its constructors: a parameter's kind, names and help.

use std::borrow::Cow;
use std::fmt::{self, Display};
use std::marker::PhantomData;

use super::hooks;
use crate::code_size::drops::Boxed;
use crate::i18n::messages;
use crate::model::{ParamKind, ParamSpec, SecretFileRole, ValueHint, Zero};
use crate::text::Text;
use crate::value::{FromArg, ItemParser, Shape, ValueKind, ValueReader};

/// The builder of an option, flag or positional argument. It parses items of type `T`, and its
/// [`Key`](crate::Key) gives a `V`.
///
/// `V` starts as `Option<T>`. [`required`](Param::required) and a [`default`](Param::default) make
/// it `T`, and [`multiple`](Param::multiple) makes it `Vec<T>`, so nothing needs unwrapping.
///
/// ```
/// use argloom::{Command, Key, option};
///
/// let mut cli = Command::new("fetch");
/// let proxy: Key<Option<String>> = cli.add(option("--proxy").env("HTTP_PROXY"));
/// let retries: Key<u8> = cli.add(option("-r, --retries").range(..=10).default(3));
/// let headers: Key<Vec<String>> = cli.add(option("-H, --header").multiple());
/// ```
#[must_use = "a parameter does nothing until it is passed to `Command::add`"]
#[doc(alias("Arg", "Parameter"))]
pub struct Param<T, V = Option<T>> {
    pub(crate) spec: Boxed<ParamSpec>,
    /// Invariant, so that the compiler unifies the `T` in `Option<T>` with `T` itself, and can
    /// infer it from a field's type at the end of a method chain.
    types: PhantomData<Invariant<(T, V)>>,
}

type Invariant<T> = fn(T) -> T;

/// An option that takes a value. `names` is a list such as `"-o, --output"`.
///
/// A name is short (`-o`), long (`--output`), or long with a single dash (`-file`).
#[inline(never)]
pub fn option<T: FromArg>(names: impl Into<Cow<'static, str>>) -> Param<T> {
    Param::with_type_parser(ParamKind::Option, names.into())
}

/// An option whose value is parsed by `parser`, for a type with no [`FromStr`](std::str::FromStr).
///
/// ```
/// use argloom::{Command, option_with};
/// use std::time::Duration;
///
/// let mut cli = Command::new("wait");
/// let timeout = cli.add(option_with("--timeout", |text| text.parse().map(Duration::from_secs)).default_text("30"));
/// assert_eq!(cli.try_parse_from(["--timeout=5"])?[timeout], Duration::from_secs(5));
/// # Ok::<(), argloom::Exit>(())
/// ```
#[doc(alias = "value_parser")]
pub fn option_with<T: 'static, E: Display>(
    names: impl Into<Cow<'static, str>>,
    parser: impl Fn(&str) -> Result<T, E> + 'static,
) -> Param<T> {
    Param::new(ParamKind::Option, names.into(), erase_parser(parser))
}

/// A positional argument. Help and errors show `name` in upper case.
///
/// Positional arguments are filled in the order in which they were added.
#[inline(never)]
#[doc(alias = "positional")]
pub fn argument<T: FromArg>(name: impl Into<Cow<'static, str>>) -> Param<T> {
    Param::with_type_parser(ParamKind::Argument, name.into())
}

/// A positional argument whose value is parsed by `parser`. See [`option_with`].
pub fn argument_with<T: 'static, E: Display>(
    name: impl Into<Cow<'static, str>>,
    parser: impl Fn(&str) -> Result<T, E> + 'static,
) -> Param<T> {
    Param::new(ParamKind::Argument, name.into(), erase_parser(parser))
}

/// A boolean option that takes no value, and is true when given. Names after a slash negate it:
/// `"-c, --color / --no-color"`. If both are given, the last one wins.
#[inline(never)]
#[doc(alias("is_flag", "SetTrue"))]
pub fn flag(names: impl Into<Cow<'static, str>>) -> Param<bool, bool> {
    Param::with_zero(ParamKind::Flag, names.into())
}

/// A [`flag`] whose environment variable is parsed by `parser`. So is a config string other than
/// `true`, `false`, `yes` or `no`.
///
/// ```
/// use argloom::{Command, flag_with, testing::Runner};
///
/// let mut cli = Command::new("make");
/// let unstable = flag_with("--unstable", |text| Ok::<_, String>(text != "0"));
/// let unstable = cli.add(unstable.env("UNSTABLE"));
/// assert!(Runner::new().env("UNSTABLE", "anything").parse(cli).into_value()[unstable]);
/// ```
pub fn flag_with<E: Display>(
    names: impl Into<Cow<'static, str>>,
    parser: impl Fn(&str) -> Result<bool, E> + 'static,
) -> Param<bool, bool> {
    let mut flag = flag(names);
    let parser = std::rc::Rc::new(parser);
    let env_parser = parser.clone();
    *flag.spec.sources.flag_env_parser = Some(Box::new(move |text| env_parser(text).ok()));
    flag.spec.value.reader = ValueReader::new(erase_parser(move |text| match text {
        // An occurrence, a config boolean and a prompt's answer arrive as these strings.
        "true" | "yes" => Ok(true),
        "false" | "no" => Ok(false),
        _ => parser(text),
    }));
    flag.spec.value.reader.kind = ValueKind::Boolean;
    flag
}

/// An option that counts how often it is given, as in `-vvv`. `T` is an integer type.
#[inline(never)]
#[doc(alias = "count")]
pub fn counter<T: FromArg + Default + PartialEq>(
    names: impl Into<Cow<'static, str>>,
) -> Param<T, T> {
    Param::with_zero(ParamKind::Counter, names.into())
}

/// A global `--no-input` flag, which disables every prompt.
pub fn no_input_flag() -> Param<bool, bool> {
    let mut flag = flag("--no-input").global();
    flag.spec.help.builtin_text = Some(|_| messages::no_input_help());
    flag.spec.action.disables_prompts = true;
    flag
}

fn erase_parser<T: 'static, E: Display>(
    parser: impl Fn(&str) -> Result<T, E> + 'static,
) -> ItemParser {
    ItemParser::from_fn(move |text| parser(text).map_err(|error| error.to_string()))
}

impl<T: FromArg> Param<T> {
    pub(super) fn with_type_parser(kind: ParamKind, names: Text) -> Self {
        let param = Param::new(kind, names, ItemParser::for_type::<T>());
        // The standard types have no choices, so returning early avoids linking that code.
        if ValueKind::from_type::<T>() != ValueKind::Other {
            return param;
        }
        match T::choices() {
            Some(listed) if !listed.choices.is_empty() => {
                let mut param = param.choices(listed.choices);
                param.spec.value.reader.accepts_unlisted = !listed.exhaustive;
                param
            }
            _ => param,
        }
    }
}

impl<T: FromArg + Default + PartialEq> Param<T, T> {
    pub(super) fn with_zero(kind: ParamKind, names: Text) -> Self {
        let mut param = Param::new(kind, names, ItemParser::for_type::<T>());
        param.spec.value.zero = Some(&Zero {
            make: || Box::new(T::default()),
            is: |item| item.downcast_ref() == Some(&T::default()),
        });
        param
    }
}

impl<T: 'static, V: Shape<T>> Param<T, V> {
    fn new(kind: ParamKind, names: Text, parser: ItemParser) -> Self {
        Param { spec: ParamSpec::new(kind, names, parser, V::ARITY), types: PhantomData }
    }

    /// Wraps `spec` with new type parameters, and updates its arity to match `V`.
    pub(crate) fn from_spec(mut spec: Boxed<ParamSpec>) -> Self {
        spec.value.arity = V::ARITY;
        Param { spec, types: PhantomData }
    }
}

impl<T: 'static> Param<T, Option<T>> {
    /// Makes the parameter required: it is an error if no source gives a value.
    #[inline(never)]
    pub fn required(mut self) -> Param<T, T> {
        self.spec.required = true;
        Param::from_spec(self.spec)
    }

    /// Collects every occurrence of an option, or any number of values for a positional argument.
    ///
    /// An environment variable is one item, unless the parameter has a
    /// [`delimiter`](Self::delimiter) or an [`env_delimiter`](Self::env_delimiter). A prompt's
    /// answer is split at commas and line breaks, or at the `delimiter` if there is one.
    ///
    /// # Panics
    ///
    /// If a default or an implied value was given first.
    #[inline(never)]
    #[track_caller]
    pub fn multiple(self) -> Param<T, Vec<T>> {
        self.assert_no_values("multiple");
        Param::from_spec(self.spec)
    }
}

impl<T: 'static> Param<T, Vec<T>> {
    /// Makes the parameter required: an empty list is an error.
    #[inline(never)]
    pub fn required(mut self) -> Self {
        self.spec.required = true;
        self
    }
}

impl<T: 'static> Param<T, T> {
    /// Like [`multiple`](Param::multiple) before [`required`](Param::required).
    ///
    /// # Panics
    ///
    /// If a default or an implied value was given first.
    #[track_caller]
    pub fn multiple(self) -> Param<T, Vec<T>> {
        self.assert_no_values("multiple");
        Param::from_spec(self.spec)
    }

    /// Makes the value an `Option`, and keeps the parameter's default or requirement, as
    /// [`enabled_if`](Param::enabled_if) needs.
    ///
    /// A flag is then `None` when neither its name nor its negated name is given. Follow it with
    /// [`required`](Param::required) to make the user choose.
    pub fn optional(self) -> Param<T> {
        Param::from_spec(self.spec)
    }
}

impl<T, V> Param<T, V> {
    /// Panics if the parameter has a default or implied value, whose type `method` would change.
    #[track_caller]
    pub(super) fn assert_no_values(&self, method: &str) {
        assert!(
            self.spec.value.format.is_none(),
            "call `{method}` before giving a default or an implied value"
        );
    }

    /// Sets the parameter's help text.
    #[inline(never)]
    pub fn help(mut self, help: impl Into<Cow<'static, str>>) -> Self {
        self.spec.help.text = help.into();
        self
    }

    /// Sets the value's placeholder in help. It is shown verbatim.
    #[inline(never)]
    #[doc(alias = "value_name")]
    pub fn metavar(mut self, metavar: impl Into<Cow<'static, str>>) -> Self {
        self.spec.help.metavar = Some(metavar.into());
        self
    }

    /// Makes the option global: it is accepted after any subcommand too. If a subcommand declares
    /// one of the same names, the innermost declaration of that name wins. A subcommand's parameter
    /// with the same [`id`](Self::id) is the same parameter.
    pub fn global(mut self) -> Self {
        self.spec.scope.global = true;
        self
    }

    /// Hides the parameter from help, suggestions and completion.
    #[doc(alias = "hide")]
    pub fn hidden(mut self) -> Self {
        self.spec.help.hidden = true;
        self
    }

    /// Marks the parameter as deprecated in help, and prints a warning to stderr when it is used.
    /// `note` says what to use instead, and may be empty.
    pub fn deprecated(mut self, note: impl Into<Cow<'static, str>>) -> Self {
        self.spec.help.deprecated = Some(note.into());
        self
    }

    /// Keeps the value out of help, prompts and errors, and disables echo at its prompt.
    #[doc(alias("hide_input", "password"))]
    pub fn secret(mut self) -> Self {
        self.spec.secret = true;
        self
    }

    /// Makes an option [secret](Self::secret), and lets its value come from a file: `--token` gains
    /// `--token-file FILE`, and its environment variable `TOKEN` gains `TOKEN_FILE`. The file `-`
    /// is stdin.
    ///
    /// The value is the file's text, without a byte-order mark or trailing line breaks and blank
    /// lines. For a list, each line is one item. Constraints and prompts treat the two options as
    /// one. The source with the higher precedence wins, and giving both in one source is an error.
    /// So is a file that is missing, empty or over 1 MiB. A project's config file cannot name the
    /// file.
    ///
    /// ```
    /// use argloom::{Command, Secret, option, testing::Runner};
    ///
    /// let mut cli = Command::new("login");
    /// let token = cli.add(option::<Secret>("--token").env("TOKEN").or_file().required());
    ///
    /// let args = Runner::new().args(["--token-file", "-"]).stdin("hunter2\n").parse(cli).into_value();
    /// assert_eq!(args[token].expose(), "hunter2");
    /// ```
    pub fn or_file(mut self) -> Self {
        self.spec.sources.file_role = SecretFileRole::WantsOption;
        self.spec.installers.push(hooks::secret_files);
        self.secret()
    }

    /// Whether help shows the parameter's defaults and implied values. Overrides
    /// [`Settings::show_default`](crate::Settings::show_default).
    pub fn show_default(mut self, show: bool) -> Self {
        self.spec.help.show_default = Some(show);
        self
    }

    /// Whether the default is omitted from help and config templates, and masked in prompts,
    /// origins and errors. To omit it from help only, use [`show_default`](Self::show_default).
    pub fn hide_default_value(mut self, hide: bool) -> Self {
        self.spec.sources.masks_default = hide;
        self.show_default(!hide)
    }

    /// Shows `description` in help in place of the default, such as `"the current user"`.
    pub fn show_default_as(mut self, description: impl Into<Cow<'static, str>>) -> Self {
        self.spec.help.default_label = Some(description.into());
        self.show_default(true)
    }

    /// Says what kind of thing the value names, for shell completion. A hint validates nothing, and
    /// works on any type.
    ///
    /// Hints add to each other, and to the parameter's choices or [completer](Self::complete_with).
    /// A hint for files or directories replaces a path's usual "any file". A [secret](Self::secret)
    /// is never completed.
    ///
    /// ```
    /// use argloom::{Command, PathCompletion, ValueHint, option};
    ///
    /// let mut cli = Command::new("run");
    /// cli.add(
    ///     option::<String>("--profile")
    ///         .complete_with(|_| ["debug", "release"])
    ///         .value_hint(ValueHint::files_matching("*.toml")),
    /// );
    ///
    /// let completions = cli.complete(["--profile", "re"])?;
    /// assert_eq!(completions.candidates(), ["release".into()]);
    /// assert_eq!(completions.paths(), Some(PathCompletion::Files));
    /// assert_eq!(completions.file_patterns(), ["*.toml"]);
    /// # Ok::<(), argloom::Error>(())
    /// ```
    pub fn value_hint(mut self, hint: ValueHint) -> Self {
        add_hint(&mut self.spec, hint);
        self
    }
}

fn add_hint(param: &mut ParamSpec, hint: ValueHint) {
    match hint {
        ValueHint::Unknown => {}
        // An empty completer suppresses the candidates that the value's type would get.
        ValueHint::Other | ValueHint::Url | ValueHint::EmailAddress => {
            #[cfg(feature = "completion")]
            param.completion.completer.get_or_insert_with(|| {
                Box::new(crate::completion::Completer(Box::new(|_| Vec::new())))
            });
        }
        _ => param.completion.hints.push(hint),
    }
}

impl<T, V> fmt::Debug for Param<T, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Param").field("names", &self.spec.name).finish_non_exhaustive()
    }
}
