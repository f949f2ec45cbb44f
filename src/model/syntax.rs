//! How arguments are parsed: the syntax settings of a command, and of one parameter.

use std::ffi::OsString;

use crate::code_size::drops::SharedDrop;
use crate::text::Text;
use crate::value::ValueRange;

macro_rules! syntax {
    ($($name:ident = $default:literal,)*) => {
        /// The effective syntax of one command. Each field is documented on the
        /// [`Settings`](super::Settings) method of the same name.
        #[derive(Clone, Copy)]
        pub(crate) struct Syntax {
            $(pub $name: bool,)*
        }

        /// The syntax settings that one command overrides.
        #[derive(Clone, Copy, Default)]
        pub(crate) struct SyntaxSettings {
            $(pub $name: Option<bool>,)*
        }

        impl Syntax {
            pub(crate) const DEFAULT: Self = Syntax { $($name: $default,)* };

            #[inline(never)]
            pub(crate) fn apply(&mut self, settings: &SyntaxSettings) {
                $(self.$name = settings.$name.unwrap_or(self.$name);)*
            }
        }
    };
}

syntax! {
    allow_extra_args = false,
    allow_interspersed_args = true,
    ignore_unknown_options = false,
    dash_values = false,
    allow_repeats = false,
    subcommands_end_lists = false,
    match_prefixes = false,
    response_files = false,
    normalize_choices = false,
    negative_numbers = true,
    // The derive's `subcommand_negates_reqs` and `args_conflicts_with_subcommands`.
    subcommand_waives = false,
    args_exclude_subcommands = false,
    // The derive's `infer_long_args` and `infer_subcommands`: each is half of `match_prefixes`.
    long_prefixes = false,
    subcommand_prefixes = false,
    // The derive's `arg_required_else_help`, which counts an environment variable as an argument,
    // and does not count `--`.
    variables_are_args = false,
    // The derive's external subcommand holds `String`s.
    unicode_external = false,
}

/// How one parameter consumes arguments. Each field is documented on the [`Param`](crate::Param)
/// method of the same name.
#[derive(Default)]
pub(crate) struct ParamSyntax {
    pub token_count: Option<ValueRange>,
    pub bare_value: Option<Text>,
    /// The derive's `default_missing_values`, which replace the result of splitting `bare_value`.
    /// For a flag or a counter, they replace the value that an occurrence gives.
    pub bare_tokens: SharedDrop<Vec<OsString>>,
    pub terminator: Option<Text>,
    pub dash_values: bool,
    pub optional_value: bool,
    pub detached: bool,
    pub equals_only: bool,
    pub trailing: bool,
    pub after_dashes: bool,
    pub allow_repeats: bool,
    pub allow_negative_numbers: bool,
    pub allow_empty_env: bool,
    pub env_delimiter: Option<char>,
    /// Whether the key distinguishes an empty list from no list.
    pub optional_list: bool,

    /// Whether any field that needs validation is set. Lets a plain parameter skip those checks.
    pub customized: bool,
}
