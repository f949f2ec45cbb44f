//! The result of a parse: the values, the command stack and the application's state.

mod handler;
pub(crate) mod links;
mod streams;

use std::any::Any;
use std::ffi::OsString;
use std::fmt;
use std::io::{Read, Write};
use std::ops::Index;

pub(crate) use streams::StdoutClosed;

use crate::code_size::drops::SharedDrop;
use crate::error::Source;
use crate::host::{Host, Stream};
use crate::key::{Key, ParamId};
use crate::model::CommandStack;
use crate::parser::OccurrenceStatus;
use crate::resolve::origins::{Origin, RecordedOrigins};
use crate::resolve::record::Record;
use crate::value::{Value, Values};

pub(crate) type HandlerResult = Result<(), Box<dyn std::error::Error>>;

/// A command's handler. It is an extension of that command.
pub(crate) type Handler = Box<dyn FnOnce(&mut Context) -> HandlerResult>;

/// The result of a parse: the values of every invoked command, and what a handler needs.
///
/// ```
/// use argloom::{Command, Source, option};
///
/// let mut cli = Command::new("serve");
/// let port = cli.add(option::<u16>("--port").default(80));
/// let root = cli.add(option::<String>("--root"));
///
/// let mut args = cli.try_parse_from(["--root", "www"])?;
/// assert_eq!((args[port], args.source(port)), (80, Source::Default));
/// let root: Option<String> = args.take(root);
/// assert_eq!(root.as_deref(), Some("www"));
/// # Ok::<(), argloom::Exit>(())
/// ```
pub struct Context {
    pub(crate) values: Values,
    pub(crate) record: Record,
    pub(crate) warnings: SharedDrop<Vec<String>>,
    pub(crate) state: SharedDrop<Vec<Box<dyn Any>>>,
    pub(crate) host: Host,
    pub(crate) stack: CommandStack,
    /// The depth of the command whose handler is running; otherwise, of the last command.
    pub(crate) depth: usize,
}

