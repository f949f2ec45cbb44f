//! The settings that change how a command line is parsed.

use crate::lint::verify;
use crate::model::Settings;
use crate::model::macros::switches;

impl Settings {
    /// Whether a parse first rejects constraints that no command line can satisfy. It is on in
    /// debug builds and off in release builds, where turning it on links the solver.
    pub fn check_constraints_consistency(&mut self, on: bool) -> &mut Self {
        self.consistency = Some(if on { verify::check_consistency } else { |_| Ok(()) });
        self
    }

    /// Whether `@file` expands to the lines of that file, one argument each, wherever an option
    /// or a positional argument could start. Off by default.
    ///
    /// A file is UTF-8, or UTF-16 with a byte-order mark. A blank line is skipped, unless an
    /// option needs a value there. Lines are not trimmed or unquoted. A file may name others,
    /// relative to the working directory. One command line may read up to 1,000 files, with a
    /// total of 16 MiB and 500,000 arguments.
    pub fn response_files(&mut self, on: bool) -> &mut Self {
        self.syntax.response_files = Some(on);
        self.installers.push(super::hooks::response_files);
        self
    }

    switches! {
        /// Whether an option that needs a value takes the next argument even if that looks like an
        /// option or is `--`. Off by default: that is an error, unless the option has
        /// [`dash_values`](crate::Param::dash_values) itself. [Negative numbers](Self::negative_numbers) are values.
        ///
        /// ```
        /// use argloom::{Command, option};
        ///
        /// let mut cli = Command::new("commit");
        /// cli.settings().dash_values(true);
        /// let message = cli.add(option::<String>("-m").required());
        /// assert_eq!(cli.try_parse_from(["-m", "--wip"])?[message], "--wip");
        /// # Ok::<(), argloom::Exit>(())
        /// ```
        pub dash_values => syntax.dash_values,
        /// Whether a single-valued option or a flag may be given twice to one command. The last
        /// occurrence wins, and the earlier values must be valid too. Off by default: a repeat is an
        /// error, unless the option has [`allow_repeats`](crate::Param::allow_repeats) itself.
        #[doc(alias = "args_override_self")]
        pub allow_repeats => syntax.allow_repeats,
        /// Whether a subcommand's name ends a positional list, and an option's
        /// [`words`](crate::Param::words) once it has the minimum count. Off by default: the name
        /// is one more item, unless an option precedes it or another positional argument follows
        /// the list.
        #[doc(alias = "subcommand_precedence_over_arg")]
        pub subcommands_end_lists => syntax.subcommands_end_lists,
        /// Whether a long option or a subcommand can be abbreviated to any unique prefix. Off by
        /// default. An exact name wins, and an ambiguous prefix is an error.
        #[doc(alias("infer_long_args", "infer_subcommands"))]
        pub match_prefixes => syntax.match_prefixes,
        /// Whether choices are matched through [`normalize_tokens`](Self::normalize_tokens), as names
        /// are. Off by default.
        pub normalize_choices => syntax.normalize_choices,
        /// Whether an argument such as `-1` is a value, unless an option has that digit as its
        /// name. On by default. When off, it is an unknown option, except where a parameter with
        /// [`allow_negative_numbers`](crate::Param::allow_negative_numbers) expects a value.
        pub negative_numbers => syntax.negative_numbers,
        /// [`Command::allow_extra_args`](crate::Command::allow_extra_args), for subcommands too.
        pub allow_extra_args => syntax.allow_extra_args,
        /// [`Command::allow_interspersed_args`](crate::Command::allow_interspersed_args), for
        /// subcommands too.
        pub allow_interspersed_args => syntax.allow_interspersed_args,
        /// [`Command::ignore_unknown_options`](crate::Command::ignore_unknown_options), for
        /// subcommands too.
        pub ignore_unknown_options => syntax.ignore_unknown_options,
    }
}
