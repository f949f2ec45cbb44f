//! Asks for rows of a list: as a menu in the editor, and by name in line mode.

use crate::error::{Error, ErrorKind};
use crate::host::Stream;
use crate::i18n::{Message, messages};
use crate::prompt::graphemes::count_columns;
use crate::prompt::line_mode::{LinePrompt, LineReply};
use crate::prompt::session::dialog::Dialog;
use crate::prompt::session::drafts::AnswerHistory;
use crate::prompt::session::errors::build_answer_error;
use crate::prompt::{Echo, Item, Menu, MenuAnswer, PromptIo, PromptState, Question};
use crate::text::similar::Suggester;
use crate::text::{ansi, prose, wrap};

/// The narrowest column beside the names in which line mode prints help.
const MIN_HELP_WIDTH: usize = 24;

pub(super) struct Selection {
    pub title: String,
    pub items: Vec<Item>,
    /// The meaning of an empty answer. With `MenuAnswer::Items`, several rows can be selected.
    pub default: Option<MenuAnswer>,
}

/// Returns the selected rows, or `None` if the user goes back. Piped input that has ended selects
/// no row.
pub(super) fn select_rows(
    dialog: &mut Dialog<'_>,
    selection: &Selection,
    state: PromptState,
    history: &mut AnswerHistory,
) -> Result<Option<Vec<usize>>, Error> {
    if !dialog.has_menus() {
        return selection.ask_by_line(dialog.io, state.errors).map(Some);
    }
    let initial = selection.default.clone().unwrap_or(MenuAnswer::Item(0));
    dialog.choose(&selection.title, Menu::new(selection.items.clone(), initial), state, history)
}

impl Selection {
    fn allows_several(&self) -> bool {
        matches!(self.default, Some(MenuAnswer::Items(_)))
    }

    fn ask_by_line(&self, io: &PromptIo<'_>, errors: Vec<Message>) -> Result<Vec<usize>, Error> {
        // After an error, the rows are on the screen already.
        if errors.is_empty() {
            io.write_styled(&self.format_rows(io));
        }
        errors.iter().for_each(|error| io.print_error(error));
        let mut question = Question::plain(&self.title);
        question.format = self.allows_several().then(messages::format_words);
        if let Some(MenuAnswer::Item(row)) = self.default {
            question.hint = format!("[{}]", ansi::escape(&self.items[row].name));
        }
        loop {
            let describe = |reason| messages::unreadable_answer(&self.title, &reason);
            let (reason, can_retry) = match LinePrompt::new(io, Echo::Text).ask(&question, false) {
                LineReply::Answer(text) => match self.parse_answer(&text) {
                    Ok(rows) => return Ok(rows),
                    Err(reason) => (reason, io.terminal),
                },
                LineReply::Rejected(reason) => (describe(reason), io.terminal),
                LineReply::Unreadable(reason) => (describe(reason), false),
                LineReply::EndOfInput if !io.terminal => return Ok(Vec::new()),
                _ => return Err(Error::aborted()),
            };
            if !can_retry {
                return Err(Error::new(ErrorKind::Usage, vec![build_answer_error(reason)]));
            }
            io.print_error(&reason);
        }
    }

    fn parse_answer(&self, text: &str) -> Result<Vec<usize>, Message> {
        match self.default {
            Some(MenuAnswer::Items(_)) => {
                let names = text.split(|it: char| it == ',' || it.is_whitespace());
                names.filter(|name| !name.is_empty()).map(|name| self.find_row(name)).collect()
            }
            Some(MenuAnswer::Item(row)) if text.is_empty() => Ok(vec![row]),
            _ if text.is_empty() => Err(messages::answer_needed()),
            _ => Ok(vec![self.find_row(text)?]),
        }
    }

    fn find_row(&self, name: &str) -> Result<usize, Message> {
        let find = |test: &dyn Fn(&Item) -> bool| self.items.iter().position(test);
        let row = find(&|item| item.name == name)
            .or_else(|| find(&|item| item.aliases.iter().any(|alias| alias == name)))
            .or_else(|| find(&|item| item.name.eq_ignore_ascii_case(name)));
        row.ok_or_else(|| {
            let mut suggester = Suggester::new(name.as_bytes());
            self.items.iter().for_each(|item| _ = suggester.consider(&item.name));
            let message = messages::wizard_not_listed(&ansi::escape_input(name.as_ref()));
            message.then(&messages::format_suggestion(&suggester))
        })
    }

    /// The rows under the titles of their sections, each with the summary of its help.
    fn format_rows(&self, io: &PromptIo<'_>) -> String {
        let names: Vec<String> = self.items.iter().map(|item| ansi::escape(&item.name)).collect();
        let name_width = names.iter().map(|name| count_columns(name)).max().unwrap_or(0);
        let columns = io.host.terminal_width(Stream::Err).unwrap_or(80);
        let fits_beside = name_width + 4 + MIN_HELP_WIDTH < columns;
        let indent = if fits_beside { name_width + 4 } else { 6 };
        let (mut text, mut section) = (String::new(), "");
        for (item, name) in self.items.iter().zip(&names) {
            if std::mem::replace(&mut section, &item.section) != item.section {
                text += &format!("{}:\n", io.theme.prompt.apply(&ansi::sanitize(section)));
            }
            text += &format!("  {name}");
            let help = prose::extract_summary(&item.help);
            let lines = wrap::wrap(&help, columns.saturating_sub(indent + 1).max(1));
            for (number, line) in lines.iter().filter(|line| !line.is_empty()).enumerate() {
                let (separator, padding) = match number == 0 && fits_beside {
                    true => ("", indent - 2 - count_columns(name)),
                    false => ("\n", indent),
                };
                text += &format!("{separator}{:padding$}{}", "", io.theme.note.apply(line));
            }
            text.push('\n');
        }
        text
    }
}
