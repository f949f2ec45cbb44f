//! Lays out a page for a terminal, in one buffer. Escape sequences are written only if colour is on.

mod sections;
mod typesetter;

use std::rc::Rc;

pub(super) use typesetter::Typesetter;

use super::HelpPage;
use crate::i18n::{Localizer, messages};
use crate::model::{FormatterSettings, HelpStyle, RowSep};
use crate::text::ansi::{self, display_width};
use crate::text::styled::StyledLine;
use crate::text::theme::{TextStyle, Theme};
use crate::text::{prose, push_all};

/// The upper bound of every width setting, so that no width can exhaust memory or overflow.
const MAX_WIDTH: usize = 10_000;

/// The arguments of a usage line start under the command if the width beside it is less than this.
const MIN_USAGE_WIDTH: usize = 20;

/// The same limit for a modern usage line that wraps.
const MIN_WRAPPED_USAGE_WIDTH: usize = 36;

/// The indentation of arguments that start under the command.
const USAGE_INDENT: usize = 4;

/// Lays out help: wrapped text, headings, and two-column lists that fall back to a linear layout.
///
/// [`Command::format_help`](crate::Command::format_help) provides a formatter with the command's
/// settings. A formatter also works alone:
///
/// ```
/// use argloom::{FormatterSettings, HelpFormatter, HelpSection};
///
/// let mut out = HelpFormatter::new(FormatterSettings::new().width(30));
/// out.write_section(&HelpSection::new("Topics").row("regex", "The pattern syntax."));
/// assert_eq!(out.finish(), "Topics:\n  regex\n     The pattern syntax.\n");
/// ```
#[derive(Debug)]
pub struct HelpFormatter {
    width: usize,
    indent_increment: usize,
    col1_max_width: usize,
    /// Whether `col1_max_width` is the default, which a style may exceed.
    can_widen_col1: bool,
    col2_min_width: usize,
    col_spacing: usize,
    row_sep: Option<RowSep>,
    theme: Option<Rc<Theme>>,
    localizer: Localizer,
    style: HelpStyle,
    has_color: bool,
    indent: usize,
    buffer: String,
    /// Set while the last line is unfinished: the number of spaces before text that continues it.
    pending_padding: Option<usize>,
}

impl HelpFormatter {
    /// A formatter with no colour, for a terminal of unknown width.
    pub fn new(settings: FormatterSettings) -> Self {
        let (localizer, style) = Default::default();
        HelpFormatter::for_terminal(settings, None, None, false, localizer, style)
    }

    pub(super) fn for_terminal(
        settings: FormatterSettings,
        columns: Option<usize>,
        theme: Option<Rc<Theme>>,
        has_color: bool,
        localizer: Localizer,
        style: HelpStyle,
    ) -> Self {
        let or = |setting: Option<usize>, default: usize| setting.unwrap_or(default).min(MAX_WIDTH);
        let max_width = or(settings.max_width, if style.is_modern { 100 } else { 80 });
        let default_width = or(columns, 80).saturating_sub(1).min(max_width);
        HelpFormatter {
            width: or(settings.width, default_width),
            indent_increment: or(settings.indent_increment, 2),
            col1_max_width: or(settings.col1_max_width, 30),
            can_widen_col1: settings.col1_max_width.is_none(),
            col2_min_width: or(settings.col2_min_width, 35),
            col_spacing: or(settings.col_spacing, 2),
            row_sep: settings.row_sep,
            theme,
            localizer,
            style,
            has_color,
            indent: 0,
            buffer: String::with_capacity(1024),
            pending_padding: None,
        }
    }

    /// Turns colour on for later writes, with `theme`.
    #[must_use]
    pub fn with_theme(mut self, theme: Theme) -> Self {
        (self.theme, self.has_color) = (Some(Rc::new(theme)), true);
        self
    }

    /// Sets the style of later writes. In the default style, texts are Markdown.
    #[must_use]
    pub fn with_style(mut self, style: HelpStyle) -> Self {
        self.style = style;
        self
    }

    /// The display width of a line at the current indentation.
    pub fn available_width(&self) -> usize {
        self.width.saturating_sub(self.indent)
    }

    /// Returns everything that was written.
    pub fn finish(self) -> String {
        self.buffer
    }

