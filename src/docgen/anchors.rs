//! The URL fragment of each command's heading in Markdown.

use std::collections::BTreeMap;

use unicode_width::UnicodeWidthChar;

use super::chapters::{Chapter, to_plain_line};

pub(super) struct Anchor {
    /// The id that GitHub derives from the heading.
    pub id: String,
    /// Whether other renderers may derive a different id, so that the heading needs an HTML anchor.
    pub is_explicit: bool,
}

pub(super) fn format_heading(chapter: &Chapter) -> String {
    to_plain_line(&chapter.names.join(" ")).into()
}

/// Assigns an anchor to each chapter.
pub(super) fn assign_anchors(chapters: &[Chapter]) -> Vec<Anchor> {
    let mut used_ids = UsedIds::default();
    let mut anchors = Vec::new();
    for chapter in chapters {
        let heading = format_heading(chapter);
        let id = used_ids.reserve(&heading);
        anchors.push(Anchor { is_explicit: !heading.is_ascii() || id != slugify(&heading), id });
        // A section's heading also reserves an id.
        let page = &chapter.page;
        for section in page.parameters.iter().chain(&page.constraints).chain(&page.subcommands) {
            used_ids.reserve(&to_plain_line(&section.heading));
        }
    }
    anchors
}

/// The ids in use, each with the last numeric suffix that a duplicate received.
#[derive(Default)]
struct UsedIds(BTreeMap<String, usize>);

impl UsedIds {
    fn reserve(&mut self, heading: &str) -> String {
        let base = slugify(heading);
        let mut id = base.clone();
        while self.0.contains_key(&id) {
            let suffix = self.0.entry(base.clone()).or_default();
            *suffix += 1;
            id = format!("{base}-{suffix}");
        }
        self.0.insert(id.clone(), 0);
        id
    }
}

fn slugify(heading: &str) -> String {
    // The standard library cannot identify a combining mark, but such a mark has zero width.
    let is_kept = |&c: &char| c.is_alphanumeric() || matches!(c, '-' | '_') || c.width() == Some(0);
    heading.to_lowercase().replace(' ', "-").chars().filter(is_kept).collect()
}
