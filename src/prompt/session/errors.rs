//! Rephrases errors for a user who answered a question instead of typing an option.

use super::step::{SessionStep, StepSubject};
use crate::error::{Fault, FaultKind, Source};
use crate::i18n::{Message, messages};
use crate::key::index::ParamIndex;
use crate::model::CommandStack;
use crate::text::ansi;

/// The messages to display before asking `step` again. `None` if asking again cannot help.
pub(super) fn format_errors(
    stack: &CommandStack,
    completed: &[SessionStep<'_>],
    step: &SessionStep<'_>,
    errors: &[Fault],
) -> Option<Vec<Message>> {
    let own = match step.subject {
        StepSubject::Param(index) => Some(index),
        StepSubject::Alternatives(_) | StepSubject::Checklist(..) => step.resolved,
    };
    // A parameter that was not prompted for keeps its option name.
    let was_asked = |index: ParamIndex, error: &Fault| {
        own == Some(index)
            || completed.iter().any(|step| step.resolved == Some(index))
            || (error.params.len() == 1 && error.involves_param(stack.id_of(index)))
    };
    let mut formatted = Vec::new();
    for error in errors {
        let is_own = own.is_some_and(|index| error.involves_param(stack.id_of(index)));
        let title = |text: &str| {
            let asked = stack.indices().filter(|&index| was_asked(index, error));
            let mut params = asked.map(|index| stack.param(index));
            let param = params.find(|it| *it.label() == *text || *it.full_label() == *text)?;
            param.prompt()?.text.as_deref().map(format_prompt_title)
        };
        let is_answer =
            error.kind == FaultKind::InvalidValue && error.source == Some(Source::Prompt);
        formatted.push(match (error.kind, error.message.reason()) {
            (FaultKind::SourceFailed, _) if !is_own => return None,
            (FaultKind::MissingParameter, _) if is_own => messages::answer_needed(),
            (_, Some(reason)) if is_own && is_answer => match &error.token {
                Some(token) => messages::invalid_answer(&ansi::escape_input(token), reason),
                None => messages::invalid_answer_unshown(reason),
            },
            _ => error.message.replace_texts(&title),
        });
    }
    Some(formatted)
}

/// The last line of the prompt text, used as the parameter's name.
pub(super) fn format_prompt_title(text: &str) -> String {
    ansi::escape(&ansi::strip_styles(text.rsplit('\n').next().unwrap_or_default()))
}

/// The error for an answer that cannot be read or is not valid.
pub(super) fn build_answer_error(message: Message) -> Fault {
    Fault::new(FaultKind::InvalidValue, message).with_source(Source::Prompt)
}
