//! The wizard of a chain. The menus select every link first. Each part of the chain then has a
//! session of its own, as it has for declared prompts.

use super::checklist::{self, CHECKLIST};
use crate::error::{Error, Exit, Fault};
use crate::host::Host;
use crate::model::CommandStack;
use crate::parser::{MAX_LINKS, MatchedLink, ParsedArgs, TokenRole};
use crate::prompt::PromptIo;
use crate::prompt::session::dialog::Dialog;
use crate::prompt::session::{Session, ask_unless_failed, run_session};
use crate::resolve::{Engine, PromptsHook};
use crate::runtime::WarningOutput;
use crate::runtime::chain::ChainHook;
use crate::runtime::context::Context;

/// The links that the command line has, if the last command is a chain.
pub(super) fn get_typed_links(stack: &CommandStack) -> &[MatchedLink] {
    stack.last().extensions.get::<Vec<MatchedLink>>().map_or(&[], Vec::as_slice)
}

/// Whether the name of one more link can follow `link_count` links.
pub(super) fn can_append_link(stack: &CommandStack, link_count: usize) -> bool {
    let consumes_rest = |MatchedLink { frame, args, .. }: &MatchedLink| {
        let is_typed = |index| args.occurrences.iter().any(|it| it.param == Some(index));
        !args.external.is_empty()
            || args.typed.iter().any(|typed| matches!(typed.role, TokenRole::Dashes(_)))
            || frame.params().any(|(index, param)| param.is_trailing() && is_typed(index))
    };
    link_count < MAX_LINKS && !get_typed_links(stack).last().is_some_and(consumes_rest)
}

/// Adds a link without arguments for each subcommand index in `selected`, and makes every part of
/// the chain run the wizard.
pub(super) fn append_links(stack: &mut CommandStack, selected: &[usize]) -> Result<(), Error> {
    let depth = stack.depth();
    let mut links: Vec<MatchedLink> =
        stack.frames[depth].command.extensions.remove().unwrap_or_default();
    links.iter_mut().for_each(|link| link.args.wizard_depth = Some(depth + 1));
    for &subcommand_index in selected {
        stack.enter_link(subcommand_index)?;
        let args =
            ParsedArgs { named_depth: depth + 1, wizard_depth: Some(depth), ..Default::default() };
        links.extend(stack.frames.pop().map(|frame| MatchedLink { subcommand_index, frame, args }));
    }
    let frames = links.iter_mut().map(|link| &mut link.frame).chain([&mut stack.frames[depth]]);
    frames.for_each(|frame| frame.command.hooks.install(&PromptsHook(run_part_session)));
    stack.frames[depth].command.extensions.insert(links);
    Ok(())
}

pub(super) fn resolve_chain(
    stack: CommandStack,
    parsed: ParsedArgs,
    host: &Host,
    warning_output: WarningOutput,
) -> Result<Context, Exit> {
    let ChainHook(parse_chain) = stack.hooks().get().expect("a chain installs its hook");
    parse_chain(stack, parsed, host, warning_output)
}

fn run_part_session(engine: &mut Engine<'_, '_>) -> Result<Vec<Fault>, Error> {
    let io = PromptIo::open(engine.stack(), engine.host(), engine.prompt_mode());
    let Some(io) = io.filter(|_| !engine.has_finished_prompts()) else {
        return run_session(engine);
    };
    checklist::open_prompts(engine);
    ask_unless_failed(engine, &mut |engine| {
        Session::new(engine, &mut Dialog::new(&io), Some(CHECKLIST)).run()
    })
}
