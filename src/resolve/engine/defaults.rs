//! Selects one of a parameter's defaults, and remembers which.

use std::mem::take;

use crate::constraint::evaluator::Evaluator;
use crate::constraint::logic::Logic;
use crate::key::index::ParamIndex;
use crate::model::{Computed, StaticDefault};
use crate::parser::{Secrecy, TokenOutcome};
use crate::resolve::Resolver;
use crate::resolve::conversion::{
    DefaultResult, parse_default, parse_default_tokens, validate_default,
};
use crate::resolve::record::{CandidateContent, DefaultCase, Provenance, ValueCandidate};
use crate::value::{Tokens, Truth};

/// The default that was last selected for one parameter.
#[derive(Default)]
pub(super) struct DefaultState {
    case: DefaultCase,
    /// The default's text, if it was declared as text.
    pub text: Option<String>,
    /// A default computed from a secret is secret.
    pub secrecy: Secrecy,
    /// Whether the static default was selected, and is not in the cache.
    pub is_static: bool,
    /// The static default while it is not in use. A lazy default cannot be computed twice.
    pub cached: Option<DefaultResult>,
}

/// The outcome of the defaults that depend on other parameters.
pub(super) enum DependentDefault {
    Applies(DefaultResult),
    /// An input is not known yet.
    Unknown,
    Absent,
}

impl DefaultState {
    /// Selects the first conditional or computed default that applies. `is_active` is false if the
    /// parameter's optional group is omitted.
    pub(super) fn select_dependent(
        &mut self,
        resolver: &Resolver<'_>,
        index: ParamIndex,
        is_active: bool,
    ) -> DependentDefault {
        (self.is_static, self.text) = (false, None);
        let param = resolver.stack.param(index);
        let Some(dependencies) = param.dependencies() else { return DependentDefault::Absent };
        let is_masked = self.secrecy.must_mask(TokenOutcome::Rejected);
        let mut evaluator = Evaluator { values: &resolver.values, params: resolver.stack };
        for (position, (condition, literal)) in dependencies.conditional.iter().enumerate() {
            match evaluator.evaluate_predicate(condition) {
                Truth::Yes => {}
                Truth::Unknown => return DependentDefault::Unknown,
                Truth::No => continue,
            }
            self.case = DefaultCase::Conditional(position);
            self.text = literal.as_raw().and_then(|raw| raw.text.as_deref()).map(str::to_owned);
            return DependentDefault::Applies(match &self.text {
                Some(text) if is_active => {
                    let mut tokens = Tokens::one(text);
                    param.expand_home_in_all(&mut tokens, resolver.host);
                    parse_default_tokens(param, tokens, is_masked)
                }
                _ => {
                    let value = param.expand_default(param.convert_literal(literal), resolver.host);
                    validate_default(param, value, is_active, is_masked)
                }
            });
        }
        for (position, derived) in dependencies.derived.iter().enumerate().filter(|_| is_active) {
            if !evaluator.are_values_known(&derived.inputs) {
                return DependentDefault::Unknown;
            }
            self.case = DefaultCase::Derived(position);
            let default = match (derived.compute)(&resolver.values) {
                None => continue,
                Some(Computed::Text(text)) => {
                    parse_default(param, self.text.insert(text).as_str().into(), is_masked)
                }
                Some(Computed::Value(value)) => {
                    let value = param.container().wrap_value(value);
                    if !derived.always && !param.is_present(&*value) {
                        continue;
                    }
                    validate_default(param, Some(value), true, is_masked)
                }
            };
            return DependentDefault::Applies(default);
        }
        DependentDefault::Absent
    }

    /// Selects the default that depends on no other parameter.
    pub(super) fn select_static(
        &mut self,
        resolver: &Resolver<'_>,
        index: ParamIndex,
        is_active: bool,
    ) -> DefaultResult {
        let declared = &*resolver.stack.param(index).sources.default;
        self.case = DefaultCase::Static;
        self.is_static = is_active && declared.is_some();
        if let Some(StaticDefault::Text(text)) = declared {
            self.text = Some(text.to_string());
        }
        let cached = self.cached.take_if(|_| is_active);
        cached.unwrap_or_else(|| resolver.compute_static_default(index, is_active))
    }

    /// Keeps the selected `default` for later, if it is the static one.
    pub(super) fn cache(&mut self, default: DefaultResult) {
        if take(&mut self.is_static) {
            self.cached = Some(default);
        }
    }

    /// Makes the selected `default` the value of the parameter at `index`.
    pub(super) fn store(
        &self,
        resolver: &mut Resolver<'_>,
        index: ParamIndex,
        default: DefaultResult,
    ) {
        let content = match &self.text {
            Some(text) => CandidateContent::Tokens(Tokens::one(text)),
            None => CandidateContent::Computed,
        };
        let (provenance, secrecy) = (Provenance::Default(self.case), self.secrecy);
        resolver.add_candidate(index, ValueCandidate { provenance, content, secrecy });
        resolver.store_default(index, default);
        if let Some(text) = &self.text {
            let param = resolver.stack.param(index);
            resolver.values.slots[index].raw_tokens =
                param.retain_raw_tokens(&param.split_text(text.into()));
        }
    }
}
