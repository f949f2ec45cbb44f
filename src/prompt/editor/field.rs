//! A text field, with its default value and Tab completion.

use std::io;

use super::buffer::{Buffer, common_prefix};
use super::layout::Viewport;
use super::list::{Item, ListRow, Pager};
use super::style::PromptStyle;
use super::{EditorOutcome, EditorTerminal, KeyOutcome, Widget};
use crate::i18n::{Message, messages};
use crate::model::hooks::Compose;
use crate::prompt::Echo;
use crate::prompt::terminal::keyboard::Keyboard;
use crate::prompt::terminal::keys::Key;

/// Candidates that replace the text from the byte index `start` to the cursor.
pub(crate) struct Suggestions {
    pub start: usize,
    pub items: Vec<Item>,
}

/// Receives the text before the cursor.
type Suggest<'a> = &'a dyn Fn(&str) -> Suggestions;

#[derive(Default)]
pub(crate) struct Field<'a> {
    buffer: Buffer,
    echo: Echo,
    /// The text that Tab inserts into an empty field.
    default: String,
    suggest: Option<Suggest<'a>>,
    /// If set, Tab opens the user's external editor instead.
    compose: Option<Compose>,
    /// The suggestions being displayed.
    suggestion_list: Option<SuggestionList>,
}

struct SuggestionList {
    suggestions: Suggestions,
    /// The index of the suggestion that is in the buffer.
    highlighted: Option<usize>,
    pager: Pager,
}

impl<'a> Field<'a> {
    pub(crate) fn new(
        buffer: Buffer,
        default: &str,
        suggest: Option<Suggest<'a>>,
        compose: Option<Compose>,
    ) -> Self {
        Field { buffer, default: default.to_owned(), suggest, compose, ..Field::default() }
    }

    pub(crate) fn secret(echo: Echo) -> Self {
        Field { echo, ..Field::default() }
    }

    /// Returns the buffer with the cursor at its end, for editing again.
    pub(crate) fn into_buffer(mut self) -> Buffer {
        self.buffer.edit(Key::End);
        self.buffer
    }

    pub(crate) fn text(&self) -> &str {
        self.buffer.text()
    }

    fn complete(&mut self, keyboard: &mut Keyboard<'_>) -> io::Result<()> {
        let Some(suggest) = self.suggest else { return Ok(()) };
        // A completer is application code, which must not run in raw mode.
        keyboard.release();
        let suggestions = suggest(self.buffer.split_at_cursor().0);
        keyboard.acquire()?;
        let names = suggestions.items.iter().map(|item| item.name.as_str());
        let Some(prefix) = names.reduce(common_prefix) else { return Ok(()) };
        if prefix.len() >= self.buffer.split_at_cursor().0.len() - suggestions.start {
            self.buffer.replace_from(suggestions.start, prefix);
        }
        if suggestions.items.len() > 1 {
            self.suggestion_list =
                Some(SuggestionList { suggestions, highlighted: None, pager: Pager::default() });
        }
        Ok(())
    }

    fn open_editor(
        &mut self,
        compose: Compose,
        terminal: &mut EditorTerminal<'_>,
    ) -> io::Result<KeyOutcome> {
        let text = if self.buffer.is_empty() { &self.default } else { self.buffer.text() };
        let device = terminal.io.device.as_ref().map(|device| (&device.input, &device.output));
        Ok(match terminal.suspend(|io| compose(io.host, device, text))? {
            Ok(saved) => {
                self.buffer = Buffer::from_file(&saved);
                self.buffer.validate().map_or(KeyOutcome::Continue, KeyOutcome::Rejected)
            }
            Err(reason) => KeyOutcome::Rejected(reason),
        })
    }

    /// Inserts the next or the previous suggestion.
    fn cycle_suggestions(&mut self, mut list: SuggestionList, forward: bool) {
        let Suggestions { start, items } = &list.suggestions;
        let highlighted = match list.highlighted {
            index if forward => index.map_or(0, |index| (index + 1) % items.len()),
            index => index.and_then(|index| index.checked_sub(1)).unwrap_or(items.len() - 1),
        };
        self.buffer.replace_from(*start, &items[highlighted].name);
        list.highlighted = Some(highlighted);
        self.suggestion_list = Some(list);
    }
}

impl Widget for Field<'_> {
    fn input(&self) -> (String, String) {
        let (before, after) = self.buffer.split_at_cursor();
        (self.echo.apply(before), self.echo.apply(after))
    }

    fn secret(&self) -> Option<&str> {
        (self.echo != Echo::Text).then_some(self.buffer.text())
    }

    fn is_edit_key(&self, key: Key) -> bool {
        !key.is_cursor_movement() && key != Key::BackTab
    }

    fn render_body(&mut self, style: &PromptStyle<'_>, viewport: Viewport) -> Vec<String> {
        let Some(list) = &mut self.suggestion_list else { return Vec::new() };
        let SuggestionList { suggestions, highlighted, pager } = list;
        let row_at = |index: usize| ListRow { item: &suggestions.items[index], checked: None };
        pager.draw(suggestions.items.len(), &row_at, *highlighted, style, viewport)
    }

    fn key_hints(&self) -> Vec<Message> {
        if self.compose.is_some() {
            vec![messages::tip_editor(), messages::tip_finish()]
        } else if self.buffer.is_empty() && !self.default.is_empty() {
            vec![messages::tip_edit_default()]
        } else {
            Vec::from_iter(self.suggest.map(|_| messages::tip_complete()))
        }
    }

    fn handle_key(
        &mut self,
        key: Key,
        terminal: &mut EditorTerminal<'_>,
    ) -> io::Result<KeyOutcome> {
        if let (Key::Tab, Some(compose)) = (key, self.compose) {
            return self.open_editor(compose, terminal);
        }
        match (key, self.suggestion_list.take()) {
            (Key::Enter, _) => {
                let Some(reason) = self.buffer.validate() else {
                    return Ok(KeyOutcome::Ended(EditorOutcome::Answered));
                };
                // Hidden text cannot be corrected, so discard it.
                if self.echo != Echo::Text {
                    self.buffer = Buffer::default();
                    terminal.keyboard.discard_input();
                }
                return Ok(KeyOutcome::Rejected(reason));
            }
            (Key::DeleteOrEnd, _) if self.buffer.is_empty() => {
                return Ok(KeyOutcome::Ended(EditorOutcome::Aborted));
            }
            _ if self.echo != Echo::Text => self.buffer.edit_at_end(key),
            (Key::Tab | Key::Down, Some(list)) => self.cycle_suggestions(list, true),
            (Key::BackTab | Key::Up, Some(list)) => self.cycle_suggestions(list, false),
            (Key::Tab, None) if self.buffer.is_empty() && !self.default.is_empty() => {
                self.buffer.replace_from(0, &self.default);
            }
            (Key::Tab, None) => self.complete(&mut terminal.keyboard)?,
            _ => self.buffer.edit(key),
        }
        Ok(KeyOutcome::Continue)
    }
}
