//! Holds the suspended resolvers of a chain, and resumes one at a time.

use std::mem::take;
use std::ops::RangeInclusive;

use super::part::{Part, SharedState};
use crate::error::Error;
use crate::host::Host;
use crate::key::index::PerParam;
use crate::model::{CommandStack, Frame};
use crate::parser::{MatchedLink, ParsedArgs, RawValues};
use crate::resolve::{Resolver, Stage, validate_overridden_values};

/// The number of the parent's part. The links are numbered from 1.
pub(crate) const PARENT: usize = 0;

pub(crate) struct ChainResolver<'a> {
    stack: &'a mut CommandStack,
    host: &'a Host,
    /// Indexed by number. A part is `None` only while it runs.
    parts: Vec<Option<Part>>,
    /// The frame of each part that is not on the stack.
    frames: Vec<Option<Frame>>,
    shared: SharedState,
    /// The number of the first link that has an error.
    failed_link: Option<usize>,
}

impl<'a> ChainResolver<'a> {
    /// Also returns the raw values of each part. `stack` ends in the parent.
    pub(crate) fn new(
        stack: &'a mut CommandStack,
        host: &'a Host,
        parent_args: ParsedArgs,
        links: Vec<MatchedLink>,
    ) -> (Self, Vec<PerParam<RawValues>>) {
        let (parts, frames, shared) = Default::default();
        let mut chain = ChainResolver { stack, host, parts, frames, shared, failed_link: None };
        let mut raw_values = vec![chain.add_part(None, parent_args)];
        raw_values
            .extend(links.into_iter().map(|link| chain.add_part(Some(link.frame), link.args)));
        (chain, raw_values)
    }

    fn add_part(&mut self, mut frame: Option<Frame>, mut args: ParsedArgs) -> PerParam<RawValues> {
        let is_link = self.stack.push_link(&mut frame);
        let raw_values = args.collect_raw_values(self.stack);
        validate_overridden_values(self.stack, &mut args);
        let mut resolver = Resolver::new(self.stack, self.host, args);
        if is_link {
            let above = self.stack.last_frame().indices_above();
            above.for_each(|index| resolver.stages[index] = Stage::Pinned);
        }
        let (part, shared) = Part::suspend(resolver);
        self.shared.has_failed |= shared.has_failed;
        self.parts.push(Some(part));
        self.frames.push(self.stack.pop_link());
        raw_values
    }

    /// Returns each part with its frame, the parent's first, and the warnings.
    pub(crate) fn finish(
        self,
    ) -> (impl Iterator<Item = (Part, Option<Frame>)> + use<>, Vec<String>) {
        (self.parts.into_iter().flatten().zip(self.frames), self.shared.warnings.into_inner())
    }

    pub(crate) fn link_count(&self) -> usize {
        self.parts.len() - 1
    }

    /// The number of every part.
    pub(crate) fn numbers(&self) -> RangeInclusive<usize> {
        PARENT..=self.link_count()
    }

    /// The number of the part whose usage line an error shows.
    pub(crate) fn failed_number(&self) -> usize {
        self.failed_link.unwrap_or(PARENT)
    }

    pub(super) fn record_failure(&mut self, number: usize) {
        self.failed_link = self.failed_link.or(Some(number).filter(|&number| number != PARENT));
    }

    pub(super) fn part(&self, number: usize) -> &Part {
        self.parts[number].as_ref().expect("no part is running")
    }

    /// Calls `step` with the resolver of the part `number`. A link's has the parent's values.
    pub(crate) fn run<T>(&mut self, number: usize, step: impl FnOnce(&mut Resolver<'_>) -> T) -> T {
        let (mut step, mut result) = (Some(step), None);
        self.run_erased(number, &mut |resolver| result = step.take().map(|step| step(resolver)));
        result.expect("no part is running")
    }

    /// Like [`run`](Self::run), and records the part if `step` fails.
    pub(super) fn try_run<T>(
        &mut self,
        number: usize,
        step: impl FnOnce(&mut Resolver<'_>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        self.run(number, step).inspect_err(|_| self.record_failure(number))
    }

    fn run_erased(&mut self, number: usize, step: &mut dyn FnMut(&mut Resolver<'_>)) {
        let Some(mut part) = self.parts[number].take() else { return };
        let parent_end = self.stack.end();
        self.stack.push_link(&mut self.frames[number]);
        self.parts[PARENT].iter_mut().for_each(|parent| part.swap_params(parent, parent_end));
        let old_count = self.shared.warnings.len();
        let mut resolver = part.resume(self.stack, self.host, take(&mut self.shared));
        step(&mut resolver);
        resolver.remove_repeated_warnings(old_count);
        (part, self.shared) = Part::suspend(resolver);
        self.parts[PARENT].iter_mut().for_each(|parent| part.swap_params(parent, parent_end));
        self.frames[number] = self.stack.pop_link();
        self.parts[number] = Some(part);
    }
}

impl Resolver<'_> {
    /// Removes each unprinted warning from index `start` on that another link has caused already.
    fn remove_repeated_warnings(&mut self, start: usize) {
        for warning in self.warnings.split_off(start.max(self.printed_warning_count)) {
            if !self.warnings.contains(&warning) {
                self.warnings.push(warning);
            }
        }
    }
}