    /// Writes a whole page in the style's order.
    pub fn write_page(&mut self, page: &HelpPage) {
        if !page.prolog.is_empty() {
            self.write_paragraphs(&page.prolog, 0, TextStyle::PLAIN);
            self.write_blank_line();
        }
        if self.style.is_modern {
            self.write_description(&page.description);
            self.write_blank_line();
        }
        self.write_usage(page.usage_command(), &page.usage_args);
        self.write_aliases(page.aliases());
        if !self.style.is_modern {
            self.write_description(&page.description);
        }
        self.write_lists(page);
        self.write_epilog(&page.epilog);
    }

    pub(super) fn write_lists(&mut self, page: &HelpPage) {
        self.style.renderer().write_lists(self, page);
    }

    /// Returns what `write` writes at `indent`, without trailing line breaks. The buffer is unchanged.
    pub(super) fn capture(&mut self, indent: usize, write: &dyn Fn(&mut Self)) -> String {
        let buffer = std::mem::take(&mut self.buffer);
        let outer_indent = std::mem::replace(&mut self.indent, indent);
        write(self);
        self.indent = outer_indent;
        let mut captured = std::mem::replace(&mut self.buffer, buffer);
        captured.truncate(captured.trim_end_matches('\n').len());
        captured
    }

    pub(super) fn build_usage_heading(&self) -> StyledLine {
        self.build_heading(&self.localizer.format(&messages::usage_heading()))
    }

    /// Writes `Usage: command args`, wrapping `args`. Each line of `args` is an alternative form.
    pub fn write_usage(&mut self, command: &str, args: &str) {
        self.write_usage_forms(self.build_usage_heading(), command, args);
    }

    /// Like [`write_usage`](Self::write_usage), with `prefix` instead of `Usage:`.
    pub fn write_usage_with_prefix(&mut self, prefix: &str, command: &str, args: &str) {
        self.write_usage_forms(self.build_line(prefix, self.theme().heading), command, args);
    }

    /// Writes each line of `args` after `command`. If `command` is empty, each line starts with its own.
    pub(super) fn write_usage_forms(&mut self, mut label: StyledLine, command: &str, args: &str) {
        label.push_separator(" ");
        let margin = label.width();
        let mut label = Some(label);
        for form in prose::lines(args).map(str::trim_ascii) {
            let (command, form) = match command {
                "" => form.split_once(' ').unwrap_or((form, "")),
                _ => (command, form),
            };
            let mut start = label
                .take()
                .unwrap_or_else(|| self.build_line(&" ".repeat(margin), TextStyle::PLAIN));
            start.push(command, self.theme().invoked_command);
            let (start_width, form) = (start.width(), ansi::sanitize(form));
            // Starting under a very short command would gain no width.
            let can_gain = self.style.is_modern && start_width >= margin + USAGE_INDENT;
            let preferred = if can_gain { MIN_WRAPPED_USAGE_WIDTH } else { 0 };
            let needed = display_width(&form).min(preferred).max(MIN_USAGE_WIDTH);
            self.start_line(start, 1);
            let mut indent = start_width + 1;
            if self.available_width() <= start_width + needed {
                indent = margin + USAGE_INDENT;
                self.end_line();
            }
            let mut line = self.new_line();
            let width = self.available_width().saturating_sub(indent);
            self.style.renderer().push_usage(&mut line, &form, self.theme(), width);
            line.wrap(width, &mut |text| self.write_line(indent, &[text]));
            self.end_line();
        }
    }