impl Context {
    /// The parameter's value. Returns `None` where indexing would panic: after
    /// [`take`](Self::take), or for a required member of an omitted
    /// [optional](crate::Command::optional) group.
    ///
    /// # Panics
    ///
    /// If the key belongs to an unrelated command. So does every method that takes a key.
    #[track_caller]
    pub fn get<V: 'static>(&self, key: Key<V>) -> Option<&V> {
        self.values.get(key)
    }

    /// Where the parameter's value came from.
    #[track_caller]
    pub fn source<V>(&self, key: Key<V>) -> Source {
        self.values.source(key)
    }

    /// Whether any source but a default supplied the parameter. A false flag, a zero count and
    /// an empty list are not set.
    #[track_caller]
    pub fn is_set<V>(&self, key: Key<V>) -> bool {
        self.values.is_set(key)
    }

    /// The parameter's positions on the command line: one increasing number per occurrence, to
    /// compare with the positions of other keys. They are not indexes into the arguments.
    ///
    /// An occurrence that a later one replaced or [overrode](crate::last_wins) is omitted. Each
    /// token of a positional argument is one occurrence.
    ///
    /// ```
    /// use argloom::{Command, option};
    ///
    /// let mut cli = Command::new("sync");
    /// let include = cli.add(option::<String>("--include").multiple());
    /// let exclude = cli.add(option::<String>("--exclude").multiple());
    ///
    /// let args = cli.try_parse_from(["--exclude=*", "--include=*.rs", "--exclude=gen.rs"])?;
    /// let (included, excluded) = (args.positions(include), args.positions(exclude));
    /// assert!(excluded[0] < included[0] && included[0] < excluded[1]);
    /// # Ok::<(), argloom::Exit>(())
    /// ```
    #[track_caller]
    pub fn positions<V>(&self, key: Key<V>) -> Vec<usize> {
        let index = Some(self.values.index_of(key.id));
        let args = &self.record.args;
        let is_own = |at: &usize| {
            let occurrence = &args.occurrences[(*at).min(args.occurrences.len() - 1)];
            occurrence.param.map(|at| self.stack.primary_index(at)) == index
                && occurrence.status == OccurrenceStatus::Kept
        };
        (0..args.occurrences.len() + args.extra_token_count).filter(is_own).collect()
    }

    /// The arguments that no parameter consumed, under
    /// [`allow_extra_args`](crate::Command::allow_extra_args).
    pub fn extra_args(&self) -> &[OsString] {
        &self.record.args.extra
    }

    /// Every warning of the parse, such as a deprecated item or an unknown config key. `parse` and
    /// `run` have printed them. `try_parse` has printed only those that preceded a prompt.
    pub fn warnings(&self) -> impl ExactSizeIterator<Item = &str> {
        self.warnings.iter().map(String::as_str)
    }

    /// The application's state of type `S`, from [`Command::state`](crate::Command::state) or an
    /// earlier handler's [`set_state`](Self::set_state).
    pub fn state<S: 'static>(&self) -> Option<&S> {
        self.state.iter().rev().find_map(|state| state.downcast_ref())
    }

    /// A mutable reference to the application's state of type `S`.
    pub fn state_mut<S: 'static>(&mut self) -> Option<&mut S> {
        self.state.iter_mut().rev().find_map(|state| state.downcast_mut())
    }

    /// Moves the state of type `S` out, so that it can be changed while values are read. Put it back
    /// with [`set_state`](Self::set_state) if a later handler needs it.
    pub fn take_state<S: 'static>(&mut self) -> Option<S> {
        let newest = self.state.iter().rposition(|state| state.is::<S>())?;
        let state = self.state.remove(newest).downcast().ok()?;
        self.state.retain(|old| !old.is::<S>());
        Some(*state)
    }

    /// Stores state for the handlers that run later. There is one value for each type.
    pub fn set_state<S: 'static>(&mut self, state: S) {
        self.state.retain(|old| !old.is::<S>());
        self.state.push(Box::new(state));
    }

    /// Standard output. Unlike `println!`, the [test runner](crate::testing) captures it, and a
    /// closed pipe is an error, not a panic. Returned from a handler, that error ends the run quietly.
    pub fn stdout(&self) -> impl Write + use<> {
        streams::HostWriter(self.host.clone(), Stream::Out)
    }

    /// Standard error, which the test runner captures.
    pub fn stderr(&self) -> impl Write + use<> {
        streams::HostWriter(self.host.clone(), Stream::Err)
    }

    /// The standard input that prompts have not consumed. The test runner supplies it.
    pub fn stdin(&self) -> impl Read + use<> {
        crate::host::HostStdin(self.host.clone())
    }

    /// An environment variable, unless it is unset or empty. The test runner supplies these.
    pub fn env_var(&self, name: &str) -> Option<OsString> {
        self.host.read_env(name)
    }

    /// Where the value of each parameter of the invoked commands came from, in declaration order.
    ///
    /// Empty unless [`record_origins`](crate::Settings::record_origins) is on.
    #[inline(never)]
    pub fn origins(&self) -> &[Origin] {
        self.state::<RecordedOrigins>().map_or(&[], |recorded| &recorded.0)
    }

    /// The entry in [`origins`](Self::origins) for `key`.
    #[track_caller]
    pub fn origin<V>(&self, key: Key<V>) -> Option<&Origin> {
        // A shared global has one origin, however many commands declare it.
        let index = self.stack.index_of(key.id);
        let preceding = self.stack.indices().take_while(|&other| other < index);
        self.origins().get(preceding.filter(|&other| self.stack.is_primary(other)).count())
    }

    pub(crate) fn take_value(&mut self, id: ParamId) -> Option<Value> {
        self.values.take_value(id)
    }
}

/// # Panics
///
/// If the key belongs to an unrelated command, or [`get`](Context::get) would give `None`.
impl<V: 'static> Index<Key<V>> for Context {
    type Output = V;

    #[track_caller]
    fn index(&self, key: Key<V>) -> &V {
        match self.get(key) {
            Some(value) => value,
            None => panic_on_missing_value(),
        }
    }
}

#[cold]
#[track_caller]
pub(crate) fn panic_on_missing_value() -> ! {
    panic!("this typed key has no value: it was already taken, or its optional group was omitted")
}

/// Shows sources only: a value may be a secret.
impl fmt::Debug for Context {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Context").field("values", &self.values).finish_non_exhaustive()
    }
}
