//! The state of a [`Resolver`] between the steps of a chain, while another link is on the stack.

use std::any::Any;

use crate::code_size::drops::SharedDrop;
use crate::config::ConfigScope;
use crate::error::Fault;
use crate::host::Host;
use crate::key::index::{ParamIndex, PerParam};
use crate::model::CommandStack;
use crate::resolve::config::{Avoidable, Coverage};
use crate::resolve::record::Record;
use crate::resolve::{Purpose, Resolver, Stage};
use crate::value::Values;

/// One link, or the parent with its ancestors. A link's tables begin with placeholders for the
/// parent's parameters.
pub(crate) struct Part {
    pub record: Record,
    pub values: Values,
    pub(super) purpose: Purpose,
    pub(super) config_coverage: Coverage,
    pub(super) faults: SharedDrop<Vec<Fault>>,
    pub(super) has_open_prompts: bool,
    pub(super) has_open_confirmations: bool,
    stages: PerParam<Stage>,
    config_scope: ConfigScope,
    avoidable: Avoidable,
    early_violations: SharedDrop<Vec<Fault>>,
    suspended_engine: SharedDrop<Option<Box<dyn Any>>>,
}

/// What all parts of a chain share.
#[derive(Default)]
pub(super) struct SharedState {
    pub warnings: SharedDrop<Vec<String>>,
    printed_warning_count: usize,
    /// Whether any part has an error.
    pub has_failed: bool,
}

impl Part {
    pub(super) fn suspend(resolver: Resolver<'_>) -> (Part, SharedState) {
        let has_failed = resolver.has_failed();
        let Resolver { warnings, printed_warning_count, .. } = resolver;
        let part = Part {
            record: resolver.record,
            values: resolver.values,
            purpose: resolver.purpose,
            config_coverage: resolver.config_coverage,
            faults: resolver.faults,
            has_open_prompts: resolver.has_open_prompts,
            has_open_confirmations: resolver.has_open_confirmations,
            stages: resolver.stages,
            config_scope: resolver.config_scope,
            avoidable: resolver.avoidable,
            early_violations: resolver.early_violations,
            suspended_engine: resolver.suspended_engine,
        };
        (part, SharedState { warnings, printed_warning_count, has_failed })
    }

    pub(super) fn resume<'a>(
        self,
        stack: &'a CommandStack,
        host: &'a Host,
        shared: SharedState,
    ) -> Resolver<'a> {
        Resolver {
            stack,
            host,
            record: self.record,
            values: self.values,
            purpose: self.purpose,
            prompter: None,
            config_coverage: self.config_coverage,
            faults: self.faults,
            has_open_prompts: self.has_open_prompts,
            has_open_confirmations: self.has_open_confirmations,
            stages: self.stages,
            config_scope: self.config_scope,
            avoidable: self.avoidable,
            early_violations: self.early_violations,
            suspended_engine: self.suspended_engine,
            warnings: shared.warnings,
            printed_warning_count: shared.printed_warning_count,
            has_chain_failed: shared.has_failed,
        }
    }

    /// Exchanges the values and candidates of the parameters before `end` with `other`'s.
    pub(super) fn swap_params(&mut self, other: &mut Part, end: ParamIndex) {
        self.values.swap_slots(&mut other.values, end);
        for index in ParamIndex::FIRST.up_to(end) {
            std::mem::swap(&mut self.record[index], &mut other.record[index]);
        }
    }
}
