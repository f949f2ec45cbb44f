//! A menu that is filtered by typing: single choice, or multiple choice with checkboxes.

use std::io;

use super::buffer::Buffer;
use super::layout::Viewport;
use super::list::{Item, ListRow, Pager};
use super::style::PromptStyle;
use super::{EditorOutcome, EditorTerminal, KeyOutcome, Widget};
use crate::i18n::{Message, messages};
use crate::prompt::terminal::keys::Key;
use crate::text::prose;

#[derive(Default)]
pub(crate) struct Menu {
    items: Vec<Item>,
    search_texts: Vec<SearchText>,
    filter: Buffer,
    /// The indices of the items that match the filter.
    matches: Vec<usize>,
    /// An index into `matches`.
    highlighted: usize,
    /// The index of the item that is highlighted while the filter is empty.
    unfiltered_item: Option<usize>,
    /// The sorted indices of the checked items. `None` if there are no checkboxes.
    checked: Option<Vec<usize>>,
    pager: Pager,
}

/// An item's searchable text, lowercased once instead of on every key.
struct SearchText {
    /// The label and the name.
    names: [String; 2],
    help: String,
}

/// A menu's state, by item name, so that it can be restored when the items have changed.
#[derive(Clone, PartialEq)]
pub(crate) struct MenuState {
    filter: String,
    /// The item's index and name.
    highlighted: Option<(usize, String)>,
    /// The names of the checked items.
    checked: Vec<String>,
}

#[derive(Clone, PartialEq)]
pub(crate) enum MenuAnswer {
    Item(usize),
    Items(Vec<usize>),
    /// Text that matches no item.
    Text(String),
}

impl Menu {
    /// Creates a menu whose initial state is `answer`. `MenuAnswer::Items` enables checkboxes.
    pub(crate) fn new(items: Vec<Item>, answer: MenuAnswer) -> Self {
        let to_search_text = |item: &Item| SearchText {
            names: [item.display_name(), &item.name].map(str::to_lowercase),
            help: prose::extract_summary(&item.help).to_lowercase(),
        };
        let search_texts = items.iter().map(to_search_text).collect();
        let mut menu = Menu { search_texts, items, ..Menu::default() };
        match answer {
            MenuAnswer::Item(item) => {
                menu.unfiltered_item =
                    Some(item).filter(|&item| menu.items.get(item).is_some_and(|item| !item.hidden))
            }
            MenuAnswer::Items(items) => menu.checked = Some(items),
            MenuAnswer::Text(text) => menu.filter.replace_from(0, &text),
        }
        menu.refilter();
        menu
    }

    pub(crate) fn state(&self) -> MenuState {
        MenuState {
            filter: self.filter.text().to_owned(),
            highlighted: self.highlighted_item().map(|item| (item, self.items[item].name.clone())),
            checked: self.list_checked_names(),
        }
    }

    pub(crate) fn list_checked_names(&self) -> Vec<String> {
        self.checked.iter().flatten().map(|&item| self.items[item].name.clone()).collect()
    }

    /// Restores a saved state, ignoring the items that no longer exist.
    pub(crate) fn restore(&mut self, MenuState { filter, highlighted, checked }: &MenuState) {
        let items = &self.items;
        if let Some(rows) = &mut self.checked {
            let remaining: Vec<usize> =
                (0..items.len()).filter(|&item| checked.contains(&items[item].name)).collect();
            if checked.is_empty() || !remaining.is_empty() {
                *rows = remaining;
            }
        }
        // Two items may have one name.
        let highlighted = highlighted.as_ref().and_then(|(old_index, name)| {
            let has_name = |&item: &usize| items.get(item).is_some_and(|item| item.name == *name);
            std::iter::once(*old_index).chain(0..items.len()).find(has_name)
        });
        if let Some(item) = highlighted {
            self.reset_filter(item);
        }
        self.filter.replace_from(0, filter);
        self.refilter();
        let position = self.matches.iter().position(|&index| Some(index) == highlighted);
        self.highlighted = position.unwrap_or(self.highlighted);
    }

    /// Clears the filter and highlights `item`.
    fn reset_filter(&mut self, item: usize) {
        (self.filter, self.unfiltered_item) = (Buffer::default(), Some(item));
        self.refilter();
    }

    pub(crate) fn answer(&self) -> MenuAnswer {
        match (&self.checked, self.highlighted_item()) {
            (_, None) if !self.filter.is_empty() => MenuAnswer::Text(self.filter.text().to_owned()),
            (Some(checked), _) => MenuAnswer::Items(checked.clone()),
            (None, Some(item)) => MenuAnswer::Item(item),
            (None, None) => MenuAnswer::Text(String::new()),
        }
    }

    pub(crate) fn is_filtered(&self) -> bool {
        !self.filter.is_empty()
    }

    pub(crate) fn item(&self, item: usize) -> &Item {
        &self.items[item]
    }

    fn highlighted_item(&self) -> Option<usize> {
        self.matches.get(self.highlighted).copied()
    }

