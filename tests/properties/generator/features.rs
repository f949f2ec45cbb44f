//! Every feature that a command can have: one row each, with its probability and its builder call.

use std::collections::BTreeMap;
use std::path::PathBuf;

use argloom::types::Shape;
use argloom::*;

use super::declare::{ParamBuilder, UnstableSource};
use super::plan::Parameter;

/// How a parameter appears on the command line.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ParamKind {
    Switch,
    Named,
    Positional,
    /// A command has at most one variadic positional argument, and a trailing one comes last.
    List,
    TrailingList,
    AfterDashes,
    PromptOnly,
}

impl ParamKind {
    pub fn is_option(self) -> bool {
        matches!(self, ParamKind::Switch | ParamKind::Named)
    }

    pub fn is_positional(self) -> bool {
        !self.is_option() && self != ParamKind::PromptOnly
    }
}

/// The type of a parameter's values.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Type {
    Bool,
    Count,
    Text,
    Number,
    Path,
    /// `KEY=VALUE`.
    Entry,
}

/// The argument that terminates a list.
pub const TERMINATOR: &str = "end";

/// A delimiter of three bytes, of which `。` shares the first two.
pub const UNICODE_DELIMITER: char = '、';

macro_rules! forms {
    (|$with:ident| $($Form:ident: $weight:literal, $ParamKind:ident, $Type:ident,
        $min:literal..=$max:literal => $param:expr;)*) => {
        /// The kind and type of a parameter.
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub enum Form { $($Form),* }

        impl Form {
            pub const WEIGHTS: &[(Form, usize)] = &[$((Form::$Form, $weight)),*];

            pub fn kind(self) -> ParamKind {
                match self { $(Form::$Form => ParamKind::$ParamKind),* }
            }

            pub fn value_type(self) -> Type {
                match self { $(Form::$Form => Type::$Type),* }
            }

            /// The minimum and maximum number of values in one occurrence.
            pub fn arity(self) -> (usize, usize) {
                match self { $(Form::$Form => ($min, $max)),* }
            }

            pub(super) fn declare(self, $with: &mut ParamBuilder<'_>) {
                match self { $(Form::$Form => { let param = $param; $with.add(param) })* }
            }
        }
    };
}

forms! { |with|
    Flag:          10, Switch, Bool, 0..=0 => flag(with.names());
    OnOff:          5, Switch, Bool, 0..=0 => flag(with.on_off_names());
    OnByDefault:    2, Switch, Bool, 0..=0 => flag(with.on_off_names()).default(true);
    OptionalFlag:   2, Switch, Bool, 0..=0 => flag(with.names()).optional();
    ImpliedFlag:    3, Switch, Bool, 0..=0 => flag(with.names()).set_if(with.condition(), true);
    AbortOnDecline: 1, Switch, Bool, 0..=0 => flag(with.names()).prompt(with.question()).abort_on_decline();
    Counter:        3, Switch, Count, 0..=0 => counter::<u8>(with.names());

    Text:          14, Named, Text,   1..=1 => with.text();
    Required:       4, Named, Text,   1..=1 => with.text().required();
    Defaulted:      5, Named, Text,   1..=1 => with.text().default("a");
    Lazy:           2, Named, Number, 1..=1 => with.typed::<u8>().range(1..50).default_with(|| Ok(3));
    DefaultIf:      2, Named, Text,   1..=1 => with.text().default_if(with.condition(), "a");
    RequiredUnless: 1, Named, Text,   1..=1 => with.text().required().default_if(with.condition(), "b");
    Implied:        2, Named, Text,   1..=1 => with.text().set_if(with.condition(), "b");
    Derived:        3, Named, Text,   1..=1 => with.derived();
    MaybeDerived:   2, Named, Text,   1..=1 => with.maybe_derived();
    Pair:           2, Named, Number, 2..=2 => with.typed::<u8>().pair::<String>();
    Path:           2, Named, Path,   1..=1 => with.typed::<PathBuf>().default("logs");
    Paths:          1, Named, Path,   1..=1 => with.typed::<PathBuf>().multiple().required();
    Repeated:       4, Named, Text,   1..=1 => with.text().multiple();
    Delimited:      3, Named, Text,   1..=1 => with.text().multiple().delimiter(',');
    UnicodeList:    2, Named, Text,   1..=1 => with.text().multiple().delimiter(UNICODE_DELIMITER);
    DefaultList:    1, Named, Text,   1..=1 => with.text().multiple().default(["a", "b"]);
    Bare:           2, Named, Text,   0..=1 => with.text().bare_value("b");
    Detached:       2, Named, Number, 0..=1 => with.typed::<u8>().optional_value().detached();
    EqualsOnly:     2, Named, Text,   0..=1 => with.text().bare_value("a").equals_only();
    BoundedValues:       2, Named, Text,   0..=2 => with.text().words(0..=2).delimiter(',');
    Values:          3, Named, Text,   1..=3 => with.text().multiple().words(1..).optional();
    AnyValues:       1, Named, Text,   0..=2 => with.text().multiple().words(0..).optional();
    ValueLists:      2, Named, Text,   1..=3 => with.text().words(1..).multiple();
    Terminated:     2, Named, Text,   1..=3 => with.text().words(1..).dash_values().until(TERMINATOR).multiple();
    Map:            3, Named, Entry,  1..=1 => with.typed::<String>().entries::<BTreeMap<_, String>>();

    Argument:         8, Positional,   Text, 1..=1 => with.text();
    RequiredArgument: 5, Positional,   Text, 1..=1 => with.text().required();
    DefaultArgument:  2, Positional,   Text, 1..=1 => with.text().default("a");
    DashArgument:     1, Positional,   Text, 1..=1 => with.text().dash_values();
    Arguments:        5, List,         Text, 1..=3 => with.text().multiple();
    Trailing:         2, TrailingList, Text, 1..=3 => with.text().multiple().trailing();
    Wrapped:          2, TrailingList, Text, 1..=3 => with.text().multiple().dash_values();
    AfterDashes:      2, AfterDashes,  Text, 1..=3 => with.text().multiple().after_dashes();

    Question:       1, PromptOnly, Text,  1..=1 => question::<String>(with.question());
    Confirmation:   1, PromptOnly, Bool, 0..=0 => confirmation(with.question());
}

