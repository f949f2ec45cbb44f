//! The candidates of one parameter, and the selection of the one that is used.

use super::{CandidateContent, Provenance, ValueCandidate};
use crate::error::Source::{CommandLine, Config, Env};
use crate::key::index::ParamIndex;
use crate::parser::Secrecy;

#[derive(Default)]
pub(crate) struct CandidateList {
    /// In descending precedence. At equal precedence, the earlier candidate wins.
    candidates: Vec<ValueCandidate>,
    /// Why the environment and config candidates are ignored.
    pub loss: Option<Loss>,
    /// The parameter's enabling condition is false, so every candidate is ignored.
    pub is_disabled: bool,
}

/// How a parameter lost to the conflicting parameter at the given index.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Loss {
    /// The other parameter came later on the command line, under `last_wins`.
    Overridden(ParamIndex),
    /// The other parameter has higher precedence, and a constraint does not allow both.
    Dropped(ParamIndex),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum CandidateStatus {
    Used,
    Overridden,
    Lost(Loss),
    /// The candidate is [`CandidateContent::Nothing`], and cleared the lower-precedence ones.
    Cleared,
    /// A higher-precedence candidate is unknown.
    Indeterminate,
}

impl CandidateList {
    pub(crate) fn add(&mut self, candidate: ValueCandidate) {
        let precedence = candidate.provenance.precedence();
        let position =
            self.candidates.partition_point(|it| it.provenance.precedence() >= precedence);
        // Most parameters have at most one candidate.
        self.candidates.reserve_exact(1);
        self.candidates.insert(position, candidate);
    }

    pub(crate) fn find_equal_precedence(
        &mut self,
        other: &ValueCandidate,
    ) -> Option<&mut ValueCandidate> {
        let precedence = other.provenance.precedence();
        self.candidates.iter_mut().find(|it| it.provenance.precedence() == precedence)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.candidates.is_empty() && self.loss.is_none()
    }

    /// The position of the [`selected`](Self::selected) candidate.
    #[inline(never)]
    fn find_selected(&self) -> Option<usize> {
        if self.is_disabled {
            return None;
        }
        let mut accepts_env_or_config = self.loss.is_none();
        self.candidates.iter().position(|candidate| {
            if !candidate.provenance.is_env_or_config() {
                return true;
            }
            accepts_env_or_config &= !matches!(candidate.content, CandidateContent::Nothing);
            accepts_env_or_config
        })
    }

    /// The candidate that provides the value. If there is none, the declared default applies.
    pub(crate) fn selected(&self) -> Option<&ValueCandidate> {
        self.candidates.get(self.find_selected()?)
    }

    /// The candidate of highest precedence, even if it is ignored.
    pub(crate) fn highest(&self) -> Option<&ValueCandidate> {
        self.candidates.first()
    }

    /// The provenance of the selected candidate.
    pub(crate) fn provenance(&self) -> Option<&Provenance> {
        self.selected().map(|candidate| &candidate.provenance)
    }

    pub(crate) fn selected_mut(&mut self) -> Option<&mut ValueCandidate> {
        let position = self.find_selected()?;
        self.candidates.get_mut(position)
    }

    /// Each candidate and its status, in descending precedence.
    pub(crate) fn iter_statuses(&self) -> impl Iterator<Item = (&ValueCandidate, CandidateStatus)> {
        let winner = self.find_selected();
        let is_indeterminate =
            self.selected().is_some_and(|used| matches!(used.content, CandidateContent::Unknown));
        let candidates = if self.is_disabled { &[][..] } else { &self.candidates };
        candidates.iter().enumerate().map(move |(position, candidate)| {
            let status = match (winner, self.loss) {
                (Some(winner), _) if position == winner => CandidateStatus::Used,
                (Some(winner), _) if position > winner && is_indeterminate => {
                    CandidateStatus::Indeterminate
                }
                _ if position > 0 => CandidateStatus::Overridden,
                (_, Some(loss)) => CandidateStatus::Lost(loss),
                (_, None) => CandidateStatus::Cleared,
            };
            (candidate, status)
        })
    }

    /// Removes the implied value, the answer or the default.
    pub(crate) fn remove_derived(&mut self) {
        self.candidates.retain(|it| matches!(it.provenance.source(), CommandLine | Env | Config));
    }

    /// Secrecy of the selected candidate.
    pub(crate) fn secrecy(&self) -> Secrecy {
        self.selected().map_or(Secrecy::Public, |candidate| candidate.secrecy)
    }
}
