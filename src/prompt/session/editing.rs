//! Asks one question in the editor: as a text field, a menu or checkboxes.

use std::io;

use super::answer::{Response, accepts_quotes, parse_yes_or_no};
use super::drafts::{AnswerHistory, Draft};
use super::list::{SEPARATOR, quote_item, unquote_item};
use super::question::{AnswerKind, QuestionPlan};
use crate::i18n::messages;
use crate::prompt::{
    Buffer, Editor, EditorOutcome, Field, Item, Menu, MenuAnswer, PromptIo, PromptState, Question,
    Suggestions,
};
use crate::value::{Choice, Tokens, Values};

pub(super) struct EditorPrompt<'e, 'a> {
    editor: &'e mut Editor<'a>,
    plan: &'e QuestionPlan<'e>,
    values: &'e Values,
    io: &'e PromptIo<'e>,
    /// Whether a secret was just typed or pasted, as opposed to kept from a previous answer.
    has_fresh_secret: bool,
}

/// A response, and the text that its collapsed question displays.
type DisplayedResponse = (Response, String);

impl<'e, 'a> EditorPrompt<'e, 'a> {
    pub(super) fn new(
        editor: &'e mut Editor<'a>,
        plan: &'e QuestionPlan<'e>,
        values: &'e Values,
        io: &'e PromptIo<'e>,
    ) -> Self {
        EditorPrompt { editor, plan, values, io, has_fresh_secret: false }
    }

    pub(super) fn ask(
        mut self,
        mut state: PromptState,
        history: &mut AnswerHistory,
    ) -> io::Result<Response> {
        let mut question = self.plan.build_question(self.io);
        if self.plan.is_menu() {
            (question.hint, question.format) = (String::new(), None);
            question.can_decline &= self.plan.kind == AnswerKind::OneChoice;
        }
        let before = self.editor.mark();
        let response = loop {
            let (response, displayed) =
                self.ask_once(&question, state.clone(), &mut history.draft)?;
            if matches!(response, Response::Back | Response::Aborted) {
                break response;
            }
            self.editor.collapse(&question, &displayed);
            let Response::Tokens(first) = &response else { break response };
            let is_confirmed = history.confirmed.as_deref() == Some(&first[..]);
            if !self.plan.needs_confirmation() || (is_confirmed && !self.has_fresh_secret) {
                break response;
            }
            match self.ask_confirmation()? {
                Response::Back => {
                    self.editor.rewind(before);
                    state.errors.clear();
                }
                Response::Aborted => break Response::Aborted,
                Response::Tokens(second) if second[..] == first[..] => {
                    history.confirmed = Some(second);
                    break response;
                }
                _ => break Response::Rejected(messages::answers_differ(&self.plan.param.label())),
            }
        };
        if self.has_fresh_secret && !matches!(response, Response::Back) {
            self.editor.discard_paste();
        }
        Ok(response)
    }

    /// Asks for the confirmation, then erases that question.
    fn ask_confirmation(&mut self) -> io::Result<Response> {
        let before = self.editor.mark();
        let question = Question::plain(&self.io.format_message(&messages::repeat_prompt()));
        let state = PromptState { can_go_back: true, ..PromptState::default() };
        let response = self.ask_once(&question, state, &mut Draft::Unedited)?.0;
        if !matches!(response, Response::Back | Response::Aborted) {
            self.editor.erase(before);
        }
        Ok(response)
    }

    fn ask_once(
        &mut self,
        question: &Question,
        mut state: PromptState,
        draft: &mut Draft,
    ) -> io::Result<DisplayedResponse> {
        let no_answer = self.io.format_message(&messages::no_answer());
        if matches!(draft, Draft::Declined) && !question.can_decline {
            *draft = Draft::Unedited;
        }
        state.previous_answer = match draft {
            Draft::Secret(_) => Some(self.io.format_message(&messages::hidden_value())),
            Draft::Declined => Some(no_answer.clone()),
            _ => None,
        };
        let has_placeholder = state.previous_answer.is_some();
        let WidgetResult { outcome, new_draft, answer } = if self.plan.is_menu() {
            self.ask_with_menu(question, state, draft)?
        } else {
            self.ask_with_field(question, state, draft)?
        };
        Ok(match outcome {
            EditorOutcome::Answered => {
                *draft = new_draft;
                answer
            }
            EditorOutcome::Kept => match draft {
                Draft::Secret(text) => self.parse_text(text),
                _ => (Response::Declined, no_answer),
            },
            EditorOutcome::Declined => {
                *draft = Draft::Declined;
                (Response::Declined, no_answer)
            }
            EditorOutcome::Back => {
                if !(has_placeholder && matches!(new_draft, Draft::Unedited)) {
                    *draft = new_draft;
                }
                (Response::Back, String::new())
            }
            EditorOutcome::Aborted => (Response::Aborted, String::new()),
        })
    }

