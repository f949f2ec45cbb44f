//! Runs handlers, and provides the methods that they call: help, errors and constraint checks.

use std::fmt::Display;

use super::{Context, Handler};
use crate::constraint::evaluator::Evaluator;
use crate::constraint::logic::Logic;
use crate::constraint::{Bound, Constraint, MAX_DEPTH, Operands, Predicate, describe, into_terms};
use crate::error::{Error, ErrorKind, FaultKind};
use crate::help;
use crate::i18n::messages;
use crate::runtime::output;
use crate::value::Truth;

impl Context {
    /// Runs the handlers of the invoked commands, for a program that reports their errors itself.
    ///
    /// [`Command::run`](crate::Command::run) is [`Command::parse`](crate::Command::parse), then this. A handler runs only once.
    pub fn invoke(&mut self) -> Result<(), Box<dyn std::error::Error>> {
        for depth in 0..=self.stack.depth() {
            self.depth = depth;
            if let Some(handler) = self.stack.frames[depth].command.extensions.remove::<Handler>() {
                handler(self)?;
            }
        }
        Ok(())
    }

    /// The names of the invoked subcommands, outermost first, with aliases resolved. An [external
    /// subcommand](Self::external_command) is not included.
    ///
    /// The path of a [chain](crate::Command::chain) ends in the name of every link. In a link's
    /// handler, it ends in that link's name only.
    pub fn subcommand_path(&self) -> impl ExactSizeIterator<Item = &str> {
        let frames = &self.stack.frames[1..=self.stack.named_depth()];
        let last = self.stack.last();
        let links = last.chain.as_ref().map_or(&[][..], |chain| &chain.named_links);
        (0..frames.len() + links.len()).map(move |index| match frames.get(index) {
            Some(frame) => &*frame.command.metadata.name,
            None => &*last.subcommands[links[index - frames.len()]].metadata.name,
        })
    }

    /// In a handler, the subcommand that the user chose under this handler's command.
    pub fn invoked_subcommand(&self) -> Option<&str> {
        self.subcommand_path().nth(self.depth)
    }

    /// The help page of the running handler's command, or else of the last command, rendered for
    /// stdout.
    pub fn help_text(&self) -> String {
        let depth = self.depth.min(self.stack.named_depth());
        help::render(&self.stack, depth, &self.host)
    }

    /// A usage error that the application detected. It is printed under the usage line, with exit
    /// code 2.
    pub fn usage_error(&self, message: impl Display) -> Error {
        self.render_error(Error::custom(ErrorKind::Usage, &message))
    }

    /// Checks a constraint explicitly, for one that applies only in some cases.
    ///
    /// ```
    /// use argloom::{Command, option, require_all};
    ///
    /// let mut cli = Command::new("upload");
    /// let bucket = cli.add(option::<String>("--bucket"));
    /// let args = cli.try_parse_from([""; 0])?;
    ///
    /// let error = args.check(require_all(), bucket).unwrap_err();
    /// assert_eq!(error.to_string(), "--bucket is required.");
    /// # Ok::<(), argloom::Exit>(())
    /// ```
    pub fn check(
        &self,
        constraint: impl Into<Constraint>,
        operands: impl Operands,
    ) -> Result<(), Error> {
        let mut bound = Bound::new(constraint.into(), into_terms(operands));
        crate::model::expand_struct_operand(&self.stack, &mut bound, None);
        if bound.is_too_deep() {
            let message = messages::rules_too_deep(MAX_DEPTH);
            return Err(self.stack.definition_error(FaultKind::TooDeep, message));
        }
        let mut errors = Vec::new();
        self.evaluator().report_violations(&bound, &mut errors);
        if errors.is_empty() {
            return Ok(());
        }
        Err(self.render_error(Error::new(ErrorKind::Usage, errors)))
    }

    /// Whether `predicate` holds for the values of this parse.
    ///
    /// ```
    /// use argloom::{Command, equals, flag, is_set, option};
    ///
    /// let mut cli = Command::new("mail");
    /// let tls = cli.add(flag("--tls"));
    /// let port = cli.add(option::<u16>("--port").default(143));
    /// let exposed = !is_set(tls) & equals(port, 143);
    ///
    /// let args = cli.try_parse_from([""; 0])?;
    /// assert!(args.holds(&exposed));
    /// assert_eq!(args.describe_predicate(&exposed), "--tls is not set and --port is 143");
    /// # Ok::<(), argloom::Exit>(())
    /// ```
    pub fn holds(&self, predicate: &Predicate) -> bool {
        self.evaluator().evaluate_predicate(predicate) == Truth::Yes
    }

    fn evaluator(&self) -> Evaluator<'_> {
        Evaluator { values: &self.values, params: &self.stack }
    }

    /// Describes `predicate` in a phrase that can follow "if" or "when". For its opposite, pass
    /// `!predicate`.
    pub fn describe_predicate(&self, predicate: &Predicate) -> String {
        self.stack.format_message(&describe::describe_predicate(predicate, true, &self.stack))
    }

    /// Describes `constraint` as help does beside a group's heading. Empty for a hidden constraint.
    pub fn describe_constraint(&self, constraint: &Constraint) -> String {
        self.stack.format_message(&describe::describe_constraint(constraint, &self.stack))
    }

    pub(crate) fn render_error(&self, mut error: Error) -> Error {
        error.clear_depths();
        output::render_error(error, &self.stack, self.depth, &self.host)
    }
}
