//! Asks for the flags with `abort_on_decline`, after every other prompt.

use super::Session;
use super::answer::Response;
use super::drafts::AnswerHistory;
use super::errors::build_answer_error;
use super::question::QuestionPlan;
use super::step::SessionStep;
use crate::error::{Error, ErrorKind, Fault, FaultKind};
use crate::i18n::{Message, messages};
use crate::key::index::ParamIndex;
use crate::model::hooks::{Hook, HookId};
use crate::model::{ParamKind, PromptMode};
use crate::prompt::{PromptIo, PromptState};
use crate::resolve::Engine;
use crate::text::ansi;

pub(crate) struct ConfirmationsHook {
    /// Asks the pending confirmations. Returns the step that the user went back to, if any.
    pub(super) ask:
        for<'a> fn(&mut Session<'_, '_, '_, 'a>) -> Result<Option<SessionStep<'a>>, Error>,
    /// Applies the confirmations, and returns the errors that remain.
    pub(super) finish: fn(&mut Engine<'_, '_>) -> Vec<Fault>,
}

impl Hook for ConfirmationsHook {
    const ID: HookId = HookId::Confirmations;
}

pub(crate) const CONFIRMATIONS: ConfirmationsHook =
    ConfirmationsHook { ask: ask_confirmations, finish: finish_confirmations };

/// How a confirmation ended, unless it aborted the parse.
enum ConfirmOutcome {
    Confirmed,
    Back,
    EndOfInput,
}

fn ask_confirmations<'a>(
    session: &mut Session<'_, '_, '_, 'a>,
) -> Result<Option<SessionStep<'a>>, Error> {
    let pending = session.engine.list_pending_confirmations();
    let is_disabled = session.engine.prompt_mode() == PromptMode::Never
        || session.engine.postpones_confirmations();
    if pending.is_empty() || is_disabled || !session.engine.is_ready_to_confirm() {
        return Ok(None);
    }
    if session.steps.is_empty() {
        session.engine.print_warnings();
    }
    // The screen position before each confirmation that is given so far.
    let mut marks = Vec::new();
    while let Some(&index) = pending.get(marks.len()) {
        let mark = session.dialog.mark();
        let can_go_back = !marks.is_empty() || session.can_go_back();
        match ask_confirmation(session, index, can_go_back)? {
            ConfirmOutcome::Confirmed => marks.push(mark),
            ConfirmOutcome::EndOfInput => break,
            ConfirmOutcome::Back => match marks.pop() {
                Some(previous) => session.dialog.rewind(previous),
                None => return session.pop_step().map(Some),
            },
        }
    }
    pending[..marks.len()].iter().for_each(|&index| session.engine.record_confirmation(index));
    // The session does this only if it has a step.
    if session.steps.is_empty() {
        session.engine.finish_prompting(&session.schedule.components);
    }
    Ok(None)
}

fn ask_confirmation(
    session: &mut Session<'_, '_, '_, '_>,
    index: ParamIndex,
    can_go_back: bool,
) -> Result<ConfirmOutcome, Error> {
    let Session { engine, dialog, .. } = session;
    let plan = QuestionPlan::for_confirmation(engine, index);
    let (mark, mut errors) = (dialog.mark(), Vec::new());
    let to_error = |message| {
        let fault = build_answer_error(message).with_param(plan.param.to_label());
        Error::new(ErrorKind::Usage, vec![fault])
    };
    let describe = |reason: &Message| messages::unreadable_answer(&plan.param.label(), reason);
    loop {
        let state = PromptState { can_go_back, errors, previous_answer: None };
        // No draft is kept: an earlier "yes" was given to a text that may have changed since.
        let response = dialog.ask(&plan, engine.values(), state, &mut AnswerHistory::default());
        // The flag's own parser is not used, since it may read any text as true.
        let reason = match response {
            Response::Tokens(tokens) if tokens[..] == ["yes"] => {
                return Ok(ConfirmOutcome::Confirmed);
            }
            Response::Tokens(tokens) if tokens[..] == ["no"] => return Err(Error::aborted()),
            Response::Empty | Response::Declined | Response::Aborted => {
                return Err(Error::aborted());
            }
            Response::Back => return Ok(ConfirmOutcome::Back),
            Response::EndOfInput => return Ok(ConfirmOutcome::EndOfInput),
            Response::Unreadable(reason) => return Err(to_error(describe(&reason))),
            Response::Rejected(reason) => reason,
            Response::Tokens(_) => {
                let reason =
                    messages::answer_yes_or_no(&messages::answer_yes(), &messages::answer_no());
                if dialog.is_interactive() { reason } else { describe(&reason) }
            }
        };
        if !dialog.is_interactive() {
            return Err(to_error(reason));
        }
        dialog.rewind(mark);
        errors = vec![reason];
    }
}

fn finish_confirmations(engine: &mut Engine<'_, '_>) -> Vec<Fault> {
    // Advice to pass the flag would be premature beside another error.
    if !engine.is_ready_to_confirm() {
        return engine.find_violations();
    }
    engine.apply_confirmations();
    let pending = engine.list_pending_confirmations();
    let can_ask = || PromptIo::open(engine.stack(), engine.host(), engine.prompt_mode()).is_some();
    if engine.postpones_confirmations() && !pending.is_empty() && can_ask() {
        engine.postpone_confirmation();
        return Vec::new();
    } else if engine.is_explaining() && can_ask() {
        pending.into_iter().for_each(|index| engine.defer_confirmation(index));
        return Vec::new();
    }
    pending.into_iter().map(|index| build_unconfirmed_error(engine, index)).collect()
}

fn build_unconfirmed_error(engine: &Engine<'_, '_>, index: ParamIndex) -> Fault {
    let param = engine.stack().param(index);
    if param.kind == ParamKind::Question {
        return engine.missing_value_error(index);
    }
    let mut message = messages::confirmation_needed(&param.label());
    if let Some(env_names) = engine.stack().format_env_names(index) {
        message.push(" ", &messages::also_from_variable(&ansi::escape(&env_names)));
    }
    Fault::new(FaultKind::MissingParameter, message).with_param(param.to_label())
}
