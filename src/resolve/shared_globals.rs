//! Converts the one value of a [shared global](crate::model::CommandStack::shared_globals) to the
//! key type of each secondary declaration, whose parsers and validators must accept it too.

use super::conversion::{DefaultResult, parse_default, parse_default_tokens, validate_default};
use super::record::DefaultCase::{Conditional, Derived};
use super::record::{CandidateContent, Provenance};
use super::{Purpose, Resolver};
use crate::error::{Fault, FaultKind, Source};
use crate::i18n::messages;
use crate::key::ParamId;
use crate::key::index::ParamIndex;
use crate::model::{Computed, ParamSpec, StaticDefault};
use crate::parser::TokenOutcome;
use crate::value::{InvalidValue, Slot, Tokens, Value};

/// The value of each secondary declaration.
type SecondaryValues = Vec<(ParamId, Value)>;

impl<'a> Resolver<'a> {
    /// The declarations other than the primary one at `index`.
    fn list_secondaries(&self, index: ParamIndex) -> impl Iterator<Item = &'a ParamSpec> + use<'a> {
        let stack = self.stack;
        stack.shared_declarations(index).iter().skip(1).map(|&other| stack.param(other))
    }

    /// Parses `tokens` for each secondary declaration of the parameter at `index`. Choice aliases in
    /// `tokens` are replaced first, so that every declaration gets the same choice.
    pub(super) fn parse_for_secondaries(
        &self,
        index: ParamIndex,
        tokens: &mut Tokens,
        are_items: bool,
    ) -> Result<SecondaryValues, Box<InvalidValue>> {
        for &declaration in self.stack.shared_declarations(index) {
            let reader = &self.stack.param(declaration).value.reader;
            if reader.tuple_kinds.is_empty() {
                tokens.iter_mut().for_each(|token| _ = reader.resolve_choice(token));
            }
        }
        let (primary, mut values) = (self.stack.param(index), Vec::new());
        for param in self.list_secondaries(index).filter(|it| it.scope.from_global.is_none()) {
            // Only `parse_tokens` checks the number of tokens.
            let are_items = are_items
                && param.value.reader.token_count == primary.value.reader.token_count
                && (param.is_list_or_count() || !primary.is_list_or_count());
            let mut tokens = tokens.clone();
            let value =
                if are_items { param.parse_items(&mut tokens) } else { param.parse_tokens(tokens) };
            values.push((param.id, value?));
        }
        Ok(values)
    }

    /// Stores a value for each secondary declaration in the slot at `index`, which has just been
    /// resolved. `values` holds the values that are already parsed from text.
    pub(super) fn fill_secondaries(&mut self, index: ParamIndex, mut values: SecondaryValues) {
        for param in self.list_secondaries(index) {
            if values.iter().any(|(id, _)| *id == param.id) {
                continue;
            }
            match self.convert_value(index, param) {
                Ok(value) => values.extend(value.map(|value| (param.id, value))),
                Err(error) => {
                    self.values.slots[index] = Slot::UNKNOWN;
                    return self.store_error(index, error);
                }
            }
        }
        self.values.slots[index].secondary_values = (!values.is_empty()).then(|| values.into());
    }

    /// The value in the slot at `index` in the key type of `target`, if it is not parsed from text.
    pub(super) fn convert_value(&self, index: ParamIndex, target: &ParamSpec) -> DefaultResult {
        let (primary, slot) = (self.stack.param(index), &self.values.slots[index]);
        if let Some(field) = target.scope.from_global {
            let value = (field.clone_value)(primary, slot.value.as_deref().unwrap_or(&()));
            return value.map(Some).ok_or_else(|| self.missing_value_error(index).into());
        }
        let value = match slot.value.as_deref().filter(|&value| primary.is_present(value)) {
            Some(_) => self.rebuild_value(index, target)?,
            None => None,
        };
        match value.filter(|value| target.is_present(&**value)) {
            None if target.needs_value() && target.guard().is_none() => {
                Err(self.missing_value_error(index).into())
            }
            None => Ok(target.empty_value()),
            value => Ok(value),
        }
    }

    /// Builds the flag state, implied value or default of the parameter at `index` again, for
    /// `target`. A value need not implement `Clone`, so it cannot be taken from the slot.
    fn rebuild_value(&self, index: ParamIndex, target: &ParamSpec) -> DefaultResult {
        let (primary, source) = (self.stack.param(index), self.values.slots[index].source);
        let candidate = self.record[index].selected().filter(|it| it.provenance.source() == source);
        let is_masked = self.record[index].secrecy().must_mask(TokenOutcome::Rejected);
        let expand = |literal| target.expand_default(target.convert_literal(literal), self.host);
        let wrap = |value: Value| Some(target.container().wrap_value(value));
        let value = match candidate.map(|it| &it.provenance).zip(primary.dependencies()) {
            _ if let Some(&CandidateContent::Flag(on)) = candidate.map(|it| &it.content) => {
                wrap(Box::new(on))
            }
            Some((&Provenance::Implied(case), cases)) => expand(&cases.implied[case].1),
            Some((&Provenance::Default(Conditional(case)), cases)) => {
                expand(&cases.conditional[case].1)
            }
            Some((&Provenance::Default(Derived(case)), cases)) => {
                match (cases.derived[case].compute)(&self.values) {
                    Some(Computed::Value(value)) => wrap(value),
                    Some(Computed::Text(text)) => {
                        return parse_default(target, text.into(), is_masked);
                    }
                    None => None,
                }
            }
            _ => match primary.sources.default.as_ref().filter(|_| source == Source::Default) {
                None => None,
                Some(StaticDefault::Literal(literal)) => expand(literal),
                Some(StaticDefault::Text(text)) => {
                    let tokens = target.expand_default_text(text, self.host);
                    return parse_default_tokens(target, tokens, is_masked);
                }
                Some(StaticDefault::Lazy(compute)) => {
                    let value = compute(target).ok_or_else(|| {
                        let error = messages::lazy_default_not_shareable(&primary.string_id);
                        Fault::new(FaultKind::BadDeclaration, error).with_param(primary.to_label())
                    })?;
                    target.expand_default(wrap(value?), self.host)
                }
            },
        };
        let checks_disk = source == Source::Default
            && self.purpose != Purpose::Lenient
            && target.guard().is_none();
        validate_default(target, value, checks_disk, is_masked)
    }
}
