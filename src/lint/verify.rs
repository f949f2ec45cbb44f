//! Finds contradictory constraints, unusable options, cycles and invalid defaults.

use std::fmt;

use super::warnings::collect_warnings;
use crate::error::{Error, Fault, FaultKind};
use crate::i18n::messages;
use crate::key::index::ParamIndex;
use crate::model::{
    Command, CommandStack, ParamSpec, StaticDefault, validate_and_sort_params, walk_commands,
};
use crate::solver::cdcl::Verdict;
use crate::solver::circuit::Lit;
use crate::solver::{Domain, Problem};
use crate::value::Literal;

/// The result of [`Command::verify`].
#[derive(Debug, Default)]
#[must_use = "call `assert_ok` to fail a test on a finding"]
pub struct Report {
    findings: Vec<Fault>,
    warnings: Vec<Fault>,
    undecided: Vec<String>,
}

impl Report {
    /// The definition errors, in declaration order. Each names its command and constraints.
    pub fn findings(&self) -> &[Fault] {
        &self.findings
    }

    /// The definitions that are allowed but ineffective or misleading, such as `confirm` with no
    /// prompt, or two parameters with one environment variable. Warnings are not findings.
    pub fn warnings(&self) -> &[Fault] {
        &self.warnings
    }

    /// The commands, such as `tool remote add`, whose constraints are neither refuted nor proved,
    /// because they depend on a closure or the solver exceeded its step budget.
    pub fn undecided(&self) -> impl ExactSizeIterator<Item = &str> {
        self.undecided.iter().map(String::as_str)
    }

    /// Whether there are no findings. An undecided command is not a finding.
    pub fn is_ok(&self) -> bool {
        self.findings.is_empty()
    }

    /// Fails a test on any finding.
    ///
    /// # Panics
    ///
    /// If there are findings; the message lists them.
    #[track_caller]
    pub fn assert_ok(&self) {
        assert!(self.is_ok(), "{self}");
    }

    /// Fails a test on any finding or [warning](Self::warnings). A later release may add warnings.
    ///
    /// # Panics
    ///
    /// If there are findings or warnings; the message lists them.
    #[track_caller]
    pub fn assert_no_warnings(&self) {
        let warnings: String = self.warnings.iter().map(|warning| format!("{warning}\n")).collect();
        assert!(self.is_ok() && warnings.is_empty(), "{self}{warnings}");
    }

    pub(crate) fn from_command(root: Command) -> Self {
        let mut report = Report::default();
        let mut unused_selectors = Vec::new();
        let errors = walk_commands(root, true, &mut |stack| {
            #[cfg(feature = "toml")]
            super::warnings::track_profile_selectors(stack, &mut unused_selectors);
            report.check(stack)
        });
        report.warnings.append(&mut unused_selectors);
        errors.into_iter().for_each(|error| report.add(error));
        report
    }

    fn add(&mut self, error: Error) {
        self.findings.append(&mut error.into_faults());
    }

    /// Checks the last command on `stack`. Returns whether to check its subcommands.
    fn check(&mut self, stack: &CommandStack) -> bool {
        for (index, param) in stack.last_frame().params().filter(|it| stack.is_primary(it.0)) {
            // Every declaration of a shared global must accept its values.
            let declarations = stack.declarations(index).map(|at| stack.param(at));
            let mut errors = declarations
                .filter(|declaration| declaration.scope.from_global.is_none())
                .map(|declaration| find_invalid_defaults(param, declaration));
            for fault in errors.find(|errors| !errors.is_empty()).unwrap_or_default() {
                let error = stack.definition_error(FaultKind::InvalidDefault, fault.message);
                self.add(error.with_params(fault.params));
            }
        }
        let checked = validate_and_sort_params(stack).and_then(|order| {
            self.warnings.append(&mut collect_warnings(stack));
            self.check_constraints(stack, &order)
        });
        checked.map_err(|error| self.add(error)).is_ok()
    }

