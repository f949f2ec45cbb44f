//! Resolves each parameter's value from its sources and defaults, and checks the constraints.
//!
//! [`sources`] adds the candidates from the command line and the environment to the [`record`], and
//! [`config`] adds those from config. [`conversion`] then resolves each parameter that depends on
//! no other. The [`engine`] resolves the rest. A simple program links neither `config` nor
//! `engine`, which are reached through hooks.

pub(crate) mod chain;
mod color;
mod config;
mod conversion;
mod engine;
pub(crate) mod origins;
mod overridden;
#[cfg(feature = "toml")]
mod profiles;
pub(crate) mod record;
mod secret_files;
mod shared_globals;
mod sources;
mod stdin;
mod warnings;

pub(crate) use color::{COLOR, ColorHook};
pub(crate) use config::CONFIG;
#[cfg(feature = "toml")]
pub(crate) use config::{TomlFilesHook, load_files};
pub(crate) use conversion::DefaultResult;
#[cfg(feature = "completion")]
pub(crate) use engine::choices::find_unlisted_part;
pub(crate) use engine::prompting::{Checkpoint, PromptStatus};
pub(crate) use engine::{Engine, Pass, apply_constraints};
pub(crate) use overridden::validate_overridden_values;
#[cfg(feature = "toml")]
pub(crate) use profiles::{PROFILES, ProfilesHook};
pub(crate) use secret_files::SECRET_FILES;

use crate::code_size::drops::SharedDrop;
use crate::config::ConfigScope;
use crate::error::{Error, ErrorKind, Fault};
use crate::host::Host;
use crate::key::index::{ParamIndex, PerParam};
use crate::model::hooks::{Hook, HookId};
use crate::model::{CommandStack, PromptMode};
use crate::parser::{ParsedArgs, RawValues};
use crate::value::{Truth, Values};
use record::Record;

