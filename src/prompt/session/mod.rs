//! The prompt session, which asks for missing values one step at a time.
//!
//! [`planner`] selects the next parameter of one connected component, and [`schedule`] the next
//! component. [`question`] computes the allowed answers, and [`dialog`] asks the user.
//!
//! A step that is rejected, or that the user goes back to, is undone, and the engine recomputes
//! whatever depended on it. The engine owns the values: a session only tells it which prompts are
//! open, and what was answered.

mod alternatives;
mod answer;
mod confirmation;
mod dialog;
mod drafts;
mod editing;
mod errors;
mod list;
mod planner;
mod question;
mod schedule;
mod step;
mod unsatisfiable;
pub(crate) mod wizard;

use std::rc::Rc;

use super::{Menu, MenuAnswer, PromptIo, PromptState};
use crate::error::{Error, ErrorKind, Fault, FaultKind};
use crate::i18n::{Message, messages};
use crate::key::index::ParamIndex;
use crate::resolve::{Engine, PromptStatus};
use crate::solver::cdcl::Verdict;
use crate::solver::circuit::Lit;
use crate::value::Tokens;
use alternatives::{AlternativesMenu, Branch};
use answer::Response;
pub(crate) use confirmation::CONFIRMATIONS;
use confirmation::ConfirmationsHook;
use dialog::Dialog;
use drafts::{AnswerHistory, Drafts};
use planner::{Planner, UnneededPrompts};
use question::QuestionPlan;
use schedule::Schedule;
use step::{SessionStep, StepSubject};

/// Asks the open prompts, and returns the remaining errors.
pub(crate) fn run_session(engine: &mut Engine<'_, '_>) -> Result<Vec<Fault>, Error> {
    let prompts = engine.unresolved_prompts();
    let has_confirmations = engine.stack().hooks().get::<ConfirmationsHook>().is_some();
    let io = match prompts[..] {
        [] if !has_confirmations => None,
        _ => PromptIo::open(engine.stack(), engine.host(), engine.prompt_mode()),
    };
    engine.start_prompting(if io.is_some() { &prompts } else { &[] });
    match io.filter(|_| has_confirmations || !engine.open_prompts().is_empty()) {
        Some(io) => ask_unless_failed(engine, &mut |engine| {
            Session::new(engine, &mut Dialog::new(&io), None).run()
        }),
        None => Ok(finish_session(engine, Vec::new())),
    }
}

type AskFn<'f> = &'f mut dyn FnMut(&mut Engine<'_, '_>) -> Result<Vec<Fault>, Error>;

/// Calls `ask` if some answers could make the parse succeed. Returns the remaining errors.
fn ask_unless_failed(engine: &mut Engine<'_, '_>, ask: AskFn<'_>) -> Result<Vec<Fault>, Error> {
    let fatal_errors = if engine.has_failed() || !engine.list_faults().is_empty() {
        Vec::new()
    } else if !engine.build_problem().allows(Lit::TRUE) {
        unsatisfiable::explain_unsatisfiable(engine)
    } else if engine.is_explaining() {
        find_initial_errors(engine)
    } else {
        ask(engine)?
    };
    Ok(finish_session(engine, fatal_errors))
}

/// Returns `fatal_errors`, or if there are none, the errors in the final values.
fn finish_session(engine: &mut Engine<'_, '_>, fatal_errors: Vec<Fault>) -> Vec<Fault> {
    engine.unfocus();
    if fatal_errors.is_empty() {
        return match engine.stack().hooks().get::<ConfirmationsHook>() {
            Some(hook) => (hook.finish)(engine),
            None => engine.find_violations(),
        };
    }
    engine.clear_faults();
    fatal_errors
}

/// The errors that would end a session before its first question.
fn find_initial_errors(engine: &mut Engine<'_, '_>) -> Vec<Fault> {
    let unneeded = UnneededPrompts::select_initial(engine);
    let index = match (Planner { engine, unneeded }).next_question() {
        Ok(Some(index)) => index,
        ended => return ended.err().unwrap_or_default(),
    };
    let default = engine.compute_default(index);
    let error = QuestionPlan::new(engine, index, &default).check_choices();
    engine.cache_default(index, default);
    Vec::from_iter(error)
}