macro_rules! traits {
    (|$param:ident, $spec:ident| $($Trait:ident: $percent:literal, $applies:expr => $call:expr;)*) => {
        /// An attribute that a parameter of any form can have.
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub enum Trait { $($Trait),* }

        impl Trait {
            pub const PERCENTS: &[(Trait, usize)] = &[$((Trait::$Trait, $percent)),*];

            /// `spec` has the traits of the earlier rows.
            pub fn applies(self, $spec: &Parameter) -> bool {
                match self { $(Trait::$Trait => $applies),* }
            }

            pub(super) fn apply<T: 'static, V: Shape<T>>(
                self,
                $param: Param<T, V>,
                $spec: &Parameter,
            ) -> Param<T, V> {
                match self { $(Trait::$Trait => $call),* }
            }
        }
    };
}

traits! { |param, spec|
    Secret:          18, spec.takes_values() => param.secret();
    OrFile:          35, spec.has(Trait::Secret) && spec.is_option() && spec.shadow.is_none() => param.or_file();
    EnvVar:        50, spec.form.kind() != ParamKind::PromptOnly => param.env(spec.unprefixed(spec.env_var()));
    EmptyEnvVar:   15, spec.has(Trait::EnvVar) => param.allow_empty_env();
    SplitEnvVar:   30, spec.has(Trait::EnvVar) && matches!(spec.form, Form::Repeated | Form::Paths | Form::Values | Form::Arguments) => param.env_delimiter(' ');
    Prompt:          28, spec.form.kind() != ParamKind::PromptOnly => param.prompt(spec.question());
    PromptIfNeeded:  12, !spec.has_prompt() => param.prompt_if_needed(spec.question());
    Confirm:          6, spec.has_prompt() => param.confirm();
    HidesEnv:        10, spec.has(Trait::EnvVar) => param.hide_env_values(true);
    HidesDefault:     6, spec.takes_values() => param.hide_default_value(true);
    Global:          30, spec.is_option() => param.global();
    Hidden:          10, true => param.hidden();
    Heading:          8, true => param.heading("Tuning").display_order(0);
    FullHelp:         8, true => param.full_help(verbatim("One\n  two")).show_choices(false);
    Deprecated:       4, true => param.deprecated("");
    HiddenName:       8, spec.is_option() => param.hidden_names(spec.unprefixed(spec.hidden_name()));
    Repeats:          5, spec.is_option() => param.allow_repeats();
    Alone:            2, spec.form == Form::Flag => param.alone();
    NoConfig:         3, spec.is_option() => param.no_config();
    NoProjectConfig:  6, spec.is_option() => param.no_project_config();
    ProjectConfig:   20, spec.is_option() && !spec.has(Trait::NoProjectConfig) => param.project_config();
    AllowsNegatives:  4, spec.takes_values() => param.allow_negative_numbers();
    // `ParamBuilder::add` adds these, as they need the command or another's key.
    Prefixed:         8, spec.is_option() => param;
    Conflicts:        5, spec.related != spec.id => param;
    Requires:         4, spec.related != spec.id => param;
    Overrides:        4, spec.related != spec.id && spec.is_option() => param;
    ComputedPrompt:  30, spec.has_prompt() && spec.input != spec.id => param;
    // `ParamBuilder::text` adds these two, as they come before the form's own calls.
    Choices:         20, spec.form.value_type() == Type::Text && !spec.has(Trait::Secret) => param;
    ComputedChoices: 25, spec.has(Trait::Choices) => param;
}

