//! The public types for custom constraints and custom error messages.

use crate::error::Source;
use crate::value::Values;

/// A constraint that the built-in ones cannot express. Wrap it with
/// [`Constraint::custom`](crate::Constraint::custom).
///
/// ```
/// use argloom::{Command, Constraint, CustomConstraint, OperandState, Values, flag};
///
/// struct InPairs;
///
/// impl CustomConstraint for InPairs {
///     fn help(&self) -> String {
///         "an even number".into()
///     }
///
///     fn check(&self, operands: &[OperandState], _: &Values) -> Result<(), String> {
///         match operands.iter().filter(|operand| operand.is_set()).count() % 2 {
///             0 => Ok(()),
///             _ => Err("pick an even number of channels.".into()),
///         }
///     }
/// }
///
/// let mut cli = Command::new("mix");
/// let channels = ["--left", "--right", "--rear"].map(|name| cli.add(flag(name)));
/// cli.constrain(Constraint::custom(InPairs), channels);
/// assert!(cli.try_parse_from(["--left"]).is_err());
/// ```
pub trait CustomConstraint: 'static {
    /// The constraint's description in help. An empty string hides the constraint.
    fn help(&self) -> String;

    /// Checks the operands, and returns the error message if the constraint is violated.
    ///
    /// Called only when every operand is resolved and valid, possibly more than once.
    fn check(&self, operands: &[OperandState], values: &Values) -> Result<(), String>;

    /// Returns an error if no command line could satisfy the constraint on these `operands`.
    ///
    /// [`Command::verify`](crate::Command::verify) reports it as a definition error, and so does a
    /// parse under
    /// [`check_constraints_consistency`](crate::Settings::check_constraints_consistency).
    fn check_consistency(&self, operands: &[DeclaredOperand]) -> Result<(), String> {
        let _ = operands;
        Ok(())
    }
}

/// One operand as it is declared, for [`CustomConstraint::check_consistency`].
#[derive(Clone, Debug)]
pub struct DeclaredOperand {
    pub(crate) name: String,
    pub(crate) required: bool,
    pub(crate) has_default: bool,
}

impl DeclaredOperand {
    /// The operand's name in messages, such as `--output`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Whether the operand, or any of its members, is [required](crate::Param::required).
    pub fn is_required(&self) -> bool {
        self.required
    }

    /// Whether the operand, or any of its members, has a default.
    pub fn has_default(&self) -> bool {
        self.has_default
    }
}

/// A closure over values as a constraint, hidden from help.
pub(crate) struct OnValues<F>(pub F);

impl<F: Fn(&Values) -> Result<(), String> + 'static> CustomConstraint for OnValues<F> {
    fn help(&self) -> String {
        String::new()
    }

    fn check(&self, _: &[OperandState], values: &Values) -> Result<(), String> {
        self.0(values)
    }
}

/// One operand, as a [`CustomConstraint`] sees it.
#[derive(Clone, Debug)]
pub struct OperandState {
    pub(super) name: String,
    pub(super) set: bool,
    pub(super) has_value: bool,
    pub(super) source: Source,
}

impl OperandState {
    /// The operand's name in messages, such as `--output`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Whether a source other than a default supplied the operand.
    pub fn is_set(&self) -> bool {
        self.set
    }

    /// Whether the operand is set or has a default.
    pub fn has_value(&self) -> bool {
        self.has_value
    }

    /// The source of the operand's value. For a nested constraint, this is the source with the
    /// highest precedence among the set members.
    pub fn source(&self) -> Source {
        self.source
    }
}

/// A violated constraint, for [`rephrased_error_with`](crate::Constraint::rephrased_error_with).
#[derive(Clone, Debug)]
pub struct Violation {
    pub(super) error: String,
    pub(super) param_list: String,
    pub(super) operands: Vec<OperandState>,
}

impl Violation {
    /// The default error message.
    pub fn error(&self) -> &str {
        &self.error
    }

    /// The operands, indented, one on each line.
    pub fn param_list(&self) -> &str {
        &self.param_list
    }

    /// The operands and their states.
    pub fn operands(&self) -> &[OperandState] {
        &self.operands
    }
}