    fn ask_with_field(
        &mut self,
        question: &Question,
        state: PromptState,
        draft: &Draft,
    ) -> io::Result<WidgetResult> {
        let EditorPrompt { plan, io, values, .. } = *self;
        let suggest = |before: &str| list_suggestions(plan, values, io, before);
        let is_text = plan.kind == AnswerKind::Text;
        let editable = plan.default.as_ref().filter(|default| is_text && !default.hidden);
        let mut field = match draft {
            _ if plan.param.secret => Field::secret(plan.echo()),
            _ => Field::new(
                if let Draft::Text(buffer) = draft { buffer.clone() } else { Buffer::default() },
                editable.map_or("", |displayed| &displayed.text),
                plan.is_completable().then_some(&suggest),
                plan.param.prompt().and_then(|prompt| prompt.compose),
            ),
        };
        let outcome = self.editor.ask(question, state, &mut field)?;
        let text = if plan.param.secret { field.text() } else { field.text().trim() };
        let answer = self.parse_text(text);
        let new_draft = match text {
            "" => Draft::Unedited,
            _ if plan.param.secret => Draft::Secret(text.to_owned()),
            _ => Draft::Text(field.into_buffer()),
        };
        self.has_fresh_secret = plan.param.secret && outcome != EditorOutcome::Kept;
        Ok(WidgetResult { outcome, new_draft, answer })
    }

    fn parse_text(&self, text: &str) -> DisplayedResponse {
        let EditorPrompt { plan, io, .. } = *self;
        let response = plan.parse_response(text, io);
        let meaning = match plan.kind {
            AnswerKind::YesOrNo(default) if text.is_empty() => default,
            AnswerKind::YesOrNo(_) => parse_yes_or_no(text, io),
            _ => None,
        };
        let has_label = |part: &String| plan.find_label(part) != part;
        let displayed = match (meaning, &response, &plan.default) {
            _ if plan.param.secret && !text.is_empty() => {
                io.format_message(&messages::hidden_value())
            }
            (Some(yes), ..) if !plan.param.secret => {
                io.format_message(&if yes { messages::answer_yes() } else { messages::answer_no() })
            }
            (_, Response::Tokens(tokens), _) if plan.param.is_multi_token() => {
                self.format_list(&plan.list_items(tokens))
            }
            (_, Response::Tokens(_) | Response::Rejected(_), _) => text.to_owned(),
            (.., Some(default)) if default.parts.iter().any(has_label) => {
                self.format_list(&default.parts)
            }
            (.., Some(default)) if !default.text.is_empty() => default.text.clone(),
            (.., Some(_)) => io.format_message(&messages::default_answer()),
            (.., None) => io.format_message(&messages::no_answer()),
        };
        (response, displayed)
    }

    /// Formats `items` unambiguously, as in `a, b, "c,d"`.
    fn format_list(&self, items: &[String]) -> String {
        let show = |item: &String| match self.plan.find_label(item) {
            item if items.len() > 1 && item.is_empty() => "\"\"".to_owned(),
            item if !item.is_empty() && self.plan.param.is_multi_token() => quote_item(item),
            item => item.to_owned(),
        };
        match items {
            [] => self.io.format_message(&messages::no_answer()),
            _ => items.iter().map(show).collect::<Vec<_>>().join(SEPARATOR),
        }
    }

    fn build_list_response(&self, items: Vec<String>) -> DisplayedResponse {
        let displayed = self.format_list(&items);
        (Response::Tokens(self.plan.param.tokens_from_parts(items)), displayed)
    }