    fn check_constraints(
        &mut self,
        stack: &CommandStack,
        order: &[ParamIndex],
    ) -> Result<(), Error> {
        let values = stack.unknown_values();
        let mut problem = Problem::new(stack, order, &values, &|_| Domain::Free);
        let mut decided = check_satisfiable(stack, &mut problem)? && problem.is_exact();
        // One solution usually proves many parameters usable at once.
        let mut unproved: Vec<ParamIndex> = stack.last_frame().indices().rev().collect();
        while let Some(index) = unproved.pop() {
            let preferred: Vec<Lit> = unproved.iter().map(|&at| problem.params[at].set).collect();
            match problem.solve_preferring(problem.params[index].set, &preferred) {
                Verdict::Satisfiable => {
                    unproved.retain(|&at| !problem.solver.is_true(problem.params[at].set))
                }
                Verdict::Undecided => {
                    decided = false;
                    break;
                }
                Verdict::Unsatisfiable(core) => {
                    let name = stack.param(index).to_label();
                    let message =
                        problem.explain_core(messages::unusable(&name.label), core, &|_| false);
                    let error = stack.definition_error(FaultKind::Unusable, message);
                    self.add(error.with_params(vec![name]));
                }
            }
        }
        if !decided {
            self.undecided.push(stack.command_path(stack.depth()));
        }
        Ok(())
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.findings.iter().try_for_each(|finding| writeln!(f, "{finding}"))?;
        self.undecided
            .iter()
            .try_for_each(|command| writeln!(f, "{}", messages::undecided(command)))
    }
}

/// Rejects a command stack whose constraints no command line can satisfy.
pub(crate) fn check_consistency(stack: &CommandStack) -> Result<(), Error> {
    let values = stack.unknown_values();
    let mut problem =
        Problem::new(stack, &validate_and_sort_params(stack)?, &values, &|_| Domain::Free);
    check_satisfiable(stack, &mut problem).map(drop)
}

/// Whether the solver found a solution. Fails if there is certainly none.
fn check_satisfiable(stack: &CommandStack, problem: &mut Problem<'_>) -> Result<bool, Error> {
    super::custom_constraints::check(stack)?;
    super::namesakes::check(stack, problem)?;
    match problem.solve(Lit::TRUE) {
        Verdict::Satisfiable => Ok(true),
        Verdict::Undecided => Ok(false),
        Verdict::Unsatisfiable(core) => Err(stack.definition_error(
            FaultKind::Contradiction,
            problem.explain_core(messages::contradiction(), core, &|_| false),
        )),
    }
}

/// An error for each static value of `param` that `declaration` would reject if it were typed.
fn find_invalid_defaults(param: &ParamSpec, declaration: &ParamSpec) -> Vec<Fault> {
    let mut literals: Vec<&Literal> = Vec::new();
    let mut texts = Vec::new();
    match &*param.sources.default {
        Some(StaticDefault::Literal(literal)) => literals.push(literal),
        Some(StaticDefault::Text(text)) => texts.push(declaration.split_text((**text).into())),
        Some(StaticDefault::Lazy(_)) | None => {}
    }
    texts.extend(param.list_bare_tokens());
    let cases = param.dependencies().into_iter().flat_map(|found| found.conditions());
    literals.extend(cases.map(|(_, literal)| literal));
    // Whether a path exists is a fact about the user's machine, not about the definition.
    texts.retain(|_| declaration.value.reader.path.check.is_none());
    let typed = texts.into_iter().filter_map(|tokens| declaration.parse_tokens(tokens).err());
    let values = literals.into_iter().filter_map(|literal| declaration.convert_literal(literal));
    typed
        .chain(values.filter_map(|value| declaration.validate_value(&*value, false).err()))
        .map(|invalid| *param.invalid_default_error(&invalid, false))
        .collect()
}
