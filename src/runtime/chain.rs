//! The part of a parse that follows the match, for a command line that reaches a chain.

use super::context::Context;
use super::context::links::{Link, Links};
use super::{OriginsHook, ReplayHook, WarningOutput, check_consistency, output};
use crate::config::{self, ProjectRestriction};
use crate::error::{Error, ErrorKind, Exit};
use crate::host::Host;
use crate::key::index::PerParam;
use crate::model::CommandStack;
use crate::model::hooks::{Hook, HookId};
use crate::parser::{MatchedLink, ParsedArgs, RawValues};
use crate::resolve::chain::{ChainResolver, PARENT};
use crate::resolve::origins::{Origin, OriginsRequest, RecordedOrigins};

/// Resolves the last command, which is a chain, and its links.
#[allow(clippy::type_complexity)]
pub(crate) struct ChainHook(
    pub fn(CommandStack, ParsedArgs, &Host, WarningOutput) -> Result<Context, Exit>,
);

impl Hook for ChainHook {
    const ID: HookId = HookId::Chain;
}

pub(crate) fn parse_chain(
    mut stack: CommandStack,
    mut args: ParsedArgs,
    host: &Host,
    warning_output: WarningOutput,
) -> Result<Context, Exit> {
    let mut links = stack.last_frame_mut().command.extensions.remove().unwrap_or_default();
    inspect_links(&mut stack, &mut args, &mut links)?;
    stack.completeness = args.completeness;
    let origins_hook = stack.hooks().get::<OriginsHook>();
    let (mut chain, mut raw_values) = ChainResolver::new(&mut stack, host, args, links);
    let origins =
        origins_hook.map(|hook| (hook, request_origins(hook, &mut chain, &mut raw_values)));

    let outcome = chain.resolve(raw_values);
    if let Some((hook, OriginsRequest::Table)) = origins
        && outcome.as_ref().err().is_none_or(|error| error.kind() == ErrorKind::Usage)
    {
        return Err(render_origins(hook, &mut chain, outcome.err()));
    }
    chain.run(chain.failed_number(), |resolver| {
        if warning_output == WarningOutput::Stderr {
            output::print_warnings(resolver, outcome.is_err());
        }
        outcome.map_err(|error| output::render_parse_error(error, resolver))
    })?;
    let origins = match origins {
        Some((hook, OriginsRequest::Record)) => collect_origins(hook, &mut chain),
        _ => Vec::new(),
    };

    let (parts, warnings) = chain.finish();
    let mut origins = origins.into_iter();
    let mut parts = parts.map(|(part, frame)| Link {
        frame,
        values: part.values,
        record: part.record,
        origins: origins.next().unwrap_or_default(),
    });
    let Link { values, record, origins, .. } = parts.next().expect("the parent is the first part");
    let mut state: Vec<Box<dyn std::any::Any>> = vec![Box::new(RecordedOrigins(origins))];
    stack.frames.iter_mut().for_each(|frame| state.append(&mut frame.command.state));
    Links::attach(parts.collect(), &mut stack.last_frame_mut().command);
    let (warnings, state, depth) = (warnings.into(), state.into(), stack.depth());
    Ok(Context { values, record, warnings, state, host: host.clone(), stack, depth })
}

/// Checks each subcommand that has a link, and records in the parent what depends on the links.
fn inspect_links(
    stack: &mut CommandStack,
    parent_args: &mut ParsedArgs,
    links: &mut Vec<MatchedLink>,
) -> Result<(), Error> {
    let mut is_inspected = vec![false; stack.last().subcommands.len()];
    for position in 0..links.len() {
        if std::mem::replace(&mut is_inspected[links[position].subcommand_index], true) {
            continue;
        }
        let MatchedLink { subcommand_index, frame, args } = links.remove(position);
        stack.frames.push(frame);
        check_consistency(stack)?;
        update_parent(stack);
        if stack.last().params.iter().any(|param| param.secret) {
            parent_args.mark_misplaced_secrets(stack, &|index| stack.param(index));
            links.iter_mut().for_each(|other| other.mark_misplaced_secrets(stack));
        }
        let link = stack.frames.pop().map(|frame| MatchedLink { subcommand_index, frame, args });
        links.splice(position..position, link);
    }
    // This is last, because the consistency of a definition must not depend on the other links.
    let parent = &mut stack.last_frame_mut().command;
    links.iter().for_each(|link| parent.record_link(link.subcommand_index));
    Ok(())
}

/// Gives the parent of the link on `stack` the link's restrictions on a project's config file, and
/// its hooks that apply to the whole command line.
fn update_parent(stack: &mut CommandStack) {
    let (link, hooks) = (stack.last_frame(), *stack.hooks());
    let has_secrets = link.command.params.iter().any(|param| param.secret);
    let restrictions = config::get_project_restrictions(stack);
    let is_sensitive = |&index: &_| restrictions[index] == Some(ProjectRestriction::Sensitive);
    let sensitive_inputs = link.indices_above().filter(is_sensitive).collect();
    let parent_depth = stack.depth() - 1;
    let parent = &mut stack.frames[parent_depth].command;
    hooks.get::<OriginsHook>().into_iter().for_each(|hook| parent.hooks.install(hook));
    hooks.get::<ReplayHook>().into_iter().for_each(|hook| parent.hooks.install(hook));
    if let Some(chain) = &mut *parent.chain {
        chain.has_secrets |= has_secrets;
        // The restrictions include the inputs of earlier links.
        chain.sensitive_inputs = sensitive_inputs;
    }
}

/// Applies the most detailed request of any part to all of them, and returns it.
fn request_origins(
    hook: &OriginsHook,
    chain: &mut ChainResolver<'_>,
    raw_values: &mut [PerParam<RawValues>],
) -> OriginsRequest {
    let mut request = OriginsRequest::Nothing;
    for (number, raw_values) in raw_values.iter_mut().enumerate() {
        let own = chain.run(number, |resolver| (hook.take_request)(resolver.stack, raw_values));
        request = request.max(own);
    }
    chain.numbers().for_each(|number| chain.run(number, |resolver| request.apply(resolver)));
    request
}

/// The origins of each part. The parent's end with every link's, and a link's begin with the
/// parent's.
fn collect_origins(hook: &OriginsHook, chain: &mut ChainResolver<'_>) -> Vec<Vec<Origin>> {
    let parent = chain.run(PARENT, |resolver| (hook.collect)(resolver));
    let mut all = vec![parent.clone()];
    for number in 1..=chain.link_count() {
        let own = chain.run(number, |resolver| (hook.collect)(resolver));
        all.push([&parent[..], &own].concat());
        all[PARENT].extend(own);
    }
    all
}

fn render_origins(hook: &OriginsHook, chain: &mut ChainResolver<'_>, error: Option<Error>) -> Exit {
    let mut blocks = Vec::new();
    for number in chain.numbers() {
        blocks.append(&mut chain.run(number, |resolver| (hook.collect_blocks)(resolver)));
    }
    chain.run(PARENT, |resolver| (hook.render_table)(resolver, &blocks, error))
}