    /// Writes `Aliases: a, b`, unless there are none.
    pub fn write_aliases<'a>(&mut self, aliases: impl IntoIterator<Item = &'a str>) {
        let aliases = aliases.into_iter().collect::<Vec<&str>>().join(", ");
        if !aliases.is_empty() {
            let heading = self.build_heading(&self.localizer.format(&messages::aliases_heading()));
            let line = self.build_line(&aliases, self.theme().alias);
            self.typeset(0, TextStyle::PLAIN).write_hanging(&(heading.render() + " "), &line);
        }
    }

    /// Writes `message` after the error label. If `wraps` is true, its lines wrap beside the label.
    pub(crate) fn write_error(&mut self, message: &str, wraps: bool) {
        let label = self.localizer.format_label(&messages::error_label());
        let mut prefix = self.build_line(&label, self.theme().error).render() + " ";
        if !wraps {
            return self.write_raw(&[&prefix, message, "\n"].concat());
        }
        for text in message.split('\n') {
            let (indent, text) = text.split_at(prose::measure_indent(text));
            let line = self.build_line(text, TextStyle::PLAIN);
            self.typeset(0, TextStyle::PLAIN)
                .write_hanging(&(std::mem::take(&mut prefix) + indent), &line);
        }
    }

    /// Writes a command's description after a blank line, unless the description is empty.
    pub fn write_description(&mut self, text: &str) {
        let indent = if self.style.is_modern { 0 } else { self.indent_increment };
        self.write_paragraphs(text, indent, self.theme().command_help);
    }

    /// Writes the final text of a page after a blank line, unless the text is empty.
    pub fn write_epilog(&mut self, text: &str) {
        self.write_paragraphs(text, 0, self.theme().epilog);
    }

    fn write_paragraphs(&mut self, text: &str, indent: usize, style: TextStyle) {
        let initial_len = self.buffer.len();
        self.write_blank_line();
        let text_start = self.buffer.len();
        self.typeset(indent, style).write_text(text, &[]);
        if self.buffer.len() == text_start {
            self.buffer.truncate(initial_len);
        }
    }

    /// Writes a blank line, unless nothing is written yet or the last line is blank.
    #[inline(never)]
    pub fn write_blank_line(&mut self) {
        if !self.buffer.is_empty() && !self.buffer.ends_with("\n\n") {
            self.buffer.push('\n');
        }
    }

    /// Writes `heading` and a colon on their own line.
    pub fn write_heading(&mut self, heading: &str) {
        self.write_line(0, &[&self.build_heading(heading).render()]);
    }

    /// Wraps `text` at the current indentation. List items and fenced blocks keep their lines.
    pub fn write_text(&mut self, text: &str) {
        self.write_styled_text(text, TextStyle::PLAIN);
    }

    /// Like [`write_text`](Self::write_text), in `style`.
    pub fn write_styled_text(&mut self, text: &str, style: impl Into<TextStyle>) {
        self.typeset(0, style.into()).write_text(text, &[]);
    }

    /// Runs `write` one level of indentation deeper.
    pub fn indented(&mut self, write: impl FnOnce(&mut Self)) {
        self.indent += self.indent_increment;
        write(self);
        self.indent -= self.indent_increment;
    }

    /// Writes `text` without wrapping, indentation or a line break. If colour is off, the escape
    /// sequences of `text` are stripped.
    pub fn write_raw(&mut self, text: &str) {
        if self.has_color || !text.contains('\x1b') {
            self.buffer += text;
        } else {
            self.buffer += &ansi::strip_styles(text);
        }
    }

    /// The theme. [`Theme::get`] returns its parts.
    pub fn theme(&self) -> &Theme {
        self.theme.as_deref().unwrap_or(self.style.theme)
    }

    pub(super) fn new_line(&self) -> StyledLine {
        StyledLine::new(self.has_color)
    }

    #[inline(never)]
    pub(super) fn build_line(&self, text: &str, style: TextStyle) -> StyledLine {
        let mut line = self.new_line();
        line.push(text, style);
        line
    }

    #[inline(never)]
    fn build_heading(&self, heading: &str) -> StyledLine {
        self.build_line(&[heading, ":"].concat(), self.theme().heading)
    }

    /// Wraps `text` in the escape sequences of `style`, if colour is on.
    fn paint(&self, text: &str, style: TextStyle) -> String {
        if self.has_color { style.paint(text) } else { text.into() }
    }

    /// A typesetter for the width to the right of `indent`.
    fn typeset(&mut self, indent: usize, style: TextStyle) -> Typesetter<'_> {
        let width = self.available_width().saturating_sub(indent);
        Typesetter { out: self, indent, width, style }
    }

    /// Writes `start` without a line break. The next line that is written continues it, after
    /// `padding` spaces.
    #[inline(never)]
    fn start_line(&mut self, start: StyledLine, padding: usize) {
        ansi::push_spaces(&mut self.buffer, self.indent);
        self.buffer += &start.render();
        self.pending_padding = Some(padding);
    }

    /// Ends the last line, if it is unfinished.
    fn end_line(&mut self) {
        if self.pending_padding.is_some() {
            self.write_line(0, &[]);
        }
    }

    /// Writes `parts` and a line break. `indent` does not apply if the last line is unfinished.
    #[inline(never)]
    fn write_line(&mut self, indent: usize, parts: &[&str]) {
        let padding = self.pending_padding.take().unwrap_or(self.indent + indent);
        if parts.iter().any(|part| ansi::has_text(part)) {
            ansi::push_spaces(&mut self.buffer, padding);
        }
        push_all(&mut self.buffer, parts);
        self.buffer.push('\n');
    }
}
