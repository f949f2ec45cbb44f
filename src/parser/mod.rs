//! Tokenizes command-line arguments, and matches them to an ordered list of occurrences.
//!
//! This module converts no values, and only response files do I/O. An error never stops the match,
//! so `--help` works in any position and every independent error is reported.

mod chain;
mod cursor;
mod lookup;
mod matcher;
mod option_values;
mod options;
mod overrides;
mod parsed_args;
mod positionals;
mod response_files;
mod secrecy;
mod subcommands;
mod suggestions;
mod tokenizer;

pub(crate) use chain::{LinksHook, MAX_LINKS, MatchedLink, match_links};
pub(crate) use cursor::{CursorContext, match_to_cursor};
pub(crate) use lookup::{AcceptedName, HELP_COMMAND, NameLookup, NameTarget};
#[cfg(feature = "json")]
pub(crate) use matcher::JsonHook;
pub(crate) use matcher::{MatchMode, Matcher, match_args};
pub(crate) use parsed_args::{
    ExpectedValue, FileLine, NameLength, Occurrence, OccurrenceStatus, OutputRequest, ParsedArgs,
    RawValues, TokenRole,
};
pub(crate) use response_files::expand_response_file;
pub(crate) use secrecy::{Secrecy, TokenOutcome, find_secret_option_in};
#[cfg(feature = "json")]
pub(crate) use secrecy::{measure_safe_prefix, redact_token};
#[cfg(feature = "completion")]
pub(crate) use subcommands::is_option_for_default;
pub(crate) use subcommands::match_subcommands;
pub(crate) use tokenizer::is_positional_token;
