//! A read-only description of a whole command tree, from [`Command::outline`].
//!
//! Use it to generate a manual or a completion spec, or to test a program's conventions. It
//! contains the declared items, including hidden ones, but no built-in items such as `--help`.
//!
//! [`Command::outline`]: crate::Command::outline

mod read;

use std::ops::Bound;

pub use super::param::ParamKind;
pub(crate) use read::outline;
#[cfg(feature = "json")]
pub(crate) use read::{outline_metadata, outline_param};

/// The type of the values that a parameter takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ValueType {
    /// A `String`, an `OsString` or a [`Secret`](crate::Secret).
    Text,
    /// A primitive integer, or its `NonZero` form.
    Integer,
    /// An `f32` or an `f64`.
    Float,
    /// A `bool`.
    Boolean,
    /// A `PathBuf`.
    Path,
    /// Any other type, or a number or a boolean with a custom parser.
    Other,
}

fn borrow_bound(bound: &Bound<String>) -> Bound<&str> {
    bound.as_ref().map(String::as_str)
}

/// Defines a struct with private fields and a getter for each.
macro_rules! read_only {
    ($(#[$doc:meta])* $Name:ident {
        $($(#[$field_doc:meta])* $field:ident: $Held:ty as $Read:ty = $read:expr,)*
    }) => {
        $(#[$doc])*
        #[derive(Clone, Debug, PartialEq, Eq)]
        pub struct $Name {
            $($field: $Held,)*
        }

        impl $Name {$(
            $(#[$field_doc])*
            pub fn $field(&self) -> $Read {
                $read(&self.$field)
            }
        )*}
    };
}

read_only! {
    /// The program, or one of its subcommands.
    Outline {
        /// The command's name; empty for an external subcommand.
        name: String as &str = String::as_str,
        /// The command's aliases.
        aliases: Vec<Name> as &[Name] = Vec::as_slice,
        /// The description, dedented.
        help: String as &str = String::as_str,
        /// The summary that the parent's help shows instead of the start of the description.
        short_help: Option<String> as Option<&str> = Option::as_deref,
        /// The text at the end of the help page.
        epilog: String as &str = String::as_str,
        /// The version.
        version: Option<String> as Option<&str> = Option::as_deref,
        /// The title of the section that lists the command in its parent's help.
        section: Option<String> as Option<&str> = Option::as_deref,
        /// The deprecation note, possibly empty, if the command is deprecated.
        deprecation: Option<String> as Option<&str> = Option::as_deref,
        /// Whether the parent's help omits the command.
        is_hidden: bool as bool = bool::clone,
        /// Whether the command is selected when the command line names no subcommand.
        is_default: bool as bool = bool::clone,
        /// Whether the command matches any argument that names no other subcommand.
        is_external: bool as bool = bool::clone,
        /// Whether the command requires a subcommand.
        needs_subcommand: bool as bool = bool::clone,
        /// Whether several of the subcommands may follow each other, as a [chain](crate::Command::chain).
        is_chain: bool as bool = bool::clone,
        /// The parameters, in declaration order. A global option appears only in the outline of the
        /// command that declares it.
        params: Vec<ParamOutline> as &[ParamOutline] = Vec::as_slice,
        /// The option groups, in declaration order.
        groups: Vec<GroupOutline> as &[GroupOutline] = Vec::as_slice,
        /// All constraints, including those of groups, optional structs and alternatives.
        rules: Vec<RuleOutline> as &[RuleOutline] = Vec::as_slice,
        /// The titles of the subcommand sections, in display order.
        sections: Vec<String> as &[String] = Vec::as_slice,
        /// The subcommands, in declaration order.
        subcommands: Vec<Outline> as &[Outline] = Vec::as_slice,
    }
}

read_only! {
    /// A name of an option, or an alias of a subcommand or a choice.
    Name {
        /// The name, including its dashes.
        text: String as &str = String::as_str,
        /// Whether the name is accepted but never shown.
        is_hidden: bool as bool = bool::clone,
        /// Whether the name turns a flag off.
        is_off: bool as bool = bool::clone,
    }
}

read_only! {
    /// An option, a positional argument or a question.
    ParamOutline {
        /// The name used in messages and constraints: `--output`, `FILE`.
        label: String as &str = String::as_str,
        /// The kind of parameter.
        kind: ParamKind as ParamKind = ParamKind::clone,
        /// An option's names. Any other parameter has none.
        names: Vec<Name> as &[Name] = Vec::as_slice,
        /// The description, dedented.
        help: String as &str = String::as_str,
        /// The value's placeholder, if one was set.
        metavar: Option<String> as Option<&str> = Option::as_deref,
        /// The minimum number of arguments per occurrence; 0 if the value is optional.
        min_words: usize as usize = usize::clone,
        /// The maximum number of arguments per occurrence, if there is a limit.
        max_words: Option<usize> as Option<usize> = Option::clone,
        /// Whether all occurrences are collected into a list.
        is_multiple: bool as bool = bool::clone,
        /// Whether the parameter always needs a value and has no default.
        is_required: bool as bool = bool::clone,
        /// Whether subcommands accept the parameter too.
        is_global: bool as bool = bool::clone,
        /// Whether the parameter is hidden, directly or by its group.
        is_hidden: bool as bool = bool::clone,
        /// Whether the value is a secret.
        is_secret: bool as bool = bool::clone,
        /// The deprecation note, possibly empty, if the parameter is deprecated.
        deprecation: Option<String> as Option<&str> = Option::as_deref,
        /// The possible values; empty if there is no list or the parameter is secret.
        choices: Vec<ChoiceOutline> as &[ChoiceOutline] = Vec::as_slice,
        /// The type of each value. A map, a pair and a triple have one for each part.
        value_types: Vec<ValueType> as &[ValueType] = Vec::as_slice,
        /// The lower end of the [range](crate::Param::range).
        min_value: Bound<String> as Bound<&str> = borrow_bound,
        /// The upper end of the range.
        max_value: Bound<String> as Bound<&str> = borrow_bound,
        /// The text of each part of the default, unless that is computed or masked.
        default: Option<Vec<String>> as Option<&[String]> = Option::as_deref,
        /// The environment variables, including automatic ones, in descending precedence.
        env_names: Vec<String> as &[String] = Vec::as_slice,
    }
}

read_only! {
    /// A possible value of a parameter.
    ChoiceOutline {
        /// The text that selects the choice.
        name: String as &str = String::as_str,
        /// The choice's aliases.
        aliases: Vec<Name> as &[Name] = Vec::as_slice,
        /// The description, dedented.
        help: String as &str = String::as_str,
        /// Whether the choice is accepted but never shown.
        is_hidden: bool as bool = bool::clone,
    }
}

read_only! {
    /// An option group.
    GroupOutline {
        /// The title.
        title: String as &str = String::as_str,
        /// The description, dedented.
        help: String as &str = String::as_str,
        /// Whether help omits the group.
        is_hidden: bool as bool = bool::clone,
        /// The [labels](ParamOutline::label) of the members.
        params: Vec<String> as &[String] = Vec::as_slice,
        /// The constraint that help shows beside the title.
        rule: Option<RuleOutline> as Option<&RuleOutline> = Option::as_ref,
    }
}

read_only! {
    /// A constraint with its operands.
    RuleOutline {
        /// A human-readable description, such as `mutually exclusive`.
        description: String as &str = String::as_str,
        /// The [labels](ParamOutline::label) of the parameters among the operands, at any depth.
        params: Vec<String> as &[String] = Vec::as_slice,
        /// Whether help omits the description.
        is_hidden: bool as bool = bool::clone,
        /// The constraints among the operands.
        nested: Vec<RuleOutline> as &[RuleOutline] = Vec::as_slice,
    }
}
