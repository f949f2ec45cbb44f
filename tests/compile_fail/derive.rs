// Invalid uses of the derive. Each `const` shows that the struct is still usable despite the error.
use argloom::derive::*;
fn main() {}

mod misspelled_key {
    use super::*;
    #[derive(Parser)]
    struct Cli {
        #[arg(short)]
        known: bool,
        #[arg(lnog)] // error: write `long`
        field: String,
    }
    const _: fn() -> bool = || Cli::parse().known;
}

mod unknown_key {
    use super::*;
    #[derive(Parser)]
    struct Cli {
        #[arg(short)]
        known: bool,
        #[arg(long, frobnicate = 3)] // error: frobnicate
        field: String,
    }
    const _: fn() -> bool = || Cli::parse().known;
}

mod misspelled_builder_key {
    use super::*;
    #[derive(Parser)]
    struct Cli {
        #[arg(short)]
        known: bool,
        #[arg(long, promt = "Name")] // error: write `prompt`
        field: String,
    }
    const _: fn() -> bool = || Cli::parse().known;
}

mod key_without_a_value_after_equals {
    use super::*;
    #[derive(Parser)]
    struct Cli {
        #[arg(short)]
        known: bool,
        #[arg(long =)] // error: write a value after
        field: String,
    }
    const _: fn() -> bool = || Cli::parse().known;
}

mod keys_without_a_comma {
    use super::*;
    #[derive(Parser)]
    struct Cli {
        #[arg(short)]
        known: bool,
        #[arg(short long)] // error: write `,`
        field: String,
    }
    const _: fn() -> bool = || Cli::parse().known;
}

mod attribute_without_arguments {
    use super::*;
    #[derive(Parser)]
    struct Cli {
        #[arg(short)]
        known: bool,
        #[arg] // error: in brackets
        field: String,
    }
    const _: fn() -> bool = || Cli::parse().known;
}

mod key_without_a_value {
    use super::*;
    #[derive(Parser)]
    struct Cli {
        #[arg(short)]
        known: bool,
        #[arg(long, value_name)] // error: write a value
        field: String,
    }
    const _: fn() -> bool = || Cli::parse().known;
}

mod short_as_a_string {
    use super::*;
    #[derive(Parser)]
    struct Cli {
        #[arg(short)]
        known: bool,
        #[arg(short = "f")] // error: `short = 'f'`
        field: String,
    }
    const _: fn() -> bool = || Cli::parse().known;
}

mod long_with_dashes {
    use super::*;
    #[derive(Parser)]
    struct Cli {
        #[arg(short)]
        known: bool,
        #[arg(long = "--field")] // error: leave out the dashes
        field: String,
    }
    const _: fn() -> bool = || Cli::parse().known;
}

mod unsupported_key {
    use super::*;
    #[derive(Parser)]
    struct Cli {
        #[arg(short)]
        known: bool,
        #[arg(long, env_os = "NAME")] // error: write `env`
        field: String,
    }
    const _: fn() -> bool = || Cli::parse().known;
}

mod multiple_on_a_scalar {
    use super::*;
    #[derive(Parser)]
    struct Cli {
        #[arg(short)]
        known: bool,
        #[arg(long, multiple)] // error: `Vec<T>`
        field: String,
    }
    const _: fn() -> bool = || Cli::parse().known;
}

mod default_of_another_type {
    use super::*;
    #[derive(Parser)]
    struct Cli {
        #[arg(short)]
        known: bool,
        #[arg(long, default_value_t = "eighty")] // error: mismatched types
        field: u16,
    }
    const _: fn() -> bool = || Cli::parse().known;
}

mod default_value_as_an_integer {
    use super::*;
    #[derive(Parser)]
    struct Cli {
        #[arg(short)]
        known: bool,
        #[arg(long, default_value = 80)] // error: not a value that a user could type
        field: u16,
    }
    const _: fn() -> bool = || Cli::parse().known;
}

mod help_as_an_integer {
    use super::*;
    #[derive(Parser)]
    struct Cli {
        #[arg(short)]
        known: bool,
        #[arg(long, help = 3)] // error: is not a text
        field: String,
    }
    const _: fn() -> bool = || Cli::parse().known;
}

mod hide_as_a_string {
    use super::*;
    #[derive(Parser)]
    struct Cli {
        #[arg(short)]
        known: bool,
        #[arg(long, hide = "yes")] // error: mismatched types
        field: String,
    }
    const _: fn() -> bool = || Cli::parse().known;
}

mod value_parser_macro_of_another_type {
    use super::*;
    #[derive(Parser)]
    struct Cli {
        #[arg(short)]
        known: bool,
        #[arg(long, value_parser = value_parser!(u8))] // error: u16
        field: u16,
    }
    const _: fn() -> bool = || Cli::parse().known;
}

mod value_parser_function_of_another_type {
    use super::*;
    #[derive(Parser)]
    struct Cli {
        #[arg(short)]
        known: bool,
        #[arg(long, value_parser = str::parse::<u8>)] // error: u16
        field: u16,
    }
    const _: fn() -> bool = || Cli::parse().known;
}

