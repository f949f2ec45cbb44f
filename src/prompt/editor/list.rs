//! A paged list with one highlighted row, for menus and completion suggestions.

use std::ops::Range;

use super::layout::Viewport;
use super::style::PromptStyle;
use crate::i18n::messages;
use crate::prompt::graphemes::count_columns;
use crate::text::{ansi, prose};

const MAX_PAGE_ITEMS: usize = 10;

/// Limits a parameter's help below its question, and an item's help below the page.
pub(super) const MAX_HELP_ROWS: usize = 3;

/// The fewest rows in which the titles of sections are displayed.
const MIN_TITLED_HEIGHT: usize = 4;

/// The narrowest column beside the names in which help is displayed.
const MIN_HELP_WIDTH: usize = 12;

#[derive(Clone, Default)]
pub(crate) struct Item {
    pub name: String,
    /// Displayed instead of `name`, unless empty.
    pub label: String,
    /// The item's help. Its first paragraph is laid out only while the item is visible.
    pub help: String,
    /// Other names that match the item exactly.
    pub aliases: Vec<String>,
    /// A hidden item is listed only if its full name is typed.
    pub hidden: bool,
    /// The title above the item and its neighbours of the same section. May be empty.
    pub section: String,
}

impl Item {
    pub(crate) fn display_name(&self) -> &str {
        if self.label.is_empty() { &self.name } else { &self.label }
    }
}

pub(super) struct ListRow<'a> {
    pub item: &'a Item,
    /// `None` where there are no checkboxes.
    pub checked: Option<bool>,
}

/// The visible range of a list.
#[derive(Clone, Default)]
pub(super) struct Pager {
    top: usize,
    /// The item count of the last page drawn.
    size: usize,
}

impl Pager {
    pub(super) fn page_size(&self) -> usize {
        self.size.max(1)
    }

    /// Scrolls a page of `size` items, out of `count`, until it contains the item at `index`.
    fn scroll_to(&mut self, index: usize, size: usize, count: usize) -> Range<usize> {
        self.size = size;
        self.top = self.top.min(index).max((index + 1).saturating_sub(self.page_size()));
        self.top = self.top.min(count.saturating_sub(size));
        self.top..count.min(self.top + size)
    }

    /// Renders the page that contains the `highlighted` row, out of `count` rows.
    pub(super) fn draw<'a>(
        &mut self,
        count: usize,
        row_at: &dyn Fn(usize) -> ListRow<'a>,
        highlighted: Option<usize>,
        style: &PromptStyle<'_>,
        viewport: Viewport,
    ) -> Vec<String> {
        let find_title = |page: &Range<usize>, index: usize| {
            let title = &row_at(index).item.section;
            let is_first = index == page.start || *title != row_at(index - 1).item.section;
            (is_first && !title.is_empty() && viewport.height >= MIN_TITLED_HEIGHT).then_some(title)
        };
        // The titles and the position take rows from the items.
        let count_page_rows = |page: &Range<usize>| {
            let titles = page.clone().filter_map(|index| find_title(page, index));
            page.len() + titles.count() + usize::from(page.len() < count)
        };
        let mut size = count.min(MAX_PAGE_ITEMS);
        let page = loop {
            let mut pager = self.clone();
            let page = pager.scroll_to(highlighted.unwrap_or(0), size, count);
            if size <= 1 || count_page_rows(&page) <= viewport.height {
                *self = pager;
                break page;
            }
            size -= 1;
        };

        let theme = style.io.theme;
        let label = |index: usize| {
            let ListRow { item, checked } = row_at(index);
            let checkbox = checked.map_or("", |checked| if checked { "[x] " } else { "[ ] " });
            format!("{checkbox}{}", ansi::escape(item.display_name()))
        };
        let column = page.clone().map(|index| count_columns(&label(index))).max().unwrap_or(0) + 4;
        let help_width = viewport.width.saturating_sub(column);
        let mut rows = Vec::new();
        for index in page.clone() {
            if let Some(title) = find_title(&page, index) {
                let title = theme.prompt.apply(&ansi::sanitize(&title.replace('\n', " ")));
                rows.push(style.truncate(&format!("  {title}:"), viewport.width));
            }
            let mut row = if highlighted == Some(index) {
                theme.prompt_answer.apply(&format!("{} {}", style.symbols.pointer, label(index)))
            } else {
                format!("  {}", label(index))
            };
            let help = &prose::extract_summary(&row_at(index).item.help);
            if !help.is_empty() && help_width >= MIN_HELP_WIDTH {
                row += &" ".repeat(column.saturating_sub(count_columns(&row)));
                row += &theme.note.apply(help);
            }
            rows.push(style.truncate(&row, viewport.width));
        }
        if page.len() < count {
            let position = match highlighted {
                Some(highlighted) => messages::menu_position(highlighted + 1, count),
                None => messages::menu_more(count - page.len()),
            };
            let position = theme.note.apply(&style.io.format_message(&position));
            rows.push(style.truncate(&format!("  {position}"), viewport.width));
        }
        let item = highlighted.filter(|&index| index < count).map(|index| row_at(index).item);
        let help = &prose::extract_summary(item.map_or("", |item| &item.help));
        if !help.is_empty() && (help_width < MIN_HELP_WIDTH || count_columns(help) > help_width) {
            let available = viewport.height.saturating_sub(rows.len()).min(MAX_HELP_ROWS);
            rows.extend(style.format_note(help, viewport.width).into_iter().take(available));
        }
        rows
    }
}