macro_rules! settings {
    (|$cli:ident| $($Setting:ident: $program:literal, $subcommand:literal => $call:expr;)*) => {
        /// A setting of a command. The two percentages are for the root command and for a
        /// subcommand.
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub enum Setting { $($Setting),* }

        impl Setting {
            pub const PERCENTS: &[(Setting, [usize; 2])] =
                &[$((Setting::$Setting, [$program, $subcommand])),*];

            pub(super) fn apply(self, $cli: &mut Command) {
                match self { $(Setting::$Setting => _ = $call),* }
            }
        }
    };
}

settings! { |cli|
    CloupStyle:         25,  3 => cli.settings().help_style(HelpStyle::cloup());
    DashValues:         25,  3 => cli.settings().dash_values(true);
    Repeats:            50,  3 => cli.settings().allow_repeats(true);
    Prefixes:           20,  3 => cli.settings().match_prefixes(true);
    ResponseFiles:      15,  0 => cli.settings().response_files(true);
    ExtraArgs:         15, 15 => cli.allow_extra_args(true);
    IgnoreUnknown:       6,  6 => cli.ignore_unknown_options(true);
    OptionsFirst:        8,  8 => cli.allow_interspersed_args(false);
    NamesEndLists:      25,  0 => cli.settings().subcommands_end_lists(true);
    OptionalSubcommand: 60, 60 => cli.subcommand_optional(true);
    External:           10,  5 => cli.add(external_subcommand());
    ShowConstraints:          50,  0 => cli.settings().show_constraints(true).show_default(true);
    FlatHelp:           10, 10 => cli.flatten_help(true);
    Template:            8,  8 => cli.help_template("{usage}\n{options}\n{all-args}");
    CheckConstraints:         20,  0 => cli.settings().check_constraints_consistency(true);
    SourceWins:         40,  3 => cli.settings().stronger_source_wins(true);
    NoNegatives:        15,  0 => cli.settings().negative_numbers(false);
    Negatable:          20,  3 => cli.settings().negatable_flags(true);
    AutoEnvVars:      15,  0 => cli.settings().auto_envvar_prefix("TOOL");
    DefaultMap:          8,  8 => cli.settings().default_map(DefaultMap::new().value("p1x", "1"));
    UnstableSource:      5,  0 => cli.settings().config(UnstableSource::default());
    Toml:               50,  0 => enable_toml(cli);
    NoConfigFlag:       25,  0 => cli.add(no_config_flag());
    ReadsNoConfig:       0,  8 => cli.settings().reads_config(false);
    NoInputFlag:        25,  0 => cli.add(no_input_flag());
    InteractiveFlag:     5,  0 => cli.add(interactive_flag());
    OriginsFlag:        30,  0 => cli.add(origins_flag());
    JsonInterface:      10,  0 => cli.json_interface();
    RecordOrigins:      20,  0 => cli.settings().record_origins(true);
    PipedAnswers:       20,  3 => cli.settings().prompt_mode(PromptMode::Always);
    Profiles:           25,  0 => cli.add(option::<String>("--profile").config_profile("profiles").default("dev"));
    ColorOption:        20,  0 => cli.add(option::<ColorMode>("--color").global());
    Multicall:          20,  0 => cli.multicall(true);
    ShowReplay:         30,  0 => cli.show_replay();
}

fn enable_toml(cli: &mut Command) -> &mut Command {
    cli.toml_config("tool");
    cli
}