mod default_from_an_unknown_field {
    use super::*;
    #[derive(Parser)]
    struct Cli {
        #[arg(short)]
        known: bool,
        #[arg(long, default_from(knwon, |_| 1))] // error: cannot find value `knwon`
        field: u16,
    }
    const _: fn() -> bool = || Cli::parse().known;
}

mod default_from_of_another_type {
    use super::*;
    #[derive(Parser)]
    struct Cli {
        #[arg(short)]
        known: bool,
        #[arg(long, default_from(known, |known: &u16| *known))] // error: mismatch
        field: u16,
    }
    const _: fn() -> bool = || Cli::parse().known;
}

mod index_on_an_option {
    use super::*;
    #[derive(Parser)]
    struct Cli {
        #[arg(short)]
        known: bool,
        #[arg(long, index = 1)] // error: remove `index`
        field: String,
    }
    const _: fn() -> bool = || Cli::parse().known;
}

mod skip_with_another_key {
    use super::*;
    #[derive(Parser)]
    struct Cli {
        #[arg(short)]
        known: bool,
        #[arg(skip, long)] // error: remove `long`
        field: String,
    }
    const _: fn() -> bool = || Cli::parse().known;
}

mod arg_key_in_a_command_attribute {
    use super::*;
    #[derive(Parser)]
    struct Cli {
        #[arg(short)]
        known: bool,
        #[command(long)] // error: write `#[arg(long)]`
        field: String,
    }
    const _: fn() -> bool = || Cli::parse().known;
}

mod misspelled_flatten {
    use super::*;
    #[derive(Args)]
    struct Part;
    #[derive(Parser)]
    struct Cli {
        #[arg(short)]
        known: bool,
        #[command(flaten)] // error: write `flatten`
        field: Part,
    }
    const _: fn() -> bool = || Cli::parse().known;
}

mod flatten_in_an_arg_attribute {
    use super::*;
    #[derive(Args)]
    struct Part;
    #[derive(Parser)]
    struct Cli {
        #[arg(short)]
        known: bool,
        #[arg(flatten)] // error: write `#[command(flatten)]`
        field: Part,
    }
    const _: fn() -> bool = || Cli::parse().known;
}

mod flatten_with_another_key {
    use super::*;
    #[derive(Args)]
    struct Part;
    #[derive(Parser)]
    struct Cli {
        #[arg(short)]
        known: bool,
        #[command(flatten, long)] // error: no attribute key `long` here
        field: Part,
    }
    const _: fn() -> bool = || Cli::parse().known;
}

mod positional_bool {
    use super::*;
    #[derive(Parser)]
    struct Cli {
        #[arg(short)]
        known: bool,
        field: bool, // error: write `#[arg(long)]` for a flag
    }
    const _: fn() -> bool = || Cli::parse().known;
}

mod duplicate_short_name {
    use super::*;
    #[derive(Parser)]
    struct Cli {
        #[arg(short)]
        known: bool,
        #[arg(short = 'k')]
        field: String, // error: `known` is called `-k` too
    }
    const _: fn() -> bool = || Cli::parse().known;
}

mod count_on_a_bool {
    use super::*;
    #[derive(Parser)]
    struct Cli {
        #[arg(short)]
        known: bool,
        #[arg(long, action = ArgAction::Count)]
        field: bool, // error: write an integer type
    }
    const _: fn() -> bool = || Cli::parse().known;
}

mod set_true_on_a_string {
    use super::*;
    #[derive(Parser)]
    struct Cli {
        #[arg(short)]
        known: bool,
        #[arg(long, action = ArgAction::SetTrue)]
        field: String, // error: write `bool`
    }
    const _: fn() -> bool = || Cli::parse().known;
}

mod unparsable_type {
    use super::*;
    struct Part;
    #[derive(Parser)]
    struct Cli {
        #[arg(short)]
        known: bool,
        #[arg(long)]
        field: Option<Part>, // error: cannot be read
    }
    const _: fn() -> bool = || Cli::parse().known;
}

mod flatten_without_args {
    use super::*;
    struct Part;
    #[derive(Parser)]
    struct Cli {
        #[arg(short)]
        known: bool,
        #[command(flatten)]
        field: Part, // error: does not declare any parameters
    }
    const _: fn() -> bool = || Cli::parse().known;
}

mod subcommand_on_a_struct {
    use super::*;
    #[derive(Args)]
    struct Part;
    #[derive(Parser)]
    struct Cli {
        #[arg(short)]
        known: bool,
        #[command(subcommand)]
        field: Part, // error: is not an enum of subcommands
    }
    const _: fn() -> bool = || Cli::parse().known;
}

mod subcommand_on_an_underived_enum {
    use super::*;
    enum Part {}
    #[derive(Parser)]
    struct Cli {
        #[arg(short)]
        known: bool,
        #[command(subcommand)]
        field: Option<Part>, // error: is not an enum of subcommands
    }
    const _: fn() -> bool = || Cli::parse().known;
}

