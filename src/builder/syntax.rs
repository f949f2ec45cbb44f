//! The command-line syntax of one parameter: how many values it takes, and which.

use std::borrow::Cow;
use std::ops::RangeBounds;

use super::values::parse_each_token;
use super::{Param, hooks};
use crate::constraint::{Operands, Term, into_terms};
use crate::key::Key;
use crate::model::{Command, ParamSpec, ParamSyntax, parse_names};
use crate::value::ValueRange;

impl<T: 'static> Param<T, Option<T>> {
    /// Takes a variable number of values per occurrence, as in `--pane a b c`.
    ///
    /// An option takes values up to the maximum of `range`, or until its [terminator](Self::until),
    /// `--` or an argument that looks like an option. It takes a subcommand's name too, unless
    /// [`subcommands_end_lists`](crate::Settings::subcommands_end_lists) is on. An attached value,
    /// as in `--pane=a`, is the only one that it takes. Choices and validators declared before this
    /// call apply to each value.
    ///
    /// ```
    /// use argloom::{Command, option};
    ///
    /// let mut cli = Command::new("find");
    /// let exec = cli.add(option::<String>("-x").words(1..).dash_values().until(";").multiple());
    ///
    /// let args = cli.try_parse_from(["-x", "rm", "-i", ";", "-x", "echo"])?;
    /// assert_eq!(args[exec], [vec!["rm", "-i"], vec!["echo"]]);
    /// # Ok::<(), argloom::Exit>(())
    /// ```
    ///
    /// # Panics
    ///
    /// If a default or an implied value was given first, or the parameter is a tuple.
    #[track_caller]
    #[doc(alias = "num_args")]
    pub fn words(self, range: impl RangeBounds<usize>) -> Param<Vec<T>> {
        let any = ValueRange { min: 0, max: usize::MAX };
        let mut list = self.widen("words", any, Vec::as_slice, parse_each_token);
        list.spec.value.is_grouped = true;
        list.customize().token_count =
            Some(ValueRange::from_bounds(range.start_bound(), range.end_bound()));
        list
    }

    /// Makes an option's value optional, and distinguishes the cases: the key gives `None`,
    /// `Some(None)` or `Some(Some(value))`.
    ///
    /// The value must be attached, unless it is [`detached`](Self::detached). If the option alone
    /// stands for some value, [`bare_value`](Self::bare_value) is simpler.
    ///
    /// ```
    /// use argloom::{Command, option};
    ///
    /// let mut cli = Command::new("run");
    /// let port = cli.add(option::<u16>("--inspect").optional_value());
    /// assert_eq!(cli.try_parse_from(["--inspect"])?[port], Some(None));
    /// # Ok::<(), argloom::Exit>(())
    /// ```
    ///
    /// # Panics
    ///
    /// If a default or an implied value was given first, or the parameter is a tuple.
    #[track_caller]
    pub fn optional_value(self) -> Param<Option<T>> {
        let range = ValueRange { min: 0, max: 1 };
        let mut optional =
            self.widen("optional_value", range, Option::as_slice, |reader, tokens| {
                (!tokens.is_empty()).then(|| reader.read(tokens)).transpose()
            });
        optional.spec.value.is_grouped = true;
        optional.customize().optional_value = true;
        optional
    }
}

impl<T: 'static> Param<T, Vec<T>> {
    /// Like [`words`](Param::words) before [`multiple`](Param::multiple), but the values of all
    /// occurrences go into one list.
    ///
    /// ```
    /// use argloom::{Command, option};
    ///
    /// let mut cli = Command::new("test");
    /// let only = cli.add(option::<String>("--only").multiple().words(1..));
    /// assert_eq!(cli.try_parse_from(["--only", "a", "b", "--only", "c"])?[only], ["a", "b", "c"]);
    /// # Ok::<(), argloom::Exit>(())
    /// ```
    ///
    /// # Panics
    ///
    /// If the parameter is a tuple, or has `words` already.
    #[track_caller]
    pub fn words(mut self, range: impl RangeBounds<usize>) -> Self {
        assert!(!self.spec.value.reader.is_compound(), "`words` cannot be applied to a tuple");
        self.customize().token_count =
            Some(ValueRange::from_bounds(range.start_bound(), range.end_bound()));
        self
    }

    /// Makes the key give `None` instead of an empty list when no source sets the parameter.
    ///
    /// # Panics
    ///
    /// If a default or an implied value was given first.
    #[track_caller]
    pub fn optional(mut self) -> Param<T, Option<Vec<T>>> {
        self.assert_no_values("optional");
        self.spec.syntax.optional_list = true;
        Param::from_spec(self.spec)
    }
}

impl<T, V> Param<T, V> {
    fn customize(&mut self) -> &mut ParamSyntax {
        customize_syntax(&mut self.spec)
    }

    /// Ends a list of [`words`](Param::words) at `terminator`, which is dropped. It is optional at
    /// the end of the command line, and an ordinary argument outside the list.
    #[doc(alias = "value_terminator")]
    pub fn until(mut self, terminator: impl Into<Cow<'static, str>>) -> Self {
        self.customize().terminator = Some(terminator.into());
        self
    }

