//! Order-dependent checks: finds the occurrences that `last_wins` overrides, and repeated options.

use super::matcher::Matcher;
use super::parsed_args::{Occurrence, OccurrenceStatus};
use crate::error::{Fault, FaultKind};
use crate::i18n::messages;
use crate::key::index::ParamIndex;
use crate::model::collect_override_groups;

/// The later occurrences that affect one parameter, found by a backward scan.
#[derive(Clone, Copy, Default)]
struct LaterOccurrences {
    /// The position of the parameter's next occurrence.
    own: Option<usize>,
    /// The position and parameter of the next occurrence that overrides this parameter.
    overrider: Option<(usize, ParamIndex)>,
    /// The position of the parameter's first repeat.
    repeat: Option<usize>,
}

impl Matcher<'_> {
    pub(super) fn resolve_overrides(&mut self) {
        let (stack, occurrences) = (&*self.stack, &mut self.parsed.occurrences);
        if occurrences.len() < 2 {
            return;
        }
        let override_groups = collect_override_groups(stack);
        if override_groups.is_empty() && stack.frames.iter().all(|it| it.syntax.allow_repeats) {
            return;
        }
        let mut later = stack.new_table(LaterOccurrences::default);
        for position in (0..occurrences.len()).rev() {
            let Occurrence { param, depth, negated, .. } = occurrences[position];
            let Some(index) = param else { continue };
            let (recipient, index) = (stack.recipient(index), stack.primary_index(index));
            let (own, overrider) = (later[index].own, later[recipient].overrider);
            later[index].own = Some(position);
            // A flag's two names override each other, as do occurrences in different commands. The
            // links of a chain, which have left the stack, count as one command.
            let repeats = |&next: &usize| {
                !stack.syntax(usize::from(depth).min(stack.depth())).allow_repeats
                    && (occurrences[next].depth, occurrences[next].negated) == (depth, negated)
                    && overrider.is_none_or(|(overridden_at, _)| next < overridden_at)
            };
            later[index].repeat = own.filter(repeats).or(later[index].repeat);
            if negated && !override_groups.includes_negated_name(index) {
                continue;
            }
            if let Some((_, by)) = overrider {
                occurrences[position].status = OccurrenceStatus::Overridden { by };
            }
            for other in override_groups.overridden_by(recipient) {
                later[other].overrider = Some((position, index));
            }
        }
        for position in 0..self.parsed.occurrences.len() {
            if let Some(index) = self.parsed.occurrences[position].param
                && later[self.stack.primary_index(index)].repeat == Some(position)
            {
                self.reject_repeat(index, position);
            }
        }
    }

    /// Reports the occurrence at `position`, unless the parameter at `index` may be repeated.
    fn reject_repeat(&mut self, index: ParamIndex, position: usize) {
        let Occurrence { depth, negated, file_line, .. } = self.parsed.occurrences[position];
        let (param, depth) = (self.stack.param(index), usize::from(depth));
        if param.accumulates() || param.syntax.allow_repeats {
            return;
        }
        self.report_at(file_line, |matcher| {
            let param = matcher.stack.param(index);
            let name =
                param.negated_name().filter(|_| negated).map_or_else(|| param.label(), Into::into);
            let mut error = Fault::new(FaultKind::Repeated, messages::repeated_option(&name));
            error.depth = Some(depth);
            error.with_param(param.to_label())
        });
    }
}
