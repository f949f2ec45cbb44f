//! The part of a parse that follows the match.

use std::any::Any;

use super::context::Context;
use super::{OriginsHook, WarningOutput, output};
use crate::code_size::drops::SharedDrop;
use crate::error::Exit;
use crate::host::Host;
use crate::model::CommandStack;
use crate::parser::ParsedArgs;
use crate::resolve::record::Record;
use crate::resolve::{self, Prompter, Resolver};
use crate::value::Values;

/// A [`Context`] without its stack, which the wizard keeps if resolution fails.
pub(crate) struct Resolution {
    values: Values,
    record: Record,
    warnings: SharedDrop<Vec<String>>,
    state: Vec<Box<dyn Any>>,
}

impl Resolution {
    pub(crate) fn new(
        stack: &mut CommandStack,
        mut parsed: ParsedArgs,
        host: &Host,
        warning_output: WarningOutput,
        prompter: Option<Prompter<'_>>,
    ) -> Result<Self, Exit> {
        stack.completeness = parsed.completeness;
        let raw_values = parsed.collect_raw_values(stack);
        resolve::validate_overridden_values(stack, &mut parsed);
        let (mut resolver, mut state) = (Resolver::new(stack, host, parsed), Vec::new());
        resolver.prompter = prompter;
        let outcome = match stack.hooks().get() {
            Some(OriginsHook { resolve, .. }) => resolve(&mut resolver, raw_values, &mut state),
            None => resolver.resolve(raw_values).map_err(Exit::Error),
        };
        if outcome.is_ok() {
            resolver.add_deprecation_warnings();
        }
        // The table of origins includes the warnings.
        if warning_output == WarningOutput::Stderr && !matches!(outcome, Err(Exit::Origins { .. }))
        {
            output::print_warnings(&mut resolver, outcome.is_err());
        }
        if let Err(Exit::Error(error)) = outcome {
            return Err(output::render_parse_error(error, &resolver).into());
        }
        outcome?;
        let Resolver { values, record, warnings, .. } = resolver;
        Ok(Resolution { values, record, warnings, state })
    }

    pub(crate) fn into_context(self, mut stack: CommandStack, host: &Host) -> Context {
        let Resolution { values, record, warnings, mut state } = self;
        stack.frames.iter_mut().for_each(|frame| state.append(&mut frame.command.state));
        let (state, host, depth) = (state.into(), host.clone(), stack.depth());
        Context { values, record, warnings, state, host, stack, depth }
    }
}