struct Session<'s, 'i, 'r, 'a> {
    engine: &'s mut Engine<'r, 'a>,
    dialog: &'s mut Dialog<'i>,
    schedule: Schedule<'a>,
    checklist: Option<Checklist>,
    /// The completed steps.
    steps: Vec<SessionStep<'a>>,
    drafts: Drafts,
    /// Whether the user may go back from the first step, which aborts the session.
    can_leave: bool,
    has_left: bool,
}

/// The wizard's step that follows the needed prompts. Other programs do not link it.
#[derive(Clone, Copy)]
struct Checklist {
    list_params: fn(&Engine<'_, '_>) -> Vec<ParamIndex>,
    /// Requests the prompts that the user selects among the listed ones.
    #[allow(clippy::type_complexity)]
    ask: fn(
        &mut Engine<'_, '_>,
        &mut Dialog<'_>,
        &[ParamIndex],
        PromptState,
        &mut AnswerHistory,
    ) -> Result<AskOutcome, Error>,
}

enum NextAction<'a> {
    /// Carries the reasons why the previous answer was rejected.
    Ask(SessionStep<'a>, Vec<Message>),
    Finish,
    /// Carries the errors that end the parse.
    Fail(Vec<Fault>),
}

enum AskOutcome {
    Answered,
    Rejected(Vec<Fault>),
    /// The question was not asked, because no answer would be valid.
    Unanswerable(Vec<Fault>),
    Back,
    EndOfInput,
}

impl<'s, 'i, 'r, 'a> Session<'s, 'i, 'r, 'a> {
    fn new(
        engine: &'s mut Engine<'r, 'a>,
        dialog: &'s mut Dialog<'i>,
        checklist: Option<Checklist>,
    ) -> Self {
        let (schedule, steps, drafts) = (Schedule::new(engine), vec![], Drafts::default());
        Session {
            engine,
            dialog,
            schedule,
            checklist,
            steps,
            drafts,
            can_leave: false,
            has_left: false,
        }
    }

    /// Asks until no prompt is open. Returns the errors that end the parse, if any.
    fn run(&mut self) -> Result<Vec<Fault>, Error> {
        let mut next = self.advance();
        if let NextAction::Ask(..) = next {
            self.engine.print_warnings();
        }
        loop {
            next = match next {
                NextAction::Ask(step, errors) => self.run_step(step, errors)?,
                NextAction::Fail(errors) => return Ok(errors),
                NextAction::Finish => match self.ask_confirmations()? {
                    Some(previous) => NextAction::Ask(self.undo(previous), Vec::new()),
                    None => break,
                },
            };
        }
        if !self.steps.is_empty() {
            self.engine.finish_prompting(&self.schedule.components);
        }
        Ok(Vec::new())
    }

