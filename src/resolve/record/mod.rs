//! The record of a parse: every candidate value of each parameter, and its status.
//!
//! The matcher writes the [`ParsedArgs`], and `resolve` writes the rest. Origins, replay and errors
//! only read the record.

mod candidate;
mod candidate_list;

use std::ops::{Index, IndexMut};

pub(crate) use candidate::{
    CandidateContent, DefaultCase, Provenance, SecretFile, StepNumber, ValueCandidate,
};
pub(crate) use candidate_list::{CandidateList, CandidateStatus, Loss};

use crate::code_size::drops::SharedDrop;
use crate::key::index::{ParamIndex, PerParam};
use crate::parser::ParsedArgs;
use crate::value::Tokens;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum RecordDetail {
    /// A source is queried only if no higher-precedence source has a value, and conversion consumes
    /// the tokens.
    #[default]
    Winners,
    /// Every source is queried once for every parameter, and the tokens are kept.
    Everything,
}

pub(crate) struct Record {
    pub args: ParsedArgs,
    pub detail: RecordDetail,
    candidates: PerParam<CandidateList>,
    /// The prompts that got no answer; `None` if no prompt was shown.
    pub unanswered: SharedDrop<Option<Vec<UnansweredPrompt>>>,
}

/// A prompt that would be asked again if the answers were on the command line.
pub(crate) struct UnansweredPrompt {
    pub index: ParamIndex,
    /// The tokens of the accepted default, if passing them as arguments would change nothing else.
    pub default: Option<Tokens>,
}

impl Record {
    pub(crate) fn new(args: ParsedArgs, end: ParamIndex) -> Self {
        let candidates = PerParam::new(end, CandidateList::default);
        Record { args, detail: RecordDetail::Winners, candidates, unanswered: Default::default() }
    }

    /// Whether to query the next, lower-precedence source for the parameter at `index`.
    pub(crate) fn needs_candidates(&self, index: ParamIndex) -> bool {
        self.detail == RecordDetail::Everything || self[index].is_empty()
    }
}

impl Index<ParamIndex> for Record {
    type Output = CandidateList;

    fn index(&self, index: ParamIndex) -> &CandidateList {
        &self.candidates[index]
    }
}

impl IndexMut<ParamIndex> for Record {
    fn index_mut(&mut self, index: ParamIndex) -> &mut CandidateList {
        &mut self.candidates[index]
    }
}
