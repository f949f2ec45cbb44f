//! Plans a question: the default and the choices that the constraints still allow.

use std::any::Any;

use super::answer::{accepts_quotes, format_answer};
use super::list::SEPARATOR;
use crate::error::{Fault, FaultKind};
use crate::i18n::{Message, messages};
use crate::key::index::ParamIndex;
use crate::model::{CommandStack, ParamKind, ParamSpec};
use crate::prompt::{Echo, PromptIo, Question};
use crate::resolve::{DefaultResult, Engine, PromptStatus};
use crate::solver::collect_compared_values;
use crate::text::ansi;
use crate::value::{Arity, Choice, Tokens, ValueKind};

/// Up to this many choices are checked individually. Above it, choices that no `equals`
/// distinguishes are checked as one class, and closures run only on the selected choice.
const MAX_CHECKED_CHOICES: usize = 200;

pub(super) struct QuestionPlan<'a> {
    #[cfg_attr(not(feature = "completion"), expect(dead_code))]
    pub stack: &'a CommandStack,
    pub param: &'a ParamSpec,
    text: String,
    help: String,
    pub kind: AnswerKind,
    /// Whether the constraints allow an empty answer.
    pub may_be_empty: bool,
    /// Whether the wizard asks, so that an answer should have an equivalent argument.
    pub is_offered: bool,
    /// Whether "no" or 0 means an empty answer, as no argument gives it and the default does.
    pub is_off_by_omission: bool,
    pub default: Option<DisplayedDefault>,
    pub choices: Vec<Choice>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum AnswerKind {
    Text,
    /// Carries the meaning of an empty answer, if any.
    YesOrNo(Option<bool>),
    OneChoice,
    ManyChoices,
}

pub(super) struct DisplayedDefault {
    pub text: String,
    /// The items of `text`, if known.
    pub parts: Vec<String>,
    /// Whether the default is, or may derive from, a secret. `text` is then a placeholder.
    pub hidden: bool,
}

impl<'a> QuestionPlan<'a> {
    pub(super) fn new(
        engine: &mut Engine<'_, 'a>,
        index: ParamIndex,
        default: &DefaultResult,
    ) -> Self {
        let param = engine.stack().param(index);
        let value = default.as_ref().ok().and_then(|value| value.as_deref());
        let value = value.filter(|value| param.is_present(*value));
        let computed = engine.computed_choices(index);
        let (reader, is_list) = (&param.value.reader, param.value.arity == Arity::Many);
        let declared = computed.as_deref().unwrap_or(&reader.choices);
        let kind = match param.kind {
            ParamKind::Flag | ParamKind::Question if param.value.zero.is_some() => {
                AnswerKind::YesOrNo(match value {
                    Some(value) if param.counts_as_set(value) => Some(true),
                    None if param.required || param.container().empty().is_some() => None,
                    _ => Some(false),
                })
            }
            _ if declared.is_empty() || param.secret || !reader.tuple_kinds.is_empty() => {
                AnswerKind::Text
            }
            _ if !param.is_multi_token() => AnswerKind::OneChoice,
            // Checkboxes cannot repeat a choice, or show which goes where.
            _ if is_list != reader.is_compound() && !param.is_tuple() => AnswerKind::ManyChoices,
            _ => AnswerKind::Text,
        };
        let is_offered = engine.is_offered(index);
        let is_off_by_omission = is_offered
            && matches!(param.kind, ParamKind::Flag | ParamKind::Counter)
            && !param.is_flag_pair()
            && value.is_none_or(|value| !param.counts_as_set(value));
        let may_be_empty = default.is_ok()
            && engine.prompt_status(index) != PromptStatus::Required
            && value.is_none_or(|value| engine.find_invalid_choice(index, value).is_none())
            && (value.is_some() || !param.needs_value() || param.guard().is_some())
            && engine.build_problem().allows_omitting(&[index]);
        let default =
            value.filter(|_| may_be_empty).map(|value| DisplayedDefault::new(engine, index, value));
        let choices = filter_allowed_choices(engine, index, declared.to_vec());
        let help = engine.stack().param_help(index);
        let text = engine.format_prompt_text(index).unwrap_or_else(|| param.label());
        QuestionPlan {
            stack: engine.stack(),
            param,
            text,
            help,
            kind,
            may_be_empty,
            is_offered,
            is_off_by_omission,
            default,
            choices,
        }
    }