    /// Returns the step that the user went back to, if any.
    fn ask_confirmations(&mut self) -> Result<Option<SessionStep<'a>>, Error> {
        let hook = self.engine.stack().hooks().get::<ConfirmationsHook>();
        hook.map_or(Ok(None), |hook| (hook.ask)(self))
    }

    fn can_go_back(&self) -> bool {
        !self.steps.is_empty() || self.can_leave
    }

    /// Removes the step that the user goes back to. If there is none, aborts the session.
    fn pop_step(&mut self) -> Result<SessionStep<'a>, Error> {
        self.has_left = self.steps.is_empty();
        self.steps.pop().ok_or_else(Error::aborted)
    }

    fn run_step(
        &mut self,
        mut step: SessionStep<'a>,
        errors: Vec<Message>,
    ) -> Result<NextAction<'a>, Error> {
        let can_go_back = self.can_go_back();
        let state = PromptState { can_go_back, errors, previous_answer: None };
        Ok(match self.ask(&mut step, state)? {
            AskOutcome::Answered => {
                self.steps.push(step);
                self.advance()
            }
            AskOutcome::EndOfInput => {
                self.steps.push(step);
                self.engine.unfocus();
                self.engine.close_prompts(&self.engine.open_prompts());
                NextAction::Finish
            }
            AskOutcome::Back => {
                let previous = self.pop_step()?;
                NextAction::Ask(self.undo(previous), Vec::new())
            }
            AskOutcome::Rejected(errors) => self.reject_step(step, errors),
            AskOutcome::Unanswerable(errors) => self.retry_last_step(errors),
        })
    }

    fn advance(&mut self) -> NextAction<'a> {
        let subject = match self.find_next_subject() {
            Ok(Some(subject)) => subject,
            Ok(None) => return NextAction::Finish,
            // Skipping other prompts revealed these errors.
            Err(errors) => return self.retry_last_step(errors),
        };
        let step = SessionStep {
            subject,
            subgraph: Rc::clone(self.engine.subgraph()),
            unneeded: self.schedule.unneeded,
            before: self.engine.save_checkpoint(),
            mark: self.dialog.mark(),
            resolved: None,
        };
        NextAction::Ask(step, Vec::new())
    }

    fn find_next_subject(&mut self) -> Result<Option<StepSubject>, Vec<Fault>> {
        while let Some(index) = self.schedule.next_question(self.engine)? {
            if self.engine.prompt_status(index).is_requested() && self.engine.is_switch(index) {
                self.engine.record_answer(index, Tokens::one("yes"));
                continue;
            }
            let find_menu = || AlternativesMenu::find(self.engine, index);
            let menu = self.dialog.has_menus().then(find_menu).flatten();
            return Ok(Some(menu.map_or(StepSubject::Param(index), StepSubject::Alternatives)));
        }
        let is_pending = self.schedule.unneeded == UnneededPrompts::Keep;
        let Some(checklist) = self.checklist.filter(|_| is_pending) else { return Ok(None) };
        self.schedule.restart(UnneededPrompts::Close);
        match (checklist.list_params)(self.engine) {
            listed if listed.is_empty() => self.find_next_subject(),
            listed => Ok(Some(StepSubject::Checklist(checklist, listed))),
        }
    }

    /// Asks the last question again, if another answer might avoid `errors`.
    fn retry_last_step(&mut self, errors: Vec<Fault>) -> NextAction<'a> {
        match self.steps.pop() {
            Some(step) if step.is_involved_in(&errors, self.engine) => {
                self.reject_step(step, errors)
            }
            _ => NextAction::Fail(errors),
        }
    }

    /// Asks `step` again, if the session is interactive and another answer could help.
    fn reject_step(&mut self, step: SessionStep<'a>, errors: Vec<Fault>) -> NextAction<'a> {
        let messages = errors::format_errors(self.engine.stack(), &self.steps, &step, &errors);
        let Some(messages) = messages.filter(|_| self.dialog.is_interactive()) else {
            return NextAction::Fail(errors);
        };
        self.drafts.get_or_insert(&step.subject).discard_uneditable();
        NextAction::Ask(self.undo(step), messages)
    }

    /// Restores the engine and the screen to their state before `step` was answered.
    fn undo(&mut self, step: SessionStep<'a>) -> SessionStep<'a> {
        // Prompts of other components may have been skipped since.
        self.engine.unfocus();
        self.engine.restore_checkpoint(step.before);
        self.engine.focus(&step.subgraph);
        self.schedule.restart(step.unneeded);
        self.dialog.rewind(step.mark);
        SessionStep { resolved: None, ..step }
    }

    fn ask(&mut self, step: &mut SessionStep<'_>, state: PromptState) -> Result<AskOutcome, Error> {
        let history = self.drafts.get_or_insert(&step.subject);
        let index = match &step.subject {
            StepSubject::Param(index) => *index,
            StepSubject::Alternatives(alternatives) => {
                let AlternativesMenu { title, items, start, .. } = alternatives;
                let menu = Menu::new(items.clone(), MenuAnswer::Item(start.0));
                let Some(rows) = self.dialog.choose(title, menu, state, history)? else {
                    return Ok(AskOutcome::Back);
                };
                step.resolved = alternatives.select_branch(self.engine, Branch(rows[0]));
                return Ok(AskOutcome::Answered);
            }
            StepSubject::Checklist(checklist, listed) => {
                return (checklist.ask)(self.engine, self.dialog, listed, state, history);
            }
        };
        // The user may still leave a requested prompt empty.
        if self.engine.prompt_status(index) == PromptStatus::Requested {
            self.engine.set_prompt_status(index, PromptStatus::Open);
        }
        let param = self.engine.stack().param(index);
        let default = self.engine.compute_default(index);
        let plan = QuestionPlan::new(self.engine, index, &default);
        if let Some(error) = plan.check_choices() {
            self.engine.cache_default(index, default);
            return Ok(AskOutcome::Unanswerable(vec![error]));
        }
        let response = self.dialog.ask(&plan, self.engine.values(), state, history);
        if matches!(response, Response::Empty)
            && self.engine.prompt_status(index) == PromptStatus::Required
        {
            self.engine.cache_default(index, default);
            return Ok(AskOutcome::Rejected(vec![self.engine.missing_value_error(index)]));
        }
        if let Response::Empty | Response::EndOfInput = response {
            let has_value = param.value.zero.is_some() || !matches!(default, Ok(None));
            step.resolved = Some(index);
            self.engine.accept_default(index, default);
            return Ok(match response {
                Response::EndOfInput => AskOutcome::EndOfInput,
                _ => self.validate_answer(index, has_value),
            });
        }
        self.engine.cache_default(index, default);
        let to_errors =
            |message| vec![errors::build_answer_error(message).with_param(param.to_label())];
        match response {
            Response::Tokens(tokens) => {
                step.resolved = Some(index);
                self.engine.record_answer(index, tokens);
                Ok(self.validate_answer(index, true))
            }
            Response::Declined => {
                step.resolved = Some(index);
                self.engine.decline(index);
                Ok(self.validate_answer(index, false))
            }
            Response::Back => Ok(AskOutcome::Back),
            Response::Rejected(reason) => Ok(AskOutcome::Rejected(to_errors(reason))),
            Response::Unreadable(reason) => {
                let errors = to_errors(messages::unreadable_answer(&param.label(), &reason));
                Err(Error::new(ErrorKind::Usage, errors))
            }
            _ => Err(Error::aborted()),
        }
    }

    /// Checks that the constraints remain satisfiable with the answer for the parameter at `index`.
    fn validate_answer(&self, index: ParamIndex, has_value: bool) -> AskOutcome {
        let (engine, param) = (&self.engine, self.engine.stack().param(index));
        let missing = || AskOutcome::Rejected(vec![engine.missing_value_error(index)]);
        let errors = engine.list_faults();
        if !errors.is_empty() {
            let is_own = errors.iter().all(|error| error.kind != FaultKind::SourceFailed);
            let is_caused_by_omission = !has_value && is_own && self.dialog.is_interactive();
            return if is_caused_by_omission { missing() } else { AskOutcome::Rejected(errors) };
        }
        let mut problem = engine.build_problem();
        match problem.solve(Lit::TRUE) {
            Verdict::Satisfiable | Verdict::Undecided => AskOutcome::Answered,
            Verdict::Unsatisfiable(_) if !has_value => missing(),
            Verdict::Unsatisfiable(core) => {
                let heading = messages::answer_breaks_rules(&param.label());
                let is_undisclosed = |id| engine.evaluator().is_undisclosed(id);
                let message = problem.explain_core(heading, core, &is_undisclosed);
                let error = Fault::new(FaultKind::Constraint, message);
                AskOutcome::Rejected(vec![error.with_param(param.to_label())])
            }
        }
    }
}