    /// Lists the items that contain the filter text, and highlights the best match.
    fn refilter(&mut self) {
        let typed = self.filter.text().trim();
        let query = typed.to_lowercase();
        let (items, search_texts) = (&self.items, &self.search_texts);
        let is_exact = |index: usize| {
            items[index].name == typed || items[index].aliases.iter().any(|alias| alias == typed)
        };
        let test_names = |index: usize, test: fn(&str, &str) -> bool| {
            search_texts[index].names.iter().any(|name| test(name, &query))
        };
        let contains_query =
            |index: usize| test_names(index, |text: &str, part: &str| text.contains(part));
        // A selected item stays listed even if hidden, so that it can be selected again.
        let is_selected = |index: usize| {
            Some(index) == self.unfiltered_item
                || self.checked.as_ref().is_some_and(|all| all.binary_search(&index).is_ok())
        };
        let is_listed = |&index: &usize| {
            ((!items[index].hidden || is_selected(index))
                && (contains_query(index) || search_texts[index].help.contains(&query)))
                || (!typed.is_empty() && is_exact(index))
        };
        self.matches = (0..items.len()).filter(is_listed).collect();
        let find =
            |test: &dyn Fn(usize) -> bool| self.matches.iter().position(|&index| test(index));
        let best = if typed.is_empty() {
            find(&|index| Some(index) == self.unfiltered_item)
        } else {
            find(&is_exact)
                .or_else(|| find(&|index| test_names(index, |name, query| name == query)))
                .or_else(|| find(&|index| test_names(index, |name, query| name.starts_with(query))))
                .or_else(|| find(&contains_query))
        };
        self.highlighted = best.unwrap_or(0);
    }

    /// Checks or unchecks `items`, if there are checkboxes, and clears the filter.
    fn set_checked(&mut self, items: &[usize], is_on: bool) {
        let Some(highlighted) = self.highlighted_item() else { return };
        if let Some(checked) = &mut self.checked {
            for &item in items {
                match checked.binary_search(&item) {
                    Ok(index) if !is_on => _ = checked.remove(index),
                    Err(index) if is_on => checked.insert(index, item),
                    _ => {}
                }
            }
        }
        self.reset_filter(highlighted);
    }
}

impl Widget for Menu {
    fn input(&self) -> (String, String) {
        let (before, after) = self.filter.split_at_cursor();
        (before.to_owned(), after.to_owned())
    }

    fn render_body(&mut self, style: &PromptStyle<'_>, viewport: Viewport) -> Vec<String> {
        if self.matches.is_empty() {
            let note = style.io.format_message(&messages::no_match());
            return style.format_note(&note, viewport.width);
        }
        let row_at = |index: usize| {
            let item = self.matches[index];
            let checked = self.checked.as_ref().map(|checked| checked.contains(&item));
            ListRow { item: &self.items[item], checked }
        };
        self.pager.draw(self.matches.len(), &row_at, Some(self.highlighted), style, viewport)
    }

    fn key_hints(&self) -> Vec<Message> {
        use messages::{tip_filter, tip_finish, tip_move, tip_tick, tip_tick_all};
        match self.checked {
            Some(_) => vec![tip_tick(), tip_tick_all(), tip_finish(), tip_filter()],
            None => vec![tip_move(), tip_filter()],
        }
    }

    fn handle_key(&mut self, key: Key, _: &mut EditorTerminal<'_>) -> io::Result<KeyOutcome> {
        let (last, page_size) = (self.matches.len().saturating_sub(1), self.pager.page_size());
        let unfiltered = self.filter.is_empty();
        let highlighted = self.highlighted_item();
        match key {
            Key::Enter if let Some(reason) = self.filter.validate() => {
                return Ok(KeyOutcome::Rejected(reason));
            }
            Key::Enter => {
                if !self.filter.text().trim().is_empty() {
                    self.set_checked(highlighted.as_slice(), true);
                }
                return Ok(KeyOutcome::Ended(EditorOutcome::Answered));
            }
            Key::DeleteOrEnd if unfiltered => return Ok(KeyOutcome::Ended(EditorOutcome::Aborted)),
            Key::Char(' ') if self.checked.is_some() => {
                let is_checked =
                    self.checked.iter().flatten().any(|&item| Some(item) == highlighted);
                self.set_checked(highlighted.as_slice(), !is_checked);
            }
            Key::Left | Key::Right if self.checked.is_some() && highlighted.is_some() => {
                self.set_checked(&self.matches.clone(), key == Key::Right);
            }
            Key::Up | Key::BackTab => {
                self.highlighted = self.highlighted.checked_sub(1).unwrap_or(last)
            }
            Key::Down | Key::Tab => self.highlighted = (self.highlighted + 1) % (last + 1),
            Key::PageUp => self.highlighted = self.highlighted.saturating_sub(page_size),
            Key::PageDown => self.highlighted = last.min(self.highlighted + page_size),
            Key::Home if unfiltered => self.highlighted = 0,
            Key::End if unfiltered => self.highlighted = last,
            _ => {
                let before = self.filter.text().len();
                self.filter.edit(key);
                if self.filter.text().len() != before {
                    self.refilter();
                }
            }
        }
        Ok(KeyOutcome::Continue)
    }
}
