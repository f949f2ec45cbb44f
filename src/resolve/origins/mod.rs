//! Where each value came from and what it displaced, as data and as a table.
//!
//! Origins are read from the record, which keeps every candidate only if they are requested.

mod collect;
mod origin;
mod table;

use std::any::Any;

pub(crate) use collect::collect_origins;
pub use origin::{Origin, OriginStatus};
pub(crate) use table::{collect_blocks, render_table};

use super::record::RecordDetail;
use super::{Purpose, Resolver};
use crate::error::{ErrorKind, Exit};
use crate::key::index::PerParam;
use crate::model::CommandStack;
use crate::parser::RawValues;

/// The origins of a parse. They are stored in the context's state, so that other programs do not
/// link their drop code.
pub(crate) struct RecordedOrigins(pub Vec<Origin>);

/// What a parse does with its origins, in ascending order of precedence.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum OriginsRequest {
    Nothing,
    Record,
    Table,
}

impl OriginsRequest {
    /// Removes `--show-origins` from `raw_values`, since the table describes the arguments without it.
    pub(crate) fn take(stack: &CommandStack, raw_values: &mut PerParam<RawValues>) -> Self {
        let is_recorded = stack.settings(stack.depth()).get(|settings| settings.record_origins);
        let mut request = if is_recorded == Some(true) { Self::Record } else { Self::Nothing };
        for (index, values) in raw_values.entries_mut() {
            if stack.param(index).action.shows_origins && values.count > 0 && !values.negated {
                (*values, request) = (RawValues::default(), Self::Table);
            }
        }
        request
    }

    pub(crate) fn apply(self, resolver: &mut Resolver<'_>) {
        if self != Self::Nothing {
            resolver.record.detail = RecordDetail::Everything;
        }
        if self == Self::Table {
            resolver.purpose = Purpose::Explain;
        }
    }
}

/// Runs [`Resolver::resolve`]. Then appends the origins to `state` under `record_origins`, or
/// returns their table for `--show-origins`.
pub(crate) fn resolve_with_origins(
    resolver: &mut Resolver<'_>,
    mut raw_values: PerParam<RawValues>,
    state: &mut Vec<Box<dyn Any>>,
) -> Result<(), Exit> {
    let request = OriginsRequest::take(resolver.stack, &mut raw_values);
    request.apply(resolver);
    match (resolver.resolve(raw_values), request) {
        (Err(error), _) if error.kind() != ErrorKind::Usage => Err(error.into()),
        (outcome, OriginsRequest::Table) => {
            Err(render_table(resolver, &collect_blocks(resolver), outcome.err()))
        }
        (Ok(()), OriginsRequest::Record) => {
            state.push(Box::new(RecordedOrigins(collect_origins(resolver))));
            Ok(())
        }
        (outcome, _) => Ok(outcome?),
    }
}
