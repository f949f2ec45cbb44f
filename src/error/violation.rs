//! The violated constraint that an error reports.

use crate::key::{CommandId, ParamId};

/// Identifies a constraint. An error cannot hold the constraint itself, which is not `Send`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ConstraintId(CommandId);

impl ConstraintId {
    /// Reuses the command id counter, so that the crate has only one global counter.
    pub(crate) fn generate() -> Self {
        ConstraintId(CommandId::generate())
    }
}

/// A violated constraint, returned by [`Fault::rule`](crate::Fault::rule).
///
/// ```
/// use argloom::{Command, Exit, flag, mutually_exclusive};
///
/// let one_format = mutually_exclusive();
/// let mut cli = Command::new("report");
/// let formats = ["--json", "--csv"].map(|name| cli.add(flag(name)));
/// cli.constrain(&one_format, formats);
///
/// let Err(Exit::Error(error)) = cli.try_parse_from(["--json", "--csv"]) else { panic!() };
/// let rule = error.faults()[0].rule().unwrap();
/// assert!(rule.is(&one_format));
/// assert_eq!(rule.description(), "at most one of these is allowed");
/// ```
#[derive(Clone, Debug, Default)]
pub struct BrokenRule {
    /// The violated constraint, then each enclosing constraint.
    pub(crate) ids: Vec<ConstraintId>,
    pub(crate) description: String,
    pub(crate) operands: Vec<String>,
    /// The parameters whose values cannot be used together. Empty if a value is only missing.
    pub(crate) conflicting: Vec<ParamId>,
    /// The absent parameters that the error asks for.
    pub(crate) missing: Vec<ParamId>,
}

impl BrokenRule {
    /// The help description of the whole constraint, without its operands. Empty if it is hidden.
    pub fn description(&self) -> &str {
        &self.description
    }

    /// All operand labels. [`Fault::params`](crate::Fault::params) has only the offending ones.
    pub fn operands(&self) -> impl ExactSizeIterator<Item = &str> {
        self.operands.iter().map(String::as_str)
    }
}
