//! The wizard of `--interactive`, which builds a command line for a program that declares no prompt.
//!
//! [`commands`] extends the command stack from menus. An ordinary [`Session`] then asks for the
//! parameters that are needed, and for those that the user selects in the [`checklist`]. Going back
//! to a menu discards the resolved values, since the stack is about to change.

mod chain;
mod checklist;
mod commands;
mod selection;

use std::cell::Cell;
use std::rc::Rc;

use super::dialog::Dialog;
use super::{Session, ask_unless_failed};
use crate::error::{Error, ErrorKind, Exit, Fault, FaultKind, Source};
use crate::host::Host;
use crate::i18n::messages;
use crate::key::index::ParamIndex;
use crate::model::{CommandStack, Completeness, ParamSpec, PromptMode, StaticDefault, StdinReader};
use crate::parser::{OutputRequest, ParsedArgs};
use crate::prompt::{PromptIo, replay};
use crate::resolve::{self, Engine, Resolver};
use crate::runtime::context::Context;
use crate::runtime::{self, Resolution, WarningOutput, WizardHook};
use crate::value::{Value, Values};
use commands::CommandSelector;

pub(crate) const WIZARD: WizardHook = WizardHook { is_requested, run: run_wizard };

/// Help, the version and the like take precedence over the wizard.
fn is_requested(
    stack: &CommandStack,
    parsed: &ParsedArgs,
    request: Option<&OutputRequest>,
) -> bool {
    let lacks_args =
        matches!(request, Some(OutputRequest::HelpForNoArgs(depth)) if !stack.is_link(*depth));
    (request.is_none() || lacks_args) && find_flag(stack, parsed).is_some()
}

fn find_flag<'a>(stack: &'a CommandStack, parsed: &ParsedArgs) -> Option<&'a ParamSpec> {
    let typed = parsed.occurrences.iter().filter_map(|occurrence| occurrence.param);
    typed.map(|index| stack.param(index)).find(|param| param.action.starts_wizard)
}

fn run_wizard(
    mut stack: CommandStack,
    mut parsed: ParsedArgs,
    host: &Host,
    warning_output: WarningOutput,
) -> Result<Context, Exit> {
    parsed.faults.retain(|fault| fault.kind != FaultKind::MissingCommand);
    let mode = resolve::prompt_mode(&stack, &peek_values(&stack, &parsed, host));
    // The streams outlive the changes to the stack.
    let (theme, stdin) = (stack.settings(stack.depth()).theme().clone(), stack.stdin.clone());
    let Some(io) = PromptIo::open_with(&stack, host, mode, &theme, &stdin) else {
        let error = build_unavailable_error(&stack, &parsed, mode);
        return Err(runtime::render_error(error, &stack, stack.depth(), host).into());
    };
    if !io.terminal {
        // If a response file has read stdin, the first question reports that.
        _ = stack.stdin.acquire(StdinReader::Prompt);
    }
    let context = match ask_and_resolve(&mut stack, &mut parsed, &io, warning_output)? {
        Some(resolution) => resolution.into_context(stack, host),
        None => chain::resolve_chain(stack, parsed, host, warning_output)?,
    };
    replay::write_replay(&context);
    Ok(context)
}

fn build_unavailable_error(stack: &CommandStack, parsed: &ParsedArgs, mode: PromptMode) -> Error {
    let flag = find_flag(stack, parsed).expect("the wizard is requested").to_label();
    let message = match mode {
        PromptMode::Never => messages::wizard_prompts_disabled(&flag.label),
        _ => messages::wizard_needs_terminal(&flag.label),
    };
    Error::new(ErrorKind::Usage, vec![Fault::new(FaultKind::Other, message).with_param(flag)])
}

/// The values that `parsed` gives without constraints, prompts or lazy defaults.
fn peek_values(stack: &CommandStack, parsed: &ParsedArgs, host: &Host) -> Values {
    let mut parsed = parsed.clone();
    let raw_values = parsed.collect_raw_values(stack);
    Resolver::new(stack, host, parsed).resolve_leniently(raw_values)
}

/// Whether the parse ends without a question, so that no menu should be shown either.
fn ends_before_prompts(stack: &CommandStack, parsed: &ParsedArgs, host: &Host) -> bool {
    let values = peek_values(stack, parsed, host);
    let mut typed = values.slots.entries().filter(|(_, slot)| slot.source == Source::CommandLine);
    !parsed.faults.is_empty()
        || chain::get_typed_links(stack).iter().any(|link| !link.args.faults.is_empty())
        || typed.any(|(index, it)| it.fault.is_some() || stack.param(index).action.shows_origins)
}