    fn ask_with_menu(
        &mut self,
        question: &Question,
        state: PromptState,
        draft: &Draft,
    ) -> io::Result<WidgetResult> {
        let plan = self.plan;
        let mut items: Vec<Item> = plan.choices.iter().map(build_item).collect();
        let find_row = |part: &String| {
            let find = |same: &dyn Fn(&str) -> bool| {
                items.iter().position(|item| !item.hidden && same(&item.name))
            };
            find(&|name| name == part).or_else(|| find(&|name| name.eq_ignore_ascii_case(part)))
        };
        let default_parts = plan.default.iter().flat_map(|default| &default.parts);
        let mut rows: Vec<usize> = default_parts.filter_map(find_row).collect();
        // Selecting this value is equivalent to an empty answer.
        let initial = if plan.kind == AnswerKind::ManyChoices {
            crate::code_size::sorting::sort(&mut rows);
            rows.dedup();
            Some(MenuAnswer::Items(rows))
        } else if rows.is_empty() && plan.may_be_empty {
            items.insert(0, Item { name: self.parse_text("").1, ..Item::default() });
            Some(MenuAnswer::Item(0))
        } else {
            rows.first().copied().map(MenuAnswer::Item)
        };
        let mut menu = Menu::new(items, initial.clone().unwrap_or(MenuAnswer::Item(0)));
        let default_names = menu.list_checked_names();
        if let Draft::Menu(state) = draft {
            menu.restore(state);
        }
        let outcome = self.editor.ask(question, state, &mut menu)?;
        let is_initial = initial == Some(menu.answer());
        let mut names = menu.list_checked_names();
        let answer = match menu.answer() {
            _ if is_initial => self.parse_text(""),
            // The parameter's parser accepts an unlisted value or explains why it is invalid.
            MenuAnswer::Text(text) => match self.parse_text(text.trim()) {
                // Typed items replace the default, but not the rows that the user checked.
                (Response::Tokens(typed), _) if names != default_names => {
                    let mut typed = plan.list_items(&typed);
                    typed.retain(|item| !names.contains(item));
                    names.append(&mut typed);
                    self.build_list_response(names)
                }
                answer => answer,
            },
            MenuAnswer::Item(row) => {
                let item = menu.item(row);
                (Response::Tokens(Tokens::one(&item.name)), item.display_name().to_owned())
            }
            MenuAnswer::Items(_) => self.build_list_response(names),
        };
        let is_blank = is_initial && !menu.is_filtered();
        let new_draft = if is_blank { Draft::Unedited } else { Draft::Menu(menu.state()) };
        Ok(WidgetResult { outcome, new_draft, answer })
    }
}

/// The state of a widget when the user left it.
struct WidgetResult {
    outcome: EditorOutcome,
    new_draft: Draft,
    answer: DisplayedResponse,
}

/// Lists the completions of the text `before` the cursor.
#[cfg_attr(not(feature = "completion"), expect(unused_variables))]
fn list_suggestions(
    plan: &QuestionPlan<'_>,
    values: &Values,
    io: &PromptIo<'_>,
    before: &str,
) -> Suggestions {
    let start = plan.last_item_start(before);
    let accepts_quotes = accepts_quotes(plan.param);
    let prefix =
        &if accepts_quotes { unquote_item(&before[start..]) } else { before[start..].into() };
    let mut items: Vec<Item> = if plan.choices.is_empty() {
        let found: Vec<(String, String)> = cfg_select! {
            feature = "completion" => crate::completion::complete_at_prompt(plan.stack, plan.param, values, prefix, io.host),
            _ => Vec::new(),
        };
        found.into_iter().map(|(name, help)| Item { name, help, ..Item::default() }).collect()
    } else {
        let choices = plan.visible_choices();
        choices.filter(|choice| choice.name().starts_with(prefix)).map(build_item).collect()
    };
    for item in items.iter_mut().filter(|_| accepts_quotes) {
        item.name = quote_item(&item.name);
    }
    Suggestions { start, items }
}

fn build_item(choice: &Choice) -> Item {
    Item {
        name: choice.name().to_owned(),
        label: choice.label.to_string(),
        help: choice.help.to_string(),
        aliases: choice.aliases.iter().map(ToString::to_string).collect(),
        hidden: choice.hidden,
        section: String::new(),
    }
}
