//! The method call that each attribute key expands to. A key that is in no table calls the method
//! of the same name, and `unknown_keys` reports it if there is none. `analyze` handles the keys
//! that decide a field's role, such as `flatten` and `action`.

/// The receiver of a call.
#[derive(Clone, Copy, PartialEq)]
pub enum Target {
    /// A `Param` that still parses single tokens, so that a validator applies to each token.
    Item,
    /// A `Param` that has the field's shape, which a default requires.
    Shaped,
    /// A `Subcommand`: the metadata that a parent has without defining the subcommand.
    Metadata,
    /// A `Command`, before its fields are declared.
    BeforeFields,
    Command,
    Settings,
    ArgGroup,
    /// A `Nest`, or a struct's help section.
    Nest,
    /// A flattened field's enabling condition, which is set once every field is declared.
    Condition,
    PossibleValue,
}

/// How a key's value becomes a method's arguments.
#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    /// Passed unchanged.
    Values,
    /// Passed unchanged. Fields may be used in place of their ids.
    Ids,
    /// Passed unchanged. A key without a value means `true`.
    Boolean,
    /// A boolean, negated.
    Negated,
    /// A boolean that says whether to call a method with no arguments.
    Switch,
    /// The value selects the method, which takes no arguments.
    Nothing,
    /// A string whose line breaks are preserved, or `None`.
    Text,
    /// A string. A key without a value reads this Cargo environment variable.
    Cargo(&'static str),
    /// A long name, which is prefixed with `--`.
    Long,
    /// A short name, which is prefixed with `-`.
    Short,
    /// A list of names, each of which gets this prefix.
    Each(&'static str),
    /// The method is a free function that returns a predefined parameter to add.
    AddsParam,
    /// A closure that receives the command.
    Closure,
    /// A function of the value, or of what the value dereferences to.
    Validator,
    /// Arguments of a builder method that clap lacks. They may refer to fields.
    Builder,
}

pub enum Mapping {
    Call(Target, &'static str, Form),
    /// The method has the key's name.
    Same(Target, Form),
    /// The key is unsupported. The string says what to write instead.
    Unsupported(&'static str),
}

use Form::*;
use Mapping::*;
use Target::*;

/// The keys that one attribute accepts in one position.
pub struct Table {
    /// Space-separated keys, with their common mapping.
    pub rows: &'static [(&'static str, Mapping)],
    /// The keys that `analyze` handles without a row.
    pub special: &'static str,
    /// The receiver for any other key, or `None` if other keys are errors.
    pub rest: Option<Target>,
}

pub const ARG: Table = Table {
    special: "id name short long help long_help verbatim_doc_comment action num_args required index \
        value_parser value_enum value_name default_value default_values default_value_t \
        default_values_t default_missing_value default_missing_values skip rename_all \
        from_global",
    rest: Some(Item),
    rows: &[
        ("long visible_alias", Call(Item, "visible_name", Long)),
        ("short visible_short_alias", Call(Item, "visible_name", Short)),
        ("alias", Call(Item, "hidden_name", Long)),
        ("short_alias", Call(Item, "hidden_name", Short)),
        ("off", Call(Item, "negated_name", Long)),
        ("env_alias", Call(Item, "env", Values)),
        ("value_name", Call(Item, "metavar", Values)),
        ("env env_delimiter display_order value_names value_delimiter", Same(Item, Values)),
        ("question", Same(Item, Values)),
        (
            "conflicts_with conflicts_with_all overrides_with overrides_with_all \
             requires requires_all requires_if requires_ifs default_value_if default_value_ifs \
             required_if_eq required_if_eq_any required_if_eq_all \
             required_unless_present required_unless_present_any required_unless_present_all",
            Same(Item, Ids),
        ),
        ("group groups help_heading value_hint", Same(Item, Values)),
        ("global ignore_case allow_negative_numbers hidden secret confirm", Same(Item, Switch)),
        ("allow_empty_env abort_on_decline", Same(Item, Switch)),
        ("hide", Call(Item, "hidden", Switch)),
        ("visible_aliases", Call(Item, "each_visible_name", Each("--"))),
        ("visible_short_aliases", Call(Item, "each_visible_name", Each("-"))),
        ("aliases", Call(Item, "each_hidden_name", Each("--"))),
        ("short_aliases", Call(Item, "each_hidden_name", Each("-"))),
        ("value_terminator", Call(Item, "until", Values)),
        ("require_equals", Call(Item, "equals_only", Switch)),
        ("allow_hyphen_values", Call(Item, "dash_values", Switch)),
        ("last raw", Call(Item, "after_dashes", Switch)),
        ("trailing_var_arg", Call(Item, "trailing", Switch)),
        ("hide_short_help", Call(Item, "full_help_only", Switch)),
        ("next_line_help", Same(Item, Boolean)),
        ("hide_possible_values", Call(Item, "show_choices", Negated)),
        ("hide_env", Call(Item, "show_env", Negated)),
        ("exclusive hide_default_value hide_env_values use_value_delimiter", Same(Item, Boolean)),
        ("show_default show_env show_choices", Same(Item, Boolean)),
        ("prompt prompt_if_needed range choices exists directory", Same(Item, Builder)),
        ("validate", Same(Item, Validator)),
        ("complete_with config_key no_config project_config", Same(Item, Builder)),
        ("no_project_config deprecated or_file prompt_from", Same(Item, Builder)),
        ("enabled_if", Same(Item, Builder)),
        (
            "after_dashes allow_dash allow_repeats alone alone_except bare_value \
             config_profile dash_values delimiter detached editor equals_only file full_help \
             full_help_only heading hidden_names mask metavar prints show_default_as trailing \
             until",
            Same(Item, Builder),
        ),
        (DEFAULTS, Same(Shaped, Builder)),
        ("default_if maybe_default_from set_if choices_from", Same(Shaped, Builder)),
        ("add", Call(Item, "add_completer", Values)),
        ("hide_long_help", Unsupported("write `hide = true`, or leave it on both pages")),
        ("env_os", Unsupported("write `env`")),
        (
            "default_values_if default_values_ifs default_value_if_os default_value_ifs_os",
            Unsupported("write `default_value_if`, or `default_if(is_set(field), values)`"),
        ),
        (
            "takes_value multiple_values min_values max_values words nargs",
            Unsupported("write `num_args`"),
        ),
        ("possible_values possible_value", Unsupported("write `value_parser = [\"a\", \"b\"]`")),
        ("parse validator", Unsupported("write `value_parser = function`")),
        ("arg_enum", Unsupported("write `value_enum`")),
        (
            "multiple multiple_occurrences optional optional_value pair triple array entries",
            Unsupported(
                "it follows from the field's type: `Vec<T>`, `Option<T>`, `Option<Option<T>>`, \
                 a tuple, an array or a map",
            ),
        ),
    ],
};

/// The builder's keys after which a field always has a value.
pub const DEFAULTS: &str = "default default_text default_with default_from default_text_from";

/// The builder keys that always refer to other fields. The fields are in scope even before the
/// value names one, so that an IDE and the compiler can suggest them.
pub const FIELD_REFERENCING: &str = "default_from maybe_default_from default_text_from default_if set_if \
    choices_from prompt_from alone_except enabled_if constrain config_from define";

pub const COMMAND: Table = Table {
    special: "name about long_about verbatim_doc_comment rename_all rename_all_env \
        no_binary_name flatten subcommand external_subcommand skip",
    rest: Some(Command),
    rows: &[
        ("alias", Call(Metadata, "hidden_alias", Values)),
        ("visible_alias", Call(Metadata, "alias", Values)),
        ("hide hidden", Call(Metadata, "hidden", Switch)),
        ("aliases", Call(Metadata, "each_hidden_alias", Each(""))),
        ("visible_aliases", Call(Metadata, "each_alias", Each(""))),
        ("display_order", Same(Metadata, Values)),
        ("long_flag visible_long_flag_alias", Call(Metadata, "alias", Long)),
        ("short_flag visible_short_flag_alias", Call(Metadata, "alias", Short)),
        ("long_flag_alias", Call(Metadata, "hidden_alias", Long)),
        ("short_flag_alias", Call(Metadata, "hidden_alias", Short)),
        ("visible_long_flag_aliases", Call(Metadata, "each_alias", Each("--"))),
        ("visible_short_flag_aliases", Call(Metadata, "each_alias", Each("-"))),
        ("long_flag_aliases", Call(Metadata, "each_hidden_alias", Each("--"))),
        ("short_flag_aliases", Call(Metadata, "each_hidden_alias", Each("-"))),
        ("help full_help short_help hidden_alias section deprecated", Same(Metadata, Values)),
        ("default", Same(Metadata, Switch)),
        ("next_help_heading next_display_order", Same(BeforeFields, Values)),
        ("version", Same(Command, Cargo("CARGO_PKG_VERSION"))),
        ("author", Same(Command, Cargo("CARGO_PKG_AUTHORS"))),
        ("display_name override_usage", Same(Command, Values)),
        ("help_template", Call(Command, "set_help_template", Values)),
        ("subcommand_help_heading subcommand_value_name", Same(Command, Values)),
        ("bin_name", Call(Command, "set_bin_name", Values)),
        ("long_version", Call(Command, "full_version", Values)),
        ("before_help", Call(Command, "prolog", Text)),
        ("after_help", Call(Command, "epilog", Text)),
        ("after_long_help", Call(Command, "full_epilog", Text)),
        ("group", Call(Command, "arg_group", Ids)),
        ("groups", Call(Command, "arg_groups", Ids)),
        (
            "subcommand_required args_conflicts_with_subcommands subcommand_negates_reqs \
             subcommand_precedence_over_arg trailing_var_arg allow_hyphen_values \
             allow_negative_numbers propagate_version help_expected flatten_help multicall defer no_args_is_help \
             arg_required_else_help allow_extra_args allow_interspersed_args ignore_unknown_options",
            Same(Command, Boolean),
        ),
        ("no_input_flag no_config_flag origins_flag interactive_flag", Same(Command, AddsParam)),
        ("constrain completion json_interface toml_config show_replay", Same(Command, Builder)),
        (
            "alone_except completion_option_hidden completion_option_names config_from \
             default_from default_if default_text_from epilog format_help full_epilog \
             full_version maybe_default_from next_heading prolog set_if state \
             subcommand_optional toml_file usage usage_args validate",
            Same(Command, Builder),
        ),
        ("define", Same(Command, Closure)),
        ("color styles term_width max_term_width", Same(Settings, Values)),
        ("args_override_self", Call(Settings, "allow_repeats", Boolean)),
        ("infer_subcommands infer_long_args", Same(Settings, Boolean)),
        ("hide_possible_values", Call(Settings, "show_choices", Negated)),
        ("disable_help_subcommand", Call(Settings, "help_subcommand", Negated)),
        ("disable_help_flag disable_version_flag disable_colored_help", Same(Settings, Boolean)),
        ("next_line_help", Same(Settings, Boolean)),
        (SWITCHES, Same(Settings, Boolean)),
        (
            "auto_envvar_prefix catalogue config default_map formatter help_option_names help_style \
             normalize_tokens prompt_mode theme unknown_config_keys version_option_names",
            Same(Settings, Values),
        ),
        ("mut_arg mut_args", Unsupported("write the attribute keys on the field itself")),
        (
            "mut_group",
            Unsupported("write the attribute keys in `#[group(..)]`, or on the `ArgGroup`"),
        ),
        (
            "mut_subcommand mut_subcommands",
            Unsupported("write the attribute keys on the variant itself"),
        ),
        ("arg args add", Unsupported("declare a field, or write `define = |cli| cli.add(..)`")),
        ("subcommands", Unsupported("declare a field with `#[command(subcommand)]`")),
        (
            "allow_external_subcommands external_subcommand_value_parser",
            Unsupported("declare a variant with `#[command(external_subcommand)]`"),
        ),
        ("ignore_errors", Unsupported("to read a line leniently, call `Cli::command().peek()`")),
        ("before_long_help", Unsupported("write `before_help`")),
        ("override_help", Unsupported("write `help_template`, or `format_help = |page, out| ..`")),
        ("dont_collapse_args_in_usage", Unsupported("remove it: usage always names each argument")),
        ("allow_missing_positional", Unsupported("remove it: required arguments are filled first")),
        ("dont_delimit_trailing_values", Unsupported("leave `value_delimiter` off the last field")),
        (
            "setting global_setting",
            Unsupported("write the attribute key that has the setting's name"),
        ),
    ],
};

/// The methods of `Settings` that take a `bool`, and that `Command` does not have too.
const SWITCHES: &str = "align_option_groups align_sections allow_repeats brief_help \
    check_constraints_consistency dash_values help_subcommand match_prefixes negatable_flags \
    negative_numbers normalize_choices reads_config record_origins response_files \
    show_constraints show_choices show_default show_env show_subcommand_aliases \
    stronger_source_wins subcommands_end_lists summary_full_stop";

pub const GROUP: Table = Table {
    special: "id skip title tag",
    rest: None,
    rows: &[
        ("required multiple", Same(ArgGroup, Boolean)),
        ("arg args requires requires_all conflicts_with conflicts_with_all", Same(ArgGroup, Ids)),
        ("constraint help prefix hidden", Same(Nest, Builder)),
        ("global", Same(Nest, Switch)),
        ("constrain", Same(Command, Builder)),
    ],
};

/// The keys that may accompany `flatten` or `subcommand`.
pub const NEST: Table = Table {
    special: "title",
    rest: None,
    rows: &[
        ("next_help_heading next_display_order", Same(BeforeFields, Values)),
        ("constraint help prefix hidden", Same(Nest, Builder)),
        ("global", Same(Nest, Switch)),
        ("enabled_if", Same(Condition, Builder)),
    ],
};

pub const VALUE: Table = Table {
    special: "name skip rename_all verbatim_doc_comment",
    rest: None,
    rows: &[
        ("alias aliases help label", Same(PossibleValue, Values)),
        ("hide", Same(PossibleValue, Boolean)),
    ],
};

/// Whether `key` is one of the space-separated `names`.
pub fn contains_name(names: &str, key: &str) -> bool {
    // A proc macro is built unoptimized, but `contains` is precompiled, so that test goes first.
    names.contains(key) && names.split(' ').any(|name| name == key)
}

impl Table {
    pub fn mapping(&self, key: &str) -> Option<&'static Mapping> {
        self.rows.iter().find(|(names, _)| contains_name(names, key)).map(|(_, mapping)| mapping)
    }

    pub fn supported(&self) -> impl Iterator<Item = &'static str> {
        let rows = self.rows.iter().filter(|(_, mapping)| !matches!(mapping, Unsupported(_)));
        rows.map(|(names, _)| *names).chain([self.special]).flat_map(|names| names.split(' '))
    }

    /// The supported key at an edit distance of one from `key`.
    pub fn find_similar(&self, key: &str) -> Option<&'static str> {
        self.supported().find(|known| count_edits(known, key) == 1)
    }

    /// The supported key that is nearest to `key`: one within a third of its length in edits, or
    /// else one that differs by whole words at an end, as `default_value` does from `value`.
    pub fn find_nearest(&self, key: &str) -> Option<&'static str> {
        let extends = |long: &str, short: &str| {
            long.starts_with(&format!("{short}_")) || long.ends_with(&format!("_{short}"))
        };
        let with_distance = self.supported().map(|known| (count_edits(known, key), known));
        let near = with_distance.filter(|&(distance, known)| {
            distance <= key.len() / 3 || extends(known, key) || extends(key, known)
        });
        near.min_by_key(|&(distance, _)| distance).map(|(_, known)| known)
    }
}

/// The number of insertions, deletions, substitutions and transpositions between `a` and `b`.
fn count_edits(a: &str, b: &str) -> usize {
    let (a, b) = (a.as_bytes(), b.as_bytes());
    // `edits[i][j]` is the distance between `a[..i]` and `b[..j]`.
    let mut edits: Vec<Vec<usize>> = (0..=a.len()).map(|i| (i..=i + b.len()).collect()).collect();
    for i in 0..a.len() {
        for j in 0..b.len() {
            let substituted = edits[i][j] + usize::from(a[i] != b[j]);
            let mut count = substituted.min(edits[i][j + 1] + 1).min(edits[i + 1][j] + 1);
            if i > 0 && j > 0 && (a[i], a[i - 1]) == (b[j - 1], b[j]) {
                count = count.min(edits[i - 1][j - 1] + 1);
            }
            edits[i + 1][j + 1] = count;
        }
    }
    edits[a.len()][b.len()]
}
