//! The last input at each question, restored when the question is asked again.

use super::step::StepSubject;
use crate::key::index::{ParamIndex, PerParam};
use crate::prompt::{Buffer, MenuState};
use crate::value::Tokens;

/// The editor's content, whether or not it was submitted.
#[derive(Default)]
pub(super) enum Draft {
    /// The question was not reached, or kept its default, which may change.
    #[default]
    Unedited,
    Text(Buffer),
    Menu(MenuState),
    /// Hidden text cannot be edited, so it is kept whole or replaced.
    Secret(String),
    Declined,
}

#[derive(Default)]
pub(super) struct AnswerHistory {
    pub draft: Draft,
    /// An answer that was already confirmed, and needs no second confirmation.
    pub confirmed: Option<Tokens>,
}

impl AnswerHistory {
    /// Discards a rejected answer that the user cannot edit.
    pub(super) fn discard_uneditable(&mut self) {
        if let Draft::Secret(_) | Draft::Declined = self.draft {
            *self = AnswerHistory::default();
        }
    }
}

#[derive(Default)]
pub(super) struct Drafts {
    params: PerParam<AnswerHistory>,
    /// The menus of alternatives, by their first member and then by all their members.
    menus: PerParam<Vec<(Vec<ParamIndex>, AnswerHistory)>>,
    checklist: AnswerHistory,
}

impl Drafts {
    pub(super) fn get_or_insert(&mut self, subject: &StepSubject) -> &mut AnswerHistory {
        let members = match subject {
            StepSubject::Param(index) => return self.params.get_or_grow(*index, Default::default),
            StepSubject::Checklist(..) => return &mut self.checklist,
            StepSubject::Alternatives(menu) => &menu.members,
        };
        let menus = self.menus.get_or_grow(members[0], Vec::new);
        let position = menus.iter().position(|(known, _)| known == members).unwrap_or_else(|| {
            menus.push((members.clone(), AnswerHistory::default()));
            menus.len() - 1
        });
        &mut menus[position].1
    }
}
