//! Asks one question: in the editor if it is available, and in line mode otherwise.

use super::answer::Response;
use super::drafts::{AnswerHistory, Draft};
use super::editing::EditorPrompt;
use super::list::SEPARATOR;
use super::question::QuestionPlan;
use crate::error::Error;
use crate::i18n::{Message, messages};
use crate::prompt::line_mode::{LinePrompt, LineReply};
use crate::prompt::{
    Editor, EditorOutcome, Menu, MenuAnswer, PromptIo, PromptState, Question, ScreenMark,
};
use crate::text::prose;
use crate::value::Values;

pub(super) struct Dialog<'a> {
    pub io: &'a PromptIo<'a>,
    editor: Option<Editor<'a>>,
}

impl<'a> Dialog<'a> {
    pub(super) fn new(io: &'a PromptIo<'a>) -> Self {
        Dialog { io, editor: Editor::open(io) }
    }

    pub(super) fn is_interactive(&self) -> bool {
        self.io.terminal
    }

    pub(super) fn has_menus(&self) -> bool {
        self.editor.is_some()
    }

    pub(super) fn mark(&self) -> Option<ScreenMark> {
        self.editor.as_ref().map(Editor::mark)
    }

    pub(super) fn rewind(&mut self, mark: Option<ScreenMark>) {
        if let (Some(editor), Some(mark)) = (&mut self.editor, mark) {
            editor.rewind(mark);
        }
    }

    /// Prints `text` among the answered questions, where going back erases it.
    pub(super) fn print(&mut self, text: &str) {
        match &mut self.editor {
            Some(editor) => editor.append_text(text),
            None => self.io.write_styled(text),
        }
    }

    /// Returns the selected rows of `menu`, or `None` if the user goes back.
    pub(super) fn choose(
        &mut self,
        title: &str,
        mut menu: Menu,
        state: PromptState,
        history: &mut AnswerHistory,
    ) -> Result<Option<Vec<usize>>, Error> {
        let editor = self.editor.as_mut().ok_or_else(Error::aborted)?;
        let question = Question::plain(title);
        if let Draft::Menu(state) = &history.draft {
            menu.restore(state);
        }
        let mark = editor.mark();
        let selected = loop {
            editor.rewind(mark);
            match (editor.ask(&question, state.clone(), &mut menu), menu.answer()) {
                (Ok(EditorOutcome::Answered), MenuAnswer::Item(row)) => break Ok(Some(vec![row])),
                (Ok(EditorOutcome::Answered), MenuAnswer::Items(rows)) => break Ok(Some(rows)),
                // Text that matches no row stays in the filter.
                (Ok(EditorOutcome::Answered), MenuAnswer::Text(_)) => {}
                (Ok(EditorOutcome::Back), _) => break Ok(None),
                _ => break Err(Error::aborted()),
            }
        };
        if let Ok(Some(rows)) = &selected {
            let names: Vec<&str> = rows.iter().map(|&row| menu.item(row).display_name()).collect();
            let no_answer = self.io.format_message(&messages::no_answer());
            editor.collapse(
                &question,
                &if rows.is_empty() { no_answer } else { names.join(SEPARATOR) },
            );
        }
        history.draft = Draft::Menu(menu.state());
        editor.release();
        selected
    }

    /// `values` are passed to the parameter's completer.
    pub(super) fn ask(
        &mut self,
        plan: &QuestionPlan<'_>,
        values: &Values,
        state: PromptState,
        history: &mut AnswerHistory,
    ) -> Response {
        let io = self.io;
        let Some(editor) = &mut self.editor else {
            state.errors.iter().for_each(|error| io.print_error(error));
            let mut lines = LinePrompt::new(io, plan.echo());
            let response = ask_by_line(plan, &mut lines, io);
            lines.finish();
            return response;
        };
        let response = EditorPrompt::new(editor, plan, values, io).ask(state, history);
        editor.release();
        response.unwrap_or_else(|error| Response::Unreadable(Message::text(&error.to_string())))
    }
}

impl Drop for Dialog<'_> {
    fn drop(&mut self) {
        // Drawing during a panic would overwrite the panic message.
        self.editor.iter_mut().filter(|_| !std::thread::panicking()).for_each(Editor::finish);
    }
}

fn ask_by_line(plan: &QuestionPlan<'_>, lines: &mut LinePrompt<'_>, io: &PromptIo<'_>) -> Response {
    let label = plan.param.label();
    let mut question = plan.build_question(io);
    // An option's name alone may not explain the question.
    if plan.param.prompt().is_none() && !question.help.is_empty() {
        question.text = format!("{}\n{}", prose::extract_summary(&question.help), question.text);
    }
    let mut reply = lines.ask(&question, !plan.choices.is_empty());
    if let LineReply::Answer(first) = &reply
        && !first.is_empty()
        && plan.needs_confirmation()
    {
        match lines.ask(&Question::plain(&io.format_message(&messages::repeat_prompt())), false) {
            LineReply::Answer(second) if plan.is_same_answer(first, &second, io) => {}
            LineReply::Answer(_) => return Response::Rejected(messages::answers_differ(&label)),
            LineReply::EndOfInput if !io.terminal => {
                return Response::Rejected(messages::not_repeated(&label));
            }
            other => reply = other,
        }
    }
    match reply {
        LineReply::Answer(text) => plan.parse_response(&text, io),
        LineReply::Declined => Response::Declined,
        LineReply::EndOfInput if !io.terminal => Response::EndOfInput,
        LineReply::EndOfInput | LineReply::Interrupted => Response::Aborted,
        LineReply::Rejected(reason) => {
            Response::Rejected(messages::unreadable_answer(&label, &reason))
        }
        LineReply::Unreadable(reason) => Response::Unreadable(reason),
    }
}
