//! Man pages: the page model as roff, in the `man` macros that groff and mandoc share.

use std::borrow::Cow;
use std::collections::BTreeSet;

use super::chapters::{Chapter, build_chapters, iter_usage_forms, to_plain_line};
use super::roff::{RoffWriter, escape, format_bold};
use crate::error::Error;
use crate::i18n::messages;
use crate::model::Command;
use crate::text::block::BlockBody;
use crate::text::{Text, prose, wrap};

/// The metadata of man pages, for [`Command::man_pages`].
#[derive(Clone, Debug)]
#[must_use]
pub struct ManSettings {
    pub(crate) date: Text,
    section: Text,
}

impl ManSettings {
    /// Pages in section 1 with `date`, as `YYYY-MM-DD`, in their footer.
    ///
    /// Give the date of the release. The clock is never read, so that builds are reproducible.
    pub fn new(date: impl Into<Cow<'static, str>>) -> Self {
        ManSettings { date: date.into(), section: Text::Borrowed("1") }
    }

    /// The section of the manual, such as `8` for an administrator's tool.
    pub fn section(mut self, section: impl Into<Cow<'static, str>>) -> Self {
        self.section = section.into();
        self
    }
}

/// One command's man page, from [`Command::man_pages`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ManPage {
    file_name: String,
    text: String,
}

impl ManPage {
    /// `tool-remote-add.1`. The name is unique and is never a path: a character that is unsafe
    /// in a file name becomes `_`, and a duplicate name gets a numeric suffix.
    pub fn file_name(&self) -> &str {
        &self.file_name
    }

    /// The roff source. The source is ASCII, unless the NAME line needs more than Western European letters:
    /// man-db indexes those only as UTF-8.
    pub fn text(&self) -> &str {
        &self.text
    }
}

pub(crate) fn render_man_pages(
    root: Command,
    settings: ManSettings,
) -> Result<Vec<ManPage>, Error> {
    let manual = Manual::new(root, settings)?;
    Ok((0..manual.chapters.len()).map(|index| manual.render_page(index)).collect())
}

/// The pages of one program, before they are rendered.
pub(crate) struct Manual {
    chapters: Vec<Chapter>,
    /// For each chapter, the name that `man` looks up.
    titles: Vec<String>,
    pub settings: ManSettings,
    /// The program and its version, for the footer.
    pub source: String,
    /// Replaces a page's title in its header.
    pub header_title: Option<String>,
    /// Replaces the name that the formatter derives from the section, in the header.
    pub name: Option<String>,
}

fn assign_titles(chapters: &[Chapter]) -> Vec<String> {
    // Titles are compared in lower case, because some file systems are case-insensitive.
    let mut used_titles = BTreeSet::new();
    let mut titles = Vec::new();
    for chapter in chapters {
        let base = sanitize_file_name(&chapter.names.join("-"));
        let (mut title, mut number) = (base.clone(), 1);
        while !used_titles.insert(title.to_lowercase()) {
            number += 1;
            title = format!("{base}-{number}");
        }
        titles.push(title);
    }
    titles
}

fn sanitize_file_name(name: &str) -> String {
    let safe = |(index, c): (usize, char)| {
        if c.is_alphanumeric() || (index > 0 && matches!(c, '-' | '.' | '+')) { c } else { '_' }
    };
    if name.is_empty() { "_".to_owned() } else { name.char_indices().map(safe).collect() }
}

/// The text after the dash in the NAME line. Without one, man-db leaves the page out of its index.
fn summarize_chapter(chapter: &Chapter) -> String {
    let description = &chapter.page.description;
    let paragraph = match chapter.parser.parse(description).first().map(|block| &block.body) {
        Some(BlockBody::Text(lines)) if !prose::is_verbatim(description) => {
            lines.iter().flatten().map(|span| span.text.as_str()).collect()
        }
        _ => prose::extract_summary(description),
    };
    let summary = wrap::summarize(&to_plain_line(&paragraph), usize::MAX);
    if summary.is_empty() { to_plain_line(&chapter.names.join(" ")).into() } else { summary }
}

impl Manual {
    pub(crate) fn new(root: Command, settings: ManSettings) -> Result<Self, Error> {
        let version = root.version.as_deref().unwrap_or_default();
        let name = root.presentation.display_name.as_ref().unwrap_or(&root.metadata.name);
        let source = format!("{name} {version}");
        let chapters = build_chapters(root)?;
        let titles = assign_titles(&chapters);
        Ok(Manual { chapters, titles, settings, source, header_title: None, name: None })
    }

    fn format_title_line(&self, title: &str, section: &str) -> String {
        let quote = |text: &str| [" \"", &escape(&to_plain_line(text)), "\""].concat();
        let title = self.header_title.clone().unwrap_or_else(|| title.to_uppercase());
        // The formatter parses the date, and expects plain hyphens.
        let date = quote(&self.settings.date).replace(r"\-", "-");
        let name = self.name.as_deref().map(quote).unwrap_or_default();
        [".TH", &quote(&title), &quote(section), &date, &quote(&self.source), &name].concat()
    }

    pub(crate) fn render_page(&self, index: usize) -> ManPage {
        let (chapter, title) = (&self.chapters[index], &self.titles[index]);
        let page = &chapter.page;
        let mut out = RoffWriter::new(chapter);
        let section = sanitize_file_name(&self.settings.section);
        out.write_line(&self.format_title_line(title, &section));
        // A name that is hyphenated or stretched cannot be copied or searched for.
        out.write_line(".nh\n.ad l");

        out.write_heading(messages::man_name);
        out.write_name_line(title, &summarize_chapter(chapter));
        out.write_heading(messages::man_synopsis);
        let form = |args: Cow<'_, str>| {
            let whole = args.split_once(' ').unwrap_or((&args, ""));
            let (name, args) =
                if page.usage_has_command { whole } else { (page.command(), &*args) };
            format_bold(name) + " " + &escape(args)
        };
        out.write_line(&iter_usage_forms(page).map(form).collect::<Vec<String>>().join("\n.br\n"));
        out.write_titled_text(messages::man_description, &[&page.prolog, &page.description]);
        if !page.aliases.is_empty() {
            out.write_heading(messages::aliases_heading);
            out.write_line(&page.aliases().map(format_bold).collect::<Vec<String>>().join(", "));
        }
        let (arguments, options) = page.parameters.split_at(usize::from(page.has_arguments));
        out.write_sections(messages::arguments_heading, arguments);
        out.write_sections(messages::options_heading, options);
        for section in &page.constraints {
            out.write_heading_text(&section.heading);
            out.write_section(section);
        }
        out.write_sections(messages::commands_heading, &page.subcommands);
        out.write_titled_text(messages::man_notes, &[&page.epilog]);
        out.write_titled_text(messages::authors_heading, &[&prose::verbatim(&page.author)]);

        let children = chapter.children.iter().copied();
        let related = chapter.parent.into_iter().chain(children);
        let related: Vec<String> = related
            .map(|other| format!("{}({})", format_bold(&self.titles[other]), escape(&section)))
            .collect();
        if !related.is_empty() {
            out.write_heading(messages::man_see_also);
            out.write_line(&related.join(",\n"));
        }
        ManPage { file_name: format!("{title}.{section}"), text: out.source }
    }
}
