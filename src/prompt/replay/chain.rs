//! The replay of a chain: the parent's arguments, then each link's.

use super::{Replay, ReplayBuilder};
use crate::constraint::{Bound, Term};
use crate::key::ParamId;
use crate::key::index::PerParam;
use crate::model::Command;
use crate::resolve::record::{CandidateContent, Provenance};
use crate::runtime::context::Context;

/// It is built at the end of the parse, because selecting a link mutates the context.
pub(super) struct ChainReplay(pub Replay);

/// Stores the replay in the state of `context`, if any prompt was shown.
pub(crate) fn record_chain_replay(mut context: Context) -> Context {
    let (mut has_prompted, mut has_empty_answer, mut part_count) = (false, false, 0);
    visit_parts(&mut context, &mut |context| {
        has_prompted |= context.record.unanswered.is_some();
        part_count += 1;
    });
    if !has_prompted {
        return context;
    }
    withdraw_answers(&mut context);
    visit_parts(&mut context, &mut |context| {
        has_empty_answer |= ReplayBuilder::new(context).has_empty_answer();
    });
    let with_flag = ReplayBuilder::new(&context).find_no_input_flag().and_then(|flag| {
        join_parts(&mut context, part_count, &|mut builder| {
            builder.needs_no_input_flag = has_empty_answer;
            builder.build_with_flag(flag)
        })
    });
    let replay = with_flag
        .or_else(|| join_parts(&mut context, part_count, &|it| Some(it.build_without_flag())));
    context.state.extend(replay.map(|replay| Box::new(ChainReplay(replay)) as _));
    context
}

/// Withdraws the parent's answers that would change a link if they were arguments. The links saw an
/// accepted default as not set, and a confirmation as off.
fn withdraw_answers(context: &mut Context) {
    let (mut is_set_tested, mut is_read) = (PerParam::default(), PerParam::default());
    context.visit_links(&mut |Context { stack, .. }| {
        let tested = list_tested_params(stack.last()).into_iter().map(|id| stack.index_of(id));
        tested.for_each(|index| *is_set_tested.get_or_grow(index, || false) = true);
        let operands = stack.last().constraints().iter().flat_map(Bound::list_inputs);
        let inputs = stack.unresolved_indices().flat_map(|index| stack.inputs_of(index));
        for index in operands.map(|id| stack.index_of(id)).chain(inputs) {
            *is_read.get_or_grow(index, || false) = true;
        }
    });
    for prompt in context.record.unanswered.iter_mut().flatten() {
        prompt.default.take_if(|_| is_set_tested.get(prompt.index) == Some(&true));
    }
    for index in context.stack.indices().filter(|&index| is_read.get(index) == Some(&true)) {
        if context.stack.param(index).action.aborts_on_decline
            && let Some(candidate) = context.record[index].selected_mut()
            && let Provenance::Answer(_) = candidate.provenance
        {
            // A replay omits an answer that has no tokens.
            candidate.content = CandidateContent::Computed;
        }
    }
}

/// The parameters of which `link` may test whether they are set.
fn list_tested_params(link: &Command) -> Vec<ParamId> {
    let operands = link.constraints().iter().flat_map(|bound| Term::list_params(&bound.terms));
    let mut ids: Vec<ParamId> = operands.collect();
    link.list_conditions().iter().for_each(|condition| condition.collect_presence_tests(&mut ids));
    ids
}

fn visit_parts(context: &mut Context, visit: &mut dyn FnMut(&mut Context)) {
    visit(context);
    context.visit_links(visit);
}

/// Concatenates the replays of all parts. `None` if `build` fails for any.
fn join_parts(
    context: &mut Context,
    part_count: usize,
    build: &dyn Fn(ReplayBuilder<'_>) -> Option<Replay>,
) -> Option<Replay> {
    let mut parts = Vec::new();
    visit_parts(context, &mut |context| {
        let mut builder = ReplayBuilder::new(context);
        builder.is_continued = parts.len() + 1 < part_count;
        parts.push(build(builder));
    });
    parts.into_iter().reduce(|joined, part| {
        let (mut joined, mut part) = (joined?, part?);
        part.omitted.retain(|label| !joined.omitted.contains(label));
        joined.args.append(&mut part.args);
        joined.omitted.append(&mut part.omitted);
        Some(joined)
    })?
}
