//! Exclusive alternatives with typed values, lowered to ordinary constraints.

use std::marker::PhantomData;

use super::take::{BuildValue, erase_key};
use super::{Chosen, Take};
use crate::constraint::{Bound, Operand, Predicate, Term, require_one};
use crate::key::{CommandId, ParamRange};
use crate::model::Command;
use crate::model::macros::impl_opaque_debug;
use crate::runtime::context::Context;
use crate::value::{Truth, Value};

/// One of a set of exclusive alternatives. See [`Command::alternatives`].
#[must_use = "an alternative does nothing until it is passed to `Command::alternatives`"]
pub struct Alternative<T> {
    declare: DeclareAlternative,
    value: PhantomData<fn() -> T>,
}

/// For each set of a command's alternatives, the parameters and the value of each alternative.
type AlternativeSets = Vec<Vec<(ParamRange, BuildValue)>>;

type DeclareAlternative = Box<dyn FnOnce(&mut Command) -> BuildValue>;

/// An alternative made of the parameters that `declare` adds. What it returns is its value.
pub fn alternative<K: Take>(
    declare: impl FnOnce(&mut Command) -> K + 'static,
) -> Alternative<K::Value> {
    Alternative {
        declare: Box::new(move |command| erase_key(declare(command))),
        value: PhantomData,
    }
}

impl Command {
    /// Declares exclusive alternatives, of which the user must give one, and returns the handle to
    /// its value.
    ///
    /// Each is chosen by [giving](Self::optional) any of its parameters. One that is a single
    /// parameter with a default is chosen when no other is. Of two from different sources, the one
    /// with the higher precedence is chosen.
    ///
    /// ```
    /// use argloom::{Command, alternative, flag, option, yields};
    ///
    /// let mut cli = Command::new("list");
    /// let limit = cli.alternatives([
    ///     alternative(|cli| cli.add(option::<usize>("--limit").default(20))),
    ///     alternative(|cli| {
    ///         cli.add(flag("--all"));
    ///         yields(|_| usize::MAX)
    ///     }),
    /// ]);
    ///
    /// assert_eq!(cli.try_parse_from(["--all"])?.take(limit), usize::MAX);
    /// # Ok::<(), argloom::Exit>(())
    /// ```
    pub fn alternatives<T>(
        &mut self,
        alternatives: impl IntoIterator<Item = Alternative<T>>,
    ) -> Chosen<T> {
        let alternatives = alternatives.into_iter().map(|it| it.declare).collect();
        Chosen::new(self.id, self.add_alternatives(alternatives), take_chosen)
    }

    fn add_alternatives(&mut self, alternatives: Vec<DeclareAlternative>) -> usize {
        let first = self.params.len();
        // Added first, so that a conflict is reported before an incomplete alternative.
        let constraint_index = self.add_constraint(Bound::new(require_one(), Vec::new()));
        let mut branches: Vec<(ParamRange, BuildValue)> = Vec::new();
        for declare in alternatives {
            let start = self.mark_declarations();
            let build_value = declare(self);
            let span = self.span_from(start.param);
            self.make_optional(span, start.constraint);
            let term = match &self.params[span.range()] {
                [param] if param.negated_name().is_some() => Term::Pair(span.first),
                [_] => Term::Param(span.first),
                _ => Operand::from(span).0,
            };
            self.constraints.bounds[constraint_index].push(term);
            branches.push((span, build_value));
        }
        let all_params = self.span_from(first);
        self.mark_atomic_operand(all_params, constraint_index + 1);
        for (span, _) in branches.iter().filter(|(span, _)| span.range().len() == 1) {
            // A single parameter's default applies only when no other alternative is given.
            let param = &mut self.params[span.first.index as usize];
            let others = all_params.ids().filter(|&id| id != span.first).collect();
            if !param.required {
                param.sources.dependencies.get_or_insert_default().guard =
                    Some(!Predicate::any_given(others));
            }
        }
        self.constraints.title_constraint = Some((constraint_index, all_params.range()));
        let sets = self.extensions.get_or_default::<AlternativeSets>();
        sets.push(branches);
        sets.len() - 1
    }
}

fn take_chosen(context: &mut Context, command: CommandId, set_index: usize) -> Option<Value> {
    let depth = context.values.depth_of(command);
    let extensions = &mut context.stack.frames[depth].command.extensions;
    let mut branches =
        std::mem::take(&mut extensions.get_or_default::<AlternativeSets>()[set_index]);
    let has_default = |span: ParamRange| {
        span.range().len() == 1 && context.values.slot(span.first).has_value == Truth::Yes
    };
    let chosen = branches.iter().position(|branch| context.any_given(branch.0));
    let chosen = chosen.or_else(|| branches.iter().position(|branch| has_default(branch.0)))?;
    Some(branches.swap_remove(chosen).1(context))
}

impl_opaque_debug!(Alternative<T>);
