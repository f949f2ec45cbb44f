//! Defaults and implied values, set on a parameter or later through its key.

use std::borrow::Cow;
use std::cell::{Cell, OnceCell};
use std::rc::Rc;

use super::{Param, hooks};
use crate::constraint::Predicate;
use crate::error::Fault;
use crate::i18n::messages;
use crate::key::{Key, panic_on_unrelated_key};
use crate::model::{Command, Computed, Dependencies, Derived, ParamSpec, StaticDefault};
use crate::value::{
    Arity, Inputs, IntoValue, Literal, Shape, ShowValue, Value, clone_standard, format_items,
    into_value,
};

/// The parameter's type once it has a default: `Option<T>` becomes `T`, and any other type is kept.
type Defaulted<T, V> = Param<T, <V as Shape<T>>::Given>;

impl<T: 'static, V: Shape<T>> Param<T, V> {
    /// Sets the value to use when no other source gives one. It must pass the parameter's
    /// validators.
    #[inline(never)]
    #[doc(alias = "default_value_t")]
    pub fn default<How>(mut self, value: impl IntoValue<V::Given>) -> Defaulted<T, V>
    where
        V::Given: Clone + ShowValue<How>,
    {
        let literal = Literal::new(into_value(value));
        self.spec.value.format = Some(literal.show);
        self.with_static_default(StaticDefault::Literal(literal))
    }

    /// Sets a default that is parsed as if the user had typed `text`. Use it for a type that cannot
    /// be cloned or displayed.
    #[doc(alias = "default_value")]
    pub fn default_text(self, text: impl Into<Cow<'static, str>>) -> Defaulted<T, V> {
        self.with_static_default(StaticDefault::Text(text.into()))
    }

    /// Sets a default that is computed lazily: at most once, and never for help or completion. An
    /// error from `compute` fails the parse.
    ///
    /// ```
    /// use argloom::option;
    /// use std::path::PathBuf;
    ///
    /// let dir = option::<PathBuf>("--dir").default_with(|| Ok(std::env::current_dir()?));
    /// ```
    pub fn default_with<How>(
        mut self,
        compute: impl FnOnce() -> Result<V::Given, Box<dyn std::error::Error + Send + Sync>> + 'static,
    ) -> Defaulted<T, V>
    where
        V::Given: ShowValue<How>,
    {
        self.spec.value.format = Some(format_items::<V::Given, How>);
        let (compute, cached) = (Cell::new(Some(compute)), OnceCell::<Value>::new());
        let erased = move |param: &ParamSpec| match compute.take().map(|compute| compute()) {
            None => clone_standard::<V::Given>(&**cached.get()?).map(Ok),
            Some(Ok(value)) => {
                // Each declaration of a shared global needs a value of its own.
                if let Some(clone) = clone_standard::<V::Given>(&value) {
                    cached.get_or_init(|| clone);
                }
                Some(Ok(Box::new(value) as Value))
            }
            Some(Err(cause)) => {
                let fault = Fault::source_failed(param.to_label(), cause, messages::default_failed);
                Some(Err(fault.into()))
            }
        };
        self.with_static_default(StaticDefault::Lazy(Rc::new(erased)))
    }

    fn with_static_default(mut self, default: StaticDefault) -> Defaulted<T, V> {
        *self.spec.sources.default = Some(default);
        self.spec.required &= self.spec.value.arity == Arity::Many;
        Param::from_spec(self.spec)
    }

    /// Adds a default that applies when `condition` holds. The first whose condition holds wins,
    /// and takes precedence over every other kind of default.
    #[doc(alias = "default_value_if")]
    pub fn default_if<How>(mut self, condition: Predicate, value: impl IntoValue<V::Given>) -> Self
    where
        V::Given: Clone + ShowValue<How>,
    {
        add_conditional_default(&mut self.spec, condition, Literal::new(into_value(value)));
        self
    }

    /// Adds a default computed from the values of `keys`, which are resolved, and prompted for,
    /// first.
    ///
    /// ```
    /// use argloom::{Command, option};
    ///
    /// let mut cli = Command::new("connect");
    /// let host = cli.add(option::<String>("--host").default("localhost"));
    /// let port = cli.add(option::<u16>("--port").default(80));
    /// let url = cli.add(option::<String>("--url").default_from((host, port), |(host, port)| format!("{host}:{port}")));
    ///
    /// assert_eq!(cli.try_parse_from(["--port", "81"])?[url], "localhost:81");
    /// # Ok::<(), argloom::Exit>(())
    /// ```
    pub fn default_from<K: Inputs, How>(
        mut self,
        keys: K,
        compute: impl Fn(K::Refs<'_>) -> V::Given + 'static,
    ) -> Defaulted<T, V>
    where
        V::Given: ShowValue<How>,
    {
        add_derived(&mut self.spec, keys, true, move |inputs| Some(compute(inputs)));
        Param::from_spec(self.spec)
    }

    /// Like [`default_from`](Self::default_from), for a closure that may return `None`. The next
    /// default then applies, if there is one.
    pub fn maybe_default_from<K: Inputs, How>(
        mut self,
        keys: K,
        compute: impl Fn(K::Refs<'_>) -> Option<V::Given> + 'static,
    ) -> Self
    where
        V::Given: ShowValue<How>,
    {
        add_derived(&mut self.spec, keys, false, compute);
        self
    }

    /// Like [`default_from`](Self::default_from), for a closure that returns text to parse. Invalid
    /// text is an error, so this suits a conversion that may fail.
    ///
    /// The closure returns a `String` or an `Option<String>`. If it returns `None` and no other
    /// default applies, the parameter is missing.
    ///
    /// ```
    /// use argloom::{Command, option};
    /// use std::net::SocketAddr;
    ///
    /// let mut cli = Command::new("serve");
    /// let host = cli.add(option::<String>("--host").default("127.0.0.1"));
    /// let listen = cli.add(option::<SocketAddr>("--listen").default_text_from(host, |host| format!("{host}:80")));
    ///
    /// assert_eq!(cli.try_parse_from([""; 0])?[listen].port(), 80);
    /// # Ok::<(), argloom::Exit>(())
    /// ```
    pub fn default_text_from<K: Inputs, R: Into<Option<String>>>(
        mut self,
        keys: K,
        compute: impl Fn(K::Refs<'_>) -> R + 'static,
    ) -> Defaulted<T, V> {
        add_derived_text(&mut self.spec, keys, compute);
        Param::from_spec(self.spec)
    }

    /// Forces `value` when `condition` holds. It overrides the environment, the config, a prompt
    /// and any default. A different value on the command line is an error.
    ///
    /// ```
    /// use argloom::{Command, flag, is_set, option};
    ///
    /// let mut cli = Command::new("build");
    /// let ci = cli.add(flag("--ci"));
    /// let color = cli.add(option::<String>("--color").default("auto").set_if(is_set(ci), "never"));
    ///
    /// assert_eq!(cli.try_parse_from(["--ci"])?[color], "never");
    /// # Ok::<(), argloom::Exit>(())
    /// ```
    pub fn set_if<How>(mut self, condition: Predicate, value: impl IntoValue<V::Given>) -> Self
    where
        V::Given: Clone + PartialEq + ShowValue<How>,
    {
        add_implied_value(&mut self.spec, condition, Literal::comparable(into_value(value)));
        self
    }
}

/// Dependent values for a parameter that was added before the parameters that it depends on. Each
/// method is like the [`Param`] method of the same name.
///
/// # Panics
///
/// If `key` is not one of this command's own.
impl Command {
    /// See [`Param::default_if`].
    #[track_caller]
    pub fn default_if<V, How>(
        &mut self,
        key: Key<V>,
        condition: Predicate,
        value: impl IntoValue<V>,
    ) -> &mut Self
    where
        V: Clone + ShowValue<How> + 'static,
    {
        let literal = Literal::new(into_value(value));
        add_conditional_default(self.get_param_mut(key), condition, literal);
        self
    }

    /// See [`Param::default_from`]. The closure returns the key's own type, so for a
    /// `Key<Option<T>>` it may return `None`.
    #[track_caller]
    pub fn default_from<V, K: Inputs, How>(
        &mut self,
        key: Key<V>,
        keys: K,
        compute: impl Fn(K::Refs<'_>) -> V + 'static,
    ) -> &mut Self
    where
        V: ShowValue<How> + 'static,
    {
        let param = self.get_param_mut(key);
        let always = param.value.arity == Arity::One;
        add_derived(param, keys, always, move |inputs| Some(compute(inputs)));
        self
    }

    /// See [`Param::maybe_default_from`].
    #[track_caller]
    pub fn maybe_default_from<V, K: Inputs, R: IntoValue<V>, How>(
        &mut self,
        key: Key<V>,
        keys: K,
        compute: impl Fn(K::Refs<'_>) -> Option<R> + 'static,
    ) -> &mut Self
    where
        V: ShowValue<How> + 'static,
    {
        let param = self.get_param_mut(key);
        add_derived(param, keys, false, move |inputs| compute(inputs).map(into_value));
        self
    }

    /// See [`Param::default_text_from`]. The key keeps its type.
    #[track_caller]
    pub fn default_text_from<V, K: Inputs, R: Into<Option<String>>>(
        &mut self,
        key: Key<V>,
        keys: K,
        compute: impl Fn(K::Refs<'_>) -> R + 'static,
    ) -> &mut Self {
        add_derived_text(self.get_param_mut(key), keys, compute);
        self
    }

    /// See [`Param::set_if`].
    #[track_caller]
    pub fn set_if<V, How>(
        &mut self,
        key: Key<V>,
        condition: Predicate,
        value: impl IntoValue<V>,
    ) -> &mut Self
    where
        V: Clone + PartialEq + ShowValue<How> + 'static,
    {
        let literal = Literal::comparable(into_value(value));
        add_implied_value(self.get_param_mut(key), condition, literal);
        self
    }

    #[track_caller]
    pub(super) fn get_param_mut<V>(&mut self, key: Key<V>) -> &mut ParamSpec {
        if key.id.command != self.id {
            panic_on_unrelated_key();
        }
        hooks::constraints(&mut self.hooks);
        &mut self.params[key.id.index as usize]
    }
}

fn get_dependencies_mut(param: &mut ParamSpec) -> &mut Dependencies {
    param.installers.push(hooks::constraints);
    param.sources.dependencies.get_or_insert_default()
}

fn add_conditional_default(param: &mut ParamSpec, condition: Predicate, literal: Literal) {
    param.value.format = Some(literal.show);
    get_dependencies_mut(param).conditional.push((condition, literal));
}

fn add_implied_value(param: &mut ParamSpec, condition: Predicate, literal: Literal) {
    param.value.format = Some(literal.show);
    get_dependencies_mut(param).implied.push((condition, literal));
}

fn add_derived_text<K: Inputs, R: Into<Option<String>>>(
    param: &mut ParamSpec,
    keys: K,
    compute: impl Fn(K::Refs<'_>) -> R + 'static,
) {
    let compute = Rc::new(move |values: &_| compute(keys.read(values)?).into().map(Computed::Text));
    let derived = Derived { inputs: keys.ids().0, compute, always: false };
    get_dependencies_mut(param).derived.push(derived);
}

fn add_derived<K: Inputs, P: ShowValue<How> + 'static, How>(
    param: &mut ParamSpec,
    keys: K,
    always: bool,
    compute: impl Fn(K::Refs<'_>) -> Option<P> + 'static,
) {
    param.value.format = Some(format_items::<P, How>);
    let compute =
        Rc::new(move |values: &_| Some(Computed::Value(Box::new(compute(keys.read(values)?)?))));
    get_dependencies_mut(param).derived.push(Derived { inputs: keys.ids().0, compute, always });
}