    /// Allows values that look like options.
    ///
    /// An option then takes any argument as its value, even `--` and `--help`.
    ///
    /// A positional argument, while it is the next to be filled, takes an unknown long option. It
    /// also takes a whole cluster in which an unknown letter precedes any letter that takes a
    /// value. A list is then also [`trailing`](Self::trailing), which suits a program that runs
    /// another.
    ///
    /// ```
    /// use argloom::{Command, argument, flag};
    ///
    /// let mut cli = Command::new("wrap");
    /// let update = cli.add(flag("-u"));
    /// let rest = cli.add(argument::<String>("ARGS").multiple().dash_values());
    ///
    /// let args = cli.try_parse_from(["-u", "-upgrade", "-u"])?;
    /// assert!(args[update] && args[rest] == ["-upgrade", "-u"]);
    /// # Ok::<(), argloom::Exit>(())
    /// ```
    #[doc(alias = "allow_hyphen_values")]
    pub fn dash_values(mut self) -> Self {
        self.customize().dash_values = true;
        self
    }

    /// Makes an option's value optional: without one, the option parses `text`. A value must then
    /// be attached, as in `--color=never` or `-cnever`, so the option never consumes the next
    /// argument, unless it is [`detached`](Self::detached).
    #[doc(alias = "default_missing_value")]
    pub fn bare_value(mut self, text: impl Into<Cow<'static, str>>) -> Self {
        self.spec.syntax.bare_value = Some(text.into());
        self
    }

    /// Lets an [optional value](Self::bare_value) also be the next argument, as in `--clear reset`,
    /// unless that argument looks like an option or is `--`.
    pub fn detached(mut self) -> Self {
        self.customize().detached = true;
        self
    }

    /// Takes a value only after `=`, for a short name too. With an
    /// [optional value](Self::bare_value), `-Fl` is then `-F -l`.
    #[doc(alias = "require_equals")]
    pub fn equals_only(mut self) -> Self {
        self.customize().equals_only = true;
        self
    }

    /// Makes this list take every argument from its first value on, even one that looks like an
    /// option, is `--` or names a subcommand. It must be the last positional argument.
    #[doc(alias = "trailing_var_arg")]
    pub fn trailing(mut self) -> Self {
        self.customize().trailing = true;
        self
    }

    /// Makes this positional argument take only what follows the first `--`. It must be the last
    /// one, and may follow another list, which that `--` always ends.
    ///
    /// ```
    /// use argloom::{Command, argument};
    ///
    /// let mut cli = Command::new("test");
    /// let names = cli.add(argument::<String>("NAME").multiple());
    /// let passed = cli.add(argument::<String>("ARGS").multiple().after_dashes());
    ///
    /// let args = cli.try_parse_from(["net", "--", "--nocapture"])?;
    /// assert!(args[names] == ["net"] && args[passed] == ["--nocapture"]);
    /// # Ok::<(), argloom::Exit>(())
    /// ```
    #[doc(alias = "last")]
    pub fn after_dashes(mut self) -> Self {
        self.customize().after_dashes = true;
        self
    }

    /// Allows this option to be repeated. The last occurrence wins.
    /// [`Settings::allow_repeats`](crate::Settings::allow_repeats) does the same for every option.
    pub fn allow_repeats(mut self) -> Self {
        self.customize().allow_repeats = true;
        self
    }

    /// Allows a negative number as the value, even if
    /// [`Settings::negative_numbers`](crate::Settings::negative_numbers) is off or an option has
    /// the number's first digit as its name.
    pub fn allow_negative_numbers(mut self) -> Self {
        self.customize().allow_negative_numbers = true;
        self
    }

    /// Adds aliases that are accepted but never shown or completed, such as `"--old, -O"`. Names
    /// after a slash negate a flag: `"/ --no-old"`.
    #[doc(alias("alias", "aliases", "short_alias"))]
    pub fn hidden_names(mut self, names: impl Into<Cow<'static, str>>) -> Self {
        self.customize();
        parse_names(&names.into(), true, &mut self.spec.names);
        self
    }

    /// Makes it an error to give this option with any other parameter of its command, or with a
    /// global one. While it is set, [`requires`](Self::requires) and a list's `required` are not
    /// enforced.
    ///
    /// ```
    /// use argloom::{Command, flag};
    ///
    /// let mut cli = Command::new("fmt");
    /// cli.add(flag("--list-languages").alone());
    /// cli.add(flag("--check"));
    ///
    /// let error = cli.try_parse_from(["--list-languages", "--check"]).unwrap_err();
    /// assert_eq!(error.to_string(), "--list-languages is not allowed with --check.");
    /// ```
    #[doc(alias = "exclusive")]
    pub fn alone(mut self) -> Self {
        allow_only(&mut self.spec, Vec::new());
        self
    }

    /// Like [`alone`](Self::alone), but the parameters in `allowed` may be given with it.
    pub fn alone_except(mut self, allowed: impl Operands) -> Self {
        allow_only(&mut self.spec, into_terms(allowed));
        self
    }
}

impl Command {
    /// Like [`Param::alone_except`], for an option that was added before the parameters in
    /// `allowed`.
    ///
    /// # Panics
    ///
    /// If `key` is not one of this command's own.
    #[track_caller]
    pub fn alone_except<V>(&mut self, key: Key<V>, allowed: impl Operands) -> &mut Self {
        allow_only(self.get_param_mut(key), into_terms(allowed));
        hooks::relations(&mut self.hooks);
        self
    }
}

#[inline(never)]
fn customize_syntax(param: &mut ParamSpec) -> &mut ParamSyntax {
    param.syntax.customized = true;
    &mut param.syntax
}

fn allow_only(param: &mut ParamSpec, allowed: Vec<Term>) {
    param.constraints.alone_except.get_or_insert_default().extend(Term::list_params(&allowed));
    param.installers.push(hooks::relations);
}