/// Returns `None`, with nothing resolved, if the menus end in a chain.
fn ask_and_resolve(
    stack: &mut CommandStack,
    parsed: &mut ParsedArgs,
    io: &PromptIo<'_>,
    warning_output: WarningOutput,
) -> Result<Option<Resolution>, Exit> {
    let shows_menus = !ends_before_prompts(stack, parsed, io.host);
    let mut selector = CommandSelector::default();
    if shows_menus {
        commands::leave_unnamed_defaults(stack, parsed);
    }
    parsed.wizard_depth = Some(stack.depth());
    let mut dialog = Dialog::new(io);
    loop {
        if shows_menus {
            parsed.completeness = selector
                .select_commands(stack, parsed, &mut dialog)
                .map_err(|error| runtime::render_error(error, stack, stack.depth(), io.host))?;
        }
        runtime::check_consistency(stack)?;
        if stack.last().chain.is_some() {
            if shows_menus && parsed.completeness == Completeness::Open {
                parsed.faults.push(commands::build_missing_command_error());
            }
            chain::append_links(stack, &selector.links)?;
            return Ok(None);
        }
        let attempt = Attempt {
            dialog: Cell::new(Some(dialog)),
            has_menus_before: selector.has_steps(),
            retry_state: Cell::new(None),
        };
        let ask = |engine: &mut Engine<'_, '_>| attempt.ask_params(engine);
        let outcome = Resolution::new(stack, parsed.clone(), io.host, warning_output, Some(&ask));
        let Some(retry_state) = attempt.retry_state.take() else { return outcome.map(Some) };
        restore_lazy_defaults(stack, retry_state.lazy_defaults);
        dialog = retry_state.dialog;
        selector.go_back(stack, &mut dialog);
    }
}

/// One resolution of the stack that the menus selected.
struct Attempt<'i> {
    dialog: Cell<Option<Dialog<'i>>>,
    has_menus_before: bool,
    /// Set if the user goes back from the first question.
    retry_state: Cell<Option<RetryState<'i>>>,
}

/// What the next attempt needs from one that the user went back from.
struct RetryState<'i> {
    dialog: Dialog<'i>,
    lazy_defaults: Vec<(ParamIndex, Value)>,
}

impl Attempt<'_> {
    /// Replaces [`run_session`](super::run_session).
    fn ask_params(&self, engine: &mut Engine<'_, '_>) -> Result<Vec<Fault>, Error> {
        let stack = engine.stack();
        // Dropping the dialog completes the screen, before any warning or error is printed.
        let mut dialog = self.dialog.take();
        checklist::open_prompts(engine);
        ask_unless_failed(engine, &mut |engine| {
            if stack.completeness == Completeness::Open && !stack.last().subcommands.is_empty() {
                return Ok(vec![commands::build_missing_command_error()]);
            }
            let mut dialog = dialog.take().ok_or_else(Error::aborted)?;
            dialog.print(&engine.take_warnings());
            let mut session = Session::new(engine, &mut dialog, Some(checklist::CHECKLIST));
            // Another attempt could not read stdin again.
            session.can_leave = self.has_menus_before && stack.stdin.get_consumer().is_none();
            let outcome = session.run();
            if session.has_left {
                let lazy_defaults = engine.take_lazy_defaults();
                self.retry_state.set(Some(RetryState { dialog, lazy_defaults }));
            }
            outcome
        })
    }
}

/// Makes each lazy default yield its value once more, even if that cannot be cloned.
fn restore_lazy_defaults(stack: &mut CommandStack, defaults: Vec<(ParamIndex, Value)>) {
    for (primary, value) in defaults {
        let value = Rc::new(Cell::new(Some(value)));
        let has_same_type = |&index: &ParamIndex| {
            let (param, other) = (stack.param(primary), stack.param(index));
            param.has_item_type_of(other) && param.value.arity == other.value.arity
        };
        for index in Vec::from_iter(stack.declarations(primary).filter(has_same_type)) {
            if let Some(StaticDefault::Lazy(compute)) = &mut *stack.param_mut(index).sources.default
            {
                let (original, value) = (Rc::clone(compute), Rc::clone(&value));
                *compute = Rc::new(move |param| original(param).or_else(|| value.take().map(Ok)));
            }
        }
    }
}
