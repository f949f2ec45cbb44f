//! Which parameters override each other under `last_wins`.

use super::CommandStack;
use crate::constraint::Term;
use crate::key::index::ParamIndex;

/// The members of every `last_wins` constraint in a command stack, grouped by constraint.
pub(crate) struct OverrideGroups(Vec<OverrideMember>);

struct OverrideMember {
    index: ParamIndex,
    /// The position of the first member of this member's constraint.
    group_start: usize,
    /// The index of the member's operand. Members of one operand do not override each other.
    operand: usize,
    /// Whether the operand is an optional struct, which this member's negated name activates.
    in_optional_struct: bool,
}

pub(crate) fn collect_override_groups(stack: &CommandStack) -> OverrideGroups {
    let mut members = Vec::new();
    let mut add_group = |terms: &[Term]| {
        let group_start = members.len();
        for (operand, term) in terms.iter().enumerate() {
            term.for_each_param(&mut |id| {
                let index = stack.index_of(id);
                let param = stack.param(index);
                let in_optional_struct = matches!(term, Term::Bundle(_))
                    && param.guard().is_some()
                    && param.is_flag_pair();
                let member = OverrideMember { index, group_start, operand, in_optional_struct };
                members.push(member);
            });
        }
    };
    for bound in stack.frames.iter().flat_map(|frame| frame.command.constraints()) {
        bound.for_each_last_wins(&mut add_group);
    }
    OverrideGroups(members)
}

impl OverrideGroups {
    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether the parameter at `index` is in any `last_wins` constraint.
    pub(crate) fn contains(&self, index: ParamIndex) -> bool {
        self.0.iter().any(|member| member.index == index)
    }

    /// Whether the negated name of the flag at `index` takes part in overriding. Most do not:
    /// overriding `--no-color` would turn color on.
    pub(crate) fn includes_negated_name(&self, index: ParamIndex) -> bool {
        self.0.iter().any(|member| member.index == index && member.in_optional_struct)
    }

    /// The parameters that the one at `index` overrides, and is overridden by.
    pub(crate) fn overridden_by(&self, index: ParamIndex) -> Vec<ParamIndex> {
        let mut overridden = Vec::new();
        for own in self.0.iter().filter(|member| member.index == index) {
            let later = self.0[own.group_start..].iter();
            let group = later.take_while(|other| other.group_start == own.group_start);
            overridden.extend(group.filter(|it| it.operand != own.operand).map(|it| it.index));
        }
        overridden
    }
}
