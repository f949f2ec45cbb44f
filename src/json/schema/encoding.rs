//! Encodes each parameter's final state, and so each constraint, as a formula over the input.
//!
//! The cases of a parameter are in the order in which `resolve` tries them, without the environment,
//! config and prompts.

use std::rc::Rc;

use serde_json::{Value, json};

use super::cases::{Bit, Case, CaseValue};
use super::equality::{InputTest, build_equality_test};
use super::formula::{Formula, Formulas};
use crate::constraint::logic::Logic;
use crate::constraint::{CustomConstraint, CustomPredicate, ParamLookup, Term};
use crate::json::keys::Keys;
use crate::json::shape::{Shape, get_flag_tokens, stores_empty_value};
use crate::key::index::{ParamIndex, PerParam};
use crate::key::{CommandId, ParamId};
use crate::model::{CommandStack, SecretFileRole, StaticDefault};
use crate::parser::RawValues;
use crate::schema::accepts_bare_true;
use crate::value::{Literal, Tokens, Truth};

pub(super) struct Encoder<'a> {
    pub stack: &'a CommandStack,
    keys: &'a Keys,
    pub formulas: Formulas,
    /// Whether the parameter is enabled. `None` until the inputs of that condition are encoded.
    enabled: PerParam<Option<Bit>>,
    /// The cases that come from the input.
    inputs: PerParam<Rc<[Case<'a>]>>,
    /// The implied values and defaults. `None` until the parameter's inputs are encoded.
    fallbacks: PerParam<Option<Rc<[Case<'a>]>>>,
}

impl<'a> Encoder<'a> {
    /// Encodes the parameters in `order`, in which each follows those that it depends on.
    pub(super) fn new(stack: &'a CommandStack, keys: &'a Keys, order: &[ParamIndex]) -> Self {
        let (inputs, fallbacks) = (stack.new_table(Rc::default), stack.new_table(|| None));
        let (formulas, enabled) = (Formulas::new(), stack.new_table(|| None));
        let mut encoder = Encoder { stack, keys, formulas, enabled, inputs, fallbacks };
        for &index in order {
            encoder.inputs[index] = encoder.list_input_cases(index).into();
        }
        for &index in order {
            encoder.is_enabled(index);
            encoder.fallbacks[index] = Some(encoder.list_fallback_cases(index).into());
        }
        encoder
    }

    /// Whether the input has the key of the parameter at `index`, with a value that passes `test`.
    pub(super) fn has_member(&mut self, index: ParamIndex, test: Option<Value>) -> Bit {
        let key = self.keys.get_name(self.stack.primary_index(index));
        key.map_or(Bit::FALSE, |key| Bit::from_formula(self.formulas.member(key, test)))
    }

    /// Whether the declaration at `index` is enabled.
    pub(super) fn is_enabled(&mut self, index: ParamIndex) -> Bit {
        let Some(condition) = self.stack.param(index).enabling_condition() else {
            return Bit::TRUE;
        };
        if self.enabled[index].is_none() {
            let mut inputs = Vec::new();
            condition.collect_inputs(&mut inputs);
            if inputs.iter().all(|&id| self.fallbacks[self.stack.index_of(id)].is_some()) {
                self.enabled[index] = Some(self.evaluate_predicate(condition));
            }
        }
        self.enabled[index].unwrap_or(Bit::UNKNOWN)
    }

    pub(super) fn find_file_option(&self, index: ParamIndex) -> Option<ParamIndex> {
        let has_option =
            matches!(self.stack.param(index).sources.file_role, SecretFileRole::HasOption(_));
        self.stack.secret_file_counterpart(index).filter(|_| has_option)
    }

    fn list_input_cases(&mut self, index: ParamIndex) -> Vec<Case<'a>> {
        let param = self.stack.param(index);
        // A file option passes its value on to its secret.
        if self.stack.recipient(index) != index {
            return Vec::new();
        }
        let empty_list = CaseValue::EmptyList { is_set: param.is_supplied_by(&Tokens::default()) };
        let (first, empty) = match Shape::from_param(param) {
            Shape::Flag => {
                let [on, off] = [true, false].map(|on| CaseValue::Text(get_flag_tokens(param, on)));
                ((json!({"const": true}), on), off)
            }
            Shape::Counter => {
                ((json!({"minimum": 1}), CaseValue::Input), CaseValue::Text(Tokens::one("0")))
            }
            Shape::List => ((json!({"minItems": 1}), CaseValue::Input), empty_list),
            Shape::Map => ((json!({"minProperties": 1}), CaseValue::Input), empty_list),
            Shape::Item => {
                let mut bare = RawValues::default();
                bare.add(param, Tokens::default());
                let bare = CaseValue::Text(bare.tokens);
                ((json!({"type": "boolean"}), bare), CaseValue::Input)
            }
        };
        let is_item = Shape::from_param(param) == Shape::Item;
        let mut cases = Vec::new();
        let mut add_case = |applies, value| cases.push(Case { applies, is_default: false, value });
        if !is_item || accepts_bare_true(param) {
            add_case(self.has_member(index, Some(first.0)), first.1);
        }
        if is_item || stores_empty_value(self.stack, index) {
            add_case(self.has_member(index, None), empty);
        }
        if let Some(file) = self.find_file_option(index) {
            add_case(self.has_member(file, None), CaseValue::File);
        }
        cases
    }

    fn list_fallback_cases(&mut self, index: ParamIndex) -> Vec<Case<'a>> {
        let param = self.stack.param(index);
        let mut cases = Vec::new();
        let to_default = |applies, value| Case { applies, is_default: true, value };
        // No closure is called, and no path is checked, in an optional group that is omitted.
        let is_active = param.guard().map_or(Bit::TRUE, |guard| self.evaluate_predicate(guard));
        if let Some(dependencies) = param.dependencies() {
            for (is_default, literals) in
                [(false, &dependencies.implied), (true, &dependencies.conditional)]
            {
                for (condition, literal) in literals {
                    let applies = self.evaluate_predicate(condition);
                    cases.push(Case { applies, is_default, value: CaseValue::Literal(literal) });
                }
            }
            for derived in &dependencies.derived {
                let mut needs: Vec<_> =
                    derived.inputs.iter().map(|&id| self.is_readable(id)).collect();
                needs.extend([is_active, if derived.always { Bit::TRUE } else { Bit::UNKNOWN }]);
                cases.push(to_default(self.all(&needs), CaseValue::Computed));
            }
        }
        cases.extend(param.sources.default.as_ref().map(|default| match default {
            StaticDefault::Literal(literal) => to_default(Bit::TRUE, CaseValue::Literal(literal)),
            StaticDefault::Text(text) if param.value.reader.path.check.is_none() => {
                to_default(Bit::TRUE, CaseValue::Text(param.split_text((**text).into())))
            }
            StaticDefault::Text(_) | StaticDefault::Lazy(_) => {
                to_default(is_active, CaseValue::Computed)
            }
        }));
        cases.push(to_default(Bit::TRUE, CaseValue::Absent));
        cases
    }

    /// Whether a closure can read the parameter `id`: it has a value, if only `None`.
    fn is_readable(&mut self, id: ParamId) -> Bit {
        let param = self.stack.param(self.stack.declared_index(id));
        if !param.required && param.empty_value().is_some() {
            Bit::TRUE
        } else {
            self.is_present(id)
        }
    }

    pub(super) fn is_present(&mut self, id: ParamId) -> Bit {
        let param = self.stack.param(self.stack.index_of(id));
        self.test_value(id, &|_, case| case.value.is_present(param))
    }

    /// The result of `test` for the case that gives the parameter `id` its value.
    fn test_value(&mut self, id: ParamId, test: &dyn Fn(&mut Self, &Case<'a>) -> Bit) -> Bit {
        let index = self.stack.index_of(id);
        let fallback = match self.fallbacks[index].clone() {
            Some(cases) => self.test_cases(&cases, test, Bit::FALSE),
            // Only the guard of an optional group asks ahead, and only whether a member is given.
            None if self.stack.param(index).may_be_implied() => Bit::UNKNOWN,
            None => Bit::FALSE,
        };
        let enabled = self.test_input(index, test, fallback);
        let absent = Case { applies: Bit::TRUE, is_default: true, value: CaseValue::Absent };
        let (is_enabled, disabled) = (self.is_enabled(index), test(self, &absent));
        self.select(is_enabled, enabled, disabled)
    }

    /// The result of `test` for the case of the input to the parameter at `index`, if there is one.
    pub(super) fn test_input(
        &mut self,
        index: ParamIndex,
        test: &dyn Fn(&mut Self, &Case<'a>) -> Bit,
        otherwise: Bit,
    ) -> Bit {
        self.test_cases(&Rc::clone(&self.inputs[index]), test, otherwise)
    }

    fn test_cases(
        &mut self,
        cases: &[Case<'a>],
        test: &dyn Fn(&mut Self, &Case<'a>) -> Bit,
        otherwise: Bit,
    ) -> Bit {
        cases.iter().rfold(otherwise, |otherwise, case| {
            let then = test(self, case);
            self.select(case.applies, then, otherwise)
        })
    }

    pub(super) fn select(&mut self, condition: Bit, then: Bit, otherwise: Bit) -> Bit {
        if !condition.is_exact() {
            let cases = [[condition, then], [!condition, otherwise], [then, otherwise]];
            let cases = cases.map(|both| self.all(&both));
            return self.any(&cases);
        }
        let certain = self.formulas.select(condition.certain, then.certain, otherwise.certain);
        if then.is_exact() && otherwise.is_exact() {
            return Bit::from_formula(certain);
        }
        Bit {
            certain,
            possible: self.formulas.select(condition.certain, then.possible, otherwise.possible),
        }
    }

    /// Whether `literal` matches the value of `case`, for the declaration at `index`.
    pub(super) fn matches_literal(
        &mut self,
        index: ParamIndex,
        case: &Case<'a>,
        literal: &Literal,
    ) -> Bit {
        let (param, primary) = (self.stack.param(index), self.stack.primary_index(index));
        match &case.value {
            // An exact formula would reveal the value that the secret is compared with.
            CaseValue::Input | CaseValue::Text(_) | CaseValue::Literal(_) if param.secret => {
                Bit::UNKNOWN
            }
            CaseValue::File | CaseValue::Computed => Bit::UNKNOWN,
            CaseValue::Input => {
                match build_equality_test(self.stack.param(primary), param, literal) {
                    InputTest::Never => Bit::FALSE,
                    InputTest::Schema(test) => self.has_member(index, Some(test)),
                    InputTest::Unknown => Bit::UNKNOWN,
                }
            }
            known => {
                let converted = known.convert(param);
                converted
                    .is_some_and(|(value, raw)| literal.matches(&*value, raw.as_deref()))
                    .into()
            }
        }
    }
}

impl Logic for Encoder<'_> {
    type Bit = Bit;

    fn at_least(&mut self, n: usize, bits: &[Bit]) -> Bit {
        let (certain, possible): (Vec<_>, Vec<_>) =
            bits.iter().map(|it| (it.certain, it.possible)).unzip();
        let lower_bound = self.formulas.at_least(n, &certain);
        // Without a closure, both bounds are one formula.
        let upper_bound =
            if certain == possible { lower_bound } else { self.formulas.at_least(n, &possible) };
        Bit {
            certain: lower_bound.unwrap_or(Formula::FALSE),
            possible: upper_bound.unwrap_or(Formula::TRUE),
        }
    }

    fn is_set(&mut self, id: ParamId) -> Bit {
        let param = self.stack.param(self.stack.index_of(id));
        self.test_value(id, &|_, case| {
            if case.is_default { Bit::FALSE } else { case.value.counts_as_set(param) }
        })
    }

    fn is_given(&mut self, id: ParamId) -> Bit {
        match self.stack.off_label(id) {
            Some(_) => self.test_value(id, &|_, case| (!case.is_default).into()),
            None => self.is_set(id),
        }
    }

    fn has_value(&mut self, id: ParamId) -> Bit {
        let param = self.stack.param(self.stack.index_of(id));
        self.test_value(id, &|_, case| case.value.counts_as_set(param))
    }

    fn equals(&mut self, id: ParamId, literal: &Literal) -> Bit {
        let index = self.stack.declared_index(id);
        self.test_value(id, &|encoder, case| encoder.matches_literal(index, case, literal))
    }

    fn is_subcommand_chosen(&mut self, command: CommandId, name: Option<&str>) -> Bit {
        (self.stack.is_subcommand_chosen(command, name) == Truth::Yes).into()
    }

    fn evaluate_custom_predicate(&mut self, _: &[ParamId], _: &dyn CustomPredicate) -> Bit {
        Bit::UNKNOWN
    }

    fn evaluate_custom_constraint(&mut self, _: &[Term], _: &dyn CustomConstraint) -> Bit {
        Bit::UNKNOWN
    }
}