    /// The question for a flag with `abort_on_decline`. It omits the flag's help, which describes
    /// how to skip the question.
    pub(super) fn for_confirmation(engine: &Engine<'_, 'a>, index: ParamIndex) -> Self {
        let default_text = || engine.stack().format_message(&messages::confirmation_prompt());
        QuestionPlan {
            stack: engine.stack(),
            param: engine.stack().param(index),
            text: engine.format_prompt_text(index).unwrap_or_else(default_text),
            help: String::new(),
            kind: AnswerKind::YesOrNo(Some(false)),
            may_be_empty: true,
            is_offered: false,
            is_off_by_omission: false,
            default: None,
            choices: Vec::new(),
        }
    }
}

impl DisplayedDefault {
    fn new(engine: &Engine<'_, '_>, index: ParamIndex, default: &dyn Any) -> DisplayedDefault {
        let param = engine.stack().param(index);
        if engine.has_secret_default(index) {
            let text = engine.stack().format_message(&messages::hidden_value());
            return DisplayedDefault { text, parts: vec![], hidden: true };
        }
        let (text, parts) = match engine.default_text(index) {
            Some(text) => {
                let trim = |part: String| {
                    if param.value.delimiter.is_some() { part.trim().to_owned() } else { part }
                };
                let parts: Vec<String> =
                    param.split_into_parts(text).into_iter().map(trim).collect();
                let is_reformatted = accepts_quotes(param);
                (if is_reformatted { format_answer(param, &parts) } else { text.to_owned() }, parts)
            }
            None => {
                let parts = param.value.format.map_or_else(Vec::new, |show| show(default));
                (format_answer(param, &parts), parts)
            }
        };
        DisplayedDefault { text, parts, hidden: false }
    }
}

/// Keeps the `choices` with which the constraints remain satisfiable.
fn filter_allowed_choices(
    engine: &mut Engine<'_, '_>,
    index: ParamIndex,
    mut choices: Vec<Choice>,
) -> Vec<Choice> {
    let param = engine.stack().param(index);
    if choices.is_empty() || param.is_multi_token() {
        return choices;
    }
    let compared =
        std::mem::take(&mut collect_compared_values(engine.stack(), engine.subgraph())[index]);
    let mut problem = engine.build_problem();
    if !problem.allows(problem.params[index].supplied) {
        return Vec::new();
    }
    if compared.is_empty() && problem.is_exact() {
        return choices;
    }
    let parse_choice = |choice: &Choice| param.parse_tokens(Tokens::one(choice.name())).ok();
    if choices.len() <= MAX_CHECKED_CHOICES {
        drop(problem);
        choices.retain(|choice| {
            parse_choice(choice).is_some_and(|value| engine.allows_value(index, value))
        });
    } else if !compared.is_empty() && problem.params[index].choices.len() >= choices.len() {
        let mut choice_literals = problem.params[index].choices.clone().into_iter();
        let mut verdicts = vec![None; compared.len() + 1];
        choices.retain(|choice| {
            let next = choice_literals.next().zip(parse_choice(choice));
            let Some((choice_literal, value)) = next else { return false };
            let class = compared.iter().position(|literal| literal.equals(&*value));
            *verdicts[class.unwrap_or(compared.len())]
                .get_or_insert_with(|| problem.allows(choice_literal))
        });
    }
    choices
}

