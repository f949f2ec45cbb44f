//! Asks the solver which inputs the constraints still allow, given the rest of the command line.

use crate::error::{Error, Source};
use crate::key::index::{ParamIndex, PerParam};
use crate::model::{CommandStack, ParamKind, collect_override_groups, validate_and_sort_params};
use crate::parser::RawValues;
use crate::solver::circuit::Lit;
use crate::solver::{Closures, Domain, InputLits, Problem, Subgraph};
use crate::value::{Truth, Values};

/// The values that no later argument can change. Only the command line fixes a value: one from the
/// environment or config can be overridden.
pub(super) struct FixedValues {
    /// `Fixed` becomes `Typed` if the value does not convert.
    domains: PerParam<Domain>,
    /// Unknown, except for the fixed values while they are swapped in.
    values: Values,
}

impl FixedValues {
    pub(super) fn new(
        stack: &CommandStack,
        raw_values: &PerParam<RawValues>,
        is_on_command_line: &PerParam<bool>,
    ) -> Self {
        let mut domains = stack.new_table(|| Domain::Free);
        mark_reserved_positionals(stack, raw_values, &mut domains);
        let overridable = collect_override_groups(stack);
        for given in stack.indices().filter(|&index| is_on_command_line[index]) {
            let counterpart = stack.secret_file_counterpart(given).unwrap_or(given);
            for index in stack.declarations(counterpart).chain([given]) {
                if !overridable.contains(index) {
                    // Which namesake gets a value may depend on a later argument.
                    let has_namesakes = stack.param(index).has_namesakes();
                    domains[index] = if has_namesakes { Domain::Typed } else { Domain::Fixed };
                }
            }
        }
        FixedValues { domains, values: stack.unknown_values() }
    }

    /// Moves the fixed values out of `values`, or back into it, since a value cannot be cloned.
    pub(super) fn swap_with(&mut self, values: &mut Values) {
        for (index, _) in self.domains.entries().filter(|entry| *entry.1 == Domain::Fixed) {
            std::mem::swap(&mut self.values.slots[index], &mut values.slots[index]);
        }
    }

    fn get_domain(&self, index: ParamIndex) -> Domain {
        match self.domains[index] {
            Domain::Fixed if !self.values.slots[index].is_known() => Domain::Typed,
            domain => domain,
        }
    }
}

/// Marks each optional positional argument that the typed tokens will fill. In `LIST... [LAST]`, a
/// partial match gives them to `LIST`, but the complete match gives one to `LAST` first.
fn mark_reserved_positionals(
    stack: &CommandStack,
    raw_values: &PerParam<RawValues>,
    domains: &mut PerParam<Domain>,
) {
    for frame in stack.frames.iter() {
        let positionals = || {
            let params = frame.params();
            params.filter(|(_, it)| it.kind == ParamKind::Argument && !it.syntax.after_dashes)
        };
        let token_count: usize = positionals().map(|(index, _)| raw_values[index].count).sum();
        let required = positionals().filter(|(_, param)| param.required);
        let mut spare_count = required
            .fold(token_count, |count, (_, param)| count.saturating_sub(param.min_tokens()));
        for (index, param) in positionals() {
            if !param.required && !param.is_list_positional() {
                if spare_count > 0 && raw_values[index].count == 0 {
                    domains[index] = Domain::Typed;
                }
                spare_count = spare_count.saturating_sub(param.min_tokens());
            }
        }
    }
}

/// The satisfiability problem of a partial command line, without its unconstrained parameters.
pub(super) struct Feasibility<'a> {
    pub problem: Problem<'a>,
}

impl<'a> Feasibility<'a> {
    /// `other_values` are the values that are not `fixed`.
    pub(super) fn new(
        stack: &'a CommandStack,
        fixed: &'a FixedValues,
        other_values: &Values,
    ) -> Result<Self, Error> {
        let get_domain = |index| fixed.get_domain(index);
        let subgraph =
            Subgraph::from_constrained(stack, validate_and_sort_params(stack)?, &get_domain);
        let mut problem =
            Problem::from_subgraph(stack, &subgraph, &fixed.values, &get_domain, Closures::Opaque);
        let presets = list_preset_literals(stack, &subgraph, other_values, &problem);
        problem.assume_if_satisfiable(presets);
        Ok(Feasibility { problem })
    }

    /// The literals that hold if the user gives each input to the parameter at `index`.
    pub(super) fn get_goals(&self, index: ParamIndex) -> &InputLits {
        /// An unconstrained parameter accepts any input, provided that the problem is satisfiable.
        static UNCONSTRAINED: InputLits = InputLits {
            enabled: Lit::TRUE,
            supplied: Lit::TRUE,
            set: Lit::TRUE,
            off: Lit::TRUE,
            choices: Vec::new(),
        };
        self.problem.params.get(index).unwrap_or(&UNCONSTRAINED)
    }

    /// Whether the goal that `select_goal` returns for the parameter at `index` can hold.
    pub(super) fn allows(&mut self, index: ParamIndex, select_goal: fn(&InputLits) -> Lit) -> bool {
        self.problem.allows(select_goal(self.get_goals(index)))
    }
}

/// The literals that the environment and config force, whatever the command line holds: a parameter
/// that they set stays set, unless it has a negated name or precedence can drop its value.
fn list_preset_literals(
    stack: &CommandStack,
    subgraph: &Subgraph<'_>,
    values: &Values,
    problem: &Problem<'_>,
) -> Vec<Lit> {
    let mut is_droppable = stack.new_table(|| false);
    for &(depth, bound) in &subgraph.constraints {
        let scope = stack.settings(depth).precedence_scope();
        bound.visit_droppable(scope, &mut |id| is_droppable[stack.index_of(id)] = true);
    }
    let mut literals = Vec::new();
    for index in subgraph.indices().filter(|&index| !is_droppable[index]) {
        let (param, slot) = (stack.param(index), &values.slots[index]);
        if matches!(slot.source, Source::Env | Source::Config)
            && !param.is_conditional()
            && (slot.set == Truth::Yes || param.is_flag_pair())
        {
            let lits = &problem.params[index];
            literals.push(if param.negated_name().is_some() { lits.supplied } else { lits.set });
        }
    }
    literals
}