/// The code that reads config.
pub(crate) struct ConfigHook {
    /// Loads all config, and records its candidates.
    collect: fn(&mut Resolver<'_>) -> Result<(), Error>,
    /// Queries the application's sources for a conditional parameter, which `collect` skips.
    query_conditional: fn(&mut Resolver<'_>, ParamIndex),
    append_no_config_hint: fn(&mut Resolver<'_>),
}

impl Hook for ConfigHook {
    const ID: HookId = HookId::Config;
}

/// Computes dependent values, and returns an error for each violated constraint.
pub(crate) struct ConstraintsHook(pub fn(&mut Resolver<'_>, Pass) -> Result<Vec<Fault>, Error>);

impl Hook for ConstraintsHook {
    const ID: HookId = HookId::Constraints;
}

/// Runs the prompt session, and returns the errors that remain.
pub(crate) struct PromptsHook(pub fn(&mut Engine<'_, '_>) -> Result<Vec<Fault>, Error>);

impl Hook for PromptsHook {
    const ID: HookId = HookId::Prompts;
}

/// Runs instead of the [`PromptsHook`].
pub(crate) type Prompter<'a> = &'a dyn Fn(&mut Engine<'_, '_>) -> Result<Vec<Fault>, Error>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    Run,
    /// `--show-origins`: like a run, but without prompts.
    Explain,
    /// Completion, or a lenient parse: no errors, prompts or computed defaults.
    Lenient,
}

/// The resolution state of a parameter.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    /// Sources may still add candidates.
    Open,
    /// The slot holds a value that depends on no other parameter.
    Resolved,
    /// The value selects config, so it must not change. A secondary declaration of a shared global,
    /// which has no value of its own, is pinned from the start.
    Pinned,
    /// The engine has yet to resolve the parameter, whose inputs or answer are unknown.
    Waiting,
    /// The engine computed the value, and computes it again when any value changes.
    Derived,
}

impl Stage {
    fn is_dependent(self) -> bool {
        matches!(self, Stage::Waiting | Stage::Derived)
    }
}

pub(crate) struct Resolver<'a> {
    pub(crate) stack: &'a CommandStack,
    pub(crate) host: &'a Host,
    pub(crate) purpose: Purpose,
    pub(crate) prompter: Option<Prompter<'a>>,
    pub(crate) record: Record,
    pub(crate) values: Values,
    stages: PerParam<Stage>,
    config_scope: ConfigScope,
    config_coverage: config::Coverage,
    avoidable: config::Avoidable,
    /// The errors that belong to no single parameter, the matcher's first.
    pub(crate) faults: SharedDrop<Vec<Fault>>,
    /// The constraint violations that prevented some config from being loaded.
    early_violations: SharedDrop<Vec<Fault>>,
    pub(crate) warnings: SharedDrop<Vec<String>>,
    /// The number of leading `warnings` that are on stderr already.
    printed_warning_count: usize,
    /// Another part of the [`chain`] has an error.
    has_chain_failed: bool,
    /// The state between two passes. It is erased, so that only the engine links its drop code.
    suspended_engine: SharedDrop<Option<Box<dyn std::any::Any>>>,
    /// The suspended engine has a prompt to ask.
    has_open_prompts: bool,
    /// The suspended engine may have a confirmation to ask for.
    has_open_confirmations: bool,
}

impl<'a> Resolver<'a> {
    pub(crate) fn new(stack: &'a CommandStack, host: &'a Host, mut args: ParsedArgs) -> Self {
        let mut stages = stack.new_table(|| Stage::Open);
        for &index in stack.shared_globals().flat_map(|indices| &indices[1..]) {
            stages[index] = Stage::Pinned;
        }
        Resolver {
            stack,
            host,
            purpose: Purpose::Run,
            prompter: None,
            faults: std::mem::take(&mut args.faults),
            record: Record::new(args, stack.end()),
            values: stack.unknown_values(),
            stages,
            config_scope: ConfigScope::All,
            config_coverage: config::Coverage::Whole,
            avoidable: Default::default(),
            early_violations: SharedDrop::default(),
            warnings: SharedDrop::default(),
            printed_warning_count: 0,
            has_chain_failed: false,
            has_open_prompts: false,
            has_open_confirmations: false,
            suspended_engine: SharedDrop::default(),
        }
    }

    /// Resolves every parameter on the stack.
    pub(crate) fn resolve(&mut self, raw_values: PerParam<RawValues>) -> Result<(), Error> {
        self.collect_candidates(raw_values)?;
        let violations = self.run_engine(Pass::Last)?;
        self.report_errors(violations)
    }

    /// Returns the violated constraints.
    fn run_engine(&mut self, pass: Pass) -> Result<Vec<Fault>, Error> {
        self.select_color();
        let Some(ConstraintsHook(apply)) = self.stack.hooks().get() else { return Ok(Vec::new()) };
        apply(self, pass).inspect(|_| self.select_color())
    }

    /// Fails if the parse has any error, or there are `violations`.
    fn report_errors(&mut self, mut violations: Vec<Fault>) -> Result<(), Error> {
        self.reject_paths_to_consumed_stdin();
        let slots = self.values.slots.iter_mut();
        self.faults.extend(slots.filter_map(|slot| Some(*slot.fault.take()?)));
        if !self.has_failed() && violations.is_empty() {
            return Ok(());
        }
        // The last pass repeats the early violations, unless config has resolved them.
        if violations.is_empty() {
            violations.append(&mut self.early_violations);
        }
        self.faults.append(&mut violations);
        if let Some(config) = self.stack.hooks().get::<ConfigHook>() {
            (config.append_no_config_hint)(self);
        }
        Err(Error::new(ErrorKind::Usage, std::mem::take(&mut self.faults)))
    }

    /// The values from the command line, the environment, config and static defaults, ignoring
    /// errors.
    pub(crate) fn resolve_leniently(mut self, raw_values: PerParam<RawValues>) -> Values {
        self.purpose = Purpose::Lenient;
        // A definition error leaves the values unknown; a full parse reports it.
        drop(self.collect_candidates(raw_values));
        self.select_color();
        if self.stack.hooks().contains(HookId::Conditions) {
            self.resolve_conditionals_leniently();
        }
        self.values
    }

    /// Collects the candidates of every source, and resolves the parameters that depend on no
    /// other.
    fn collect_candidates(&mut self, raw_values: PerParam<RawValues>) -> Result<(), Error> {
        self.add_args_and_env(raw_values);
        if let Some(ConfigHook { collect, .. }) = self.stack.hooks().get() {
            collect(self)?;
        }
        let params = self.stack.frames.iter().flat_map(|frame| &frame.command.params);
        for (index, param) in self.stack.indices().zip(params) {
            if self.stages[index] == Stage::Open {
                self.resolve_independent(index, param);
            }
        }
        Ok(())
    }

    /// Applies the value that a `ColorMode` parameter has so far.
    fn select_color(&self) {
        if let Some(color) = self.stack.hooks().get::<ColorHook>() {
            (color.select_from_values)(self);
        }
    }

    /// Whether the parse has already failed, so that no prompt is shown.
    fn has_failed(&self) -> bool {
        !self.faults.is_empty() || !self.early_violations.is_empty() || self.has_chain_failed
    }
}

/// The prompt mode of the last command, which a `--no-input` flag overrides.
pub(crate) fn prompt_mode(stack: &CommandStack, values: &Values) -> PromptMode {
    let is_on = |index: ParamIndex| values.slots[index].has_value == Truth::Yes;
    if stack.indices().any(|index| stack.param(index).action.disables_prompts && is_on(index)) {
        return PromptMode::Never;
    }
    stack.settings(stack.depth()).get(|settings| settings.prompt_mode).unwrap_or_default()
}