impl QuestionPlan<'_> {
    pub(super) fn is_menu(&self) -> bool {
        matches!(self.kind, AnswerKind::OneChoice | AnswerKind::ManyChoices)
    }

    pub(super) fn needs_confirmation(&self) -> bool {
        self.param.prompt().is_some_and(|prompt| prompt.confirm)
    }

    pub(super) fn echo(&self) -> Echo {
        let mask = self.param.prompt().and_then(|prompt| prompt.mask);
        if self.param.secret { mask.map_or(Echo::Nothing, Echo::Mask) } else { Echo::Text }
    }

    /// The label that a menu displays for the choice `name`.
    pub(super) fn find_label<'n>(&'n self, name: &'n str) -> &'n str {
        let is_match = |choice: &&Choice| !choice.label.is_empty() && choice.name() == name;
        self.choices.iter().find(is_match).map_or(name, |choice| &choice.label)
    }

    /// Returns an error if a choice is required and the constraints allow none.
    pub(super) fn check_choices(&self) -> Option<Fault> {
        let param = self.param;
        let needs_one =
            self.is_menu() && !self.may_be_empty && !param.value.reader.accepts_unlisted;
        (needs_one && self.choices.is_empty()).then(|| {
            let message = messages::nothing_to_choose(&param.label());
            Fault::new(FaultKind::Constraint, message).with_param(param.to_label())
        })
    }

    /// Whether Tab can complete a text answer. Without the `completion` feature, only choices.
    pub(super) fn is_completable(&self) -> bool {
        let has_source = self.param.completion.completer.is_some()
            || !self.param.completion.hints.is_empty()
            || self.param.value.reader.kind == ValueKind::Path;
        !self.choices.is_empty() || (cfg!(feature = "completion") && has_source)
    }

    pub(super) fn visible_choices(&self) -> impl Iterator<Item = &Choice> {
        self.choices.iter().filter(|choice| !choice.hidden && !self.param.secret)
    }

    /// The question, with a hint such as `(ec2, gce) [ec2]` or `[y/N]`.
    pub(super) fn build_question(&self, io: &PromptIo<'_>) -> Question {
        let mut hint = Vec::new();
        if let AnswerKind::YesOrNo(default) = self.kind {
            hint.push(io.format_message(&match default {
                Some(true) => messages::default_yes(),
                Some(false) => messages::default_no(),
                None => messages::yes_or_no(),
            }));
        } else {
            let names: Vec<&str> = self.visible_choices().map(Choice::name).collect();
            let choices = format!("({})", ansi::escape(&names.join(", ")));
            hint.extend((!names.is_empty()).then_some(choices));
            let default =
                self.default.iter().filter(|it| !it.text.is_empty() && !self.param.secret);
            hint.extend(default.map(|default| format!("[{}]", ansi::escape(&default.text))));
        }
        let may_be_absent = !self.param.required && self.param.container().empty().is_some();
        Question {
            text: self.text.clone(),
            hint: hint.join(" "),
            help: self.help.clone(),
            format: self.describe_format(),
            can_decline: may_be_absent && self.default.is_some() && !self.is_offered,
        }
    }

    /// Describes the syntax of a multi-value answer.
    fn describe_format(&self) -> Option<Message> {
        let param = Some(self.param).filter(|param| param.is_multi_token())?;
        let delimiter = param.part_delimiter().map(|it| ansi::escape(it.encode_utf8(&mut [0; 4])));
        Some(match (delimiter.as_deref(), param.is_tuple(), param.value.arity == Arity::Many) {
            (Some(delimiter), true, true) if param.has_entries() && delimiter != "," => {
                messages::format_entries(delimiter, SEPARATOR)
            }
            (Some(delimiter), true, true) if delimiter != "," => messages::format_list(SEPARATOR),
            (delimiter, true, _) => messages::format_tuple(
                param.value.reader.token_count.max,
                delimiter.unwrap_or(SEPARATOR),
            ),
            (None, false, _) if self.splits_at_spaces() => messages::format_words(),
            (delimiter, false, _) => messages::format_list(delimiter.unwrap_or(SEPARATOR)),
        })
    }
}
