//! `--verbose` and `--quiet` as a level of the crate `log`, under the names of
//! `clap_verbosity_flag`.

use std::marker::PhantomData;

pub use ::log;
use log::{Level, LevelFilter};

use crate::i18n::{Message, messages};
use crate::model::ParamSpec;
use crate::{Args, Command, Context, Key, Param, counter};

/// The global counters `-v, --verbose` and `-q, --quiet`, for `#[command(flatten)]`. Each
/// occurrence moves the level one step from that of `L`, and the two conflict.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Verbosity<L: LogLevel = ErrorLevel> {
    verbose_count: u8,
    quiet_count: u8,
    default_level: PhantomData<L>,
}

impl<L: LogLevel> Verbosity<L> {
    /// The value that these counts of `--verbose` and `--quiet` give.
    pub fn new(verbose_count: u8, quiet_count: u8) -> Self {
        Verbosity { verbose_count, quiet_count, default_level: PhantomData }
    }

    /// Whether either option was given.
    pub fn is_present(&self) -> bool {
        self.verbose_count > 0 || self.quiet_count > 0
    }

    /// Whether logging is off.
    pub fn is_silent(&self) -> bool {
        self.log_level().is_none()
    }

    /// The most verbose level to log, or `None` if logging is off.
    pub fn log_level(&self) -> Option<Level> {
        self.log_level_filter().to_level()
    }

    /// [`log_level`](Self::log_level) as a filter.
    pub fn log_level_filter(&self) -> LevelFilter {
        let raised = L::default_filter() as usize + usize::from(self.verbose_count);
        let index = raised.saturating_sub(self.quiet_count.into());
        LevelFilter::iter().nth(index).unwrap_or(LevelFilter::max())
    }
}

impl<L: LogLevel + 'static> Args for Verbosity<L> {
    type Keys = (Key<u8>, Key<u8>);

    fn declare(command: &mut Command) -> Self::Keys {
        let verbose = create_counter("-v, --verbose", |_| messages::verbose_option_help());
        let quiet = create_counter("-q, --quiet", |_| messages::quiet_option_help());
        let verbose = command.add(verbose.id("verbose"));
        (verbose, command.add(quiet.id("quiet").conflicts_with(verbose)))
    }

    fn take((verbose, quiet): Self::Keys, context: &mut Context) -> Self {
        Self::new(context.take(verbose), context.take(quiet))
    }
}

fn create_counter(names: &'static str, help: fn(&ParamSpec) -> Message) -> Param<u8, u8> {
    let mut param = counter(names).global();
    param.spec.help.builtin_text = Some(help);
    param
}

/// The level of a [`Verbosity`] when neither option is given.
pub trait LogLevel {
    /// Returns that level.
    fn default_filter() -> LevelFilter;
}

macro_rules! define_levels {
    ($($Name:ident $filter:ident,)*) => {$(
        #[doc = concat!("The default level [`LevelFilter::", stringify!($filter), "`].")]
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
        pub struct $Name;

        impl LogLevel for $Name {
            fn default_filter() -> LevelFilter {
                LevelFilter::$filter
            }
        }
    )*};
}

define_levels! {
    OffLevel Off,
    ErrorLevel Error,
    WarnLevel Warn,
    InfoLevel Info,
    DebugLevel Debug,
    TraceLevel Trace,
}
