//! Command-line syntax, subcommands and response files.

mod command_line;
mod dash_prefixed_arguments;
mod default_subcommand;
mod hints;
mod misplaced_secrets;
mod multicall;
mod optional_syntax;
mod released;
mod response_files;
mod routing;
mod subcommands;
