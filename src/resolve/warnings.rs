//! The warnings of a parse. Each is printed at most once, and before any prompt.

use super::Resolver;
use crate::error::Source;
use crate::host::Stream;
use crate::i18n::{Message, messages};
use crate::text::ansi;

impl Resolver<'_> {
    /// Adds a warning for each deprecated command and parameter in use that has none yet.
    pub(crate) fn add_deprecation_warnings(&mut self) {
        let mut add_warning = |name: &str, note: &str| {
            let warning =
                messages::deprecated_item(name).then(&Message::text(note.trim_ascii_end()));
            let warning = ansi::escape_lines(&self.stack.format_message(&warning));
            if !self.warnings.contains(&warning) {
                self.warnings.push(warning);
            }
        };
        for frame in &self.stack.frames {
            if let Some(note) = &frame.command.metadata.deprecated {
                add_warning(&frame.command.metadata.name, note);
            }
            for (index, param) in frame.params() {
                if let (Some(note), Source::CommandLine | Source::Env | Source::Config) =
                    (&param.help.deprecated, self.values.slots[index].source)
                {
                    add_warning(&param.label(), note);
                }
            }
        }
    }

    /// Formats the warnings that are not printed yet, for stderr.
    pub(crate) fn render_pending_warnings(&self) -> String {
        let (stack, mut text) = (self.stack, String::new());
        for warning in &self.warnings[self.printed_warning_count..] {
            let label = stack.localizer().format_label(&messages::warning_label());
            text += &format!(
                "{} {warning}\n",
                stack.settings(stack.depth()).theme().warning.apply(&label)
            );
        }
        let keeps_styles =
            text.is_empty() || stack.uses_color(stack.depth(), self.host, Stream::Err);
        if keeps_styles { text } else { ansi::strip_styles(&text) }
    }

    /// Prints the warnings that are not printed yet.
    pub(crate) fn print_warnings(&mut self) {
        if self.printed_warning_count < self.warnings.len() {
            self.host.write_stderr(&self.render_pending_warnings());
            self.printed_warning_count = self.warnings.len();
        }
    }
}
