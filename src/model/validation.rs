//! Definition errors that every build rejects, before any argument is parsed.

use super::{Command, ParamKind, ParamSpec, SubcommandKind, SubcommandYield};
use crate::i18n::{Message, messages};
use crate::value::Arity;

/// A definition error: its message constructor, and the offending name.
pub(crate) struct DefinitionError<'a>(pub(crate) fn(&str) -> Message, pub(super) &'a str);

impl DefinitionError<'_> {
    pub(crate) fn message(&self) -> Message {
        self.0(self.1)
    }
}

pub(crate) fn check(command: &Command) -> Result<(), DefinitionError<'_>> {
    let mut has_list = false;
    for param in &command.params {
        let reject = |message: fn(&str) -> Message| DefinitionError(message, &param.name);
        check_param(param).map_err(reject)?;
        #[cfg(feature = "toml")]
        if let Some(profile) = &*param.sources.profile {
            (profile.check)(command, param, &profile.table).map_err(reject)?;
        }
        let is_list = param.is_list_positional() && !param.syntax.after_dashes;
        if is_list && has_list {
            return Err(reject(messages::two_variadics));
        }
        has_list |= is_list;
    }
    check_syntax(command)?;
    check_subcommands(command)
}

fn check_param(param: &ParamSpec) -> Result<(), fn(&str) -> Message> {
    if param.is_option() {
        let named = param.names.iter().any(|name| !name.negated && !name.hidden);
        if !named || !param.names.iter().all(|name| name.is_option()) {
            return Err(messages::bad_option_name);
        }
        if param.kind != ParamKind::Flag && param.names.iter().any(|name| name.negated) {
            return Err(messages::off_names_need_flag);
        }
    }
    match param.kind {
        ParamKind::Flag | ParamKind::Counter
            if param.syntax.bare_value.is_some()
                || param.value.delimiter.is_some()
                || !param.value.reader.choices.is_empty()
                || param.value.reader.is_compound()
                || param.value.arity == Arity::Many =>
        {
            Err(messages::takes_no_settings)
        }
        ParamKind::Argument | ParamKind::Question
            if param.scope.global || param.syntax.bare_value.is_some() =>
        {
            Err(messages::only_options)
        }
        ParamKind::Argument if matches!(param.name.as_bytes(), [] | [b'-', ..]) => {
            Err(messages::bad_command_name)
        }
        _ => Ok(()),
    }
}

/// Checks the parameters whose [syntax](super::ParamSyntax) is customized.
fn check_syntax(command: &Command) -> Result<(), DefinitionError<'_>> {
    let mut trailing: Option<&ParamSpec> = None;
    let mut has_after_dashes = false;
    for param in &command.params {
        let reject = |message: fn(&str) -> Message| DefinitionError(message, &param.name);
        if param.syntax.customized {
            check_param_syntax(param).map_err(reject)?;
        }
        if param.kind != ParamKind::Argument {
            continue;
        } else if has_after_dashes {
            return Err(reject(messages::follows_after_dashes));
        } else if param.syntax.after_dashes {
            has_after_dashes = true;
        } else if let Some(list) = trailing {
            return Err(DefinitionError(messages::trailing_not_last, &list.name));
        }
        trailing = Some(&**param).filter(|param| param.is_trailing());
    }
    Ok(())
}

fn check_param_syntax(param: &ParamSpec) -> Result<(), fn(&str) -> Message> {
    let syntax = &param.syntax;
    let (option, argument) = (param.kind == ParamKind::Option, param.kind == ParamKind::Argument);
    let has_value_syntax = syntax.terminator.is_some()
        || syntax.optional_value
        || syntax.detached
        || syntax.equals_only;
    Err(if has_value_syntax && !option {
        messages::only_valued_options
    } else if (syntax.trailing || syntax.after_dashes) && !argument {
        messages::only_arguments
    } else if (syntax.dash_values || syntax.token_count.is_some()) && !option && !argument {
        messages::takes_no_words
    } else if !param.is_option() && (syntax.allow_repeats || !param.names.is_empty()) {
        messages::has_no_option_name
    } else if syntax.token_count.is_some_and(|range| range.max == 0 || range.min > range.max) {
        messages::empty_word_range
    } else if syntax.token_count.is_some() && argument && param.value.arity == Arity::Many {
        messages::argument_repeats
    } else if syntax.terminator.is_some() && syntax.token_count.is_none() {
        messages::until_needs_words
    } else if syntax.optional_value && param.syntax.bare_value.is_some() {
        messages::two_optional_values
    } else if syntax.detached && (syntax.equals_only || !param.value_is_optional()) {
        messages::detached_needs_optional
    } else if syntax.equals_only && param.tokens_per_occurrence().min > 1 {
        messages::equals_gives_one_word
    } else if syntax.trailing && (syntax.after_dashes || !param.is_list_positional()) {
        messages::trailing_needs_list
    } else {
        return Ok(());
    })
}

fn check_subcommands(command: &Command) -> Result<(), DefinitionError<'_>> {
    let must_yield = command.yielded == Some(SubcommandYield::Required);
    let has_default = || command.find_subcommand_by_kind(SubcommandKind::Default).is_some();
    let may_omit = || command.subcommand_optional && !has_default();
    if must_yield && (command.subcommands.is_empty() || may_omit()) {
        return Err(DefinitionError(messages::may_not_yield, &command.metadata.name));
    }
    let (mut defaults, mut externals) = (0, 0);
    for entry in &command.subcommands {
        let name = &*entry.metadata.name;
        if must_yield && !entry.yields {
            return Err(DefinitionError(messages::yields_nothing, name));
        }
        defaults += usize::from(entry.kind == SubcommandKind::Default);
        externals += usize::from(entry.kind == SubcommandKind::External);
        if defaults > 1 || externals > 1 {
            return Err(DefinitionError(messages::two_fallbacks, &command.metadata.name));
        }
    }
    Ok(())
}
