//! Interactive prompts.
//!
//! [`session`] decides which questions are asked and interprets the answers. Each question is shown
//! in the [`editor`] if the terminal supports cursor movement, and in [`line_mode`] otherwise.
//! [`replay`] formats the answers as an equivalent command line.

mod editor;
mod graphemes;
mod io;
mod line_mode;
pub(crate) mod replay;
pub(crate) mod session;
mod terminal;

use editor::buffer::Buffer;
pub(crate) use editor::external::compose;
use editor::{
    Editor, EditorOutcome, Field, Item, Menu, MenuAnswer, MenuState, PromptState, ScreenMark,
    Suggestions,
};
use io::PromptIo;

use crate::i18n::Message;
use crate::text::ansi;

const MAX_ANSWER_BYTES: usize = 64 * 1024;

#[derive(Default)]
struct Question {
    /// The prompt text, which may span several lines.
    pub text: String,
    /// The choices and the default, escaped and bracketed. May be empty.
    pub hint: String,
    /// The parameter's help text. May be empty.
    pub help: String,
    /// Describes the syntax of a list, tuple or map.
    pub format: Option<Message>,
    /// Whether Ctrl-X answers "no value". An empty answer would take the default.
    pub can_decline: bool,
}

/// How typed text is echoed.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Echo {
    #[default]
    Text,
    /// A secret, echoed as one mask character per grapheme.
    Mask(char),
    /// A secret whose length is hidden too.
    Nothing,
}

impl Echo {
    fn apply(self, text: &str) -> String {
        match self {
            Echo::Text => text.to_owned(),
            Echo::Mask(mask) => mask.to_string().repeat(graphemes::split_graphemes(text).count()),
            Echo::Nothing => String::new(),
        }
    }
}

impl Question {
    fn plain(text: &str) -> Self {
        Question { text: text.to_owned(), ..Question::default() }
    }

    /// All lines of the prompt text except the last.
    fn leading_lines(&self) -> Vec<String> {
        let leading = self.text.rsplit_once('\n').map(|(leading, _)| leading);
        leading.into_iter().flat_map(|text| text.split('\n')).map(ansi::sanitize).collect()
    }

    /// The separator before the answer. Empty if the text ends in a question mark or colon.
    fn colon(&self) -> &'static str {
        let has_separator =
            ansi::strip_styles(&self.text).trim_end().ends_with(['?', ':', '？', '：']);
        if has_separator { "" } else { ":" }
    }

    fn last_line(&self) -> String {
        ansi::sanitize(self.text.rsplit('\n').next().unwrap_or_default())
    }
}