mod default_without_display {
    use super::*;
    #[derive(Clone, ValueEnum)]
    enum Level { Low }
    #[derive(Parser)]
    struct Cli {
        #[arg(short)]
        known: bool,
        #[arg(long, default_value_t = Level::Low)] // error: cannot be shown
        field: Level,
    }
    const _: fn() -> bool = || Cli::parse().known;
}

mod misspelled_command_key {
    use super::*;
    #[derive(Parser)]
    #[command(verison)] // error: write `version`
    struct Cli {
        #[arg(short)]
        known: bool,
    }
    const _: fn() -> bool = || Cli::parse().known;
}

mod unsupported_mut_arg {
    use super::*;
    #[derive(Parser)]
    #[command(mut_arg("known", |arg| arg))] // error: on the field itself
    struct Cli {
        #[arg(short)]
        known: bool,
    }
    const _: fn() -> bool = || Cli::parse().known;
}

mod command_key_in_an_arg_attribute {
    use super::*;
    #[derive(Parser)]
    #[arg(version)] // error: write `#[command(version)]`
    struct Cli {
        #[arg(short)]
        known: bool,
    }
    const _: fn() -> bool = || Cli::parse().known;
}

mod unknown_rename_all_case {
    use super::*;
    #[derive(Parser)]
    #[command(rename_all = "shouting")] // error: "kebab-case"
    struct Cli {
        #[arg(short)]
        known: bool,
    }
    const _: fn() -> bool = || Cli::parse().known;
}

mod misspelled_group_key {
    use super::*;
    #[derive(Parser)]
    #[group(requierd = true)] // error: write `required`
    struct Cli {
        #[arg(short)]
        known: bool,
    }
    const _: fn() -> bool = || Cli::parse().known;
}

mod unknown_field_in_a_constraint {
    use super::*;
    #[derive(Parser)]
    #[command(constrain(argloom::require_one(), (known, unknown)))] // error: cannot find value `unknown`
    struct Cli {
        #[arg(short)]
        known: bool,
    }
    const _: fn() -> bool = || Cli::parse().known;
}

mod variant_with_two_unnamed_fields {
    use super::*;
    #[derive(Subcommand)]
    enum Action {
        Run,
        Copy(String, String), // error: give these fields names
    }
    #[derive(Parser)]
    struct Cli {
        #[arg(short)]
        known: bool,
        #[command(subcommand)]
        action: Action,
    }
    const _: fn() -> bool = || Cli::parse().known;
}

mod flatten_on_a_unit_variant {
    use super::*;
    #[derive(Subcommand)]
    enum Action {
        Run,
        #[command(flatten)] // error: a variant of one type
        Stop,
    }
    #[derive(Parser)]
    struct Cli {
        #[arg(short)]
        known: bool,
        #[command(subcommand)]
        action: Action,
    }
    const _: fn() -> bool = || Cli::parse().known;
}

mod variant_without_args {
    use super::*;
    #[derive(Subcommand)]
    enum Action {
        Run,
        Open(String), // error: does not declare any parameters
    }
    #[derive(Parser)]
    struct Cli {
        #[arg(short)]
        known: bool,
        #[command(subcommand)]
        action: Action,
    }
    const _: fn() -> bool = || Cli::parse().known;
}

mod external_subcommand_as_a_string {
    use super::*;
    #[derive(Subcommand)]
    enum Action {
        Run,
        #[command(external_subcommand)]
        Other(String), // error: cannot hold the arguments
    }
    #[derive(Parser)]
    struct Cli {
        #[arg(short)]
        known: bool,
        #[command(subcommand)]
        action: Action,
    }
    const _: fn() -> bool = || Cli::parse().known;
}

mod tuple_struct {
    use super::*;
    #[derive(Parser)]
    struct Pair(String, String); // error: give the fields names
    #[derive(Parser)]
    struct Cli {
        #[arg(short)]
        known: bool,
    }
    const _: fn() -> bool = || Cli::parse().known;
}

mod subcommand_derived_on_a_struct {
    use super::*;
    #[derive(Subcommand)]
    struct Run; // error: write `#[derive(Args)]`
    #[derive(Parser)]
    struct Cli {
        #[arg(short)]
        known: bool,
    }
    const _: fn() -> bool = || Cli::parse().known;
}

mod value_enum_with_a_field {
    use super::*;
    #[derive(Clone, ValueEnum)]
    enum Level {
        Low,
        Exactly(u8), // error: `#[value(skip)]`
    }
    #[derive(Parser)]
    struct Cli {
        #[arg(short)]
        known: bool,
    }
    const _: fn() -> bool = || Cli::parse().known;
}

mod value_enum_without_clone {
    use super::*;
    #[derive(ValueEnum)]
    enum Level { Low } // error: Clone
    #[derive(Parser)]
    struct Cli {
        #[arg(short)]
        known: bool,
    }
    const _: fn() -> bool = || Cli::parse().known;
}
